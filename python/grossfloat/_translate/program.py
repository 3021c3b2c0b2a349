"""The whole kernel: its inputs, its outputs, and the functions that it calls."""

from __future__ import annotations

import ast
import inspect
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import FunctionType

from .. import _native
from .expressions import OUTSIDE
from .listing import Listing, unmarked
from .sharing import UNNAMED
from .source import Definition, Place, own
from .statements import Statements
from .values import (
    Array,
    Closure,
    Leaf,
    Scalar,
    Tuple,
    Value,
    kind,
    leaves,
    shared,
    with_leaves,
)
from .writer import Refusal, unused


@dataclass(frozen=True)
class _Helper:
    name: str
    results: list[Value]
    """That of each `return`."""
    arguments: dict[str, Value]
    """Kept, since the helper is known by the identities of the objects among them."""


@dataclass
class _Program:
    places: list[Place] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    """Those of the helpers."""
    names: set[str] = field(default_factory=set)
    definitions: dict[FunctionType, Definition] = field(default_factory=dict)
    helpers: dict[Hashable, _Helper | Refusal] = field(default_factory=dict)

    def function_name(self, stem: str) -> str:
        try:
            _native.Function(stem)
        except ValueError:
            return unused(stem, self.names)
        return unused(f"{stem}_", self.names)


def _label(parameter: str) -> str:
    return f"the caller's {parameter}"


