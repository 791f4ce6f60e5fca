"""Computations that several pages ask a worker for: runs of the algorithms, and the optimum."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from nols_core import Instance, InstanceError, Result, potential
from nols_core.analysis.landscape import landscape
from nols_core.optimum import Optimum, find_optimum
from nols_core.progress import tracked
from nols_core.result import Calls, Guarantee
from nols_core.search import greedy
from nols_core.sets import Set
from nols_ui.common.algorithms import VARIANTS
from nols_ui.common.settings import Settings

#: The processor time that the HiGHS solver gets to find an optimum.
OPTIMUM_SECONDS = 8.0
# The limits of `is_small`. The rank's is lower where g is a sum over all subsets.
MAX_SMALL_ELEMENTS = 30
MAX_SMALL_RANK = 8
MAX_SMALL_SUBSET_SUM_RANK = 5
#: Up to this rank, all bases may be visited in search of the local optima.
MAX_LANDSCAPE_RANK = 12


@dataclass(frozen=True)
class RunSummary:
    """A `Result` without its instance and its trace, and so small enough to send from a worker to a page."""

    members: Set
    f: float
    c: float
    swaps: int
    calls: Calls
    margin: float
    guarantee: Guarantee
    error: bool
    pinned: int | None
    best_run: int | None
    runs: tuple[RunSummary, ...]


def _summarise(result: Result) -> RunSummary:
    runs = tuple(map(_summarise, result.runs))
    return RunSummary(
        members=result.members,
        f=result.f,
        c=result.c,
        swaps=result.swaps,
        calls=result.calls,
        margin=result.margin,
        guarantee=result.guarantee,
        error=result.error,
        pinned=result.pinned,
        best_run=result.best_run,
        runs=runs,
    )


@lru_cache(maxsize=2)  # a page's next job often asks for the same run
def cached_result(instance: Instance, settings: Settings) -> Result:
    """Runs the algorithm that `settings` names, or returns the result of a recent identical call."""
    return settings.solve(instance)


def summarise_run(instance: Instance, settings: Settings) -> RunSummary:
    """Runs the algorithm that `settings` names, and returns a summary that a page can hold."""
    return _summarise(cached_result(instance, settings))


def compute_optimum(instance: Instance) -> Optimum:
    """The optimum, or the best base and the bound that a time limit allows.

    Two calls may therefore differ. Other jobs take the optimum as an argument, so that all pages agree.
    """
    return find_optimum(instance.matroid, instance.objective, OPTIMUM_SECONDS)


def starting_base(instance: Instance, settings: Settings) -> Set:
    """The base at which a run's swaps begin: its starting set, completed by greedy on the run's potential."""
    climbed_potential = settings.record.exact_potential(instance.objective, settings.c_for(instance), instance.rank)
    return greedy(instance.matroid, climbed_potential, instance.independent(settings.start, "The starting set"))


def is_small(instance: Instance) -> bool:
    """Whether even the slow algorithms finish in about a second."""
    max_rank = MAX_SMALL_RANK if instance.objective.has_closed_form else MAX_SMALL_SUBSET_SUM_RANK
    return instance.n <= MAX_SMALL_ELEMENTS and instance.rank <= max_rank


def variant_runs(instance: Instance, settings: Settings, keys: tuple[str, ...]) -> dict[str, RunSummary | str]:
    """The run of each variant in `keys`, or the message with which it was refused."""
    summaries: dict[str, RunSummary | str] = {}
    for variant in tracked([VARIANTS[key] for key in keys]):
        try:
            summaries[variant.key] = replace(summarise_run(instance, settings.for_comparison(variant)), runs=())
        except InstanceError as error:
            summaries[variant.key] = str(error)
    return summaries


def worst_local_optima(instance: Instance, c: float, epsilon: float) -> dict[str, tuple[Set, float]]:
    """Under "f" and "g", the local optimum with the least f, and that f. Empty if there are too many bases."""
    if instance.rank > MAX_LANDSCAPE_RANK:
        return {}
    all_bases = landscape(instance, c, epsilon)
    if not all_bases:
        return {}
    worst = {"f": all_bases.worst_local_optimum(all_bases.f), "g": all_bases.worst_local_optimum(all_bases.g)}
    return {name: (all_bases.bases[index], float(all_bases.f[index])) for name, index in worst.items()}


@lru_cache(maxsize=16)  # each click in free play asks again for the earlier bases
def f_and_g(instance: Instance, members: Set, c: float) -> tuple[float, float]:
    """A set's f, and its g for the given c."""
    return instance.objective.value(members), potential(instance, instance.names(members), c)
