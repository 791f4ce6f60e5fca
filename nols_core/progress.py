"""Long loops call `tick`, so that a caller can show progress, or stop the work by raising."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Watcher = Callable[[float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)
_share: ContextVar[float | None] = ContextVar("share", default=None)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Call `watcher(share done, or None if unknown)` often while the block computes."""
    outer_watcher, outer_share = _watcher.set(watcher), _share.set(None)
    try:
        yield
    finally:
        _watcher.reset(outer_watcher)
        _share.reset(outer_share)


@contextmanager
def also_at_each_tick(check: Callable[[], None]) -> Iterator[None]:
    """Call `check` at each `tick` within the block, after the present watcher if there is one."""
    watcher = _watcher.get()

    def both(share: float | None) -> None:
        if watcher:
            watcher(share)
        check()

    outer = _watcher.set(both)
    try:
        yield
    finally:
        _watcher.reset(outer)


def tick() -> None:
    """Call the present watcher, if there is one. It may raise, to stop the work."""
    if watcher := _watcher.get():
        watcher(_share.get())


def tracked(items: Sequence[T]) -> Iterator[T]:
    """Yield `items`, with a `tick` before each. Of nested loops, the outermost sets the share that is done."""
    outermost = _watcher.get() is not None and _share.get() is None
    try:
        for done, item in enumerate(items):
            if outermost:
                _share.set(done / len(items))
            tick()
            yield item
    finally:  # also after a `break`, or the next loop would pass for a nested one
        if outermost:
            _share.set(None)
