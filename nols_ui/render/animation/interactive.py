"""The data that figure.js shows: a page fragment, and the states that it can be in.

In the fragment, a range input chooses the state with its value, pointing at a `data-show` node or clicking a `data-go`
node chooses that state, a `data-reset` button returns to the start, and a `data-report` node tells the page that it was
clicked. A range input with `data-reports` tells it where it was let go.

Each figure also has key states, the few that explain it in order, and a description for those who cannot see it.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Hashable, Sequence
from itertools import accumulate
from typing import Any, TypeVar

from nols_core.sets import Set, minus, plus
from nols_ui.common.markup import Markup, isolate_rtl, join, tag
from nols_ui.render.svg.canvas import DomPatch

State = TypeVar("State", bound=Hashable)


def sentence_box(*said: object, **attributes: object) -> Markup:
    """Where "say.text" goes."""
    return tag("p", said, k="say", cls="say", aria_live="polite", **attributes)


def with_isolated_texts(patch: DomPatch) -> DomPatch:
    """The browser sets a text as it is, without `tag`."""
    return {address: isolate_rtl(value) if address.endswith(".text") else value for address, value in patch.items()}


def patch_diff(patch: DomPatch, before: DomPatch) -> DomPatch:
    """As the browser gets them."""
    return with_isolated_texts({address: value for address, value in patch.items() if before.get(address) != value})


def json_with_id(content: dict[str, Any]) -> str:
    """JSON text with an id of its own, safe inside a script element."""
    body = json.dumps(content, separators=(",", ":")).replace("<", "\\u003c")
    return f'{{"id":"{hashlib.sha256(body.encode()).hexdigest()[:16]}",{body[1:]}'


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
    """It opens where its tour begins, unless it has another `start`. `moves` says where each click leads.

    Each state is sent as its differences from an earlier one: by default, from the one just before it. What it no
    longer sets is null.
    """
    parents = parents or range(-1, len(patches) - 1)
    states = []
    for parent, patch in zip(parents, patches, strict=True):
        before = patches[parent] if parent >= 0 else {}
        states.append([parent, dict.fromkeys(sorted(before.keys() - patch.keys())) | patch_diff(patch, before)])
    told = {
        "keyStates": list(key_states),
        "description": join(description),
        "start": key_states[0] if start is None else start,
    }
    return json_with_id({"html": html, "states": states, "moves": moves, **told})


def reachable_states(
    first: State, n: int, after: Callable[[State, int], State]
) -> tuple[list[State], list[int], list[list[int]]]:
    """Every state that clicks on `n` elements can reach; the state that each came from; and where each click leads."""
    states, numbers, parents, moves = [first], {first: 0}, [-1], []
    for number, state in enumerate(states):  # which grows meanwhile
        following = [after(state, x) for x in range(n)]
        for each in following:
            if each not in numbers:
                numbers[each] = len(states)
                states.append(each)
                parents.append(number)
        moves.append([numbers[each] for each in following])
    return states, parents, moves


def states_after_clicks(moves: Sequence[Sequence[int]], clicks: Sequence[int]) -> list[int]:
    """The first state, and the one after each click."""
    return list(accumulate(clicks, lambda state, x: moves[state][x], initial=0))


def toggled(members: Set, clicks: Sequence[int]) -> Set:
    for x in clicks:
        members = minus(members, x) if x in members else plus(members, x)
    return members
