"""Ratio against curvature: the main figure of the experiment bench."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain

import numpy as np

from nols_core import Family, Instance, Outcome, rho, sweep
from nols_core.analysis.experiments import DESIGNED, Source, grid, member, runs_of, top_curvature
from nols_core.optimum import QUICK_BASES, Optimum

from ..algorithms import LOOKS
from ..downloads import csv_file, outcome_lines
from ..settings import Settings
from ..words import num, title_of
from ..work.handles import Handle, handle_of
from .style import ACCENT, FAINT, GUARANTEE, NEUTRAL, Figure, Spec, axis, bars, curve, dots, following

SLIDER = "curvature"
CURVATURES = grid(21)
WORST_RANK = 4
BOUNDS = [
    ("1 − c/e", lambda c: 1 - c / math.e, ACCENT, "dashdot"),
    ("(1−e<sup>−c</sup>)/c", rho, GUARANTEE, "dot"),
    ("1/(1+c)", lambda c: 1 / (1 + c), NEUTRAL, "dash"),
]
_WORST = {
    "hardest-nols": ("nols", "diamond-open"),
    "tight": ("nols", "x-thin-open"),
    "hardest-greedy": ("greedy", "diamond-open"),
}


@dataclass(frozen=True)
class Plan:
    """Runs to plot, on a family or else on the open instance. Each look is an algorithm, a name and a marker."""

    family: Family | None
    settings: Settings
    looks: tuple[tuple[str, str, str], ...]


@dataclass(frozen=True)
class Series:
    name: str
    family: Family | None
    settings: Settings
    symbol: str
    #: The run with the least ratio at each curvature.
    points: list[Outcome]
    #: Where there are many runs: their mean, and a band from the 10th to the 90th percentile.
    spread: list[Spec]

    def index_near(self, c: float) -> int | None:
        index = min(range(len(self.points)), key=lambda i: abs(self.points[i].curvature - c))
        return index if c <= self.points[-1].curvature + 0.026 else None


def current_plan(settings: Settings, algorithms: Sequence[str]) -> Plan:
    shared = Settings(epsilon=settings.epsilon, start=settings.start, seed=settings.seed)
    return Plan(None, shared, tuple((a, f"{LOOKS[a].name} here", LOOKS[a].marker) for a in algorithms))


def random_plan(family: Family, settings: Settings, algorithms: Sequence[str]) -> Plan:
    looks = tuple((a, f"{LOOKS[a].name}, worst random", LOOKS[a].marker + "-open") for a in algorithms)
    return Plan(family, Settings(epsilon=settings.epsilon, seed=settings.seed), looks)


def worst_plans(rank: int = WORST_RANK) -> list[Plan]:
    return [
        Plan(Family(kind, rank=rank), Settings(), ((algorithm, DESIGNED[kind], symbol),))
        for kind, (algorithm, symbol) in _WORST.items()
    ]


def known_optimum(source: Source, best: Optimum | None) -> Optimum | None:
    """For an instance too large to enumerate: its optimum, from which its blends get bounds."""
    return best if isinstance(source, Instance) and source.matroid.bases(QUICK_BASES) is None else None


def source_name(source: Source) -> str:
    return title_of(source) if isinstance(source, Instance) else source.kind


def _source(instance: Instance | None, family: Family | None) -> Source:
    source = family or instance
    assert source
    return source


@lru_cache(maxsize=8)  # for the download that may follow
def _outcomes(source: Source, best: Optimum | None, plan: Plan) -> list[Outcome]:
    top, given, known = top_curvature(source), plan.settings, known_optimum(source, best)
    levels, algorithms = [c for c in CURVATURES if c < top - 1e-9] + [top], [look[0] for look in plan.looks]
    return sweep(source, levels, algorithms, [given.epsilon], seed=given.seed, start=given.start, known=known)


def series_of(instance: Instance | None, best: Optimum | None, plan: Plan) -> list[Series]:
    outcomes, found = _outcomes(_source(instance, plan.family), best, plan), []
    for algorithm, name, symbol in plan.looks:
        own = runs_of(outcomes, algorithm)
        least = {o.curvature: o for o in sorted(own, key=lambda o: (-o.ratio, -o.instance))}
        points = [least[c] for c in sorted(least) if not plan.family or c in CURVATURES]
        spread = _spread(own, points, LOOKS[algorithm].colour) if len(own) > len(points) else []
        found.append(Series(name, plan.family, replace(plan.settings, algorithm=algorithm), symbol, points, spread))
    return found


def outcomes_file(instance: Instance, best: Optimum, *plans: Plan) -> bytes:
    def named(plan: Plan) -> Iterator[tuple[str, Outcome]]:
        source = _source(instance, plan.family)
        outcomes = _outcomes(source, None if plan.family else best, plan)
        return ((source_name(source), o) for look in plan.looks for o in runs_of(outcomes, look[0]))

    return csv_file(outcome_lines(chain.from_iterable(map(named, plans))))


def replay(instance: Instance, family: Family | None, settings: Settings, point: Outcome) -> tuple[Handle, Settings]:
    """The instance and the settings that give a point's run."""
    found, start = member(_source(instance, family), point.instance, point.curvature)
    return handle_of(found), replace(settings, start=settings.start or start).as_algorithm(point.algorithm)


