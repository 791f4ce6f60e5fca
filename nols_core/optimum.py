"""The optimum: by enumeration when small, by HiGHS when possible, and otherwise only bounded."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from . import clock, limits
from .bounds import price_bound, submodular_bound
from .coefficients import Floats
from .instance import Instance, require_instance
from .matroids import Laminar, Matroid
from .objectives import Objective
from .potentials import f_potential, g_is_exact, g_potential
from .progress import tick
from .search import TOLERANCE, USUAL_EPSILON, first_best, greedy, swap_margin, swap_search
from .sets import Set, indicator_rows

QUICK_BASES = 5_000  # beyond this an integer program, where there is one, beats enumeration
PROGRAM_ENTRIES = 300_000  # beyond this HiGHS overruns its time limit just presolving
WHOLE_VALUES = 1e9
#: HiGHS starts again if it had less than this share of its time, and is then given at most so many times as long.
FAIR_SHARE, MOST_STRETCH = 2 / 3, 12
_PROVEN, _OUT_OF_TIME = 0, 1  # the statuses of scipy's milp


@dataclass(frozen=True)
class Optimum:
    """The best base found, its value, and a bound that no base exceeds."""

    members: Set
    value: float
    bound: float
    evaluations: int = 0

    @property
    def proven(self) -> bool:
        return self.bound <= self.value * (1 + TOLERANCE)

    def ratio(self, value: float) -> float:
        """value/optimum, or a lower bound on it if the optimum is unproven. Nothing out of nothing counts as 1."""
        return value / self.bound if self.bound > 0 else 1.0


def base_values(objective: Objective, bases: tuple[Set, ...]) -> Floats:
    if objective.n > 200:
        return np.array([objective.value(base) for base in bases])
    return objective.values(tuple(range(objective.n)), indicator_rows(bases, objective.n))


def _by_enumeration(matroid: Matroid, objective: Objective, most: int) -> Optimum | None:
    """None if there are more than `most` bases. Those too long to hold together are walked through instead."""
    if listed := matroid.bases(most):
        values = base_values(objective, listed)
    elif most * matroid.rank > limits.LISTED_MEMBERS and not matroid.has_more_bases(most):
        values = np.array([objective.value(base) for base in matroid.each_base()])
    else:
        return None
    best = first_best(values)
    members = next(islice(listed or matroid.each_base(), best, None))
    return Optimum(members, float(values[best]), float(values[best]), len(values))


def upper_bound(instance: Instance) -> float:
    """Find a value that no independent set exceeds, without finding the optimum.

    So `result.f / upper_bound(instance)` is a share of the optimum that a result is proven to have. It is quick even
    where `solve(instance, "optimum")` is not.

    Parameters
    ----------
    instance : Instance
        Any instance. Coverage and facility location get the tightest bounds.

    Returns
    -------
    float
        At least the optimum, up to rounding. It is infinite if `from_oracles` issued an `OracleWarning`.

    Notes
    -----
    By submodularity, the optimum is at most f(T) plus the heaviest base of gains on T, for any set T. Coverage and
    facility location also get the Lagrangian bound of Cornuéjols, Fisher and Nemhauser (1977). Neither is in Filmus
    and Ward's paper.

    Examples
    --------
    >>> import nols_core as nols
    >>> instance = nols.coverage({"A": [1, 2], "B": [2, 3], "C": [3]}, rank=2)
    >>> nols.upper_bound(instance)  # there are only three points, and A and B cover them
    3.0
    """
    require_instance(instance)
    if instance.flaw:  # every bound leans on the theory's assumptions
        return math.inf
    matroid, objective = instance.matroid, instance.objective
    return _priced(matroid, objective, _by_greedy(matroid, objective)).bound


def find_optimum(matroid: Matroid, objective: Objective, time_limit: float = 30.0) -> Optimum:
    """HiGHS has `time_limit` seconds. If it proves nothing, local searches have half as long to find a better base."""
    size = objective.program_size
    if found := _by_enumeration(matroid, objective, limits.ENUMERATED_BASES if size is None else QUICK_BASES):
        return found
    best = _by_greedy(matroid, objective)
    if time_limit > 0 and size is not None and size <= PROGRAM_ENTRIES and not best.proven:
        best = _by_integer_program(matroid, objective, best, time_limit)
    if time_limit > 0 and not best.proven:
        with clock.for_at_most(time_limit / 2):
            for members in _local_optima(matroid, objective, best.members):
                best = _with_base(best, objective, members)
    return _priced(matroid, objective, best)


def _by_greedy(matroid: Matroid, objective: Objective) -> Optimum:
    members = greedy(matroid, f_potential(objective, matroid.rank))
    value = objective.value(members)
    return Optimum(members, value, max(value, submodular_bound(matroid, objective, members)))


def _with_base(best: Optimum, objective: Objective, members: Set) -> Optimum:
    value = objective.value(members)
    return Optimum(members, value, max(value, best.bound)) if value > best.value else best


def _with_bound(best: Optimum, bound: float) -> Optimum:
    return Optimum(best.members, best.value, max(best.value, min(best.bound, bound)))


def _priced(matroid: Matroid, objective: Objective, best: Optimum) -> Optimum:
    return best if best.proven else _with_bound(best, price_bound(matroid, objective, best.members))


def _local_optima(matroid: Matroid, objective: Objective, known: Set) -> Iterator[Set]:
    """Where the search on f and polished Algorithm 1 end at their usual settings, and where f can rise from there."""
    f, margin = f_potential(objective, matroid.rank), swap_margin(USUAL_EPSILON, matroid.rank)

    def polished(base: Set) -> Iterator[Set]:
        yield base
        yield (base := swap_search(matroid, f, base, margin))
        yield swap_search(matroid, f, base, 0.0)

    by_greedy = greedy(matroid, f)
    yield from polished(by_greedy)
    if g_is_exact(objective, matroid.rank):
        g = g_potential(objective, objective.curvature, matroid.rank)
        yield from polished(swap_search(matroid, g, greedy(matroid, g), margin))
    if known != by_greedy:
        yield from polished(known)


def _given(seconds: float, attempt: Callable[..., Any]) -> Any:
    """HiGHS knows only the clock on the wall. Where ours says that it was starved, it gets longer by as much."""
    wall_seconds = seconds
    while True:
        tick()
        began = clock.now()
        answer = attempt(options={"time_limit": wall_seconds, "mip_rel_gap": 0.0})
        share = (clock.now() - began) / seconds
        if answer.status != _OUT_OF_TIME or share >= FAIR_SHARE:
            return answer
        wall_seconds /= max(share, 1 / MOST_STRETCH)


def _by_integer_program(matroid: Matroid, objective: Objective, best: Optimum, time_limit: float) -> Optimum:
    """Groups are rows from the start. Other matroids gain a row whenever the answer turns out dependent."""
    from scipy import sparse
    from scipy.optimize import Bounds, LinearConstraint, milp

    deadline, n = clock.now() + time_limit, matroid.n
    program = objective.program()
    rows, upper = program.rows, program.upper
    # A gain above the bound is one that no base collects. HiGHS's tolerances are absolute and its range is narrow,
    # so it gets whole numbers only while they are small, and otherwise thousandths of the best value known.
    gains = np.where(program.gains > best.bound * (1 + TOLERANCE), 0, program.gains)
    integral = bool((gains == np.round(gains)).all()) and best.bound <= WHOLE_VALUES
    unit = best.value
    caps = [(tuple(range(n)), matroid.rank)]
    if isinstance(matroid, Laminar):
        caps += [(group.members, group.capacity) for group in matroid.groups]
    while not best.proven and (seconds := deadline - clock.now()) > 0:
        columns = [x for members, _ in caps for x in members]
        starts = np.cumsum([0, *(len(members) for members, _ in caps)])
        limited = sparse.csr_array((np.ones(len(columns)), columns, starts), shape=(len(caps), len(gains)))
        attempt = partial(
            milp,
            -gains if integral else gains / unit * -1e3,
            constraints=[LinearConstraint(rows, ub=upper), LinearConstraint(limited, ub=[cap for _, cap in caps])],
            integrality=np.arange(len(gains)) < (len(gains) if integral and program.all_whole else n),
            bounds=Bounds(0, 1),
        )
        answer = _given(seconds, attempt)
        if answer.x is None:
            break
        chosen = np.flatnonzero(answer.x[:n] > 0.5)
        kept = matroid.first_base(chosen)
        best = _with_base(best, objective, greedy(matroid, f_potential(objective, matroid.rank), kept))
        if answer.status == _PROVEN and len(kept) == len(chosen):
            bound = best.value
        elif integral:
            bound = float(np.floor(1e-6 - answer.mip_dual_bound))
        else:
            bound = -answer.mip_dual_bound / 1e3 * unit
        best = _with_bound(best, bound)
        caps += [_flat(matroid, matroid.circuit(tuple(sorted((*kept, int(x)))))) for x in chosen if x not in kept]
    return best


def _flat(matroid: Matroid, circuit: Set) -> tuple[Set, int]:
    """Everything that the circuit spans, with its rank: a far stronger row than the circuit alone."""
    spanning = circuit[1:]
    outside = matroid.outside(spanning)
    return (*spanning, *outside[~matroid.addable(spanning, outside)].tolist()), len(spanning)
