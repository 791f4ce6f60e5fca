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
from nols_ui.render.instances.matroids import rule_of
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.instances.target_discs import has_targets
from nols_ui.render.standalone import standalone_page
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

TITLES = {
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
ROUNDS = 2
#: A sheet's parts. New kinds go into a new one, so that a key still fits a sheet that was printed earlier.
_PARTS = (
    ("independence", "potential", "capped", "swap", "curvature"),
    ("returns", "coefficient", "proof", "modelling"),
)


def asked(task: Exercise) -> str:
    if not task.instance or task.choices != ("Yes", "No"):
        return task.question
    return f"{task.instance.name}. {rule_of(task.instance.matroid)} {task.question}"


def picture_of(task: Exercise) -> Markup:
    if not task.instance:
        return table("What is given", task.table[0], task.table[1:])
    instance, f = task.instance, task.instance.objective
    if task.choices == ("Yes", "No"):  # only the rule counts, and drawing the set as chosen would give it away
        return static_picture(replace(instance, objective=Linear(np.zeros(instance.n)), document=None), PictureState())
    if has_targets(instance):
        return static_picture(instance, PictureState(task.members))
    terms = [
        BarSegment(float(alone), "f", f"{name} {alone:g}")
        for name, alone in zip(instance.elements, f.singletons, strict=True)
    ]
    rows = [
        *(BarRow(name, [term]) for name, term in zip(instance.elements, terms, strict=True)),
        BarRow("All three", terms),
    ]
    cap = f.value(task.members)
    return stacked_bars(rows, mark=cap, caption=f"Whatever lies beyond the dashed line at {cap:g} does not count.")


def answer_text(task: Exercise) -> str:
    return f"{task.answer:.2f}".replace("-", "−") if isinstance(task.answer, float) else str(task.answer)


def _tasks(seed: int) -> list[tuple[str, Exercise]]:
    return [(TITLES[kind], exercise(kind, seed, turn)) for part in _PARTS for turn in range(ROUNDS) for kind in part]


def sheet_page(title: str, items: Iterable[Markup]) -> str:
    return standalone_page(title, tag("ol", items, cls="exercises"), styles=["grading/worksheet.css"])


def figure_in_words(task: Exercise) -> Markup | None:
    if not task.instance:
        return None
    return tag("details", tag("summary", "This figure in words"), describe_instance(task.instance))


def sheet_item(title: str, task: Exercise) -> Markup:
    reply = "\n".join(f"☐ {choice}" for choice in task.choices) or "Answer: ____________"
    words = tag("div", tag("b", title), tag("p", asked(task)), tag("p", reply, cls="reply"))
    return tag("li", tag("div", words, picture_of(task)), figure_in_words(task))


def key_item(title: str, task: Exercise) -> Markup:
    leeway = f" (give or take {task.tolerance:g})" if task.tolerance else ""
    return tag("li", tag("b", f"{title} — {answer_text(task)}"), leeway, tag("p", task.explanation))


def worksheet(seed: int) -> str:
    return sheet_page(f"Non-oblivious local search: exercise sheet {seed}", starmap(sheet_item, _tasks(seed)))


def answer_key(seed: int) -> str:
    return sheet_page(f"Answer key to exercise sheet {seed}", starmap(key_item, _tasks(seed)))
