"""The data that player.js replays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from nols_ui.common.markup import Markup, join
from nols_ui.render.animation.interactive import json_with_id, patch_diff, sentence_box, with_isolated_texts
from nols_ui.render.svg.canvas import DomPatch


@dataclass(frozen=True)
class Frame:
    patch: DomPatch
    #: Whether the frame is shown at the level "moves only".
    move: bool = True
    #: Predict mode's question about the move that follows.
    question: dict[str, Any] | None = None


def narration() -> Markup:
    return sentence_box(data_testid="narration")


def make_track(html: Markup, frames: Iterable[Frame], previews: Sequence[DomPatch] = ()) -> dict[str, Any]:
    """One run: its page fragment, and per frame only what differs from the frame before.

    Pointing at a node whose `data-show` is i lays `previews[i]` over the frame.
    """
    changes, moves, questions = [], [], {}
    state: DomPatch = {}
    for index, frame in enumerate(frames):
        changes.append(patch_diff(frame.patch, state))
        state |= frame.patch
        if frame.move:
            moves.append(index)
        if frame.question:
            questions[index] = frame.question
    brief = [*map(with_isolated_texts, previews[:1]), *(patch_diff(preview, previews[0]) for preview in previews[1:])]
    return {"html": html, "changes": changes, "moves": moves, "questions": questions, "previews": brief}


def make_animation(tracks: Sequence[dict[str, Any]], layout: str, description: object, **more: Any) -> str:
    """`layout` is "full", "pair" or "walk". A track's moves are its tour."""
    return json_with_id({"layout": layout, "tracks": tracks, "description": join(description), **more})
