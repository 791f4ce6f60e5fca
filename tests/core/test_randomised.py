import math
import tracemalloc
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import nols_core as nols
from nols_core import algorithms, sampling
from nols_core.analysis.estimates import relative_deviation
from nols_core.continuous import Extension, swap_round
from tests import brute
from tests.brute import MATROIDS, OBJECTIVES, Brute, random_documents, subsets

CLIMB = nols.example("long-climb")


def moments(model, part, c):
    """The mean and the variance of one draw τ·f(B)."""
    weights = {b: brute.m(len(part) - 1, len(b) - 1, c) for b in subsets(part)}
    tau, mean = sum(weights.values()), model.g(part, c)
    return mean, sum(w * tau * model.f(b) ** 2 for b, w in weights.items()) - mean**2


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("sampler", ["multinomial", "batches"])
def test_lemma_5_samplers_are_unbiased_with_the_variance_of_n_draws(objective, sampler):
    doc = max(random_documents("uniform", objective, 3), key=lambda doc: Brute(doc).f("abcd"))
    f, rng, members, samples, repeats = nols.from_dict(doc).objective, np.random.default_rng(1), (0, 1, 2, 3), 25, 2000
    if sampler == "multinomial":
        estimates = sampling.estimates_by_multinomial(f, members, 0.8, samples, rng, repeats)
    else:
        estimates = np.array([sampling.estimate_by_batches(f, members, 0.8, samples, rng) for _ in range(repeats)])
    mean, variance = moments(Brute(doc), "abcd", 0.8)
    assert estimates.mean() == approx(mean, abs=4 * math.sqrt(variance / samples / repeats))
    assert estimates.var() == approx(variance / samples, rel=0.15)
    assert relative_deviation(f, members, 0.8) == approx(math.sqrt(variance) / mean)
    # By Hoeffding's inequality, the relative error exceeds this band with a chance of at most 0.05.
    band = brute.harmonic(4) / brute.rho(0.8) * math.sqrt(math.log(2 / 0.05) / (2 * samples))
    assert np.mean(abs(estimates - mean) > band * mean) <= 0.05


@pytest.mark.parametrize("c", [0, 1])
def test_the_two_step_experiment_draws_from_mu(c):
    _, kept = sampling.draw_mu(3, c, 100_000, np.random.default_rng(0))
    for row, seen in Counter(map(tuple, kept.tolist())).items():
        assert seen / 100_000 == approx(brute.m(3, sum(row), c), abs=0.005)


def test_the_papers_parameters():
    result = nols.solve(nols.random_instance(n=12, rank=4), "sampled", c=1, epsilon=0.1)
    assert (result.samples, result.plan.scans, result.margin) == (16_355_053, approx(349.42, abs=0.005), approx(0.003))
    assert result.calls.f == result.calls.potential * 16_355_053


def test_the_estimate_of_the_current_base_is_stored():
    trace = nols.solve(CLIMB, "sampled", samples=50, seed=3, trace=True).trace
    swaps = [event for event in trace if isinstance(event, nols.Swap)]
    assert any(swap.verdict == "accepted" for swap in swaps)
    for before, after in pairwise(swaps):
        assert after.current == (before.value if before.verdict == "accepted" else before.current)


@pytest.mark.parametrize("matroid", MATROIDS)
def test_lemmas_9_to_11_on_real_runs(matroid):
    for doc in random_documents(matroid, "log_det", 4):
        instance, model = nols.from_dict(doc), Brute(doc)
        result = nols.solve(instance, "sampled", c=1, epsilon=0.5, trace=True)
        e2, scans = result.margin, [event for event in result.trace if not isinstance(event, nols.Pick)]
        estimates = [(e.tried, e.value) for e in scans if isinstance(e, nols.Swap) and e.value is not None]
        assert all(value == approx(model.g(instance.names(s), 1), rel=e2, abs=1e-9) for s, value in estimates)
        assert all(
            value <= (2 + 3 * model.rank * e2) * (1 + e2) / (1 - e2) * scans[0].current for _, value in estimates
        )
        end = frozenset(result.solution)
        assert all(model.g(other, 1) <= (1 + 4 * e2) * model.g(end, 1) + 1e-9 for other in model.neighbours(end))


