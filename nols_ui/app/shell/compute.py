"""The door through which a page computes anything whose cost depends on its input, with progress and a Stop button."""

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
PATIENCE, REDRAW_SECONDS = 0.7, 0.35


class Stopped(Exception):
    """The student has stopped this work. The message says what it was."""


class Progress:
    """One panel for all the jobs of a run of a page."""

    def __init__(self) -> None:
        self.slot = st.empty()
        self._bar: Any = None
        self._due = time.monotonic() + PATIENCE
        _progress.set(self)

    def show(self, doing: str, began: float, job: Job) -> None:
        # Any use of the session's state is a moment at which Streamlit ends a page that was left, closed or rerun.
        st.session_state.get("stop")
        if (now := time.monotonic()) < self._due:
            return
        self._due, seconds = now + REDRAW_SECONDS, now - began
        if self._bar is None:
            with self.slot.container(horizontal=True, vertical_alignment="center", key="progress"):
                self._bar = st.empty()
                st.button("Stop", key="stop-button", on_click=st.session_state.update, args=({"stop": True},))
        if place := cached_calls.pool().place(job):
            self._bar.progress(0.0, f"{doing}: the server is busy, and you are number {place} in the queue.")
        else:
            share = seconds / (seconds + 8) if job.share is None else job.share
            self._bar.progress(share, f"{doing}… {seconds:.0f} s so far")

    def close(self) -> None:
        st.session_state.pop("stop", None)
        if self._bar is not None:
            self.slot.empty()


_progress: ContextVar[Progress] = ContextVar("progress")


def session_id() -> str:
    """A name for this session, under which it owns its share of the stores."""
    if "student" not in st.session_state:
        st.session_state["student"] = secrets.token_hex(8)
    return st.session_state["student"]


def start_again() -> None:
    st.session_state.pop("stopped", None)


def compute(doing: str, function: Callable[..., T], *args: Any) -> T:
    """`function(*args)`, for a pure function of hashable arguments. It gets an instance in place of each handle."""
    key, state = cached_calls.key_of(function, args), st.session_state
    if (value := cached_calls.cached(key)) is not MISSING:
        return value
    if state.pop("stop", False):
        state["stopped"] = key
    if state.get("stopped") == key:
        raise Stopped(doing[0].lower() + doing[1:])
    return cached_calls.call(function, args, session_id(), partial(_progress.get().show, doing, time.monotonic()))
