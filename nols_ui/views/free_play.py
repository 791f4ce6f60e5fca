"""Free play: make your own swaps, and watch f and g."""

from __future__ import annotations

import streamlit as st

from nols_core import curvature
from nols_core.sets import Set

from ..scenes.picture import is_drawn
from ..settings import Settings
from ..shell.controls import action, pick_element
from ..shell.text import facts, note, say, table
from ..words import against, num
from ..work.door import compute
from ..work.handles import Handle
from ..work.jobs.play import standing, swap_by_clicks, values_of
from ..work.jobs.runs import optimum_of, run_of
from .boards import board, clicks

LISTED_MOVES = 5


def _typed_clicks(round_name: str) -> list[int]:
    if st.session_state.get("typed swaps", [""])[0] != round_name:
        st.session_state["typed swaps"] = round_name, []
    return st.session_state["typed swaps"][1]


def _swap_boxes(instance: Handle, base: Set, so_far: list[int]) -> None:
    """For an instance too large to click on: swaps chosen from lists."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        out = pick_element("Goes out", instance, base)
        into = pick_element("Comes in", instance, sorted(set(range(instance.n)).difference(base)))
        pair = [x for x in (out, into) if x is not None]
        action("Swap", lambda: so_far.extend(pair), disabled=len(pair) < 2 or into in base)


def free_play(instance: Handle, settings: Settings, key: str) -> None:
    c = compute("Measuring the curvature", curvature, instance) if settings.c is None else settings.c
    best = compute("Finding the optimum", optimum_of, instance)
    base = compute("Running greedy", run_of, instance, Settings("greedy", start=settings.start)).members
    attempt = st.session_state.get(f"{key}-attempt", 0)
    name = f"{instance.fingerprint[:12]} {hash(base)} {attempt}"
    drawn = compute("Drawing", is_drawn, instance)
    made = clicks(key, name, instance.n) if drawn else tuple(_typed_clicks(name))
    play = compute("Making your swaps", swap_by_clicks, instance, base, made, c)
    now, moves = play.bases[-1], list(enumerate(play.bases))[-LISTED_MOVES:]
    values = compute("Computing f and g", values_of, instance, tuple(each for _, each in moves), c)
    if not drawn:
        _swap_boxes(instance, now, _typed_clicks(name))
    left, right = st.columns([3, 2])
    with left:
        board(instance, play.view, key, name if drawn else None)
    with right:
        f, g = values[-1]
        facts({"f": num(f), "g": num(g), "swaps": len(play.bases) - 1})
        sentence = play.sentence if drawn or made else "Choose what goes out and what comes in, then press Swap."
        note(sentence, tone="error" if play.view.circuit else "")
        verdict = st.empty()
        rows = [(i, instance.label(each, 5), *map(num, pair)) for (i, each), pair in zip(moves, values, strict=True)]
        table("Your swaps", ["Move", "Base", "f", "g"], rows)
        action("Start over", lambda: st.session_state.update({f"{key}-attempt": attempt + 1}), f"{key}-again")
    stuck = compute("Trying every swap", standing, instance, now, c, settings.epsilon)
    with verdict:
        say(f"This base has {against(best, f)}. {stuck}")
