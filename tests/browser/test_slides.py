"""A lecture from a clicker: the slides in the app and from the disk, the player's Present, and the ratio chart."""

import re
from itertools import groupby
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import PUBLIC_NAME, Server, settle
from tests.browser.actions import SMALLER_THAN, button, connection, hold_timers, scanned, travel
from tests.browser.conftest import APP, UNPREPARED
from tests.samples import CHAPTERS, LESSON, markdown_of

GUIDE = (Path(__file__).parents[2] / "docs" / "lecturing.md").read_text(encoding="utf-8")
#: Each projector, and its smallest letters: 24 px at 1920×1080, and the same share of a narrower screen.
SCREENS = {(1920, 1080): 24, (1280, 720): 16, (1024, 768): 12.8}
#: Whatever scrolls, lies off the screen, or lies on one of the slide's other parts.
MISFITS = """(root) => {
    const seen = (selector) => [...root.querySelectorAll(selector)].filter((node) => node.checkVisibility());
    const box = (node) => node.getBoundingClientRect();
    const scrolls = (node) => node.scrollHeight > node.clientHeight + 2 || node.scrollWidth > node.clientWidth + 2;
    const outside = ({ left, top, right, bottom }) => left < 0 || top < 0 || right > innerWidth || bottom > innerHeight;
    const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
    const parts = seen(`header, .prompt, .pane, .stacked-bars, .allowed-sets, .slider, .say, figcaption,
        .display > *, .question > *,
        .halves .nols-table, .score, .code, .toolbar, footer, .qr-button`);
    return [
        ...[root, ...seen(".slide, .pane, .halves .nols-table")].filter(scrolls),
        ...parts.filter((a) => outside(box(a)) || parts.some((b) => a !== b && meet(box(a), box(b)))),
    ].map((node) => node.className || node.localName);
}"""
SHOWN = """(root) => ({
    ...root.dataset,
    figure: root.querySelector(".interactive")?.dataset.state,
    formulas: root.querySelectorAll(".slide .formula").length,
    answer: root.querySelector(".question [aria-pressed=true]")?.textContent,
    html: root.querySelector(".slide").innerHTML,
})"""


def faults_of(root, least):
    return root.evaluate(SMALLER_THAN, least) + root.evaluate(MISFITS)


def slides_of(page):
    root = page.get_by_test_id("slides")
    expect(root).to_have_attribute("data-step", re.compile(r"\d"))
    return root


def place(page):
    return tuple(page.get_by_test_id("slides").get_attribute(f"data-{name}") for name in ("chapter", "step"))


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def give_the_lecture(page, least):
    """PageDown until nothing changes. Returns what each step showed."""
    root, shown = slides_of(page), []
    while (now := root.evaluate(SHOWN)) not in shown[-1:]:
        assert faults_of(root, least) == [], (now["chapter"], now["step"])
        shown.append(now)
        page.keyboard.press("PageDown")
    return shown


def assert_is_the_whole_lesson(shown):
    """Against the Markdown's own text."""
    chapters = {slug: list(steps) for slug, steps in groupby(shown, lambda step: step["chapter"])}
    assert list(chapters) == ["start", *CHAPTERS]
    for slug, steps in chapters.items():
        chapter, text = LESSON.chapter(slug), markdown_of(slug)
        assert [(step["step"], step["steps"]) for step in steps] == [
            (str(i), str(len(steps))) for i in range(len(steps))
        ]
        assert len({step["html"] for step in steps}) >= len(steps) - 1  # the key states may come back to one state
        assert sum(step["formulas"] for step in steps) == text.count("$$") // 2
        prompts = {re.search('class="prompt">(.*?)</p>', step["html"], re.S)[1] for step in steps if step["figure"]}
        assert len(prompts) == len(re.findall(r'^!\[.* ".*"\)$', text, re.M))
        if chapter.answers:
            (right,) = (answer.text for answer in chapter.answers if answer.right)
            assert [step["answer"] for step in steps[-2:]] == [None, right]


