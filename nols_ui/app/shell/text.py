"""Text on a page. It is written as escaped HTML and never as Markdown, so that users' names stay text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import streamlit as st

from nols_ui.common import markup
from nols_ui.common.formulas import block_formula
from nols_ui.common.markup import Markup, tag
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.chapters import Lesson
from nols_ui.course.lesson.glossary import GLOSSARY, mark_terms, with_related_terms

from .mount import mount

#: All ASCII punctuation but the comma, the full stop and the hyphen; and the full stop of a numbered list.
_MARKDOWN_SIGNS = re.compile(r"[!-+/:-@[-`{-~]|^\s*\d+\.")


def start_page() -> None:
    """Forgets the glossary terms and the formulas of the last run."""
    st.session_state["terms used"] = []
    st.session_state["formula count"] = 0


def escape_markdown(text: str) -> str:
    """For a title or a label, which Streamlit takes only as Markdown."""

    def with_backslash(sign: re.Match[str]) -> str:
        return sign[0][:-1] + "\\" + sign[0][-1]

    return _MARKDOWN_SIGNS.sub(with_backslash, text)


def bold(text: str) -> Markup:
    return tag("b", text)


def paragraph(*parts: object, soft: bool = False) -> None:
    """The first use of each glossary term on a page carries its meaning. A `soft` paragraph is small and grey."""
    _show(tag("p", _with_meanings(parts), cls="nols soft" if soft else "nols"))


def show_formula(latex: str) -> None:
    _show(tag("div", block_formula(latex), cls="nols"))


def note(*parts: object, tone: str = "") -> None:
    """A paragraph that stands out. `tone` is "error", "warning" or "good"."""
    _show(tag("div", _with_meanings(parts), cls=f"nols note {tone}", role="alert" if tone == "error" else "status"))


def key_figures(values: Mapping[str, object]) -> None:
    """A row of large numbers, each under its label."""
    boxes = [tag("div", tag("span", label, cls="soft"), tag("b", value)) for label, value in values.items()]
    st.html(tag("div", boxes, cls="nols key-figures"))


def table(caption: str, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """A table with a button that saves it as LaTeX."""
    html = tag("div", markup.table(caption, header, rows), cls="nols")
    tools = {"name": file_stem(caption), "description": "", "formats": ["tex"]}
    mount("app/shell/picture_component.js", f"table {caption}", {"html": str(html), "tools": tools})


def list_terms(further_terms: Iterable[str], lesson: Lesson) -> None:
    """The fold "Words on this page", with the terms that the page's text has used and these further ones."""
    terms = frozenset({*st.session_state.get("terms used", ()), *further_terms})
    if terms:
        with st.expander("Words on this page"):
            st.html(_definitions(terms, lesson))


def _show(html: Markup) -> None:
    """st.html would strip a formula's MathML, so text that has one goes through a component."""
    if "<math" not in html:
        st.html(html)
        return
    st.session_state["formula count"] += 1
    mount("app/shell/formula_text_component.js", f"typeset-{st.session_state['formula count']}", {"html": str(html)})


def _with_meanings(parts: Iterable[object]) -> list[object]:
    used = st.session_state.setdefault("terms used", [])
    return [part if isinstance(part, Markup) else mark_terms(str(part), used) for part in parts]


@lru_cache(maxsize=64)
def _definitions(terms: frozenset[str], lesson: Lesson) -> Markup:
    rows = []
    for term in with_related_terms(terms):
        slug, meaning = GLOSSARY[term]
        if slug in lesson.chapters:
            meaning += f" Chapter {lesson.chapter_number(slug)}."
        rows += [tag("dt", term), tag("dd", meaning)]
    return tag("dl", rows, cls="nols")
