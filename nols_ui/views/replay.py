"""The player of the Step through page, whose slider turns the open instance's curvature."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from nols_core.optimum import Optimum

from ..links import default_settings
from ..settings import Settings
from ..shell.components import mount, player, reported
from ..shell.state import Work
from ..work.door import compute, student
from ..work.jobs.dial import Showing, any_run, packed_stops, showing, turned

KEY = "player"


def _hear(work: Work) -> None:
    turn = reported(KEY).get("turn")
    if not isinstance(turn, dict) or turn.get("id") == st.session_state.get("heard turn"):
        return
    st.session_state["heard turn"] = turn.get("id")
    if turn.get("key") == st.session_state.get("dial key") and isinstance(stop := turn.get("stop"), int):
        work.request(
            lambda: work.open(compute("Blending", turned, work.instance, stop), replace(work.settings, run=None))
        )


def dialled_player(work: Work, best: Optimum, layout: str, *runs: Settings) -> Showing:
    shown = compute("Running the algorithm", showing, work.instance, best, layout, *runs)
    st.session_state["dial key"] = shown.key
    heard = {"heard": st.session_state.get("heard turn"), "session": student()}
    player(shown.movie, KEY, linked=True, extra=heard, on_change=lambda: _hear(work))
    return shown


def send_stops(work: Work, shown: Showing, layout: str, *runs: Settings) -> None:
    """Call it last on the page. The stops cost twenty more runs, so they wait until the pointer nears the slider.

    Those of the gallery at the usual c and ε serve a whole class, and go unasked.
    """
    usual = work.settings == replace(default_settings(work.instance), algorithm=work.settings.algorithm)
    if shown.top and ((usual and shown.shared) or reported(KEY).get("wants") == shown.key):
        runs = any_run(runs)
        if stops := compute("Preparing the curvature slider", packed_stops, shown.top, layout, *runs):
            with st.container(key="stops-delivery"):
                mount("player/stops.js", "stops", {"key": shown.key, "packed": stops})
