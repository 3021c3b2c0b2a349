"""Kernels over arrays."""

from __future__ import annotations

import os
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import doubles
from ._design import Design
from ._format import DEFAULT, Format, count
from ._number import _made
from ._values import as_text


@dataclass(frozen=True)
class Outcomes:
    """Arrays in the shape of the inputs. `outcomes["x"]` is short for `outcomes.outputs["x"]`."""

    outputs: dict[str, NDArray[Any]]
    """NaN wherever the status is not `ok`."""
    status: NDArray[np.str_]
    """`ok`, `step_limit` or `uncertain`."""
    digits: NDArray[np.int_]
    """`prec` at the end."""

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.outputs[name]


@dataclass(frozen=True)
class Packets:
    """A kernel as an engine takes it, in beats of 64 bits. Every tag is 0."""

    load: list[list[int]]
    """The packets that load the program, its constants and its setup, in order."""
    row_header: int
    """The first beat of a row's packet, which its inputs follow."""


class Kernel:
    """A small program that is run once for each element of its inputs, on all cores."""

    def __init__(
        self,
        source: str,
        *,
        digits: int | None = None,
        bits: int | None = None,
        format: Format = DEFAULT,
        max_steps: int | None = None,
        fpcore: bool = False,
        core: str | None = None,
    ) -> None:
        """Compiles for floating point at `digits` digits, or for outputs proven to `bits` bits."""
        if digits is not None and bits is not None:
            raise ValueError("give digits or bits, not both")
        if core is not None and not fpcore:
            raise ValueError("core needs fpcore=True")
        self._format = format
        self._compiled = _native.Kernel(
            source,
            fpcore,
            core,
            format._at(digits, "rne"),
            None if bits is None else count("bits", bits),
            None if max_steps is None else count("max_steps", max_steps),
        )
        for warning in self._compiled.warnings:
            warnings.warn(warning, stacklevel=2)

    @staticmethod
    def read(path: str | os.PathLike[str], **options: Any) -> Kernel:
        """Compiles a file. One whose name ends in `.fpcore` is FPCore."""
        raw = Path(path).read_bytes()
        source = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return Kernel(source, **{"fpcore": Path(path).suffix.lower() == ".fpcore", **options})

    @property
    def inputs(self) -> list[str]:
        return self._compiled.inputs

    @property
    def outputs(self) -> list[str]:
        return self._compiled.outputs

    def __call__(self, /, *inputs: Any, **named: Any) -> Outcomes:
        """Runs on inputs that broadcast together, and gives the outputs as the nearest doubles.

        Arrays of strings, `Number`, `Fraction` or `Decimal` are read without passing through doubles.
        """
        return self._run(inputs, named, exact=False)

    def exact(self, /, *inputs: Any, **named: Any) -> Outcomes:
        """The same, with the outputs whole, as arrays of `Number`."""
        return self._run(inputs, named, exact=True)

    def packets(self, folder: str | os.PathLike[str]) -> Packets:
        """For the engine that was generated into `folder`. It must have the kernel's operations."""
        design = Design.read(folder)
        if design.arch != "engine":
            raise ValueError(f"{folder}: kernels run on the engine, and this is {design.arch}")
        at = design.format._full
        return Packets(*self._compiled.packets(at, design.ops, design.lanes, design.cores))

    def _run(self, inputs: tuple[Any, ...], named: dict[str, Any], exact: bool) -> Outcomes:
        rest = self.inputs[len(inputs) :]
        if len(inputs) > len(self.inputs) or set(named) != set(rest):
            raise TypeError(f"the kernel takes each of these once: {', '.join(self.inputs)}")
        columns = np.broadcast_arrays(*map(_column, [*inputs, *(named[name] for name in rest)]))
        shape, rows = (columns[0].shape, columns[0].size) if columns else ((), 1)
        if all(column.dtype == np.float64 for column in columns):
            table = np.stack(columns, axis=-1).tobytes() if columns else b""
            status, digits, nearest, whole = self._compiled.run_doubles(rows, table, exact)
        else:
            by_row = zip(*(column.flat for column in columns), strict=True)
            texts = [as_text(cell) for row in by_row for cell in row]
            status, digits, nearest, whole = self._compiled.run_texts(rows, texts, exact)
        numbers = np.array([_made(value, self._format) for value in whole], dtype=object)
        found = (numbers if exact else np.frombuffer(nearest)).reshape(*shape, len(self.outputs))
        return Outcomes(
            {name: found[..., index].copy() for index, name in enumerate(self.outputs)},
            np.array(status, dtype=np.str_).reshape(shape),
            np.array(digits, dtype=np.int_).reshape(shape),
        )


def _column(values: Any) -> NDArray[Any]:
    """Doubles where they hold the values, and otherwise the values themselves."""
    array = np.asarray(values)
    if array.dtype.kind in "UO" or (array.dtype.kind == "f" and array.itemsize > 8):
        return array
    try:
        return doubles(array)
    except ValueError:
        return array
