"""Finding room in a drawing: for nodes that must not touch, lines that must miss them, and labels.

Every shape is a level capsule: its middle's x and y, half the length of its straight part, and its radius.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from nols_core.coefficients import Floats

from .canvas import CHIP_HEIGHT, Box
from .primitives import Point

Capsule = tuple[float, float, float, float]
TEXT_RADIUS, LINE_CLEARANCE = 8.0, 5.0
_ALONG = np.linspace(0, 1, 41)[:, None]
_BEZIER = np.hstack([(1 - _ALONG) ** 3, 3 * _ALONG * (1 - _ALONG) ** 2, 3 * _ALONG**2 * (1 - _ALONG), _ALONG**3])
_OFFSETS = (0, 22, -22, 45, -45, 75, -75, 115, -115, 170, -170)
#: How far to the side each of a curve's two handles is pulled, the gentlest first.
_BENDS = np.array(sorted(((a, b) for a in _OFFSETS for b in _OFFSETS), key=lambda b: np.hypot(*b) + abs(b[0] - b[1])))


def disc(at: Sequence[float], radius: float) -> Capsule:
    return at[0], at[1], 0.0, radius


def pill(at: Sequence[float], width: float, radius: float = CHIP_HEIGHT / 2) -> Capsule:
    return at[0], at[1], max(0.0, width / 2 - radius), radius


def curve_path(handles: Iterable[Sequence[float]]) -> str:
    return "M{:.1f} {:.1f}C{:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f}".format(*(v for point in handles for v in point))


def _offsets(these: Floats, those: Floats) -> tuple[Floats, Floats, Floats]:
    """From each of `those` to each of `these`: across, down, and the gap between their outlines."""
    across, down = these[..., :1] - those[:, 0], these[..., 1:2] - those[:, 1]
    beyond = np.sign(across) * np.maximum(np.abs(across) - these[..., 2:3] - those[:, 2], 0)
    return beyond, down, np.hypot(beyond, down) - these[..., 3:] - those[:, 3]


def _overlap(these: Floats, those: Sequence[Capsule]) -> Floats:
    """How deep each of `these` lies in all of `those` together."""
    return np.maximum(-_offsets(these, np.array(those).reshape(-1, 4))[2], 0).sum(axis=-1)


def _beads(points: Floats, radius: float) -> Floats:
    """Points along a line, as small discs."""
    return np.concatenate([points, np.broadcast_to([0, radius], points.shape)], axis=-1)


def separate_shapes(shapes: Sequence[Capsule], box: Box) -> list[Point]:
    """Places in the box, near the shapes' own, at which they do not overlap as far as there is room."""
    moving = np.array(shapes, dtype=float).reshape(-1, 4)
    reach = np.column_stack([moving[:, 2] + moving[:, 3], moving[:, 3]])
    low, high = np.array([box.x, box.y]), np.array([box.x + box.width, box.y + box.height])
    turns = 2.4 * np.arange(len(moving))  # so that shapes in one place part in different directions
    moving[:, :2] += 0.01 * np.column_stack([np.cos(turns), np.sin(turns)])
    for _ in range(300):
        moving[:, :2] = moving[:, :2].clip(low + reach, high - reach)
        across, down, gaps = _offsets(moving, moving)
        np.fill_diagonal(gaps, 0)
        if gaps.min(initial=0) > -0.5:
            break
        across += 0.15 * (moving[:, :1] - moving[:, 0])
        push = 0.5 * np.maximum(-gaps, 0) / np.maximum(np.hypot(across, down), 1e-6)
        moving[:, :2] += np.column_stack([(push * across).sum(axis=1), (push * down).sum(axis=1)])
    return [(x, y) for x, y in moving[:, :2].clip(low + reach, high - reach).tolist()]


