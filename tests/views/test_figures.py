"""Every state of the lab's interactive figures, against the definitions."""

import json
import re
from xml.etree import ElementTree

import pytest

import nols_core as nols
from nols_core.analysis.worst_cases import hardest_instance
from nols_ui.common.markup import isolate_rtl
from nols_ui.common.settings import Settings
from nols_ui.course.lesson.tasks import task_and_description
from nols_ui.render.instances.gain_bars import gain_bars
from nols_ui.render.instances.picture import Picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.views.potential.subset_sum import subsets_figure
from nols_ui.views.ratios import series as ratios
from nols_ui.views.ratios.figure import ratios_figure
from nols_ui.views.runs import compute_optimum, starting_base
from nols_ui.views.search.free_play import free_play_figure, free_play_picture, suggested_swap
from nols_ui.views.search.walk import compute_walk
from tests.brute import Brute, m
from tests.samples import AWKWARD, HOSTILE
from tests.views.figure_states import chosen_names, unpack_figure

TRAP = nols.example("greedy-trap")


def patch_after_clicks(text, *clicks):
    spec, states = unpack_figure(text)
    state = spec["start"]
    for x in clicks:
        state = spec["moves"][state][x]
    return states[state]


def first_number(text):
    return float(re.search(r"[\d.]+", text)[0])


def unpacked_ratios_figure(instance, *requests):
    optimum = compute_optimum(instance)
    all_series = ratios.compute_series(
        instance, optimum, ratios.instance_request(Settings(start=instance.suggested_start))
    )
    for request in requests:
        all_series += ratios.compute_series(None, None, request)
    return unpack_figure(ratios_figure(instance, all_series))


@pytest.mark.parametrize("slug", ["greedy-trap", "reading-list", "volunteers"])
def test_every_state_of_free_play_shows_a_base_with_its_own_f_and_g(slug):
    instance = nols.example(slug)
    brute = Brute(nols.to_dict(instance))
    _, states = unpack_figure(
        free_play_figure(instance, compute_optimum(instance), starting_base(instance, Settings()), 0.6, 0.01)
    )
    after_swaps = [patch for patch in states if patch["log.row"]]
    for patch in after_swaps:
        names = chosen_names(instance, patch)
        assert frozenset(names) in brute.bases
        assert first_number(patch["now-fv.text"]) == pytest.approx(brute.f(names), rel=1e-3)
        assert first_number(patch["now-gv.text"]) == pytest.approx(brute.g(names, 0.6), rel=1e-3)
    assert len(after_swaps) >= len(brute.bases)


def test_free_play_shows_the_same_with_and_without_the_server():
    spec = free_play_figure(TRAP, compute_optimum(TRAP), (0, 2), 1.0, 0.01)
    for clicks, sentence, base in [
        ((2, 3), "f changes by −1, and g by +40.8. The two disagree", (0, 3)),
        ((3, 3, 0, 0, 1), "f changes by +98", (1, 3)),
        ((0, 3), "a1 → b2 is not allowed", (0, 2)),
        ((0,), "a1 goes out", (0, 2)),
    ]:
        html, reached = free_play_picture(TRAP, (0, 2), clicks, 1.0)
        assert sentence in patch_after_clicks(spec, *clicks)["say.text"] and sentence in html and reached == base
    patch = patch_after_clicks(spec, 2, 3)
    assert (patch["now-f.text"], patch["now-trend.text"]) == ("f falls", "g rises")
    assert "local optimum of f:" in patch_after_clicks(spec)["verdict.text"]


@pytest.mark.parametrize("slug", ["montreal", "fibre-network", "clinics", "volunteers"])
def test_free_play_suggests_an_allowed_swap_that_its_clicks_make(slug):
    instance = nols.example(slug)
    base = starting_base(instance, Settings())
    out, into = suggested_swap(instance, base)
    after = {*base} - {out} | {into}
    assert len(after) == instance.rank and instance.is_independent(instance.names(after))
    html = free_play_picture(instance, base, (), 1.0)[0]
    assert html.count("data-element") == instance.n
    clicks = (out, into) if f"Click {instance.elements[out]}," in html else (into,)
    assert {*free_play_picture(instance, base, clicks, 1.0)[1]} == after


