"""Weighted coverage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..caching import cached_property
from ..coefficients import Floats
from ..sets import Bools, Ints, Set
from .base import IntegerProgram, SumOverClients

_MAX_DENSE_ENTRIES = 20_000


class Coverage(SumOverClients):
    """The weight of the points that the chosen sets cover."""

    has_closed_form = True

    def __init__(self, covers: Sequence[Ints], weights: Floats, points: Sequence[str]) -> None:
        super().__init__(len(covers))
        self.covers, self.weights, self.points = covers, weights, points
        self.width = len(weights)
        self.program_size = sum(map(len, covers)) + self.width

    @cached_property
    def incidence(self) -> Any:
        """The 0/1 matrix with a row per set and a column per point. It is dense while small, and else sparse."""
        sizes = [len(points) for points in self.covers]
        flat = self._flat(range(self.n))
        if self.n * self.width <= _MAX_DENSE_ENTRIES:
            dense = np.zeros((self.n, self.width))
            dense[np.repeat(np.arange(self.n), sizes), flat] = 1
            return dense
        from scipy.sparse import csr_array

        starts = np.cumsum([0, *sizes], dtype=np.int32)
        return csr_array((np.ones(len(flat)), flat.astype(np.int32), starts), shape=(self.n, self.width))

    @cached_property
    def by_point(self) -> Any:
        """The incidence again, stored so that columns are quick to take."""
        return self.incidence if isinstance(self.incidence, np.ndarray) else self.incidence.tocsc()

    def repeats_a_point(self) -> bool:
        """Whether some set lists a point twice. The matrix tells far faster than a look at each set."""
        if isinstance(self.by_point, np.ndarray):
            return self.by_point.sum() < sum(map(len, self.covers))
        return not self.by_point.has_canonical_format

    def _flat(self, members: Sequence[int]) -> Ints:
        """The points of these sets, one set after the other."""
        return np.concatenate([self.covers[x] for x in members]) if len(members) else np.zeros(0, dtype=np.intp)

    def counts(self, members: Sequence[int]) -> Ints:
        """How often each point is covered."""
        return np.bincount(self._flat(members), minlength=self.width)

    def value(self, members: Set) -> float:
        return float(self.weights @ (self.counts(members) > 0))

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return (keep.astype(float) @ self.incidence[members] > 0) @ self.weights

    def subset_values(self, members: Set) -> Floats:
        # Each point gets a bit mask of the members that cover it.
        mask = np.zeros(self.width, dtype=np.intp)
        for bit, x in enumerate(members):
            mask[self.covers[x]] |= 1 << bit
        # Summing over submasks gives, per subset, the weight of the points that only its elements cover.
        covered_weights = np.where(mask > 0, self.weights, 0.0)
        only_by = np.bincount(mask, covered_weights, minlength=2 ** len(members)).astype(float)
        for bit in range(len(members)):
            halves = only_by.reshape(-1, 2, 2**bit)
            halves[:, 1] += halves[:, 0]
        # A subset misses what only its complement covers, and reversing the order gives the complements.
        return only_by[-1] - only_by[::-1]

    @cached_property
    def singletons(self) -> Floats:
        return self.incidence @ self.weights

    @cached_property
    def last_gains(self) -> Floats:
        return self.incidence @ np.where(self.counts(range(self.n)) == 1, self.weights, 0.0)

    def contract(self, x: int) -> Coverage:
        rest = Coverage(self.covers, np.where(self.counts([x]) == 0, self.weights, 0.0), self.points)
        rest.incidence, rest.by_point = self.incidence, self.by_point
        return rest

    def _missed(self, y: Floats) -> Floats:
        """Per point, the chance that no set covers it when each set x is chosen with probability y[x]."""
        return np.exp(np.log(np.maximum(1 - y, 1e-300)) @ self.incidence)

    def multilinear_value(self, y: Floats) -> float:
        return float(self.weights @ (1 - self._missed(y)))

    def multilinear_gradient(self, y: Floats) -> Floats:
        return self.incidence @ (self.weights * self._missed(y)) / (1 - y)

    @property
    def has_integer_benefits(self) -> bool:
        return bool((self.weights % 1 == 0).all())

    def best_benefits(self, members: Set) -> Floats:
        return np.where(self.counts(members) > 0, self.weights, 0.0)

    def surpluses(self, prices: Floats) -> Floats:
        return self.incidence @ np.maximum(self.weights - prices, 0)

    def offers_above(self, prices: Floats, members: Set) -> Ints:
        return np.where(self.weights > prices, self.counts(members), 0)

    def program(self) -> IntegerProgram:
        """The integer program: a variable per set and per point, where a point counts only if a chosen set holds it."""
        from scipy import sparse

        rows = sparse.hstack([-sparse.csr_array(self.incidence).T, sparse.eye_array(self.width)])
        return IntegerProgram(np.append(np.zeros(self.n), self.weights), rows, np.zeros(self.width), all_integer=True)
