"""Places on the page, with one scale for both directions, so that a range is a disc."""

from __future__ import annotations

import math

import numpy as np

from nols_core.coefficients import Floats
from nols_core.formats.maps import Map

from .canvas import Box

WORTH_TURNING = 1.25


def _rotation(degrees: float) -> Floats:
    """Turns row vectors clockwise."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.array([[cos, -sin], [sin, cos]])


class Projection:
    def __init__(self, places: Map, box: Box, may_turn: bool = False) -> None:
        """If it `may_turn`, north gives way where that makes the map much larger."""
        flat = np.vstack([places.sites, places.points]) * places.stretch

        def scale_at(degrees: float) -> float:
            span = np.ptp(flat @ _rotation(degrees), axis=0)
            return 1 / (max(span[0] / box.width, span[1] / box.height) or (places.radius or 1) * 4 / box.height)

        best = max(range(-85, 90, 5), key=scale_at) if may_turn else 0
        self.turn = best if scale_at(best) > WORTH_TURNING * scale_at(0) else 0
        self.scale, turned = float(scale_at(self.turn)), flat @ _rotation(self.turn)
        self._matrix = places.stretch[:, None] * _rotation(self.turn) * [self.scale, -self.scale]
        middle = (turned.min(axis=0) + turned.max(axis=0)) / 2 * [self.scale, -self.scale]
        self._shift = [box.x + box.width / 2, box.y + box.height / 2] - middle
        self.sites, self.points = self.at(places.sites), self.at(places.points)
        #: The radius on the page, which stops growing once a disc would cover all of it. None without discs.
        self.reach = None
        if places.radius is not None and places.has_discs:
            self.reach = min(places.radius * self.scale, 3 * (box.width + box.height))

    def at(self, places: Floats) -> Floats:
        return places @ self._matrix + self._shift
