"""The sidebar: the choice of instance, the pages, and sharing."""

from __future__ import annotations

from collections import Counter

import streamlit as st

from nols_core import GALLERY
from nols_ui.common.formatting import num, title_of
from nols_ui.common.handles import example_handle
from nols_ui.common.markup import tag
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.serving import served

from . import text
from .controls import action, bound
from .downloads import download
from .jobs import bare_picture, instance_file
from .navigation import SECTIONS, link_to
from .sharing import link_box
from .state import Workspace

_YOURS = "Saves it in this browser. It then stands under “Yours” in the box above."


def _names(work: Workspace) -> dict[str, str]:
    names = {key: f"Yours: {entry.name}" for key, entry in work.saved.entries.items()}
    if not work.instance.slug and work.instance.key not in names:
        state = f"Radius {num(work.instance.resized[1])}" if work.instance.resized else "Not kept"
        names = {work.instance.key: f"{state}: {title_of(work.instance)}"} | names
    taken = Counter[str]()
    for key, name in list(names.items()):  # the box tells options apart by their text
        while taken[names[key]]:
            taken[name] += 1
            names[key] = f"{name} ({taken[name]})"
        taken[names[key]] += 1
    return names | {slug: title_of(example_handle(slug)) for slug in GALLERY}


def brand(title: str) -> None:
    st.html(tag("p", title, cls="nols brand"))


def offer_instances(work: Workspace) -> None:
    """For a page that has its own examples: no instance shows as chosen, and a choice leads to the player."""
    names = _names(work)

    def chosen(choice: str | None) -> None:
        if choice in names:
            work.open(work.find(choice), work.settings if choice == work.instance.key else None)
            work.onward = "Step through"

    box = bound("other instance", None, chosen, names)
    st.selectbox("Instance", list(names), None, names.__getitem__, placeholder="Open one…", **box)
    st.container(key="keeping")


def choose_instance(work: Workspace) -> None:
    names, key = _names(work), work.instance.key

    def chosen(choice: str) -> None:
        if choice in names and choice not in work.behind and choice != work.instance.key:
            work.open(work.find(choice))

    st.selectbox("Instance", list(names), format_func=names.__getitem__, **bound("instance", key, chosen, names))
    with st.container(key="keeping"):
        if entry := work.saved.entries.get(key):
            if entry.stored:
                text.paragraph("Saved in this browser only.", soft=True)
            else:
                text.note("This browser has no room to keep it. It may be gone once you close the tab.")
            action("Remove from Yours", lambda: work.saved.remove(key), type="tertiary")
        elif not work.instance.slug and not work.instance.resized:
            instance = work.instance
            text.paragraph("Unsaved until you keep it.", soft=True)
            action("Keep in Yours", lambda: work.saved.keep(instance, made=True), type="tertiary", help=_YOURS)


def _share(work: Workspace) -> None:
    with st.popover("Share or save", width="stretch"):
        if "held" in work.address():
            text.note("This instance needs more than the 8 KB that a link can safely hold. Send the file instead.")
        else:
            link_box(work, "share", "Link to this work", scannable=True)
            text.paragraph("The link holds the instance and the settings as they are now.", soft=True)
        stem = file_stem(work.instance.name)
        with st.container(horizontal=True):
            download("Download the instance", f"{stem}.json", instance_file, work.instance)
            for kind in ("SVG", "PNG"):
                about = "The instance's picture with no answer on it, as for an exam."
                download(f"Bare picture ({kind})", f"{stem}.{kind.lower()}", bare_picture, work.instance, help=about)


def pages_and_sharing(work: Workspace) -> None:
    with st.container(key="navigation"):
        for heading, pages in SECTIONS.items():
            st.html(tag("p", heading, cls="nols section"))
            for title in pages:
                if title != "Assignments" or served().course.assignments:
                    link_to(title, title)
    _share(work)
