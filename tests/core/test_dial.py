import pytest

import nols_core as nols
from nols_core.analysis.landscape import g_minus_f_by_point, g_terms
from nols_core.analysis.sliders import curvature_slider
from nols_core.analysis.worst_cases import hardest_instance
from tests.brute import OBJECTIVES, Brute, random_documents, rho
from tests.samples import TOYS


@pytest.mark.parametrize("slug", TOYS)
def test_each_stop_has_its_curvature_and_leads_back_to_the_example(slug):
    example = nols.example(slug)
    slider = curvature_slider(example)
    assert len(slider.levels) == (21 if Brute(nols.to_dict(example)).curvature else 1)
    for stop in range(0, len(slider.levels), 4):
        saved = nols.to_dict(slider.at(stop))
        assert Brute(saved).curvature == pytest.approx(slider.levels[stop], abs=1e-9)
        again = curvature_slider(nols.from_dict(saved))
        assert again.levels == pytest.approx(slider.levels)
        assert again.at(again.nearest(example.objective.curvature)) == example


@pytest.mark.parametrize("stop", [1, 7, 10, 20])
def test_the_tight_trap_stays_a_trap(stop):
    instance = curvature_slider(nols.example("tight")).at(stop)
    brute, start = Brute(nols.to_dict(instance)), instance.suggested_start
    assert nols.solve(instance, start=start).solution == list(start)
    assert brute.f(start) / brute.optimum == pytest.approx(rho(stop / 20))


def test_a_hardest_instance_moves_through_its_family_until_it_is_edited():
    hardest = hardest_instance("greedy", 1.0, 4)
    halfway = curvature_slider(hardest).at(10)
    assert nols.solve(halfway, "greedy").f / Brute(nols.to_dict(halfway)).optimum == pytest.approx(0.681818, abs=1e-5)
    edited = nols.to_dict(hardest)
    weights = edited["objective"]["weights"]
    weights[next(iter(weights))] += 0.5
    assert nols.to_dict(curvature_slider(nols.from_dict(edited)).at(10))["objective"]["weights"] == weights


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_terms_and_the_bonuses_add_up_to_g(objective):
    for doc in random_documents("uniform", objective, 6):
        doc["objective"].pop("blend", None)
        instance, brute = nols.from_dict(doc), Brute(doc)
        members = tuple(range(min(4, instance.n)))
        names = instance.names(members)
        terms = g_terms(instance.objective, members, 0.7)
        assert len({subset for subset, _, _ in terms}) == 2 ** len(members) - 1
        assert sum(f * weight for _, f, weight in terms) == pytest.approx(brute.g(names, 0.7))
        if objective in ("coverage", "facility_location", "concave_features"):
            bonus = g_minus_f_by_point(instance.objective, members, 0.7)
            assert bonus.sum() == pytest.approx(brute.g(names, 0.7) - brute.f(names), abs=1e-9)
