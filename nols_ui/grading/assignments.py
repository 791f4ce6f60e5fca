"""Assignments and their tasks. A task has many variants, and a student's id picks one."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field

from nols_core.exercises import Exercise, exercise

from .goals import Goal
from .worksheets import EXERCISE_TITLES

#: How many variants an exercise has. The static site holds all of them, since it has no Python to make one.
EXERCISE_VARIANTS = 200


def normalise_id(typed: str) -> str:
    """A student's id without capitals, spaces, or the leading zeros that a spreadsheet would drop."""
    return re.sub(r"^0+(?=.)", "", "".join(unicodedata.normalize("NFKC", typed).lower().split()))


def hash32(text: str) -> int:
    """FNV-1a, with its high bits mixed into the low. answers.js has it too: plain http offers no SHA-256."""
    value = 0x811C9DC5
    for byte in text.encode(errors="replace"):
        value = ((value ^ byte) * 0x01000193) % 2**32
    value = ((value ^ (value >> 16)) * 0x85EBCA6B) % 2**32
    return value ^ (value >> 13)


@dataclass(frozen=True)
class Task:
    """One exercise or challenge of an assignment, in all its variants."""

    #: A kind of exercise, or a challenge.
    definition: str | Goal
    #: Students see the key, under which their answer is kept. They must not see the seed.
    key: str
    seed: int = field(repr=False)

    @classmethod
    def create(cls, definition: str | Goal, secret: str, assignment: str, repeats: int) -> Task:
        """A task with a key and a seed derived from the course's secret.

        `repeats` counts the equal tasks before it. Its position plays no part, so adding another task changes no
        numbers and loses no answer.
        """
        text = definition.text if isinstance(definition, Goal) else definition
        digest = hashlib.sha256(f"{secret}\n{assignment}\n{text}\n{repeats}".encode()).hexdigest()
        return cls(definition, digest[:8], int(digest[-15:], 16))

    @property
    def title(self) -> str:
        """The task's heading."""
        return "Challenge" if isinstance(self.definition, Goal) else EXERCISE_TITLES[self.definition]

    @property
    def variant_count(self) -> int:
        """How many variants there are."""
        return self.definition.target_count if isinstance(self.definition, Goal) else EXERCISE_VARIANTS

    def variant(self, index: int) -> Exercise | Goal:
        """The exercise with this variant's numbers, or the goal with this variant's target."""
        if isinstance(self.definition, Goal):
            return self.definition.narrowed(index)
        return exercise(self.definition, self.seed, index)

    def variant_index(self, goal_text: str, low: float) -> int | None:
        """The index of the variant that is this goal, or None. `low` is the low end of that goal's target."""
        if not isinstance(self.definition, Goal):
            return None
        index = self.definition.target_index(low)
        if index in range(self.variant_count) and self.definition.narrowed(index).text == goal_text:
            return index
        return None

    def variant_for(self, student: str) -> Exercise | Goal:
        """The variant that the student with this id gets. `variantFor` in answers.js must pick the same."""
        return self.variant(hash32(f"{self.key}:{normalise_id(student)}") % self.variant_count)


@dataclass(frozen=True)
class Assignment:
    """The tasks that a student hands in together, as course.toml declares them."""

    name: str
    title: str
    #: What the students are to enter as their id, such as "your student number".
    id_prompt: str
    tasks: tuple[Task, ...]
