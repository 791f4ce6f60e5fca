"""The player's curvature slider under a real mouse, and how soon the player arrives.

With `--against`, the arrival is also timed on another checkout, turn by turn.
"""

from __future__ import annotations

import argparse
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page

import nols_core as nols
from nols_ui.render.instances.picture import is_drawn_in_full

from .harness import ROOT, Server, chromium, settle

# From the browser's receipt of the mouse's move to a task that runs once the next frame has been painted.
_WATCH = """(slider) => {
    let moved;
    window.times = [];
    addEventListener("pointermove", (event) => { moved = event.timeStamp; }, true);
    slider.addEventListener("input", () => {
        const began = moved;
        requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - began)));
    });
}"""
IN_EVERY_RELEASE = nols.GALLERY[:12]


def _drag(page: Page, site: str, slug: str) -> list[float]:
    page.goto(f"{site}/Step_through?example={slug}&step=4")
    page.wait_for_selector("[data-quantity=curvature][data-ready]")
    settle(page)
    page.wait_for_timeout(1000)
    slider = page.get_by_test_id("curvature")
    box = slider.bounding_box()
    assert box
    places = [(box["x"] + 8 + (box["width"] - 16) * stop / 20, box["y"] + box["height"] / 2) for stop in range(21)]
    page.mouse.move(*places[20])
    page.mouse.down()
    slider.evaluate(_WATCH)
    for place in places[::-1] + places:
        page.mouse.move(*place)
        page.wait_for_timeout(40)
    times = page.evaluate("times")
    page.mouse.up()
    return times


def _arrival(page: Page, site: str, slug: str) -> float:
    """From a click on a card of the gallery, whose run the server has not computed, to the player."""
    page.goto(site)
    settle(page)
    page.wait_for_timeout(1500)
    card = page.locator(f"[data-testid=stMain] a[href*='example={slug}']").last
    began = time.perf_counter()
    card.dispatch_event("click")
    page.wait_for_function("document.querySelector('[data-testid=player][data-layout=full][data-steps]')")
    taken = time.perf_counter() - began
    settle(page)
    return taken


def _arrivals(browser: Browser, folders: list[Path]) -> None:
    with ExitStack() as stack:
        sites = [stack.enter_context(Server(folder=folder)).address for folder in folders]
        pages = [browser.new_page(reduced_motion="reduce") for _ in sites]
        times = np.array(
            [[_arrival(*each, slug) for each in zip(pages, sites, strict=True)] for slug in IN_EVERY_RELEASE]
        )
    print(f"The player arrives in {np.median(times[:, 0]):.2f} s, the median over the gallery.")
    if len(folders) > 1:
        print(f"That is {np.median(times[:, 0] / times[:, 1]):.2f}× the other's {np.median(times[:, 1]):.2f} s.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", type=Path)
    other = parser.parse_args().against
    with chromium() as browser:
        with Server() as server:
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            for slug in (
                slug
                for slug in nols.GALLERY
                if nols.curvature(nols.example(slug)) and is_drawn_in_full(nols.example(slug))
            ):
                times = _drag(page, server.address, slug)
                print(f"{slug:20} {len(times)} stops, p95 {np.percentile(times, 95):.0f} ms (target 50 ms)")
            page.close()
        _arrivals(browser, [ROOT, *([other] if other else [])])


if __name__ == "__main__":
    main()
