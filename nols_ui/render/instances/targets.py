"""What the elements of an objective serve: points, clients or features. target_discs.py draws them as discs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from nols_core.analysis.landscape import g_minus_f_by_point
from nols_core.coefficients import Floats
from nols_core.formats.kinds import kind_of
from nols_core.formats.objective_kinds import OBJECTIVE_KINDS
from nols_core.instance import Instance
from nols_core.objectives import ConcaveFeatures, Coverage, FacilityLocation, Objective, unblended
from nols_core.sets import Bools, Set


@dataclass(frozen=True)
class Targets:
    """An objective as a sum over its targets, in one form for all kinds of objective."""

    names: Sequence[str]
    #: The most that each target can contribute to f, before any blend.
    max_values: Floats
    #: Whether an element (row) reaches a target (column).
    reach: Bools
    #: What each target contributes under a set. None for coverage, where that is all or nothing.
    partial_values: Callable[[Set], Floats] | None
    #: What g adds to f at each target, for a set and a c.
    g_bonus: Callable[[Set, float], Floats]
    #: For the legend: what the number in a disc is, and what the bonus rewards.
    number_meaning: str
    bonus_meaning: str
    #: Only for a blend: the fraction of its value that each target keeps, and what each element has to itself instead.
    kept_fractions: Floats | None = None
    private_values: Floats | None = None

    @property
    def scale(self) -> Floats:
        """The factor by which a blend multiplies each target's value; all ones without a blend."""
        return np.ones(len(self.names)) if self.kept_fractions is None else self.kept_fractions

    @property
    def is_unweighted(self) -> bool:
        """Whether these are points that each count 1."""
        return self.partial_values is None and bool((self.max_values == 1).all())

    def is_reached(self, members: Set) -> Bools:
        return np.asarray(self.reach[list(members)].any(axis=0))

    def values(self, members: Set) -> Floats:
        """What each target contributes to f under this set, before any blend."""
        if self.partial_values:
            return self.partial_values(members)
        return np.where(self.is_reached(members), self.max_values, 0.0)


def _coverage_targets(f: Coverage) -> Targets:
    return Targets(
        names=f.points,
        max_values=f.weights,
        reach=np.array([f.counts([x]) > 0 for x in range(f.n)], dtype=bool).reshape(f.n, f.width),
        partial_values=None,
        g_bonus=partial(g_minus_f_by_point, f),
        number_meaning="a point's weight",
        bonus_meaning="spare cover",
    )


def _facility_targets(f: FacilityLocation) -> Targets:
    def best_benefits(members: Set) -> Floats:
        return f.benefits[list(members)].max(axis=0, initial=0)

    return Targets(
        names=f.clients,
        max_values=best_benefits(tuple(range(f.n))),
        reach=f.benefits > 0,
        partial_values=best_benefits,
        g_bonus=partial(g_minus_f_by_point, f),
        number_meaning="what a client gets from its best site",
        bonus_meaning="spare sites",
    )


def _feature_targets(f: ConcaveFeatures) -> Targets:
    def feature_values(members: Set) -> Floats:
        return f.weights * f.shape(f.amounts[list(members)].sum(axis=0))

    return Targets(
        names=f.labels,
        max_values=feature_values(tuple(range(f.n))),
        reach=f.amounts > 0,
        partial_values=feature_values,
        g_bonus=partial(g_minus_f_by_point, f),
        number_meaning="what a feature yields",
        bonus_meaning="overlap",
    )


#: By the names of the core's `OBJECTIVE_KINDS`. A kind that is not here is drawn as a bar for each element.
_TARGET_READERS: dict[str, Callable[[Any], Targets]] = {
    "coverage": _coverage_targets,
    "facility_location": _facility_targets,
    "concave_features": _feature_targets,
}


def _target_reader(objective: Objective) -> Callable[[Any], Targets] | None:
    """The function that gives this objective's targets, or None if it has none."""
    return _TARGET_READERS.get(kind_of(unblended(objective), OBJECTIVE_KINDS) or "")


def has_targets(instance: Instance) -> bool:
    """Whether `read_targets` would find any. This is cheap even for a large instance."""
    return _target_reader(instance.objective) is not None


def read_targets(instance: Instance) -> Targets | None:
    """The objective's targets, if it has any. Only for a small instance: it builds a matrix of elements by targets."""
    f = unblended(instance.objective)
    read = _target_reader(f)
    if read is None:
        return None
    targets = read(f)
    share = instance.objective.share
    if share == 1:
        return targets
    # A target that only one element reaches is private already, and a blend leaves it as it is.
    is_shared = targets.reach.sum(axis=0) > 1
    values_alone = np.array([targets.values((x,)) for x in range(f.n)]).reshape(f.n, len(is_shared))
    private_values = (1 - share) * values_alone @ is_shared  # summed over the shared targets
    return replace(targets, kept_fractions=np.where(is_shared, share, 1.0), private_values=private_values)
