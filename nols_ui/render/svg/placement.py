"""Placing nodes, lines and labels in a drawing so that they overlap as little as possible.

Every shape is approximated by a `Capsule`. An array of shapes has a capsule's four numbers along its last axis.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from nols_core.coefficients import Floats

from .canvas import CHIP_HEIGHT
from .geometry import Box, curve_path
from .primitives import Point

#: Half the height of a line of text.
TEXT_RADIUS = 8.0
#: The distance that a line keeps from the nodes that it passes.
LINE_CLEARANCE = 5.0
#: Half the width of a line, as labels see it.
_LINE_RADIUS = 3
_MAX_SEPARATION_STEPS = 300
_GOLDEN_ANGLE = 2.4

#: The parameters at which a line is sampled, and the matrix that turns four control points into those samples.
_T = np.linspace(0, 1, 41)[:, None]
_BEZIER = np.hstack([(1 - _T) ** 3, 3 * _T * (1 - _T) ** 2, 3 * _T**2 * (1 - _T), _T**3])
_BEND_OFFSETS = (0, 22, -22, 45, -45, 75, -75, 115, -115, 170, -170)
#: The ways to bend a line, the gentlest first: how far its two inner control points move to the side.
_BENDS = np.array(
    sorted(product(_BEND_OFFSETS, _BEND_OFFSETS), key=lambda bend: np.hypot(*bend) + abs(bend[0] - bend[1]))
)

_DIAGONAL_X = 0.7
#: The directions in which a label may stand, the preferred first: below, above, right, left, and then in between.
_DIRECTIONS = [
    *[(0, 1), (0, -1), (1, 0), (-1, 0)],
    *[(_DIAGONAL_X, 0.72), (-_DIAGONAL_X, 0.72), (_DIAGONAL_X, -0.72), (-_DIAGONAL_X, -0.72)],
    *[(0.3, 0.96), (-0.3, 0.96), (0.3, -0.96), (-0.3, -0.96)],
]


class Capsule(NamedTuple):
    """A horizontal bar with round ends: all points within `radius` of a segment whose middle is (x, y)."""

    x: float
    y: float
    #: Half the length of the segment.
    half_length: float
    radius: float

    @property
    def centre(self) -> Point:
        return self.x, self.y


def disc(at: Sequence[float], radius: float) -> Capsule:
    return Capsule(at[0], at[1], 0.0, radius)


def pill(at: Sequence[float], width: float, radius: float = CHIP_HEIGHT / 2) -> Capsule:
    """A capsule of this total width. By default it is as tall as a chip."""
    return Capsule(at[0], at[1], max(0.0, width / 2 - radius), radius)


def perpendicular(vector: Floats) -> Floats:
    """The vector, rotated by a right angle."""
    return np.array([vector[1], -vector[0]])


def _as_array(shapes: Sequence[Capsule]) -> Floats:
    return np.array([tuple(shape) for shape in shapes], dtype=float).reshape(-1, 4)  # plain tuples convert faster


def _distances(shapes: Floats, obstacles: Floats) -> tuple[Floats, Floats, Floats]:
    """For each shape and each obstacle: dx and dy between their segments, and the gap between their outlines."""
    x, y, half_length, radius = (shapes[..., column, None] for column in range(4))
    other_x, other_y, other_half_length, other_radius = obstacles.T
    between_centres = x - other_x
    dx = np.sign(between_centres) * np.maximum(np.abs(between_centres) - half_length - other_half_length, 0)
    dy = y - other_y
    return dx, dy, np.hypot(dx, dy) - radius - other_radius


def _overlap(shapes: Floats, obstacles: Floats) -> Floats:
    """How deep each shape lies in the obstacles, summed over them."""
    _, _, gaps = _distances(shapes, obstacles)
    return np.maximum(-gaps, 0).sum(axis=-1)


def _discs_at(points: Floats, radius: float) -> Floats:
    """A disc around each point. Lines are approximated by discs along them."""
    return np.concatenate([points, np.broadcast_to([0, radius], points.shape)], axis=-1)


def separate_shapes(shapes: Sequence[Capsule], box: Box) -> list[Point]:
    """New centres in the box, found by pushing overlapping shapes apart. In too small a box, some overlap remains."""
    moving = _as_array(shapes)
    centres = moving[:, :2]  # a view, so that changing it moves the shapes
    x, _, half_length, radius = moving.T
    half_sizes = np.column_stack([half_length + radius, radius])
    low = np.array([box.x, box.y]) + half_sizes
    high = np.array([box.right, box.bottom]) - half_sizes
    angles = _GOLDEN_ANGLE * np.arange(len(moving))  # so that shapes in one place part in different directions
    centres += 0.01 * np.column_stack([np.cos(angles), np.sin(angles)])
    for _ in range(_MAX_SEPARATION_STEPS):
        centres[:] = centres.clip(low, high)
        dx, dy, gaps = _distances(moving, moving)
        np.fill_diagonal(gaps, 0)
        if gaps.min(initial=0) > -0.5:
            break
        dx += 0.15 * (x[:, None] - x)  # shapes that lie one above the other also slide apart
        push = 0.5 * np.maximum(-gaps, 0) / np.maximum(np.hypot(dx, dy), 1e-6)
        centres += np.column_stack([(push * dx).sum(axis=1), (push * dy).sum(axis=1)])
    return [(centre[0], centre[1]) for centre in centres.clip(low, high).tolist()]


def spread_on_line(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Centres between `low` and `high` for items of these sizes, in order and as near as possible to the `wanted` ones.

    The items are first packed tightly, and then shifted. Items that would collide form a block, which shifts by the
    mean of what its items want. This is isotonic regression by pooling adjacent violators.
    """

    def mean(shifts: list[float]) -> float:
        return sum(shifts) / len(shifts)

    order = sorted(range(len(wanted)), key=lambda i: wanted[i])
    ends = np.cumsum([sizes[i] for i in order]).tolist()
    packed = {i: end - sizes[i] / 2 for i, end in zip(order, ends, strict=True)}
    blocks: list[list[float]] = []
    for i in order:
        blocks.append([wanted[i] - packed[i]])
        while len(blocks) > 1 and mean(blocks[-2]) > mean(blocks[-1]):
            last = blocks.pop()
            blocks[-1] += last
    max_shift = high - sum(sizes)
    shifts = []
    for block in blocks:
        shifts += [max(low, min(mean(block), max_shift))] * len(block)
    shift_by_item = dict(zip(order, shifts, strict=True))
    return [shift_by_item[i] + packed[i] for i in range(len(wanted))]


