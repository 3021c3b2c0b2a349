"""Formats, and the answers to cases."""

import json
import math
import operator
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from . import _native
from ._values import as_text, refuse_mask


@dataclass(frozen=True)
class Format:
    """Numbers of 1 to `T+1` digits of `t+1` bits, with an exponent of `exp_bits` bits."""

    t: int = 52
    T: int = 4
    exp_bits: int = 16

    def __post_init__(self) -> None:
        for name in ("t", "T", "exp_bits"):
            object.__setattr__(self, name, count(name, getattr(self, name)))
        _ = self._full

    def __reduce__(self) -> tuple[type["Format"], tuple[int, int, int]]:
        return Format, (self.t, self.T, self.exp_bits)

    @property
    def bits(self) -> int:
        """The significant bits of the longest number."""
        return (self.t + 1) * (self.T + 1)

    def answer(self, case: Mapping[str, Any]) -> dict[str, Any]:
        """What `grossfloat run` answers to this line of a case file. A bad case is a ValueError.

        As in JSON, a float stands for its shortest decimal. Give `x.hex()` for the double itself.
        """
        if not isinstance(case, Mapping):
            raise TypeError(f"a case is a dict, not {type(case).__name__}")
        answer: dict[str, Any] = json.loads(self._full.answer(json.dumps(_plain(case))))
        return answer

    @cached_property
    def _full(self) -> _native.Precision:
        return _native.Precision(self.t, self.T, self.exp_bits)

    def _at(self, digits: int | None, rounding: str) -> _native.Precision:
        return self._full.at(self.T + 1 if digits is None else count("digits", digits), rounding)


def count(name: str, value: int) -> int:
    """A whole number that the native code can take, and then hold to its own limits."""
    whole = operator.index(value)
    if not 0 <= whole < 2**32:
        raise ValueError(f"{name} is out of range: {whole}")
    return whole


def _plain(value: object) -> object:
    """The value in JSON's own types."""
    if isinstance(value, np.ndarray | np.generic):
        refuse_mask(value)
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and math.isfinite(value):
        return value
    if isinstance(value, int) and value.bit_length() <= 128:
        return value
    return None if value is None else as_text(value)


DEFAULT = Format()
