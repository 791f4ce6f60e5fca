"""The editor component, and what its drafts do to the session."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace

import streamlit as st

from nols_core import Instance, InstanceError

from ..cache import cached
from ..editor.drafts import Draft, from_draft, to_draft
from ..editor.sheets import MOST_COLUMNS, MOST_ELEMENTS, MOST_TABLE_ELEMENTS, SHEETS
from .components import mount, reported
from .state import Work

_SHEETS = {side: {kind: asdict(sheet) for kind, sheet in sheets.items()} for side, sheets in SHEETS.items()}
_LIMITS = {"elements": MOST_ELEMENTS, "columns": MOST_COLUMNS, "table": MOST_TABLE_ELEMENTS}


@dataclass
class _Edit:
    """The latest draft's author and number, the valid instance that it stands beside, and what is wrong with it."""

    author: str
    edits: int
    instance: Instance
    error: str


@cached
def draft_of(instance: Instance) -> Draft | None:
    return to_draft(instance)


def start_from(work: Work, instance: Instance) -> None:
    """Open `instance`, and reset the editor's draft even if it is the instance already open."""
    work.open(instance)
    st.session_state["opening"] = st.session_state.get("opening", 0) + 1
    st.session_state.pop("edit", None)


def _apply(work: Work) -> None:
    state, error = reported("editor"), ""
    try:
        instance, start = from_draft(state["draft"]), work.settings.start
        if not set(start) <= set(instance.elements) or not instance.is_independent(start):
            start = ()
        work.open(instance, replace(work.settings, start=start, run=None), edited=True)
    except InstanceError as refusal:
        error = str(refusal)
    st.session_state["edit"] = _Edit(state["author"], state["edits"], work.instance, error)


def _edit(work: Work) -> _Edit:
    edit = st.session_state.get("edit")
    return edit if edit and edit.instance == work.instance else _Edit("", 0, work.instance, "")


def draft_error(work: Work) -> str:
    return _edit(work).error


def editor(work: Work) -> None:
    data = {
        "draft": draft_of(work.instance),
        "instance": work.instance.fingerprint,
        "author": _edit(work).author,
        "edits": _edit(work).edits,
        "opening": st.session_state.get("opening", 0),
        "sheets": _SHEETS,
        "limits": _LIMITS,
    }
    mount("editor", ["editor.js"], "editor", data, lambda: _apply(work))
