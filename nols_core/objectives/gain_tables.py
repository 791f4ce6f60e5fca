"""f and g of a kind without a closed form, from its tables of gains f(B + x) − f(B)."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..coefficients import Floats, mu_by_size
from ..potentials import PlainValue, Potential, SubsetSum, subsets_of
from ..sets import Ints, Set, all_subsets, minus
from .blocks import blocks

if TYPE_CHECKING:
    from .base import Objective

SPARE_GAINS = 2**22  # kept from earlier sets, where one set's table is smaller than this


class BatchedValue(PlainValue):
    """f, a row of candidates at a time."""

    batched = True

    def added(self, members: Set, candidates: Ints) -> Floats:
        everything = np.ones((1, len(members)), dtype=bool)
        return self.value(members) + self.objective.gains(members, everything, candidates)[0]


class Tally:
    """How many values of f `SubsetSum` would ask for: each subset once, until its memory is full and starts anew.

    A subset is known by the sum of its elements' 64-bit codes. A clash could cost a count, but never a value.
    """

    def __init__(self, n: int) -> None:
        self.count = 0
        self._codes = np.random.default_rng(0).integers(-(2**63), 2**63, n)
        self._seen = {0}
        self._members: Set | None = None
        self._subsets: NDArray[np.int64] = np.zeros(1, np.int64)

    def ask(self, members: Set, x: int) -> None:
        """Count the subsets of members + x."""
        if len(self._seen) > SubsetSum.MEMORY:
            self._seen, self._members = {0}, None
        before = len(self._seen)
        if members != self._members:
            self._members, self._subsets = members, all_subsets(len(members)) @ self._codes[list(members)]
            self._seen.update(self._subsets.tolist())
        self._seen.update((self._subsets + self._codes[x]).tolist())
        self.count += len(self._seen) - before


class TabledSum(Potential):
    """g(A + x) = g(A) + Σ_B m(|A|, |B|)·(f(B + x) − f(B)), from a row of gains per subset B.

    It works out a row of swaps at once, but is not `batched`: calls of f count only up to the swap that is taken.
    """

    def __init__(self, objective: Objective, c: float, size: int) -> None:
        self.objective, self.c = objective, c
        self._plain, self._tally = SubsetSum(objective, c), Tally(objective.n)
        self._everything = np.arange(objective.n)
        self._gains: dict[Set, Floats] = {}
        self._room = max(2**size, SPARE_GAINS // (objective.n + 40))  # a row's key and header take about 40 entries
        self._row: tuple[Set, int, Set, Floats] | None = None

    def _count(self, members: Set, candidates: list[int]) -> None:
        for x in candidates:
            self._tally.ask(members, x)
        self.f_calls = self._tally.count

    def _weights(self, size: int) -> Floats:
        each = mu_by_size(size, self.c) / [math.comb(size, b) for b in range(size + 1)]
        return (each if size else np.ones(1))[all_subsets(size).sum(axis=1)]

    def _all_added(self, members: Set, around: Set) -> Floats:
        """g(members + x) for every x. If room runs out, only the gains on subsets of `around` are kept."""
        subsets = subsets_of(members)
        new = [row for row, subset in enumerate(subsets) if subset not in self._gains]
        if len(self._gains) + len(new) > self._room:
            self._gains = {subset: self._gains[subset] for subset in subsets_of(around) if subset in self._gains}
        for block in blocks(len(new), self.objective.n // 16):
            table = self.objective.gains(members, all_subsets(len(members))[new[block]], self._everything)
            self._gains.update((subsets[row], gains.copy()) for row, gains in zip(new[block], table, strict=True))
        weights, total = self._weights(len(members)), np.zeros(self.objective.n)
        for block in blocks(len(subsets), self.objective.n):
            total += np.einsum("b,bx->x", weights[block], np.array([self._gains[each] for each in subsets[block]]))
        return self._plain.value(members) + total

    def value(self, members: Set) -> float:
        self._count(members[:-1], list(members[-1:]))
        return self._plain.value(members)

    def added(self, members: Set, candidates: Ints) -> Floats:
        for block in blocks(len(candidates), 2 ** len(members)):
            self._count(members, candidates[block].tolist())
        if 8 * len(candidates) >= self.objective.n:
            return self._all_added(members, members)[candidates]
        table = self.objective.gains(members, all_subsets(len(members)), candidates)
        return self._plain.value(members) + np.einsum("b,bx->x", self._weights(len(members)), table)

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        if self._row is None or self._row[:2] != (members, out):
            rest = minus(members, out)
            self._row = members, out, rest, self._all_added(rest, members)
        _, _, rest, values = self._row
        self._count(rest, candidates.tolist())
        return values[candidates]
