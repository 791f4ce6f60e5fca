"""How an instance stands in a challenge: its verdict, and whether the app has supplied it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nols_core import Instance

from .challenges import CHALLENGES, Challenge, Verdict, best_known
from .goals import goal_in
from .known_instances import copied_from


@dataclass(frozen=True)
class ChallengeStatus:
    verdict: Verdict
    #: What it is a copy of. Only an instance that meets the target is looked up.
    supplier: str = ""


def challenge_status(instance: Instance, challenge: Challenge) -> ChallengeStatus:
    """The eight keep their released rules, under which a copy passes. A student's own target does not take one."""
    verdict = challenge.judge(instance)
    supplier = copied_from(instance, challenge.score) if verdict.passed else ""
    if supplier and challenge.least is not None:
        reason = f"{verdict.reason} But it is the same as {supplier}, and the answer must be your own."
        verdict = replace(verdict, passed=False, reason=reason)
    return ChallengeStatus(verdict, supplier)


def linked_challenge_status(
    instance: Instance, slug: str, goal: str
) -> tuple[Challenge, ChallengeStatus, float | None]:
    """The challenge that an address names, the instance's standing, and the best known score if there is one."""
    challenge = goal_in(goal).challenge if goal else CHALLENGES[slug]
    return challenge, challenge_status(instance, challenge), None if goal else best_known(slug)
