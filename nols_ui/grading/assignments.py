"""An assignment's tasks, each in many variants, of which a student's id picks one. answers.js picks the same."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field

from nols_core.exercises import Exercise, exercise

from .goals import Goal
from .worksheets import TITLES

#: Of an exercise. The static site holds all of them, since it has no Python to make one.
VARIANTS = 200


def normalise_id(typed: str) -> str:
    """Capitals and spaces do not count, nor the leading zeros that a spreadsheet would drop."""
    return re.sub(r"^0+(?=.)", "", "".join(unicodedata.normalize("NFKC", typed).lower().split()))


def hash32(text: str) -> int:
    """FNV-1a, with its high half mixed into the low. A browser has no SHA-256 on plain http."""
    value = 0x811C9DC5
    for byte in text.encode(errors="replace"):
        value = (value ^ byte) * 0x01000193 % 2**32
    value = (value ^ value >> 16) * 0x85EBCA6B % 2**32
    return value ^ value >> 13


@dataclass(frozen=True)
class Task:
    #: A kind of exercise, or a challenge.
    what: str | Goal
    #: Students see the key, under which their answer is kept. They must not see the seed.
    key: str
    seed: int = field(repr=False)

    @classmethod
    def of(cls, what: str | Goal, secret: str, assignment: str, repeats: int) -> Task:
        """It does not depend on the task's place, so adding another task changes no numbers and loses no answer."""
        text = what.text if isinstance(what, Goal) else what
        digest = hashlib.sha256(f"{secret}\n{assignment}\n{text}\n{repeats}".encode()).hexdigest()
        return cls(what, digest[:8], int(digest[-15:], 16))

    @property
    def title(self) -> str:
        return "Challenge" if isinstance(self.what, Goal) else TITLES[self.what]

    @property
    def variants(self) -> int:
        return self.what.targets if isinstance(self.what, Goal) else VARIANTS

    def variant(self, at: int) -> Exercise | Goal:
        return self.what.narrowed(at) if isinstance(self.what, Goal) else exercise(self.what, self.seed, at)

    def variant_with(self, text: str, low: float) -> int | None:
        """The one whose goal has this text, if any. Its target starts at `low`."""
        if not isinstance(whole := self.what, Goal):
            return None
        at = whole.place_of(low)
        return at if at in range(self.variants) and whole.narrowed(at).text == text else None

    def set_for(self, student: str) -> Exercise | Goal:
        return self.variant(hash32(f"{self.key}:{normalise_id(student)}") % self.variants)


@dataclass(frozen=True)
class Assignment:
    name: str
    title: str
    #: What the students are to enter as their id.
    asks: str
    tasks: tuple[Task, ...]
