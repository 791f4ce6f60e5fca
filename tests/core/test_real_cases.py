"""Maps and summaries, against distances and words worked out here."""

import math
from collections import Counter

import pytest
from plotly import data
from pytest import approx

import nols_core as nols
from nols_core.analysis.sliders import radius_slider
from nols_core.formats.maps import radius_of, with_radius
from nols_core.formats.packing import pack, unpack
from nols_core.readers.files import read_bytes
from nols_core.readers.summaries import summary_instance
from tests.brute import document, uniform

MONTREAL = nols.example("montreal")


def kilometres(a, b):
    (east, north), (east2, north2) = map(math.radians, a), map(math.radians, b)
    half = math.sin((north - north2) / 2) ** 2 + math.cos(north) * math.cos(north2) * math.sin((east - east2) / 2) ** 2
    return 2 * 6371 * math.asin(math.sqrt(half))


def test_montreal_is_plotlys_data():
    doc, zones = nols.to_dict(with_radius(MONTREAL, 1.25)), data.carshare()
    points, sites = doc["positions"]["points"], doc["positions"]["elements"]
    assert list(doc["objective"]["weights"].values()) == approx(list(zones.car_hours), abs=0.006)
    assert [north for _, north in points.values()] == approx(list(zones.centroid_lat), abs=1e-6)
    for site, at in sites.items():
        assert doc["objective"]["covers"][site] == [p for p in points if kilometres(at, points[p]) <= 1.25]
    assert MONTREAL.rank == 5 and "Plotly" in doc["credit"]


@pytest.mark.parametrize(("radius", "shares"), [(1.5, [0.930, 0.946, 0.970, 1]), (2.5, [0.960, 0.985, 0.949, 0.986])])
def test_the_winner_in_montreal_depends_on_the_radius(radius, shares):
    instance = with_radius(MONTREAL, radius)
    runs = [
        *(nols.solve(instance, name) for name in ("greedy", "oblivious", "nols")),
        nols.solve(instance, polish=True),
    ]
    best = nols.solve(instance, "optimum")
    assert best.proven and [run.f / best.f for run in runs] == approx(shares, abs=6e-4)


def test_every_stop_of_the_radius_leads_to_the_same_slider_and_back():
    slider = radius_slider(MONTREAL)
    assert {1.5, 2, 2.5} <= {*slider.levels}
    again = radius_slider(slider.at(0))
    assert again.levels == slider.levels and again.at(again.nearest(2)) == MONTREAL


@pytest.mark.parametrize("shape", [(8, 4, 0, 14, 0.25), (40, 5, 1, 200, 0.1), (500, 20, 0, 5000, 0.02)])
def test_generated_sensors_are_a_map_that_survives_packing(shape):
    instance = nols.random_instance("sensors", *shape)
    doc, radius = nols.to_dict(instance), radius_of(instance)
    site, points = instance.elements[0], doc["positions"]["points"]
    away = {p: math.dist(doc["positions"]["elements"][site], at) for p, at in points.items()}
    assert all(
        abs(d - radius) < 1e-9 or (d < radius) == (p in doc["objective"]["covers"][site]) for p, d in away.items()
    )
    assert instance.n > 100 or unpack(pack(instance)) == instance


def on_a_line(**objective):
    positions = {"elements": {"a": [0, 0], "b": [5, 0]}, "points": {"p": [3, 4], "q": [6, 0]}}
    objective = {"kind": "coverage", "weights": {"p": 1, "q": 2}, **objective}
    return document("ab", uniform(1), objective, positions=positions)


def test_a_radius_gives_the_covers_but_given_covers_rule():
    assert nols.to_dict(nols.from_dict(on_a_line(radius=5)))["objective"]["covers"] == {"a": ["p"], "b": ["p", "q"]}
    contrary = nols.from_dict(on_a_line(radius=5, covers={"a": ["q"]}))
    assert contrary.value(["a"]) == 2 and radius_of(contrary) is None


@pytest.mark.parametrize(
    ("objective", "message"),
    [
        ({"radius": -1}, "objective.radius"),
        ({"radius": 1, "globe": "yes"}, "objective.globe"),
        ({"radius": 1, "weights": {"lost": 1}}, "'lost' has no position"),
    ],
)
def test_a_bad_map_names_its_fault(objective, message):
    with pytest.raises(nols.InstanceError, match=message):
        nols.from_dict(on_a_line(**objective))


def test_a_table_of_coordinates_tells_sites_from_points():
    table = b"name,kind,x,y,weight\nA,site,0,0,\nB,both,5,0,7\np,point,3,4,1\n"
    instance = read_bytes(table, "places.csv", radius=5).instance(rank=1)
    assert (instance.elements, instance.value(["A"]), radius_of(instance)) == (("A", "B"), 8, 5)
    misspelt = table.replace(b"point", b"piont")
    with pytest.raises(nols.InstanceError, match=r"Line 2: the weight is empty.*site, point and both"):
        read_bytes(misspelt, "places.csv", radius=5)
    assert "'piont'" in read_bytes(misspelt.replace(b",\n", b",0\n"), "places.csv", radius=5).warning_notes[0]


TEXT = """Cats
Cats chase mice. Dr. Who keeps two cats, e.g. tabbies.

# Mice
Mice fear the owl! Owls eat
mice and cats."""


def test_a_text_becomes_sentences_sections_and_words():
    doc = nols.to_dict(summary_instance(TEXT, 2))
    assert doc["sentences"] == {
        "1.1": "Cats chase mice.",
        "1.2": "Dr. Who keeps two cats, e.g. tabbies.",
        "2.1": "Mice fear the owl!",
        "2.2": "Owls eat mice and cats.",
    }
    assert [(group["name"], group["capacity"]) for group in doc["matroid"]["groups"]] == [("Cats", 2), ("Mice", 2)]
    assert doc["objective"]["weights"] == {"cat": 3, "mice": 3, "owl": 2}
    assert Counter(word for own in doc["objective"]["covers"].values() for word in own) == doc["objective"]["weights"]


@pytest.mark.parametrize(
    "spelt", [TEXT.replace("\n", "\r\n"), "\ufeff" + TEXT, TEXT.replace(" ", "\u00a0"), TEXT + "\x00"]
)
def test_how_a_text_was_saved_makes_no_difference(spelt):
    assert summary_instance(spelt) == summary_instance(TEXT)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("One sentence.", "fewer than two"),
        ("Red fox. Blue hen.", "No word"),
        ("Bees hum. " * 401, "number of sentences"),
    ],
)
def test_a_text_that_cannot_be_summarised_says_why(text, message):
    with pytest.raises(nols.InstanceError, match=message):
        summary_instance(text)
