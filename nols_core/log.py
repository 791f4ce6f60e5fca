"""The search's bookkeeping: counting its questions, and recording its steps as the events of a trace."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from . import limits
from .coefficients import Floats
from .matroids import Matroid
from .potentials import Potential
from .sets import Ints, Set
from .swaps import Improvement, SwapRow
from .trace import Event, LocalOptimum, OutOfScans, Pick, Swap

#: How many rejected swaps a brief log keeps of each scan, beside the best swap.
BRIEF_REJECTIONS = 6
#: In a run with up to this many gains of greedy, even a brief log keeps them all.
BRIEF_GAINS = 250_000
_RECORD_LESS = "Record trace='moves' instead."


@dataclass
class Log:
    """Counts a run's oracle calls and, unless `events` is None, records its steps there.

    Calls are counted as the printed algorithm makes them, although a batch may answer several at once. A `brief` log
    keeps only the best few of each scan's rejected swaps and, on a large instance, of each pick's candidates.
    """

    events: list[Event] | None = None
    brief: bool = False
    evaluations: int = 0
    independence_tests: int = 0
    swaps: int = 0
    out_of_scans: bool = False
    #: The potential of the current solution.
    last_value: float = 0.0

    def __post_init__(self) -> None:
        self._lists_every_gain, self._gains_listed = True, 0
        self._begin_scan()

    @property
    def is_recording(self) -> bool:
        """Whether it keeps events, and not only counts."""
        return self.events is not None

    def evaluated(self, current: float) -> None:
        """Note that the potential of the current solution was computed."""
        self.evaluations += 1
        self.last_value = current

    def greedy_begins(self, matroid: Matroid, potential: Potential, start: Set) -> None:
        """Note that greedy starts. The value of `start` is needed to turn the candidates' values into gains."""
        self.last_value = 0.0
        if start:
            self.evaluated(potential.value(start))
        if self.brief:
            picks = matroid.rank - len(start)
            gains_in_all = picks * len(matroid.outside(start)) - picks * (picks - 1) // 2
            self._lists_every_gain = gains_in_all <= BRIEF_GAINS

    def picked(self, before: Set, candidates: Ints, values: Floats, best: int) -> None:
        """Note that greedy adds `candidates[best]` to `before`. `values` has the potential with each candidate."""
        current, self.last_value = self.last_value, float(values[best])
        self.evaluations += len(candidates)
        if self.events is None:
            return
        kept = np.arange(len(values)) if self._lists_every_gain else np.union1d(_best_few_positions(values), best)
        self._gains_listed += len(kept)
        limits.require(self._gains_listed, limits.TRACE_NUMBERS, "the count of gains in the trace", _RECORD_LESS)
        listed, gains = tuple(candidates[kept].tolist()), tuple((values[kept] - current).tolist())
        unlisted = len(values) - len(kept)
        self.events.append(Pick(before, int(candidates[best]), current, listed, gains, unlisted))

    def _begin_scan(self) -> None:
        self._rows: list[SwapRow] = []
        self._tried = self._allowed = 0

    def tried(self, row: SwapRow) -> None:
        """Note that the current scan has tried these swaps."""
        self._tried += len(row.values)
        self._allowed += len(row.values) - int(np.count_nonzero(np.isnan(row.values)))
        if self.events is None:
            return
        length = len(self.events) + (BRIEF_REJECTIONS if self.brief else self._tried)
        limits.require(length, limits.TRACE_EVENTS, "the trace's length", _RECORD_LESS)
        if self.brief and len(row.values) > BRIEF_REJECTIONS + 1:
            row = row.only(_best_few_positions(row.values))
        self._rows.append(row)

    def scanned(
        self, matroid: Matroid, base: Set, current: float, threshold: float, better: Improvement | None
    ) -> None:
        """Note that a scan from `base` has ended: with the swap to `better`, or at a local optimum if that is None."""
        self.independence_tests += self._tried
        self.evaluations += self._allowed
        if better is not None:
            self.swaps += 1
            self.last_value = better.value
        if self.events is not None:
            swaps = describe_swaps(matroid, current, threshold, self._rows, self.brief)
            self.events += swaps
            if better is None:
                best = max((swap.value for swap in swaps if swap.value is not None), default=None)
                dependent = self._tried - self._allowed
                self.events.append(LocalOptimum(base, current, threshold, dependent, self._allowed, best))
        self._begin_scan()

    def gave_up(self, base: Set) -> None:
        """Note that the search has run out of scans at `base`."""
        self.out_of_scans = True
        if self.events is not None:
            self.events.append(OutOfScans(base, self.last_value, self.swaps))


def _best_few_positions(values: Floats) -> Ints:
    """The sorted positions of the BRIEF_REJECTIONS + 1 largest values that are not NaN. Of equals, the earliest win."""
    count = BRIEF_REJECTIONS + 1
    known = np.flatnonzero(~np.isnan(values))
    largest = values[known].max(initial=0) or 1
    shares = np.round(values / largest, 11)  # rounded, or else the last bit would break ties
    if len(known) > count:
        cutoff = np.partition(shares[known], -count)[-count]
        known = known[shares[known] >= cutoff]
    best_first = known[np.argsort(-shares[known], kind="stable")]
    return np.sort(best_first[:count])


def describe_swaps(
    matroid: Matroid, current: float, threshold: float, rows: Sequence[SwapRow], brief: bool = False
) -> list[Swap]:
    """The swaps in `rows` as events; if `brief`, only the best few."""
    places = [(row, at) for row in rows for at in range(len(row.values))]
    if brief and places:
        places = [places[i] for i in _best_few_positions(np.concatenate([row.values for row in rows]))]
    return [_described(matroid, current, threshold, row, at) for row, at in places]


def _described(matroid: Matroid, current: float, threshold: float, row: SwapRow, at: int) -> Swap:
    """The swap at position `at` of a row, as an event."""
    outs, intos, value = row.outs, row.incoming(at), float(row.values[at])
    swap = Swap(
        before=row.base,
        out=outs[0],
        into=intos[0],
        verdict="accepted" if value > threshold else "below",
        current=current,
        threshold=threshold,
        value=value,
        also_out=outs[1:],
        also_into=intos[1:],
    )
    if math.isnan(value):
        circuit = matroid.circuit(swap.tried)
        return replace(swap, verdict="dependent", value=None, circuit=circuit, reason=matroid.why_dependent(circuit))
    return swap
