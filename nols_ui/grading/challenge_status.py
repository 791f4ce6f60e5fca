"""How an instance stands in a challenge: its verdict, and whether the app has supplied it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nols_core import Instance

from .challenges import CHALLENGES, Challenge, Verdict, best_known
from .goals import goal_in
from .known_instances import supplier_of


@dataclass(frozen=True)
class Standing:
    verdict: Verdict
    #: What it is a copy of. Only an instance that meets the target is looked up.
    supplier: str = ""


def standing(instance: Instance, challenge: Challenge) -> Standing:
    """The eight keep their released rules, under which a copy passes. A student's own target does not take one."""
    verdict = challenge.judge(instance)
    supplier = supplier_of(instance, challenge.score) if verdict.passed else ""
    if supplier and challenge.least is not None:
        reason = f"{verdict.reason} But it is the same as {supplier}, and the answer must be your own."
        verdict = replace(verdict, passed=False, reason=reason)
    return Standing(verdict, supplier)


def on_build(instance: Instance, slug: str, goal: str) -> tuple[Challenge, Standing, float | None]:
    """The challenge that an address names, the instance's standing, and the best known score if there is one."""
    challenge = goal_in(goal).challenge if goal else CHALLENGES[slug]
    return challenge, standing(instance, challenge), None if goal else best_known(slug)
