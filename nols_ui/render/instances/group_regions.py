"""A map's land, divided among the groups: each spot belongs to the group of the nearest element."""

from __future__ import annotations

from collections.abc import Sequence

import networkx as nx
import numpy as np

from nols_core.coefficients import Floats
from nols_core.matroids import Group
from nols_ui.render.svg.canvas import Box, line, path_through
from nols_ui.render.svg.placement import LabelPlacer
from nols_ui.render.svg.primitives import Point, text_width

from .layout import Region, rounded
from .map_backdrop import group_label

LABEL_ROOM = 150


def _clipped(polygon: list[Floats], own: Floats, other: Floats) -> list[Floats]:
    """The part of the polygon that is nearer to `own`."""
    beyond = [float((corner - (own + other) / 2) @ (other - own)) for corner in polygon]
    kept = []
    for i, corner in enumerate(polygon):
        if beyond[i - 1] * beyond[i] < 0:
            kept.append(corner + (polygon[i - 1] - corner) * beyond[i] / (beyond[i] - beyond[i - 1]))
        if beyond[i] <= 0:
            kept.append(corner)
    return kept


def _cell(sites: Floats, x: int, box: Box) -> list[Floats]:
    right, bottom = box.x + box.width, box.y + box.height
    polygon = list(np.array([(box.x, box.y), (right, box.y), (right, bottom), (box.x, bottom)], dtype=float))
    for other in np.delete(sites, x, axis=0):
        polygon = _clipped(polygon, sites[x], other)
    return polygon


def _neighbour(sites: Floats, x: int, side: Floats) -> int | None:
    """The element on the other side of the middle of a cell's side, unless that is the map's edge."""
    apart = np.hypot(*(sites - side).T)
    others = np.flatnonzero(np.abs(apart - apart[x]) < 1e-6).tolist()
    return next((other for other in others if other != x), None)


def group_regions(room: LabelPlacer, places: Sequence[Point], groups: Sequence[Group], caption: str) -> list[Region]:
    """Of nested groups, an element's innermost counts. Each connected piece gets its group's label."""
    box, sites = room.box, np.array(places)
    spots = np.array([(x, y) for y in box.rows(int(box.height / 12)) for x in box.columns(int(box.width / 16))])
    if not groups:
        at = room.write(spots.tolist(), text_width(caption))
        return [Region(rounded(box.x, box.y, box.width, box.height), None, [at], box.width)]
    smallest = sorted(groups, key=lambda group: len(group.members))
    owners = [next((group for group in smallest if x in group.members), None) for x in range(len(sites))]
    cells, borders = [_cell(sites, x, box) for x in range(len(sites))], [""] * len(sites)
    joined = nx.empty_graph(len(sites))
    for x, cell in enumerate(cells):
        for i, corner in enumerate(cell):
            if (other := _neighbour(sites, x, (cell[i - 1] + corner) / 2)) is None:
                continue
            if owners[other] == owners[x]:
                joined.add_edge(x, other)
            elif other > x:
                borders[x] += line(cell[i - 1].tolist(), corner.tolist())

    def nearest(points: Floats) -> Floats:
        return np.linalg.norm(points[:, None] - sites, axis=2).argmin(axis=1)

    def labels(group: Group) -> list[Point]:
        width = text_width(group_label(group, LABEL_ROOM))
        ends = [nearest(spots + np.array([shift, 0])) for shift in (0, -width / 2, width / 2)]
        found = []
        for piece in nx.connected_components(joined.subgraph(x for x in group.members if owners[x] == group)):
            within = sum(np.isin(end, list(piece)) * weight for end, weight in zip(ends, (2, 1, 1), strict=True))
            inside = spots[within >= min(4, np.max(within))]
            order = np.linalg.norm(inside - sites[list(piece)].mean(axis=0), axis=1).argsort(kind="stable")
            found.append(room.write(inside[order].tolist(), width))
        return found

    def region(group: Group | None) -> Region:
        members = [x for x, owner in enumerate(owners) if owner == group]
        outline = "".join(path_through(corner.tolist() for corner in cells[x]) + "Z" for x in members if cells[x])
        border = "".join(borders[x] for x in members) or "M0 0"
        return Region(outline, group, labels(group) if group else (), LABEL_ROOM, border)

    return [region(group) for group in dict.fromkeys(owners)]
