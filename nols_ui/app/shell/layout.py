"""`page`: the frame around every page. It brings the session up to date, and draws all but the page's own body."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

import streamlit as st

from nols_core import InstanceError
from nols_ui.common.parameters import ParameterTable
from nols_ui.course.lesson.chapters import Lesson
from nols_ui.course.serving import course_watcher
from nols_ui.render.styles import FIGURE_STYLES
from nols_ui.workers.page_lock import page_lock

from . import controls, sidebar, storage_sync, streamlit_internals, text
from .compute import ProgressPanel, Stopped
from .downloads import send_requested_download
from .mount import add_styles, mount
from .navigation import link_to
from .saved_instances import NeedsBrowserStorage
from .session import Session, current_session
from .update import update_session, write_address
from .widgets import offer_restart
from .workspace import Workspace

#: Styles that few pages need come with their component instead, since every rule slows the player's steps a little.
_STYLES = (
    *FIGURE_STYLES,
    "views/player/player.css",
    "app/editor/editor.css",
    "app/shell/app.css",
    "app/shell/streamlit_internals/dom.css",
)
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><circle cx="16" cy="16" r="13" fill="none" '
    'stroke="#e07b00" stroke-width="4"/><circle cx="16" cy="16" r="8" fill="#2b8ad6"/></svg>'
)
_SIDEBAR_WIDTH = 220


@contextmanager
def page(
    title: str,
    parameters: ParameterTable,
    *,
    heading: str | None = None,
    terms: Sequence[str] = (),
    uses_instance: bool | Callable[[], bool] = True,
    example: str = "island",
    chapter: str | Mapping[str, str] = "",
    on_view_change: Callable[[str], None] | None = None,
) -> Iterator[Workspace]:
    """Wraps a page's body, and gives it the workspace. An InstanceError in the body is shown as a message.

    Parameters
    ----------
    title : the page's name in `navigation.PAGES`.
    parameters : the page's own parameters. A `View` among them gets its switch beside the heading.
    heading : the heading, if it is not the title.
    terms : words of the glossary that the page's figures use, for the list at the bottom.
    uses_instance : whether the page shows the open instance. If not, the sidebar shows none as chosen.
    example : the slug of the instance that is shown until the student chooses one.
    chapter : the slug of the chapter that explains the page, or one for each view.
    on_view_change : an action that gets each view that the student clicks.
    """
    with page_lock.held():
        lesson = course_watcher().course.lesson
        st.set_page_config(f"{title} · {lesson.title}", _ICON, "wide", _SIDEBAR_WIDTH)
        add_styles(*_STYLES)
        session = current_session()
        progress = ProgressPanel()
        wanted_from_browser = _update(session, title, parameters, example)
        if session.next_page and session.next_page != title:
            _go_to_page(session.next_page)
        session.next_page = ""

        text.start_page()
        controls.start_page()
        shows_instance = uses_instance() if callable(uses_instance) else uses_instance
        with st.sidebar:
            sidebar.show_title(lesson.title)
            # The list of instances is drawn first, so that no browser has the new address with the old selection.
            sidebar.instance_box(session, shows_instance)
            write_address(session)
            sidebar.menu_and_sharing(session.workspace)
        storage_sync.mount_storage_sync(session.workspace.saved, wanted_from_browser)
        head = st.container(key="head")
        with head:
            with st.container(horizontal=True, vertical_alignment="center", key="page-heading"):
                st.title(text.escape_markdown(heading or title), anchor=False)
                if "view" in parameters:
                    controls.widget("view", on_view_change)
            _show_notices(session, shows_instance)
        send_requested_download()
        if wanted_from_browser:
            text.note("Looking for the instance in this browser…")
            st.stop()

        try:
            yield session.workspace
        except InstanceError as error:
            text.note(str(error), tone="error")
        except Stopped as stopped:
            with st.container(key="stopped"):
                offer_restart(stopped)

        progress.close()
        with head:
            for problem in controls.problems():
                text.note(problem, " The page uses its default instead.", tone="warning")
        _link_to_chapter(lesson, chapter if isinstance(chapter, str) else chapter[controls.value("view")])
        text.list_terms(terms, lesson)
        session.recovered_widgets = {}
        session.has_drawn_a_page = True
        if session.actions:  # the page itself has requested some
            st.rerun()


def _update(session: Session, title: str, parameters: ParameterTable, example: str) -> str | None:
    """Updates the session. Returns the fingerprint of an instance that the browser must send first, if any."""
    saved = session.workspace.saved
    if not session.has_drawn_a_page:
        session.recovered_widgets = streamlit_internals.values_of_undrawn_widgets()
        if storage_sync.KEY in session.recovered_widgets:
            storage_sync.read_storage_report(saved)
    try:
        update_session(session, title, parameters, example)
    except NeedsBrowserStorage as need:
        return need.fingerprint
    saved.fetched = {}
    return None


def _go_to_page(title: str) -> None:
    """Has the browser click a link. After st.switch_page, Back would show this page with the new instance."""
    with st.container(key="next-page"):
        link_to(title, f"Opening {title}…")
        mount("app/shell/follow_link_component.js", "follow-link", {"container": "next-page"})
    st.stop()


def _show_notices(session: Session, shows_instance: bool) -> None:
    if session.error:
        text.note(session.error, tone="error")
    elif session.workspace.editing.error and shows_instance and session.link_state.page != "Build":
        refused = "The Build page refused your draft, and keeps it for you to mend."
        text.note(refused, " This is the last valid instance.", tone="warning")


def _link_to_chapter(lesson: Lesson, slug: str) -> None:
    if slug in lesson.chapters:
        label = f"Chapter {lesson.chapter_number(slug)} explains this: {lesson.chapters[slug].title} →"
        link_to("Lesson", text.escape_markdown(label), chapter=slug)
