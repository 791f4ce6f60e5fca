import math

import numpy as np
import pytest
from pytest import approx

import nols_core as nols
from nols_core.analysis.landscape import g_by_size
from nols_core.potentials import f_potential, g_potential, psi_potential
from tests import brute
from tests.brute import OBJECTIVES, Brute, random_documents, subsets

each_objective = pytest.mark.parametrize("kind", OBJECTIVES)


def cases(kind, count=6):
    return [(nols.from_dict(doc), Brute(doc)) for doc in random_documents("uniform", kind, count)]


@each_objective
def test_f_curvature_and_g_match_their_definitions(kind):
    for instance, model in cases(kind):
        assert nols.curvature(instance) == approx(model.curvature, abs=1e-9)
        for part in subsets(model.names):
            assert instance.value(part) == approx(model.f(part))
            for c in (0, 0.4, 1):
                assert nols.potential(instance, part, c) == approx(model.g(part, c), rel=1e-9)


@each_objective
def test_lemmas_3_and_4_properties_and_size_of_g(kind):
    for instance, model in cases(kind):
        c = nols.curvature(instance)
        g = {part: nols.potential(instance, part) for part in subsets(model.names)}
        assert g[frozenset()] == 0
        for part, value in g.items():
            assert model.f(part) - 1e-9 <= value <= brute.harmonic(len(part)) / brute.rho(c) * model.f(part) + 1e-9
            for x in set(model.names) - part:
                gain = g[part | {x}] - value
                mean = sum(brute.m(len(part), len(b), c) * (model.f(b | {x}) - model.f(b)) for b in subsets(list(part)))
                assert gain == approx(mean, abs=1e-9)
                assert gain >= (1 - c) * g[frozenset([x])] - 1e-9
                assert all(gain <= g[part - {y} | {x}] - g[part - {y}] + 1e-9 for y in part)


@each_objective
def test_batches_and_contractions(kind):
    for instance, model in cases(kind, 3):
        f, members = instance.objective, (0, 2, 3)
        rest = instance.matroid.outside(members)

        def psi(part, model=model):
            linear = sum(map(model.last_gain, part))
            return (1 - 1 / math.e) * (model.g(part, 1) - linear) + linear

        def contracted(part, model=model):
            return sum(
                brute.m(len(part) - 1, len(b) - 1, 0.7) * (model.f(b | {"b"}) - model.f("b")) for b in subsets(part)
            )

        for potential, expected in [
            (f_potential(f, 4), model.f),
            (g_potential(f, 0.7, 4), lambda part, model=model: model.g(part, 0.7)),
            (psi_potential(f, 4), psi),
            (g_potential(f.contract(1), 0.7, 4), contracted),
        ]:
            assert potential.added(members, rest) == approx([expected([*"acd", x]) for x in instance.names(rest)])
            assert potential.swapped(members, 2, rest) == approx([expected([*"ad", x]) for x in instance.names(rest)])


def test_sparse_coverage_swaps_match_a_recount():
    instance = nols.random_instance(n=150, rank=12, points=400, density=0.05)
    spec = nols.to_dict(instance)["objective"]
    levels = np.cumsum([0, *(brute.m(k, 0, 1) for k in range(12))])
    members = tuple(range(0, 144, 12))
    rest = instance.matroid.outside(members)[::9]

    def recount(chosen):
        covers = [spec["covers"][name] for name in instance.names(chosen)]
        return sum(w * levels[sum(point in own for own in covers)] for point, w in spec["weights"].items())

    found = g_potential(instance.objective, 1.0, 12).swapped(members, 24, rest)
    assert found == approx([recount({*members, x} - {24}) for x in rest], rel=1e-12)


@each_objective
def test_g_taken_apart(kind):
    for instance, model in cases(kind, 3):
        parts = [sum(brute.m(3, k - 1, 0.6) * model.f(b) for b in subsets("abce") if len(b) == k) for k in range(5)]
        assert g_by_size(instance.objective, (0, 1, 2, 4), 0.6) == approx(parts)


def test_a_blend_scales_the_curvature():
    assert nols.curvature(nols.blend(nols.example("tight"), 0.4)) == approx(0.2)


def test_the_rank_limit_of_the_subset_sum():
    names = [f"e{i}" for i in range(20)]
    instance = nols.from_oracles(names, lambda part: len(part) ** 0.5, brute.uniform(17))
    with pytest.raises(nols.InstanceError, match=r"rank for exact g is 17 and the limit is 16.*sampled"):
        nols.solve(instance)
    result = nols.solve(instance, "greedy")
    assert result.f == approx(17**0.5) and math.isnan(result.g)
