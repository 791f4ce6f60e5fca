"""f and g of a kind without a closed form, from its tables of gains f(B + x) − f(B)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...coefficients import Floats, mu_by_size
from ...objectives import Objective
from ...objectives.blocks import blocks
from ...sets import Ints, Set, all_subsets, minus, plus
from ..base import Potential
from ..definitions import PlainValue, SubsetSum, subsets_of

#: How many gains are kept from earlier sets, unless one set's table is already larger.
CACHED_GAINS = 2**22
_ROW_OVERHEAD = 40  # a cached row's key and header take about as much memory as this many gains


class BatchedValue(PlainValue):
    """f, a row of candidates at a time."""

    batched = True

    def added(self, members: Set, candidates: Ints) -> Floats:
        everything = np.ones((1, len(members)), dtype=bool)
        return self.value(members) + self.objective.gains(members, everything, candidates)[0]


class CallCounter:
    """Counts the values of f that `SubsetSum` would ask for, so that `TabledSum` can report the same number.

    That is each subset once, until the memory is full and starts anew. Only the subsets of *insiders*, the elements
    that were members so far, are listed. Any other element has a bit for each listed subset that it was added to, so
    one operation counts all the subsets of members + x.
    """

    def __init__(self) -> None:
        self.count = 0
        self._forget()

    def _forget(self) -> None:
        self._full_at = self.count + SubsetSum.MEMORY
        self._insiders: set[int] = set()
        self._listed: dict[Set, int] = {(): 0}
        self._added_to: dict[int, int] = {}
        self._members: Set = ()
        self._bits = 1

    def _list_subsets(self, members: Set) -> list[int]:
        """Count the new subsets of `members`, and return the positions of all."""
        listed = self._listed
        for x in {*members} - self._insiders:
            self._insiders.add(x)
            bits = map(int, reversed(f"{self._added_to.pop(x, 0):b}"))
            for subset in list(compress(listed, bits)):
                listed[plus(subset, x)] = len(listed)
        before = len(listed)
        positions = [listed.setdefault(subset, len(listed)) for subset in subsets_of(members)]
        self.count += len(listed) - before
        return positions

    def ask(self, members: Set, x: int | None = None) -> None:
        """Count the subsets of members + x."""
        if self.count >= self._full_at:
            self._forget()
        if x is None or x in self._insiders or x in members:
            self._list_subsets(members if x is None else plus(members, x))
            return
        if members != self._members:
            packed = np.packbits(np.bincount(self._list_subsets(members)) > 0, bitorder="little")
            self._members, self._bits = members, int.from_bytes(packed.tobytes(), "little")
        known = self._added_to.get(x, 0)
        self._added_to[x] = known | self._bits
        self.count += (self._bits & ~known).bit_count()


class _SwapValues(NamedTuple):
    """g(members − out + x) for every element x. `rest` is members − out."""

    members: Set
    out: int
    rest: Set
    values: Floats


class TabledSum(Potential):
    """g(A + x) = g(A) + Σ_B m(|A|, |B|)·(f(B + x) − f(B)), from a row of gains per subset B.

    It works out a row of swaps at once, but is not `batched`: calls of f count only up to the swap that is taken.
    """

    def __init__(self, objective: Objective, c: float, size: int) -> None:
        self.objective, self.c = objective, c
        self._plain, self._counter = SubsetSum(objective, c), CallCounter()
        self._everything = np.arange(objective.n)
        self._gains: dict[Set, Floats] = {}
        self._max_rows = max(2**size, CACHED_GAINS // (objective.n + _ROW_OVERHEAD))
        self._swaps: _SwapValues | None = None

    def _count(self, members: Set, candidates: Iterable[int | None]) -> None:
        """Count the calls of f for members + x, for each candidate x. None stands for `members` alone."""
        for x in candidates:
            self._counter.ask(members, x)
        self.f_calls = self._counter.count

    def _weights(self, size: int) -> Floats:
        """m(|A|, |B|) for every subset B of a set A of this size, in the order of `all_subsets`."""
        if size == 0:
            return np.ones(1)
        by_size = mu_by_size(size, self.c) / [math.comb(size, b) for b in range(size + 1)]
        return by_size[all_subsets(size).sum(axis=1)]

    def _all_added(self, members: Set, around: Set) -> Floats:
        """g(members + x) for every x. If the cache is full, only the gains on subsets of `around` are kept."""
        subsets = subsets_of(members)
        new = [row for row, subset in enumerate(subsets) if subset not in self._gains]
        if len(self._gains) + len(new) > self._max_rows:
            self._gains = {subset: self._gains[subset] for subset in subsets_of(around) if subset in self._gains}
        for block in blocks(len(new), self.objective.n // 16):
            table = self.objective.gains(members, all_subsets(len(members))[new[block]], self._everything)
            self._gains.update((subsets[row], gains.copy()) for row, gains in zip(new[block], table, strict=True))
        weights, total = self._weights(len(members)), np.zeros(self.objective.n)
        for block in blocks(len(subsets), self.objective.n):
            total += np.einsum("b,bx->x", weights[block], np.array([self._gains[each] for each in subsets[block]]))
        return self._plain.value(members) + total

    def value(self, members: Set) -> float:
        self._count(members, [None])
        return self._plain.value(members)

    def added(self, members: Set, candidates: Ints) -> Floats:
        for block in blocks(len(candidates), 2 ** len(members)):
            self._count(members, candidates[block].tolist())
        if len(candidates) >= self.objective.n / 8:  # so many that gains of all elements, which are cached, pay off
            return self._all_added(members, members)[candidates]
        table = self.objective.gains(members, all_subsets(len(members)), candidates)
        return self._plain.value(members) + np.einsum("b,bx->x", self._weights(len(members)), table)

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        if self._swaps is None or self._swaps.out != out or self._swaps.members != members:
            rest = minus(members, out)
            self._swaps = _SwapValues(members, out, rest, self._all_added(rest, members))
        self._count(self._swaps.rest, candidates.tolist())
        return self._swaps.values[candidates]
