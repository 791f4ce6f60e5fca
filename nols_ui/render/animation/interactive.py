"""The spec of an interactive figure: JSON text with a fragment of HTML and a patch for each of its states.

interactive.js shows a spec. These parts of the fragment are its controls:

    a range input    chooses the state by its value
    data-show        pointing at the node chooses the state that the attribute names
    data-go          clicking the node chooses that state
    data-element     clicking the node chooses the state that the spec's `moves` give for that element
    data-reset       clicking the node returns to the start
    data-report      clicking the node tells the page the attribute's value

Each figure also has key states, the few that explain it in order, and a description for those who cannot see it.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from nols_core.sets import Set, minus, plus
from nols_ui.common.markup import Markup, isolate_rtl, join, tag
from nols_ui.render.svg.patches import DomPatch

State = TypeVar("State", bound=Hashable)


def sentence_box(*content: object, **attributes: object) -> Markup:
    """The box for a figure's sentence. A patch sets its text at the address "say.text"."""
    return tag("p", content, k="say", cls="say", aria_live="polite", **attributes)


def with_isolated_texts(patch: DomPatch) -> DomPatch:
    """The patch with right-to-left names in its texts isolated, as `tag` does for the texts in markup."""
    return {address: isolate_rtl(value) if address.endswith(".text") else value for address, value in patch.items()}


def patch_diff(patch: DomPatch, before: DomPatch) -> DomPatch:
    """The entries of `patch` that differ from `before`, ready to be sent to the browser."""
    return with_isolated_texts({address: value for address, value in patch.items() if before.get(address) != value})


def json_with_id(content: dict[str, Any]) -> str:
    """The content as JSON that is safe inside a script element, with its hash as an "id" that shows any change."""
    body = json.dumps(content, separators=(",", ":")).replace("<", "\\u003c")
    digest = hashlib.sha256(body.encode()).hexdigest()[:16]
    return f'{{"id":"{digest}",' + body.removeprefix("{")


def interactive_figure(
    html: Markup,
    patches: Sequence[DomPatch],
    *,
    key_states: Sequence[int],
    description: object,
    start: int | None = None,
    parents: Sequence[int] = (),
    moves: Sequence[Sequence[int]] | None = None,
) -> str:
    """The spec of a figure with one state for each patch. It opens at `start`, or else at its first key state.

    `moves[state][x]` is the state that a click on element x leads to.

    To keep the spec small, each state is sent as its differences from an earlier state, its parent. By default that is
    the one just before it, and −1 means none. What the parent sets and the state does not is sent as null.
    """
    parents = parents or range(-1, len(patches) - 1)
    states = []
    for parent, patch in zip(parents, patches, strict=True):
        before = patches[parent] if parent >= 0 else {}
        cleared = dict.fromkeys(sorted(before.keys() - patch.keys()))
        states.append([parent, cleared | patch_diff(patch, before)])
    return json_with_id(
        {
            "html": html,
            "states": states,
            "moves": moves,
            "keyStates": list(key_states),
            "description": join(description),
            "start": key_states[0] if start is None else start,
        }
    )


def reachable_states(
    first: State, n: int, after_click: Callable[[State, int], State]
) -> tuple[list[State], list[int], list[list[int]]]:
    """Every state that clicks on `n` elements can reach, by breadth-first search.

    Returns the states, and their `parents` and `moves` as `interactive_figure` takes them.
    """
    states = [first]
    indices = {first: 0}
    parents = [-1]
    moves = []
    for index, state in enumerate(states):  # the list grows during the loop, and serves as the queue
        successors = [after_click(state, x) for x in range(n)]
        for successor in successors:
            if successor not in indices:
                indices[successor] = len(states)
                states.append(successor)
                parents.append(index)
        moves.append([indices[successor] for successor in successors])
    return states, parents, moves


def states_after_clicks(moves: Sequence[Sequence[int]], clicks: Sequence[int]) -> list[int]:
    """The first state, and the one after each click."""
    states = [0]
    for x in clicks:
        states.append(moves[states[-1]][x])
    return states


def toggled(members: Set, clicks: Sequence[int]) -> Set:
    """The set after each clicked element in turn has been removed if it was in, or else added."""
    for x in clicks:
        members = minus(members, x) if x in members else plus(members, x)
    return members
