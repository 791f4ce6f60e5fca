"""The player of the Step through page, whose sliders turn the open instance's curvature and radius."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from nols_core.optimum import Optimum
from nols_ui.app.shell.components import player
from nols_ui.app.shell.compute import compute, student
from nols_ui.app.shell.mounting import mount, reported
from nols_ui.app.shell.state import Work
from nols_ui.common.links import default_settings
from nols_ui.common.settings import Settings
from nols_ui.views.player.with_sliders import Showing, any_run, packed_stops, showing, turned

KEY = "player"


def _hear(work: Work) -> None:
    turn = reported(KEY).get("turn")
    if not isinstance(turn, dict) or turn.get("id") == st.session_state.get("heard turn"):
        return
    st.session_state["heard turn"] = turn.get("id")
    knob = st.session_state.get("knobs", {}).get(str(turn.get("key")))
    if knob and isinstance(stop := turn.get("stop"), int):
        work.request(_turn, work, knob, stop)


def _turn(work: Work, knob: str, stop: int) -> None:
    work.open(compute("Changing the instance", turned, knob, work.instance, stop), replace(work.settings, run=None))


def dialled_player(work: Work, best: Optimum, layout: str, *runs: Settings) -> Showing:
    shown = compute("Running the algorithm", showing, work.instance, best, layout, *runs)
    st.session_state["knobs"] = {slider.key: slider.knob for slider in shown.sliders}
    heard = {"heard": st.session_state.get("heard turn"), "session": student()}
    player(shown.movie, KEY, linked=True, extra=heard, on_change=lambda: _hear(work))
    return shown


def send_stops(work: Work, shown: Showing, layout: str, *runs: Settings) -> None:
    """Call it last on the page. The stops cost twenty more runs, so they wait until the pointer nears the slider.

    Those of the gallery at the usual c and ε serve a whole class, and go unasked.
    """
    usual = work.settings == default_settings(work.instance).with_variant(work.settings.variant)
    ready = []
    for slider in shown.sliders:
        wanted = (usual and slider.shared) or reported(KEY).get("wants") == slider.key
        asked = slider.knob, slider.top, layout, *any_run(runs)
        if slider.top and wanted and (stops := compute("Preparing the slider", packed_stops, *asked)):
            ready.append({"knob": slider.knob, "key": slider.key, "packed": stops})
    with st.container(key="stops-delivery"):
        for data in ready:
            mount("app/pages/step_through/stops_component.js", f"stops-{data['knob']}", data)
