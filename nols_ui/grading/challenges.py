"""Challenges: build an instance that does something. Each has its own settings, and a score that must meet a target."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from nols_core import Instance, InstanceError, from_dict
from nols_core.errors import quoted, suggestion
from nols_core.objectives import ConcaveFeatures, Coverage, FacilityLocation, LogDet, unblended
from nols_core.search import FLOAT_SLACK
from nols_ui.common.algorithms import Variant
from nols_ui.common.assets import read_assets
from nols_ui.common.formatting import num

from .measures import GREEDY, NOLS, Measure, Measurement, RuleViolation

MAX_ELEMENTS = 12
MAX_POINTS = 200
#: A score is shown with at most this many decimal places.
MAX_PLACES = 9
RULES = "Runs start from nothing, with ε = 0.01 and c at the instance's curvature."


def column_count(instance: Instance) -> int:
    """How many points, clients, features or coordinates the objective has. 0 for other objectives."""
    f = unblended(instance.objective)
    if isinstance(f, Coverage | FacilityLocation | ConcaveFeatures):
        return f.width
    if isinstance(f, LogDet):
        return f.vectors.shape[1]
    return 0


def _format_beside(value: float, edge: float, min_places: int) -> str:
    """`value` with enough decimal places to write `edge` exactly, and to tell the two apart if they differ."""
    edge_places = next(k for k in range(min_places, MAX_PLACES + 1) if abs(round(edge, k) - edge) < 1e-8)
    for places in range(edge_places, MAX_PLACES + 1):
        if round(value, places) != round(edge, places):
            return f"{value:.{places}f}"
    return f"{value:.{edge_places}f}"


@dataclass(frozen=True)
class Verdict:
    """Whether an answer passes, and why. It has no score if it breaks a rule, or answers an exercise."""

    score: float | None
    passed: bool
    reason: str


@dataclass(frozen=True)
class Challenge:
    """A task to build an instance, with the function that scores one and the target for that score."""

    title: str
    task: str
    hint: str
    #: What the score is. To pass, it must be below the `target`.
    measure: str
    target: float
    score: Callable[[Instance], Measurement]
    max_elements: int = MAX_ELEMENTS
    #: Whether the score is shown as a percentage.
    is_share: bool = True
    #: What to call the score in a few words.
    label: str = "the share"
    #: If this is set, the score must instead lie between it and the `target`.
    min_score: float | None = None

    def format_score(self, score: float) -> str:
        """The score as text, with enough digits to show on which side of the target it lies."""
        edge = self.target
        if self.min_score is not None and score <= (self.min_score + self.target) / 2:
            edge = self.min_score
        if abs(score - edge) <= FLOAT_SLACK:
            score = edge
        if self.is_share:
            return _format_beside(100 * score, 100 * edge, min_places=1) + "%"
        return _format_beside(score, edge, min_places=3)

    @property
    def aim(self) -> str:
        """The passing scores in words, such as "below 55.0%"."""
        if self.min_score is None:
            return f"below {self.format_score(self.target)}"
        return f"between {self.format_score(self.min_score)} and {self.format_score(self.target)}"

    def passes(self, score: float) -> bool:
        """Whether the score meets the target. A rounding error does not decide it."""
        if self.min_score is None:
            return score < self.target - FLOAT_SLACK
        return self.min_score - FLOAT_SLACK <= score <= self.target + FLOAT_SLACK

    def size_error(self, elements: int, points: int = 0) -> str:
        """Why an instance of this size is too large, or "" if it is not."""
        if elements > self.max_elements:
            return f"It has {elements:,} elements, and this challenge allows {self.max_elements}."
        if points > MAX_POINTS:
            return f"It has {points:,} points or columns, and a challenge allows {MAX_POINTS}."
        return ""

    def judge(self, instance: Instance) -> Verdict:
        """Scores the instance, and says whether it passes."""
        if size_error := self.size_error(instance.n, column_count(instance)):
            return Verdict(None, False, size_error)
        try:
            score = self.score(instance)
        except RuleViolation as violation:
            return Verdict(None, False, str(violation))
        passed = self.passes(score.value)
        verb = "is" if passed else "is not"
        comparison = f"{self.label.capitalize()}, {self.format_score(score.value)}, {verb} {self.aim}."
        return Verdict(score.value, passed, f"{score.explanation} {comparison}")


def _distance_from_half(instance: Instance) -> Measurement:
    if instance.objective.share != 1:
        raise RuleViolation("It is a blend, which sets the curvature for you. Put Blend back to 1.")
    curvature = instance.objective.curvature
    return Measurement(round(abs(curvature - 0.5), 12), f"The curvature is {num(curvature, 4)}.")


_OF_OPTIMUM = "the share of the optimum"
#: From easy to hard, by the name in addresses and in `nols grade`. A released one keeps its rules.
CHALLENGES = {
    "half": Challenge(
        title="Half curved",
        task="Give the instance curvature ½. Leave Blend at 1, where it does nothing.",
        hint="One element must lose half of its value to the others, and none may lose more. Let two sets share a "
        "point, and give each a point of its own.",
        measure="the curvature's distance from ½",
        target=0.005,
        score=_distance_from_half,
        is_share=False,
        label="the distance from ½",
    ),
    "greedy-55": Challenge(
        title="Fool greedy",
        task="Hold greedy under 55% of the optimum.",
        hint="Let the first pick do two kinds of harm: it uses up its group, and it spoils the best set of another "
        "group.",
        measure=_OF_OPTIMUM,
        target=0.55,
        score=Measure("share", GREEDY),
    ),
    "lose": Challenge(
        title="Greedy's revenge",
        task="Make Algorithm 1 lose to greedy.",
        hint="At curvature 1, g pays 0.418 for a second cover. Offer one that is worth a little more to g than a fresh "
        "point, and no later swap that profits from it.",
        measure="Algorithm 1's share of greedy's f",
        target=1,
        score=Measure("greedy", NOLS),
        label="the share of greedy",
    ),
    "downhill": Challenge(
        title="Downhill",
        task="Force Algorithm 1 to make a swap that lowers f.",
        hint="Take three groups. Greedy on g should pick three sets that share one big point, and have more of their "
        "own. Add to the first one's group a set without the big point. It covers what the other two have alone, "
        "and the larger of two points that the first has alone. A first swap is known to keep as little as 80.9%, "
        "and a later one can fall further.",
        measure="f after the swap, as a share of before",
        target=1,
        score=Measure("fall", NOLS),
        label="the share of f kept",
    ),
    "gentle": Challenge(
        title="A gentle trap",
        task="At curvature ½ or less, hold greedy under 72% of the optimum.",
        hint="Take three groups or more, each with a set for greedy and, listed later, one that just ties with it. Let "
        "greedy's set cover half of the next group's other set. Rank 2 gets no lower than 75% at this curvature.",
        measure=_OF_OPTIMUM,
        target=0.72,
        score=Measure("share", GREEDY, max_curvature=0.5),
    ),
    "two-swaps": Challenge(
        title="Beat double swaps",
        task="Hold oblivious search under 57% of the optimum, although it may swap two elements at once.",
        hint="The lesson's chapter on bigger swaps has a trap with five valleys, which is not quite enough.",
        measure=_OF_OPTIMUM,
        target=0.57,
        score=Measure("share", Variant("oblivious", swap_size=2)),
    ),
    "nols-70": Challenge(
        title="Six against the theorem",
        task="With six elements at most, hold Algorithm 1 under 70% of the optimum.",
        hint="Start with three valleys, in which each hill covers the other two towns. How large can a village be "
        "before a swap raises g?",
        measure=_OF_OPTIMUM,
        target=0.7,
        score=Measure("share", NOLS),
        max_elements=6,
    ),
    "polished": Challenge(
        title="Past polishing",
        task="Hold Algorithm 1 under 70% of the optimum, even after polish.",
        hint="Three groups are enough. Chain greedy's trap: let each group's other set repeat the pick of the group "
        "before it. Make each pick just large enough that the bonus for that repeat does not beat it.",
        measure=_OF_OPTIMUM,
        target=0.7,
        score=Measure("share", Variant("nols", polish=True)),
    ),
}


def find_challenge(name: str) -> str:
    """The slug of the challenge with this slug, number or title."""
    for number, (slug, challenge) in enumerate(CHALLENGES.items(), 1):
        if name.lower() in (slug, str(number), challenge.title.lower()):
            return slug
    known = ", ".join(CHALLENGES)
    raise InstanceError(f"Unknown challenge {quoted(name)}.{suggestion(name, CHALLENGES)} Known: {known}.")


@cache
def records() -> dict[str, Instance]:
    """The best known answers by their challenges' slugs, and a few other known ones. tools/records.py finds them."""
    return {name: from_dict(document) for name, document in json.loads(read_assets("grading/records.json")).items()}


def record_instance(slug: str) -> Instance:
    """The best known answer to a built-in challenge."""
    return records()[slug]


@cache
def best_known(slug: str) -> float:
    """The score of the best known answer to a built-in challenge."""
    return CHALLENGES[slug].score(record_instance(slug)).value