def test_free_play_starts_where_the_run_starts_to_swap():
    network = nols.example("fibre-network")
    starts = (starting_base(network, Settings(algorithm)) for algorithm in ("nols", "oblivious"))
    assert [network.objective.value(base) for base in starts] == [40, 37]


def test_each_term_of_g_shows_its_own_subset():
    climb = nols.example("long-climb")
    brute = Brute(nols.to_dict(climb))
    members = (1, 3, 5, 6)
    spec, states = unpack_figure(subsets_figure(climb, members, 0.5))
    rows = ElementTree.fromstring(spec["html"]).find(".//tbody")
    for row, patch in zip(rows, states[:-1], strict=True):
        names = chosen_names(climb, patch)
        assert row[0].text == " + ".join(names)
        assert first_number(row[3].text) == pytest.approx(brute.f(names) * m(3, len(names) - 1, 0.5), rel=1e-3)
    assert f"g = {brute.g(climb.names(members), 0.5):.4g}" in states[spec["start"]]["say.text"]


@pytest.mark.parametrize("slug", ["greedy-trap", "reading-list", "three-directions"])
def test_the_gain_bars_mark_the_element_that_sets_the_curvature(slug):
    instance = nols.blend(nols.example(slug), 0.8)
    brute = Brute(nols.to_dict(instance))
    marked = []
    for row in ElementTree.fromstring(gain_bars(instance)):
        name = row[0][0].text
        last, alone = map(float, re.findall(r"[\d.]+", row[0][1].text))
        assert (last, alone) == pytest.approx((brute.last_gain(name), brute.f([name])), rel=5e-3)
        if row.get("data-s") == "on":
            marked.append(1 - last / alone)
    expected = [brute.curvature] if brute.curvature > 1e-9 else []
    assert marked == pytest.approx(expected, abs=5e-3)


@pytest.mark.parametrize("slug", ["greedy-trap", "long-climb", "fibre-network"])
def test_a_blend_is_drawn_as_the_coverage_that_it_is(slug):
    instance = nols.blend(nols.example(slug), 0.35)
    brute = Brute(nols.to_dict(instance))
    members = starting_base(instance, Settings())
    drawing = ElementTree.fromstring(Picture(instance, c=0.35).static_html(PictureState(members)))
    covered = 0
    bonus = 0
    for node in drawing.iterfind(".//g[title]"):
        if node.get("data-s") == "on" and node.get("class") == "private":
            covered += float(node[0].text.split()[-1])
        elif node.get("class") == "point" and float(node.find("circle[@class='fill']").get("opacity")):
            covered += float(node[0].text.split()[-1])
            bonus += float(node.findtext("text[@class='bonus-text halo']") or 0)
    assert covered == pytest.approx(brute.f(instance.names(members)), rel=1e-4)
    assert covered + bonus == pytest.approx(brute.g(instance.names(members), 0.35), rel=1e-3)


def test_ratios_follow_the_slider_and_mark_where_a_result_changes():
    spec, states = unpacked_ratios_figure(TRAP)
    assert (len(states), spec["start"]) == (21, 20)
    for stop, patch in enumerate(states):
        brute = Brute(nols.to_dict(nols.blend(TRAP, stop / 20)))
        assert first_number(patch["share1.text"]) == pytest.approx(
            100 * brute.f(brute.greedy(brute.f)) / brute.optimum, abs=0.06
        )
    groups = ElementTree.fromstring(spec["html"]).iter("g")
    greedy_strip = next(group for group in groups if "Greedy's plan" in group.itertext())
    assert [rect[0].text for rect in greedy_strip.iter("rect")] == ["a1 + b2", "a1 + b1"]


