"""Text on a page. It all goes through `markup`, never through Markdown, so names stay text."""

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
from nols_ui.course.lesson.glossary import GLOSSARY, explained, with_what_they_need

from .mounting import mount


def start_page() -> None:
    st.session_state.update(terms=[], typeset=0)


def _show(html: Markup) -> None:
    """st.html would strip a formula's MathML, so text that has one goes through a component."""
    if "<math" not in html:
        st.html(html)
        return
    st.session_state["typeset"] += 1
    mount("app/shell/typeset_component.js", f"typeset-{st.session_state['typeset']}", {"html": str(html)})


def _explained(parts: Iterable[object]) -> list[object]:
    seen = st.session_state.setdefault("terms", [])
    return [part if isinstance(part, Markup) else explained(str(part), seen) for part in parts]


def escape_markdown(text: str) -> str:
    """For a title or a label, which Streamlit takes only as Markdown."""
    return re.sub(r"[!-+/:-@[-`{-~]|^\s*\d+\.", lambda sign: f"{sign[0][:-1]}\\{sign[0][-1]}", text)


def bold(text: str) -> Markup:
    return tag("b", text)


def paragraph(*parts: object, soft: bool = False) -> None:
    """A paragraph. The first use of each term on a page carries its meaning."""
    _show(tag("p", _explained(parts), cls="nols soft" if soft else "nols"))


def show_formula(latex: str) -> None:
    _show(tag("div", block_formula(latex), cls="nols"))


def note(*parts: object, tone: str = "") -> None:
    """A paragraph that stands out; `tone` is "error", "doubt" or "good"."""
    _show(tag("div", _explained(parts), cls=f"nols note {tone}", role="alert" if tone == "error" else "status"))


def key_figures(values: Mapping[str, object]) -> None:
    st.html(
        tag("div", (tag("div", tag("span", k, cls="soft"), tag("b", v)) for k, v in values.items()), cls="nols facts")
    )


def table(caption: str, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    html = tag("div", markup.table(caption, header, rows), cls="nols")
    tools = {"name": file_stem(caption), "description": "", "formats": ["tex"]}
    mount("app/shell/picture_component.js", f"table {caption}", {"html": str(html), "tools": tools})


@lru_cache(maxsize=64)
def _definitions(terms: frozenset[str], lesson: Lesson) -> Markup:
    rows = []
    for term in with_what_they_need(terms):
        slug, meaning = GLOSSARY[term]
        place = f" Chapter {lesson.number_of(slug)}." if slug in lesson.chapters else ""
        rows += [tag("dt", term), tag("dd", meaning + place)]
    return tag("dl", rows, cls="nols")


def list_terms(also: Iterable[str], lesson: Lesson) -> None:
    if terms := frozenset({*st.session_state.get("terms", ()), *also}):
        with st.expander("Words on this page"):
            st.html(_definitions(terms, lesson))
