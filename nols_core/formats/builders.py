"""Documents that more than one source builds: maps, graphs, and a constraint for data that has none."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from .. import limits
from ..errors import whole
from ..instance import Instance
from . import fields
from .document import Document, from_dict, new_document
from .places import points_within, with_covers

Places = Mapping[str, Sequence[float]]


def map_document(
    sites: Places, points: Places, radius: float, globe: bool = False, weights: Mapping[str, float] | None = None
) -> Document:
    """The document in which each site covers the points within `radius`. It has no matroid yet.

    Places in three dimensions cannot be drawn as a map, so they give plain coverage without positions.
    """
    point_weights = {name: 1 if weights is None else weights[name] for name in points}
    if any(len(place) != 2 for place in sites.values()):
        near = points_within(np.array(list(sites.values())), np.array(list(points.values())), radius, globe=False)
        names = list(points)
        covers = {site: [names[p] for p in own] for site, own in zip(sites, near, strict=True)}
        return new_document(list(sites), None, {"kind": "coverage", "weights": point_weights, "covers": covers})
    positions = {
        layer: {name: (east, north) for name, (east, north) in places.items()}
        for layer, places in (("elements", sites), ("points", points))
    }
    objective: Document = {"kind": "coverage", "weights": point_weights, "radius": radius}
    if globe:
        objective["globe"] = True
    return new_document(list(sites), None, with_covers(objective, list(sites), positions), positions=positions)


Edge = tuple[str, str]


def neighbourhoods(vertices: Iterable[str], edges: Iterable[Edge]) -> Document:
    """The objective in which a vertex covers itself and its neighbours. Direction, repeats and loops are ignored."""
    covers = {vertex: {vertex: None} for vertex in vertices}
    for u, v in edges:
        covers.setdefault(u, {u: None})[v] = None
        covers.setdefault(v, {v: None})[u] = None
        limits.require(len(covers), limits.ELEMENTS, "the number of vertices")
    return {"kind": "coverage", "weights": dict.fromkeys(covers, 1), "covers": {v: list(n) for v, n in covers.items()}}


def constrained(document: Document, rank: int | None, groups: int | None, capacity: int = 1) -> Instance:
    """Build a document's instance under a new matroid: any `rank` elements, or else `groups` round-robin groups."""
    if groups is None:
        matroid = {"kind": "uniform", "rank": whole(rank, "rank")}
    else:
        elements = fields.listing(document.get("elements"), "elements")
        matroid = round_robin_groups(elements, whole(groups, "groups", 1, limits.GROUPS), capacity)
    kept = {key: value for key, value in document.items() if key not in ("suggested_start", "notice")}
    return from_dict({**kept, "matroid": matroid})


def round_robin_groups(elements: Sequence[str], count: int, capacity: int = 1) -> Document:
    """The partition matroid that puts element j in group j mod `count`."""
    groups = [{"name": f"G{j + 1}", "elements": list(elements[j::count]), "capacity": capacity} for j in range(count)]
    return {"kind": "partition", "groups": groups}
