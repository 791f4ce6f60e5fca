"""The picture of a large map or graph: points shaded by their cover, and only the chosen or moving sites in full.

Each `_draw` function adds empty nodes to the canvas, and returns the function that fills them in for a state.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from nols_core.coefficients import Floats
from nols_core.formats.maps import map_of
from nols_core.instance import Instance
from nols_core.objectives import Coverage, FacilityLocation, unblended
from nols_core.sets import Bools, Ints, Set
from nols_ui.common.formatting import clip, num
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.geometry import Box, circle
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.primitives import Point, text_width
from nols_ui.render.svg.projection import Projection

from .graphs import graph_edges, is_graph, vertex_positions
from .layout import WIDTH
from .map_backdrop import draw_compass, draw_groups, draw_land

MAX_SITES = 500
MAX_POINTS = 5_000
HEIGHT = 300
#: Points are drawn in tiles of at most this many, so that a move sends and redraws only those near it.
TILE_POINTS = 64
#: The number of different sizes in which points are drawn.
SIZE_CLASSES = 4
#: At a larger rank, only the sites of a swap are named.
MAX_NAMED_RANK = 10
MAX_LINES = 1_500
#: The values of `PictureState.element_state`, in the order of drawing. All sites in one state share one path.
_STATES = ("out", "tried", "on", "stays", "in")

#: Makes a patch from a state and the set that it shows as chosen.
_Patcher = Callable[[PictureState, Set], DomPatch]


def fits_large_map(instance: Instance) -> bool:
    """Whether the instance is a map or a graph, and not too large even for this picture."""
    if instance.n > MAX_SITES or instance.objective.width > MAX_POINTS:
        return False
    return map_of(instance) is not None or is_graph(instance)


def _dots(points: Floats) -> str:
    """A path with a line of length 0 at each point. With round caps, each is a disc as wide as the stroke."""
    return "".join(f"M{x:.1f} {y:.1f}h0" for x, y in points.tolist())


def _diamonds(points: Floats, size: float) -> str:
    return "".join(f"M{x:.1f} {y - size:.1f}l{size} {size}l-{size} {size}l-{size} -{size}z" for x, y in points.tolist())


def _split_into_tiles(points: Floats, indices: Ints) -> list[Ints]:
    """These indices in small groups of nearby points, found by halving along the longer side."""
    if len(indices) <= TILE_POINTS:
        return [indices]
    longer_axis = np.ptp(points[indices], axis=0).argmax()
    ordered = indices[np.argsort(points[indices, longer_axis], kind="stable")]
    first_half, second_half = np.array_split(ordered, 2)
    return _split_into_tiles(points, first_half) + _split_into_tiles(points, second_half)


class _Shading(NamedTuple):
    """How an objective's points are coloured."""

    weights: Floats
    #: For a chosen set, which points each layer shows. A layer's name is its class in picture.css.
    layers: Callable[[Set], dict[str, Bools]]
    legend: str


def _coverage_shading(f: Coverage) -> _Shading:
    def layers(chosen: Set) -> dict[str, Bools]:
        counts = f.counts(chosen)
        return {"twice": counts > 1, "once": counts > 0}

    return _Shading(f.weights, layers, "Blue: covered. Orange ring: more than once.")


def _facility_shading(f: FacilityLocation) -> _Shading:
    max_benefits = f.benefits.max(axis=0)

    def layers(chosen: Set) -> dict[str, Bools]:
        benefits = f.benefits[list(chosen)].max(axis=0, initial=0)
        return {"partly": benefits > 0, "once": (benefits > 0) & (2 * benefits >= max_benefits)}

    legend = "Blue clients get at least half of what their best site offers, and pale blue ones less."
    return _Shading(max_benefits, layers, legend)


