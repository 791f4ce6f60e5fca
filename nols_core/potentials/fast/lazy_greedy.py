"""Lazy greedy: gains only fall as a set grows, so each element's last known gain is a ceiling on its next one."""

from __future__ import annotations

import numpy as np

from ...coefficients import Floats
from ...sets import Ints, Set
from ..base import Potential
from ..closed_forms import PlusLinear

#: A value this far below the best, as a share of it, loses whatever the rounding. It exceeds the search's tolerance.
CLEAR_LOSS = 1e-8
#: Among the very smallest floats, rounding is no longer a share of the value, so this much is allowed as well.
_ABSOLUTE_ROUNDING = 1e-300
_FIRST_BATCH = 16


class LazyPotential(Potential):
    """A submodular potential that scores only the candidates whose last known gain could still make them the best."""

    def __init__(self, n: int) -> None:
        self._ceilings_at: Set = ()
        self._ceilings = np.full(n, np.inf)

    def added_lazily(self, members: Set, candidates: Ints) -> Floats:
        if not {*self._ceilings_at} <= {*members}:
            self._ceilings.fill(np.inf)
        self._ceilings_at, current = members, self.value(members)
        values = current + self._ceilings[candidates]
        waiting, size = np.argsort(-values), _FIRST_BATCH
        while len(waiting):
            batch, waiting = waiting[:size], waiting[size:]
            values[batch] = self.added(members, candidates[batch])
            self._ceilings[candidates[batch]] = values[batch] - current
            cutoff = values[batch].max() * (1 - CLEAR_LOSS) - _ABSOLUTE_ROUNDING
            waiting = waiting[values[waiting] >= cutoff]
            size *= 2
        return values


class LazyPlusLinear(PlusLinear, LazyPotential):
    """`PlusLinear` with lazy greedy."""

    def __init__(self, inner: Potential, scale: float, weights: Floats) -> None:
        PlusLinear.__init__(self, inner, scale, weights)
        LazyPotential.__init__(self, len(weights))
