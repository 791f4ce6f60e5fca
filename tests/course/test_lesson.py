"""Every number in the lesson's text, and the states of its figures, against the definitions."""

import math
import re
from functools import cache, partial
from itertools import pairwise
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import pytest
from pytest import approx

import nols_core as nols
from nols_core.colours import colour_weights
from nols_ui.app.shell.navigation import PAGES
from nols_ui.common import links
from nols_ui.common.markup import tag
from nols_ui.course.lesson.gallery import QUESTIONS, gallery
from nols_ui.course.lesson.glossary import GLOSSARY
from nols_ui.course.lesson.reader import chapter_html
from nols_ui.render.animation.builders import figure_from_drawings
from nols_ui.views.lesson_figures import FIGURES
from nols_ui.views.lesson_instances import pile_of, valleys, valleys_at
from nols_ui.views.potential.tilts import tilts_figure
from tests import brute
from tests.samples import CHAPTERS, LESSON, markdown_of
from tests.views.test_figures import unpacked

ISLAND, VALLEYS = (brute.Brute(nols.to_dict(nols.example(slug))) for slug in ("island", "three-valleys"))
HILLS, SHORES = ["Oak", "Elm", "Ash"], ["Gull", "Tern", "Skua"]
RHO, W2, W3, W4 = brute.rho(1), *(brute.m(k, 0, 1) for k in (1, 2, 3))
PAGES_OF_TEXT = {"start": LESSON.start, **CHAPTERS}


def homes(names):
    return ISLAND.f(names.split())


def generators(cap, **weights):
    objective = {"kind": "budget_additive", "weights": weights, "budget": cap}
    return brute.Brute(brute.document(weights, brute.uniform(3), objective))


