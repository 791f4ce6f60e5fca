"""How good estimates of g are, and what poor ones do to the search."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..algorithms import solve
from ..coefficients import Floats
from ..instance import Instance
from ..matroids import OracleMatroid
from ..objectives import Objective, TableObjective
from ..optimum import find_optimum
from ..potentials import subset_coefficients
from ..progress import tracked
from ..sets import Set

#: An instance up to this size is small enough for many runs of Algorithm 2.
SMALL_ELEMENTS, SMALL_RANK = 16, 6
#: A larger one is cut down to this size.
SHORTLIST_ELEMENTS, SHORTLIST_RANK = 12, 5


def relative_deviation(objective: Objective, members: Set, c: float) -> float:
    """The standard deviation of a single draw τ·f(B), as a share of g. N draws have 1/√N of it."""
    weights, values = subset_coefficients(len(members), c), objective.subset_values(members)
    g = float(weights @ values)
    if g <= 0:
        return 0.0
    tau = weights.sum()
    chances, relative_errors = weights / tau, tau * values / g - 1
    return float(np.sqrt(chances @ relative_errors**2))


def shortlist(instance: Instance, favourites: Set) -> Instance:
    """The instance if it is small; else its restriction to a few favourites and the best single elements."""
    if instance.n <= SMALL_ELEMENTS and instance.rank <= SMALL_RANK:
        return instance
    strongest = np.argsort(-instance.objective.singletons, kind="stable")[:SHORTLIST_ELEMENTS].tolist()
    preferred = list(dict.fromkeys([*favourites[:SHORTLIST_RANK], *strongest]))
    kept = tuple(sorted(preferred[:SHORTLIST_ELEMENTS]))

    def independent(members: Set) -> bool:
        return len(members) <= SHORTLIST_RANK and instance.matroid.is_independent(tuple(kept[x] for x in members))

    table = TableObjective(len(kept), instance.objective.subset_values(kept))
    return Instance(tuple(instance.names(kept)), OracleMatroid(len(kept), independent), table, instance.name)


def searches_by_samples(
    instance: Instance, c: float, epsilon: float, sizes: Sequence[int], repeats: int
) -> tuple[Floats, float]:
    """Algorithm 2's ratios, with a row per N in `sizes` and a column per seed; and the same search's on exact g."""
    best = find_optimum(instance.matroid, instance.objective)
    exact = solve(instance, "nols", c, epsilon / 4)  # the same threshold as Algorithm 2
    ratios = []
    for samples in tracked(sizes):
        runs = (solve(instance, "sampled", c, epsilon, seed=seed, samples=samples) for seed in range(repeats))
        ratios.append([best.ratio(run.f) for run in runs])
    return np.array(ratios), best.ratio(exact.f)
