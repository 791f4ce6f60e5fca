"""Worst cases, built directly or by linear programming.

All are coverage instances on the groups {s_i, o_i}. The search ends at S = {s_i}, and O = {o_i} is optimal. The linear
programs choose the points' weights so as to minimise f(S), subject to f(O) = 1.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ..algorithms import RECORDS
from ..coefficients import Floats, check_c, increments, increments_of_f, rho
from ..errors import InstanceError, number, quoted, whole
from ..formats.document import from_dict, new_document
from ..instance import Instance
from ..limits import RANK
from ..log import Log
from ..optimum import find_optimum
from ..potentials import closed_form
from ..progress import tracked
from ..search import swap_search
from ..sets import all_subsets

#: The largest rank of `hardest_instance`, whose linear program has 4^rank unknowns.
MAX_HARDEST_RANK = 6
MAX_LOCALITY_RANK = 12
#: A weight below this in the solution of a linear program is a rounded 0.
NEGLIGIBLE_WEIGHT = 1e-12
#: The range in which `best_tilt` searches.
TILT_RANGE = (-2, 4)
#: The algorithms that have a hardest instance, and what that instance's name calls them.
HARDEST_ALGORITHMS = {"nols": "Algorithm 1", "greedy": "greedy"}


def _paired(rank: int, points: Iterable[tuple[str, float, Iterable[int]]], **texts: Any) -> Instance:
    """Build a coverage instance on the groups {s_i, o_i}, with `texts` as further keys of its document.

    Each point is a name, a weight and the elements that cover it, where i stands for s_(i+1) and rank + i for o_(i+1).
    """
    elements = [f"{side}{i + 1}" for side in "so" for i in range(rank)]
    weights, covers = {}, {element: list[str]() for element in elements}
    for name, weight, holders in points:
        if weight > 0:
            weights[name] = float(weight)
            for x in holders:
                covers[elements[x]].append(name)
    groups = [{"name": f"G{i + 1}", "elements": elements[i::rank], "capacity": 1} for i in range(rank)]
    objective = {"kind": "coverage", "weights": weights, "covers": covers}
    return from_dict(new_document(elements, {"kind": "partition", "groups": groups}, objective, **texts))


def tight_instance(c: float, rank: int) -> Instance:
    """Build an instance with a local optimum of g that has exactly ρ(c) of the optimum.

    It is a coverage instance with the groups {s1, o1}, …, {sr, or}, and one element may be chosen from each. The o's
    are optimal. The s's are the local optimum, and the instance's `suggested_start`.

    Parameters
    ----------
    c : float
        The instance's curvature, from 0 to 1.
    rank : int
        r, the number of groups, from 2 to 1,000.

    Returns
    -------
    Instance
        Its elements are s1, …, sr, o1, …, or.

    References
    ----------
    It shows that Theorem 1 of Filmus and Ward cannot be improved. The instance is not in their paper.

    Examples
    --------
    >>> import nols_core as nols
    >>> tight = nols.tight_instance(c=1, rank=3)
    >>> stuck = nols.solve(tight, start=tight.suggested_start)
    >>> stuck.swaps, round(stuck.f / tight.value(["o1", "o2", "o3"]), 6)  # 1 − 1/e
    (0, 0.632121)
    """
    c, rank = check_c(c), whole(rank, "rank", 2, RANK)
    points = []
    for i in range(rank):
        points += [
            (f"p{i + 1}", (1 - c) * rho(c), [i]),
            (f"x{i + 1}", c * rho(c), [i, rank + (i - 1) % rank]),
            (f"q{i + 1}", math.exp(-c), [rank + i]),
        ]
    return _paired(
        rank,
        points,
        name=f"Tight instance (c = {c:g}, rank {rank})",
        description="Each o covers a point of its own, and the point that the next group's s already covers.",
        notice="From the s's, every swap leaves g exactly as it is, so the search stops at exactly the ratio ρ(c).",
        suggested_start=[f"s{i + 1}" for i in range(rank)],
    )


def big_swap_locality_ratio(rank: int, size: int) -> float:
    """The least share of the optimum at which a search on f with swaps of up to `size` < `rank` elements can stop."""
    return (rank - 1) / (2 * rank - 1 - size)


def big_swap_trap(rank: int, size: int) -> Instance:
    """An instance where greedy ends at the s's, and no swap of up to `size` elements raises f (Filmus and Ward, 2012).

    s1 covers all that o2 … or do, so they gain nothing while it stays, and one swap brings in too few to replace it.
    Apart from the small points of the other s's, which break ties, the s's have (r − 1)/(2r − 1 − size) of the optimum.
    """
    points = [("far", 100 * (rank - size), [rank])]
    for i in range(1, rank):
        points += [(f"t{i + 1}", 100, [0, rank + i]), (f"h{i + 1}", 1, [i])]
    return _paired(rank, points, name=f"Trap for swaps of up to {size} (rank {rank})")


def _minimise(cost: Floats, at_least_zero: Floats, equal_one: Floats) -> Floats:
    """The x ≥ 0 that minimises cost·x, subject to at_least_zero·x ≥ 0 in every row and equal_one·x = 1."""
    from scipy.optimize import linprog

    tolerances = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    zeros = np.zeros(len(at_least_zero))
    answer = linprog(cost, -at_least_zero, zeros, [equal_one], [1], method="highs-ds", options=tolerances)
    if not answer.success:
        raise InstanceError(f"The linear program has no reliable solution for these numbers: {answer.message}")
    return np.where(answer.x > NEGLIGIBLE_WEIGHT, answer.x, 0)


def hardest_instance(algorithm: str, c: float, rank: int) -> Instance:
    """Build the instance on which a whole run of an algorithm gets the least share of the optimum.

    A linear program finds it among the coverage instances with the groups {s1, o1}, …, {sr, or}, where one element may
    be chosen from each. It assumes ε = 0. Instances of other forms may be harder.

    Parameters
    ----------
    algorithm : str
        "greedy", or "nols" for Algorithm 1 from its greedy start.
    c : float
        The most curvature that the instance may have, from 0 to 1. It is also the c that "nols" is assumed to get.
    rank : int
        r, the number of groups, from 1 to 6.

    Returns
    -------
    Instance
        The run ends at s1, …, sr, and o1, …, or have the value 1.

    Examples
    --------
    At curvature 1, greedy gets no more than the half that it guarantees:

    >>> import nols_core as nols
    >>> result = nols.solve(nols.hardest_instance("greedy", c=1, rank=2), "greedy")
    >>> result.solution, round(result.f, 6)
    (['s1', 's2'], 0.5)
    """
    if not isinstance(algorithm, str) or algorithm not in HARDEST_ALGORITHMS:
        raise InstanceError(f"algorithm: expected 'greedy' or 'nols', found {quoted(algorithm)}.")
    return _hardest(algorithm, check_c(c), whole(rank, "rank", 1, MAX_HARDEST_RANK))


@lru_cache(maxsize=256)
def _hardest(algorithm: str, c: float, rank: int) -> Instance:
    """Solve the linear program of `hardest_instance`. It has a point, of unknown weight, for each set of elements."""
    holds = all_subsets(2 * rank)[1:]  # a row per point, which says which elements cover it
    record, who = RECORDS[algorithm], HARDEST_ALGORITHMS[algorithm]
    steps = increments(rank + 1, c) if record.potential else increments_of_f(rank + 1)
    s, o = holds[:, :rank], holds[:, rank:]
    rows = []
    for i in range(rank):  # greedy picks s_i next: it gains at least as much as any element of the groups still open
        gain = steps[s[:, :i].sum(axis=1)]
        rivals = [x for x in range(2 * rank) if x % rank >= i and x != i]
        rows += [gain * s[:, i] - gain * holds[:, x] for x in rivals]
    if record.swaps:
        for i in range(rank):  # the swap of s_i for o_i does not improve
            gain = steps[s.sum(axis=1) - s[:, i]]
            rows.append(gain * s[:, i] - gain * o[:, i])
    is_private = (holds.sum(axis=1) == 1).astype(float)
    for x in range(2 * rank):  # the curvature is at most c: x alone covers at least the share 1 − c of its value
        rows.append(holds[:, x] * (is_private - (1 - c)))
    weights = _minimise(s.any(axis=1).astype(float), np.array(rows), o.any(axis=1).astype(float))
    # Pictures show the elements as s1 o1 s2 o2 …, so each point is listed near those that cover it.
    column = np.append(2 * np.arange(rank), 2 * np.arange(rank) + 1)
    used = sorted(np.flatnonzero(weights), key=lambda p: column[holds[p]].mean())
    return _paired(
        rank,
        ((f"p{j + 1}", weights[p], np.flatnonzero(holds[p]).tolist()) for j, p in enumerate(used)),
        name=f"Hardest for {who} (c = {c:g}, rank {rank})",
        description=f"A linear program chose these weights, to make {who} end at the s's with as little as it can.",
        notice=f"Ties go to the s's, which are listed first, so {who} never reaches the o's, worth 1.",
    )


@dataclass(frozen=True)
class _PointTypes:
    """The linear program of the locality ratio. Its unknowns are the total weights of the types of point.

    A type (a, b, d) counts the groups in which only s_i, only o_i, or both cover the point.
    """

    #: A row (a, b, d) per type.
    counts: np.ndarray
    #: Per type, 1 if S covers it and else 0; and the same for O.
    in_s: Floats
    in_o: Floats
    #: Row k: the coefficient of ℓ_(k+1) − ℓ_k in what all r swaps together lose.
    losses: Floats
    #: A row for S and one for O, which must be at least 0 if the curvature is at most c.
    curvature: Floats


def _point_types(rank: int, c: float) -> _PointTypes:
    """Set up the linear program for this rank and curvature."""
    counts = np.array([each for each in np.ndindex(rank + 1, rank + 1, rank + 1) if 0 < sum(each) <= rank])
    a, b, d = counts.T
    by_s, by_o = a + d, b + d  # how many elements of S, and of O, cover the point
    k = np.arange(rank)[:, None]
    # Each of a swaps takes away the point's last cover, and each of b swaps adds a further one.
    losses = np.where(k == by_s - 1, a, 0.0) - np.where(k == by_s, b, 0.0)
    is_private = a + b + d == 1
    curvature = np.array([np.where(is_private, a, 0) - (1 - c) * by_s, np.where(is_private, b, 0) - (1 - c) * by_o])
    return _PointTypes(counts, (by_s > 0).astype(float), (by_o > 0).astype(float), losses, curvature)


def _increments_of(ell: Sequence[float]) -> Floats:
    """Check ℓ_1 … ℓ_r, and return their increments, starting with ℓ_1 itself."""
    whole(len(ell), "The number of coefficients ℓ", 1, MAX_LOCALITY_RANK)
    levels = [number(value, f"ℓ_{k}", 0.001, 1000) for k, value in enumerate(ell, 1)]
    return np.diff(levels, prepend=0)


def tilted_ell(tilt: float, rank: int) -> list[float]:
    """ℓ_1 … ℓ_rank for the density proportional to e^(tilt·p). The paper's tilt is c."""
    return np.cumsum(increments(rank, number(tilt, "tilt", -8, 8))).tolist()


