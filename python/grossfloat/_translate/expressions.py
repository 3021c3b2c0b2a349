"""Python's expressions, and the names and objects that they read."""

from __future__ import annotations

import abc
import ast
import inspect
import math
import numbers
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

from .._values import as_text, is_foreign, refuse_mask
from . import library
from .arrays import Arrays
from .source import Definition, Place, free
from .values import (
    Array,
    Closure,
    Generator,
    Level,
    Range,
    Scalar,
    Static,
    Tuple,
    Value,
    described,
    integer,
)

OUTSIDE = "an object outside the kernel"

_SIGNS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_SIGNS |= {ast.FloorDiv: "//", ast.Mod: "%", ast.Lt: "<", ast.LtE: "<=", ast.Eq: "=="}
_SIGNS |= {ast.NotEq: "!=", ast.GtE: ">=", ast.Gt: ">"}
_GROWING = "append", "extend", "insert", "pop", "remove"


class Expressions(Arrays, abc.ABC):
    def __init__(self, definition: Definition, places: list[Place]) -> None:
        super().__init__(definition, places)
        self.variables: dict[str, Value | Definition] = {}
        self.preamble: list[str] = []
        # By its identity, each array from outside, which is kept so that the identity stays its own.
        self._adopted: dict[int, tuple[object, Array]] = {}

    @abc.abstractmethod
    def call_helper(
        self, helper: Closure | FunctionType, given: Sequence[Value], named: dict[str, Value]
    ) -> Value: ...

    def value(self, node: ast.expr, is_tested: bool = False) -> Value:
        """`is_tested` says that only its truth counts."""
        with self.at(node):
            return self._value(node, is_tested)

    def test(self, node: ast.expr) -> Scalar:
        with self.at(node):
            test = self.scalar(self._value(node, is_tested=True))
            return replace(test, text=self.mark() + test.text)

    def _value(self, node: ast.expr, is_tested: bool) -> Value:
        match node:
            case ast.Constant(value):
                return self.adopted(value)
            case ast.Name(name):
                return self.load(name)
            case ast.Tuple(parts):
                return Tuple(tuple(self._values(parts)))
            case ast.List(parts):
                return self.listed(self._values(parts))
            case ast.UnaryOp(ast.Not(), operand):
                return self.inverted(self.test(operand))
            case ast.UnaryOp(ast.USub(), operand):
                return self.mapped(self.negated, self.value(operand))
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.mapped(self.number, self.value(operand))
            case ast.BinOp(left, op, right):
                return self.operated(op, self.value(left), self.value(right))
            case ast.BoolOp(op, [first, *others]):
                result = self.value(first, is_tested)
                for other in others:
                    side = partial(self.value, other, is_tested)
                    result = self.joined(isinstance(op, ast.And), result, side, is_tested)
                return result
            case ast.Compare(left, ops, rights):
                return self._chained(self.value(left), ops, rights)
            case ast.IfExp(test, body, orelse):
                sides = (partial(self.value, it) for it in (body, orelse))
                return self.chosen(self.test(test), *sides)
            case ast.Subscript(whole, index):
                return self.subscripted(self.value(whole), index)
            case ast.Attribute(owner, name):
                return self._attribute(self.value(owner), name)
            case ast.Call():
                return self._call(node)
            case ast.Lambda():
                return self._closure(replace(self.definition, node=node))
            case ast.GeneratorExp(item, loops):
                return Generator(partial(self._generate, item, loops))
            case ast.ListComp(item, [ast.comprehension(target, source, [], 0)]):
                items = self.items(self.value(source))

                def each(index: Scalar) -> Value:
                    with self._binding(target, items.item(index)):
                        return self.value(item)

                return self.collected(items.length, each)
            case ast.ListComp():
                self.refuse("a list's length must be known: use one 'for', and no 'if'")
        self.refuse("a kernel has no such expression")

    def _values(self, nodes: Sequence[ast.expr]) -> list[Value]:
        values = []
        for node in nodes:
            is_starred = isinstance(node, ast.Starred)
            value = self.value(node.value if isinstance(node, ast.Starred) else node)
            values += self.unpacked(value) if is_starred else [value]
        return values

    def operated(self, op: ast.operator | ast.cmpop, left: Value, right: Value) -> Value:
        if isinstance(op, ast.MatMult):
            return library.METHODS["dot"](self, left, right)
        if isinstance(op, ast.BitAnd | ast.BitOr):
            return self.mapped(partial(self.bitwise, isinstance(op, ast.BitAnd)), left, right)
        if type(op) not in _SIGNS:
            advice = "; a power is written **" if isinstance(op, ast.BitXor) else ""
            self.refuse(f"a kernel does not have this operator{advice}")
        return self.binary(_SIGNS[type(op)], left, right)

    def _chained(self, left: Value, ops: list[ast.cmpop], rights: list[ast.expr]) -> Value:
        right = self.value(rights[0])
        if len(ops) == 1:
            return self.operated(ops[0], left, right)
        middle = self.pinned(right)
        rest = partial(self._chained, middle, ops[1:], rights[1:])
        return self.joined(True, self.operated(ops[0], left, middle), rest, is_tested=False)

    def load(self, name: str, within: tuple[ast.AST, ...] = ()) -> Value:
        """`within` has the inner functions whose names are being looked up."""
        if name in self.variables:
            found = self.variables[name]
            return self._closure(found, within) if isinstance(found, Definition) else found
        if name in self.definition.writes:
            self.refuse(f"{name} is read before the line that first assigns it")
        try:
            return self.adopted(self.definition.outer(name), name)
        except KeyError:
            self.refuse(f"{name} is not defined; define it above the kernel")

    def _closure(self, definition: Definition, within: tuple[ast.AST, ...] = ()) -> Closure:
        if definition.node in within:
            self.refuse(
                f"{definition.name} calls itself: recursion is not offered, so write a loop"
            )
        names = tuple(sorted(free([definition.node]) & {*self.variables, *self.definition.writes}))
        captured = (self.load(name, (*within, definition.node)) for name in names)
        return Closure(definition, names, Tuple(tuple(captured)))

    def adopted(self, value: Any, name: str = "c") -> Value:
        """An object of Python's, as it is now."""
        if id(value) in library.CONSTANTS:
            return library.CONSTANTS[id(value)]
        if isinstance(value, numbers.Integral | np.bool_):
            return integer(int(value))
        if isinstance(value, numbers.Real | Decimal) or is_foreign(value):
            return _real(value)
        if isinstance(value, numbers.Complex):
            return (
                Scalar("im")
                if value == 1j
                else self.complex_of(*map(_real, (value.real, value.imag)))
            )
        if type(value) is tuple:
            return Tuple(tuple(self.adopted(it, name) for it in value))
        if isinstance(value, range):
            return Range(*map(integer, (value.start, value.stop, value.step)))
        if isinstance(value, np.ndarray):
            refuse_mask(value)
            if value.ndim == 0:
                return self.adopted(value[()])
        if isinstance(value, list | np.ndarray):
            return self._adopted_array(value, name)
        return Static(value)

    def _adopted_array(self, value: Any, name: str) -> Array:
        def listed(part: Any) -> Value:
            if not isinstance(part, list | tuple | np.ndarray):
                return self.adopted(part)
            self.checked_shape(part.size if isinstance(part, np.ndarray) else len(part))
            whole = self.listed([listed(it) for it in part])
            return replace(whole, lists=0) if isinstance(part, np.ndarray) else whole

        if id(value) not in self._adopted:
            with self.aside() as lines:
                array, name = self.array(listed(value)), self.fresh(name)
                self.write(f"{name} = {array.text}")
            self.preamble += lines
            stored = self.stored(name, array.shape, array.lists)

            def element(indices: Sequence[Scalar]) -> Scalar:
                is_known = all(it.constant is not None for it in indices)
                return (array if is_known else stored).element(indices)

            found = replace(stored, element=element, shares=frozenset([OUTSIDE]))
            self._adopted[id(value)] = value, found
        return self._adopted[id(value)][1]

    def subscripted(self, whole: Value, index: ast.expr) -> Value:
        if isinstance(whole, Static) and isinstance(whole.value, dict):
            key = self._known(self.value(index))
            if key not in whole.value:
                self.refuse(f"there is no key {key!r}")
            return self.adopted(whole.value[key])
        axis = 0
        for node in index.elts if isinstance(index, ast.Tuple) else [index]:
            if not isinstance(whole, Array | Tuple):
                self.refuse(f"{described(whole)} takes no index")
            if isinstance(whole, Array) and axis == len(whole.shape):
                self.refuse("these are too many indices")
            if isinstance(node, ast.Slice):
                parts = (node.lower, node.upper, node.step)
                cut = slice(*(self.size(self.value(it)) if it else None for it in parts))
                if cut.step == 0:
                    self.refuse("a slice's step cannot be zero")
                if isinstance(whole, Tuple):
                    whole = Tuple(whole.items[cut])
                else:
                    whole, axis = self.sliced(whole, cut, axis), axis + 1
                continue
            position = self.number(self.value(node))
            if isinstance(whole, Tuple) and position.constant in range(
                -len(whole.items), len(whole.items)
            ):
                whole = whole.items[self.size(position)]
            else:
                whole = self.indexed(self.array(whole), position, axis)
        return whole

    def _attribute(self, owner: Value, name: str) -> Value:
        if isinstance(owner, Static):
            try:
                return self.adopted(getattr(owner.value, name), name)
            except AttributeError as error:
                self.refuse(str(error))
        if name in _GROWING:
            self.refuse("a list's length cannot change: start with [0.0] * n, and assign its items")
        if name not in library.ATTRIBUTES:
            self.refuse(f"in a kernel, {described(owner)} has no .{name}")
        return library.ATTRIBUTES[name](self, owner)

    def _known(self, value: Value) -> Any:
        return value.value if isinstance(value, Static) else self.size(value)

    def _call(self, node: ast.Call) -> Value:
        if isinstance(node.func, ast.Attribute):
            owner, name = self.value(node.func.value), node.func.attr
            if name in library.METHODS and not isinstance(owner, Static):
                given = [owner, *self._values(node.args)]
                return self._apply(library.METHODS[name], name, given, self._named(node))
            function = self._attribute(owner, name)
        else:
            function = self.value(node.func)
        is_reducer = isinstance(function, Static) and function.value in library.REDUCERS
        match node.args:
            case [ast.ListComp(item, loops)] if is_reducer:
                given = [Generator(partial(self._generate, item, loops))]
            case _:
                given = self._values(node.args)
        return self._called(function, ast.unparse(node.func), given, self._named(node))

    def _named(self, node: ast.Call) -> dict[str, Value]:
        if any(it.arg is None for it in node.keywords):
            self.refuse("a kernel has no ** in a call")
        return {str(it.arg): self.value(it.value) for it in node.keywords}

    def _apply(
        self, rule: library.Rule, name: str, given: list[Value], named: dict[str, Value]
    ) -> Value:
        try:
            inspect.signature(rule).bind(self, *given, **named)
        except TypeError as error:
            self.refuse(f"in a kernel, {name} cannot be called so: {error}")
        return rule(self, *given, **named)

    def _called(
        self, function: Value, name: str, given: list[Value], named: dict[str, Value]
    ) -> Value:
        if isinstance(function, Closure):
            return self.call_helper(function, given, named)
        if not isinstance(function, Static) or not callable(function.value):
            self.refuse(f"{described(function)} cannot be called")
        target: Any = function.value
        if rule := library.rule_for(target):
            return self._apply(rule, name, given, named)
        if target in library.FOLDED and not named:
            arguments = [self._known(it) for it in given]
            try:
                return self.adopted(target(*arguments))
            except (ArithmeticError, TypeError, ValueError) as error:
                self.refuse(f"{name} fails: {error}")
        # A kernel that was made from a function serves as that function.
        target = getattr(target, "_function", target)
        package = (getattr(target, "__module__", None) or "").partition(".")[0]
        if not isinstance(target, FunctionType) or package in ("numpy", "scipy", "grossfloat"):
            self.refuse(f"{name} is not among the functions that a kernel has")
        return self.call_helper(target, given, named)

    def _generate(
        self, item: ast.expr, loops: list[ast.comprehension], consume: Callable[[Value], None]
    ) -> None:
        if not loops:
            return consume(self.value(item))
        with self.iterating(self.value(loops[0].iter)) as it, self._binding(loops[0].target, it):
            for condition in loops[0].ifs:
                self.write(f"if {self.test(condition).text}")
            self._generate(item, loops[1:], consume)
            self.write(*["end"] * len(loops[0].ifs))

    def paired(self, target: ast.expr, value: Value) -> list[tuple[ast.expr, Value]]:
        """Each name or element of a target, with its part of the value."""
        if not isinstance(target, ast.Tuple | ast.List):
            return [(target, value)]
        parts = self.unpacked(value)
        if any(isinstance(it, ast.Starred) for it in target.elts):
            self.refuse("a kernel has no * among the names that it assigns; use a slice")
        if len(parts) != len(target.elts):
            self.refuse(f"{len(parts)} values cannot be assigned to {len(target.elts)} names")
        return [pair for it, part in zip(target.elts, parts) for pair in self.paired(it, part)]

    @contextmanager
    def _binding(self, target: ast.expr, value: Value) -> Iterator[None]:
        """A comprehension's names last only within it."""
        outer, self.variables = self.variables, dict(self.variables)
        for name, part in self.paired(target, value):
            if not isinstance(name, ast.Name):
                self.refuse("a comprehension can assign only names")
            self.variables[name.id] = self.pinned(part) if isinstance(part, Scalar) else part
        yield
        self.variables = outer


def _real(value: Any) -> Scalar:
    """Exactly that number, as a decimal where a short one holds it."""
    text = as_text(value)
    if isinstance(value, Decimal):
        text = text.lower().replace("infinity", "inf")
    elif isinstance(value, float) and (not math.isfinite(value) or Decimal(str(value)) == value):
        text = str(value)
    return Scalar(
        text, Level.PRODUCT if "/" in text else Level.SIGN if text[0] == "-" else Level.ATOM
    )
