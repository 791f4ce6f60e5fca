"""g against f: over all bases, along the swap graph, and inside one set."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from nols_core import Instance, Pick, Swap
from nols_core.analysis.landscape import Landscape, g_by_cover, g_by_size, g_values, landscape, scattered_bases
from nols_core.coefficients import Floats, tau_bound
from nols_core.lazy import lazy
from nols_core.optimum import Optimum
from nols_core.sets import Bools, Set

from ..algorithms import NAMES
from ..settings import Settings
from ..words import base_count, count, num
from ..work.jobs.runs import story_for
from .style import (
    ACCENT,
    FAINT,
    GUARANTEE,
    NEUTRAL,
    OPTIMUM,
    F,
    Figure,
    G,
    Spec,
    axis,
    bars,
    curve,
    dots,
    figure,
    literal,
)

MOST_EDGES = 3_000


@dataclass(frozen=True)
class Survey:
    """The bases to plot: all of them, with `land`, or else a sample around the run."""

    instance: Instance
    bases: list[Set]
    f: Floats
    g: Floats
    land: Landscape | None
    path: list[int]
    best: int
    proven: bool
    run_name: str

    @lazy
    def labels(self) -> list[str]:
        values = zip(self.bases, self.f, self.g, strict=True)
        return [f"{literal(self.instance.label(base, 6))}<br>f = {num(f)}, g = {num(g)}" for base, f, g in values]


def survey(instance: Instance, optimum: Optimum, settings: Settings) -> Survey:
    c, story, best = settings.c_for(instance), story_for(instance, optimum, settings), optimum.members
    moves = [event for event in story.result.trace or () if isinstance(event, Pick | Swap)]
    visited = [story.result.start, *(event.after for event in moves)]
    path = list(dict.fromkeys(base for base in map(story.whole, visited) if len(base) == instance.rank))
    path = path or [story.result.members]
    if land := landscape(instance, c, settings.epsilon):
        bases, f, g = list(land.bases), land.f, land.g
    else:
        bases = list(dict.fromkeys([*path, best, *scattered_bases(instance.matroid, path[-1], 400)]))
        f, g = np.array([instance.objective.value(base) for base in bases]), g_values(instance, bases, c)
    name = NAMES[settings.algorithm]
    return Survey(
        instance, bases, f, g, land, [bases.index(base) for base in path], bases.index(best), optimum.proven, name
    )


def _marks(s: Survey, x: Floats, y: Floats, kinds: str) -> list[Spec]:
    labels = np.array(s.labels, dtype=object)

    def some(name: str, which: Bools | list[int], colour: str, symbol: str, size: float) -> Spec:
        return dots(name, x[which], y[which], colour, symbol, size, hovertext=labels[which].tolist(), cliponaxis=False)

    traces = [
        some("base" if s.land else "sampled base", list(range(len(x))), NEUTRAL, "circle", 8 if len(x) < 60 else 5)
    ]
    if s.land and "f" in kinds:
        traces.append(some("local optimum of f", s.land.local_optima(s.f), F, "circle-open", 18))
    if s.land and "g" in kinds:
        traces.append(some("local optimum of g", s.land.local_optima(s.g), G, "square-open", 23))
    return [
        *traces,
        some(
            "best base" if s.proven else "best found",
            s.f >= s.f[s.best] * (1 - 1e-9),
            OPTIMUM,
            "star",
            14,
        ),
    ]


def _path(s: Survey, x: Floats, y: Floats) -> Spec:
    if len(s.path) == 1:
        return dots(f"{s.run_name} (no swap)", x[s.path], y[s.path], ACCENT, "diamond-open", 13, hoverinfo="skip")
    marker = {"symbol": "arrow", "angleref": "previous", "size": 15, "standoff": 7, "color": ACCENT}
    return curve(
        f"path of {s.run_name}", x[s.path], y[s.path], ACCENT, mode="lines+markers", marker=marker, hoverinfo="skip"
    )


def scatter_figure(s: Survey) -> Figure:
    ends = [s.f.min(), s.f.max()]
    traces = [curve("g = f", ends, ends, FAINT, "dash", 2), *_marks(s, s.f, s.g, "fg"), _path(s, s.f, s.g)]
    return figure(traces, axis("f, the objective"), axis("g, the potential"), 400)


def terrain_figure(s: Survey, kind: str) -> Figure:
    """The swap graph, with height f or g. A base stands in the same place under both."""
    away = np.array([len(set(base) - set(s.bases[s.best])) for base in s.bases])
    x, height = away.astype(float), s.f if kind == "f" else s.g
    for distance in np.unique(away):
        column = np.flatnonzero(away == distance)
        x[column] += 0.7 * ((np.arange(len(column)) + 0.5) / len(column) - 0.5)
    edges = s.land.swaps() if s.land and len(s.bases) <= 400 else []
    edges = edges if len(edges) <= MOST_EDGES else []
    xs, ys = ([v for a, b in edges for v in (float(values[a]), float(values[b]), None)] for values in (x, height))
    web = curve(None, xs, ys, FAINT if len(edges) < 200 else "rgba(134,141,160,0.1)", width=1.2)
    traces = [web, *_marks(s, x, height, kind), _path(s, x, height)]
    for trace in traces[1:]:
        trace["showlegend"] = trace["name"].startswith("local")
    return figure(traces, axis("swaps away from one best base", dtick=max(1, int(away.max()) // 10)), axis(kind), 340)


def _sentence(s: Survey) -> str:
    if not s.land:
        return (
            f"There are {base_count(s.instance)} bases, too many to plot. These {len(s.bases)} lie at every distance "
            "from the result. The potential g follows the objective f, but lifts the bases with spare cover."
        )
    stuck_f, stuck_g = (s.f[s.land.local_optima(values)] for values in (s.f, s.g))
    return (
        f"Each dot is one of the {count(len(s.bases), 'base')}. The objective f has "
        f"{count(len(stuck_f), 'local optimum', 'local optima')}, the worst at f = {num(stuck_f.min())}. "
        f"The potential g has {len(stuck_g)}, the worst at f = {num(stuck_g.min())}."
    )


@dataclass(frozen=True)
class Overview:
    sentence: str
    scatter: Figure
    terrains: dict[str, Figure]
    #: The base on the run's path at which g is furthest above f.
    richest: Set


def overview(instance: Instance, optimum: Optimum, settings: Settings) -> Overview:
    s = survey(instance, optimum, settings)
    richest = s.bases[max(s.path, key=lambda base: s.g[base] - s.f[base])]
    return Overview(_sentence(s), scatter_figure(s), {kind: terrain_figure(s, kind) for kind in "fg"}, richest)


def split_figures(instance: Instance, members: Set, c: float) -> tuple[Figure, Figure | None, Figure]:
    """g of one set: by the size of its subsets, by how often points are covered, and between its bounds."""
    parts, f = g_by_size(instance.objective, members, c), instance.objective.value(members)
    shown = {"text": [num(part, 4) for part in parts[1:]], "textposition": "outside"} if len(parts) < 14 else {}
    ticks = {"dtick": 1} if len(parts) < 20 else {}
    traces = [bars("their part of g", range(1, len(parts)), parts[1:], G, **shown)]
    by_size = figure(traces, axis("size of the subsets", **ticks), axis("", range=[0, 1.15 * parts.max() or 1]), 270)

    by_cover = None
    if covered := g_by_cover(instance.objective, members, c):
        weight, levels = (values[1:] for values in covered)
        names = [f"{k}×<br>ℓ = {level:.3f}" if len(levels) < 7 else f"{k}×" for k, level in enumerate(levels, 1)]
        totals = {"text": [num(v, 4) for v in weight * levels], "textposition": "outside"}
        traces = [bars("their weight", names, weight, F), bars("g's bonus", names, weight * (levels - 1), G, **totals)]
        traces[1]["marker"]["pattern"] = {"shape": "/", "solidity": 0.2, "fillmode": "overlay"}
        y = axis("", range=[0, 1.15 * (weight * levels).max() or 1])
        by_cover = figure(
            traces, axis("points, by how often they are covered", type="category"), y, 270, barmode="stack"
        )

    values = [f, float(parts.sum()), tau_bound(len(members), c) * f]
    labels = {"text": [num(v) for v in values], "textposition": "outside", "orientation": "h"}
    between = bars(None, values, ["f, the lower bound", "g", "f·H/ρ(c), the upper bound"], [F, G, GUARANTEE], **labels)
    return (
        by_size,
        by_cover,
        figure(
            [between], axis("", visible=False, range=[0, 1.2 * values[2] or 1]), axis("", autorange="reversed"), 120
        ),
    )
