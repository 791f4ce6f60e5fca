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
from .worksheets import answer_item, exercise_picture, figure_in_words, question_item, question_text, worksheet_page

ASSIGNMENT_STYLES = ("grading/assignment.css",)
_COPIES_DO_NOT_COUNT = "An instance that the app supplies does not count."


def _exercise_form(key: str, exercise: Exercise) -> Markup:
    if exercise.choices:
        options = (
            tag("label", tag("input", type="radio", name=key, value=choice), choice) for choice in exercise.choices
        )
        answer_input = tag("fieldset", tag("legend", "Your answer"), options)
    else:
        answer_input = tag(
            "label", "Your answer", tag("input", type="text", name=key, autocomplete="off", data_number="")
        )
    question = tag("div", tag("p", question_text(exercise)), answer_input, tag("p", role="status"))
    return tag(
        "div", question, tag("div", exercise_picture(exercise), figure_in_words(exercise)), cls="exercise-columns"
    )


def _challenge_form(key: str, goal: Goal) -> Markup:
    editor_link = f"Build?{urlencode({'view': 'challenges', 'goal': goal.text})}"
    box = tag("input", type="text", name=key, autocomplete="off", data_link="")
    return join(
        tag("p", goal.challenge.task, " ", _COPIES_DO_NOT_COUNT),
        tag("p", tag("a", "Build it in the app →", data_editor=editor_link)),
        tag("label", "The link to your instance, which the app gives you once it is solved", box),
        tag("p", role="status"),
    )


def _form(task: Task, index: int) -> Markup:
    variant = task.variant(index)
    if isinstance(variant, Goal):
        return _challenge_form(task.key, variant)
    return _exercise_form(task.key, variant)


def compressed_variants(task: Task) -> str:
    """The HTML forms of all the task's variants, as a compressed JSON list. They hold no answers."""
    forms = [_form(task, index) for index in tracked(range(task.variant_count))]
    return compress(json.dumps(forms))


def for_browser(assignment: Assignment, variants: Callable[[Task], str]) -> dict[str, object]:
    """The data that assignment.js shows. `variants` gives a task's forms, or a key under which the page has them."""
    tasks = [{"key": task.key, "title": task.title, "variants": variants(task)} for task in assignment.tasks]
    return {"name": assignment.name, "asks": assignment.id_prompt, "tasks": tasks}


def _challenge_item(title: str, goal: Goal, with_answers: bool) -> Markup:
    advice = "Any instance that does so passes." if with_answers else "Hand this one in from the app."
    rules = tag("p", f"{advice} {RULES} {_COPIES_DO_NOT_COUNT}")
    return tag("li", tag("b", title), tag("p", goal.challenge.task), rules)


def printable_sheet(course_title: str, assignment: Assignment, student: str, with_answers: bool) -> str:
    """An HTML page with one student's variant of each task: the questions, or the answer key."""
    items = []
    for task in assignment.tasks:
        variant = task.variant_for(student)
        if isinstance(variant, Goal):
            items.append(_challenge_item(task.title, variant, with_answers))
        elif with_answers:
            items.append(answer_item(task.title, variant))
        else:
            items.append(question_item(task.title, variant))
    kind = "key" if with_answers else "sheet"
    return worksheet_page(f"{course_title}, {assignment.title}: {kind} for {student}", items)
