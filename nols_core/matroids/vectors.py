"""The linear matroid. `spans` does its arithmetic."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ..sets import Bools, Ints, Set
from .base import Matroid
from .spans import Spans


def _integer_multiple(vector: Sequence[Fraction], prime: int | None) -> list[int]:
    """A multiple of the vector that has only integers, and so the same span. Over the rationals, the smallest."""
    scale = math.lcm(*(entry.denominator for entry in vector))
    row = [entry.numerator * (scale // entry.denominator) for entry in vector]
    if prime or not any(row):
        return row
    common = math.gcd(*row)
    return [entry // common for entry in row]


class Vectors(Matroid):
    """The linear matroid: vectors over the rationals or modulo a prime, in exact arithmetic."""

    def __init__(self, vectors: Sequence[Sequence[Fraction]], prime: int | None = None) -> None:
        super().__init__(len(vectors))
        self.vectors = tuple(tuple(vector) for vector in vectors)
        self.prime = prime
        self._spans = Spans([_integer_multiple(vector, prime) for vector in self.vectors], prime)
        self._independent = lru_cache(maxsize=2048)(self._spans.independent)

    def is_independent(self, members: Set) -> bool:
        return self._independent(members)

    def addable(self, members: Set, candidates: Ints) -> Bools:
        return self._spans.outside(members, candidates)

    def why_dependent(self, circuit: Set) -> str:
        field = f" modulo {self.prime}" if self.prime else ""
        return ("the vector is zero" if len(circuit) == 1 else "each vector is a combination of the others") + field
