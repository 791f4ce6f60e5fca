"""Make, import and share an instance."""

import streamlit as st

from nols_core import to_dict
from nols_core.formats.files import Reading
from nols_ui.computed import all_results, is_small, optimum_of, picture_of
from nols_ui.editor.drafts import blank_instance
from nols_ui.editor.sheets import MOST_COLUMNS, MOST_ELEMENTS
from nols_ui.free_play import toggled, try_set
from nols_ui.shell import controls, sources
from nols_ui.shell.components import board, clicks
from nols_ui.shell.editor_view import draft_error, draft_of, editor, start_from
from nols_ui.shell.frame import link_to, page
from nols_ui.shell.jobs import compute
from nols_ui.shell.state import Work
from nols_ui.shell.text import bold, facts, note, say, table
from nols_ui.words import ALGORITHM_NAMES, base_count, num, percent, title_of

SOURCES = {"Gallery": sources.from_gallery, "Generator": sources.from_generator, "File": sources.from_file}


def too_large_to_edit(work: Work) -> None:
    instance = work.instance
    say(
        bold(f"{title_of(instance)}. "),
        f"The grids take up to {MOST_ELEMENTS} elements and {MOST_COLUMNS} columns, so here only the "
        "constraint can change.",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        rank, groups = sources.constraint(None, "large")
        if st.button("Apply"):
            start_from(work, Reading(to_dict(instance), "json", ()).instance(rank, groups))
            st.rerun()
    sources.contents(instance, 12)


def live_panel(work: Work) -> None:
    instance = work.instance
    with st.container():
        if error := draft_error(work):
            note(error, " Your draft is kept; below is the last valid instance.", tone="error")
    facts(
        {
            "elements": f"{instance.n:,}",
            "rank": instance.rank,
            "bases": base_count(instance),
            "curvature": num(instance.objective.curvature, 3),
        }
    )
    with st.container(key="next-steps"):
        link_to("Step through", "Step through it →")
    name = str(hash(instance.elements))
    drawn = picture_of(instance, 260).complete
    members = (
        toggled((), clicks("tried", name, instance.n)) if drawn else controls.pick_set("Try a set", work, (), "tried")
    )
    view, said = try_set(instance, members, work.c)
    note(
        said if members or not drawn else "Click elements in the picture to try a set.",
        tone="error" if view.circuit else "",
    )
    board(instance, view, "tried", name if drawn else None, 260, legend=False)
    best = compute("Finding the optimum", optimum_of, instance)
    entries = compute("Running the algorithms", all_results, instance, work.settings, is_small(instance))
    rows = [
        (ALGORITHM_NAMES[e.algorithm], num(e.result.f), percent(best.ratio(e.result.f))) for e in entries if e.result
    ]
    rows.append(("Optimum" if best.proven else "Bound on the optimum", num(best.bound), "100%"))
    table("What each algorithm gets", ["Algorithm", "f", "Share"], rows)


with page("Build", terms=["objective", "matroid", "base", "rank", "curvature", "blend"]) as work:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Edit this instance, or start from:")
        st.button("Blank", on_click=lambda: start_from(work, blank_instance()))
        source = st.segmented_control("Start from", list(SOURCES), key="source", label_visibility="collapsed")
    with st.container(border=bool(source)):
        if source:
            SOURCES[source](work)
    left, right = st.columns([11, 9], gap="medium")
    with left:
        if draft_of(work.instance):
            editor(work)
        else:
            too_large_to_edit(work)
    with right:
        live_panel(work)
