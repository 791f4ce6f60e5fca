"""Ratio against curvature: each curve is named at its end and read at the slider. Ribbons show the plans."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from textwrap import wrap

from nols_core import Instance, Outcome
from nols_ui.common.algorithms import ALGORITHM_STYLES, GuaranteeCurve
from nols_ui.common.formatting import num, percent, set_name, share_of_optimum
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import Box, DomPatch, path_through
from nols_ui.render.svg.markers import marker_path
from nols_ui.render.svg.placement import spread_on_line
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, TEXT_SIZE, Plot
from nols_ui.render.svg.primitives import Point, text_width

from .series import CURVATURES, Series

BOX = Box(42, 40, 248, 240)
#: The names leave room for the readings at the curves' ends.
MARGIN, RIBBONS = BOX.x + BOX.width + 44, BOX.y + BOX.height + 44
LINE, RIBBON, LETTERS = 15, 22, 13


def share_of(point: Outcome) -> str:
    return share_of_optimum(point.ratio, point.proven)


@dataclass(frozen=True)
class _Label:
    """A curve's name in the margin."""

    lines: list[str]
    end: Point

    @classmethod
    def of(cls, name: str, end: Point) -> _Label:
        return cls(wrap(name, LETTERS), end)

    def drawn(self, middle: float) -> Markup:
        top = middle - LINE * (len(self.lines) - 1) / 2
        leader = tag("path", d=path_through([self.end, (MARGIN - 12, self.end[1]), (MARGIN - 3, middle)]), cls="leader")
        texts = (tag("text", line, x=MARGIN, y=top + LINE * i, cls="name start") for i, line in enumerate(self.lines))
        return tag("g", leader, texts)


def _reading(key: str, colour: str) -> Markup:
    return tag("g", tag("text", k=key, cls="name reading"), cls="series", color=colour)


class RatioChart:
    def __init__(self, instance: Instance, every: Sequence[Series]) -> None:
        """The first two of `every` are runs on `instance`, and get the ribbons."""
        self._instance, self._every = instance, every
        looks = (ALGORITHM_STYLES[series.settings.algorithm] for series in every)
        self._bounds = list(dict.fromkeys(look.bound for look in looks if look.bound))
        low = min(0.5, *(point.ratio for series in every for point in series.points))
        self._plot = plot = Plot(BOX, (0, 0), (-0.02, 1.02), (low - 0.03, 1.02))
        labels = [_Label.of(each.name, plot.at(1, each.at(1))) for each in self._bounds]
        for series in every:
            last = series.points[-1]
            labels.append(_Label.of(series.name, plot.at(last.curvature, last.ratio)))
        heights = [LINE * len(label.lines) + 5.0 for label in labels]
        self._ribbons = max(RIBBONS, BOX.y - 6 + sum(heights))
        middles = spread_on_line([label.end[1] for label in labels], heights, BOX.y - 6, self._ribbons)
        names = iter(map(_Label.drawn, labels, middles))
        parts = [
            plot.rulers("curvature of the instance", "share of the optimum", [0, 0.25, 0.5, 0.75, 1], shares=True),
            tag("path", cls="cursor", k="cursor"),
            [self._bound(bound, next(names)) for bound in self._bounds],
            [self._series(i, series, next(names)) for i, series in enumerate(every)][::-1],  # the hero lies on top
            [_reading(f"bound{i}", bound.colour) for i, bound in enumerate(self._bounds)],
            [_reading(f"share{i}", each.settings.variant.look.colour) for i, each in enumerate(every)],
        ]
        whole = Plot(BOX, (MAX_PLOT_WIDTH, self._ribbons + 2 * RIBBON + 2), plot.across, plot.up)
        self.html = whole.svg("Ratio against curvature", parts)

    def _bound(self, bound: GuaranteeCurve, name: Markup) -> Markup:
        curve = tag("path", d=path_through(self._plot.at(c, bound.at(c)) for c in CURVATURES), cls="curve")
        return tag("g", curve, name, cls="series bound", color=bound.colour)

    def _series(self, number: int, series: Series, name: Markup) -> Markup:
        plot, look, points = self._plot, series.settings.variant.look, series.points
        spots, parts = [plot.at(point.curvature, point.ratio) for point in points], []
        if series.spread:
            low, mean, high = (
                [plot.at(point.curvature, ratio) for point, ratio in zip(points, ratios, strict=True)]
                for ratios in zip(*series.spread, strict=True)
            )
            parts += [tag("path", d=path_through(low + high[::-1]), cls="band"), tag("path", d=path_through(mean))]
        if not series.family:
            parts.append(tag("path", d=path_through(spots), cls="curve"))
        for i, (point, at) in enumerate(zip(points, spots, strict=True)):
            said = tag("title", f"{series.name}: {share_of(point)} at curvature {num(point.curvature, 3)}")
            shape = marker_path(series.marker or look.marker, at, 3.4 if number == 0 else 4.4)
            parts.append(tag("path", said, d=shape, cls="dot", data_report=f"{number} {i}"))
        if number < 2:
            parts.append(self._ribbon(series, self._ribbons + RIBBON * number))
        return tag("g", parts, name, cls="series hollow" if series.family else "series", color=look.colour)

    def _ribbon(self, series: Series, top: float) -> Markup:
        """A result is known only at the stops, so a stretch ends halfway to the next one."""
        xs = [self._plot.x(point.curvature) for point in series.points]
        edges = [xs[0] - 6, *((a + b) / 2 for a, b in pairwise(xs)), xs[-1] + 6]
        parts, first, middle = [], 0, top + RIBBON / 2
        for number, (base, run) in enumerate(groupby(series.bases)):
            left, first = edges[first], first + len(list(run))
            width, name = edges[first] - left, set_name(self._instance.names(base), 6)
            box = {"x": left, "y": top, "width": width, "height": RIBBON}
            parts.append(tag("rect", tag("title", name), cls="stretch odd" if number % 2 else "stretch", **box))
            if text_width(name, TEXT_SIZE) < width + 4:
                parts.append(tag("text", name, x=left + width / 2, y=middle))
        owner = tag(
            "text",
            f"{ALGORITHM_STYLES[series.settings.algorithm].name}'s plan",
            x=BOX.x + BOX.width + 10,
            y=middle,
            cls="detail start",
        )
        return tag("g", parts, owner)

    def patch(self, c: float) -> DomPatch:
        x = self._plot.x(c)
        cursor = f"M{x:.1f} {BOX.y}v{BOX.height}M{x - 4:.1f} {self._ribbons - 6}l4 5l4 -5"
        read = {f"bound{i}": (bound.at(c), percent(bound.at(c))) for i, bound in enumerate(self._bounds)}
        for i, series in enumerate(self._every):
            if (index := series.index_at(c)) is not None:
                read[f"share{i}"] = series.points[index].ratio, share_of(series.points[index])
        # Equal readings are written once, in the colour of the last curve to have them.
        read = {key: read[key] for key in {text: key for key, (_, text) in read.items()}.values()}
        wanted = [self._plot.y(ratio) - LINE / 2 - 1 for ratio, _ in read.values()]
        heights = spread_on_line(wanted, [LINE] * len(read), BOX.y - LINE / 2, BOX.y + BOX.height + 3)
        out = {"cursor.d": cursor}
        for (key, (_, text)), y in zip(read.items(), heights, strict=True):
            middle = min(x + 4 + text_width(text, TEXT_SIZE) / 2, MARGIN - 3 - text_width(text, TEXT_SIZE) / 2)
            out |= {f"{key}.text": text, f"{key}.x": f"{middle:.1f}", f"{key}.y": f"{y:.1f}"}
        return out
