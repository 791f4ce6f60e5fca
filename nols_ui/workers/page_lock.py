"""Pages take turns at the server's interpreter, the oldest first.

Left to share it, a crowd of pages all finish late, and starve the threads that talk to the workers and the browsers.
"""

from __future__ import annotations

import heapq
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

#: A page that keeps its turn for longer no longer holds up the next.
LONGEST_TURN = 0.3


@dataclass(order=True)
class _Ticket:
    arrived: float
    called: threading.Event = field(default_factory=threading.Event, compare=False)


class PageLock:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._mine = threading.local()
        self._waiting: list[_Ticket] = []
        self._holder: _Ticket | None = None
        self._since = 0.0

    @contextmanager
    def taken(self) -> Iterator[None]:
        self._mine.ticket = ticket = _Ticket(time.monotonic())
        self._take(ticket)
        try:
            yield
        finally:
            self._mine.ticket = None
            self._give_up(ticket)

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Let others go on during a wait. A page that raises is about to end, and does not queue again."""
        if ticket := getattr(self._mine, "ticket", None):
            self._give_up(ticket)
        yield
        if ticket:
            self._take(ticket)

    def _take(self, ticket: _Ticket) -> None:
        ticket.called.clear()
        with self._lock:
            heapq.heappush(self._waiting, ticket)
            if self._holder is None:
                self._call_next()
        while not ticket.called.wait(LONGEST_TURN):
            with self._lock:
                if time.monotonic() - self._since > LONGEST_TURN:
                    self._call_next()

    def _give_up(self, ticket: _Ticket) -> None:
        with self._lock:
            if self._holder is ticket:
                self._call_next()

    def _call_next(self) -> None:
        self._holder, self._since = heapq.heappop(self._waiting) if self._waiting else None, time.monotonic()
        if self._holder:
            self._holder.called.set()


page_lock = PageLock()
