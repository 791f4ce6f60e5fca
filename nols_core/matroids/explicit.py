"""A matroid given by a list of its bases."""

from __future__ import annotations

from collections.abc import Sequence

from ..progress import tick
from ..sets import Set, minus
from .base import Matroid


class Explicit(Matroid):
    """A set is independent if one of the listed bases holds it."""

    def __init__(self, n: int, bases: Sequence[Set]) -> None:
        super().__init__(n)
        self.listed = tuple(bases)
        self._holders = [0] * n  # per element, a bit for each base that holds it
        for index, base in enumerate(bases):
            for x in base:
                self._holders[x] |= 1 << index

    def is_independent(self, members: Set) -> bool:
        common = -1  # every bit set: every base holds the empty set
        for x in members:
            common &= self._holders[x]
        return common != 0

    def why_dependent(self, circuit: Set) -> str:
        return "no listed base holds " + ("it" if len(circuit) == 1 else "them all")

    def exchange_failure(self) -> tuple[Set, Set, int] | None:
        """Bases A, B and a ∈ A − B such that no b ∈ B − A makes A − a + b a base, if there are any."""
        # Per set A − a, a bit for each base that holds some element which completes that set to a base.
        can_complete: dict[Set, int] = {}
        for base in self.listed:
            tick()
            for a in base:
                rest = minus(base, a)
                can_complete[rest] = can_complete.get(rest, 0) | self._holders[a]
        every_base = (1 << len(self.listed)) - 1
        for base in self.listed:
            for a in base:
                failing = every_base & ~can_complete[minus(base, a)]
                if failing:
                    lowest_bit = failing & -failing
                    return base, self.listed[lowest_bit.bit_length() - 1], a
        return None
