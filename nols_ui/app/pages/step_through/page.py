"""The Step through page: one run in the player, two side by side, or free play."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from nols_ui.app.shell import controls, settings_controls
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.text import bold, paragraph, table
from nols_ui.app.shell.widgets import draw_widget
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.algorithms import ALGORITHM_STYLES
from nols_ui.common.formatting import display_title, guarantee_sentence, num, set_name
from nols_ui.common.parameters import Choice, Element, ParameterTable, View
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import file_stem
from nols_ui.course.lesson.tasks import NOTICE_TITLE, notice_text, task_and_description
from nols_ui.views.player.offline import offline_player
from nols_ui.views.player.run_animation import TOO_MANY_SWAPS_NOTICE, lists_every_swap
from nols_ui.views.player.trace_table import trace_file
from nols_ui.views.runs import compute_optimum, summarise_run

from .free_play import show_free_play
from .player import send_slider_stops, show_player_with_sliders

PARAMETERS = ParameterTable(
    View(default="run", options={"run": "One run", "pair": "Side by side", "play": "Free play"}),
    # The next swap in free play, on an instance that is too large to click on.
    Element("out", default=None, label="Goes out"),
    Element("in", default=None, label="Comes in"),
)
TERMS = ["instance", "base", "potential", "threshold", "tolerance", "circuit", "local optimum", "guarantee"]
TERMS += ["curvature", "c given", "blend", "plain sum"]
MAX_NAMES_IN_A_ROW = 6


def show() -> None:
    with page("Step through", PARAMETERS, terms=TERMS) as workspace:
        view = controls.value("view")
        task, description = compute("Reading the instance", task_and_description, workspace.instance)
        with st.container(horizontal=True, vertical_alignment="center", key="task"):
            paragraph(bold(f"{display_title(workspace.instance)}. "), task)
            settings_controls.algorithm(workspace, hide_label=True, width=230)
        # The picture stands first, but the settings are drawn before it: they may be what its error asks to change.
        picture_area = st.container()
        runs = workspace.settings.side_by_side() if view == "pair" else (workspace.settings,)
        settings_controls.row(
            workspace,
            settings_controls.given_c,
            settings_controls.epsilon,
            settings_controls.start,
            settings_controls.algorithm_options,
            runs=runs,
        )
        if view == "play":
            with picture_area:
                show_free_play(workspace)
        else:
            _show_runs(workspace, runs, picture_area, description)


def _show_runs(
    workspace: Workspace, runs: tuple[Settings, ...], picture_area: DeltaGenerator, description: str
) -> None:
    instance = workspace.instance
    settings = workspace.settings
    layout = "pair" if len(runs) == 2 else "full"
    best = compute("Finding the optimum", compute_optimum, instance)
    with picture_area:
        player = show_player_with_sliders(workspace, best, layout, runs)
    if notice := notice_text(instance, description, settings):
        with st.expander(NOTICE_TITLE):
            paragraph(notice)
    if not all(lists_every_swap(instance.n, workspace.rank, run) for run in runs):
        paragraph(TOO_MANY_SWAPS_NOTICE, soft=True)
    stem = file_stem(instance.name)
    with st.container(horizontal=True):
        download("Offline player (HTML)", f"{stem}.html", offline_player, instance, best, layout, *runs)
        download("Trace (CSV)", f"{stem}-trace.csv", trace_file, instance, best, settings)
    if settings.repeats:
        _show_inner_runs(workspace)
    send_slider_stops(workspace, player, layout, runs)


def _show_inner_runs(workspace: Workspace) -> None:
    """For an algorithm that repeats its search: the table of those runs, and the choice of one for the player."""
    instance = workspace.instance
    settings = workspace.settings
    whole = compute("Running the algorithm", summarise_run, instance, replace(settings, run=None, polish=False))
    if not whole.runs:
        return
    st.subheader("Inner runs", anchor=False)
    paragraph(
        f"The search runs once per {ALGORITHM_STYLES[settings.algorithm].once_per}, and the best f wins: "
        f"{num(whole.f)}. {guarantee_sentence(whole.guarantee)}"
    )
    names = {}
    rows = []
    for number, run in enumerate(whole.runs):
        name = f"c = {num(run.c)}" if run.pinned is None else f"{instance.elements[run.pinned]} fixed"
        outcome = "returned" if number == whole.best_run else ""
        if run.error:
            outcome = "Error"
        names[str(number)] = name
        rows.append((name, set_name(instance.names(run.members), MAX_NAMES_IN_A_ROW), num(run.f), run.swaps, outcome))

    # The choice is the setting `run`, which all pages share.
    box = Choice("run", default=None, options=names, label="Show in the player", width=280)
    shown = whole.best_run if settings.run is None else settings.run
    draw_widget(box, "run", str(shown), lambda number: workspace.change_settings(run=int(number)))
    table("Inner runs", ["Run", "Solution", "f", "Swaps", "Outcome"], rows)
