"""The player's animations: the frames, the narration, Predict mode and the trace as CSV."""

import csv
import json
from xml.etree import ElementTree

import pytest

import nols_core as nols
from nols_ui.app.pages.build.jobs import try_set
from nols_ui.common.settings import Settings
from nols_ui.render.instances.picture import Picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.views.player.offline import offline_page
from nols_ui.views.player.run_animation import animate_runs, narrate_run
from nols_ui.views.player.trace_table import trace_lines
from nols_ui.views.runs import compute_optimum
from tests.brute import KINDS, Brute, random_documents
from tests.samples import AWKWARD, HOSTILE
from tests.views.figure_states import chosen_names

TRAP = nols.example("greedy-trap")


def animation_json(instance, settings):
    return animate_runs([narrate_run(instance, compute_optimum(instance), settings)], "full")


def replay(instance, settings):
    """The track, and the full state after each frame."""
    (track,) = json.loads(animation_json(instance, settings))["tracks"]
    states = []
    state = {}
    for change in track["changes"]:
        state = state | change
        states.append(state)
    return track, states


def test_the_trap_step_by_step():
    track, states = replay(TRAP, Settings(start=("a1", "b1")))
    moves = [states[index] for index in track["moves"]]
    assert [(state["f.text"], state["g.text"]) for state in moves] == [
        ("103", "103"),
        ("102", "143.8"),
        ("200", "200"),
        ("200", "200"),
    ]
    assert "f falls, from 103 to 102" in moves[1]["say.text"]
    assert (moves[1]["e2.data-s"], moves[1]["e3.data-s"], moves[1]["u0.text"]) == ("out", "in", "+41.8")
    assert "b1 + b2 would be a circuit" in states[2]["say.text"]
    assert "100% of the optimum" in moves[-1]["say.text"] and "62.2%" in moves[-1]["say.text"]
    assert len(track["changes"][2]) < len(states[2]) / 2


def test_a_refused_swap_looks_refused():
    _, states = replay(TRAP, Settings("oblivious", start=("a1", "b1")))
    assert [(states[4][f"e{x}.data-s"], states[4][f"m{x}.text"]) for x in (2, 3)] == [
        ("stays", "stays"),
        ("tried", "refused"),
    ]
    assert states[4]["f.text"] + states[4]["f-trial.text"] == "103 → 102"
    assert float(states[4]["r0.r"]) == 0  # x has no bonus,
    assert float(states[4]["o0.r"]) > 0  # but the one that the swap would give it is outlined


def test_after_a_pick_the_others_show_their_new_gains():
    _, states = replay(TRAP, Settings("greedy"))
    assert [[state[f"m{x}.text"] for x in range(4)] for state in states[:2]] == [
        ["+102", "+100", "+1", "+100"],
        ["in", "", "+1", "0"],
    ]


def test_a_void_guarantee_is_not_drawn():
    track, states = replay(TRAP, Settings(c=0.5))
    assert "No guarantee" in states[-1]["say.text"] and "legend-entry guarantee" not in track["html"]


@pytest.mark.parametrize("algorithm", ["greedy", "nols"])
def test_the_narration_says_when_nothing_is_left(algorithm):
    _, states = replay(nols.example("nothing-left"), Settings(algorithm))
    assert ["nothing is left to gain" in state["say.text"].lower() for state in states[1:5]] == [
        False,
        False,
        True,
        True,
    ]
    assert states[-1]["f.text"] == "3"


def test_the_narration_claims_no_more_than_holds():
    climb = nols.example("long-climb")
    narration = " ".join(state["say.text"] for state in replay(climb, Settings("greedy"))[1])
    assert "No element that fits adds anything" in narration and "left to gain" not in narration
    assert "local optimum of this run's g with a1 fixed" in replay(climb, Settings("clean"))[1][-1]["say.text"]


@pytest.mark.parametrize(("matroid", "objective"), KINDS)
def test_every_kind_plays_with_every_algorithm(matroid, objective):
    for document, algorithm in zip(
        random_documents(matroid, objective, len(nols.ALGORITHMS)), nols.ALGORITHMS, strict=True
    ):
        instance = nols.from_dict(document)
        settings = Settings(algorithm, epsilon=0.2)
        track, states = replay(instance, settings)
        shown = [instance.elements[x] for x in range(instance.n) if states[-1][f"e{x}.data-s"] == "on"]
        assert shown == settings.solve(instance).solution
        assert float(states[-1]["f.text"]) == pytest.approx(Brute(document).f(shown), rel=1e-4)
        ElementTree.fromstring(track["html"])  # it must be well-formed
        assert "nan" not in json.dumps(track["changes"]) + track["html"]
        for question in track["questions"].values():
            assert [option["right"] for option in question["options"].values()].count(True) == 1


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("algorithm", nols.ALGORITHMS)
def test_awkward_instances_play(name, algorithm):
    _, states = replay(AWKWARD[name], Settings(algorithm, epsilon=0.5, samples=8))
    assert "of the optimum" in states[-1]["say.text"]