@pytest.mark.parametrize(("width", "height"), SCREENS)
@pytest.mark.parametrize("source", ["app", "disk"])
def test_the_whole_plan_is_given_with_page_down_alone(visit, site, course, source, width, height):
    opening = f"{site}/?present=1" if source == "app" else (course / "slides.html").as_uri()
    page = visit(opening, width=width, height=height, reduced_motion="reduce")
    assert_is_the_whole_lesson(give_the_lecture(page, SCREENS[width, height]))


def test_the_checks_of_size_and_fit_can_fail(visit, course):
    page = visit((course / "slides.html").as_uri(), width=1920, height=1080)
    assert faults_of(slides_of(page), 26) != []
    page.add_style_tag(content=".prompt { font-size: 7em !important }")
    assert slides_of(page).evaluate(MISFITS) != []


def test_the_guides_plan_follows_the_slides():
    plan = GUIDE.partition("## Fifty minutes")[2].partition("\n## ")[0]
    named = re.findall(r"chapter=([\w-]+)&present=1", plan)
    assert "8501/?present=1" in plan and named == list(CHAPTERS)


def test_a_figure_follows_the_rooms_bid_and_the_clicker_carries_on(visit):
    page = visit("Lesson?chapter=potential&present=1&slide=1")
    root, slider = slides_of(page), page.get_by_role("slider")
    slider.click()  # at its middle, and it takes the focus
    expect(root).to_contain_text("106 + 50 = 156")
    press(page, "PageUp")
    expect(root).to_contain_text("106 + 0 = 106")
    slider.click()
    press(page, "ArrowRight")
    expect(root).to_contain_text("106 + 90 = 196")
    slider.fill("20")  # its last key state
    slider.focus()
    assert place(page) == ("potential", "3")
    press(page, "PageDown")
    expect(root).to_contain_text("imagine an enemy")
    press(page, "End", "PageUp")
    button(page, re.compile("100$")).click()
    expect(root).to_contain_text("Not quite")
    press(page, "PageDown")
    expect(root).to_contain_text("two bonuses of 40")
    press(page, "PageDown")
    assert place(page) == ("e", "0") and page.url.endswith("/Lesson?chapter=e&present=1&slide=0")


def test_a_busy_browser_gives_the_key_after_a_click_to_the_slides(visit, course):
    page = visit(f"{(course / 'slides.html').as_uri()}?chapter=potential&slide=1")
    root, slider = slides_of(page), page.get_by_role("slider")
    hold_timers(page)
    slider.click()
    press(page, "ArrowRight")
    expect(root).to_contain_text("106 + 90 = 196")
    slider.press("ArrowLeft")  # reached without a click, it has the arrows for itself
    expect(root).to_contain_text("106 + 88 = 194")


@pytest.mark.parametrize("opened_by", ["key", "click"])
def test_the_overview_starts_from_the_present_slide(visit, course, opened_by):
    page = visit(f"{(course / 'slides.html').as_uri()}?chapter=potential&slide=8")
    slides_of(page)
    if opened_by == "key":
        press(page, "o")
    else:
        button(page, "Overview").click()
    page.evaluate("new Promise((done) => setTimeout(done))")
    press(page, "PageDown", "PageUp", "Enter")
    assert place(page) == ("potential", "8") and page.locator(".overview").is_hidden()


def test_skipping_blanking_the_overview_and_the_notes(visit, course):
    page = visit(f"{(course / 'lesson-greedy.html').as_uri()}?present=1")
    root = slides_of(page)
    press(page, "PageDown", "s", "s")
    expect(root).to_contain_text("On another island")
    asked = place(page)
    press(page, "b")
    assert page.screenshot(clip={"x": 0, "y": 0, "width": 1280, "height": 8}) == page.screenshot(
        clip={"x": 0, "y": 300, "width": 1280, "height": 8}
    )
    press(page, "PageDown")
    assert place(page) == asked and page.get_by_test_id("blank").is_hidden()
    press(page, "o", "ArrowDown", "Enter")
    assert place(page) == ("potential", "0")
    press(page, "o")
    button(page, "11. The theorem").hover()
    button(page, "Theorem").click()
    expect(root.locator(".display")).to_contain_text("curvature at most")
    press(page, "n")
    expect(page.get_by_text("Why care about 63%?")).to_be_in_viewport()
    assert [v["id"] for v in Axe().run(page).response["violations"] if v["impact"] in ("serious", "critical")] == []
    with page.expect_popup() as opened:
        button(page, "Move to a window of its own").click()
    opened.value.keyboard.press("PageDown")
    expect(root.locator(".display")).to_contain_text("Beating greedy")
    expect(opened.value.locator("[aria-current=true]")).to_contain_text("Beating greedy")
    kept = place(page)
    page.reload()
    slides_of(page)
    assert place(page) == kept and opened.value.is_closed()


