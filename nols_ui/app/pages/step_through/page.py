"""The Step through page: the task, the player or free play, and the settings."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from nols_ui.app.shell import controls
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import bold, paragraph, table
from nols_ui.common.algorithms import ALGORITHM_STYLES
from nols_ui.common.formatting import guarantee_sentence, num, set_name, title_of
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.tasks import NOTICE_TITLE, notice_of, task_of
from nols_ui.views.player.offline import offline_player
from nols_ui.views.player.run_animation import BEST_FEW, lists_every_swap
from nols_ui.views.player.trace_table import trace_file
from nols_ui.views.runs import optimum_of, run_of

from .free_play import free_play
from .replay import player_with_sliders, send_stops

VIEWS = {"run": "One run", "pair": "Side by side", "play": "Free play"}
TERMS = ["instance", "base", "potential", "threshold", "tolerance", "circuit", "local optimum", "guarantee"]
TERMS += ["curvature", "c given", "blend", "plain sum"]


def inner_runs(work: Workspace) -> None:
    whole = compute("Running the algorithm", run_of, work.instance, replace(work.settings, run=None, polish=False))
    if not whole.runs:
        return
    st.subheader("Inner runs", anchor=False)
    each = ALGORITHM_STYLES[work.settings.algorithm].once_per
    paragraph(
        f"The search runs once per {each}, and the best f wins: {num(whole.f)}. {guarantee_sentence(whole.guarantee)}"
    )
    names = [
        f"c = {num(run.c)}" if run.pinned is None else f"{work.instance.elements[run.pinned]} fixed"
        for run in whole.runs
    ]
    shown = whole.best_run if work.settings.run is None else work.settings.run
    choice = controls.bound("run", shown, lambda index: work.set(run=index), dict(enumerate(names)))
    st.selectbox("Show in the player", range(len(names)), format_func=names.__getitem__, width=280, **choice)
    outcomes = {whole.best_run: "returned"} | {i: "Error" for i, run in enumerate(whole.runs) if run.error}
    rows = (
        (name, set_name(work.instance.names(run.members), 6), num(run.f), run.swaps, outcomes.get(i, ""))
        for i, (name, run) in enumerate(zip(names, whole.runs, strict=True))
    )
    table("Inner runs", ["Run", "Solution", "f", "Swaps", "Outcome"], rows)


def replay(work: Workspace, picture: DeltaGenerator, description: str) -> None:
    instance, settings, stem = work.instance, work.settings, file_stem(work.instance.name)
    best = compute("Finding the optimum", optimum_of, instance)
    runs = ("pair", *settings.rivals()) if work.view == "pair" else ("full", settings)
    with picture:
        shown = player_with_sliders(work, best, *runs)
    if more := notice_of(instance, description, settings):
        with st.expander(NOTICE_TITLE):
            paragraph(more)
    if not all(lists_every_swap(instance.n, work.rank, run) for run in runs[1:]):
        paragraph(BEST_FEW, soft=True)
    with st.container(horizontal=True):
        download("Offline player (HTML)", f"{stem}.html", offline_player, instance, best, *runs)
        download("Trace (CSV)", f"{stem}-trace.csv", trace_file, instance, best, settings)
    if settings.repeats:
        inner_runs(work)
    send_stops(work, shown, *runs)


def show() -> None:
    with page("Step through", terms=TERMS, views=VIEWS) as work:
        task, description = compute("Reading the instance", task_of, work.instance)
        with st.container(horizontal=True, vertical_alignment="center", key="task"):
            paragraph(bold(f"{title_of(work.instance)}. "), task)
            controls.algorithm(work, label_visibility="collapsed", width=230)
        # The picture comes first, but the settings are drawn before it: they may be what its error asks to change.
        picture = st.container()
        shown = work.settings.rivals() if work.view == "pair" else (work.settings,)
        controls.row(work, controls.given_c, controls.epsilon, controls.start, controls.own_options, runs=shown)
        if work.view == "play":
            with picture:
                free_play(work.instance, work.settings, "free-play")
        else:
            replay(work, picture, description)
