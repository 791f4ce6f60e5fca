"""Where the Build page gets an instance from: a generator, or a text to summarise."""

from __future__ import annotations

from functools import partial

import streamlit as st

from nols_core import InstanceError, limits
from nols_core.generators import GENERATORS, MAX_ELEMENTS, MAX_POINTS
from nols_core.readers.summaries import MAX_SENTENCES
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import action, to_address
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import note, table
from nols_ui.common.handles import Handle
from nols_ui.render.instances import description

from . import jobs


def use(work: Workspace, instance: Handle, made: bool = False) -> None:
    work.keep(instance, made=made)
    to_address("view", "edit")


def from_generator(work: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = st.selectbox("Kind", list(GENERATORS), format_func=GENERATORS.__getitem__, width=190)
        n = st.number_input("Elements", 1, MAX_ELEMENTS, 8, width=110)
        rank = st.number_input("Groups", 1, MAX_ELEMENTS, 4, width=110)
        points = n if kind == "graph" else st.number_input("Points", 1, MAX_POINTS, 10, width=110)
        density = st.number_input("Share covered", 0.0, 1.0, 0.25, 0.05, width=130)
        seed = st.number_input("Seed", 0, 2**31, 0, width=110)
        if rank > n:
            note(f"There are more groups ({rank}) than elements ({n}) to fill them.", tone="error")
        else:
            shape = kind, n, rank, seed, points, density
            action("Generate", lambda: use(work, compute("Generating", jobs.generated, *shape)), type="primary")


def _summarise(work: Workspace, instance: Handle) -> None:
    work.keep(instance, made=True)
    work.onward = "Step through"


def from_text(work: Workspace) -> None:
    text = st.text_area(
        "Paste a text to summarise, then click outside the box. Headings, or else paragraphs, are its sections",
        height=170,
        key="prose",
        persist_state="session",
    )
    verdict = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        quota = st.number_input("Sentences per section", 1, MAX_SENTENCES, 1, key="quota", width=190)
        if not text.strip():
            return
        try:
            instance, found = compute("Reading the text", jobs.summarised, text, quota)
        except InstanceError as error:
            with verdict:
                note(str(error), tone="error")
            return
        action("Summarise it", partial(_summarise, work, instance), type="primary")
    with verdict:
        note(found, tone="good")


def constraint(own: str | None, key: str, usual: int = 5) -> tuple[int | None, int | None]:
    """A rank or a number of groups; neither if the constraint called `own` stays."""
    options = [*([own] if own else []), "Any K elements", "K groups, one from each"]
    chosen = st.selectbox("What is allowed", options, key=f"{key}-kind-{bool(own)}", width=230)
    k = None if chosen == own else st.number_input("K", 0, limits.RANK, usual, key=f"{key}-k", width=130)
    return (k if chosen == options[-2] else None), (k if chosen == options[-1] else None)


def contents(instance: Handle, most: int) -> None:
    table("The first elements", *compute("Listing the elements", description.element_table, instance, most))