def spread_on_line(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Places on a line, in the order of the `wanted` ones and as near to them as things of these sizes can get."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    ends = np.cumsum([sizes[i] for i in order]).tolist()
    offsets = [end - sizes[i] / 2 for i, end in zip(order, ends, strict=True)]
    blocks: list[list[float]] = []  # things that touch move together, by the mean of their wishes
    for i, offset in zip(order, offsets, strict=True):
        blocks.append([wanted[i] - offset])
        while len(blocks) > 1 and sum(blocks[-2]) / len(blocks[-2]) > sum(blocks[-1]) / len(blocks[-1]):
            last = blocks.pop()
            blocks[-1] += last
    shifts = (max(low, min(sum(block) / len(block), high - sum(sizes))) for block in blocks for _ in block)
    places = {i: shift + offset for i, shift, offset in zip(order, shifts, offsets, strict=True)}
    return [places[i] for i in range(len(wanted))]


def positions_around(shape: Capsule, width: float, radius: float = TEXT_RADIUS, gap: float = 3) -> list[Point]:
    """Where something of this width can stand beside a shape: below, above, right, left, and then at its corners."""
    x, y, half, reach = shape
    straight, away = half + max(0.0, width / 2 - radius), reach + radius + gap
    sides = [(0, 1), (0, -1), (1, 0), (-1, 0), (0.7, 0.72), (-0.7, 0.72), (0.7, -0.72), (-0.7, -0.72)]
    sides += [(0.3, 0.96), (-0.3, 0.96), (0.3, -0.96), (-0.3, -0.96)]
    return [(x + across * away + straight * max(-1, min(1, across / 0.7)), y + down * away) for across, down in sides]


class LabelPlacer:
    """What a drawing holds so far. Each thing that is added goes where it is least in the way."""

    def __init__(self, box: Box, nodes: Iterable[Capsule] = ()) -> None:
        self.box, self.nodes = box, list(nodes)
        #: Text, and the places where text comes and goes.
        self.texts: list[Capsule] = []
        self._lines: list[Capsule] = []

    def add_line(self, handles: Floats) -> None:
        self._lines += map(tuple, _beads(_BEZIER @ handles, 3).tolist())

    def _outside(self, shapes: Floats) -> Floats:
        box, (x, y, half, radius) = self.box, np.moveaxis(shapes, -1, 0)
        across = np.abs(x - box.x - box.width / 2) + half + radius - box.width / 2
        down = np.abs(y - box.y - box.height / 2) + radius - box.height / 2
        return np.maximum(across, 0) + np.maximum(down, 0)

    def _others(self, *ends: int) -> list[Capsule]:
        return [node for number, node in enumerate(self.nodes) if number not in ends]

    def route(self, start: int, end: int) -> str:
        """A path between these two nodes that passes behind no other: straight, or as gently bent as it can be."""
        first, last = (np.array(self.nodes[number][:2]) for number in (start, end))
        sideways = (last - first)[::-1] * [1, -1] / max(float(np.hypot(*(last - first))), 1e-6)
        straight, others = np.linspace(first, last, 4), self._others(start, end)
        for bends in (_BENDS[:1], _BENDS):
            curves = straight + np.pad(bends, ((0, 0), (1, 1)))[:, :, None] * sideways
            beads = _beads(_BEZIER @ curves, LINE_CLEARANCE)
            cost = (_overlap(beads, others) + self._outside(beads)).sum(axis=1)
            if not cost.min():
                break
        self.add_line(best := curves[cost.argmin()])
        return curve_path(best.tolist())

    def blocked(self, start: int, ends: Floats) -> Floats:
        """For each of the `ends`, how much of the straight line to it from this node lies behind other nodes."""
        first = np.array(self.nodes[start][:2])
        points = first + _ALONG[::2] * (ends[:, None] - first)
        return _overlap(_beads(points, LINE_CLEARANCE), self._others(start)).sum(axis=1)

    def clash(self, shapes: Floats) -> Floats:
        """Hiding a node or a text is worse than lying on a line."""
        solid = _overlap(shapes, self.nodes) + 0.6 * _overlap(shapes, self.texts) + self._outside(shapes)
        return 10 * solid + _overlap(shapes, self._lines)

    def best(self, spots: Sequence[Point], width: float, radius: float) -> Capsule:
        """Of spots that are equally free, the first."""
        shapes = np.array([pill(spot, width, radius) for spot in spots])
        x, y, half, radius = shapes[(self.clash(shapes) + 1e-3 * np.arange(len(spots))).argmin()].tolist()
        return x, y, half, radius

    def write(self, spots: Sequence[Point], width: float) -> Point:
        self.texts.append(self.best(spots, width + 4, TEXT_RADIUS))
        return self.texts[-1][:2]
