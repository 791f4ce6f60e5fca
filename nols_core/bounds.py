"""Upper bounds on the optimum, found without knowing the best base."""

from __future__ import annotations

import math

import numpy as np

from .coefficients import Floats
from .matroids import Matroid
from .objectives import Blend, Objective, SumOverClients, unblended
from .potentials import LinearPotential, f_potential
from .progress import tick
from .search import FLOAT_SLACK
from .sets import Set

MAX_SUBGRADIENT_STEPS = 100
#: The step size halves after this many steps that bring no better bound.
PATIENCE = 5
#: The search for prices ends when the step size falls below this.
MIN_STEP_SIZE = 1e-3
#: The share by which a bound is raised to cover rounding. It is below FLOAT_SLACK, so it can still prove a value.
PADDING = 1e-11


def heaviest_base(matroid: Matroid, weights: Floats) -> tuple[Set, float]:
    """The base with the largest sum of `weights`, and that sum."""
    base = matroid.first_base(np.argsort(-weights, kind="stable"))
    return base, LinearPotential(weights).value(base)


def submodular_bound(matroid: Matroid, objective: Objective, solution: Set) -> float:
    """A bound for any objective: no base beats f(T) plus the heaviest base of gains on T, whatever the set T is.

    This tries four: all elements, none, half of `solution`, and all of it.
    """
    f = f_potential(objective, matroid.rank + 1)
    bounds = [objective.value(tuple(range(matroid.n)))]
    for members in ((), solution[: len(solution) // 2], solution):
        outside, value = matroid.outside(members), f.value(members)
        gains = np.zeros(matroid.n)
        gains[outside] = f.added(members, outside) - value
        _, best_gains = heaviest_base(matroid, gains)
        bounds.append(value + best_gains)
    return min(bounds)


def price_bound(matroid: Matroid, objective: Objective, solution: Set) -> float:
    """The Lagrangian bound of Cornuéjols, Fisher and Nemhauser (1977). Infinite for an objective that has no clients.

    Give each client a price. What a client gets from a set is at most its price plus what each member offers above
    that price. So no base beats all the prices plus the heaviest base of surpluses, whatever the prices are.
    Subgradient steps look for good ones: a client that this base serves twice gets dearer, and one left out cheaper.
    """
    clients = unblended(objective)
    if not isinstance(clients, SumOverClients):
        return math.inf
    linear = objective.linear if isinstance(objective, Blend) else np.zeros(matroid.n)
    reached, prices = objective.value(solution), clients.best_benefits(solution) / 2
    ceilings = clients.best_benefits(tuple(range(matroid.n)))
    step_size, stalled, best = 1.0, 0, math.inf
    for _ in range(MAX_SUBGRADIENT_STEPS):
        tick()
        base, surplus = heaviest_base(matroid, objective.share * clients.surpluses(prices) + linear)
        bound = objective.share * float(prices.sum()) + surplus
        stalled = 0 if bound < best else stalled + 1
        best = min(best, bound)
        if stalled == PATIENCE:
            step_size, stalled = step_size / 2, 0
        subgradient = clients.offers_above(prices, base) - 1.0
        subgradient[(prices == 0) & (subgradient < 0)] = 0
        squared_norm = objective.share * float(subgradient @ subgradient)
        proves_solution = best <= reached * (1 + FLOAT_SLACK / 2)
        if proves_solution or step_size < MIN_STEP_SIZE or squared_norm == 0:
            break
        prices = np.clip(prices + step_size * (bound - reached) / squared_norm * subgradient, 0, ceilings)
    best *= 1 + PADDING
    if objective is clients and clients.has_integer_benefits:
        return float(math.floor(best))
    return best
