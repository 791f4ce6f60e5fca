"""A printable sheet of exercises, and its answer key as a separate file."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import starmap

import numpy as np

from nols_core.exercises import Exercise, exercise
from nols_core.objectives import Linear
from nols_ui.common.markup import Markup, table, tag
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.matroids import describe_constraint
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.instances.targets import has_targets
from nols_ui.render.standalone import standalone_page
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

EXERCISE_TITLES = {
    "independence": "Allowed or not?",
    "returns": "Returns",
    "potential": "g for coverage",
    "swap": "The next swap",
    "capped": "g for any f",
    "coefficient": "Coefficients",
    "proof": "The proof",
    "curvature": "Curvature",
    "modelling": "Modelling",
}
#: How many exercises of each kind a worksheet has.
ROUNDS = 2
_YES_OR_NO = ("Yes", "No")
#: A sheet's parts. New kinds go into a new one, so that a key still fits a sheet that was printed earlier.
_PARTS = (
    ("independence", "potential", "capped", "swap", "curvature"),
    ("returns", "coefficient", "proof", "modelling"),
)


def question_text(task: Exercise) -> str:
    """The exercise's question. One about whether a set is allowed starts with the matroid's rule."""
    if not task.instance or task.choices != _YES_OR_NO:
        return task.question
    return f"{task.instance.name}. {describe_constraint(task.instance.matroid)} {task.question}"


def exercise_picture(task: Exercise) -> Markup:
    """What the exercise gives the student to work from: a picture of its instance, or a table."""
    if not task.instance:
        return table("What is given", task.table[0], task.table[1:])
    instance = task.instance
    f = instance.objective
    if task.choices == _YES_OR_NO:  # only the rule counts, and drawing the set as chosen would give it away
        return static_picture(replace(instance, objective=Linear(np.zeros(instance.n)), document=None), PictureState())
    if has_targets(instance):
        return static_picture(instance, PictureState(task.members))
    segments = [
        BarSegment(float(value), "f", f"{name} {value:g}")
        for name, value in zip(instance.elements, f.singletons, strict=True)
    ]
    rows = [
        *(BarRow(name, [segment]) for name, segment in zip(instance.elements, segments, strict=True)),
        BarRow("All three", segments),
    ]
    cap = f.value(task.members)
    return stacked_bars(rows, mark=cap, caption=f"Whatever lies beyond the dashed line at {cap:g} does not count.")


def answer_text(task: Exercise) -> str:
    """The right answer as it is shown, with a number to two decimal places."""
    return f"{task.answer:.2f}".replace("-", "−") if isinstance(task.answer, float) else str(task.answer)


def _titled_exercises(seed: int) -> list[tuple[str, Exercise]]:
    exercises = []
    for kinds in _PARTS:
        for turn in range(ROUNDS):
            exercises += [(EXERCISE_TITLES[kind], exercise(kind, seed, turn)) for kind in kinds]
    return exercises


def worksheet_page(title: str, items: Iterable[Markup]) -> str:
    """A printable HTML page with these items as a numbered list."""
    return standalone_page(title, tag("ol", items, cls="exercises"), styles=["grading/worksheet.css"])


def figure_in_words(task: Exercise) -> Markup | None:
    """A folded description of the exercise's picture, for screen readers."""
    if not task.instance:
        return None
    return tag("details", tag("summary", "This figure in words"), describe_instance(task.instance))


def question_item(title: str, task: Exercise) -> Markup:
    """An exercise as a list item of a worksheet, with a space for the answer."""
    reply = "\n".join(f"☐ {choice}" for choice in task.choices) or "Answer: ____________"
    words = tag("div", tag("b", title), tag("p", question_text(task)), tag("p", reply, cls="reply"))
    return tag("li", tag("div", words, exercise_picture(task)), figure_in_words(task))


def answer_item(title: str, task: Exercise) -> Markup:
    """An exercise's answer and its working, as a list item of an answer key."""
    tolerance = f" (give or take {task.tolerance:g})" if task.tolerance else ""
    return tag("li", tag("b", f"{title} — {answer_text(task)}"), tolerance, tag("p", task.explanation))


def worksheet(seed: int) -> str:
    """The HTML page of the worksheet with this number."""
    return worksheet_page(
        f"Non-oblivious local search: exercise sheet {seed}", starmap(question_item, _titled_exercises(seed))
    )


def answer_key(seed: int) -> str:
    """The HTML page of the answers to the worksheet with this number."""
    return worksheet_page(f"Answer key to exercise sheet {seed}", starmap(answer_item, _titled_exercises(seed)))
