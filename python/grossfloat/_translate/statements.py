"""Python's statements."""

from __future__ import annotations

import ast
import itertools
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from .expressions import Expressions
from .listing import unmarked
from .sharing import UNNAMED, Sharing
from .source import Definition, Place, bound, free, own
from .values import (
    Array,
    Closure,
    Generator,
    Items,
    Leaf,
    Level,
    Range,
    Scalar,
    Static,
    Tuple,
    Value,
    described,
    kind,
    leaves,
    shared,
    with_leaves,
)

_Pairs = Sequence[tuple[ast.expr, Value]]


class Statements(Expressions):
    def __init__(self, definition: Definition, places: list[Place]) -> None:
        super().__init__(definition, places)
        self.sharing = Sharing()
        self.returns: list[tuple[ast.Return, Value]] = []
        self._depth = 0
        # For each loop around the statement in hand, the sharing at its `break` and `continue`.
        self._jumps: list[Sharing] = []
        # The further names of a variable that holds a tuple.
        self._parts: dict[tuple[str, int], str] = {}

    def statements(self, nodes: Sequence[ast.stmt]) -> None:
        for node in nodes:
            with self.at(node):
                self._statement(node)

    def _statement(self, node: ast.stmt) -> None:
        match node:
            case ast.Pass() | ast.Expr(ast.Constant()) | ast.AnnAssign(value=None):
                pass
            case ast.Assign([ast.Name(name)], ast.Lambda() as inner):
                self._define(name, replace(self.definition, node=inner))
            case ast.FunctionDef(name, decorator_list=[]):
                self._define(name, replace(self.definition, node=node))
            case ast.Assign([ast.Tuple(targets) as target], ast.Tuple(values) as value) if (
                _is_exchange(targets, values)
            ):
                # Each row of a list is still there just once.
                moved = with_leaves(self.value(value), _unshared_list)
                self._assign(self.paired(target, moved))
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                self._assign(self.paired(target, self.value(value)))
            case ast.Assign(targets, value):
                one = self.snapshot(self.value(value))
                if isinstance(one, Array):
                    one = replace(one, shares=one.shares | {UNNAMED})
                self._assign([pair for target in targets for pair in self.paired(target, one)])
            case ast.AugAssign(target, op, value):
                self._update(target, op, value)
            case ast.If():
                self._choice(node)
            case ast.While(orelse=[]):
                self._while(node)
            case ast.For(orelse=[]):
                self._for(node)
            case ast.While() | ast.For():
                self.refuse("a kernel's loop has no 'else'; set a flag before 'break'")
            case ast.Break() | ast.Continue():
                self._jumps[-1] |= self.sharing
                self.write("break" if isinstance(node, ast.Break) else "continue")
            case ast.Return():
                self.write(f"return {', '.join(map(self.text, leaves(self.result(node))))}")
            case ast.Expr(value):
                self.value(value)
                self.refuse("this value is not used, and a kernel's calls have no other effect")
            case _:
                self.refuse(
                    "a kernel has no such statement; "
                    "it has assignments, if, while, for, break, continue, def and return"
                )

    def result(self, node: ast.Return) -> Value:
        """What is returned, whose arrays name all that they share with."""
        value = self.value(node.value) if node.value else Static(None)
        self.check_held(value)
        if not [*leaves(value)] or _has_object(value):
            self.refuse(f"a function must return numbers or arrays, not {described(value)}")
        if self.returns and kind(first := self.returns[0][1]) != kind(value):
            line = self.returns[0][0].lineno
            self.refuse(
                f"this returns {described(value)}, unlike {described(first)} in line {line}"
            )

        def widened(leaf: Leaf) -> Leaf:
            if isinstance(leaf, Scalar):
                return leaf
            return replace(leaf, shares=self.sharing.reach(leaf.shares))

        self.returns.append((node, with_leaves(value, widened)))
        return value

    def check_held(self, value: Value) -> None:
        if isinstance(value, Range | Items | Generator):
            self.refuse(f"{described(value)} cannot be kept: loop over it here, or make it a list")
        for item in value.items if isinstance(value, Tuple) else ():
            self.check_held(item)

    def _define(self, name: str, value: Definition | Value) -> None:
        if self.definition.writes[name] > 1:
            self.refuse(f"{name} stands for no number, and so may be assigned in only one place")
        self.variables[name] = value

    def declare(self, name: str, value: Value) -> Value:
        """Makes a name stand for such a value, and gives what the kernel is to assign."""
        self.check_held(value)
        before, count = self.variables.get(name), itertools.count()
        if self._depth and isinstance(before, Leaf | Tuple) and kind(before) != kind(value):
            now = described(value)
            self.refuse(f"{name} is {described(before)}, and within a block cannot become {now}")
        is_final = self.definition.writes[name] <= 1 or name in self.definition.counters

        def named(leaf: Leaf) -> Leaf:
            if isinstance(leaf, Scalar) and is_final and leaf.constant is not None:
                return leaf
            if isinstance(value, Leaf) and name in self.names:
                text = self.names[name]
            elif (key := (name, next(count))) in self._parts:
                text = self._parts[key]
            else:
                text = self._parts[key] = self.fresh(name)
            if isinstance(leaf, Array):
                return self.named(text, replace(leaf, shares=frozenset([name])))
            if is_final and leaf.is_condition:
                return Scalar(text, low=0, high=1, is_truth=True)
            return replace(leaf, text=text, level=Level.ATOM) if is_final else Scalar(text)

        held = with_leaves(value, named)
        if isinstance(value, Static | Closure):
            self._define(name, held)
        self.variables[name] = held
        return held

    def _assign(self, pairs: _Pairs) -> None:
        """Python works out all values first, and then assigns from the left."""
        names = {it.id: shared(value) for it, value in pairs if isinstance(it, ast.Name)}
        if len(names) == len(pairs):
            self._assign_names([(it.id, value) for it, value in pairs if isinstance(it, ast.Name)])
        else:
            self._check_views(pairs)
            values = [self.snapshot(value) if len(pairs) > 1 else value for _, value in pairs]
            for (target, _), value in zip(pairs, values):
                if isinstance(target, ast.Name):
                    self._assign_names([(target.id, value)])
                else:
                    self._assign_element(target, value)
        self.sharing = self.sharing.assigned(names)

    def _check_views(self, pairs: _Pairs) -> None:
        changed: set[str] = set()
        for target, value in pairs:
            if isinstance(value, Array) and not value.lists and value.shares & changed:
                self.refuse("NumPy would read a view after it has changed; take its copy()")
            if isinstance(target, ast.Subscript):
                changed |= free([target.value])

    def _assign_names(self, pairs: Sequence[tuple[str, Value]]) -> None:
        texts = [self.text(leaf) for _, value in pairs for leaf in leaves(value)]
        held = [leaf for name, value in pairs for leaf in leaves(self.declare(name, value))]
        moves = [(self.text(to), text) for to, text in zip(held, texts)]
        if moves := [it for it in moves if it[0] != unmarked(it[1])]:
            self.write(" = ".join(", ".join(side) for side in zip(*moves)))

    def _changed(self, target: ast.expr) -> str:
        """The name of the array that a target is part of, which must be its only one."""
        while isinstance(target, ast.Subscript):
            target = target.value
        if not isinstance(target, ast.Name):
            self.refuse("a kernel can assign only names, and the elements of its own lists")
        name, whole = target.id, self.value(target)
        if not isinstance(whole, Array):
            self.refuse(f"{name} is {described(whole)}, whose elements cannot be assigned")
        if others := self.sharing.reach(whole.shares) - {name}:
            self.refuse(
                f"this would change {min(others)} too, but a kernel's lists are never shared. "
                f"Make {name} a copy first"
            )
        return name

    def _assign_element(self, target: ast.expr, value: Value) -> None:
        name = self._changed(target)
        if any(isinstance(it, ast.Slice) for it in ast.walk(getattr(target, "value", target))):
            self.refuse("a kernel cannot assign within a slice")
        place = self.value(target)
        if isinstance(place, Scalar):
            return self.store(place, self.number(value))
        # The value may read what is being assigned.
        (copy,) = leaves(self.snapshot(value if isinstance(value, Scalar) else self.array(value)))
        self.store(self.array(place), copy)
        whole = self.array(self.load(name))
        if whole.lists and len(whole.shape) > 1 and shared(copy):
            # A list keeps the row itself, so one of its own rows would now be there twice.
            sources = frozenset("another row" if it == name else it for it in shared(copy))
            self.sharing = self.sharing.assigned({name: sources})

    def _update(self, target: ast.expr, op: ast.operator, operand: ast.expr) -> None:
        before = self.value(target)
        if isinstance(before, Array):
            self._changed(target)
        after = self.operated(op, before, self.value(operand))
        self._assign([(target, after)])

    def _nested(self, nodes: Sequence[ast.stmt]) -> None:
        self._depth += 1
        self.statements(nodes)
        self._depth -= 1

    def _choice(self, node: ast.If) -> None:
        test = self.test(node.test)
        if test.constant is not None:
            return self.statements(node.body if test.constant else node.orelse)
        before = self.sharing
        self.write(f"if {test.text}")
        self._nested(node.body)
        after, self.sharing = self.sharing, before
        with self.aside() as lines:
            self._nested(node.orelse)
        self.sharing |= after
        if _is_one_choice(lines):
            self.lines += [lines[0].replace("if ", "elseif ", 1), *lines[1:]]
            return
        self.write(*["else"] * bool(lines))
        self.lines += lines
        self.write("end")

    def _turns(self, turn: Callable[[], None]) -> None:
        """Writes a loop's body, and again if its end shares more than its start was known to."""
        while True:
            start, variables = self.sharing, dict(self.variables)
            self._jumps.append(start)
            self._depth += 1
            with self.aside() as lines:
                turn()
            self._depth -= 1
            self.sharing |= self._jumps.pop()
            if self.sharing == start:
                self.lines += lines
                return
            self.variables = variables

    def _while(self, node: ast.While) -> None:
        with self.aside() as lines:
            test = self.test(node.test)
        with self.block(f"while {'true' if lines or test.constant else test.text}"):
            if lines:
                self.lines += lines
                self.write(f"if {self.inverted(test).text}", "break", "end")
            self._turns(partial(self.statements, node.body))

    def _for(self, node: ast.For) -> None:
        source = self.value(node.iter)
        if isinstance(source, Generator):
            self.refuse("a loop cannot run over a generator; make it a list")
        if not isinstance(source, Range):
            source = self._steady(source, node)
        counters = [name for name in bound([node.target]) if name in self.definition.counters]
        # The kernel's own counter is exact and has known bounds, but ends with its loop.
        is_counted = isinstance(source, Range) and isinstance(node.target, ast.Name) and counters

        def turn(item: Value) -> None:
            if is_counted:
                self.variables[counters[0]] = item
            else:
                self._assign(self.paired(node.target, item))
            self.statements(node.body)

        with self.iterating(source, self.names[counters[0]] if is_counted else None) as item:
            self._turns(partial(turn, item))
        for name in counters:
            self.variables.pop(name, None)
        self.sharing = self.sharing.assigned(dict.fromkeys(counters, frozenset()))

    def _steady(self, source: Value, node: ast.For) -> Items:
        """A loop's items are worked out turn by turn, so what they are made of must not change."""
        items = self.items(source)
        targets = (it for it in own(node.body) if isinstance(it, ast.Subscript))
        stores = [it.value for it in targets if isinstance(it.ctx, ast.Store)]
        rebound, read = {*bound([node.target, *node.body])}, free([node.iter])
        is_view = isinstance(node.iter, ast.Name) or (
            isinstance(node.iter, ast.Call)
            and all(isinstance(it, ast.Name) for it in node.iter.args)
        )
        changed = rebound & read or (free(stores) & read) - (items.shares if is_view else set())
        if not changed:
            return items
        if items.shares & free(stores):
            self.refuse(f"this loop changes {min(changed)}, which it runs over; loop over a range")
        array = self.collected(items.length, items.item)
        return replace(self.items(array), shares=items.shares)


def _is_exchange(targets: list[ast.expr], values: list[ast.expr]) -> bool:
    is_alike = sorted(map(ast.unparse, targets)) == sorted(map(ast.unparse, values))
    return is_alike and all(isinstance(it, ast.Subscript) for it in targets)


def _unshared_list(leaf: Leaf) -> Leaf:
    return replace(leaf, shares=frozenset()) if isinstance(leaf, Array) and leaf.lists else leaf


def _has_object(value: Value) -> bool:
    parts = value.items if isinstance(value, Tuple) else ()
    return isinstance(value, Closure | Static) or any(map(_has_object, parts))


def _is_one_choice(lines: Sequence[str]) -> bool:
    """Whether the lines are a single `if`, up to its `end`."""
    depth = 0
    for count, line in enumerate(lines, 1):
        word = unmarked(line).partition(" ")[0]
        depth += (word in ("if", "for", "while")) - (word == "end")
        if depth == 0:
            return count == len(lines) and unmarked(lines[0]).startswith("if ")
    return False
