"""Free play: make your own swaps, and watch f and g."""

from __future__ import annotations

import streamlit as st

from nols_core import Instance, solve
from nols_core.potentials import f_potential, g_potential
from nols_core.search import swap_margin, swap_rows, threshold_for
from nols_core.sets import Set

from ..computed import optimum_of, picture_of
from ..free_play import f_and_g, swap_by_clicks
from ..settings import Settings
from ..words import against, num
from .components import board, clicks
from .jobs import compute
from .text import facts, note, say, table


def _standing(instance: Instance, base: Set, c: float, epsilon: float) -> str:
    margin, stuck = swap_margin(epsilon, instance.rank), []
    for name, potential in (
        ("f", f_potential(instance.objective, instance.rank)),
        ("g", g_potential(instance.objective, c, instance.rank)),
    ):
        threshold = threshold_for(potential.value(base), margin)
        if not any((values > threshold).any() for _, _, values in swap_rows(instance.matroid, potential, base)):
            stuck.append(name)
    return (
        f"It is a local optimum of {' and of '.join(stuck)}."
        if stuck
        else "Both f and g can still be raised by a swap."
    )


def _typed_clicks(instance: Instance, base: Set, key: str, c: float) -> list[int]:
    """For an instance too large to click on: swaps chosen from lists."""
    made = st.session_state.setdefault("typed swaps", {})
    if key not in made:
        made.clear()
    so_far = made.setdefault(key, [])
    now = swap_by_clicks(instance, base, so_far, c).bases[-1]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        out = st.selectbox("Goes out", now, format_func=instance.elements.__getitem__)
        into = st.selectbox(
            "Comes in", instance.matroid.outside(now).tolist(), format_func=instance.elements.__getitem__
        )
        st.button("Swap", on_click=so_far.extend, args=([out, into],), disabled=out is None or into is None)
    return so_far


def free_play(instance: Instance, settings: Settings, key: str) -> None:
    c, best = settings.c_for(instance), compute("Finding the optimum", optimum_of, instance)
    base = solve(instance, "greedy", start=settings.start).members
    attempt = st.session_state.get(f"{key}-attempt", 0)
    name = f"{instance.fingerprint[:12]} {base} {attempt}"
    drawn = picture_of(instance, 300).complete
    play = swap_by_clicks(
        instance, base, clicks(key, name, instance.n) if drawn else _typed_clicks(instance, base, name, c), c
    )
    now = play.bases[-1]
    f, g = f_and_g(instance, now, c)
    left, right = st.columns([3, 2])
    with left:
        board(instance, play.view, key, name if drawn else None)
    with right:
        facts({"f": num(f), "g": num(g), "swaps": len(play.bases) - 1})
        note(play.sentence, tone="error" if play.view.circuit else "")
        say(f"This base has {against(best, f)}. {_standing(instance, now, c, settings.epsilon)}")
        rows = [
            (i, instance.label(each, 5), *map(num, f_and_g(instance, each, c)))
            for i, each in list(enumerate(play.bases))[-5:]
        ]
        table("Your swaps", ["Move", "Base", "f", "g"], rows)
        st.button(
            "Start over", key=f"{key}-again", on_click=st.session_state.update, args=({f"{key}-attempt": attempt + 1},)
        )
