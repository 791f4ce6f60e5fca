"""Seeded experiments: algorithms against the optimum, over instances and curvatures."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .. import limits
from ..algorithms import record_of, solve
from ..bounds import heaviest_base
from ..coefficients import check_c
from ..colours import DEFAULT_COLOURS
from ..errors import InstanceError, quoted, whole
from ..generators import GENERATORS, random_instance
from ..instance import Instance, blend
from ..objectives import unblended
from ..optimum import Optimum, find_optimum
from ..progress import tracked
from ..search import FLOAT_SLACK
from ..sets import Set
from .landscape import landscape
from .worst_cases import hardest_instance, tight_instance

#: The families of worst cases, with their titles.
WORST_CASE_FAMILIES = {
    "tight": "Tight instance",
    "hardest-greedy": "Hardest for greedy",
    "hardest-nols": "Hardest for Algorithm 1",
}
FAMILIES = {**GENERATORS, **WORST_CASE_FAMILIES}
MAX_RUNS = 200_000
_MAX_DRAWS = 20  # attempts at a random instance of curvature 1
_MAX_BASES_FOR_ALL_STARTS = 300


@dataclass(frozen=True)
class Family:
    """A seeded family of instances, for `sweep` to run at the curvatures that it is given.

    Attributes
    ----------
    kind : str, default "coverage"
        "coverage", "sensors", "facilities" or "graph" are drawn by `random_instance`, and `blend` then lowers their
        curvature. "tight" is `tight_instance`, and "hardest-greedy" and "hardest-nols" are `hardest_instance`. These
        three have one instance per curvature, and use only `rank`. A random instance is drawn again, up to 20 times,
        until its curvature is 1.
    count : int, default 50
        The number of random instances, from 1 to 10,000.
    n : int, default 12
        The number of elements of each random instance.
    rank : int, default 4
        The number of groups, from each of which one element is chosen. "tight" needs at least 2, and the "hardest"
        kinds take up to 6.
    seed : int, default 0
        Decides which random instances are drawn.

    Examples
    --------
    >>> import nols_core as nols
    >>> family = nols.Family("coverage", count=3, n=6, rank=2)
    >>> [outcome.instance for outcome in nols.sweep(family, curvatures=1, algorithms="greedy")]
    [0, 1, 2]
    """

    kind: str = "coverage"
    count: int = 50
    n: int = 12
    rank: int = 4
    seed: int = 0

    def __post_init__(self) -> None:
        if self.kind not in FAMILIES:
            raise InstanceError(f"family: expected one of {', '.join(FAMILIES)}, found {quoted(self.kind)}.")
        whole(self.count, "count", 1, 10_000)
        whole(self.seed, "seed", 0, 2**31)


InstanceSource = Family | Instance


@dataclass(frozen=True, slots=True)
class Outcome:
    """One run of a `sweep`: one algorithm, on one instance, at one curvature and one ε.

    Attributes
    ----------
    instance : int
        The number of the instance within its `Family`, from 0. It is 0 if the source is a single instance.
    curvature : float
        The instance's curvature. It is less than was asked for if blending cannot reach that.
    algorithm : str
        The algorithm's name.
    epsilon : float
        The ε that it was given.
    f : float
        The value of its solution.
    optimum : float
        The optimum if `proven`, and otherwise an upper bound on it.
    proven : bool
        Whether `optimum` is exact.
    ratio : float
        f/optimum, or 1 if both are 0. Unless `proven`, the true ratio may be higher.
    swaps : int
        The number of swaps made.
    f_calls, potential_calls : int
        How often the run evaluated f, and how often a potential other than f.
    calls : int
        The sum of those two.
    scored : int
        How many sets the run scored by the function that it climbs: `potential_calls`, or `f_calls` if that is 0.

    Examples
    --------
    >>> import nols_core as nols
    >>> (outcome,) = nols.sweep(nols.example("greedy-trap"), curvatures=1, algorithms="greedy")
    >>> outcome.f, outcome.optimum, outcome.ratio
    (103.0, 200.0, 0.515)
    """

    instance: int
    curvature: float
    algorithm: str
    epsilon: float
    f: float
    optimum: float
    proven: bool
    ratio: float
    swaps: int
    calls: int
    f_calls: int = 0
    potential_calls: int = 0

    @property
    def scored(self) -> int:
        """The sets that the run scored, by whatever it climbs."""
        return self.potential_calls or self.f_calls


@lru_cache(maxsize=256)
def _drawn(kind: str, n: int, rank: int, seed: int, index: int) -> Instance:
    """Instance number `index` of a random family. Blending only lowers curvature, so it prefers a draw at 1."""
    for attempt in range(_MAX_DRAWS):
        instance = random_instance(kind, n, rank, (attempt * 10**10 + seed) * 10_000 + index)
        if instance.objective.curvature == 1:
            break
    return instance


def max_curvature(source: InstanceSource) -> float:
    """The highest curvature that `source` can be given. Blending cannot exceed that of the unblended instance."""
    return unblended(source.objective).curvature if isinstance(source, Instance) else 1.0


def at_curvature(instance: Instance, c: float) -> Instance:
    """The blend of `instance` that has curvature c, or as near as blending gets."""
    if abs(c - instance.objective.curvature) <= 1e-12:
        return instance
    full = max_curvature(instance)
    return blend(instance, min(1.0, c / full) if full else 1.0)


def instance_and_start(source: InstanceSource, index: int, c: float) -> tuple[Instance, tuple[str, ...]]:
    """Instance number `index` of `source` at curvature c, and the starting set that an experiment gives it."""
    if isinstance(source, Instance):
        return at_curvature(source, c), ()
    if source.kind == "tight":
        instance = tight_instance(c, source.rank)
        return instance, instance.suggested_start
    if source.kind in WORST_CASE_FAMILIES:
        return hardest_instance(source.kind.removeprefix("hardest-"), c, source.rank), ()
    return at_curvature(_drawn(source.kind, source.n, source.rank, source.seed, index), c), ()


def _instance_count(source: InstanceSource) -> int:
    """How many instances `source` has at each curvature."""
    return source.count if isinstance(source, Family) and source.kind in GENERATORS else 1


def curvature_grid(count: int, top: float = 1.0) -> list[float]:
    """`count` evenly spaced curvatures from 0 to `top`."""
    count = whole(count, "the number of curvatures", 1, 1001)
    levels = np.round(np.linspace(0, top, count), 10).tolist()
    levels[-1] = top  # not rounded, so that it is exactly the instance's own
    return list(dict.fromkeys(levels))


class _Reference(NamedTuple):
    """An instance whose optimum is known, from which those of its blends can be bounded."""

    instance: Instance
    optimum: Optimum


def _reference_of(source: InstanceSource, known: Optimum | None) -> _Reference | None:
    return _Reference(source, known) if known and isinstance(source, Instance) else None


def _optimum(instance: Instance, reference: _Reference | None, time_limit: float) -> Optimum:
    """The optimum of an instance. With a `reference`, a bound derived from that replaces the integer program."""
    matroid, objective = instance.matroid, instance.objective
    if reference is None:
        return find_optimum(matroid, objective, time_limit)
    found = find_optimum(matroid, objective, time_limit=0)
    if found.proven:
        return found
    if reference.instance == instance:
        return reference.optimum
    share = objective.share / (reference.instance.objective.share or 1)
    if share > 1:
        return found
    # Each base's value is linear in the share, so the optimum is convex in it, and lies below the chord between the
    # reference and the linear objective at share 0.
    _, linear_optimum = heaviest_base(matroid, objective.singletons)
    chord = share * reference.optimum.bound + (1 - share) * linear_optimum
    return replace(found, bound=max(found.value, min(found.bound, chord)))


def _as_list(values: Any) -> list[Any]:
    """The values as a list. A single value, or a string, stands for a list of one."""
    return [values] if isinstance(values, str) or not np.iterable(values) else list(values)


def sweep(
    source: InstanceSource,
    curvatures: Iterable[float] | float,
    algorithms: Iterable[str] | str = ("greedy", "oblivious", "nols"),
    epsilons: Iterable[float] | float = (0.01,),
    *,
    seed: int = 0,
    start: Sequence[str] | None = None,
    time_limit: float = 5.0,
    known: Optimum | None = None,
    polish: bool = False,
    swap_size: int = 1,
    colours: int = DEFAULT_COLOURS,
) -> list[Outcome]:
    """Compare algorithms with the optimum, over instances and curvatures.

    Every combination of instance, curvature, algorithm and ε is run, with the instance's true curvature as its c.

    Parameters
    ----------
    source : Instance or Family
        The instances. A single instance is brought to each curvature by `blend`, up to that of its unblended f.
    curvatures : float or iterable of float
        The curvatures, from 0 to 1.
    algorithms : str or iterable of str, default ("greedy", "oblivious", "nols")
        Names from `ALGORITHMS`.
    epsilons : float or iterable of float, default (0.01,)
        The values of ε.
    seed : int, default 0
        Seeds the randomised algorithms. A `Family` has its own seed for its instances.
    start : sequence of str, optional
        The starting set of the algorithms that swap. By default they start from nothing, except in the family
        "tight", where they start from its local optimum.
    time_limit : float, default 5
        The seconds for the integer program that finds each optimum, as in `solve`.
    known : nols_core.optimum.Optimum, optional
        Leave it out. The app passes the optimum of a single instance here, so that bounds derived from it replace an
        integer program at each curvature.
    polish : bool, default False
        Finish with swaps on f, in the algorithms that can.
    swap_size : int, default 1
        The most elements that one swap may exchange, in "oblivious", "nols" and "svw".
    colours : int, default 3
        The number of colours of "buchbinder-feldman".

    Returns
    -------
    list of Outcome
        One per run, ordered by instance, then by curvature, then by algorithm, and then by ε.

    Examples
    --------
    At curvature 0 the objective is linear, and greedy is optimal:

    >>> import nols_core as nols
    >>> for outcome in nols.sweep(nols.example("greedy-trap"), [0, 1], ["greedy", "nols"]):
    ...     print(outcome.curvature, outcome.algorithm, outcome.ratio)
    0.0 greedy 1.0
    0.0 nols 1.0
    1.0 greedy 0.515
    1.0 nols 1.0
    """
    variations = {"polish": polish, "swap_size": swap_size, "colours": colours}
    entrants = []
    for algorithm in _as_list(algorithms):
        options = {name: value for name, value in variations.items() if name in record_of(algorithm).options}
        entrants.append((algorithm, options | {"algorithm": algorithm}))
    runs = sweep_runs(
        source,
        _as_list(curvatures),
        entrants,
        epsilons=_as_list(epsilons),
        seed=seed,
        start=start,
        time_limit=time_limit,
        known=known,
    )
    return [outcome for outcome, _ in runs]


def sweep_runs(
    source: InstanceSource,
    curvatures: Iterable[float],
    entrants: Sequence[tuple[str, Mapping[str, Any]]],
    epsilons: Sequence[float],
    seed: int,
    start: Sequence[str] | None,
    time_limit: float,
    known: Optimum | None,
) -> Iterator[tuple[Outcome, Set]]:
    """Yield the outcomes of `sweep` one by one, each with the base that its run ends at.

    Each of the `entrants` is a name for its outcomes, and the keyword arguments of `solve` that it runs with.
    """
    levels = [check_c(c) for c in curvatures]
    limits.require(
        _instance_count(source) * len(levels) * len(entrants) * len(epsilons), MAX_RUNS, "the number of runs"
    )
    reference = _reference_of(source, known)
    for index, c in tracked(list(product(range(_instance_count(source)), levels))):
        instance, family_start = instance_and_start(source, index, c)
        best = _optimum(instance, reference, time_limit)
        measured = instance.objective.curvature
        reached = c if abs(measured - c) <= FLOAT_SLACK else measured
        for name, options in entrants:
            for epsilon in epsilons:
                # Greedy would only hand a starting base back, so it starts from nothing.
                run_start = (start or family_start) if record_of(options["algorithm"]).swaps else None
                run = solve(instance, epsilon=epsilon, start=run_start, seed=seed, **options)
                proven = not instance.flaw and (best.proven or run.f >= best.bound * (1 - FLOAT_SLACK))
                outcome = Outcome(
                    instance=index,
                    curvature=reached,
                    algorithm=name,
                    epsilon=epsilon,
                    f=run.f,
                    optimum=best.bound,
                    proven=proven,
                    ratio=best.ratio(run.f),
                    swaps=run.swaps,
                    calls=run.calls.f + run.calls.potential,
                    f_calls=run.calls.f,
                    potential_calls=run.calls.potential,
                )
                yield outcome, run.members


def runs_of(outcomes: Iterable[Outcome], algorithm: str) -> list[Outcome]:
    """The outcomes of one algorithm."""
    return [outcome for outcome in outcomes if outcome.algorithm == algorithm]


class WinsAndLosses(NamedTuple):
    """In how many runs an algorithm did better than another, as well, and worse."""

    wins: int
    ties: int
    losses: int


def against_greedy(outcomes: Sequence[Outcome], algorithm: str) -> WinsAndLosses:
    """Compare `algorithm` with greedy, on the runs that both made."""
    greedy_values = {(run.instance, run.curvature, run.epsilon): run.f for run in runs_of(outcomes, "greedy")}
    wins = ties = losses = 0
    for run in runs_of(outcomes, algorithm):
        greedy_value = greedy_values.get((run.instance, run.curvature, run.epsilon))
        if greedy_value is None:
            continue
        if abs(run.f - greedy_value) <= FLOAT_SLACK * greedy_value:
            ties += 1
        elif run.f > greedy_value:
            wins += 1
        else:
            losses += 1
    return WinsAndLosses(wins, ties, losses)


class RatiosByCGiven(NamedTuple):
    """Algorithm 1's least ratios when the c that it is given differs from the instance's curvature."""

    #: A row per c given, and a column per curvature.
    ratios: list[list[float]]
    #: Whether that is the least over all starts, as for small instances, or only from the default start.
    every_start: bool
    #: Whether every ratio is against a proven optimum, and not a bound.
    proven: bool


def ratios_by_c_given(
    source: InstanceSource,
    curvatures: Sequence[float],
    given: Sequence[float],
    epsilon: float,
    known: Optimum | None = None,
    time_limit: float = 5.0,
) -> RatiosByCGiven:
    """Run Algorithm 1 with each c in `given`, on `source` at each of the `curvatures`."""
    reference = _reference_of(source, known)
    first_instance, _ = instance_and_start(source, 0, curvatures[0])
    every_start = first_instance.matroid.bases(_MAX_BASES_FOR_ALL_STARTS) is not None
    least, proven = np.ones((len(given), len(curvatures))), True
    for index, column in tracked(list(product(range(_instance_count(source)), range(len(curvatures))))):
        instance, start = instance_and_start(source, index, curvatures[column])
        best = _optimum(instance, reference, time_limit)
        proven = proven and best.proven
        for row, c in enumerate(given):
            all_bases = landscape(instance, c, epsilon) if every_start else None
            if all_bases:
                value = all_bases.f[all_bases.worst_local_optimum(all_bases.g)]
            else:
                value = solve(instance, "nols", c, epsilon, start).f
            least[row, column] = min(least[row, column], best.ratio(value))
    return RatiosByCGiven(least.tolist(), every_start, proven)
