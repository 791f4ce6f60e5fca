import math
import random
from itertools import product

import numpy as np
import pytest
from pytest import approx

import nols_core as nols
from nols_core.analysis.experiments import against_greedy, instance_and_start, ratios_by_c_given
from nols_core.analysis.worst_cases import tilted_ell, trap_for
from nols_core.optimum import find_optimum
from tests import brute

HARDEST = {
    ("nols", 1): (0.647396, 0.632121, 0.632121, 0.632121),
    ("nols", 0.5): (0.816287, 0.797898, 0.793230, 0.789666),
    ("greedy", 1): (0.5, 0.5, 0.5, 0.5),
    ("greedy", 0.5): (0.75, 0.7, 0.681818, 0.670213),
}
TILTED = {
    3: (0.5446, 0.6, 0.6156, 0.6321, 0.6171, 0.6037, 0.5654),
    10: (0.4340, 0.5263, 0.5779, 0.6321, 0.6171, 0.6037, 0.5654),
}


def ratio(instance, *args, **options):
    return nols.solve(instance, *args, **options).f / nols.solve(instance, "optimum").f


@pytest.mark.parametrize(("c", "rank"), list(product([0, 0.01, 0.5, 1], [2, 3, 6])))
def test_tight_instance(c, rank):
    instance = nols.tight_instance(c, rank)
    assert instance.elements == tuple(f"{side}{i + 1}" for side in "so" for i in range(rank))
    assert nols.curvature(instance) == approx(c)
    assert ratio(instance, epsilon=0, start=instance.elements[:rank]) == approx(brute.rho(c))
    assert ratio(instance, epsilon=0) == approx(1)


@pytest.mark.parametrize(("algorithm", "c"), HARDEST)
def test_hardest_instances_through_the_real_search(algorithm, c):
    for rank, expected in zip((2, 3, 4, 6), HARDEST[algorithm, c], strict=True):
        instance = nols.hardest_instance(algorithm, c, rank)
        assert nols.curvature(instance) == approx(c)
        assert ratio(instance, algorithm, epsilon=0) == approx(expected, abs=1e-5)


@pytest.mark.parametrize("rank", TILTED)
def test_the_curve_over_the_tilt(rank):
    assert [nols.locality_ratio(tilted_ell(t, rank), 1) for t in (-1, 0, 0.5, 1, 1.5, 2, 4)] == approx(
        TILTED[rank], abs=5e-5
    )


@pytest.mark.parametrize("c", [0, 0.3, 1])
def test_locality_ratios_of_g_and_f(c):
    assert nols.locality_ratio(tilted_ell(c, 5), c) == approx(brute.rho(c))
    assert nols.locality_ratio([1] * 5, c) == approx(1 / (1 + c))


def test_the_best_potential():
    assert [nols.best_potential(1, r)[0] for r in (2, 3, 4, 6)] == approx([2 / 3, 7 / 11, 31 / 49, 0.6321275], abs=1e-7)
    assert np.diff([0, *nols.best_potential(1, 10)[1][:4]]) == approx([1, 0.4180, 0.2541, 0.1802], abs=1e-4)
    value, ell = nols.best_potential(0.5, 8)
    assert value == approx(1 - 0.5 / math.e, abs=1e-5) and nols.locality_ratio(ell, 0.5) == approx(value)


@pytest.mark.parametrize(("c", "rank"), [(0.3, 12), (0.01, 12), (0.001, 11)])
def test_the_best_potential_at_a_high_rank_is_positive_and_reaches_its_ratio(c, rank):
    value, ell = nols.best_potential(c, rank)
    assert min(ell) > 0 and value == approx(1 - c / math.e, abs=1e-6)
    assert nols.locality_ratio(ell, c) == approx(value, abs=1e-6)


def test_every_trap_is_a_local_optimum_with_the_stated_ratio():
    rng = random.Random(0)
    for _ in range(120):
        rank, c = rng.randint(2, 4), rng.choice([0, 0.4, 1, rng.random()])
        ell = [rng.uniform(0.05, 3) for _ in range(rank)]
        ell = rng.choice([ell, sorted(ell)])
        trap = trap_for(ell, c)
        model = brute.Brute(nols.to_dict(trap.instance))
        spec, stuck = model.objective, frozenset(model.names[:rank])

        def value(part, spec=spec, ell=ell):
            return sum(w * [0, *ell][sum(p in spec["covers"][e] for e in part)] for p, w in spec["weights"].items())

        assert trap.verified and model.search(value, 0, stuck) == [stuck]
        assert model.f(stuck) / model.optimum == approx(trap.stated, abs=1e-7)
        assert model.curvature <= c + 1e-7


@pytest.mark.parametrize(
    "call",
    [
        lambda: nols.tight_instance(1, 1),
        lambda: nols.hardest_instance("svw", 1, 3),
        lambda: nols.hardest_instance("nols", 1, 7),
        lambda: nols.locality_ratio([1, math.nan], 1),
        lambda: nols.Family("nothing"),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(nols.InstanceError):
        call()


@pytest.mark.parametrize("kind", ["coverage", "sensors", "facilities", "graph"])
def test_a_sweep_matches_brute_force_and_repeats(kind):
    family = nols.Family(kind, count=4, n=8, rank=3, seed=7)
    outcomes = nols.sweep(family, [0, 0.5, 1])
    assert len(outcomes) == 36 and outcomes == nols.sweep(family, [0, 0.5, 1])
    gaps = []
    for outcome in (o for o in outcomes if o.algorithm == "nols"):
        model = brute.Brute(nols.to_dict(instance_and_start(family, outcome.instance, outcome.curvature)[0]))
        end = model.search(lambda part, model=model, c=outcome.curvature: model.g(part, c), 0.01)[-1]
        assert model.curvature == approx(outcome.curvature, abs=1e-9)
        assert outcome.ratio == approx(model.f(end) / model.optimum)
        gaps.append(round(model.f(end) - model.f(model.greedy(model.f)), 9))
    assert against_greedy(outcomes, "nols") == (sum(g > 0 for g in gaps), gaps.count(0), sum(g < 0 for g in gaps))


def test_bounds_for_the_blends_of_a_large_instance_hold():
    instance = nols.random_instance(n=40, rank=5, points=60, density=0.15)
    known = find_optimum(instance.matroid, instance.objective)
    bounded, solved = (nols.sweep(instance, [0, 0.5, 1], ["greedy"], known=k, time_limit=100) for k in (known, None))
    assert all(o.proven for o in solved)
    assert all(loose.optimum >= exact.optimum - 1e-6 for loose, exact in zip(bounded, solved, strict=True))


def test_the_map_keeps_the_guarantee_where_c_is_high_enough():
    levels = [0, 0.5, 1]
    ratios, every_start, _ = ratios_by_c_given(nols.Family("hardest-nols", rank=3), levels, levels, 0)
    assert every_start and ratios[2][2] == approx(0.632121, abs=1e-6)
    assert all(ratios[i][j] >= brute.rho(levels[i]) - 1e-9 for i in range(3) for j in range(i + 1))
