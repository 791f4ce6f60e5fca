"""The interface of a potential, which is any set function that greedy and the swap search can climb."""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np

from ..coefficients import Floats
from ..sets import Ints, Set, minus, plus


class Potential(ABC):
    """A set function. A subclass needs only `value`, and may override the rest to score many candidates at once.

    Each run has a potential of its own, so its caches and counters need no lock.
    """

    #: Whether a whole row of candidates costs about as much as one.
    batched = False
    #: Values of f asked for so far. Closed forms ask for none.
    f_calls = 0

    @abstractmethod
    def value(self, members: Set) -> float:
        """The value of one set."""

    def added(self, members: Set, candidates: Ints) -> Floats:
        """The value of members + x, for each candidate x."""
        return np.array([self.value(plus(members, x)) for x in candidates.tolist()])

    def added_lazily(self, members: Set, candidates: Ints) -> Floats:
        """As `added`, but a candidate that can neither be the best nor tie with it may get any value that loses."""
        return self.added(members, candidates)

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        """The value of members − out + x, for each candidate x."""
        return self.added(minus(members, out), candidates)
