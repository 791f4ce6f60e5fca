"""An assignment as its students see it: on screen in all its variants, or on paper for one id."""

from __future__ import annotations

import json
from collections.abc import Callable
from urllib.parse import urlencode

from nols_core.exercises import Exercise
from nols_core.progress import tracked
from nols_ui.common.markup import Markup, join, tag
from nols_ui.views.player.sliders import compress

from .assignments import Assignment, Task
from .challenges import RULES
from .goals import Goal
from .worksheets import asked, figure_in_words, key_item, picture_of, sheet_item, sheet_page

ASSIGNMENT_STYLES = ("grading/assignment.css",)
_OWN = "An instance that the app supplies does not count."


def _exercise_form(key: str, task: Exercise) -> Markup:
    if task.choices:
        options = (tag("label", tag("input", type="radio", name=key, value=each), each) for each in task.choices)
        reply = tag("fieldset", tag("legend", "Your answer"), options)
    else:
        reply = tag("label", "Your answer", tag("input", type="text", name=key, autocomplete="off", data_number=""))
    words = tag("div", tag("p", asked(task)), reply, tag("p", role="status"))
    return tag("div", words, tag("div", picture_of(task), figure_in_words(task)), cls="sides")


def _challenge_form(key: str, goal: Goal) -> Markup:
    editor = f"Build?{urlencode({'view': 'challenges', 'goal': goal.text})}"
    box = tag("input", type="text", name=key, autocomplete="off", data_link="")
    return join(
        tag("p", goal.challenge.task, " ", _OWN),
        tag("p", tag("a", "Build it in the app →", data_editor=editor)),
        tag("label", "The link to your instance, which the app gives you once it is solved", box),
        tag("p", role="status"),
    )


def variants_of(task: Task) -> str:
    """The HTML of each, with no answer in it."""
    every = map(task.variant, tracked(range(task.variants)))
    forms = [
        _challenge_form(task.key, own) if isinstance(own, Goal) else _exercise_form(task.key, own) for own in every
    ]
    return compress(json.dumps(forms))


def for_browser(assignment: Assignment, variants: Callable[[Task], str]) -> dict[str, object]:
    """What assignment.js shows."""
    tasks = [{"key": task.key, "title": task.title, "variants": variants(task)} for task in assignment.tasks]
    return {"name": assignment.name, "asks": assignment.asks, "tasks": tasks}


def printable_sheet(course: str, assignment: Assignment, student: str, with_answers: bool) -> str:
    items = []
    for task in assignment.tasks:
        own = task.set_for(student)
        if isinstance(own, Goal):
            more = (
                f"Any instance that does so passes. {RULES}"
                if with_answers
                else f"Hand this one in from the app. {RULES}"
            )
            items.append(tag("li", tag("b", task.title), tag("p", own.challenge.task), tag("p", more, " ", _OWN)))
        else:
            items.append((key_item if with_answers else sheet_item)(task.title, own))
    return sheet_page(f"{course}, {assignment.title}: {'key' if with_answers else 'sheet'} for {student}", items)
