"""Downloads. Streamlit's own button makes its file where nothing can stop it, and fails after a restart."""

from __future__ import annotations

import json
import secrets
from collections.abc import Callable
from typing import Any

import streamlit as st

from nols_core import InstanceError

from .compute import Stopped, compute, start_again
from .controls import action
from .mounting import mount
from .text import note


def download(label: str, name: str, function: Callable[..., str | bytes], *args: Any, **looks: Any) -> None:
    """A button that saves `function(*args)`, computed through the door, as the file `name`."""
    action(label, lambda: st.session_state.update(download=(name, function, args)), **looks)


def deliver() -> None:
    """Make the file that was asked for, if any, and hand it to the browser."""
    slot = st.empty()
    if "download" not in st.session_state:
        return
    name, function, args = st.session_state["download"]
    try:
        data = compute("Preparing the file", function, *args)
        with slot.container(key="delivery"):
            heading = json.dumps({"id": secrets.token_hex(8), "name": name})
            mount(
                "app/shell/download.js",
                "file",
                heading.encode() + b"\n" + (data.encode() if isinstance(data, str) else data),
            )
    except Stopped:
        start_again()
    except InstanceError as error:
        with slot.container(key="undelivered", horizontal=True, vertical_alignment="center", wrap=False):
            note(f"{name}: {error}", tone="error")
            st.button("Close")
    del st.session_state["download"]
