"""The Start page and the Lesson page: one chapter to read, or the whole course as slides."""

from functools import lru_cache

import streamlit as st

from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_chapter_text, show_slides
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.text import bold, note
from nols_ui.common.markup import join
from nols_ui.common.parameters import Boolean, Lifetime, ParameterTable, Text
from nols_ui.course.lesson.chapters import START_CHAPTER, FigureReference, Lesson
from nols_ui.course.lesson.figures import RenderedFigure, render_figure
from nols_ui.course.lesson.gallery import gallery
from nols_ui.course.lesson.reader import chapter_html
from nols_ui.course.serving import course_watcher
from nols_ui.course.slides.build import slides_by_chapter
from nols_ui.render.animation.interactive import json_with_id

#: These have no widgets. The chapters' links and the slides set them in the browser.
PARAMETERS = ParameterTable(
    Text("chapter", default="", lifetime=Lifetime.VISIT),
    Boolean("present", default=False, lifetime=Lifetime.VISIT),
    Text("slide", default="", lifetime=Lifetime.VISIT),
)


def show_start() -> None:
    _show("Start", course_watcher().course.lesson, START_CHAPTER)


def show_chapter() -> None:
    lesson = course_watcher().course.lesson
    first = next(iter(lesson.chapters))
    asked = st.query_params.get("chapter", first)  # the heading needs it before `page` has read the link
    slug = lesson.moved.get(asked, asked)
    if slug in lesson.chapters:
        _show("Lesson", lesson, slug)
    else:
        _show("Lesson", lesson, first, is_fallback=True)


def _show(title: str, lesson: Lesson, slug: str, is_fallback: bool = False) -> None:
    with page(title, PARAMETERS, heading=lesson.chapter_heading(slug), uses_instance=False):
        if mistake := course_watcher().error:
            note(bold("This is the course before its last edit, which has a mistake. "), join(mistake), tone="error")
            st.space("small")
        elif is_fallback:
            note("This course has no such chapter. Here is its first.", tone="warning")
            st.space("small")
        if controls.value("present"):
            show_slides(_slides_json(lesson))
        else:
            show_chapter_text(_chapter_json(lesson, slug), title.lower())


def _render(figure: FigureReference) -> RenderedFigure:
    """Each figure is a job of its own, so that an edit of a chapter's text draws none of them again."""
    return compute("Drawing", render_figure, figure)


@lru_cache(maxsize=32)
def _chapter_json(lesson: Lesson, slug: str) -> str:
    specs = {figure.name: _render(figure).spec for figure in lesson.chapter(slug).figures}
    html = chapter_html(lesson, slug, lambda: compute("Drawing", gallery))
    return json_with_id({"html": html, "specs": specs, "chapter": slug})


@lru_cache(maxsize=1)
def _slides_json(lesson: Lesson) -> str:
    specs = {figure.name: _render(figure).spec for figure in lesson.figures}
    return json_with_id({"chapters": slides_by_chapter(lesson, lambda figure: _render(figure).steps), "specs": specs})
