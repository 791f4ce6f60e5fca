"""The lesson's text against the definitions: its numbers, its links and its claims."""

import math
import re
from functools import partial
from itertools import accumulate, pairwise
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import pytest
from pytest import approx

import nols_core as nols
from nols_core.colours import colour_weights
from nols_ui.app.shell.navigation import PAGES
from nols_ui.common import links
from nols_ui.course.lesson.gallery import QUESTIONS, gallery
from nols_ui.course.lesson.glossary import GLOSSARY
from nols_ui.course.lesson.reader import chapter_html
from nols_ui.views.lesson_figures import FIGURES
from nols_ui.views.lesson_instances import valleys_trap
from tests import brute
from tests.samples import CHAPTERS, LESSON, markdown_of

VALLEYS = brute.Brute(nols.to_dict(nols.example("three-valleys")))
HILLS = ["Oak", "Elm", "Ash"]
RHO = brute.rho(1)
# The increments of ℓ for a second, a third and a fourth cover, at c = 1.
W2 = brute.m(1, 0, 1)
W3 = brute.m(2, 0, 1)
W4 = brute.m(3, 0, 1)
PAGES_OF_TEXT = {"start": LESSON.start, **CHAPTERS}

# The instances of two chapters' questions.
OUTPUTS = {"a": 4, "b": 3, "c": 2}
POWER = brute.Brute(
    brute.document(OUTPUTS, brute.uniform(3), {"kind": "budget_additive", "weights": OUTPUTS, "budget": 6})
)
TWO_SETS = brute.Brute(
    brute.document("ab", brute.uniform(2), brute.coverage({"a": "px", "b": "qx"}, {"p": 8, "q": 2, "x": 2}))
)
#: Per page: the value of its right answer, if that is a number, and where each other number in its text comes from.
NUMBERS = {
    "start": (None, [100 * RHO, math.ceil(100 * RHO), 43, 514, 542, 2014]),  # the citation
    "returns": (None, [4, 5, 4 + 5]),
    "matroids": (None, []),
    "greedy": (None, [100 * RHO, 120, 120 * 1.5, 120 / RHO, 120 * 2]),
    "potential": (2 * 40, [100 / (2 - 1 / 3), 100 / (1 + 2 / 3), 0.4, 100, 40, 100 - 40]),
    "e": (
        3 * (2 * 0.45 - 0.55) - 0.55,
        [math.e, 1 / (math.e - 1), W2, W3, W4, 100 * RHO, 0.01, 100 * RHO - 1, 0.55, 0.45, 2 * 0.45 - 0.55, 0.7 - 0.55],
    ),
    "storms": (
        brute.m(3, 1, 1),
        [W2, W3, W4, W2**2, brute.m(2, 1, 1), 1 + W2 + W3, 4, 6, brute.m(4, 2, 1), 1 - W2, (1 - W2) * W2**2],
    ),
    "proof": (None, [VALLEYS.f(HILLS), VALLEYS.optimum, 4]),
    "density": (694 - 250, [4, 300 * 2 / (1 - math.exp(-2)), 250, 694 + 250, 694 - 2 * 250]),
    "curvature": (
        TWO_SETS.curvature,
        [100 * RHO, TWO_SETS.f("a"), TWO_SETS.last_gain("a"), TWO_SETS.f("b"), 0.2, (0.2 + 0.5) / 2],
    ),
    "curved": (100 - 0.25 * 60, [4, 0.25, 100, 60, 100 - 60, 100 - 0.75 * 60, 100 + 0.75 * 60]),
    "theorem": (
        200 * (1 + 0.03 / (2 * 1.5)),
        [4, 100 * RHO, 300, 465, VALLEYS.f(VALLEYS.greedy(VALLEYS.f)), 2014, 0.03, 0.01, 1.5, 200, 203, 206],
    ),
    "program": (POWER.g("abc", 0.25), [4, 6, 0.5, 0.25, 1000, *(POWER.g("abc", c) for c in (1, 0.5, 1e-6))]),
    "modelling": (None, []),
    "sampling": (5 * (1 + W2), [0.1, W2, 1 - W2, 1 + W2, 5, 50]),
    "swaps": (100 * 9 / 16, [10, 9, 7, 16, 50, 100 * RHO, 100 * 3 / 4, 2012]),
    "beyond": (None, [1 / (1 + 1.5), 1.5 / (1 + 1.5), 50, 100 * RHO, 2024]),
    "origins": (None, [1957, 1971, 1978, 1994, 1998, 1999, 2012, 2014, 43, 514, 542]),  # as the paper cites them
}


