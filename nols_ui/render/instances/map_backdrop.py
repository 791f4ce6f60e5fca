"""What lies under a large map's points: land, the outlines of groups, and a compass."""

from __future__ import annotations

import math

import numpy as np

from nols_core.coefficients import Floats
from nols_core.formats.maps import outlines_of
from nols_core.matroids import Laminar
from nols_core.sets import Bools
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.geometry import Box, path_through
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.primitives import text_width, truncate_to_width
from nols_ui.render.svg.projection import Projection

from .groups import group_state, group_tooltip

#: With more groups than these, none has an outline, or none has a name.
MAX_OUTLINED_GROUPS = 30
MAX_NAMED_GROUPS = 12
#: Coordinates are clipped to this, which is far off the page and still short to write.
MAX_COORDINATE = 1e5
#: A group's name is tried on a square grid with this many points along a side.
_GRID_SIDE = 15


def _polygons_path(polygons: list[Floats]) -> str:
    clipped = (polygon.clip(-MAX_COORDINATE, MAX_COORDINATE) for polygon in polygons if len(polygon))
    return "".join(path_through(polygon.tolist()) + "Z" for polygon in clipped)


def _hull(sites: Floats) -> Floats:
    """The convex hull of the sites, with a margin."""
    from scipy.spatial import ConvexHull

    angles = np.linspace(0, 2 * math.pi, 12, endpoint=False)
    around_sites = (sites[:, None] + 8 * np.column_stack([np.cos(angles), np.sin(angles)])).reshape(-1, 2)
    return around_sites[ConvexHull(around_sites).vertices]


def draw_land(canvas: Canvas, projection: Projection) -> None:
    """Fill all outlines that the instance's document has."""
    polygons = [projection.at(polygon) for outline in outlines_of(canvas.instance).values() for polygon in outline]
    if polygons:
        canvas.back.append(tag("path", d=_polygons_path(polygons), cls="land tint0"))


def _inside(points: Floats, polygon: Floats) -> Bools:
    """Whether each point is in the polygon: whether a ray from it to the right crosses an odd number of sides."""
    side_dx, side_dy = (np.roll(polygon, 1, axis=0) - polygon).T
    dx = points[:, 0, None] - polygon[:, 0]
    dy = points[:, 1, None] - polygon[:, 1]
    is_level_with_side = (dy >= 0) != (dy >= side_dy)
    is_left_of_side = (dy * side_dx > dx * side_dy) == (side_dy > 0)
    return (is_level_with_side & is_left_of_side).sum(axis=1) % 2 == 1


def _place_name(text: str, polygon: Floats, dots: Floats, obstacles: list[Box], box: Box) -> Box | None:
    """A free box for the text in the polygon that hides the fewest `dots`, and of those the nearest to its middle."""
    width = text_width(text) + 4
    low, high = polygon.min(axis=0), polygon.max(axis=0)
    grid = low + (high - low) * (np.indices((_GRID_SIDE, _GRID_SIDE)).reshape(2, -1).T + 0.5) / _GRID_SIDE
    inner = grid[_inside(grid, polygon)]
    # Shifted copies let the name of a crowded group stand just beyond its edge.
    candidates = np.vstack([inner + np.array([0, dy]) for dy in (0, -14, 14)])
    hidden_dots = (np.abs(candidates[:, None] - dots) < [width / 2 + 3, 11]).all(axis=2).sum(axis=1)
    ends_outside = np.count_nonzero(
        [~_inside(candidates + np.array([dx, 0]), polygon) for dx in (-width / 3, width / 3)], axis=0
    )
    from_middle = np.linalg.norm(candidates - (low + high) / 2, axis=1)
    for x, y in candidates[np.lexsort((from_middle, 3 * hidden_dots + ends_outside))].tolist():
        candidate = Box(x - width / 2, y - 8, width, 16)
        if box.contains(candidate) and not any(candidate.overlaps(other) for other in obstacles):
            return candidate
    return None


def draw_groups(canvas: Canvas, projection: Projection, box: Box) -> list[Box]:
    """Draw each group's outline, from the document or else around its sites. Returns the boxes of their names."""
    matroid = canvas.instance.matroid
    outlines = outlines_of(canvas.instance)
    if not isinstance(matroid, Laminar) or matroid.is_uniform or len(matroid.groups) > MAX_OUTLINED_GROUPS:
        return []
    groups = [group for group in matroid.groups if group.members]
    dots = np.vstack([projection.sites, projection.points])
    name_boxes: list[Box] = []
    for index, group in enumerate(groups):
        polygons = [projection.at(polygon) for polygon in outlines.get(group.name, ())]
        if not polygons:
            polygons = [_hull(projection.sites[list(group.members)])]
        path = _polygons_path(polygons)
        canvas.back.append(tag("path", group_tooltip(group), d=path, cls="region", k=f"region{index}"))
        if len(groups) > MAX_NAMED_GROUPS:
            continue
        text = truncate_to_width(group.name, 110)
        at = _place_name(text, max(polygons, key=len), dots, name_boxes, box)
        if at:
            name_boxes.append(at)
            canvas.front.append(tag("text", text, x=at.x + at.width / 2, y=at.y + 8, cls="caption halo"))

    def patch(state: PictureState) -> DomPatch:
        attempted = state.attempted
        return {f"region{index}.data-s": group_state(group, attempted) for index, group in enumerate(groups)}

    canvas.patchers.append(patch)
    return name_boxes


def draw_compass(canvas: Canvas, projection: Projection, box: Box) -> list[Box]:
    """Draw an arrow to the north if the map is rotated. Returns its box, if there is one."""
    if not projection.angle:
        return []
    corner = Box(box.right - 46, box.bottom - 40, 46, 40)
    needle = tag("path", d="M0 -13L5 9L0 5L-5 9Z", transform=f"translate(10 0) rotate({projection.angle})")
    at = f"translate({corner.x + 22:.0f} {corner.y + 20:.0f})"
    canvas.front.append(tag("g", needle, tag("text", "N", x=-12), cls="compass", transform=at))
    return [corner]