def test_error_when_the_scans_run_out(monkeypatch):
    monkeypatch.setattr(algorithms, "sampling_plan", lambda *_: sampling.SamplingPlan(1e-4, 2.9, 10**12))
    result = nols.solve(CLIMB, "sampled", trace=True)
    assert (result.error, result.swaps, result.guarantee.ratio) == (True, 2, None)
    assert isinstance(result.trace[-1], nols.OutOfScans)


def test_large_ranks_draw_in_bounded_memory():
    names = [f"e{i}" for i in range(40)]
    f = nols.from_dict(brute.document(names, brute.uniform(40), brute.coverage(dict.fromkeys(names, "x")))).objective
    tracemalloc.start()
    estimate = sampling.SampledPotential(f, 1.0, 400_000, np.random.default_rng(0)).value(tuple(range(40)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert estimate == approx(sum(brute.m(k, 0, 1) for k in range(40)))
    assert peak < 400_000 * 40 / 2  # all draws at once would take a byte per element


def test_hopeless_sampling_is_refused():
    with pytest.raises(nols.InstanceError, match="fewer samples"):
        nols.solve(nols.random_instance(n=60, rank=20), "sampled")


@pytest.mark.parametrize("algorithm", ["sampled", "continuous-greedy", "clean"])
def test_the_same_seed_gives_the_same_trace(algorithm):
    def run(seed, trace=True):
        return nols.solve(nols.example("volunteers"), algorithm, seed=seed, samples=20, trace=trace)

    assert run(5).trace == run(5).trace
    assert run(5).solution == run(5, trace=False).solution
    assert len({run(seed).trace for seed in range(8)}) > 1


def test_an_inner_run_replays_exactly():
    whole = nols.solve(CLIMB, "clean", samples=5, seed=2)
    for index, inner in enumerate(whole.runs):
        again = nols.solve(CLIMB, "clean", samples=5, seed=2, run=index, trace=True)
        assert (again.solution, again.calls) == (inner.solution, inner.calls)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_multilinear_extension(objective):
    for doc in random_documents("uniform", objective, 4):
        model, extension = Brute(doc), Extension(nols.from_dict(doc).objective, 0)
        y = dict(zip(model.names, np.random.default_rng(0).random(6), strict=False))

        def mean(y, model=model):
            return sum(
                model.f(b) * math.prod(p if x in b else 1 - p for x, p in y.items()) for b in subsets(model.names)
            )

        point = np.array(list(y.values()))
        assert extension.value(point) == approx(mean(y))
        assert extension.gradient(point) == approx([mean(y | {x: 1}) - mean(y | {x: 0}) for x in y], abs=1e-9)


@pytest.mark.parametrize("matroid", MATROIDS)
def test_swap_rounding_returns_a_base_and_keeps_the_marginals(matroid):
    doc = max(random_documents(matroid, "coverage", 10), key=lambda doc: len(Brute(doc).bases))
    instance, model, rng = nols.from_dict(doc), Brute(doc), np.random.default_rng(0)
    mixture = dict(zip([model.bases[0], model.bases[-1], model.bases[len(model.bases) // 2]], (5, 2, 3), strict=True))
    seen = Counter()
    for _ in range(1500):
        *_, (_, _, _, left) = swap_round(instance.matroid, {instance.indices(b): w for b, w in mixture.items()}, rng)
        (base,) = left
        assert frozenset(instance.names(base)) in model.bases
        seen.update(instance.names(base))
    for x in model.names:
        assert seen[x] / 1500 == approx(sum(w for b, w in mixture.items() if x in b) / 10, abs=0.05)


@pytest.mark.parametrize("matroid", MATROIDS)
def test_continuous_greedy_reaches_rho_on_average(matroid):
    for doc in random_documents(matroid, "coverage", 3):
        model = Brute(doc)
        runs = [nols.solve(nols.from_dict(doc), "continuous-greedy", seed=seed) for seed in range(10)]
        assert all(frozenset(run.solution) in model.bases for run in runs)
        assert np.mean([run.f for run in runs]) >= (brute.rho(model.curvature) - 0.05) * model.optimum
