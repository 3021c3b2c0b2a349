"""Lists and arrays: their elements, their loops, and arithmetic on all of them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace

from .arithmetic import ONE, ZERO, Arithmetic
from .values import (
    Array,
    Generator,
    Items,
    Leaf,
    Level,
    Range,
    Scalar,
    Tuple,
    Value,
    described,
    integer,
    kind,
    leaves,
    shared,
    with_leaves,
)

# A loop over so few elements would be no shorter than they are.
_MOST_LISTED = 4
_MOST_ELEMENTS = 1 << 18


class Arrays(Arithmetic):
    def checked_shape(self, *shape: int) -> tuple[int, ...]:
        if not shape or min(shape) < 1 or math.prod(shape) > _MOST_ELEMENTS:
            self.refuse(f"a list or an array must have from 1 to {_MOST_ELEMENTS} numbers")
        return shape

    def stored(self, text: str, shape: tuple[int, ...], lists: int = 0) -> Array:
        def element(indices: Sequence[Scalar]) -> Scalar:
            counted = (self.mark() + self.shifted(it, 1).text for it in indices)
            return Scalar(f"{text}[{', '.join(counted)}]")

        return Array(shape, element, lists, text, checked=tuple(range(len(shape))))

    def named(self, name: str, like: Leaf) -> Leaf:
        """What the name stands for, once such a value is assigned to it."""
        if isinstance(like, Scalar):
            return Scalar(name)
        return replace(self.stored(name, like.shape, like.lists), shares=like.shares)

    def filled(self, shape: tuple[int, ...], value: Value) -> Array:
        fill, shape = self.pinned(value), self.checked_shape(*shape)
        text = f"{self.mark()}zeros({', '.join(map(str, shape))})"
        return Array(shape, lambda _: fill, text=text if fill.text in ("0", "0.0") else None)

    def listed(self, items: Sequence[Value]) -> Array:
        parts = [self.number(it) if isinstance(it, Scalar) else self.array(it) for it in items]
        inner = {it.shape if isinstance(it, Array) else () for it in parts}
        if len(inner) > 1:
            self.refuse("a list's items must all be numbers, or all have one shape")
        if not parts:
            self.refuse("a list cannot be empty, and cannot grow: start with [0.0] * n")
        depth = {it.lists if isinstance(it, Array) else 0 for it in parts}
        texts = ", ".join(map(self.text, parts)) + "," * (len(parts) == 1)
        whole = self.stored(f"[{texts}]", (len(parts), *inner.pop()), 1 + max(depth))

        def element(indices: Sequence[Scalar]) -> Scalar:
            if any(it.constant is None for it in indices):
                return whole.element(indices)
            part = parts[self.size(indices[0])]
            return part if isinstance(part, Scalar) else part.element(indices[1:])

        return replace(whole, element=element, shares=shared(Tuple(tuple(parts))))

    def array(self, value: Value) -> Array:
        if isinstance(value, Array):
            return value
        if isinstance(value, Tuple):
            return self.listed(value.items)
        items = self.items(value)
        return self.collected(items.length, items.item)

    def collected(self, length: int, item: Callable[[Scalar], Value]) -> Array:
        """A new list of these items."""
        name = self.fresh()
        self.checked_shape(length)
        with self.aside() as lines, self.counting(length) as index:
            part = item(index)
            part = part if isinstance(part, Scalar) else self.array(part)
            shape, lists = (part.shape, part.lists) if isinstance(part, Array) else ((), 0)
            whole = self.stored(name, self.checked_shape(length, *shape), 1 + lists)
            self.store(self.part(whole, index), part)
        self.write(f"{name} = {self.filled(whole.shape, ZERO).text}")
        self.lines += lines
        return replace(whole, shares=shared(part))

    def text(self, value: Leaf) -> str:
        """The whole value as an expression."""
        if isinstance(value, Scalar):
            return self.number(value).text
        if value.text is not None:
            return value.text
        if math.prod(value.shape) <= _MOST_LISTED:
            parts = [self.part(value, integer(it)) for it in range(value.shape[0])]
            return self.text(self.listed(parts))
        return self.text(self.collected(value.shape[0], lambda it: self.part(value, it)))

    def snapshot(self, value: Value) -> Value:
        """The value under new names, which later assignments leave alone."""

        def copy(leaf: Leaf) -> Leaf:
            if isinstance(leaf, Scalar) and leaf.constant is not None:
                return leaf
            text, name = self.text(leaf), self.fresh()
            self.write(f"{name} = {text}")
            return self.named(name, leaf)

        return with_leaves(value, copy)

    def store(self, target: Leaf, value: Leaf) -> None:
        """Assigns an element, or each element of a part of a stored array."""
        if isinstance(target, Scalar):
            return self.write(f"{target.text} = {self.number(value).text}")
        if isinstance(value, Array) and value.shape != target.shape:
            self.refuse(f"{described(value)} cannot take the place of {described(target)}")
        with ExitStack() as loops:
            indices = [loops.enter_context(self.counting(size)) for size in target.shape]
            element = value if isinstance(value, Scalar) else value.element(indices)
            self.store(target.element(indices), element)

    def part(self, array: Array, index: Scalar, axis: int = 0) -> Leaf:
        """What is left with one index fixed, which counts from 0."""
        if len(array.shape) == 1:
            return array.element([index])
        return Array(
            array.shape[:axis] + array.shape[axis + 1 :],
            lambda rest: array.element([*rest[:axis], index, *rest[axis:]]),
            max(0, array.lists - 1),
            shares=array.shares,
            checked=tuple(it - (it > axis) for it in array.checked if it != axis),
        )

    def indexed(self, array: Array, value: Value, axis: int = 0) -> Leaf:
        """As `part`, for any index that Python takes."""
        index, size = self.number(value), array.shape[axis]
        if index.low <= index.high and (index.low >= size or index.high < -size):
            self.refuse(f"this index is out of range for a length of {size}")
        if axis not in array.checked and (index.low < -size or index.high >= size):
            copy = self.stored(self.text(array), array.shape, array.lists)
            array = replace(copy, shares=array.shares)
        if index.high < 0:
            index = self.shifted(index, size)
        elif index.low < 0:
            index = self.variable(index)
            self.write(f"if {index.text} < 0", f"{index.text} += {size}", "end")
        return self.part(array, index, axis)

    def sliced(self, array: Array, cut: slice, axis: int = 0) -> Array:
        kept = range(array.shape[axis])[cut]
        shape = self.checked_shape(*array.shape[:axis], len(kept), *array.shape[axis + 1 :])

        def element(indices: Sequence[Scalar]) -> Scalar:
            moved = self._term(kept, indices[axis])
            return array.element([*indices[:axis], moved, *indices[axis + 1 :]])

        # A list's slice is a copy, and that of one of NumPy's arrays a view.
        shares = frozenset() if array.lists == len(shape) == 1 else array.shares
        text = array.text if kept == range(array.shape[axis]) else None
        checked = tuple(it for it in array.checked if it != axis)
        return Array(shape, element, array.lists, text, shares, checked)

    def _term(self, terms: range, index: Scalar) -> Scalar:
        steps = self.operation("*", integer(abs(terms.step)), index)
        steps = index if abs(terms.step) == 1 else steps
        if terms.step > 0:
            return self.shifted(steps, terms.start)
        return self.operation("-", integer(terms.start), steps)

    def items(self, value: Value) -> Items:
        """The items of what has a constant length."""
        if isinstance(value, Items):
            return value
        if isinstance(value, Range):
            terms = range(*map(self.size, (value.start, value.stop, value.step)))
            length = max(0, -((terms.start - terms.stop) // terms.step))
            return Items(length, lambda index: self._term(terms, index))
        if not isinstance(value, Array | Tuple):
            self.refuse(f"a list, an array or a range is needed here, not {described(value)}")
        array = self.array(value)
        return Items(array.shape[0], lambda index: self.part(array, index), array.shares)

    @contextmanager
    def counting(self, length: int, name: str | None = None) -> Iterator[Scalar]:
        with self.iterating(Range(ZERO, integer(length), ONE), name) as index:
            yield self.scalar(index)

    @contextmanager
    def iterating(self, value: Value, name: str | None = None) -> Iterator[Value]:
        """Within a loop, its item. `name` is for the counter."""
        if not isinstance(value, Range):
            items = self.items(value)
            with self.counting(items.length, name) as index:
                yield items.item(index)
            return
        start, step, name = value.start, value.step, name or self.fresh("k")
        counter = Scalar(name)
        if step.low > 0:
            last = self.shifted(value.stop, -1)
            counter = counter.within(start.low, last.high)
        elif step.high < 0:
            last = self.shifted(value.stop, 1)
            counter = counter.within(last.low, start.high)
        else:
            step = self.pinned(step)
            last = self.variable(self.shifted(value.stop, -1))
            self.write(f"if {step.text} < 0", f"{last.text} += 2", "end")
        bounds = [start, last] if step.constant == 1 else [start, step, last]
        with self.block(f"for {name} = {':'.join(it.at(Level.SIGN) for it in bounds)}"):
            yield counter

    def for_each(self, value: Value, consume: Callable[[Value], None]) -> None:
        if isinstance(value, Generator):
            return value.run(consume)
        with self.iterating(value) as item:
            consume(item)

    def mapped(self, each: Callable[..., Scalar], *operands: Value) -> Leaf:
        """Applies `each` to numbers, or at every position of arrays, as NumPy does."""
        if not any(isinstance(it, Array | Tuple) for it in operands):
            return each(*map(self.scalar, operands))
        parts = [
            self.array(it) if isinstance(it, Array | Tuple) else self.pinned(it) for it in operands
        ]
        arrays = [it for it in parts if isinstance(it, Array)]
        shape, node = max((it.shape for it in arrays), key=len), self.node
        if any(it.shape != shape[-len(it.shape) :] for it in arrays):
            self.refuse(f"the shapes of {' and '.join(map(described, arrays))} do not suit")

        def element(indices: Sequence[Scalar]) -> Scalar:
            with self.at(node):
                here = (
                    it if isinstance(it, Scalar) else it.element(indices[-len(it.shape) :])
                    for it in parts
                )
                return each(*here)

        return Array(shape, element)

    def binary(self, sign: str, a: Value, b: Value) -> Value:
        """Python's operator, for any values."""
        sequences = [it for it in (a, b) if isinstance(it, Array | Tuple)]
        if sequences and all(isinstance(it, Tuple) or it.lists for it in sequences):
            return self._of_lists(sign, a, b)
        if sequences:
            a, b = (self.pinned(it) if isinstance(it, Scalar) else it for it in (a, b))
        result = self.mapped(lambda x, y: self.operation(sign, x, y), a, b)
        if isinstance(result, Scalar) or not isinstance(a, Leaf) or not isinstance(b, Leaf):
            return result
        # The kernel language has these itself, and needs no place for what lies between them.
        is_alike = isinstance(a, Array) and isinstance(b, Array) and a.shape == b.shape
        is_scaled = isinstance(b, Scalar) or sign == "*" and isinstance(a, Scalar)
        if (
            (sign in ("+", "-") and is_alike or sign in ("*", "/") and is_scaled)
            and a.text
            and b.text
        ):
            return replace(result, text=f"({a.text} {self.mark()}{sign} {b.text})")
        return result

    def _of_lists(self, sign: str, a: Value, b: Value) -> Value:
        if sign == "+" and isinstance(a, Tuple) and isinstance(b, Tuple):
            return Tuple(a.items + b.items)
        if sign == "+" and isinstance(a, Array) and isinstance(b, Array):
            self.checked_shape(a.shape[0] + b.shape[0])
            return self.listed(self.unpacked(a) + self.unpacked(b))
        a, b = (b, a) if isinstance(a, Scalar) else (a, b)
        if sign != "*" or not isinstance(b, Scalar) or b.constant is None:
            self.refuse(
                "lists are only joined, or repeated a constant number of times; "
                "for arithmetic on their elements, use numpy.array"
            )
        array = self.array(a)
        if len(array.shape) > 1:
            self.refuse("these rows would all be one list; write [[0.0] * n for _ in range(m)]")
        shape = self.checked_shape(array.shape[0] * b.constant)
        if array.shape == (1,):
            return replace(self.filled(shape, array.element([ZERO])), lists=1)
        return self.listed(self.unpacked(array) * b.constant)

    def unpacked(self, value: Value) -> list[Value]:
        if isinstance(value, Tuple):
            return [*value.items]
        items = self.items(value)
        self.checked_shape(items.length)
        return [items.item(integer(index)) for index in range(items.length)]

    def chosen(self, test: Value, *sides: Callable[[], Value]) -> Value:
        """The first side if the test holds, and else the second. The other is not worked out."""
        test = self.scalar(test)
        if test.constant is not None:
            return sides[not test.constant]()
        names: list[str] = []
        values = []
        for heading, side in zip([f"if {test.text}", "else"], sides):
            self.write(heading)
            values.append(side())
            if kind(values[0]) != kind(values[-1]):
                self.refuse(f"one side is {' and the other '.join(map(described, values))}")
            names = names or [self.fresh() for _ in leaves(values[0])]
            for name, leaf in zip(names, leaves(values[-1])):
                self.write(f"{name} = {self.text(leaf)}")
        self.write("end")
        left, shares = iter(names), shared(Tuple(tuple(values)))

        def result(leaf: Leaf) -> Leaf:
            like = replace(leaf, shares=shares) if isinstance(leaf, Array) else leaf
            return self.named(next(left), like)

        return with_leaves(values[0], result)
