"""Exercises on the theorem's assumptions: diminishing returns in a table, and a problem in words."""

from __future__ import annotations

import math
from collections import Counter
from itertools import combinations

import numpy as np

from ..cases import Names, ObjectiveCase, RuleCase, best_of, total, within_quotas
from ..errors import braces
from .base import Exercise

_PAIR, _TEAM = ("Ada", "Ben"), ("Ada", "Ben", "Cy")
_LANGUAGES = {"Ada": ["Welsh"], "Ben": ["Welsh", "Urdu"], "Cy": ["Urdu"]}
_MARKS = {"Ada": (8, 0), "Ben": (0, 6)}
_HOURS = {"Ada": 30.0, "Ben": 20.0, "Cy": 10.0}


def _languages(team: Names, speakers: int) -> int:
    """How many languages at least `speakers` members of the team speak."""
    return sum(count >= speakers for count in Counter(each for name in team for each in _LANGUAGES[name]).values())


OBJECTIVES = (
    ObjectiveCase(
        "the number of languages that someone in the team speaks",
        _TEAM,
        lambda team: _languages(team, 1),
        "",
        "It is coverage, with the languages as points.",
    ),
    ObjectiveCase(
        "the sum, over all tasks, of the best mark that a member has for that task",
        _PAIR,
        lambda team: sum(best_of(_MARKS, team)),
        "",
        "Each task takes the best of those chosen, and a sum of such objectives is one too.",
    ),
    ObjectiveCase(
        "the hours that the team offers, of which only the first 40 count",
        _TEAM,
        lambda team: min(40, total(_HOURS, team)),
        "",
        "A cap is a curve that never falls and never gets steeper, applied to a sum.",
    ),
    ObjectiveCase(
        "the logarithm of 1 plus the team's years of experience",
        _TEAM,
        lambda team: math.log1p(total(_HOURS, team)),
        "",
        "The logarithm never falls and never gets steeper, and it is applied to a sum.",
    ),
    ObjectiveCase(
        "the number of languages that at least two members speak",
        _PAIR,
        lambda team: _languages(team, 2),
        "Say that Ada and Ben share one language.",
    ),
    ObjectiveCase(
        "the number of pairs in the team who have worked together before",
        _PAIR,
        lambda team: len(team) == 2,
        "Say that Ada and Ben have.",
    ),
    ObjectiveCase(
        "the team's best mark in the task where that best mark is lowest",
        _PAIR,
        lambda team: min(best_of(_MARKS, team)),
        "Say that Ada has 8 and 0 in two tasks, and Ben 0 and 6.",
    ),
    ObjectiveCase(
        "the square of the hours that the team offers",
        _PAIR,
        lambda team: total(_HOURS, team) ** 2,
        "Say that Ada offers 30, and Ben 20.",
    ),
    ObjectiveCase(
        "10 for each language that someone speaks, less 1 for each member's desk",
        ("Ben", "Cy"),
        lambda team: 10 * _languages(team, 1) - len(team),
        "Say that Ben speaks two languages, and Cy one of those.",
    ),
    ObjectiveCase(
        "the number of friendships between a member and an applicant who is left out",
        _PAIR,
        lambda team: len(team) == 1,
        "Say that Ada and Ben are friends.",
    ),
)
RULES = (
    RuleCase("at most five people", _TEAM, lambda team: len(team) <= 5, "", "It is a single quota."),
    RuleCase(
        "at most two per department, with nobody in two departments",
        _TEAM,
        lambda team: within_quotas(team, ("Ada Ben Cy", 2)),
        "",
        "The quotas share nobody.",
    ),
    RuleCase(
        "at most one from each family, and at most two in all",
        _TEAM,
        lambda team: within_quotas(team, ("Ada Ben", 1), ("Ada Ben Cy", 2)),
        "",
        "The quotas share nobody, or lie one inside the other.",
    ),
    RuleCase(
        "each member must get a desk of their own, among the desks that they have asked for",
        _TEAM,
        lambda team: within_quotas(team, ("Ada Ben", 1)),
        "",
        "These are people who can all get a slot.",
    ),
    RuleCase(
        "the members' salaries must stay within a budget",
        _TEAM,
        lambda team: total(_HOURS, team) <= 30,
        "Say that the budget is 30, and Ada, Ben and Cy cost 30, 20 and 10.",
    ),
    RuleCase(
        "at most one from each school, and at most one born in each year",
        _TEAM,
        lambda team: within_quotas(team, ("Ada Ben", 1), ("Ada Cy", 1)),
        "Say that Ada shares her school with Ben, and her year with Cy, who share nothing.",
    ),
    RuleCase(
        "no two members may have quarrelled",
        _TEAM,
        lambda team: within_quotas(team, ("Ada Ben", 1), ("Ada Cy", 1)),
        "Say that only Ada has quarrelled, with Ben and with Cy.",
    ),
    RuleCase(
        "a trainee may join only together with their mentor",
        _PAIR,
        lambda team: "Ada" in team or "Ben" not in team,
        "Say that Ada is Ben's mentor.",
    ),
)
_COVERED = "It is covered"
_NOT_MONOTONE = "f is not monotone"
_NOT_SUBMODULAR = "f is not submodular"
_NO_MATROID = "The rule is no matroid"
VERDICTS = (_COVERED, _NOT_MONOTONE, _NOT_SUBMODULAR, _NO_MATROID)


