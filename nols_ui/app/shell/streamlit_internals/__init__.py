"""Everything that the app needs from Streamlit and that has no public interface. No other module may use such a thing.

Nothing here changes Streamlit. If a release moves what a function reads, the function returns its fallback, and the app
loses only the feature that its docstring names. dom.js and dom.css do the same for Streamlit's page in the browser.
"""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import Any

import streamlit as st

#: What reading a private name raises once that name has moved or changed.
_CHANGED_INTERNALS = (ImportError, AttributeError, TypeError, LookupError, ValueError)


def _run_context() -> Any:
    return import_module("streamlit.runtime.scriptrunner").get_script_run_ctx()


def came_by_history() -> bool:
    """Whether the browser's Back or Forward started this run.

    Without it, Back cannot return to an instance or a value that this tab has already left.
    """
    try:
        return bool(_run_context().is_history_navigation)
    except _CHANGED_INTERNALS:
        return False


def values_of_undrawn_widgets() -> dict[str, Any]:
    """By key, what the browser sent for widgets that this session has not drawn: a number, a label, labels or JSON.

    Without it, a change that was made while the connection was lost must be made again.
    """
    try:
        sent = _run_context().session_state._state._new_widget_state
        values = {}
        for widget_id, state in list(sent.states.items()):
            is_widget = widget_id.startswith("$$ID-")  # then a hash, a hyphen and the key
            if is_widget and widget_id not in sent.widget_metadata and hasattr(state.value, "WhichOneof"):
                key = widget_id.split("-", 2)[2]
                values[key] = _plain_value(state.value)
        return values
    except _CHANGED_INTERNALS:
        return {}


def _plain_value(message: Any) -> Any:
    """The value in a widget's protobuf message."""
    field = message.WhichOneof("value")
    if field is None:
        return None
    value = getattr(message, field)
    return list(value.data) if hasattr(value, "data") else value


def static_folder() -> Path:
    """The folder of the scripts and styles that Streamlit serves under /static.

    Without it, they are sent uncompressed.
    """
    return Path(st.__file__).parent / "static" / "static"
