"""Potentials that have a formula, and so ask for no value of f."""

from __future__ import annotations

import numpy as np

from ..coefficients import Floats
from ..objectives import FacilityLocation
from ..sets import Ints, Set
from .base import Potential


class FacilityPotential(Potential):
    """Σ over clients of Σ_j steps[j] · (the client's (j+1)-th best benefit)."""

    batched = True

    def __init__(self, facilities: FacilityLocation, steps: Floats) -> None:
        self.benefits, self.steps = facilities.benefits, steps

    def _ranked(self, members: Set) -> Floats:
        """Row j: each client's (j+1)-th best benefit among the members."""
        return np.sort(self.benefits[list(members)], axis=0)[::-1]

    def value(self, members: Set) -> float:
        return float(self.steps[: len(members)] @ self._ranked(members).sum(axis=1))

    def added(self, members: Set, candidates: Ints) -> Floats:
        # With a candidate added, the j-th best benefit is its own, clamped between the old j-th and (j−1)-th best.
        levels = [np.inf, *self._ranked(members), 0.0]
        offered, total = self.benefits[candidates], np.zeros(len(candidates))
        for j in np.flatnonzero(self.steps[: len(members) + 1]):
            total += self.steps[j] * np.minimum(np.maximum(offered, levels[j + 1]), levels[j]).sum(axis=1)
        return total


class LinearPotential(Potential):
    """The sum of the members' weights."""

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

    def _mixed(self, inner: Floats, linear: Floats) -> Floats:
        """Combine the values of the two parts, and keep the count of calls up to date."""
        self.f_calls = self.inner.f_calls
        return self.scale * inner + linear

    def value(self, members: Set) -> float:
        return float(self._mixed(np.array(self.inner.value(members)), np.array(self.linear.value(members))))

    def added(self, members: Set, candidates: Ints) -> Floats:
        return self._mixed(self.inner.added(members, candidates), self.linear.added(members, candidates))

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        return self._mixed(self.inner.swapped(members, out, candidates), self.linear.swapped(members, out, candidates))
