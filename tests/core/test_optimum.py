import math
import random
import time
from types import SimpleNamespace

import numpy as np
import pytest
import scipy.optimize
from pytest import approx

import nols_core as nols
from nols_core import clock, optimum
from nols_core.bounds import price_bound, submodular_bound
from nols_core.optimum import Optimum, _by_integer_program, find_optimum
from nols_core.progress import tick
from tests.brute import KINDS, MATROIDS, Brute, coverage, document, random_documents, subsets, uniform

each_sum_over_clients = pytest.mark.parametrize("objective", ["coverage", "facility_location"])
every_matroid = pytest.mark.parametrize("matroid", MATROIDS)


def beyond_enumeration():
    return nols.random_instance(n=60, rank=6, points=150, density=0.1)


@pytest.mark.parametrize(("matroid", "objective"), KINDS)
def test_no_independent_set_exceeds_the_upper_bound(matroid, objective):
    for doc in random_documents(matroid, objective, 6):
        best = Brute(doc).optimum
        # Greedy's own bound is at most twice its value.
        assert best * (1 - 1e-12) <= nols.upper_bound(nols.from_dict(doc)) <= 2 * best * (1 + 1e-9)


@each_sum_over_clients
@every_matroid
def test_prices_bound_a_blend_from_any_base_and_are_sometimes_exact(matroid, objective):
    exact = 0
    for doc in random_documents(matroid, objective, 6):
        plain = nols.from_dict(doc)
        for instance in (plain, nols.blend(plain, nols.curvature(plain) / 2)):
            model = Brute(nols.to_dict(instance))
            for base in (model.bases[0], model.bases[-1]):
                bound = price_bound(instance.matroid, instance.objective, instance.indices(base))
                assert bound >= model.optimum * (1 - 1e-12)
                exact += 0 < bound * 0.999 < model.optimum
    assert exact


def test_prices_reach_the_linear_program_and_no_lower():
    """Two of four points' six pairs cover five; half of every point covers all six, so no price proves less."""
    pairs = {x: [f"{min(x, y)}{max(x, y)}" for y in "abcd" if y != x] for x in "abcd"}
    weights = {pair: 1.5 for covered in pairs.values() for pair in covered}
    instance = nols.from_dict(document("abcd", uniform(2), coverage(pairs, weights)))
    assert nols.solve(instance, "optimum").f == 7.5
    assert nols.upper_bound(instance) == approx(9)


def test_prices_prove_more_than_greedys_gains_do():
    benefits = np.random.default_rng(0).random((40, 2)) @ [1, 1j]
    instance = nols.facility_location(np.exp(-4 * abs(benefits[:, None] - benefits)), rank=5)
    best = nols.solve(instance, "optimum")
    assert best.proven
    assert best.f <= nols.upper_bound(instance) < 1.01 * best.f
    assert submodular_bound(instance.matroid, instance.objective, best.members) > 1.1 * best.f


def test_upper_bound_refuses_what_is_no_instance_and_claims_nothing_of_a_flawed_oracle():
    with pytest.raises(nols.InstanceError, match="expected an instance"):
        nols.upper_bound("greedy-trap")
    with pytest.warns(nols.OracleWarning):
        convex = nols.from_oracles(list("abc"), lambda chosen: len(chosen) ** 2, lambda chosen: len(chosen) < 3)
    assert nols.upper_bound(convex) == math.inf


@each_sum_over_clients
@every_matroid
def test_the_integer_program_and_the_bound(matroid, objective):
    for doc in random_documents(matroid, objective, 6):
        instance, model = nols.from_dict(doc), Brute(doc)
        poor = min((base for base in model.bases if model.f(base) > 0), key=model.f, default=None)
        if poor:
            members = instance.indices(poor)
            assert submodular_bound(instance.matroid, instance.objective, members) >= model.optimum - 1e-9
            found = _by_integer_program(instance.matroid, instance.objective, Optimum(members, model.f(poor), 1e9), 60)
            assert found.proven and found.value == approx(model.optimum)
            assert frozenset(instance.names(found.members)) in model.bases


def test_an_unproven_optimum_reports_a_bound():
    hurried, patient = (nols.solve(beyond_enumeration(), "optimum", time_limit=seconds) for seconds in (0, 100))
    assert not hurried.proven and hurried.guarantee.ratio is None
    assert patient.proven and hurried.f <= patient.f < hurried.bound


