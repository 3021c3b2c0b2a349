"""Numbers and kernels as the C driver takes them."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from .._kernel import Kernel
from .._number import Number
from .._values import FINITE

DRIVER = Path(__file__).parent / "driver"
"""The folder of `gfdma.h` and the driver's C files."""


def beats(number: Number, digits: int) -> list[int]:
    """A number as an entry of a `gfdma_matrix` whose `len` is `digits`."""
    if not number.digits <= digits <= number.format.T + 1:
        raise ValueError(
            f"digits is {digits}, but must be from {number.digits} to {number.format.T + 1} "
            f"for {number.hex()}"
        )
    width, value = number.format.t + 1, number._value
    exponent = significand = 0
    if value.kind == FINITE:
        integer, scale = number._parts()
        exponent = scale + integer.bit_length() - 1
        significand = abs(integer) << (digits * width - integer.bit_length())
    head = exponent % 2**32 | digits << 32 | value.kind << 41 | value.is_negative << 43
    each = [(significand >> (at * width)) % 2**width for at in reversed(range(digits))]
    return [head, *((digit >> low) % 2**64 for digit in each for low in range(0, width, 64)[::-1])]


def c_array(name: str, words: Iterable[int]) -> str:
    """The definition of a static array of `uint64_t`."""
    check_name(name)
    lines = "".join(f"    {word:#018x},\n" for word in words)
    return f"static uint64_t {name}[] = {{\n{lines}}};\n"


def kernel_header(name: str, kernel: Kernel, folder: str | os.PathLike[str]) -> str:
    """C that defines the `gfdma_kernel` `name`, for the engine that was generated into `folder`."""
    check_name(name)
    packets, format = kernel.packets(folder), kernel._format
    load = [beat for packet in packets.load for beat in [len(packet), *packet]]
    return f"""\
#include "gfdma.h"

{c_array(f"{name}_load", load)}
static const gfdma_kernel {name} = {{
    .format = {{{format.t}, {format.T}, {format.exp_bits}}},
    .load = {name}_load,
    .load_beats = {len(load)},
    .row_header = {packets.row_header:#018x},
    .inputs = {sum(column.width for column in kernel._inputs)},
    .outputs = {sum(column.width for column in kernel._outputs)},
}};
"""


def check_name(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise ValueError(f"{name!r} is no name: use a letter, and then letters, digits or _")
