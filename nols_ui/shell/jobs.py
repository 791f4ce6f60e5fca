"""Work that may be slow: it runs beside the page, shows progress, can be stopped, and gives way to others."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import streamlit as st

from nols_core import InstanceError
from nols_core.progress import watching

from ..cache import MISSING, peek

T = TypeVar("T")
PATIENCE = 0.7  # seconds until progress shows
# Processor seconds: until a job counts as heavy, between its pauses, and until it is given up.
HEAVY, SLICE, TIME_LIMIT = 0.5, 0.004, 180.0

_heavy: set[object] = set()
_last_visit = 0.0


class _Cancelled(BaseException):
    """Not an Exception, so that no handler on the way mistakes it for bad input."""


class _OutOfTime(_Cancelled):
    pass


def note_visit() -> None:
    """A page started to run, so heavy jobs should give way for a moment."""
    global _last_visit
    _last_visit = time.monotonic()


class _Job(threading.Thread, Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        super().__init__(daemon=True)
        self._work, self.began = work, time.monotonic()
        self._rested = 0.0
        self.share: float | None = None
        self.cancelled = False
        self.error: Exception | None = None
        self.value: T

    def run(self) -> None:
        try:
            with watching(self._tick):
                self.value = self._work()
        except _OutOfTime:
            self.error = InstanceError(f"This passed the app's limit of {TIME_LIMIT:.0f} s. The nols command has none.")
        except _Cancelled:
            pass
        except Exception as error:  # the page's thread raises it again
            self.error = error
        finally:
            _heavy.discard(self)

    def _tick(self, share: float | None) -> None:
        if self.cancelled:
            raise _Cancelled
        # Processor time, not the clock: a light job that merely had to queue must not be slowed down further.
        self.share, used = share, time.thread_time()
        if used > TIME_LIMIT:
            raise _OutOfTime
        if used > HEAVY and used - self._rested > SLICE:
            # All sessions share one interpreter. While others are busy, heavy jobs together take a tenth of it.
            _heavy.add(self)
            if self.began < _last_visit > time.monotonic() - 0.5:
                time.sleep(min(used - self._rested, 2 * SLICE) * (10 * len(_heavy) - 1))
            self._rested = used


def compute(doing: str, function: Callable[..., T], *args: Any) -> T:
    """`function(*args)`. If the student stops it, the page ends here with an offer to start again."""
    # The slot is there whether or not it is needed, so that what follows keeps its place and is not remounted.
    slot = st.empty()
    if (value := peek(function, *args)) is not MISSING:
        return value
    name, state = hash((function.__qualname__, args)), st.session_state
    if state.get("stopped") == name:
        with slot.container(horizontal=True, vertical_alignment="center"):
            st.text(f"Stopped: {doing.lower()}.")
            st.button("Start again", on_click=state.pop, args=("stopped", None))
        st.stop()
    job = _Job(lambda: function(*args))
    job.start()
    try:
        job.join(PATIENCE)
        if job.is_alive():
            with slot.container(horizontal=True, vertical_alignment="center"):
                bar = st.empty()
                state["stops"] = state.get("stops", 0) + 1
                st.button("Stop", key=f"stop-{state['stops']}", on_click=state.update, args=({"stopped": name},))
            while job.is_alive():
                seconds = time.monotonic() - job.began
                # Drawing is also the moment at which Streamlit interrupts a page that the student has left or stopped.
                bar.progress(seconds / (seconds + 8) if job.share is None else job.share, f"{doing}… {seconds:.0f} s")
                job.join(0.25)
            slot.empty()
    finally:
        job.cancelled = True
    if job.error:
        raise job.error
    return job.value