def _spread(outcomes: list[Outcome], points: list[Outcome], colour: str) -> list[Spec]:
    xs = [point.curvature for point in points]
    ratios = [[o.ratio for o in outcomes if o.curvature == c] for c in xs]
    low, high = ([float(np.quantile(column, q)) for column in ratios] for q in (0.1, 0.9))
    band = curve(None, xs + xs[::-1], low + high[::-1], colour, width=0, fill="toself", fillcolor=colour, opacity=0.13)
    return [band, curve(None, xs, [float(np.mean(column)) for column in ratios], colour)]


def nearest_stop(curvature: float) -> float:
    return min(CURVATURES, key=lambda c: abs(c - curvature))


def ratio_figures(every: Sequence[Series], first: float) -> tuple[Figure, Figure]:
    """The curves over all curvatures, and the bars at the slider's."""
    fixed = [
        curve(name, CURVATURES, map(bound, CURVATURES), colour, dash, 2, hoverinfo="skip")
        for name, bound, colour, dash in BOUNDS
    ]
    for number, series in enumerate(every):
        colour, points = LOOKS[series.settings.algorithm].colour, series.points
        fixed += series.spread
        labels = [
            (
                f"{series.name}<br>curvature {num(p.curvature, 3)}: "
                f"{'' if p.proven else 'at least '}{p.ratio:.4f}<br>Click to open this run"
            )
            for p in points
        ]
        mode = "markers" if series.family else "lines+markers"
        extra = {
            "mode": mode,
            "hovertext": labels,
            "customdata": [[number, i] for i in range(len(points))],
            "showlegend": False,
        }
        size = 9 if series.symbol in ("triangle-up", "diamond-open") else 7
        fixed.append(
            dots(
                series.name,
                [p.curvature for p in points],
                [p.ratio for p in points],
                colour,
                series.symbol,
                size,
                **extra,
            )
        )
    floor = min([0.5, *(p.ratio for series in every for p in series.points)]) - 0.03

    def cursor(c: float) -> list[Spec]:
        return [curve(None, [c, c], [0, 1.1], FAINT, width=14)]

    x, y = axis("curvature of the instance", range=[-0.02, 1.02]), axis("f ÷ optimum", range=[floor, 1.02])
    curves = following(SLIDER, CURVATURES, first, cursor, x, y, 370, fixed)

    names = [series.name for series in every]
    colours = [LOOKS[series.settings.algorithm].colour for series in every]

    def cut(c: float) -> list[Spec]:
        points = [None if (i := series.index_near(c)) is None else series.points[i] for series in every]
        texts = ["beyond its curvature" if p is None else f"{'' if p.proven else '≥ '}{p.ratio:.3f}" for p in points]
        rows = range(len(every))
        return [
            bars(
                None,
                [p.ratio if p else 0 for p in points],
                rows,
                colours,
                orientation="h",
                opacity=0.45,
                hoverinfo="skip",
                width=0.6,
            ),
            curve(None, [0.01] * len(every), rows, NEUTRAL, mode="text", text=texts, textposition="middle right"),
            *(
                curve(f"{name} = {bound(c):.3f}", [bound(c)] * 2, [-0.5, len(every) - 0.5], colour, dash, 2)
                for name, bound, colour, dash in BOUNDS
            ),
        ]

    # The symbols beside the names make these bars the legend of the curves.
    key = [dots(None, [-0.06], [i], colours[i], series.symbol, 10) for i, series in enumerate(every)]
    y = axis("", tickvals=list(range(len(names))), ticktext=names, range=[len(names) - 0.5, -0.5], showgrid=False)
    return curves, following(
        SLIDER, CURVATURES, first, cut, axis("f ÷ optimum, at the slider", range=[-0.12, 1.02]), y, 370, key
    )
