import math
import subprocess
import sys
from functools import partial

import pytest
from pytest import approx

import nols_core as nols
from nols_core.analysis.landscape import landscape
from tests import brute
from tests.brute import KINDS, MATROIDS, Brute, coverage, document, random_documents, uniform

every_kind = pytest.mark.parametrize(("matroid", "objective"), KINDS)
TRAP = nols.example("greedy-trap")


@every_kind
def test_runs_follow_the_printed_algorithms(matroid, objective):
    for doc in random_documents(matroid, objective, 6):
        instance, model = nols.from_dict(doc), Brute(doc)
        assert set(nols.solve(instance, "greedy").solution) == model.greedy(model.f)
        assert nols.solve(instance, "optimum").f == approx(model.optimum)
        for start, epsilon in (((), 0.01), (model.bases[-1], 0), (sorted(model.bases[0])[:1], 0.3)):
            for algorithm, value in (("oblivious", model.f), ("nols", partial(model.g, c=1))):
                path = model.search(value, epsilon, start)
                plain, traced = (nols.solve(instance, algorithm, 1, epsilon, start, trace=t) for t in (False, True))
                assert (set(plain.solution), plain.swaps) == (path[-1], len(path) - 1)
                assert plain.g == approx(model.g(path[-1], 1))
                assert (traced.solution, traced.calls) == (plain.solution, plain.calls)
                accepted = [e for e in traced.trace if isinstance(e, nols.Swap) and e.verdict == "accepted"]
                assert [set(instance.names(e.after)) for e in accepted] == path[1:]
                end = traced.trace[-1]
                assert end.below == len(model.neighbours(path[-1]))
                assert end.below + end.dependent == model.rank * (instance.n - model.rank)


@every_kind
def test_theorem_2_and_the_other_guarantees(matroid, objective):
    for doc in random_documents(matroid, objective, 5):
        instance, model = nols.from_dict(doc), Brute(doc)
        c, best = model.curvature, model.optimum - 1e-9
        for base in model.bases[:6]:
            assert nols.solve(instance, "nols", epsilon=0.1, start=base).f >= (brute.rho(c) - 0.1) * best
            assert nols.solve(instance, "nols", epsilon=0, start=base).f >= brute.rho(c) * best
            assert nols.solve(instance, "svw", epsilon=0, start=base).f >= (1 - c / math.e) * best
            stuck = nols.solve(instance, "oblivious", epsilon=0.5, start=base)
            assert stuck.f >= stuck.guarantee.ratio * best
        assert nols.solve(instance, "greedy").f >= best / (1 + c)
        if model.rank:
            margin = 0.1 / (model.rank * brute.harmonic(model.rank))
            assert nols.solve(instance, epsilon=0.1).swaps <= math.log(2) / math.log1p(margin)


@every_kind
@pytest.mark.parametrize("sampling", [False, True])
def test_theorems_3_to_5_sampled_clean_and_unknown_curvature(matroid, objective, sampling):
    for doc in random_documents(matroid, objective, 4):
        instance, model = nols.from_dict(doc), Brute(doc)
        guarantee, best = brute.rho(model.curvature), model.optimum - 1e-9
        clean = nols.solve(instance, "clean", sampling=sampling)
        assert clean.f >= guarantee * best and frozenset(clean.solution) in model.bases
        assert len(clean.runs) == sum(model.independent(frozenset(x)) for x in model.names)
        assert all(run.pinned in run.members and frozenset(run.solution) in model.bases for run in clean.runs)
        if model.rank <= 2:
            assert clean.f >= best
        guessed = nols.solve(instance, "unknown-curvature", epsilon=0.3, sampling=sampling)
        assert guessed.f >= (guarantee - 0.3) * best
        assert [(run.c, run.epsilon) for run in guessed.runs] == [(c, 0.15) for c in (0.3, 0.6, 0.9, 1)]
        if sampling:
            assert nols.solve(instance, "sampled", epsilon=0.1).f >= (guarantee - 0.1) * best


@pytest.mark.parametrize("c", [0.3, 1])
def test_the_guarantees_on_the_hardest_instances(c):
    for algorithm_name in ("greedy", "nols"):
        instance = nols.hardest_instance(algorithm_name, c, 4)
        assert nols.solve(instance, "clean").f >= brute.rho(c) - 1e-9
        assert nols.solve(instance, "svw", epsilon=0, start=instance.elements[:4]).f >= 1 - c / math.e - 1e-9


