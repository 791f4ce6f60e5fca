"""An objective mixed with a linear one, which lowers its curvature."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..caching import cached_property
from ..coefficients import Floats
from ..sets import Bools, Ints, Set
from .base import IntegerProgram, Objective


class Blend(Objective):
    """share·f + (1 − share)·(a linear function), by default Σ f(x). That scales the curvature by `share`."""

    def __init__(self, inner: Objective, share: float, weights: Floats | None = None) -> None:
        super().__init__(inner.n)
        self.inner, self.share, self.width = inner, share, inner.width
        self.weights = inner.singletons if weights is None else weights
        self.linear = (1 - share) * self.weights
        self.has_closed_form, self.program_size = inner.has_closed_form, inner.program_size
        self.has_gains = inner.has_gains

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return self.share * self.inner._values(members, keep) + keep @ self.linear[members]

    def value(self, members: Set) -> float:
        return self.share * self.inner.value(members) + float(self.linear[list(members)].sum())

    def gains(self, members: Set, keep: Bools, candidates: Ints) -> Floats:
        return self.share * self.inner.gains(members, keep, candidates) + self.linear[candidates]

    @cached_property
    def singletons(self) -> Floats:
        return self.share * self.inner.singletons + self.linear

    @cached_property
    def last_gains(self) -> Floats:
        return self.share * self.inner.last_gains + self.linear

    def contract(self, x: int) -> Blend:
        return Blend(self.inner.contract(x), self.share, np.where(np.arange(self.n) == x, 0.0, self.weights))

    def entries_per_swap(self, rank: int) -> int:
        return self.inner.entries_per_swap(rank)

    def program(self) -> IntegerProgram:
        inner = self.inner.program()
        return replace(inner, gains=np.append(self.linear, self.share * inner.gains[self.n :]))


def unblended(objective: Objective) -> Objective:
    """The objective inside a blend, or the objective itself if it is none."""
    return objective.inner if isinstance(objective, Blend) else objective
