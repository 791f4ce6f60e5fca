"""The layout for an instance without positions: the elements in a row, between their private and their shared places.

All lines run in the empty strips between the rows, so none can pass behind a node.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

from nols_core.matroids import Group
from nols_ui.render.svg.canvas import CHIP_HEIGHT, MARK_HEIGHT
from nols_ui.render.svg.placement import curve_path, spread_on_line
from nols_ui.render.svg.primitives import Point

from .layout import BONUS_WIDTH, OWN_RADIUS, RING, WIDTH, Layout, LayoutInput, Place, Region, rounded

EDGE, PADDING, GAP, LINE = 3, 3, 3, 19
#: The height of the strips that the lines cross, above and below the elements.
STRIP_ABOVE, STRIP_BELOW = 34, 72


@dataclass(frozen=True)
class _Item:
    """A disc in a row: a place, or else the private worth of its one element."""

    place: int | None
    elements: list[int]
    radius: float
    name: float

    @property
    def shared(self) -> bool:
        return len(self.elements) > 1

    @property
    def outer(self) -> float:
        return self.radius * (RING if self.shared else 1)

    @property
    def width(self) -> float:
        return max(2 * self.outer, self.name, BONUS_WIDTH if self.shared else 0) + 5


def _depths(groups: Sequence[Group]) -> dict[Group, int]:
    """Outermost first, each with the number of groups around it."""
    depths: dict[Group, int] = {}
    for group in sorted(groups, key=lambda group: -len(group.members)):
        depths[group] = sum(group.members[0] in outer.members for outer in depths)
    return depths


def _slots(widths: Sequence[float], groups: Sequence[Group]) -> tuple[list[float], dict[Group, Point], float]:
    """Packed tightly: each element's middle, each group's two sides, and the whole width."""
    order = sorted(range(len(widths)), key=lambda x: [*(g.members[0] for g in groups if x in g.members), x])
    middles, sides, across = [0.0] * len(widths), dict[Group, Point](), 0.0
    for at, x in enumerate(order):
        own = [group for group in groups if x in group.members]
        for group in own:
            if group not in sides:
                sides[group], across = (across + 1, 0), across + PADDING
        middles[x], across = across + (widths[x] + GAP) / 2, across + widths[x] + GAP
        for group in reversed(own):
            if at + 1 == len(order) or order[at + 1] not in group.members:
                across += PADDING
                sides[group] = sides[group][0], across - 1
    return middles, sides, across


def _two_rows(sketch: LayoutInput, owners: Sequence[int], may_rise: bool) -> tuple[list[_Item], list[_Item]]:
    """Private places go above the elements, and with them the least shared ones if the row below is too long."""
    count = len(sketch.sizes)
    largest = min(24.0, max(15.0, WIDTH / RING / max(1, count) / (1 if may_rise else 2) - 4))
    items = [_Item(j, sketch.reaching(j), radius, sketch.names[j]) for j, radius in enumerate(sketch.radii(largest))]
    own = [_Item(None, [x], OWN_RADIUS, 0) for x in owners]
    if not may_rise:
        return [], items + own
    above = [item for item in items if len(item.elements) == 1]
    below = sorted((item for item in items if len(item.elements) != 1), key=lambda item: -len(item.elements))
    while _length(above) > max(WIDTH, _length(below) + above[-1].width if above else 0):
        below.append(above.pop())
    while below and _length(below) > max(WIDTH - 2 * EDGE, _length(above) + below[-1].width):
        above.append(below.pop())
    return above + own, below


def _length(row: Sequence[_Item]) -> float:
    return sum(item.width for item in row)


def _texts_height(row: Sequence[_Item]) -> float:
    return LINE * (any(item.name for item in row) + any(item.shared for item in row))


def _spread(row: Sequence[_Item], middles: Sequence[float], width: float, roomy: bool) -> list[float]:
    spare = min(40.0, (width - 2 * EDGE - _length(row)) / max(1, len(row))) if roomy else 0
    wanted = [fmean(middles[x] for x in item.elements) if item.elements else width for item in row]
    return spread_on_line(wanted, [item.width + spare for item in row], EDGE, width - EDGE)


def _link(start: Point, end: Point) -> str:
    """Nearly straight, since lines that level out in the middle run together there."""
    ease = (end[1] - start[1]) / 6
    return curve_path([start, (start[0], start[1] + ease), (end[0], end[1] - ease), end])


@lru_cache(maxsize=64)
def row_layout(
    sketch: LayoutInput, owners: tuple[int, ...], notes: tuple[float, ...] = (), headroom: float = 0
) -> Layout:
    """`owners` have a private worth to show. `headroom` stays free above the elements, for notes of these widths."""
    depths = _depths(sketch.groups)
    widths = [max(pair) for pair in zip(sketch.chips, notes or sketch.chips, strict=True)]
    packed, sides, length = _slots(widths, list(depths))
    above, below = _two_rows(sketch, owners, not headroom)
    width = max(WIDTH, 2 * EDGE + max(length, _length(above), _length(below)))
    stretch = (width - 2 * EDGE) / (length or 1)
    middles = [EDGE + stretch * middle for middle in packed]

    top = EDGE + 4 + (LINE + 3) * (1 + max(depths.values(), default=0))
    half_above, half_below = (max((item.outer for item in row), default=0) for row in (above, below))
    level_above = top + _texts_height(above) + half_above
    level = (level_above + half_above + STRIP_ABOVE if above else top + headroom + MARK_HEIGHT) + CHIP_HEIGHT / 2
    shore = level + CHIP_HEIGHT / 2 + 12
    level_below = level + CHIP_HEIGHT / 2 + STRIP_BELOW + half_below
    height = level_below + half_below + _texts_height(below) + 6 if below else shore + EDGE

    places, own = dict[int, Place](), dict[int, tuple[Point, str]]()
    links: list[list[str]] = [[] for _ in sketch.chips]
    for row, y, half, way in ((above, level_above, half_above, -1), (below, level_below, half_below, 1)):
        for item, across in zip(row, _spread(row, middles, width, way > 0), strict=True):
            # A line is bent only within the strip, and goes on straight into its disc.
            paths = [
                _link((middles[x], level + way * CHIP_HEIGHT / 2), (across, y - way * half)) + f"V{y:.1f}"
                for x in item.elements
            ]
            if item.place is None:
                own[item.elements[0]] = (across, y), paths[0]
                continue
            name_at = across, y + way * (half + 11)
            bonus_at = (across, name_at[1] + way * LINE) if item.shared else None
            places[item.place] = Place((across, y), item.radius, name_at, bonus_at)
            for x, path in zip(item.elements, paths, strict=True):
                links[x].append(path)

    def band(group: Group) -> Region:
        (left, right), y = (EDGE + stretch * side for side in sides[group]), EDGE + (LINE + 3) * depths[group]
        outline = rounded(left, y, right - left, shore - y - 3 * depths[group])
        return Region(outline, group, [((left + right) / 2, y + 14)], right - left - 4)

    whole = Region(rounded(EDGE, EDGE, width - 2 * EDGE, shore - EDGE), None, [(width / 2, EDGE + 14)], width - 20)
    return Layout(
        size=(width, height),
        sites=[(middle, level) for middle in middles],
        places=[places[j] for j in range(len(places))],
        links=[" ".join(paths) for paths in links],
        own=[own.get(x, ((0, 0), "")) for x in range(len(middles))],
        regions=list(map(band, depths)) or [whole],
    )
