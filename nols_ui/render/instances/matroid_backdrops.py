"""Drawings of the matroids that have a natural one: a graph or vectors under the elements, or slots above them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx
import numpy as np

from nols_core.matroids import Graphic, Transversal, Vectors
from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.canvas import CHIP_HEIGHT, MARK_HEIGHT, MARK_OFFSET, Canvas, chip_width
from nols_ui.render.svg.geometry import Box, curve_path, line
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.placement import TEXT_RADIUS, Capsule, LabelPlacer, disc, perpendicular, pill, positions_around
from nols_ui.render.svg.primitives import Point, text_label, text_width

from .layout import WIDTH

SLOTS_HEIGHT = 54
MAX_VERTEX_WIDTH = 76
MAX_ARROWS = 7
#: Where along its edge an element's chip may stand, the preferred first.
_CHIP_FRACTIONS = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)
#: The directions on the page of the three axes of space, with y pointing up.
_AXES_3D = np.array([[1, -0.3], [-0.9, -0.45], [0, 1]])
_ARROWHEAD_RADIUS = 5

#: The four control points of a cubic Bézier curve.
ControlPoints = tuple[Point, ...]


@dataclass(frozen=True)
class Backdrop:
    """What a layout must know of a matroid's own drawing: where the elements stand, and what else to avoid."""

    size: Point
    sites: tuple[Point, ...]
    obstacles: tuple[Capsule, ...]
    curves: tuple[ControlPoints, ...]


def _backdrop_box(has_targets: bool) -> Box:
    """Targets stand within the backdrop, which is then taller. Without them, bars stand below it."""
    return Box(0, 0, WIDTH, 340 if has_targets else 210)


def _control_points(*points: Iterable[float]) -> ControlPoints:
    return tuple((float(x), float(y)) for x, y in points)


def _labelled_box(name: str, at: Point, width: float) -> Markup:
    """A vertex of a graph, or a slot."""
    outline = tag("rect", tag("title", name), x=at[0] - width / 2, y=at[1] - 12, width=width, height=24, rx=4)
    return tag("g", outline, text_label(name, at, width - 4), cls="vertex")


def _circular_positions(matroid: Graphic) -> list[Point]:
    """The vertices in a circle, with neighbours side by side where they can be."""
    graph = nx.Graph(matroid.edges)
    positions = nx.circular_layout(list(nx.dfs_preorder_nodes(graph)))
    # x and y are exchanged, so that the first vertex is at the top.
    return [(float(positions[vertex][1]), float(positions[vertex][0])) for vertex in matroid.vertices]


def _edge_curve(start: Point, end: Point, index: int, parallel_count: int, box: Box) -> ControlPoints:
    """The curve of one of several parallel edges. They fan out, and loops point towards the middle of the box."""
    if start == end:
        x, y = start
        height = 70 + 46 * index
        far_y = y - height if y > box.height / 2 else y + height
        return _control_points(start, (x - 70, far_y), (x + 70, far_y), end)
    first, last = np.array(start), np.array(end)
    sideways = perpendicular(last - first) / math.dist(start, end) * 66 * (index - (parallel_count - 1) / 2)
    return _control_points(first, (2 * first + last) / 3 + sideways, (first + 2 * last) / 3 + sideways, last)


def _point_on_curve(curve: ControlPoints, t: float) -> Point:
    x, y = np.array([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3]) @ np.array(curve)
    return float(x), float(y)


def draw_graph(canvas: Canvas, matroid: Graphic, has_targets: bool) -> Backdrop:
    """Draw a graphic matroid's graph. Each element's chip is to stand on its edge."""
    names = list(matroid.vertices)
    given = canvas.instance.positions.get("vertices", {})
    positions = [given[name] for name in names] if given.keys() >= set(names) else _circular_positions(matroid)
    box = _backdrop_box(has_targets)
    inner_box = box.inset(48, 50, 22) if has_targets else box.inset(60, 44, 22)
    centres = dict(zip(names, inner_box.fit(positions), strict=True))
    widths = {name: min(MAX_VERTEX_WIDTH, max(24, text_width(name) + 10)) for name in names}
    vertices = [pill(centres[name], widths[name], 13) for name in names]
    placer = LabelPlacer(box, vertices)
    parallel_counts = Counter(frozenset(edge) for edge in matroid.edges)
    drawn_counts: Counter[frozenset[str]] = Counter()
    sites = []
    curves = []
    for x, edge in enumerate(matroid.edges):
        start, end = sorted(edge)
        ends = frozenset(edge)
        curve = _edge_curve(centres[start], centres[end], drawn_counts[ends], parallel_counts[ends], box)
        drawn_counts[ends] += 1
        curves.append(curve)
        canvas.edge(x, [curve_path(curve)])
        candidates = [_point_on_curve(curve, t) for t in _CHIP_FRACTIONS]
        chip = placer.best_pill(candidates, chip_width(canvas.instance.elements[x]) + 8, CHIP_HEIGHT / 2 + 4)
        placer.nodes.append(chip)
        sites.append(chip.centre)
    canvas.front.append(tag("g", (_labelled_box(name, centres[name], widths[name]) for name in names)))
    return Backdrop((box.width, box.height), tuple(sites), tuple(vertices), tuple(curves))