def test_a_resting_mouse_does_not_steer_a_figure(visit):
    page = visit("Lesson?chapter=curvature&present=1")
    page.locator(".row", has_text="Dune").hover()
    expect(page.locator(".say")).to_contain_text("Dune is worth")
    press(page, "PageUp", "PageUp", "PageDown")
    page.wait_for_timeout(300)  # in which a browser would tell the figure of the mouse above it
    expect(page.locator(".say")).to_contain_text("Cliff is worth")


@pytest.mark.parametrize(("asked", "step"), [("999", "6"), ("-3", "0"), ("x", "0")])
def test_an_address_with_no_such_slide_opens_the_nearest(visit, course, asked, step):
    page = visit(f"{(course / 'slides.html').as_uri()}?chapter=greedy&slide={asked}")
    assert place(page) == ("greedy", step)


def test_a_chapter_is_presented_and_left_at_its_figure_with_the_open_work(visit):
    page = visit("Lesson?chapter=e&example=tight")
    page.get_by_role("link", name="Present").click()
    slides_of(page)
    press(page, "s", "s", "s", "s", "Escape")
    expect(page.locator("#balance")).to_be_in_viewport()
    assert page.get_by_test_id("slides").count() == 0 and "example=tight" in page.url and "present" not in page.url


def test_the_qr_code_leads_the_room_to_the_same_figure(visit, site, course):
    public = site.replace("127.0.0.1", PUBLIC_NAME)
    page = visit(f"{public}/Lesson?chapter=potential&present=1&slide=8")
    slides_of(page)
    press(page, "q")
    link = scanned(page.locator(".qr"))
    assert link == f"{public}/Lesson?chapter=potential#crossing"
    expect(visit(link, width=390, height=800).locator("#crossing figcaption")).to_be_in_viewport()
    page.goto(f"{(course / 'slides.html').as_uri()}?chapter=local-search&slide=1")
    press(page, "q")
    assert scanned(page.locator(".qr")) == f"{APP}/Lesson?chapter=greedy#swaps"


def test_the_lecture_goes_on_without_its_server(visit):
    with Server(UNPREPARED) as server:
        page = visit(f"{server.address}/?present=1", width=1281)
        root = slides_of(page)
    connection(page, False)
    page.wait_for_selector("[role=dialog]", state="attached")  # Streamlit's notice, which must stay behind
    press(page, "End", "PageDown")
    page.locator(".slides .chip", has_text="Mill").click()
    expect(root).to_contain_text("With Mill, 100 homes")


@pytest.mark.parametrize(("width", "height"), SCREENS)
def test_the_player_and_the_ratio_chart_meet_the_same_standard(visit, width, height):
    page, least = visit("Practice", width=width, height=height, reduced_motion="reduce"), SCREENS[width, height]
    views = [f"Step_through?example={slug}" for slug in nols.GALLERY] if width == 1920 else ["Step_through"]
    for path in (*views, "Step_through?example=long-climb&view=pair", "g_versus_f?example=long-climb", "Ratios"):
        travel(page, f"/{path}")
        settle(page)
        button(page, "Present").click()
        root = page.locator(".projected")
        press(page, "PageDown", "ArrowDown", "b", ".", "PageUp")
        expect(root).to_have_attribute("data-step", "1")
        assert faults_of(root, least) == [], path
        press(page, "End")
        assert faults_of(root, least) == [], path
        page.keyboard.press("Escape")
        expect(root).to_have_count(0)