def _verdict(objective: ObjectiveCase, rule: RuleCase) -> str | None:
    """The right one of VERDICTS. None if both the objective and the rule fail, as two answers would then be right."""
    violation = objective.failure()
    if violation is None:
        return _NO_MATROID if rule.failure() else _COVERED
    if rule.failure():
        return None
    return _NOT_MONOTONE if violation.y is None else _NOT_SUBMODULAR


def modelling(rng: np.random.Generator) -> Exercise:
    """Ask whether the theorem covers a problem in words. Each verdict is equally likely."""
    wanted = VERDICTS[rng.integers(len(VERDICTS))]
    while True:
        objective, rule = OBJECTIVES[rng.integers(len(OBJECTIVES))], RULES[rng.integers(len(RULES))]
        if _verdict(objective, rule) == wanted:
            break
    return Exercise(
        instance=None,
        members=(),
        question="You choose a team from many applicants. Does the theorem cover every problem of this sort? If not, "
        "which assumption can fail?",
        answer=wanted,
        explanation=f"{objective.verdict('The objective')} {rule.verdict('The rule')}",
        choices=VERDICTS,
        advice="Try two or three people. Can one lower f? Can one add more beside another than alone? Can one block "
        "two who fit together, or need another?",
        table=(("", "The problem"), ("Objective", objective.title), ("Rule", rule.title)),
    )


def returns(rng: np.random.Generator) -> Exercise:
    """Ask how large f of three elements can be, given its six other values.

    Those come from a coverage function, so some seventh value is sure to fit.
    """
    names = "abc"
    parts = [part for size in (1, 2, 3) for part in combinations(names, size)]
    weights = dict(zip(parts, rng.integers(1, 13, len(parts)).tolist(), strict=True))
    f = {part: sum(weight for holders, weight in weights.items() if {*holders} & {*part}) for part in parts[:-1]}

    def pair(x: str, y: str) -> int:
        return f[min(x, y), max(x, y)]

    limits = {(x, y, z): pair(x, y) + pair(x, z) - f[x,] for x, y, z in ("abc", "bac", "cab")}
    (x, y, z), answer = min(limits.items(), key=lambda limit: limit[1])
    why = (
        f"{z} adds {pair(x, z) - f[x,]} to {braces(x)}, so it adds at most that to {braces(sorted(x + y))}, which has "
        f"{pair(x, y)}. That makes {answer}. Every other comparison allows at least as much."
    )
    alone = "An element's value alone is a limit on its gain, but its gain beside one other is a tighter one."
    mistakes = (
        (max(f.values()), "That is the least that it can be, since f is monotone."),
        (sum(f[name,] for name in names), alone),
        *((pair(a, b) + f[c,], alone) for a, b, c in ("abc", "acb", "bca")),
        *((limit, "That is one limit, but another comparison gives a lower one.") for limit in limits.values()),
    )
    return Exercise(
        instance=None,
        members=(),
        question="This f is monotone and submodular. What is the largest value that f of all three can have?",
        answer=answer,
        explanation=why,
        tolerance=0.01,
        mistakes=mistakes,
        advice="What the third element adds to a pair is at most what it adds to either member of that pair.",
        table=(("Set", "f"), *((braces(part), str(value)) for part, value in f.items()), (braces(names), "?")),
    )
