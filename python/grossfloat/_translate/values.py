"""What a Python expression stands for in the kernel."""

from __future__ import annotations

import enum
import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from .source import Definition

# Bounds past this are of no use to an index, and would not mix with infinities.
_FAR = 2**62


class Level(enum.IntEnum):
    """How tightly a text binds. Up to COMPARISON, it is a condition and no number."""

    OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(9)


@dataclass(frozen=True)
class Scalar:
    text: str
    level: Level = Level.ATOM
    low: float = -math.inf
    high: float = math.inf
    """The bounds follow from integers and counters. They spare an index the test for its sign."""
    constant: int | None = None
    is_truth: bool = False
    """It is a number, and either 1 or 0."""

    @property
    def is_condition(self) -> bool:
        return self.level <= Level.COMPARISON

    def at(self, level: int) -> str:
        """Its text, where nothing that binds less tightly may stand."""
        return self.text if self.level >= level else f"({self.text})"

    def within(self, low: float, high: float) -> Scalar:
        low, high = -math.inf if low < -_FAR else low, math.inf if high > _FAR else high
        return replace(self, low=min(low, _FAR), high=max(high, -_FAR))


def integer(value: int) -> Scalar:
    text = str(value) if value.bit_length() < 1000 else hex(value)
    level = Level.SIGN if value < 0 else Level.ATOM
    return Scalar(text, level, constant=value, is_truth=value in (0, 1)).within(value, value)


@dataclass(frozen=True)
class Array:
    """A list or one of NumPy's arrays. An element is worked out only where it is asked for."""

    shape: tuple[int, ...]
    element: Callable[[Sequence[Scalar]], Scalar]
    """It takes an index from 0 for each axis, and may write statements."""
    lists: int = 0
    """The count of the leading axes that are lists, which join and repeat but do no arithmetic."""
    text: str | None = None
    """The whole of it as an atom, if the kernel language can say that."""
    shares: frozenset[str] = frozenset()
    """The names whose elements Python would change along with these."""
    checked: tuple[int, ...] = ()
    """The axes on which `element` notices an index that is out of range."""


@dataclass(frozen=True)
class Tuple:
    items: tuple[Value, ...]


@dataclass(frozen=True)
class Range:
    start: Scalar
    stop: Scalar
    step: Scalar


@dataclass(frozen=True)
class Items:
    """What `enumerate`, `zip` and `reversed` give."""

    length: int
    item: Callable[[Scalar], Value]
    shares: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Generator:
    run: Callable[[Callable[[Value], None]], None]
    """Writes its loops, with what the argument writes for an item in the innermost."""


@dataclass(frozen=True)
class Closure:
    """A function that stands within another. What it reads of that one is passed to it."""

    definition: Definition
    names: tuple[str, ...]
    captured: Tuple


@dataclass(frozen=True, eq=False)
class Static:
    """Any other object that is known beforehand, such as a module, a function or a string."""

    value: object


Value: TypeAlias = Scalar | Array | Tuple | Range | Items | Generator | Closure | Static
Leaf: TypeAlias = Scalar | Array


def leaves(value: Value) -> Iterator[Leaf]:
    """The numbers and arrays that the kernel holds for a value."""
    if isinstance(value, Scalar | Array):
        yield value
    elif isinstance(value, Closure):
        yield from leaves(value.captured)
    elif isinstance(value, Tuple):
        for item in value.items:
            yield from leaves(item)


def with_leaves(value: Value, change: Callable[[Leaf], Leaf]) -> Value:
    if isinstance(value, Scalar | Array):
        return change(value)
    if isinstance(value, Tuple | Closure):
        items = value.items if isinstance(value, Tuple) else value.captured.items
        changed = Tuple(tuple(with_leaves(item, change) for item in items))
        return changed if isinstance(value, Tuple) else replace(value, captured=changed)
    return value


def shared(value: Value) -> frozenset[str]:
    return frozenset(name for it in leaves(value) if isinstance(it, Array) for name in it.shares)


def kind(value: Value) -> Hashable:
    """Equal for two values if the same code serves both."""
    match value:
        case Scalar():
            return "number"
        case Array():
            return "array", value.shape, value.lists
        case Tuple():
            return "tuple", *map(kind, value.items)
        case Closure():
            return value.definition.node, value.names, kind(value.captured)
        case Static():
            return id(value.value)
    return object()


def described(value: Value) -> str:
    match value:
        case Scalar():
            return "a number"
        case Array():
            return f"{'a list' if value.lists else 'an array'} of {'×'.join(map(str, value.shape))}"
        case Tuple():
            return f"a tuple of {len(value.items)}"
        case Range():
            return "a range"
        case Static() if not callable(value.value):
            return "None" if value.value is None else f"a {type(value.value).__name__}"
        case Static() | Closure():
            return "a function"
    return "an iterator"
