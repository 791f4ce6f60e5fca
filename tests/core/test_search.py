"""The search's exact rules: thresholds, ties, the order of a scan, the calls it counts and the trace it records."""

import math
from functools import partial
from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx

import nols_core as nols
from nols_core import limits, log
from nols_core.potentials import Potential, f_potential
from nols_core.progress import watching
from nols_core.search import greedy, swap_search
from nols_core.swaps import scan_rows
from tests.brute import MATROIDS, Brute, document, harmonic, random_documents, uniform

near = partial(approx, rel=1e-11, abs=1e-12)  # fine enough to see the 10⁻⁹ in a threshold


def linear(weights, rank=1):
    """Each element is named after its position."""
    named = {str(x): weight for x, weight in enumerate(weights)}
    return nols.from_dict(document(named, uniform(rank), {"kind": "linear", "weights": named}))


def search_from(instance, start, epsilon=0, **options):
    return nols.solve(instance, "oblivious", epsilon=epsilon, start=start, **options)


def only(kind, trace):
    return [event for event in trace if isinstance(event, kind)]


class Printed:
    """Algorithm 1, one question at a time. It notes each question, and the events that a trace should hold."""

    def __init__(self, model, potential, epsilon=0, start=(), size=1):
        self.model, self.potential, self.size = model, potential, size
        self.factor = (1 + epsilon / (model.rank * harmonic(model.rank) or 1)) * (1 + 1e-9)
        self.valued, self.tested, self.events = [], [], []
        base = self.greedy(tuple(sorted(map(model.names.index, start))))
        state = base, self.value(base)
        while state:
            state = self.scan(*state)

    def named(self, members):
        return frozenset(self.model.names[x] for x in members)

    def value(self, members):
        self.valued.append(self.named(members))
        return self.potential(self.named(members))

    def fits(self, members):
        self.tested.append(self.named(members))
        return self.model.independent(self.named(members))

    def outside(self, members):
        return [x for x in range(len(self.model.names)) if x not in members]

    def greedy(self, chosen):
        candidates = self.outside(chosen)
        current = self.value(chosen) if 0 < len(chosen) < self.model.rank else 0
        while len(chosen) < self.model.rank:
            values = {x: self.value((*chosen, x)) for x in candidates if self.fits((*chosen, x))}
            best = next(x for x in values if values[x] >= max(values.values()) * (1 - 1e-9))
            gains = tuple(value - current for value in values.values())
            self.events.append(nols.Pick(chosen, best, near(current), tuple(values), near(gains)))
            chosen, current, candidates = tuple(sorted((*chosen, best))), values[best], [x for x in values if x != best]
        return chosen

    def moves(self, base):
        for count in range(1, self.size + 1):
            yield from product(combinations(base, count), combinations(self.outside(base), count))

    def scan(self, base, current):
        threshold, below, dependent = self.factor * current, [], 0
        for outs, intos in self.moves(base):
            other = tuple(sorted({*base, *intos} - {*outs}))
            swap = partial(nols.Swap, base, outs[0], intos[0], also_out=outs[1:], also_into=intos[1:])
            if not self.fits(other):
                self.events.append(
                    swap("dependent", near(current), near(threshold), None, Circuit(self, other), Said())
                )
                dependent += 1
            elif (value := self.value(other)) > threshold:
                self.events.append(swap("accepted", near(current), near(threshold), near(value)))
                return other, value
            else:
                self.events.append(swap("below", near(current), near(threshold), near(value)))
                below.append(value)
        best = near(max(below)) if below else None
        self.events.append(nols.LocalOptimum(base, near(current), near(threshold), dependent, len(below), best))
        return None


class Circuit:
    """Equal to any minimal dependent part of a set."""

    def __init__(self, run, members):
        self.run, self.members = run, members

    def __eq__(self, circuit):
        names, independent = self.run.named(circuit), self.run.model.independent
        return {*circuit} <= {*self.members} and not independent(names) and all(independent(names - {x}) for x in names)


class Said:
    """Equal to any text that is not empty."""

    def __eq__(self, text):
        return isinstance(text, str) and text != ""


@pytest.mark.parametrize("objective", ["coverage", "concave_features"])
@pytest.mark.parametrize("matroid", MATROIDS)
def test_the_trace_and_the_counts_are_those_of_the_printed_algorithm(matroid, objective):
    for doc in random_documents(matroid, objective, 2, sizes=(7, 6)):
        instance, model = nols.from_dict(doc), Brute(doc)
        worst = sorted(min(model.bases, key=model.f))
        for start, size in (((), 1), (worst[:1], 2), (worst, 3)):
            for algorithm, potential in (("oblivious", model.f), ("nols", partial(model.g, c=1))):
                printed = Printed(model, potential, 0.1, start, size)
                run = nols.solve(instance, algorithm, 1, 0.1, start, swap_size=size, trace=True)
                assert list(run.trace) == printed.events
                valued = run.calls.f if algorithm == "oblivious" else run.calls.potential
                assert (valued, run.calls.independence) == (len(printed.valued), len(printed.tested))
                assert run.margin == approx(0.1 / (model.rank * harmonic(model.rank)) if model.rank else 0)


