"""Greedy and the swap search: together, the paper's Algorithm 1. Each climbs whichever potential it is given.

They only tell the `Log` what happens, and it does all the counting and recording.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

from .coefficients import Floats, harmonic
from .log import Log
from .matroids import Matroid
from .potentials import Potential
from .progress import tick
from .sets import Ints, Set, plus
from .swaps import Improvement, SwapRow, scan_rows

#: Values that differ by less than this share count as equal, so that rounding decides neither ties nor swaps.
FLOAT_SLACK = 1e-9
DEFAULT_EPSILON = 0.01


def greedy(matroid: Matroid, potential: Potential, start: Set = (), log: Log | None = None) -> Set:
    """Extend the independent set `start` to a base, by the best element that fits each time."""
    log = log or Log()
    with_each = potential.added if log.is_recording else potential.added_lazily
    solution, candidates = start, _fitting(matroid, start, matroid.outside(start), log)
    if len(candidates):
        log.greedy_begins(matroid, potential, start)
    while len(candidates):
        values = with_each(solution, candidates)
        best = first_best(values)
        log.picked(solution, candidates, values, best)
        x = int(candidates[best])
        solution = plus(solution, x)
        candidates = _fitting(matroid, solution, candidates[candidates != x], log)
    return solution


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
    log.evaluated(current)
    while scans >= 1:
        threshold = float(threshold_for(current, margin))
        better = _first_above(threshold, scan_rows(matroid, potential, solution, size), log)
        log.scanned(matroid, solution, current, threshold, better)
        if better is None:
            return solution
        solution, current = better
        scans -= 1
    log.gave_up(solution)
    return solution


def swap_margin(epsilon: float, rank: int) -> float:
    """ε₁ = ε/(r·H_r), the share by which a swap must raise the potential."""
    return epsilon / (rank * harmonic(rank)) if rank else 0.0


def threshold_for(current: float | Floats, margin: float) -> float | Floats:
    """The value that a swap must exceed to replace a base of the value `current`."""
    return (1 + margin) * (1 + FLOAT_SLACK) * current


def first_best(values: Floats) -> int:
    """The position of the earliest of the values that tie for the largest."""
    best = values.max()
    return int((values >= best - FLOAT_SLACK * abs(best)).argmax())


def _fitting(matroid: Matroid, solution: Set, candidates: Ints, log: Log) -> Ints:
    """The candidates that the solution can take. One that it cannot take now never fits later."""
    if len(solution) >= matroid.rank:
        return candidates[:0]
    tick()
    log.independence_tests += len(candidates)
    return candidates[matroid.addable(solution, candidates)]


def _first_above(threshold: float, rows: Iterable[SwapRow], log: Log) -> Improvement | None:
    """The first swap whose value exceeds `threshold`, if there is one. Those up to it are logged as tried."""
    for row in rows:
        passing = row.values > threshold
        if passing.any():
            first = int(passing.argmax())
            log.tried(row.only(slice(first + 1)))
            return Improvement(row.result(first), float(row.values[first]))
        log.tried(row)
    return None
