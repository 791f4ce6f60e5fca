from pathlib import Path
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import ROOT, server, settle, streamlit_run
from nols_ui import links
from nols_ui.settings import Settings
from nols_ui.shell.navigation import PAGES
from nols_ui.teaching.lesson import CHAPTERS
from tests.browser.actions import assert_sound, go_to
from tests.samples import HOSTILE

PATHS = {title: Path(script).stem.removeprefix("app") for title, script in PAGES.items()}
VIEWS = [
    *PATHS.values(),
    *(f"Lesson?chapter={slug}" for slug in list(CHAPTERS)[1:]),
    *(f"Step_through?view={view}" for view in ("pair", "play")),
    "Step_through?algorithm=clean&sampling=1",
    *(f"Sampling?view={view}" for view in ("estimates", "search")),
    *(f"Ratios?view={view}" for view in ("wrong-c", "epsilon", "greedy")),
    *(f"Worst_cases?view={view}" for view in ("density", "best")),
    "Practice?view=potential",
]


@pytest.mark.parametrize("title", PATHS)
def test_deep_links_on_a_cold_server_for_every_gallery_instance(visit, title):
    with server() as (address, _):
        page = visit(f"{address}/{PATHS[title]}?example={nols.GALLERY[-1]}")
        expect(page).to_have_title(f"{title} · NOLS Lab")
        for slug in nols.GALLERY[:-1]:
            assert_sound(page)
            page.goto(f"{address}/{PATHS[title]}?example={slug}")
            expect(page.get_by_role("combobox", name="Instance", exact=True)).to_have_value(nols.example(slug).name)
        assert_sound(page)


def test_streamlit_run_serves_the_same_app(visit):
    with server(streamlit_run(ROOT / "app.py")) as (address, _):
        page = visit(f"{address}/Step_through")
        expect(page.get_by_test_id("player")).to_be_visible()
        assert_sound(page)


@pytest.mark.parametrize("path", VIEWS)
def test_accessible_in_light_on_a_projector_and_in_dark_on_a_phone(visit, path):
    for options in ({"color_scheme": "light"}, {"color_scheme": "dark", "width": 390, "height": 800}):
        page = visit(path, reduced_motion="reduce", **options)
        assert_sound(page)
        violations = Axe().run(page).response["violations"]
        assert [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")] == []
        assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")


def test_names_stay_text_on_every_page(visit):
    page = visit(f"Step_through?{urlencode(links.to_query(HOSTILE, Settings()))}")
    expect(page.get_by_test_id("stMain")).to_contain_text(HOSTILE.notice)
    for title in ("g versus f", "Proof", "Sampling", "Ratios", "Build", "Step through"):
        go_to(page, title)
        assert_sound(page)
        assert page.locator("img[src=x], img[src='/i.png'], a[href=b], a[href='/'], .stApp .katex:visible").count() == 0


@pytest.mark.parametrize("name", ["scp41.txt", "ca-GrQc.txt"])
def test_large_uploads_give_tables_and_curves_on_every_page(visit, public_file, name):
    page = visit("Build")
    page.get_by_text("File", exact=True).click()
    page.locator("input[type=file]").set_input_files(public_file(name))
    expect(page.get_by_text("Read as")).to_contain_text("1,000 sets" if name == "scp41.txt" else "5,242 vertices")
    page.get_by_role("button", name="Use this instance").click()
    expect(page.get_by_text("only the constraint can change")).to_be_visible()
    for title in ("Step through", "g versus f", "Coefficients", "Proof", "Sampling", "Ratios", "Build"):
        go_to(page, title)
        assert_sound(page)
        assert page.locator(".curves, .js-plotly-plot, .nols-table").count() > 0
    page.reload()
    settle(page)
    expect(page.get_by_text("only the constraint can change")).to_be_visible()
    page.get_by_role("button", name="Share or save").click()
    expect(page.get_by_text("Send the file instead")).to_be_visible()