POWER = generators(6, a=4, b=3, c=2)
TWO = brute.Brute(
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
    "curvature": (TWO.curvature, [100 * RHO, TWO.f("a"), TWO.last_gain("a"), TWO.f("b"), 0.2, (0.2 + 0.5) / 2]),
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
    chapter, (right, others) = PAGES_OF_TEXT[slug], NUMBERS[slug]
    text = markdown_of(slug)
    known = [0, 1, 2, 3, *others, *([] if right is None else [right])]

    def written(number, value):
        return f"{value:.{len(number.partition('.')[2])}f}" == number

    numbers = re.findall(r"\d+(?:\.\d+)?", re.sub(r"\\frac\d\d?", "", text))
    assert [number for number in numbers if not any(written(number, value) for value in known)] == []
    if chapter.answers:
        (ticked,) = (answer.text.rstrip("%") for answer in chapter.answers if answer.right)
        assert written(ticked, right) if right is not None else not ticked[0].isdigit()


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
    leading, folded = ElementTree.fromstring(gallery())
    assert [len(part.findall(".//a")) for part in (leading, folded)] == [6, len(nols.GALLERY) - 6]


@pytest.mark.parametrize("name", FIGURES)
def test_every_figure_has_a_tour_that_moves_and_a_description(name):
    spec, states = figure(name)
    shown = [states[at] for at in spec["keyStates"]]
    assert (
        len(shown) > 1
        and all(before != after for before, after in pairwise(shown))
        and spec["start"] == spec["keyStates"][0]
    )
    assert len(re.sub("<.*?>", " ", spec["description"]).split()) > 12


@cache
def figure(name):
    return unpacked(tilts_figure(1.0, 3) if name == "tilts" else FIGURES[name]())


def drawn(html, patch):
    """What patcher.js makes of a state."""
    root = ElementTree.fromstring(html)
    nodes = {node.attrib.pop("data-k"): node for node in root.iter() if "data-k" in node.attrib}
    for address, value in patch.items():
        key, attribute = address.split(".")
        if attribute == "html":
            inner = ElementTree.fromstring(f"<x>{value}</x>")
            nodes[key].text, nodes[key][:] = inner.text, list(inner)
        elif attribute == "text":
            nodes[key].text = value
        else:
            nodes[key].set(attribute, value)
    return root


def test_a_figure_from_drawings_gives_back_each_of_its_drawings():
    drawings = [
        tag("div", tag("p", "a < b", cls="x"), tag("i", "same"), tag("ul", tag("li", "one"))),
        tag("div", tag("p", ""), tag("i", "same"), tag("ul", "&", tag("li", "one"), "<b>", tag("li", "two"))),
        tag("div", tag("p", "c", cls="y", id="z"), tag("i", "same"), tag("ul")),
    ]
    spec, states = unpacked(figure_from_drawings(drawings, key_states=[0], description="Three lists."))
    for drawing, patch in zip(drawings, states, strict=True):
        shown = ElementTree.tostring(drawn(spec["html"], patch), encoding="unicode")
        assert ElementTree.canonicalize(shown) == ElementTree.canonicalize(drawing)
    assert "<i>same</i>" in spec["html"]


@cache
def states_of(name):
    """Per state: the slider's value, the masts built, the sentence, its numbers, and the bars's totals."""
    spec, patches = figure(name)
    found = []
    for root in (drawn(spec["html"], patch) for patch in patches):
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
    assert {*states_of("trap")[2][1]} == ISLAND.greedy(ISLAND.f)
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


def test_scaled_back_up_a_second_cover_earns_one_minus_p():
    for p, *_, totals in states_of("scaled"):
        left = p * (1 - p) * (homes("Beacon") + homes("Mill")) + p * p * homes("Beacon Mill")
        assert list(map(float, totals)) == approx([left, 106 + 100 * (1 - p)], abs=0.06)


def test_the_valleys_allow_half_a_town_and_the_pile_does_not():
    worths = [1, 0.5, 0.5, 1, 3.5]

    def score(model, plan):
        covers, weights = model.objective["covers"], model.objective["weights"]
        return sum(weight * sum(worths[: sum(point in covers[x] for x in plan)]) for point, weight in weights.items())

    def share(instance):
        model = brute.Brute(nols.to_dict(instance))
        hills = frozenset(model.names[::2])
        assert max(score(model, other) for other in model.neighbours(hills)) == approx(score(model, hills))
        return 100 * model.f(hills) / model.optimum

    assert [share(valleys(count, 0.5)) for count in (2, 3, 4, 5)] == approx([200 / 3] * 4)
    piles = [share(pile_of(count, worths[count - 1])) for count in (2, 3, 4, 5)]
    shown = [numbers_in(" ".join(totals)) for *_, totals in states_of("pile")]
    assert [own for own, _ in shown] == approx(piles, abs=0.06) and piles[2:] == approx([25, 200 / 35])
    assert 100 * RHO < min(papers for _, papers in shown) < 65


def test_under_a_budget_no_swap_leaves_the_tower():
    for coins, _, _, said, totals in states_of("unpaired"):
        assert list(map(float, totals)) == [101, 100 * coins]
        assert coins == 1 or said[-1] == approx(101 / coins, abs=0.06)


def test_start_promises_63_percent_only_to_a_search_with_no_tolerance():
    valley = brute.Brute(nols.to_dict(valleys(3, 0.589)))
    stays = [len(valley.search(partial(valley.g, c=1), epsilon, HILLS)) == 1 for epsilon in (0.01, 0)]
    assert valley.f(HILLS) / valley.optimum < 0.63 and stays == [True, False]
    assert "goes on until no move helps gets at least 63%" in markdown_of("start")


def test_giving_c_1_keeps_only_its_own_guarantee():
    """maths.md has 0.7746 for these worths at curvature ½."""
    ratio = nols.locality_ratio(
        [brute.m(0, 0, 1) + sum(brute.m(j, 0, 1) for j in range(1, k)) for k in range(1, 5)], 0.5
    )
    assert RHO < ratio < brute.rho(0.5) - 0.005
    assert "run with that $c$" in markdown_of("theorem") and "by any fixed amount" in markdown_of("theorem")


@pytest.mark.parametrize("colours", [2, 3, 4, 5])
def test_it_is_the_total_weight_around_one_colour_that_grows_and_not_each_weight(colours):
    weights = colour_weights(colours)[1:]
    totals = [math.comb(colours - 1, others) * weight for others, weight in enumerate(weights)]
    assert [b / a for a, b in pairwise(totals)] == approx([1 + 1 / colours] * (colours - 1)) and sum(totals) == approx(
        1
    )
    assert (weights[1] / weights[0] == approx(1 + 1 / colours)) == (colours == 2)


def test_the_rebuilt_proof_is_reached_by_one_choice_at_each_stage():
    spec, patches = figure("rebuild")
    roots, at, chosen = [drawn(spec["html"], patch) for patch in patches], 0, []
    while roots[at].find(".//*[@data-solved]") is None:
        offered = {int(button.get("data-go")): "".join(button.itertext()) for button in roots[at].iter("button")}
        (at,) = (state for state in offered if "Not that one" not in "".join(roots[state].itertext()))
        chosen.append(offered[at])
    words = "offers+", "diminishing", "losses+", "no swap", "φ′", "higher p", "f(S)", "own slope"
    assert all(word in choice for word, choice in zip(words, chosen, strict=True))


def test_on_montreal_the_proven_share_is_at_most_the_true_one():
    """maths.md: polished Algorithm 1 truly has 0.982 of the optimum."""
    *_, (_, _, _, said, totals) = states_of("in-practice")
    best, (greedy, ours, bound) = nols.solve(nols.example("montreal"), "optimum").f, numbers_in(" ".join(totals))
    assert (
        ours / best == approx(0.982, abs=0.001) and bound >= best - 1 and 95 < said[1] <= 100 * max(greedy, ours) / best
    )


def test_the_four_steps_of_the_proof():
    for (p, *_, losses), (*_, said, offers) in zip(states_of("slope"), states_of("offers"), strict=True):
        assert [float(losses[-1]), said[0], float(offers[-1])] == approx(
            [600 - 600 * p, 300 * p * (2 - p), 465 - 300 * p * (2 - p)], abs=0.06
        )
    drop = VALLEYS.g(["Gull", "Elm", "Ash"], 1) - VALLEYS.g(HILLS, 1)
    assert [state[3] for state in states_of("pairs")] == [[round(-drop, 1)]] * 3
    mean_height = 300 * (1 - brute.m(2, 0, 1))  # a town is dark only if both of its masts fail
    offers = 3 * (55 + 100 * W3)
    chain = [465, offers + mean_height, 600 * W2 + mean_height, 600 * W2 + mean_height, 300 / RHO]
    assert list(map(float, states_of("chain")[0][4])) == approx(chain, abs=0.06)
    assert {state[4][0] for state in states_of("bend")} == {f"{300 / RHO:.1f}"}
    assert [tilt for tilt, _, said, *_ in states_of("bump") if "changes nothing" in said] == [1]
    assert states_of("bump")[4][3:] == ([50 * 0.4 / 2], ["60.0", "50.0"])  # a flat density leaves the tent's area
    traps = {tilt: numbers[-1] for tilt, _, _, numbers, _ in states_of("tilts")}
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
    holes = []
    for c, _, _, said, totals in states_of("in-both"):
        f = brute.Brute(nols.to_dict(valleys_at(c))).f
        line = f(["Oak", "Tern", "Skua"]) + (1 - c) * f(HILLS)
        reached = f(HILLS) + sum(f([*HILLS, shore]) - f(HILLS) for shore in ("Tern", "Skua"))
        offer, hole = f(HILLS) - f(["Elm", "Ash"]), line - reached
        assert list(map(float, totals)) == approx([line, reached, reached + offer], abs=0.06)
        assert said[:3] == approx([f(["Oak"]), 1, (1 - c) * f(["Oak"])], abs=0.51)
        assert said[3:] == (approx([round(hole), offer], abs=0.06) if hole > 1e-6 else [])
        assert hole - 1e-6 <= (1 - c) * f(["Oak"]) <= offer + 1e-6
        holes.append(hole)
    assert len(holes) == 11 and holes[0] == approx(100)  # with no overlap, all of the offer is needed


def test_on_random_instances_each_algorithm_is_ahead_in_some_family():
    assert [ours > theirs for *_, (_, ours, theirs, *_), _ in states_of("average")] == [False, True, True, False]
    assert all(polished > max(ours, theirs) for *_, (_, ours, theirs, _, polished), _ in states_of("average"))


def test_the_best_bigger_swap_loses_its_huts():
    spec, patches = figure("wide-swaps")
    for size, patch in list(enumerate(patches))[1:]:
        said = numbers_in("".join(drawn(spec["html"], patch).find("p[@class='say']").itertext()))
        assert said == [404 - (size - 1), size, 404, 400 + 100 * (5 - size)]


def test_colours_say_what_the_definitions_give():
    scores = {(*built, float(totals[-1])) for _, built, _, _, totals in states_of("colours")}
    plans = {tuple(sorted(base)) for base in ISLAND.bases}
    apart = {(a, b, round(0.4 * homes(a) + 0.4 * homes(b) + 0.6 * homes(f"{a} {b}"), 6)) for a, b in plans}
    assert scores == apart | {(a, b, homes(f"{a} {b}")) for a, b in plans}
    assert [said[0] for *_, said, _ in states_of("more-colours")] == [2**colours - 1 for colours in range(1, 9)]
