"""`nols site`: the files, opened from the disk."""

import re
from html import unescape

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import nols_core as nols
from nols_ui.cli.main import main
from nols_ui.course.loading.folder import read_course
from nols_ui.course.site.link_rewriting import LinkRewriter
from nols_ui.course.site.pages import GENERATOR_TAG
from nols_ui.course.site.writing import write_site
from tests.browser.actions import button, final_f
from tests.browser.conftest import APP
from tests.samples import CHAPTERS, HOSTILE


def test_every_link_leads_to_a_file_or_says_that_it_is_the_app(course):
    pages = {path.name: path.read_text(encoding="utf-8") for path in course.iterdir()}
    assert len(pages["index.html"].encode()) < 500_000
    assert {f"lesson-{slug}.html" for slug in (*CHAPTERS, "local-search")} <= pages.keys()
    assert "example-island-algorithm-buchbinder-feldman-colours-2.html" in pages
    assert all(any(name.startswith(f"example-{slug}") for name in pages) for slug in nols.GALLERY)
    for text in pages.values():
        for address, words in re.findall(r'<a [^>]*?href=\\?"(.*?)\\?"(.*?)</a>', text.replace("\\u003c", "<")):
            outside = unescape(address).startswith(f"{APP}/") and "(in the app)" in words
            assert outside or re.split("[#?]", address)[0] in pages


def test_a_student_plays_reads_answers_and_steps_with_no_request(visit, course):
    page = visit((course / "index.html").as_uri(), reduced_motion="reduce")
    asked = []
    page.on("request", lambda request: asked.append(request.resource_type))
    for mast in ("Cliff", "Mill"):
        page.locator(".nols-picture .chip", has_text=mast).first.click()
    expect(page.get_by_text("That is the best plan")).to_be_visible()
    page.get_by_role("link", name="Take the lesson").click()
    page.get_by_role("link", name="Paying for a spare").click()
    page.get_by_role("slider").first.fill("20")
    expect(page.get_by_text("106 + 40 = 146")).to_be_visible()
    button(page, "80").click()
    expect(page.get_by_text("1 of 16 answered")).to_be_visible()
    page.get_by_role("link", name="Gallery").click()
    page.get_by_text("12 more examples").click()
    page.get_by_role("link", name="Greedy trap").click()
    assert final_f(page) == "200"
    button(page, "Greedy").click()
    expect(page.get_by_test_id("player")).to_have_attribute("data-step", "0")
    assert final_f(page) == "103"
    page.get_by_test_id("curvature").fill("0")
    expect(page.get_by_test_id("f")).to_have_text("202")
    button(page, "Algorithm 1").click()
    expect(page.get_by_test_id("narration")).to_contain_text("Greedy on g")
    expect(page.get_by_test_id("player")).to_have_attribute("data-curvature", "0")
    page.get_by_role("link", name="Coefficients").click()
    page.get_by_role("slider").fill("11")
    expect(page.get_by_role("table", name="The table of m")).to_contain_text(".459")
    assert set(asked) == {"document"}


def test_a_lecturers_file_plays_and_its_names_stay_text(visit, course):
    page = visit((course / "index.html").as_uri())
    page.get_by_role("link", name=HOSTILE.name).click()
    assert float(final_f(page)) == nols.solve(HOSTILE).f
    assert page.locator("img, a[href='/']").count() == 0


@pytest.mark.parametrize("looks", [{"color_scheme": "light"}, {"color_scheme": "dark", "width": 390, "height": 800}])
def test_accessible(visit, course, looks):
    page = visit((course / "index.html").as_uri(), **looks)
    for name in ("index", "lesson-beyond", "example-island", "example-summary", "ratios", "coefficients"):
        page.goto((course / f"{name}.html").as_uri())
        page.wait_for_selector("[data-state], [data-step]")
        found = Axe().run(page).response["violations"]
        assert [(name, v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")] == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name


def test_the_handout_has_every_chapter_and_prints_without_controls(visit, course):
    page = visit((course / "handout.html").as_uri(), color_scheme="dark")
    page.emulate_media(media="print")
    assert page.locator(".question").count() == page.locator(".answers li").count() == 15
    assert page.locator("input:visible, nav:visible, [data-figure]:empty").count() == 0
    text = page.locator("main").inner_text()
    assert not re.search("Click|Drag|Point at|Step through (it|the|what)", text)
    assert "They cross here" in text and "The worse of the two traps is mildest where they cross." in text
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"


def test_without_an_app_its_links_become_words():
    shown = LinkRewriter(read_course(), None).rewrite_links(
        '<a href="Build">Build</a> <a href="Lesson?chapter=e" class="x">e</a>'
    )
    assert re.findall(r'href="(.*?)"', shown) == ["lesson-e.html"] and "needs the app" in shown


def test_only_the_courses_own_files_are_replaced_or_removed(tmp_path):
    (tmp_path / "own-notes.html").write_text("mine")
    write_site(tmp_path, [("index.html", GENERATOR_TAG), ("own-1-exam.html", GENERATOR_TAG)])
    write_site(tmp_path, [("index.html", GENERATOR_TAG + "again")])
    assert {path.name for path in tmp_path.iterdir()} == {"index.html", "own-notes.html"}
    with pytest.raises(nols.InstanceError, match=r"own-notes\.html is not from nols site"):
        write_site(tmp_path, [("index.html", GENERATOR_TAG), ("own-notes.html", GENERATOR_TAG)])
    assert (tmp_path / "index.html").read_text().endswith("again")


@pytest.mark.parametrize(
    ("arguments", "message"), [(["absent.json"], "absent.json"), (["--app-url", "javascript:x"], "--app-url")]
)
def test_bad_arguments_write_nothing(tmp_path, capsys, arguments, message):
    assert main(["site", "-o", str(tmp_path / "out"), *arguments]) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "out").exists()
