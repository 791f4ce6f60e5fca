"""Whether two small instances are the same answer, whatever their names, order, scale and padding.

Padding is whatever can be taken away without changing the score, and any element that has nothing to do with the rest.
What is left is the instance's core.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

import numpy as np

from nols_core import Instance, InstanceError
from nols_core.coefficients import Floats
from nols_core.lazy import lazy
from nols_core.matroids import OracleMatroid
from nols_core.objectives import Table
from nols_core.sets import Bools, Ints, all_subsets

from .measures import Scored, Unscored

#: Values of f agree within this share of the largest. So do the same weights, rounded to six digits.
CLOSE = 2e-5
#: Only very symmetric instances need many tries, and then nearly every order fits.
MAX_TRIES = 5_000
Score = Callable[[Instance], Scored]


@dataclass(frozen=True, eq=False)
class SubsetTable:
    """For each subset, in the order of `all_subsets`: its f as a share of the largest, and whether it is allowed."""

    values: Floats
    allowed: Bools

    @classmethod
    def of(cls, instance: Instance) -> SubsetTable:
        values = instance.objective.subset_values(tuple(range(instance.n)))
        subsets = (tuple(np.flatnonzero(row).tolist()) for row in all_subsets(instance.n))
        return cls(values / (values[-1] or 1), np.array(list(map(instance.matroid.is_independent, subsets))))

    @property
    def n(self) -> int:
        return len(self.values).bit_length() - 1

    @property
    def instance(self) -> Instance:
        matroid = OracleMatroid(self.n, lambda members: self.allowed[sum(1 << x for x in members)])
        return Instance(tuple(map(str, range(self.n))), matroid, Table(self.n, self.values))

    def _lacking(self, x: int) -> Ints:
        return np.flatnonzero(~all_subsets(self.n)[:, x])

    def without(self, x: int) -> SubsetTable:
        values = self.values[self._lacking(x)]
        return SubsetTable(values / (values[-1] or 1), self.allowed[self._lacking(x)])

    def stands_apart(self, x: int) -> bool:
        """It fits into every allowed set, and adds the same to all."""
        others = self._lacking(x)
        gains = self.values[others | 1 << x] - self.values[others]
        return bool(np.ptp(gains) < 1e-9 and (self.allowed[others | 1 << x] == self.allowed[others]).all())


def _score_of(instance: Instance, score: Score) -> float:
    """NaN, which is close to nothing, if it has none."""
    try:
        return score(instance)[0]
    except (Unscored, InstanceError):
        return math.nan


def _core(shape: SubsetTable, score: Score) -> SubsetTable:
    """The least elements go first, so that their order in the instance does not decide which stay."""
    own = _score_of(shape.instance, score)
    for x in sorted(range(shape.n), key=lambda x: shape.values[1 << x]) if shape.n > 2 else ():
        smaller = shape.without(x)
        other = _score_of(smaller.instance, score)
        if abs(other - own) <= CLOSE or (shape.stands_apart(x) and other < own):
            return _core(smaller, score)
    return shape


def _orders(first: SubsetTable, second: SubsetTable, subsets: Ints) -> Iterator[bool]:
    """A try at a time, whether all is matched. `subsets` are those of `second` that match the first's so far."""
    done = len(subsets)
    if done == len(first.values):
        yield True
        return
    for bit in (1 << y for y in range(second.n) if not subsets[-1] >> y & 1):
        yield False
        with_it = subsets | bit
        same_rule = (first.allowed[done : 2 * done] == second.allowed[with_it]).all()
        if same_rule and np.abs(first.values[done : 2 * done] - second.values[with_it]).max() <= CLOSE:
            yield from _orders(first, second, np.concatenate([subsets, with_it]))


def _match(first: SubsetTable, second: SubsetTable) -> bool:
    if first.n != second.n or abs(first.values.mean() - second.values.mean()) > CLOSE:
        return False
    return any(islice(_orders(first, second, np.zeros(1, dtype=np.intp)), MAX_TRIES))


@dataclass(frozen=True, eq=False)
class DuplicateCheck:
    instance: Instance
    score: Score

    @lazy
    def whole(self) -> SubsetTable:
        return SubsetTable.of(self.instance)

    @lazy
    def core(self) -> SubsetTable:
        return _core(self.whole, self.score)

    @lazy
    def scores(self) -> list[float]:
        """Its own, and that without the elements that stand apart. Taking other padding away changes neither."""
        shape = self.whole
        for x in reversed(range(shape.n)):
            shape = shape.without(x) if shape.n > 2 and shape.stands_apart(x) else shape
        return [_score_of(each.instance, self.score) for each in dict.fromkeys((self.whole, shape))]

    def is_like(self, other: DuplicateCheck, padded: bool) -> bool:
        """Look for `padded` copies only of an answer that meets its target. Any dull instance has a dull core."""
        if _match(self.whole, other.whole):
            return True
        near = padded and any(abs(own - others) <= 10 * CLOSE for own in self.scores for others in other.scores)
        return near and _match(self.core, other.core)  # cores take far longer to find than scores


duplicate_check = lru_cache(maxsize=512)(DuplicateCheck)