@pytest.mark.parametrize("slug", PAGES_OF_TEXT)
def test_every_number_in_the_text_is_accounted_for(slug):
    chapter = PAGES_OF_TEXT[slug]
    right_answer, others = NUMBERS[slug]
    text = markdown_of(slug)
    known = [0, 1, 2, 3, *others]
    if right_answer is not None:
        known.append(right_answer)

    def rounds_to(number, value):
        _, _, decimals = number.partition(".")
        return f"{value:.{len(decimals)}f}" == number

    numbers = re.findall(r"\d+(?:\.\d+)?", re.sub(r"\\frac\d\d?", "", text))
    assert [number for number in numbers if not any(rounds_to(number, value) for value in known)] == []
    if chapter.answers:
        (ticked,) = (answer.text.rstrip("%") for answer in chapter.answers if answer.right)
        if right_answer is None:
            assert not ticked[0].isdigit()
        else:
            assert rounds_to(ticked, right_answer)


def test_the_released_chapters_keep_their_addresses_and_every_figure_is_used_once():
    released = "returns matroids greedy local-search potential e storms curvature proof density sampling theorem beyond"
    assert {*released.split()} <= {*CHAPTERS, *LESSON.moved}
    assert sorted(figure.name for page in PAGES_OF_TEXT.values() for figure in page.figures) == sorted(FIGURES)
    assert sorted(QUESTIONS) == sorted(nols.GALLERY) and all(text.endswith("?") for text in QUESTIONS.values())


@pytest.mark.parametrize("slug", PAGES_OF_TEXT)
def test_a_page_is_typeset_and_its_links_lead_somewhere(slug):
    root = ElementTree.fromstring(re.sub("<pre.*?</pre>", "", chapter_html(LESSON, slug, gallery), flags=re.S))
    assert not re.search(r"[$\\*]|:::", "".join(root.itertext()))
    for link in (urlsplit(node.get("href")) for node in root.iterfind(".//a[@href]")):
        query = dict(parse_qsl(link.query))
        script = "app.py" if link.path == "./" else f"pages/{link.path}.py"
        assert script in PAGES.values() and query.get("chapter", "e") in CHAPTERS
        assert links.from_query(query)


@pytest.mark.parametrize("term", GLOSSARY)
def test_a_word_of_the_lab_is_introduced_in_its_chapter(term):
    assert term.lower() in " ".join(re.findall(r"\*\*(.+?)\*\*", markdown_of(GLOSSARY[term].chapter))).lower()


def test_the_gallery_leads_with_six_cards():
    visible, folded = ElementTree.fromstring(gallery())
    assert [len(part.findall(".//a")) for part in (visible, folded)] == [6, len(nols.GALLERY) - 6]


def test_start_promises_63_percent_only_to_a_search_with_no_tolerance():
    trap = brute.Brute(nols.to_dict(valleys_trap(3, 0.589)))
    is_stuck = [len(trap.search(partial(trap.g, c=1), epsilon, HILLS)) == 1 for epsilon in (0.01, 0)]
    assert trap.f(HILLS) / trap.optimum < 0.63 and is_stuck == [True, False]
    assert "goes on until no move helps gets at least 63%" in markdown_of("start")


def test_giving_c_1_keeps_only_its_own_guarantee():
    ell_at_c_1 = list(accumulate(brute.m(k, 0, 1) for k in range(4)))
    ratio = nols.locality_ratio(ell_at_c_1, 0.5)
    assert RHO < ratio < brute.rho(0.5) - 0.005
    assert "run with that $c$" in markdown_of("theorem") and "by any fixed amount" in markdown_of("theorem")


@pytest.mark.parametrize("colours", [2, 3, 4, 5])
def test_it_is_the_total_weight_around_one_colour_that_grows_and_not_each_weight(colours):
    weights = colour_weights(colours)[1:]
    totals = [math.comb(colours - 1, others) * weight for others, weight in enumerate(weights)]
    assert [b / a for a, b in pairwise(totals)] == approx([1 + 1 / colours] * (colours - 1))
    assert sum(totals) == approx(1)
    assert (weights[1] / weights[0] == approx(1 + 1 / colours)) == (colours == 2)
