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
#: Up to this many subsets, one multinomial draw over all of them is cheap even for fewer samples.
_FEW_SUBSETS = 64


@dataclass(frozen=True)
class SamplingPlan:
    """The parameters of Algorithm 2."""

    #: ε₂, the share by which a swap must raise the estimate.
    margin: float
    #: I, the most scans of all swaps. It is not rounded.
    scans: float
    #: N, the samples per estimate.
    samples: int
    #: 2/n^α, the paper's bound on the chance that any estimate of a run is off. From 1 up it promises nothing.
    failure: float = 0.0


def hoeffding_samples(spread: float, error: float, odds: float) -> int:
    """Lemma 5: how many samples keep an estimate's relative error below `error`, except with chance 2/odds.

    `spread` is an upper bound on τ.
    """
    return max(1, math.ceil(0.5 * (spread / error) ** 2 * math.log(odds)))


def normal_samples(deviation: float, error: float, failure: float) -> int:
    """How many samples keep the relative error below `error`, except with chance `failure`.

    This uses the normal approximation. `deviation` is the standard deviation of one sample, as a share of its mean.
    """
    return max(1, math.ceil((NormalDist().inv_cdf(1 - failure / 2) * deviation / error) ** 2))


def sampling_plan(n: int, rank: int, c: float, epsilon: float, alpha: float = 1.0) -> SamplingPlan:
    """Algorithm 2's parameters for n elements, as the paper sets them.

    >>> sampling_plan(n=12, rank=4, c=1, epsilon=0.1).samples
    16355053
    """
    if not 1e-12 <= epsilon <= 1:
        raise InstanceError(f"epsilon: sampling needs 0 < ε ≤ 1, as N grows like 1/ε²; found {epsilon:g}.")
    if rank == 0:
        return SamplingPlan(margin=0.0, scans=1.0, samples=1)
    margin = swap_margin(epsilon, rank) / 4
    scans = ((1 + margin) / (1 - margin) * (2 + 3 * rank * margin) - 1) / margin
    odds = (scans + 1) * rank * float(n) ** (1 + alpha)
    samples = hoeffding_samples(tau_bound(n, c), margin, odds)
    return SamplingPlan(margin, scans, samples, failure=2 * float(n) ** -alpha)


def draw_p(c: float, count: int, rng: np.random.Generator) -> Floats:
    """Draws from P, by inverting its distribution function."""
    uniform = rng.random(count)
    return np.log1p(uniform * math.expm1(c)) / c if c else uniform


def draw_mu(size: int, c: float, count: int, rng: np.random.Generator) -> tuple[Floats, Bools]:
    """Draw `count` random subsets from μ: first p from P, then each of `size` elements with probability p.

    Returns the p's, and a row per subset.
    """
    p = draw_p(c, count, rng)
    return p, rng.random((count, size)) < p[:, None]


def draw_nu(size: int, c: float, count: int, rng: np.random.Generator) -> Bools:
    """Draw `count` subsets from ν, a row each: first a size, then any subset of that size."""
    weights = weight_by_size(size, c)
    sizes = rng.choice(size + 1, count, p=weights / weights.sum())
    return rng.permuted(np.arange(size) < sizes[:, None], axis=1)


def estimates_by_multinomial(
    objective: Objective, members: Set, c: float, samples: int, rng: np.random.Generator, repeats: int = 1
) -> Floats:
    """`repeats` estimates g̃(members). Drawing how often each subset comes up is the same as `samples` single draws."""
    weights = subset_coefficients(len(members), c)
    counts = rng.multinomial(samples, weights / weights.sum(), size=repeats)
    return weights.sum() * (counts / samples) @ objective.subset_values(members)


def estimate_by_batches(objective: Objective, members: Set, c: float, samples: int, rng: np.random.Generator) -> float:
    """One estimate g̃(members) from single draws, which are made in batches to bound the memory."""
    batch, total = max(1, BATCH_ENTRIES // 4 // len(members)), 0.0
    for done in range(0, samples, batch):
        total += objective.values(members, draw_nu(len(members), c, min(batch, samples - done), rng)).sum()
    return float(weight_by_size(len(members), c).sum() * total / samples)


class SampledPotential(Potential):
    """The paper's g̃: a fresh estimate of g at every call."""

    def __init__(self, objective: Objective, c: float, samples: int, rng: np.random.Generator) -> None:
        self.objective, self.c, self.samples, self.rng = objective, c, samples, rng

    def value(self, members: Set) -> float:
        if not members:
            return 0.0
        self.f_calls += self.samples
        if len(members) <= limits.SUBSET_SUM_RANK and 2 ** len(members) <= max(self.samples, _FEW_SUBSETS):
            return float(estimates_by_multinomial(self.objective, members, self.c, self.samples, self.rng)[0])
        return estimate_by_batches(self.objective, members, self.c, self.samples, self.rng)


def estimate_cost(rank: int, samples: int) -> int:
    """How many values of f one estimate really computes. A multinomial draw needs each subset only once."""
    return min(samples, 2**rank) if rank <= limits.SUBSET_SUM_RANK else samples
