"""Three charts with a dot for each base of an instance: the landscape of f, that of g, and g against f.

In a landscape, a base's height is its value and a line is a swap. So a peak is a local optimum.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from nols_core import Instance
from nols_core.analysis.landscape import Landscape
from nols_core.caching import cached_property
from nols_core.coefficients import Floats
from nols_core.sets import Bools, Set
from nols_ui.common.formatting import set_name
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.geometry import Box, line, path_through
from nols_ui.render.svg.markers import marker_path
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.placement import LabelPlacer, disc, pill, positions_around
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, TEXT_SIZE, Plot, padded_range
from nols_ui.render.svg.primitives import text_width

CHART_HEIGHT = 400
LANDSCAPE_WIDTH = 296
#: Up to this many bases, all are named.
MAX_ALL_NAMED = 9
#: Up to this many, the peaks and the best are named, and the dots are large and can take the keyboard's focus.
MAX_FEW_BASES = 40
#: From this many on, the dots are smallest.
MIN_CROWDED_BASES = 150
# The swaps are drawn only within both of these limits, and fainter if there are more than MAX_BOLD_EDGES.
MAX_JOINED_BASES = 400
MAX_EDGES = 3_000
MAX_BOLD_EDGES = 100
# The rings around the base that the run is at, and around the one that is pointed at.
WALKER_RADIUS = 17
POINTER_RADIUS = 14
LABEL_HALF_HEIGHT = 8


@dataclass(frozen=True)
class PlottedBases:
    """The bases to plot, with their values. Elsewhere a base is given by its index in `bases`."""

    instance: Instance
    bases: list[Set]
    f: Floats
    g: Floats
    #: None if the bases are too many, and `bases` is only a sample around the run.
    full_landscape: Landscape | None
    #: The bases that the run visits, in order.
    path: list[int]
    best: int
    #: Whether `best` is known to be an optimum.
    proven: bool

    def name(self, index: int) -> str:
        """The names of a base's elements."""
        return set_name(self.instance.names(self.bases[index]), 6) or "The empty set"

    @cached_property
    def peaks(self) -> dict[str, Bools]:
        """Under "f" and "g", which bases are local optima. Empty for a sample."""
        if not self.full_landscape:
            return {}
        return {"f": self.full_landscape.local_optima(self.f), "g": self.full_landscape.local_optima(self.g)}

    @cached_property
    def optimal(self) -> Bools:
        """Which bases tie with the best."""
        return self.f >= self.f[self.best] * (1 - 1e-9)


class BasesChart:
    """A chart with a dot for each base at (`xs`, `ys`), and with the peaks of the `functions` marked.

    `key` begins the keys of its nodes. `previews` maps each base that can be pointed at to its `data-show`.
    """

    def __init__(
        self,
        key: str,
        plotted: PlottedBases,
        plot: Plot,
        xs: Floats,
        ys: Floats,
        functions: Sequence[str],
        previews: Mapping[int, int],
    ) -> None:
        self._key = key
        self._plotted = plotted
        self._plot = plot
        self._functions = functions
        self._previews = previews
        self.positions = [plot.at(x, y) for x, y in zip(xs, ys, strict=True)]
        self._has_few_bases = len(self.positions) <= MAX_FEW_BASES

    def draw(self, background: Sequence[Markup], cls: str, description: str, focusable: bool) -> Markup:
        """The chart's SVG. If it is `focusable` and has few dots, the keyboard can reach them."""
        radius = self._dot_radius()
        # The dots that cannot be pointed at are a single path, since there may be thousands.
        plain_dots = "".join(
            f"M{x:.0f} {y:.0f}h0" for i, (x, y) in enumerate(self.positions) if i not in self._previews
        )
        dots = []
        for index, preview in self._previews.items():
            x, y = self.positions[index]
            focus = {}
            if focusable and self._has_few_bases:
                focus = {"tabindex": 0, "role": "img", "aria_label": self._plotted.name(index)}
            dots.append(tag("circle", cx=x, cy=y, r=radius, cls="spot", data_show=preview, **focus))
        parts = [
            background,
            tag("path", d=plain_dots, cls="plain-dots"),
            tag("path", cls="trail", k=f"{self._key}-trail"),
            dots,
            self._peak_markers(radius),
            self._markers(self._plotted.optimal, "star", radius + 3, "best"),
            self._labels(),
            tag("circle", r=WALKER_RADIUS, cls="walker", k=f"{self._key}-walker"),
            tag("circle", r=POINTER_RADIUS, cls="pointed", k=f"{self._key}-pointed"),
        ]
        return self._plot.svg(description, parts, cls=cls, role="group")

    def _dot_radius(self) -> float:
        if self._has_few_bases:
            return 5
        return 3.2 if len(self.positions) < MIN_CROWDED_BASES else 2.2

    def _peak_markers(self, dot_radius: float) -> list[Markup]:
        """A circle around each peak of f and a square around each of g, which is larger if it may hold a circle."""
        peaks = self._plotted.peaks
        markers = []
        if peaks and "f" in self._functions:
            markers.append(self._markers(peaks["f"], "circle", dot_radius + 5, "peaks f"))
        if peaks and "g" in self._functions:
            padding = 10 if "f" in self._functions else 8
            markers.append(self._markers(peaks["g"], "square", dot_radius + padding, "peaks g"))
        return markers

    def _markers(self, is_marked: Bools, shape: str, size: float, cls: str) -> Markup:
        marked = (self.positions[index] for index in np.flatnonzero(is_marked))
        distinct = dict.fromkeys((round(x), round(y)) for x, y in marked)
        return tag("path", d="".join(marker_path(shape, position, size) for position in distinct), cls=cls)

    def _bases_to_name(self) -> list[int]:
        """The most important first: the best bases, the peaks, and then all the others if they are very few."""
        if not self._has_few_bases:
            return []
        indices = np.flatnonzero(self._plotted.optimal).tolist()
        for function in self._functions:
            indices += np.flatnonzero(self._plotted.peaks.get(function, [])).tolist()
        if len(self.positions) <= MAX_ALL_NAMED:
            indices += range(len(self.positions))
        return list(dict.fromkeys(indices))

    def _labels(self) -> list[Markup]:
        """Each name beside its dot, where it hides no dot and no earlier name. One with no such place is left out."""
        box = self._plot.box
        area = Box(box.x, box.y - 8, box.width + 16, box.height + 8)
        placer = LabelPlacer(area, (disc(position, 6) for position in self.positions))
        labels = []
        for index in self._bases_to_name():
            name = self._plotted.name(index)
            dot = self.positions[index]
            width = text_width(name, TEXT_SIZE)
            ring = disc(dot, WALKER_RADIUS)
            candidates = [*positions_around(ring, width, gap=0), *positions_around(ring, width, gap=18)]
            centre = placer.best_pill(candidates, width, LABEL_HALF_HEIGHT)
            if placer.overlap_cost(np.array([centre]))[0]:
                continue
            placer.texts.append(pill(centre, width, LABEL_HALF_HEIGHT))
            # A leader line joins the dot to the nearest point of the label.
            nearest_x = min(max(dot[0], centre[0] - width / 2), centre[0] + width / 2)
            nearest_y = min(max(dot[1], centre[1] - LABEL_HALF_HEIGHT), centre[1] + LABEL_HALF_HEIGHT)
            leader = tag("path", d=line(dot, (nearest_x, nearest_y)), cls="tie")
            labels.append(tag("g", leader, tag("text", name, x=centre[0], y=centre[1], cls="name halo")))
        return labels

    def _move_ring(self, ring: str, index: int) -> DomPatch:
        x, y = self.positions[index]
        return {f"{self._key}-{ring}.cx": f"{x:.1f}", f"{self._key}-{ring}.cy": f"{y:.1f}"}

    def path_patch(self, path: Sequence[int]) -> DomPatch:
        """Draws the run's path so far, with a ring at its end."""
        patch = {
            f"{self._key}-trail.d": path_through(self.positions[index] for index in path),
            f"{self._key}-pointed.data-s": "none",
        }
        return patch | self._move_ring("walker", path[-1]) | self._move_ring("pointed", path[-1])

    def pointer_patch(self, index: int) -> DomPatch:
        """Draws a ring around the base that is pointed at."""
        return self._move_ring("pointed", index) | {f"{self._key}-pointed.data-s": ""}


