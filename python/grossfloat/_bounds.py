"""What a kernel says of its own error. Outside a kernel, these act as they do on doubles."""

from typing import TypeVar

_T = TypeVar("_T")

eps = float.fromhex("0x1p-52")
"""In a kernel, the last place of 1 at the length in use."""


def widen(x: _T, error: object, /) -> _T:
    """`x`. In a kernel under `bits`, its bound grows by `abs(error)`, as for a series' tail."""
    return x


def mid(x: _T, /) -> _T:
    """`x`. In a kernel under `bits`, it loses its bound, as for an iteration that corrects itself."""
    return x
