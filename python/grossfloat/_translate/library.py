"""The functions of Python, `math`, `cmath` and NumPy that a kernel has.

A rule takes the writer, and then the values of the call's arguments.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from .. import _bounds
from .._functions import Function
from . import reductions
from .arithmetic import ONE, ZERO
from .arrays import Arrays
from .values import Array, Items, Leaf, Level, Range, Scalar, Static, Tuple, Value, integer

Rule = Callable[..., Value]

_UNARY = """floor ceil trunc sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan
    sinh cosh tanh asinh acosh atanh erf erfc""".split()  # noqa: SIM905
_BINARY = ["fmod", "copysign", "hypot", "atan2"]
_FLOAT, _COMPLEX = (float, np.float64), (complex, np.complex128)

CONSTANTS = {
    id(constant): Scalar(text)
    for text, constants in {
        "pi": (math.pi, cmath.pi, np.pi),
        "exp(1)": (math.e, cmath.e, np.e),
        "(2*pi)": (math.tau, cmath.tau),
        "eps": (_bounds.eps,),
    }.items()
    for constant in constants
}
"""By the identity of Python's floats: these stand for the real numbers, and no other double does."""

FOLDED = Fraction, Decimal, np.finfo
"""These are called at once, on integers and strings."""


def _unary(each: Callable[[Arrays, Scalar], Scalar]) -> Rule:
    return lambda w, x, /: w.mapped(lambda it: each(w, it), x)


def _binary(each: Callable[[Arrays, Scalar, Scalar], Scalar]) -> Rule:
    return lambda w, x, y, /: w.mapped(lambda a, b: each(w, a, b), x, y)


def _builtin(name: str, arity: int = 1) -> Rule:
    if arity == 1:
        return _unary(lambda w, x: w.builtin(name, x))
    if arity == 2:
        return _binary(lambda w, x, y: w.builtin(name, x, y))
    return lambda w, x, y, z, /: w.mapped(lambda *operands: w.builtin(name, *operands), x, y, z)


def _operator(sign: str) -> Rule:
    return _binary(lambda w, x, y: w.operation(sign, x, y))


def _formula(text: str, level: Level) -> Rule:
    def each(w: Arrays, x: Scalar) -> Scalar:
        return Scalar(w.mark() + text.format(w.pinned(x).at(Level.ATOM)), level)

    return _unary(each)


def _whole(name: str) -> Rule:
    """The bounds are integers, so they hold for the result too."""

    def each(w: Arrays, x: Scalar) -> Scalar:
        return x if x.constant is not None else w.builtin(name, x).within(x.low, x.high)

    return _unary(each)


def _abs(w: Arrays, x: Scalar) -> Scalar:
    return w.builtin("abs", x) if x.constant is None else integer(abs(x.constant))


def _float(w: Arrays, x: Value, /) -> Value:
    if not (isinstance(x, Static) and isinstance(x.value, str)):
        return w.number(x)
    try:
        double = float(x.value)
    except ValueError as error:
        w.refuse(str(error))
    return Scalar(str(Decimal(x.value) if math.isfinite(double) else double), Level.SIGN)


def _log(w: Arrays, x: Value, base: Value | None = None, /) -> Value:
    logarithm = w.builtin("log", x)
    return logarithm if base is None else w.operation("/", logarithm, w.builtin("log", base))


def _hypot(w: Arrays, x: Value, y: Value, /, *more: Value) -> Value:
    length = w.builtin("hypot", x, y)
    return _hypot(w, length, *more) if more else length


def _factorial(w: Arrays, n: Value, /) -> Value:
    n = w.pinned(n)
    if n.constant is not None and 0 <= n.constant <= 500:
        return integer(math.factorial(n.constant))
    product = reductions.product(w, Range(integer(2), w.shifted(n, 1), ONE))
    if n.low < 0:
        w.write(f"if {n.text} < 0", f"{product.text} = nan", "end")
    return product


def _of_complex(name: str) -> Rule:
    def each(w: Arrays, x: Scalar) -> Scalar:
        x = w.pinned(x)
        return w.builtin(name, w.complex_of(w.builtin("real", x), w.builtin("imag", x)))

    return _unary(each)


def _where(w: Arrays, test: Value, a: Value, b: Value, /) -> Value:
    return w.mapped(lambda it, x, y: w.scalar(w.chosen(it, lambda: x, lambda: y)), test, a, b)


def _clip(w: Arrays, x: Value, low: Value, high: Value, /) -> Value:
    return w.mapped(lambda it, a, b: w.builtin("min", w.builtin("max", it, a), b), x, low, high)


