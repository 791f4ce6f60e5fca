"""`compute`: how a page runs anything whose cost depends on its input. It has a cache, progress and a Stop button."""

from __future__ import annotations

import secrets
import time
from collections.abc import Callable
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from nols_ui.workers import cached_calls
from nols_ui.workers.cache import MISSING
from nols_ui.workers.pool import Job

T = TypeVar("T")

#: A page that is ready sooner than this shows no progress bar.
SECONDS_BEFORE_PROGRESS = 0.7
SECONDS_BETWEEN_REDRAWS = 0.35
#: For a job that does not report its progress, the bar is half full after this long.
SECONDS_TO_HALF_A_BAR = 8


class Stopped(Exception):
    """The student has pressed Stop. The message says what was being done."""


def compute(activity: str, function: Callable[..., T], *args: Any) -> T:
    """Returns `function(*args)`, from the cache or from a worker process. `activity` labels the progress bar.

    The function must be pure, and stand at the top level of a module that does not import Streamlit. Its arguments must
    be hashable. A `Handle` among them, such as `workspace.instance`, reaches it as the real `Instance`.
    """
    key = cached_calls.cache_key(function, args)
    value = cached_calls.cached(key)
    if value is not MISSING:
        return value
    if st.session_state.pop("stop pressed", False):
        st.session_state["stopped job"] = key
    if st.session_state.get("stopped job") == key:
        raise Stopped(activity[0].lower() + activity[1:])
    show_progress = partial(_progress.get().show, activity, time.monotonic())
    return cached_calls.call(function, args, session_id(), show_progress)


def start_again() -> None:
    """Lets the job that was stopped run again."""
    st.session_state.pop("stopped job", None)


def session_id() -> str:
    """A random name for this session. The server's caches limit what each may take."""
    if "session id" not in st.session_state:
        st.session_state["session id"] = secrets.token_hex(8)
    return st.session_state["session id"]


def _press_stop() -> None:
    st.session_state["stop pressed"] = True


class ProgressPanel:
    """The progress bar and the Stop button, which all the jobs of one run of a page share."""

    def __init__(self) -> None:
        self._slot = st.empty()
        self._bar: Any = None
        self._next_redraw = time.monotonic() + SECONDS_BEFORE_PROGRESS
        _progress.set(self)

    def show(self, activity: str, started: float, job: Job) -> None:
        # Reading the session's state lets Streamlit end this run if the page has been left, closed or rerun.
        st.session_state.get("stop pressed")
        now = time.monotonic()
        if now < self._next_redraw:
            return
        self._next_redraw = now + SECONDS_BETWEEN_REDRAWS
        if self._bar is None:
            with self._slot.container(horizontal=True, vertical_alignment="center", key="progress"):
                self._bar = st.empty()
                st.button("Stop", key="stop-button", on_click=_press_stop)
        if place := cached_calls.pool().queue_position(job):
            self._bar.progress(0.0, f"{activity}: the server is busy, and you are number {place} in the queue.")
            return
        seconds = now - started
        share = seconds / (seconds + SECONDS_TO_HALF_A_BAR) if job.progress is None else job.progress
        self._bar.progress(share, f"{activity}… {seconds:.0f} s so far")

    def close(self) -> None:
        st.session_state.pop("stop pressed", None)
        if self._bar is not None:
            self._slot.empty()


_progress: ContextVar[ProgressPanel] = ContextVar("progress")