def _worst_weights(ell: Sequence[float], c: float) -> tuple[_PointTypes, Floats]:
    """The types of point, and their weights in the worst instance for the potential `ell`."""
    steps = _increments_of(ell)
    types = _point_types(len(steps), check_c(c))
    return types, _minimise(types.in_s, np.vstack([steps @ types.losses, types.curvature]), types.in_o)


def locality_ratio(ell: Sequence[float], c: float) -> float:
    """Compute the least share of the optimum that a local optimum of a coverage potential can have.

    The potential counts a point that is covered k times as ℓ_k times its weight. A linear program finds the worst case
    among the coverage instances of rank r.

    Parameters
    ----------
    ell : sequence of float
        ℓ_1, …, ℓ_r, each from 0.001 to 1,000. Their number is the rank r, from 1 to 12.
    c : float
        The most curvature that an instance may have, from 0 to 1.

    Returns
    -------
    float
        The least f(S)/f(O), where no swap raises the potential of S, and O is optimal.

    References
    ----------
    Filmus and Ward, Section 7.3 for their ℓ, and Theorem 1 for its ratio ρ(c).

    Examples
    --------
    >>> import nols_core as nols
    >>> round(nols.locality_ratio([1, 1, 1], c=1), 6)  # f itself
    0.5
    >>> round(nols.locality_ratio([nols.ell(k, 1) for k in (1, 2, 3)], c=1), 6)  # the paper's g
    0.632121
    """
    types, weights = _worst_weights(ell, c)
    return float(types.in_s @ weights)


