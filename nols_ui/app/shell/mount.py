"""Putting the project's own scripts and styles on a page, and receiving what a script sends back."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

import streamlit as st

from nols_ui.common.assets import bundle_script, read_assets

from .compute import session_id
from .session import current_session


def add_styles(*paths: str) -> None:
    """Adds the style sheets at these paths under nols_ui."""
    st.html(f"<style>{read_assets(*paths)}</style>")


def mount(path: str, key: str, data: Any, on_change: Callable[..., Any] | None = None) -> None:
    """Runs the script at this path under nols_ui as a Streamlit component, with an empty `.host` node to draw in."""
    name = path.removesuffix(".js").replace("/", "_")
    html = '<div class="host"></div>'
    component = st.components.v2.component(name, html=html, js=bundle_script(path), isolate_styles=False)
    component(key=key, data=data, on_state_change=on_change or _do_nothing)


def _do_nothing() -> None:
    """Streamlit keeps a component's state only if it has a callback."""


def component_state(key: str) -> dict[str, Any]:
    """What the component last sent, to this session or to the lost one that this session took over from."""
    sent = st.session_state.get(key)
    if not sent:
        sent = json.loads(current_session().recovered_widgets.get(key) or "{}")
    state = sent.get("state")
    return state if isinstance(state, dict) else {}


def mount_with_events(path: str, key: str, data: dict[str, Any], on_event: Callable[[dict[str, Any]], None]) -> None:
    """`mount` for a script that uses events.js. `on_event` gets each event at most once, as an action."""
    last_ids = st.session_state.setdefault("last event ids", {})

    def request_new_event() -> bool:
        event = component_state(key).get("event")
        if (
            not isinstance(event, dict)
            or event.get("sessionId") != session_id()
            or event.get("id") == last_ids.get(key)
        ):
            return False
        last_ids[key] = event.get("id")
        current_session().request(on_event, event)
        return True

    if request_new_event():  # Streamlit skips the callback of a run that a newer one has cut short
        st.rerun()
    mount(path, key, data | {"sessionId": session_id(), "lastEventId": last_ids.get(key)}, request_new_event)
