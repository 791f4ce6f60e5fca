"""The picture that shows all of an instance: groups as regions, elements as tags, and what they reach as discs."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from nols_core import Instance
from nols_core.formats.maps import map_of
from nols_core.matroids import Laminar
from nols_ui.common.formatting import short_number
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Box, Canvas, DomPatch, PictureState, chip_width, circle
from nols_ui.render.svg.primitives import Point, text_label, text_width, truncate_to_width
from nols_ui.render.svg.projection import Projection

from .graphs import is_graph, spread_out
from .layout import Layout, LayoutInput
from .lesson_layouts import lesson_layout, lesson_layout_name
from .map_backdrop import group_label
from .matroids import matroid_drawing
from .plane_layouts import backdrop_layout, graph_layout, map_box, map_layout
from .row_layout import row_layout
from .target_discs import WIDEST_NAME, draw_private_values, draw_targets, targets_of
from .targets import Targets
from .value_bars import BARS_HEIGHT, draw_bars

MAX_TARGETS, MAX_ON_GROUND = 36, 12
NOTE_HEIGHT, WIDEST_NOTE, TINTS = 20, 120, 4


def _sketch(instance: Instance, targets: Targets | None, icons: bool) -> LayoutInput:
    matroid = instance.matroid
    groups = matroid.groups if isinstance(matroid, Laminar) and not matroid.is_uniform else ()
    chips, filled = tuple(chip_width(name, icons) for name in instance.elements), tuple(g for g in groups if g.members)
    if targets is None:
        return LayoutInput(chips, (), (), (), ((),) * instance.n, filled)
    return LayoutInput(
        chips=chips,
        names=tuple(min(WIDEST_NAME, text_width(name)) for name in targets.names),
        numbers=tuple(text_width(short_number(worth)) for worth in targets.worth),
        sizes=tuple(np.sqrt(targets.worth / (targets.worth.max(initial=0) or 1)).round(2).tolist()),
        reach=tuple(tuple(np.flatnonzero(row).tolist()) for row in targets.reach),
        groups=filled,
    )


def _mapped(instance: Instance, targets: Targets, sketch: LayoutInput, rule: str) -> Layout | None:
    """None unless every element and every place has a position."""
    sites, points = (instance.positions.get(layer, {}) for layer in ("elements", "points"))
    if not (sites and sites.keys() >= {*instance.elements} and points.keys() >= {*targets.names}):
        return None
    inner = map_box(sketch).inset(max(sketch.chips) / 2 + 12, 42, 42)
    if (found := map_of(instance)) and found.has_discs:
        plane = Projection(found, inner)
        return map_layout(sketch, tuple(map(tuple, [*plane.sites.tolist(), *plane.points.tolist()])), rule, plane.reach)
    given = [*(sites[name] for name in instance.elements), *(points[name] for name in targets.names)]
    return map_layout(sketch, tuple(inner.fit(given)), rule, None)


def _rows(canvas: Canvas, targets: Targets | None, sketch: LayoutInput) -> Layout:
    """With whatever the matroid has to say about each element above it."""
    matroid, look = canvas.instance.matroid, matroid_drawing(canvas.instance.matroid)
    owners = tuple(np.flatnonzero(targets.own).tolist()) if targets and targets.own is not None else ()
    if look.crown and look.crown.fits(matroid):
        layout = row_layout(sketch, owners, (), look.crown.height)
        look.crown.draw(canvas, matroid, layout.sites, layout.size[0])
        return layout
    if look.notes is None:
        return row_layout(sketch, owners)
    notes = [truncate_to_width(note, WIDEST_NOTE) for note in look.notes(matroid)]
    layout = row_layout(sketch, owners, tuple(text_width(note) + 4 for note in notes), NOTE_HEIGHT)
    for note, (x, y) in zip(notes, layout.sites, strict=True):
        canvas.caption(note, (x, y - 46))
    return layout


def _choose_layout(canvas: Canvas, targets: Targets | None, rule: str) -> tuple[Layout, str]:
    """The layout, and the icon in its tags."""
    instance, look = canvas.instance, matroid_drawing(canvas.instance.matroid)
    if targets and (landscape := lesson_layout_name(instance)):
        named = not all(re.fullmatch(r"(Town|Village) \d", name) for name in targets.names)
        return lesson_layout(landscape, _sketch(instance, targets, True), named), "mast"
    if targets and is_graph(instance):
        sketch = replace(_sketch(instance, targets, True), names=())
        wanted = map_box(sketch).inset(50, 40, 24).fit(spread_out(instance).tolist())
        return graph_layout(sketch, tuple(wanted), rule), "room"
    sketch = _sketch(instance, targets, False)
    if targets and (mapped := _mapped(instance, targets, sketch, rule)):
        return mapped, ""
    if look.ground and look.ground.fits(instance.matroid) and len(sketch.sizes) <= MAX_ON_GROUND:
        return backdrop_layout(sketch, look.ground.draw(canvas, instance.matroid, bool(targets)), rule), ""
    return _rows(canvas, targets, sketch), ""


def _draw_ground(canvas: Canvas, layout: Layout, rule: str, size: Point) -> None:
    under, borders = [tag("rect", width=size[0], height=size[1], rx=12, cls="sea")], []
    for number, region in enumerate(layout.regions):
        group, key = region.group, f"G{number}"
        about = tag("title", f"{group.name}: at most {group.capacity}") if group else None
        looks = f"land tint{number % TINTS}" + (" divided" if region.border else "")
        under.append(tag("path", about, d=region.outline, cls=looks, k=key))
        borders.append(tag("path", d=region.border, cls="border") if region.border else None)
        text = group_label(group, region.room) if group else rule
        canvas.front += [
            tag("g", text_label(text, at, region.room, "halo"), cls="district", k=key) for at in region.labels
        ]
    ranges = (
        tag("path", d=circle(site, layout.range), cls="range", k=f"e{x}")
        for x, site in enumerate(layout.sites)
        if layout.range is not None
    )
    canvas.back[:0] = [tag("g", under, borders, layout.scenery, ranges)]
    groups = {f"G{number}": region.group for number, region in enumerate(layout.regions) if region.group}

    def patch(view: PictureState) -> DomPatch:
        tried = {*view.attempted}
        over = {key: len(tried.intersection(group.members)) > group.capacity for key, group in groups.items()}
        return {f"{key}.data-s": "over" if full else "" for key, full in over.items()}

    canvas.patchers.append(patch)


def _draw_links(canvas: Canvas, layout: Layout, targets: Targets) -> None:
    """A dotted line says what an element would reach, and a beam that it does."""
    owned = targets.own if targets.own is not None else np.zeros(len(layout.sites))
    paths = [f"{layout.links[x]} {layout.own[x][1] if worth else ''}".strip() for x, worth in enumerate(owned)]
    canvas.back += [tag("path", d=d, cls="beam", stroke_width=layout.beam, k=f"b{x}") for x, d in enumerate(paths)]
    canvas.back += [tag("path", d=d, cls="reach", k=f"e{x}") for x, d in enumerate(paths)]

    def patch(view: PictureState) -> DomPatch:
        standing = view.shares or [float(x in view.chosen) for x in range(len(paths))]
        return {f"b{x}.opacity": f"{0.3 * share:.2f}" for x, share in enumerate(standing)}

    canvas.patchers.append(patch)


def draw_detailed(canvas: Canvas) -> Point:
    """Returns the picture's size."""
    instance = canvas.instance
    targets = targets_of(instance) if instance.objective.width <= MAX_TARGETS else None
    rule = matroid_drawing(instance.matroid).caption(instance.matroid)
    layout, icon = _choose_layout(canvas, targets, rule)
    width, height = layout.size
    if targets is None and instance.objective.singletons.any():
        in_a_row = len({y for _, y in layout.sites}) <= 1
        columns = [x for x, _ in layout.sites] if in_a_row else Box(0, 0, width, 0).columns(instance.n)
        draw_bars(canvas, columns, Box(0, height, width, BARS_HEIGHT), named=not in_a_row)
        height += BARS_HEIGHT
    _draw_ground(canvas, layout, rule, (width, height))
    for x, site in enumerate(layout.sites):
        canvas.chip(x, site, chip_width(instance.elements[x], bool(icon)), icon=icon)
    if targets:
        _draw_links(canvas, layout, targets)
        draw_targets(canvas, targets, layout.places, "homes" if icon == "mast" else "")
        draw_private_values(canvas, targets, [at for at, _ in layout.own])
    if icon == "room":
        canvas.legend = f"A chosen element covers itself and its neighbours. {canvas.legend}"
    return width, height
