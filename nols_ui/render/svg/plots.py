"""Every chart that follows a drag or a step, in the data's own units. A `look` is a hue, and any classes after it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from nols_ui.common.formatting import num, short_number
from nols_ui.common.markup import Markup, tag

from .canvas import Box, path_through
from .primitives import Point, scrollable_svg

#: The size of all text in a chart, as in charts.css, and the widest chart that a phone shows without scrolling.
TEXT_SIZE, MAX_PLOT_WIDTH = 14, 424


def ticks(low: float, high: float, about: int = 5) -> list[float]:
    """Round numbers in the range."""
    if not (rough := (high - low) / about) > 1e-300:
        return [low]
    unit = 10 ** math.floor(math.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough * 0.75)
    return [k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _named(values: Sequence[float]) -> dict[float, str]:
    """As briefly as tells them apart."""
    names = list(map(short_number, values))
    return dict(zip(values, names if len({*names}) == len(names) else map(num, values), strict=True))


def padded(values: Iterable[float], share: float = 0.07) -> tuple[float, float]:
    listed = list(values)
    low, high = min(listed), max(listed)
    room = max(high - low, 1e-3 * abs(high)) * share or 1.0
    return low - room, high + room


@dataclass(frozen=True)
class Plot:
    #: The part within the axes, and the size of the whole.
    box: Box
    size: Point
    across: Point
    up: Point

    @classmethod
    def spanning(cls, across: Point, up: Point, width: float = 370, height: float = 270) -> Plot:
        return cls(Box(44, 30, width - 60, height - 70), (width, height), across, up)

    def x(self, value: float) -> float:
        return float(self.box.x + self.box.width * ((value - self.across[0]) / (self.across[1] - self.across[0])))

    def y(self, value: float) -> float:
        return float(self.box.y + self.box.height * ((self.up[1] - value) / (self.up[1] - self.up[0])))

    def at(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def svg(self, description: str, *parts: object, cls: str = "", role: str = "img") -> Markup:
        return scrollable_svg(parts, self.size, f"nols-chart {cls}".strip(), description, TEXT_SIZE, role)

    def rulers(
        self,
        x_title: str,
        y_title: str,
        x_ticks: Sequence[float] | None = None,
        shares: bool = False,
        y_ticks: Mapping[float, str] | None = None,
    ) -> Markup:
        box, floor, parts = self.box, self.box.y + self.box.height, []
        if y_ticks is None:
            y_ticks = {value: f"{value:.0%}" for value in ticks(*self.up)} if shares else _named(ticks(*self.up))
        for value, text in y_ticks.items():
            parts.append(tag("path", d=f"M{box.x} {self.y(value):.1f}h{box.width}", cls="rule"))
            parts.append(tag("text", text, x=box.x - 5, y=self.y(value), cls="end"))
        for value, text in _named(ticks(*self.across) if x_ticks is None else x_ticks).items():
            parts.append(tag("text", text, x=self.x(value), y=floor + 12))
        parts.append(tag("path", d=f"M{box.x} {box.y}V{floor}h{box.width}", cls="axis"))
        parts.append(tag("text", x_title, x=box.x + box.width / 2, y=floor + 30, cls="title"))
        parts.append(tag("text", y_title, x=4, y=box.y - 16, cls="title start"))
        return tag("g", parts, cls="frame")

    def line(self, points: Iterable[Point], look: str) -> Markup:
        return tag("path", d=path_through(self.at(*point) for point in points), cls=f"stroke hue-{look}")

    def arrow(self, start: Point, end: Point, look: str) -> Markup:
        """A line with its head at the middle, clear of whatever marks its ends."""
        (x, y), (to_x, to_y) = self.at(*start), self.at(*end)
        angle, tip = math.atan2(to_y - y, to_x - x), (0.45 * x + 0.55 * to_x, 0.45 * y + 0.55 * to_y)
        left, right = ((tip[0] - 9 * math.cos(angle + t), tip[1] - 9 * math.sin(angle + t)) for t in (-0.5, 0.5))
        return tag(
            "path",
            d=path_through([(x, y), (to_x, to_y)]) + path_through([left, tip, right]),
            cls=f"stroke thin hue-{look}",
        )

    def graph(self, function: Callable[[float], float], look: str) -> Markup:
        low, high = self.across
        return self.line(((x, function(x)) for x in (low + (high - low) * k / 40 for k in range(41))), look)

    def level(self, y: float, look: str) -> Markup:
        return self.line([(x, y) for x in self.across], f"{look} dashed")

    def area(self, points: Iterable[Point], look: str) -> Markup:
        return tag("path", d=path_through(self.at(*point) for point in points) + "Z", cls=f"solid hue-{look}")

    def bar(self, x: float, low: float, high: float, width: float, look: str, style: str = "solid") -> Markup:
        top, bottom = sorted((self.y(low), self.y(high)))
        return tag("rect", x=self.x(x) - width / 2, y=top, width=width, height=bottom - top, cls=f"{style} hue-{look}")

    def dot(self, at: Point, look: str, radius: float = 5.5, style: str = "solid") -> Markup:
        return tag("circle", cx=self.x(at[0]), cy=self.y(at[1]), r=radius, cls=f"{style} hue-{look}")

    def words(self, text: str, at: Point, look: str, shift: Point = (0, 0)) -> Markup:
        """`shift` is in the drawing's units, to the right and down."""
        return tag("text", text, x=self.x(at[0]) + shift[0], y=self.y(at[1]) + shift[1], cls=f"halo hue-{look}")
