"""Exact products and proven solutions, for arrays."""

import operator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._entries import Doubles, Gathered, doubles, exactly, for_native
from ._format import DEFAULT, Format

# Terms that are copied at a time: few enough for a cache, and Ctrl-C is seen between two lots.
_LOT = 1 << 15
_MAX_BITS = 1_000_000


class SolveError(np.linalg.LinAlgError):
    """The matrix is singular, or the format cannot give the accuracy that was asked for."""


def dot(x: ArrayLike, y: ArrayLike) -> Any:
    """`numpy.dot`, with each entry the exact result, rounded once to `float64`."""
    gathered = Gathered(DEFAULT)
    product = _dot(doubles(x), doubles(y), gathered)
    gathered.warn("Number.dot")
    return product


def matmul(a: ArrayLike, b: ArrayLike) -> Any:
    """`numpy.matmul`, with each entry the exact result, rounded once to `float64`."""
    x, y, gathered = doubles(a), doubles(b), Gathered(DEFAULT)
    if x.ndim == 0 or y.ndim == 0 or x.shape[-1] != y.shape[max(y.ndim - 2, 0)]:
        raise ValueError(f"cannot multiply shapes {x.shape} and {y.shape}")
    if min(x.ndim, y.ndim) == 1 or y.ndim == 2:
        product = _dot(x, y, gathered)
    else:
        x, y = _stacked(x, y)
        product = np.empty(x.shape[:-1] + y.shape[-1:])
        for index in np.ndindex(x.shape[:-2]):
            product[index] = _product(x[index], y[index], gathered)
    gathered.warn("Number.dot")
    return product


def solve(
    a: Any, b: Any, bits: int = 53, *, format: Format = DEFAULT, exact: bool = False
) -> NDArray[Any]:
    """`numpy.linalg.solve`, with each entry proven to `bits` bits and then rounded to `float64`.

    With `exact`, the solution is an array of `Number`, which keeps all of those bits.
    Integers, texts, `Number`, `Fraction` and `Decimal` are read without passing through doubles.
    An entry that cannot be told from zero is 0, and under `2**-bits` of its column's largest.
    """
    x, y, gathered = exactly(a), exactly(b), Gathered(format)
    if not 1 <= operator.index(bits) <= _MAX_BITS:
        raise ValueError(f"bits is {bits}, but must be 1 to {_MAX_BITS}")
    if x.ndim < 2 or x.shape[-1] != x.shape[-2]:
        raise np.linalg.LinAlgError(f"the matrix must be square, but has the shape {x.shape}")
    if y.ndim == 0 or y.shape[max(y.ndim - 2, 0)] != x.shape[-1]:
        raise ValueError(f"a right-hand side of shape {y.shape} does not suit {x.shape}")
    x, sides = _stacked(x, y[:, None] if y.ndim == 1 else y)
    solution, shape = np.empty(sides.shape, object if exact else np.float64), sides.shape[-2:]
    for index in np.ndindex(x.shape[:-2]) if solution.size else ():
        system = for_native(x[index]), for_native(sides[index])
        found, problem = _native.solve(format._full, *system, shape, bits, bool(exact))
        if problem:
            raise SolveError(f"cannot reach {bits} bits at {format}: {problem}")
        solution[index] = gathered.take(found).reshape(shape)
    gathered.warn("exact=True")
    return solution[..., 0] if y.ndim == 1 else solution


def _dot(a: Doubles, b: Doubles, gathered: Gathered) -> Any:
    if a.ndim == 0 or b.ndim == 0:
        return a * b
    b_terms = np.moveaxis(b, max(b.ndim - 2, 0), 0)
    if a.shape[-1] != len(b_terms):
        raise ValueError(f"shapes {a.shape} and {b.shape} are not aligned")
    if a.ndim == b.ndim == 1:
        total = _native.DoubleSum()
        for start in range(0, len(a), _LOT):
            total.add_products(a[start : start + _LOT].tobytes(), b[start : start + _LOT].tobytes())
        return gathered.take(total.rounded())[0]
    outer, inner, terms = a.shape[:-1], b_terms.shape[1:], len(b_terms)
    rows, columns = int(np.prod(outer)), int(np.prod(inner))
    product = _product(a.reshape(rows, terms), b_terms.reshape(terms, columns), gathered)
    return product.reshape(outer + inner)


def _stacked(x: NDArray[Any], y: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Two stacks of matrices, broadcast against each other."""
    stack = np.broadcast_shapes(x.shape[:-2], y.shape[:-2])
    return np.broadcast_to(x, stack + x.shape[-2:]), np.broadcast_to(y, stack + y.shape[-2:])


def _product(x: Doubles, y: Doubles, gathered: Gathered) -> Doubles:
    entries = _native.matmul(x.tobytes(), x.shape, y.tobytes(), y.shape)
    return gathered.take(entries).reshape(len(x), y.shape[1]).copy()
