"""Every base, its f and g, and the swaps between them; and g of one set taken apart."""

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
from ..objectives import ConcaveFeatures, Coverage, FacilityLocation, Objective, unblended
from ..optimum import base_values
from ..potentials import closed_form, g_potential
from ..progress import tracked
from ..search import swap_margin, threshold_for
from ..sets import Bools, Ints, Set, all_subsets, minus

MAX_BASES = 3_000


@dataclass(frozen=True)
class Landscape:
    bases: tuple[Set, ...]
    f: Floats
    g: Floats
    #: Per base, a number for each way to leave it by a swap. Bases that share one are a swap apart.
    remainders: Ints
    margin: float

    def local_optima(self, values: Floats) -> Bools:
        """The bases at which a search on `values` (f or g) would stop."""
        best = np.zeros(self.remainders.max(initial=0) + 1)
        np.maximum.at(best, self.remainders, values[:, None])
        return best[self.remainders].max(axis=1, initial=0) <= threshold_for(values, self.margin)

    def worst_local_optimum(self, values: Floats) -> int:
        stuck = np.flatnonzero(self.local_optima(values))
        return int(stuck[self.f[stuck].argmin()])

    def swaps(self) -> list[tuple[int, int]]:
        sharing: dict[int, list[int]] = {}
        for base, remainders in enumerate(self.remainders.tolist()):
            for remainder in remainders:
                sharing.setdefault(remainder, []).append(base)
        return [(a, b) for bases in sharing.values() for i, a in enumerate(bases) for b in bases[i + 1 :]]


@lru_cache(maxsize=4)
def _remainders(bases: tuple[Set, ...]) -> Ints:
    """Elements in every base or in none never move, and bases are a swap apart just when their complements are.

    So only the smaller side of the moving elements counts: under a hundred a base, where the rank may be 1,000.
    """
    held = Counter(chain.from_iterable(bases))
    moving = {x for x, times in held.items() if times < len(bases)}
    inside = 2 * len(moving.intersection(bases[0])) <= len(moving)
    sides = (tuple(sorted(moving.intersection(base) if inside else moving.difference(base))) for base in bases)
    numbers: dict[Set, int] = {}
    rows = [[numbers.setdefault(minus(side, e), len(numbers)) for e in side] for side in sides]
    return np.array(rows, dtype=np.intp).reshape(len(bases), len(rows[0]))


def g_values(instance: Instance, bases: Sequence[Set], c: float) -> Floats:
    g = g_potential(instance.objective, c, instance.rank)
    return np.array([g.value(base) for base in tracked(bases)])


def landscape(instance: Instance, c: float, epsilon: float = 0.0, most: int = MAX_BASES) -> Landscape | None:
    """None if there are more than `most` bases."""
    bases = instance.matroid.bases(most)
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


def spare_by_target(objective: Objective, members: Set, c: float) -> Floats:
    """g − f of a set, split over the points, clients or features of an unblended objective."""
    size, rows = len(members), list(members)
    later = np.append(0, increments(size + 1, c)[1:])  # what the 1st, 2nd, … cover earns beyond f
    if isinstance(objective, Coverage):
        return objective.weights * np.append(0, np.cumsum(later))[objective.counts(members)]
    if isinstance(objective, FacilityLocation):
        return later[:size] @ -np.sort(-objective.benefits[rows], axis=0)
    assert isinstance(objective, ConcaveFeatures)
    keep = all_subsets(size)
    yields = objective.weights * objective.shape(keep @ objective.amounts[rows])
    each = weight_by_size(size, c) / [math.comb(size, b) for b in range(size + 1)]
    return np.maximum(each[keep.sum(axis=1)] @ yields - yields[-1], 0)


def g_by_cover(objective: Objective, members: Set, c: float) -> tuple[Floats, Floats] | None:
    """For coverage, per k: the weight covered exactly k times, and ℓ_k. Their dot product is g."""
    plain = unblended(objective)
    if not isinstance(plain, Coverage):
        return None
    counts = plain.counts(members)
    share = objective.share
    weight = np.bincount(counts, share * plain.weights, minlength=2).astype(float)
    weight[1] += (1 - share) * plain.singletons[list(members)].sum()  # a blend's linear part is covered once
    return weight, np.append(0, np.cumsum(increments(len(weight) - 1, c)))
