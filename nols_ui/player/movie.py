"""The data that player.js replays."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..markup import Markup, script, standalone_page, tag
from ..scenes.canvas import Paint


@dataclass(frozen=True)
class Frame:
    paint: Paint
    #: Whether the frame is shown at the level "moves only".
    move: bool = True
    #: Predict mode's question about the move that follows.
    question: dict[str, Any] | None = None


def lane(html: Markup, frames: Iterable[Frame]) -> dict[str, Any]:
    """One run: its page fragment, and per frame only what differs from the frame before."""
    changes, moves, questions = [], [], {}
    state: Paint = {}
    for index, frame in enumerate(frames):
        changes.append({address: value for address, value in frame.paint.items() if state.get(address) != value})
        state |= frame.paint
        if frame.move:
            moves.append(index)
        if frame.question:
            questions[index] = frame.question
    return {"html": html, "changes": changes, "moves": moves, "questions": questions}


def movie(lanes: Sequence[dict[str, Any]], layout: str) -> str:
    """JSON text, safe inside a script element. `layout` is "full", "pair", "compact" or "draws"."""
    body = json.dumps({"layout": layout, "lanes": lanes}, separators=(",", ":")).replace("<", "\\u003c")
    return f'{{"id":"{hashlib.sha256(body.encode()).hexdigest()[:16]}",{body[1:]}'


def offline_page(title: str, subtitle: str, film: str) -> str:
    start = (
        'mountPlayer(document.getElementById("player"), JSON.parse(document.getElementById("movie").textContent), '
        "{main: true})"
    )
    return standalone_page(
        title,
        tag("p", subtitle),
        tag("div", id="player"),
        tag("script", Markup(film), type="application/json", id="movie"),
        tag("script", Markup(f"{script('player/player.js')}\n{start}")),
        styles=["player/player.css"],
    )
