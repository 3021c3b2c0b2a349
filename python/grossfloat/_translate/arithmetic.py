"""Python's operators on single numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from .values import Level, Scalar, Value, integer
from .writer import Writer

ZERO, ONE = integer(0), integer(1)

_FOLDED = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_FOLDED |= {"//": operator.floordiv, "%": operator.mod, "**": operator.pow}
_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {"<": operator.lt, "<=": operator.le}
_RELATIONS |= {"==": operator.eq, "!=": operator.ne, ">=": operator.ge, ">": operator.gt}
# No format holds a longer integer.
_MOST_FOLDED_BITS = 4096


class Arithmetic(Writer):
    def builtin(self, name: str, *operands: Value) -> Scalar:
        texts = [self.number(it).text for it in operands]
        return Scalar(f"{self.mark()}{name}({', '.join(texts)})")

    def negated(self, value: Value) -> Scalar:
        x = self.number(value)
        if x.constant is not None:
            return integer(-x.constant)
        return Scalar(f"-{x.at(Level.POWER)}", Level.SIGN, -x.high, -x.low)

    def operation(self, sign: str, left: Value, right: Value) -> Scalar:
        a, b = self.number(left), self.number(right)
        if sign in _RELATIONS:
            return self._compared(sign, a, b)
        if sign in ("//", "%") and b.constant == 0:
            self.refuse("this divides by zero")
        if a.constant is not None and b.constant is not None and sign != "/":
            bits = a.constant.bit_length() * (b.constant if sign == "**" else 1)
            if 0 <= bits <= _MOST_FOLDED_BITS and (sign != "**" or b.constant >= 0):
                return integer(_FOLDED[sign](a.constant, b.constant))
        if sign in ("//", "%"):
            return self._floored(sign, self.pinned(a), self.pinned(b))
        if sign == "**":
            return Scalar(f"{self.mark()}{a.at(Level.ATOM)}^{b.at(Level.ATOM)}", Level.POWER)
        level, gap = (Level.SUM, " ") if sign in "+-" else (Level.PRODUCT, "")
        result = Scalar(f"{a.at(level)}{gap}{self.mark()}{sign}{gap}{b.at(level + 1)}", level)
        if sign == "+":
            return result.within(a.low + b.low, a.high + b.high)
        if sign == "-":
            return result.within(a.low - b.high, a.high - b.low)
        if sign == "*" and min(a.low, b.low) >= 0:
            return result.within(a.low * b.low, a.high and b.high and a.high * b.high)
        return result

    def shifted(self, index: Scalar, by: int) -> Scalar:
        return self.operation("+" if by > 0 else "-", index, integer(abs(by))) if by else index

    def _compared(self, sign: str, a: Scalar, b: Scalar) -> Scalar:
        if a.constant is not None and b.constant is not None:
            return integer(int(_RELATIONS[sign](a.constant, b.constant)))
        return Scalar(f"{a.text} {self.mark()}{sign} {b.text}", Level.COMPARISON)

    def _floored(self, sign: str, a: Scalar, b: Scalar) -> Scalar:
        """As CPython divides floats: the remainder is exact, and has the divisor's sign."""
        x, y = a.at(Level.ATOM), b.at(Level.ATOM)
        rest = self.variable(self.builtin("fmod", a, b))
        r, is_plain = rest.text, a.low >= 0 and b.low > 0
        differs = f"{r} < 0" if b.low > 0 else f"{r} < 0 && {y} > 0 || {r} > 0 && {y} < 0"
        if sign == "%":
            if not is_plain:
                self.write(f"if {differs}", f"{r} += {y}", "end", f"{r} = copysign({r}, {y})")
            return rest.within(0, b.high) if b.low > 0 else rest
        quotient = self.variable(Scalar(f"nearbyint(({x} - {r})/{y})"))
        q = quotient.text
        if is_plain:
            return quotient.within(0, a.high)
        self.write(f"if {differs}", f"{q} -= 1", "end")
        self.write(f"if {q} == 0", f"{q} = copysign(0, {x})/{y}", "end")
        return quotient

    def inverted(self, value: Value) -> Scalar:
        x = self.scalar(value)
        if x.constant is not None:
            return integer(int(not x.constant))
        return Scalar(f"!{x.at(Level.ATOM)}", Level.NOT)

    def joined(
        self, is_and: bool, left: Value, right: Callable[[], Value], is_tested: bool = True
    ) -> Scalar:
        """`and` or `or`. Unless only its truth is wanted, its value is that of one of its sides."""
        a = self.scalar(left)
        if a.constant is not None:
            return self.scalar(right()) if bool(a.constant) == is_and else a
        with self.aside() as lines:
            b = self.scalar(right())
        if not lines and (is_tested or a.is_condition and b.is_condition):
            level, sign = (Level.AND, "&&") if is_and else (Level.OR, "||")
            return Scalar(f"{a.at(level)} {sign} {b.at(level)}", level)
        result = self.variable(a)
        with self.block(f"if {'' if is_and else '!'}{result.text}"):
            self.lines += lines
            self.write(f"{result.text} = {self.number(b).text}")
        return result

    def bitwise(self, is_and: bool, left: Value, right: Value) -> Scalar:
        """NumPy's `&` and `|`, of truths."""
        for it in map(self.scalar, (left, right)):
            if not (it.is_condition or it.is_truth):
                self.refuse("& and | take only comparisons here; use 'and', 'or', // or %")
        return self.joined(is_and, left, lambda: right, is_tested=False)

    def complex_of(self, real: Value = ZERO, imag: Value = ZERO) -> Scalar:
        return self.operation("+", real, self.operation("*", imag, Scalar("im")))
