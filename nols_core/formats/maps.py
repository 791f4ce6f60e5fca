"""Instances whose sites and points have places, and perhaps a radius within which a site covers a point."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..coefficients import Floats
from ..errors import InstanceError, number
from ..instance import Instance, to_dict
from ..objectives import Coverage, FacilityLocation, unblended
from .document import Document, from_dict
from .places import EARTH_KM, places_of, points_within

DEGREE_KM = EARTH_KM * math.pi / 180
#: Over more degrees than this, a flat map would bend a range visibly away from a disc.
FLAT_DEGREES = 3
#: Nearer to a pole than this latitude, it would too.
FLAT_LATITUDE = 70
RADIUS_STOPS = 12


@dataclass(frozen=True)
class Map:
    """The places of an instance's sites and points, a row each. On the globe they are longitude and latitude."""

    sites: Floats
    points: Floats
    #: None unless each site covers exactly the points within it.
    radius: float | None
    globe: bool

    @property
    def unit(self) -> str:
        """What follows a distance in a text."""
        return "\u00a0km" if self.globe else ""

    @property
    def stretch(self) -> Floats:
        """The factors for east and north that project places onto a plane with the radius's unit."""
        if not self.globe:
            return np.ones(2)
        middle = (self.points[:, 1].min() + self.points[:, 1].max()) / 2 if len(self.points) else 0.0
        return DEGREE_KM * np.array([max(0.1, math.cos(math.radians(middle))), 1.0])

    @property
    def has_discs(self) -> bool:
        """Whether the ranges are discs on that plane, as closely as a picture shows."""
        if self.radius is None:
            return False
        if not self.globe:
            return True
        places = np.vstack([self.sites, self.points])
        span = np.ptp(places, axis=0).max() + 2 * self.radius / DEGREE_KM
        return bool(span <= FLAT_DEGREES and np.abs(places[:, 1]).max() < FLAT_LATITUDE)


def _true_radius(spec: Document, f: Coverage, sites: Floats, points: Floats, globe: bool) -> float | None:
    """The document's radius if it agrees with the covers, apart from points on a rim. If not, the covers win."""
    try:
        radius = number(spec.get("radius"), "objective.radius")
        inner, outer = (points_within(sites, points, radius * scale, globe) for scale in (1 - 1e-9, 1 + 1e-9))
    except InstanceError:
        return None
    for surely_in, covered, maybe_in in zip(inner, f.covers, outer, strict=True):
        if not set(surely_in.tolist()) <= set(covered.tolist()) <= set(maybe_in.tolist()):
            return None
    return radius


@lru_cache(maxsize=8)
def map_of(instance: Instance) -> Map | None:
    """The instance's map, or None unless every site and every point has a place."""
    f = unblended(instance.objective)
    if not isinstance(f, Coverage | FacilityLocation) or not instance.n or instance.document is None:
        return None
    layers = {"elements": instance.elements, "points": f.points if isinstance(f, Coverage) else f.clients}
    if not all(instance.positions.get(layer, {}).keys() >= {*names} for layer, names in layers.items()):
        return None
    sites, points = (places_of(names, instance.positions, layer) for layer, names in layers.items())
    spec = instance.document["objective"]
    globe = spec.get("globe") is True
    radius = _true_radius(spec, f, sites, points, globe) if isinstance(f, Coverage) else None
    return Map(sites, points, radius, globe)


def radius_of(instance: Instance) -> float | None:
    """The radius within which each site covers exactly its points, if the instance has one."""
    if instance.document is None or "radius" not in instance.document["objective"]:
        return None
    found = map_of(instance)
    return found.radius if found else None


def with_radius(instance: Instance, radius: float) -> Instance:
    """The same map with another radius."""
    old_radius = radius_of(instance)
    if old_radius is None:
        raise InstanceError("radius: this instance is not a map with a radius.")
    radius = number(radius, "radius")
    if radius == old_radius:
        return instance
    document = to_dict(instance)
    document["objective"] |= {
        "radius": int(radius) if radius.is_integer() and radius < 2**53 else radius,
        "covers": None,
    }
    return from_dict(document)


def _thinned(places: Floats, limit: int = 200) -> Floats:
    """Evenly spaced rows, at most `limit` of them."""
    return places[:: 1 + len(places) // limit]


def radii(instance: Instance) -> list[float]:
    """Round radii for a slider, up to about where a site reaches twice its share of the points.

    They ignore the present radius, so that every stop leads to the same slider.
    """
    found = map_of(instance)
    assert found
    sites, points = _thinned(found.sites) * found.stretch, _thinned(found.points) * found.stretch
    apart = np.linalg.norm(sites[:, None] - points, axis=2)
    apart = apart[apart > 0]
    wanted = float(np.quantile(apart, 2 / max(3, instance.rank)) if len(apart) else 1) / RADIUS_STOPS
    power = 10.0 ** math.floor(math.log10(wanted))
    step = power * max(digit for digit in (1, 2, 2.5, 5) if digit * power <= wanted * (1 + 1e-9))
    return [float(f"{step * (stop + 1):.6g}") for stop in range(RADIUS_STOPS)]


def outlines_of(instance: Instance) -> dict[str, list[Floats]]:
    """Named regions, each a list of polygons. They only decorate, so whatever is malformed is passed over."""
    outlines = ((instance.document or {}).get("positions") or {}).get("outlines")
    if not isinstance(outlines, dict):
        return {}
    found = {}
    for name, rings in outlines.items():
        try:
            polygons = [np.array(ring, dtype=float) for ring in rings]
        except (TypeError, ValueError):
            continue
        if polygons and all(p.ndim == 2 and p.shape[1] == 2 and (np.abs(p) <= 1e100).all() for p in polygons):
            found[name] = polygons
    return found
