"""The paths that large instances take, forced on small ones and held to the definitions."""

import math
import random
from fractions import Fraction
from itertools import count

import numpy as np
import pytest
from pytest import approx

import nols_core as nols
from nols_core import costs
from nols_core.formats.packing import pack, unpack
from nols_core.matroids import Vectors
from nols_core.matroids.spans import FILTER_PRIME
from nols_core.objectives import blocks
from nols_core.potentials import SubsetSum, choice, f_potential, g_potential
from nols_core.potentials.fast import facilities as facility_potentials
from nols_core.potentials.fast.gain_tables import BatchedValue, TabledSum
from nols_core.progress import watching
from tests import brute

KINDS = ["facility_location", "budget_additive", "concave_features", "log_det"]
NAMES = list("abcdefgh")


def choose_paths(monkeypatch, fast):
    monkeypatch.setattr(choice, "FEW_VALUES", 0 if fast else math.inf)
    monkeypatch.setattr(choice, "FEW_ENTRIES", 0 if fast else math.inf)
    monkeypatch.setattr(blocks, "BLOCK_ENTRIES", 10)


@pytest.fixture
def fast(monkeypatch):
    choose_paths(monkeypatch, True)


def named(members):
    return {NAMES[x] for x in members}


def wander(rng, n, size, steps):
    """Sets that mostly differ by a swap or by one element, as in a run, but sometimes jump."""
    members = set()
    for _ in range(steps):
        move, new = rng.random(), rng.choice([x for x in range(n) if x not in members])
        if move < 0.15:
            members = set(rng.sample(range(n), rng.randint(0, size)))
        elif move < 0.4 and len(members) < size:
            members.add(new)
        elif move < 0.85 and members:
            members = members - {rng.choice(sorted(members))} | {new}
        yield tuple(sorted(members))


def check_any_order(potential, truth, rng, steps=25, noise=0):
    for members in wander(rng, len(NAMES), 4, steps):
        for _ in range(3):
            outside = [x for x in range(len(NAMES)) if x not in members]
            some = rng.sample(outside, rng.choice([1, len(outside)]))
            question, kept = rng.choice(["value", "added", "swapped", "swapped"]), set(members)
            if question == "value":
                assert potential.value(members) == approx(truth(named(members)), rel=1e-10, abs=noise)
                continue
            if question == "swapped" and members:
                kept.remove(out := rng.choice(members))
                found = potential.swapped(members, out, np.array(some))
            else:
                found = potential.added(members, np.array(some))
            assert found == approx([truth(named({*kept, x})) for x in some], rel=1e-10, abs=noise)


def test_large_instances_take_the_fast_paths():
    rows = np.random.default_rng(0).random((200, 200))
    located = nols.facility_location(rows, rank=5).objective
    assert isinstance(f_potential(located, 5), facility_potentials.BestSite)
    assert isinstance(g_potential(located, 1.0, 5), facility_potentials.RankedSites)
    concave = features(200, 5).objective
    assert isinstance(f_potential(concave, 5), BatchedValue)
    assert isinstance(g_potential(concave.contract(0), 1.0, 4), TabledSum)


@pytest.mark.parametrize("kind", KINDS)
def test_potentials_are_right_in_any_order_of_calls(kind, fast):
    rng = random.Random(kind)
    for blend, c in ((1, 1.0), (1, 0.0), (0.5, 0.7)):
        document = brute.document(NAMES, brute.uniform(4), brute.random_objective(kind, NAMES, rng) | {"blend": blend})
        f, model = nols.from_dict(document).objective, brute.Brute(document)
        check_any_order(f_potential(f, 5), model.f, rng)
        check_any_order(g_potential(f, c, 5), lambda part, model=model, c=c: model.g(part, c), rng)
        pinned = brute.Brute(document)
        pinned.f = lambda part, model=model: model.f({*part, "b"}) - model.f({"b"})
        contracted = g_potential(f.contract(1), c, 5)
        check_any_order(contracted, lambda part, model=pinned, c=c: model.g(part, c), rng, noise=1e-12)


