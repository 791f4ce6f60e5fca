"""A server on loopback and a Chromium, for the benchmarks and the browser tests.

Run as a script, it installs Chromium if there is none.
"""

from __future__ import annotations

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
APP = (sys.executable, "-m", "nols_ui", "app", "--no-browser", "--port")


def streamlit_run(script: Path) -> tuple[str, ...]:
    options = ("--server.address", "127.0.0.1", "--server.headless", "true", "--server.port")
    return (sys.executable, "-m", "streamlit", "run", str(script), *options)


@contextmanager
def server(command: Sequence[str] = APP, folder: Path = ROOT) -> Iterator[tuple[str, int]]:
    """Runs `command` with a free port appended. Yields the address and the process id."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    process = subprocess.Popen([*command, str(port)], cwd=folder, stdout=subprocess.DEVNULL)
    try:
        for _ in range(600):
            if process.poll() is not None:
                raise RuntimeError(f"The server ended with status {process.returncode}.")
            with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}", process.pid
    finally:
        process.kill()
        process.wait()


def _system_chromium() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
    return os.environ.get("NOLS_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=_system_chromium())
        yield browser
        browser.close()


def settle(page: Page) -> None:
    """Wait until the script has run and every element has been drawn."""
    page.wait_for_selector("h1", timeout=120_000)
    page.wait_for_function(
        """() => {
            const busy = document.querySelector('[data-testid=stSkeleton], [data-stale=true], .host:empty')
                || !document.querySelector('[data-test-script-state=notRunning]')
                || [...document.querySelectorAll('[data-testid=stPlotlyChart]')].some((c) => !c.querySelector('svg'));
            window.calmPolls = busy ? 0 : (window.calmPolls ?? 0) + 1;
            return window.calmPolls > 4 && !(window.calmPolls = 0);
        }""",
        polling=50,
        timeout=120_000,
    )


def install_chromium() -> None:
    with sync_playwright() as playwright:
        if _system_chromium() or Path(playwright.chromium.executable_path).exists():
            return
    if shutil.which("apt-get") and os.geteuid() == 0:
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], env=quiet, check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium"], env=quiet, check=False)
    if not _system_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    install_chromium()
