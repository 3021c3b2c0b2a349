"""The native code would abort if memory ran out, so room is checked before it is called."""

import ctypes
import os
import platform

import numpy as np

# More than a lot of rows takes, and then a stack for each thread.
_ROOM = (32 << 20) + (2 << 20) * (os.cpu_count() or 1)
_M_ARENA_MAX = -8


def ensure_room() -> None:
    try:
        np.empty(_ROOM, np.uint8)
    except MemoryError:
        raise MemoryError("too little memory is left for the kernel; give it fewer rows") from None


def share_one_heap_under_a_limit() -> None:
    """glibc reserves 64 MiB for each thread, and where it cannot, makes system calls for each row."""
    if platform.libc_ver()[0] == "glibc":
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
