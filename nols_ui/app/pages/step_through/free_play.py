"""Free play: the student makes the swaps, and watches f and g."""

from __future__ import annotations

import streamlit as st

from nols_core.sets import Set
from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.pictures import clicked_elements, show_html
from nols_ui.app.shell.text import paragraph
from nols_ui.app.shell.widgets import button
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.handles import Handle
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import takes_clicks
from nols_ui.views.runs import compute_optimum, starting_base
from nols_ui.views.search.free_play import base_verdict, free_play_figure, free_play_picture, suggested_swap

_KEY = "free-play"


def show_free_play(workspace: Workspace) -> None:
    """It starts at the base from which the chosen algorithm would make its first swap."""
    instance = workspace.instance
    c = workspace.c
    epsilon = workspace.settings.epsilon
    best = compute("Finding the optimum", compute_optimum, instance)
    start = compute("Running greedy", starting_base, instance, workspace.settings)
    game_id = f"{instance.fingerprint[:12]} {hash(start)}"
    whole_game = compute("Trying every swap", free_play_figure, instance, best, start, c, epsilon)
    if whole_game:
        show_figure(whole_game, f"{_KEY}-live", subject=game_id)
    else:  # too many states to send at once
        base = _play_through_the_server(instance, start, c, game_id)
        paragraph(compute("Trying every swap", base_verdict, instance, best, base, c, epsilon))


def _play_through_the_server(instance: Handle, start: Set, c: float, game_id: str) -> Set:
    """Draws the game after the student's moves so far, and returns the base that they reach."""
    attempt = st.session_state.get("free play attempt", 0)
    click_series = f"{game_id} {attempt}"
    is_clickable = compute("Drawing", takes_clicks, instance)
    clicks = clicked_elements(_KEY, click_series, instance.n) if is_clickable else tuple(_typed_clicks(click_series))
    html, base = compute("Making your swaps", free_play_picture, instance, start, clicks, c)
    if not is_clickable:
        _swap_lists(instance, base, _typed_clicks(click_series))
    description = compute("Describing", describe_instance, instance, base)
    show_html(html, _KEY, description, click_series if is_clickable else None, clicks)

    def start_over() -> None:
        st.session_state["free play attempt"] = attempt + 1
        _forget_next_swap()

    button("Start over", start_over)
    return base


def _typed_clicks(click_series: str) -> list[int]:
    """The elements of the swaps chosen from lists so far, in place of clicks. Only the latest series is kept."""
    if click_series not in st.session_state.get("typed swaps", {}):
        st.session_state["typed swaps"] = {click_series: []}
    return st.session_state["typed swaps"][click_series]


def _swap_lists(instance: Handle, base: Set, clicks: list[int]) -> None:
    """Two lists for choosing a swap. They start on an allowed one, if there is any."""
    outside = sorted(set(range(instance.n)) - set(base))
    if not base or not outside:
        return
    default_out, default_in = compute("Finding a swap", suggested_swap, instance, base) or (base[0], outside[0])
    with st.container(horizontal=True, vertical_alignment="bottom"):
        out = controls.widget("out", among=base, default=default_out)
        into = controls.widget("in", among=outside, default=default_in)

        def swap() -> None:
            clicks.extend([out, into])
            _forget_next_swap()

        button("Swap", swap)


def _forget_next_swap() -> None:
    """The two lists belong to one base."""
    controls.set_value("out", None)
    controls.set_value("in", None)
