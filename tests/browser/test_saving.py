"""Figures and tables as files. Each SVG is drawn by resvg, which shares no code with the browser."""

import io
import re
from urllib.parse import urlencode
from xml.etree import ElementTree

import numpy as np
import pytest
import resvg_py
from PIL import Image, ImageFilter

import nols_core as nols
from benchmarks.harness import settle
from nols_core.formats.document import new_document
from nols_ui.common import links
from nols_ui.common.settings import Settings
from tests import brute
from tests.browser.actions import downloaded, travel
from tests.browser.conftest import new_tab
from tests.samples import CHAPTERS, HOSTILE

SVG = "{http://www.w3.org/2000/svg}"
PLAIN = {"svg", "g", "defs", "clipPath", "pattern", "path", "rect", "circle", "line", "text", "tspan", "image"}
BEYOND_SVG_1_1 = r"color\(|rgba?\(|var\(|light-dark|paint-order|dominant-baseline| style=|class=|transparent|NaN"
PAGES = [
    "",
    *(f"Lesson?chapter={slug}" for slug, chapter in CHAPTERS.items() if chapter.figures),
    *(f"Step_through?example={slug}&step=5" for slug in nols.GALLERY),
    "Step_through?example=island&view=pair&step=3",
    "Step_through?example=island&view=play",
    "Step_through?example=island&algorithm=buchbinder-feldman&step=2",
    f"Step_through?{urlencode(links.to_query(HOSTILE, Settings()))}&step=2",
    *(f"{page}?example=island" for page in ("g_versus_f", "Coefficients", "Build", "Proof", "Sampling")),
    *(f"Ratios?example=island&view={view}" for view in ("curvature", "wrong-c", "epsilon", "greedy")),
    "Sampling?example=three-valleys&view=estimates",
    "Worst_cases",
    "Worst_cases?view=density",
    "Practice?view=capped",
]
#: Leaves the copy that was traced on top of the page, for a screenshot of what the browser makes of it.
KEEP_EXPORT_SURFACE = """() => {
    HTMLDivElement.prototype.remove = function () {
        if (!this.matches(".export-surface")) return Element.prototype.remove.call(this);
        this.style.cssText = "opacity: 1; z-index: 9999999; background: #fff; box-shadow: 0 0 0 3000px #fff";
    };
}"""
#: The words that the page itself shows in the figure above this button, but for those of its controls.
WORDS_SHOWN = """(button) => {
    const tools = button.closest(".figure-tools");
    const figure = tools.previousSibling ?? tools.parentNode.previousSibling
        ?? tools.closest("[class*=st-key-chart]").querySelector(".js-plotly-plot");
    const texts = document.createTreeWalker(figure, NodeFilter.SHOW_TEXT);
    const words = [];
    while (texts.nextNode()) {
        const node = texts.currentNode.parentElement;
        if (node.closest(".buttons, .toolbar, .slider small, .landscapes label, summary, title, .bar-area")) continue;
        if (node.checkVisibility({ visibilityProperty: true })) words.push(...texts.currentNode.data.split(/\\s+/));
    }
    return words;
}"""


@pytest.fixture(scope="module")
def tab(browser, site, faults):
    """In the dark, since files must be light all the same."""
    page = new_tab(browser, faults, 1280, 1100, color_scheme="dark", reduced_motion="reduce")
    page.goto(f"{site}/Practice")
    settle(page)
    page.evaluate(KEEP_EXPORT_SURFACE)
    yield page
    page.context.close()


def by_resvg(text):
    return Image.open(io.BytesIO(bytes(resvg_py.svg_to_bytes(svg_string=text)))).convert("RGB")


def unlike(first, second):
    """The pixels that differ plainly, once blurred so that the smoothing of letters does not count."""
    blurred = [np.asarray(image.filter(ImageFilter.GaussianBlur(2)), dtype=int) for image in (first, second)]
    return int((np.abs(blurred[0] - blurred[1]).max(axis=2) > 45).sum())


