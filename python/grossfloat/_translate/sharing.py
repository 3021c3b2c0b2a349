"""Which names may stand for the same list.

Python's assignment shares a list, and a kernel's copies it. The two agree as long as no list is
changed in place while it has a second name, so that is what is refused.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

UNNAMED = "#"
"""Starts the label of a list that has no name yet, and may get two in one statement."""


@dataclass(frozen=True)
class Sharing:
    pairs: frozenset[frozenset[str]] = frozenset()

    def __or__(self, other: Sharing) -> Sharing:
        return Sharing(self.pairs | other.pairs)

    def reach(self, names: Iterable[str]) -> frozenset[str]:
        """These names, and all that may share a list with one of them."""
        given = frozenset(names)
        return given.union(*(pair for pair in self.pairs if pair & given))

    def assigned(self, sources: Mapping[str, frozenset[str]]) -> Sharing:
        """After each key is bound, all at once, to a value that shares with these names."""
        pairs = {pair for pair in self.pairs if pair.isdisjoint(sources)}
        for name, shares in sources.items():
            others = self.reach(shares) - sources.keys()
            pairs |= {frozenset([name, it]) for it in others if not it.startswith(UNNAMED)}
        for one, other in itertools.combinations(sources, 2):
            if self.reach(sources[one]) & sources[other]:
                pairs.add(frozenset([one, other]))
        return Sharing(frozenset(pairs))
