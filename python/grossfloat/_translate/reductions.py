"""Sums, products and extremes. Each takes its items in their order."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from .arithmetic import ONE, ZERO
from .arrays import Arrays
from .values import Array, Generator, Scalar, Value, described, integer


def _folded(w: Arrays, sign: str, items: Value, start: Value) -> Scalar:
    result = w.variable(start)
    w.for_each(items, lambda item: w.store(result, w.operation(sign, result, item)))
    return result


def total(w: Arrays, items: Value, /, start: Value = ZERO) -> Scalar:
    return _folded(w, "+", items, start)


def product(w: Arrays, items: Value, /, *, start: Value = ONE) -> Scalar:
    return _folded(w, "*", items, start)


def _found(w: Arrays, items: Value, test: Callable[[Value], Scalar]) -> Scalar:
    result = w.variable(ZERO)
    w.for_each(
        items, lambda it: w.write(f"if {test(it).text}", f"{result.text} = 1", "break", "end")
    )
    return Scalar(result.text, low=0, high=1, is_truth=True)


def some(w: Arrays, items: Value, /) -> Scalar:
    return _found(w, items, w.scalar)


def every(w: Arrays, items: Value, /) -> Scalar:
    return w.inverted(_found(w, items, w.inverted))


def extreme(name: str) -> Callable[..., Scalar]:
    pick = min if name == "min" else max

    def rule(w: Arrays, first: Value, /, *others: Value) -> Scalar:
        if others:
            given = [w.number(it) for it in (first, *others)]
            constants = [it.constant for it in given if it.constant is not None]
            if len(constants) == len(given):
                return integer(pick(constants))
            low, high = pick(it.low for it in given), pick(it.high for it in given)
            return w.builtin(name, *given).within(low, high)
        best, is_set = w.variable(ZERO), w.variable(ZERO).text

        def consume(item: Value) -> None:
            item = w.pinned(item)
            w.write(f"if {is_set}", f"{best.text} = {w.builtin(name, best, item).text}", "else")
            w.write(f"{best.text}, {is_set} = {item.text}, 1", "end")

        w.for_each(first, consume)
        w.write(f"if !{is_set}", f"{best.text} = nan", "end")
        return best

    return rule


def _elements(w: Arrays, value: Value) -> Generator:
    def visit(part: Value, consume: Callable[[Value], None]) -> None:
        if isinstance(part, Scalar):
            return consume(part)
        w.for_each(part, lambda inner: visit(inner, consume))

    return Generator(lambda consume: visit(value, consume))


def _flat(rule: Callable[[Arrays, Value], Scalar]) -> Callable[..., Value]:
    return lambda w, value, /: rule(w, _elements(w, value))


def _mean(w: Arrays, value: Value, /) -> Scalar:
    array = w.array(value)
    return w.operation("/", total(w, _elements(w, array)), integer(math.prod(array.shape)))


def norm(w: Arrays, value: Value, /) -> Scalar:
    squares = w.mapped(lambda it: w.builtin("abs2", it), value)
    return w.builtin("sqrt", total(w, _elements(w, squares)))


def polyval(w: Arrays, coefficients: Value, x: Value, /) -> Scalar:
    result, x = w.variable(ZERO), w.pinned(x)
    with w.iterating(coefficients) as item:
        w.store(result, w.operation("+", w.operation("*", result, x), item))
    return result


def dot(w: Arrays, left: Value, right: Value, /) -> Value:
    a, b = w.array(left), w.array(right)
    if max(len(a.shape), len(b.shape)) > 2 or a.shape[-1] != b.shape[0]:
        w.refuse(f"{described(a)} and {described(b)} have no product")
    rank = len(a.shape) - 1

    def element(indices: Sequence[Scalar]) -> Scalar:
        result = w.variable(ZERO)
        with w.counting(b.shape[0]) as k:
            term = w.operation(
                "*", a.element([*indices[:rank], k]), b.element([k, *indices[rank:]])
            )
            w.store(result, w.operation("+", result, term))
        return result

    shape = a.shape[:-1] + b.shape[1:]
    # It is stored, or a product of products would work out each element many times.
    return w.snapshot(Array(shape, element)) if shape else element([])


NUMPY: dict[str, Callable[..., Value]] = {
    "sum": _flat(total),
    "prod": _flat(product),
    "any": _flat(some),
    "all": _flat(every),
    "min": _flat(extreme("min")),
    "max": _flat(extreme("max")),
    "mean": _mean,
}
"""Each is both a function of NumPy and a method of its arrays."""
