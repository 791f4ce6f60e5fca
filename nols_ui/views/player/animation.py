"""The JSON that player.js replays: an animation has a track per run, and a track has a frame per step."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from nols_ui.common.markup import Markup, join
from nols_ui.render.animation.interactive import json_with_id, patch_diff, sentence_box, with_isolated_texts
from nols_ui.render.svg.patches import DomPatch


@dataclass(frozen=True)
class Frame:
    """What a track shows at one step."""

    patch: DomPatch
    #: False for a swap that was only tried. The player skips those unless "Every swap" is on.
    is_move: bool = True
    #: Predict mode's question about the move that follows.
    question: dict[str, Any] | None = None


def narration_box() -> Markup:
    """The paragraph in which a track shows each step's sentence."""
    return sentence_box(data_testid="narration")


def make_track(html: Markup, frames: Iterable[Frame], previews: Sequence[DomPatch] = ()) -> dict[str, Any]:
    """The data of one run for track.js: its HTML, and per frame only what differs from the frame before.

    Pointing at a node whose `data-show` is i lays `previews[i]` over the frame. The first preview is sent whole, and
    the others as their differences from it.
    """
    changes = []
    moves = []
    questions = {}
    state: DomPatch = {}
    for index, frame in enumerate(frames):
        changes.append(patch_diff(frame.patch, state))
        state |= frame.patch
        if frame.is_move:
            moves.append(index)
        if frame.question:
            questions[index] = frame.question
    preview_diffs = []
    if previews:
        first, *others = previews
        preview_diffs = [with_isolated_texts(first), *(patch_diff(preview, first) for preview in others)]
    return {"html": html, "changes": changes, "moves": moves, "questions": questions, "previews": preview_diffs}


def make_animation(tracks: Sequence[dict[str, Any]], layout: str, description: object, **extra_fields: Any) -> str:
    """The JSON of an animation.

    `layout` is "full" for one run with all its panels, "pair" for two runs side by side, or "walk" for one run beside
    the landscapes of f and g.
    """
    return json_with_id({"layout": layout, "tracks": tracks, "description": join(description), **extra_fields})
