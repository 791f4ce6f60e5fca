"""The states of the lesson's figures, against the definitions."""

import math
import re
from functools import cache, partial
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from pytest import approx

import nols_core as nols
from nols_ui.common.markup import tag
from nols_ui.render.animation.builders import figure_from_drawings
from nols_ui.views.lesson_figures import FIGURES
from nols_ui.views.lesson_instances import one_town_trap, valleys_trap, valleys_with_curvature
from nols_ui.views.potential.tilts import tilts_figure
from tests import brute
from tests.views.figure_states import patched_tree, shown_states, unpack_figure

ISLAND = brute.Brute(nols.to_dict(nols.example("island")))
VALLEYS = brute.Brute(nols.to_dict(nols.example("three-valleys")))
HILLS = ["Oak", "Elm", "Ash"]
SHORES = ["Gull", "Tern", "Skua"]
RHO = brute.rho(1)
# The increments of ℓ for a second and a third cover, at c = 1.
W2 = brute.m(1, 0, 1)
W3 = brute.m(2, 0, 1)


@cache
def figure_json(name):
    return FIGURES[name]()


@cache
def states(name):
    return shown_states(figure_json(name))


def three_generators(demand):
    """The definitions for the instance of the figure "by-hand"."""
    outputs = {"a": 4, "b": 3, "c": 2}
    objective = {"kind": "budget_additive", "weights": outputs, "budget": demand}
    return brute.Brute(brute.document(outputs, brute.uniform(3), objective))


@pytest.mark.parametrize("name", FIGURES)
def test_every_figure_has_key_states_that_differ_and_a_description(name):
    spec, patches = unpack_figure(figure_json(name))
    key_patches = [patches[state] for state in spec["keyStates"]]
    assert len(key_patches) > 1
    assert all(before != after for before, after in pairwise(key_patches))
    assert spec["start"] == spec["keyStates"][0]
    assert len(re.sub("<.*?>", " ", spec["description"]).split()) > 12


def test_a_figure_from_drawings_gives_back_each_of_its_drawings():
    drawings = [
        tag("div", tag("p", "a < b", cls="x"), tag("i", "same"), tag("ul", tag("li", "one"))),
        tag("div", tag("p", ""), tag("i", "same"), tag("ul", "&", tag("li", "one"), "<b>", tag("li", "two"))),
        tag("div", tag("p", "c", cls="y", id="z"), tag("i", "same"), tag("ul")),
    ]
    spec, patches = unpack_figure(figure_from_drawings(drawings, key_states=[0], description="Three lists."))
    for drawing, patch in zip(drawings, patches, strict=True):
        shown = ElementTree.tostring(patched_tree(spec["html"], patch), encoding="unicode")
        assert ElementTree.canonicalize(shown) == ElementTree.canonicalize(drawing)
    assert "<i>same</i>" in spec["html"]


def test_the_clicked_figures_say_what_is_true_of_the_masts_built():
    assert len(states("gains")) == 16
    for state in states("gains"):
        assert state.numbers == [ISLAND.f(state.chosen)]
    for state in states("districts"):
        assert ("not allowed" not in state.sentence) == ISLAND.independent(frozenset(state.chosen))
        assert ("full" in state.sentence) == (set(state.chosen) in ISLAND.bases)
    assert {len(state.chosen) for state in states("budget") if "full" in state.sentence} == {1, 2}
    for state in states("swaps"):
        best_neighbour = max(map(ISLAND.f, ISLAND.neighbours(frozenset(state.chosen))))
        assert ("can raise" in state.sentence) == (best_neighbour > ISLAND.f(state.chosen))
    assert [state.chosen for state in states("game") if "best plan" in state.sentence] == [["Cliff", "Mill"]]


def test_the_stepped_figures_follow_the_searches():
    g = partial(ISLAND.g, c=1)
    assert set(states("trap")[2].chosen) == ISLAND.greedy(ISLAND.f)
    assert [set(state.chosen) for state in states("way-out")] == ISLAND.search(g, 0.01, ["Beacon", "Dune"])
    assert [set(state.chosen) for state in states("algorithm")[2:4]] == ISLAND.search(g, 0.01)


def test_g_by_hand_adds_up_to_g():
    assert three_generators(demand=9).g("abc", 1) == approx(9)  # where no power is wasted, there is no bonus
    assert round(three_generators(demand=6).g("abc", 1), 2) == 7.58
    assert round(states("by-hand")[-1].numbers[0], 2) == 7.58


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_the_valleys_are_traps_in_which_every_swap_ties(count):
    model = brute.Brute(nols.to_dict(valleys_trap(count, 1 / (math.e - 1))))
    hills = frozenset(model.names[::2])
    assert [model.g(other, 1) for other in model.neighbours(hills)] == approx([model.g(hills, 1)] * count)
    _, *homes_and_share = states("family")[count - 2].numbers
    assert homes_and_share == approx([model.f(hills), model.optimum, 100 * model.f(hills) / model.optimum], abs=0.06)


