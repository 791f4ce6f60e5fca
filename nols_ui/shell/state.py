"""A session's instance and settings, kept in step with the address bar."""

from __future__ import annotations

import secrets
import time
from collections import deque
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
ECHO_SECONDS, MOST_OWN = 1.0, 6
Query = dict[str, str]


@dataclass
class Work:
    instance: Instance = field(default_factory=lambda: example(GALLERY[0]))
    settings: Settings = field(default_factory=Settings)
    #: The latest instances that are not from the gallery, newest first.
    own: list[Instance] = field(default_factory=list)
    #: Why the address could not be opened.
    link_error: str = ""
    #: A starting set that was refused, with the reason; the control keeps showing it.
    refused: tuple[list[str], str] | None = None
    #: The page, its whole query, and the part of it that is shown.
    page: str = ""
    everything: Query = field(default_factory=dict)
    view: str = ""
    #: The state part of the address bar, whether the work has changed since, and what it held before.
    shown: Query = field(default_factory=dict)
    unsaved: bool = False
    superseded: deque[Query] = field(default_factory=lambda: deque(maxlen=12))
    changed_at: float = -ECHO_SECONDS
    _address: Query | None = None
    _secret: str = ""

    @property
    def c(self) -> float:
        return self.settings.c_for(self.instance)

    def open(self, instance: Instance, settings: Settings | None = None, edited: bool = False) -> None:
        """Without settings: keep the algorithm and ε, and drop what belonged to the old instance.

        An `edited` instance takes the old one's place among the student's own.
        """
        if not links.slug_of(instance):
            others = [each for each in self.own if each != instance and not (edited and each == self.instance)]
            self.own = [instance, *others][:MOST_OWN]
        self.instance, self.refused = instance, None
        self.settings = settings or replace(self.settings, c=None, start=instance.suggested_start, run=None)
        self._touch()

    def set(self, **changes: Any) -> None:
        self.settings = replace(replace(self.settings, run=None), **changes)
        self._touch()

    def _touch(self) -> None:
        self.superseded += [self.shown, self._address or self.shown]
        self.changed_at, self.unsaved, self._address, self.link_error = time.monotonic(), True, None, ""

    def address(self) -> Query:
        """The query that opens this work."""
        self._address = self._address or links.to_query(self.instance, self.settings)
        if self._address is None:
            if _held.get(self._secret) is not self.instance:
                self._secret = secrets.token_urlsafe(16)
                _held.put(self._secret, self.instance)
            self._address = links.settings_query(self.instance, self.settings) | {"held": self._secret}
        return self._address

    def adopt(self, query: Query) -> None:
        try:
            if "held" not in query:
                self.open(*links.from_query(query))
            elif (instance := _held.get(query["held"])) is not MISSING:
                self.open(instance, links.read_settings(query, instance))
                self._secret = query["held"]
            else:
                raise InstanceError(
                    "This instance was too large for a link, and the server no longer has it. Upload its file."
                )
        except InstanceError as error:
            self.link_error = str(error)
        self.unsaved, self.changed_at = False, -ECHO_SECONDS


def current() -> Work:
    if "work" not in st.session_state:
        st.session_state["work"] = Work()
    return st.session_state["work"]


def synchronise(page: str) -> Work:
    """Take over the address if the student has opened another; write to it if the work has changed.

    Each write is an entry in the browser's history, so an address that already opens this work is left alone.
    """
    work, everything = current(), st.query_params.to_dict()
    query = {key: value for key, value in everything.items() if key in _STATE_KEYS}
    # A rerun or a link that follows hard on a change may still carry the state from before it.
    echo = time.monotonic() - work.changed_at < ECHO_SECONDS and query in work.superseded
    if query == work.address():
        work.link_error = ""
    elif echo or (work.unsaved and query == work.shown):
        query = work.address()
        kept = {key: value for key, value in everything.items() if key not in (*_STATE_KEYS, "step")}
        st.query_params.from_dict(kept | query)
    elif query != work.shown:
        work.adopt(query)
    if page == work.page and everything != work.everything and everything == st.query_params.to_dict():
        st.query_params.from_dict(everything)  # a link within one page does not reach the address bar by itself
    work.shown, work.unsaved = query, False
    work.page, work.everything = page, st.query_params.to_dict()
    return work
