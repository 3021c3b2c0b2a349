"""Whole powers, rounded once, for an exponent of any size."""

from . import _native
from ._values import to_bytes

# A power of two that is outside the range of every format, as is its reciprocal.
_OUT_OF_RANGE = 1 << 31


def power(top: int, bottom: int, scale: int, count: int, at: _native.Precision) -> _native.Value:
    """`(top / bottom * 2**scale) ** count`, for a fraction in lowest terms that is not zero."""
    is_negative, top = top < 0 and count % 2 == 1, abs(top)
    if count < 0:
        top, bottom, scale, count = bottom, top, -scale, -count
    # Unless the base is 1, a larger count is out of range too.
    count = min(count, 1 << max(top, bottom).bit_length() + 64)

    def bound(bits: int, is_upper: bool) -> _native.Value:
        integer, exponent = _bound(top, bottom, scale, count, bits, is_upper)
        return at.join(is_negative, to_bytes(integer, integer.bit_length()), exponent)

    # The bounds meet if the power is a short binary fraction, and any other is no tie.
    bits = 320
    while (lower := bound(bits, False)).compare(bound(bits, True)) != 0:
        bits *= 2
    return lower


def _bound(
    top: int, bottom: int, scale: int, count: int, bits: int, is_upper: bool
) -> tuple[int, int]:
    """An integer of about `bits` bits and its scale, with every rounding in one direction."""
    # Python rounds down, so an upper bound is worked out with its sign changed.
    sign = -1 if is_upper else 1
    base = sign * (sign * (top << bits + bottom.bit_length()) // bottom)
    scale -= bits + bottom.bit_length()
    integer, exponent = 1, 0
    for bit in f"{count:b}":
        integer, exponent = integer * integer, 2 * exponent
        if bit == "1":
            integer, exponent = integer * base, exponent + scale
        excess = max(0, integer.bit_length() - bits)
        integer, exponent = sign * (sign * integer >> excess), exponent + excess
        if abs(exponent) > _OUT_OF_RANGE:
            return 1, _OUT_OF_RANGE if exponent > 0 else -_OUT_OF_RANGE
    return integer, exponent
