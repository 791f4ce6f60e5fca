"""Matroids in their natural form: a graph or vectors to stand the elements on, or slots above them."""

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
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import CHIP_HEIGHT, MARK_HEIGHT, Box, Canvas, DomPatch, PictureState, chip_width, line
from nols_ui.render.svg.placement import Capsule, LabelPlacer, curve_path, disc, pill, positions_around
from nols_ui.render.svg.primitives import Point, text_label, text_width

SLOTS_HEIGHT, WIDEST_VERTEX = 54, 76
ControlPoints = tuple[Point, ...]


@dataclass(frozen=True)
class Backdrop:
    """A matroid's own drawing: where it wants the elements, and what else is in the way."""

    size: Point
    sites: tuple[Point, ...]
    nodes: tuple[Capsule, ...]
    curves: tuple[ControlPoints, ...]


def _box(roomy: bool) -> Box:
    """A `roomy` one is to take the objective's places too. Any other has its bars below it."""
    return Box(0, 0, 480, 340 if roomy else 210)


def _handles(*points: Iterable[float]) -> ControlPoints:
    return tuple((float(x), float(y)) for x, y in points)


def _vertex(name: str, at: Point, width: float) -> object:
    outline = tag("rect", tag("title", name), x=at[0] - width / 2, y=at[1] - 12, width=width, height=24, rx=4)
    return tag("g", outline, text_label(name, at, width - 4), cls="vertex")


def _ring(matroid: Graphic) -> list[Point]:
    """The vertices in a circle, with neighbours side by side where they can be."""
    graph = nx.Graph(matroid.edges)
    ring = nx.circular_layout(list(nx.dfs_preorder_nodes(graph)))
    return [(float(ring[vertex][1]), float(ring[vertex][0])) for vertex in matroid.vertices]


def _edge(start: Point, end: Point, twin: int, twins: int, box: Box) -> ControlPoints:
    """Parallel edges fan out, and loops point at the middle."""
    first, last = np.array(start), np.array(end)
    if start == end:
        reach = (70 + 46 * twin) * (-1 if start[1] > box.height / 2 else 1)
        return _handles(start, (start[0] - 70, start[1] + reach), (start[0] + 70, start[1] + reach), end)
    sideways = (last - first)[::-1] * [1, -1] / math.dist(start, end) * 66 * (twin - (twins - 1) / 2)
    return _handles(first, (2 * first + last) / 3 + sideways, (first + 2 * last) / 3 + sideways, last)


def _along(handles: ControlPoints, t: float) -> Point:
    x, y = np.array([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3]) @ np.array(handles)
    return float(x), float(y)


def draw_graph(canvas: Canvas, matroid: Graphic, roomy: bool) -> Backdrop:
    names, given, box = list(matroid.vertices), canvas.instance.positions.get("vertices", {}), _box(roomy)
    placed = [given[name] for name in names] if given.keys() >= {*names} else _ring(matroid)
    at = dict(zip(names, box.inset(*((48, 50, 22) if roomy else (60, 44, 22))).fit(placed), strict=True))
    widths = {name: min(WIDEST_VERTEX, max(24, text_width(name) + 10)) for name in names}
    nodes = [pill(at[name], widths[name], 13) for name in names]
    room, sites, curves = LabelPlacer(box, nodes), [], []
    total, seen = Counter(map(frozenset, matroid.edges)), Counter[frozenset[str]]()
    for x, edge in enumerate(matroid.edges):
        start, end = (at[name] for name in sorted(edge))
        curves.append(_edge(start, end, seen[frozenset(edge)], total[frozenset(edge)], box))
        seen[frozenset(edge)] += 1
        canvas.edge(x, [curve_path(curves[-1])])
        spots = [_along(curves[-1], t) for t in (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)]
        room.nodes.append(room.best(spots, chip_width(canvas.instance.elements[x]) + 8, CHIP_HEIGHT / 2 + 4))
        sites.append(room.nodes[-1][:2])
    canvas.front.append(tag("g", (_vertex(name, at[name], widths[name]) for name in names)))
    return Backdrop((box.width, box.height), tuple(sites), tuple(nodes), tuple(curves))


def coordinates(matroid: Vectors) -> list[str]:
    def shown(entry: Fraction) -> str:
        return str(entry) if matroid.prime or len(str(float(entry))) > 6 else num(float(entry))

    return ["(" + ", ".join(map(shown, vector)) + ")" for vector in matroid.vectors]


