"""Keeping the open work and the address bar in step.

Every request from the browser carries an address, and the browser may be behind. So the address of an earlier
revision is an echo, and is written over, unless Back or Forward brought it. Any other address is opened.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from nols_core import InstanceError
from nols_ui.common import links
from nols_ui.common.handles import example_handle
from nols_ui.workers.page_lock import page_lock

from . import internals, jobs
from .compute import Stopped, compute, start_again
from .state import Query, Workspace

STATE_KEYS = links.KEYS | {"held", "revision"}


def _state_part(everything: Query) -> Query:
    return {key: value for key, value in everything.items() if key in STATE_KEYS}


def page_part(everything: Query) -> Query:
    """The page's own choices. A step belongs to one run only."""
    return {key: value for key, value in everything.items() if key not in (*STATE_KEYS, "step")}


def fresh(work: Workspace, query: Query) -> Query:
    """`query` for a link that must open, although the work has been there before."""
    return query | {"revision": str(work.revision)} if work.earlier(_state_part(query)) else query


def _take_draft(work: Workspace, draft: dict[str, Any]) -> None:
    opening = work.opening
    if draft["opening"] != opening.name or draft["edits"] <= opening.edits:
        return  # Streamlit may deliver a draft late, or twice
    opening.line = opening.line or draft["origin"]
    try:
        instance, start = compute("Reading the grid", jobs.drafted, json.dumps(draft["draft"]), work.settings.start)
        work.behind.add(work.instance.key)
        work.edit(instance, start, draft["line"] == opening.line)
        opening.error, opening.line = "", draft["line"]
    except InstanceError as refusal:
        opening.error = str(refusal)
    except Stopped:
        opening.error = "You stopped the reading of this draft."
        start_again()
    opening.edits = draft["edits"]


def _open_address(work: Workspace, query: Query, example: str, keep: bool) -> None:
    if "held" in query:
        instance = work.find(query["held"])
        settings = compute("Opening the link", jobs.linked_settings, instance, urlencode(query))
    elif query.keys() & {"i", "radius"}:
        instance, settings = compute("Opening the link", jobs.linked, urlencode(query))
    else:  # the gallery is known to be light
        query = query or {"example": example}
        _, settings = links.from_query(query)
        instance = example_handle(query.get("example", links.DEFAULT_EXAMPLE))
    work.open(instance, settings, "address" if work.page else "arrival")
    if keep and not instance.resized:
        work.saved.keep(instance, made=False)


def _attempt(work: Workspace, change: Callable[[], None]) -> None:
    try:
        change()
    except InstanceError as error:
        work.error = str(error)
    except Stopped as stopped:
        work.error = f"You stopped this before it finished: {stopped}."
        start_again()


@contextmanager
def _alone(work: Workspace) -> Iterator[None]:
    if not work.lock.acquire(blocking=False):
        with page_lock.aside():
            work.lock.acquire()
    try:
        yield
    finally:
        work.lock.release()


def synchronise(work: Workspace, page: str, example: str) -> None:
    """Carry out all that has been asked. What a rerun interrupts stays on the list for the next run.

    An address with no instance and no settings opens the page's own `example`.
    """
    if "step" in st.query_params or "level" in st.query_params:  # as in the links of release 55cdfd5
        example = links.DEFAULT_EXAMPLE
    query, history = _state_part(st.query_params.to_dict()), internals.came_by_history()
    with _alone(work):
        echoed = None if history else work.earlier(query)
        if history:
            work.wanted, work.onward, work.travelling = query, "", True
        elif query in (work.spelling, work.address()):
            work.wanted, echoed = None, None
            if query != work.spelling:
                work.error = ""
                work.respell(None)
            elif work.unchosen and page != work.page and work.instance.slug != example:
                work.wanted = query
        elif echoed is None:
            work.travelling &= query == work.wanted
            work.wanted = query
        # A request with a draft in it has no choice of instance in it.
        work.behind = (work.behind if work.draft else set()) | ({echoed} if echoed else set())
        if draft := work.draft:
            _take_draft(work, draft)
            work.draft = None if work.draft is draft else work.draft
        if (wanted := work.wanted) is not None:
            # An earlier version that Back passes through does not belong among the student's own.
            _attempt(work, lambda: _open_address(work, wanted, example, keep=not work.travelling))
            work.respell(wanted)
            work.wanted, work.travelling = None, False
        while work.requests:
            _attempt(work, work.requests[0])
            work.requests.popleft()


def publish(work: Workspace, page: str) -> None:
    """Write the address. Each write is an entry in the browser's history, so one that is right is left alone."""
    given = everything = st.query_params.to_dict()
    choices, query = dict(work.choices), _state_part(given)
    right = query in (work.address(), work.spelling, work.wanted)
    if choices or not right:
        everything = page_part(given) | choices | (query if right else work.address())
    # A link within one page does not reach the bar by itself, and a write may have been on its way during a Back.
    if everything != given or (page == work.page and everything != work.everything) or internals.came_by_history():
        st.query_params.from_dict(everything)
    work.choices = {name: value for name, value in work.choices.items() if choices.get(name) != value}
    work.page, work.everything = page, everything
