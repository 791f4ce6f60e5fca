"""Where the parts of a small instance's picture go. rows.py, maps.py and scenery.py each make such a layout."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nols_core.matroids import Group
from nols_ui.common.markup import Markup
from nols_ui.render.svg.canvas import CHIP_HEIGHT, MARK_HEIGHT
from nols_ui.render.svg.placement import LabelPlacer, disc, pill, positions_around
from nols_ui.render.svg.primitives import Point

#: As wide as a phone can show without scrolling.
WIDTH = 480
MIN_RADIUS, OWN_RADIUS = 13.0, 17.0
#: The room for a ring, as a multiple of its disc, and for the texts that come and go.
RING, BONUS_WIDTH, MARK_WIDTH = 1.25, 42, 46


def radius_for(number: float) -> float:
    """Of the smallest disc that holds a number of this width."""
    return max(MIN_RADIUS, number / 2 + 2)


@dataclass(frozen=True)
class LayoutInput:
    """All that a layout depends on. A blend has the sketch of its original, so a drag moves nothing."""

    #: The widths of the elements' tags, of the places' names, and of the numbers in their discs.
    chips: tuple[float, ...]
    names: tuple[float, ...]
    numbers: tuple[float, ...]
    #: Each place's radius, as a share of the largest.
    sizes: tuple[float, ...]
    #: The places that each element reaches.
    reach: tuple[tuple[int, ...], ...]
    groups: tuple[Group, ...]

    def reaching(self, place: int) -> list[int]:
        return [x for x, reached in enumerate(self.reach) if place in reached]

    def is_shared(self, place: int) -> bool:
        return len(self.reaching(place)) > 1

    def radii(self, largest: float) -> list[float]:
        return [max(radius_for(number), largest * size) for size, number in zip(self.sizes, self.numbers, strict=True)]


@dataclass(frozen=True)
class Place:
    at: Point
    radius: float
    name_at: Point | None = None
    bonus_at: Point | None = None


@dataclass(frozen=True)
class Region:
    """The ground of a group, or of no group. Its label stands at each of `labels`, in so much `room`."""

    outline: str
    group: Group | None = None
    labels: Sequence[Point] = ()
    room: float = 0
    #: The part of the outline that it shares with other regions, if that is to be dashed.
    border: str = ""


@dataclass(frozen=True)
class Layout:
    size: Point
    sites: Sequence[Point]
    places: Sequence[Place]
    #: Per element, the paths to its places.
    links: Sequence[str]
    #: Per element, where a blend puts its private worth, and the path to that.
    own: Sequence[tuple[Point, str]]
    regions: Sequence[Region]
    #: Drawn over the regions.
    scenery: Markup | None = None
    beam: float = 10
    #: The radius within which a site covers a point, where the layout is true to scale.
    range: float | None = None


def add_nodes(
    room: LabelPlacer, sketch: LayoutInput, sites: Sequence[Point], spots: Sequence[Point], radii: Sequence[float]
) -> None:
    """The elements must be the room's first nodes, and the places its next."""
    chips = (pill(at, width) for at, width in zip(sites, sketch.chips, strict=True))
    room.nodes[:0] = [*chips, *map(disc, spots, radii)]
    room.texts += [pill((x, y - (CHIP_HEIGHT + MARK_HEIGHT) / 2), MARK_WIDTH, 8) for x, y in sites]


def route_links(room: LabelPlacer, sketch: LayoutInput) -> list[str]:
    n = len(sketch.chips)
    return [" ".join(room.route(x, n + place) for place in reached) for x, reached in enumerate(sketch.reach)]


def place_labels(room: LabelPlacer, sketch: LayoutInput) -> list[Place]:
    """Each place, with room found for its name and for its bonus."""
    n, count = len(sketch.chips), len(sketch.sizes)
    discs = room.nodes[n : n + count]
    rings = [disc(shape, shape[3] * (RING if sketch.is_shared(j) else 1)) for j, shape in enumerate(discs)]
    names = [room.write(positions_around(ring, width), width) for ring, width in zip(rings, sketch.names, strict=True)]
    bonuses = [
        room.write(positions_around(ring, BONUS_WIDTH), BONUS_WIDTH) if sketch.is_shared(j) else None
        for j, ring in enumerate(rings)
    ]
    return [Place(shape[:2], shape[3], *texts) for shape, *texts in zip(discs, names, bonuses, strict=True)]


def private_discs(room: LabelPlacer, count: int) -> list[tuple[Point, str]]:
    """Call it last: the rest of the picture must not make way for what only a blend has."""
    found = []
    for x in range(count):
        spots = [
            spot for gap in (7, 18, 34) for spot in positions_around(room.nodes[x], 2 * OWN_RADIUS, OWN_RADIUS, gap)
        ]
        cost = room.clash(np.array([disc(spot, OWN_RADIUS) for spot in spots])) + room.blocked(x, np.array(spots))
        at = spots[int((cost + 0.1 * np.arange(len(spots))).argmin())]
        room.nodes.append(disc(at, OWN_RADIUS))
        found.append((at, room.route(x, len(room.nodes) - 1)))
    return found


def rounded(x: float, y: float, width: float, height: float, r: float = 12) -> str:
    across, down, corner = f"{width - 2 * r:.1f}", f"{height - 2 * r:.1f}", f"a{r} {r} 0 0 1"
    return (
        f"M{x + r:.1f} {y:.1f}h{across}{corner} {r} {r}v{down}{corner} -{r} {r}"
        f"h-{across}{corner} -{r} -{r}v-{down}{corner} {r} -{r}z"
    )
