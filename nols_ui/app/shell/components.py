"""The browser-side parts, mounted as Streamlit components, and Plotly figures."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from nols_ui.common.links import DEFAULT_EXAMPLE
from nols_ui.common.markup import join
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.reader import READER_STYLES
from nols_ui.course.slides.build import SLIDE_STYLES
from nols_ui.render.plotly_charts import Figure, in_a_table

from . import internals
from .mounting import mount, reported
from .sharing import qr_link
from .state import current


def show_player(
    animation: str,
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
        if (work := current()).unchosen and work.instance.slug != DEFAULT_EXAMPLE:
            options["unwritten"] = work.address()  # without it, a step would be one of the usual example
        options["step"] = int(step) if step.isdecimal() and len(step) < 9 else 0
    data = {"animation": animation, "options": options, "room": qr_link(current()) if linked else None}
    mount("app/shell/player_component.js", key, data | dict(extra or {}), on_change)


def show_figure(
    spec: str,
    key: str,
    round_name: str = "",
    chosen: Callable[[str], None] | None = None,
    start: int | None = None,
    slide: tuple[str, str] | None = None,
) -> None:
    """A new spec keeps the student's clicks and slider while `round_name` stays. `chosen` gets each `data-report`.

    `start` replaces the spec's own first state. With a heading and a prompt for its `slide`, it can be presented.
    """

    def changed() -> None:
        if chosen and isinstance(choice := reported(key).get("choice"), str):
            chosen(choice)

    data: dict[str, Any] = {"spec": spec, "name": file_stem(key), "round": round_name, "start": start}
    if slide:
        data["slide"] = {"heading": str(join(slide[0])), "prompt": str(join(slide[1])), **qr_link(current())}
        internals.add_styles("course/slides/slides.css")
    mount("app/shell/presentable_component.js" if slide else "app/shell/figure_component.js", key, data, changed)


def show_reader(page: str, key: str) -> None:
    """A page from course/lesson/reader.py."""
    internals.add_styles(*READER_STYLES)
    mount("app/shell/reader_component.js", key, {"page": page, "work": current().carried()})


def show_slides(course: str) -> None:
    """The course from course/slides/build.py, opened where the address says."""
    internals.add_styles(*SLIDE_STYLES)
    mount("app/shell/slides_component.js", "slides", {"course": course})


def show_chart(figure: Figure, alt: str) -> None:
    name = file_stem(alt)
    with st.container(key=f"chart-{name}"):
        config = {"displayModeBar": False, "showTips": False}
        st.plotly_chart(internals.Unchecked(figure), key=alt, alt=alt, config=config)
        mount(
            "app/shell/chart_component.js", f"tools {alt}", {"name": name, "description": str(in_a_table(figure, alt))}
        )
