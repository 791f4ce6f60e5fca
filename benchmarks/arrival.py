"""What a new browser fetches and waits for: the static course, the app, and the app when a whole hall arrives.

The crowd replays the requests that Chromium made, over six connections each, and then opens Start over a socket.
"""

from __future__ import annotations

import asyncio
import random
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import numpy as np
from playwright.sync_api import Browser

from nols_ui.cli.main import main as nols

from .harness import ROOT, Server, chromium, server, streamlit_run
from .lecture_hall import Session, open_socket

CROWD, WITHIN, CONNECTIONS, REPEATS = 100, 10.0, 6, 5
GAME = ".nols-picture .chip[tabindex]"


@dataclass(frozen=True)
class Visit:
    seconds: float
    megabytes: float
    paths: list[str]


def _visit(browser: Browser, address: str, usable: str) -> Visit:
    """The bytes include the socket's, and whatever is fetched in the three seconds after the page is usable."""
    context = browser.new_context(viewport={"width": 1280, "height": 720})
    page, sizes, paths = context.new_page(), [0], list[str]()

    def count(size: int) -> None:
        sizes.append(size)

    def note(event: dict[str, Any]) -> None:
        if (url := urlsplit(event["request"]["url"])).scheme == "http":
            paths.append(url.path)

    devtools = context.new_cdp_session(page)
    devtools.send("Network.enable")
    devtools.on("Network.requestWillBeSent", note)
    devtools.on("Network.loadingFinished", lambda event: count(event["encodedDataLength"]))
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: count(len(frame))))
    began = time.perf_counter()
    page.goto(address, wait_until="commit")
    page.wait_for_function("(usable) => document.querySelector(usable)", arg=usable, timeout=120_000)
    seconds = time.perf_counter() - began
    page.wait_for_timeout(3000)
    context.close()
    return Visit(seconds, sum(sizes) / 1e6, paths)


async def _fetch(port: int, waiting: list[str]) -> None:
    reader, writer = await asyncio.open_connection("127.0.0.1", port, limit=2**22)
    while waiting:
        writer.write(
            f"GET {waiting.pop(0)} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nAccept-Encoding: gzip\r\n\r\n".encode()
        )
        head = (await reader.readuntil(b"\r\n\r\n")).lower()
        if not head.startswith(b"http/1.1 200"):
            raise RuntimeError(head.decode())
        if b"content-length:" in head:
            await reader.readexactly(int(head.split(b"content-length:")[1].split()[0]))
        else:
            await reader.readuntil(b"\r\n0\r\n\r\n")
    writer.close()


async def _arrive(running: Server, number: int, paths: list[str]) -> float:
    await asyncio.sleep(random.Random(number).uniform(0, WITHIN))
    began, waiting = time.perf_counter(), paths[1:]
    await _fetch(running.port, paths[:1])
    await asyncio.gather(*(_fetch(running.port, waiting) for _ in range(CONNECTIONS)))
    async with open_socket(running.address) as socket:
        await Session(socket, "", "", "").rerun({})
        return time.perf_counter() - began


async def _crowd(running: Server, paths: list[str]) -> list[float]:
    return await asyncio.gather(*(_arrive(running, number, paths) for number in range(CROWD)))


def _median(visits: list[Visit]) -> float:
    return float(np.median([visit.seconds for visit in visits]))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        nols(["site", "-o", folder])
        files = (sys.executable, "-m", "http.server", "--bind", "127.0.0.1")
        with server() as (app, _), server(files, Path(folder)) as (course, _):
            time.sleep(10)  # a lecturer starts the server before the class comes
            pairs = [(_visit(browser, course, GAME), _visit(browser, app, GAME)) for _ in range(REPEATS)]
            ratios = [_visit(browser, f"{app}/Ratios", ".nols-chart .dot") for _ in range(REPEATS)]
    static, start = map(list, zip(*pairs, strict=True))
    for name, visits in (("The course's first page", static), ("The app's Start", start), ("Its Ratios", ratios)):
        print(f"{name}: {_median(visits):.2f} s, {visits[-1].megabytes:.2f} MB in {len(visits[-1].paths)} requests")
    print(f"The course is usable {_median(start) / _median(static):.1f}× sooner (target 5×)")
    for name, running in (("nols app", Server()), ("streamlit run", Server(streamlit_run(ROOT / "app.py")))):
        with running:
            time.sleep(10)
            waits = asyncio.run(_crowd(running, start[-1].paths))
        median, slow = np.percentile(waits, [50, 95])
        print(f"{CROWD} arrive at {name}: median {median:.2f} s (target 2 s), p95 {slow:.2f} s")


if __name__ == "__main__":
    main()
