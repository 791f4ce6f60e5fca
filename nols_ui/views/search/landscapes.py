"""The bases of an instance as dots: on the landscape of f, on that of g, and g against f."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from nols_core import Instance
from nols_core.analysis.landscape import Landscape
from nols_core.coefficients import Floats
from nols_core.lazy import lazy
from nols_core.sets import Bools, Set
from nols_ui.common.formatting import set_name
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import Box, DomPatch, line, path_through
from nols_ui.render.svg.markers import marker_path
from nols_ui.render.svg.placement import LabelPlacer, disc, pill, positions_around
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, TEXT_SIZE, Plot, padded
from nols_ui.render.svg.primitives import text_width

MAX_EDGES, HEIGHT = 3_000, 400
#: Up to so many bases, all are named; and up to so many, the peaks and the best.
ALL_NAMED, FEW = 9, 40


@dataclass(frozen=True)
class PlottedBases:
    """The bases to plot: all of them, with `land`, or else a sample around the run. Other fields number them."""

    instance: Instance
    bases: list[Set]
    f: Floats
    g: Floats
    land: Landscape | None
    path: list[int]
    best: int
    proven: bool

    def name(self, base: int) -> str:
        return set_name(self.instance.names(self.bases[base]), 6) or "The empty set"

    @lazy
    def peaks(self) -> dict[str, Bools]:
        return {"f": self.land.local_optima(self.f), "g": self.land.local_optima(self.g)} if self.land else {}

    @lazy
    def optimal(self) -> Bools:
        return self.f >= self.f[self.best] * (1 - 1e-9)


class Dots:
    """`previews` gives the bases that can be pointed at their `data-show`."""

    def __init__(
        self, key: str, s: PlottedBases, axes: Plot, across: Floats, up: Floats, previews: Mapping[int, int]
    ) -> None:
        self._key, self._survey, self._axes, self._previews = key, s, axes, previews
        self.spots = [axes.at(x, y) for x, y in zip(across, up, strict=True)]

    def html(self, under: Sequence[Markup], kinds: str, cls: str, description: str, stops: bool = False) -> Markup:
        """With `stops`, a few dots are stops for the keyboard."""
        s, spots = self._survey, self.spots
        few = len(spots) <= FEW
        size = 5 if few else 3.2 if len(spots) < 150 else 2.2
        crowd = "".join(f"M{x:.0f} {y:.0f}h0" for i, (x, y) in enumerate(spots) if i not in self._previews)
        dots = []
        for i, preview in self._previews.items():
            access = {"tabindex": 0, "role": "img", "aria_label": s.name(i)} if few and stops else {}
            dots.append(tag("circle", cx=spots[i][0], cy=spots[i][1], r=size, cls="spot", data_show=preview, **access))
        marks = [
            self._marks(s.peaks[kind], shape, size + extra, f"peaks {kind}")
            for kind, shape, extra in (("f", "circle", 5), ("g", "square", 10 if len(kinds) > 1 else 8))
            if kind in kinds and s.peaks
        ]
        notable = [*np.flatnonzero(s.optimal), *(i for kind in kinds for i in np.flatnonzero(s.peaks.get(kind, [])))]
        others = range(len(spots)) if len(spots) <= ALL_NAMED else ()
        named = dict.fromkeys([*notable, *others] if few else [])
        names = self._names(list(map(int, named)))
        parts: list[object] = [
            under,
            tag("path", d=crowd, cls="crowd"),
            tag("path", cls="trail", k=f"{self._key}-trail"),
            dots,
            marks,
        ]
        parts += [self._marks(s.optimal, "star", size + 3, "best"), names]
        parts += [
            tag("circle", r=r, cls=name, k=f"{self._key}-{name}") for name, r in (("walker", 17), ("pointed", 14))
        ]
        return self._axes.svg(description, parts, cls=cls, role="group")

    def _names(self, bases: Sequence[int]) -> list[Markup]:
        """Each beside its dot, where it hides no dot and no earlier name. One with no such place is left out."""
        box, names = self._axes.box, []
        room = LabelPlacer(
            Box(box.x, box.y - 8, box.width + 16, box.height + 8), (disc(spot, 6) for spot in self.spots)
        )
        for base in bases:
            name, at = self._survey.name(base), self.spots[base]
            width = text_width(name, TEXT_SIZE)
            shape = room.best(
                [spot for gap in (0, 18) for spot in positions_around(disc(at, 17), width, gap=gap)], width, 8
            )
            if not room.clash(np.array([shape]))[0]:
                room.texts.append(pill(shape, width, 8))
                nearest = (
                    min(max(at[0], shape[0] - width / 2), shape[0] + width / 2),
                    min(max(at[1], shape[1] - 8), shape[1] + 8),
                )
                text = tag("text", name, x=shape[0], y=shape[1], cls="name halo")
                names.append(tag("g", tag("path", d=line(at, nearest), cls="tie"), text))
        return names

    def _marks(self, which: Bools, shape: str, size: float, cls: str) -> Markup:
        places = dict.fromkeys((round(self.spots[i][0]), round(self.spots[i][1])) for i in np.flatnonzero(which))
        return tag("path", d="".join(marker_path(shape, at, size) for at in places), cls=cls)

    def _ring(self, name: str, base: int) -> DomPatch:
        x, y = self.spots[base]
        return {f"{self._key}-{name}.cx": f"{x:.1f}", f"{self._key}-{name}.cy": f"{y:.1f}"}

    def walked(self, path: Sequence[int]) -> DomPatch:
        trail = {
            f"{self._key}-trail.d": path_through(self.spots[i] for i in path),
            f"{self._key}-pointed.data-s": "none",
        }
        return trail | self._ring("walker", path[-1]) | self._ring("pointed", path[-1])

    def pointed(self, base: int) -> DomPatch:
        return self._ring("pointed", base) | {f"{self._key}-pointed.data-s": ""}


def _terrain(s: PlottedBases, kind: str, previews: Mapping[int, int]) -> tuple[Dots, Markup]:
    """The swap graph, with height f or g. A base stands in the same place under both."""
    away = np.array([len(set(base) - set(s.bases[s.best])) for base in s.bases])
    x, height = away.astype(float), s.f if kind == "f" else s.g
    for distance in np.unique(away):
        column = np.flatnonzero(away == distance)
        x[column] += 0.8 * ((np.arange(len(column)) + 0.5) / len(column) - 0.5)
    axes = Plot.spanning((-0.5, away.max() + 0.5), padded(height, 0.14), 296, HEIGHT)
    plot = Dots(f"land-{kind}", s, axes, x, height, previews)
    edges = s.land.swaps() if s.land and len(s.bases) <= 400 else []
    web = "".join(line(plot.spots[a], plot.spots[b]) for a, b in edges) if len(edges) <= MAX_EDGES else ""
    steps = range(0, away.max() + 1, 1 + away.max() // 8)
    under = [
        axes.rulers(f"swaps away from {'a best base' if s.proven else 'the best found'}", f"Height is {kind}", steps),
        tag("path", d=web, cls="web dense" if len(edges) > 100 else "web"),
    ]
    return plot, plot.html(under, kind, "terrain", f"The landscape of {kind}", stops=kind == "f")


def _scatter(s: PlottedBases, previews: Mapping[int, int]) -> tuple[Dots, Markup]:
    axes = Plot.spanning(padded(s.f), padded([*s.g, s.f.min()], 0.1), MAX_PLOT_WIDTH, HEIGHT)
    plot, (low, high) = Dots("scatter", s, axes, s.f, s.g, previews), (axes.at(f, f) for f in (s.f.min(), s.f.max()))
    under = [
        axes.rulers("f, the objective", "g, the potential. On the dashed line, g = f"),
        tag("path", d=line(low, high), cls="diagonal"),
    ]
    return plot, plot.html(under, "fg", "scatter", "g against f", stops=True)


def landscapes(s: PlottedBases, previews: Mapping[int, int]) -> list[tuple[Dots, Markup]]:
    return [_terrain(s, "f", previews), _terrain(s, "g", previews), _scatter(s, previews)]