def test_the_traps_with_two_and_three_valleys_cross_at_a_third():
    for state in states("crossing"):
        increment = state.slider
        assert state.numbers == approx([100 / (2 - increment), 100 / (1 + 2 * increment)], abs=0.08)
        assert ("cross" in state.sentence) == (increment == 0.333)


def test_only_one_village_size_balances_the_increments():
    assert [state.slider for state in states("balance") if "1 − 1/e" in state.sentence] == [0.58198]


def test_the_mean_gain_over_random_subsets_nears_the_gain_in_g():
    assert states("storms")[-1].bar_totals[0] == approx(100 * W2, abs=1.5)


def test_divided_by_p_a_second_cover_earns_one_minus_p():
    for state in states("scaled"):
        p = state.slider
        mean = p * (1 - p) * (ISLAND.f(["Beacon"]) + ISLAND.f(["Mill"])) + p * p * ISLAND.f(["Beacon", "Mill"])
        assert state.bar_totals == approx([mean, 106 + 100 * (1 - p)], abs=0.06)


def test_increments_that_do_well_on_the_valleys_fail_on_the_one_town_trap():
    increments = [1, 0.5, 0.5, 1, 3.5]
    counts = 2, 3, 4, 5

    def potential(model, masts):
        total = 0
        for point, weight in model.objective["weights"].items():
            covering = [mast for mast in masts if point in model.objective["covers"][mast]]
            total += weight * sum(increments[: len(covering)])
        return total

    def trapped_percent(instance):
        model = brute.Brute(nols.to_dict(instance))
        hills = frozenset(model.names[::2])
        assert max(potential(model, other) for other in model.neighbours(hills)) == approx(potential(model, hills))
        return 100 * model.f(hills) / model.optimum

    assert [trapped_percent(valleys_trap(count, 0.5)) for count in counts] == approx([200 / 3] * 4)
    percents = [trapped_percent(one_town_trap(count, increments[count - 1])) for count in counts]
    assert percents[2:] == approx([25, 200 / 35])
    shown = [state.bar_totals for state in states("pile")]
    assert [with_these for with_these, _ in shown] == approx(percents, abs=0.06)
    assert 100 * RHO < min(with_papers for _, with_papers in shown) < 65


def test_under_a_budget_no_swap_leaves_the_tower():
    for state in states("unpaired"):
        coins = state.slider
        assert state.bar_totals == [101, 100 * coins]
        if coins > 1:
            assert state.numbers[-1] == approx(101 / coins, abs=0.06)


def test_the_proof_puzzle_has_one_right_choice_at_each_stage():
    spec, patches = unpack_figure(figure_json("rebuild"))
    trees = [patched_tree(spec["html"], patch) for patch in patches]
    state = 0
    choices = []
    while trees[state].find(".//*[@data-solved]") is None:
        offered = {int(button.get("data-go")): "".join(button.itertext()) for button in trees[state].iter("button")}
        (state,) = (target for target in offered if "Not that one" not in "".join(trees[target].itertext()))
        choices.append(offered[state])
    words = "offers+", "diminishing", "losses+", "no swap", "φ′", "higher p", "f(S)", "own slope"
    assert all(word in choice for word, choice in zip(words, choices, strict=True))


def test_on_montreal_the_proven_share_is_at_most_the_true_one():
    last = states("in-practice")[-1]
    greedy, algorithm_1, bound = last.bar_totals
    optimum = nols.solve(nols.example("montreal"), "optimum").f
    proven_percent = last.numbers[1]
    assert algorithm_1 / optimum == approx(0.982, abs=0.001)
    assert bound >= optimum - 1
    assert 95 < proven_percent <= 100 * max(greedy, algorithm_1) / optimum


def test_the_slope_and_the_offers_at_each_p():
    for slope, offers in zip(states("slope"), states("offers"), strict=True):
        p = slope.slider
        height = 300 * p * (2 - p)
        assert slope.bar_totals[-1] == approx(600 - 600 * p, abs=0.06)
        assert offers.numbers[0] == approx(height, abs=0.06)
        assert offers.bar_totals[-1] == approx(465 - height, abs=0.06)


