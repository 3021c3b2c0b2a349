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
from ._design import Design
from ._entries import Gathered, exactly, for_native
from ._format import DEFAULT, Format, count
from ._memory import ensure_room, share_one_heap_under_a_limit

# The inputs and outputs that cross at a time, so that only the arrays grow with the count of rows.
_LOT = 1 << 15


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
        columns = np.broadcast_arrays(*map(exactly, [*inputs, *(named[name] for name in rest)]))
        shape, rows = (columns[0].shape, columns[0].size) if columns else ((), 1)
        outputs = {name: np.empty(rows, object if exact else np.float64) for name in self.outputs}
        status, digits = np.full(rows, "ok"), np.empty(rows, np.int_)
        gathered, width = Gathered(self._format), len(self.outputs)
        step = max(1, _LOT // max(1, len(columns) + width))
        share_one_heap_under_a_limit()
        for start in range(0, rows, step):
            size, lot = min(step, rows - start), slice(start, start + step)
            entries = [for_native(column.flat[lot]) for column in columns]
            ensure_room()
            failed, lengths, results = self._compiled.run(size, entries, exact)
            digits[lot] = np.frombuffer(lengths, np.uint16)
            found = gathered.take(results).reshape(size, width)
            for name, column in zip(self.outputs, found.T, strict=True):
                outputs[name][lot] = column
            for name, places in failed.items():
                status = status.astype(np.promote_types(status.dtype, f"U{len(name)}"), copy=False)
                status[lot][places] = name
        gathered.warn("Kernel.exact", stacklevel=4)
        shaped = {name: column.reshape(shape) for name, column in outputs.items()}
        return Outcomes(shaped, status.reshape(shape), digits.reshape(shape))
