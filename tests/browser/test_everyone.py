"""For those who read on paper, with a screen reader, or in a high-contrast theme."""

import io
import re
from collections import Counter

import pytest
from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

from benchmarks.harness import settle
from tests import brute
from tests.browser.actions import button, travel


def squeezed(text):
    """A PDF does not say where its spaces are."""
    return "".join(text.split())


def test_a_chapter_prints_from_the_app_with_captions_whole_figures_and_no_sidebar(visit):
    page = visit("Lesson?chapter=potential", color_scheme="dark")
    sheets = [squeezed(sheet.extract_text()) for sheet in PdfReader(io.BytesIO(page.pdf())).pages]

    def sheets_with(*texts):
        return sum(all(squeezed(text) in sheet for text in texts) for sheet in sheets)

    assert len(sheets) > 1 and sheets_with("A second cover is worth 0.4,") == 1
    assert [sheets_with(text) for text in ("Share or save", "Worst cases", "Raise the bonus", "Save as")] == [0] * 4
    ends = {"With a moderate bonus": "106 + 40 = 146", "The timid trap:": "66.7%", "is mildest where": "They cross"}
    assert [sheets_with(caption, sentence) for caption, sentence in ends.items()] == [1, 1, 1]
    expect(page.get_by_text("106 + 0 = 106")).to_be_visible()  # as it was before
    page.emulate_media(media="print")
    assert commonest_colour(page) == (255, 255, 255)


def test_a_coverage_exercise_can_be_done_from_its_words_alone(visit):
    page = visit("Practice?view=potential&exercise=3")
    page.get_by_text("This figure in words").click()
    rows = [row.split("\t") for row in page.get_by_role("table").inner_text().splitlines()[1:]]
    covers = {row[0]: re.findall(r"(\w+) \(([\d.]+)\)", row[-1]) for row in rows}
    chosen = re.search(r"\{(.*?)\}", page.get_by_text("Exercise 3.").locator("..").inner_text())[1].split(", ")
    counts = Counter(point for name in chosen for point in covers[name])
    g = sum(float(weight) * brute.m(k, 0, 1.0) for (_, weight), count in counts.items() for k in range(count))
    page.get_by_label("Your answer").fill(f"{g:.2f}")
    button(page, "Check").click()
    expect(page.get_by_text("Right.")).to_be_visible()


def test_every_figure_of_the_lab_has_its_content_in_words(visit):
    page = visit("Practice?view=curvature")
    charts = [f"Ratios?view={view}" for view in ("epsilon", "greedy", "wrong-c")]
    for path in ("Build", "Worst_cases", "Step_through?view=play&example=montreal", "Sampling?view=search", *charts):
        figures = page.locator(".interactive, .player, .static-picture, .js-plotly-plot").count()
        assert page.locator(".in-words:has(td)").count() == figures > 0, page.url
        travel(page, f"/{path}")
        settle(page)
    page.get_by_text("This figure in words").click()
    last = page.locator(".in-words tr").last.inner_text().split()
    assert [float(last[i]) for i in (0, 1, -1)] == pytest.approx([1, 1, 0.632], abs=1e-3)


def commonest_colour(node):
    picture = Image.open(io.BytesIO(node.screenshot())).convert("RGB")
    return max(picture.getcolors(1 << 24))[1]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_forced_colours_keep_the_bars_and_the_pressed_button(visit, scheme):
    page = visit(
        "Step_through?example=island&step=7", forced_colors="active", color_scheme=scheme, reduced_motion="reduce"
    )
    ground = commonest_colour(button(page, "Predict"))
    assert commonest_colour(button(page, "Every swap")) != ground
    assert commonest_colour(page.locator(".score .stack").first) != ground
    travel(page, "/Lesson?chapter=returns")
    assert commonest_colour(page.locator(".stacked-bars i.f").first) != ground
