"""A kernel's inputs and outputs, between arrays of their own shapes and rows of real numbers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._entries import exactly, parts


@dataclass(frozen=True)
class Column:
    name: str
    shape: tuple[int, ...]
    is_complex: bool

    @property
    def real_shape(self) -> tuple[int, ...]:
        return self.shape + (2,) * self.is_complex

    @property
    def width(self) -> int:
        return math.prod(self.real_shape)

    def split(self, values: Any, advice: str) -> tuple[NDArray[Any], tuple[int, ...]]:
        """An input's real numbers, and the shape of its rows."""
        try:
            array = parts(values) if self.is_complex else exactly(values)
        except TypeError:
            if not self.is_complex and np.iscomplexobj(values):
                raise TypeError(f"{self.name} is a real input; {advice}") from None
            raise
        given = array.shape[: array.ndim - self.is_complex]
        rank = len(given) - len(self.shape)
        if rank < 0 or given[rank:] != self.shape:
            raise ValueError(f"{self.name} has the shape {given}, which must end in {self.shape}")
        return array, given[:rank]

    def join(self, reals: NDArray[Any], rows: tuple[int, ...]) -> NDArray[Any]:
        """An output, from a row of real numbers for each of the kernel's rows."""
        if not self.is_complex:
            return reals.reshape(rows + self.shape)
        if reals.dtype == np.float64:
            return reals.view(np.complex128).reshape(rows + self.shape)
        pairs = np.empty(reals.size // 2, [("re", reals.dtype), ("im", reals.dtype)])
        pairs["re"], pairs["im"] = reals.reshape(-1, 2).T
        return pairs.reshape(rows + self.shape)
