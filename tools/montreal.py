"""Writes the gallery's `montreal` from the data that Plotly ships. It needs `pip install shapely`."""

from __future__ import annotations

import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

import shapely
from plotly import data

from nols_core.formats.document import new_document

TARGET = Path(__file__).parents[1] / "nols_core" / "gallery" / "montreal.json"
GROUPS, RADIUS_KM = 5, 2
#: The data numbers its districts, and a district's number divided by 10 is its borough's.
BOROUGHS = {3: "Côte-des-Neiges", 7: "Mercier", 11: "Plateau", 13: "Rosemont", 19: "Villeray"}
SEAM, DETAIL = 0.0002, 0.0006  # in degrees: the gaps between districts to close, and the bends to keep


def _outline(shape: Any) -> list[list[list[float]]]:
    whole = shape.buffer(SEAM).buffer(-SEAM).simplify(DETAIL)
    pieces = (piece for piece in shapely.get_parts(whole) if piece.area > 20 * DETAIL**2)
    return [[[round(east, 4), round(north, 4)] for east, north in piece.exterior.coords[:-1]] for piece in pieces]


def main() -> None:
    districts: dict[int, list[Any]] = {}
    for feature in data.election_geojson()["features"]:
        districts.setdefault(int(feature["id"]) // 10, []).append(shapely.geometry.shape(feature["geometry"]).buffer(0))
    shapes = {number: shapely.union_all(own) for number, own in sorted(districts.items())}
    zones = {f"z{row.Index + 1}": row for row in data.carshare().itertuples()}
    places = {name: [round(row.centroid_lon, 6), round(row.centroid_lat, 6)] for name, row in zones.items()}
    borough = {
        name: next((b for b in shapes if shapes[b].contains(shapely.Point(at))), 0) for name, at in places.items()
    }
    busiest = [number for number, _ in Counter(borough.values()).most_common(GROUPS)]
    sites = [name for name in zones if borough[name] in busiest]
    groups = [{"name": BOROUGHS[b], "elements": [s for s in sites if borough[s] == b], "capacity": 1} for b in busiest]
    weights = {name: round(row.car_hours, 2) for name, row in zones.items()}
    document = new_document(
        sites,
        {"kind": "partition", "groups": groups},
        {"kind": "coverage", "weights": weights, "radius": RADIUS_KM, "globe": True},
        name="Car sharing in Montréal",
        description="Each dot is a zone, sized by its car hours. Build a station on one dot in each of the five "
        "outlined boroughs, to reach the most hours.",
        notice="No method is ahead at every radius. Drag the radius, and watch the three without polish trade places.",
        credit="Data: Plotly's carshare and 2013 election districts (MIT licence).",
        positions={
            "elements": {name: places[name] for name in sites},
            "points": places,
            "outlines": {BOROUGHS.get(b, f"Borough {b}"): _outline(shape) for b, shape in shapes.items()},
        },
    )
    text = json.dumps(document, ensure_ascii=False, indent=1)
    TARGET.write_text(re.sub(r"\n {3,}", "", text) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
