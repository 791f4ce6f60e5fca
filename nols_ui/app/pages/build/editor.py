"""The editor component, and the drafts that it sends."""

from __future__ import annotations

import streamlit as st

from nols_core import InstanceError
from nols_ui.app.editor.drafts import GRIDS, ROWLESS_MATROIDS, to_draft
from nols_ui.app.editor.grids import MAX_COLUMNS, MAX_ELEMENTS, MAX_TABLE_ELEMENTS
from nols_ui.app.shell.compute import Stopped, compute
from nols_ui.app.shell.mounting import mount, reported
from nols_ui.app.shell.state import Workspace
from nols_ui.render.instances.large_map import MAX_POINTS, MAX_SITES

_SHEETS = {side: {kind: sheet.for_browser() for kind, sheet in sheets.items()} for side, sheets in GRIDS.items()}
_LIMITS = {
    "elements": MAX_ELEMENTS,
    "columns": MAX_COLUMNS,
    "table": MAX_TABLE_ELEMENTS,
    "sites": MAX_SITES,
    "points": MAX_POINTS,
    "rowless": ROWLESS_MATROIDS,
}


def _hear(work: Workspace) -> None:
    work.draft = reported("editor") or None


def editor(work: Workspace) -> bool:
    """Draws the grids, unless the instance is too large for them."""
    opening, sent = work.opening, reported("editor")
    if sent.get("opening") == opening.name and sent["edits"] > opening.edits:
        _hear(work)  # Streamlit skips the callback of a run that a newer one has cut short
        st.rerun()
    try:
        draft = compute("Filling the grids", to_draft, work.instance)
    except (InstanceError, Stopped):
        if not opening.edits:
            raise
        draft = None  # the browser has the draft, and the student needs the grids to take the costly edit back
    if draft is None and not opening.edits:
        return False
    data = {
        "opening": opening.name,
        "cause": opening.cause,
        "instance": work.instance.fingerprint,
        "draft": draft,
        "edits": opening.edits,
        "line": opening.line,
        "refused": bool(opening.error),
        "sheets": _SHEETS,
        "limits": _LIMITS,
    }
    mount("app/pages/build/editor_component.js", "editor", data, lambda: _hear(work))
    return True
