"""The widgets for the algorithm's settings, which all pages share. `links.SETTINGS` declares their types."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from nols_core import InstanceError
from nols_core.search import FLOAT_SLACK
from nols_ui.common import links
from nols_ui.common.algorithms import ALGORITHM_STYLES, VARIANTS
from nols_ui.common.formatting import num
from nols_ui.common.markup import tag
from nols_ui.common.settings import Settings

from .compute import compute
from .jobs import checked_start
from .text import note
from .widgets import bind, draw_widget, element_options
from .workspace import RefusedStart, Workspace

SettingControl = Callable[[Workspace], None]


def _setting(workspace: Workspace, name: str, **overrides: Any) -> None:
    def change(new_value: Any) -> None:
        workspace.change_settings(**{name: new_value})

    draw_widget(replace(links.SETTINGS[name], **overrides), name, getattr(workspace.settings, name), change)


def algorithm(workspace: Workspace, **overrides: Any) -> None:
    """The list of algorithms. It offers some variants too, such as a polished run, which set several settings."""
    current = workspace.settings.variant
    variants = VARIANTS | {current.key: current}

    def change(key: str) -> None:
        workspace.change_settings(**asdict(variants[key]))

    overrides["options"] = {key: variant.name for key, variant in variants.items()}
    draw_widget(replace(links.SETTINGS["algorithm"], **overrides), "algorithm", current.key, change)


def given_c(workspace: Workspace) -> None:
    curvature = num(workspace.curvature, 3)
    about = f"The curvature for which g is made. Leave it empty to use the instance's own, which is {curvature}."
    _setting(workspace, "c", placeholder=f"{curvature} (the curvature)", help=about)


def epsilon(workspace: Workspace) -> None:
    _setting(workspace, "epsilon")


def seed(workspace: Workspace) -> None:
    _setting(workspace, "seed")


def start(workspace: Workspace) -> None:
    """The starting base. A set that is not independent stays in the box, and the run keeps its last valid start."""
    instance = workspace.instance
    settings = workspace.settings

    def change(names: list[str]) -> None:
        if workspace.instance is not instance:
            return
        try:
            workspace.change_settings(start=compute("Checking the starting set", checked_start, instance, tuple(names)))
            workspace.refused_start = None
        except InstanceError as error:
            workspace.refused_start = RefusedStart(tuple(names), f"{error} The run keeps its last valid start.")

    chosen = list(workspace.refused_start.names if workspace.refused_start else settings.start)
    if "start" in settings.record.options:
        placeholder = f"built by greedy on {ALGORITHM_STYLES[settings.algorithm].climbs}"
    else:
        placeholder = "not used by this algorithm"
    st.multiselect(
        "Starting base",
        placeholder=placeholder,
        select_all=False,
        **element_options(instance, chosen),
        **bind("start", chosen, change),
    )


def algorithm_options(workspace: Workspace) -> None:
    """The settings that only some algorithms have."""
    settings = workspace.settings
    options = settings.record.options
    if "colours" in options:
        _setting(workspace, "colours")
    if "seed" not in options:
        return
    with st.popover("Sampling" if "samples" in options else "Seed"):
        if "sampling" in options:
            _setting(workspace, "sampling")
        if settings.samples_g:
            _setting(workspace, "samples", placeholder="the paper's N")
        if settings.samples_g or "samples" not in options:
            seed(workspace)


_WIDTHS: dict[SettingControl, int] = {algorithm: 230, given_c: 220, epsilon: 125, start: 240}
_DEFAULT_WIDTH = 150


def row(workspace: Workspace, *settings_controls: SettingControl, runs: Sequence[Settings] = ()) -> None:
    """These controls side by side, and any warning about them for the `runs` that the page shows.

    On a phone, they are folded away.
    """
    with st.container(key="settings"):
        st.html(tag("details", tag("summary", "Settings"), cls="nols fold"))
        with st.container(horizontal=True, vertical_alignment="bottom", key="folded"):
            for control in settings_controls:
                with st.container(width=_WIDTHS.get(control, _DEFAULT_WIDTH)):
                    control(workspace)
        _warn(workspace, runs)


def _warn(workspace: Workspace, runs: Sequence[Settings]) -> None:
    if workspace.refused_start:
        note(workspace.refused_start.reason, tone="error")
        return
    if workspace.c >= workspace.curvature - FLOAT_SLACK:
        return
    fact = f"The c given, {num(workspace.c, 4)}, is below the instance's curvature, {num(workspace.curvature, 4)}"
    if not runs or any("c" in run.record.options for run in runs):
        note(
            f"{fact}, so for an algorithm that uses it the app treats the guarantee as void. It may still "
            "hold: the paper needs the curvature only between independent sets.",
            tone="error",
        )
    else:
        note(f"{fact}. The algorithm shown does not use that c, so its run and its guarantee are unchanged.")
