"""What a student does, and what must never be on a page."""

import io
from contextlib import suppress
from urllib.parse import parse_qsl, urlsplit

import zxingcpp
from PIL import Image
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

from benchmarks.harness import settle
from nols_ui.common import links

#: The text on view whose letters are smaller than that many pixels. The raised and lowered parts of formulas may be.
SMALLER_THAN = """(root, least) => {
    const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const small = [];
    while (texts.nextNode()) {
        const node = texts.currentNode.parentElement;
        if (!texts.currentNode.data.trim() || node.closest("math, title") || !node.checkVisibility()) continue;
        const scale = node.getScreenCTM ? Math.hypot(node.getScreenCTM().a, node.getScreenCTM().b) : 1;
        const size = scale * parseFloat(getComputedStyle(node).fontSize);
        if (size && size < least - 0.05) small.push(`${texts.currentNode.data} at ${size.toFixed(1)}`);
    }
    return small;
}"""


def assert_sound(page):
    settle(page)
    assert (
        page.locator(
            "[data-testid=stException], [data-testid=stAlert], .nols[role=alert], [role=dialog]"
        ).all_inner_texts()
        == []
    )


def assert_fits_a_projector(page):
    player = page.get_by_test_id("player").bounding_box()
    assert player["y"] > 0 and player["y"] + player["height"] <= 720
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollTop") == 0


def go_to(page, title):
    page.get_by_test_id("stSidebar").get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title(f"{title} · NOLS Lab")
    settle(page)


def travel(page, path):
    """Open an address as Back would, which is far quicker than loading it."""
    page.evaluate(
        """(path) => new Promise((answered) => {
            const app = document.querySelector(".stApp");
            new MutationObserver(answered).observe(app, { attributeFilter: ["data-test-script-state"] });
            setTimeout(answered, 2000); // a quick run may start and end within one render
            history.pushState({}, "", path);
            dispatchEvent(new PopStateEvent("popstate"));
        }).then(() => {})""",
        path,
    )


def choose(page, label, option, wait=True):
    field = page.get_by_role("combobox", name=label)
    for tries_left in reversed(range(8)):  # Streamlit closes the list when an edit that lands renames an entry
        field.click()
        field.fill(option)
        with suppress(*[PlaywrightTimeout] * bool(tries_left)):
            page.get_by_role("option", name=option, exact=True).click(timeout=4000)
            break
    if wait:
        settle(page)


def start_from(page, way):
    """On Build."""
    page.get_by_text("Start a new one", exact=True).click()
    expect(page.get_by_text("Or bring one")).to_be_visible()
    settle(page)
    page.get_by_text(way, exact=True).click()
    settle(page)


def box(page, label):
    return page.get_by_label(label, exact=True)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def downloaded(page, name):
    with page.expect_download() as download:
        button(page, name).click()
    return download.value.path()


def final_f(page):
    button(page, "Last").click()
    return page.get_by_test_id("f").inner_text()


def connection(page, connected):
    state = "[data-test-connection-state=CONNECTED]"
    page.wait_for_selector(f".stApp{state}" if connected else f".stApp:not({state})", timeout=60_000)


def restart(server, page):
    server.kill()
    connection(page, False)
    server.start()
    connection(page, True)


def addressed(address):
    return links.from_query(dict(parse_qsl(urlsplit(address).query)))


def sent_frames(page):
    """Reloads the page, and from then on lists all that it sends to the server."""
    sent = []
    page.once("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.reload()
    settle(page)
    sent.clear()
    return sent


def drag(page, slider, share):
    """Press the slider's thumb at its right end, and move it without letting go."""
    box = slider.bounding_box()
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] - 8, y)
    page.mouse.down()
    page.mouse.move(box["x"] + 8 + (box["width"] - 16) * share, y, steps=5)


def hold_timers(page):
    """As in a busy browser, which serves the next key before any timer."""
    page.evaluate("() => { window.setTimeout = () => 0; }")


def scanned(code):
    expect(code).to_be_in_viewport(ratio=1)
    return zxingcpp.read_barcode(Image.open(io.BytesIO(code.screenshot()))).text
