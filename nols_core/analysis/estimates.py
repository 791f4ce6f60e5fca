"""How good estimates of g are, and what poor ones do to the search."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..algorithms import solve
from ..coefficients import Floats
from ..instance import Instance
from ..matroids import OracleMatroid
from ..objectives import Objective, Table
from ..optimum import find_optimum
from ..potentials import subset_coefficients
from ..progress import tracked
from ..sets import Set

SHORTLIST_ELEMENTS, SHORTLIST_RANK = 12, 5


def relative_deviation(objective: Objective, members: Set, c: float) -> float:
    """The standard deviation of a single draw τ·f(B), as a share of g. N draws have 1/√N of it."""
    weights, values = subset_coefficients(len(members), c), objective.subset_values(members)
    g = float(weights @ values)
    return float(np.sqrt(weights / weights.sum() @ (weights.sum() * values / g - 1) ** 2)) if g > 0 else 0.0


def shortlist(instance: Instance, favourites: Set) -> Instance:
    """The instance if it is small; else its restriction to a few favourites and the best single elements."""
    if instance.n <= 16 and instance.rank <= SHORTLIST_RANK + 1:
        return instance
    strongest = np.argsort(-instance.objective.singletons, kind="stable")[:SHORTLIST_ELEMENTS].tolist()
    kept = tuple(sorted(list(dict.fromkeys([*favourites[:SHORTLIST_RANK], *strongest]))[:SHORTLIST_ELEMENTS]))

    def independent(members: Set) -> bool:
        return len(members) <= SHORTLIST_RANK and instance.matroid.is_independent(tuple(kept[x] for x in members))

    table = Table(len(kept), instance.objective.subset_values(kept))
    return Instance(tuple(instance.names(kept)), OracleMatroid(len(kept), independent), table, instance.name)


def searches_by_samples(
    instance: Instance, c: float, epsilon: float, sizes: Sequence[int], repeats: int
) -> tuple[Floats, float]:
    """Algorithm 2's ratio per N and seed, and the ratio of the same search on exact g."""
    best = find_optimum(instance.matroid, instance.objective)
    exact = solve(instance, "nols", c, epsilon / 4)  # the same threshold as Algorithm 2
    runs = [[solve(instance, "sampled", c, epsilon, seed=s, samples=n) for s in range(repeats)] for n in tracked(sizes)]
    return np.array([[best.ratio(run.f) for run in row] for row in runs]), best.ratio(exact.f)
