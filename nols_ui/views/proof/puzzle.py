"""The student puts the proof together: a line, its reason, and so on, with a reply to each wrong choice."""

from __future__ import annotations

import re
from typing import NamedTuple

from nols_ui.common.formulas import with_formulas
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import figure_from_drawings, scene
from nols_ui.views.lesson_instances import description_with_table

from .exchange import chain_lines


class ProofLine(NamedTuple):
    sign: str
    line: str
    reason: str
    #: For a student who has chosen another line, and another reason.
    hints: tuple[str, str]


START, *_LINES = chain_lines(1.0)
PROOF_LINES = (
    ProofLine(
        r"\le ",
        _LINES[0],
        "f is monotone, and has diminishing returns",
        (
            "Add O to the survivors: their own score, plus what O adds.",
            "We added all of O, and then each of its elements alone.",
        ),
    ),
    ProofLine(
        r"\le ",
        _LINES[1],
        "Two bases pair up, and no swap raises g",
        ("The offers speak of O. Trade them for something of S.", "What would happen if an offer beat a loss?"),
    ),
    ProofLine(
        "=",
        _LINES[2],
        "A higher p brings in each element's gain",
        ("Now say the losses in terms of the curve.", "Why does the curve rise at all?"),
    ),
    ProofLine(
        "=",
        _LINES[3],
        "The density is its own slope",
        ("Only the curve is left. Which part of it matters?", "This holds for every curve, but not for every density."),
    ),
)
#: The choices, in an order that is not the proof's. The others are tempting, and no part of it.
_LINE_CHOICES = (_LINES[2], "g(S)", _LINES[1], _LINES[3], r"\text{offers}", _LINES[0])
_REASON_CHOICES = (
    PROOF_LINES[3].reason,
    "Greedy took the largest gain",
    PROOF_LINES[1].reason,
    PROOF_LINES[0].reason,
    "g is at least f",
    PROOF_LINES[2].reason,
)
#: Each link takes two choices.
STAGES = 2 * len(PROOF_LINES)
#: How many choices are made, and the wrong one that was just tried, if any.
State = tuple[int, int | None]


def _choices(stage: int) -> tuple[tuple[str, ...], int]:
    """What is offered, and which is right."""
    link = PROOF_LINES[stage // 2]
    choices, right = (_REASON_CHOICES, link.reason) if stage % 2 else (_LINE_CHOICES, link.line)
    return choices, choices.index(right)


def _spoken(latex: str) -> str:
    """A button's name, which not every screen reader takes from a formula."""
    return re.sub(r"\\text|[{}]", "", latex).replace(r"\varphi'", "slope").replace(r"\varphi", "height")


def _so_far(stage: int) -> Markup:
    rows = [tag("p", with_formulas(f"${START}$"))]
    for at, link in enumerate(PROOF_LINES):
        line = with_formulas(f"${link.sign}{link.line}$") if stage > 2 * at else "…"
        reason = link.reason if stage > 2 * at + 1 else "because…" if stage == 2 * at + 1 else ""
        rows.append(tag("p", tag("span", line), tag("small", reason), data_s="on" if stage // 2 == at else ""))
    return tag("div", rows, cls="rebuilt", data_solved="" if stage == STAGES else None)


def rebuild() -> str:
    states: list[State] = [(stage, None) for stage in range(STAGES + 1)]
    for stage in range(STAGES):
        choices, right = _choices(stage)
        states += [(stage, wrong) for wrong in range(len(choices)) if wrong != right]

    def buttons(stage: int, tried: int | None) -> Markup:
        """The same nodes at every stage, so that the keyboard keeps its place."""
        if stage == STAGES:
            spare = (tag("button", type="button", hidden="") for _ in _LINE_CHOICES[1:])
            return tag("div", tag("button", "Start over", type="button", data_go=0, cls="main"), spare, cls="options")
        choices, right = _choices(stage)
        offered = (
            tag(
                "button",
                choice if stage % 2 else with_formulas(f"${choice}$"),
                type="button",
                data_go=states.index((stage + 1, None) if at == right else (stage, at)),
                aria_label=None if stage % 2 else _spoken(choice),
                data_s="wrong" if at == tried else "",
            )
            for at, choice in enumerate(choices)
        )
        return tag("div", offered, cls="options lines")

    def draw(stage: int, tried: int | None) -> Markup:
        panels = _so_far(stage), buttons(stage, tried)
        if stage == STAGES:
            return scene(panels, "That is the whole proof: f(S) is at least 1 − 1/e of f(O).", tone="end")
        if tried is not None:
            return scene(panels, f"Not that one. {PROOF_LINES[stage // 2].hints[stage % 2]}", tone="dependent")
        return scene(panels, "Why does that hold?" if stage % 2 else "Which line comes next?")

    about = "The proof's lines so far, beside six buttons. They offer the next line, and then its reason."
    return figure_from_drawings(
        [draw(*state) for state in states],
        key_states=range(0, STAGES + 1, 2),
        description=description_with_table(about),
    )