class Asked(Potential):
    """A potential that answers one set at a time, and notes which."""

    def __init__(self, model):
        self.model, self.sets = model, []

    def value(self, members):
        self.sets.append(frozenset(self.model.names[x] for x in members))
        return self.model.f(self.sets[-1])


def test_oracles_get_the_printed_algorithms_questions_in_its_order_and_no_others():
    doc = nols.to_dict(nols.example("long-climb"))
    model, tested = Brute(doc), []
    start = sorted(min(model.bases, key=model.f))
    printed = Printed(model, model.f, start=start)
    by_oracle = nols.from_oracles(model.names, model.f, lambda names: tested.append(names) or model.independent(names))
    for instance in (by_oracle, nols.from_dict(doc)):  # the second could test a whole row at once
        potential = Asked(model)
        tested.clear()
        swap_search(instance.matroid, potential, instance.indices(start), 0)
        assert potential.sets == printed.valued
        assert tested == (printed.tested if instance is by_oracle else [])


def test_a_scan_has_single_swaps_unless_asked_for_more():
    instance = linear([1, 1, 1, 1], rank=2)
    rows = scan_rows(instance.matroid, f_potential(instance.objective, 2), (0, 1))
    assert [row.result(at) for row in rows for at in range(len(row.values))] == [(1, 2), (1, 3), (0, 2), (0, 3)]


# Thresholds and ties


@pytest.mark.parametrize("unit", [1e-30, 1, 1e30])
@pytest.mark.parametrize(("lead", "winner"), [(0, 1), (0.9e-9, 1), (1.1e-9, 2)])
def test_greedy_takes_the_earliest_within_a_billionth_of_the_best(lead, winner, unit):
    assert nols.solve(linear([unit / 2, unit, unit * (1 + lead)]), "greedy").members == (winner,)


@pytest.mark.parametrize("unit", [1e-30, 1, 1e30])
@pytest.mark.parametrize("epsilon", [0, 0.3])
@pytest.mark.parametrize(("excess", "swaps"), [(0.9e-9, 0), (1.1e-9, 1)])
def test_a_swap_must_beat_the_margin_by_a_billionth(excess, swaps, epsilon, unit):
    target = 2 * (1 + epsilon / (2 * harmonic(2))) * (1 + excess)
    assert search_from(linear([unit, unit, unit * (target - 1)], rank=2), ["0", "1"], epsilon).swaps == swaps


@pytest.mark.parametrize("weights", [[0, 0], [1, 1 + 1e-9]])
def test_a_swap_that_only_meets_the_threshold_is_rejected(weights):
    run = search_from(linear(weights), ["0"], trace=True)
    swap, end = run.trace
    assert (swap.value, swap.verdict, end.after) == (swap.threshold, "below", (0,))


def test_negative_values_tie_by_the_same_rule():
    """A contracted f can round to just below zero, where a tolerance relative to the best changes its sign."""

    class Negative(Potential):
        def value(self, members):
            return [-1.1, -1 - 1e-10, -1][members[0]]

    assert greedy(linear([1, 1, 1]).matroid, Negative()) == (1,)


@pytest.mark.parametrize(("scans", "swaps", "error"), [(0.9, 0, True), (2.9, 2, True), (3, 3, True), (4, 3, False)])
def test_the_scan_that_finds_nothing_must_be_among_those_allowed(scans, swaps, error):
    instance, record = linear([1, 2, 3, 4]), log.Log([])
    assert swap_search(instance.matroid, f_potential(instance.objective, 1), (0,), 0, record, scans) == (swaps,)
    assert (record.swaps, record.out_of_scans) == (swaps, error)
    assert only(nols.OutOfScans, record.events) == ([nols.OutOfScans((swaps,), swaps + 1, swaps)] if error else [])


@pytest.mark.parametrize(("start", "swapped"), [(["a2", "b2"], False), (["a1", "b1"], True)])
def test_the_estimate_of_a_sampled_run_is_the_one_stored_last(start, swapped):
    run = nols.solve(nols.example("greedy-trap"), "sampled", start=start, trace=True)
    assert (run.swaps > 0) == swapped
    assert run.estimate == run.trace[-1].value == approx(200, rel=1e-3)


# The shorter trace of trace="moves"


def best_seven(values):
    """Their positions, in order. Of equal values, the earliest."""
    return sorted(sorted(range(len(values)), key=lambda at: -values[at])[:7])


def shortened(trace):
    """A full trace, with only the seven best feasible swaps of each scan."""
    kept, scan = [], []
    for event in trace:
        if isinstance(event, nols.Swap) and event.verdict != "dependent":
            scan.append(event)
        if not isinstance(event, nols.Swap) or event.verdict == "accepted":
            kept += [scan[at] for at in best_seven([swap.value for swap in scan])]
            scan = []
        if not isinstance(event, nols.Swap):
            kept.append(event)
    return kept


