"""The first step of every page: bringing the session up to date with what the browser has asked for."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from nols_core import InstanceError
from nols_ui.common import links
from nols_ui.common.formatting import display_title
from nols_ui.common.handles import example_handle
from nols_ui.common.parameters import ParameterTable
from nols_ui.workers.page_lock import page_lock

from . import jobs, streamlit_internals
from .compute import Stopped, compute, start_again
from .link_state import LinkToOpen
from .saved_instances import NeedsBrowserStorage
from .session import Session
from .workspace import OpenedBy, Workspace


def update_session(session: Session, page: str, table: ParameterTable, example: str) -> None:
    """Reads the editor's draft, opens the link if it is a new one, and runs the actions, in that order.

    A rerun may cut this short while it waits for a worker. Whatever is not done by then stays for the next run.
    An address with no instance and no settings opens the page's own `example`.
    """
    link_state = session.link_state
    with _locked(session):
        # Reading the query ends a run that a newer one has overtaken, so that it cannot bring back an older page.
        query = st.query_params.to_dict()
        by_history = streamlit_internals.came_by_history()
        if "step" in query or "level" in query:  # a released link with a step and no instance means greedy-trap
            example = links.DEFAULT_EXAMPLE
        if by_history or page != link_state.page:
            session.next_page = ""
        in_bar = link_state.in_bar
        link_state.receive(page, table, query, by_history)
        if link_state.in_bar != in_bar:
            session.error = ""
        _note_outdated_instances(session)

        if draft := session.draft:
            with _then_drop(partial(_drop_draft, session, draft)):
                _run_action(session, partial(_read_draft, session.workspace, draft))
        if link_state.to_open:
            _open_link(session, link_state.to_open, example)
        while session.actions:
            with _then_drop(session.actions.popleft):
                _run_action(session, session.actions[0])


def write_address(session: Session) -> None:
    """Puts the session's link into the address bar, unless it is there already."""
    query = session.link_state.query_to_write()
    if query is not None:
        st.query_params.from_dict(query)


@contextmanager
def _locked(session: Session) -> Iterator[None]:
    if not session.lock.acquire(blocking=False):
        with page_lock.released():  # other students' pages go on while this one waits
            session.lock.acquire()
    try:
        yield
    finally:
        session.lock.release()


@contextmanager
def _then_drop(drop: Callable[[], object]) -> Iterator[None]:
    """Takes a piece of work off its list once it is done. After a crash too, or every later page would crash again.

    It stays while it waits for the browser, and when a rerun interrupts it, which raises no `Exception`.
    """
    try:
        yield
    except NeedsBrowserStorage:
        raise
    except Exception:
        drop()
        raise
    drop()


def _drop_draft(session: Session, draft: dict[str, Any]) -> None:
    if session.draft is draft:  # or else a newer one has arrived meanwhile
        session.draft = None


def _note_outdated_instances(session: Session) -> None:
    """A browser that is behind still sends the old instance from the sidebar's box. That is no new choice."""
    if session.draft:  # a request that brings an edit brings no choice of instance
        session.outdated_instances.add(session.workspace.instance.key)
    else:
        session.outdated_instances.clear()
    if session.link_state.outdated_instance:
        session.outdated_instances.add(session.link_state.outdated_instance)


def _failure_of(change: Callable[[], None]) -> str:
    """Makes the change. Returns why it failed, or ""."""
    try:
        change()
    except InstanceError as error:
        return str(error)
    except Stopped as stopped:
        start_again()
        return f"You stopped this before it finished: {stopped}."
    return ""


def _run_action(session: Session, action: Callable[[], None]) -> None:
    workspace = session.workspace
    change_count = workspace.change_count
    try:
        failure = _failure_of(action)
    finally:  # also when a rerun cuts it short after it has made its change
        if workspace.change_count != change_count:
            session.error = ""
            session.link_state.workspace_changed(workspace.to_query(), workspace.instance.key)
    if failure:
        session.error = failure


def _open_link(session: Session, to_open: LinkToOpen, example: str) -> None:
    workspace = session.workspace
    opened_by = OpenedBy.FIRST_VISIT if session.link_state.in_bar is None else OpenedBy.LINK
    query = to_open.query or {"example": example}

    def open_it() -> None:
        if "held" in query:
            instance = workspace.find(query["held"])
            settings = compute("Opening the link", jobs.read_link_settings, instance, urlencode(query))
        elif "i" in query or "radius" in query:
            instance, settings = compute("Opening the link", jobs.read_link, urlencode(query))
        else:  # the gallery is small enough to read without a worker
            _, settings = links.from_query(query)
            instance = example_handle(query.get("example", links.DEFAULT_EXAMPLE))
        workspace.open(instance, settings, opened_by)
        # Back passes through earlier versions of an instance, which do not belong under "Yours".
        if not to_open.by_history and not instance.resized:
            workspace.saved.add(instance, made=False)

    failure = _failure_of(open_it)
    session.error = f"{failure} Showing {display_title(workspace.instance)} instead." if failure else ""
    session.link_state.opened(workspace.to_query(), workspace.instance.key)


def _read_draft(workspace: Workspace, draft: dict[str, Any]) -> None:
    """Makes the editor's draft the open instance, or notes why it cannot be.

    app/editor/history.js sends the grids' contents as "draft", its number as "edits", the id of the `EditSession` that
    it is for, its own "lineage", and the "serverLineage" that it last had from a server, for use after a restart.
    """
    editing = workspace.editing
    if draft["editSession"] != editing.id or draft["edits"] <= editing.last_draft_number:
        return  # Streamlit may deliver a draft late, or twice
    editing.lineage = editing.lineage or draft["serverLineage"]
    try:
        text = json.dumps(draft["draft"])
        instance, start = compute("Reading the grid", jobs.read_draft, text, workspace.settings.start)
        workspace.apply_edit(instance, start, replaces_saved=draft["lineage"] == editing.lineage)
        editing.error = ""
        editing.lineage = draft["lineage"]
    except InstanceError as refusal:
        editing.error = str(refusal)
    except Stopped:
        editing.error = "You stopped the reading of this draft."
        start_again()
    editing.last_draft_number = draft["edits"]
