"""Where the Build page gets an instance from: the gallery, a generator or a file."""

from __future__ import annotations

from functools import partial

import streamlit as st

from nols_core import GALLERY, InstanceError, limits
from nols_core.formats.files import FORMATS
from nols_core.generators import GENERATORS, MOST_ELEMENTS, MOST_POINTS

from ..downloads import TEMPLATES, template
from ..shell.controls import action, offer_restart
from ..shell.downloads import download
from ..shell.state import Work
from ..shell.text import note, say, table
from ..words import count
from ..work.door import Stopped, compute
from ..work.handles import Handle, example_handle
from ..work.jobs import instances

_ENCODINGS = ["utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "mac-roman"]


def _use(work: Work, instance: Handle, made: bool = False) -> None:
    work.keep(instance, made=made)
    st.session_state["source"] = None


def from_gallery(work: Work) -> None:
    with st.container(horizontal=True):
        for instance in map(example_handle, GALLERY):
            action(instance.name, partial(_use, work, instance))


def from_generator(work: Work) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = st.selectbox("Kind", list(GENERATORS), format_func=GENERATORS.__getitem__, width=190)
        n = st.number_input("Elements", 1, MOST_ELEMENTS, 8, width=110)
        rank = st.number_input("Groups", 1, MOST_ELEMENTS, 4, width=110)
        points = n if kind == "graph" else st.number_input("Points", 1, MOST_POINTS, 10, width=110)
        density = st.number_input("Density", 0.0, 1.0, 0.25, 0.05, width=110)
        seed = st.number_input("Seed", 0, 2**31, 0, width=110)
        if rank > n:
            note(f"There are more groups ({rank}) than elements ({n}) to fill them.", tone="error")
        else:
            shape = kind, n, rank, seed, points, density
            action("Generate", lambda: _use(work, compute("Generating", instances.generated, *shape)), type="primary")


def constraint(own: str | None, key: str) -> tuple[int | None, int | None]:
    """A rank or a number of groups; neither if the constraint called `own` stays."""
    options = [*([own] if own else []), "Any K elements", "K groups, one from each"]
    chosen = st.selectbox("Constraint", options, key=f"{key}-kind-{bool(own)}", width=230)
    k = None if chosen == own else st.number_input("K", 0, limits.RANK, 5, key=f"{key}-k", width=130)
    return (k if chosen == options[-2] else None), (k if chosen == options[-1] else None)


def contents(instance: Handle, most: int) -> None:
    table("The first elements", *compute("Listing the elements", instances.contents, instance, most))


def _preview(work: Work, data: bytes, name: str, options: instances.Options) -> None:
    reading = compute("Reading the file", instances.how_read, data, name, options)
    note(f"Read as {reading.format}. ", " ".join(reading.notes), tone="good")
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        limit = constraint("As in the file" if reading.has_constraint else None, "upload")
    instance = compute("Checking the instance", instances.uploaded, data, name, options, *limit)
    with row:
        action("Use this instance", lambda: _use(work, instance, made=True), type="primary")
    rank = compute("Finding the rank", instances.rank_of, instance)
    say(f"{count(instance.n, 'element')} and rank {rank}. The first of them:", soft=True)
    contents(instance, 5)


def from_file(work: Work) -> None:
    upload = st.file_uploader("Instance JSON, CSV, TSV, xlsx, an edge list, DIMACS or OR-Library")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Templates:")
        for name in TEMPLATES:
            download(name, name, template, name, type="tertiary")
    if upload is None:
        return
    with st.container(horizontal=True):
        options = tuple(
            st.selectbox(label, choices, None, placeholder="detect", width=170)
            for label, choices in (("Format", FORMATS), ("Encoding", _ENCODINGS), ("Decimal mark", (".", ",")))
        )
    try:
        _preview(work, upload.getvalue(), upload.name, options)
    except InstanceError as error:
        note(f"{upload.name}: {error}", tone="error")
    except Stopped as stopped:  # the editor below goes on
        offer_restart(stopped)
