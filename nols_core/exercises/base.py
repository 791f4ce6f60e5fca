"""One exercise, which checks a reply and has a hint for a wrong one."""

from __future__ import annotations

from dataclasses import dataclass

from ..formats.fields import exact
from ..instance import Instance
from ..sets import Set


@dataclass(frozen=True)
class Exercise:
    """A question with its answer, about an `instance` or a `table`."""

    #: None if it has a `table` instead.
    instance: Instance | None
    #: The set to show as chosen.
    members: Set
    question: str
    answer: str | float
    explanation: str
    #: Empty if the answer is a number, which may then be off by `tolerance`.
    choices: tuple[str, ...] = ()
    tolerance: float = 0.0
    #: The answers that typical mistakes lead to, each with its hint.
    mistakes: tuple[tuple[str | float, str], ...] = ()
    #: The hint for any other wrong answer.
    advice: str = ""
    #: Data to show with the question. The first row is the header.
    table: tuple[tuple[str, ...], ...] = ()

    def _matches(self, reply: str, answer: str | float) -> bool:
        if isinstance(answer, str):
            return reply == answer
        typed = reply.replace(",", ".").replace(" ", "").replace("−", "-")
        return abs(float(exact(typed, "Your answer")) - answer) <= self.tolerance

    def check(self, reply: str) -> bool:
        """Whether the typed reply is right."""
        return self._matches(reply, self.answer)

    def hint(self, reply: str) -> str:
        """The hint for a wrong reply: that of the first typical mistake which it matches, or else `advice`."""
        return next((hint for answer, hint in self.mistakes if self._matches(reply, answer)), self.advice)
