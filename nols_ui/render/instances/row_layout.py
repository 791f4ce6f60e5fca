"""The layout for an instance without positions: the elements in a row, with rows of discs above and below.

All lines run in the empty strips between the rows, so none can pass behind a node.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

from nols_core.matroids import Group
from nols_ui.render.svg.canvas import CHIP_HEIGHT, MARK_HEIGHT
from nols_ui.render.svg.geometry import curve_path, rounded_rectangle
from nols_ui.render.svg.placement import spread_on_line
from nols_ui.render.svg.primitives import Point

from .layout import BONUS_WIDTH, PRIVATE_RADIUS, RING_SCALE, WIDTH, Layout, LayoutInput, PrivateDisc, Region, TargetDisc

#: The space around the whole picture, inside each side of a group, and between two chips.
MARGIN = 3
GROUP_PADDING = 3
CHIP_GAP = 3
LINE_HEIGHT = 19
GROUP_LABEL_HEIGHT = LINE_HEIGHT + 3
#: The height of the strips that the lines cross, above and below the elements.
STRIP_ABOVE = 34
STRIP_BELOW = 72
#: The directions of y from the elements to the two rows of discs.
_UP = -1
_DOWN = 1
#: Stands in for the private disc of an element that has none.
_NO_PRIVATE_DISC = PrivateDisc((0, 0), "")


@dataclass(frozen=True)
class _Disc:
    """A disc that is to stand in a row: a target or, if `target` is None, the private value of its one element."""

    target: int | None
    elements: list[int]
    radius: float
    name_width: float

    @property
    def is_shared(self) -> bool:
        return len(self.elements) > 1

    @property
    def outer_radius(self) -> float:
        """The radius with space for the ring of a bonus."""
        return self.radius * RING_SCALE if self.is_shared else self.radius

    @property
    def width(self) -> float:
        """What it takes of its row, with its texts."""
        return max(2 * self.outer_radius, self.name_width, BONUS_WIDTH if self.is_shared else 0) + 5


@dataclass(frozen=True)
class _PackedChips:
    """The row of chips with no space to spare, from x = 0."""

    centres: list[float]
    group_lefts: dict[Group, float]
    group_rights: dict[Group, float]
    width: float


def _nesting_depths(groups: Sequence[Group]) -> dict[Group, int]:
    """The groups, outermost first, each with the number of groups around it."""
    depths: dict[Group, int] = {}
    for group in sorted(groups, key=lambda group: -len(group.members)):
        depths[group] = len([outer for outer in depths if group.members[0] in outer.members])
    return depths


def _pack_chips(widths: Sequence[float], groups: Sequence[Group]) -> _PackedChips:
    """Put chips of these widths in a row, with each group's members together. `groups` has the outermost first."""
    groups_around = [[group for group in groups if x in group.members] for x in range(len(widths))]
    order = sorted(range(len(widths)), key=lambda x: [*(group.members[0] for group in groups_around[x]), x])
    centres = [0.0] * len(widths)
    lefts: dict[Group, float] = {}
    rights: dict[Group, float] = {}
    cursor = 0.0
    for index, x in enumerate(order):
        for group in groups_around[x]:
            if group not in lefts:
                lefts[group] = cursor + 1
                cursor += GROUP_PADDING
        centres[x] = cursor + (widths[x] + CHIP_GAP) / 2
        cursor = cursor + widths[x] + CHIP_GAP
        following = order[index + 1] if index + 1 < len(order) else None
        for group in reversed(groups_around[x]):
            if following not in group.members:
                cursor += GROUP_PADDING
                rights[group] = cursor - 1
    return _PackedChips(centres, lefts, rights, cursor)


def _row_width(row: Sequence[_Disc]) -> float:
    return sum(disc.width for disc in row)


def _split_into_rows(
    inputs: LayoutInput, with_private_value: Sequence[int], use_top_row: bool
) -> tuple[list[_Disc], list[_Disc]]:
    """The discs above the elements, and those below.

    Targets of one element go above, and the others below. From a row that is too long, discs move to the other row.
    """
    space_per_disc = WIDTH / RING_SCALE / max(1, inputs.target_count)
    max_radius = space_per_disc - 4 if use_top_row else space_per_disc / 2 - 4
    radii = inputs.radii(min(24.0, max(15.0, max_radius)))
    targets = [_Disc(j, inputs.elements_reaching(j), radius, inputs.name_widths[j]) for j, radius in enumerate(radii)]
    private = [_Disc(None, [x], PRIVATE_RADIUS, 0) for x in with_private_value]
    if not use_top_row:
        return [], targets + private
    above = [disc for disc in targets if len(disc.elements) == 1]
    below = [disc for disc in targets if len(disc.elements) != 1]
    below.sort(key=lambda disc: -len(disc.elements))  # so that the least shared are the first to move
    while above and _row_width(above) > max(WIDTH, _row_width(below) + above[-1].width):
        below.append(above.pop())
    while below and _row_width(below) > max(WIDTH - 2 * MARGIN, _row_width(above) + below[-1].width):
        above.append(below.pop())
    return above + private, below


