"""Ratio against curvature: the main figure of the experiment bench."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from nols_core import Family, Instance, Outcome, rho, sweep
from nols_core.analysis.experiments import DESIGNED, Source, grid, member, top_curvature
from nols_core.optimum import QUICK_BASES, Optimum
from nols_core.progress import tracked

from ..cache import cached
from ..computed import optimum_of
from ..settings import Settings
from ..words import ALGORITHM_NAMES, num
from .style import ACCENT, ALGORITHM_STYLES, FAINT, GUARANTEE, NEUTRAL, Figure, Spec, axis, bars, curve, dots, following

SLIDER = "curvature"
CURVATURES = grid(21)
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
class Bench:
    """What to plot: any of the layers "current", "random" and "worst"."""

    instance: Instance
    settings: Settings
    layers: tuple[str, ...] = ("current", "worst")
    algorithms: tuple[str, ...] = ("greedy", "oblivious", "nols")
    family: Family = field(default_factory=Family)
    worst_rank: int = 4


@dataclass(frozen=True)
class Series:
    name: str
    source: Source
    settings: Settings
    symbol: str
    #: The run with the least ratio at each curvature.
    points: list[Outcome]
    outcomes: list[Outcome]

    def run_at(self, index: int) -> tuple[Instance, Settings]:
        """The instance and the settings that replay a point."""
        point = self.points[index]
        instance, start = member(self.source, point.instance, point.curvature)
        return instance, replace(
            self.settings, start=() if point.algorithm == "greedy" else self.settings.start or start
        )

    def index_near(self, c: float) -> int | None:
        index = min(range(len(self.points)), key=lambda i: abs(self.points[i].curvature - c))
        return index if c <= self.points[-1].curvature + 0.026 else None


def known_optimum(source: Source) -> Optimum | None:
    """For an instance too large to enumerate: its optimum, from which its blends get bounds."""
    return optimum_of(source) if isinstance(source, Instance) and source.matroid.bases(QUICK_BASES) is None else None


@cached
def outcomes_of(
    source: Source, algorithms: tuple[str, ...], epsilon: float, start: tuple[str, ...], seed: int
) -> list[Outcome]:
    top = top_curvature(source)
    levels = [c for c in CURVATURES if c < top - 1e-9] + [top]
    return sweep(source, levels, algorithms, [epsilon], seed=seed, start=start, known=known_optimum(source))


@cached
def series_of(bench: Bench) -> list[Series]:
    plain = Settings(epsilon=bench.settings.epsilon, seed=bench.settings.seed)
    plans: list[tuple[Source, Settings, dict[str, tuple[str, str]]]] = []
    if "current" in bench.layers:
        looks = {a: (f"{ALGORITHM_NAMES[a]} here", ALGORITHM_STYLES[a][1]) for a in bench.algorithms}
        plans.append((bench.instance, replace(plain, start=bench.settings.start), looks))
    if "random" in bench.layers:
        looks = {a: (f"{ALGORITHM_NAMES[a]}, worst random", ALGORITHM_STYLES[a][1] + "-open") for a in bench.algorithms}
        plans.append((bench.family, plain, looks))
    for kind, (algorithm, symbol) in _WORST.items() if "worst" in bench.layers else ():
        plans.append((Family(kind, rank=bench.worst_rank), Settings(), {algorithm: (DESIGNED[kind], symbol)}))
    found = []
    for source, settings, looks in tracked(plans) if "random" not in bench.layers else plans:
        outcomes = outcomes_of(source, tuple(looks), settings.epsilon, settings.start, settings.seed)
        for algorithm, (name, symbol) in looks.items():
            own = [o for o in outcomes if o.algorithm == algorithm]
            least = {o.curvature: o for o in sorted(own, key=lambda o: (-o.ratio, -o.instance))}
            points = [least[c] for c in sorted(least) if isinstance(source, Instance) or c in CURVATURES]
            found.append(Series(name, source, replace(settings, algorithm=algorithm), symbol, points, own))
    return found


def _spread(series: Series, colour: str) -> list[Spec]:
    """The mean, and a band from the 10th to the 90th percentile."""
    xs = [point.curvature for point in series.points]
    ratios = [[o.ratio for o in series.outcomes if o.curvature == c] for c in xs]
    low, high = ([float(np.quantile(column, q)) for column in ratios] for q in (0.1, 0.9))
    band = curve(None, xs + xs[::-1], low + high[::-1], colour, width=0, fill="toself", fillcolor=colour, opacity=0.13)
    return [band, curve(None, xs, [float(np.mean(column)) for column in ratios], colour)]


def first_stop(instance: Instance) -> float:
    return min(CURVATURES, key=lambda c: abs(c - instance.objective.curvature))


@cached
def ratio_figures(bench: Bench) -> tuple[Figure, Figure]:
    """The curves over all curvatures, and the bars at the slider's."""
    every, first = series_of(bench), first_stop(bench.instance)
    fixed = [
        curve(name, CURVATURES, map(bound, CURVATURES), colour, dash, 2, hoverinfo="skip")
        for name, bound, colour, dash in BOUNDS
    ]
    for number, series in enumerate(every):
        colour, points = ALGORITHM_STYLES[series.settings.algorithm][0], series.points
        if len(series.outcomes) > len(points):
            fixed += _spread(series, colour)
        labels = [
            (
                f"{series.name}<br>curvature {num(p.curvature, 3)}: "
                f"{'' if p.proven else 'at least '}{p.ratio:.4f}<br>Click to open this run"
            )
            for p in points
        ]
        mode = "lines+markers" if isinstance(series.source, Instance) else "markers"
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
    colours = [ALGORITHM_STYLES[series.settings.algorithm][0] for series in every]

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
