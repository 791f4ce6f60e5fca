import pytest
from playwright.sync_api import expect

from benchmarks.harness import chromium, server, settle

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def site():
    with server() as (address, _):
        yield address


@pytest.fixture
def visit(browser, site):
    """Opens a path or an address in a new browser profile. Script errors and outside requests fail the test."""
    contexts, faults = [], []

    def open_page(where, width=1280, height=720, **options):
        address = where if "://" in where else f"{site}/{where}"
        own = "/".join(address.split("/")[2:3])
        context = browser.new_context(
            viewport={"width": width, "height": height}, permissions=["clipboard-read", "clipboard-write"], **options
        )
        contexts.append(context)

        def watch(request):
            if request.url.startswith(("http", "ws")) and request.url.split("/")[2] != own:
                faults.append(f"request to {request.url}")

        page = context.new_page()
        page.on("request", watch)
        page.on("websocket", watch)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(address)
        if address.startswith("http"):
            settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
