"""Streamlit wakes its event loop for every element of a page, which takes a fifth of the page's time."""

from __future__ import annotations

from asyncio import AbstractEventLoop
from collections import deque
from collections.abc import Callable
from functools import partial

from streamlit.runtime import runtime
from streamlit.runtime.app_session import AppSession

GATHER_SECONDS = 0.01
_call_at_once = AppSession._call_soon_on_event_loop


class _Batch:
    """What the threads of one session's pages have for its event loop, in order."""

    def __init__(self) -> None:
        self.callbacks: deque[Callable[[], None]] = deque()
        self.is_due = False

    def run_later(self, loop: AbstractEventLoop) -> None:
        loop.call_later(GATHER_SECONDS, self.run, loop)

    def run(self, loop: AbstractEventLoop) -> None:
        self.is_due = False  # first, so that whatever arrives from now on asks for a run of its own
        for _ in range(len(self.callbacks)):
            loop.call_soon(self.callbacks.popleft())


def _call_in_a_batch(session: AppSession, callback: Callable[[], None]) -> None:
    batch = vars(session).setdefault("nols_batch", _Batch())
    batch.callbacks.append(callback)
    if not batch.is_due:
        batch.is_due = True
        _call_at_once(session, partial(batch.run_later, session._event_loop))


def send_in_batches() -> None:
    AppSession._call_soon_on_event_loop = _call_in_a_batch  # type: ignore[method-assign, assignment]
    # Each flush walks through every session, and Streamlit's own pause gives nearly every element a flush of its own.
    runtime.MESSAGE_FLUSH_INTERVAL_SECS = 0.015  # type: ignore[misc]
