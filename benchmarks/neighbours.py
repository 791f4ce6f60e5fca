"""What one student's heavy input does to another's page, and how soon the server is idle once its tab has closed."""

from __future__ import annotations

import asyncio
import random
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page

import nols_core as nols
from nols_ui.common import links
from nols_ui.common.settings import Settings

from . import heavy_inputs
from .harness import Server, chromium
from .lecture_hall import Session, open_socket

Opener = Callable[[Page, str], None]
SECONDS = 6.0


def _link(path: str, instance: nols.Instance, **more: str) -> Opener:
    def follow(page: Page, site: str) -> None:
        page.goto(f"{site}/{path}?{urlencode(more | (links.to_query(instance, Settings()) or {}))}")
        page.wait_for_selector("h1")

    return follow


def _upload(name: str, data: bytes, then: str = "", press: str = "") -> Opener:
    def send(page: Page, site: str) -> None:
        page.goto(f"{site}/Build?view=new")
        page.get_by_text("File", exact=True).click()
        page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})
        if then:
            page.get_by_role("button", name="Use this instance").click()
            page.wait_for_url("**held=**")
            page.get_by_test_id("stSidebar").get_by_role("link", name=then).click()
        if press:
            page.get_by_role("button", name=press).click()

    return send


def _inputs() -> dict[str, Opener]:
    long_greedy = nols.to_json(heavy_inputs.long_greedy()).encode()
    return {
        "500 elements, mostly in no group": _link("g_versus_f", heavy_inputs.mostly_free()),
        "Free play at rank 16": _link("Step_through", heavy_inputs.no_closed_form(), view="play"),
        "64 × 64 vectors with 1e99": _link("Build", heavy_inputs.huge_entries()),
        "50,000 elements at rank 1,000": _upload("long.json", long_greedy, "Step through"),
        "Their trace as CSV": _upload("long.json", long_greedy, "Step through", "Trace (CSV)"),
        "1,500 × 1,000 ticks": _upload("wide.csv", heavy_inputs.wide_table()),
        "An optimum that HiGHS cannot prove": _upload(
            "hard.json", nols.to_json(heavy_inputs.hard_to_prove()).encode(), "Step through"
        ),
    }


async def _neighbour(server: Server) -> tuple[float, int]:
    """The median time of Build for an instance that nobody has opened, and the most memory seen meanwhile."""
    times, memory, until = [], 0, time.monotonic() + SECONDS
    async with open_socket(server.address) as socket:
        while time.monotonic() < until:
            instance = nols.random_instance(n=8, rank=4, points=10, seed=random.getrandbits(40))
            times.append(
                await Session(socket, "Build", urlencode(links.to_query(instance, Settings()) or {}), "").rerun({})
            )
            memory = max(memory, server.usage()[1])
            await asyncio.sleep(0.1)
    return statistics.median(times), memory


def _timed(server: Server) -> tuple[float, int]:
    """Playwright has an event loop of its own in this thread."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, _neighbour(server)).result()


def _measure(browser: Browser, server: Server, name: str, opener: Opener) -> None:
    usual, _ = _timed(server)
    page = browser.new_page(reduced_motion="reduce")
    page.set_default_timeout(120_000)
    opener(page, server.address)
    beside, memory = _timed(server)
    running = page.get_by_role("button", name="Stop", exact=True).count() > 0
    page.close()
    time.sleep(2)
    before = server.usage()[0]
    time.sleep(1)
    print(
        f"{name:36} {beside / usual:.2f}× the usual {usual * 1e3:.0f} ms (target 2×), {memory >> 20:,} MB in all. "
        f"Closed {'mid-work' if running else 'when done'}: {server.usage()[0] - before:.0%} of a core 2 s later"
    )


def main() -> None:
    with Server() as server, chromium() as browser:
        _timed(server)
        for name, opener in _inputs().items():
            _measure(browser, server, name, opener)


if __name__ == "__main__":
    main()
