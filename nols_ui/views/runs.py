"""The jobs that several pages share: runs of the algorithms, and the optimum."""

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

#: Processor time, like every limit in a worker.
HIGHS_SECONDS = 8.0


@dataclass(frozen=True)
class RunSummary:
    """A result without its instance."""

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


def _summary(r: Result) -> RunSummary:
    runs = tuple(map(_summary, r.runs))
    return RunSummary(
        members=r.members,
        f=r.f,
        c=r.c,
        swaps=r.swaps,
        calls=r.calls,
        margin=r.margin,
        guarantee=r.guarantee,
        error=r.error,
        pinned=r.pinned,
        best_run=r.best_run,
        runs=runs,
    )


@lru_cache(maxsize=2)  # a page's next job often asks for the same
def result_of(instance: Instance, settings: Settings) -> Result:
    return settings.solve(instance)


def run_of(instance: Instance, settings: Settings) -> RunSummary:
    return _summary(result_of(instance, settings))


def optimum_of(instance: Instance) -> Optimum:
    """Within a time limit, so two calls may differ. Other jobs take it as an argument, and all pages agree."""
    return find_optimum(instance.matroid, instance.objective, HIGHS_SECONDS)


def first_base(instance: Instance, settings: Settings) -> Set:
    """Where the run's swaps begin: its start, completed by greedy on what it climbs."""
    climbed = settings.record.exact_potential(instance.objective, settings.c_for(instance), instance.rank)
    return greedy(instance.matroid, climbed, instance.independent(settings.start, "The starting set"))


def is_small(instance: Instance) -> bool:
    """Whether even the slow algorithms finish in about a second."""
    return instance.n <= 30 and instance.rank <= (8 if instance.objective.has_closed_form else 5)


def variant_runs(instance: Instance, settings: Settings, keys: tuple[str, ...]) -> dict[str, RunSummary | str]:
    """Each of these contenders' runs, or why it was refused."""
    found: dict[str, RunSummary | str] = {}
    for variant in tracked([VARIANTS[key] for key in keys]):
        try:
            found[variant.key] = replace(run_of(instance, settings.as_contender(variant)), runs=())
        except InstanceError as error:
            found[variant.key] = str(error)
    return found


def worst_local_optima(instance: Instance, c: float, epsilon: float) -> dict[str, tuple[Set, float]]:
    """For f and for g, that base and its f. Empty if there are too many bases to visit."""
    if instance.rank > 12 or not (land := landscape(instance, c, epsilon)):
        return {}
    worst = {"f": land.worst_local_optimum(land.f), "g": land.worst_local_optimum(land.g)}
    return {name: (land.bases[at], float(land.f[at])) for name, at in worst.items()}


@lru_cache(maxsize=16)  # each click asks again for the bases before it
def f_and_g(instance: Instance, members: Set, c: float) -> tuple[float, float]:
    return instance.objective.value(members), potential(instance, instance.names(members), c)