def save_and_look(page, save):
    """The file's text, and the browser's own picture of what it was traced from."""
    with page.expect_download() as download:
        save.click()
    text = download.value.path().read_text(encoding="utf-8")
    root = ElementTree.fromstring(text)
    shift = tuple(map(int, re.findall(r"-?\d+", root[1].get("transform"))))
    seen = Image.new("RGB", (int(root.get("width")), int(root.get("height"))), "white")
    seen.paste(Image.open(io.BytesIO(page.screenshot())), shift)
    page.evaluate("document.querySelector('.export-surface').outerHTML = ''")
    return text, seen


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path[:60])
def test_every_figure_is_plain_svg_that_a_second_renderer_draws_as_the_browser_does(tab, path):
    travel(tab, f"/{path}")
    settle(tab)
    saves = tab.get_by_test_id("save-svg").all()
    assert len(saves) == tab.locator(".interactive, .player, .static-picture, .js-plotly-plot").count() > 0
    for save in saves:
        words = save.evaluate(WORDS_SHOWN)
        text, seen = save_and_look(tab, save)
        root = ElementTree.fromstring(text)
        assert {node.tag.removeprefix(SVG) for node in root.iter()} <= PLAIN
        attributes = " ".join(f"{k}={v}" for node in root.iter() for k, v in node.items() if "href" not in k)
        assert not re.search(BEYOND_SVG_1_1, attributes)
        written = "".join("".join(root.itertext()).split())
        assert [word for word in words if word.replace("𝜑", "φ") not in written] == []
        brightness, differing = np.median(np.asarray(seen)), unlike(by_resvg(text), seen)
        assert brightness > 200 and differing < 40


def test_the_comparison_notices_lost_lines_or_names(tab):
    travel(tab, "/Step_through?example=fibre-network&step=5")
    settle(tab)
    text, seen = save_and_look(tab, tab.get_by_test_id("save-svg"))
    for lost in ("<path [^>]*/>", "<text .*?</text>"):
        assert unlike(by_resvg(re.sub(lost, "", text)), seen) > 400


def test_a_figure_is_saved_in_its_present_state_and_its_png_is_the_same_picture(visit, course):
    page = visit(f"{(course / 'slides.html').as_uri()}?chapter=potential&slide=1")
    page.get_by_role("slider").fill("13")
    text = downloaded(page, "SVG").read_text(encoding="utf-8")
    assert "106 + 26 = 132" in text
    drawn, png = by_resvg(text), Image.open(downloaded(page, "PNG")).convert("RGB")
    assert png.width == 2 * drawn.width and unlike(png.resize(drawn.size), drawn) < 40


def test_the_bare_picture_has_the_instance_and_no_answer(visit):
    page = visit("Step_through?example=island&step=7")
    page.get_by_role("button", name="Share or save").click()
    root = ElementTree.parse(downloaded(page, "Bare picture (SVG)")).getroot()
    names = {"Beacon", "Cliff", "Mill", "Dune", "Port", "Westby", "Farm", "Cove", "West (max 1)", "East (max 1)"}
    assert {*root.itertext()} == {*names, "100", "90", "6", "4"}
    assert len({node.get("fill") for node in root.iter(f"{SVG}rect") if node.get("stroke")}) == 1  # no mast is built


def test_the_table_of_m_as_latex(visit):
    page = visit("Coefficients?example=island")
    for name in ("Download LaTeX", "LaTeX"):
        first = downloaded(page, name).read_text(encoding="utf-8").split("\\end{tabular}")[0]
        rows = [line.removesuffix(" \\\\").split(" & ") for line in first.splitlines() if " & " in line][1:]
        expected = [[a, *(brute.m(a, b, 1.0) for b in range(a + 1))] for a in range(7)]
        assert [list(map(float, row)) for row in rows] == [pytest.approx(row, abs=6e-4) for row in expected]


def test_names_stay_text_in_latex(visit):
    names = {"[a]&b": "{[}a]\\&b", "*50%_#$": "{*}50\\%\\_\\#\\$", "\\input{x}": "\\textbackslash{}input\\{x\\}"}
    names |= {
        "~^<|>": "\\textasciitilde{}\\textasciicircum{}\\textless{}\\textbar{}\\textgreater{}",
        "é ρ": "é $\\rho$",
    }
    objective = {"kind": "linear", "weights": dict.fromkeys(names, 1)}
    instance = nols.from_dict(new_document(list(names), {"kind": "uniform", "rank": 2}, objective))
    page = visit(f"Step_through?{urlencode(links.to_query(instance, Settings()))}")
    page.get_by_text("This figure in words").click()
    lines = downloaded(page, "LaTeX").read_text(encoding="utf-8").splitlines()
    assert [f"{written} & 1 \\\\" in lines for written in names.values()] == [True] * len(names)
