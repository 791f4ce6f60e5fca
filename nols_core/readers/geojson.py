"""GeoJSON points as a table of places: their properties, and two columns of coordinates."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from .. import limits
from ..errors import InstanceError, quoted
from .axes import axes_among
from .notes import WarningNote, counted

_IN_DEGREES = re.compile(r"(?i)CRS:?84|\b(4326|4269|4258|4283)\b")


def is_geojson(value: Any) -> bool:
    return isinstance(value, Mapping) and value.get("type") == "FeatureCollection" and "features" in value


def _mapping_at(value: Any, key: str) -> Mapping[str, Any]:
    """value[key] if both are mappings, and else an empty one."""
    found = value.get(key) if isinstance(value, Mapping) else None
    return found if isinstance(found, Mapping) else {}


def _place(feature: Any, number: int) -> list[Any] | None:
    """A feature's east and north, or None unless it is a single point."""
    geometry = _mapping_at(feature, "geometry")
    kind, at = geometry.get("type"), geometry.get("coordinates")
    if kind == "MultiPoint" and isinstance(at, list) and len(at) == 1:  # as desktop map programs save a point
        kind, at = "Point", at[0]
    if kind != "Point":
        return None
    if not isinstance(at, list) or len(at) < 2:
        raise InstanceError(f"Feature {number}: expected the coordinates [east, north], found {quoted(at)}.")
    return at[:2]


def geojson_table(collection: Mapping[str, Any], notes: list[str]) -> list[list[Any]]:
    """The header, and a row per point."""
    features = collection["features"] if isinstance(collection["features"], list) else []
    placed = ((_mapping_at(each, "properties"), _place(each, number)) for number, each in enumerate(features, 1))
    points = [(properties, at) for properties, at in placed if at]
    if not points:
        raise InstanceError("The GeoJSON has no feature of the type Point. Save the shapes' centroids instead.")
    if others := len(features) - len(points):
        notes.append(
            WarningNote(f"Left out {counted(others, 'feature')} with no single point. Save centroids to keep them.")
        )
    keys = list(dict.fromkeys(key for properties, _ in points for key in properties))
    limits.require(len(keys) * len(points), limits.SPREADSHEET_CELLS, "the number of cells")
    # The geometry rules over any coordinates among the properties, and a name goes first.
    copies = {at for in_degrees in (True, False) for found in axes_among(keys, in_degrees) for at in found}
    kept = sorted((key for at, key in enumerate(keys) if at not in copies), key=lambda key: key.lower() != "name")
    projected = "crs" in collection and collection["crs"] and not _IN_DEGREES.search(str(collection["crs"]))
    axes = ["x", "y"] if projected else ["longitude", "latitude"]
    rows = [[*map(properties.get, kept), *at] for properties, at in points]
    return [[*kept, *axes], *rows]
