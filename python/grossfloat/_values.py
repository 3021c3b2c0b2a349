"""Python's numbers as the native code takes them."""

import numbers
from decimal import Decimal
from typing import Any, SupportsFloat, cast

import numpy as np

from . import _native

ZERO, FINITE, INFINITE, NAN = range(4)

MAX_BITS = 4096
# Holds every float and every number of every format. Rounding to odd makes a later one harmless.
WIDE = _native.Precision(63, 63, 30).at(64, "rto")


def refuse_mask(value: object) -> None:
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise TypeError("a mask hides some values; use the array's compressed() or filled()")


def is_foreign(value: object) -> bool:
    """Whether it is a float of gmpy2, mpmath or SymPy, which all have mpmath's attribute."""
    return hasattr(type(value), "_mpf_")


def foreign_parts(value: Any) -> tuple[int, int]:
    """An integer, and the power of two that multiplies it. Zero, infinities and NaN give 0."""
    is_negative, integer, scale, _ = value._mpf_
    return int(-integer if is_negative else integer), int(scale)


def as_text(value: object) -> str:
    """Text that stands for exactly this number."""
    if isinstance(value, np.ndarray):
        refuse_mask(value)
        value = value[()]
    if isinstance(value, str):
        return value
    if isinstance(value, Decimal):
        return "nan" if value.is_nan() else str(value)
    if isinstance(value, numbers.Integral | np.bool_):
        return hex(int(value))
    if isinstance(value, numbers.Rational):
        return f"{Decimal(int(value.numerator))}/{Decimal(int(value.denominator))}"
    if isinstance(value, np.floating) and not isinstance(value, float):
        if not np.isfinite(value) or value == 0:
            return float(value).hex()
        top, bottom = value.as_integer_ratio()
        return f"{top:#x}p-{bottom.bit_length() - 1}"
    if isinstance(value, numbers.Real) and hasattr(value, "hex"):
        return str(value.hex())
    if is_foreign(value):
        integer, scale = foreign_parts(value)
        return f"{integer:#x}p{scale}" if integer else float(cast(SupportsFloat, value)).hex()
    raise TypeError(f"expected a real number or its text, not {type(value).__name__}")


def rounded(value: object, at: _native.Precision) -> _native.Value:
    """A number or its text, rounded once."""
    if not isinstance(value, numbers.Rational):
        return at.parse(as_text(value))
    top, bottom, scale = abs(int(value.numerator)), int(value.denominator), 0
    if bottom != 1:
        # A quotient longer than any format, whose last bit stands for the remainder.
        scale = min(0, top.bit_length() - bottom.bit_length() - MAX_BITS - 8)
        top, remainder = divmod(top << -scale, bottom)
        top |= remainder != 0
    return at.join(int(value.numerator) < 0, to_bytes(top, top.bit_length()), scale)


def to_bytes(integer: int, bits: int) -> bytes:
    return integer.to_bytes((bits + 7) // 8, "little")