def test_a_wrong_prediction_is_explained_with_its_own_numbers():
    track, _ = replay(TRAP, Settings())
    picks = track["questions"]["1"]["options"]
    swaps = track["questions"]["2"]["options"]
    assert picks["3"]["right"] and "by 1, but another element raises it by 41.802" in picks["2"]["why"]
    assert "circuit" in picks["1"]["why"]
    assert swaps["0 1"]["right"] and "g would be 103" in swaps["3 2"]["why"]
    assert "takes out a1, b2 in turn, and for each tries a2, b1" in track["questions"]["2"]["patch"]["how.text"]
    assert "<td>0.418</td>" in track["questions"]["2"]["patch"]["needs.html"]
    assert picks["3"]["working"] == "b2: +100 × 0.418 (x, 2nd cover). So g changes by +41.8."


@pytest.mark.parametrize("slug", ["heirlooms", "weather-probes", "clinics"])
def test_predict_gives_the_two_numbers_that_decide_each_pick(slug):
    instance = nols.example(slug)
    track, states = replay(instance, Settings())
    brute = Brute(nols.to_dict(instance))
    chosen = chosen_names(instance, states[2])
    rows = ElementTree.fromstring(track["questions"]["2"]["patch"]["needs.html"]).findall(".//tbody/tr")
    assert [row[0].text for row in rows] == [
        x for x in brute.names if x not in chosen and brute.independent(frozenset([*chosen, x]))
    ]
    for name, *parts in rows:
        df, bonus = (float(part.text.replace("−", "-")) for part in parts)
        after = [*chosen, name.text]
        c = brute.curvature
        expected = brute.f(after) - brute.f(chosen), brute.g(after, c) - brute.g(chosen, c)
        assert (df, df + bonus) == pytest.approx(expected, rel=2e-3, abs=1e-6)


@pytest.mark.parametrize(
    ("slug", "settings", "why"),
    [
        ("island", Settings("sampled"), "random samples"),
        ("island", Settings("buchbinder-feldman"), "colour"),
        ("island", Settings("oblivious", swap_size=2), "several elements"),
        ("island", Settings("continuous-greedy"), "nothing to predict"),
        ("montreal", Settings(), "up to 1,035 swaps"),
    ],
)
def test_where_predict_is_not_offered_it_says_why(slug, settings, why):
    instance = nols.example(slug)
    animation = json.loads(animation_json(instance, settings))
    assert why in animation["unpredictable"] and not animation["tracks"][0]["questions"]


def test_the_side_panel_starts_with_what_each_element_would_add():
    _, states = replay(TRAP, Settings())
    first = states[0]
    assert [(first[f"name{i}.text"], first[f"dg{i}.text"]) for i in (0, 2)] == [("a1", "+102"), ("b1", "+1")]


def test_trying_a_set():
    assert try_set(TRAP, (0, 3), 1.0)[1] == "a1 + b2 is a base, with f = 102 and g = 143.8."


def test_names_stay_text_in_pictures_and_files():
    picture = ElementTree.fromstring(Picture(HOSTILE).static_html(PictureState((0,))))
    assert set(HOSTILE.elements) <= {node.text for node in picture.iter("title")}
    page = offline_page(HOSTILE.name, HOSTILE.description, animation_json(HOSTILE, Settings()))
    assert "<img" not in page and page.count("</script>") == 2
    lines = trace_lines(narrate_run(HOSTILE, compute_optimum(HOSTILE), Settings()).result)
    cells = [cell for row in csv.reader(lines) for cell in row]
    assert "'=1+1" in cells and not any(cell.startswith(("=", "@", "+")) for cell in cells)


def test_the_trace_as_csv():
    rows = list(csv.DictReader(trace_lines(nols.solve(TRAP, trace=True))))
    assert [(row["in"], float(row["potential"]), row["verdict"]) for row in rows[:2]] == [
        ("a1", 102, "taken"),
        ("a2", 100, "passed"),
    ]
    assert (rows[-1]["set"], float(rows[-1]["f"]), rows[-1]["verdict"]) == ("{a2, b2}", 200, "local optimum")
