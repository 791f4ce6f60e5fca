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
from nols_core.generators import scattered_places
from nols_core.objectives import Coverage, FacilityLocation, unblended
from nols_ui.render.instances.large_map import MAX_POINTS, MAX_SITES
from nols_ui.render.svg.geometry import Box
from nols_ui.render.svg.projection import Projection

from .grids import MAX_ELEMENTS, EditorGrid, GridContents, GridField, GridState, TypedValues, as_typed, read_amount

MAP_BOX = Box(0, 0, 520, 320)
#: The map that an instance without places gets on a switch to the map editor.
EXAMPLE_POINTS = 12
EXAMPLE_RADIUS = 3
#: The width and height of the area that `_scattered` fills.
SCATTER_SIZE = (16, 9)


def blank_map() -> Instance:
    """The instance that a new map starts as."""
    sites = {"s1": (4, 4.5), "s2": (8, 4.5), "s3": (12, 4.5)}
    spots = (2, 6), (2.5, 2.5), (6, 6), (6, 3), (10, 6), (10, 3), (14, 6.5), (14, 3), (8, 0), (0, 9), (16, 9)
    document = map_document(sites, {f"p{j + 1}": spot for j, spot in enumerate(spots)}, EXAMPLE_RADIUS)
    return from_dict(document | {"name": "My map", "matroid": {"kind": "uniform", "rank": 2}})


def editable_map(instance: Instance) -> Map | None:
    """The instance's map, or None if it has none or is too large for the map editor."""
    return map_of(instance) if instance.n <= MAX_SITES and instance.objective.width <= MAX_POINTS else None


def _scattered(count: int) -> Floats:
    return scattered_places(count, np.random.default_rng(0))


def _projection(places: Map) -> dict[str, Any]:
    """How map.js places things.

    A place is drawn at `origin` + place · `scale`, and its coordinates are rounded to `digits`, about a pixel. `disc`
    is the pixels per unit of radius, or 0 if no discs are drawn.
    """
    plane = Projection(places, MAP_BOX.inset(40, 34, 34))
    scale = places.stretch * [plane.scale, -plane.scale]
    return {
        "size": [MAP_BOX.width, MAP_BOX.height],
        "origin": plane.at(np.zeros(2)).tolist(),
        "scale": scale.tolist(),
        "digits": min(100, max(0, math.ceil(math.log10(np.abs(scale).max())))),
        "disc": plane.scale if places.has_discs else 0,
    }


def _initial_map(instance: Instance) -> GridState:
    """The state of the instance's map, or of an example.

    Its "spare" has a position for each element, and for those yet to be added.
    """
    existing = editable_map(instance)
    f = unblended(instance.objective)
    if existing and isinstance(f, Coverage | FacilityLocation):
        radius_stops = radii(instance)
        radius = radius_stops[len(radius_stops) // 2] if existing.radius is None else existing.radius
        places = Map(existing.sites, existing.points, radius, existing.globe)
        names = f.points if isinstance(f, Coverage) else f.clients
        weights = f.weights.tolist() if isinstance(f, Coverage) else [1] * f.width
        everything = np.vstack([existing.sites, existing.points])
        extra_positions = everything.min(axis=0) + np.ptp(everything, axis=0) * _scattered(MAX_ELEMENTS) / SCATTER_SIZE
        site_positions = np.vstack([existing.sites, extra_positions])
    else:
        site_positions = _scattered(MAX_ELEMENTS)
        radius_stops = [0.5, 2 * EXAMPLE_RADIUS]
        places = Map(site_positions, _scattered(EXAMPLE_POINTS), EXAMPLE_RADIUS, False)
        names = [f"p{j + 1}" for j in range(EXAMPLE_POINTS)]
        weights = [1] * EXAMPLE_POINTS
    columns = zip(names, weights, places.points.tolist(), strict=True)
    return {
        "columns": [
            {"id": j, "name": name, "number": as_typed(weight), "at": at}
            for j, (name, weight, at) in enumerate(columns)
        ],
        "cells": {},
        "fields": {"radius": as_typed(places.radius)},
        "globe": places.globe,
        "frame": _projection(places),
        "slider": {"step": float(f"{radius_stops[0] / 5:.6g}"), "max": max(radius_stops[-1], places.radius or 0) * 2},
        "spare": site_positions.tolist(),
    }


def _map_part(typed: TypedValues) -> Document:
    radius = read_amount(typed.field("radius"), "The radius")
    part = {"kind": "coverage", "weights": typed.numbers(), "radius": radius}
    if typed.state["globe"]:
        part["globe"] = True
    return part


MAP_GRID = EditorGrid(
    title="Coverage on a map",
    hint="A site covers the points in its disc, and a point's number is its weight. Drag to move, click to add.",
    state_key="map",
    cell_type="map",
    column_noun="point",
    column_prefix="p",
    number_label="weight",
    fields={"radius": GridField("Radius", "1")},
    initial_state=_initial_map,
    to_grid=lambda part, f: GridContents(),  # the initial state is the instance's map already
    from_grid=_map_part,
)
