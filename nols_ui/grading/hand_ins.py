"""The one piece of text that a student hands in, as assignment.js writes it. docs/courses.md has the format."""

from __future__ import annotations

import base64
import json
import re
from dataclasses import dataclass

from nols_core import InstanceError
from nols_core.errors import quoted

from .assignments import hash32, normalise_id
from .cells import HAND_IN, plain_text

VERSION = "1"
_REST = re.compile(r"([\w-]*)\.([0-9a-f]{8})", re.ASCII)


@dataclass(frozen=True)
class HandIn:
    student: str
    #: By the tasks' keys.
    answers: dict[str, str]


def read_hand_in(cell: str, assignment: str) -> HandIn:
    """A form or a mail program may have put it into HTML, or broken it into lines."""
    text = "".join(plain_text(cell).split())
    starts = list(HAND_IN.finditer(text))
    if not starts:
        raise InstanceError(f"There is no hand-in in {quoted(plain_text(cell))}." if text else "Nothing was handed in.")
    start = next((each for each in reversed(starts) if each[2] == assignment), None)
    if not start:
        raise InstanceError(f"This is a hand-in for {quoted(starts[0][2])}.")
    if start[1] != VERSION:
        raise InstanceError(f"The hand-in has version {start[1]}, but this release reads version {VERSION}.")
    damaged = InstanceError("The hand-in is damaged: part of it was cut off or changed. Ask for it again.")
    rest = _REST.match(text, start.end())
    if not rest or int(rest[2], 16) != hash32(start[0] + rest[1]):
        raise damaged
    try:
        content = json.loads(base64.urlsafe_b64decode(rest[1] + "=="))
        student, answers = content["id"], content["answers"]
        if not all(isinstance(each, str) for each in (student, *answers.values())):
            raise damaged
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise damaged from None
    return HandIn(normalise_id(student), answers)
