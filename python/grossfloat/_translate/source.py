"""A function's syntax tree, the places in it, and how it uses its names."""

from __future__ import annotations

import ast
import linecache
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from inspect import Parameter, Signature
from types import FunctionType
from typing import Any

_COMPREHENSIONS = ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp


@dataclass(frozen=True)
class Place:
    file: str
    line: int
    column: int
    text: str

    def message(self, cause: str) -> str:
        margin, shown = " " * len(str(self.line)), self.text.rstrip().replace("\t", " ")
        return (
            f"{self.file}: line {self.line}, column {self.column}: {cause}\n"
            f"{margin} |\n{self.line} | {shown}\n{margin} | {'^':>{self.column}}"
        )


@dataclass(frozen=True)
class Definition:
    node: ast.FunctionDef | ast.Lambda
    function: FunctionType
    """That of the node, or the one that the node stands within."""
    lines: tuple[str, ...]

    @staticmethod
    def of(function: FunctionType) -> Definition:
        code = function.__code__
        lines = tuple(linecache.getlines(code.co_filename, function.__globals__))
        names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        found = [
            Definition(node, function, lines)
            for node in ast.walk(ast.parse("".join(lines)))
            if isinstance(node, ast.FunctionDef | ast.Lambda)
            and getattr(node, "name", "<lambda>") == code.co_name
            and [*getattr(node, "decorator_list", ()), node][0].lineno == code.co_firstlineno
        ]
        found = [it for it in found if tuple(it.signature.parameters) == names]
        if len(found) != 1:
            raise ValueError(
                f"{code.co_filename}: line {code.co_firstlineno}: the text of {code.co_name} "
                "cannot be found. It must be a plain function, on lines of its own in a file "
                "or a notebook"
            )
        _AsWritten(lines).visit(found[0].node)
        return found[0]

    @property
    def name(self) -> str:
        return getattr(self.node, "name", "f")

    @cached_property
    def body(self) -> list[ast.stmt]:
        if isinstance(self.node, ast.Lambda):
            return [ast.copy_location(ast.Return(self.node.body), self.node.body)]
        return self.node.body

    @cached_property
    def signature(self) -> Signature:
        """A default is its node."""
        args = self.node.args
        kinds: list[Any] = [Parameter.POSITIONAL_ONLY] * len(args.posonlyargs)
        kinds += [Parameter.POSITIONAL_OR_KEYWORD] * len(args.args)
        defaults = [None] * (len(kinds) - len(args.defaults)) + args.defaults + args.kw_defaults
        kinds += [Parameter.KEYWORD_ONLY] * len(args.kwonlyargs)
        return Signature(
            [
                Parameter(arg.arg, kind, default=default or Parameter.empty)
                for arg, kind, default in zip(self.parameters, kinds, defaults)
            ]
        )

    @property
    def parameters(self) -> list[ast.arg]:
        return self.node.args.posonlyargs + self.node.args.args + self.node.args.kwonlyargs

    @cached_property
    def writes(self) -> Counter[str]:
        """For each local name, the count of the places that bind it."""
        return Counter([*self.signature.parameters, *bound(self.body)])

    def place(self, node: Any) -> Place:
        text = self.lines[node.lineno - 1]
        column = len(text.encode()[: node.col_offset].decode()) + 1
        return Place(self.function.__code__.co_filename, node.lineno, column, text)

    def outer(self, name: str) -> object:
        """What a name that is not local stands for. It raises KeyError for nothing."""
        function = self.function
        for free, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
            if free == name:
                try:
                    return cell.cell_contents
                except ValueError:
                    raise KeyError(name) from None
        return (function.__builtins__ | function.__globals__)[name]

    @cached_property
    def counters(self) -> set[str]:
        """The names that only loops bind, and that nothing reads once such a loop has ended."""
        targets = (it.target for it in own(self.body) if isinstance(it, ast.For))
        return {name for name in bound(targets) if self._is_counter(name)}

    def _is_counter(self, name: str) -> bool:
        def is_confined(node: ast.AST) -> bool:
            if isinstance(node, ast.For) and name in bound([node.target]):
                return name not in {*bound(node.body), *free([node.iter])}
            if isinstance(node, ast.For | ast.While | ast.If):
                return all(map(is_confined, ast.iter_child_nodes(node)))
            return name not in {*bound([node]), *free([node])}

        return name not in self.signature.parameters and all(map(is_confined, self.body))


class _AsWritten(ast.NodeTransformer):
    """Makes each float literal the decimal that was written, which no double may hold."""

    def __init__(self, lines: tuple[str, ...]) -> None:
        self._lines = lines

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        return node

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        if not isinstance(node.value, float | complex) or math.isinf(abs(node.value)):
            return node
        text = self._lines[node.lineno - 1].encode()[node.col_offset : node.end_col_offset].decode()
        value: Any = Decimal(text.rstrip("jJ"))
        written = ast.copy_location(ast.Constant(value), node)
        if isinstance(node.value, float):
            return written
        unit = ast.copy_location(ast.Constant(1j), node)
        return unit if value == 1 else ast.copy_location(ast.BinOp(written, ast.Mult(), unit), node)


def own(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """The nodes and all within them, but for what has a scope of its own."""
    left = [*nodes]
    while left:
        yield (node := left.pop())
        if not isinstance(node, (ast.FunctionDef, ast.Lambda, *_COMPREHENSIONS)):
            left.extend(ast.iter_child_nodes(node))


def bound(nodes: Iterable[ast.AST]) -> Iterator[str]:
    for node in own(nodes):
        if isinstance(node, ast.FunctionDef):
            yield node.name
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id


def free(nodes: Iterable[ast.AST]) -> set[str]:
    """The names of the scope that these nodes read."""
    names = set()
    for node in own(nodes):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            names.add(node.id)
        elif isinstance(node, ast.FunctionDef | ast.Lambda):
            body: list[Any] = node.body if isinstance(node.body, list) else [node.body]
            parameters = (it.arg for it in ast.walk(node.args) if isinstance(it, ast.arg))
            names |= free(body) - {*parameters, *bound(body)}
        elif isinstance(node, _COMPREHENSIONS):
            inner = free(ast.iter_child_nodes(node)) - {*bound(it.target for it in node.generators)}
            names |= inner | free([node.generators[0].iter])
    return names
