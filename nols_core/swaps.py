"""The swaps of a base, with their values, in the order in which a scan tries them.

They come in rows: the swaps of one row differ only in the last element that comes in, so NumPy values them at once.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from .coefficients import Floats
from .matroids import Matroid
from .potentials import Potential
from .progress import tick
from .sets import Ints, Set, exchanged, minus


class Improvement(NamedTuple):
    """The base that an accepted swap leads to, and its value."""

    base: Set
    value: float


class SwapRow(NamedTuple):
    """The swaps from `base` that take `outs` out, and bring in `first_incoming` and one of the `candidates`."""

    base: Set
    outs: Set
    first_incoming: Set
    candidates: Ints
    #: Per candidate, the potential after the swap. NaN where the result is dependent.
    values: Floats

    def incoming(self, at: int) -> Set:
        """The elements that the swap at this position brings in."""
        return (*self.first_incoming, int(self.candidates[at]))

    def result(self, at: int) -> Set:
        """The set that the swap at this position leads to."""
        return exchanged(self.base, self.outs, self.incoming(at))

    def only(self, kept: Ints | slice) -> SwapRow:
        """The row with only the swaps at these positions."""
        return SwapRow(self.base, self.outs, self.first_incoming, self.candidates[kept], self.values[kept])


def scan_rows(matroid: Matroid, potential: Potential, base: Set, size: int = 1) -> Iterator[SwapRow]:
    """All swaps of up to `size` elements: the smaller first, and those of one size in lexicographic order."""
    yield from _single_swaps(matroid, potential, base)
    for count in range(2, min(size, len(base)) + 1):
        yield from _bigger_swaps(matroid, potential, base, count)


def _single_swaps(matroid: Matroid, potential: Potential, base: Set) -> Iterator[SwapRow]:
    """The swaps of one element: a row per element that leaves, or a row per swap if whole rows are not cheap."""
    outside = matroid.outside(base)
    if not len(outside):
        return
    batches = [outside] if matroid.batched and potential.batched else list(outside[:, None])
    for out in base:
        rest = minus(base, out)
        fitting = matroid.addable(rest, outside) if matroid.batched else None
        start = 0  # of the batch, within `outside`
        for batch in batches:
            tick()
            fits = matroid.addable(rest, batch) if fitting is None else fitting[start : start + len(batch)]
            start += len(batch)
            values = np.full(len(batch), np.nan)
            if fits.any():
                values[fits] = potential.swapped(base, out, batch[fits])
            yield SwapRow(base, (out,), (), batch, values)


def _bigger_swaps(matroid: Matroid, potential: Potential, base: Set, count: int) -> Iterator[SwapRow]:
    """The swaps of exactly `count` elements. A row fixes all that leave, and all but the last that come in."""
    outside = matroid.outside(base)
    for outs in combinations(base, count):
        for positions in combinations(range(len(outside) - 1), count - 1):
            tick()
            first_incoming = tuple(outside[list(positions)].tolist())
            candidates = outside[positions[-1] + 1 :]
            rest = exchanged(base, outs, first_incoming)
            values = np.full(len(candidates), np.nan)
            if matroid.is_independent(rest):
                fits = matroid.addable(rest, candidates)
                if fits.any():
                    values[fits] = potential.added(rest, candidates[fits])
            yield SwapRow(base, outs, first_incoming, candidates, values)
