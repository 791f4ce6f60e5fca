"""Bringing data to the Build page, pasted or uploaded: how it was read, and the boxes that correct that."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from zlib import crc32

import streamlit as st

from nols_core import InstanceError
from nols_core.readers.detection import DESCRIPTIONS
from nols_core.readers.notes import rewrite_options
from nols_core.readers.source import COLUMN_ROLES, Options
from nols_ui.app.shell.compute import Stopped, compute
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.text import bold, note, paragraph
from nols_ui.app.shell.widgets import button, offer_restart
from nols_ui.app.shell.workspace import Workspace

from . import import_jobs
from .sources import choose_constraint, open_in_editor, show_first_elements
from .templates import TEMPLATES, template

PREVIEW_ELEMENTS = 4
MAX_SUGGESTED_RANK = 5
_ENCODINGS = ["utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "mac-roman"]
#: The label of the box for each option of the readers.
_LABELS = {"format": "Read as", "encoding": "Encoding", "decimal": "Decimal mark", "radius": "Radius"}
_LABELS |= {role: f"{role.capitalize()} column" for role in COLUMN_ROLES}


def from_paste(workspace: Workspace) -> None:
    """What was typed stays in the box, also after it has been used."""
    text = st.text_area(
        "Type or paste sets, a table or a graph, then click outside the box",
        placeholder="A: 1, 2, 3, 4\nB: 1, 2, 5\nC: 3, 4, 6",
        height=118,
        key="pasted",
        persist_state="session",
    )
    if text.strip():
        _import(workspace, text.encode(errors="replace"), file_name="")


def from_file(workspace: Workspace) -> None:
    upload = st.file_uploader("Drop a file: sets, a table, places or distances, a graph, a text or an instance")
    if upload is not None:
        _import(workspace, upload.getvalue(), upload.name)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Templates:")
        for name in TEMPLATES:
            download(name, name, template, name, type="tertiary")


def _import(workspace: Workspace, data: bytes, file_name: str) -> None:
    preview_area = st.container()
    try:
        paragraph("Read wrongly? Correct it here.", soft=True)
        options = _choose_options(data, file_name)
        with preview_area:
            _preview(workspace, data, file_name, options)
    except InstanceError as error:
        with preview_area:
            note(f"{file_name}: " if file_name else "", _with_box_names(error), tone="error")
    except Stopped as stopped:
        offer_restart(stopped)


def _choose_options(data: bytes, file_name: str) -> Options:
    """The boxes that correct a reading. They belong to the data, so new data starts with each on "detect"."""
    key = f"reading-{crc32(data)}"

    def box(option: str, choices: list[str], width: int, label_of: Callable[[str], str] = str) -> str | None:
        return st.selectbox(
            _LABELS[option], choices, None, label_of, placeholder="detect", key=f"{key}-{option}", width=width
        )

    with st.container(horizontal=True):
        file_format = box("format", list(DESCRIPTIONS), 330, DESCRIPTIONS.__getitem__)
        radius = st.number_input(
            _LABELS["radius"], 0.0, value=None, format="%g", placeholder="none", key=f"{key}-radius", width=150
        )
        decimal = box("decimal", [".", ","], 130)
        encoding = box("encoding", _ENCODINGS, 150) if file_name else None
    options = Options(file_format, encoding, decimal, radius=radius)
    columns = compute("Reading the file", import_jobs.table_columns, data, file_name, options)
    if not columns:
        return options
    with st.container(horizontal=True):
        return replace(
            options,
            element=box("element", columns, 160),
            point=box("point", columns, 160),
            weight=box("weight", columns, 160),
            group=box("group", columns, 160),
            distance=None if radius is None else box("distance", columns, 160),
        )


def _preview(workspace: Workspace, data: bytes, file_name: str, options: Options) -> None:
    reading = compute("Reading the file", import_jobs.summarise_reading, data, file_name, options)
    note(
        bold(reading.summary),
        " ",
        _with_box_names(" ".join(reading.remarks)),
        tone="" if reading.warning_notes else "good",
    )
    for doubt in reading.warning_notes:
        note(bold("Please check. "), _with_box_names(doubt), tone="warning")
    table_area = st.container()
    constraint_area = st.container(horizontal=True, vertical_alignment="bottom")
    with constraint_area:
        keep_label = "As in the data" if reading.has_constraint else None
        half_the_elements = (reading.size + 1) // 2
        constraint = choose_constraint(keep_label, f"upload-{reading.size}", min(MAX_SUGGESTED_RANK, half_the_elements))
    instance = compute(
        "Checking the instance", import_jobs.read_instance, data, file_name, options, constraint.rank, constraint.groups
    )
    with constraint_area:
        button("Use this instance", lambda: open_in_editor(workspace, instance, made=True), type="primary")
    with table_area:
        show_first_elements(instance, PREVIEW_ELEMENTS)
        if instance.n > PREVIEW_ELEMENTS:
            paragraph(f"These are the first {PREVIEW_ELEMENTS} of {instance.n:,}.", soft=True)


def _with_box_names(message: object) -> str:
    """A reader's message, with each option named as its box on this page is."""

    def spell(option: str, value: str) -> str:
        if option in ("rank", "groups"):
            return f"K = {value}"
        box = f"“{_LABELS[option]}”"
        if value in ("NAME", "R"):  # placeholders
            return box
        if option == "format":
            value = DESCRIPTIONS.get(value, value)
        return f"{box} = {value}"

    # A format in brackets follows its own description, which is what the box shows.
    text, format_count = re.subn(r" \(`format='[\w-]+'`\)", "", str(message))
    text = rewrite_options(text, spell).replace("give “", "set “").replace("Give “", "Set “")
    return f"{text} Choose under “{_LABELS['format']}”." if format_count else text
