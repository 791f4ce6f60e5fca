"""The Build page: the open instance in its grids, the ways to start a new one, and the challenges."""

from zlib import crc32

import streamlit as st

from nols_ui.app.editor.drafts import blank_instance
from nols_ui.app.editor.grids import MAX_COLUMNS, MAX_ELEMENTS
from nols_ui.app.editor.map_editor import blank_map
from nols_ui.app.shell import controls
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.navigation import link_to
from nols_ui.app.shell.pictures import clicked_elements, show_instance
from nols_ui.app.shell.results_table import results_table
from nols_ui.app.shell.state import Workspace, current
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.common.algorithms import MAIN_VARIANTS
from nols_ui.common.formatting import base_count, floor_percent, num, set_name, title_of
from nols_ui.common.handles import handle_of
from nols_ui.grading.challenge_status import linked_challenge_status
from nols_ui.render.animation.interactive import toggled
from nols_ui.render.instances.picture import takes_clicks
from nols_ui.views.runs import optimum_of

from . import importing, sources
from .challenge_card import (
    choose_challenge,
    named_in_address,
    open_attempt,
    remember_attempt,
    resume_challenge,
    score_bar,
    verdict_card,
)
from .editor import editor
from .jobs import checks_passed, constrained, rule_in_words, try_set

VIEWS = {"edit": "Edit this one", "new": "Start a new one", "challenges": "Challenges"}
#: By name: a line on what it takes, and its controls.
SOURCES = {
    "Typed": ("Sets, a table or a graph", importing.from_paste),
    "File": ("A spreadsheet, data or an instance", importing.from_file),
    "Text": ("Prose to summarise", sources.from_text),
    "Random": ("From a seed", sources.from_generator),
}
TERMS = ["objective", "matroid", "base", "rank", "curvature", "blend", "plain sum", "oblivious", "polish"]
MAX_NAMES = 100


def too_large_to_edit(work: Workspace) -> None:
    instance = work.instance
    paragraph(
        bold(f"{title_of(instance)}. "),
        compute("Reading the constraint", rule_in_words, instance),
        f" The editor takes up to {MAX_ELEMENTS} elements and {MAX_COLUMNS} columns, so here only the constraint can "
        "change.",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        limit = sources.constraint("As it is", f"large-{instance.fingerprint}")
        if limit != (None, None):
            controls.action("Apply", lambda: work.keep(compute("Applying", constrained, instance, *limit), made=True))
    sources.contents(instance, 12)


def picture_to_try(work: Workspace) -> None:
    instance = work.instance
    with st.container():
        if error := work.opening.error:
            note(error, " Your draft is kept; below is the last valid instance.", tone="error")
        elif passed := compute("Checking", checks_passed, instance):
            note(passed, tone="good")
    name = str(crc32("\n".join(instance.elements).encode()))  # the same after a restart
    clicked = compute("Drawing", takes_clicks, instance)
    if clicked:
        members = toggled((), clicked_elements("tried", name, instance.n))
    else:
        members = controls.pick_set("Try a set", work, (), "tried")
    view, said = compute("Trying the set", try_set, instance, members, work.c)
    show_instance(instance, view, "tried", name if clicked else None, work.c)
    invitation = "Click elements in the picture to try a set."
    note(said if members or not clicked else invitation, tone="error" if view.circuit else "")


def results(work: Workspace) -> None:
    instance = work.instance
    with st.container(key="next-steps"):
        link_to("Step through", "Step through it →")
    key_figures(
        {
            "elements": f"{instance.n:,}",
            "rank": work.rank,
            "bases": compute("Counting the bases", base_count, instance),
            "curvature": num(work.curvature, 3),
        }
    )
    best = compute("Finding the optimum", optimum_of, instance)
    title = "A best choice: " if best.proven else "The best choice found: "
    paragraph(
        bold(title), f"{set_name(instance.names(best.members), MAX_NAMES) or 'nothing'}, with f = {num(best.value)}"
    )
    if not best.proven:
        paragraph(
            f"There are too many bases to try. An easier problem proves the upper bound {num(best.bound)} on the "
            f"optimum, so this choice has at least {floor_percent(best.ratio(best.value))} of it."
        )
    results_table(work, best, MAIN_VARIANTS, in_full=False)
    link_to("Ratios", "More algorithms, on Ratios →")


def edit(work: Workspace) -> None:
    paragraph("Change anything on the left, and the picture and the results follow.")
    left, right = st.columns([9, 10], gap="medium")
    with left:
        if not editor(work):
            too_large_to_edit(work)
    with right:
        picture_to_try(work)
        results(work)


def take_a_challenge(work: Workspace) -> None:
    if work.unchosen:
        work.request(open_attempt, work)
        return
    remember_attempt(work)
    choose_challenge(work)
    challenge, standing, best = compute("Scoring", linked_challenge_status, work.instance, *named_in_address())
    paragraph(bold(challenge.task))
    score_bar(challenge, standing, best)
    left, right = st.columns([3, 2], gap="medium")
    with left:
        if not editor(work):
            too_large_to_edit(work)
    with right:
        verdict_card(work, challenge, standing, best)


def start_a_new_one(work: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Make one by hand:")
        controls.action("Blank grid", lambda: sources.use(work, handle_of(blank_instance())))
        controls.action("Blank map", lambda: sources.use(work, handle_of(blank_map())))
    captions = [caption for caption, _ in SOURCES.values()]
    source = st.radio(
        "Or bring one", list(SOURCES), captions=captions, horizontal=True, key="source", persist_state="session"
    )
    with st.container(border=True):
        SOURCES[source][1](work)


def _switched(view: str) -> None:
    if view == "challenges":
        resume_challenge(current())


def show() -> None:
    usual = "challenges" if "challenge" in st.query_params else "edit"
    with page("Build", terms=TERMS, views=VIEWS, usual_view=usual, switched=_switched) as work:
        {"edit": edit, "new": start_a_new_one, "challenges": take_a_challenge}[work.view](work)
