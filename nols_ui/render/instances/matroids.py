"""How the app describes and draws each kind of matroid: one record each, in `MATROID_DRAWINGS` at the end."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from nols_core.formats.kinds import kind_of
from nols_core.formats.matroid_kinds import MATROID_KINDS
from nols_core.matroids import Explicit, Laminar, Matroid, Vectors
from nols_ui.common.formatting import clip, truncated_list
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.primitives import Point

from .matroid_backdrops import SLOTS_HEIGHT, Backdrop, draw_arrows, draw_graph, draw_slots, fits_arrows, vector_labels

#: The number of groups or bases that a text names.
_MAX_LISTED = 8


@dataclass(frozen=True)
class BackdropDrawing:
    """A drawing on which the elements stand. `draw` is told whether to leave space for the targets."""

    draw: Callable[[Canvas, Any, bool], Backdrop]
    #: Whether a matroid is small enough for it.
    fits: Callable[[Any], bool]


@dataclass(frozen=True)
class HeaderDrawing:
    """A drawing above the row of elements. `draw` is told where they stand, and the picture's width."""

    draw: Callable[[Canvas, Any, Sequence[Point], float], None]
    fits: Callable[[Any], bool]
    height: float


@dataclass(frozen=True)
class MatroidDrawing:
    """The texts and the drawings for one kind of matroid. Each function takes a matroid of that kind."""

    #: The constraint as a sentence.
    rule: Callable[[Any], str]
    #: The constraint in a few words, to be written in the picture.
    caption: Callable[[Any], str]
    #: A note on each element, such as its vector, and a table's heading for them. They stand in if no drawing fits.
    notes: Callable[[Any], list[str]] | None = None
    notes_title: str = ""
    backdrop: BackdropDrawing | None = None
    header: HeaderDrawing | None = None


def matroid_drawing(matroid: Matroid) -> MatroidDrawing:
    kind = kind_of(matroid, MATROID_KINDS)
    return MATROID_DRAWINGS[kind] if kind else _ORACLE


def describe_constraint(matroid: Matroid) -> str:
    """The constraint as a sentence."""
    return matroid_drawing(matroid).rule(matroid)


def _groups_rule(matroid: Laminar) -> str:
    limits = [f"{group.capacity} from {clip(group.name, 30)}" for group in matroid.groups[:_MAX_LISTED]]
    if not limits:
        return "Any set is allowed."
    return f"The groups allow at most {truncated_list(limits, len(matroid.groups))}."


def _rank_caption(matroid: Matroid) -> str:
    """The caption of a picture without groups. With groups, their labels are shown instead."""
    return f"choose any {matroid.rank}"


def _independence(matroid: Vectors) -> str:
    return f"independent modulo {matroid.prime}" if matroid.prime else "linearly independent"


def _base_notes(matroid: Explicit) -> list[str]:
    """For each element, the numbers of the listed bases that hold it."""
    notes = []
    for x in range(matroid.n):
        numbers = [str(number) for number, base in enumerate(matroid.listed, 1) if x in base]
        word = "base" if len(numbers) == 1 else "bases"
        notes.append(f"{word} {truncated_list(numbers[:_MAX_LISTED], len(numbers))}" if numbers else "no base")
    return notes


#: By the names of the core's `MATROID_KINDS`.
MATROID_DRAWINGS = {
    "uniform": MatroidDrawing(
        rule=lambda matroid: f"Choose any {matroid.rank}.",
        caption=_rank_caption,
    ),
    "partition": MatroidDrawing(
        rule=_groups_rule,
        caption=_rank_caption,
    ),
    "laminar": MatroidDrawing(rule=_groups_rule, caption=_rank_caption),
    "graphic": MatroidDrawing(
        rule=lambda matroid: "The chosen edges must not close a cycle.",
        caption=lambda matroid: "no cycle allowed",
        notes=lambda matroid: ["–".join(ends) for ends in matroid.edges],
        notes_title="Joins",
        backdrop=BackdropDrawing(draw_graph, fits=lambda matroid: 0 < matroid.n <= 12 and len(matroid.vertices) <= 9),
    ),
    "linear": MatroidDrawing(
        rule=lambda matroid: f"The vectors must be {_independence(matroid)}.",
        caption=_independence,
        notes=vector_labels,
        notes_title="Vector",
        backdrop=BackdropDrawing(draw_arrows, fits=fits_arrows),
    ),
    "transversal": MatroidDrawing(
        rule=lambda matroid: "Each chosen element needs a slot of its own.",
        caption=lambda matroid: "each needs a slot of its own",
        notes=lambda matroid: [", ".join(slots) or "none" for slots in matroid.slots],
        notes_title="Slots",
        header=HeaderDrawing(draw_slots, lambda matroid: matroid.n > 0 and len(matroid.slot_names) <= 8, SLOTS_HEIGHT),
    ),
    "explicit": MatroidDrawing(
        rule=lambda matroid: "Stay inside a listed base.",
        caption=lambda matroid: "a set must fit inside a listed base",
        notes=_base_notes,
        notes_title="Belongs to",
    ),
}
#: For a matroid that is a Python callable.
_ORACLE = MatroidDrawing(
    rule=lambda matroid: "The independence oracle must allow the set.",
    caption=lambda matroid: "an oracle says what is allowed",
)
