"""An objective given by a table with the value of every subset."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..coefficients import Floats
from ..sets import Bools, Ints, Set, all_subsets
from .base import Objective

_TOLERANCE = 1e-9  # a violation smaller than this share of the values is rounding


class Violation(NamedTuple):
    """A counterexample to monotonicity or to submodularity."""

    members: Set
    x: int
    #: None if adding x lowers f(members). Otherwise x gains more on members + y than on `members` alone.
    y: int | None


class TableObjective(Objective):
    """A value for every subset, indexed like `all_subsets`."""

    def __init__(self, n: int, table: Floats) -> None:
        super().__init__(n)
        self.table = table

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return self.table[keep @ (1 << members)]

    def violation(self) -> Violation | None:
        """A counterexample with the fewest members: to monotonicity if there is one, and else to submodularity."""
        masks = np.argsort(all_subsets(self.n).sum(axis=1), kind="stable")  # the subsets, from small to large
        monotone = [self._first_violation(masks, x, None) for x in range(self.n)]
        submodular = [self._first_violation(masks, x, y) for x in range(self.n) for y in range(x)]
        for results in (monotone, submodular):
            if found := [violation for violation in results if violation is not None]:
                return min(found, key=lambda violation: len(violation.members))
        return None

    def _first_violation(self, masks: Ints, x: int, y: int | None) -> Violation | None:
        """The first subset among `masks` on which x gains less than 0 or, with a y, less than it does beside y."""
        x_bit = 1 << x
        y_bit = 0 if y is None else 1 << y
        without = masks[(masks & (x_bit | y_bit)) == 0]
        with_both = self.table[without | x_bit | y_bit]
        gain = self.table[without | x_bit] - self.table[without]
        least_allowed = 0 if y is None else with_both - self.table[without | y_bit]
        broken = without[gain < least_allowed - _TOLERANCE * with_both]
        if len(broken) == 0:
            return None
        return Violation(tuple(e for e in range(self.n) if (broken[0] >> e) & 1), x, y)
