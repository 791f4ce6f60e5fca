"""The picture that shows all of a small instance: groups as regions, elements as chips, and targets as discs."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from nols_core import Instance
from nols_core.formats.maps import map_of
from nols_core.matroids import Laminar
from nols_ui.common.formatting import short_number
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Canvas, chip_width
from nols_ui.render.svg.geometry import Box, circle
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.primitives import Point, text_label, text_width, truncate_to_width
from nols_ui.render.svg.projection import Projection

from .graphs import is_graph, vertex_positions
from .groups import group_label, group_state, group_tooltip
from .layout import Layout, LayoutInput
from .lesson_layouts import lesson_layout, lesson_layout_name
from .matroids import matroid_drawing
from .plane_layouts import backdrop_layout, graph_layout, map_box, map_layout
from .row_layout import row_layout
from .target_discs import MAX_NAME_WIDTH, draw_private_values, draw_targets
from .targets import Targets, read_targets
from .value_bars import BARS_HEIGHT, draw_bars

#: With more targets than this, the picture has a bar for each element instead of their discs.
MAX_TARGETS = 36
#: With more targets than this, they do not fit around a matroid's own drawing.
MAX_TARGETS_ON_BACKDROP = 12
#: A note is what the matroid knows about an element, such as its vector. It stands NOTE_OFFSET above the chip.
NOTE_HEIGHT = 20
NOTE_OFFSET = 46
MAX_NOTE_WIDTH = 120
#: The number of tints for regions in picture.css.
TINT_COUNT = 4


def _layout_input(instance: Instance, targets: Targets | None, has_icons: bool) -> LayoutInput:
    matroid = instance.matroid
    all_groups = matroid.groups if isinstance(matroid, Laminar) and not matroid.is_uniform else ()
    groups = tuple(group for group in all_groups if group.members)
    chip_widths = tuple(chip_width(name, has_icons) for name in instance.elements)
    if targets is None:
        return LayoutInput(chip_widths, groups, reached=((),) * instance.n)
    largest = targets.max_values.max(initial=0) or 1
    return LayoutInput(
        chip_widths,
        groups,
        reached=tuple(tuple(np.flatnonzero(row).tolist()) for row in targets.reach),
        name_widths=tuple(min(MAX_NAME_WIDTH, text_width(name)) for name in targets.names),
        number_widths=tuple(text_width(short_number(value)) for value in targets.max_values),
        relative_radii=tuple(np.sqrt(targets.max_values / largest).round(2).tolist()),
    )


def _layout_from_positions(instance: Instance, targets: Targets, inputs: LayoutInput, caption: str) -> Layout | None:
    """The instance as a map, or None unless its document has a position for every element and every target."""
    sites = instance.positions.get("elements", {})
    points = instance.positions.get("points", {})
    if not (sites and sites.keys() >= set(instance.elements) and points.keys() >= set(targets.names)):
        return None
    inner_box = map_box(inputs).inset(max(inputs.chip_widths) / 2 + 12, 42, 42)
    places = map_of(instance)
    if places and places.has_discs:
        projection = Projection(places, inner_box)
        projected = projection.sites.tolist() + projection.points.tolist()
        return map_layout(inputs, tuple((x, y) for x, y in projected), caption, projection.radius)
    positions = [sites[name] for name in instance.elements] + [points[name] for name in targets.names]
    return map_layout(inputs, tuple(inner_box.fit(positions)), caption, None)


def _layout_in_rows(canvas: Canvas, targets: Targets | None, inputs: LayoutInput) -> Layout:
    """The row layout. This also draws the matroid's header or its notes above the elements."""
    matroid = canvas.instance.matroid
    drawing = matroid_drawing(matroid)
    with_private_value: tuple[int, ...] = ()
    if targets and targets.private_values is not None:
        with_private_value = tuple(np.flatnonzero(targets.private_values).tolist())
    if drawing.header and drawing.header.fits(matroid):
        layout = row_layout(inputs, with_private_value, headroom=drawing.header.height)
        width, _ = layout.size
        drawing.header.draw(canvas, matroid, layout.sites, width)
        return layout
    if drawing.notes is None:
        return row_layout(inputs, with_private_value)
    notes = [truncate_to_width(note, MAX_NOTE_WIDTH) for note in drawing.notes(matroid)]
    layout = row_layout(inputs, with_private_value, tuple(text_width(note) + 4 for note in notes), NOTE_HEIGHT)
    for note, (x, y) in zip(notes, layout.sites, strict=True):
        canvas.caption(note, (x, y - NOTE_OFFSET))
    return layout


