"""A session's instance and settings, kept in step with the address bar."""

from __future__ import annotations

import secrets
import time
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from nols_core import GALLERY, Instance, InstanceError, example

from .. import links
from ..cache import MISSING, Store
from ..settings import Settings

#: Instances too large for a link wait here, under a secret in the address, so that a reload finds them.
_held = Store(entries=200, budget=400 * 2**20)
_STATE_KEYS = links.KEYS | {"held"}
ECHO_SECONDS = 2.0


@dataclass
class Work:
    instance: Instance = field(default_factory=lambda: example(GALLERY[0]))
    settings: Settings = field(default_factory=Settings)
    #: The student's latest instance that is not from the gallery.
    own: Instance | None = None
    #: Why the address could not be opened.
    link_error: str = ""
    #: A starting set that was refused, with the reason; the control keeps showing it.
    refused: tuple[list[str], str] | None = None
    query: dict[str, str] = field(default_factory=dict)
    page: str = ""
    #: The part of the page that is shown.
    view: str = ""
    changed_at: float = -ECHO_SECONDS
    stale: bool = True

    @property
    def c(self) -> float:
        return self.settings.c_for(self.instance)

    def open(self, instance: Instance, settings: Settings | None = None) -> None:
        """Without settings: keep the algorithm and ε, and drop what belonged to the old instance."""
        self.instance, self.refused = instance, None
        self.own = self.own if links.slug_of(instance) else instance
        self.settings = settings or replace(self.settings, c=None, start=instance.suggested_start, run=None)
        self._touch()

    def set(self, **changes: Any) -> None:
        self.settings = replace(replace(self.settings, run=None), **changes)
        self._touch()

    def _touch(self) -> None:
        self.changed_at, self.stale, self.link_error = time.monotonic(), True, ""

    def address(self) -> dict[str, str]:
        if self.stale:
            query = links.to_query(self.instance, self.settings)
            if query is None:
                secret = self.query.get("held", "")
                if _held.get(secret) is not self.instance:
                    _held.put(secret := secrets.token_urlsafe(16), self.instance)
                query = links.settings_query(self.instance, self.settings) | {"held": secret}
            self.query, self.stale = query, False
        return self.query


def current() -> Work:
    if "work" not in st.session_state:
        st.session_state["work"] = Work()
    return st.session_state["work"]


def _adopt(work: Work, query: dict[str, str]) -> None:
    try:
        if "held" not in query:
            work.open(*links.from_query(query))
        elif (instance := _held.get(query["held"])) is not MISSING:
            work.open(instance, links.read_settings(query, instance))
            work.query = query
        else:
            raise InstanceError(
                "This instance was too large for a link, and the server no longer has it. Upload its file."
            )
    except InstanceError as error:
        work.link_error = str(error)
    work.changed_at = -ECHO_SECONDS


def synchronise(page: str) -> Work:
    """Take over the address if the student has opened another; otherwise write the session's state to it."""
    work, shown = current(), st.query_params.to_dict()
    query = {key: value for key, value in shown.items() if key in _STATE_KEYS}
    # The navigation's links, and reruns right after a change, may still carry the state from before that change.
    echo = bool(work.page) and (
        "keep" in shown or (page == work.page and time.monotonic() - work.changed_at < ECHO_SECONDS)
    )
    opened = bool(query) and query != work.query and not echo
    if opened:
        _adopt(work, query)
    elif page != work.page:
        work.link_error = ""
    work.page = page
    if not (opened and work.link_error) and (query != work.address() or "keep" in shown):
        dropped = {*_STATE_KEYS, "keep", *(() if opened or not query else ("step",))}
        st.query_params.from_dict({key: value for key, value in shown.items() if key not in dropped} | work.address())
    return work
