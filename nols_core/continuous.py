"""Continuous greedy on the multilinear extension F, then swap rounding."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from . import limits
from .caching import cached_property
from .coefficients import Floats
from .log import Log
from .matroids import Matroid
from .objectives import Blend, Objective
from .potentials import LinearPotential
from .progress import tracked
from .search import greedy
from .sets import Set, all_subsets, swapped
from .trace import Grow, Round

#: Without a closed form, F is summed over all subsets up to this many elements, and else estimated from DRAWS samples.
EXACT_ELEMENTS = 12
DRAWS = 200


class Extension:
    """The multilinear extension F(y): the mean of f(R), where R holds each x independently with probability y[x].

    It is exact for the objectives with a closed form and for up to EXACT_ELEMENTS elements, and else sampled.
    """

    def __init__(self, objective: Objective, seed: int) -> None:
        self.share, self.linear = 1.0, np.zeros(objective.n)
        if isinstance(objective, Blend):
            self.share, self.linear, objective = objective.share, objective.linear, objective.inner
        self.objective, self.seed, self.f_calls = objective, seed, 0
        self._everything = tuple(range(objective.n))

    def value(self, y: Floats) -> float:
        return self.share * self._value(y) + float(self.linear @ y)

    def gradient(self, y: Floats) -> Floats:
        """∂F/∂y, for y < 1."""
        return self.share * self._gradient(y) + self.linear

    @cached_property
    def _table(self) -> Floats:
        """f of every subset, in the order of `all_subsets`."""
        return self.objective.subset_values(self._everything)

    @cached_property
    def _thresholds(self) -> Floats:
        """A row per sample, which holds x if its entry is below y[x]. Drawn once, so F never changes a run."""
        return np.random.default_rng([self.seed, 1]).random((DRAWS, self.objective.n))

    def _value(self, y: Floats) -> float:
        f = self.objective
        if f.has_closed_form:
            return f.multilinear_value(y)
        if f.n <= EXACT_ELEMENTS:
            return float(_subset_chances(y) @ self._table)
        return float(f.values(self._everything, self._thresholds < y).mean())

    def _gradient(self, y: Floats) -> Floats:
        f = self.objective
        if f.has_closed_form:
            return f.multilinear_gradient(y)
        if f.n <= EXACT_ELEMENTS:
            self.f_calls = 2**f.n
            with_x = np.arange(2**f.n)[:, None] | (1 << np.arange(f.n))  # per subset B and element x, the row of B + x
            gains = self._table[with_x] - self._table[:, None]
            return _subset_chances(y) @ gains / (1 - y)
        self.f_calls += 2 * f.n * DRAWS
        elements, gradient = np.arange(f.n), np.empty(f.n)
        for x in elements:
            x_present, x_absent = np.where(elements == x, 1, y), np.where(elements == x, 0, y)
            gradient[x] = self._value(x_present) - self._value(x_absent)
        return gradient


def _subset_chances(y: Floats) -> Floats:
    """The chance of each subset, in the order of `all_subsets`, when each x is chosen with probability y[x]."""
    return np.where(all_subsets(len(y)), y, 1 - y).prod(axis=1)


def _point(weights: Mapping[Set, int], n: int) -> Floats:
    """Per element, the total weight of the bases that hold it."""
    y = np.zeros(n)
    for base, weight in weights.items():
        y[list(base)] += weight
    return y


class RoundingStep(NamedTuple):
    """One random choice of swap rounding."""

    kept: int
    dropped: int
    #: The chance that `kept` had against `dropped`.
    chance: float
    #: The bases that are left, with their weights.
    bases: Counter[Set]


def swap_round(
    matroid: Matroid, weights: Mapping[Set, int], rng: np.random.Generator, log: Log | None = None
) -> Iterator[RoundingStep]:
    """Merge weighted bases into one, keeping every element's probability, and yield each random choice on the way."""
    log = log or Log()
    bases = Counter(weights)
    merged, *others = weights
    merged_weight = weights[merged]
    for other in others:
        weight = weights[other]
        while merged != other:
            # In a matroid, any a in only one base has a partner b in only the other, such that the two can trade.
            a = next(x for x in merged if x not in other)
            for b in (x for x in other if x not in merged):
                log.independence_tests += 2
                if matroid.is_independent(swapped(merged, a, b)) and matroid.is_independent(swapped(other, b, a)):
                    break
            chance_of_a = merged_weight / (merged_weight + weight)
            bases -= Counter({merged: merged_weight, other: weight})
            if rng.random() < chance_of_a:
                kept, dropped, chance = a, b, chance_of_a
                other = swapped(other, b, a)
            else:
                kept, dropped, chance = b, a, 1 - chance_of_a
                merged = swapped(merged, a, b)
            bases += Counter({merged: merged_weight}) + Counter({other: weight})
            yield RoundingStep(kept, dropped, chance, bases)
        merged_weight += weight


def continuous_greedy(matroid: Matroid, extension: Extension, steps: int, rng: np.random.Generator, log: Log) -> Set:
    """Take `steps` steps, each towards the best base for F's gradient, and round the bases of all steps to one."""
    bases: Counter[Set] = Counter()
    y = np.zeros(matroid.n)

    def record(event: Grow | Round) -> None:
        assert log.events is not None
        log.events.append(event)
        numbers = (len(log.events) + steps) * matroid.n  # a point for each event, and a gradient for each step
        limits.require(numbers, limits.TRACE_NUMBERS, "the count of numbers in the trace", "Choose fewer steps.")

    for step in tracked(range(1, steps + 1)):
        gradient, inner = extension.gradient(y), Log()
        base = greedy(matroid, LinearPotential(gradient), log=inner)
        log.independence_tests += inner.independence_tests
        log.evaluations += matroid.n
        bases[base] += 1
        y = _point(bases, matroid.n) / steps
        if log.events is not None:
            record(Grow(step / steps, base, tuple(gradient.tolist()), tuple(y.tolist()), extension.value(y)))
    remaining = bases
    for choice in swap_round(matroid, bases, rng, log):
        remaining = choice.bases
        if log.events is not None:
            y = _point(remaining, matroid.n) / steps
            record(Round(choice.kept, choice.dropped, choice.chance, tuple(y.tolist()), extension.value(y)))
    return next(iter(remaining))