class Highs:
    """Stands in for a solver that runs out of time with the first base in hand, on a clock that it moves itself."""

    def __init__(self, monkeypatch, rank, processor_share, bound=1e6):
        self.bound = bound
        self.rank, self.processor_share = rank, processor_share
        self.seconds, self.limits = 1000.0, []
        monkeypatch.setattr(scipy.optimize, "milp", self)
        monkeypatch.setattr(clock, "now", lambda: self.seconds)

    def __call__(self, gains, options, **problem):
        self.limits.append(options["time_limit"])
        self.seconds += options["time_limit"] * self.processor_share
        return SimpleNamespace(status=1, x=np.arange(len(gains)) < self.rank, mip_dual_bound=-self.bound)


def test_a_solve_that_runs_out_of_time_proves_nothing(monkeypatch):
    instance = beyond_enumeration()
    highs = Highs(monkeypatch, instance.rank, processor_share=1)
    found = nols.solve(instance, "optimum", time_limit=8)
    assert highs.limits == [8]
    assert not found.proven and found.guarantee.ratio is None and found.bound > found.f


def test_an_unproven_optimum_has_the_bound_from_prices():
    montreal = nols.example("montreal")
    by_gains = submodular_bound(montreal.matroid, montreal.objective, nols.solve(montreal, "greedy").members)
    assert nols.solve(montreal, "optimum", time_limit=0).bound == nols.upper_bound(montreal) < 0.9 * by_gains


def test_a_poor_answer_from_the_solver_does_not_replace_a_better_base(monkeypatch):
    instance = nols.coverage({"poor": [0], "good": [1, 2]}, rank=1)
    Highs(monkeypatch, 1, processor_share=1)
    assert _by_integer_program(instance.matroid, instance.objective, Optimum((1,), 2, 9), 8).members == (1,)


def test_greedys_gains_bound_the_rest():
    """With the big set taken, the two best gains are 1 each, and every set together is worth 13."""
    instance = nols.coverage({"big": range(10), **{x: [*range(9), x] for x in "abc"}}, rank=2)
    assert submodular_bound(instance.matroid, instance.objective, instance.indices(["big", "a"])) == 12


def test_without_an_integer_program_more_bases_are_tried():
    features = {f"e{x}": [x, 16 - x] for x in range(16)}
    instance = nols.from_dict(document(features, uniform(6), {"kind": "concave_features", "features": features}))
    best = nols.solve(instance, "optimum")
    assert best.proven and (best.f, best.calls.f) == (approx(2 * math.sqrt(48)), math.comb(16, 6))


def test_a_block_is_left_at_the_first_tick_after_its_time(monkeypatch):
    seconds = iter(range(100))
    monkeypatch.setattr(clock, "now", lambda: next(seconds))
    passed = []
    with clock.for_at_most(3.5):
        for step in range(50):
            tick()
            passed.append(step)
    assert passed == [0, 1, 2]


@pytest.mark.parametrize(("weight", "reported", "bound"), [(1, 130.9999999, 131), (1, 130.7, 130), (0.5, 1500, 7.5)])
def test_a_solve_that_runs_out_of_time_keeps_the_solvers_bound(monkeypatch, weight, reported, bound):
    """With fractions, the solver counts in thousandths of the best value known, which is 5 here."""
    instance = nols.coverage({"a": range(10), "b": range(10, 15)}, [weight] * 15, rank=1)
    Highs(monkeypatch, 1, processor_share=1, bound=reported)
    found = _by_integer_program(instance.matroid, instance.objective, Optimum((0,), 10 * weight, 1000), 8)
    assert (found.value, found.bound) == (10 * weight, approx(bound))


def test_a_share_is_of_the_bound():
    assert (Optimum((), 0.3, 0.5).ratio(0.2), Optimum((), 0, 0).ratio(0)) == (0.4, 1)


def test_the_prices_prove_nearly_all_that_is_true():
    """On Montréal, polished Algorithm 1 truly has 98.2% of the optimum."""
    montreal = nols.example("montreal")
    assert 0.975 < nols.solve(montreal, polish=True).f / nols.upper_bound(montreal) < 0.982


