"""A challenge that a lecturer puts together: an algorithm, a measure, a range of targets, and limits."""

from __future__ import annotations

import json
import math
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from nols_core import InstanceError, rho
from nols_core.algorithms import RECORDS
from nols_core.errors import number, quoted, suggestion, whole
from nols_core.search import DEFAULT_EPSILON
from nols_ui.common.algorithms import Variant
from nols_ui.common.formatting import num, plural
from nols_ui.views.player.ranking import COMPARED

from .challenges import MAX_ELEMENTS, Challenge, best_known
from .measures import GREEDY, NOLS, Measure, name_of

MAX_TARGETS, MAX_SWAPPED, FEWEST_ELEMENTS = 1000, 3, 3
_OF_GREEDY = "greedy"  # the measure, and not the algorithm
#: By the measure: what the score is, its short name, and the task.
_WORDS = {
    "share": ("the share of the optimum", "the share", "{run} gets {aim} of the optimum"),
    "greedy": ("the share of greedy's f", "the share of greedy", "{run} gets {aim} of greedy's f"),
    "fall": ("f after the swap, as a share of before", "the share of f kept", "{run}'s worst swap keeps {aim} of f"),
}


@dataclass(frozen=True)
class Goal:
    """Its fields are the keys of a task in course.toml."""

    algorithm: str
    measure: str
    #: It is cut into targets of this `width`, one for each student.
    target: tuple[float, float]
    width: float = 0.002
    polish: bool = False
    swap_size: int = 1
    elements: int = MAX_ELEMENTS
    curvature: float = 1.0

    @property
    def run(self) -> Variant:
        return Variant(self.algorithm, self.polish, self.swap_size)

    @property
    def targets(self) -> int:
        return int((self.target[1] - self.target[0]) / self.width + 1e-6)

    def narrowed(self, at: int) -> Goal:
        low = self.target[0] + at * self.width
        return replace(self, target=(round(low, 9), round(low + self.width, 9)))

    def place_of(self, low: float) -> int:
        """Of the target that starts there."""
        return round((low - self.target[0]) / self.width)

    @property
    def text(self) -> str:
        """For an address, from which `goal_in` reads it again."""
        return json.dumps(asdict(self), separators=(",", ":"))

    @property
    def challenge(self) -> Challenge:
        (measure, label, task), (least, target) = _WORDS[self.measure], self.target
        score = Measure(self.measure, self.run, self.curvature)
        bare = Challenge("Challenge", "", "", measure, target, score, self.elements, label=label, least=least)
        limits = plural(self.elements, "element")
        if self.curvature < 1:
            limits += f" and curvature {num(self.curvature)}"
        wanted = task.format(run=name_of(self.run), aim=bare.aim)
        return replace(bare, task=f"With at most {limits}, build an instance on which {wanted}.")


def _one_of(values: Mapping[str, Any], key: str, known: Collection[str]) -> str:
    value = values.get(key)
    if not isinstance(value, str) or value not in known:
        found = "it is missing" if value is None else f"found {quoted(value)}"
        raise InstanceError(f"{key}: expected one of {', '.join(known)}, but {found}.{suggestion(value, known)}")
    return value


def _target(value: object) -> tuple[float, float]:
    if not isinstance(value, list) or len(value) != 2:
        raise InstanceError("target: give the range from which each student gets a target, as in [0.55, 0.75].")
    low, high = (round(number(each, "target", 0, 100), 6) for each in value)
    if high > 2:
        raise InstanceError("target: give shares as fractions, such as 0.55 for 55%.")
    return low, high


def _reach(goal: Goal) -> tuple[float, float]:
    """The lowest and the highest score that the theorems leave open. For a fall, the lowest that is known."""
    run, c = goal.run, goal.curvature
    if goal.measure == "fall":
        if run != NOLS:
            raise InstanceError("measure: fall needs the algorithm nols, with single swaps and no polish.")
        return best_known("downhill"), math.inf
    climbs_g = RECORDS[run.algorithm].potential
    sure = rho(c) / (1 + DEFAULT_EPSILON) if climbs_g else 1 / (1 + c)
    if goal.measure != _OF_GREEDY:
        return sure, 1
    if run == GREEDY:
        raise InstanceError("measure: greedy always gets 100% of its own f. Choose another algorithm or measure.")
    return sure if climbs_g else 1, 1 + c  # a search on f starts from greedy's plan


def _require_reachable(goal: Goal) -> None:
    """Few elements can rule out more."""
    (low, high), (least, most) = goal.target, _reach(goal)
    if low < least - 1e-9:
        raise InstanceError(f"target: no instance is known with a score below {num(least, 7)}, so {low} is too low.")
    if high > most + 1e-9:
        raise InstanceError(f"target: no instance has a score above {num(most, 7)}, so {high} is too high.")


def read_goal(values: Mapping[str, Any]) -> Goal:
    """An error's message starts with the key at fault."""
    goal = Goal(
        algorithm=_one_of(values, "algorithm", COMPARED),
        measure=_one_of(values, "measure", _WORDS),
        target=_target(values.get("target")),
        width=round(number(values.get("width", Goal.width), "width", 0.0001, 1), 6),
        polish=values.get("polish", False),
        swap_size=whole(values.get("swap_size", 1), "swap_size", 1, MAX_SWAPPED),
        elements=whole(values.get("elements", MAX_ELEMENTS), "elements", FEWEST_ELEMENTS, MAX_ELEMENTS),
        curvature=number(values.get("curvature", 1), "curvature", 0.05, 1),
    )
    if not isinstance(goal.polish, bool):
        raise InstanceError(f"polish: expected true or false, found {quoted(goal.polish)}.")
    for option, usual in (("polish", False), ("swap_size", 1)):
        if getattr(goal, option) != usual and option not in RECORDS[goal.algorithm].options:
            raise InstanceError(f"{option}: the algorithm {goal.algorithm} has no such option.")
    if not 1 <= goal.targets <= MAX_TARGETS:
        raise InstanceError(f"target: from its low end to its high end, it must hold 1 to {MAX_TARGETS} widths.")
    _require_reachable(goal)
    return goal


def goal_in(text: str) -> Goal:
    try:
        values = json.loads(text[:1000])
        return read_goal(values if isinstance(values, dict) else {})
    except (ValueError, RecursionError):  # an InstanceError is one too
        raise InstanceError("The link's task is damaged. Open it from your assignment again.") from None