def vector_labels(matroid: Vectors) -> list[str]:
    """Each vector as text, such as (1, 0.5, 1/3). An entry is a decimal where that is short."""

    def format_entry(entry: Fraction) -> str:
        return str(entry) if matroid.prime or len(str(float(entry))) > 6 else num(float(entry))

    return ["(" + ", ".join(map(format_entry, vector)) + ")" for vector in matroid.vectors]


def fits_arrows(matroid: Vectors) -> bool:
    """Whether the vectors are few, real, and in the plane or in space."""
    return not matroid.prime and 0 < matroid.n <= MAX_ARROWS and len(matroid.vectors[0]) in (2, 3)


def _draw_axes(canvas: Canvas, matroid: Vectors, box: Box) -> tuple[Point, list[Point]]:
    """Draw the axes, and in space a line from each vector's tip to the floor. Returns the origin and the tips."""
    vectors = np.array(matroid.vectors, dtype=float)
    axes = _AXES_3D if vectors.shape[1] == 3 else np.eye(2)
    axis_length = float(np.abs(vectors).max()) or 1.0
    on_floor = vectors[:, :2] @ axes[:2]
    origin, *points = box.fit(np.vstack([[0, 0], axes * axis_length, vectors @ axes, on_floor]).tolist())
    axis_ends = points[: len(axes)]
    tips = points[len(axes) : len(axes) + matroid.n]
    feet = points[len(axes) + matroid.n :]
    guides = [line(origin, end) for end in axis_ends] + [line(tip, foot) for tip, foot in zip(tips, feet, strict=True)]
    canvas.back.append(tag("path", d=" ".join(guides), cls="guide"))
    return origin, tips


def _positions_around_tip(tip: Point, angle: float, width: float) -> list[Point]:
    """Where a chip of this width can stand by an arrow's tip: the nearest first, and of those the furthest ahead."""
    ahead = (tip[0] + math.cos(angle), tip[1] + math.sin(angle))
    positions = []
    for gap in (3, 24, 48):
        around = positions_around(disc(tip, _ARROWHEAD_RADIUS), width, CHIP_HEIGHT / 2, gap)
        positions += sorted(around, key=lambda at: math.dist(at, ahead) - math.dist(at, tip))
    return positions


def draw_arrows(canvas: Canvas, matroid: Vectors, has_targets: bool) -> Backdrop:
    """Draw a linear matroid's vectors as arrows, with their entries. Each element's chip is to stand by its tip."""
    box = _backdrop_box(has_targets)
    origin, tips = _draw_axes(canvas, matroid, box.inset(120, 44, 44))
    curves = tuple(_control_points(*np.linspace(origin, tip, 4)) for tip in tips)
    placer = LabelPlacer(box, (disc(tip, _ARROWHEAD_RADIUS) for tip in tips))
    for curve in curves:
        placer.add_line(np.array(curve))
    chips = []
    for x, tip in enumerate(tips):
        angle = math.atan2(tip[1] - origin[1], tip[0] - origin[0])
        barbs = [(tip[0] - 11 * math.cos(angle + t), tip[1] - 11 * math.sin(angle + t)) for t in (-0.4, 0.4)]
        canvas.edge(x, [line(origin, tip), *(line(tip, barb) for barb in barbs)])
        width = chip_width(canvas.instance.elements[x])
        chip = placer.best_pill(_positions_around_tip(tip, angle, width), width, CHIP_HEIGHT / 2)
        chips.append(chip)
        placer.nodes.append(chip)
        placer.texts.append(pill((chip.x, chip.y - MARK_OFFSET), 40, TEXT_RADIUS))  # the space for its mark
    labels = []
    for chip, text in zip(chips, vector_labels(matroid), strict=True):
        width = text_width(text)
        canvas.caption(text, placer.place_text(positions_around(chip, width), width))
        labels.append(placer.texts[-1])
    return Backdrop((box.width, box.height), tuple(chip.centre for chip in chips), tuple(labels), curves)


def draw_slots(canvas: Canvas, matroid: Transversal, sites: Sequence[Point], width: float) -> None:
    """Draw a transversal matroid's slots above the row of elements. Patches highlight a matching of the chosen ones."""
    names = matroid.slot_names
    chip_top = sites[0][1] - CHIP_HEIGHT / 2
    slot_y = chip_top - MARK_HEIGHT - SLOTS_HEIGHT + 14
    slot_xs = dict(zip(names, Box(0, 0, width, 0).columns(len(names)), strict=True))
    edges = [(x, slot) for x in range(matroid.n) for slot in matroid.slots[x]]
    for index, (x, slot) in enumerate(edges):
        path = line((sites[x][0], chip_top), (slot_xs[slot], slot_y + 12))
        canvas.back.append(tag("path", d=path, cls="edge", k=f"M{index}"))
    slot_width = min(100, width / max(1, len(names)) - 6)
    canvas.front.append(tag("g", (_labelled_box(name, (slot_xs[name], slot_y), slot_width) for name in names)))

    def patch_edges(state: PictureState) -> DomPatch:
        matching = {} if state.circuit else matroid.matching(state.attempted)
        patch = {}
        for index, (x, slot) in enumerate(edges):
            patch[f"M{index}.data-s"] = state.element_state(x) if matching.get(x) == slot else ""
        for index, (x, _) in enumerate(edges):
            patch[f"M{index}.data-c"] = "1" if x in state.circuit else ""
        return patch

    canvas.patchers.append(patch_edges)