def test_a_starved_solver_gets_its_processor_time(monkeypatch):
    instance = beyond_enumeration()
    highs = Highs(monkeypatch, instance.rank, processor_share=0.1)
    find_optimum(instance.matroid, instance.objective, 8)
    assert highs.limits == approx([8, 80])


def test_the_processor_clock_stands_still_while_others_run(monkeypatch):
    monkeypatch.setattr(time, "monotonic", lambda: 100.0)
    monkeypatch.setattr(time, "process_time", lambda: 7.0)
    with clock.by_processor():
        assert clock.now() == 7
    assert clock.now() == 100


@pytest.mark.parametrize("seed", [0, 2])
def test_an_unproven_optimum_is_no_worse_than_any_default_run(monkeypatch, seed):
    monkeypatch.setattr(optimum, "PROGRAM_ENTRIES", 0)
    rng = np.random.default_rng(seed)
    discs, points = rng.random((120, 2)) @ [1, 1j], rng.random((400, 2)) @ [1, 1j]
    covers = {f"d{i}": np.flatnonzero(abs(points - disc) < 0.17).tolist() for i, disc in enumerate(discs)}
    instance = nols.coverage(covers, groups={name: i % 10 for i, name in enumerate(covers)})
    found = nols.solve(instance, "optimum", time_limit=1000)
    rivals = [nols.solve(instance, name, polish=True).f for name in ("greedy", "oblivious", "nols")]
    assert found.f >= max(rivals) > nols.solve(instance, "greedy").f


def trap_beside(huge, hides_overlap):
    """Greedy takes a and gets 1, where b and c get 2. L is a loop worth `huge`."""
    covers = {"a": "p", "b": "q", "d": "", "c": "p", "L": ""}

    def f(chosen):
        covered = len({point for x in chosen for point in covers[x]})
        if "L" not in chosen:
            return covered
        return huge + (len(set(chosen) & set("abc")) if hides_overlap else covered)

    return list(covers), f


def is_allowed(chosen):
    return "L" not in chosen and len(set(chosen) & set("ab")) < 2 and len(set(chosen) & set("dc")) < 2


def test_a_table_cannot_hide_an_overlap_behind_a_huge_loop():
    names, f = trap_beside(1e10, hides_overlap=True)
    values = [{"set": sorted(part), "value": f(part)} for part in subsets(names)]
    bases = [sorted(part) for part in subsets(names) if len(part) == 2 and is_allowed(part)]
    doc = document(names, {"kind": "explicit", "bases": bases}, {"kind": "table", "values": values})
    run = nols.solve(nols.from_dict(doc), "greedy")
    assert (run.f, Brute(doc).optimum, run.guarantee.ratio) == (1, 2, 0.5)


@pytest.mark.parametrize(("huge", "precision"), [(1e17, float), (1e15 + 0.5, float), (2e8, np.float32)])
@pytest.mark.parametrize("seed", range(8))
def test_rounding_never_lowers_an_oracles_curvature(huge, precision, seed):
    """Two elements share a point that is worth `shared` of each, which is then the curvature."""
    rng = random.Random(seed)
    own, shared = rng.uniform(1, 9), rng.uniform(1, 9)

    def f(chosen):
        small = len(set(chosen) - {"L"})
        return precision(huge * ("L" in chosen) + own * small + shared * bool(small))

    instance = nols.from_oracles(["a", "b", "L"], f, lambda chosen: len(chosen) < 2)
    assert nols.curvature(instance) >= shared / (own + shared) - 1e-6


@pytest.mark.parametrize("weights", [[1, 3, 10**14], [0.5, 1, 1e7]])
def test_a_gain_that_rounding_cannot_touch_is_kept_whole(weights):
    linear = nols.from_oracles(range(3), lambda chosen: sum(weights[x] for x in chosen), lambda chosen: len(chosen) < 2)
    assert nols.curvature(linear) == 0


def test_a_small_surplus_does_not_carry_the_rounding_of_all_the_prices():
    benefits = np.zeros((1, 1000))
    benefits[0, 0] = 1.5
    prices = np.array([1, *np.full(999, 1e15 / 3)])
    assert nols.facility_location(benefits, rank=1).objective.surpluses(prices).tolist() == [0.5]
