"""Where the parts of a small instance's picture go, and the steps that several layouts share.

row_layout.py, plane_layouts.py and lesson_layouts.py each make a `Layout` from a `LayoutInput`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nols_core.matroids import Group
from nols_ui.common.markup import Markup
from nols_ui.render.svg.canvas import MARK_OFFSET
from nols_ui.render.svg.placement import TEXT_RADIUS, LabelPlacer, disc, pill, positions_around
from nols_ui.render.svg.primitives import Point

#: The width of a picture: as much as a phone can show without scrolling.
WIDTH = 480
MIN_TARGET_RADIUS = 13.0
PRIVATE_RADIUS = 17.0
#: The radius kept free for the ring that shows a shared target's bonus, as a multiple of its disc's radius.
RING_SCALE = 1.25
#: The widths kept free for the text of a bonus and for an element's mark, which only some states show.
BONUS_WIDTH = 42
MARK_WIDTH = 46


def radius_for_text(width: float) -> float:
    """The radius of the smallest disc that holds a text of this width."""
    return max(MIN_TARGET_RADIUS, width / 2 + 2)


@dataclass(frozen=True)
class LayoutInput:
    """All that a layout depends on, in a form that can be a cache key.

    A blend has the same input as its original, so dragging the curvature moves nothing.
    """

    chip_widths: tuple[float, ...]
    groups: tuple[Group, ...]
    #: For each element, the targets that it reaches.
    reached: tuple[tuple[int, ...], ...]
    #: For each target: the width of its name, that of the number in its disc, and its radius relative to the largest.
    name_widths: tuple[float, ...] = ()
    number_widths: tuple[float, ...] = ()
    relative_radii: tuple[float, ...] = ()

    @property
    def element_count(self) -> int:
        return len(self.chip_widths)

    @property
    def target_count(self) -> int:
        return len(self.relative_radii)

    def elements_reaching(self, target: int) -> list[int]:
        return [x for x, targets in enumerate(self.reached) if target in targets]

    def is_shared(self, target: int) -> bool:
        """Whether several elements reach the target. Only then can it have a bonus."""
        return len(self.elements_reaching(target)) > 1

    def radii(self, max_radius: float) -> list[float]:
        """The radius of each target's disc. A disc grows beyond its share of `max_radius` to hold its number."""
        return [
            max(radius_for_text(width), max_radius * relative)
            for relative, width in zip(self.relative_radii, self.number_widths, strict=True)
        ]


@dataclass(frozen=True)
class TargetDisc:
    """Where a target's disc stands, and where its name and its bonus are written, if they are."""

    at: Point
    radius: float
    name_at: Point | None = None
    bonus_at: Point | None = None


@dataclass(frozen=True)
class PrivateDisc:
    """Where a blend shows an element's private value, and the path to there from the element."""

    at: Point
    link: str


@dataclass(frozen=True)
class Region:
    """The area behind the elements of one group, or behind those of no group."""

    #: An SVG path.
    outline: str
    group: Group | None = None
    label_positions: Sequence[Point] = ()
    label_width: float = 0
    #: The path of its border with other regions. With one, that is drawn dashed, and the outline not at all.
    border: str = ""


@dataclass(frozen=True)
class Layout:
    """The positions and paths of everything in a small instance's picture."""

    size: Point
    #: The centre of each element's chip.
    sites: Sequence[Point]
    target_discs: Sequence[TargetDisc]
    #: For each element, one SVG path with the lines to all of its targets.
    links: Sequence[str]
    #: One for each element.
    private_discs: Sequence[PrivateDisc]
    regions: Sequence[Region]
    #: Further SVG, which is drawn over the regions.
    decoration: Markup | None = None
    #: The width of the highlight on a chosen element's links.
    highlight_width: float = 10
    #: The radius within which a site covers a point, if the layout is true to scale.
    range_radius: float | None = None


def add_nodes(
    placer: LabelPlacer,
    inputs: LayoutInput,
    sites: Sequence[Point],
    centres: Sequence[Point] = (),
    radii: Sequence[float] = (),
) -> None:
    """Give the placer the elements' chips as its first nodes, and the targets' discs as its next.

    The functions below rely on that order.
    """
    chips = [pill(at, width) for at, width in zip(sites, inputs.chip_widths, strict=True)]
    discs = [disc(at, radius) for at, radius in zip(centres, radii, strict=True)]
    placer.nodes = chips + discs + placer.nodes
    placer.texts += [pill((x, y - MARK_OFFSET), MARK_WIDTH, TEXT_RADIUS) for x, y in sites]


def route_links(placer: LabelPlacer, inputs: LayoutInput) -> list[str]:
    """For each element, the lines to its targets as one path."""
    n = inputs.element_count
    return [" ".join(placer.route(x, n + target) for target in targets) for x, targets in enumerate(inputs.reached)]


def place_target_labels(placer: LabelPlacer, inputs: LayoutInput) -> list[TargetDisc]:
    """Each target's disc, with positions for its name and its bonus. All names are placed before any bonus."""
    n = inputs.element_count
    discs = placer.nodes[n : n + inputs.target_count]
    rings = [
        disc(shape.centre, shape.radius * RING_SCALE) if inputs.is_shared(j) else shape for j, shape in enumerate(discs)
    ]
    name_positions = [
        placer.place_text(positions_around(ring, width), width)
        for ring, width in zip(rings, inputs.name_widths, strict=True)
    ]
    target_discs = []
    for j, shape in enumerate(discs):
        bonus_at = None
        if inputs.is_shared(j):
            bonus_at = placer.place_text(positions_around(rings[j], BONUS_WIDTH), BONUS_WIDTH)
        target_discs.append(TargetDisc(shape.centre, shape.radius, name_positions[j], bonus_at))
    return target_discs


def place_private_discs(placer: LabelPlacer, element_count: int) -> list[PrivateDisc]:
    """A disc beside each element. Call this last, so that nothing makes way for discs that only a blend shows."""
    private_discs = []
    for x in range(element_count):
        candidates = []
        for gap in (7, 18, 34):
            candidates += positions_around(placer.nodes[x], 2 * PRIVATE_RADIUS, PRIVATE_RADIUS, gap)
        shapes = np.array([disc(candidate, PRIVATE_RADIUS) for candidate in candidates])
        costs = placer.overlap_cost(shapes) + placer.line_cost(x, np.array(candidates))
        tie_breaker = 0.1 * np.arange(len(candidates))
        at = candidates[int((costs + tie_breaker).argmin())]
        placer.nodes.append(disc(at, PRIVATE_RADIUS))
        private_discs.append(PrivateDisc(at, placer.route(x, len(placer.nodes) - 1)))
    return private_discs
