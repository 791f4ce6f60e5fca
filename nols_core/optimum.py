"""The optimum: by enumeration if there are few bases, else by an integer program, and otherwise only bounded.

The integer programs go to HiGHS, the solver behind SciPy's `milp`.
"""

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
from .search import DEFAULT_EPSILON, FLOAT_SLACK, first_best, greedy, swap_margin, swap_search
from .sets import Set, indicator_rows, plus

QUICK_BASES = 5_000  # beyond this an integer program, where there is one, beats enumeration
PROGRAM_ENTRIES = 300_000  # beyond this HiGHS overruns its time limit just presolving
MAX_INTEGER_OBJECTIVE = 1e9  # HiGHS gets integer gains as they are only while the optimum is at most this
SCALED_OBJECTIVE = 1e3  # otherwise the gains are scaled so that the best value known is this
MAX_BATCHED_ELEMENTS = 200  # with more elements, a row of indicators per base costs more than it saves
#: HiGHS starts again if it got less than this share of its time on the processor.
MIN_PROCESSOR_SHARE = 2 / 3
#: Its time limit then grows by at most this factor.
MAX_TIME_FACTOR = 12
_PROVEN, _OUT_OF_TIME = 0, 1  # the statuses of SciPy's milp


@dataclass(frozen=True)
class Optimum:
    """The best base found, its value, and a bound that no base exceeds."""

    members: Set
    value: float
    bound: float
    evaluations: int = 0

    @property
    def proven(self) -> bool:
        """Whether the bound shows that no base is better."""
        return self.bound <= self.value * (1 + FLOAT_SLACK)

    def ratio(self, value: float) -> float:
        """value/optimum, or a lower bound on that if the optimum is unproven. 0/0 counts as 1."""
        return value / self.bound if self.bound > 0 else 1.0


def base_values(objective: Objective, bases: tuple[Set, ...]) -> Floats:
    """f of each base."""
    if objective.n > MAX_BATCHED_ELEMENTS:
        return np.array([objective.value(base) for base in bases])
    return objective.values(tuple(range(objective.n)), indicator_rows(bases, objective.n))


def _by_enumeration(matroid: Matroid, objective: Objective, max_bases: int) -> Optimum | None:
    """The best of all bases, or None if there are more than `max_bases`.

    Bases that are too long to hold in memory together are generated one at a time.
    """
    if listed := matroid.bases(max_bases):
        values = base_values(objective, listed)
    elif max_bases * matroid.rank > limits.LISTED_MEMBERS and not matroid.has_more_bases(max_bases):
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
    return _with_price_bound(matroid, objective, _by_greedy(matroid, objective)).bound


def find_optimum(matroid: Matroid, objective: Objective, time_limit: float = 30.0) -> Optimum:
    """Find the best base that time allows, with a bound on the optimum.

    HiGHS has `time_limit` seconds. If it proves nothing, local searches have half as long to find a better base.
    """
    size = objective.program_size
    max_bases = limits.ENUMERATED_BASES if size is None else QUICK_BASES
    if found := _by_enumeration(matroid, objective, max_bases):
        return found
    best = _by_greedy(matroid, objective)
    has_small_program = size is not None and size <= PROGRAM_ENTRIES
    if time_limit > 0 and has_small_program and not best.proven:
        best = _by_integer_program(matroid, objective, best, time_limit)
    if time_limit > 0 and not best.proven:
        with clock.for_at_most(time_limit / 2):
            for members in _local_optima(matroid, objective, best.members):
                best = _with_base(best, objective, members)
    return _with_price_bound(matroid, objective, best)


def _by_greedy(matroid: Matroid, objective: Objective) -> Optimum:
    """Greedy's base, with the bound from submodularity."""
    members = greedy(matroid, f_potential(objective, matroid.rank))
    value = objective.value(members)
    return Optimum(members, value, max(value, submodular_bound(matroid, objective, members)))


def _with_base(best: Optimum, objective: Objective, members: Set) -> Optimum:
    """`best`, with its base replaced by `members` if that is better."""
    value = objective.value(members)
    return Optimum(members, value, max(value, best.bound)) if value > best.value else best


def _with_bound(best: Optimum, bound: float) -> Optimum:
    """`best`, with its bound lowered to `bound` if that is tighter."""
    return Optimum(best.members, best.value, max(best.value, min(best.bound, bound)))


def _with_price_bound(matroid: Matroid, objective: Objective, best: Optimum) -> Optimum:
    """`best`, with the bound from prices if it is unproven and that is tighter."""
    return best if best.proven else _with_bound(best, price_bound(matroid, objective, best.members))


