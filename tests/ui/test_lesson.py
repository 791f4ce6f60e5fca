"""Every number in the lesson's text, and the states of its figures, against the definitions."""

import json
import math
import re
from functools import cache, partial
from itertools import pairwise
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import pytest
from pytest import approx

import nols_core as nols
from nols_ui.basics import links
from nols_ui.basics.markup import tag
from nols_ui.figures.flipbook import flipbook
from nols_ui.lesson.chapters import CHAPTERS, START
from nols_ui.lesson.figures import FIGURES
from nols_ui.lesson.figures.cast import valleys, valleys_at
from nols_ui.lesson.gallery import CARDS, QUESTIONS
from nols_ui.lesson.glossary import GLOSSARY
from nols_ui.lesson.reader import chapter_page, start_page
from nols_ui.shell.navigation import PAGES
from tests import brute
from tests.ui.test_live import unpacked

ISLAND, VALLEYS = (brute.Brute(nols.to_dict(nols.example(slug))) for slug in ("island", "three-valleys"))
HILLS, SHORES = ["Oak", "Elm", "Ash"], ["Gull", "Tern", "Skua"]
RHO, W2, W3 = brute.rho(1), brute.m(1, 0, 1), brute.m(2, 0, 1)
PAGES_OF_TEXT = {"start": START, **CHAPTERS}


def homes(names):
    return ISLAND.f(names.split())


def generators(cap, **weights):
    objective = {"kind": "budget_additive", "weights": weights, "budget": cap}
    return brute.Brute(brute.document(weights, brute.uniform(3), objective))


ANY_TWO = brute.Brute(brute.document(ISLAND.names, brute.uniform(2), ISLAND.objective))
TWO = brute.Brute(
    brute.document("ab", brute.uniform(2), brute.coverage({"a": "px", "b": "qx"}, {"p": 8, "q": 2, "x": 2}))
)
#: Per page: the value of its right answer, if that is a number, and where each other number in its text comes from.
NUMBERS = {
    "start": (None, [100 * RHO, 43, 514, 542, 2014]),  # the citation
    "returns": (None, [homes("Mill"), homes("Cliff Dune Mill") - homes("Cliff Dune")]),
    "matroids": (None, []),
    "greedy": (
        ANY_TWO.f(ANY_TWO.greedy(ANY_TWO.f)),
        [ISLAND.f(ISLAND.greedy(ISLAND.f)), ISLAND.optimum, homes("Beacon"), 100 * RHO],
    ),
    "local-search": (
        max(map(ISLAND.f, ISLAND.neighbours(ISLAND.greedy(ISLAND.f)))),
        [homes("Beacon Dune"), homes("Cliff Dune"), ISLAND.optimum],
    ),
    "potential": (
        homes("Beacon Mill") + 0.4 * homes("Mill"),
        [
            100 / (2 - 1 / 3),
            100 / (1 + 2 / 3),
            0.4,
            6,
            100,
            106,
            110,
            1.4 * homes("Beacon"),
            homes("Beacon") + homes("Mill"),
        ],
    ),
    "e": (
        None,
        [math.e, 1 / (math.e - 1), W2, W3, 100 * RHO, 0.01, 100 * RHO - 1, 0.5, 4 * (3 * (2 * 0.5 - 0.5) - 0.5) - 0.5],
    ),
    "storms": (
        generators(6, a=5, b=4).g("ab", 1),
        [W2, 100 * W2, 100 * W3, brute.m(1, 1, 1), W3, brute.m(2, 1, 1), 4, 5, 6, 9, 9 * (1 - W2) + 6 * W2],
    ),
    "curvature": (TWO.curvature, [100 * RHO, TWO.f("a"), TWO.last_gain("a"), TWO.f("b"), 0.2, (0.2 + 0.5) / 2]),
    "proof": (None, [55, VALLEYS.f(HILLS), VALLEYS.optimum, VALLEYS.f(HILLS) / RHO, 4]),
    "density": (None, [4]),
    "sampling": (None, [0.1]),
    "theorem": (
        None,
        [
            0.01,
            100 * RHO,
            100 * RHO - 1,
            300,
            465,
            VALLEYS.f(VALLEYS.greedy(VALLEYS.f)),
            70,
            80,
            70 / (RHO - 0.01),
            1978,
            1998,
            2014,
        ],
    ),
    "beyond": (None, [list(CHAPTERS).index("density") + 1, 1 / (1 + 1.5), 1.5 / (1 + 1.5), 2012, 2024, 2408.03583]),
}