def positions_around(shape: Capsule, width: float, radius: float = TEXT_RADIUS, gap: float = 3) -> list[Point]:
    """The centres at which a pill of this width and radius can stand beside a shape, the preferred first."""
    half_lengths = shape.half_length + max(0.0, width / 2 - radius)
    distance = shape.radius + radius + gap
    positions = []
    for dx, dy in _DIRECTIONS:
        slide = max(-1, min(1, dx / _DIAGONAL_X))  # from the diagonals outwards, the two stand end to end
        positions.append((shape.x + dx * distance + half_lengths * slide, shape.y + dy * distance))
    return positions


class LabelPlacer:
    """Keeps the nodes, texts and lines of a drawing, and finds where a new one would overlap them least."""

    def __init__(self, box: Box, nodes: Iterable[Capsule] = ()) -> None:
        self.box = box
        self.nodes = list(nodes)
        #: Texts, and the space kept for texts that only some states show.
        self.texts: list[Capsule] = []
        self._line_discs: Floats = np.empty((0, 4))

    def add_line(self, control_points: Floats) -> None:
        """Record a cubic Bézier curve, which labels should avoid."""
        self._line_discs = np.vstack([self._line_discs, _discs_at(_BEZIER @ control_points, _LINE_RADIUS)])

    def _overhang(self, shapes: Floats) -> Floats:
        """How far each shape sticks out of the box."""
        box = self.box
        x, y, half_length, radius = np.moveaxis(shapes, -1, 0)
        horizontal = np.abs(x - box.x - box.width / 2) + half_length + radius - box.width / 2
        vertical = np.abs(y - box.y - box.height / 2) + radius - box.height / 2
        return np.maximum(horizontal, 0) + np.maximum(vertical, 0)

    def _nodes_except(self, *indices: int) -> Floats:
        return _as_array([node for index, node in enumerate(self.nodes) if index not in indices])

    def route(self, start: int, end: int) -> str:
        """Add a line between the nodes with these indices, bent only enough to miss the others. Returns its path."""
        first = np.array(self.nodes[start].centre)
        last = np.array(self.nodes[end].centre)
        sideways = perpendicular(last - first) / max(float(np.hypot(*(last - first))), 1e-6)
        straight = np.linspace(first, last, 4)
        obstacles = self._nodes_except(start, end)
        for bends in (_BENDS[:1], _BENDS):  # the straight line usually does, and is much cheaper to try alone
            offsets = np.pad(bends, ((0, 0), (1, 1)))  # the two ends stay
            curves = straight + offsets[:, :, None] * sideways
            discs = _discs_at(_BEZIER @ curves, LINE_CLEARANCE)
            costs = (_overlap(discs, obstacles) + self._overhang(discs)).sum(axis=1)
            if costs.min() == 0:
                break
        best = curves[costs.argmin()]
        self.add_line(best)
        return curve_path(best.tolist())

    def line_cost(self, start: int, ends: Floats) -> Floats:
        """For each of the `ends`, how much of the straight line to it from node `start` lies behind other nodes."""
        first = np.array(self.nodes[start].centre)
        points = first + _T[::2] * (ends[:, None] - first)
        return _overlap(_discs_at(points, LINE_CLEARANCE), self._nodes_except(start)).sum(axis=1)

    def overlap_cost(self, shapes: Floats) -> Floats:
        """How badly each shape would overlap the drawing. Hiding a node or a text is worse than lying on a line."""
        on_nodes = _overlap(shapes, _as_array(self.nodes))
        on_texts = _overlap(shapes, _as_array(self.texts))
        return 10 * (on_nodes + 0.6 * on_texts + self._overhang(shapes)) + _overlap(shapes, self._line_discs)

    def best_pill(self, candidates: Sequence[Point], width: float, radius: float) -> Capsule:
        """A pill of this size at the candidate where it overlaps least. Of equal candidates, the first wins."""
        shapes = _as_array([pill(candidate, width, radius) for candidate in candidates])
        tie_breaker = 1e-3 * np.arange(len(candidates))
        return Capsule(*shapes[(self.overlap_cost(shapes) + tie_breaker).argmin()].tolist())

    def place_text(self, candidates: Sequence[Point], width: float) -> Point:
        """Add a text of this width at the best of the candidates. Returns its centre."""
        shape = self.best_pill(candidates, width + 4, TEXT_RADIUS)
        self.texts.append(shape)
        return shape.centre
