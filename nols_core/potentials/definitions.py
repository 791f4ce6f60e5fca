"""f and g as the paper defines them, for any objective."""

from __future__ import annotations

import math
from functools import lru_cache

from ..coefficients import Floats, weight_by_size
from ..objectives import Objective
from ..sets import Set, all_subsets
from .base import Potential


class PlainValue(Potential):
    """f itself, through its oracle."""

    def __init__(self, objective: Objective) -> None:
        self.objective = objective

    def value(self, members: Set) -> float:
        return self.objective.value(members)


@lru_cache(maxsize=64)
def subset_coefficients(size: int, c: float) -> Floats:
    """m(|A|−1, |B|−1) for every B ⊆ A, in the order of `all_subsets`."""
    each = weight_by_size(size, c) / [math.comb(size, b) for b in range(size + 1)]
    return each[all_subsets(size).sum(axis=1)]


def subsets_of(members: Set) -> list[Set]:
    """Every subset of `members`, in the order of `all_subsets`."""
    subsets: list[Set] = [()]
    for x in members:
        subsets += [(*subset, x) for subset in subsets]
    return subsets


class SubsetSum(Potential):
    """g by its definition, Σ_B m(|A|−1, |B|−1)·f(B), asking for each f(B) once."""

    #: With more values of f than this in memory, it forgets them all.
    MEMORY = 500_000

    def __init__(self, objective: Objective, c: float) -> None:
        self.objective, self.c = objective, c
        self._known: dict[Set, float] = {(): 0.0}

    def value(self, members: Set) -> float:
        if len(self._known) > self.MEMORY:
            self._known = {(): 0.0}
        known, subsets = self._known, subsets_of(members)
        new = [row for row, subset in enumerate(subsets) if subset not in known]
        if new:
            values = self.objective.values(members, all_subsets(len(members))[new])
            known.update(zip((subsets[row] for row in new), values.tolist(), strict=True))
            self.f_calls += len(new)
        return float(subset_coefficients(len(members), self.c) @ [known[subset] for subset in subsets])
