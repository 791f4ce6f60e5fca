from pathlib import Path
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import settle
from nols_ui.app.shell.navigation import PAGES
from nols_ui.common import links
from nols_ui.common.settings import Settings
from tests.browser.actions import SMALLER_THAN, assert_sound, box, choose, final_f, travel
from tests.browser.conftest import new_tab
from tests.samples import CHAPTERS, HOSTILE, TOYS

PATHS = {title: Path(script).stem.removeprefix("app") for title, script in PAGES.items()}
LOOKS = {
    "light on a projector": {"color_scheme": "light"},
    "dark on a phone": {"color_scheme": "dark", "width": 390, "height": 800},
}
VIEWS = [
    *PATHS.values(),
    *(f"Lesson?chapter={slug}" for slug in list(CHAPTERS)[1:]),
    *(f"Step_through?view={view}" for view in ("pair", "play")),
    "Step_through?algorithm=clean&sampling=1",
    "Sampling?view=search",
    *(f"Ratios?view={view}" for view in ("wrong-c", "epsilon", "greedy")),
    "Worst_cases?view=best",
    "Step_through?example=summary&algorithm=buchbinder-feldman&step=3",
    "Step_through?example=montreal&step=6",
    "Step_through?example=heirlooms&view=pair",
    "Build?example=montreal&challenge=lose",
    "Build?view=new",
    "Proof?view=cost&example=island",
    "Practice?view=potential",
]
#: The sidebar with no instance, and with one.
WITH_SIDEBAR = ("", "Step_through", "Build")
GRAVE_VIOLATIONS = """async (withSidebar) => {
    const slight = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
    const rules = Object.fromEntries(slight.map((rule) => [rule.id, { enabled: false }]));
    const exclude = withSidebar ? [] : ["[data-testid=stSidebar]"];
    return (await axe.run({ exclude }, { rules, resultTypes: ["violations"] })).violations;
}"""

SCROLLING_PICTURES = """(root) => [...root.querySelectorAll(".pane")]
    .filter((pane) => pane.scrollWidth > pane.clientWidth + 2).map((pane) => pane.firstChild.ariaLabel)"""


@pytest.fixture(scope="module")
def tabs(browser, site, faults):
    """By look, one tab that moves from view to view without loading the app again."""
    opened = {}

    def tab(look):
        if look not in opened:
            opened[look] = new_tab(browser, faults, reduced_motion="reduce", **LOOKS[look])
            opened[look].goto(f"{site}/Practice")
            settle(opened[look])
            Axe().run(opened[look])  # leaves axe on the page
        return opened[look]

    yield tab
    for page in opened.values():
        page.context.close()


@pytest.mark.parametrize("look", LOOKS)
@pytest.mark.parametrize("path", VIEWS)  # the second look finds the view in the server's cache
def test_accessible(tabs, look, path):
    page = tabs(look)
    travel(page, f"/{path}")
    assert_sound(page)
    violations = page.evaluate(GRAVE_VIOLATIONS, path in WITH_SIDEBAR)
    assert [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")] == []
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")
    assert_legible(page)


def assert_legible(page, least=12):
    main = page.get_by_test_id("stMain")
    assert (main.evaluate(SMALLER_THAN, least), main.evaluate(SCROLLING_PICTURES)) == ([], [])


def test_labels_keep_their_size_at_double_zoom(visit):
    page = visit("Step_through?view=pair&example=long-climb", width=640, height=360)  # 1280×720 at 200%
    for path in ("Step_through", "Step_through?example=montreal&step=6", "Ratios", "g_versus_f", "Build", "Proof"):
        assert_legible(page)
        travel(page, f"/{path}")
        settle(page)
    assert_legible(page)


def test_the_grids_draw_every_example(visit):
    page = visit("Build?example=greedy-trap")
    for slug in TOYS[1:]:
        travel(page, f"/Build?example={slug}")
        expect(box(page, "Name")).to_have_value(nols.example(slug).name)
        expect(box(page, "Name of element 1")).to_have_value(nols.example(slug).elements[0])
    assert_sound(page)


def test_a_page_with_its_own_examples_shows_no_instance_as_chosen_and_leads_to_the_player(visit):
    page = visit("Lesson?example=tight")
    expect(page.get_by_role("combobox", name="Instance")).to_have_value("")
    choose(page, "Instance", "The long climb")
    expect(page).to_have_title("Step through · NOLS Lab")
    assert final_f(page) == "53"


def test_the_grids_show_whole_names(visit):
    page = visit("Build?example=greedy-trap")
    for label in ("Name of element 1", "Name of point 1"):
        box(page, label).fill("Databases")
        assert box(page, label).evaluate("(input) => input.scrollWidth <= input.clientWidth")


def test_names_stay_text_on_every_page(visit):
    page = visit(f"Step_through?{urlencode(links.to_query(HOSTILE, Settings()))}")
    expect(page.get_by_test_id("stMain")).to_contain_text(HOSTILE.notice)
    query = page.url.partition("?")[2]
    for path in ("g_versus_f?", "Proof?", "Sampling?", "Sampling?view=estimates&", "Ratios?", "Build?"):
        travel(page, f"/{path}{query}")
        assert_sound(page)
        assert page.locator("img[src=x], img[src='/i.png'], a[href=b], a[href='/']").count() == 0
        assert "x" not in page.locator(".katex annotation, math").all_text_contents()


#: Each text in which something that is written before an arrow or a number lies to the right of it.
TURNED_AROUND = """(player) => {
    const left = (node, at) => {
        const range = new Range();
        range.setStart(node, at);
        range.setEnd(node, at + 1);
        return range.getBoundingClientRect();
    };
    const texts = document.createTreeWalker(player, NodeFilter.SHOW_TEXT);
    const found = { checked: 0, turned: [] };
    while (texts.nextNode()) {
        const node = texts.currentNode;
        for (const name of node.data.matchAll(/[א-ת]\\u2069?[ ,:]+[→\\d]/g)) {
            const [first, next] = [left(node, name.index), left(node, name.index + name[0].length - 1)];
            if (!first.width || Math.abs(first.top - next.top) > 8) continue;
            found.checked++;
            if (first.left > next.left) found.turned.push(node.data);
        }
    }
    return found;
}"""


def test_right_to_left_names_turn_nothing_around(visit):
    covers = {"אלף": ["x", "u"], "בית": ["y"], "גימל": ["v"], "דלת": ["x"]}
    groups = dict(zip(covers, "AABB", strict=True))
    trap = nols.coverage(covers, {"x": 100, "y": 100, "u": 2, "v": 1}, groups=groups)
    page = visit(f"Step_through?{urlencode(links.to_query(trap, Settings()))}&step=3")
    found = page.get_by_test_id("player").evaluate(TURNED_AROUND)
    assert found["checked"] and found["turned"] == []
