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
    host = st.get_option("server.address")
    address = _address(host, st.get_option("server.port"), st.get_option("server.baseUrlPath"))
    if st.get_option("server.sslCertFile"):
        address = address.replace("http", "https", 1)
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


@asynccontextmanager
async def lifespan(app: st.App, browser: bool = False) -> AsyncIterator[None]:
    """Starts the workers once the port is open, and ends them. It also opens a browser, which `st.App` does not."""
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
    """The folder with app.py, pages/ and .streamlit/: the checkout, or their copy inside an installed package."""
    package = Path(__file__).resolve().parent.parent
    return package / "streamlit_root" if (package / "streamlit_root" / "app.py").exists() else package.parent


def _flatten(table: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables of TOML as one, with keys such as "server.port"."""
    options: dict[str, Any] = {}
    for key, value in table.items():
        if isinstance(value, dict):
            options |= _flatten(value, f"{prefix}{key}.")
        else:
            options[prefix + key] = value
    return options


def serve(host: str, port: int, browser: bool, base_path: str = "") -> None:
    """Runs the app until Ctrl+C. With `browser`, it also opens it in one."""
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
    options = _flatten(tomllib.loads((streamlit_root() / ".streamlit" / "config.toml").read_text(encoding="utf-8")))
    options |= {"server.address": host, "server.port": port, "server.headless": True}
    if base:
        options["server.baseUrlPath"] = base
    options["logger.hideWelcomeMessage"] = True  # Streamlit's own would ask the internet for this machine's address
    print(f"NOLS Lab is at {_address(host, port, base)} (Ctrl+C stops it)", flush=True)
    app = st.App(streamlit_root() / "app.py", middleware=MIDDLEWARE, lifespan=partial(lifespan, browser=browser))
    app.run(config=options)
