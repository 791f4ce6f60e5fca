"""The shapes that tell series apart, the same in SVG as in Plotly."""

from __future__ import annotations

import math

from .canvas import circle, path_through
from .primitives import Point

#: By Plotly's names: the corners, the angle of the first, and for a star how far its notches reach.
MARKERS = {
    "square": (4, 45, 0),
    "diamond": (4, 0, 0),
    "triangle-up": (3, 0, 0),
    "triangle-down": (3, 180, 0),
    "pentagon": (5, 0, 0),
    "star": (5, 0, 0.45),
    "hexagram": (6, 0, 0.55),
    "cross": (4, 0, 0.35),
    "x": (4, 45, 0.3),
}


def marker_path(name: str, at: Point, size: float) -> str:
    """The outline of one of `MARKERS`, about `size` from its centre."""
    if name == "circle":
        return circle(at, size)
    corners, degrees, inner = MARKERS[name]
    reaches = [size, size * inner] * corners if inner else [size] * corners
    angles = (math.radians(degrees + 360 * i / len(reaches)) for i in range(len(reaches)))
    ring = ((at[0] + r * math.sin(a), at[1] - r * math.cos(a)) for r, a in zip(reaches, angles, strict=True))
    return path_through(ring) + "Z"
