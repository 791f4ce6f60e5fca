"""Potentials: what greedy and the swap search climb. f, g and ψ are all potentials."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from . import limits
from .coefficients import Floats, increments, weight_by_size
from .sets import Ints, Set, all_subsets, minus, plus

if TYPE_CHECKING:
    from .objectives import Coverage, FacilityLocation, Objective

#: A value this far below the best, as a share of it, loses whatever the rounding. It exceeds the search's tolerance.
CLEAR_LOSS = 1e-8


class Potential(ABC):
    """One run owns one potential, so its caches and counters need no lock."""

    #: Whether a whole row of candidates costs about as much as one.
    batched = False
    #: Values of f asked for so far. Closed forms ask for none.
    f_calls = 0
    #: Set by a submodular potential whose candidates are costly one by one, which makes greedy lazy.
    ceilings: Ceilings | None = None

    @abstractmethod
    def value(self, members: Set) -> float: ...

    def added(self, members: Set, candidates: Ints) -> Floats:
        """The value of members + x, for each candidate x."""
        return np.array([self.value(plus(members, x)) for x in candidates.tolist()])

    def leading(self, members: Set, candidates: Ints) -> Floats:
        """As `added`, but a candidate that can neither be the best nor tie with it may get any value that loses."""
        return self.ceilings.leading(self, members, candidates) if self.ceilings else self.added(members, candidates)

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        """The value of members − out + x, for each candidate x."""
        return self.added(minus(members, out), candidates)


class Ceilings:
    """Gains only fall as a set grows, so each element's last known gain bounds its next one."""

    def __init__(self, n: int) -> None:
        self._members: Set = ()
        self._gains = np.full(n, np.inf)

    def leading(self, potential: Potential, members: Set, candidates: Ints) -> Floats:
        if not {*self._members} <= {*members}:
            self._gains.fill(np.inf)
        self._members, current = members, potential.value(members)
        values = current + self._gains[candidates]
        waiting, size = np.argsort(-values), 16
        while len(waiting):
            batch, waiting, size = waiting[:size], waiting[size:], 2 * size
            values[batch] = potential.added(members, candidates[batch])
            self._gains[candidates[batch]] = values[batch] - current
            # Among the very smallest floats, rounding is no longer a share of the value.
            waiting = waiting[values[waiting] >= values[batch].max() * (1 - CLEAR_LOSS) - 1e-300]
        return values


class CoveragePotential(Potential):
    """Σ weight · ℓ(times covered), where steps[k] = ℓ_(k+1) − ℓ_k."""

    batched = True

    def __init__(self, coverage: Coverage, steps: Floats) -> None:
        self.coverage = coverage
        self.steps, self.levels = np.append(steps, 0), np.append(0, np.cumsum(steps))
        self._anchor: tuple[Set | None, Ints, float, Floats] = None, np.zeros(0, np.intp), 0.0, np.zeros(0)

    def value(self, members: Set) -> float:
        return float(self.coverage.weights @ self.levels[self.coverage.counts(members)])

    def _shift(self, counts: Ints, x: int, by: int) -> tuple[float, Floats]:
        """How the value and all gains change when x joins (1) or leaves (−1). Only x's own points matter."""
        points = self.coverage.covers[x]
        weights, before = self.coverage.weights[points], counts[points]
        moved = float(weights @ (self.levels[before + by] - self.levels[before]))
        return moved, self.coverage.by_point[:, points] @ (weights * (self.steps[before + by] - self.steps[before]))

    def _at(self, members: Set) -> tuple[Ints, float, Floats]:
        """The counts, the value and every element's gain. A scan shares them, and greedy extends them."""
        known, counts, value, gains = self._anchor
        if known == members:
            return counts, value, gains
        if known is None or len(members) != len(known) + 1 or len(new := {*members} - {*known}) != 1:
            counts, weights = self.coverage.counts(members), self.coverage.weights
            value, gains = (
                float(weights @ self.levels[counts]),
                self.coverage.incidence @ (weights * self.steps[counts]),
            )
        else:
            moved, regained = self._shift(counts, x := new.pop(), 1)
            value, gains = value + moved, gains + regained
            counts[self.coverage.covers[x]] += 1
        self._anchor = members, counts, value, gains
        return counts, value, gains

    def added(self, members: Set, candidates: Ints) -> Floats:
        _, value, gains = self._at(members)
        return value + gains[candidates]

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        counts, value, gains = self._at(members)
        moved, regained = self._shift(counts, out, -1)
        return value + moved + (gains + regained)[candidates]


