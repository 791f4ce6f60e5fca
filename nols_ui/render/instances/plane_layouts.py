"""Layouts in the plane: for given positions, for a graph's vertices, and around the drawing of a matroid."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from nols_ui.render.svg.canvas import CHIP_HEIGHT, MARK_HEIGHT, Box
from nols_ui.render.svg.placement import LabelPlacer, disc, pill, separate_shapes
from nols_ui.render.svg.primitives import Point

from .group_regions import group_regions
from .layout import RING, WIDTH, Layout, LayoutInput, Place, add_nodes, place_labels, private_discs, route_links
from .matroid_backdrops import Backdrop

HEIGHT, TALLEST = 290, 370
#: The map is so many times as large as all that is written on it.
AIR = 2.9
#: A node that has been pushed further than this would lie about what is within range.
TRUE_TO = 5


def map_box(sketch: LayoutInput) -> Box:
    area = sum(width * (CHIP_HEIGHT + MARK_HEIGHT) for width in sketch.chips)
    area += sum(max(36, name) * 52 for name in sketch.names if name)
    height = min(TALLEST, max(HEIGHT, AIR * area / WIDTH))
    growth = max(1.0, math.sqrt(0.9 * AIR * area / (WIDTH * height)))
    # A little more room comes from the height alone, so that the map still fits a phone.
    return Box(0, 0, round(WIDTH * growth) if growth > 1.15 else WIDTH, round(height * growth))


def _radii(sketch: LayoutInput) -> list[float]:
    return sketch.radii(24 if len(sketch.sizes) <= 6 else 17)


def _finished(
    room: LabelPlacer, sketch: LayoutInput, caption: str, links: Sequence[str], places: Sequence[Place]
) -> Layout:
    sites = [node[:2] for node in room.nodes[: len(sketch.chips)]]
    regions = group_regions(room, sites, sketch.groups, caption)
    return Layout((room.box.width, room.box.height), sites, places, links, private_discs(room, len(sites)), regions)


@lru_cache(maxsize=32)
def map_layout(sketch: LayoutInput, wanted: tuple[Point, ...], caption: str, reach: float | None) -> Layout:
    """`wanted` has the sites and then the places, within `map_box`. They move only as far as they need to."""
    box, n, radii = map_box(sketch), len(sketch.chips), _radii(sketch)
    for margin in (9,) if reach is None else (1, 9):
        chips = (
            pill(at, w + 2 * margin, CHIP_HEIGHT / 2 + margin) for at, w in zip(wanted, sketch.chips, strict=False)
        )
        discs = (disc(at, radius + 1.4 * margin) for at, radius in zip(wanted[n:], radii, strict=True))
        spots = separate_shapes([*chips, *discs], box.inset(2, 12, 6))
        if is_true := max(map(math.dist, spots, wanted)) <= TRUE_TO:
            break
    add_nodes(room := LabelPlacer(box), sketch, spots[:n], spots[n:], radii)
    links = route_links(room, sketch)
    return replace(
        _finished(room, sketch, caption, links, place_labels(room, sketch)), range=reach if is_true else None
    )


@lru_cache(maxsize=32)
def graph_layout(sketch: LayoutInput, wanted: tuple[Point, ...], caption: str) -> Layout:
    """Each element is a place too, whose disc stands in its tag."""
    box, n = map_box(sketch), len(sketch.chips)
    chips = [pill(at, width + 20, CHIP_HEIGHT / 2 + 15) for at, width in zip(wanted, sketch.chips, strict=True)]
    sites = separate_shapes(chips, box.inset(-8, 12, -8))
    add_nodes(room := LabelPlacer(box), sketch, sites, (), ())
    edges = {(x, y): room.route(x, y) for x in range(n) for y in sketch.reach[x] if x < y}
    links = [" ".join(path for ends, path in edges.items() if x in ends) for x in range(n)]
    places = [Place((x - width / 2 + 15, y), 10.5) for (x, y), width in zip(sites, sketch.chips, strict=True)]
    return _finished(room, sketch, caption, links, places)


@lru_cache(maxsize=32)
def backdrop_layout(sketch: LayoutInput, ground: Backdrop, caption: str) -> Layout:
    """The elements stand where their matroid has put them, and each place takes the best free spot near its own."""
    box, n, radii = Box(0, 0, *ground.size), len(sketch.chips), _radii(sketch)
    add_nodes(room := LabelPlacer(box, ground.nodes), sketch, ground.sites, (), ())
    for handles in ground.curves:
        room.add_line(np.array(handles))
    spots = np.array([(x, y) for y in box.rows(19) for x in box.columns(26)])
    sites, found = np.array(ground.sites), {}
    for j in sorted(range(len(radii)), key=lambda j: -len(sketch.reaching(j))):
        cost = 6 * room.clash(np.array([pill(spot, sketch.names[j], radii[j] * RING + 11) for spot in spots]))
        for x in sketch.reaching(j):
            cost += np.linalg.norm(spots - sites[x], axis=1) + 2 * room.blocked(x, spots)
        found[j] = disc(spots[cost.argmin()].tolist(), radii[j])
        room.nodes.append(disc(found[j], radii[j] + 12))
    room.nodes[n:] = [*(found[j] for j in range(len(radii))), *ground.nodes]
    links = route_links(room, sketch)
    return _finished(room, sketch, caption, links, place_labels(room, sketch))
