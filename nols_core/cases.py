"""Problems in words, each checked against the theorem's assumptions by a search of one tiny example.

A counterexample shows that a problem fails. Finding none proves nothing about larger examples, so a case that passes
brings its own `reason`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from .errors import braces
from .formats.spot_checks import MatroidViolation, describe_matroid_violation, find_matroid_violation
from .objectives.table import TableObjective, Violation
from .sets import Set, all_subsets, plus

Names = frozenset[str]


@dataclass(frozen=True)
class Case:
    """An objective or a rule, described by `title`, with a tiny example of it on the elements `names`."""

    title: str
    names: tuple[str, ...]
    #: The objective's value, or whether the rule allows the set.
    oracle: Callable[[Names], float]
    #: The example's data, in a sentence.
    example: str
    #: Why every problem of this sort passes. Empty if the example fails.
    reason: str = ""

    def ask(self, members: Iterable[int]) -> float:
        """The oracle's answer for the elements at these positions."""
        return self.oracle(frozenset(self.names[x] for x in members))

    def label(self, members: Iterable[int]) -> str:
        return braces(self.names[x] for x in members)


class ObjectiveCase(Case):
    """A case that asks whether an objective is monotone and submodular."""

    def gain(self, members: Set, x: int) -> float:
        return self.ask(plus(members, x)) - self.ask(members)

    def failure(self) -> Violation | None:
        """The smallest counterexample to monotonicity or submodularity, if there is one."""
        values = [self.ask(np.flatnonzero(row)) for row in all_subsets(len(self.names))]
        return TableObjective(len(self.names), np.array(values, dtype=float)).violation()

    def verdict(self, subject: str = "It") -> str:
        """Whether it passes and why, in sentences that start with `subject`."""
        failure = self.failure()
        if failure is None:
            return f"{subject} is monotone and submodular. {self.reason}"
        before, x, y = failure
        if y is None:
            fall = f"from {self.ask(before):g} to {self.ask(plus(before, x)):g}"
            adding = f"Adding {self.names[x]} to {self.label(before)}"
            return f"{subject} is not monotone. {self.example} {adding} lowers f {fall}."
        early, late = (f"{self.gain(part, x):g} to {self.label(part)}" for part in (before, plus(before, y)))
        return f"{subject} is not submodular. {self.example} {self.names[x]} adds {early}, but {late}."


class RuleCase(Case):
    """A case that asks whether a rule for allowed sets is a matroid."""

    def failure(self) -> MatroidViolation | None:
        """A counterexample to the matroid axioms, if there is one."""
        return find_matroid_violation(len(self.names), lambda members: bool(self.ask(members)))

    def verdict(self, subject: str = "It") -> str:
        """Whether it passes and why, in sentences that start with `subject`."""
        if failure := self.failure():
            return f"{subject} is no matroid. {self.example} Then {describe_matroid_violation(failure, self.label)}"
        return f"{subject} is a matroid. {self.reason}"


def total(amounts: dict[str, float], chosen: Names) -> float:
    """The sum of the amounts of those chosen."""
    return sum(amounts[name] for name in chosen)


def best_of(scores: dict[str, tuple[int, int]], chosen: Names) -> list[int]:
    """For each of two tasks, the highest score among those chosen."""
    return [max((scores[name][task] for name in chosen), default=0) for task in range(2)]


def within_quotas(chosen: Names, *quotas: tuple[str, int]) -> bool:
    """Whether `chosen` keeps every quota. A quota is its members, separated by spaces, and how many are allowed."""
    return all(len(chosen & {*members.split()}) <= allowed for members, allowed in quotas)
