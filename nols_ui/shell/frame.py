"""The frame around every page: styles, navigation, the choice of instance, and sharing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from urllib.parse import urlencode

import streamlit as st

from nols_core import GALLERY, Instance, InstanceError, example, to_json

from .. import links
from ..downloads import file_stem
from ..markup import asset, tag
from ..settings import Settings
from ..words import title_of
from . import text
from .components import mount
from .controls import bound, in_address, view_switch
from .jobs import note_visit
from .state import Work, current, synchronise
from .warmup import warm_up

SECTIONS = {
    "Learn": {"Start": "app.py", "Lesson": "pages/Lesson.py", "Step through": "pages/Step_through.py"},
    "Understand": {
        "g versus f": "pages/g_versus_f.py",
        "Coefficients": "pages/Coefficients.py",
        "Proof": "pages/Proof.py",
        "Sampling": "pages/Sampling.py",
    },
    "Experiment": {"Ratios": "pages/Ratios.py", "Worst cases": "pages/Worst_cases.py"},
    "Your turn": {"Build": "pages/Build.py", "Practice": "pages/Practice.py"},
}
PAGES = {title: path for section in SECTIONS.values() for title, path in section.items()}
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><circle cx="16" cy="16" r="13" fill="none" '
    'stroke="#e07b00" stroke-width="4"/><circle cx="16" cy="16" r="8" fill="#2b8ad6"/></svg>'
)


def link_to(title: str, label: str, **view: str) -> None:
    """A link to another page that keeps the current work."""
    st.page_link(PAGES[title], label=label, query_params={**view, **current().address()})


def link_to_example(title: str, label: str, slug: str, **query: str) -> None:
    st.page_link(PAGES[title], label=label, query_params={**query, "v": links.VERSION, "example": slug})


def open_in(title: str, instance: Instance, settings: Settings) -> None:
    """For a callback: make this the current work, and go to another page with it."""
    current().open(instance, settings)
    st.session_state["go to"] = title


def _choose_instance(work: Work) -> None:
    options = {each.fingerprint: each for each in work.own} | {slug: example(slug) for slug in GALLERY}
    names = {key: ("" if key in GALLERY else "Yours: ") + title_of(instance) for key, instance in options.items()}
    for key, name in list(names.items()):  # the box tells options apart by their text
        if (copies := list(names.values()).count(name)) > 1:
            names[key] = f"{name} ({copies})"
    chosen = links.slug_of(work.instance) or work.instance.fingerprint
    shown = bound("instance", chosen, lambda key: work.open(options[key]))
    st.selectbox("Instance", list(options), format_func=names.__getitem__, **shown)


def _share(work: Work) -> None:
    instance = work.instance
    with st.popover("Share or save", width="stretch"):
        if "held" in work.address():
            text.note("This instance needs more than the 8 KB that a link can safely hold. Send the file instead.")
        else:
            view = {
                key: value
                for key, value in st.query_params.items()
                if key not in (*work.address(), *work.shown, "step")
            }
            st.code(f"{st.context.url or ''}?{urlencode(view | work.address())}", language=None)
            text.say("The link holds the instance and the settings. The player's Copy link adds the step.", soft=True)
        name = f"{file_stem(instance.name)}.json"
        st.download_button(
            "Download the instance", lambda: to_json(instance), name, "application/json", on_click="ignore"
        )


def _sidebar(work: Work) -> None:
    st.html(tag("p", "NOLS Lab", cls="nols brand"))
    _choose_instance(work)
    with st.container(key="navigation"):
        for heading, pages in SECTIONS.items():
            st.html(tag("p", heading, cls="nols section"))
            for title in pages:
                link_to(title, title)
    _share(work)


@contextmanager
def page(
    title: str,
    heading: str | None = None,
    terms: Sequence[str] = (),
    views: Mapping[str, str] | None = None,
    view_key: str = "view",
) -> Iterator[Work]:
    """Wraps a page's body. `terms` are words that its figures use, for the list at the bottom.

    `views` are the parts of the page, with their labels; `work.view` is then the one to show.
    """
    note_visit()
    if target := st.session_state.pop("go to", None):
        # st.switch_page would leave two entries in the history, and Back would show this page with the new instance.
        with st.container(key="onward"):
            link_to(target, f"Opening {target}…")
            mount("follow", ["follow.js"], "follow", {})
        st.stop()
    st.set_page_config(f"{title} · NOLS Lab", _ICON, "wide", 220)
    st.html(f"<style>{asset('base.css', 'picture.css', 'player.css', 'editor.css', 'app.css')}</style>")
    work = synchronise(title)
    with st.sidebar:
        _sidebar(work)
    text.start_page()
    with st.container():
        with st.container(horizontal=True, vertical_alignment="center", key="masthead"):
            st.title(heading or title, anchor=False)
            if views:
                view_switch(view_key, views)
        work.view = in_address(view_key, views or ())
        if work.link_error:
            text.note(work.link_error, f" Showing {title_of(work.instance)} instead.", tone="error")
    try:
        yield work
    except InstanceError as error:
        text.note(str(error), tone="error")
    text.list_terms(terms)
    warm_up()
