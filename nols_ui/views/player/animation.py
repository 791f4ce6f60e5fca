"""The data that player.js replays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from nols_ui.common.markup import Markup, join
from nols_ui.render.animation.interactive import differences, sealed, sentence_box, with_isolated_texts
from nols_ui.render.svg.canvas import Paint


@dataclass(frozen=True)
class Frame:
    paint: Paint
    #: Whether the frame is shown at the level "moves only".
    move: bool = True
    #: Predict mode's question about the move that follows.
    question: dict[str, Any] | None = None


def narration() -> Markup:
    return sentence_box(data_testid="narration")


def lane(html: Markup, frames: Iterable[Frame], peeks: Sequence[Paint] = ()) -> dict[str, Any]:
    """One run: its page fragment, and per frame only what differs from the frame before.

    Pointing at a node whose `data-show` is i lays `peeks[i]` over the frame.
    """
    changes, moves, questions = [], [], {}
    state: Paint = {}
    for index, frame in enumerate(frames):
        changes.append(differences(frame.paint, state))
        state |= frame.paint
        if frame.move:
            moves.append(index)
        if frame.question:
            questions[index] = frame.question
    brief = [*map(with_isolated_texts, peeks[:1]), *(differences(peek, peeks[0]) for peek in peeks[1:])]
    return {"html": html, "changes": changes, "moves": moves, "questions": questions, "peeks": brief}


def movie(lanes: Sequence[dict[str, Any]], layout: str, description: object, **more: Any) -> str:
    """`layout` is "full", "pair" or "walk". A lane's moves are its tour."""
    return sealed({"layout": layout, "lanes": lanes, "description": join(description), **more})
