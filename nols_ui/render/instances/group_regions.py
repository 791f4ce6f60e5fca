"""A small map's land, divided among the matroid's groups.

Each spot belongs to the group of the nearest element, so a group's region is a union of Voronoi cells.
"""

from __future__ import annotations

from collections.abc import Sequence

import networkx as nx
import numpy as np

from nols_core.coefficients import Floats
from nols_core.matroids import Group
from nols_ui.render.svg.geometry import Box, line, path_through, rounded_rectangle
from nols_ui.render.svg.placement import LabelPlacer
from nols_ui.render.svg.primitives import Point, text_width

from .groups import group_label
from .layout import Region

MAX_LABEL_WIDTH = 150
#: A path that draws nothing. As a region's border, it still turns the solid outline off.
_EMPTY_PATH = "M0 0"

Polygon = list[Floats]


def _clip_to_nearer(polygon: Polygon, site: Floats, other: Floats) -> Polygon:
    """The part of the polygon that is nearer to `site` than to `other`."""
    beyond = [float((corner - (site + other) / 2) @ (other - site)) for corner in polygon]
    clipped = []
    for i, corner in enumerate(polygon):
        crosses_bisector = beyond[i - 1] * beyond[i] < 0
        if crosses_bisector:
            clipped.append(corner + (polygon[i - 1] - corner) * beyond[i] / (beyond[i] - beyond[i - 1]))
        if beyond[i] <= 0:
            clipped.append(corner)
    return clipped


def _voronoi_cell(sites: Floats, x: int, box: Box) -> Polygon:
    """The part of the box that is nearer to element x than to any other."""
    corners = [(box.x, box.y), (box.right, box.y), (box.right, box.bottom), (box.x, box.bottom)]
    polygon = list(np.array(corners, dtype=float))
    for other in np.delete(sites, x, axis=0):
        polygon = _clip_to_nearer(polygon, sites[x], other)
    return polygon


def _neighbour(sites: Floats, x: int, midpoint: Floats) -> int | None:
    """The element beyond the side of x's cell that has this midpoint, or None at the map's edge."""
    distances = np.hypot(*(sites - midpoint).T)
    equally_near = np.flatnonzero(np.abs(distances - distances[x]) < 1e-6).tolist()
    return next((other for other in equally_near if other != x), None)


def _borders(sites: Floats, cells: Sequence[Polygon], owners: Sequence[Group | None]) -> tuple[list[str], nx.Graph]:
    """For each cell, the path of its borders with other groups. Also the graph of touching cells of one group."""
    borders = [""] * len(sites)
    touching = nx.empty_graph(len(sites))
    for x, cell in enumerate(cells):
        for i, corner in enumerate(cell):
            other = _neighbour(sites, x, (cell[i - 1] + corner) / 2)
            if other is None:
                continue
            if owners[other] == owners[x]:
                touching.add_edge(x, other)
            elif other > x:  # so that each border is drawn once
                borders[x] += line(cell[i - 1].tolist(), corner.tolist())
    return borders, touching


def _place_labels(placer: LabelPlacer, sites: Floats, grid: Floats, pieces: list[list[int]], text: str) -> list[Point]:
    """A point of the grid for the text in each piece of a region. A piece lists the elements whose cells form it."""

    def nearest_site(x_shift: float) -> Floats:
        points = grid + np.array([x_shift, 0])
        return np.linalg.norm(points[:, None] - sites, axis=2).argmin(axis=1)

    width = text_width(text)
    under_middle = nearest_site(0)
    under_left = nearest_site(-width / 2)
    under_right = nearest_site(width / 2)
    positions = []
    for piece in pieces:
        # As much of the label as possible should lie in the piece. Its middle counts as much as both of its ends.
        scores = np.where(np.isin(under_middle, piece), 2, 0)
        scores[np.isin(under_left, piece)] += 1
        scores[np.isin(under_right, piece)] += 1
        candidates = grid[scores == scores.max()]
        central_first = np.linalg.norm(candidates - sites[piece].mean(axis=0), axis=1).argsort(kind="stable")
        positions.append(placer.place_text(candidates[central_first].tolist(), width))
    return positions


def group_regions(
    placer: LabelPlacer, positions: Sequence[Point], groups: Sequence[Group], caption: str
) -> list[Region]:
    """The regions for elements at these positions. Without groups, there is one, with space for the `caption`.

    Of nested groups, an element belongs to the innermost. Each connected piece of a region gets its group's label.
    """
    box = placer.box
    grid = np.array([(x, y) for y in box.rows(int(box.height / 12)) for x in box.columns(int(box.width / 16))])
    if not groups:
        at = placer.place_text(grid.tolist(), text_width(caption))
        return [Region(rounded_rectangle(box.x, box.y, box.width, box.height), None, [at], box.width)]
    sites = np.array(positions)
    smallest_first = sorted(groups, key=lambda group: len(group.members))
    owners = [next((group for group in smallest_first if x in group.members), None) for x in range(len(sites))]
    cells = [_voronoi_cell(sites, x, box) for x in range(len(sites))]
    borders, touching = _borders(sites, cells, owners)
    regions = []
    for group in dict.fromkeys(owners):
        members = [x for x, owner in enumerate(owners) if owner == group]
        outline = "".join(path_through(corner.tolist() for corner in cells[x]) + "Z" for x in members if cells[x])
        border = "".join(borders[x] for x in members) or _EMPTY_PATH
        label_positions = []
        if group:
            subgraph = touching.subgraph(x for x in group.members if owners[x] == group)
            pieces = [list(piece) for piece in nx.connected_components(subgraph)]
            label_positions = _place_labels(placer, sites, grid, pieces, group_label(group, MAX_LABEL_WIDTH))
        regions.append(Region(outline, group, label_positions, MAX_LABEL_WIDTH, border))
    return regions
