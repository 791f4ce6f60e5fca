"""The server, as `nols app` and `streamlit run app.py` both get it, in a checkout or from an installed wheel."""

from __future__ import annotations

import re
import socket
import threading
import tomllib
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware

from nols_core.errors import InstanceError, quoted, whole
from nols_ui.workers import limits
from nols_ui.workers.cached_calls import close_pool

from .compression import CompressedStatics
from .warmup import warm_up

MIDDLEWARE = [Middleware(CompressedStatics)]


def _address(host: str | None, port: int, base_path: str) -> str:
    local = "localhost" if host in (None, "", "0.0.0.0", "::") else str(host)
    address = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    base = base_path.strip("/")
    return f"{address}/{base}/" if base else address


def _open_browser() -> None:
    address = _address(*map(st.get_option, ("server.address", "server.port", "server.baseUrlPath")))
    if st.get_option("server.sslCertFile"):
        address = address.replace("http", "https", 1)
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


@asynccontextmanager
async def lifespan(app: st.App, browser: bool = False) -> AsyncIterator[None]:
    """The port is open by now. Streamlit opens no browser for an `st.App`, so that is done here."""
    if limits.ALLOCATION.total_bytes > limits.MEMORY:
        print(f"With {limits.MEMORY // limits.MB:,} MB, the server may run out of memory. Give it 1 GB.", flush=True)
    try:
        warm_up()
        if browser or not st.get_option("server.headless"):
            _open_browser()
        yield
    finally:
        close_pool()


def streamlit_root() -> Path:
    """The folder with app.py, pages/ and .streamlit/."""
    package = Path(__file__).resolve().parent.parent
    return package / "streamlit_root" if (package / "streamlit_root" / "app.py").exists() else package.parent


def _dotted(table: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    options: dict[str, Any] = {}
    for key, value in table.items():
        options |= _dotted(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
    return options


def serve(host: str, port: int, browser: bool, base_path: str = "") -> None:
    whole(port, "--port", 1, 65535)
    base = base_path.strip("/")
    if base and not all(re.fullmatch(r"[\w~-][\w.~-]*", part, re.ASCII) for part in base.split("/")):
        raise InstanceError(f"--base-path: expected a path such as maths/nols, found {quoted(base_path)}.")
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        raise InstanceError(
            f"Cannot listen on {host}, port {port}: {error.strerror}. Try another --port or --host."
        ) from None
    # A console script gets no config.toml from its package, so pass the same file's options by hand.
    options = _dotted(tomllib.loads((streamlit_root() / ".streamlit" / "config.toml").read_text(encoding="utf-8")))
    options |= {"server.address": host, "server.port": port, "server.headless": True}
    if base:
        options["server.baseUrlPath"] = base
    options["logger.hideWelcomeMessage"] = True  # Streamlit's own would ask the internet for this machine's address
    print(f"NOLS Lab is at {_address(host, port, base)} (Ctrl+C stops it)", flush=True)
    app = st.App(streamlit_root() / "app.py", middleware=MIDDLEWARE, lifespan=partial(lifespan, browser=browser))
    app.run(config=options)
