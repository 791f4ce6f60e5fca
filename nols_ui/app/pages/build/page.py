"""The Build page: the editor for the open instance, the ways to start a new one, and the challenges."""

from zlib import crc32

import streamlit as st

from nols_core import generators
from nols_core.readers.summaries import MAX_SENTENCES
from nols_ui.app.editor.drafts import blank_instance
from nols_ui.app.editor.grids import MAX_COLUMNS, MAX_ELEMENTS
from nols_ui.app.editor.map_editor import blank_map
from nols_ui.app.shell import controls
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.navigation import link_to
from nols_ui.app.shell.pictures import clicked_elements, show_instance
from nols_ui.app.shell.results_table import results_table
from nols_ui.app.shell.session import current_session
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.app.shell.widgets import button
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.algorithms import MAIN_VARIANTS
from nols_ui.common.formatting import base_count, display_title, floor_percent, num, set_name
from nols_ui.common.handles import make_handle
from nols_ui.common.links import MAX_SEED
from nols_ui.common.parameters import Choice, ElementSet, Integer, Lifetime, Number, ParameterTable, Text, View
from nols_ui.grading.challenge_status import linked_challenge_status
from nols_ui.grading.challenges import CHALLENGES
from nols_ui.render.animation.interactive import toggled
from nols_ui.render.instances.picture import takes_clicks
from nols_ui.views.runs import compute_optimum

from . import challenge_card, importing, jobs, sources
from .editor import show_editor

VIEWS = {"edit": "Edit this one", "new": "Start a new one", "challenges": "Challenges"}
CHALLENGE_TITLES = {slug: f"{number}. {each.title}" for number, (slug, each) in enumerate(CHALLENGES.items(), 1)}
PARAMETERS = ParameterTable(
    View(default="edit", options=VIEWS, implied_by={"challenge": "challenges"}),
    # Edit this one
    ElementSet("set", default=(), label="Try a set"),
    # Start a new one
    Choice(
        "source",
        default="typed",
        options={"typed": "Typed", "file": "File", "text": "Text", "random": "Random"},
        captions=[
            "Sets, a table or a graph",
            "A spreadsheet, data or an instance",
            "Prose to summarise",
            "From a seed",
        ],
        label="Or bring one",
        style="radio",
    ),
    Integer("quota", default=1, low=1, high=MAX_SENTENCES, label="Sentences per section", width=190),
    Choice("kind", default="coverage", options=generators.GENERATORS, label="Kind", width=190),
    Integer("n", default=8, low=1, high=generators.MAX_ELEMENTS, label="Elements", width=110),
    Integer("groups", default=4, low=1, high=generators.MAX_ELEMENTS, label="Groups", width=110),
    Integer("points", default=10, low=1, high=generators.MAX_POINTS, label="Points", width=110),
    Number("density", default=0.25, low=0, high=1, number_format="%.2f", label="Share covered", width=130),
    Integer("instance_seed", default=0, low=0, high=MAX_SEED, label="Seed", width=110),
    # Challenges
    Choice(
        "challenge",
        default=next(iter(CHALLENGES)),
        options=CHALLENGE_TITLES,
        lifetime=Lifetime.VISIT,
        always_in_link=True,
        label="Challenge",
        hide_label=True,
        width=225,
    ),
    Text("goal", default="", lifetime=Lifetime.VISIT),  # a challenge that an assignment sets, as JSON
    Text("task", default="", lifetime=Lifetime.VISIT),  # the key under which the browser keeps its answer
)
TERMS = ["objective", "matroid", "base", "rank", "curvature", "blend", "plain sum", "oblivious", "polish"]
MAX_NAMES = 100
MAX_LISTED_ELEMENTS = 12


def show() -> None:
    with page("Build", PARAMETERS, terms=TERMS, on_view_change=_on_view_change) as workspace:
        view = controls.value("view")
        if view == "edit":
            edit(workspace)
        elif view == "new":
            start_a_new_one(workspace)
        else:
            take_a_challenge(workspace)


def _on_view_change(view: str) -> None:
    session = current_session()
    if view == "challenges" and session.link_state.page == "Build":
        challenge_card.resume_challenge(session.workspace)


def edit(workspace: Workspace) -> None:
    paragraph("Change anything on the left, and the picture and the results follow.")
    left, right = st.columns([9, 10], gap="medium")
    with left:
        _editor_or_constraint(workspace)
    with right:
        _picture_to_try(workspace)
        _results(workspace)


