"""Why the increments of ℓ are the paper's at c = 1.

Increments that beat 1 − 1/e on every trap below must grow without bound, and those lose on the instance of
`shared_point_ratio`.

A list of increments says what a potential counts for a point's first, second, … cover, and so starts with 1.

Trap k has k + 1 groups {s_i, o_i}. Point i, of weight 1, is covered by o_i and by every s but s_i. Each o_i also has a
*private* point, which nothing else covers. The search is trapped at the s's while that point is light enough.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..coefficients import Floats
from ..objectives import Coverage
from ..sets import Set

#: 1/(e − 1), the one private weight for which `equalising_increments` stays bounded. It then gives the paper's.
BALANCED_PRIVATE_WEIGHT = 1 / math.expm1(1)


def _padded(increments: Sequence[float], count: int) -> Floats:
    """The increments, with zeros added up to `count`: covers beyond those listed add nothing."""
    return np.pad(np.array(increments, dtype=float), (0, max(0, count - len(increments))))


def bonuses(coverage: Coverage, members: Set, increments: Sequence[float]) -> Floats:
    """Per point, what the potential counts for its covers after the first."""
    earned = np.cumsum(np.append([0, 0], _padded(increments, len(members))[1:]))
    return coverage.weights * earned[coverage.counts(members)]


class CoverChange(NamedTuple):
    """One cover of a point that is won or lost."""

    point: int
    #: Which of the point's covers it is, counted from 1.
    cover: int
    #: +1 if it is won, and −1 if it is lost.
    sign: int


def cover_changes(coverage: Coverage, before: Set, after: Set) -> list[CoverChange]:
    """Every cover that is won or lost between two sets."""
    old_counts, new_counts = coverage.counts(before).tolist(), coverage.counts(after).tolist()
    changes = []
    for point, (old, new) in enumerate(zip(old_counts, new_counts, strict=True)):
        sign = 1 if new > old else -1
        changes += [CoverChange(point, k + 1, sign) for k in range(min(old, new), max(old, new))]
    return changes


def max_private_weight(k: int, increments: Sequence[float]) -> float:
    """The largest private weight at which trap k still holds.

    Every swap then ties: it gives up k k-th covers, and wins one (k+1)-th cover and the private point.
    """
    padded = _padded(increments, k + 1)
    return float(k * padded[k - 1] - padded[k])


def trap_ratio(private: float) -> float:
    """The share of the optimum that the s's have in any of the traps, at this private weight."""
    return 1 / (1 + private)


def equalising_increments(private: float, count: int) -> list[float]:
    """The increments at which every trap holds up to the same private weight. Step k multiplies rounding by k."""
    increments = [1.0]
    for k in range(1, count):
        increments.append(k * increments[-1] - private)
    return increments


def shared_point_ratio(increments: Sequence[float]) -> float:
    """The share of the optimum at which increments that grow get trapped, in an instance with a group per increment.

    Every s covers the same point of weight 1. Each o covers a point of its own, whose weight is the last increment.
    """
    last = increments[-1]
    return 1 / ((len(increments) - 1) * last + max(1, last))