@pytest.mark.parametrize("slug", PAGES_OF_TEXT)
def test_every_number_in_the_text_is_accounted_for(slug):
    chapter, (right, others) = PAGES_OF_TEXT[slug], NUMBERS[slug]
    text = " ".join([chapter.body, chapter.question, *(f"{answer.text} {answer.reply}" for answer in chapter.answers)])
    known = [0, 1, 2, 3, *others, *([] if right is None else [right])]

    def written(number, value):
        return f"{value:.{len(number.partition('.')[2])}f}" == number

    numbers = re.findall(r"\d+(?:\.\d+)?", re.sub(r"\\frac\d\d?", "", text))
    assert [number for number in numbers if not any(written(number, value) for value in known)] == []
    if chapter is not START:
        (ticked,) = (answer.text for answer in chapter.answers if answer.right)
        assert written(ticked, right) if right is not None else not ticked[0].isdigit()


def test_the_released_chapters_keep_their_addresses_and_every_figure_is_used_once():
    assert {"returns", "matroids", "greedy", "local-search", "potential", "density", "curvature", "sampling"} <= {
        *CHAPTERS
    }
    assert sorted(name for page in PAGES_OF_TEXT.values() for name in page.figures) == sorted([*FIGURES, *CARDS])
    assert sorted(QUESTIONS) == sorted(nols.GALLERY) and all(text.endswith("?") for text in QUESTIONS.values())


@pytest.mark.parametrize("slug", PAGES_OF_TEXT)
def test_a_page_is_typeset_and_its_links_lead_somewhere(slug):
    page = json.loads(start_page() if slug == "start" else chapter_page(slug))
    root = ElementTree.fromstring(page["html"])
    assert not re.search(r"[$\\*]", "".join(root.itertext()))
    for link in (urlsplit(node.get("href")) for node in root.iterfind(".//a[@href]")):
        query = dict(parse_qsl(link.query))
        script = "app.py" if link.path == "./" else f"pages/{link.path}.py"
        assert script in PAGES.values() and query.get("chapter", "e") in CHAPTERS
        assert links.from_query(query)


@pytest.mark.parametrize("term", GLOSSARY)
def test_a_word_of_the_lab_is_introduced_in_its_chapter(term):
    assert term.lower() in " ".join(re.findall(r"\*\*(.+?)\*\*", CHAPTERS[GLOSSARY[term].chapter].body)).lower()


def test_the_gallery_leads_with_six_cards():
    leading, folded = ElementTree.fromstring(CARDS["gallery"]())
    assert [len(part.findall(".//a")) for part in (leading, folded)] == [6, len(nols.GALLERY) - 6]


@pytest.mark.parametrize("name", FIGURES)
def test_every_figure_has_a_tour_that_moves_and_a_description(name):
    deck, states = figure(name)
    shown = [states[at] for at in deck["tour"]]
    assert (
        len(shown) > 1
        and all(before != after for before, after in pairwise(shown))
        and deck["start"] == deck["tour"][0]
    )
    assert len(re.sub("<.*?>", " ", deck["description"]).split()) > 12


@cache
def figure(name):
    return unpacked(FIGURES[name]())


def drawn(html, paint):
    """What painter.js makes of a state."""
    root = ElementTree.fromstring(html)
    nodes = {node.attrib.pop("data-k"): node for node in root.iter() if "data-k" in node.attrib}
    for address, value in paint.items():
        key, attribute = address.split(".")
        if attribute == "html":
            inner = ElementTree.fromstring(f"<x>{value}</x>")
            nodes[key].text, nodes[key][:] = inner.text, list(inner)
        elif attribute == "text":
            nodes[key].text = value
        else:
            nodes[key].set(attribute, value)
    return root


def test_a_flipbook_gives_back_each_of_its_drawings():
    drawings = [
        tag("div", tag("p", "a < b", cls="x"), tag("i", "same"), tag("ul", tag("li", "one"))),
        tag("div", tag("p", ""), tag("i", "same"), tag("ul", "&", tag("li", "one"), "<b>", tag("li", "two"))),
        tag("div", tag("p", "c", cls="y", id="z"), tag("i", "same"), tag("ul")),
    ]
    deck, states = unpacked(flipbook(drawings, tour=[0], description="Three lists."))
    for drawing, paint in zip(drawings, states, strict=True):
        shown = ElementTree.tostring(drawn(deck["html"], paint), encoding="unicode")
        assert ElementTree.canonicalize(shown) == ElementTree.canonicalize(drawing)
    assert "<i>same</i>" in deck["html"]