def best_tilt(c: float, rank: int) -> tuple[float, float]:
    """The tilt within TILT_RANGE whose potential has the best locality ratio, to 0.001, and that ratio.

    The ratio has a corner at its peak, which a grid steps over; so each round searches around the best of the last.
    """
    low, high = map(float, TILT_RANGE)
    while True:
        tilts = np.linspace(low, high, 7)
        ratios = [locality_ratio(tilted_ell(tilt, rank), c) for tilt in tracked(tilts.tolist())]
        best = int(np.argmax(ratios))
        if high - low < 0.006:  # the seven tilts are then under 0.001 apart
            return float(tilts[best]), ratios[best]
        low, high = tilts[max(best - 1, 0)], tilts[min(best + 1, len(tilts) - 1)]


@dataclass(frozen=True)
class Trap:
    """An instance that attains a potential's locality ratio, and what the real search found on it."""

    instance: Instance
    #: The locality ratio, by the linear program.
    stated: float
    #: The share of the true optimum that the s's have on `instance`.
    measured: float
    #: Whether the search makes no swap from the s's.
    stuck: bool

    @property
    def verified(self) -> bool:
        return self.stuck and abs(self.measured - self.stated) <= 1e-7


def trap_for(ell: Sequence[float], c: float) -> Trap:
    """Build the worst instance for the potential `ell` at curvature c, and check it with the real search."""
    types, weights = _worst_weights(ell, c)
    rank, points = len(ell), []
    # The solution uses at most four types. Each is copied once per rotation of the groups, so that every single swap
    # loses just the average.
    used_types = sorted(zip("pqxyzw", np.flatnonzero(weights), strict=False))
    for turn in range(rank):
        for letter, point_type in used_types:
            a, b, d = types.counts[point_type]
            groups = [(turn + j) % rank for j in range(a + d + b)]  # only s_i, then both, then only o_i
            holders = groups[: a + d] + [rank + i for i in groups[a:]]
            points.append((f"{letter}{turn + 1}", weights[point_type] / rank, holders))
    instance = _paired(
        rank,
        points,
        name=f"Trap for a potential (c = {c:g}, rank {rank})",
        description="A linear program built this so that the s's are a local optimum of a custom potential.",
        suggested_start=[f"s{i + 1}" for i in range(rank)],
    )
    start, log = tuple(range(rank)), Log()
    swap_search(instance.matroid, closed_form(instance.objective, _increments_of(ell)), start, 0.0, log)
    measured = find_optimum(instance.matroid, instance.objective).ratio(instance.objective.value(start))
    return Trap(instance, stated=float(types.in_s @ weights), measured=measured, stuck=log.swaps == 0)


