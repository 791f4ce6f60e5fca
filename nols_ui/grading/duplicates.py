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
from nols_core.caching import cached_property
from nols_core.coefficients import Floats
from nols_core.matroids import OracleMatroid
from nols_core.objectives import TableObjective
from nols_core.sets import Bools, Ints, all_subsets

from .measures import Measurement, RuleViolation

#: Values of f agree within this share of the largest. So do the same weights, rounded to six digits.
VALUE_TOLERANCE = 2e-5
#: The limit on the search for a matching order of the elements.
#: Only very symmetric instances need many tries, and then nearly every order fits.
MAX_TRIES = 5_000
MIN_CORE_ELEMENTS = 2
Scorer = Callable[[Instance], Measurement]


@dataclass(frozen=True, eq=False)
class SubsetTable:
    """For each subset, in the order of `all_subsets`: its f as a share of the largest, and whether it is allowed."""

    values: Floats
    allowed: Bools

    @classmethod
    def from_instance(cls, instance: Instance) -> SubsetTable:
        """Evaluates f and the matroid on every subset."""
        values = instance.objective.subset_values(tuple(range(instance.n)))
        subsets = (tuple(np.flatnonzero(row).tolist()) for row in all_subsets(instance.n))
        return cls(values / (values[-1] or 1), np.array(list(map(instance.matroid.is_independent, subsets))))

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self.values).bit_length() - 1

    @property
    def instance(self) -> Instance:
        """An instance with these values and allowed sets, whose elements are named by their numbers."""
        matroid = OracleMatroid(self.n, lambda members: self.allowed[sum(1 << x for x in members)])
        return Instance(tuple(map(str, range(self.n))), matroid, TableObjective(self.n, self.values))

    def _subsets_without(self, x: int) -> Ints:
        return np.flatnonzero(~all_subsets(self.n)[:, x])

    def without(self, x: int) -> SubsetTable:
        """The table after deleting element x."""
        values = self.values[self._subsets_without(x)]
        return SubsetTable(values / (values[-1] or 1), self.allowed[self._subsets_without(x)])

    def is_isolated(self, x: int) -> bool:
        """Whether element x fits into every allowed set, and adds the same to every set."""
        others = self._subsets_without(x)
        gains = self.values[others | (1 << x)] - self.values[others]
        return bool(np.ptp(gains) < 1e-9 and (self.allowed[others | (1 << x)] == self.allowed[others]).all())


def _score_or_nan(instance: Instance, score: Scorer) -> float:
    """The instance's score. If it has none this is NaN, which compares as close to nothing."""
    try:
        return score(instance).value
    except (RuleViolation, InstanceError):
        return math.nan


def _core(table: SubsetTable, score: Scorer) -> SubsetTable:
    """The table without its padding. The least valuable elements are tried first, so their order does not matter."""
    if table.n <= MIN_CORE_ELEMENTS:
        return table
    full_score = _score_or_nan(table.instance, score)
    for x in sorted(range(table.n), key=lambda x: table.values[1 << x]):
        smaller = table.without(x)
        smaller_score = _score_or_nan(smaller.instance, score)
        is_unchanged = abs(smaller_score - full_score) <= VALUE_TOLERANCE
        if is_unchanged or (table.is_isolated(x) and smaller_score < full_score):
            return _core(smaller, score)
    return table


def _try_orders(first: SubsetTable, second: SubsetTable, subsets: Ints) -> Iterator[bool]:
    """Backtracks over the ways to pair the elements of `first`, in order, with those of `second`.

    It yields False for each try, so that the caller can limit them, and True for a complete pairing. `subsets` has,
    for each subset of the elements paired so far, the bit mask of its counterpart in `second`.
    """
    if len(subsets) == len(first.values):
        yield True
        return
    with_next = slice(len(subsets), 2 * len(subsets))  # the subsets of `first` that its next element adds
    already_paired = subsets[-1]
    for y in range(second.n):
        if already_paired & (1 << y):
            continue
        yield False
        with_y = subsets | (1 << y)
        same_rule = (first.allowed[with_next] == second.allowed[with_y]).all()
        if same_rule and np.abs(first.values[with_next] - second.values[with_y]).max() <= VALUE_TOLERANCE:
            yield from _try_orders(first, second, np.concatenate([subsets, with_y]))


def _are_isomorphic(first: SubsetTable, second: SubsetTable) -> bool:
    if first.n != second.n or abs(first.values.mean() - second.values.mean()) > VALUE_TOLERANCE:
        return False
    return any(islice(_try_orders(first, second, np.zeros(1, dtype=np.intp)), MAX_TRIES))


@dataclass(frozen=True, eq=False)
class DuplicateCheck:
    """An instance, ready to be compared with others under a challenge's scoring function."""

    instance: Instance
    score: Scorer

    @cached_property
    def table(self) -> SubsetTable:
        """The instance's values and allowed sets."""
        return SubsetTable.from_instance(self.instance)

    @cached_property
    def core(self) -> SubsetTable:
        """The same without the padding."""
        return _core(self.table, self.score)

    @cached_property
    def scores(self) -> list[float]:
        """The score with and without the isolated elements. Removing other padding changes neither."""
        table = self.table
        for x in reversed(range(table.n)):
            if table.n > MIN_CORE_ELEMENTS and table.is_isolated(x):
                table = table.without(x)
        tables = [table] if table is self.table else [self.table, table]
        return [_score_or_nan(table.instance, self.score) for table in tables]

    def matches(self, other: DuplicateCheck, ignore_padding: bool) -> bool:
        """Whether the two are the same answer.

        Ignore padding only for an answer that meets its target: unrelated failing answers often shrink to the same
        trivial core.
        """
        if _are_isomorphic(self.table, other.table):
            return True
        if not ignore_padding:
            return False
        # Cores take far longer to find than scores, so the scores are compared first.
        scores_agree = any(abs(a - b) <= 10 * VALUE_TOLERANCE for a in self.scores for b in other.scores)
        return scores_agree and _are_isomorphic(self.core, other.core)


#: Gives the same object for the same instance, so that its table and its core are worked out once.
cached_duplicate_check = lru_cache(maxsize=512)(DuplicateCheck)