def _draw_points(canvas: Canvas, f: Coverage | FacilityLocation, points: Floats) -> Callable[[Set], DomPatch]:
    """Draw all points in grey, with areas that follow their weights, and layers of colour over them."""
    shading = _coverage_shading(f) if isinstance(f, Coverage) else _facility_shading(f)
    max_diameter = float(np.clip(135 / np.sqrt(max(1, len(points))), 2.8, 9))
    sizes = np.ceil(SIZE_CLASSES * shading.weights / (shading.weights.max(initial=0) or 1)).clip(1, SIZE_CLASSES)
    tiles = []
    diameters = []
    for size in range(SIZE_CLASSES, 0, -1):
        for tile in _split_into_tiles(points, np.flatnonzero(sizes == size)):
            if len(tile):
                tiles.append(tile)
                diameters.append(max_diameter * (size / SIZE_CLASSES) ** 0.5)
    grey = (tag("path", d=_dots(points[tile]), stroke_width=diameters[i]) for i, tile in enumerate(tiles))
    canvas.back.append(tag("g", grey, cls="dots bare"))
    for layer in shading.layers(()):
        ring = 0.5 * max_diameter if layer == "twice" else 0.0  # a larger dot under the blue one
        paths = (tag("path", stroke_width=diameter + ring, k=f"{layer}{i}") for i, diameter in enumerate(diameters))
        canvas.back.append(tag("g", paths, cls=f"dots {layer}"))
    canvas.legend = shading.legend
    if len(set(sizes.tolist())) > 1:
        canvas.legend += " Larger points weigh more."

    @lru_cache(maxsize=2)  # a swap that is only tried changes nothing
    def patch_points(chosen: Set) -> DomPatch:
        patch = {}
        for layer, is_shown in shading.layers(chosen).items():
            for i, tile in enumerate(tiles):
                patch[f"{layer}{i}.d"] = _dots(points[tile[is_shown[tile]]])
        return patch

    return patch_points


def _place_labels(labels: Iterable[tuple[str, Floats]], obstacles: Sequence[Box], box: Box) -> list[tuple[str, Box]]:
    """Put each text on the first free side of its site: above, below, right or left. Without one, it is left out."""
    occupied = list(obstacles)
    placed = []
    for text, (x, y) in labels:
        width = text_width(text) + 6
        for left, top in (x - width / 2, y - 25), (x - width / 2, y + 9), (x + 10, y - 8), (x - 10 - width, y - 8):
            candidate = Box(float(left), float(top), width, 16)
            if box.contains(candidate) and not any(candidate.overlaps(other) for other in occupied):
                placed.append((text, candidate))
                occupied.append(candidate)
                break
    return placed


def _site_labels(instance: Instance, state: PictureState, shown: Sequence[int], marked: list[int]) -> dict[int, str]:
    """The text beside each site that gets one: its name and any colour, or else its mark."""
    names_all = instance.rank <= MAX_NAMED_RANK
    colours = state.shown_colours()
    labels = {}
    for x in shown if names_all else (*state.all_entering, *state.all_leaving):
        labels[x] = clip(instance.elements[x], 16)
        if x in colours:
            labels[x] += f" · {colours[x] + 1}"
    if names_all:
        for x in marked:
            labels.setdefault(x, state.marks[x])
    return labels


def _draw_sites(canvas: Canvas, sites: Floats, obstacles: list[Box], box: Box) -> _Patcher:
    """Draw a diamond for each site that is chosen, moving or marked, and a label where there is space."""
    instance = canvas.instance
    max_labels = 2 * MAX_NAMED_RANK
    canvas.front += [tag("path", cls="site", data_s=name, k=f"sites-{name}") for name in ("marked", *_STATES)]
    canvas.front.append(tag("path", cls="circuit", k="circuit"))
    canvas.front += [tag("text", cls="name halo", k=f"site{i}") for i in range(max_labels)]

    def patch_sites(state: PictureState, chosen: Set) -> DomPatch:
        shown = list(dict.fromkeys((*state.all_entering, *state.all_leaving, *state.circuit, *chosen)))
        patch = {f"sites-{name}.d": _diamonds(sites[members], 7) for name, members in _by_state(state, shown).items()}
        # A greedy step marks every element that fits with its gain, which is too many to draw.
        marked = list(state.marks) if len(state.marks) <= instance.rank else []
        patch["sites-marked.d"] = _diamonds(sites[marked], 10)
        patch["circuit.d"] = "".join(circle(sites[x], 11) for x in state.circuit)
        labels = _site_labels(instance, state, shown, marked)
        diamonds = [Box(float(x) - 7, float(y) - 7, 14, 14) for x, y in sites[list(labels)]]
        placed = _place_labels(((text, sites[x]) for x, text in labels.items()), obstacles + diamonds, box)
        for i in range(max_labels):
            text, at = placed[i] if i < len(placed) else ("", box)
            patch[f"site{i}.text"] = text
            patch[f"site{i}.x"] = f"{at.x + at.width / 2:.0f}"
            patch[f"site{i}.y"] = f"{at.y + 8:.0f}"
        return patch

    return patch_sites


def _by_state(state: PictureState, elements: Iterable[int]) -> dict[str, list[int]]:
    """The elements, once each, under their names in `_STATES`. One with no state of its own counts as chosen."""
    members: dict[str, list[int]] = {name: [] for name in _STATES}
    for x in dict.fromkeys(elements):
        members[state.element_state(x) or "on"].append(x)
    return members


