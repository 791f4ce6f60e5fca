"""A lock that lets one page script run at a time, the oldest first.

If many pages shared the interpreter freely, all would finish late, and they would starve the threads that talk to the
workers and the browsers.
"""

from __future__ import annotations

import heapq
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

#: A page that holds the lock for longer loses it, and runs on beside the next page.
MAX_HOLD_SECONDS = 0.3


@dataclass(order=True)
class _Request:
    """One page's request for the lock. Requests are ordered by the time at which the page began."""

    arrived_at: float
    granted: threading.Event = field(default_factory=threading.Event, compare=False)


class PageLock:
    """A first-come, first-served lock with a time limit. It schedules pages, and protects no data."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._this_thread = threading.local()
        self._waiting: list[_Request] = []  # a heap
        self._holder: _Request | None = None
        self._held_since = 0.0

    @contextmanager
    def held(self) -> Iterator[None]:
        """Wait for the lock, and hold it during the block."""
        request = _Request(time.monotonic())
        self._this_thread.request = request
        self._acquire(request)
        try:
            yield
        finally:
            self._this_thread.request = None
            self._release(request)

    @contextmanager
    def released(self) -> Iterator[None]:
        """Let other pages run while the block waits for something, and then take the lock back before newer pages.

        A page whose block raises is about to end, so it does not queue again.
        """
        request = getattr(self._this_thread, "request", None)
        if request:
            self._release(request)
        yield
        if request:
            self._acquire(request)

    def _acquire(self, request: _Request) -> None:
        request.granted.clear()
        with self._lock:
            heapq.heappush(self._waiting, request)
            if self._holder is None:
                self._grant_to_oldest()
        while not request.granted.wait(MAX_HOLD_SECONDS):
            with self._lock:
                if time.monotonic() - self._held_since > MAX_HOLD_SECONDS:
                    self._grant_to_oldest()

    def _release(self, request: _Request) -> None:
        with self._lock:
            if self._holder is request:
                self._grant_to_oldest()

    def _grant_to_oldest(self) -> None:
        self._holder = heapq.heappop(self._waiting) if self._waiting else None
        self._held_since = time.monotonic()
        if self._holder:
            self._holder.granted.set()


page_lock = PageLock()
