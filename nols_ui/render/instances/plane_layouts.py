"""Layouts in the plane: for given positions, for a graph's vertices, and around the drawing of a matroid."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from nols_ui.render.svg.canvas import CHIP_HEIGHT, MARK_HEIGHT
from nols_ui.render.svg.geometry import Box
from nols_ui.render.svg.placement import LabelPlacer, disc, pill, separate_shapes
from nols_ui.render.svg.primitives import Point

from .group_regions import group_regions
from .layout import (
    RING_SCALE,
    WIDTH,
    Layout,
    LayoutInput,
    TargetDisc,
    add_nodes,
    place_private_discs,
    place_target_labels,
    route_links,
)
from .matroid_backdrops import Backdrop

#: A map's height lies between these, unless it is so crowded that it must grow in both directions.
MIN_HEIGHT = 290
MAX_HEIGHT = 370
#: A map's area, as a multiple of the area of all its chips and discs with their texts.
AREA_FACTOR = 2.9
#: If a node has been pushed further than this, the sites' ranges are not drawn, as they would mislead.
MAX_DISPLACEMENT = 5
#: The space around each node of a map. The tight one is tried first where that may keep the map true to scale.
MARGIN = 9
TIGHT_MARGIN = 1


def map_box(inputs: LayoutInput) -> Box:
    """The box of a map that is large enough for all of these chips and targets."""
    area = sum(width * (CHIP_HEIGHT + MARK_HEIGHT) for width in inputs.chip_widths)
    area += sum(max(36, width) * 52 for width in inputs.name_widths if width)
    height = min(MAX_HEIGHT, max(MIN_HEIGHT, AREA_FACTOR * area / WIDTH))
    growth = max(1.0, math.sqrt(0.9 * AREA_FACTOR * area / (WIDTH * height)))
    # A little more space comes from the height alone, so that the map still fits a phone.
    width = round(WIDTH * growth) if growth > 1.15 else WIDTH
    return Box(0, 0, width, round(height * growth))


def _target_radii(inputs: LayoutInput) -> list[float]:
    return inputs.radii(24 if inputs.target_count <= 6 else 17)


def _finish_layout(
    placer: LabelPlacer, inputs: LayoutInput, caption: str, links: Sequence[str], target_discs: Sequence[TargetDisc]
) -> Layout:
    """Add the regions and the private discs, which come last in every layout in the plane."""
    sites = [node.centre for node in placer.nodes[: inputs.element_count]]
    regions = group_regions(placer, sites, inputs.groups, caption)
    private_discs = place_private_discs(placer, len(sites))
    return Layout((placer.box.width, placer.box.height), sites, target_discs, links, private_discs, regions)


@lru_cache(maxsize=32)
def map_layout(inputs: LayoutInput, wanted: tuple[Point, ...], caption: str, range_radius: float | None) -> Layout:
    """A map. `wanted` has the positions of the elements and then of the targets, which move only to avoid overlaps."""
    box = map_box(inputs)
    n = inputs.element_count
    radii = _target_radii(inputs)

    def separate(margin: float) -> list[Point]:
        chips = [
            pill(at, width + 2 * margin, CHIP_HEIGHT / 2 + margin)
            for at, width in zip(wanted[:n], inputs.chip_widths, strict=True)
        ]
        discs = [disc(at, radius + 1.4 * margin) for at, radius in zip(wanted[n:], radii, strict=True)]
        return separate_shapes(chips + discs, box.inset(2, 12, 6))

    def is_true_to_scale(centres: list[Point]) -> bool:
        return max(map(math.dist, centres, wanted)) <= MAX_DISPLACEMENT

    if range_radius is None:
        centres = separate(MARGIN)
    else:
        centres = separate(TIGHT_MARGIN)
        if not is_true_to_scale(centres):
            centres = separate(MARGIN)
    placer = LabelPlacer(box)
    add_nodes(placer, inputs, centres[:n], centres[n:], radii)
    links = route_links(placer, inputs)
    layout = _finish_layout(placer, inputs, caption, links, place_target_labels(placer, inputs))
    return replace(layout, range_radius=range_radius if is_true_to_scale(centres) else None)


@lru_cache(maxsize=32)
def graph_layout(inputs: LayoutInput, wanted: tuple[Point, ...], caption: str) -> Layout:
    """A graph with its vertices near the `wanted` positions. Each is a target too, whose disc stands in its chip."""
    box = map_box(inputs)
    n = inputs.element_count
    chips = [pill(at, width + 20, CHIP_HEIGHT / 2 + 15) for at, width in zip(wanted, inputs.chip_widths, strict=True)]
    sites = separate_shapes(chips, box.inset(-8, 12, -8))
    placer = LabelPlacer(box)
    add_nodes(placer, inputs, sites)
    edges = {(x, y): placer.route(x, y) for x in range(n) for y in inputs.reached[x] if x < y}
    links = [" ".join(path for ends, path in edges.items() if x in ends) for x in range(n)]
    target_discs = [
        TargetDisc((x - width / 2 + 15, y), radius=10.5)
        for (x, y), width in zip(sites, inputs.chip_widths, strict=True)
    ]
    return _finish_layout(placer, inputs, caption, links, target_discs)


@lru_cache(maxsize=32)
def backdrop_layout(inputs: LayoutInput, backdrop: Backdrop, caption: str) -> Layout:
    """The elements stand where the matroid's drawing has put them, and each target at a free spot near its elements."""
    box = Box(0, 0, *backdrop.size)
    radii = _target_radii(inputs)
    placer = LabelPlacer(box, backdrop.obstacles)
    add_nodes(placer, inputs, backdrop.sites)
    for curve in backdrop.curves:
        placer.add_line(np.array(curve))
    grid = [(x, y) for y in box.rows(19) for x in box.columns(26)]
    grid_array = np.array(grid)
    most_shared_first = sorted(range(inputs.target_count), key=lambda j: -len(inputs.elements_reaching(j)))
    centres = {}
    for j in most_shared_first:
        shapes = np.array([pill(at, inputs.name_widths[j], radii[j] * RING_SCALE + 11) for at in grid])
        costs = 6 * placer.overlap_cost(shapes)
        for x in inputs.elements_reaching(j):
            costs += np.linalg.norm(grid_array - backdrop.sites[x], axis=1) + 2 * placer.line_cost(x, grid_array)
        centres[j] = grid[int(costs.argmin())]
        placer.nodes.append(disc(centres[j], radii[j] + 12))  # with a margin, to keep later targets away
    # The remaining steps need the discs without margins, in order, and straight after the chips.
    discs = [disc(centres[j], radius) for j, radius in enumerate(radii)]
    placer.nodes = [*placer.nodes[: inputs.element_count], *discs, *backdrop.obstacles]
    links = route_links(placer, inputs)
    return _finish_layout(placer, inputs, caption, links, place_target_labels(placer, inputs))