def _draw_ranges(canvas: Canvas, sites: Floats, points: Floats, radius: float | None) -> _Patcher:
    """Draw what each chosen or moving site reaches: a disc or, without a radius, lines as long as they are few."""
    f = unblended(canvas.instance.objective)
    kind = "rays" if radius is None else "range"
    canvas.back += [tag("path", cls=kind, data_s=name, k=f"range-{name}") for name in _STATES]

    @lru_cache(maxsize=256)
    def range_path(x: int) -> str:
        if radius is not None:
            return circle(sites[x], radius)
        assert isinstance(f, Coverage | FacilityLocation)
        reached = f.covers[x] if isinstance(f, Coverage) else f.benefits[x] > 0
        start = f"M{sites[x, 0]:.0f} {sites[x, 1]:.0f}"
        return "".join(f"{start}L{end_x:.0f} {end_y:.0f}" for end_x, end_y in points[reached].tolist())

    def patch_ranges(state: PictureState, chosen: Set) -> DomPatch:
        patch = {}
        for name, members in _by_state(state, (*chosen, *state.all_leaving, *state.all_entering)).items():
            path = "".join(map(range_path, members))
            too_many_lines = radius is None and path.count("M") > MAX_LINES
            patch[f"range-{name}.d"] = "" if too_many_lines else path
        return patch

    return patch_ranges


def _click_targets(instance: Instance, sites: Floats) -> list[Markup]:
    """An invisible circle on each site, called a pin. chips.js sends a click to the nearest one."""
    return [
        tag("circle", tag("title", instance.elements[x]), cx=cx, cy=cy, r=4, cls="pin", k=f"e{x}", data_element=x)
        for x, (cx, cy) in enumerate(sites.tolist())
    ]


def _add_edges(canvas: Canvas, vertices: Floats) -> list[str]:
    """Draw a graph's edges, unless they are too many. Returns sentences for the legend."""
    edges = graph_edges(canvas.instance)
    notes = ["A chosen element covers itself and its neighbours."]
    path = ""
    if len(edges) <= MAX_LINES:
        ends = vertices[edges].reshape(-1, 4).tolist()
        path = "".join(f"M{x1:.0f} {y1:.0f}L{x2:.0f} {y2:.0f}" for x1, y1, x2, y2 in ends)
    else:
        notes.append(f"Most of the {len(edges):,} edges are left out.")
    canvas.back.append(tag("path", d=path, cls="graph-edges"))
    return notes


def draw_large_map(canvas: Canvas, clickable: bool) -> Point:
    """Draw an instance for which `fits_large_map` holds. Returns the picture's size, which the land may overflow."""
    instance = canvas.instance
    f = unblended(instance.objective)
    assert isinstance(f, Coverage | FacilityLocation)
    box = Box(0, 0, WIDTH, HEIGHT)
    canvas.back.append(tag("rect", width=WIDTH, height=HEIGHT, rx=12, cls="sea"))
    if places := map_of(instance):
        projection = Projection(places, box.inset(16, 18, 12), may_rotate=places.globe)
        sites = projection.sites
        points = projection.points
        radius = projection.radius
        draw_land(canvas, projection)
        obstacles = draw_groups(canvas, projection, box) + draw_compass(canvas, projection, box)
        notes = [] if radius is None else [f"Discs have radius {num(places.radius, 3)}{places.unit}."]
    else:
        sites = np.array(box.inset(14, 14, 14).fit(vertex_positions(instance).tolist()))
        points = sites
        radius = None
        obstacles = []
        notes = _add_edges(canvas, sites)
    patch_ranges = _draw_ranges(canvas, sites, points, radius)
    patch_points = _draw_points(canvas, f, points)
    all_sites_are_points = set(map(tuple, sites.tolist())) <= set(map(tuple, points.tolist()))
    if not all_sites_are_points:
        canvas.back.append(tag("path", d=_diamonds(sites, 3 if instance.n <= 150 else 2), cls="all-sites"))
    patch_sites = _draw_sites(canvas, sites, obstacles, box)
    if clickable:
        canvas.front.append(tag("g", _click_targets(instance, sites)))

    def patch(state: PictureState) -> DomPatch:
        chosen = state.most_likely(instance.rank)
        return patch_points(chosen) | patch_ranges(state, chosen) | patch_sites(state, chosen)

    canvas.patchers.append(patch)
    share = instance.objective.share
    if share < 1:
        notes.append(f"Blend: f is {share:.0%} this, and the rest a plain sum.")
    canvas.legend = " ".join([canvas.legend, *notes])
    canvas.fractional_legend = "The map shows the sites with the largest chances so far."
    return WIDTH, HEIGHT
