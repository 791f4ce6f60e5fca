"""The browser-side parts, mounted as Streamlit components, and Plotly figures."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from nols_ui.basics.links import USUAL_EXAMPLE
from nols_ui.basics.markup import asset
from nols_ui.drawing.plotly_json import Figure

from . import internals
from .mounting import mount, reported
from .sharing import code_for
from .state import current


def player(
    movie: str,
    key: str,
    linked: bool = False,
    extra: Mapping[str, Any] | None = None,
    on_change: Callable[[], None] | None = None,
    **options: Any,
) -> None:
    """A `linked` player is its page's main one, and keeps its step in the address."""
    if linked:
        step = st.query_params.get("step", "")
        options |= {
            "main": True,
            "linked": True,
            "shareable": "held" not in st.query_params,
            "level": st.query_params.get("level"),
        }
        if (work := current()).unchosen and work.instance.slug != USUAL_EXAMPLE:
            options["unwritten"] = work.address()  # without it, a step would be one of the usual example
        options["step"] = int(step) if step.isdecimal() and len(step) < 9 else 0
    data = {"movie": movie, "options": options, "code": code_for(current(), key) if linked else None}
    mount("shell/player_component.js", key, data | dict(extra or {}), on_change)


def live_figure(
    deck: str, key: str, round_name: str = "", chosen: Callable[[str], None] | None = None, start: int | None = None
) -> None:
    """A new deck keeps the student's clicks and slider while `round_name` stays. `chosen` gets each `data-report`.

    `start` replaces the deck's own first state.
    """

    def changed() -> None:
        if chosen and isinstance(choice := reported(key).get("choice"), str):
            chosen(choice)

    mount("shell/figure_component.js", key, {"deck": deck, "round": round_name, "start": start}, changed)


def reader(page: str, key: str) -> None:
    """A page from lesson/reader.py. Its styles come with it, so that the player's steps need not match them."""
    st.html(f"<style>{asset('lesson/reader.css')}</style>")
    mount("shell/reader_component.js", key, {"page": page, "work": current().carried()})


def chart(figure: Figure, alt: str) -> None:
    st.plotly_chart(internals.Unchecked(figure), key=alt, alt=alt, config={"displayModeBar": False, "showTips": False})