def _choose_layout(canvas: Canvas, targets: Targets | None, caption: str) -> tuple[Layout, str]:
    """The first layout that suits the instance, and the icon for its chips, as `Canvas.chip` takes it."""
    instance = canvas.instance
    if targets and (layout_name := lesson_layout_name(instance)):
        only_numbered = all(re.fullmatch(r"(Town|Village) \d", name) for name in targets.names)
        inputs = _layout_input(instance, targets, has_icons=True)
        return lesson_layout(layout_name, inputs, show_names=not only_numbered), "mast"
    if targets and is_graph(instance):
        inputs = replace(_layout_input(instance, targets, has_icons=True), name_widths=())
        wanted = map_box(inputs).inset(50, 40, 24).fit(vertex_positions(instance).tolist())
        return graph_layout(inputs, tuple(wanted), caption), "blank"  # a vertex's own disc takes the icon's place
    inputs = _layout_input(instance, targets, has_icons=False)
    if targets and (layout := _layout_from_positions(instance, targets, inputs, caption)):
        return layout, ""
    drawing = matroid_drawing(instance.matroid).backdrop
    if drawing and drawing.fits(instance.matroid) and inputs.target_count <= MAX_TARGETS_ON_BACKDROP:
        backdrop = drawing.draw(canvas, instance.matroid, targets is not None)
        return backdrop_layout(inputs, backdrop, caption), ""
    return _layout_in_rows(canvas, targets, inputs), ""


def _draw_background(canvas: Canvas, layout: Layout, caption: str, size: Point) -> None:
    """Draw the regions and the sites' ranges behind everything else. A region of no group gets the `caption`."""
    areas = [tag("rect", width=size[0], height=size[1], rx=12, cls="sea")]
    borders = []
    groups_by_key = {}
    for index, region in enumerate(layout.regions):
        group = region.group
        key = f"G{index}"
        if group:
            groups_by_key[key] = group
        classes = f"land tint{index % TINT_COUNT}"
        if region.border:
            classes += " divided"
            borders.append(tag("path", d=region.border, cls="border"))
        areas.append(tag("path", group_tooltip(group) if group else None, d=region.outline, cls=classes, k=key))
        text = group_label(group, region.label_width) if group else caption
        for at in region.label_positions:
            canvas.front.append(tag("g", text_label(text, at, region.label_width, "halo"), cls="group-label", k=key))
    ranges = []
    if layout.range_radius is not None:
        for x, site in enumerate(layout.sites):
            ranges.append(tag("path", d=circle(site, layout.range_radius), cls="range", k=f"e{x}"))
    canvas.back.insert(0, tag("g", areas, borders, layout.decoration, ranges))

    def patch(state: PictureState) -> DomPatch:
        attempted = state.attempted
        return {f"{key}.data-s": group_state(group, attempted) for key, group in groups_by_key.items()}

    canvas.patchers.append(patch)


def _draw_links(canvas: Canvas, layout: Layout, targets: Targets) -> None:
    """Draw a dotted line from each element to what it reaches, and a broad highlight while it is chosen."""
    paths = list(layout.links)
    if targets.private_values is not None:
        for x in np.flatnonzero(targets.private_values).tolist():
            paths[x] = f"{paths[x]} {layout.private_discs[x].link}".strip()
    for x, path in enumerate(paths):
        canvas.back.append(tag("path", d=path, cls="link-highlight", stroke_width=layout.highlight_width, k=f"b{x}"))
    for x, path in enumerate(paths):
        canvas.back.append(tag("path", d=path, cls="reach", k=f"e{x}"))

    def patch(state: PictureState) -> DomPatch:
        strengths = state.probabilities or [1.0 if x in state.chosen else 0.0 for x in range(len(paths))]
        return {f"b{x}.opacity": f"{0.3 * strength:.2f}" for x, strength in enumerate(strengths)}

    canvas.patchers.append(patch)


def draw_detailed(canvas: Canvas) -> Point:
    """Draw every element, group and target of the canvas's instance. Returns the picture's size."""
    instance = canvas.instance
    targets = read_targets(instance) if instance.objective.width <= MAX_TARGETS else None
    caption = matroid_drawing(instance.matroid).caption(instance.matroid)
    layout, icon = _choose_layout(canvas, targets, caption)
    width, height = layout.size
    if targets is None and instance.objective.singletons.any():
        in_a_row = len({y for _, y in layout.sites}) <= 1
        columns = [x for x, _ in layout.sites] if in_a_row else Box(0, 0, width, 0).columns(instance.n)
        draw_bars(canvas, columns, Box(0, height, width, BARS_HEIGHT), show_names=not in_a_row)
        height += BARS_HEIGHT
    _draw_background(canvas, layout, caption, (width, height))
    for x, site in enumerate(layout.sites):
        canvas.chip(x, site, chip_width(instance.elements[x], has_icon=bool(icon)), icon=icon)
    if targets:
        _draw_links(canvas, layout, targets)
        draw_targets(canvas, targets, layout.target_discs, unit="homes" if icon == "mast" else "")
        draw_private_values(canvas, targets, layout.private_discs)
    if icon == "blank":
        canvas.legend = f"A chosen element covers itself and its neighbours. {canvas.legend}"
    return width, height
