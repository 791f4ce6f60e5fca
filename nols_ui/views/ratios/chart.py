"""The chart of ratio against curvature.

Each curve is named at its right end, and has its value written where the slider's cursor crosses it. Under the chart, a
strip for each of the first two series shows which base it ends at over each range of the curvature.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from textwrap import wrap

from nols_core import Instance, Outcome
from nols_ui.common.algorithms import ALGORITHM_STYLES, GuaranteeCurve
from nols_ui.common.formatting import num, percent, set_name, share_of_optimum
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.geometry import Box, path_through
from nols_ui.render.svg.markers import marker_path
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.placement import spread_on_line
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, TEXT_SIZE, Plot
from nols_ui.render.svg.primitives import Point, text_width

from .series import CURVATURES, Series

#: The area within the axes.
BOX = Box(42, 40, 248, 240)
#: Where the curves' names begin. The gap before them is for the readings at curvature 1.
NAMES_LEFT = BOX.x + BOX.width + 44
NAMES_TOP = BOX.y - 6
LINE_HEIGHT = 15
LETTERS_PER_LINE = 13
STRIP_COUNT = 2
STRIP_HEIGHT = 22
#: The strips begin here, or lower if the names need the space.
MIN_STRIPS_TOP = BOX.y + BOX.height + 44


def format_ratio(outcome: Outcome) -> str:
    """A run's share of the optimum as a percentage, marked with ≥ if the optimum is not proven."""
    return share_of_optimum(outcome.ratio, outcome.proven)


class _CurveName:
    """A curve's name in the right margin, with a leader line from the curve's end."""

    def __init__(self, name: str, curve_end: Point) -> None:
        self.lines = wrap(name, LETTERS_PER_LINE)
        self.curve_end = curve_end
        self.height = LINE_HEIGHT * len(self.lines) + 5.0

    def draw(self, middle: float) -> Markup:
        """The name, centred on the height `middle`."""
        leader = path_through([self.curve_end, (NAMES_LEFT - 12, self.curve_end[1]), (NAMES_LEFT - 3, middle)])
        top = middle - LINE_HEIGHT * (len(self.lines) - 1) / 2
        texts = (
            tag("text", line, x=NAMES_LEFT, y=top + LINE_HEIGHT * i, cls="name start")
            for i, line in enumerate(self.lines)
        )
        return tag("g", tag("path", d=leader, cls="leader"), texts)


@dataclass(frozen=True)
class _Reading:
    """A curve's value at the cursor. `key` names the node that shows it."""

    key: str
    ratio: float
    text: str


def _reading_node(key: str, colour: str) -> Markup:
    return tag("g", tag("text", k=key, cls="name reading"), cls="series", color=colour)


