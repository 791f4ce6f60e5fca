"""What a new browser fetches, QR codes for a room, and a challenge from its task to its mark."""

import io
import random
import string
from urllib.parse import urlencode

import zxingcpp
from PIL import Image
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import PUBLIC_NAME, settle
from nols_ui.cli.main import main
from nols_ui.common import links
from nols_ui.common.assets import bundle_script
from nols_ui.common.settings import Settings
from tests.browser.actions import addressed, box, button, final_f, go_to, scanned


def test_start_and_the_pages_without_charts_fetch_little_and_no_plotly(visit):
    page = visit("", width=1281)  # a browser with nothing cached
    fetched = "performance.getEntriesByType('resource').map((each) => [each.name, each.transferSize])"
    assert sum(size for _, size in page.evaluate(fetched)) < 1_700_000
    for title in ("Step through", "Coefficients", "Ratios", "g versus f"):
        go_to(page, title)
    assert [name for name, _ in page.evaluate(fetched) if "Plotly" in name] == []


def test_a_room_scans_the_link_from_sharing_and_from_the_presenter(visit, site):
    public = site.replace("127.0.0.1", PUBLIC_NAME)
    page = visit(f"{public}/Step_through?example=island&algorithm=greedy&view=pair")
    page.get_by_role("button", name="Share or save").click()
    link = scanned(page.locator(".qr-box .qr"))
    assert link == box(page, "Link to this work").input_value() and link.startswith(public) and "view=pair" in link
    page.keyboard.press("Escape")
    button(page, "Present").click()
    page.locator(".qr-button").click()
    assert addressed(scanned(page.locator(".qr-button .qr"))) == (nols.example("island"), Settings("greedy"))


def test_a_long_link_is_scanned_as_a_short_one(visit, site):
    instance = nols.random_instance(n=24, points=60)
    query = urlencode(links.to_query(instance, Settings()))
    page = visit(f"{site.replace('127.0.0.1', PUBLIC_NAME)}/Step_through?{query}")
    page.get_by_role("button", name="Share or save").click()
    link = scanned(page.locator(".qr-box .qr"))
    assert len(link) < 200 < len(query) and float(final_f(visit(link, width=1281))) == nols.solve(instance).f


def test_a_qr_code_of_every_size_is_read_back_with_nothing_to_correct(browser):
    page = browser.new_page(viewport={"width": 600, "height": 600})
    page.set_content("<style>body { margin: 0 } svg { display: block }</style>")
    page.add_script_tag(content=bundle_script("render/svg/qr.js"))
    draw = "(text) => (document.body.innerHTML = qrCode(text))"
    versions, letters = set(), random.Random(0)
    for length in (int(1.8 * (n / 2) ** 2 + 4 * n) for n in range(1, 58)):
        text = "".join(letters.choices(string.printable[:94], k=length))
        page.evaluate(draw, text)
        found = zxingcpp.read_barcode(Image.open(io.BytesIO(page.screenshot())))
        assert (found.text, found.extra["UEC"]) == (text, 1)  # all of its power to correct is unused
        versions.add(int(found.extra["Version"]))
    assert versions == set(range(1, 31)) and page.evaluate(draw, "x" * 2000) == ""
    page.close()


def test_loopback_shows_no_code(visit):
    page = visit("Step_through?example=greedy-trap")
    page.get_by_role("button", name="Share or save").click()
    expect(page.get_by_text("your own computer")).to_be_visible()
    page.keyboard.press("Escape")
    button(page, "Present").click()
    settle(page)
    assert page.locator(".qr").count() == 0
    page.keyboard.press("Escape")


def test_a_challenge_is_scored_live_and_its_link_gets_that_mark(visit, tmp_path, capsys):
    page = visit("Build?challenge=greedy-55&example=island")
    expect(page.get_by_text("57.9%, is not below 55.0%")).to_be_visible()  # 110 of 190
    box(page, "weight of point 2").fill("105")
    expect(page.get_by_text("53.7%, is below 55.0%")).to_be_visible()  # 110 of 205
    settle(page)
    (table := tmp_path / "in.csv").write_text(f"name,link\nAl,{box(page, 'Link to hand in').input_value()}\n")
    assert main(["grade", "greedy-55", str(table)]) == 0
    assert '"Al","",0.536585,"pass"' in capsys.readouterr().out
