"""Dynamic-precision floating point, and the FPGA hardware that computes it.

>>> import grossfloat
>>> float(grossfloat.dot([1e100, 1, -1e100], [1, 1, 1]))
1.0
"""

from ._arrays import SolveError, dot, matmul, solve
from ._format import Format
from ._hardware import generate
from ._kernel import Kernel, Outcomes, Packets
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
    "dot",
    "generate",
    "matmul",
    "solve",
]