def test_the_pairs_and_the_chain_of_the_proof():
    drop = VALLEYS.g(HILLS, 1) - VALLEYS.g(["Gull", "Elm", "Ash"], 1)
    assert [state.numbers for state in states("pairs")] == [[round(drop, 1)]] * 3
    mean_height = 300 * (1 - W3)  # a town is uncovered only if both of its masts are left out
    offers = 3 * (55 + 100 * W3)
    losses = 600 * W2
    chain = [465, offers + mean_height, losses + mean_height, losses + mean_height, 300 / RHO]
    assert states("chain")[0].bar_totals == approx(chain, abs=0.06)


def test_the_shape_of_the_curve_matters_at_every_tilt_but_c():
    assert {state.bar_labels[0] for state in states("bend")} == {f"{300 / RHO:.1f}"}
    assert [state.slider for state in states("bump") if "changes nothing" in state.sentence] == [1]
    (flat,) = (state for state in states("bump") if state.slider == 0)
    assert flat.numbers == [50 * 0.4 / 2]  # under a flat density, the change is the area of the bump
    assert flat.bar_labels == ["60.0", "50.0"]


def test_the_papers_tilt_has_the_best_locality_ratio():
    percents = {state.slider: state.numbers[-1] for state in shown_states(tilts_figure(1.0, 3))}
    assert [percents[tilt] for tilt in (-1, 0, 0.5, 1, 1.5, 2)] == [54.5, 60.0, 61.6, 63.2, 61.7, 60.4]


def test_at_a_lower_curvature_the_offers_reach_the_higher_line():
    for state in states("wider-gap"):
        c = state.slider
        model = brute.Brute(nols.to_dict(valleys_with_curvature(c)))
        assert [model.curvature, model.f(HILLS), model.f(SHORES), model.optimum] == approx([c, 300, 465, 465])
        offers = sum(model.f([*HILLS, shore]) - 300 for shore in SHORES)
        assert state.bar_totals == approx([300, 465 + (1 - c) * 300, 300 + offers], abs=0.06)
        *_, stated_gap, stated_offers = state.numbers
        assert [stated_gap, stated_offers] == approx([465 - 300 * c, offers], abs=0.06)
        assert stated_gap <= stated_offers
        assert ("would leave" in state.sentence) == (model.g(["Gull", "Elm", "Ash"], c) > model.g(HILLS, c))


def test_the_offer_of_a_mast_in_both_bases_makes_up_the_shortfall():
    shortfalls = []
    for state in states("in-both"):
        c = state.slider
        f = brute.Brute(nols.to_dict(valleys_with_curvature(c))).f
        target = f(["Oak", "Tern", "Skua"]) + (1 - c) * f(HILLS)
        reached = f(HILLS) + sum(f([*HILLS, shore]) - f(HILLS) for shore in ("Tern", "Skua"))
        offer = f(HILLS) - f(["Elm", "Ash"])
        shortfall = target - reached
        assert state.bar_totals == approx([target, reached, reached + offer], abs=0.06)
        assert state.numbers[:3] == approx([f(["Oak"]), 1, (1 - c) * f(["Oak"])], abs=0.51)
        assert state.numbers[3:] == (approx([round(shortfall), offer], abs=0.06) if shortfall > 1e-6 else [])
        assert shortfall - 1e-6 <= (1 - c) * f(["Oak"]) <= offer + 1e-6
        shortfalls.append(shortfall)
    assert len(shortfalls) == 11
    assert shortfalls[0] == approx(100)  # with no overlap, all of the offer is needed


def test_on_random_instances_each_algorithm_is_ahead_in_some_family():
    is_ahead = []
    for state in states("average"):
        _, algorithm_1, greedy, _, polished = state.numbers  # the other two are the 1 of "Algorithm 1"
        assert polished > max(algorithm_1, greedy)
        is_ahead.append(algorithm_1 > greedy)
    assert is_ahead == [False, True, True, False]


def test_the_best_bigger_swap_loses_its_huts():
    _, *with_a_swap = states("wide-swaps")
    for size, state in enumerate(with_a_swap, 1):
        assert state.numbers == [404 - (size - 1), size, 404, 400 + 100 * (5 - size)]


def test_colours_say_what_the_definitions_give():
    expected = set()
    for a, b in map(sorted, ISLAND.bases):
        same_colour = ISLAND.f([a, b])
        different_colours = round(0.4 * ISLAND.f([a]) + 0.4 * ISLAND.f([b]) + 0.6 * ISLAND.f([a, b]), 6)
        expected |= {(a, b, same_colour), (a, b, different_colours)}
    assert {(*state.chosen, float(state.bar_labels[-1])) for state in states("colours")} == expected
    assert [state.numbers[0] for state in states("more-colours")] == [2**colours - 1 for colours in range(1, 9)]
