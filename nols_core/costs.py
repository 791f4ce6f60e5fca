"""What a scan of all swaps will cost, so that work that would take hours is refused before it starts."""

from __future__ import annotations

import math

from . import limits
from .instance import Instance
from .potentials import g_is_tabled


def values_per_set(instance: Instance, subset_sum: bool) -> int:
    """How many values of f it takes to score one set: by g if `subset_sum`, and else by f. 0 for a closed form."""
    if instance.objective.has_closed_form:
        return 0
    if not subset_sum:
        return 1
    # With a table, all the swaps that bring in one element share its values.
    sharing = instance.rank if g_is_tabled(instance.objective, instance.rank) else 1
    return (2**instance.rank + sharing - 1) // sharing  # rounded up


def require_scan(instance: Instance, values: int, runs: int = 1) -> None:
    """Refuse `runs` scans of single swaps if they cost too much. `values` is what `values_per_set` gives."""
    swaps = instance.rank * max(1, instance.n - instance.rank) * runs
    if values:
        advice = "Choose a lower rank, a larger ε or, when sampling, fewer samples."
        limits.require(swaps * values, limits.SUBSET_WORK, "the number of values of f per scan", advice)
    else:
        entries = instance.objective.entries_per_swap(instance.rank)
        limits.require(swaps * entries, limits.SCAN_WORK, "the work per scan", "Choose a lower rank.")


def count_swaps(n: int, rank: int, sizes: range) -> int:
    """The number of swaps of these sizes from one base, whether the matroid allows them or not."""
    return sum(math.comb(rank, k) * math.comb(n - rank, k) for k in sizes)


def require_big_swap_scan(instance: Instance, values: int, size: int) -> None:
    """Refuse a scan of the swaps of 2 to `size` elements if it costs too much. A set takes `values` values of f.

    Such swaps are valued a row at a time, and those of one row differ only in the last element that comes in.
    """
    rank, outside = instance.rank, instance.n - instance.rank
    sizes = range(2, min(size, rank) + 1)
    advice = "Choose a smaller swap size."
    rows = sum(math.comb(rank, k) * math.comb(outside, k - 1) for k in sizes)
    limits.require(rows, limits.BIG_SWAP_ROWS, "the number of rows of swaps per scan", advice)
    values_per_swap = 2**rank if values > 1 else 1  # rows of bigger swaps share no table
    work = count_swaps(instance.n, rank, sizes) * values_per_swap
    limits.require(work, limits.SUBSET_WORK, "the number of values of f per scan", advice)
