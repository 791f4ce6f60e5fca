"""The runs behind the chart of ratio against curvature."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain

import numpy as np

from nols_core import Family, Instance, Outcome
from nols_core.analysis.dial import STOPS, dial_of
from nols_core.analysis.experiments import DESIGNED, Source, grid, member, runs_of, sweep_runs, top_curvature
from nols_core.optimum import QUICK_BASES, Optimum
from nols_core.search import TOLERANCE
from nols_core.sets import Set
from nols_ui.common.algorithms import VARIANTS, variant_options
from nols_ui.common.formatting import title_of
from nols_ui.common.handles import Handle, handle_of
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import csv_file, outcome_lines
from nols_ui.views.runs import HIGHS_SECONDS

CURVATURES = grid(STOPS)
WORST_RANK = 4
#: The two that the chart always compares.
ALGORITHM_1, GREEDY = "nols", "greedy"
_WORST = {"hardest-nols": (ALGORITHM_1, "diamond"), "tight": (ALGORITHM_1, "x"), "hardest-greedy": (GREEDY, "diamond")}


@dataclass(frozen=True)
class SeriesRequest:
    """Runs to plot, on a family or else on the open instance. Each look is a contender's key, a name and a marker."""

    family: Family | None
    settings: Settings
    looks: tuple[tuple[str, str, str | None], ...]


@dataclass(frozen=True)
class Series:
    name: str
    family: Family | None
    settings: Settings
    #: None for the algorithm's own.
    marker: str | None
    #: The run with the least ratio at each curvature, and the base that it ends at.
    points: tuple[Outcome, ...]
    bases: tuple[Set, ...]
    #: Where there are many runs, per point: the 10th percentile, the mean and the 90th.
    spread: tuple[tuple[float, float, float], ...]

    def index_at(self, c: float) -> int | None:
        return next((i for i, point in enumerate(self.points) if abs(point.curvature - c) <= 2 * TOLERANCE), None)


def instance_request(settings: Settings, further: Sequence[str] = ()) -> SeriesRequest:
    shared = Settings(epsilon=settings.epsilon, start=settings.start, seed=settings.seed)
    return SeriesRequest(
        None, shared, tuple((a, f"{VARIANTS[a].name} here", None) for a in (ALGORITHM_1, GREEDY, *further))
    )


def family_request(family: Family, settings: Settings, further: Sequence[str]) -> SeriesRequest:
    looks = tuple((a, f"{VARIANTS[a].name}, worst random", None) for a in (ALGORITHM_1, GREEDY, *further))
    return SeriesRequest(family, Settings(epsilon=settings.epsilon, seed=settings.seed), looks)


def worst_case_requests(rank: int = WORST_RANK) -> list[SeriesRequest]:
    return [
        SeriesRequest(Family(kind, rank=rank), Settings(), ((algorithm, DESIGNED[kind], marker),))
        for kind, (algorithm, marker) in _WORST.items()
    ]


def known_optimum(source: Source, best: Optimum | None) -> Optimum | None:
    """For an instance too large to enumerate: its optimum, from which its blends get bounds."""
    return best if isinstance(source, Instance) and source.matroid.bases(QUICK_BASES) is None else None


def source_name(source: Source) -> str:
    return title_of(source) if isinstance(source, Instance) else source.kind


@lru_cache(maxsize=4)
def source_of(instance: Instance | None, family: Family | None = None) -> Source:
    """A designed trap moves through its family, as on the player's slider."""
    if family:
        return family
    assert instance
    return source if isinstance(source := dial_of(instance).source, Family) else instance


def levels_of(instance: Instance | None, source: Source) -> list[float]:
    """The grid as far as the source reaches, with the instance's own curvature."""
    top = top_curvature(source)
    own = [top, *([instance.objective.curvature] if instance else [])]
    levels = [c for c in CURVATURES if c <= top + TOLERANCE]
    for c in own:
        if all(abs(c - level) > TOLERANCE for level in levels):
            levels.append(c)
    return sorted(levels)


@lru_cache(maxsize=8)  # for the download that may follow
def _runs(instance: Instance | None, best: Optimum | None, plan: SeriesRequest) -> dict[Outcome, Set]:
    source, given = source_of(instance, plan.family), plan.settings
    racing = variant_options(key for key, _, _ in plan.looks)
    levels, known = levels_of(instance, source), known_optimum(source, best)
    return dict(
        sweep_runs(
            source,
            levels,
            racing,
            epsilons=[given.epsilon],
            seed=given.seed,
            start=given.start,
            time_limit=HIGHS_SECONDS,
            known=known,
        )
    )


def series_of(instance: Instance | None, best: Optimum | None, plan: SeriesRequest) -> tuple[Series, ...]:
    """A plan with a family takes no instance, so that its runs serve every student."""
    runs, found = _runs(instance, best, plan), []
    for key, name, marker in plan.looks:
        own = runs_of(runs, key)
        least = {o.curvature: o for o in sorted(own, key=lambda o: (-o.ratio, -o.instance))}
        points = tuple(least[c] for c in sorted(least) if not plan.family or c in CURVATURES)
        columns = ([o.ratio for o in own if o.curvature == p.curvature] for p in points if len(own) > len(points))
        spread = tuple((float(np.quantile(c, 0.1)), float(np.mean(c)), float(np.quantile(c, 0.9))) for c in columns)
        settings = plan.settings.with_variant(VARIANTS[key])
        found.append(
            Series(
                name=name,
                family=plan.family,
                settings=settings,
                marker=marker,
                points=points,
                bases=tuple(map(runs.__getitem__, points)),
                spread=spread,
            )
        )
    return tuple(found)


def outcomes_file(instance: Instance, best: Optimum, *plans: SeriesRequest) -> bytes:
    def named(plan: SeriesRequest) -> Iterator[tuple[str, Outcome]]:
        runs = _runs(None, None, plan) if plan.family else _runs(instance, best, plan)
        return ((source_name(plan.family or instance), o) for look in plan.looks for o in runs_of(runs, look[0]))

    return csv_file(outcome_lines(chain.from_iterable(map(named, plans))))


def run_for_point(
    instance: Instance, family: Family | None, settings: Settings, point: Outcome
) -> tuple[Handle, Settings]:
    """The instance and the settings that give a point's run."""
    found, start = member(source_of(instance, family), point.instance, point.curvature)
    return handle_of(found), replace(settings, start=settings.start or start).as_contender(settings.variant)