@cache
def states_of(name):
    """Per state: the slider's value, the masts built, the sentence, its numbers, and the ledger's totals."""
    deck, paints = figure(name)
    found = []
    for root in (drawn(deck["html"], paint) for paint in paints):
        said = "".join(root.find("p[@class='say']").itertext())
        built = [chip[0].text for chip in root.iterfind(".//g[@class='chip']") if chip.get("data-s") in ("on", "in")]
        totals = [row[0][-1].text for row in root.iterfind(".//div[@class='row']")]
        reading = numbers_in(root.findtext(".//output") or "0")[0]
        found.append((reading, built, said, numbers_in(said), totals))
    return found


def numbers_in(text):
    return [float(number.replace("−", "-")) for number in re.findall(r"−?\d+(?:\.\d+)?", text.replace(",", ""))]


def test_the_clicked_figures_say_what_is_true_of_the_masts_built():
    assert len(states_of("gains")) == 16 and all(n == [ISLAND.f(built)] for _, built, _, n, _ in states_of("gains"))
    for _, built, said, *_ in states_of("districts"):
        assert ("not allowed" not in said, "full" in said) == (
            ISLAND.independent(frozenset(built)),
            {*built} in ISLAND.bases,
        )
    assert {len(built) for _, built, said, *_ in states_of("budget") if "full" in said} == {1, 2}
    for _, built, said, *_ in states_of("swaps"):
        assert ("can raise" in said) == (max(map(ISLAND.f, ISLAND.neighbours(frozenset(built)))) > ISLAND.f(built))
    assert [built for _, built, said, *_ in states_of("game") if "best plan" in said] == [["Cliff", "Mill"]]


def test_the_stepped_figures_follow_the_searches():
    g = partial(ISLAND.g, c=1)
    assert {*states_of("greedy")[-1][1]} == ISLAND.greedy(ISLAND.f)
    assert [{*state[1]} for state in states_of("way-out")] == ISLAND.search(g, 0.01, ["Beacon", "Dune"])
    assert [{*state[1]} for state in states_of("algorithm")[2:4]] == ISLAND.search(g, 0.01)
    assert generators(9, a=4, b=3, c=2).g("abc", 1) == approx(9)  # no cap, no bonus
    assert round(states_of("by-hand")[-1][3][0], 2) == round(generators(6, a=4, b=3, c=2).g("abc", 1), 2) == 7.58


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_the_valleys_are_traps_in_which_every_swap_ties(count):
    model = brute.Brute(nols.to_dict(valleys(count, 1 / (math.e - 1))))
    hills = frozenset(model.names[::2])
    assert [model.g(other, 1) for other in model.neighbours(hills)] == approx([model.g(hills, 1)] * count)
    said = states_of("family")[count - 2][3]
    assert said[1:] == approx([model.f(hills), model.optimum, 100 * model.f(hills) / model.optimum], abs=0.06)


def test_the_timid_and_the_bold_trap_cross_at_a_third():
    for worth, _, said, shares, _ in states_of("crossing"):
        assert shares == approx([100 / (2 - worth), 100 / (1 + 2 * worth)], abs=0.08)
        assert ("cross" in said) == (worth == 0.333)
    assert [theta for theta, _, said, *_ in states_of("balance") if "1 − 1/e" in said] == [0.58198]


def test_the_storms_settle_on_the_marginal():
    assert float(states_of("storms")[-1][4][0]) == approx(100 * W2, abs=1.5)


def test_the_chances_of_the_four_fates_are_the_weights():
    assert [numbers[-1] for *_, numbers, _ in states_of("fates")] == [round(brute.m(2, k, 1), 3) for k in (0, 1, 1, 2)]


