"""All the bases of a small instance, with their f and g and the swaps between them; and g of one set, in parts."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, combinations

import numpy as np

from .. import limits
from ..coefficients import Floats, increments, m, weight_by_size
from ..instance import Instance
from ..matroids import Matroid
from ..objectives import ConcaveFeatures, Coverage, FacilityLocation, Objective
from ..optimum import base_values
from ..potentials import closed_form, g_potential, subset_coefficients
from ..progress import tracked
from ..search import swap_margin, threshold_for
from ..sets import Bools, Ints, Set, all_subsets, minus

MAX_BASES = 3_000


@dataclass(frozen=True)
class Landscape:
    """Every base of an instance, with its f and g."""

    bases: tuple[Set, ...]
    f: Floats
    g: Floats
    #: A row per base, which numbers the sets left when one element is removed. Bases that share one are a swap apart.
    remainders: Ints
    #: The share by which a swap must raise the potential.
    margin: float

    def local_optima(self, values: Floats) -> Bools:
        """For each base, whether a search on `values` (f or g) would stop there."""
        best = np.zeros(self.remainders.max(initial=0) + 1)
        np.maximum.at(best, self.remainders, values[:, None])
        return best[self.remainders].max(axis=1, initial=0) <= threshold_for(values, self.margin)

    def worst_local_optimum(self, values: Floats) -> int:
        """The position of the base with the least f among the local optima of `values`."""
        stuck = np.flatnonzero(self.local_optima(values))
        return int(stuck[self.f[stuck].argmin()])

    def swaps(self) -> list[tuple[int, int]]:
        """The positions of every two bases that are a swap apart."""
        sharing: dict[int, list[int]] = {}
        for base, remainders in enumerate(self.remainders.tolist()):
            for remainder in remainders:
                sharing.setdefault(remainder, []).append(base)
        return [pair for bases in sharing.values() for pair in combinations(bases, 2)]


@lru_cache(maxsize=4)
def _remainders(bases: tuple[Set, ...]) -> Ints:
    """Compute `Landscape.remainders`.

    Elements that are in every base or in none never move, so they are left out. Two bases are a swap apart just when
    their complements are, so the smaller of the two sides is used. That leaves under a hundred elements a base, even at
    rank 1,000.
    """
    held = Counter(chain.from_iterable(bases))
    moving = {x for x, times in held.items() if times < len(bases)}
    inside = 2 * len(moving.intersection(bases[0])) <= len(moving)
    sides = (tuple(sorted(moving.intersection(base) if inside else moving.difference(base))) for base in bases)
    numbers: dict[Set, int] = {}
    rows = [[numbers.setdefault(minus(side, e), len(numbers)) for e in side] for side in sides]
    return np.array(rows, dtype=np.intp).reshape(len(bases), len(rows[0]))


def g_values(instance: Instance, bases: Sequence[Set], c: float) -> Floats:
    """g of each base."""
    g = g_potential(instance.objective, c, instance.rank)
    return np.array([g.value(base) for base in tracked(bases)])


def landscape(instance: Instance, c: float, epsilon: float = 0.0, max_bases: int = MAX_BASES) -> Landscape | None:
    """The landscape for this c and ε, or None if there are more than `max_bases` bases."""
    bases = instance.matroid.bases(max_bases)
    if bases is None:
        return None
    f, g = base_values(instance.objective, bases), g_values(instance, bases, c)
    return Landscape(bases, f, g, _remainders(bases), swap_margin(epsilon, instance.rank))


def scattered_bases(matroid: Matroid, around: Set, count: int, seed: int = 0) -> list[Set]:
    """Bases at every distance from `around`: each keeps a random part of it and is completed at random."""
    rng, found = np.random.default_rng(seed), []
    for _ in tracked(range(count)):
        kept = tuple(sorted(rng.permutation(around)[: rng.integers(len(around) + 1)].tolist()))
        found.append(matroid.first_base(rng.permutation(matroid.outside(kept)), kept))
    return list(dict.fromkeys(found))


def mean_by_size(objective: Objective, members: Set) -> Floats:
    """Entry b: the mean of f over the subsets of `members` that have b elements."""
    a = len(members)
    if not objective.has_closed_form:
        limits.require(a, limits.SUBSET_SUM_RANK, "the size of the set")
        totals = np.bincount(all_subsets(a).sum(axis=1), objective.subset_values(members))
        return totals / [math.comb(a, b) for b in range(a + 1)]
    means = np.zeros(a + 1)
    for b in tracked(range(1, a + 1)):
        # steps[k]: the chance that a random b-subset misses k given elements and holds the next one.
        k = np.arange(1, a)
        steps = b / a * np.cumprod(np.append(1, np.maximum(a - k - b + 1, 0) / (a - k)))
        means[b] = closed_form(objective, steps).value(members)
    return means


def g_by_size(objective: Objective, members: Set, c: float) -> Floats:
    """Entry b: the part of g(members) that comes from the subsets with b elements."""
    return weight_by_size(len(members), c) * mean_by_size(objective, members)


def g_terms(objective: Objective, members: Set, c: float) -> list[tuple[Set, float, float]]:
    """g's definition, term by term: each non-empty subset, smallest first, with its f and its coefficient."""
    limits.require(len(members), limits.SUBSET_SUM_RANK, "the size of the set")
    subsets = (subset for size in range(1, len(members) + 1) for subset in combinations(members, size))
    return [(subset, objective.value(subset), m(len(members) - 1, len(subset) - 1, c)) for subset in subsets]


def g_minus_f_by_point(objective: Objective, members: Set, c: float) -> Floats:
    """g − f of a set, split over the points, clients or features of an unblended objective."""
    size, rows = len(members), list(members)
    later = np.append(0, increments(size + 1, c)[1:])  # the increments of ℓ, without the first, which f has too
    if isinstance(objective, Coverage):
        return objective.weights * np.append(0, np.cumsum(later))[objective.counts(members)]
    if isinstance(objective, FacilityLocation):
        return later[:size] @ -np.sort(-objective.benefits[rows], axis=0)
    assert isinstance(objective, ConcaveFeatures)
    keep = all_subsets(size)
    by_feature = objective.weights * objective.shape(keep @ objective.amounts[rows])
    return np.maximum(subset_coefficients(size, c) @ by_feature - by_feature[-1], 0)
