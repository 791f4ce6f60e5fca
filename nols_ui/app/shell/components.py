"""The large parts of a page that run in the browser: the player, interactive figures, chapters, slides and charts."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

# Loaded here, before any page runs: Plotly looks pandas up in sys.modules, and fails while another thread imports it.
import pandas  # noqa: F401
import streamlit as st
from plotly.graph_objects import Figure

from nols_ui.common.links import DEFAULT_EXAMPLE
from nols_ui.common.markup import join
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.reader import READER_STYLES
from nols_ui.course.slides.build import SLIDE_STYLES
from nols_ui.render.plotly_charts import chart_as_table

from . import controls
from .controls import LinkedSlider
from .mount import add_styles, mount, mount_with_events
from .session import current_session
from .sharing import qr_link

_MAX_STEP_DIGITS = 8


class SlideText(NamedTuple):
    """The words around a figure when it is presented."""

    heading: str
    prompt: str


def show_player(
    animation: str, key: str, on_slide: Callable[[str, int], None] | None = None, checkbox: str | None = None
) -> None:
    """The page's player, which keeps its step in the address.

    `on_slide` is an action that gets a slider's key and the stop at which it was let go. `checkbox` names the Boolean
    parameter for the checkbox in the animation, if it has one.
    """
    session = current_session()
    step = st.query_params.get("step", "")
    options: dict[str, Any] = {
        "main": True,
        "linked": True,
        "shareable": "held" not in st.query_params,
        "level": st.query_params.get("level"),
        "step": int(step) if step.isdecimal() and len(step) <= _MAX_STEP_DIGITS else 0,
    }
    # An address with a step but no instance means the default example, so a link to any other must name it.
    if session.link_state.nothing_chosen and session.workspace.instance.slug != DEFAULT_EXAMPLE:
        options["linkQuery"] = session.workspace.to_query()

    def on_event(event: dict[str, Any]) -> None:
        if on_slide and isinstance(event.get("stop"), int):
            on_slide(str(event.get("sliderKey")), event["stop"])
        elif checkbox and "checked" in event:
            controls.set_value(checkbox, bool(event["checked"]))

    checked = controls.value(checkbox) if checkbox else None
    data = {"animation": animation, "options": options, "qrLink": qr_link(), "checked": checked}
    mount_with_events("app/shell/player_component.js", key, data, on_event)


def show_figure(
    spec: str,
    key: str,
    *,
    slider: LinkedSlider | None = None,
    on_click: Callable[[str], None] | None = None,
    subject: str = "",
    slide: SlideText | None = None,
) -> None:
    """An interactive figure, from the JSON that one of nols_ui.views has made.

    Parameters
    ----------
    slider : keeps the figure's slider in the link.
    on_click : an action that gets the `data-report` of each node that is clicked.
    subject : names what the figure is about. While it stays, a redrawn figure keeps its clicks and its open folds.
    slide : gives the figure a Present button.
    """

    def on_event(event: dict[str, Any]) -> None:
        if slider and isinstance(event.get("stop"), int):
            slider.move_to(event["stop"])
        elif on_click and isinstance(event.get("clicked"), str):
            on_click(event["clicked"])

    data: dict[str, Any] = {"spec": spec, "name": file_stem(key), "subject": subject}
    if slider:
        data["slider"] = {"stop": slider.index}
    if not slide:
        mount_with_events("app/shell/figure_component.js", key, data, on_event)
        return
    data["slide"] = {"heading": str(join(slide.heading)), "prompt": str(join(slide.prompt)), **qr_link()}
    add_styles("course/slides/slides.css")
    mount_with_events("app/shell/presentable_figure_component.js", key, data, on_event)


def show_chapter_text(chapter_json: str, key: str) -> None:
    """A chapter to read, with its figures. Its links keep the workspace."""
    add_styles(*READER_STYLES)
    data = {"chapter": chapter_json, "workspaceQuery": current_session().link_state.carried_workspace}
    mount("app/shell/chapter_component.js", key, data)


def show_slides(course_json: str) -> None:
    """The slides of the whole course, opened where the address says."""
    add_styles(*SLIDE_STYLES)
    mount("app/shell/slides_component.js", "slides", {"course": course_json})


def show_chart(figure: Figure, title: str) -> None:
    """A Plotly chart, with its numbers as a table and its save buttons."""
    name = file_stem(title)
    with st.container(key=f"chart-{name}"):
        st.plotly_chart(figure, key=title, alt=title, config={"displayModeBar": False, "showTips": False})
        data = {"name": name, "description": str(chart_as_table(figure, title))}
        mount("app/shell/chart_component.js", f"tools {title}", data)
