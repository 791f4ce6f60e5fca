"""Large arrays are worked through in blocks that stay in the processor's cache."""

from __future__ import annotations

from collections.abc import Iterator

from ..progress import tick

BLOCK_ENTRIES = 2**15
_BLOCKS_PER_TICK = 32


def block_rows(width: int) -> int:
    """How many rows of `width` entries make a block."""
    return max(1, BLOCK_ENTRIES // max(1, width))


def blocks(rows: int, width: int) -> Iterator[slice]:
    """Cut range(rows) into slices of a block each, for rows of `width` entries."""
    step = block_rows(width)
    for index, first in enumerate(range(0, rows, step)):
        if index % _BLOCKS_PER_TICK == 0:
            tick()
        yield slice(first, first + step)