def _texts_height(row: Sequence[_Disc]) -> float:
    """The height of the row's line of names and its line of bonuses, as far as it has them."""
    height = 0
    if any(disc.name_width for disc in row):
        height += LINE_HEIGHT
    if any(disc.is_shared for disc in row):
        height += LINE_HEIGHT
    return height


def _half_height(row: Sequence[_Disc]) -> float:
    return max((disc.outer_radius for disc in row), default=0)


def _disc_xs(row: Sequence[_Disc], chip_xs: Sequence[float], width: float, add_gaps: bool) -> list[float]:
    """The x of each disc, near the mean of its elements. One that nothing reaches goes to the right end."""
    gap = min(40.0, (width - 2 * MARGIN - _row_width(row)) / max(1, len(row))) if add_gaps else 0
    wanted = [fmean(chip_xs[x] for x in disc.elements) if disc.elements else width for disc in row]
    return spread_on_line(wanted, [disc.width + gap for disc in row], MARGIN, width - MARGIN)


def _link(start: Point, end: Point) -> str:
    """A nearly straight curve, since curves that level out in the middle run together there."""
    ease = (end[1] - start[1]) / 6
    return curve_path([start, (start[0], start[1] + ease), (end[0], end[1] - ease), end])


@lru_cache(maxsize=64)
def row_layout(
    inputs: LayoutInput, with_private_value: tuple[int, ...], note_widths: tuple[float, ...] = (), headroom: float = 0
) -> Layout:
    """The layout in rows, with a private disc for each of the elements `with_private_value`.

    `headroom` stays free above the elements, for a drawing or for notes of these widths. All discs then go below.
    """
    depths = _nesting_depths(inputs.groups)
    widths = list(inputs.chip_widths)
    for x, note_width in enumerate(note_widths):
        widths[x] = max(widths[x], note_width)
    packed = _pack_chips(widths, list(depths))
    above, below = _split_into_rows(inputs, with_private_value, use_top_row=headroom == 0)
    width = max(WIDTH, 2 * MARGIN + max(packed.width, _row_width(above), _row_width(below)))
    stretch = (width - 2 * MARGIN) / (packed.width or 1)
    chip_xs = [MARGIN + stretch * centre for centre in packed.centres]

    labels_bottom = MARGIN + 4 + GROUP_LABEL_HEIGHT * (1 + max(depths.values(), default=0))
    above_y = labels_bottom + _texts_height(above) + _half_height(above)
    chips_top = above_y + _half_height(above) + STRIP_ABOVE if above else labels_bottom + headroom + MARK_HEIGHT
    chips_y = chips_top + CHIP_HEIGHT / 2
    regions_bottom = chips_y + CHIP_HEIGHT / 2 + 12
    below_y = chips_y + CHIP_HEIGHT / 2 + STRIP_BELOW + _half_height(below)
    height = below_y + _half_height(below) + _texts_height(below) + 6 if below else regions_bottom + MARGIN

    target_discs: dict[int, TargetDisc] = {}
    private_discs = [_NO_PRIVATE_DISC] * inputs.element_count
    links: list[list[str]] = [[] for _ in chip_xs]
    for row, y, direction in ((above, above_y, _UP), (below, below_y, _DOWN)):
        half_height = _half_height(row)
        strip_start = chips_y + direction * CHIP_HEIGHT / 2
        strip_end = y - direction * half_height
        name_y = y + direction * (half_height + 11)
        for disc, disc_x in zip(row, _disc_xs(row, chip_xs, width, add_gaps=direction == _DOWN), strict=True):
            # A line is bent only within the strip, and goes on straight into its disc.
            paths = [_link((chip_xs[x], strip_start), (disc_x, strip_end)) + f"V{y:.1f}" for x in disc.elements]
            if disc.target is None:
                private_discs[disc.elements[0]] = PrivateDisc((disc_x, y), paths[0])
                continue
            bonus_at = (disc_x, name_y + direction * LINE_HEIGHT) if disc.is_shared else None
            target_discs[disc.target] = TargetDisc((disc_x, y), disc.radius, (disc_x, name_y), bonus_at)
            for x, path in zip(disc.elements, paths, strict=True):
                links[x].append(path)

    regions = []
    for group, depth in depths.items():
        left = MARGIN + stretch * packed.group_lefts[group]
        right = MARGIN + stretch * packed.group_rights[group]
        top = MARGIN + GROUP_LABEL_HEIGHT * depth
        outline = rounded_rectangle(left, top, right - left, regions_bottom - top - 3 * depth)
        regions.append(Region(outline, group, [((left + right) / 2, top + 14)], label_width=right - left - 4))
    if not regions:
        outline = rounded_rectangle(MARGIN, MARGIN, width - 2 * MARGIN, regions_bottom - MARGIN)
        regions.append(Region(outline, None, [(width / 2, MARGIN + 14)], label_width=width - 20))

    return Layout(
        size=(width, height),
        sites=[(chip_x, chips_y) for chip_x in chip_xs],
        target_discs=[target_discs[j] for j in range(inputs.target_count)],
        links=[" ".join(paths) for paths in links],
        private_discs=private_discs,
        regions=regions,
    )
