"""Bringing data to the Build page: pasted or uploaded, with how it was read, and the means to correct that."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from zlib import crc32

import streamlit as st

from nols_core import InstanceError
from nols_core.readers.notes import respelt
from nols_core.readers.shapes import DESCRIPTIONS
from nols_core.readers.source import COLUMN_ROLES, Options
from nols_ui.app.shell.compute import Stopped, compute
from nols_ui.app.shell.controls import action, offer_restart
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import bold, note, paragraph

from . import readings
from .sources import constraint, contents, use
from .templates import TEMPLATES, template

SHOWN = 4
_ENCODINGS = ["utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "mac-roman"]
_COLUMNS = {role: f"{role.capitalize()} column" for role in COLUMN_ROLES}
_LABELS = {"format": "Read as", "encoding": "Encoding", "decimal": "Decimal mark", "radius": "Radius", **_COLUMNS}


def _in_words(message: object) -> str:
    """A message with its options named as the boxes below are."""

    def spell(option: str, value: str) -> str:
        if option in ("rank", "groups"):
            return f"K = {value}"
        box = f"“{_LABELS[option]}”"
        return (
            box
            if value in ("NAME", "R")
            else f"{box} = {DESCRIPTIONS[value] if option == 'format' and value in DESCRIPTIONS else value}"
        )

    text, shapes = re.subn(r" \(`format='[\w-]+'`\)", "", str(message))  # each follows its own description
    text = respelt(text, spell).replace("give “", "set “").replace("Give “", "Set “")
    return f"{text} Choose under “{_LABELS['format']}”." if shapes else text


def _corrections(data: bytes, name: str) -> Options:
    """New data starts with every box on 'detect'."""
    key = f"reading-{crc32(data)}"

    def box(option: str, choices: list[str], width: int, **looks: Callable[[str], str]) -> str | None:
        return st.selectbox(
            _LABELS[option], choices, None, placeholder="detect", key=f"{key}-{option}", width=width, **looks
        )  # type: ignore[call-overload]

    with st.container(horizontal=True):
        format = box("format", list(DESCRIPTIONS), 330, format_func=DESCRIPTIONS.__getitem__)
        radius = st.number_input(
            _LABELS["radius"], 0.0, value=None, format="%g", placeholder="none", key=f"{key}-radius", width=150
        )
        decimal = box("decimal", [".", ","], 130)
        options = Options(format, box("encoding", _ENCODINGS, 150) if name else None, decimal, radius=radius)
    if header := compute("Reading the file", readings.header_of, data, name, options):
        with st.container(horizontal=True):
            element, point, weight, group = (box(role, header, 160) for role in ("element", "point", "weight", "group"))
            distance = None if radius is None else box("distance", header, 160)
        options = replace(options, element=element, point=point, weight=weight, group=group, distance=distance)
    return options


def _preview(work: Workspace, data: bytes, name: str, options: Options) -> None:
    seen = compute("Reading the file", readings.how_read, data, name, options)
    note(bold(seen.summary), " ", _in_words(" ".join(seen.remarks)), tone="" if seen.doubts else "good")
    for doubt in seen.doubts:
        note(bold("Please check. "), _in_words(doubt), tone="doubt")
    rows, row = st.container(), st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        limit = constraint(
            "As in the data" if seen.has_constraint else None, f"upload-{seen.size}", min(5, (seen.size + 1) // 2)
        )
    instance = compute("Checking the instance", readings.uploaded, data, name, options, *limit)

    with row:
        action("Use this instance", lambda: use(work, instance, made=True), type="primary")
    with rows:
        contents(instance, SHOWN)
        if instance.n > SHOWN:
            paragraph(f"These are the first {SHOWN} of {instance.n:,}.", soft=True)


def _bring(work: Workspace, data: bytes, name: str) -> None:
    verdict = st.container()
    try:
        paragraph("Read wrongly? Correct it here.", soft=True)
        options = _corrections(data, name)
        with verdict:
            _preview(work, data, name, options)
    except InstanceError as error:
        with verdict:
            note(f"{name}: " if name else "", _in_words(error), tone="error")
    except Stopped as stopped:
        offer_restart(stopped)


def from_paste(work: Workspace) -> None:
    """What was typed stays in the box, also after it has been used."""
    text = st.text_area(
        "Type or paste sets, a table or a graph, then click outside the box",
        placeholder="A: 1, 2, 3, 4\nB: 1, 2, 5\nC: 3, 4, 6",
        height=118,
        key="pasted",
        persist_state="session",
    )
    if text.strip():
        _bring(work, text.encode(errors="replace"), "")


def from_file(work: Workspace) -> None:
    upload = st.file_uploader("Drop a file: sets, a table, places or distances, a graph, a text or an instance")
    if upload is not None:
        _bring(work, upload.getvalue(), upload.name)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Templates:")
        for name in TEMPLATES:
            download(name, name, template, name, type="tertiary")