def has_arrows(matroid: Vectors) -> bool:
    return not matroid.prime and 0 < matroid.n <= 7 and len(matroid.vectors[0]) in (2, 3)


def draw_arrows(canvas: Canvas, matroid: Vectors, roomy: bool) -> Backdrop:
    vectors, box = np.array(matroid.vectors, dtype=float), _box(roomy)
    axes = np.array([[1, -0.3], [-0.9, -0.45], [0, 1]]) if vectors.shape[1] == 3 else np.eye(2)
    reach = float(np.abs(vectors).max()) or 1.0
    flat = np.vstack([[0, 0], axes * reach, vectors @ axes, vectors[:, :2] @ axes[:2]])
    origin, *spots = box.inset(120, 44, 44).fit(flat.tolist())
    tips, feet = spots[len(axes) : len(axes) + matroid.n], spots[-matroid.n :]
    guides = [line(origin, end) for end in spots[: len(axes)]] + [line(a, b) for a, b in zip(tips, feet, strict=True)]
    canvas.back.append(tag("path", d=" ".join(guides), cls="guide"))
    curves = tuple(_handles(*np.linspace(origin, tip, 4)) for tip in tips)
    room, sites = LabelPlacer(box, (disc(tip, 5) for tip in tips)), []
    for handles in curves:
        room.add_line(np.array(handles))
    for x, tip in enumerate(tips):
        angle = math.atan2(tip[1] - origin[1], tip[0] - origin[0])
        barbs = [(tip[0] - 11 * math.cos(angle + t), tip[1] - 11 * math.sin(angle + t)) for t in (-0.4, 0.4)]
        canvas.edge(x, [line(origin, tip), *(line(tip, barb) for barb in barbs)])
        width, ahead = chip_width(canvas.instance.elements[x]), (tip[0] + math.cos(angle), tip[1] + math.sin(angle))
        beside = [
            spot
            for gap in (3, 24, 48)
            for spot in _outwards(positions_around(disc(tip, 5), width, 15, gap), tip, ahead)
        ]
        room.nodes.append(room.best(beside, width, CHIP_HEIGHT / 2))
        sites.append(site := room.nodes[-1][:2])
        room.texts.append(pill((site[0], site[1] - (CHIP_HEIGHT + MARK_HEIGHT) / 2), 40, 8))
    notes = []
    for chip, text in zip(room.nodes[matroid.n :], coordinates(matroid), strict=True):
        canvas.caption(text, room.write(positions_around(chip, text_width(text)), text_width(text)))
        notes.append(room.texts[-1])
    return Backdrop((box.width, box.height), tuple(sites), tuple(notes), curves)


def _outwards(spots: list[Point], tip: Point, ahead: Point) -> list[Point]:
    """Those that lie most nearly in the arrow's direction first."""
    return sorted(spots, key=lambda spot: math.dist(spot, ahead) - math.dist(spot, tip))


def draw_slots(canvas: Canvas, matroid: Transversal, sites: Sequence[Point], width: float) -> None:
    """Above the elements, with the matching that seats the chosen ones."""
    level, names = sites[0][1] - CHIP_HEIGHT / 2 - MARK_HEIGHT - SLOTS_HEIGHT + 14, matroid.slot_names
    slots = dict(zip(names, Box(0, 0, width, 0).columns(len(names)), strict=True))
    pairs = [(x, slot) for x in range(matroid.n) for slot in matroid.slots[x]]
    for index, (x, slot) in enumerate(pairs):
        start, end = (sites[x][0], sites[x][1] - CHIP_HEIGHT / 2), (slots[slot], level + 12)
        canvas.back.append(tag("path", d=line(start, end), cls="edge", k=f"M{index}"))
    widest = min(100, width / max(1, len(names)) - 6)
    canvas.front.append(tag("g", (_vertex(name, (across, level), widest) for name, across in slots.items())))

    def patch(view: PictureState) -> DomPatch:
        matched = {} if view.circuit else matroid.matching(view.attempted)
        out = {f"M{i}.data-s": view.state(x) if matched.get(x) == slot else "" for i, (x, slot) in enumerate(pairs)}
        return out | {f"M{i}.data-c": "1" if x in view.circuit else "" for i, (x, _) in enumerate(pairs)}

    canvas.patchers.append(patch)
