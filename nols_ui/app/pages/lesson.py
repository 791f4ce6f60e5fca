"""Start, and the lesson a chapter at a time: to read, or as slides."""

from functools import lru_cache

import streamlit as st

from nols_ui.app.shell.components import show_reader, show_slides
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import in_address
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.text import bold, note
from nols_ui.common.markup import join
from nols_ui.course.lesson.chapters import START_CHAPTER, FigureReference, Lesson
from nols_ui.course.lesson.figures import RenderedFigure, render_figure
from nols_ui.course.lesson.gallery import gallery
from nols_ui.course.lesson.reader import chapter_html
from nols_ui.course.serving import served
from nols_ui.course.slides.build import slides_by_chapter
from nols_ui.render.animation.interactive import json_with_id


def _drawn(figure: FigureReference) -> RenderedFigure:
    """Each is a job of its own, so that an edit of the text draws nothing again."""
    return compute("Drawing", render_figure, figure)


@lru_cache(maxsize=32)
def _to_read(lesson: Lesson, slug: str) -> str:
    specs = {figure.name: _drawn(figure).spec for figure in lesson.chapter(slug).figures}
    html = chapter_html(lesson, slug, lambda: compute("Drawing", gallery))
    return json_with_id({"html": html, "specs": specs, "chapter": slug})


@lru_cache(maxsize=1)
def _to_present(lesson: Lesson) -> str:
    specs = {figure.name: _drawn(figure).spec for figure in lesson.figures}
    return json_with_id({"chapters": slides_by_chapter(lesson, lambda figure: _drawn(figure).steps), "specs": specs})


def _show(title: str, lesson: Lesson, slug: str, lacking: bool = False) -> None:
    with page(title, lesson.heading_of(slug), uses_instance=False):
        if mistake := served().mistake:
            note(bold("This is the course before its last edit, which has a mistake. "), join(mistake), tone="error")
            st.space("small")
        elif lacking:
            note("This course has no such chapter. Here is its first.", tone="doubt")
            st.space("small")
        if st.query_params.get("present") == "1":
            show_slides(_to_present(lesson))
        else:
            show_reader(_to_read(lesson, slug), title.lower())


def show_start() -> None:
    _show("Start", served().course.lesson, START_CHAPTER)


def show_chapter() -> None:
    lesson = served().course.lesson
    asked = in_address("chapter", [*lesson.chapters, *lesson.moved])
    _show("Lesson", lesson, lesson.moved.get(asked, asked), st.query_params.get("chapter", asked) != asked)