@pytest.mark.parametrize(("n", "rank"), [(6, 3), (12, 4), (16, 2), (40, 2), (60, 1)])
def test_moves_keeps_the_best_seven_swaps_of_each_scan(n, rank):
    for seed in range(3):
        instance = nols.random_instance(n=n, rank=rank, seed=seed, points=6)  # few points make many ties
        start = instance.elements[:: n // rank]
        full, moves = (search_from(instance, start, trace=trace) for trace in (True, "moves"))
        assert list(moves.trace) == shortened(full.trace)
        assert moves.calls == full.calls
        scan = only(nols.Swap, full.trace)[-rank * (n - rank) :]
        assert len({(swap.out, swap.into) for swap in scan}) == rank * (n - rank)


def test_moves_copes_with_a_scan_of_only_dependent_swaps():
    groups = [{"name": "closed", "elements": list("bcdefghij"), "capacity": 0}]
    objective = {"kind": "linear", "weights": dict.fromkeys("abcdefghij", 1)}
    instance = nols.from_dict(document("abcdefghij", {"kind": "partition", "groups": groups}, objective))
    assert search_from(instance, ["a"], trace="moves").trace == (nols.LocalOptimum((0,), 1, 1 + 1e-9, 9, 0, None),)


@pytest.mark.parametrize("unit", [1e-30, 1, 1e30])
@pytest.mark.parametrize(("lead", "last"), [(1e-14, 7), (1e-9, 9)])
def test_rounding_errors_do_not_decide_what_moves_keeps(lead, last, unit):
    instance = linear([2 * unit, *[unit] * 8, unit * (1 + lead)])
    swaps = only(nols.Swap, search_from(instance, ["0"], trace="moves").trace)
    assert [swap.into for swap in swaps] == [1, 2, 3, 4, 5, 6, last]


@pytest.mark.parametrize("start", [[], ["0"]])
def test_moves_lists_every_gain_up_to_its_limit_and_then_the_best_seven(start, monkeypatch):
    instance = linear(np.random.default_rng(0).integers(1, 6, 40).tolist(), rank=6)

    def picks(trace, max_gains):
        monkeypatch.setattr(log, "BRIEF_GAINS", max_gains)
        return list(nols.solve(instance, "greedy", start=start, trace=trace).trace)

    full = picks(True, 0)
    gains = sum(range(35, 41 - len(start)))
    assert sum(len(pick.gains) for pick in full) == gains
    assert picks("moves", gains) == full
    for whole, brief in zip(full, picks("moves", gains - 1), strict=True):
        kept = [(whole.candidates[at], whole.gains[at]) for at in best_seven(whole.gains)]
        assert list(zip(brief.candidates, brief.gains, strict=True)) == kept
        assert (brief.element, brief.unlisted) == (whole.element, len(whole.gains) - 7)


def test_a_pick_lists_the_element_taken_even_behind_seven_that_tie_with_it(monkeypatch):
    monkeypatch.setattr(log, "BRIEF_GAINS", 0)
    (pick,) = nols.solve(linear([1, *[1 + 5e-10] * 9]), "greedy", trace="moves").trace
    assert (pick.element, pick.value, pick.unlisted) == (0, 1, 2)


# Limits and long work


@pytest.mark.parametrize(
    ("limit", "needed", "what"),
    [("TRACE_NUMBERS", 20 + 19, "the count of gains in the trace"), ("TRACE_EVENTS", 2 + 2 * 18, "the trace's length")],
)
def test_a_trace_over_its_limit_is_refused_with_advice_that_works(limit, needed, what, monkeypatch):
    run = partial(nols.solve, linear([1] * 20, rank=2), "oblivious")
    monkeypatch.setattr(log, "BRIEF_GAINS", 0)
    monkeypatch.setattr(limits, limit, needed)
    assert run(trace=True).f == 2
    monkeypatch.setattr(limits, limit, needed - 1)
    with pytest.raises(nols.InstanceError) as refusal:
        run(trace=True)
    advice = "Record trace='moves' instead."
    assert str(refusal.value) == f"Too large: {what} is {needed} and the limit is {needed - 1}. {advice}"
    assert run(trace="moves").f == 2


def test_greedy_may_be_lazy_only_where_no_trace_shows_its_gains():
    class Lazy(Potential):
        def value(self, members):
            return 3.0 - members[0]

        def added_lazily(self, members, candidates):
            self.was_lazy = True
            return np.array([3.0, -math.inf, -math.inf])

    for record in (log.Log(), log.Log([])):
        potential = Lazy()
        assert greedy(linear([1, 1, 1]).matroid, potential, (), record) == (0,)
        assert hasattr(potential, "was_lazy") != record.is_recording
    assert record.events[0].gains == (3, 2, 1)


def test_every_pick_and_every_row_of_a_scan_can_be_interrupted():
    instance, ticks = linear([1] * 6, rank=3), []
    matroid, potential = instance.matroid, f_potential(instance.objective, 3)
    with watching(ticks.append):
        base = greedy(matroid, potential)
        assert len(ticks) >= 3
        ticks.clear()
        for _ in scan_rows(matroid, potential, base, 3):
            assert ticks
            ticks.clear()
