"""Streamlit's scripts and styles, compressed once and served from memory. Streamlit itself sends them as they are."""

from __future__ import annotations

import asyncio
import gzip
import re
from functools import cache

import streamlit as st
from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .shell import streamlit_internals

FOR_A_YEAR = "public, immutable, max-age=31536000"


@cache
def _files() -> dict[str, str]:
    """Their types, by their path under /static. Only these are ever opened, whatever a request asks for."""
    folder = streamlit_internals.static_folder()
    found = (path for suffix in ("js", "css") for path in folder.glob(f"*/*.{suffix}"))
    return {
        path.relative_to(folder).as_posix(): "text/" + ("css" if path.suffix == ".css" else "javascript")
        for path in found
    }


def _compressed(name: str) -> bytes:
    """gzip, as browsers accept nothing better over plain http."""
    return gzip.compress((streamlit_internals.static_folder() / name).read_bytes(), mtime=0)


def accepts_gzip(header: str) -> bool:
    return any(re.fullmatch(r"gzip(?!;q=0(\.0*)?$)(;.*)?", part) for part in header.lower().replace(" ", "").split(","))


def _varying(send: Send) -> Send:
    """Or a shared cache that saw the plain file first would hand it to everyone for a year."""

    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            if "accept-encoding" not in headers.get("vary", "").lower():
                headers.add_vary_header("Accept-Encoding")
        await send(message)

    return sending


class CompressedStatics:
    def __init__(self, app: ASGIApp) -> None:
        base = st.get_option("server.baseUrlPath").strip("/")
        self._app, self._prefix = app, f"/{base}/static/" if base else "/static/"
        self._made: dict[str, asyncio.Future[bytes]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        name = scope.get("path", "").removeprefix(self._prefix)
        if scope["type"] != "http" or name not in _files():
            return await self._app(scope, receive, send)
        headers = Headers(scope=scope)
        if scope["method"] != "GET" or "range" in headers or not accepts_gzip(headers.get("accept-encoding", "")):
            return await self._app(scope, receive, _varying(send))
        if name not in self._made:  # all who ask meanwhile wait for the same work
            self._made[name] = asyncio.get_running_loop().run_in_executor(None, _compressed, name)
        told = {"Content-Encoding": "gzip", "Vary": "Accept-Encoding", "Cache-Control": FOR_A_YEAR}
        response = Response(await asyncio.shield(self._made[name]), headers=told, media_type=_files()[name])
        await response(scope, receive, send)
