"""What a run returns, and what the theory promises about it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property

from .coefficients import harmonic, rho
from .instance import Instance
from .matroids import Uniform
from .potentials import g_is_exact, g_potential
from .sampling import SamplingPlan
from .search import TOLERANCE
from .sets import Set
from .trace import Event


@dataclass(frozen=True)
class Calls:
    """Oracle calls: values of f, evaluations of a potential other than f, and independence tests."""

    f: int = 0
    potential: int = 0
    independence: int = 0

    def __add__(self, other: Calls) -> Calls:
        return Calls(self.f + other.f, self.potential + other.potential, self.independence + other.independence)


@dataclass(frozen=True)
class Guarantee:
    """f/optimum ≥ `ratio`. Where no theorem covers this very run, `ratio` is None and `text` says why."""

    ratio: float | None
    text: str


@dataclass(frozen=True)
class Result:
    instance: Instance = field(repr=False)
    algorithm: str
    members: Set
    c: float
    epsilon: float
    start: Set = ()
    swaps: int = 0
    calls: Calls = Calls()
    trace: tuple[Event, ...] | None = field(default=None, repr=False)
    #: The share by which a swap had to raise the potential: ε₁, or ε₂ when sampling.
    margin: float = 0.0
    #: Sampling only: the paper's parameters, the N used, and the stored estimate v at the end.
    plan: SamplingPlan | None = None
    samples: int | None = None
    estimate: float | None = None
    #: Algorithm 2's Error outcome. `solution` is then the base at which it gave up.
    error: bool = False
    #: `clean` and `unknown-curvature`: every inner run, and the position of the one returned.
    runs: tuple[Result, ...] = field(default=(), repr=False)
    best_run: int | None = None
    #: An inner run of `clean`: the contracted element. It is in `members` but not in the trace's sets.
    pinned: int | None = None
    #: `optimum` only: no base exceeds `bound`.
    bound: float | None = None

    @property
    def solution(self) -> list[str]:
        return self.instance.names(self.members)

    @cached_property
    def f(self) -> float:
        return self.instance.objective.value(self.members)

    @cached_property
    def g(self) -> float:
        """Exact g of the solution. Beyond the rank limit for exact g: the run's estimate, or NaN if it made none."""
        if g_is_exact(self.instance.objective, len(self.members)):
            return g_potential(self.instance.objective, self.c, len(self.members)).value(self.members)
        return math.nan if self.estimate is None or self.pinned is not None else self.estimate

    @property
    def proven(self) -> bool:
        """Whether this is a proven optimum."""
        return self.bound is not None and self.bound <= self.f * (1 + TOLERANCE)

    @property
    def guarantee(self) -> Guarantee:
        return _guarantee(self)


def _guarantee(run: Result) -> Guarantee:
    curvature, algorithm = run.instance.objective.curvature, run.algorithm
    if algorithm == "optimum":
        return Guarantee(1.0, "a proof of optimality") if run.proven else Guarantee(None, "the optimum is not proven")
    if algorithm == "continuous-greedy":
        return Guarantee(None, f"ρ(c) = {rho(curvature):.3f} only on average, less the error of finite steps")
    if algorithm == "greedy" and run.start:
        return Guarantee(None, "greedy did not choose its own start")
    if algorithm in ("greedy", "oblivious") and not run.start:
        if isinstance(run.instance.matroid, Uniform):
            return Guarantee(rho(curvature), "ρ(c), as the matroid is uniform")
        return Guarantee(1 / (1 + curvature), "1/(1+c)")
    if algorithm == "oblivious":
        return Guarantee(1 / (1 + curvature + run.epsilon / (harmonic(run.instance.rank) or 1)), "1/(1 + c + ε/Hᵣ)")
    if algorithm == "svw":
        return Guarantee(max(0.0, 1 - curvature / math.e - run.epsilon), "1 − c/e − ε")

    if any(inner.error for inner in (run, *run.runs)):
        return Guarantee(None, "Algorithm 2 ended in Error")
    for inner in run.runs or (run,):
        if inner.plan and inner.samples and inner.samples < inner.plan.samples:
            return Guarantee(None, f"N = {inner.samples:,} is below the paper's {inner.plan.samples:,}")
    if run.pinned is not None:
        return Guarantee(None, "only the best of all inner runs has one")
    likely = ", with high probability" if run.plan else ""
    if algorithm == "unknown-curvature":
        return Guarantee(max(0.0, rho(curvature) - run.epsilon), "ρ(c) − ε" + likely)
    if run.c < curvature - TOLERANCE:
        return Guarantee(None, f"the c given, {run.c:.4g}, is below the instance's curvature, {curvature:.4g}")
    if algorithm == "clean":
        return Guarantee(rho(run.c), "ρ(c)" + likely)
    return Guarantee(max(0.0, rho(run.c) - run.epsilon), "ρ(c) − ε" + likely)
