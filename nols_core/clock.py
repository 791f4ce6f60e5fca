"""Time limits. They count elapsed real time, or processor time inside `by_processor`."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from .progress import also_at_each_tick

_by_processor = ContextVar("by_processor", default=False)


class _OutOfTime(BaseException):
    """Ends a `for_at_most` block. It is no `Exception`, so that code inside the block cannot catch it by accident."""


def now() -> float:
    """The time in seconds, on the clock that limits count at present."""
    return time.process_time() if _by_processor.get() else time.monotonic()


@contextmanager
def by_processor() -> Iterator[None]:
    """Count processor time within the block, so that a limit allows the same work however busy the machine is."""
    outer = _by_processor.set(True)
    try:
        yield
    finally:
        _by_processor.reset(outer)


@contextmanager
def for_at_most(seconds: float) -> Iterator[None]:
    """Leave the block, without an error, at its first `progress.tick` after that many seconds."""
    deadline = now() + seconds

    def check() -> None:
        if now() > deadline:
            raise _OutOfTime

    with suppress(_OutOfTime), also_at_each_tick(check):
        yield
