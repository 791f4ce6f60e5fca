"""The runs behind the chart of ratio against curvature. A series is one algorithm's runs at every curvature."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from nols_core import Family, Instance, Outcome
from nols_core.analysis.experiments import (
    WORST_CASE_FAMILIES,
    InstanceSource,
    curvature_grid,
    instance_and_start,
    max_curvature,
    runs_of,
    sweep_runs,
)
from nols_core.analysis.sliders import CURVATURE_STOPS, curvature_slider
from nols_core.optimum import QUICK_BASES, Optimum
from nols_core.search import FLOAT_SLACK
from nols_core.sets import Set
from nols_ui.common.algorithms import VARIANTS, variant_options
from nols_ui.common.formatting import display_title
from nols_ui.common.handles import Handle, make_handle
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import csv_file, outcome_lines
from nols_ui.views.runs import OPTIMUM_SECONDS

CURVATURES = curvature_grid(CURVATURE_STOPS)
DEFAULT_WORST_CASE_RANK = 4
# The keys of the two variants that the chart always compares.
ALGORITHM_1 = "nols"
GREEDY = "greedy"
#: The families of worst cases, each with the variant that it is built against and its marker in the chart.
_WORST_CASES = {
    "hardest-nols": (ALGORITHM_1, "diamond"),
    "tight": (ALGORITHM_1, "x"),
    "hardest-greedy": (GREEDY, "diamond"),
}


@dataclass(frozen=True)
class RequestedSeries:
    """Which variant a series runs, and how the chart shows it."""

    variant_key: str
    name: str
    #: None for the algorithm's own.
    marker: str | None = None


@dataclass(frozen=True)
class SeriesRequest:
    """Series to compute together, on a family of instances or, if `family` is None, on the open instance."""

    family: Family | None
    settings: Settings
    series: tuple[RequestedSeries, ...]


@dataclass(frozen=True)
class Spread:
    """How the ratios of many runs at one curvature are spread."""

    percentile_10: float
    mean: float
    percentile_90: float


@dataclass(frozen=True)
class Series:
    """One curve of the chart."""

    name: str
    family: Family | None
    settings: Settings
    #: None for the algorithm's own.
    marker: str | None
    #: The run with the least ratio at each curvature.
    points: tuple[Outcome, ...]
    #: The base at which each of those runs ends.
    bases: tuple[Set, ...]
    #: One for each point, or none if there is only one run per point.
    spread: tuple[Spread, ...]

    def index_at(self, c: float) -> int | None:
        """The index of the point at curvature c, if there is one."""
        for index, point in enumerate(self.points):
            if abs(point.curvature - c) <= 2 * FLOAT_SLACK:
                return index
        return None


def instance_request(settings: Settings, extra_variants: Sequence[str] = ()) -> SeriesRequest:
    """Asks for Algorithm 1, greedy and any `extra_variants` on the open instance."""
    series = tuple(RequestedSeries(key, f"{VARIANTS[key].name} here") for key in (ALGORITHM_1, GREEDY, *extra_variants))
    return SeriesRequest(None, Settings(epsilon=settings.epsilon, start=settings.start, seed=settings.seed), series)


def family_request(family: Family, settings: Settings, extra_variants: Sequence[str]) -> SeriesRequest:
    """Asks for Algorithm 1, greedy and the `extra_variants` on a family of random instances."""
    keys = ALGORITHM_1, GREEDY, *extra_variants
    series = tuple(RequestedSeries(key, f"{VARIANTS[key].name}, worst random") for key in keys)
    return SeriesRequest(family, Settings(epsilon=settings.epsilon, seed=settings.seed), series)


def worst_case_requests(rank: int = DEFAULT_WORST_CASE_RANK) -> list[SeriesRequest]:
    """Asks for each algorithm on the instances of this rank that are built to be worst for it."""
    return [
        SeriesRequest(Family(kind, rank=rank), Settings(), (RequestedSeries(key, WORST_CASE_FAMILIES[kind], marker),))
        for kind, (key, marker) in _WORST_CASES.items()
    ]


def known_optimum(source: InstanceSource, optimum: Optimum | None) -> Optimum | None:
    """`optimum` if the source is an instance with too many bases to enumerate. Its blends then get bounds from it."""
    if isinstance(source, Instance) and source.matroid.bases(QUICK_BASES) is None:
        return optimum
    return None


def source_name(source: InstanceSource) -> str:
    """What a CSV file calls an instance or a family."""
    return display_title(source) if isinstance(source, Instance) else source.kind


@lru_cache(maxsize=4)
def curvature_source(instance: Instance | None, family: Family | None = None) -> InstanceSource:
    """What gives the instance at each curvature: `family` if there is one, or else the instance, to be blended.

    Blending would spoil an instance that is built as a worst case, so for that one it is its own family, as on the
    player's slider.
    """
    if family:
        return family
    assert instance
    source = curvature_slider(instance).source
    return source if isinstance(source, Family) else instance


def _curvatures_to_run(instance: Instance | None, source: InstanceSource) -> list[float]:
    """The grid as far as the source reaches, plus the source's highest curvature and the instance's own."""
    highest = max_curvature(source)
    curvatures = [c for c in CURVATURES if c <= highest + FLOAT_SLACK]
    extras = [highest, instance.objective.curvature] if instance else [highest]
    for extra in extras:
        if all(abs(extra - c) > FLOAT_SLACK for c in curvatures):
            curvatures.append(extra)
    return sorted(curvatures)


@lru_cache(maxsize=8)  # for the download that may follow
def _run_request(instance: Instance | None, optimum: Optimum | None, request: SeriesRequest) -> dict[Outcome, Set]:
    """Every run that the request needs, with the base at which it ends."""
    source = curvature_source(instance, request.family)
    runs = sweep_runs(
        source,
        _curvatures_to_run(instance, source),
        variant_options(requested.variant_key for requested in request.series),
        epsilons=[request.settings.epsilon],
        seed=request.settings.seed,
        start=request.settings.start,
        time_limit=OPTIMUM_SECONDS,
        known=known_optimum(source, optimum),
    )
    return dict(runs)


def _make_series(request: SeriesRequest, requested: RequestedSeries, bases: dict[Outcome, Set]) -> Series:
    outcomes = runs_of(bases, requested.variant_key)
    by_curvature: dict[float, list[Outcome]] = {}
    for outcome in outcomes:
        by_curvature.setdefault(outcome.curvature, []).append(outcome)
    curvatures = sorted(by_curvature)
    if request.family:
        curvatures = [c for c in curvatures if c in CURVATURES]
    points = [min(by_curvature[c], key=lambda outcome: (outcome.ratio, outcome.instance)) for c in curvatures]
    spread = []
    if len(outcomes) > len(points):
        for c in curvatures:
            ratios = [outcome.ratio for outcome in by_curvature[c]]
            spread.append(
                Spread(float(np.quantile(ratios, 0.1)), float(np.mean(ratios)), float(np.quantile(ratios, 0.9)))
            )
    return Series(
        name=requested.name,
        family=request.family,
        settings=request.settings.with_variant(VARIANTS[requested.variant_key]),
        marker=requested.marker,
        points=tuple(points),
        bases=tuple(bases[point] for point in points),
        spread=tuple(spread),
    )


def compute_series(instance: Instance | None, optimum: Optimum | None, request: SeriesRequest) -> tuple[Series, ...]:
    """Runs a request. For one with a family, pass no instance, so that the cached result serves every student."""
    bases = _run_request(instance, optimum, request)
    return tuple(_make_series(request, requested, bases) for requested in request.series)


def outcomes_file(instance: Instance, optimum: Optimum, *requests: SeriesRequest) -> bytes:
    """A CSV file with a row for each run of these requests."""

    def named_outcomes() -> Iterator[tuple[str, Outcome]]:
        for request in requests:
            runs = _run_request(None, None, request) if request.family else _run_request(instance, optimum, request)
            name = source_name(request.family or instance)
            for requested in request.series:
                for outcome in runs_of(runs, requested.variant_key):
                    yield name, outcome

    return csv_file(outcome_lines(named_outcomes()))


def run_for_point(
    instance: Instance, family: Family | None, settings: Settings, point: Outcome
) -> tuple[Handle, Settings]:
    """The instance and the settings that repeat the run behind a point of the chart."""
    point_instance, start = instance_and_start(curvature_source(instance, family), point.instance, point.curvature)
    return make_handle(point_instance), replace(settings, start=settings.start or start).for_comparison(
        settings.variant
    )