def test_the_four_steps_of_the_proof():
    for (p, *_, losses), (*_, said, offers) in zip(states_of("slope"), states_of("offers"), strict=True):
        assert [float(losses[-1]), said[0], float(offers[-1])] == approx(
            [600 - 600 * p, 300 * p * (2 - p), 465 - 300 * p * (2 - p)], abs=0.06
        )
    drop = VALLEYS.g(["Gull", "Elm", "Ash"], 1) - VALLEYS.g(HILLS, 1)
    assert [state[3] for state in states_of("pairs")] == [[round(-drop, 1)]] * 3
    mean_height = 300 * (1 - brute.m(2, 0, 1))  # a town is dark only if both of its masts fail
    offers = 3 * (55 + 100 * W3)
    chain = [300 / RHO, 600 * W2 + mean_height, offers + mean_height, 465]
    assert list(map(float, states_of("chain")[0][4])) == approx(chain, abs=0.06)
    assert {state[4][0] for state in states_of("bend")} == {f"{300 / RHO:.1f}"}
    assert [tilt for tilt, *_, totals in states_of("tilt") if len(set(totals)) == 1] == [1]
    assert [tilt for tilt, _, said, *_ in states_of("bump") if "changes nothing" in said] == [1]
    assert states_of("bump")[4][3:] == ([50 * 0.4 / 2], ["60.0", "50.0"])  # a flat density leaves the tent's area
    traps = {tilt: numbers[-1] for tilt, _, _, numbers, _ in states_of("tilt-traps")}
    assert [traps[tilt] for tilt in (-1, 0, 0.5, 1, 1.5, 2)] == [54.5, 60.0, 61.6, 63.2, 61.7, 60.4]


def test_at_a_lower_curvature_the_offers_reach_the_higher_line():
    for c, _, sentence, said, totals in states_of("wider-gap"):
        model = brute.Brute(nols.to_dict(valleys_at(c)))
        assert [model.curvature, model.f(HILLS), model.f(SHORES), model.optimum] == approx([c, 300, 465, 465])
        offers = sum(model.f([*HILLS, shore]) - 300 for shore in SHORES)
        assert list(map(float, totals)) == approx([300, 465 + (1 - c) * 300, 300 + offers], abs=0.06)
        assert said[-2:] == approx([465 - 300 * c, offers], abs=0.06) and said[-2] <= said[-1]
        assert ("would leave" in sentence) == (model.g(["Gull", "Elm", "Ash"], c) > model.g(HILLS, c))


def test_a_mast_in_both_plans_fills_its_own_hole():
    assert len(states_of("in-both")) == 11
    for c, _, _, said, totals in states_of("in-both"):
        f, other = brute.Brute(nols.to_dict(valleys_at(c))).f, ["Oak", "Tern", "Skua"]
        (alone,) = {round(f([hill]), 9) for hill in HILLS}
        added = [f([*other, "Elm"]) - f(other), f([*other, "Elm", "Ash"]) - f([*other, "Elm"])]
        offer = f(HILLS) - f(["Elm", "Ash"])
        assert list(map(float, totals)) == approx([0, *added, offer, *added], abs=0.06)
        assert said[1:] == (approx([alone, 1 - c, (1 - c) * alone, offer], abs=0.06) if c < 1 else [])
        assert min(offer, *added) >= (1 - c) * alone - 1e-6


def test_on_random_instances_each_algorithm_is_ahead_in_some_family():
    assert [ours > theirs for *_, (_, ours, theirs, *_), _ in states_of("average")] == [False, True, True, False]
    assert all(polished > max(ours, theirs) for *_, (_, ours, theirs, _, polished), _ in states_of("average"))


def test_the_best_bigger_swap_loses_its_huts():
    deck, paints = figure("wide-swaps")
    for size, paint in list(enumerate(paints))[1:]:
        said = numbers_in("".join(drawn(deck["html"], paint).find("p[@class='say']").itertext()))
        assert said == [404 - (size - 1), size, 404, 400 + 100 * (5 - size)]


def test_polish_and_colours_say_what_the_definitions_give():
    assert [{*state[1]} for state in states_of("polish")[:2]] == VALLEYS.search(VALLEYS.f, 0.01, HILLS)
    scores = {(*built, float(totals[-1])) for _, built, _, _, totals in states_of("colours")}
    plans = {tuple(sorted(base)) for base in ISLAND.bases}
    apart = {(a, b, round(0.4 * homes(a) + 0.4 * homes(b) + 0.6 * homes(f"{a} {b}"), 6)) for a, b in plans}
    assert scores == apart | {(a, b, homes(f"{a} {b}")) for a, b in plans}
    assert [said[0] for *_, said, _ in states_of("more-colours")] == [2**colours - 1 for colours in range(1, 9)]