@pytest.mark.parametrize("matroid", MATROIDS)
def test_local_optima_of_the_landscape(matroid):
    for doc in random_documents(matroid, "coverage", 8):
        instance, model = nols.from_dict(doc), Brute(doc)
        land = landscape(instance, 1.0, 0.05)
        bases = [frozenset(instance.names(base)) for base in land.bases]
        for values, value in ((land.f, model.f), (land.g, partial(model.g, c=1))):
            assert land.local_optima(values).tolist() == [len(model.search(value, 0.05, b)) == 1 for b in bases]
        assert 2 * len(land.swaps()) == sum(len(model.neighbours(base)) for base in bases)


def test_the_trap():
    assert [nols.solve(TRAP, a).f for a in ("greedy", "oblivious", "nols", "optimum")] == [103, 103, 200, 200]
    first, second, swap, *scan, _ = nols.solve(TRAP, trace=True).trace
    assert first.gains == (102, 100, 1, 100)
    assert (TRAP.names(second.after), second.value) == (["a1", "b2"], approx(143.802329))
    assert (swap.verdict, swap.value) == ("accepted", 200)
    assert [tried.verdict for tried in scan] == ["below", "dependent", "dependent", "below"]
    assert (TRAP.names(scan[1].circuit), scan[1].reason) == (["b1", "b2"], "group B has room for 1")


def test_oracles_are_counted_and_asked_once():
    model, asked, tests = Brute(nols.to_dict(nols.example("long-climb"))), [], []
    instance = nols.from_oracles(
        model.names, lambda s: asked.append(s) or model.f(s), lambda s: tests.append(s) or model.independent(s)
    )
    assert (instance.rank, nols.curvature(instance)) == (4, 1)
    asked.clear()
    tests.clear()
    result = nols.solve(instance)
    assert result.calls.f == len(asked) == len(set(asked))
    assert result.calls.independence == len(tests) - 1  # the check of the empty start
    closed = nols.solve(nols.example("long-climb"))
    assert (result.solution, result.calls.potential, result.calls.independence) == (
        closed.solution,
        closed.calls.potential,
        closed.calls.independence,
    )


def test_a_guarantee_is_shown_only_where_it_holds():
    assert nols.solve(TRAP).guarantee.ratio == approx(1 - 1 / math.e - 0.01)
    for options in (
        {"c": 0.9},
        {"algorithm": "sampled", "samples": 10},
        {"algorithm": "greedy", "start": ["b1"]},
        {"algorithm": "continuous-greedy"},
        {"algorithm": "clean", "run": 0},
    ):
        assert nols.solve(TRAP, **options).guarantee.ratio is None


@pytest.mark.parametrize("algorithm", nols.ALGORITHMS)
@pytest.mark.parametrize("names", ["", "ab"])
def test_rank_zero(algorithm, names):
    instance = nols.from_dict(document(names, uniform(0), coverage(dict.fromkeys(names, "x"))))
    result = nols.solve(instance, algorithm, trace=True)
    assert (result.solution, result.f, result.g, result.swaps) == ([], 0, 0, 0)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": ["a1", "a2"]}, r"\{a1, a2\} is a circuit: group A has room for 1"),
        ({"start": ["a3"]}, "unknown element 'a3'"),
        ({"start": ["a1", "a1"]}, "duplicate element"),
        ({"start": "a1"}, "expected a list"),
        ({"algorithm": "gredy"}, "Did you mean 'greedy'"),
        ({"epsilon": -1}, "epsilon: -1 is negative"),
        ({"c": 2}, "c: 2 is outside"),
        ({"seed": -1}, "seed"),
        ({"algorithm": "sampled", "epsilon": 0}, "sampling needs"),
        ({"algorithm": "unknown-curvature", "epsilon": 0}, "1/ε guesses"),
        ({"algorithm": "clean", "run": 4}, "run: 4 is outside"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(nols.InstanceError, match=message):
        nols.solve(TRAP, **options)


def test_importing_the_core_stays_light():
    code = (
        "import sys, nols_core; print(*sorted({'scipy', 'networkx', 'pandas', 'plotly', 'streamlit'} & "
        "set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
