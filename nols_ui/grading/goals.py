"""A challenge that a lecturer puts together: an algorithm, a measure, a range of targets, and limits."""

from __future__ import annotations

import json
import math
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

from nols_core import InstanceError, rho
from nols_core.algorithms import RECORDS
from nols_core.errors import number, quoted, suggestion, whole
from nols_core.guarantees import greedy_guarantee
from nols_core.search import DEFAULT_EPSILON
from nols_ui.common.algorithms import Variant
from nols_ui.common.formatting import num, plural
from nols_ui.views.player.ranking import COMPARED_ALGORITHMS

from .challenges import MAX_ELEMENTS, Challenge, best_known
from .measures import GREEDY, NOLS, Measure, describe_variant

MAX_TARGETS = 1000
MAX_SWAP_SIZE = 3
MIN_ELEMENTS = 3
#: No more of a link's goal is parsed than this.
MAX_TEXT_LENGTH = 1000
_GREEDY_MEASURE = "greedy"


class _Wording(NamedTuple):
    """How a challenge speaks of its score: in full, in a few words, and as a template for the task."""

    measure: str
    label: str
    task: str


_WORDING = {
    "share": _Wording("the share of the optimum", "the share", "{run} gets {aim} of the optimum"),
    "greedy": _Wording("the share of greedy's f", "the share of greedy", "{run} gets {aim} of greedy's f"),
    "fall": _Wording(
        "f after the swap, as a share of before", "the share of f kept", "{run}'s worst swap keeps {aim} of f"
    ),
}


@dataclass(frozen=True)
class Goal:
    """A challenge in an assignment.

    Its fields are the keys of a task in course.toml. Their names and order go into links and into each task's key, so
    they must not change.
    """

    algorithm: str
    measure: str
    #: A range of scores. It is cut into narrow targets of the given `width`, and each student gets one of those.
    target: tuple[float, float]
    width: float = 0.002
    polish: bool = False
    swap_size: int = 1
    elements: int = MAX_ELEMENTS
    curvature: float = 1.0

    @property
    def variant(self) -> Variant:
        """The algorithm with its options."""
        return Variant(self.algorithm, self.polish, self.swap_size)

    @property
    def target_count(self) -> int:
        """How many students' targets fit into the range."""
        return int((self.target[1] - self.target[0]) / self.width + 1e-6)

    def narrowed(self, index: int) -> Goal:
        """The goal with only one student's target, the one with this index."""
        low = self.target[0] + index * self.width
        return replace(self, target=(round(low, 9), round(low + self.width, 9)))

    def target_index(self, low: float) -> int:
        """The index of the student's target that starts at `low`."""
        return round((low - self.target[0]) / self.width)

    @property
    def text(self) -> str:
        """The goal as JSON for a link, which `parse_goal` reads."""
        return json.dumps(asdict(self), separators=(",", ":"))

    @property
    def challenge(self) -> Challenge:
        """The goal as a challenge that can judge an instance."""
        wording = _WORDING[self.measure]
        low, high = self.target
        score = Measure(self.measure, self.variant, self.curvature)
        bare = Challenge(
            "Challenge", "", "", wording.measure, high, score, self.elements, label=wording.label, min_score=low
        )
        limits = plural(self.elements, "element")
        if self.curvature < 1:
            limits += f" and curvature {num(self.curvature)}"
        wanted = wording.task.format(run=describe_variant(self.variant), aim=bare.aim)
        return replace(bare, task=f"With at most {limits}, build an instance on which {wanted}.")


def _one_of(values: Mapping[str, Any], key: str, known: Collection[str]) -> str:
    value = values.get(key)
    if not isinstance(value, str) or value not in known:
        found = "it is missing" if value is None else f"found {quoted(value)}"
        raise InstanceError(f"{key}: expected one of {', '.join(known)}, but {found}.{suggestion(value, known)}")
    return value


def _read_target(value: object) -> tuple[float, float]:
    if not isinstance(value, list) or len(value) != 2:
        raise InstanceError("target: give the range from which each student gets a target, as in [0.55, 0.75].")
    low, high = (round(number(end, "target", 0, 100), 6) for end in value)
    if high > 2:
        raise InstanceError("target: give shares as fractions, such as 0.55 for 55%.")
    return low, high


def _score_range(goal: Goal) -> tuple[float, float]:
    """The lowest and the highest score that the theorems leave open. For a fall, the lowest that is known."""
    variant = goal.variant
    c = goal.curvature
    if goal.measure == "fall":
        if variant != NOLS:
            raise InstanceError("measure: fall needs the algorithm nols, with single swaps and no polish.")
        return best_known("downhill"), math.inf
    climbs_g = RECORDS[variant.algorithm].potential
    guarantee = rho(c) / (1 + DEFAULT_EPSILON) if climbs_g else greedy_guarantee(c)
    if goal.measure != _GREEDY_MEASURE:
        return guarantee, 1
    if variant == GREEDY:
        raise InstanceError("measure: greedy always gets 100% of its own f. Choose another algorithm or measure.")
    lowest = guarantee if climbs_g else 1  # a search on f starts from greedy's plan
    return lowest, 1 + c


def _require_reachable(goal: Goal) -> None:
    """Refuses a target that no instance can meet. It does not notice one that only needs more elements."""
    low, high = goal.target
    min_score, max_score = _score_range(goal)
    if low < min_score - 1e-9:
        raise InstanceError(
            f"target: no instance is known with a score below {num(min_score, 7)}, so {low} is too low."
        )
    if high > max_score + 1e-9:
        raise InstanceError(f"target: no instance has a score above {num(max_score, 7)}, so {high} is too high.")


def read_goal(values: Mapping[str, Any]) -> Goal:
    """Checks a task of course.toml, and makes its goal. An error's message starts with the key at fault."""
    goal = Goal(
        algorithm=_one_of(values, "algorithm", COMPARED_ALGORITHMS),
        measure=_one_of(values, "measure", _WORDING),
        target=_read_target(values.get("target")),
        width=round(number(values.get("width", Goal.width), "width", 0.0001, 1), 6),
        polish=values.get("polish", False),
        swap_size=whole(values.get("swap_size", 1), "swap_size", 1, MAX_SWAP_SIZE),
        elements=whole(values.get("elements", MAX_ELEMENTS), "elements", MIN_ELEMENTS, MAX_ELEMENTS),
        curvature=number(values.get("curvature", 1), "curvature", 0.05, 1),
    )
    if not isinstance(goal.polish, bool):
        raise InstanceError(f"polish: expected true or false, found {quoted(goal.polish)}.")
    for option, default in (("polish", False), ("swap_size", 1)):
        if getattr(goal, option) != default and option not in RECORDS[goal.algorithm].options:
            raise InstanceError(f"{option}: the algorithm {goal.algorithm} has no such option.")
    if not 1 <= goal.target_count <= MAX_TARGETS:
        raise InstanceError(f"target: from its low end to its high end, it must hold 1 to {MAX_TARGETS} widths.")
    _require_reachable(goal)
    return goal


def parse_goal(text: str) -> Goal:
    """The goal in a link, as `Goal.text` wrote it."""
    try:
        values = json.loads(text[:MAX_TEXT_LENGTH])
        return read_goal(values if isinstance(values, dict) else {})
    except (ValueError, RecursionError):  # an InstanceError is one too
        raise InstanceError("The link's task is damaged. Open it from your assignment again.") from None
