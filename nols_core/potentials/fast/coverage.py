"""f and g of a coverage function, where a move updates only the points that it touches."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...coefficients import Floats
from ...objectives import Coverage
from ...sets import Ints, Set
from ..base import Potential


class _State(NamedTuple):
    """What is known about one set."""

    members: Set
    #: How often each point is covered.
    counts: Ints
    value: float
    #: What each element would add.
    gains: Floats


class CoveragePotential(Potential):
    """Σ weight · ℓ(times covered), where steps[k] is the increment ℓ_(k+1) − ℓ_k."""

    batched = True

    def __init__(self, coverage: Coverage, steps: Floats) -> None:
        self.coverage = coverage
        self.steps, self.levels = np.append(steps, 0), np.append(0, np.cumsum(steps))
        self._last: _State | None = None

    def value(self, members: Set) -> float:
        return float(self.coverage.weights @ self.levels[self.coverage.counts(members)])

    def _shift(self, counts: Ints, x: int, by: int) -> tuple[float, Floats]:
        """How the value and all gains change when x joins (1) or leaves (−1). Only x's own points matter."""
        points = self.coverage.covers[x]
        weights, before = self.coverage.weights[points], counts[points]
        value_change = float(weights @ (self.levels[before + by] - self.levels[before]))
        return value_change, self.coverage.by_point[:, points] @ (
            weights * (self.steps[before + by] - self.steps[before])
        )

    def _state(self, members: Set) -> _State:
        """The state of a set. The last one is kept: a scan asks for it again, and greedy adds one element to it."""
        last = self._last
        if last is not None and last.members == members:
            return last
        if last is not None and len(members) == len(last.members) + 1 and {*last.members} < {*members}:
            (x,) = {*members} - {*last.members}
            value_change, gain_changes = self._shift(last.counts, x, 1)
            last.counts[self.coverage.covers[x]] += 1
            self._last = _State(members, last.counts, last.value + value_change, last.gains + gain_changes)
        else:
            counts, weights = self.coverage.counts(members), self.coverage.weights
            gains = self.coverage.incidence @ (weights * self.steps[counts])
            self._last = _State(members, counts, float(weights @ self.levels[counts]), gains)
        return self._last

    def added(self, members: Set, candidates: Ints) -> Floats:
        state = self._state(members)
        return state.value + state.gains[candidates]

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        state = self._state(members)
        value_change, gain_changes = self._shift(state.counts, out, -1)
        return state.value + value_change + (state.gains + gain_changes)[candidates]