class RatioChart:
    """A curve for each series and for each of their guarantees. The first two series must be runs on `instance`."""

    def __init__(self, instance: Instance, all_series: Sequence[Series]) -> None:
        self._instance = instance
        self._all_series = all_series
        styles = [ALGORITHM_STYLES[series.settings.algorithm] for series in all_series]
        self._guarantees = list(dict.fromkeys(style.bound for style in styles if style.bound))
        min_ratio = min(0.5, *(point.ratio for series in all_series for point in series.points))
        plot = Plot(BOX, (0, 0), (-0.02, 1.02), (min_ratio - 0.03, 1.02))
        self._plot = plot

        names = [_CurveName(guarantee.name, plot.at(1, guarantee.at(1))) for guarantee in self._guarantees]
        for series in all_series:
            last = series.points[-1]
            names.append(_CurveName(series.name, plot.at(last.curvature, last.ratio)))
        heights = [name.height for name in names]
        self._strips_top = max(MIN_STRIPS_TOP, NAMES_TOP + sum(heights))
        middles = spread_on_line([name.curve_end[1] for name in names], heights, NAMES_TOP, self._strips_top)
        drawn_names = [name.draw(middle) for name, middle in zip(names, middles, strict=True)]
        guarantee_names = drawn_names[: len(self._guarantees)]
        series_names = drawn_names[len(self._guarantees) :]

        series_curves = [self._draw_series(i, series, series_names[i]) for i, series in enumerate(all_series)]
        parts = [
            plot.axes("curvature of the instance", "share of the optimum", [0, 0.25, 0.5, 0.75, 1], y_as_percent=True),
            tag("path", cls="cursor", k="cursor"),
            [self._draw_guarantee(guarantee, guarantee_names[i]) for i, guarantee in enumerate(self._guarantees)],
            reversed(series_curves),  # so that the first lies on top
            [_reading_node(f"bound{i}", guarantee.colour) for i, guarantee in enumerate(self._guarantees)],
            [_reading_node(f"share{i}", series.settings.variant.style.colour) for i, series in enumerate(all_series)],
        ]
        size = MAX_PLOT_WIDTH, self._strips_top + STRIP_COUNT * STRIP_HEIGHT + 2
        self.html = Plot(BOX, size, plot.x_range, plot.y_range).svg("Ratio against curvature", parts)

    def _draw_guarantee(self, guarantee: GuaranteeCurve, name: Markup) -> Markup:
        curve = tag("path", d=path_through(self._plot.at(c, guarantee.at(c)) for c in CURVATURES), cls="curve")
        return tag("g", curve, name, cls="series bound", color=guarantee.colour)

    def _draw_series(self, index: int, series: Series, name: Markup) -> Markup:
        """Its dots, which are joined unless each is the worst of a family, and any band and strip."""
        style = series.settings.variant.style
        positions = [self._plot.at(point.curvature, point.ratio) for point in series.points]
        parts = self._draw_band(series) if series.spread else []
        if not series.family:
            parts.append(tag("path", d=path_through(positions), cls="curve"))
        for i, point in enumerate(series.points):
            tooltip = tag("title", f"{series.name}: {format_ratio(point)} at curvature {num(point.curvature, 3)}")
            marker = marker_path(series.marker or style.marker, positions[i], 3.4 if index == 0 else 4.4)
            parts.append(tag("path", tooltip, d=marker, cls="dot", data_report=f"{index} {i}"))
        if index < STRIP_COUNT:
            parts.append(self._draw_strip(series, self._strips_top + STRIP_HEIGHT * index))
        return tag("g", parts, name, cls="series hollow" if series.family else "series", color=style.colour)

    def _draw_band(self, series: Series) -> list[Markup]:
        """The band from the 10th to the 90th percentile of the ratios, and the line of their mean."""
        lower = []
        mean = []
        upper = []
        for point, spread in zip(series.points, series.spread, strict=True):
            lower.append(self._plot.at(point.curvature, spread.percentile_10))
            mean.append(self._plot.at(point.curvature, spread.mean))
            upper.append(self._plot.at(point.curvature, spread.percentile_90))
        outline = [*lower, *reversed(upper)]
        return [tag("path", d=path_through(outline), cls="band"), tag("path", d=path_through(mean))]

    def _draw_strip(self, series: Series, top: float) -> Markup:
        """A block for each range of curvatures with the same base. It ends halfway to the next curvature tried."""
        xs = [self._plot.x(point.curvature) for point in series.points]
        edges = [xs[0] - 6, *((a + b) / 2 for a, b in pairwise(xs)), xs[-1] + 6]
        middle = top + STRIP_HEIGHT / 2
        parts = []
        start = 0
        for block, (base, repeats) in enumerate(groupby(series.bases)):
            end = start + len(list(repeats))
            left = edges[start]
            width = edges[end] - left
            name = set_name(self._instance.names(base), 6)
            cls = "strip-block odd" if block % 2 else "strip-block"
            parts.append(tag("rect", tag("title", name), cls=cls, x=left, y=top, width=width, height=STRIP_HEIGHT))
            if text_width(name, TEXT_SIZE) < width + 4:
                parts.append(tag("text", name, x=left + width / 2, y=middle))
            start = end
        title = f"{ALGORITHM_STYLES[series.settings.algorithm].name}'s plan"
        return tag("g", parts, tag("text", title, x=BOX.x + BOX.width + 10, y=middle, cls="detail start"))

    def _readings(self, c: float) -> list[_Reading]:
        """The curves' values at c. Equal ones are written once, in the colour of the last curve to have them."""
        readings = []
        for i, guarantee in enumerate(self._guarantees):
            readings.append(_Reading(f"bound{i}", guarantee.at(c), percent(guarantee.at(c))))
        for i, series in enumerate(self._all_series):
            index = series.index_at(c)
            if index is not None:
                point = series.points[index]
                readings.append(_Reading(f"share{i}", point.ratio, format_ratio(point)))
        by_text = {reading.text: reading for reading in readings}
        return list(by_text.values())

    def patch(self, c: float) -> DomPatch:
        """Moves the cursor to curvature c, and writes the curves' values beside it."""
        x = self._plot.x(c)
        patch = {"cursor.d": f"M{x:.1f} {BOX.y}v{BOX.height}M{x - 4:.1f} {self._strips_top - 6}l4 5l4 -5"}
        readings = self._readings(c)
        ideal_ys = [self._plot.y(reading.ratio) - LINE_HEIGHT / 2 - 1 for reading in readings]
        ys = spread_on_line(ideal_ys, [LINE_HEIGHT] * len(readings), BOX.y - LINE_HEIGHT / 2, BOX.y + BOX.height + 3)
        for reading, y in zip(readings, ys, strict=True):
            half_width = text_width(reading.text, TEXT_SIZE) / 2
            centre = min(x + 4 + half_width, NAMES_LEFT - 3 - half_width)
            patch[f"{reading.key}.text"] = reading.text
            patch[f"{reading.key}.x"] = f"{centre:.1f}"
            patch[f"{reading.key}.y"] = f"{y:.1f}"
        return patch
