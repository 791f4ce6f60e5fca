"""Fixed layouts for the lesson's instances: the island, the valleys and the ridge.

An edited instance keeps its layout for as long as it has the same masts in the same places.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from nols_core import Instance, example
from nols_core.objectives import Coverage, unblended
from nols_ui.common.markup import join, tag
from nols_ui.render.svg.geometry import Box, line, rounded_rectangle
from nols_ui.render.svg.placement import LabelPlacer
from nols_ui.render.svg.primitives import Point

from .layout import (
    Layout,
    LayoutInput,
    PrivateDisc,
    Region,
    TargetDisc,
    add_nodes,
    place_private_discs,
    place_target_labels,
    route_links,
)

#: The names of the two masts of each valley.
HILLS = ("Oak", "Elm", "Ash", "Yew", "Fir")
SHORES = ("Gull", "Tern", "Skua", "Auk", "Swan")
VALLEY_HEIGHT = 304
#: The width of the column left of the valleys, which names their rows.
ROW_LABELS_WIDTH = 56

ISLAND_BOX = Box(0, 0, 470, 280)
#: The island's two coasts as SVG paths, each from north to south, and the border that leads back north.
_WEST = "M244 26C205 6 150 20 112 12C66 4 36 34 38 72C40 104 8 126 14 170C20 222 66 226 96 252C132 282 200 268 258 254"
_EAST = (
    "M244 26C282 40 300 10 346 16C392 22 448 44 454 96C460 140 430 160 434 196C438 246 380 262 336 256S290 246 258 254"
)
_BORDER = "C236 220 274 190 254 150S258 70 244 26"
#: The border is drawn only where it is clear of Port and its labels.
_BORDER_ENDS = "M258 254C249 240 250 226 253 212M247 90C248.5 69 251 48 244 26"
#: The whole coast, for an island without districts.
_COAST = _WEST + "C290 246 292 250 336 256C380 262 438 246 434 196C430 160 460 140 454 96C448 44 392 22 346 16"
_COAST += "C300 10 282 40 244 26"
#: The members of the island's groups: with two districts, and with only a limit on the number of masts.
_TWO_DISTRICTS = ((0, 1), (2, 3))
_ONE_DISTRICT = ((0, 1, 2, 3),)


def _group_members(instance: Instance) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(group.members) for group in getattr(instance.matroid, "groups", ()))


def _is_island(instance: Instance, f: Coverage) -> bool:
    """Whether the masts and the points stand where the island's do, in its two districts or in one."""
    for layer, names in (("elements", instance.elements), ("points", f.points)):
        positions = instance.positions.get(layer, {})
        if [positions.get(name) for name in names] != list(example("island").positions[layer].values()):
            return False
    return _group_members(instance) in (_TWO_DISTRICTS, _ONE_DISTRICT)


def _is_valleys(instance: Instance, f: Coverage) -> bool:
    """Whether the elements are a hill mast and a shore mast in turn, with a group for each pair."""
    count = instance.n // 2
    masts: list[str] = []
    for pair in zip(HILLS[:count], SHORES[:count], strict=True):
        masts += pair
    pairs = tuple((2 * i, 2 * i + 1) for i in range(count))
    return (
        count > 1 and instance.elements == tuple(masts) and f.width == instance.n and _group_members(instance) == pairs
    )


def _is_ridge(instance: Instance, f: Coverage) -> bool:
    """Whether the elements are all hill masts and then all shore masts, with a group for each pair."""
    pairs = tuple((i, len(HILLS) + i) for i in range(len(HILLS)))
    return instance.elements == (*HILLS, *SHORES) and f.width == instance.n - 1 and _group_members(instance) == pairs


def lesson_layout_name(instance: Instance) -> str | None:
    """The name of the layout that the instance has: "island", "valleys", "ridge", or None."""
    f = unblended(instance.objective)
    if not isinstance(f, Coverage):
        return None
    if instance.n == 4 and _is_island(instance, f):
        return "island"
    if instance.positions.get("elements"):
        return None
    if _is_valleys(instance, f):
        return "valleys"
    if _is_ridge(instance, f):
        return "ridge"
    return None


def _island_positions(layer: str) -> list[Point]:
    """Those of the gallery's island, with y turned to point down."""
    return [(x, ISLAND_BOX.height - y) for x, y in example("island").positions[layer].values()]


