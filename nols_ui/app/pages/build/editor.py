"""Puts the editor on the Build page, and passes its drafts to the session."""

from __future__ import annotations

import streamlit as st

from nols_core import InstanceError
from nols_ui.app.editor.drafts import GRIDS, LARGE_MAP_MATROIDS, to_draft
from nols_ui.app.editor.grids import MAX_COLUMNS, MAX_ELEMENTS, MAX_TABLE_ELEMENTS
from nols_ui.app.shell.compute import Stopped, compute
from nols_ui.app.shell.mount import component_state, mount
from nols_ui.app.shell.session import current_session
from nols_ui.app.shell.workspace import Workspace
from nols_ui.render.instances.large_map import MAX_POINTS, MAX_SITES

_KEY = "editor"
_GRID_DESCRIPTIONS = {side: {kind: grid.for_browser() for kind, grid in grids.items()} for side, grids in GRIDS.items()}
_LIMITS = {
    "elements": MAX_ELEMENTS,
    "columns": MAX_COLUMNS,
    "table": MAX_TABLE_ELEMENTS,
    "sites": MAX_SITES,
    "points": MAX_POINTS,
    "largeMapMatroids": LARGE_MAP_MATROIDS,
}


def _take_draft() -> None:
    current_session().draft = component_state(_KEY) or None


def show_editor(workspace: Workspace) -> bool:
    """Draws the editor and returns True, unless the instance is too large for it."""
    editing = workspace.editing
    sent = component_state(_KEY)
    if sent.get("editSession") == editing.id and sent["edits"] > editing.last_draft_number:
        _take_draft()  # Streamlit skips the callback of a run that a newer one has cut short
        st.rerun()
    try:
        draft = compute("Filling the grids", to_draft, workspace.instance)
    except (InstanceError, Stopped):
        if not editing.last_draft_number:
            raise
        draft = None  # the browser has the draft, and the student needs the grids to take the costly edit back
    if draft is None and not editing.last_draft_number:
        return False
    data = {
        "editSession": editing.id,
        "openedBy": editing.opened_by.value,
        "fingerprint": workspace.instance.fingerprint,
        "draft": draft,
        "edits": editing.last_draft_number,
        "lineage": editing.lineage,
        "refused": bool(editing.error),
        "grids": _GRID_DESCRIPTIONS,
        "limits": _LIMITS,
    }
    mount("app/pages/build/editor_component.js", _KEY, data, _take_draft)
    return True
