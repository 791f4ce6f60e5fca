"""Putting a script on a page as a Streamlit component, and hearing from it."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

import streamlit as st

from nols_ui.common.markup import bundle_script

from .state import current


def mount(path: str, key: str, data: Any, on_change: Callable[[], None] | None = None) -> None:
    name = path.removesuffix(".js").replace("/", "_")
    component = st.components.v2.component(
        name, html='<div class="host"></div>', js=bundle_script(path), isolate_styles=False
    )
    component(key=key, data=data, on_state_change=on_change or (lambda: None))


def reported(key: str) -> dict[str, Any]:
    """What the component last sent, to this session or to the one that it took over from."""
    sent = st.session_state.get(key) or json.loads((current().inherited or {}).get(key) or "{}")
    return state if isinstance(state := sent.get("state"), dict) else {}
