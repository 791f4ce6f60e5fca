"""The one greedy and the one swap search. Each climbs whatever potential it is given."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from . import limits
from .coefficients import Floats, harmonic
from .matroids import Matroid
from .potentials import Potential
from .progress import tick
from .sets import Ints, Set, minus, plus, swapped
from .trace import Event, LocalOptimum, OutOfScans, Pick, Swap, Verdict

TOLERANCE = 1e-9
BRIEF_REJECTIONS = 6

#: The swaps of one element tried in a scan: that element, the candidates, and their values (NaN if dependent).
Row = tuple[int, Ints, Floats]


@dataclass
class Log:
    """What a run asked and, unless `events` is None, what it did.

    Questions are counted as the printed algorithm asks them, although a batch may answer several at once.
    A brief log keeps only the best few of each scan's rejected swaps.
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


def greedy(matroid: Matroid, potential: Potential, start: Set = (), log: Log | None = None) -> Set:
    """Extend the independent set `start` to a base, by the best feasible element each time."""
    log = log or Log()
    solution, candidates = start, matroid.outside(start)
    current = None
    while len(solution) < matroid.rank:
        tick()
        log.independence_tests += len(candidates)
        candidates = candidates[matroid.addable(solution, candidates)]
        if not len(candidates):
            break  # only an oracle that is no matroid ends here
        if current is None:
            current = potential.value(start) if start else 0.0
            log.evaluations += bool(start)
        values = potential.added(solution, candidates)
        log.evaluations += len(candidates)
        best = first_best(values)
        element = int(candidates[best])
        if log.events is not None:
            gains = tuple((values - current).tolist())
            log.events.append(Pick(solution, element, current, tuple(candidates.tolist()), gains))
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


def swap_search(
    matroid: Matroid, potential: Potential, base: Set, margin: float, log: Log | None = None, scans: float = math.inf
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
        rows: list[Row] = []
        accepted = None
        for out, candidates, values in swap_rows(matroid, potential, solution):
            passing = values > threshold
            if passing.any():
                first = int(passing.argmax())
                candidates, values = candidates[: first + 1], values[: first + 1]
                accepted = swapped(solution, out, candidates[first]), float(values[first])
            log.independence_tests += len(values)
            log.evaluations += int(np.count_nonzero(values == values))
            if log.events is not None:
                rows.append((out, candidates, values))
            if accepted:
                break
        if log.events is not None:
            log.events += describe_scan(matroid, solution, current, threshold, rows, log.brief)
            limits.require(len(log.events), limits.TRACE_EVENTS, "the trace's length", "Record trace='moves' instead.")
        if not accepted:
            return solution
        solution, current = accepted
        log.swaps += 1
    log.out_of_scans, log.last_value = True, current
    if log.events is not None:
        log.events.append(OutOfScans(solution, current, log.swaps))
    return solution


def describe_scan(
    matroid: Matroid, solution: Set, current: float, threshold: float, rows: list[Row], brief: bool = False
) -> list[Event]:
    """The events of one scan, closed by a `LocalOptimum` if no swap passed."""
    values = np.concatenate([row[2] for row in rows] or [np.zeros(0)])
    intos = np.concatenate([row[1] for row in rows] or [np.zeros(0, dtype=np.intp)])
    outs = np.repeat([row[0] for row in rows], [len(row[1]) for row in rows]) if rows else intos
    feasible = np.flatnonzero(values == values)
    shown = range(len(values))
    events: list[Event] = []
    for i in sorted(heapq.nlargest(BRIEF_REJECTIONS + 1, feasible, key=values.item)) if brief else shown:
        out, into, value = int(outs[i]), int(intos[i]), float(values[i])
        if math.isnan(value):
            circuit = matroid.circuit(swapped(solution, out, into))
            reason = matroid.why_dependent(circuit)
            events.append(Swap(solution, out, into, "dependent", current, threshold, None, circuit, reason))
        else:
            verdict: Verdict = "accepted" if value > threshold else "below"
            events.append(Swap(solution, out, into, verdict, current, threshold, value))
    if not (values > threshold).any():
        best = float(values[feasible].max()) if len(feasible) else None
        events.append(LocalOptimum(solution, current, threshold, len(values) - len(feasible), len(feasible), best))
    return events
