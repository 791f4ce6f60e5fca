"""The open work: the one source of truth that the grid, the pictures, the sidebar and the address all show.

Widgets and components never change it themselves. They leave requests, which `address.synchronise` carries out in
order at the top of the next run, where there is room for progress and a Stop button.
"""

from __future__ import annotations

import threading
from collections import OrderedDict, deque
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from nols_core import GALLERY, InstanceError, curvature
from nols_ui.common import links
from nols_ui.common.handles import Handle, example_handle, from_storage
from nols_ui.common.settings import Settings
from nols_ui.workers import limits
from nols_ui.workers.cache import MISSING, LruCache, estimate_size

from . import jobs
from .compute import compute, session_id
from .saved_instances import SavedInstances

Query = dict[str, str]
MAX_REVISIONS = 500

#: Students' own instances by fingerprint, which nobody can guess without having the instance.
_held = LruCache(limits.STORE_BYTES)


class AskTheBrowser(Exception):
    """The server does not hold this instance, but the browser's storage may."""


@dataclass
class Opening:
    """One instance from the moment it is opened, through all its edits. A draft counts only for its own opening."""

    #: The revision at which it began.
    revision: int
    #: "arrival" for a session's first, "address" for a link or Back, and "choice" for anything that the student chose.
    cause: str
    #: The number of the last draft taken, why it was refused, and the line of drafts that the instance came from.
    edits: int = 0
    error: str = ""
    line: str = ""

    @property
    def name(self) -> str:
        return f"{session_id()}-{self.revision}"


@dataclass
class Workspace:
    instance: Handle = field(default_factory=lambda: example_handle(GALLERY[0]))
    settings: Settings = field(default_factory=Settings)
    revision: int = 0
    opening: Opening = field(default_factory=lambda: Opening(0, "arrival"))
    saved: SavedInstances = field(default_factory=SavedInstances)

    #: What is still to do, in this order: the editor's latest draft, an address to open, and other requests.
    draft: dict[str, Any] | None = None
    wanted: Query | None = None
    travelling: bool = False  # whether Back or Forward brought that address
    requests: deque[Callable[[], None]] = field(default_factory=deque)
    #: The page's own choices that are still to reach the address, and a page to go on to.
    choices: Query = field(default_factory=dict)
    onward: str = ""
    #: Why the last address or request failed.
    error: str = ""
    #: A starting set that was refused, with the reason; the control keeps showing it.
    refused: tuple[tuple[str, ...], str] | None = None
    #: The fingerprint and the data, or None, that the browser last supplied.
    supplied: tuple[str, str | None] = ("", None)

    #: The page, its whole query, and the part of it that is shown.
    page: str = ""
    everything: Query = field(default_factory=dict)
    view: str = ""
    #: The address as the student gave it. It stays in the bar until the work changes.
    spelling: Query | None = None
    #: The keys of the instances that the browser may still show as chosen, because it is behind.
    behind: set[str] = field(default_factory=set)
    #: What the browser's widgets held when this session took over from a lost one. None once a page has been drawn.
    inherited: dict[str, Any] | None = field(default_factory=dict)
    #: A rerun starts while the run before it is still ending.
    lock: threading.Lock = field(default_factory=threading.Lock)
    _earlier: OrderedDict[int, str] = field(default_factory=OrderedDict)

    @property
    def rank(self) -> int:
        return compute("Finding the rank", jobs.rank_of, self.instance)

    @property
    def curvature(self) -> float:
        return compute("Measuring the curvature", curvature, self.instance)

    @property
    def c(self) -> float:
        return self.curvature if self.settings.c is None else self.settings.c

    def address(self) -> Query:
        """The query that opens this work."""
        query = links.to_query(self.instance, self.settings)
        return query or links.settings_query(self.instance, self.settings) | {"held": self.instance.fingerprint}

    @property
    def unchosen(self) -> bool:
        """Whether the student has yet to choose an instance or a setting. Till then, pages show their own examples."""
        return self.spelling == {}

    def carried(self) -> Query:
        """The query for a link to another page."""
        return {} if self.unchosen else self.address()

    def earlier(self, query: Query) -> str | None:
        """If this was the address of an earlier revision, the key of its instance."""
        return self._earlier.get(_digest(query))

    def request(self, change: Callable[..., None], *args: Any, **named: Any) -> None:
        self.requests.append(partial(change, *args, **named))

    def _revise(self, instance: Handle, settings: Settings) -> None:
        self.error = ""
        if (instance.key, settings) == (self.instance.key, self.settings):
            return
        self._retire(self.address())
        self.respell(None)
        self.revision += 1
        if instance.key != self.instance.key:
            self.refused = None
        self.instance, self.settings = instance, settings

    def _retire(self, query: Query | None) -> None:
        """Requests that are already on their way still carry this address."""
        if query is not None and self.page:
            self._earlier.pop(_digest(query), None)
            self._earlier[_digest(query)] = self.instance.key
        if len(self._earlier) > MAX_REVISIONS:
            self._earlier.popitem(last=False)

    def respell(self, query: Query | None) -> None:
        if query != self.spelling:
            self._retire(self.spelling)
        self.spelling = query

    def set(self, **changes: Any) -> None:
        self._revise(self.instance, replace(replace(self.settings, run=None), **changes))

    def open(self, instance: Handle, settings: Settings | None = None, cause: str = "choice") -> None:
        """Without settings: keep the algorithm and ε, and drop what belonged to the old instance."""
        anew = cause == "choice" or instance.key != self.instance.key
        self._revise(instance, settings or replace(self.settings, c=None, start=instance.suggested_start, run=None))
        if anew:
            self.revision += 1
            self.opening = Opening(self.revision, cause)
        self._hold(instance)

    def keep(self, instance: Handle, settings: Settings | None = None, made: bool = False) -> None:
        """Open it, and list it among the student's own."""
        self.open(instance, settings)
        self.saved.keep(instance, made)

    def edit(self, instance: Handle, start: tuple[str, ...], continues: bool) -> None:
        """An edit that `continues` the open instance takes its place among the student's own."""
        self.saved.keep(instance, True, self.instance.fingerprint if continues else None)
        self._revise(instance, replace(self.settings, start=start, run=None))
        self._hold(instance)

    def _hold(self, instance: Handle) -> None:
        if not instance.slug:
            _held.put(instance.fingerprint, instance, estimate_size(instance), session_id())

    def find(self, key: str) -> Handle:
        """The gallery's instance with this slug, or the student's with this fingerprint."""
        if key in GALLERY:
            return example_handle(key)
        if key == self.instance.key:
            return self.instance
        if (instance := _held.get(key)) is not MISSING:
            return instance
        if self.supplied[0] != key:
            raise AskTheBrowser(key)
        if self.supplied[1] is None:
            raise InstanceError(
                "This instance was too large for a link, and neither the server nor this browser has it. "
                "Upload its file."
            )
        return compute("Opening your instance", from_storage, self.supplied[1])


def _digest(query: Query) -> int:
    return hash(frozenset(query.items()))


def current() -> Workspace:
    if "work" not in st.session_state:
        st.session_state["work"] = Workspace()
    return st.session_state["work"]