def _local_optima(matroid: Matroid, objective: Objective, known: Set) -> Iterator[Set]:
    """Good bases from local searches, the quick ones first.

    The starts are greedy's base, Algorithm 1's, and `known`. From each, a search on f runs at the default ε, and then
    at ε = 0. So an unproven optimum is never worse than those algorithms' runs at their defaults, if time allows.
    """
    f, margin = f_potential(objective, matroid.rank), swap_margin(DEFAULT_EPSILON, matroid.rank)

    def polished(base: Set) -> Iterator[Set]:
        yield base
        base = swap_search(matroid, f, base, margin)
        yield base
        yield swap_search(matroid, f, base, 0.0)

    by_greedy = greedy(matroid, f)
    yield from polished(by_greedy)
    if g_is_exact(objective, matroid.rank):
        g = g_potential(objective, objective.curvature, matroid.rank)
        yield from polished(swap_search(matroid, g, greedy(matroid, g), margin))
    if known != by_greedy:
        yield from polished(known)


def _solve_in_time(seconds: float, attempt: Callable[..., Any]) -> Any:
    """Call HiGHS through `attempt`, and give it `seconds` as `clock.now` counts them.

    HiGHS counts only real time. If it runs out after too little processor time, it starts again with a longer limit.
    """
    wall_seconds = seconds
    while True:
        tick()
        began = clock.now()
        answer = attempt(options={"time_limit": wall_seconds, "mip_rel_gap": 0.0})
        share = (clock.now() - began) / seconds
        if answer.status != _OUT_OF_TIME or share >= MIN_PROCESSOR_SHARE:
            return answer
        wall_seconds /= max(share, 1 / MAX_TIME_FACTOR)


def _by_integer_program(matroid: Matroid, objective: Objective, best: Optimum, time_limit: float) -> Optimum:
    """Improve `best` and its bound with the objective's integer program.

    The matroid enters as caps, each a set and how many of it may be chosen. Groups are caps from the start. For other
    matroids, a cap is added whenever the answer turns out to be dependent, and the program is solved again.
    """
    from scipy import sparse
    from scipy.optimize import Bounds, LinearConstraint, milp

    deadline, n = clock.now() + time_limit, matroid.n
    program = objective.program()
    rows, upper = program.rows, program.upper
    # No base collects a gain above the bound, so those are dropped. HiGHS's tolerances are absolute and its range
    # is narrow, so it gets integer gains only while they are small, and otherwise scaled ones.
    gains = np.where(program.gains > best.bound * (1 + FLOAT_SLACK), 0, program.gains)
    integral = bool((gains == np.round(gains)).all()) and best.bound <= MAX_INTEGER_OBJECTIVE
    unit = best.value
    caps = [(tuple(range(n)), matroid.rank)]
    if isinstance(matroid, Laminar):
        caps += [(group.members, group.capacity) for group in matroid.groups]
    costs = -gains if integral else gains / unit * -SCALED_OBJECTIVE  # milp minimises
    integer_variables = len(gains) if integral and program.all_integer else n
    while not best.proven:
        seconds = deadline - clock.now()
        if seconds <= 0:
            break
        columns = [x for members, _ in caps for x in members]
        starts = np.cumsum([0, *(len(members) for members, _ in caps)])
        limited = sparse.csr_array((np.ones(len(columns)), columns, starts), shape=(len(caps), len(gains)))
        attempt = partial(
            milp,
            costs,
            constraints=[LinearConstraint(rows, ub=upper), LinearConstraint(limited, ub=[cap for _, cap in caps])],
            integrality=np.arange(len(gains)) < integer_variables,
            bounds=Bounds(0, 1),
        )
        answer = _solve_in_time(seconds, attempt)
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
            bound = -answer.mip_dual_bound / SCALED_OBJECTIVE * unit
        best = _with_bound(best, bound)
        caps += [_flat(matroid, matroid.circuit(plus(kept, x))) for x in chosen.tolist() if x not in kept]
    return best


def _flat(matroid: Matroid, circuit: Set) -> tuple[Set, int]:
    """All the elements that a circuit spans, and their rank. As a cap, that is far stronger than the circuit alone."""
    spanning = circuit[1:]  # without any one element, a circuit is independent and spans the same
    outside = matroid.outside(spanning)
    spanned = outside[~matroid.addable(spanning, outside)].tolist()
    return (*spanning, *spanned), len(spanning)
