"""The player of the Step through page, whose sliders change the open instance's curvature and radius."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from nols_core.optimum import Optimum
from nols_ui.app.shell.components import show_player
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.mount import component_state, mount
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.links import default_settings
from nols_ui.common.settings import Settings
from nols_ui.views.player.with_sliders import (
    PlayerData,
    compressed_stops,
    instance_at_stop,
    player_data,
    without_inner_run,
)

_KEY = "player"


def show_player_with_sliders(
    workspace: Workspace, best: Optimum, layout: str, runs: tuple[Settings, ...]
) -> PlayerData:
    """Shows these runs. Where a slider is let go, the instance at that stop becomes the open one."""
    player = compute("Running the algorithm", player_data, workspace.instance, best, layout, *runs)
    quantities = {slider.key: slider.quantity for slider in player.sliders}

    def open_stop(slider_key: str, stop: int) -> None:
        if slider_key in quantities:
            moved = compute("Changing the instance", instance_at_stop, quantities[slider_key], workspace.instance, stop)
            workspace.open(moved, replace(workspace.settings, run=None))

    show_player(player.animation, _KEY, on_slide=open_stop)
    return player


def send_slider_stops(workspace: Workspace, player: PlayerData, layout: str, runs: tuple[Settings, ...]) -> None:
    """Sends the animations for all stops of the sliders, so that a drag needs no server. Call it last on the page.

    They cost twenty more runs, so they wait until the pointer nears a slider. Those of the gallery at the default
    settings serve a whole class from the cache, and are sent unasked.
    """
    settings = workspace.settings
    has_default_settings = settings == default_settings(workspace.instance).with_variant(settings.variant)
    ready = []
    for slider in player.sliders:
        is_asked_for = component_state(_KEY).get("wantedStops") == slider.key
        if not slider.last_instance or not (is_asked_for or (has_default_settings and slider.shared)):
            continue
        stops = compute(
            "Preparing the slider",
            compressed_stops,
            slider.quantity,
            slider.last_instance,
            layout,
            *without_inner_run(runs),
        )
        if stops:
            ready.append({"quantity": slider.quantity, "key": slider.key, "packed": stops})
    with st.container(key="slider-stops"):
        for data in ready:
            mount("app/pages/step_through/stops_component.js", f"stops-{data['quantity']}", data)
