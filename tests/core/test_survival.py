"""The curve φ and the traps behind the coefficients, against their definitions."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad

import nols_core as nols
from nols_core.analysis.increment_traps import BALANCED_PRIVATE_WEIGHT, equalising_increments, max_private_weight
from nols_core.analysis.proof import g_curvature
from nols_core.analysis.survival import SurvivalCurve, mean_gain_on_random_subset
from tests import brute

TRAP = nols.example("greedy-trap")


def defined(value, names, p):
    return sum(p ** len(part) * (1 - p) ** (len(names) - len(part)) * value(part) for part in brute.subsets(names))


@pytest.mark.parametrize("objective", brute.OBJECTIVES)
def test_survival_and_its_slope_match_their_definitions(objective):
    for doc in brute.random_documents("uniform", objective, 4):
        instance, model = nols.from_dict(doc), brute.Brute(doc)
        for names in ([], model.names[:1], model.names[:4]):
            members = instance.indices(names)
            curve = SurvivalCurve.of(instance.objective, members)
            for p in (0, 0.3, 1):
                assert [nols.survival(instance, names, p), curve.height(p)] == approx([defined(model.f, names, p)] * 2)
                gains = [defined(lambda part, x=x, f=model.f: f(part | {x}) - f(part - {x}), names, p) for x in names]
                assert [mean_gain_on_random_subset(instance.objective, members, x, p) for x in members] == approx(
                    gains, abs=1e-9
                )
                assert curve.slope(p) == approx(sum(gains), abs=1e-9)


@pytest.mark.parametrize(("tilt", "expected"), [(-1, 177.4291), (0, 169.6667), (1, 161.3616), (2, 153.3130)])
def test_the_leftover_vanishes_only_at_the_papers_tilt(tilt, expected):
    curve = SurvivalCurve.of(TRAP.objective, TRAP.indices(["a1", "b2"]))
    fixed, leftover = curve.height(1) * (tilt / -math.expm1(-tilt) if tilt else 1), (1 - tilt) * curve.mean_height(tilt)
    assert [curve.mean_slope(tilt) + curve.mean_height(tilt), fixed + leftover] == approx([expected] * 2, abs=1e-4)
    assert (expected == approx(fixed, abs=1e-4)) == (tilt == 1)


def test_g_is_the_mean_of_the_curve_over_p():
    mean = quad(lambda p: math.exp(p) / (math.e - 1) * nols.survival(TRAP, ["a1", "b2"], p) / p, 0, 1)[0]
    assert mean == approx(143.802329)


@pytest.mark.parametrize(("names", "p", "place"), [(["a1"], 1.5, "p:"), (["a1"], "half", "p:"), (["zz"], 1, "unknown")])
def test_survival_names_what_is_wrong(names, p, place):
    with pytest.raises(nols.InstanceError, match=place):
        nols.survival(TRAP, names, p)


def test_only_one_private_weight_keeps_the_increments_bounded():
    assert equalising_increments(0.55, 6) == approx([1, 0.45, 0.35, 0.5, 1.45, 6.7])
    assert equalising_increments(0.6, 5) == approx([1, 0.4, 0.2, 0, -0.6])
    papers = [brute.m(k, 0, 1) for k in range(10)]
    assert equalising_increments(BALANCED_PRIVATE_WEIGHT, 10) == approx(papers)
    assert [max_private_weight(k, papers) for k in range(1, 10)] == approx([1 / (math.e - 1)] * 9)


@pytest.mark.parametrize("objective", brute.OBJECTIVES)
def test_lemma_3_the_curvature_of_g(objective):
    for doc in brute.random_documents("uniform", objective, 3):
        model = brute.Brute(doc)
        kept = [
            (model.g(model.names, 1) - model.g(set(model.names) - {x}, 1)) / model.f([x])
            for x in model.names
            if model.f([x])
        ]
        measured = g_curvature(nols.from_dict(doc).objective, 1)
        assert measured == approx(1 - min(kept, default=1), abs=1e-9) and measured <= model.curvature + 1e-9


@pytest.mark.parametrize("slug", ["long-climb", "clinics", "weather-probes"])
def test_a_mean_gain_is_the_mean_over_every_random_subset(slug):
    instance, p = nols.blend(nols.example(slug), 0.7), 0.3
    model, members = brute.Brute(nols.to_dict(instance)), (0, 2, 5)
    for x, name in enumerate(instance.elements):
        others = {*instance.names(members)} - {name}
        gains = (
            p ** len(kept) * (1 - p) ** (len(others) - len(kept)) * (model.f({*kept, name}) - model.f(kept))
            for kept in brute.subsets(others)
        )
        assert mean_gain_on_random_subset(instance.objective, members, x, p) == pytest.approx(sum(gains))
