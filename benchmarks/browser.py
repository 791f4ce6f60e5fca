"""Step to paint, against a plain Streamlit rerun; and how soon the Ratios page appears."""

from __future__ import annotations

import time

import numpy as np
from playwright.sync_api import Browser, FilePayload, Page

import nols_core as nols

from .harness import ROOT, chromium, server, settle, streamlit_run

# A task queued from an animation frame runs once that frame has been painted.
_PAINTED = "const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));"
_PLAYER = f"""async () => {{ {_PAINTED}
    const times = [];
    const span = Math.min(50, document.querySelector("[data-steps]").dataset.steps - 1);
    for (let i = 0; i < 200; i++) {{
        await new Promise((done) => setTimeout(done, 20 + 17 * Math.random()));
        const began = performance.now();
        const key = i % (2 * span) < span ? "ArrowRight" : "ArrowLeft";
        document.body.dispatchEvent(new KeyboardEvent("keydown", {{key, bubbles: true}}));
        await painted();
        times.push(performance.now() - began);
    }}
    return times;
}}"""
_LESSON = f"""async () => {{ {_PAINTED}
    const times = [];
    for (const slider of document.querySelectorAll("article input[type=range]")) {{
        slider.scrollIntoView({{ block: "end" }});
        await new Promise((done) => setTimeout(done, 300));
        for (let stop = 0; stop <= slider.max; stop++) {{
            await new Promise((done) => setTimeout(done, 50));
            const began = performance.now();
            slider.value = stop;
            slider.dispatchEvent(new Event("input"));
            await painted();
            times.push(performance.now() - began);
        }}
    }}
    return times;
}}"""
_RERUN = f"""async () => {{ {_PAINTED}
    const times = [];
    for (let step = 1; step <= 30; step++) {{
        await new Promise((done) => setTimeout(done, 300));
        const began = performance.now();
        document.querySelector("[data-testid=stButton] button").click();
        const drawn = () => [...document.querySelectorAll(".gtitle")].filter((t) => t.textContent === `step ${{step}}`);
        while (drawn().length < 3 && performance.now() - began < 20000) await painted();
        times.push(performance.now() - began);
    }}
    return times;
}}"""


def _measure(page: Page, script: str) -> float:
    settle(page)
    page.wait_for_timeout(3000)
    times = page.evaluate(script)
    page.close()
    return float(np.percentile(times, 95))


def _p95(browser: Browser, address: str, script: str) -> float:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(address)
    return _measure(page, script)


def _large() -> dict[str, nols.Instance]:
    return {
        "Montréal": nols.example("montreal"),
        "500 sites and 5,000 points": nols.random_instance("sensors", 500, 20, 0, 5_000, 0.02),
        "a graph of 300 vertices": nols.random_instance("graph", 300, 10, 0, density=0.012),
    }


def _large_steps(browser: Browser, site: str, instance: nols.Instance) -> float:
    """The instance may be too large for a link, so it comes as a file."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(f"{site}/Build?view=new")
    page.get_by_text("File", exact=True).click()
    file = FilePayload(name="large.json", mimeType="application/json", buffer=nols.to_json(instance).encode())
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Use this instance").click(timeout=120_000)
    settle(page)
    page.get_by_test_id("stSidebar").get_by_role("link", name="Step through").click()
    page.wait_for_selector(".player .large-map", timeout=120_000)
    return _measure(page, _PLAYER)


def _ratios_appear(browser: Browser, site: str) -> None:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(site)
    for label, slug in (("after 2 s on the Start page", None), ("another instance", "long-climb")):
        settle(page)
        if slug:
            page.get_by_test_id("stSidebar").get_by_role("link", name="Start").click()
            page.get_by_text("more examples").click()
            page.locator(f".gallery a[href*={slug}]").click()
            settle(page)
        page.wait_for_timeout(2000)
        began = time.perf_counter()
        page.get_by_test_id("stSidebar").get_by_role("link", name="Ratios").click()
        page.wait_for_selector(".nols-chart .dot")
        print(f"Ratios appears ({label}): {time.perf_counter() - began:.2f} s (target 1 s)")
    page.close()


def main() -> None:
    with chromium() as browser:
        with server() as (site, _):
            player = _p95(browser, f"{site}/Step_through?example=long-climb", _PLAYER)
            lesson = max(_p95(browser, f"{site}/Lesson?chapter={slug}", _LESSON) for slug in ("potential", "proof"))
            _ratios_appear(browser, site)
            for name, instance in _large().items():
                large = _large_steps(browser, site, instance)
                print(f"Step to paint on {name}, p95: {large:.1f} ms (target 33 ms), {large / player:.1f}× a toy's")
        with server(streamlit_run(ROOT / "benchmarks" / "plain_rerun.py")) as (site, _):
            rerun = _p95(browser, site, _RERUN)
    print(
        f"Step to paint, p95: {player:.1f} ms (target 33 ms); plain rerun {rerun:.0f} ms: {rerun / player:.0f}× "
        "(target 10×)"
    )
    print(f"A lesson's slider to paint, p95: {lesson:.1f} ms, {rerun / lesson:.0f}× quicker than the plain rerun")


if __name__ == "__main__":
    main()
