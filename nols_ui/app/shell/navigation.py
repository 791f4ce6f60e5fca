"""The list of pages, and the links between them."""

from __future__ import annotations

import streamlit as st

from nols_ui.common import links
from nols_ui.common.handles import Handle
from nols_ui.common.parameters import Query
from nols_ui.common.settings import Settings

from .session import current_session

#: The menu: under each heading, the pages' titles and their scripts.
SECTIONS = {
    "Learn": {"Start": "app.py", "Lesson": "pages/Lesson.py"},
    "Look closer": {
        "Step through": "pages/Step_through.py",
        "g versus f": "pages/g_versus_f.py",
        "Coefficients": "pages/Coefficients.py",
    },
    "Experiment": {"Ratios": "pages/Ratios.py", "Worst cases": "pages/Worst_cases.py"},
    "Your turn": {"Build": "pages/Build.py", "Practice": "pages/Practice.py", "Assignments": "pages/Assignments.py"},
}
#: These show a chapter's figures on the student's own instance. Their chapters lead to them, and the menu does not.
_NOT_IN_MENU = {"Proof": "pages/Proof.py", "Sampling": "pages/Sampling.py"}
PAGES = {title: path for section in SECTIONS.values() for title, path in section.items()} | _NOT_IN_MENU


def link_to(title: str, label: str, **parameters: str) -> None:
    """A link to a page. It keeps the workspace, and brings back the controls as that page last had them."""
    link_state = current_session().link_state
    _page_link(title, label, link_state.remembered_parameters(title) | parameters | link_state.carried_workspace)


def link_to_example(label: str, slug: str, **settings: str) -> None:
    """A link that opens an example of the gallery on this same page."""
    _page_link(current_session().link_state.page, label, {**settings, "v": links.VERSION, "example": slug})


def open_on_page(title: str, instance: Handle, settings: Settings) -> None:
    """Opens the instance, and goes to that page with it. Call it from an action."""
    current_session().workspace.open_and_save(instance, settings)
    go_to(title)


def go_to(title: str) -> None:
    """Goes to that page. Call it from an action."""
    current_session().next_page = title


def _page_link(title: str, label: str, query: Query) -> None:
    link_state = current_session().link_state
    if title == link_state.page:
        query = link_state.link_within_page(query)
    st.page_link(PAGES[title], label=label, query_params=query)
