"""The optimum: by enumeration when small, by HiGHS when possible, and otherwise only bounded."""

from __future__ import annotations

import time
from dataclasses import dataclass
from itertools import islice

import numpy as np

from . import limits
from .coefficients import Floats
from .matroids import Laminar, Matroid
from .objectives import Objective
from .potentials import LinearPotential, f_potential
from .progress import tick
from .search import TOLERANCE, first_best, greedy
from .sets import Set, indicator_rows

QUICK_BASES = 5_000  # beyond this an integer program, where there is one, beats enumeration
PROGRAM_ENTRIES = 300_000  # beyond this HiGHS overruns its time limit just presolving
WHOLE_VALUES = 1e9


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


def heaviest(matroid: Matroid, weights: Floats) -> tuple[Set, float]:
    base = matroid.first_base(np.argsort(-weights, kind="stable"))
    return base, LinearPotential(weights).value(base)


def submodular_bound(matroid: Matroid, objective: Objective, solution: Set) -> float:
    """For any T, no base beats f(T) plus the heaviest base of gains on T; try a few T."""
    f = f_potential(objective, matroid.rank + 1)
    bounds = [objective.value(tuple(range(matroid.n)))]
    for members in ((), solution[: len(solution) // 2], solution):
        outside, gains, value = matroid.outside(members), np.zeros(matroid.n), f.value(members)
        gains[outside] = f.added(members, outside) - value
        bounds.append(value + heaviest(matroid, gains)[1])
    return min(bounds)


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


def find_optimum(matroid: Matroid, objective: Objective, time_limit: float = 30.0) -> Optimum:
    size = objective.program_size
    if found := _by_enumeration(matroid, objective, limits.ENUMERATED_BASES if size is None else QUICK_BASES):
        return found
    members = greedy(matroid, f_potential(objective, matroid.rank))
    value = objective.value(members)
    found = Optimum(members, value, max(value, submodular_bound(matroid, objective, members)))
    if size is not None and size <= PROGRAM_ENTRIES and not found.proven and time_limit > 0:
        return _by_integer_program(matroid, objective, found, time_limit)
    return found


def _by_integer_program(matroid: Matroid, objective: Objective, best: Optimum, time_limit: float) -> Optimum:
    """Groups are rows from the start. Other matroids gain a row whenever the answer turns out dependent."""
    from scipy import sparse
    from scipy.optimize import Bounds, LinearConstraint, milp

    deadline, n = time.monotonic() + time_limit, matroid.n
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
    while not best.proven and (seconds := deadline - time.monotonic()) > 0:
        tick()
        columns = [x for members, _ in caps for x in members]
        starts = np.cumsum([0, *(len(members) for members, _ in caps)])
        limited = sparse.csr_array((np.ones(len(columns)), columns, starts), shape=(len(caps), len(gains)))
        answer = milp(
            -gains if integral else gains / unit * -1e3,
            constraints=[LinearConstraint(rows, ub=upper), LinearConstraint(limited, ub=[cap for _, cap in caps])],
            integrality=np.arange(len(gains)) < (len(gains) if integral and program.all_whole else n),
            bounds=Bounds(0, 1),
            options={"time_limit": seconds, "mip_rel_gap": 0.0},
        )
        if answer.x is None:
            break
        chosen = np.flatnonzero(answer.x[:n] > 0.5)
        kept = matroid.first_base(chosen)
        members = greedy(matroid, f_potential(objective, matroid.rank), kept)
        value, members = max((best.value, best.members), (objective.value(members), members), key=lambda pair: pair[0])
        bound = float(np.floor(1e-6 - answer.mip_dual_bound)) if integral else -answer.mip_dual_bound / 1e3 * unit
        if answer.status == 0 and len(kept) == len(chosen):
            bound = value
        best = Optimum(members, value, max(value, min(best.bound, bound)))
        caps += [_flat(matroid, matroid.circuit(tuple(sorted((*kept, int(x)))))) for x in chosen if x not in kept]
    return best


def _flat(matroid: Matroid, circuit: Set) -> tuple[Set, int]:
    """Everything that the circuit spans, with its rank: a far stronger row than the circuit alone."""
    spanning = circuit[1:]
    outside = matroid.outside(spanning)
    return (*spanning, *outside[~matroid.addable(spanning, outside)].tolist()), len(spanning)
