"""Each claim that the gallery makes, checked by brute force on its document."""

from functools import partial

import networkx as nx
import pytest
from pytest import approx

import nols_core as nols
from tests import brute
from tests.samples import TOYS


def replay(slug):
    """The model, Algorithm 1's path, f along it, and greedy's f."""
    instance = nols.example(slug)
    model = brute.Brute(nols.to_dict(instance))
    path = model.search(partial(model.g, c=max(0, model.curvature)), 0.01, instance.suggested_start)
    return model, path, [model.f(base) for base in path], model.f(model.greedy(model.f))


@pytest.mark.parametrize("slug", TOYS)
def test_the_product_takes_the_same_path(slug):
    instance, (_, path, _, _) = nols.example(slug), replay(slug)
    result = nols.solve(instance, start=instance.suggested_start)
    assert (set(result.solution), result.swaps) == (path[-1], len(path) - 1)
    assert instance.name and instance.description and instance.notice


def test_greedy_trap():
    _, path, values, greedy = replay("greedy-trap")
    assert (path[0], values, greedy) == ({"a1", "b2"}, [102, 200], 103)


def test_island():
    model, path, values, greedy = replay("island")
    assert (path[0], values, greedy, model.optimum) == ({"Beacon", "Mill"}, [106, 190], 110, 190)


def test_three_valleys():
    model, path, values, _ = replay("three-valleys")
    assert (path, values, model.optimum) == ([{"Oak", "Elm", "Ash"}], [300], 465)


def test_long_climb():
    model, _, values, _ = replay("long-climb")
    assert len(values) == 5 and values[3] == values[2] - 6 and values[4] == model.optimum == 53


def test_tight():
    model, (stuck,), (value,), _ = replay("tight")
    assert [model.g(other, 0.5) for other in model.neighbours(stuck)] == approx([model.g(stuck, 0.5)] * 3)
    assert value / model.optimum == approx(brute.rho(0.5)) and round(brute.rho(0.5), 3) == 0.787


def test_greedy_wins():
    model, _, values, greedy = replay("greedy-wins")
    assert (values[-1], greedy, model.optimum) == (13, 18, 18)
    assert round(model.g(["a2", "b2"], 1) - model.g(["a2"], 1), 2) == 5.02


def test_fibre_network():
    model, path, values, greedy = replay("fibre-network")
    assert (len(path) - 1, values[-1], greedy) == (3, 48, 37)
    assert len(model.neighbours(path[0])) < 4 * 3


def test_three_directions():
    model, (end,), _, greedy = replay("three-directions")
    assert model.curvature == 0 and greedy == model.optimum and model.g(end, 0) == approx(model.f(end))
    assert "mix" not in end and model.f(["mix"]) == 7 and not model.independent(frozenset(["east", "north", "mix"]))


def test_volunteers():
    model, _, values, _ = replay("volunteers")
    assert (len(values) - 1, values[0], values[-1]) == (3, 42, 48)
    assert (model.matroid["slots"]["Flo"], model.matroid["slots"]["Cy"]) == (["Mon"], ["Tue"])


def test_clinics():
    model, (first, last), values, greedy = replay("clinics")
    assert max(model.names, key=lambda site: model.f([site])) == "Elm" and first - last == {"Elm"}
    assert (greedy, values[-1], model.optimum) == (47, 53, 53)


def test_weather_probes():
    model, _, values, _ = replay("weather-probes")
    assert len(values) == 3 and values[1] < values[0] < values[2]
    # If f were coverage, this would be the weight of the points that exactly `holders` cover.
    everything = set(model.names)
    weights = [
        -sum((-1) ** len(part) * model.f(everything - holders | part) for part in brute.subsets(list(holders)))
        for holders in brute.subsets(model.names)[1:]
    ]
    assert sum(weights) == approx(model.f(everything)) and min(weights) < -0.01


def test_florentine_families():
    model, path, values, greedy = replay("florentine-families")
    graph = nx.florentine_families_graph()
    assert {name: set(points) for name, points in model.objective["covers"].items()} == {
        v: {v, *graph[v]} for v in graph
    }
    assert (path, values, greedy) == ([{"Medici", "Strozzi", "Guadagni"}], [13], 12)
    assert model.f(["Medici", "Strozzi"]) == model.f(["Medici", "Bischeri"])


def test_reading_list():
    _, path, _, _ = replay("reading-list")
    assert ["Emma" in base for base in path] == [True, False, False, False, True]


def test_nothing_left():
    model, (end,), values, _ = replay("nothing-left")
    assert (len(end), values, model.f("PS")) == (4, [3], 3)
    assert model.g("PS", 1) < model.g("PQS", 1) < model.g("PQRS", 1)


def test_heirlooms():
    model, path, _, greedy = replay("heirlooms")
    assert "Ben's piano" in model.greedy(model.f) and {"Ben's rug", "Cleo's piano"} <= path[-1]
    assert (greedy, model.optimum, model.f(path[-1])) == approx((20.8, 23.8, 23.8), abs=0.05)


def test_summary():
    model, _, values, greedy = replay("summary")
    assert (greedy, values, model.optimum) == (28, [27, 29, 36], 36)
    assert model.f(["1.1"]) == model.f(["1.2"]) == max(model.f([x]) for x in model.names)
    assert "1.1" in model.greedy(model.f) and all("1.2" in base for base in model.bases if model.f(base) == 36)


def test_two_at_once():
    model, _, values, _ = replay("two-at-once")
    assert (model.f(model.search(model.f, 0.01, size=2)[-1]), values[-1], model.optimum) == (404, 700, 700)
