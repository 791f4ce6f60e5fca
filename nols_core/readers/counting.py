"""Questions about a sample of cells or lines that many readers ask."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence


def majority(answers: Iterable[object]) -> bool:
    """Whether more than half of the answers are true.

    >>> majority([True, True, False]), majority([True, False]), majority([])
    (True, False, False)
    """
    truths = list(map(bool, answers))
    return truths.count(True) > len(truths) / 2


def at_least_half(answers: Iterable[object]) -> bool:
    """Whether there are answers, and at least half of them are true.

    >>> at_least_half([True, False]), at_least_half([])
    (True, False)
    """
    truths = list(map(bool, answers))
    return len(truths) > 0 and truths.count(True) >= len(truths) / 2


def has_repeats(items: Sequence[Hashable]) -> bool:
    """Whether some item occurs twice."""
    return len(set(items)) < len(items)


def count_distinct_pairs(first: Sequence[str], second: Sequence[str]) -> int:
    """How many different rows two columns have together."""
    return len(set(zip(first, second, strict=True)))