@pytest.mark.parametrize("intervals", [0, 100])
def test_small_benefits_survive_the_swap_of_huge_ones(intervals, fast, monkeypatch):
    monkeypatch.setattr(facility_potentials, "MAX_INTERVALS_PER_CLIENT", intervals)
    rng = random.Random(intervals)
    scales = [1e99, 1e-99, 1, 1, 1e-200, 1e40, 1e-99, 0]
    rows = {e: [scale * rng.randint(0, 4) for _ in range(6)] for e, scale in zip(NAMES, scales, strict=True)}
    document = brute.document(NAMES, brute.uniform(4), {"kind": "facility_location", "benefits": rows})
    f, model = nols.from_dict(document).objective, brute.Brute(document)
    check_any_order(f_potential(f, 5), model.f, rng, 100)
    check_any_order(g_potential(f, 1.0, 5), lambda part: model.g(part, 1.0), rng, 200)


def test_a_stopped_scan_leaves_the_potential_right(fast):
    rng = random.Random(0)
    document = brute.document(NAMES, brute.uniform(4), brute.random_objective("facility_location", NAMES, rng))
    g, model = g_potential(nols.from_dict(document).objective, 1.0, 5), brute.Brute(document)
    for last in range(12):
        ticks = count()

        def stop(share, ticks=ticks, last=last):
            if next(ticks) == last:
                raise InterruptedError

        with pytest.raises(InterruptedError), watching(stop):
            check_any_order(g, lambda part: model.g(part, 1.0), rng)
        check_any_order(g, lambda part: model.g(part, 1.0), rng, 3)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("matroid", ["uniform", "partition", "linear"])
def test_runs_follow_the_definition(matroid, kind, fast):
    for document in brute.random_documents(matroid, kind, 4, sizes=(8, 7)):
        instance, model = nols.from_dict(document), brute.Brute(document)
        assert set(nols.solve(instance, "greedy").solution) == model.greedy(model.f)
        for start in ((), sorted(model.bases[-1])):
            path = model.search(lambda part, model=model: model.g(part, 1.0), 0.01, start)
            result = nols.solve(instance, c=1, start=start)
            assert (set(result.solution), result.swaps) == (path[-1], len(path) - 1)


@pytest.mark.parametrize("kind", KINDS)
def test_every_algorithm_does_and_counts_the_same_on_either_path(kind, monkeypatch):
    def outcomes(instance, fast):
        choose_paths(monkeypatch, fast)
        for algorithm in nols.ALGORITHMS:
            big_swaps = {"swap_size": 2} if algorithm == "svw" else {}
            result = nols.solve(instance, algorithm, epsilon=0.25, steps=2, trace=algorithm != "greedy", **big_swaps)
            yield result.members, result.swaps, result.calls, [getattr(e, "after", None) for e in result.trace or ()]

    for document in brute.random_documents("partition", kind, 3, sizes=(7,)):
        instance = nols.from_dict(document)
        assert list(outcomes(instance, True)) == list(outcomes(instance, False))


def test_gains_that_a_pinned_element_dwarfs_still_tie(fast):
    objective = {"kind": "budget_additive", "weights": {"a": 1e20, "b": 1, "c": 2}, "budget": 1e21}
    instance = nols.from_dict(brute.document("abc", brute.uniform(2), objective))
    assert nols.solve(instance, "clean", run=0).solution == ["a", "b"]


def test_lazy_greedy_takes_the_earliest_of_tied_sites():
    benefits = np.tile(np.random.default_rng(0).integers(0, 3, (60, 40)), (3, 1)).astype(float)
    best, chosen = np.zeros(40), []
    for _ in range(12):
        totals = np.maximum(benefits, best).sum(axis=1)
        totals[chosen] = -1
        chosen.append(int(totals.argmax()))
        best = np.maximum(best, benefits[chosen[-1]])
    assert nols.solve(nols.facility_location(benefits, rank=12), "greedy").members == tuple(sorted(chosen))


def features(n, rank):
    rows = {str(x): row for x, row in enumerate(np.random.default_rng(0).random((n, 3)).tolist())}
    return nols.from_dict(brute.document(rows, brute.uniform(rank), {"kind": "concave_features", "features": rows}))