def _island(inputs: LayoutInput) -> Layout:
    placer = LabelPlacer(ISLAND_BOX)
    sites = _island_positions("elements")
    add_nodes(placer, inputs, sites, _island_positions("points"), inputs.radii(29))
    regions = [Region(_COAST)]
    border = None
    if inputs.groups:
        west, east = inputs.groups
        regions = [
            Region(_WEST + _BORDER, west, [placer.place_text([(192, 245)], 100)], label_width=104),
            Region(_EAST + _BORDER, east, [placer.place_text([(312, 236)], 100)], label_width=104),
        ]
        border = tag("path", d=_BORDER_ENDS, cls="border")
    links = route_links(placer, inputs)
    target_discs = place_target_labels(placer, inputs)
    private_discs = place_private_discs(placer, len(sites))
    size = ISLAND_BOX.width, ISLAND_BOX.height
    return Layout(size, sites, target_discs, links, private_discs, regions, decoration=border, highlight_width=24)


def _valley_layout(
    inputs: LayoutInput,
    valley_width: float,
    sites: Sequence[Point],
    centres: Sequence[Point],
    rows: Mapping[str, float],
    show_names: bool,
) -> Layout:
    """A column for each group, with its masts at `sites` and its targets at `centres`. `rows` has each row's y."""
    placer = LabelPlacer(Box(ROW_LABELS_WIDTH, 26, valley_width * len(inputs.groups), VALLEY_HEIGHT - 26))
    radii = inputs.radii(21)
    add_nodes(placer, inputs, sites, centres, radii)
    regions = []
    for i, group in enumerate(inputs.groups):
        outline = rounded_rectangle(ROW_LABELS_WIDTH + valley_width * i + 2, 3, valley_width - 4, VALLEY_HEIGHT - 6)
        label_at = (ROW_LABELS_WIDTH + valley_width * (i + 0.5), 16)
        regions.append(Region(outline, group, [label_at], label_width=valley_width - 6))
    target_discs = []
    for j, ((x, y), radius) in enumerate(zip(centres, radii, strict=True)):
        name_at = (x + radius + 9 + inputs.name_widths[j] / 2, y) if show_names else None
        bonus_at = (x + 52, y + 19) if show_names else (x + 21, y + 33)
        target_discs.append(TargetDisc((x, y), radius, name_at, bonus_at if inputs.is_shared(j) else None))
    private_discs = []
    for (x, y), width in zip(sites, inputs.chip_widths, strict=True):
        at = (x + width / 2 + 23, y - 12)
        private_discs.append(PrivateDisc(at, line((x, y), at)))
    row_labels = join(tag("text", name, x=ROW_LABELS_WIDTH - 3, y=y, cls="caption end") for name, y in rows.items())
    size = ROW_LABELS_WIDTH + placer.box.width + 2, VALLEY_HEIGHT
    return Layout(size, sites, target_discs, route_links(placer, inputs), private_discs, regions, decoration=row_labels)


def _valleys(inputs: LayoutInput, show_names: bool) -> Layout:
    """The instance lists each valley's hill mast and shore mast in turn, and likewise its town and its village."""
    rows = {"hill": 62.0, "town": 148.0, "shore": 222.0, "village": 274.0}
    valley_width = 140 if show_names else 84
    shift = 23 if show_names else 0  # to the left, as names stand on the right
    columns = [ROW_LABELS_WIDTH + valley_width * (i + 0.5) - shift for i in range(len(inputs.groups))]
    sites = [(x, rows[row]) for x in columns for row in ("hill", "shore")]
    centres = [(x, rows[row]) for x in columns for row in ("town", "village")]
    return _valley_layout(inputs, valley_width, sites, centres, rows, show_names)


def _ridge(inputs: LayoutInput) -> Layout:
    """The core's `wide_trap` as valleys: each shore has its town, and each hill but the first has a hut above it."""
    rows = {"hut": 44.0, "hill": 104.0, "town": 200.0, "shore": 276.0}
    valley_width = 84
    columns = [ROW_LABELS_WIDTH + valley_width * (i + 0.5) for i in range(len(inputs.groups))]
    sites = [(x, rows[row]) for row in ("hill", "shore") for x in columns]
    centres = [(columns[0], rows["town"])]
    centres += [(x, rows[row]) for x in columns[1:] for row in ("town", "hut")]
    return _valley_layout(inputs, valley_width, sites, centres, rows, show_names=False)


@lru_cache(maxsize=64)
def lesson_layout(name: str, inputs: LayoutInput, show_names: bool) -> Layout:
    """The layout of this name. Without `show_names`, the valleys' targets are told apart by their column and row."""
    if name == "island":
        return _island(inputs)
    if name == "valleys":
        return _valleys(inputs, show_names)
    return _ridge(inputs)
