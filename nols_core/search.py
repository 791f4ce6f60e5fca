"""The one greedy and the one swap search. Each climbs whatever potential it is given."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from . import limits
from .coefficients import Floats, harmonic
from .matroids import Matroid
from .potentials import Potential
from .progress import tick
from .sets import Ints, Set, exchanged, minus, plus
from .trace import Event, LocalOptimum, OutOfScans, Pick, Swap, Verdict

TOLERANCE = 1e-9
BRIEF_REJECTIONS = 6
BRIEF_GAINS = 250_000  # up to this many in a run, even a brief log keeps all of greedy's gains
_RECORD_LESS = "Record trace='moves' instead."

#: The swaps of one element tried in a scan: that element, the candidates, and their values (NaN if dependent).
Row = tuple[int, Ints, Floats]
#: The same for swaps of any size: all that goes out, and what comes in with each of the candidates.
WideRow = tuple[Set, Set, Ints, Floats]


@dataclass
class Log:
    """What a run asked and, unless `events` is None, what it did.

    Questions are counted as the printed algorithm asks them, although a batch may answer several at once.
    A brief log keeps only the best few of each scan's rejected swaps and, on a large instance, of each pick's
    candidates.
    """

    events: list[Event] | None = None
    brief: bool = False
    evaluations: int = 0
    independence_tests: int = 0
    swaps: int = 0
    out_of_scans: bool = False
    last_value: float = 0.0


def swap_margin(epsilon: float, rank: int) -> float:
    """ε₁ = ε/(r·H_r), the share by which a swap must raise the potential."""
    return epsilon / (rank * harmonic(rank)) if rank else 0.0


def threshold_for(current: float | Floats, margin: float) -> float | Floats:
    return (1 + margin) * (1 + TOLERANCE) * current


def first_best(values: Floats) -> int:
    """The earliest of the values that tie for the largest."""
    best = values.max()
    return int((values >= best - TOLERANCE * abs(best)).argmax())


def _best_few(values: Floats) -> Ints:
    """The positions of the largest values that are not NaN, in order; of equal values, the earliest."""
    known, few = np.flatnonzero(values == values), BRIEF_REJECTIONS + 1
    shares = np.round(values / (values[known].max(initial=0) or 1), 11)  # or the last bit would break ties
    if len(known) > few:
        known = known[shares[known] >= np.partition(shares[known], -few)[-few]]
    return np.sort(known[np.argsort(-shares[known], kind="stable")[:few]])


def greedy(matroid: Matroid, potential: Potential, start: Set = (), log: Log | None = None) -> Set:
    """Extend the independent set `start` to a base, by the best feasible element each time."""
    log = log or Log()
    solution, candidates = start, matroid.outside(start)
    current = None
    picks = matroid.rank - len(start)
    gains_in_all = picks * len(candidates) - picks * (picks - 1) // 2
    thin, recorded = log.brief and gains_in_all > BRIEF_GAINS, 0
    while len(solution) < matroid.rank:
        tick()
        log.independence_tests += len(candidates)
        candidates = candidates[matroid.addable(solution, candidates)]
        if not len(candidates):
            break  # only an oracle that is no matroid ends here
        if current is None:
            current = potential.value(start) if start else 0.0
            log.evaluations += bool(start)
        values = (potential.leading if log.events is None else potential.added)(solution, candidates)
        log.evaluations += len(candidates)
        best = first_best(values)
        element = int(candidates[best])
        if log.events is not None:
            kept = np.union1d(_best_few(values), best) if thin else np.arange(len(values))
            recorded += len(kept)
            limits.require(recorded, limits.TRACE_NUMBERS, "the count of gains in the trace", _RECORD_LESS)
            listed, gains = tuple(candidates[kept].tolist()), tuple((values[kept] - current).tolist())
            log.events.append(Pick(solution, element, current, listed, gains, len(values) - len(kept)))
        solution, current, candidates = plus(solution, element), float(values[best]), candidates[candidates != element]
    log.last_value = current or 0.0
    return solution


def swap_rows(matroid: Matroid, potential: Potential, solution: Set) -> Iterator[Row]:
    """All swaps in scan order, evaluated lazily: a row at a time where that is cheap, else one by one."""
    outside = matroid.outside(solution)
    batches = [outside] if matroid.batched and potential.batched else list(outside[:, None])
    for out in solution if len(outside) else ():
        rest = minus(solution, out)
        fitting = matroid.addable(rest, outside) if matroid.batched else None
        for index, batch in enumerate(batches):
            tick()
            fits = matroid.addable(rest, batch) if fitting is None else fitting[index : index + len(batch)]
            values = np.full(len(batch), np.nan)
            if fits.any():
                values[fits] = potential.swapped(solution, out, batch[fits])
            yield out, batch, values


def scan_rows(matroid: Matroid, potential: Potential, solution: Set, size: int = 1) -> Iterator[WideRow]:
    """All swaps of up to `size` elements: the smaller first, and those of one size in lexicographic order."""
    yield from (((out,), (), batch, values) for out, batch, values in swap_rows(matroid, potential, solution))
    outside = matroid.outside(solution)
    for count in range(2, min(size, len(solution)) + 1):
        for outs in combinations(solution, count):
            for places in combinations(range(len(outside) - 1), count - 1):
                tick()
                joined, later = tuple(outside[list(places)].tolist()), outside[places[-1] + 1 :]
                rest, values = exchanged(solution, outs, joined), np.full(len(later), np.nan)
                if matroid.is_independent(rest) and (fits := matroid.addable(rest, later)).any():
                    values[fits] = potential.added(rest, later[fits])
                yield outs, joined, later, values


def swap_search(
    matroid: Matroid,
    potential: Potential,
    base: Set,
    margin: float,
    log: Log | None = None,
    scans: float = math.inf,
    size: int = 1,
) -> Set:
    """Take the first swap that beats the current value by `margin`, until none does or `scans` run out.

    The current value is stored, not asked for again: with a sampled potential it is Algorithm 2's v.
    """
    log = log or Log()
    solution, current = base, potential.value(base)
    log.evaluations += 1
    while scans >= 1:
        scans -= 1
        log.last_value = current
        threshold = float(threshold_for(current, margin))
        rows: list[WideRow] = []
        accepted, tried, feasible = None, 0, 0
        for outs, joined, candidates, values in scan_rows(matroid, potential, solution, size):
            passing = values > threshold
            if passing.any():
                first = int(passing.argmax())
                candidates, values = candidates[: first + 1], values[: first + 1]
                accepted = exchanged(solution, outs, (*joined, int(candidates[first]))), float(values[first])
            tried, feasible = tried + len(values), feasible + int(np.count_nonzero(values == values))
            if log.events is not None:
                length = len(log.events) + (BRIEF_REJECTIONS if log.brief else tried)
                limits.require(length, limits.TRACE_EVENTS, "the trace's length", _RECORD_LESS)
                kept = _best_few(values) if log.brief and len(values) > BRIEF_REJECTIONS + 1 else slice(None)
                rows.append((outs, joined, candidates[kept], values[kept]))
            if accepted:
                break
        log.independence_tests += tried
        log.evaluations += feasible
        if log.events is not None:
            swaps = describe_swaps(matroid, solution, current, threshold, rows, log.brief)
            log.events += swaps
            if not accepted:
                best = max((swap.value for swap in swaps if swap.value is not None), default=None)
                log.events.append(LocalOptimum(solution, current, threshold, tried - feasible, feasible, best))
        if not accepted:
            return solution
        solution, current = accepted
        log.swaps += 1
    log.out_of_scans, log.last_value = True, current
    if log.events is not None:
        log.events.append(OutOfScans(solution, current, log.swaps))
    return solution


def describe_swaps(
    matroid: Matroid, solution: Set, current: float, threshold: float, rows: list[WideRow], brief: bool = False
) -> list[Swap]:
    """The swaps in `rows` as events; if `brief`, only the best few."""
    values = np.concatenate([row[3] for row in rows] or [np.zeros(0)])
    lasts = np.concatenate([row[2] for row in rows] or [np.zeros(0, dtype=np.intp)])
    row_of = np.repeat(np.arange(len(rows)), [len(row[2]) for row in rows]) if rows else lasts
    events = []
    for i in _best_few(values).tolist() if brief else range(len(values)):
        outs, joined = rows[int(row_of[i])][:2]
        intos, value = (*joined, int(lasts[i])), float(values[i])
        verdict: Verdict = "dependent" if math.isnan(value) else "accepted" if value > threshold else "below"
        swap = Swap(solution, outs[0], intos[0], verdict, current, threshold, value, (), "", outs[1:], intos[1:])
        if math.isnan(value):
            circuit = matroid.circuit(swap.tried)
            swap = replace(swap, value=None, circuit=circuit, reason=matroid.why_dependent(circuit))
        events.append(swap)
    return events
