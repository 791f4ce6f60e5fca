"""Judging an instance for a challenge, and noticing when it is a copy of one of the app's own instances."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nols_core import Instance

from .challenges import CHALLENGES, Challenge, Verdict, best_known
from .goals import parse_goal
from .known_instances import find_original


@dataclass(frozen=True)
class ChallengeStatus:
    """A challenge's verdict on an instance, and what the instance was copied from."""

    verdict: Verdict
    #: Which of the app's own instances it is a copy of, or "". Only an instance that meets the target is looked up.
    original: str = ""


def challenge_status(instance: Instance, challenge: Challenge) -> ChallengeStatus:
    """Judges the instance. A copy fails an assignment's goal, but passes a built-in challenge, as released."""
    verdict = challenge.judge(instance)
    original = find_original(instance, challenge.score) if verdict.passed else ""
    if original and challenge.min_score is not None:
        reason = f"{verdict.reason} But it is the same as {original}, and the answer must be your own."
        verdict = replace(verdict, passed=False, reason=reason)
    return ChallengeStatus(verdict, original)


def linked_challenge_status(
    instance: Instance, slug: str, goal: str
) -> tuple[Challenge, ChallengeStatus, float | None]:
    """The challenge that a link names, the instance's status in it, and the best known score, if any."""
    if goal:
        challenge = parse_goal(goal).challenge
        return challenge, challenge_status(instance, challenge), None
    return CHALLENGES[slug], challenge_status(instance, CHALLENGES[slug]), best_known(slug)
