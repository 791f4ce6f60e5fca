"""Rectangles, and the `d` attributes of SVG paths. As in SVG, y points down."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from .primitives import Point


@dataclass(frozen=True)
class Box:
    """A rectangle, given by its top left corner and its size."""

    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def inset(self, sides: float, top: float, bottom: float) -> Box:
        """The box without these margins."""
        return Box(self.x + sides, self.y + top, self.width - 2 * sides, self.height - top - bottom)

    def overlaps(self, other: Box) -> bool:
        return self.x < other.right and other.x < self.right and self.y < other.bottom and other.y < self.bottom

    def contains(self, other: Box) -> bool:
        return self.x <= other.x and other.right <= self.right and self.y <= other.y and other.bottom <= self.bottom

    def columns(self, count: int) -> list[float]:
        """The x of the middle of each of `count` equal columns."""
        return [self.x + self.width * (j + 0.5) / count for j in range(count)]

    def rows(self, count: int) -> list[float]:
        """The y of the middle of each of `count` equal rows."""
        return [self.y + self.height * (j + 0.5) / count for j in range(count)]

    def fit(self, positions: Sequence[Sequence[float]]) -> list[Point]:
        """Positions whose y points up, stretched in each direction to fill the box."""
        points = np.array(positions, dtype=float).reshape(-1, 2)
        span = np.ptp(points, axis=0)
        unit = np.where(span > 0, (points - points.min(axis=0)) / np.where(span > 0, span, 1), 0.5)
        return [(float(self.x + u * self.width), float(self.y + (1 - v) * self.height)) for u, v in unit]


def path_through(points: Iterable[Sequence[float]]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def line(start: Sequence[float], end: Sequence[float]) -> str:
    return f"M{start[0]:.1f} {start[1]:.1f}L{end[0]:.1f} {end[1]:.1f}"


def curve_path(control_points: Iterable[Sequence[float]]) -> str:
    """A cubic Bézier curve, from its four control points."""
    start, *others = (f"{x:.1f} {y:.1f}" for x, y in control_points)
    return f"M{start}C{' '.join(others)}"


def circle(centre: Sequence[float], radius: float) -> str:
    r = round(float(radius), 1)
    return f"M{centre[0] - r:.1f} {centre[1]:.1f}a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"


def rounded_rectangle(x: float, y: float, width: float, height: float, r: float = 12) -> str:
    """`r` is the radius of the corners."""
    horizontal = f"{width - 2 * r:.1f}"
    vertical = f"{height - 2 * r:.1f}"
    arc = f"a{r} {r} 0 0 1"
    return (
        f"M{x + r:.1f} {y:.1f}h{horizontal}{arc} {r} {r}v{vertical}{arc} -{r} {r}"
        f"h-{horizontal}{arc} -{r} -{r}v-{vertical}{arc} {r} -{r}z"
    )
