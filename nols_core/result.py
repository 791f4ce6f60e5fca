"""What a run returns."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Protocol

from .caching import cached_property
from .instance import Instance
from .potentials import g_is_exact, g_potential
from .sampling import SamplingPlan
from .search import FLOAT_SLACK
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
    """A promise that f/optimum ≥ `ratio`, whose formula is `text`.

    Where no theorem covers the run, `ratio` is None and `text` says why.
    """

    ratio: float | None
    text: str


class AlgorithmRecord(Protocol):
    """What a result needs from `algorithms.Algorithm`, which it cannot import without a cycle."""

    @property
    def swaps(self) -> bool: ...

    @property
    def guarantee(self) -> Callable[[Result], Guarantee]: ...


@dataclass(frozen=True, repr=False)
class Result:
    """What `solve` returns: the base that one run found, its guarantee, and what the run did.

    Attributes
    ----------
    solution : list of str
        The names of the chosen elements.
    members : tuple of int
        The same elements, as positions in `instance.elements`.
    f : float
        The objective's value of the solution.
    g : float
        The potential of the solution at this run's `c`. Where exact g is out of reach: the run's estimate, or NaN.
    guarantee : Guarantee
        `guarantee.ratio` is the share of the optimum that a theorem promises, and `guarantee.text` is its formula.
        If no theorem covers this run, the ratio is None and the text says why.
    swaps : int
        The number of swaps made. Of several inner runs, `swaps` counts only the best, and `calls` counts all.
    calls : Calls
        The oracle calls, counted as the printed algorithm makes them: `calls.f`, `calls.potential` and
        `calls.independence`. A closed form for g asks for no value of f.
    trace : tuple or None
        If `solve` was asked for one, the `Pick`, `Swap`, `LocalOptimum`, `OutOfScans`, `Polish`, `Grow` and `Round`
        events in their order.
    instance, algorithm, c, epsilon, swap_size
        The arguments that were used. `c` is always a number; for "unknown-curvature" it is the best run's guess. The ε
        of an inner run may differ, and is in `runs`.
    start : tuple of int
        The positions of the starting set.
    margin : float
        The share by which a swap had to raise the potential: the paper's ε₁, or ε₂ when sampling.
    plan, samples, estimate
        When sampling: the paper's parameters, the N that was used, and the last estimate of g. Otherwise None.
    error : bool
        Whether Algorithm 2 ran out of scans, which the paper calls Error. `solution` is then the base it had reached.
    runs : tuple of Result
        The inner runs of "clean" and "unknown-curvature".
    best_run : int or None
        The position in `runs` of the one that was returned.
    pinned : int or None
        In an inner run of "clean", the position of the contracted element. It is in `members`, unless polish swapped
        it out, but not in the sets of that search's events.
    bound : float or None
        For "optimum", a value that no base exceeds.
    proven : bool
        Whether `bound` shows that the solution is optimal, to within a relative 10⁻⁹.
    colours : int or None
        For "buchbinder-feldman", the number of colours.
    colouring : tuple of int
        For "buchbinder-feldman", the colour of each member, counted from 0. It is empty after polish.
    stages : tuple of Result
        After polish: the algorithm's own result, and that of the search on f which went on from it.
    asked : tuple
        The (name, value) pairs of the arguments of `solve` that repeat this run.
    record
        The algorithm's internal description, from which `guarantee` comes.

    Examples
    --------
    >>> import nols_core as nols
    >>> result = nols.solve(nols.example("greedy-trap"), "greedy")
    >>> result.solution, result.members, result.f
    (['a1', 'b1'], (0, 2), 103.0)
    >>> result.guarantee
    Guarantee(ratio=0.5, text='1/(1+c)')
    """

    instance: Instance
    algorithm: str
    members: Set
    c: float
    epsilon: float
    start: Set = ()
    swaps: int = 0
    calls: Calls = Calls()
    trace: tuple[Event, ...] | None = None
    margin: float = 0.0
    plan: SamplingPlan | None = None
    samples: int | None = None
    estimate: float | None = None
    error: bool = False
    runs: tuple[Result, ...] = ()
    best_run: int | None = None
    pinned: int | None = None
    bound: float | None = None
    swap_size: int = 1
    colours: int | None = None
    colouring: tuple[int, ...] = ()
    stages: tuple[Result, ...] = ()
    asked: tuple[tuple[str, Any], ...] = field(default=(), compare=False)
    record: AlgorithmRecord | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        name = f"{self.algorithm}, polished" if self.stages else self.algorithm
        parts = [self.instance.brief(self.members, 8), f"f = {self.f:.10g}"]
        if self.record is None or self.record.swaps or self.stages:
            parts.append("1 swap" if self.swaps == 1 else f"{self.swaps} swaps")
        if self.proven:
            parts.append("a proven optimum")
        elif self.error:
            parts.append("ended in Error")
        return f"<Result of {name}: {', '.join(parts)}>"

    @property
    def solution(self) -> list[str]:
        """The names of the chosen elements."""
        return self.instance.names(self.members)

    @cached_property
    def f(self) -> float:
        """The objective's value of the solution."""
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
        return self.bound is not None and self.bound <= self.f * (1 + FLOAT_SLACK)

    @property
    def guarantee(self) -> Guarantee:
        """The share of the optimum that a theorem promises for this run, or the reason why none does."""
        if flaw := self.instance.flaw:
            return Guarantee(None, flaw[0].lower() + flaw[1:].removesuffix("."))
        if self.stages:  # polish only raises f, and is a search on f with a guarantee of its own
            first, finish = (stage.guarantee for stage in self.stages)
            return finish if (finish.ratio or 0) > (first.ratio or 0) else first
        if self.record is None:
            return Guarantee(None, "no algorithm made this result")
        return self.record.guarantee(self)
