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
    """The chosen algorithm and its options. The fields are passed on to `nols_core.solve`."""

    algorithm: str = "nols"
    #: The c given to the algorithm; None ties it to the instance's curvature.
    c: float | None = None
    epsilon: float = 0.01
    start: tuple[str, ...] = ()
    seed: int = 0
    #: The number N of samples where g is sampled; None means the paper's number.
    samples: int | None = None
    #: For the algorithms that repeat the search: whether they sample g.
    sampling: bool = False
    #: For the algorithms that repeat the search: the inner run to show.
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
        """The core's description of the algorithm."""
        return RECORDS[self.algorithm]

    @property
    def repeats(self) -> bool:
        """Whether the algorithm runs the search several times."""
        return self.record.repeats

    @property
    def samples_g(self) -> bool:
        """Whether g is estimated from random subsets, instead of computed exactly."""
        return self.record.estimates or (self.repeats and self.sampling)

    def with_variant(self, variant: Variant) -> Settings:
        return replace(self, run=None, **asdict(variant))

    def for_comparison(self, variant: Variant) -> Settings:
        """The settings for a fair comparison: greedy would only hand a starting base back, so it gets none."""
        return replace(self.with_variant(variant), start=self.start if RECORDS[variant.algorithm].swaps else ())

    def side_by_side(self) -> tuple[Settings, Settings]:
        """The two runs to show side by side: oblivious search, and the chosen algorithm.

        If the chosen one is oblivious search itself, or the exhaustive search, Algorithm 1 is the second.
        """
        oblivious = self.with_variant(Variant("oblivious"))
        algorithm_1 = self.with_variant(Variant("nols"))
        if self.record is oblivious.record:
            return self.with_variant(self.variant), algorithm_1
        if self.record.exhaustive:
            return oblivious, algorithm_1
        return oblivious, self

    def c_for(self, instance: Instance) -> float:
        """The c that the algorithm is given on this instance."""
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
