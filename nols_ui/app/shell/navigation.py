"""The pages, and the ways from one to another."""

from __future__ import annotations

import streamlit as st

from nols_ui.common import links
from nols_ui.common.handles import Handle
from nols_ui.common.settings import Settings

from .address import fresh
from .state import current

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
#: A chapter's figures on the student's own instance. Their chapters lead to them, and the menu does not.
_FROM_CHAPTERS = {"Proof": "pages/Proof.py", "Sampling": "pages/Sampling.py"}
PAGES = {title: path for section in SECTIONS.values() for title, path in section.items()} | _FROM_CHAPTERS


def link_to(title: str, label: str, **view: str) -> None:
    """A link to another page that keeps the current work."""
    st.page_link(PAGES[title], label=label, query_params={**view, **current().carried()})


def link_to_example(title: str, label: str, slug: str, **query: str) -> None:
    address = {**query, "v": links.VERSION, "example": slug}
    st.page_link(PAGES[title], label=label, query_params=fresh(current(), address))


def open_in(title: str, instance: Handle, settings: Settings) -> None:
    """For a request: make this the open work, and go to another page with it."""
    current().keep(instance, settings)
    current().onward = title
