"""A puzzle in which the student puts the proof together, choosing each line and then its reason."""

from __future__ import annotations

import re
from dataclasses import dataclass

from nols_ui.common.formulas import with_formulas
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import figure_from_drawings, scene
from nols_ui.views.lesson_instances import figure_description

from .exchange import chain_lines


@dataclass(frozen=True)
class ProofLine:
    """A line of the proof after its first. `sign` and `formula` are LaTeX."""

    sign: str
    formula: str
    reason: str
    #: For a student who has chosen a wrong formula, and a wrong reason.
    formula_hint: str
    reason_hint: str


@dataclass(frozen=True)
class Question:
    """One choice that the student makes: the formula of a line, or its reason."""

    choices: tuple[str, ...]
    answer: str
    hint: str
    asks_for_reason: bool


FIRST_FORMULA, *_FORMULAS = chain_lines(1.0)
PROOF_LINES = (
    ProofLine(
        sign=r"\le ",
        formula=_FORMULAS[0],
        reason="f is monotone, and has diminishing returns",
        formula_hint="Add O to the survivors: their own score, plus what O adds.",
        reason_hint="We added all of O, and then each of its elements alone.",
    ),
    ProofLine(
        sign=r"\le ",
        formula=_FORMULAS[1],
        reason="Two bases pair up, and no swap raises g",
        formula_hint="The offers speak of O. Trade them for something of S.",
        reason_hint="What would happen if an offer beat a loss?",
    ),
    ProofLine(
        sign="=",
        formula=_FORMULAS[2],
        reason="A higher p brings in each element's gain",
        formula_hint="Now say the losses in terms of the curve.",
        reason_hint="Why does the curve rise at all?",
    ),
    ProofLine(
        sign="=",
        formula=_FORMULAS[3],
        reason="The density is its own slope",
        formula_hint="Only the curve is left. Which part of it matters?",
        reason_hint="This holds for every curve, but not for every density.",
    ),
)
# The buttons: the proof's parts in another order, and two tempting choices that are no part of it.
_FORMULA_CHOICES = (_FORMULAS[2], "g(S)", _FORMULAS[1], _FORMULAS[3], r"\text{offers}", _FORMULAS[0])
_REASON_CHOICES = (
    PROOF_LINES[3].reason,
    "Greedy took the largest gain",
    PROOF_LINES[1].reason,
    PROOF_LINES[0].reason,
    "g is at least f",
    PROOF_LINES[2].reason,
)


def _questions() -> list[Question]:
    questions = []
    for line in PROOF_LINES:
        questions.append(Question(_FORMULA_CHOICES, line.formula, line.formula_hint, asks_for_reason=False))
        questions.append(Question(_REASON_CHOICES, line.reason, line.reason_hint, asks_for_reason=True))
    return questions


QUESTIONS = _questions()
#: How many questions are answered, and the wrong choice that was just tried, if any.
PuzzleState = tuple[int, str | None]


def _accessible_name(latex: str) -> str:
    """A formula in words, since not every screen reader takes a button's name from MathML."""
    return re.sub(r"\\text|[{}]", "", latex).replace(r"\varphi'", "slope").replace(r"\varphi", "height")


def _proof_so_far(answered: int) -> Markup:
    current_line, has_formula = divmod(answered, 2)
    rows = [tag("p", with_formulas(f"${FIRST_FORMULA}$"))]
    for i, line in enumerate(PROOF_LINES):
        formula: object = with_formulas(f"${line.sign}{line.formula}$")
        if i < current_line:
            reason = line.reason
        elif i == current_line and has_formula:
            reason = "because…"
        else:
            formula = "…"
            reason = ""
        rows.append(tag("p", tag("span", formula), tag("small", reason), data_s="on" if i == current_line else ""))
    return tag("div", rows, cls="proof-lines", data_solved="" if answered == len(QUESTIONS) else None)


def proof_puzzle_figure() -> str:
    """The proof's lines so far, beside buttons for what comes next. A wrong choice gets a hint."""
    states: list[PuzzleState] = [(answered, None) for answered in range(len(QUESTIONS) + 1)]
    for answered, question in enumerate(QUESTIONS):
        states += [(answered, choice) for choice in question.choices if choice != question.answer]

    def button(answered: int, choice: str, wrong_choice: str | None) -> Markup:
        question = QUESTIONS[answered]
        next_state = (answered + 1, None) if choice == question.answer else (answered, choice)
        return tag(
            "button",
            choice if question.asks_for_reason else with_formulas(f"${choice}$"),
            type="button",
            data_go=states.index(next_state),
            aria_label=None if question.asks_for_reason else _accessible_name(choice),
            data_s="wrong" if choice == wrong_choice else "",
        )

    def draw(answered: int, wrong_choice: str | None) -> Markup:
        proof = _proof_so_far(answered)
        if answered == len(QUESTIONS):
            # Every state has as many buttons, so that they stay the same nodes and keep the keyboard's focus.
            hidden = [tag("button", type="button", hidden="")] * (len(_FORMULA_CHOICES) - 1)
            restart = tag("button", "Start over", type="button", data_go=0, cls="main")
            sentence = "That is the whole proof: f(S) is at least 1 − 1/e of f(O)."
            return scene([proof, tag("div", restart, hidden, cls="options")], sentence, tone="end")
        question = QUESTIONS[answered]
        buttons = [button(answered, choice, wrong_choice) for choice in question.choices]
        panels = proof, tag("div", buttons, cls="options lines")
        if wrong_choice is not None:
            return scene(panels, f"Not that one. {question.hint}", tone="dependent")
        return scene(panels, "Why does that hold?" if question.asks_for_reason else "Which line comes next?")

    summary = "The proof's lines so far, beside six buttons. They offer the next line, and then its reason."
    return figure_from_drawings(
        [draw(*state) for state in states],
        key_states=range(0, len(QUESTIONS) + 1, 2),
        description=figure_description(summary),
    )
