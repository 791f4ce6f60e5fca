import pytest
from pytest import approx

import nols_core as nols
from nols_core.analysis.proof import prove
from tests import brute
from tests.brute import KINDS, Brute, random_documents, subsets


@pytest.mark.parametrize(("matroid", "objective"), KINDS)
def test_theorem_1_and_lemmas_6_to_8(matroid, objective):
    for doc in random_documents(matroid, objective, 4):
        instance, model = nols.from_dict(doc), Brute(doc)
        c = nols.curvature(instance)
        for first, second in [(a, b) for a in model.bases[:2] for b in model.bases[-2:]]:
            proof = prove(instance, instance.indices(first), instance.indices(second), c)
            pairs = [instance.names((e.a, e.b)) for e in proof.exchanges]
            assert {a for a, _ in pairs} == first and {b for _, b in pairs} == second
            assert all(first - {a} | {b} in model.bases and (a == b) == (a in second) for a, b in pairs)

            chance = {t: brute.m(len(first), len(t), c) for t in subsets(list(first))}
            gains = {t: sum(model.f(t | {b}) - model.f(t - {b}) for b in second) for t in chance}
            drops = sum(model.g(first, c) - model.g(first - {a} | {b}, c) for a, b in pairs)
            assert proof.mean_f == approx(sum(p * model.f(t) for t, p in chance.items()))
            assert proof.curvature.left == approx(sum(p * gains[t] for t, p in chance.items()), abs=1e-9)
            assert proof.theorem.right == approx(model.f(second) + drops, abs=1e-9)
            assert model.f(first) / brute.rho(c) >= model.f(second) + drops - 1e-7
            assert all(gains[t] >= model.f(second) - c * model.f(t) - 1e-7 for t in chance)  # Lemma 7, for every T
            assert proof.identity.slack == 0
            assert proof.submodularity.holds and proof.curvature.holds
            assert proof.theorem.slack == approx(proof.submodularity.slack + proof.curvature.slack, abs=1e-7)


def test_the_tight_instance_has_no_slack_and_breaks_under_a_low_c():
    instance = nols.tight_instance(0.7, 3)
    tight, broken = (prove(instance, (0, 1, 2), (3, 4, 5), c) for c in (0.7, 0.3))
    assert (tight.submodularity.slack, tight.curvature.slack, tight.theorem.slack) == (0, 0, 0)
    assert broken.submodularity.holds and broken.identity.slack == 0
    assert not broken.curvature.holds and not broken.theorem.holds


@pytest.mark.parametrize(("members", "message"), [((0,), "no base"), ((0, 1), "circuit")])
def test_only_bases_are_taken(members, message):
    with pytest.raises(nols.InstanceError, match=message):
        prove(nols.example("greedy-trap"), members, (1, 3), 1.0)
