"""Challenges: build an instance that does something. Each has its own settings, and a score that must meet a target."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from nols_core import Instance, InstanceError, from_dict
from nols_core.errors import quoted, suggestion
from nols_core.objectives import ConcaveFeatures, Coverage, FacilityLocation, LogDet, unblended
from nols_core.search import TOLERANCE
from nols_ui.common.algorithms import Variant
from nols_ui.common.formatting import num
from nols_ui.common.markup import read_assets

from .measures import GREEDY, NOLS, Measure, Scored, Unscored

MAX_ELEMENTS, MAX_POINTS = 12, 200
RULES = "Runs start from nothing, with ε = 0.01 and c at the instance's curvature."


def column_count(instance: Instance) -> int:
    """The objective's points, clients, features or coordinates. Other objectives have none."""
    f = unblended(instance.objective)
    if isinstance(f, Coverage | FacilityLocation | ConcaveFeatures):
        return f.width
    if isinstance(f, LogDet):
        return f.vectors.shape[1]
    return 0


@dataclass(frozen=True)
class Verdict:
    score: float | None
    passed: bool
    reason: str


@dataclass(frozen=True)
class Challenge:
    title: str
    task: str
    hint: str
    #: What the score is. To pass, it must be below the `target`.
    measure: str
    target: float
    score: Callable[[Instance], Scored]
    most_elements: int = MAX_ELEMENTS
    is_share: bool = True
    #: What to call the score in a few words.
    label: str = "the share"
    #: With this, the score must instead lie between here and the `target`.
    least: float | None = None

    def shown(self, score: float) -> str:
        """With enough digits to be on the right side of the nearer edge of what passes."""
        edge = self.target if self.least is None or 2 * score > self.least + self.target else self.least
        if abs(score - edge) <= TOLERANCE:
            score = edge
        scale, unit, fewest = (100, "%", 1) if self.is_share else (1, "", 3)
        exact = next(k for k in range(fewest, 10) if abs(round(scale * edge, k) - scale * edge) < 1e-8)
        apart = (k for k in range(exact, 10) if round(scale * score, k) != round(scale * edge, k))
        return f"{scale * score:.{next(apart, exact)}f}{unit}"

    @property
    def aim(self) -> str:
        if self.least is None:
            return f"below {self.shown(self.target)}"
        return f"between {self.shown(self.least)} and {self.shown(self.target)}"

    def passes(self, score: float) -> bool:
        if self.least is None:
            return score < self.target - TOLERANCE
        return self.least - TOLERANCE <= score <= self.target + TOLERANCE

    def too_large(self, elements: int, points: int = 0) -> str:
        if elements > self.most_elements:
            return f"It has {elements:,} elements, and this challenge allows {self.most_elements}."
        if points > MAX_POINTS:
            return f"It has {points:,} points or columns, and a challenge allows {MAX_POINTS}."
        return ""

    def judge(self, instance: Instance) -> Verdict:
        try:
            if refusal := self.too_large(instance.n, column_count(instance)):
                raise Unscored(refusal)
            score, said = self.score(instance)
        except Unscored as unscored:
            return Verdict(None, False, str(unscored))
        passed = self.passes(score)
        against = f"{self.label.capitalize()}, {self.shown(score)}, is {'' if passed else 'not '}{self.aim}."
        return Verdict(score, passed, f"{said} {against}")


def _from_half(instance: Instance) -> Scored:
    if instance.objective.share != 1:
        raise Unscored("It is a blend, which sets the curvature for you. Put Blend back to 1.")
    curvature = instance.objective.curvature
    return round(abs(curvature - 0.5), 12), f"The curvature is {num(curvature, 4)}."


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
        score=_from_half,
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
        score=Measure("share", GREEDY, curvature=0.5),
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
        most_elements=6,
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
    """From tools/records.py: the best known answer by each challenge's slug, and a few others that are known."""
    return {name: from_dict(document) for name, document in json.loads(read_assets("grading/records.json")).items()}


def record_instance(slug: str) -> Instance:
    return records()[slug]


@cache
def best_known(slug: str) -> float:
    return CHALLENGES[slug].score(record_instance(slug))[0]
