"""Free play: make your own swaps, and watch f and g."""

from __future__ import annotations

import streamlit as st

from nols_core import curvature
from nols_core.sets import Set
from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import action, pick_element
from nols_ui.app.shell.pictures import clicked_elements, show_html
from nols_ui.app.shell.text import paragraph
from nols_ui.common.handles import Handle
from nols_ui.common.settings import Settings
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import takes_clicks
from nols_ui.views.runs import first_base, optimum_of
from nols_ui.views.search.free_play import allowed_swap, free_play_figure, free_play_picture, verdict


def _typed_clicks(round_name: str) -> list[int]:
    if st.session_state.get("typed swaps", [""])[0] != round_name:
        st.session_state["typed swaps"] = round_name, []
    return st.session_state["typed swaps"][1]


def _swap_boxes(instance: Handle, base: Set, so_far: list[int]) -> None:
    """For an instance too large to click on: swaps chosen from lists, which start on an allowed one."""
    usual_out, usual_in = compute("Finding a swap", allowed_swap, instance, base) or (None, None)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        out = pick_element("Goes out", instance, base, usual_out)
        into = pick_element("Comes in", instance, sorted(set(range(instance.n)).difference(base)), usual_in)
        pair = [x for x in (out, into) if x is not None]
        action("Swap", lambda: so_far.extend(pair), disabled=len(pair) < 2 or into in base)


def _through_the_server(instance: Handle, first: Set, c: float, key: str, game: str) -> Set:
    """Returns the base that the student has reached."""
    attempt = st.session_state.get(f"{key}-attempt", 0)
    name, clicked = f"{game} {attempt}", compute("Drawing", takes_clicks, instance)
    made = clicked_elements(key, name, instance.n) if clicked else tuple(_typed_clicks(name))
    html, now = compute("Making your swaps", free_play_picture, instance, first, made, c)
    if not clicked:
        _swap_boxes(instance, now, _typed_clicks(name))
    show_html(html, key, compute("Describing", describe_instance, instance, now), name if clicked else None, made)
    action("Start over", lambda: st.session_state.update({f"{key}-attempt": attempt + 1}), f"{key}-again")
    return now


def free_play(instance: Handle, settings: Settings, key: str) -> None:
    """It starts where the run of these settings makes its first swap."""
    c = compute("Measuring the curvature", curvature, instance) if settings.c is None else settings.c
    best = compute("Finding the optimum", optimum_of, instance)
    first = compute("Running greedy", first_base, instance, settings)
    game = f"{instance.fingerprint[:12]} {hash(first)}"
    if whole := compute("Trying every swap", free_play_figure, instance, best, first, c, settings.epsilon):
        show_figure(whole, f"{key}-live", game)
    else:
        now = _through_the_server(instance, first, c, key, game)
        paragraph(compute("Trying every swap", verdict, instance, best, now, c, settings.epsilon))
