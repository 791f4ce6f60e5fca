import fcntl
import sys

import pytest
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import PUBLIC_NAME, Server, chromium, settle
from nols_ui.cli.main import main
from nols_ui.views.player import offline
from nols_ui.views.player.with_sliders import all_stops
from tests.samples import HOSTILE

expect.set_options(timeout=30_000)
OWN_HOSTS = "127.0.0.1:", f"{PUBLIC_NAME}:"
CLIPBOARD = ["clipboard-read", "clipboard-write"]
UNPREPARED = (sys.executable, "-m", "tests.browser.unprepared", "app", "--no-browser", "--port")
APP = "https://maths.example/nols"
WITH_STOPS = [HOSTILE, *map(nols.example, ("greedy-trap", "island", "summary"))]


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def site_process():
    with Server(UNPREPARED) as running:
        yield running


@pytest.fixture(scope="session")
def site(site_process):
    return site_process.address


@pytest.fixture(scope="session")
def faults():
    """Script errors, dialogs and requests to other sites. Any of them fails the test that is running."""
    return []


@pytest.fixture(autouse=True)
def no_faults(faults):
    faults.clear()
    yield
    assert not faults


def new_tab(browser, faults, width=1280, height=720, **options):
    context = browser.new_context(viewport={"width": width, "height": height}, permissions=CLIPBOARD, **options)

    def watch(request):
        if request.url.startswith(("http", "ws")) and not request.url.split("/")[2].startswith(OWN_HOSTS):
            faults.append(f"request to {request.url}")

    page = context.new_page()
    page.on("request", watch)
    page.on("websocket", watch)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    return page


@pytest.fixture(scope="session")
def shared_tab(browser, faults):
    """A tab that has compiled Streamlit's scripts loads a page in half the time."""
    return new_tab(browser, faults)


@pytest.fixture
def visit(browser, site, faults, shared_tab):
    """Opens a path or an address with nothing stored: in the shared tab once, and else in a new browser profile."""
    pages = []

    def open_page(where, **options):
        address = where if "://" in where else f"{site}/{where}"
        pages.append(new_tab(browser, faults, **options) if options or shared_tab in pages else shared_tab)
        pages[-1].goto(address)
        if address.startswith("http") and ".html" not in address:
            settle(pages[-1])
        return pages[-1]

    yield open_page
    for page in pages:
        if page is not shared_tab:
            page.context.close()
        elif page.url.startswith("http"):
            page.goto(f"{site}/_stcore/health")  # the same origin keeps the process, and no script stores anything more
            page.evaluate("localStorage.clear(); sessionStorage.clear()")


def stops_of_a_few(quantity, instance, layout, runs):
    """A slider's stops are most of the work. test_curvature and test_maps check those of the other examples."""
    return all_stops(quantity, instance, layout, runs) if instance in WITH_STOPS else None


@pytest.fixture(scope="session")
def course(tmp_path_factory):
    """Written once for all of pytest's workers."""
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if shared.name.startswith("popen-") else shared
    folder = shared / "term 1" / "course"
    with (shared / "course.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            (own := shared / "own.json").write_text(nols.to_json(HOSTILE), encoding="utf-8")
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr(offline, "all_stops", stops_of_a_few)
                assert main(["site", "-o", str(folder), str(own), "--app-url", APP]) == 0
    return folder
