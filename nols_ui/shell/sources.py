"""Where the Build page gets an instance from: the gallery, a generator or a file."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st

from nols_core import GALLERY, Instance, InstanceError, example, limits, random_instance
from nols_core.formats.files import FORMATS, Reading, read_bytes
from nols_core.generators import GENERATORS, MOST_ELEMENTS, MOST_POINTS
from nols_core.objectives import Coverage, unblended

from ..cache import cached
from ..downloads import templates
from ..words import count, num
from .editor_view import start_from
from .jobs import compute
from .state import Work
from .text import note, say, table

_ENCODINGS = ["utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "mac-roman"]
_templates = cached(templates)
_read = cached(read_bytes)


def _use(work: Work, instance: Instance) -> None:
    start_from(work, instance)
    st.session_state["source"] = None


def from_gallery(work: Work) -> None:
    with st.container(horizontal=True):
        for slug in GALLERY:
            st.button(example(slug).name, on_click=_use, args=(work, example(slug)))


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
            st.button(
                "Generate",
                type="primary",
                on_click=lambda: _use(work, random_instance(kind, n, rank, seed, points, density)),
            )


@cached
def _constrained(
    data: bytes, name: str, options: tuple[str | None, ...], rank: int | None, groups: int | None
) -> Instance:
    return _read(data, name, *options).instance(rank, groups)


def constraint(own: str | None, key: str) -> tuple[int | None, int | None]:
    """A rank or a number of groups; neither if the constraint called `own` stays."""
    options = [*([own] if own else []), "Any K elements", "K groups, one from each"]
    chosen = st.selectbox("Constraint", options, key=f"{key}-kind-{bool(own)}", width=230)
    k = None if chosen == own else st.number_input("K", 0, limits.RANK, 5, key=f"{key}-k", width=130)
    return (k if chosen == options[-2] else None), (k if chosen == options[-1] else None)


def contents(instance: Instance, most: int) -> None:
    """The first few elements, as they were read."""
    f, shown = unblended(instance.objective), range(min(most, instance.n))
    rows = [[instance.elements[x], num(f.singletons[x])] for x in shown]
    if isinstance(f, Coverage):
        for x in shown:
            points = [f"{f.points[p]} ({num(f.weights[p])})" for p in f.covers[x][:6]]
            rows[x].append(", ".join(points) + (f", … {len(f.covers[x]) - 6} more" if len(f.covers[x]) > 6 else ""))
    table("The first elements", ["Element", "Value alone", *["Covers (weight)"] * isinstance(f, Coverage)], rows)


def _preview(reading: Reading, make: Callable[[int | None, int | None], Instance], work: Work) -> None:
    note(f"Read as {reading.format}. ", " ".join(reading.notes), tone="good")
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        rank, groups = constraint("As in the file" if reading.has_constraint else None, "upload")
    instance = make(rank, groups)
    row.button("Use this instance", type="primary", on_click=_use, args=(work, instance))
    say(f"{count(instance.n, 'element')} and rank {instance.rank}. The first of them:", soft=True)
    contents(instance, 5)


def from_file(work: Work) -> None:
    upload = st.file_uploader("Instance JSON, CSV, TSV, xlsx, an edge list, DIMACS or OR-Library")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Templates:")
        for name, data in _templates().items():
            st.download_button(name, data, name, on_click="ignore", type="tertiary")
    if upload is None:
        return
    with st.container(horizontal=True):
        options = tuple(
            st.selectbox(label, choices, None, placeholder="detect", width=170)
            for label, choices in (("Format", FORMATS), ("Encoding", _ENCODINGS), ("Decimal mark", (".", ",")))
        )
    data, name = upload.getvalue(), upload.name
    try:
        reading = compute("Reading the file", _read, data, name, *options)
        _preview(
            reading, lambda *limit: compute("Checking the instance", _constrained, data, name, options, *limit), work
        )
    except InstanceError as error:
        note(f"{name}: {error}", tone="error")