def _range(w: Arrays, first: Value, stop: Value | None = None, step: Value = ONE, /) -> Range:
    if w.scalar(step).constant == 0:
        w.refuse("a range's step cannot be zero")
    return Range(*map(w.number, (ZERO, first, step) if stop is None else (first, stop, step)))


def _reversed(w: Arrays, value: Value, /) -> Value:
    if isinstance(value, Range) and (step := value.step.constant) in (1, -1):
        return Range(w.shifted(value.stop, -step), w.shifted(value.start, -step), integer(-step))
    items = w.items(value)
    last = integer(items.length - 1)
    return replace(items, item=lambda index: items.item(w.operation("-", last, index)))


def _enumerate(w: Arrays, value: Value, /, start: Value = ZERO) -> Value:
    items, first = w.items(value), w.size(start)
    return replace(items, item=lambda index: Tuple((w.shifted(index, first), items.item(index))))


def _zip(w: Arrays, first: Value, /, *others: Value, strict: Value = ZERO) -> Value:
    sides = [w.items(it) for it in (first, *others)]
    lengths = {it.length for it in sides}
    if w.size(strict) and len(lengths) > 1:
        w.refuse("these differ in length")
    shares = frozenset(name for it in sides for name in it.shares)
    return Items(min(lengths), lambda index: Tuple(tuple(it.item(index) for it in sides)), shares)


def _len(w: Arrays, value: Value, /) -> Value:
    return integer(len(value.items) if isinstance(value, Tuple) else w.items(value).length)


def _list(w: Arrays, value: Value, /) -> Value:
    array = w.array(value)
    return w.sliced(replace(array, lists=max(1, array.lists)), slice(None))


def _copy(w: Arrays, value: Value, /) -> Value:
    return _list(w, value) if w.array(value).lists else _array(w, value)


def _typed(w: Arrays, array: Leaf, dtype: Value | None) -> Value:
    named = dtype.value if isinstance(dtype, Static) else dtype
    if named in _COMPLEX:
        return w.mapped(w.complex_of, array)
    if named is not None and named not in _FLOAT:
        w.refuse("a dtype must be float or complex")
    return array


def _array(w: Arrays, value: Value, /, dtype: Value | None = None) -> Value:
    if isinstance(value, Scalar):
        return _typed(w, value, dtype)
    return _typed(w, replace(w.array(value), lists=0, shares=frozenset()), dtype)


def _asarray(w: Arrays, value: Value, /, dtype: Value | None = None) -> Value:
    if isinstance(value, Array) and not value.lists:
        return _typed(w, value, dtype)
    return _array(w, value, dtype)


def _full(w: Arrays, shape: Value, fill_value: Value, dtype: Value | None = None) -> Value:
    sizes = [shape] if isinstance(shape, Scalar) else w.unpacked(shape)
    return _typed(w, w.filled(tuple(map(w.size, sizes)), fill_value), dtype)


def _filling(fill: Scalar) -> Rule:
    return lambda w, shape, dtype=None: _full(w, shape, fill, dtype)


def _filling_like(fill: Scalar) -> Rule:
    def rule(w: Arrays, like: Value, /, dtype: Value | None = None) -> Value:
        whole = fill if isinstance(like, Scalar) else w.filled(w.array(like).shape, fill)
        return _typed(w, whole, dtype)

    return rule


def _eye(w: Arrays, size: Value, /) -> Value:
    return Array(w.checked_shape(*[w.size(size)] * 2), lambda at: w.operation("==", *at))


def _transposed(w: Arrays, value: Value, /) -> Value:
    array = w.array(value)

    def element(indices: Sequence[Scalar]) -> Scalar:
        return array.element(indices[::-1])

    return Array(array.shape[::-1], element, shares=array.shares)