def start_a_new_one(workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text("Make one by hand:")
        button("Blank grid", lambda: sources.open_in_editor(workspace, make_handle(blank_instance())))
        button("Blank map", lambda: sources.open_in_editor(workspace, make_handle(blank_map())))
    show_source = {
        "typed": importing.from_paste,
        "file": importing.from_file,
        "text": sources.from_text,
        "random": sources.from_generator,
    }
    source = controls.widget("source")
    with st.container(border=True):
        show_source[source](workspace)


def take_a_challenge(workspace: Workspace) -> None:
    session = current_session()
    if session.link_state.nothing_chosen:  # the page's own example would be no attempt of the student's
        session.request(challenge_card.open_attempt, workspace)
        return
    challenge_card.remember_attempt(workspace)
    challenge_card.choose_challenge(workspace)
    challenge, status, best_known = compute(
        "Scoring", linked_challenge_status, workspace.instance, controls.value("challenge"), controls.value("goal")
    )
    paragraph(bold(challenge.task))
    challenge_card.show_score(challenge, status, best_known)
    left, right = st.columns([3, 2], gap="medium")
    with left:
        _editor_or_constraint(workspace)
    with right:
        challenge_card.show_verdict(workspace, challenge, status, best_known)


def _editor_or_constraint(workspace: Workspace) -> None:
    """Of an instance that is too large for the editor, only the constraint can be changed."""
    if show_editor(workspace):
        return
    instance = workspace.instance
    paragraph(
        bold(f"{display_title(instance)}. "),
        compute("Reading the constraint", jobs.rule_in_words, instance),
        f" The editor takes up to {MAX_ELEMENTS} elements and {MAX_COLUMNS} columns, so here only the constraint can "
        "change.",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        constraint = sources.choose_constraint("As it is", f"large-{instance.fingerprint}")

        def apply() -> None:
            changed = compute("Applying", jobs.with_constraint, instance, constraint.rank, constraint.groups)
            workspace.open_and_save(changed, made=True)

        if constraint != sources.Constraint():
            button("Apply", apply)
    sources.show_first_elements(instance, MAX_LISTED_ELEMENTS)


def _picture_to_try(workspace: Workspace) -> None:
    """The instance's picture, in which the student tries a set by clicking, or from a list if it is too large."""
    instance = workspace.instance
    with st.container():
        if workspace.editing.error:
            note(workspace.editing.error, " Your draft is kept; below is the last valid instance.", tone="error")
        elif passed := compute("Checking", jobs.checks_passed, instance):
            note(passed, tone="good")
    if compute("Drawing", takes_clicks, instance):
        # The clicks outlast an edit that keeps the elements, and a restart of the server.
        click_series = str(crc32("\n".join(instance.elements).encode()))
        members = toggled((), clicked_elements("tried", click_series, instance.n))
    else:
        click_series = None
        members = controls.widget("set")
    state, sentence = compute("Trying the set", jobs.try_set, instance, members, workspace.c)
    show_instance(instance, state, "tried", click_series, workspace.c)
    if click_series and not members:
        sentence = "Click elements in the picture to try a set."
    note(sentence, tone="error" if state.circuit else "")


def _results(workspace: Workspace) -> None:
    instance = workspace.instance
    with st.container(key="next-steps"):
        link_to("Step through", "Step through it →")
    key_figures(
        {
            "elements": f"{instance.n:,}",
            "rank": workspace.rank,
            "bases": compute("Counting the bases", base_count, instance),
            "curvature": num(workspace.curvature, 3),
        }
    )
    best = compute("Finding the optimum", compute_optimum, instance)
    title = "A best choice: " if best.proven else "The best choice found: "
    names = set_name(instance.names(best.members), MAX_NAMES) or "nothing"
    paragraph(bold(title), f"{names}, with f = {num(best.value)}")
    if not best.proven:
        paragraph(
            f"There are too many bases to try. An easier problem proves the upper bound {num(best.bound)} on the "
            f"optimum, so this choice has at least {floor_percent(best.ratio(best.value))} of it."
        )
    results_table(workspace, best, MAIN_VARIANTS, in_full=False)
    link_to("Ratios", "More algorithms, on Ratios →")
