"""Coverage edited on a map, which map.js draws: its points, and the projection that puts places on the page."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from nols_core import Instance, from_dict
from nols_core.coefficients import Floats
from nols_core.formats.builders import map_document
from nols_core.formats.document import Document
from nols_core.formats.maps import Map, map_of, radii
from nols_core.generators import spread
from nols_core.objectives import Coverage, FacilityLocation, unblended
from nols_ui.render.instances.large_map import MAX_POINTS, MAX_SITES
from nols_ui.render.svg.canvas import Box
from nols_ui.render.svg.projection import Projection

from .grids import MAX_ELEMENTS, EditorGrid, GridContents, GridState, TypedValues, as_typed, read_amount

PAGE = Box(0, 0, 520, 320)
STARTER_POINTS, STARTER_RADIUS = 12, 3


def blank_map() -> Instance:
    sites = {"s1": (4, 4.5), "s2": (8, 4.5), "s3": (12, 4.5)}
    spots = (2, 6), (2.5, 2.5), (6, 6), (6, 3), (10, 6), (10, 3), (14, 6.5), (14, 3), (8, 0), (0, 9), (16, 9)
    document = map_document(sites, {f"p{j + 1}": spot for j, spot in enumerate(spots)}, STARTER_RADIUS)
    return from_dict(document | {"name": "My map", "matroid": {"kind": "uniform", "rank": 2}})


def editable_map(instance: Instance) -> Map | None:
    return map_of(instance) if instance.n <= MAX_SITES and instance.objective.width <= MAX_POINTS else None


def _scattered(count: int) -> Floats:
    return spread(count, np.random.default_rng(0))


def _projection(places: Map) -> dict[str, Any]:
    """A place is drawn at `origin` + place · `scale`, and rounded to about a tenth of a pixel."""
    plane = Projection(places, PAGE.inset(40, 34, 34))
    scale = places.stretch * [plane.scale, -plane.scale]
    return {
        "size": [PAGE.width, PAGE.height],
        "origin": plane.at(np.zeros(2)).tolist(),
        "scale": scale.tolist(),
        "digits": min(100, max(0, math.ceil(math.log10(np.abs(scale).max())))),
        "disc": plane.scale if places.has_discs else 0,
    }


def _map_store(instance: Instance) -> GridState:
    """The instance's own map, or an example. `spare` has a place for each element, and for those yet to be added."""
    own, f = editable_map(instance), unblended(instance.objective)
    if own and isinstance(f, Coverage | FacilityLocation):
        stops = radii(instance)
        places = Map(own.sites, own.points, stops[len(stops) // 2] if own.radius is None else own.radius, own.globe)
        names, weights = (f.points, f.weights.tolist()) if isinstance(f, Coverage) else (f.clients, [1] * f.width)
        everything = np.vstack([own.sites, own.points])
        more = everything.min(axis=0) + np.ptp(everything, axis=0) * _scattered(MAX_ELEMENTS) / [16, 9]
        spare = np.vstack([own.sites, more])
    else:
        spare, stops = _scattered(MAX_ELEMENTS), [0.5, 2 * STARTER_RADIUS]
        places = Map(spare, _scattered(STARTER_POINTS), STARTER_RADIUS, False)
        names, weights = [f"p{j + 1}" for j in range(STARTER_POINTS)], [1] * STARTER_POINTS
    columns = zip(names, weights, places.points.tolist(), strict=True)
    return {
        "columns": [
            {"id": j, "name": name, "number": as_typed(w), "at": at} for j, (name, w, at) in enumerate(columns)
        ],
        "cells": {},
        "fields": {"radius": as_typed(places.radius)},
        "globe": places.globe,
        "frame": _projection(places),
        "slider": {"step": float(f"{stops[0] / 5:.6g}"), "max": max(stops[-1], places.radius or 0) * 2},
        "spare": spare.tolist(),
    }


def _map_part(entries: TypedValues) -> Document:
    radius = read_amount(entries.field("radius"), "The radius")
    part = {"kind": "coverage", "weights": entries.numbers(), "radius": radius}
    if entries.store["globe"]:
        part["globe"] = True
    return part


MAP_GRID = EditorGrid(
    title="Coverage on a map",
    hint="A site covers the points in its disc, and a point's number is its weight. Drag to move, click to add.",
    store="map",
    cell="map",
    noun="point",
    prefix="p",
    number="weight",
    fields={"radius": ("Radius", "1")},
    starter=_map_store,
    to_grid=lambda part, f: GridContents(),  # the starter is the instance's own map already
    from_grid=_map_part,
)
