"""f, g and ψ of an objective, each by the quickest exact route."""

from __future__ import annotations

import math
from functools import singledispatch

import numpy as np

from .. import limits
from ..coefficients import Floats, increments, increments_of_f
from ..objectives import Blend, Coverage, FacilityLocation, Linear, Objective
from .base import Potential
from .closed_forms import FacilityPotential, LinearPotential, PlusLinear
from .definitions import PlainValue, SubsetSum
from .fast.coverage import CoveragePotential
from .fast.facilities import BestSite, RankedSites
from .fast.gain_tables import BatchedValue, TabledSum
from .fast.lazy_greedy import LazyPlusLinear, LazyPotential

FEW_VALUES = 512  # with up to so many values of f in a scan, they are asked for set by set
FEW_ENTRIES = 2**15  # up to so many benefits × increments, the plain formula for facility location is quickest


def f_potential(objective: Objective, size: int) -> Potential:
    """f, for sets of up to `size` elements."""
    if objective.has_closed_form:
        return closed_form(objective, increments_of_f(size + 1))
    if objective.has_gains and objective.n * size > FEW_VALUES:
        return BatchedValue(objective)
    return PlainValue(objective)


def g_potential(objective: Objective, c: float, size: int) -> Potential:
    """The paper's g, for sets of up to `size` elements."""
    if objective.has_closed_form:
        return closed_form(objective, increments(size + 1, c))
    advice = "This objective has no closed form for g; use the algorithm 'sampled' with a chosen number of samples."
    limits.require(size, limits.SUBSET_SUM_RANK, "the rank for exact g", advice)
    if g_is_tabled(objective, size):
        return TabledSum(objective, c, size)
    return SubsetSum(objective, c)


def psi_potential(objective: Objective, size: int) -> Potential:
    """Sviridenko, Vondrák and Ward's ψ = (1 − 1/e)·h + λ, with λ the last gains and h the c = 1 potential of f − λ.

    A linear function is its own potential, so h = g − λ and ψ = (1 − 1/e)·g + λ/e.
    """
    return _plus_linear(g_potential(objective, 1.0, size), 1 - 1 / math.e, objective.last_gains / math.e)


def g_is_exact(objective: Objective, size: int) -> bool:
    """Whether exact g is within the limits for sets of this size."""
    return objective.has_closed_form or size <= limits.SUBSET_SUM_RANK


def g_is_tabled(objective: Objective, size: int) -> bool:
    """Whether g of sets of this size comes from a table of the objective's `gains`."""
    if not objective.has_gains or size <= 0:
        return False
    entries = objective.n * 2**size
    return FEW_VALUES < entries <= limits.TABLED_GAINS


def _plus_linear(inner: Potential, scale: float, weights: Floats) -> Potential:
    """scale·inner + a linear function, which stays lazy if `inner` is."""
    if isinstance(inner, LazyPotential):
        return LazyPlusLinear(inner, scale, weights)
    return PlusLinear(inner, scale, weights)


@singledispatch
def closed_form(objective: Objective, steps: Floats) -> Potential:
    """The potential that counts a point's (k+1)-th cover, or a client's (k+1)-th best site, steps[k] times.

    With the increments of ℓ as `steps` it is g, and with 1, 0, 0, … it is f.
    """
    raise NotImplementedError(f"{type(objective).__name__} has no closed form. Register one in {__name__}.")


@closed_form.register
def _of_coverage(objective: Coverage, steps: Floats) -> Potential:
    return CoveragePotential(objective, steps)


@closed_form.register
def _of_facilities(objective: FacilityLocation, steps: Floats) -> Potential:
    falling = (np.diff(steps, append=0) <= 0).all()
    if objective.benefits.size * len(steps) <= FEW_ENTRIES or not falling:
        return FacilityPotential(objective, steps)
    is_f = steps[0] == 1 and not steps[1:].any()
    if is_f:
        return BestSite(objective.benefits)
    return RankedSites(objective.benefits, steps)


@closed_form.register
def _of_sum(objective: Linear, steps: Floats) -> Potential:
    return LinearPotential(steps[0] * objective.weights)


@closed_form.register
def _of_blend(objective: Blend, steps: Floats) -> Potential:
    return _plus_linear(closed_form(objective.inner, steps), objective.share, steps[0] * objective.linear)
