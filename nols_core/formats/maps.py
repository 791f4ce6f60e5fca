"""The document of sites and points that are given by their coordinates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from .document import Document, new_document
from .places import with_covers, within

Places = Mapping[str, Sequence[float]]


def map_document(
    sites: Places, points: Places, radius: float, globe: bool = False, weights: Mapping[str, float] | None = None
) -> Document:
    """Places in three dimensions have no map, and give plain coverage."""
    worth = {name: 1 if weights is None else weights[name] for name in points}
    if any(len(place) != 2 for place in sites.values()):
        near, names = within(np.array([*sites.values()]), np.array([*points.values()]), radius, False), list(points)
        covers = {site: [names[p] for p in own] for site, own in zip(sites, near, strict=True)}
        return new_document(list(sites), None, {"kind": "coverage", "weights": worth, "covers": covers})
    positions = {
        layer: {name: (east, north) for name, (east, north) in places.items()}
        for layer, places in (("elements", sites), ("points", points))
    }
    objective = {"kind": "coverage", "weights": worth, "radius": radius} | ({"globe": True} if globe else {})
    return new_document(list(sites), None, with_covers(objective, list(sites), positions), positions=positions)
