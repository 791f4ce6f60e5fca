"""Small pictures, measured from their SVG: each element is drawn once, all is named, and nothing overlaps."""

import json
import math
import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import nols_core as nols
from nols_ui.app.editor.map_editor import blank_map
from nols_ui.render.instances.description import element_table
from nols_ui.render.instances.picture import Picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.placement import spread_on_line
from nols_ui.views.lesson_instances import valleys_trap
from tests.samples import TOYS

GALLERY = {slug: nols.example(slug) for slug in TOYS if slug not in ("heirlooms", "summary")}
RANDOM = {
    f"{kind} {seed}": nols.random_instance(kind, 8, 4, seed, 10)
    for kind in ("coverage", "sensors", "facilities", "graph")
    for seed in range(4)
}
BLENDS = {f"{slug}, blended": nols.blend(nols.example(slug), 0.5) for slug in ("island", "three-valleys", "long-climb")}
INSTANCES = GALLERY | RANDOM | BLENDS | {"blank map": blank_map(), "five valleys": valleys_trap(5, 0.58)}


def parsed_picture(instance):
    return ElementTree.fromstring(Picture(instance).static_html(PictureState()))


def numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def nodes(picture):
    """The chips and then the discs, each as x, y, half the length of its straight part, and its radius."""
    capsules = []
    for group in picture.iterfind(".//g[@transform]"):
        if (outline := group.find("g[@data-element]/rect")) is not None:
            capsules.append((*numbers(group.get("transform")), float(outline.get("width")) / 2 - 15, 15))
    discs = (circle for circle in picture.iterfind(".//circle[@class='disc']") if float(circle.get("r")) > 11)
    return capsules + [(float(disc.get("cx")), float(disc.get("cy")), 0, float(disc.get("r"))) for disc in discs]


def gap(point, node):
    """The distance from a point to a node's outline, which is negative inside it."""
    return math.hypot(max(abs(point[0] - node[0]) - node[2], 0), point[1] - node[1]) - node[3]


def lines(picture):
    """The lines from elements to their targets, each as points along it."""
    t = np.linspace(0, 1, 60)[:, None]
    for path in picture.iterfind(".//path[@class='reach']"):
        for part in path.get("d").split("M")[1:]:
            curve, _, onward = part.partition("V")
            p = np.array(numbers(curve)).reshape(-1, 2)
            if len(p) == 2:
                yield p[0] + t * (p[1] - p[0])
                continue
            points = (1 - t) ** 3 * p[0] + 3 * t * (1 - t) ** 2 * p[1] + 3 * t**2 * (1 - t) * p[2] + t**3 * p[3]
            yield np.vstack([points, [p[3][0], float(onward)]]) if onward else points


@pytest.mark.parametrize("name", INSTANCES)
def test_no_node_touches_another_and_no_line_runs_behind_one(name):
    picture = parsed_picture(INSTANCES[name])
    shapes = nodes(picture)
    assert all(gap(a, (b[0], b[1], a[2] + b[2], a[3] + b[3])) > 0 for a, b in combinations(shapes, 2))
    for line in lines(picture):
        others = [node for node in shapes if min(gap(line[0], node), gap(line[-1], node)) > 0.1]
        assert len(others) == len(shapes) - 2
        assert min((gap(point, node) for point in line for node in others), default=1) > 0


@pytest.mark.parametrize("name", GALLERY | RANDOM)
def test_each_element_is_drawn_once_and_each_point_and_group_is_named(name):
    picture = parsed_picture(INSTANCES[name])
    document = nols.to_dict(INSTANCES[name])
    texts = [node.text or "" for node in picture.iter("text")]
    assert [chip[0].text for chip in picture.iterfind(".//g[@data-element]")] == document["elements"]
    objective = document["objective"]
    points = objective["weights"] if objective["kind"] == "coverage" else objective.get("clients", ())
    assert {*points} <= {*texts}
    for group in document["matroid"].get("groups", ()):
        assert f"{group['name']} (max {group['capacity']})" in texts


@pytest.mark.parametrize("slug", ["island", "three-valleys", "clinics"])
def test_a_map_stays_as_it_is_while_its_curvature_is_dragged(slug):
    def land_and_nodes(instance):
        picture = parsed_picture(instance)
        land = [node.get("d") for node in picture.iter("path") if "land" in node.get("class")]
        return land, [node[:2] for node in nodes(picture)[: instance.n + instance.objective.width]]

    plain = nols.example(slug)
    assert land_and_nodes(nols.blend(plain, 0)) == land_and_nodes(nols.blend(plain, 0.5)) == land_and_nodes(plain)


def test_an_edited_island_stays_an_island_until_a_mast_moves():
    document = nols.to_dict(nols.example("island"))
    document["objective"]["weights"]["Cove"] = 70
    assert parsed_picture(nols.from_dict(document)).find(".//path[@class='mast']") is not None
    document["positions"]["elements"]["Dune"] = [20, 20]
    assert parsed_picture(nols.from_dict(document)).find(".//path[@class='mast']") is None


def test_the_description_says_what_covers_what():
    header, rows = element_table(nols.example("island"), 4)
    assert header == ["Element", "Group", "Value alone", "Covers (weight)"]
    assert rows[0] == ["Beacon", "West", "106", "Port (100), Farm (6)"]


def test_things_on_a_line_move_no_further_than_they_must():
    assert spread_on_line([50, 50, 90], [10, 10, 10], 0, 100) == [45, 55, 90]
    assert spread_on_line([100, 0, 99], [10, 10, 10], 0, 100) == [95, 5, 85]


def test_an_element_of_a_list_of_bases_says_which_of_them_hold_it(tmp_path):
    document = json.loads(nols.to_json(nols.example("greedy-trap")))
    document["matroid"] = {"kind": "explicit", "bases": [["a1", "b1"], ["a1", "b2"]]}
    path = tmp_path / "bases.json"
    path.write_text(json.dumps(document), encoding="utf-8")
    texts = [node.text or "" for node in parsed_picture(nols.load(path)).iter("text")]
    assert [text for text in texts if re.match("bases? |no base", text)] == [
        "bases 1, 2",
        "no base",
        "base 1",
        "base 2",
    ]
