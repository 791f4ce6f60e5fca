"""Sentences that are easy to overstate, each with the case that would make it false."""

import json
import math

import pytest
from pytest import approx

import nols_core as nols
from nols_core.analysis.experiments import instance_and_start
from nols_core.analysis.worst_cases import best_tilt, tilted_ell
from nols_ui.app.pages.worst_cases.jobs import tilt_verdict
from nols_ui.common.formatting import guarantee_with_source
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import outcome_lines
from nols_ui.course.lesson.glossary import GLOSSARY
from nols_ui.views.player.run_animation import narrate_run
from nols_ui.views.proof.exchange import chain_figure, pairs_figure
from nols_ui.views.proof.survival import offers_figure
from nols_ui.views.ratios.experiments import wrong_c_ratios
from nols_ui.views.runs import compute_optimum
from tests import brute

TRAP = nols.example("greedy-trap")


def test_submodular_compares_nested_sets_only():
    f = brute.Brute(nols.to_dict(TRAP)).f
    assert f(["a2", "b1", "b2"]) - f(["a2", "b1"]) > f(["a1", "b2"]) - f(["a1"])  # b2 adds more to the larger set
    assert "a part of that set" in GLOSSARY["submodular"].meaning and "larger" not in GLOSSARY["submodular"].meaning


def test_a_wrong_c_is_measured_against_the_true_optimum_or_says_that_it_is_not(monkeypatch):
    family = nols.Family("facilities", 1, 24, 8, 0)
    result = wrong_c_ratios(family, None, 0.01)
    instance = instance_and_start(family, 0, 1.0)[0]
    optimum = max(instance.objective.value(base) for base in instance.matroid.each_base())
    last_cell = result.curvatures[-1], result.cs_given[-1], result.ratios[-1][-1]
    assert last_cell == approx((1, 1, nols.solve(instance).f / optimum))
    assert result.meaning.endswith("share of the optimum")
    monkeypatch.setattr("nols_ui.views.ratios.experiments.OPTIMUM_SECONDS", 0)
    assert wrong_c_ratios(family, None, 0.01).meaning.endswith("an upper bound on the optimum")


@pytest.mark.parametrize(("c", "rank", "beaten"), [(1, 3, False), (1, 2, True), (0.98, 3, True), (0, 3, False)])
def test_the_verdict_on_tilts_holds_between_the_sliders_stops(c, rank, beaten):
    finest = max(nols.locality_ratio(tilted_ell(k / 50, rank), c) for k in range(-10, 61))
    assert (finest > brute.rho(c) + 1e-6) == beaten
    assert ("none that beats" not in tilt_verdict(c, rank)) == beaten
    assert best_tilt(c, rank)[1] >= finest - 1e-4


@pytest.mark.parametrize(("alpha", "risk"), [(0, None), (0.5, None), (1, 0.5), (3, 0.0312)])
def test_sampling_states_its_chance_of_failure_and_promises_nothing_without_one(alpha, risk):
    guarantee = nols.solve(TRAP, "sampled", epsilon=0.1, alpha=alpha).guarantee
    if risk is None:
        assert guarantee.ratio is None
    else:
        assert guarantee.ratio == approx(1 - 1 / math.e - 0.1)
    assert guarantee_with_source(guarantee).endswith(f"failure of at most {risk}.") == bool(risk)


@pytest.mark.parametrize(("start", "blamed"), [((), True), (("a1", "b1"), False)])
def test_error_blames_the_estimates_only_after_a_greedy_start(monkeypatch, start, blamed):
    monkeypatch.setattr("nols_core.algorithms.sampling_plan", lambda *_: nols.sampling.SamplingPlan(1e-4, 1, 10**12))
    *_, last = narrate_run(TRAP, compute_optimum(TRAP), Settings("sampled", start=start)).steps()
    assert last.sentence.startswith("Error") and ("must have been off" in last.sentence) == blamed


def test_calls_of_f_and_of_g_have_a_column_each():
    probes = nols.example("weather-probes")
    (outcome,) = nols.sweep(probes, [nols.curvature(probes)], ["nols"])
    calls = nols.solve(probes).calls
    header, row = (line.strip().split(",") for line in outcome_lines([("", outcome)]))
    cells = dict(zip(header, row, strict=True))
    assert calls.f > 0
    assert json.loads(cells["f_calls"]) == calls.f
    assert json.loads(cells["potential_calls"]) == calls.potential


def test_a_step_whose_assumption_is_not_met_claims_nothing():
    g = brute.Brute(nols.to_dict(TRAP)).g
    rise = g(["a2", "b2"], 1) - g(["a1", "b2"], 1)
    arguments = TRAP, (0, 3), (1, 3), 1.0
    assert f"would raise g by {rise:.1f}. With no tolerance the search would go on" in pairs_figure(*arguments)
    assert "At this S a swap still raises g" in chain_figure(*arguments)


@pytest.mark.parametrize(("c", "short"), [(0.5, False), (0.49, True)])
def test_the_offers_reach_the_line_only_down_to_the_true_curvature(c, short):
    spec = offers_figure(nols.example("tight"), (0, 1, 2), (3, 4, 5), c)
    assert ("falls short" in spec) == short and "just reaches" in spec
