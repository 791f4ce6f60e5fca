"""What lies under a map's points: land, the outlines of groups, and the way north."""

from __future__ import annotations

import math

import numpy as np

from nols_core.coefficients import Floats
from nols_core.formats.maps import outlines_of
from nols_core.matroids import Group, Laminar
from nols_core.sets import Bools
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Box, Canvas, DomPatch, PictureState, path_through
from nols_ui.render.svg.primitives import text_width, truncate_to_width
from nols_ui.render.svg.projection import Projection

MAX_OUTLINED, MAX_NAMED = 30, 12
FAR = 1e5  # off the page by far, and short to write


def group_label(group: Group, room: float) -> str:
    """Its name and its capacity, or where both would not fit, the capacity."""
    limit = f"max {group.capacity}"
    left = room - text_width(f" ({limit})")
    return f"{truncate_to_width(group.name, left)} ({limit})" if left >= min(48, text_width(group.name)) else limit


def _polygons(rings: list[Floats]) -> str:
    return "".join(path_through(ring.clip(-FAR, FAR).tolist()) + "Z" for ring in rings if len(ring))


def _hull(spots: Floats) -> Floats:
    """Around the sites, with a margin."""
    from scipy.spatial import ConvexHull

    turns = np.linspace(0, 2 * math.pi, 12, endpoint=False)
    padded = (spots[:, None] + 8 * np.column_stack([np.cos(turns), np.sin(turns)])).reshape(-1, 2)
    return padded[ConvexHull(padded).vertices]


def draw_land(canvas: Canvas, plane: Projection) -> None:
    if rings := [plane.at(ring) for own in outlines_of(canvas.instance).values() for ring in own]:
        canvas.back.append(tag("path", d=_polygons(rings), cls="land tint0"))


def _inside(spots: Floats, outline: Floats) -> Bools:
    """Whether a ray to the right crosses the outline an odd number of times."""
    start, side = outline, np.roll(outline, 1, axis=0) - outline
    below, beside = spots[:, 1:] - start[:, 1], spots[:, :1] - start[:, 0]
    spans = (below >= 0) != (below >= side[:, 1])
    return (spans & ((below * side[:, 0] > beside * side[:, 1]) == (side[:, 1] > 0))).sum(axis=1) % 2 == 1


def _name_box(text: str, outline: Floats, busy: Floats, taken: list[Box], box: Box) -> Box | None:
    """A place in the outline that hides the fewest points, and of those the nearest to its middle."""
    width, low, high = text_width(text) + 4, outline.min(axis=0), outline.max(axis=0)
    spots = low + (high - low) * (np.indices((15, 15)).reshape(2, -1).T + 0.5) / 15
    spots = spots[_inside(spots, outline)]
    spots = np.vstack([spots + np.array([0, down]) for down in (0, -14, 14)])  # in a full group, just over its edge
    hidden = (np.abs(spots[:, None] - busy) < [width / 2 + 3, 11]).all(axis=2).sum(axis=1)
    overhang = sum(~_inside(spots + np.array([end * width / 3, 0]), outline) for end in (-1, 1))
    order = np.lexsort((np.linalg.norm(spots - (low + high) / 2, axis=1), 3 * hidden + overhang))
    boxes = (Box(x - width / 2, y - 8, width, 16) for x, y in spots[order].tolist())
    return next((each for each in boxes if box.holds(each) and not any(map(each.meets, taken))), None)


def draw_groups(canvas: Canvas, plane: Projection, box: Box) -> list[Box]:
    """A group's outline is the document's, or else drawn around its sites. Returns where their names are."""
    matroid, given = canvas.instance.matroid, outlines_of(canvas.instance)
    if not isinstance(matroid, Laminar) or matroid.is_uniform or len(matroid.groups) > MAX_OUTLINED:
        return []
    groups, taken = [group for group in matroid.groups if group.members], list[Box]()
    busy = np.vstack([plane.sites, plane.points])
    for index, group in enumerate(groups):
        rings = [plane.at(ring) for ring in given.get(group.name, ())] or [_hull(plane.sites[list(group.members)])]
        about = tag("title", f"{group.name}: at most {group.capacity}")
        canvas.back.append(tag("path", about, d=_polygons(rings), cls="region", k=f"region{index}"))
        text = truncate_to_width(group.name, 110)
        if len(groups) <= MAX_NAMED and (at := _name_box(text, max(rings, key=len), busy, taken, box)):
            taken.append(at)
            canvas.front.append(tag("text", text, x=at.x + at.width / 2, y=at.y + 8, cls="caption halo"))

    def patch(view: PictureState) -> DomPatch:
        tried = {*view.attempted}
        over = (len(tried.intersection(group.members)) > group.capacity for group in groups)
        return {f"region{index}.data-s": "over" if full else "" for index, full in enumerate(over)}

    canvas.patchers.append(patch)
    return taken


def draw_compass(canvas: Canvas, plane: Projection, box: Box) -> list[Box]:
    """Only on a map that has been turned."""
    if not plane.turn:
        return []
    corner = Box(box.x + box.width - 46, box.y + box.height - 40, 46, 40)
    needle = tag("path", d="M0 -13L5 9L0 5L-5 9Z", transform=f"translate(10 0) rotate({plane.turn})")
    at = f"translate({corner.x + 22:.0f} {corner.y + 20:.0f})"
    canvas.front.append(tag("g", needle, tag("text", "N", x=-12), cls="compass", transform=at))
    return [corner]
