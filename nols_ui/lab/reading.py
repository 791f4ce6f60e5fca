"""Start, and the lesson a chapter at a time: to read, or as slides."""

import streamlit as st

from nols_ui.lesson.chapters import CHAPTERS, START, heading_of
from nols_ui.lesson.reader import chapter_page, start_page
from nols_ui.shell.components import reader, slides
from nols_ui.shell.controls import in_address
from nols_ui.shell.door import compute
from nols_ui.shell.layout import page
from nols_ui.slides.course import course


def _presenting() -> bool:
    return st.query_params.get("present") == "1"


def show_start() -> None:
    with page("Start", START.title, uses_instance=False):
        if _presenting():
            slides(compute("Drawing the slides", course))
        else:
            reader(compute("Drawing", start_page), "start")


def show_chapter() -> None:
    slug = in_address("chapter", CHAPTERS)
    with page("Lesson", heading_of(slug), uses_instance=False):
        if _presenting():
            slides(compute("Drawing the slides", course))
        else:
            reader(compute("Drawing", chapter_page, slug), "lesson")
