"""Maps and graphs of real size: points shaded by their cover, and only the sites that matter drawn in full."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

import numpy as np

from nols_core.coefficients import Floats
from nols_core.formats.maps import map_of
from nols_core.instance import Instance
from nols_core.objectives import Coverage, FacilityLocation, unblended
from nols_core.sets import Bools, Ints, Set
from nols_ui.common.formatting import clip, num
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Box, Canvas, DomPatch, PictureState, circle
from nols_ui.render.svg.primitives import Point, text_width
from nols_ui.render.svg.projection import Projection

from .graphs import edges_of, is_graph, spread_out
from .layout import WIDTH
from .map_backdrop import draw_compass, draw_groups, draw_land

MAX_SITES, MAX_POINTS = 500, 5_000
HEIGHT = 300
#: Points are drawn in tiles, so that a move sends and redraws only those near it.
TILE_POINTS = 64
MAX_NAMED, MAX_LINES = 10, 1_500
_STATES = ("out", "tried", "on", "stays", "in")


def fits_large_map(instance: Instance) -> bool:
    small = instance.n <= MAX_SITES and instance.objective.width <= MAX_POINTS
    return small and (map_of(instance) is not None or is_graph(instance))


def _dots(spots: Floats) -> str:
    """With round caps, each is a disc as wide as the stroke."""
    return "".join(f"M{x:.1f} {y:.1f}h0" for x, y in spots.tolist())


def _diamonds(spots: Floats, size: float) -> str:
    return "".join(f"M{x:.1f} {y - size:.1f}l{size} {size}l-{size} {size}l-{size} -{size}z" for x, y in spots.tolist())


def _tiles(spots: Floats, among: Ints) -> list[Ints]:
    if len(among) <= TILE_POINTS:
        return [among]
    order = among[np.argsort(spots[among, np.ptp(spots[among], axis=0).argmax()], kind="stable")]
    return [tile for half in np.array_split(order, 2) for tile in _tiles(spots, half)]


def _shading(f: Coverage | FacilityLocation) -> tuple[Floats, Callable[[Set], dict[str, Bools]], str]:
    """The points' worth, the points that each layer shows under a set, and the words for that."""
    if isinstance(f, Coverage):
        legend = "Blue: covered. Orange ring: more than once."
        return f.weights, lambda chosen: {"twice": (k := f.counts(chosen)) > 1, "once": k > 0}, legend
    worth = f.benefits.max(axis=0)

    def served(chosen: Set) -> dict[str, Bools]:
        best = f.benefits[list(chosen)].max(axis=0, initial=0)
        return {"partly": best > 0, "once": (best > 0) & (2 * best >= worth)}

    return worth, served, "Blue clients get at least half of what their best site offers, and pale blue ones less."


def _draw_points(canvas: Canvas, f: Coverage | FacilityLocation, spots: Floats) -> Callable[[Set], DomPatch]:
    """A point's area follows its worth, in four sizes."""
    worth, layers, canvas.legend = _shading(f)
    widest = float(np.clip(135 / np.sqrt(max(1, len(spots))), 2.8, 9))
    sizes = np.ceil(4 * worth / (worth.max(initial=0) or 1)).clip(1, 4)
    tiles = [
        (tile, widest * (size / 4) ** 0.5)
        for size in range(4, 0, -1)
        for tile in _tiles(spots, np.flatnonzero(sizes == size))
        if len(tile)
    ]
    bare = (tag("path", d=_dots(spots[tile]), stroke_width=width) for tile, width in tiles)
    canvas.back.append(tag("g", bare, cls="dots bare"))
    for layer in layers(()):
        ring = 0.5 * widest if layer == "twice" else 0.0
        paths = (tag("path", stroke_width=width + ring, k=f"{layer}{i}") for i, (_, width) in enumerate(tiles))
        canvas.back.append(tag("g", paths, cls=f"dots {layer}"))
    if len(set(sizes.tolist())) > 1:
        canvas.legend += " Larger points weigh more."

    @lru_cache(maxsize=2)  # a swap that is only tried changes nothing
    def patch(chosen: Set) -> DomPatch:
        return {
            f"{layer}{i}.d": _dots(spots[tile[shown[tile]]])
            for layer, shown in layers(chosen).items()
            for i, (tile, _) in enumerate(tiles)
        }

    return patch


def _name_places(wanted: Iterable[tuple[str, Floats]], taken: Sequence[Box], box: Box) -> list[tuple[str, Box]]:
    """Each name goes on the first free side of its site. One that finds none is left out."""
    placed: list[tuple[str, Box]] = []
    for text, (x, y) in wanted:
        width = text_width(text) + 6
        corners = (x - width / 2, y - 25), (x - width / 2, y + 9), (x + 10, y - 8), (x - 10 - width, y - 8)
        sides = (Box(float(left), float(top), width, 16) for left, top in corners)
        free = (s for s in sides if box.holds(s) and not any(map(s.meets, (*taken, *(b for _, b in placed)))))
        placed += [(text, side) for side, _ in zip(free, range(1), strict=False)]
    return placed