def test_ratios_beyond_an_instances_curvature_and_on_request():
    _, states = unpacked_ratios_figure(nols.example("three-directions"), *ratios.worst_case_requests())
    assert "cannot raise" in states[10]["say.text"] and states[10]["open0.data-report"] == ""
    assert [states[10][f"share{i}.text"] for i in (2, 3, 4)] == ["79.3%", "78.7%", "68.2%"]
    _, states = unpacked_ratios_figure(nols.example("tight"))
    assert [states[stop]["share0.text"] for stop in (10, 20)] == ["78.7%", "63.2%"]


def test_the_walk_visits_the_runs_bases_and_every_base_can_be_pointed_at():
    climb = nols.example("long-climb")
    brute = Brute(nols.to_dict(climb))
    (track,) = json.loads(compute_walk(climb, compute_optimum(climb), Settings()).animation)["tracks"]
    previews = [track["previews"][0] | preview for preview in track["previews"]]
    assert {frozenset(chosen_names(climb, preview)) for preview in previews} == set(brute.bases)
    assert all(first_number(preview["now-fv.text"]) == brute.f(chosen_names(climb, preview)) for preview in previews)
    state = {}
    path = []
    for changes in track["changes"]:
        state |= changes
        (same_base,) = (preview for preview in previews if chosen_names(climb, preview) == chosen_names(climb, state))
        assert all(state[f"land-g-walker.{axis}"] == same_base[f"land-g-pointed.{axis}"] for axis in ("cx", "cy"))
        path.append(brute.f(chosen_names(climb, state)))
    assert path[2:] == [49, 43, 53]


def test_names_stay_text_in_every_figure():
    optimum = compute_optimum(HOSTILE)
    all_series = ratios.compute_series(HOSTILE, optimum, ratios.instance_request(Settings()))
    for text in (
        ratios_figure(HOSTILE, all_series),
        subsets_figure(HOSTILE, (0, 2), 1),
        free_play_figure(HOSTILE, optimum, (0, 2), 1, 0),
    ):
        spec, states = unpack_figure(text)
        markup = [value for patch in states for key, value in patch.items() if key.endswith((".html", ".row"))]
        assert not re.search("<img|<a |</script", "".join([spec["html"], *markup]))


def test_every_instance_has_a_true_task():
    assert task_and_description(TRAP) == (TRAP.description, "")
    assert task_and_description(nols.blend(TRAP, 0.5))[0].endswith("Now blended with a plain sum.")
    for instance in (nols.example("tight"), hardest_instance("nols", 0.5, 3)):
        plain = "Choose one element from each group, to cover as much weight as you can."
        assert task_and_description(instance) == (plain, instance.description)
    assert task_and_description(AWKWARD["worthless"])[0].startswith("Choose any 1 element,")


def test_a_walk_says_when_it_climbs_another_g():
    climb = nols.example("long-climb")
    (track,) = json.loads(compute_walk(climb, compute_optimum(climb), Settings("clean")).animation)["tracks"]
    assert "keeps a1 and climbs a g for the rest" in track["changes"][0]["say.text"]


@pytest.mark.parametrize(
    ("text", "bracketed"),
    [
        ("a1 → b2 gains 3", "a1 → b2 gains 3"),
        ("תל אביב → בית2 100", "[תל אביב] → [בית2] 100"),
        ("{شمال, جنوب}: 5", "{[شمال], [جنوب]}: 5"),
        ("שלום, עולם.", "[שלום, עולם.]"),
        ("a\u202eb → c 12", "ab → c 12"),
    ],
)
def test_right_to_left_names_are_isolated_once(text, bracketed):
    expected = bracketed.replace("[", "\u2068").replace("]", "\u2069")
    assert isolate_rtl(text) == isolate_rtl(expected) == expected
