"""The shapes that tell series apart, the same in SVG as in Plotly."""

from __future__ import annotations

import math
from typing import NamedTuple

from .geometry import circle, path_through
from .primitives import Point


class _Polygon(NamedTuple):
    """A regular polygon or a star."""

    corners: int
    #: The angle of the first corner in degrees, clockwise from the top.
    rotation: float = 0
    #: For a star, the radius of its notches as a fraction of that of its corners.
    inner_radius: float = 0


#: By Plotly's names.
MARKERS = {
    "square": _Polygon(4, rotation=45),
    "diamond": _Polygon(4),
    "triangle-up": _Polygon(3),
    "triangle-down": _Polygon(3, rotation=180),
    "pentagon": _Polygon(5),
    "star": _Polygon(5, inner_radius=0.45),
    "hexagram": _Polygon(6, inner_radius=0.55),
    "cross": _Polygon(4, inner_radius=0.35),
    "x": _Polygon(4, rotation=45, inner_radius=0.3),
}


def marker_path(name: str, at: Point, size: float) -> str:
    """The outline of "circle" or one of `MARKERS`, with its corners `size` from its centre."""
    if name == "circle":
        return circle(at, size)
    shape = MARKERS[name]
    radii_per_corner = [size, size * shape.inner_radius] if shape.inner_radius else [size]
    radii = radii_per_corner * shape.corners
    vertices = []
    for i, radius in enumerate(radii):
        angle = math.radians(shape.rotation + 360 * i / len(radii))
        vertices.append((at[0] + radius * math.sin(angle), at[1] - radius * math.cos(angle)))
    return path_through(vertices) + "Z"