_BY_NAME: dict[str, Rule] = {name: _builtin(name) for name in _UNARY}
_BY_NAME |= {name: _builtin(name, 2) for name in _BINARY}
_BY_NAME |= {name: _whole(name) for name in ("floor", "ceil", "trunc")}
_BY_NAME |= {
    "fabs": _unary(_abs),
    "isnan": _formula("{0} != {0}", Level.COMPARISON),
    # Real arithmetic cannot compare with an infinity, but knows that x - x is zero.
    "isinf": _formula("{0} == {0} && {0} - {0} != 0", Level.AND),
    "isfinite": _formula("{0} - {0} == 0", Level.COMPARISON),
    "degrees": _formula("{0}*(180/pi)", Level.PRODUCT),
    "radians": _formula("{0}*(pi/180)", Level.PRODUCT),
}
_MATH: dict[str, Rule] = _BY_NAME | {
    "log": _log,
    "hypot": _hypot,
    "pow": _operator("**"),
    "fma": _builtin("fma", 3),
    "remainder": _builtin("remainder", 2),
    "factorial": _factorial,
    "prod": reductions.product,
}
_UFUNCS = _BY_NAME | {f"arc{name[1:]}": _BY_NAME[name] for name in _BY_NAME if name[0] == "a"}
_UFUNCS |= {name: _builtin(name[:3], 2) for name in ("minimum", "maximum")}
_UFUNCS |= {name: _builtin(name, 2) for name in ("fmin", "fmax")}
_UFUNCS |= {"add": _operator("+"), "subtract": _operator("-"), "multiply": _operator("*")}
_UFUNCS |= {"divide": _operator("/"), "floor_divide": _operator("//"), "remainder": _operator("%")}
_UFUNCS |= {
    "power": _operator("**"),
    "float_power": _operator("**"),
    "absolute": _unary(_abs),
    "negative": _unary(Arrays.negated),
    "square": _formula("{0}^2", Level.POWER),
    "reciprocal": _formula("1/{0}", Level.PRODUCT),
    "rint": _whole("nearbyint"),
    "sign": _builtin("sign"),
    "conjugate": _builtin("conj"),
    "rad2deg": _BY_NAME["degrees"],
    "deg2rad": _BY_NAME["radians"],
    "logical_and": _binary(lambda w, a, b: w.joined(True, a, lambda: b)),
    "logical_or": _binary(lambda w, a, b: w.joined(False, a, lambda: b)),
    "logical_not": _unary(Arrays.inverted),
    "matmul": reductions.dot,
}
_PHASE = _formula("atan2(imag({0}), real({0}))", Level.ATOM)

_RULES: dict[Any, Rule] = {getattr(math, it): _MATH[it] for it in _MATH if hasattr(math, it)}
_RULES |= {getattr(cmath, name): _of_complex(name) for name in ("sqrt", "exp", "log")}
_RULES |= dict.fromkeys(_FLOAT, _float)
_RULES |= dict.fromkeys(_COMPLEX, Arrays.complex_of)
_RULES |= {
    abs: _unary(_abs),
    all: reductions.every,
    any: reductions.some,
    bool: _formula("{0} != 0", Level.COMPARISON),
    divmod: lambda w, x, y, /: Tuple((w.binary("//", x, y), w.binary("%", x, y))),
    enumerate: _enumerate,
    int: _whole("trunc"),
    len: _len,
    list: _list,
    max: reductions.extreme("max"),
    min: reductions.extreme("min"),
    pow: _operator("**"),
    range: _range,
    reversed: _reversed,
    round: _whole("nearbyint"),
    sum: reductions.total,
    tuple: lambda w, items, /: Tuple(tuple(w.unpacked(items))),
    zip: _zip,
    cmath.phase: _PHASE,
    np.angle: _PHASE,
    np.arange: lambda w, a, b=None, step=ONE, /: _array(w, _range(w, a, b, step)),
    np.array: _array,
    np.asarray: _asarray,
    np.clip: _clip,
    np.copy: _array,
    np.dot: reductions.dot,
    np.empty: _filling(ZERO),
    np.empty_like: _filling_like(ZERO),
    np.eye: _eye,
    np.full: _full,
    np.imag: _builtin("imag"),
    np.linalg.norm: reductions.norm,
    np.ones: _filling(ONE),
    np.ones_like: _filling_like(ONE),
    np.polyval: reductions.polyval,
    np.real: _builtin("real"),
    np.round: _whole("nearbyint"),
    np.where: _where,
    np.zeros: _filling(ZERO),
    np.zeros_like: _filling_like(ZERO),
    _bounds.mid: _builtin("mid"),
    _bounds.widen: _builtin("widen", 2),
}
_RULES |= {getattr(np, name): rule for name, rule in reductions.NUMPY.items()}

METHODS: dict[str, Rule] = reductions.NUMPY | {"copy": _copy, "dot": reductions.dot}
METHODS |= {"conj": _builtin("conj"), "conjugate": _builtin("conj")}
ATTRIBUTES: dict[str, Rule] = {
    "real": _builtin("real"),
    "imag": _builtin("imag"),
    "T": _transposed,
    "shape": lambda w, x: Tuple(tuple(map(integer, w.array(x).shape))),
    "size": lambda w, x: integer(math.prod(w.array(x).shape)),
}
REDUCERS = all, any, max, min, sum, math.prod
"""These take a list's items one at a time, so its length need not be known."""


def rule_for(function: object) -> Rule | None:
    if isinstance(function, Function):
        name = function.__name__
        return _operator("**") if name == "pow" else _builtin(name, function.arity)
    if isinstance(function, np.ufunc):
        return _UFUNCS.get(function.__name__)
    return next((rule for known, rule in _RULES.items() if known is function), None)
