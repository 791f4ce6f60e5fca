"""Coverage by distance: each site covers the points within a radius."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .. import limits
from ..coefficients import Floats
from ..errors import InstanceError, number, quoted
from ..instance import Positions
from ..sets import Ints
from . import fields

EARTH_KM = 6371.0
_DENSE_PAIRS = 200_000  # up to here, comparing all pairs is quicker than importing SciPy


def _on_sphere(places: Floats) -> Floats:
    """Longitudes and latitudes as points on the unit sphere."""
    east, north = np.radians(places).T
    return np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])


def points_within(sites: Floats, points: Floats, radius: float, globe: bool) -> list[Ints]:
    """Per site, the points in reach. On the globe, places are longitude and latitude, and the radius is in km."""
    if globe:
        sites, points = _on_sphere(sites), _on_sphere(points)
        angle = min(radius / EARTH_KM, np.pi)
        radius = 2 * np.sin(angle / 2)  # the chord under that angle
    reach = radius * (1 + 1e-12)
    if len(sites) * len(points) <= _DENSE_PAIRS:
        return [np.flatnonzero(row) for row in np.linalg.norm(sites[:, None] - points, axis=2) <= reach]
    from scipy.spatial import KDTree

    tree = KDTree(points)
    memberships = tree.count_neighbors(KDTree(sites), reach)
    limits.require(memberships, limits.CELLS, "the number of memberships", "Choose a smaller radius.")
    return [np.array(near, dtype=np.intp) for near in tree.query_ball_point(sites, reach, return_sorted=True)]


def places_of(names: Sequence[str], positions: Positions, layer: str) -> Floats:
    """The coordinates of these names in one layer of `positions`, a row each. Every name must have some."""
    placed = positions.get(layer, {})
    for name in names:
        if name not in placed:
            raise InstanceError(f"positions.{layer}: {quoted(name)} has no position, and objective.radius needs one.")
    return np.array([placed[name] for name in names], dtype=float).reshape(-1, 2)


def with_covers(spec: Any, elements: Sequence[str], positions: Positions) -> Any:
    """The objective's spec, with its covers worked out if it gives a radius instead. Any other stays as it is."""
    if not isinstance(spec, Mapping) or spec.get("kind") != "coverage" or "radius" not in spec:
        return spec
    if spec.get("covers") is not None:
        return spec
    fields.section(spec, "objective", ["weights", "radius"], ["globe", "covers"])
    names = list(fields.mapping(spec["weights"], "objective.weights"))
    limits.require(len(names), limits.POINTS, "the number of points")
    sites, points = places_of(elements, positions, "elements"), places_of(names, positions, "points")
    globe = spec.get("globe", False)
    if not isinstance(globe, bool):
        raise InstanceError(f"objective.globe: expected true or false, found {quoted(globe)}.")
    if globe:
        for name, (_, north) in zip((*elements, *names), (*sites, *points), strict=True):
            number(north, f"The latitude of {quoted(name)}", -90, 90)
    near = points_within(sites, points, number(spec["radius"], "objective.radius"), globe)
    return {**spec, "covers": {e: [names[p] for p in own.tolist()] for e, own in zip(elements, near, strict=True)}}
