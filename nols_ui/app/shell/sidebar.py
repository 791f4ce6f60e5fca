"""The sidebar: the choice of instance, the menu of pages, and sharing."""

from __future__ import annotations

from collections import Counter

import streamlit as st

from nols_core import GALLERY
from nols_ui.common.formatting import display_title, num
from nols_ui.common.handles import example_handle
from nols_ui.common.markup import tag
from nols_ui.common.parameters import Choice
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.serving import course_watcher

from . import text
from .downloads import download
from .jobs import bare_picture, instance_file
from .navigation import SECTIONS, go_to, link_to
from .session import Session
from .sharing import link_box
from .widgets import button, draw_widget
from .workspace import Workspace


def show_title(title: str) -> None:
    st.html(tag("p", title, cls="nols brand"))


def instance_box(session: Session, shows_instance: bool) -> None:
    """The list of instances. On a page that does not show one, none is chosen, and a choice leads to the player."""
    workspace = session.workspace
    box = Choice(
        "instance", default=None, options=_instance_labels(workspace), label="Instance", placeholder="Open one…"
    )

    def open_here(key: str) -> None:
        if key != workspace.instance.key and key not in session.outdated_instances:
            workspace.open(workspace.find(key))

    def open_in_player(key: str) -> None:
        is_open = key == workspace.instance.key
        workspace.open(workspace.find(key), workspace.settings if is_open else None)
        go_to("Step through")

    if shows_instance:
        draw_widget(box, "instance", workspace.instance.key, open_here)
    else:
        draw_widget(box, "other instance", None, open_in_player)
    with st.container(key="save-status"):
        if shows_instance:
            _save_status(workspace)


def menu_and_sharing(workspace: Workspace) -> None:
    has_assignments = bool(course_watcher().course.assignments)
    with st.container(key="navigation"):
        for heading, pages in SECTIONS.items():
            st.html(tag("p", heading, cls="nols section"))
            for title in pages:
                if title != "Assignments" or has_assignments:
                    link_to(title, title)
    _share_or_save(workspace)


def _instance_labels(workspace: Workspace) -> dict[str, str]:
    """By key: the open instance if it is listed nowhere else, the student's own, and the gallery."""
    instance = workspace.instance
    labels = {}
    if not instance.slug and instance.key not in workspace.saved.entries:
        status = "Not kept"
        if instance.resized:
            _, radius = instance.resized
            status = f"Radius {num(radius)}"
        labels[instance.key] = f"{status}: {display_title(instance)}"
    for key, entry in workspace.saved.entries.items():
        labels[key] = f"Yours: {entry.name}"
    return _numbered_apart(labels) | {slug: display_title(example_handle(slug)) for slug in GALLERY}


def _numbered_apart(labels: dict[str, str]) -> dict[str, str]:
    """Adds (2), (3), … to repeated labels, since the box tells its options apart by their text."""
    distinct = {}
    taken = set()
    last_number = Counter[str]()
    for key, label in labels.items():
        candidate = label
        while candidate in taken:
            last_number[label] = max(last_number[label], 1) + 1
            candidate = f"{label} ({last_number[label]})"
        taken.add(candidate)
        distinct[key] = candidate
    return distinct


def _save_status(workspace: Workspace) -> None:
    instance = workspace.instance
    entry = workspace.saved.entries.get(instance.key)
    if entry:
        if entry.stored:
            text.paragraph("Saved in this browser only.", soft=True)
        else:
            text.note("This browser has no room to keep it. It may be gone once you close the tab.")
        button("Remove from Yours", lambda: workspace.saved.remove(instance.key), type="tertiary")
    elif not instance.slug and not instance.resized:
        text.paragraph("Unsaved until you keep it.", soft=True)
        about = "Saves it in this browser. It then stands under “Yours” in the box above."
        button("Keep in Yours", lambda: workspace.saved.add(instance, made=True), type="tertiary", help=about)


def _share_or_save(workspace: Workspace) -> None:
    instance = workspace.instance
    with st.popover("Share or save", width="stretch"):
        if "held" in workspace.to_query():
            text.note("This instance needs more than the 8 KB that a link can safely hold. Send the file instead.")
        else:
            link_box("share", "Link to this work", with_qr_code=True)
            text.paragraph(
                "The link holds the instance, the settings and this page's controls, as they are now.", soft=True
            )
        stem = file_stem(instance.name)
        with st.container(horizontal=True):
            download("Download the instance", f"{stem}.json", instance_file, instance)
            about = "The instance's picture with no answer on it, as for an exam."
            for kind in ("SVG", "PNG"):
                download(f"Bare picture ({kind})", f"{stem}.{kind.lower()}", bare_picture, instance, help=about)