def _landscape_chart(plotted: PlottedBases, function: str, previews: Mapping[int, int]) -> tuple[BasesChart, Markup]:
    """The graph of swaps, with height f or g. A base's x is its distance in swaps from the best, under both."""
    best = set(plotted.bases[plotted.best])
    distances = np.array([len(set(base) - best) for base in plotted.bases])
    max_distance = distances.max()
    xs = distances.astype(float)
    for distance in np.unique(distances):  # the bases at one distance are spread evenly around it
        column = np.flatnonzero(distances == distance)
        xs[column] += 0.8 * ((np.arange(len(column)) + 0.5) / len(column) - 0.5)
    heights = plotted.f if function == "f" else plotted.g
    plot = Plot.spanning((-0.5, max_distance + 0.5), padded_range(heights, 0.14), LANDSCAPE_WIDTH, CHART_HEIGHT)
    chart = BasesChart(f"land-{function}", plotted, plot, xs, heights, [function], previews)

    all_bases = plotted.full_landscape
    edges = all_bases.swaps() if all_bases and len(plotted.bases) <= MAX_JOINED_BASES else []
    edge_path = ""
    if len(edges) <= MAX_EDGES:
        edge_path = "".join(line(chart.positions[a], chart.positions[b]) for a, b in edges)
    x_title = f"swaps away from {'a best base' if plotted.proven else 'the best found'}"
    background = [
        plot.axes(x_title, f"Height is {function}", range(0, max_distance + 1, 1 + max_distance // 8)),
        tag("path", d=edge_path, cls="swap-edges dense" if len(edges) > MAX_BOLD_EDGES else "swap-edges"),
    ]
    # Both landscapes have the same bases, so the keyboard visits them in only one.
    return chart, chart.draw(background, "landscape", f"The landscape of {function}", focusable=function == "f")


def _scatter_chart(plotted: PlottedBases, previews: Mapping[int, int]) -> tuple[BasesChart, Markup]:
    min_f, max_f = plotted.f.min(), plotted.f.max()
    plot = Plot.spanning(padded_range(plotted.f), padded_range([*plotted.g, min_f], 0.1), MAX_PLOT_WIDTH, CHART_HEIGHT)
    chart = BasesChart("scatter", plotted, plot, plotted.f, plotted.g, ["f", "g"], previews)
    background = [
        plot.axes("f, the objective", "g, the potential. On the dashed line, g = f"),
        tag("path", d=line(plot.at(min_f, min_f), plot.at(max_f, max_f)), cls="diagonal"),
    ]
    return chart, chart.draw(background, "scatter", "g against f", focusable=True)


def bases_charts(plotted: PlottedBases, previews: Mapping[int, int]) -> list[tuple[BasesChart, Markup]]:
    """The landscape of f, that of g, and g against f, each with its SVG."""
    return [
        _landscape_chart(plotted, "f", previews),
        _landscape_chart(plotted, "g", previews),
        _scatter_chart(plotted, previews),
    ]
