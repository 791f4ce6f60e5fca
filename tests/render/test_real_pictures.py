"""The pictures of maps, graphs, goods and texts, and the player's runs with polish, bigger swaps and colours."""

import json
import re
from collections import Counter
from itertools import product
from urllib.parse import parse_qsl, urlencode
from xml.etree import ElementTree

import pytest

import nols_core as nols
from nols_core.formats.maps import with_radius
from nols_core.readers.summaries import summary_instance
from nols_ui.common import links
from nols_ui.common.settings import Settings
from nols_ui.render.instances.picture import Picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.views.player.ranking import ranked_runs, winner_sentence
from tests.brute import SOME_KINDS, Brute, random_documents
from tests.samples import AWKWARD
from tests.views.test_player import replay

MONTREAL = nols.example("montreal")
LARGE = {
    "montreal": MONTREAL,
    "sensors": nols.random_instance("sensors", 40, 5, 0, 200, 0.1),
    "graph": nols.random_instance("graph", 120, 6, 0, density=0.03),
}
VARIANTS = [
    Settings(polish=True),
    Settings("greedy", polish=True),
    Settings("clean", polish=True),
    Settings("continuous-greedy", polish=True),
    Settings("oblivious", swap_size=2),
    Settings("buchbinder-feldman", polish=True, colours=2),
]


def count_dots(patch, layer):
    return sum(value.count("M") for key, value in patch.items() if re.fullmatch(rf"{layer}\d+\.d", key))


@pytest.mark.parametrize("name", LARGE)
def test_a_large_picture_shades_the_covered_points_and_names_only_the_chosen(name):
    instance = LARGE[name]
    _, states = replay(instance, Settings())
    chosen = nols.solve(instance).solution
    covers = nols.to_dict(instance)["objective"]["covers"]
    times = Counter(point for site in chosen for point in covers[site])
    assert (count_dots(states[-1], "once"), count_dots(states[-1], "twice")) == (
        len(times),
        sum(k > 1 for k in times.values()),
    )
    discs = 0 if name == "graph" else len(chosen)
    assert states[-1]["range-on.d"].count("a") == 2 * discs  # a disc is two arcs
    assert {text for key, text in states[-1].items() if re.fullmatch(r"site\d+\.text", key) and text} == {*chosen}


@pytest.mark.parametrize("slug", ["montreal", "heirlooms", "summary", "island"])
def test_the_picture_shares_no_key_with_the_panels_beside_it(slug):
    track = ElementTree.fromstring(replay(nols.example(slug), Settings("buchbinder-feldman"))[0]["html"])
    picture, side = (
        {node.get("data-k") for node in track.find(path).iter()} for path in ("figure", "div[@class='side-panel']")
    )
    assert picture & side == {None}


def test_the_heirs_are_as_happy_as_the_root_of_their_share():
    goods = nols.example("heirlooms")
    patch = Picture(goods).patch(PictureState(goods.independent(["Ana's clock", "Ana's lamp", "Ben's rug"], "")))
    assert [patch[f"sum{heir}.text"] for heir in range(3)] == ["has 25 + 36", "has 64", "has nothing"]
    assert [patch[f"happiness{heir}.text"] for heir in range(3)] == [f"{61**0.5:.3g}", "8", "0"]


def test_a_pasted_text_stays_text():
    text = "Bees <img src=x onerror=alert(1)> hum. Bees </script> & wasps sting."
    picture = ElementTree.fromstring(Picture(summary_instance(text)).static_html(PictureState((0,))))
    assert picture.find(".//img") is None and "<img src=x onerror=alert(1)> hum." in "".join(picture.itertext())
    assert [node.get("data-s") for node in picture.iter("b")] == ["once", "once"]


@pytest.mark.parametrize(("radius", "leader"), [(1.5, "Algorithm 1 leads"), (2.5, "oblivious search leads")])
def test_the_winner_is_named_for_each_radius(radius, leader):
    assert leader in winner_sentence(ranked_runs(with_radius(MONTREAL, radius), Settings()))


def test_montreal_at_another_radius_has_a_short_link_with_all_its_settings():
    work = with_radius(MONTREAL, 1.25), Settings("buchbinder-feldman", polish=True, colours=5)
    query = urlencode(links.to_query(*work))
    assert len(query) < 120 and links.from_query(dict(parse_qsl(query))) == work
    with pytest.raises(nols.InstanceError, match="no valid radius"):
        links.from_query({"example": "greedy-trap", "radius": "2"})


@pytest.mark.parametrize(("matroid", "objective"), SOME_KINDS)
def test_every_variant_plays_to_its_result(matroid, objective):
    for doc, settings in zip(random_documents(matroid, objective, len(VARIANTS)), VARIANTS, strict=True):
        instance = nols.from_dict(doc)
        track, states = replay(instance, settings)
        shown = [instance.elements[x] for x in range(instance.n) if states[-1][f"e{x}.data-s"] == "on"]
        assert shown == settings.solve(instance).solution
        assert float(states[-1]["f.text"]) == pytest.approx(Brute(doc).f(shown), rel=1e-4)
        assert all(sum(option["right"] for option in q["options"].values()) == 1 for q in track["questions"].values())


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_instances_play_with_every_variant(name):
    for settings in VARIANTS:
        assert "of the optimum" in replay(AWKWARD[name], settings)[1][-1]["say.text"]


def test_every_algorithm_plays_on_the_pictures_of_large_instances_goods_and_texts():
    small = nols.blend(nols.random_instance("facilities", 28, 3, 0, 30), 0.5)
    for instance, algorithm in product((small, *map(nols.example, ("heirlooms", "summary"))), nols.ALGORITHMS):
        track, states = replay(instance, Settings(algorithm, epsilon=0.5, samples=8))
        assert "of the optimum" in states[-1]["say.text"] and "nan" not in json.dumps(track["changes"])


def test_polish_is_announced_and_colours_are_drawn():
    sentences = [state["say.text"] for state in replay(nols.example("three-valleys"), Settings(polish=True))[1]]
    at = next(i for i, sentence in enumerate(sentences) if sentence.startswith("Now polish"))
    assert "f = 300" in sentences[at - 1] and "f = 355" in sentences[-1] and "62.2%" in sentences[-1]
    picked = replay(nols.example("island"), Settings("buchbinder-feldman", colours=2))[1][2]
    assert [picked[f"h{x}.text"] for x in range(4)] == ["1", "", "2", ""]
    assert float(picked["g.text"]) == 0.4 * 106 + 0.4 * 100 + 0.6 * 106


def test_a_guarantee_that_only_polish_earns_is_claimed_only_after_it():
    states = replay(nols.example("island"), Settings("greedy", start=("Beacon",), polish=True))[1]
    endings = [state["say.text"] for state in states if "of the optimum" in state["say.text"]]
    claims = [ending.split(". ")[-1] for ending in endings]
    assert claims[0].startswith("No guarantee") and claims[1].startswith("Guaranteed: 49.8%")


def test_polish_goes_on_with_the_c_of_the_best_guess():
    states = replay(nols.example("three-valleys"), Settings("unknown-curvature", epsilon=0.1, polish=True))[1]
    at = next(i for i, state in enumerate(states) if state["say.text"].startswith("Now polish"))
    assert states[at]["g.text"] == states[at - 1]["g.text"]
