"""A kernel's text, and the way back from its places to those of the Python source.

While it is written, the text holds a mark wherever the place changes.
"""

from __future__ import annotations

import bisect
import re
from collections.abc import Iterable, Sequence

from .source import Place

_MARK = re.compile(r"\0(\d+)\0")


def mark(index: int) -> str:
    return f"\0{index}\0"


def unmarked(text: str) -> str:
    return _MARK.sub("", text)


class Listing:
    def __init__(
        self, lines: Iterable[str], places: Sequence[Place], names: dict[str, str]
    ) -> None:
        """Each line starts with a mark. `names` has Python's name for each input and output."""
        self.names, self.source = names, ""
        self._starts: list[tuple[int, int]] = []
        self._places: list[Place] = []
        depth = 0
        for number, line in enumerate(lines, 1):
            word = unmarked(line).partition(" ")[0]
            depth -= word in ("end", "else", "elseif")
            text, pieces = "  " * depth, _MARK.split(line)
            for index, piece in zip(pieces[1::2], pieces[2::2]):
                self._starts.append((number, len(text) + 1))
                self._places.append(places[int(index)])
                text += piece
            self.source += text + "\n"
            depth += word in ("if", "else", "elseif", "for", "while", "function")

    def place(self, line: int, column: int) -> Place:
        return self._places[max(0, bisect.bisect(self._starts, (line, column)) - 1)]
