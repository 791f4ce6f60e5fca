"""Small SVG charts, drawn in the data's own units. They serve every chart that follows a drag or a step.

A `hue` argument names a colour of charts.css, such as "f" or "best". Further classes may follow it, as in "g dashed".
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from nols_ui.common.formatting import num, short_number
from nols_ui.common.markup import Markup, tag

from .geometry import Box, path_through
from .primitives import Point, scrollable_svg

#: The size of all text in a chart, as in charts.css.
TEXT_SIZE = 14
#: The widest chart that a phone shows without scrolling.
MAX_PLOT_WIDTH = 424
#: The number of straight pieces that draw the graph of a function.
_GRAPH_SEGMENTS = 40

#: The lowest and the highest value on an axis.
Interval = tuple[float, float]


def ticks(low: float, high: float, about: int = 5) -> list[float]:
    """Roughly `about` round numbers from `low` to `high`."""
    rough_step = (high - low) / about
    if math.isnan(rough_step) or rough_step <= 1e-300:
        return [low]
    unit = 10 ** math.floor(math.log10(rough_step))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough_step * 0.75)
    return [k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _tick_labels(values: Sequence[float]) -> dict[float, str]:
    """A label for each value: a short one, unless two of those would be the same."""
    labels = [short_number(value) for value in values]
    if len(set(labels)) < len(labels):
        labels = [num(value) for value in values]
    return dict(zip(values, labels, strict=True))


def padded_range(values: Iterable[float], fraction: float = 0.07) -> Interval:
    """The range of the values, widened at each end by this fraction of it. It is never empty."""
    listed = list(values)
    low, high = min(listed), max(listed)
    margin = max(high - low, 1e-3 * abs(high)) * fraction or 1.0
    return low - margin, high + margin


@dataclass(frozen=True)
class Plot:
    """A chart's coordinate system. Its methods return SVG nodes, and `svg` puts those together."""

    #: The area within the axes.
    box: Box
    #: The width and the height of the whole chart.
    size: Point
    x_range: Interval
    y_range: Interval

    @classmethod
    def spanning(cls, x_range: Interval, y_range: Interval, width: float = 370, height: float = 270) -> Plot:
        """A chart of this size, with the default margins for its labels."""
        return cls(Box(44, 30, width - 60, height - 70), (width, height), x_range, y_range)

    def x(self, value: float) -> float:
        """The drawing's x for a value of the data."""
        low, high = self.x_range
        return float(self.box.x + self.box.width * ((value - low) / (high - low)))

    def y(self, value: float) -> float:
        """The drawing's y for a value of the data."""
        low, high = self.y_range
        return float(self.box.y + self.box.height * ((high - value) / (high - low)))

    def at(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def svg(self, description: str, *parts: object, cls: str = "", role: str = "img") -> Markup:
        """The finished chart, made of `parts`. The `description` is for screen readers."""
        return scrollable_svg(parts, self.size, f"nols-chart {cls}".strip(), description, TEXT_SIZE, role)

    def axes(
        self,
        x_title: str,
        y_title: str,
        x_ticks: Sequence[float] | None = None,
        y_as_percent: bool = False,
        y_ticks: Mapping[float, str] | None = None,
    ) -> Markup:
        """Both axes with their titles and ticks, and horizontal grid lines. Ticks default to round numbers."""
        box = self.box
        bottom = box.bottom
        if x_ticks is None:
            x_ticks = ticks(*self.x_range)
        if y_ticks is None:
            values = ticks(*self.y_range)
            y_ticks = {value: f"{value:.0%}" for value in values} if y_as_percent else _tick_labels(values)
        parts = []
        for value, text in y_ticks.items():
            parts.append(tag("path", d=f"M{box.x} {self.y(value):.1f}h{box.width}", cls="rule"))
            parts.append(tag("text", text, x=box.x - 5, y=self.y(value), cls="end"))
        for value, text in _tick_labels(x_ticks).items():
            parts.append(tag("text", text, x=self.x(value), y=bottom + 12))
        parts.append(tag("path", d=f"M{box.x} {box.y}V{bottom}h{box.width}", cls="axis"))
        parts.append(tag("text", x_title, x=box.x + box.width / 2, y=bottom + 30, cls="title"))
        parts.append(tag("text", y_title, x=4, y=box.y - 16, cls="title start"))
        return tag("g", parts, cls="frame")

    def line(self, points: Iterable[Point], hue: str) -> Markup:
        return tag("path", d=path_through(self.at(*point) for point in points), cls=f"stroke hue-{hue}")

    def arrow(self, start: Point, end: Point, hue: str) -> Markup:
        """A line with its head at the middle, clear of whatever marks its ends."""
        x, y = self.at(*start)
        to_x, to_y = self.at(*end)
        angle = math.atan2(to_y - y, to_x - x)
        tip = (0.45 * x + 0.55 * to_x, 0.45 * y + 0.55 * to_y)

        def barb(spread: float) -> Point:
            return tip[0] - 9 * math.cos(angle + spread), tip[1] - 9 * math.sin(angle + spread)

        shaft = path_through([(x, y), (to_x, to_y)])
        head = path_through([barb(-0.5), tip, barb(0.5)])
        return tag("path", d=shaft + head, cls=f"stroke thin hue-{hue}")

    def function_graph(self, function: Callable[[float], float], hue: str) -> Markup:
        """The graph of a function over the whole x axis."""
        low, high = self.x_range
        xs = [low + (high - low) * k / _GRAPH_SEGMENTS for k in range(_GRAPH_SEGMENTS + 1)]
        return self.line([(x, function(x)) for x in xs], hue)

    def horizontal_line(self, y: float, hue: str) -> Markup:
        """A dashed horizontal line over the whole x axis."""
        return self.line([(x, y) for x in self.x_range], f"{hue} dashed")

    def area(self, points: Iterable[Point], hue: str) -> Markup:
        return tag("path", d=path_through(self.at(*point) for point in points) + "Z", cls=f"solid hue-{hue}")

    def bar(self, x: float, low: float, high: float, width: float, hue: str, style: str = "solid") -> Markup:
        """A vertical bar from `low` to `high`. Its `width` is in the drawing's units."""
        top, bottom = sorted((self.y(low), self.y(high)))
        return tag("rect", x=self.x(x) - width / 2, y=top, width=width, height=bottom - top, cls=f"{style} hue-{hue}")

    def dot(self, at: Point, hue: str, radius: float = 5.5, style: str = "solid") -> Markup:
        return tag("circle", cx=self.x(at[0]), cy=self.y(at[1]), r=radius, cls=f"{style} hue-{hue}")

    def text(self, text: str, at: Point, hue: str, shift: Point = (0, 0)) -> Markup:
        """A text at a point of the data. `shift` is in the drawing's units, to the right and down."""
        return tag("text", text, x=self.x(at[0]) + shift[0], y=self.y(at[1]) + shift[1], cls=f"halo hue-{hue}")
