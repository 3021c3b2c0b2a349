"""The lines of one function of the kernel, and its names."""

from __future__ import annotations

import ast
import itertools
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NoReturn

from .listing import mark, unmarked
from .source import Definition, Place
from .values import Level, Scalar, Value, described

# The kernel language reads its keywords in any letter case.
_KEYWORDS = {"input", "output", "table", "complex", "if", "elseif", "else", "end", "while", "for"}
_KEYWORDS |= {"in", "break", "continue", "function", "return"}
_CONSTANTS = {"prec", "pi", "im", "eps", "inf", "nan", "true"}


class Refusal(ValueError):
    """What a kernel cannot do, with its place."""


def unused(stem: str, taken: set[str]) -> str:
    """A name like `stem` that the kernel language leaves free. It joins `taken`."""
    stem = "".join(it if it.isalpha() or it.isascii() else "_" for it in stem)
    stem += "_" * (stem.lower() in _KEYWORDS or stem in _CONSTANTS)
    names = itertools.chain([stem], (f"{stem}_{count}" for count in itertools.count(2)))
    taken.add(name := next(it for it in names if it not in taken))
    return name


class Writer:
    def __init__(self, definition: Definition, places: list[Place]) -> None:
        self.definition, self.places = definition, places
        self.node: ast.AST = definition.node
        self.lines: list[str] = []
        self.taken: set[str] = set()
        self.names = {name: unused(name, self.taken) for name in definition.writes}

    def fresh(self, stem: str = "t") -> str:
        return unused(stem, self.taken)

    @contextmanager
    def at(self, node: ast.AST) -> Iterator[None]:
        outer, self.node = self.node, node
        yield
        self.node = outer

    def mark(self) -> str:
        self.places.append(self.definition.place(self.node))
        return mark(len(self.places) - 1)

    def refuse(self, cause: str) -> NoReturn:
        raise Refusal(self.definition.place(self.node).message(cause))

    def write(self, *lines: str) -> None:
        self.lines.extend(self.mark() + line for line in lines)

    @contextmanager
    def block(self, heading: str) -> Iterator[None]:
        self.write(heading)
        yield
        self.write("end")

    @contextmanager
    def aside(self) -> Iterator[list[str]]:
        """Collects the lines that are written meanwhile, for the caller to place."""
        outer, self.lines = self.lines, []
        yield self.lines
        self.lines = outer

    def scalar(self, value: Value) -> Scalar:
        """A number or a condition."""
        if not isinstance(value, Scalar):
            self.refuse(f"a number is needed here, not {described(value)}")
        return value

    def number(self, value: Value) -> Scalar:
        """A truth counts as 1 or 0."""
        value = self.scalar(value)
        if not value.is_condition:
            return value
        name = self.fresh()
        self.write(f"{name} = 0", f"if {value.text}", f"{name} = 1", "end")
        return Scalar(name, low=0, high=1, is_truth=True)

    def variable(self, value: Value) -> Scalar:
        """A new name that starts as the number, and may be assigned again."""
        value, name = self.number(value), self.fresh()
        self.write(f"{name} = {value.text}")
        return Scalar(name)

    def pinned(self, value: Value) -> Scalar:
        """The number as a text that may be written more than once."""
        value = self.number(value)
        text = unmarked(value.text)
        if value.constant is not None or text.replace(".", "").replace("_", "a").isalnum():
            return value
        return replace(value, text=self.variable(value).text, level=Level.ATOM)

    def size(self, value: Value) -> int:
        constant = self.scalar(value).constant
        if constant is None:
            self.refuse("this must be an integer that is known before the kernel runs")
        return constant
