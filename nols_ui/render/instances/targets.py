"""What the elements of an objective serve: points, clients or features. target_discs.py draws them as discs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from nols_core.analysis.landscape import spare_by_target
from nols_core.coefficients import Floats
from nols_core.formats.kinds import kind_of
from nols_core.formats.objective_kinds import OBJECTIVE_KINDS
from nols_core.objectives import ConcaveFeatures, Coverage, FacilityLocation, Objective, unblended
from nols_core.sets import Bools, Set


@dataclass(frozen=True)
class Targets:
    names: Sequence[str]
    worth: Floats  # the most that each can yield, before any blend
    reach: Bools  # elements by targets
    #: What each target yields under a set. None for coverage, where that is all or nothing.
    earned: Callable[[Set], Floats] | None
    #: What g adds to f at each target, for a set and a c.
    spare: Callable[[Set, float], Floats]
    #: What the number in a disc is, and what a ring around one pays for.
    legend: tuple[str, str]
    #: A blend, drawn exactly: the part of its worth that each target keeps, and what each element has to itself.
    kept: Floats | None = None
    own: Floats | None = None

    @property
    def scale(self) -> Floats:
        return np.ones(len(self.names)) if self.kept is None else self.kept

    def yields(self, members: Set) -> Floats:
        return self.earned(members) if self.earned else self.worth * self.reach[list(members)].any(axis=0)


def points_of(f: Coverage) -> Targets:
    return Targets(
        names=f.points,
        worth=f.weights,
        reach=np.array([f.counts([x]) > 0 for x in range(f.n)], dtype=bool).reshape(f.n, f.width),
        earned=None,
        spare=partial(spare_by_target, f),
        legend=("a point's weight", "spare cover"),
    )


def clients_of(f: FacilityLocation) -> Targets:
    def best(members: Set) -> Floats:
        return f.benefits[list(members)].max(axis=0, initial=0)

    return Targets(
        names=f.clients,
        worth=best(tuple(range(f.n))),
        reach=f.benefits > 0,
        earned=best,
        spare=partial(spare_by_target, f),
        legend=("what a client gets from its best site", "spare sites"),
    )


def features_of(f: ConcaveFeatures) -> Targets:
    def gathered(members: Set) -> Floats:
        return f.weights * f.shape(f.amounts[list(members)].sum(axis=0))

    return Targets(
        names=f.labels,
        worth=gathered(tuple(range(f.n))),
        reach=f.amounts > 0,
        earned=gathered,
        spare=partial(spare_by_target, f),
        legend=("what a feature yields", "overlap"),
    )


#: By the names of the core's `OBJECTIVE_KINDS`. A kind that is not here is drawn as a bar for each element.
TARGET_READERS: dict[str, Callable[[Any], Targets]] = {
    "coverage": points_of,
    "facility_location": clients_of,
    "concave_features": features_of,
}


def target_reader(objective: Objective) -> Callable[[Any], Targets] | None:
    """The function that gives this objective's targets, or None if it has none."""
    return TARGET_READERS.get(kind_of(unblended(objective), OBJECTIVE_KINDS) or "")
