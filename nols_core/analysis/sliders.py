"""The instances behind a slider: one instance at each of several curvatures, or a map at each of several radii."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ..formats.maps import radii, radius_of, with_radius
from ..gallery import GALLERY, example
from ..instance import Instance, blend
from ..matroids import Partition
from ..objectives import Coverage
from .experiments import WORST_CASE_FAMILIES, Family, InstanceSource, curvature_grid, instance_and_start, max_curvature
from .worst_cases import MAX_HARDEST_RANK

#: The number of positions of a curvature slider, which makes steps of 5%.
CURVATURE_STOPS = 21
#: How `tight_instance` and `hardest_instance` name their instances.
_DESIGNED_NAME = re.compile(
    r"(?P<title>.+) \(c = (?P<c>0|1|0\.\d+|\d(?:\.\d+)?e-\d+), rank (?P<rank>\d{1,4})\)", re.ASCII
)


@dataclass(frozen=True)
class SliderRange:
    """The instance at each position, or stop, of a curvature slider. `levels` has the curvature at each stop.

    An ordinary instance is blended. A blend of a worst case would no longer be one, so for those `source` is their
    family, which builds the worst case for each curvature.
    """

    source: InstanceSource
    levels: tuple[float, ...]

    def at(self, stop: int) -> Instance:
        """The instance at this stop, counted from 0."""
        if isinstance(self.source, Instance):
            is_last = stop == len(self.levels) - 1
            return self.source if is_last else blend(self.source, stop / (CURVATURE_STOPS - 1))
        instance, _ = instance_and_start(self.source, 0, self.levels[stop])
        if self.source.kind == "tight" and _alike(instance, example("tight")):
            return example("tight")  # the gallery's copy, with its own name and notice
        return instance

    def nearest(self, level: float) -> int:
        """The stop whose level is closest to `level`."""
        return min(range(len(self.levels)), key=lambda stop: abs(self.levels[stop] - level))

    @property
    def top(self) -> Instance:
        """The instance at the last stop. It identifies the slider, since the instances at all stops lead to it."""
        return self.at(len(self.levels) - 1)


@dataclass(frozen=True)
class RadiusSlider(SliderRange):
    """The same for the radius of a map: `levels` has the radius at each stop."""

    def at(self, stop: int) -> Instance:
        assert isinstance(self.source, Instance)
        return with_radius(self.source, self.levels[stop])


def radius_slider(instance: Instance) -> SliderRange:
    """The radius slider of a map. For an instance without a radius, it has no stops."""
    return RadiusSlider(instance, () if radius_of(instance) is None else tuple(radii(instance)))


def curvature_slider(instance: Instance) -> SliderRange:
    """The curvature slider of an instance. If there is no curvature to lower, it has a single stop."""
    if family := _family_of(instance):
        return SliderRange(family, tuple(curvature_grid(CURVATURE_STOPS)))
    top = max_curvature(instance)
    levels = tuple(top * stop / (CURVATURE_STOPS - 1) for stop in range(CURVATURE_STOPS)) if top > 0 else (0.0,)
    return SliderRange(_without_blend(instance), levels)


def _without_blend(instance: Instance) -> Instance:
    """The instance that this is a blend of: the gallery's own, with its notice, if it is one of those."""
    if instance.document is None or "blend" not in instance.document["objective"]:
        return instance if instance.objective.share == 1 else blend(instance, 1)
    plain, spec = blend(instance, 1), instance.document["objective"]
    for known in map(example, GALLERY):
        if known.elements == plain.elements and blend(known, 1) == plain:
            return known
    objective = {key: value for key, value in spec.items() if key != "blend"}
    return replace(plain, document=(plain.document or {}) | {"objective": objective})


def _alike(first: Instance, second: Instance) -> bool:
    """Whether two coverage instances have the same groups and sets, and weights that agree to five decimals.

    That is as close as can be expected of an instance that was rebuilt from the rounded c in a name.
    """
    f, other = first.objective, second.objective
    if not (isinstance(f, Coverage) and isinstance(other, Coverage) and f.width == other.width):
        return False
    if not (isinstance(first.matroid, Partition) and isinstance(second.matroid, Partition)):
        return False
    return (
        (first.elements, first.matroid.groups) == (second.elements, second.matroid.groups)
        and all(map(np.array_equal, f.covers, other.covers))
        and bool(np.allclose(f.weights, other.weights, rtol=0, atol=1e-5))
    )


def _family_of(instance: Instance) -> Family | None:
    """The family of worst cases that an instance belongs to, if any.

    Families coincide at some curvatures, so the instance's name decides. Its numbers must then match that family's.
    """
    if instance == example("tight"):
        return Family("tight", count=1, rank=instance.rank)
    named = _DESIGNED_NAME.fullmatch(instance.name)
    if named is None:
        return None
    kind = next((kind for kind, title in WORST_CASE_FAMILIES.items() if title == named["title"]), None)
    c, rank = float(named["c"]), int(named["rank"])
    if kind is None or instance.n != 2 * rank or c > 1:
        return None
    max_rank = instance.rank if kind == "tight" else MAX_HARDEST_RANK
    if not 2 <= rank <= max_rank:
        return None
    family = Family(kind, count=1, rank=rank)
    rebuilt, _ = instance_and_start(family, 0, c)
    return family if _alike(rebuilt, instance) else None
