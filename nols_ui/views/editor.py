"""The editor component, and the drafts that it sends."""

from __future__ import annotations

from dataclasses import asdict

from nols_core import InstanceError

from ..editor.drafts import to_draft
from ..editor.sheets import MOST_COLUMNS, MOST_ELEMENTS, MOST_TABLE_ELEMENTS, ROWLESS_MATROIDS, SHEETS
from ..scenes.atlas import MOST_POINTS, MOST_SITES
from ..shell.mounting import mount, reported
from ..shell.state import Work
from ..work.door import Stopped, compute

_SHEETS = {side: {kind: asdict(sheet) for kind, sheet in sheets.items()} for side, sheets in SHEETS.items()}
_LIMITS = {
    "elements": MOST_ELEMENTS,
    "columns": MOST_COLUMNS,
    "table": MOST_TABLE_ELEMENTS,
    "sites": MOST_SITES,
    "points": MOST_POINTS,
    "rowless": ROWLESS_MATROIDS,
}


def _hear(work: Work) -> None:
    work.draft = reported("editor") or None


def editor(work: Work) -> bool:
    """Draws the grids, unless the instance is too large for them."""
    opening = work.opening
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
    mount("editor/editor.js", "editor", data, lambda: _hear(work))
    return True