class _Function(Statements):
    def __init__(self, definition: Definition, program: _Program, callers: tuple[Hashable, ...]):
        super().__init__(definition, program.places)
        self._program, self._callers = program, callers

    def call_helper(
        self, helper: Closure | FunctionType, given: Sequence[Value], named: dict[str, Value]
    ) -> Value:
        definition = self._definition_of(helper)
        arguments = self._arguments(helper, definition, given, named)
        # A function that takes another may stand within itself, as in a double integral.
        if (definition.node, kind(Tuple((*arguments.values(),)))) in self._callers:
            self.refuse(
                f"{definition.name} calls itself: recursion is not offered, so write a loop"
            )
        try:
            found = self._helper(definition, arguments, knows_constants=False)
        except Refusal:
            # It may take a size from an argument.
            found = self._helper(definition, arguments, knows_constants=True)
        texts = (self.text(leaf) for value in arguments.values() for leaf in leaves(value))
        call = f"{self.mark()}{found.name}({', '.join(texts)})"
        if isinstance(found.results[0], Scalar):
            return Scalar(call)
        labels = {_label(name): shared(value) for name, value in arguments.items()}
        labels[OUTSIDE], unnamed = frozenset([OUTSIDE]), f"{UNNAMED}{len(self.places)} "
        alike = zip(*map(leaves, found.results))

        def received(leaf: Leaf) -> Leaf:
            inner = shared(Tuple(next(alike)))
            shares = frozenset().union(*(labels.get(it, {unnamed + it}) for it in inner))
            return self.named(
                self.fresh(), replace(leaf, shares=shares) if isinstance(leaf, Array) else leaf
            )

        result = with_leaves(found.results[0], received)
        self.write(f"{', '.join(map(self.text, leaves(result)))} = {call}")
        return result

    def _definition_of(self, helper: Closure | FunctionType) -> Definition:
        if isinstance(helper, Closure):
            return helper.definition
        known = self._program.definitions
        try:
            return known.get(helper) or known.setdefault(helper, Definition.of(helper))
        except ValueError as error:
            self.refuse(str(error))

    def _arguments(
        self,
        helper: Closure | FunctionType,
        definition: Definition,
        given: Sequence[Value],
        named: dict[str, Value],
    ) -> dict[str, Value]:
        if definition.node.args.vararg or definition.node.args.kwarg:
            self.refuse(f"{definition.name} has *args or **kwargs, which a kernel does not")
        try:
            bound = definition.signature.bind(*given, **named).arguments
        except TypeError as error:
            self.refuse(f"{definition.name}: {error}")
        arguments: dict[str, Value] = {}
        for name, parameter in definition.signature.parameters.items():
            match parameter.default:
                case _ if name in bound:
                    arguments[name] = bound[name]
                case ast.Constant(value):
                    arguments[name] = self.adopted(value)
                case ast.UnaryOp(ast.USub(), ast.Constant(value)):
                    arguments[name] = self.negated(self.adopted(value))
                case _ if isinstance(helper, FunctionType):
                    own_signature = inspect.signature(helper, follow_wrapped=False)
                    arguments[name] = self.adopted(own_signature.parameters[name].default, name)
                case _:
                    self.refuse(f"give {name} here: an inner function's default must be a number")
            self.check_held(arguments[name])
        if isinstance(helper, Closure):
            arguments |= zip(helper.names, helper.captured.items)
        return arguments

    def _helper(
        self, definition: Definition, arguments: dict[str, Value], knows_constants: bool
    ) -> _Helper:
        """The function as it is written for such arguments."""

        def general(leaf: Leaf) -> Leaf:
            if isinstance(leaf, Array) or knows_constants and leaf.constant is not None:
                return leaf
            return Scalar("")

        arguments = {name: with_leaves(value, general) for name, value in arguments.items()}
        whole, helpers = Tuple(tuple(arguments.values())), self._program.helpers
        constants = tuple(it.constant for it in leaves(whole) if isinstance(it, Scalar))
        if (key := (definition.node, kind(whole), constants)) not in helpers:
            try:
                callers = *self._callers, key[:2]
                helpers[key] = _Function(definition, self._program, callers).helper(arguments)
            except Refusal as refusal:
                helpers[key] = refusal
        if isinstance(found := helpers[key], Refusal):
            raise found
        return found

    def helper(self, arguments: dict[str, Value]) -> _Helper:
        parameters = []
        for name, value in arguments.items():
            for leaf in leaves(self.declare(name, value)):
                is_known = isinstance(leaf, Scalar) and leaf.constant is not None
                parameters.append(self.fresh(name) if is_known else self.text(leaf))
        lists = {
            name: frozenset([_label(name)]) for name, it in arguments.items() if _has_array(it)
        }
        self.sharing = self.sharing.assigned(lists)
        name = self._function(parameters)
        return _Helper(name, [value for _, value in self.returns], arguments)

    def _function(self, parameters: Sequence[str]) -> str:
        with self.aside() as body:
            self.statements(self.definition.body)
        if not self.returns:
            self.refuse(f"{self.definition.name} returns nothing")
        name = self._program.function_name(self.definition.name)
        with self.aside() as lines, self.block(f"function {name}({', '.join(parameters)})"):
            self.lines += self.preamble + body
        self._program.lines += lines
        return name

    def kernel(self, shapes: Mapping[str, tuple[int, ...]]) -> Listing:
        definition, inputs = self.definition, []
        if extra := definition.node.args.vararg or definition.node.args.kwarg:
            with self.at(extra):
                self.refuse("each input needs a name of its own")
        for parameter in definition.parameters:
            with self.at(parameter):
                inputs.append(self._input(parameter, shapes.get(parameter.arg, ())))
        with self.aside() as heading:
            self.write(*[f"input {', '.join(inputs)}"] * bool(inputs))
        names = {self.names[it.arg]: it.arg for it in definition.parameters}
        *before, last = definition.body
        if isinstance(last, ast.Return) and not any(
            isinstance(it, ast.Return) for it in own(before)
        ):
            self.statements(before)
            with self.at(last):
                texts = [self.text(leaf) for leaf in leaves(self.result(last))]
            self.lines[:0] = self.preamble
        else:
            texts = [f"{self._function([*names])}({', '.join(names)})"]
        outputs = self._outputs()
        with self.at(self.returns[0][0] if len(self.returns) == 1 else definition.node):
            moves = zip(outputs, texts) if len(texts) > 1 else [(", ".join(outputs), texts[0])]
            if moves := [it for it in moves if it[0] != unmarked(it[1])]:
                self.write(" = ".join(", ".join(side) for side in zip(*moves)))
            self.write(f"output {', '.join(outputs)}")
        return Listing(heading + self._program.lines + self.lines, self.places, names | outputs)

    def _input(self, parameter: ast.arg, shape: tuple[int, ...]) -> str:
        """Its annotation says whether it is complex, and whether it is a list."""
        name, hint = parameter.arg, ast.unparse(parameter.annotation or ast.Constant(None)).lower()
        text = self.names[name]
        if not shape:
            if any(word in hint for word in ("list", "tuple", "sequence")):
                self.refuse(f"give the length of {name}, as in @kernel(shapes={{'{name}': 8}})")
            self.declare(name, Scalar(text))
        else:
            lists = min(hint.count("list"), len(shape))
            self.declare(name, self.stored(text, self.checked_shape(*shape), lists))
        sizes = f"[{', '.join(map(str, shape))}]" if shape else ""
        return f"{self.mark()}{'complex ' * ('complex' in hint)}{text}{sizes}"

    def _outputs(self) -> dict[str, str]:
        """Each one's name in the kernel and in Python: its variable's, if every `return` agrees."""
        count = len([*leaves(self.returns[0][1])])
        written = [
            [getattr(it, "id", "") for it in node.value.elts]
            if isinstance(node.value, ast.Tuple)
            else [getattr(node.value, "id", "")]
            for node, _ in self.returns
        ]
        outputs = {}
        for index in range(count):
            first, *others = {it[index] if len(it) == count else "" for it in written}
            if not others and first in self.names and self.names[first] not in outputs:
                outputs[self.names[first]] = first
            else:
                name = self.fresh("result" if count == 1 else f"result{index + 1}")
                outputs[name] = name
        return outputs


def _has_array(value: Value) -> bool:
    return any(isinstance(it, Array) for it in leaves(value))


def translate(function: FunctionType, shapes: Mapping[str, tuple[int, ...]]) -> Listing:
    definition = Definition.of(function)
    if unknown := shapes.keys() - definition.signature.parameters.keys():
        raise ValueError(f"shapes names {min(unknown)}, which is no parameter of {definition.name}")
    program = _Program(definitions={function: definition})
    try:
        return _Function(definition, program, ()).kernel(shapes)
    except Refusal as refusal:
        raise ValueError(str(refusal)) from None
    except RecursionError:
        raise ValueError(
            definition.place(definition.node).message("this is nested too deeply")
        ) from None