def best_potential(c: float, rank: int) -> tuple[float, list[float]]:
    """Find the coverage potential whose local optima are sure of the largest share of the optimum.

    Such a potential counts a point that is covered k times as ℓ_k times its weight. The best ℓ comes from the dual of
    the linear program of `locality_ratio`. For c > 0 and r ≥ 2 its ratio is above the paper's ρ(c). As r grows it falls
    towards 1 − c/e, so the gap closes only at c = 1.

    Parameters
    ----------
    c : float
        The most curvature that an instance may have, from 0 to 1.
    rank : int
        r, from 1 to 12.

    Returns
    -------
    ratio : float
        The best locality ratio.
    ell : list of float
        The ℓ_1, …, ℓ_r that reach it, scaled so that ℓ_1 = 1. At a high rank, other last values would do as well.

    Examples
    --------
    >>> import nols_core as nols
    >>> ratio, ell = nols.best_potential(c=1, rank=3)
    >>> round(ratio, 6)  # 7/11, a little above 1 − 1/e
    0.636364
    """
    from scipy.optimize import linprog

    c, rank = check_c(c), whole(rank, "rank", 1, MAX_LOCALITY_RANK)
    types = _point_types(rank, c)
    columns = np.vstack([types.in_o, types.losses, types.curvature]).T
    # The unknowns are the ratio, the r increments of ℓ, and a multiplier for each of the two rows of curvature.
    free, positive, non_negative = (None, None), (NEGLIGIBLE_WEIGHT, None), (0, None)

    def solve_with(later_increments: tuple[float | None, None]) -> tuple[float, list[float]]:
        bounds = [free, positive] + [later_increments] * (rank - 1) + [non_negative, non_negative]
        cost = np.zeros(len(bounds))
        cost[0] = -1  # maximise the ratio
        answer = linprog(cost, columns, types.in_s, bounds=bounds, method="highs-ds")
        steps = answer.x[1 : rank + 1]
        return float(answer.x[0]), np.cumsum(steps / steps[0]).tolist()

    ratio, ell = solve_with(free)
    # At a high rank the last increments barely affect the ratio, and the solver may leave them far below 0.
    if min(ell) <= 0:
        return solve_with(non_negative)
    return ratio, ell
