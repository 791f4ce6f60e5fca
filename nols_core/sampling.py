"""Estimating g from samples, and Algorithm 2's parameters."""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from . import limits
from .coefficients import Floats, tau_bound, weight_by_size
from .errors import InstanceError
from .objectives import BATCH_ENTRIES, Objective
from .potentials import Potential, subset_coefficients
from .search import swap_margin
from .sets import Bools, Set

MAX_SAMPLES = 2**62  # NumPy's multinomial counts in 64 bits


@dataclass(frozen=True)
class SamplingPlan:
    """Algorithm 2's ε₂, I (unrounded) and N."""

    margin: float
    scans: float
    samples: int
    #: What the paper proves of the chance that some estimate of a run is off: at most 2/n^α. From 1 up, nothing.
    failure: float = 0.0


def hoeffding_samples(spread: float, error: float, odds: float) -> int:
    """Draws that keep the relative error below `error`, failing with chance 2/odds, when τ ≤ spread."""
    return max(1, math.ceil(0.5 * (spread / error) ** 2 * math.log(odds)))


def hoeffding_error(spread: float, samples: int, failure: float) -> float:
    """The relative error that `samples` draws exceed with chance at most `failure`."""
    return spread * math.sqrt(math.log(2 / failure) / (2 * samples))


def normal_samples(deviation: float, error: float, failure: float) -> int:
    """Draws that suffice by the central limit theorem, given one draw's true relative `deviation`."""
    return max(1, math.ceil((NormalDist().inv_cdf(1 - failure / 2) * deviation / error) ** 2))


def sampling_plan(n: int, rank: int, c: float, epsilon: float, alpha: float = 1.0) -> SamplingPlan:
    """
    >>> sampling_plan(n=12, rank=4, c=1, epsilon=0.1).samples
    16355053
    """
    if not 1e-12 <= epsilon <= 1:
        raise InstanceError(f"epsilon: sampling needs 0 < ε ≤ 1, as N grows like 1/ε²; found {epsilon:g}.")
    if rank == 0:
        return SamplingPlan(0.0, 1.0, 1)
    margin = swap_margin(epsilon, rank) / 4
    scans = ((1 + margin) / (1 - margin) * (2 + 3 * rank * margin) - 1) / margin
    odds = (scans + 1) * rank * float(n) ** (1 + alpha)
    return SamplingPlan(margin, scans, hoeffding_samples(tau_bound(n, c), margin, odds), 2 * float(n) ** -alpha)


def draw_p(c: float, count: int, rng: np.random.Generator) -> Floats:
    """Draws from P, by inverting its distribution function."""
    uniform = rng.random(count)
    return np.log1p(uniform * math.expm1(c)) / c if c else uniform


def draw_mu(size: int, c: float, count: int, rng: np.random.Generator) -> tuple[Floats, Bools]:
    """The two-step experiment: draw p, then keep each of `size` elements with probability p."""
    p = draw_p(c, count, rng)
    return p, rng.random((count, size)) < p[:, None]


def draw_nu(size: int, c: float, count: int, rng: np.random.Generator) -> Bools:
    """Draws from ν: first a size, then any subset of that size."""
    weights = weight_by_size(size, c)
    sizes = rng.choice(size + 1, count, p=weights / weights.sum())
    return rng.permuted(np.arange(size) < sizes[:, None], axis=1)


def estimates_by_multinomial(
    objective: Objective, members: Set, c: float, samples: int, rng: np.random.Generator, repeats: int = 1
) -> Floats:
    """g̃(members), `repeats` times. Drawing how often each subset comes up equals `samples` single draws."""
    weights = subset_coefficients(len(members), c)
    counts = rng.multinomial(samples, weights / weights.sum(), size=repeats)
    return weights.sum() * (counts / samples) @ objective.subset_values(members)


def estimate_by_batches(objective: Objective, members: Set, c: float, samples: int, rng: np.random.Generator) -> float:
    """g̃(members) from single draws, a bounded batch at a time."""
    batch, total = max(1, BATCH_ENTRIES // 4 // len(members)), 0.0
    for done in range(0, samples, batch):
        total += objective.values(members, draw_nu(len(members), c, min(batch, samples - done), rng)).sum()
    return float(weight_by_size(len(members), c).sum() * total / samples)


class SampledPotential(Potential):
    """g̃: a fresh estimate at every call."""

    def __init__(self, objective: Objective, c: float, samples: int, rng: np.random.Generator) -> None:
        self.objective, self.c, self.samples, self.rng = objective, c, samples, rng

    def value(self, members: Set) -> float:
        if not members:
            return 0.0
        self.f_calls += self.samples
        if len(members) <= limits.SUBSET_SUM_RANK and 2 ** len(members) <= max(self.samples, 64):
            return float(estimates_by_multinomial(self.objective, members, self.c, self.samples, self.rng)[0])
        return estimate_by_batches(self.objective, members, self.c, self.samples, self.rng)


def estimate_cost(rank: int, samples: int) -> int:
    """Values of f that one estimate really computes."""
    return min(samples, 2**rank) if rank <= limits.SUBSET_SUM_RANK else samples
