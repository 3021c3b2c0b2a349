"""Dynamic-precision floating point, and the FPGA hardware that computes it.

>>> import grossfloat
>>> float(grossfloat.dot([1e100, 1, -1e100], [1, 1, 1]))
1.0
"""

from ._arrays import SolveError, dot, matmul, solve
from ._bounds import eps, mid, widen
from ._decorator import kernel
from ._format import Format
from ._functions import (
    acos,
    acosh,
    asin,
    asinh,
    atan,
    atan2,
    atanh,
    cbrt,
    ceil,
    copysign,
    cos,
    cosh,
    erf,
    erfc,
    exp,
    exp2,
    expm1,
    fdim,
    floor,
    fma,
    fmod,
    hypot,
    log,
    log1p,
    log2,
    log10,
    nearbyint,
    remainder,
    sign,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
    trunc,
)

# These two are not in `__all__`, where they would hide Python's own.
from ._functions import pow as pow
from ._functions import round as round
from ._hardware import generate
from ._kernel import Kernel, Outcomes, Packets, Why
from ._native import VERSION
from ._number import Number

__version__ = VERSION
__all__ = [
    "Format",
    "Kernel",
    "Number",
    "Outcomes",
    "Packets",
    "SolveError",
    "Why",
    "acos",
    "acosh",
    "asin",
    "asinh",
    "atan",
    "atan2",
    "atanh",
    "cbrt",
    "ceil",
    "copysign",
    "cos",
    "cosh",
    "dot",
    "eps",
    "erf",
    "erfc",
    "exp",
    "exp2",
    "expm1",
    "fdim",
    "floor",
    "fma",
    "fmod",
    "generate",
    "hypot",
    "kernel",
    "log",
    "log1p",
    "log2",
    "log10",
    "matmul",
    "mid",
    "nearbyint",
    "remainder",
    "sign",
    "sin",
    "sinh",
    "solve",
    "sqrt",
    "tan",
    "tanh",
    "trunc",
    "widen",
]
