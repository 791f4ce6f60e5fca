"""New instances on Build that need no file: a random one, or a text to summarise. Also the choice of a constraint."""

from __future__ import annotations

from typing import NamedTuple

import streamlit as st

from nols_core import InstanceError, limits
from nols_ui.app.shell import controls
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.navigation import go_to
from nols_ui.app.shell.text import note, table
from nols_ui.app.shell.widgets import button
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.handles import Handle
from nols_ui.render.instances.description import element_table

from . import jobs

_ANY_K = "Any K elements"
_K_GROUPS = "K groups, one from each"


class Constraint(NamedTuple):
    """A uniform matroid of this rank, or this many groups. With neither, an instance keeps its own matroid."""

    rank: int | None = None
    groups: int | None = None


def open_in_editor(workspace: Workspace, instance: Handle, made: bool = False) -> None:
    """An action: opens the new instance, and switches to the editor."""
    workspace.open_and_save(instance, made=made)
    controls.set_value("view", "edit")


def from_generator(workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = controls.widget("kind")
        n = controls.widget("n")
        groups = controls.widget("groups")
        points = n if kind == "graph" else controls.widget("points")
        density = controls.widget("density")
        seed = controls.widget("instance_seed")

        def generate() -> None:
            open_in_editor(workspace, compute("Generating", jobs.generate, kind, n, groups, seed, points, density))

        if groups > n:
            note(f"There are more groups ({groups}) than elements ({n}) to fill them.", tone="error")
        else:
            button("Generate", generate, type="primary")


def from_text(workspace: Workspace) -> None:
    text = st.text_area(
        "Paste a text to summarise, then click outside the box. Headings, or else paragraphs, are its sections",
        height=170,
        key="prose",
        persist_state="session",
    )
    message_area = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        quota = controls.widget("quota")
        if not text.strip():
            return
        try:
            instance, how_read = compute("Reading the text", jobs.summary_problem, text, quota)
        except InstanceError as error:
            with message_area:
                note(str(error), tone="error")
            return

        def summarise() -> None:
            workspace.open_and_save(instance, made=True)
            go_to("Step through")

        button("Summarise it", summarise, type="primary")
    with message_area:
        note(how_read, tone="good")


def choose_constraint(keep_label: str | None, key: str, default_k: int = 5) -> Constraint:
    """The boxes for a constraint. With a `keep_label`, the first option keeps the data's own.

    They belong to data that no link holds, so they are no parameters of the page.
    """
    options = [keep_label, _ANY_K, _K_GROUPS] if keep_label else [_ANY_K, _K_GROUPS]
    chosen = st.selectbox("What is allowed", options, key=f"{key}-kind-{bool(keep_label)}", width=230)
    if chosen == keep_label:
        return Constraint()
    k = st.number_input("K", 0, limits.RANK, default_k, key=f"{key}-k", width=130)
    return Constraint(rank=k) if chosen == _ANY_K else Constraint(groups=k)


def show_first_elements(instance: Handle, count: int) -> None:
    header, rows = compute("Listing the elements", element_table, instance, count)
    table("The first elements", header, rows)