def _draw_sites(canvas: Canvas, sites: Floats, taken: list[Box], box: Box) -> Callable[[PictureState, Set], DomPatch]:
    """A mark for each site that is chosen or moving, and a name where there is room."""
    instance, slots = canvas.instance, 2 * MAX_NAMED
    canvas.front += [tag("path", cls="site", data_s=state, k=f"sites-{state}") for state in ("rival", *_STATES)]
    canvas.front.append(tag("path", cls="cross", k="circuit"))
    canvas.front += [tag("text", cls="name halo", k=f"site{i}") for i in range(slots)]

    def patch(view: PictureState, chosen: Set) -> DomPatch:
        moving, colours = (*view.intos, *view.outs), view.colours(True) | view.colours()
        shown = list(dict.fromkeys((*moving, *view.circuit, *chosen)))
        states = {x: view.state(x) or "on" for x in shown}
        out = {f"sites-{s}.d": _diamonds(sites[[x for x in shown if states[x] == s]], 7) for s in _STATES}
        rivals = list(view.marks) if len(view.marks) <= instance.rank else []  # and not the gains of all that fit
        out["sites-rival.d"] = _diamonds(sites[rivals], 10)
        out["circuit.d"] = "".join(circle(sites[x], 11) for x in view.circuit)
        named = shown if instance.rank <= MAX_NAMED else moving
        texts = {x: clip(instance.elements[x], 16) for x in named}
        for x in texts.keys() & colours.keys():
            texts[x] += f" · {colours[x] + 1}"
        texts |= {x: view.marks[x] for x in rivals if x not in texts and instance.rank <= MAX_NAMED}
        marks = [Box(float(x) - 7, float(y) - 7, 14, 14) for x, y in sites[list(texts)]]
        placed = _name_places(((text, sites[x]) for x, text in texts.items()), [*taken, *marks], box)
        for i in range(slots):
            text, at = placed[i] if i < len(placed) else ("", box)
            out |= {f"site{i}.text": text, f"site{i}.x": f"{at.x + at.width / 2:.0f}", f"site{i}.y": f"{at.y + 8:.0f}"}
        return out

    return patch


def _draw_ranges(
    canvas: Canvas, sites: Floats, points: Floats, reach: float | None
) -> Callable[[PictureState, Set], DomPatch]:
    """Discs or, without a radius, lines to what a site reaches, as long as those are few."""
    f = unblended(canvas.instance.objective)
    kind = "rays" if reach is None else "range"
    canvas.back += [tag("path", cls=kind, data_s=state, k=f"range-{state}") for state in _STATES]

    @lru_cache(maxsize=256)
    def outline(x: int) -> str:
        if reach is not None:
            return circle(sites[x], reach)
        assert isinstance(f, Coverage | FacilityLocation)
        ends = points[f.covers[x] if isinstance(f, Coverage) else f.benefits[x] > 0]
        return "".join(f"M{sites[x, 0]:.0f} {sites[x, 1]:.0f}L{a:.0f} {b:.0f}" for a, b in ends.tolist())

    def patch(view: PictureState, chosen: Set) -> DomPatch:
        states = {x: view.state(x) or "on" for x in (*chosen, *view.outs, *view.intos)}
        paths = {s: "".join(outline(x) for x in states if states[x] == s) for s in _STATES}
        return {f"range-{s}.d": "" if reach is None and d.count("M") > MAX_LINES else d for s, d in paths.items()}

    return patch


def _pins(instance: Instance, sites: Floats) -> object:
    """A click goes to the nearest of these."""
    return [
        tag("circle", tag("title", name), cx=across, cy=down, r=4, cls="pin", k=f"e{x}", data_element=x)
        for x, (name, (across, down)) in enumerate(zip(instance.elements, sites.tolist(), strict=True))
    ]


def draw_large_map(canvas: Canvas, clickable: bool) -> Point:
    """Returns the picture's size, which the land may overflow."""
    instance, f, box = canvas.instance, unblended(canvas.instance.objective), Box(0, 0, WIDTH, HEIGHT)
    assert isinstance(f, Coverage | FacilityLocation)
    taken, reach, notes = list[Box](), None, []
    canvas.back.append(tag("rect", width=WIDTH, height=HEIGHT, rx=12, cls="sea"))
    if places := map_of(instance):
        plane = Projection(places, box.inset(16, 18, 12), may_turn=places.globe)
        sites, points, reach = plane.sites, plane.points, plane.reach
        draw_land(canvas, plane)
        taken = draw_groups(canvas, plane, box) + draw_compass(canvas, plane, box)
        if reach is not None:
            notes.append(f"Discs have radius {num(places.radius, 3)}{places.unit}.")
    else:
        sites = points = np.array(box.inset(14, 14, 14).fit(spread_out(instance).tolist()))
        edges = edges_of(instance)
        lines = (f"M{a:.0f} {b:.0f}L{c:.0f} {d:.0f}" for a, b, c, d in sites[edges].reshape(-1, 4).tolist())
        canvas.back.append(tag("path", d="".join(lines) if len(edges) <= MAX_LINES else "", cls="web"))
        notes = ["A chosen element covers itself and its neighbours."]
        if len(edges) > MAX_LINES:
            notes.append(f"Most of the {len(edges):,} edges are left out.")
    ranges, shade = _draw_ranges(canvas, sites, points, reach), _draw_points(canvas, f, points)
    if not {*map(tuple, sites.tolist())} <= {*map(tuple, points.tolist())}:
        canvas.back.append(tag("path", d=_diamonds(sites, 3 if instance.n <= 150 else 2), cls="spare-sites"))
    marks = _draw_sites(canvas, sites, taken, box)
    if clickable:
        canvas.front.append(tag("g", _pins(instance, sites)))

    def patch(view: PictureState) -> DomPatch:
        chosen = view.likeliest(instance.rank)
        return shade(chosen) | ranges(view, chosen) | marks(view, chosen)

    canvas.patchers.append(patch)
    if (share := instance.objective.share) < 1:
        notes.append(f"Blend: f is {share:.0%} this, and the rest a plain sum.")
    canvas.legend = " ".join([canvas.legend, *notes])
    canvas.fractional = "The map shows the sites with the largest chances so far."
    return WIDTH, HEIGHT
