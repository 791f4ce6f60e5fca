"""The layout of every page: it brings the open work up to date, and then draws all but the page's own body."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

import streamlit as st

from nols_core import InstanceError
from nols_ui.common.formatting import title_of
from nols_ui.course.serving import served
from nols_ui.render.styles import FIGURE_STYLES
from nols_ui.workers.page_lock import page_lock

from . import internals, sidebar, text
from .address import publish, synchronise
from .compute import Progress, Stopped, session_id
from .controls import in_address, offer_restart, view_switch
from .downloads import deliver
from .mounting import mount, reported
from .navigation import link_to
from .state import AskTheBrowser, Workspace, current

#: Styles that few pages need come with their component instead, so that the player's steps need not match them.
_STYLES = (
    *FIGURE_STYLES,
    "views/player/player.css",
    "app/editor/editor.css",
    "app/shell/app.css",
    "app/shell/internals/dom.css",
)
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><circle cx="16" cy="16" r="13" fill="none" '
    'stroke="#e07b00" stroke-width="4"/><circle cx="16" cy="16" r="8" fill="#2b8ad6"/></svg>'
)


def _hear_keeper(work: Workspace) -> None:
    if not (state := reported("storage-sync")):
        return
    work.saved.hear(state["applied"] if state["session"] == session_id() else 0, state["entries"])
    if supply := state.get("supply"):
        work.supplied = supply["id"], supply["data"]


def _bring_up_to_date(work: Workspace, title: str, example: str) -> str | None:
    """Returns the fingerprint of an instance that the browser must supply first, if there is one."""
    if work.inherited is not None:
        work.inherited = internals.unknown_widgets()
        if "storage-sync" in work.inherited:
            _hear_keeper(work)
    try:
        synchronise(work, title, example)
    except AskTheBrowser as asked:
        return str(asked)
    work.supplied = "", None
    return None


def _go_on(work: Workspace) -> None:
    """st.switch_page would leave two entries in the history, and Back would show this page with the new instance."""
    with st.container(key="onward"):
        link_to(work.onward, f"Opening {work.onward}…")
        mount("app/shell/follow.js", "follow", {"container": "onward"})
    st.stop()


@contextmanager
def page(
    title: str,
    heading: str | None = None,
    terms: Sequence[str] = (),
    views: Mapping[str, str] | None = None,
    uses_instance: bool | Callable[[str], bool] = True,
    example: str = "island",
    merged: Mapping[str, str] | None = None,
    usual_view: str = "",
    chapter: str | Mapping[str, str] = "",
    switched: Callable[[str], None] | None = None,
) -> Iterator[Workspace]:
    """Wraps a page's body. `terms` are words that its figures use, for the list at the bottom.

    `views` are the parts of the page, with their labels; `work.view` is the one to show. It may decide whether the
    page `uses_instance`: if not, the sidebar shows none as chosen. `example` is shown until the student chooses.
    `merged` gives the view for each released address that now leads to a part of one. `usual_view` is for an address
    that names none, if it is not the first. `chapter` is the one that explains the page, or each of its views.
    `switched` hears of each view that the student clicks.
    """
    merged = merged or {}
    with page_lock.taken():
        lesson = served().course.lesson
        st.set_page_config(f"{title} · {lesson.title}", _ICON, "wide", 220)
        internals.add_styles(*_STYLES)
        work, progress = current(), Progress()
        need = _bring_up_to_date(work, title, example)
        if work.onward and title == work.page != work.onward:
            _go_on(work)
        work.onward = ""
        text.start_page()
        asked, offered = work.choices.get("view", ""), [*filter(None, [usual_view]), *(views or ()), *merged]
        work.view = asked if asked in (views or ()) else in_address("view", offered)
        work.view = merged.get(work.view, work.view)
        shows_instance = uses_instance(work.view) if callable(uses_instance) else uses_instance
        # The box goes first: a browser that has the new address then has the new choice too.
        with st.sidebar:
            sidebar.brand(lesson.title)
            if shows_instance:
                sidebar.choose_instance(work)
            else:
                sidebar.offer_instances(work)
            publish(work, title)
            sidebar.pages_and_sharing(work)
        keeping = work.saved.for_browser() | {"session": session_id(), "need": need}
        mount("app/shell/storage_sync.js", "storage-sync", keeping, lambda: _hear_keeper(work))
        with st.container(key="head"):
            with st.container(horizontal=True, vertical_alignment="center", key="masthead"):
                st.title(text.escape_markdown(heading or title), anchor=False)
                if views:
                    view_switch("view", views, work.view, switched)
            if work.error:
                text.note(work.error, f" Showing {title_of(work.instance)} instead.", tone="error")
            elif work.opening.error and shows_instance and title != "Build":
                refused = "The Build page refused your draft, and keeps it for you to mend."
                text.note(refused, " This is the last valid instance.", tone="doubt")
        deliver()
        if need:
            text.note("Looking for the instance in this browser…")
            st.stop()
        try:
            yield work
        except InstanceError as error:
            text.note(str(error), tone="error")
        except Stopped as stopped:
            with st.container(key="stopped"):
                offer_restart(stopped)
        progress.close()
        slug = chapter if isinstance(chapter, str) else chapter.get(work.view, "")
        if slug in lesson.chapters:
            label = f"Chapter {lesson.number_of(slug)} explains this: {lesson.chapters[slug].title} →"
            link_to("Lesson", text.escape_markdown(label), chapter=slug)
        text.list_terms(terms, lesson)
        work.inherited = None
        if work.requests:
            st.rerun()