@pytest.mark.parametrize("memory", [10, 60, 500_000])
def test_a_table_counts_the_calls_that_the_subset_sum_makes(memory, monkeypatch):
    monkeypatch.setattr(SubsetSum, "MEMORY", memory)
    f, rng = features(20, 4).objective, random.Random(memory)
    tabled, plain = TabledSum(f, 1.0, 5), SubsetSum(f, 1.0)
    for members in wander(rng, 20, 4, 120):
        some = np.array(rng.sample([x for x in range(20) if x not in members], 6))
        questions = [("value",), ("added", some), *(("swapped", out, some) for out in members)]
        method, *more = rng.choice(questions)
        assert getattr(tabled, method)(members, *more) == approx(getattr(plain, method)(members, *more))
        assert tabled.f_calls == plain.f_calls


def test_the_limits_follow_the_work():
    def require(instance, swap_size=1):
        costs.require_scan(instance, values := costs.values_per_set(instance, True))
        costs.require_big_swap_scan(instance, values, swap_size)

    require(features(2_000, 13))
    require(nols.facility_location(np.ones((1_500, 1_500)), rank=200))
    for arguments in ((features(2_000, 14),), (features(100, 10), 2)):
        with pytest.raises(nols.InstanceError, match="values of f per scan"):
            require(*arguments)


def test_an_array_gives_the_instance_that_its_document_gives():
    benefits = np.array([[3, -0.0, 0.5], [2.0**53, 1e100, 1e-300]])
    instance = nols.facility_location(benefits, rank=1)
    benefits[:] = 7
    document = nols.to_dict(instance)
    assert repr(document["objective"]["benefits"]) == "{'0': [3, 0, 0.5], '1': [9007199254740992.0, 1e+100, 1e-300]}"
    assert nols.from_dict(document) == instance == unpack(pack(instance))
    with pytest.raises(nols.InstanceError, match="entry 2"):
        nols.facility_location([[1, 1e101]], rank=1)


def rank_of(rows, prime):
    rows, rank = [list(row) for row in rows], 0
    while rows:
        top = [entry % prime if prime else entry for entry in rows.pop()]
        if any(top):
            j, rank = next(j for j, entry in enumerate(top) if entry), rank + 1
            rows = [[a * top[j] - b * row[j] for a, b in zip(row, top, strict=True)] for row in rows]
    return rank


@pytest.mark.parametrize(
    ("entries", "prime"),
    [
        ([0, 0, 1, -1, 2], None),
        ([0, 1, 5_000, -7_001], None),
        ([0, 0, 1, FILTER_PRIME, -FILTER_PRIME, FILTER_PRIME + 1], None),  # these look dependent to the filter
        ([0, 0, 1, 10**99, -3, FILTER_PRIME * 10**30], None),
        ([0, 1, Fraction(1, 3), Fraction(-2, 10**40)], None),
        ([0, 1, 2, 3], 2),
        ([0, 1, -1, 2**31 - 2, 10**30], 2**31 - 1),
    ],
)
def test_linear_matroids_are_exact_in_any_order_of_calls(entries, prime):
    rng = random.Random(str(entries))
    for dimension, spanning in ((5, 5), (5, 3), (1, 1), (0, 1)):
        rows = [rng.choices(entries, k=dimension) for _ in range(spanning + 1)]
        while len(rows) < 30:
            (u, v), k = rng.sample(rows, 2), rng.choice(entries)
            rows.append([a + k * b for a, b in zip(u, v, strict=True)])
        matroid = Vectors([[Fraction(entry) for entry in row] for row in rows], prime)
        assert matroid.rank == rank_of(rows, prime)
        for members in wander(rng, 30, 5, 20):
            chosen, outside = [rows[x] for x in members], matroid.outside(members)
            rank = rank_of(chosen, prime)
            assert matroid.is_independent(members) == (rank == len(members))
            assert matroid.addable(members, outside).tolist() == [
                rank_of([*chosen, rows[x]], prime) > rank for x in outside
            ]
