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
#: What follows the version and the assignment: JSON in base64, and a checksum.
_PAYLOAD = re.compile(r"(?P<data>[\w-]*)\.(?P<checksum>[0-9a-f]{8})", re.ASCII)


@dataclass(frozen=True)
class HandIn:
    """The id that a student entered, and their answers."""

    student: str
    #: By the tasks' keys.
    answers: dict[str, str]


def read_hand_in(cell: str, assignment: str) -> HandIn:
    """The cell's last hand-in for this assignment, even if it was put into HTML or broken into lines."""
    text = "".join(plain_text(cell).split())
    starts = list(HAND_IN.finditer(text))
    if not starts:
        raise InstanceError(f"There is no hand-in in {quoted(plain_text(cell))}." if text else "Nothing was handed in.")
    for_assignment = [start for start in starts if start["assignment"] == assignment]
    if not for_assignment:
        raise InstanceError(f"This is a hand-in for {quoted(starts[0]['assignment'])}.")
    start = for_assignment[-1]
    if start["version"] != VERSION:
        raise InstanceError(f"The hand-in has version {start['version']}, but this release reads version {VERSION}.")
    damaged = InstanceError("The hand-in is damaged: part of it was cut off or changed. Ask for it again.")
    payload = _PAYLOAD.match(text, start.end())
    if not payload or int(payload["checksum"], 16) != hash32(start.group() + payload["data"]):
        raise damaged
    try:
        content = json.loads(base64.urlsafe_b64decode(payload["data"] + "=="))  # surplus padding is ignored
        student, answers = content["id"], content["answers"]
        if not all(isinstance(value, str) for value in (student, *answers.values())):
            raise damaged
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise damaged from None
    return HandIn(normalise_id(student), answers)
