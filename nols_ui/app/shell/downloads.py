"""Download buttons. Streamlit's own makes its file where nothing can stop it, and fails after a restart."""

from __future__ import annotations

import json
import secrets
from collections.abc import Callable
from typing import Any, NamedTuple

import streamlit as st

from nols_core import InstanceError

from .compute import Stopped, compute, start_again
from .mount import mount
from .text import note
from .widgets import button

_KEY = "requested download"


class _Download(NamedTuple):
    file_name: str
    make: Callable[..., str | bytes]
    args: tuple[Any, ...]


def download(label: str, file_name: str, make: Callable[..., str | bytes], *args: Any, **appearance: Any) -> None:
    """A button that saves `make(*args)` as a file. A worker makes it, so `compute`'s rules for a function apply."""

    def request() -> None:
        st.session_state[_KEY] = _Download(file_name, make, args)

    button(label, request, **appearance)


def send_requested_download() -> None:
    """Makes the file that a button has asked for, if any, and hands it to the browser."""
    slot = st.empty()
    if _KEY not in st.session_state:
        return
    requested = st.session_state[_KEY]
    try:
        content = compute("Preparing the file", requested.make, *requested.args)
        if isinstance(content, str):
            content = content.encode()
        header = json.dumps({"id": secrets.token_hex(8), "name": requested.file_name})
        with slot.container(key="download"):
            mount("app/shell/download_component.js", "file", header.encode() + b"\n" + content)
    except Stopped:
        start_again()
    except InstanceError as error:
        with slot.container(key="download-error", horizontal=True, vertical_alignment="center", wrap=False):
            note(f"{requested.file_name}: {error}", tone="error")
            st.button("Close")
    del st.session_state[_KEY]
