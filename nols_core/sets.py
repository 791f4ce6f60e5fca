"""Inside the core, a set is a sorted tuple of positions in the instance's list of elements."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

Set = tuple[int, ...]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def plus(members: Set, x: int) -> Set:
    """members + x."""
    return members if x in members else tuple(sorted((*members, int(x))))


def minus(members: Set, x: int) -> Set:
    """members − x."""
    return tuple(e for e in members if e != x)


def swapped(members: Set, out: int, into: int) -> Set:
    """members − out + into."""
    return plus(minus(members, out), into)


def exchanged(members: Set, outs: Set, intos: Set) -> Set:
    """`members` without all of `outs`, and with all of `intos`."""
    return tuple(sorted({*members}.difference(outs).union(intos)))


@lru_cache(maxsize=20)
def all_subsets(size: int) -> Bools:
    """A row of booleans per subset of range(size). Row i holds the elements whose bits are set in i."""
    rows = ((np.arange(2**size)[:, None] >> np.arange(size)) & 1).astype(bool)
    rows.flags.writeable = False
    return rows


def indicator_rows(sets: Sequence[Set], n: int) -> Bools:
    """A row of n booleans per set, which says what it holds. All the sets must have the same size."""
    rows = np.zeros((len(sets), n), dtype=bool)
    rows[np.arange(len(sets))[:, None], np.array(sets, dtype=np.intp)] = True
    return rows
