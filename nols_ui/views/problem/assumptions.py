"""Problems that meet the theorem's assumptions, and ones that fail, each with its smallest counterexample."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

from nols_core.cases import ObjectiveCase, RuleCase, best_of, total, within_quotas
from nols_core.sets import Set, plus
from nols_ui.common.formatting import signed
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import figure_from_drawings, scene
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

from .allowed_sets import AllowedSets

AnyCase = TypeVar("AnyCase", bound=ObjectiveCase | RuleCase)
_SITES = "North", "South", "East"
#: How well a clinic at each site serves each of two villages.
_SERVICE = {"North": (9, 2), "South": (3, 7), "East": (5, 5)}
_SURVEY_ANSWERS = {"North": 9.0, "South": 7.0, "East": 9.0}

OBJECTIVES = (
    ObjectiveCase(
        "Clinics: add up how well each village's best one serves it",
        _SITES,
        lambda clinics: sum(best_of(_SERVICE, clinics)),
        "",
        "Each village takes the best of those chosen, and the villages are added up.",
    ),
    ObjectiveCase(
        "Shoes: the number of complete pairs",
        ("Left", "Right"),
        lambda shoes: 1 if len(shoes) == 2 else 0,
        "Take one left and one right shoe.",
    ),
    ObjectiveCase(
        "Masts: the homes reached, less what the masts cost",
        ("Beacon", "Mill"),
        lambda masts: (100 if masts else 0) - 10 * len(masts),
        "Let both reach the same 100 homes, and cost 10 each.",
    ),
    ObjectiveCase(
        "Surveys: the square root of the number of answers",
        _SITES,
        lambda surveys: math.sqrt(total(_SURVEY_ANSWERS, surveys)),
        "",
        "The root never falls and never gets steeper, and it is applied to a sum.",
    ),
    ObjectiveCase(
        "Clinics: how well the worst-served village is served",
        ("North", "South"),
        lambda clinics: min(9 if "North" in clinics else 0, 7 if "South" in clinics else 0),
        "Let North serve only one village, with 9, and South only the other, with 7.",
    ),
    ObjectiveCase(
        "Judges: the average experience of those chosen",
        ("Ann", "Bo"),
        lambda judges: total({"Ann": 2, "Bo": 10}, judges) / max(1, len(judges)),
        "Let Ann have 2 years, and Bo 10.",
    ),
    ObjectiveCase(
        "Smoke alarms: the chance that at least one rings",
        _SITES,
        lambda alarms: 1 - 0.4 ** len(alarms),
        "",
        "Each fire is a point, covered by the alarms that it would set off, and we average over the fires.",
    ),
)
RULES = (
    RuleCase(
        "One shop per town, and two per county",
        ("Quay", "Market", "Hilltop", "Ford"),
        lambda shops: within_quotas(shops, ("Quay Market", 1)) and len(shops) <= 2,
        "",
        "Each town lies inside one county. Here Quay and Market are in one town.",
    ),
    RuleCase(
        "Spend no more than a budget",
        ("Beacon", "Cliff", "Mill"),
        lambda masts: total({"Beacon": 2, "Cliff": 1, "Mill": 1}, masts) <= 2,
        "Let Beacon cost both of your 2 coins, and the others 1 each.",
    ),
    RuleCase(
        "One mast per district, and one per supplier",
        ("Beacon", "Cliff", "Mill"),
        lambda masts: within_quotas(masts, ("Beacon Cliff", 1), ("Beacon Mill", 1)),
        "Let Beacon share its district with Cliff, and its supplier with Mill.",
    ),
    RuleCase(
        "Volunteers who can each get a day of their own",
        ("Ann", "Bo", "Cal"),
        lambda people: len(people) <= 2,
        "",
        "They can all get a slot, if need be by moving others to another day. Here there are two days.",
    ),
    RuleCase(
        "No two stalls may be neighbours",
        ("Left", "Middle", "Right"),
        lambda stalls: within_quotas(stalls, ("Left Middle", 1), ("Middle Right", 1)),
        "Take three in a row.",
    ),
    RuleCase(
        "A pump only together with its generator",
        ("Pump", "Generator"),
        lambda parts: "Generator" in parts or "Pump" not in parts,
        "Take one of each.",
    ),
)


def _gain_bars(case: ObjectiveCase) -> Markup:
    """What one element adds to larger and larger sets. Where the case fails, those are its counterexample."""
    failure = case.failure()
    if failure:
        before, x, y = failure
        sets = [(), before] if y is None else [before, plus(before, y)]
    else:
        x = 0
        sets = [tuple(range(1, size + 1)) for size in range(len(case.names))]
    rows = []
    for members in sets:
        gain = case.gain(members, x)
        colour = "bad" if failure and members == sets[-1] else "f"
        title = f"{case.names[x]} adds to {case.label(members)}" if members else f"{case.names[x]} alone"
        rows.append(BarRow(title, [BarSegment(gain, colour)], signed(gain, 3)))
    return stacked_bars(rows)


def _allowed_sets(case: RuleCase) -> Markup:
    """The sets that the case's rule allows. Where it is no matroid, the counterexample is highlighted."""

    def name(members: Set) -> str:
        return " + ".join(case.names[x] for x in members) or "nothing"

    allowed = AllowedSets.under(case.ask, len(case.names))
    failure = case.failure()
    return allowed.html(name, failure or (), "Filled: the counterexample." if failure else "")


def _cases_figure(cases: Sequence[AnyCase], evidence: Callable[[AnyCase], Markup], question: str) -> str:
    """A button for each case, which shows its verdict and the `evidence`. State 0 only asks the `question`."""

    def draw(selected: AnyCase | None) -> Markup:
        buttons = (
            tag("button", case.title, type="button", data_go=state, aria_pressed=str(case is selected).lower())
            for state, case in enumerate(cases, 1)
        )
        options = tag("div", buttons, cls="options")
        if not selected:
            return scene([options, tag("p", "A small example will appear here.", cls="soft")], question)
        tone = "dependent" if selected.failure() else "end"
        return scene([options, evidence(selected)], selected.verdict(), tone=tone)

    drawings = [draw(None), *map(draw, cases)]
    failing_states = [state for state, case in enumerate(cases, 1) if case.failure()]
    description = tag("ul", (tag("li", f"{case.title}. {case.verdict()}") for case in cases))
    return figure_from_drawings(drawings, key_states=[0, 1, *failing_states[:2]], description=description)


def is_it_submodular_figure() -> str:
    """Everyday objectives, each with bars that show whether it is monotone and submodular."""
    return _cases_figure(OBJECTIVES, _gain_bars, "Is it monotone and submodular, whatever the numbers?")


def is_it_a_matroid_figure() -> str:
    """Everyday rules, each with the list of its allowed sets, which shows whether it is a matroid."""
    return _cases_figure(RULES, _allowed_sets, "Is it a matroid, whatever the details?")
