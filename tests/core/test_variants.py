"""Polish, bigger swaps and colours, against their definitions and the known values."""

import math
from functools import partial
from itertools import product
from statistics import fmean

import pytest
from pytest import approx

import nols_core as nols
from nols_core.analysis.worst_cases import big_swap_trap
from nols_core.colours import colour_level
from tests import brute
from tests.brute import KINDS, Brute, random_documents


def cases(matroid, objective, count=3):
    return ((nols.from_dict(doc), Brute(doc)) for doc in random_documents(matroid, objective, count))


@pytest.mark.parametrize(("matroid", "objective"), KINDS)
def test_polish_is_a_search_on_f_from_the_result(matroid, objective):
    for (instance, model), algorithm in product(
        cases(matroid, objective), ("greedy", "nols", "clean", "buchbinder-feldman")
    ):
        plain, polished = (nols.solve(instance, algorithm, polish=polish) for polish in (False, True))
        path = model.search(model.f, 0.01, plain.solution)
        assert (set(polished.solution), polished.swaps) == (path[-1], plain.swaps + len(path) - 1)
        own = 1 / (1 + max(0, model.curvature) + 0.01 / (brute.harmonic(model.rank) or 1))
        assert polished.guarantee.ratio == approx(max(plain.guarantee.ratio, own)) or not model.rank
        assert polished.calls.f >= plain.calls.f


@pytest.mark.parametrize(
    ("kind", "mean"), [("coverage", 0.9931), ("sensors", 0.9945), ("facilities", 0.9963), ("graph", 0.9814)]
)
def test_the_known_means_of_polish(kind, mean):
    instances = [nols.random_instance(kind, 12, 4, seed) for seed in range(200)]
    shares = (nols.solve(each, polish=True).f / nols.solve(each, "optimum").f for each in instances)
    assert fmean(shares) == approx(mean, abs=5e-5)


@pytest.mark.parametrize(("matroid", "objective"), KINDS)
def test_bigger_swaps_follow_the_definition(matroid, objective):
    for (instance, model), size in product(cases(matroid, objective), (2, 3)):
        worst = min(model.bases, key=model.f)
        for algorithm, value in (("oblivious", model.f), ("nols", partial(model.g, c=1))):
            run, path = (
                nols.solve(instance, algorithm, 1, start=worst, swap_size=size),
                model.search(value, 0.01, worst, size),
            )
            assert (set(run.solution), run.swaps) == (path[-1], len(path) - 1)


@pytest.mark.parametrize(("size", "ratio"), [(1, 0.5), (2, 0.6), (3, 0.75)])
def test_the_trap_holds_against_its_size_of_swap_and_no_larger(size, ratio):
    trap = big_swap_trap(4, size)
    model = Brute(nols.to_dict(trap))
    assert model.f(model.search(model.f, 0, size=size)[-1]) / model.optimum == approx(ratio, abs=0.01)
    assert nols.solve(trap, "oblivious", swap_size=size).f / model.optimum == approx(ratio, abs=0.01)
    assert nols.solve(trap, "oblivious", swap_size=size + 1).f == model.optimum


def coloured_score(model, colours, colouring):
    palettes = brute.subsets(range(colours))[1:]
    weights = ((1 + 1 / colours) ** (len(J) - 1) / math.comb(colours - 1, len(J) - 1) for J in palettes)
    return sum(
        alpha * model.f([x for x in colouring if colouring[x] in J]) for alpha, J in zip(weights, palettes, strict=True)
    )


def coloured_moves(model, colours, colouring):
    for out, into, colour in product(colouring, model.names, range(colours)):
        rest = {x: j for x, j in colouring.items() if x != out}
        if into not in rest and model.independent(frozenset([*rest, into])):
            yield rest | {into: colour}


def is_stuck(model, colours, colouring, epsilon):
    score = partial(coloured_score, model, colours)
    limit = (1 + epsilon / (model.rank * brute.harmonic(colours) or 1)) * (1 + 2e-9) * score(colouring)
    return all(score(other) <= limit for other in coloured_moves(model, colours, colouring))


@pytest.mark.parametrize(("matroid", "objective"), KINDS)
def test_colours_follow_the_definition(matroid, objective):
    for (instance, model), colours in product(cases(matroid, objective), (1, 2, 3)):
        run = nols.solve(instance, "buchbinder-feldman", start=min(model.bases, key=model.f), colours=colours)
        assert {*run.solution} in model.bases
        assert is_stuck(model, colours, dict(zip(run.solution, run.colouring, strict=True)), 0.01)
        assert run.guarantee.ratio == approx({1: 1 / 2, 2: 5 / 9, 3: 37 / 64}[colours] - 0.01)
        assert run.calls.f == (2**colours - 1) * run.calls.potential


@pytest.mark.parametrize(("colours", "epsilon"), [(1, 0), (2, 0), (2, 0.3), (3, 0.1)])
def test_every_coloured_local_optimum_has_the_guarantee(colours, epsilon):
    stuck = []
    for instance in (nols.example("three-valleys"), nols.tight_instance(1, 3), big_swap_trap(3, 1)):
        model = Brute(nols.to_dict(instance))
        for base, painted in product(model.bases, product(range(colours), repeat=3)):
            if is_stuck(model, colours, dict(zip(sorted(base), painted, strict=True)), epsilon):
                stuck.append(model.f(base) / model.optimum)
    assert 1 - (1 + 1 / colours) ** -colours - epsilon <= min(stuck) < 0.7


def test_the_colours_levels_close_in_on_the_papers():
    assert [colour_level(seen, 4) for seen in (1, 2, 3)] == approx([1, 1.408, 1.654], abs=5e-4)
    gaps = [1.67209317252 - colour_level(3, colours) for colours in range(3, 13)]
    assert gaps == sorted(gaps, reverse=True) and 0 < gaps[-1] < 0.01


def test_colours_need_no_sampling_beyond_the_rank_of_exact_g():
    names = [f"e{i}" for i in range(30)]
    objective = {"kind": "budget_additive", "weights": {e: i for i, e in enumerate(names)}, "budget": 1000}
    instance = nols.from_dict(brute.document(names, brute.uniform(20), objective))
    assert nols.solve(instance, "buchbinder-feldman").f == sum(range(10, 30))


@pytest.mark.parametrize(
    ("algorithm", "options", "message"),
    [
        ("nols", {"polish": "yes"}, "polish: expected True or False"),
        ("oblivious", {"swap_size": 0}, "swap_size: 0 is outside"),
        ("oblivious", {"swap_size": 1.5}, "swap_size: 1.5 is not a whole number"),
        ("greedy", {"swap_size": 2}, "greedy has no bigger swaps"),
        ("buchbinder-feldman", {"colours": 13}, "colours: 13 is outside"),
    ],
)
def test_bad_options_are_named(algorithm, options, message):
    with pytest.raises(nols.InstanceError, match=message):
        nols.solve(nols.example("island"), algorithm, **options)


def test_swaps_too_big_to_scan_are_refused_at_once():
    with pytest.raises(nols.InstanceError, match="smaller swap size"):
        nols.solve(nols.example("montreal"), "oblivious", swap_size=4)
