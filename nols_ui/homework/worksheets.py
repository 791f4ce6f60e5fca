"""A printable sheet of exercises, and its answer key as a separate file."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from nols_core.exercises import Exercise, exercise
from nols_core.objectives import Linear
from nols_ui.basics.markup import Markup, tag
from nols_ui.drawing.canvas import View
from nols_ui.drawing.ledger import Row, Term, ledger
from nols_ui.figures.standalone import standalone_page
from nols_ui.kinds.matroids import rule_of
from nols_ui.pictures.description import described
from nols_ui.pictures.picture import still_of
from nols_ui.pictures.targets import has_targets

TITLES = {
    "independence": "Allowed or not?",
    "potential": "g for coverage",
    "capped": "g for any f",
    "swap": "The next swap",
    "curvature": "Curvature",
}
ROUNDS = 2


def asked(task: Exercise) -> str:
    if task.choices != ("Yes", "No"):
        return task.question
    return f"{task.instance.name}. {rule_of(task.instance.matroid)} {task.question}"


def picture_of(task: Exercise) -> Markup:
    instance, f = task.instance, task.instance.objective
    if task.choices == ("Yes", "No"):  # only the rule counts, and drawing the set as chosen would give it away
        return still_of(replace(instance, objective=Linear(np.zeros(instance.n)), document=None), View())
    if has_targets(instance):
        return still_of(instance, View(task.members))
    terms = [
        Term(float(alone), "f", f"{name} {alone:g}")
        for name, alone in zip(instance.elements, f.singletons, strict=True)
    ]
    rows = [*(Row(name, [term]) for name, term in zip(instance.elements, terms, strict=True)), Row("All three", terms)]
    cap = f.value(task.members)
    return ledger(rows, mark=cap, caption=f"Whatever lies beyond the dashed line at {cap:g} does not count.")


def answer_text(task: Exercise) -> str:
    return task.answer if isinstance(task.answer, str) else f"{task.answer:.2f}"


def _tasks(seed: int) -> list[tuple[str, Exercise]]:
    return [(title, exercise(kind, seed, number)) for number in range(ROUNDS) for kind, title in TITLES.items()]


def _page(title: str, items: list[Markup]) -> str:
    return standalone_page(title, tag("ol", items, cls="exercises"), styles=["homework/worksheet.css"])


def worksheet(seed: int) -> str:
    items = []
    for title, task in _tasks(seed):
        reply = "\n".join(f"☐ {choice}" for choice in task.choices) or "Answer: ____________"
        words = tag("div", tag("b", title), tag("p", asked(task)), tag("p", reply, cls="reply"))
        fold = tag("details", tag("summary", "This figure in words"), described(task.instance))
        items.append(tag("li", tag("div", words, picture_of(task)), fold))
    return _page(f"Non-oblivious local search: exercise sheet {seed}", items)


def answer_key(seed: int) -> str:
    items = [
        tag("li", tag("b", f"{title} — {answer_text(task)}"), tag("p", task.explanation))
        for title, task in _tasks(seed)
    ]
    return _page(f"Answer key to exercise sheet {seed}", items)