class FacilityPotential(Potential):
    """Σ over clients of Σ_j steps[j] · (the client's (j+1)-th best benefit)."""

    batched = True

    def __init__(self, facilities: FacilityLocation, steps: Floats) -> None:
        self.benefits, self.steps = facilities.benefits, steps

    def _ranked(self, members: Set) -> Floats:
        return np.sort(self.benefits[list(members)], axis=0)[::-1]

    def value(self, members: Set) -> float:
        return float(self.steps[: len(members)] @ self._ranked(members).sum(axis=1))

    def added(self, members: Set, candidates: Ints) -> Floats:
        # With a newcomer, place j holds the newcomer's benefit clamped between the old places j and j − 1.
        places = [np.inf, *self._ranked(members), 0.0]
        offered, total = self.benefits[candidates], np.zeros(len(candidates))
        for j in np.flatnonzero(self.steps[: len(members) + 1]):
            total += self.steps[j] * np.minimum(np.maximum(offered, places[j + 1]), places[j]).sum(axis=1)
        return total


class LinearPotential(Potential):
    batched = True

    def __init__(self, weights: Floats) -> None:
        self.weights = weights

    def value(self, members: Set) -> float:
        return float(self.weights[list(members)].sum())

    def added(self, members: Set, candidates: Ints) -> Floats:
        return self.value(members) + self.weights[candidates]


class PlusLinear(Potential):
    """scale · inner + a linear function."""

    def __init__(self, inner: Potential, scale: float, weights: Floats) -> None:
        self.inner, self.scale, self.linear, self.batched = inner, scale, LinearPotential(weights), inner.batched
        self.ceilings = Ceilings(len(weights)) if inner.ceilings else None

    def _mixed(self, inner: Floats, linear: Floats) -> Floats:
        self.f_calls = self.inner.f_calls
        return self.scale * inner + linear

    def value(self, members: Set) -> float:
        return float(self._mixed(np.array(self.inner.value(members)), np.array(self.linear.value(members))))

    def added(self, members: Set, candidates: Ints) -> Floats:
        return self._mixed(self.inner.added(members, candidates), self.linear.added(members, candidates))

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        return self._mixed(self.inner.swapped(members, out, candidates), self.linear.swapped(members, out, candidates))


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
    """In the order of `all_subsets`."""
    subsets = [members[:0]]
    for x in members:
        subsets += [(*subset, x) for subset in subsets]
    return subsets


class SubsetSum(Potential):
    """g by its definition, Σ_B m(|A|−1, |B|−1)·f(B), asking for each f(B) once."""

    MEMORY = 500_000

    def __init__(self, objective: Objective, c: float) -> None:
        self.objective, self.c = objective, c
        self._known: dict[Set, float] = {(): 0.0}

    def value(self, members: Set) -> float:
        if len(self._known) > self.MEMORY:
            self._known = {(): 0.0}
        known, subsets = self._known, subsets_of(members)
        if new := [row for row, subset in enumerate(subsets) if subset not in known]:
            values = self.objective.values(members, all_subsets(len(members))[new])
            known.update(zip((subsets[row] for row in new), values.tolist(), strict=True))
            self.f_calls += len(new)
        return float(subset_coefficients(len(members), self.c) @ [known[subset] for subset in subsets])


def f_potential(objective: Objective, size: int) -> Potential:
    """f, for sets of up to `size` elements."""
    return objective.closed_form(np.eye(1, size + 1)[0]) if objective.has_closed_form else objective.plain_value(size)


def g_is_exact(objective: Objective, size: int) -> bool:
    return objective.has_closed_form or size <= limits.SUBSET_SUM_RANK


def g_potential(objective: Objective, c: float, size: int) -> Potential:
    """The paper's g, for sets of up to `size` elements."""
    if objective.has_closed_form:
        return objective.closed_form(increments(size + 1, c))
    advice = "This objective has no closed form for g; use the algorithm 'sampled' with a chosen number of samples."
    limits.require(size, limits.SUBSET_SUM_RANK, "the rank for exact g", advice)
    return objective.subset_sum(c, size)


def psi_potential(objective: Objective, size: int) -> Potential:
    """Sviridenko, Vondrák and Ward's ψ = (1 − 1/e)·h + λ, with λ the last gains and h the c = 1 potential of f − λ.

    A linear function is its own potential, so h = g − λ and ψ = (1 − 1/e)·g + λ/e.
    """
    return PlusLinear(g_potential(objective, 1.0, size), 1 - 1 / math.e, objective.last_gains / math.e)
