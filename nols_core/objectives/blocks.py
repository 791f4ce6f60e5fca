"""Large arrays are worked through in blocks that stay in the processor's cache."""

from __future__ import annotations

from collections.abc import Iterator

from ..progress import tick

BLOCK_ENTRIES = 2**15


def block_rows(width: int) -> int:
    return max(1, BLOCK_ENTRIES // max(1, width))


def blocks(rows: int, width: int) -> Iterator[slice]:
    """Slices of range(rows), for rows of `width` entries."""
    step = block_rows(width)
    for index, first in enumerate(range(0, rows, step)):
        if index % 32 == 0:
            tick()
        yield slice(first, first + step)
