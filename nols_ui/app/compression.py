"""Middleware that compresses Streamlit's scripts and styles once, and serves them from memory.

Streamlit itself sends them uncompressed, which is several megabytes for each student who arrives.
"""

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

#: A file's name changes with its content, so a browser may keep it for a year.
_RESPONSE_HEADERS = {
    "Content-Encoding": "gzip",
    "Vary": "Accept-Encoding",
    "Cache-Control": "public, immutable, max-age=31536000",
}
#: One coding of an Accept-Encoding header that allows gzip. A quality of 0 forbids it.
_GZIP = re.compile(r"gzip(?!;q=0(\.0*)?$)(;.*)?")


class CompressedStatics:
    def __init__(self, app: ASGIApp) -> None:
        base = st.get_option("server.baseUrlPath").strip("/")
        self._app = app
        self._prefix = f"/{base}/static/" if base else "/static/"
        self._compressed: dict[str, asyncio.Future[bytes]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        name = scope.get("path", "").removeprefix(self._prefix)
        if scope["type"] != "http" or name not in _media_types():
            return await self._app(scope, receive, send)
        headers = Headers(scope=scope)
        if scope["method"] != "GET" or "range" in headers or not _accepts_gzip(headers.get("accept-encoding", "")):
            return await self._app(scope, receive, _with_vary_header(send))
        if name not in self._compressed:  # all who ask meanwhile wait for the same work
            self._compressed[name] = asyncio.get_running_loop().run_in_executor(None, _compress, name)
        body = await asyncio.shield(self._compressed[name])
        await Response(body, headers=_RESPONSE_HEADERS, media_type=_media_types()[name])(scope, receive, send)


@cache
def _media_types() -> dict[str, str]:
    """By path under /static, the type of each script and style. Only these are opened, whatever a request asks for."""
    folder = streamlit_internals.static_folder()
    media_types = {}
    for pattern, media_type in (("*/*.js", "text/javascript"), ("*/*.css", "text/css")):
        for path in folder.glob(pattern):
            media_types[path.relative_to(folder).as_posix()] = media_type
    return media_types


def _compress(name: str) -> bytes:
    """With gzip, since browsers accept nothing better over plain http."""
    return gzip.compress((streamlit_internals.static_folder() / name).read_bytes(), mtime=0)


def _accepts_gzip(header: str) -> bool:
    return any(_GZIP.fullmatch(coding) for coding in header.lower().replace(" ", "").split(","))


def _with_vary_header(send: Send) -> Send:
    """Without `Vary`, a shared cache that saw the plain file first would hand it to everyone for a year."""

    async def send_with_header(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            if "accept-encoding" not in headers.get("vary", "").lower():
                headers.add_vary_header("Accept-Encoding")
        await send(message)

    return send_with_header
