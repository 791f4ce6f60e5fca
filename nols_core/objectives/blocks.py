"""Large arrays are worked through in blocks that stay in the processor's cache."""

from __future__ import annotations

from collections.abc import Iterator

from ..progress import tick

BLOCK_ENTRIES = 2**15


def blocks(rows: int, width: int) -> Iterator[slice]:
    """Slices of range(rows), for rows of `width` entries."""
    step = max(1, BLOCK_ENTRIES // max(1, width))
    for index, first in enumerate(range(0, rows, step)):
        if index % 32 == 0:
            tick()
        yield slice(first, first + step)
