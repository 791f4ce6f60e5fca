"""The settings that all pages share."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from typing import Literal

from nols_core import Instance, Result, solve
from nols_core.algorithms import RECORDS, Algorithm
from nols_core.colours import DEFAULT_COLOURS

from .algorithms import Variant


@dataclass(frozen=True)
class Settings:
    algorithm: str = "nols"
    #: The c given to the algorithm; None ties it to the instance's curvature.
    c: float | None = None
    epsilon: float = 0.01
    start: tuple[str, ...] = ()
    seed: int = 0
    #: N, where g is sampled; None is the paper's.
    samples: int | None = None
    #: For the algorithms that repeat: whether they sample g, and the inner run to show.
    sampling: bool = False
    run: int | None = None
    alpha: float = 1.0
    steps: int = 30
    polish: bool = False
    swap_size: int = 1
    colours: int = DEFAULT_COLOURS

    @property
    def variant(self) -> Variant:
        return Variant(self.algorithm, self.polish and "polish" in self.record.options, self.swap_size)

    @property
    def record(self) -> Algorithm:
        return RECORDS[self.algorithm]

    @property
    def repeats(self) -> bool:
        return self.record.repeats

    @property
    def samples_g(self) -> bool:
        return self.record.estimates or (self.repeats and self.sampling)

    def with_variant(self, variant: Variant) -> Settings:
        return replace(self, run=None, **asdict(variant))

    def as_contender(self, variant: Variant) -> Settings:
        """The settings for a fair comparison: greedy would only hand a starting base back, so it gets none."""
        return replace(self.with_variant(variant), start=self.start if RECORDS[variant.algorithm].swaps else ())

    def rivals(self) -> tuple[Settings, Settings]:
        """Oblivious search, and beside it the chosen algorithm, or Algorithm 1 if that would be no contest."""
        oblivious, hero = self.with_variant(Variant("oblivious")), self.with_variant(Variant("nols"))
        if self.record is oblivious.record:
            return self.with_variant(self.variant), hero
        return oblivious, hero if self.record.exhaustive else self

    def c_for(self, instance: Instance) -> float:
        return instance.objective.curvature if self.c is None else self.c

    def solve(self, instance: Instance, trace: bool | Literal["moves"] = False, time_limit: float = 5.0) -> Result:
        return solve(
            instance,
            self.algorithm,
            self.c,
            self.epsilon,
            self.start,
            self.seed,
            trace=trace,
            samples=self.samples if self.samples_g else None,
            alpha=self.alpha,
            sampling=self.sampling,
            steps=self.steps,
            time_limit=time_limit,
            run=self.run,
            polish=self.polish,
            swap_size=self.swap_size,
            colours=self.colours,
        )
