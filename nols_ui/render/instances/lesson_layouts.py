"""The lesson's own landscapes, which an instance keeps for as long as it has their masts in their places."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from nols_core import Instance, example
from nols_core.objectives import Coverage, unblended
from nols_ui.common.markup import join, tag
from nols_ui.render.svg.canvas import Box, line
from nols_ui.render.svg.placement import LabelPlacer
from nols_ui.render.svg.primitives import Point

from .layout import Layout, LayoutInput, Place, Region, add_nodes, place_labels, private_discs, rounded, route_links

HILLS, SHORES = ("Oak", "Elm", "Ash", "Yew", "Fir"), ("Gull", "Tern", "Skua", "Auk", "Swan")
ISLAND_BOX, VALLEY_HEIGHT, KEY_WIDTH = Box(0, 0, 470, 280), 304, 56
_WEST = "M244 26C205 6 150 20 112 12C66 4 36 34 38 72C40 104 8 126 14 170C20 222 66 226 96 252C132 282 200 268 258 254"
_EAST = (
    "M244 26C282 40 300 10 346 16C392 22 448 44 454 96C460 140 430 160 434 196C438 246 380 262 336 256S290 246 258 254"
)
_BORDER = "C236 220 274 190 254 150S258 70 244 26"
#: The border is drawn only where it is clear of Port and its labels.
_BORDER_ENDS = "M258 254C249 240 250 226 253 212M247 90C248.5 69 251 48 244 26"
_COAST = _WEST + "C290 246 292 250 336 256C380 262 438 246 434 196C430 160 460 140 454 96C448 44 392 22 346 16"
_COAST += "C300 10 282 40 244 26"
_DISTRICTS = ((0, 1), (2, 3))


def _members(instance: Instance) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(group.members) for group in getattr(instance.matroid, "groups", ()))


def _is_island(instance: Instance, f: Coverage) -> bool:
    """With its two districts, or with no rule but a number."""
    own, given = example("island").positions, instance.positions
    layers = {"elements": instance.elements, "points": f.points}
    placed = all([given.get(k, {}).get(name) for name in names] == [*own[k].values()] for k, names in layers.items())
    return placed and _members(instance) in (_DISTRICTS, ((0, 1, 2, 3),))


def _is_valleys(instance: Instance, f: Coverage) -> bool:
    count = instance.n // 2
    masts = tuple(mast for pair in zip(HILLS, SHORES, strict=True) for mast in pair)[: 2 * count]
    pairs = tuple((2 * i, 2 * i + 1) for i in range(count))
    return count > 1 and instance.elements == masts and f.width == instance.n and _members(instance) == pairs


def _is_ridge(instance: Instance, f: Coverage) -> bool:
    pairs = tuple((i, len(HILLS) + i) for i in range(len(HILLS)))
    return instance.elements == (*HILLS, *SHORES) and f.width == instance.n - 1 and _members(instance) == pairs


def lesson_layout_name(instance: Instance) -> str | None:
    if not isinstance(f := unblended(instance.objective), Coverage):
        return None
    if instance.n == 4 and _is_island(instance, f):
        return "island"
    if instance.positions.get("elements"):
        return None
    return "valleys" if _is_valleys(instance, f) else "ridge" if _is_ridge(instance, f) else None


def _island(sketch: LayoutInput) -> Layout:
    given, room = example("island").positions, LabelPlacer(ISLAND_BOX)
    sites, spots = ([(x, ISLAND_BOX.height - y) for x, y in given[k].values()] for k in ("elements", "points"))
    add_nodes(room, sketch, sites, spots, sketch.radii(29))
    regions = [Region(_COAST)]
    if sketch.groups:
        west, east = sketch.groups
        regions = [
            Region(_WEST + _BORDER, west, [room.write([(192, 245)], 100)], 104),
            Region(_EAST + _BORDER, east, [room.write([(312, 236)], 100)], 104),
        ]
    links, places = route_links(room, sketch), place_labels(room, sketch)
    border = tag("path", d=_BORDER_ENDS, cls="border") if sketch.groups else None
    size = ISLAND_BOX.width, ISLAND_BOX.height
    return Layout(size, sites, places, links, private_discs(room, len(sites)), regions, border, beam=24)


def _in_bands(
    sketch: LayoutInput,
    band: float,
    sites: Sequence[Point],
    spots: Sequence[Point],
    key: Mapping[str, float],
    named: bool,
) -> Layout:
    """A valley per group. The `key` names the rows."""
    room = LabelPlacer(Box(KEY_WIDTH, 26, band * len(sketch.groups), VALLEY_HEIGHT - 26))
    add_nodes(room, sketch, sites, spots, radii := sketch.radii(21))
    regions = [
        Region(
            rounded(KEY_WIDTH + band * i + 2, 3, band - 4, VALLEY_HEIGHT - 6),
            group,
            [(KEY_WIDTH + band * (i + 0.5), 16)],
            band - 6,
        )
        for i, group in enumerate(sketch.groups)
    ]
    places = []
    for j, ((x, y), radius) in enumerate(zip(spots, radii, strict=True)):
        name_at = (x + radius + 9 + sketch.names[j] / 2, y) if named else None
        bonus_at = (x + 52, y + 19) if named else (x + 21, y + 33)
        places.append(Place((x, y), radius, name_at, bonus_at if sketch.is_shared(j) else None))
    beside = [(x + width / 2 + 23, y - 12) for (x, y), width in zip(sites, sketch.chips, strict=True)]
    own = [(at, line(site, at)) for site, at in zip(sites, beside, strict=True)]
    rows = join(tag("text", row, x=KEY_WIDTH - 3, y=y, cls="caption end") for row, y in key.items())
    size = KEY_WIDTH + room.box.width + 2, VALLEY_HEIGHT
    return Layout(size, sites, places, route_links(room, sketch), own, regions, rows)


def _valleys(sketch: LayoutInput, named: bool) -> Layout:
    """Each valley lists its hill mast and its shore mast, and its town and its village."""
    rows, band = {"hill": 62.0, "town": 148.0, "shore": 222.0, "village": 274.0}, 140 if named else 84
    middles = [KEY_WIDTH + band * (i + 0.5) - (23 if named else 0) for i in range(len(sketch.groups))]
    sites = [(x, rows[row]) for x in middles for row in ("hill", "shore")]
    spots = [(x, rows[row]) for x in middles for row in ("town", "village")]
    return _in_bands(sketch, band, sites, spots, rows, named)


def _ridge(sketch: LayoutInput) -> Layout:
    """`wide_trap` as valleys: each shore has its town, and each hill but the first has a hut above it."""
    rows, band = {"hut": 44.0, "hill": 104.0, "town": 200.0, "shore": 276.0}, 84
    middles = [KEY_WIDTH + band * (i + 0.5) for i in range(len(sketch.groups))]
    sites = [(x, rows[row]) for row in ("hill", "shore") for x in middles]
    spots = [(middles[0], rows["town"]), *((x, rows[row]) for x in middles[1:] for row in ("town", "hut"))]
    return _in_bands(sketch, band, sites, spots, rows, named=False)


@lru_cache(maxsize=64)
def lesson_layout(landscape: str, sketch: LayoutInput, named: bool) -> Layout:
    """Places that are not `named` are told apart by their valley and their row."""
    if landscape == "island":
        return _island(sketch)
    return _valleys(sketch, named) if landscape == "valleys" else _ridge(sketch)
