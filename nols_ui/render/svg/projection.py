"""From a map's coordinates to a drawing's, with one scale for both directions, so that a site's range is a disc."""

from __future__ import annotations

import math

import numpy as np

from nols_core.coefficients import Floats
from nols_core.formats.maps import Map

from .geometry import Box

#: A map is rotated only if that makes it at least this many times as large.
MIN_ROTATION_GAIN = 1.25


def _rotation(degrees: float) -> Floats:
    """The matrix that rotates row vectors clockwise."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.array([[cos, -sin], [sin, cos]])


class Projection:
    """Fits a map's sites and points into a box."""

    def __init__(self, places: Map, box: Box, may_rotate: bool = False) -> None:
        """If it `may_rotate`, north need not be up where another direction makes the map much larger."""
        flat = np.vstack([places.sites, places.points]) * places.stretch

        def scale_at(degrees: float) -> float:
            width, height = np.ptp(flat @ _rotation(degrees), axis=0)
            units_per_pixel = max(width / box.width, height / box.height)
            if units_per_pixel == 0:  # everything is in one place, so show two diameters around it
                units_per_pixel = (places.radius or 1) * 4 / box.height
            return 1 / units_per_pixel

        best_angle = max(range(-85, 90, 5), key=scale_at) if may_rotate else 0
        #: The rotation in degrees, clockwise.
        self.angle = best_angle if scale_at(best_angle) > MIN_ROTATION_GAIN * scale_at(0) else 0
        self.scale = float(scale_at(self.angle))
        scale_and_flip = [self.scale, -self.scale]  # the drawing's y points down
        self._matrix = places.stretch[:, None] * _rotation(self.angle) * scale_and_flip
        rotated = flat @ _rotation(self.angle)
        middle = (rotated.min(axis=0) + rotated.max(axis=0)) / 2 * scale_and_flip
        self._shift = [box.x + box.width / 2, box.y + box.height / 2] - middle
        self.sites = self.at(places.sites)
        self.points = self.at(places.points)
        #: The radius of a site's range in the drawing, capped once it covers everything. None if ranges are no discs.
        self.radius = None
        if places.radius is not None and places.has_discs:
            self.radius = min(places.radius * self.scale, 3 * (box.width + box.height))

    def at(self, coordinates: Floats) -> Floats:
        """Where these coordinates of the map lie in the drawing."""
        return coordinates @ self._matrix + self._shift
