"""The player of the Step through page, whose sliders turn the open instance's curvature and radius."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from nols_core.optimum import Optimum
from nols_ui.app.shell.components import show_player
from nols_ui.app.shell.compute import compute, session_id
from nols_ui.app.shell.mounting import mount, reported
from nols_ui.app.shell.state import Workspace
from nols_ui.common.links import default_settings
from nols_ui.common.settings import Settings
from nols_ui.views.player.with_sliders import (
    PlayerData,
    compressed_stops,
    instance_at_stop,
    player_data,
    without_inner_run,
)

KEY = "player"


def _hear(work: Workspace) -> None:
    turn = reported(KEY).get("turn")
    if not isinstance(turn, dict) or turn.get("id") == st.session_state.get("heard turn"):
        return
    st.session_state["heard turn"] = turn.get("id")
    quantity = st.session_state.get("quantities", {}).get(str(turn.get("key")))
    if quantity and isinstance(stop := turn.get("stop"), int):
        work.request(_turn, work, quantity, stop)


def _turn(work: Workspace, quantity: str, stop: int) -> None:
    work.open(
        compute("Changing the instance", instance_at_stop, quantity, work.instance, stop),
        replace(work.settings, run=None),
    )


def player_with_sliders(work: Workspace, best: Optimum, layout: str, *runs: Settings) -> PlayerData:
    shown = compute("Running the algorithm", player_data, work.instance, best, layout, *runs)
    st.session_state["quantities"] = {slider.key: slider.quantity for slider in shown.sliders}
    heard = {"heard": st.session_state.get("heard turn"), "session": session_id()}
    show_player(shown.animation, KEY, linked=True, extra=heard, on_change=lambda: _hear(work))
    return shown


def send_stops(work: Workspace, shown: PlayerData, layout: str, *runs: Settings) -> None:
    """Call it last on the page. The stops cost twenty more runs, so they wait until the pointer nears the slider.

    Those of the gallery at the usual c and ε serve a whole class, and go unasked.
    """
    usual = work.settings == default_settings(work.instance).with_variant(work.settings.variant)
    ready = []
    for slider in shown.sliders:
        wanted = (usual and slider.shared) or reported(KEY).get("wants") == slider.key
        asked = slider.quantity, slider.top, layout, *without_inner_run(runs)
        if slider.top and wanted and (stops := compute("Preparing the slider", compressed_stops, *asked)):
            ready.append({"quantity": slider.quantity, "key": slider.key, "packed": stops})
    with st.container(key="stops-delivery"):
        for data in ready:
            mount("app/pages/step_through/stops_component.js", f"stops-{data['quantity']}", data)
