"""The player: one run, two side by side, or free play."""

from dataclasses import replace

import streamlit as st

from nols_ui.computed import movie_of, result_of, rivals, story_for
from nols_ui.downloads import file_stem, for_spreadsheets, trace_csv
from nols_ui.links import default_settings
from nols_ui.player.movie import offline_page
from nols_ui.player.runs import lists_every_swap
from nols_ui.shell import controls
from nols_ui.shell.components import player
from nols_ui.shell.frame import page
from nols_ui.shell.free_play_view import free_play
from nols_ui.shell.jobs import compute
from nols_ui.shell.state import Work
from nols_ui.shell.text import bold, say, table
from nols_ui.words import ALGORITHM_NAMES, clip, num, promise, title_of

VIEWS = {"run": "One run", "pair": "Side by side", "play": "Free play"}
TERMS = ["base", "potential", "threshold", "dependent", "circuit", "local optimum", "curvature", "guarantee", "ρ(c)"]


def inner_runs(work: Work) -> None:
    whole = result_of(work.instance, replace(work.settings, run=None))
    if not whole.runs:
        return
    st.subheader("Inner runs", anchor=False)
    each = "element fixed in advance" if whole.algorithm == "clean" else "guess of the curvature"
    say(f"The search runs once per {each}, and the best f wins: {num(whole.f)}. {promise(whole.guarantee)}")
    names = [
        f"c = {num(run.c)}" if run.pinned is None else f"{work.instance.elements[run.pinned]} fixed"
        for run in whole.runs
    ]
    shown = whole.best_run if work.settings.run is None else work.settings.run
    choice = controls.bound("run", shown, lambda index: work.set(run=index))
    st.selectbox("Show in the player", range(len(names)), format_func=names.__getitem__, width=280, **choice)
    rows = (
        (
            name,
            work.instance.label(run.members, 6),
            num(run.f),
            run.swaps,
            "Error" if run.error else "returned" * (i == whole.best_run),
        )
        for i, (name, run) in enumerate(zip(names, whole.runs, strict=True))
    )
    table("Inner runs", ["Run", "Solution", "f", "Swaps", "Outcome"], rows)


def downloads(work: Work, movie: str) -> None:
    instance, settings, stem = work.instance, work.settings, file_stem(work.instance.name)
    title = f"{title_of(instance)}: {ALGORITHM_NAMES[settings.algorithm]}"
    with st.container(horizontal=True):
        st.download_button(
            "Offline player (HTML)",
            lambda: offline_page(title, instance.description, movie),
            f"{stem}.html",
            "text/html",
            on_click="ignore",
        )
        st.download_button(
            "Trace (CSV)",
            lambda: for_spreadsheets(trace_csv(story_for(instance, settings).result)),
            f"{stem}-trace.csv",
            "text/csv",
            on_click="ignore",
        )


with page("Step through", terms=TERMS, views=VIEWS) as work:
    instance, settings = work.instance, work.settings
    # What there is to notice is a claim about the default run.
    lead = instance.notice if settings == default_settings(instance) else ""
    with st.container(key="lead"):
        say(
            bold(f"{title_of(instance)}. "),
            lead or clip(instance.description, 140) or "Press → to follow each pick and swap.",
        )
    controls.row(work, controls.algorithm, controls.given_c, controls.epsilon, controls.start)
    if work.view == "play":
        free_play(instance, settings, "free-play")
    else:
        runs = ("pair", *rivals(settings)) if work.view == "pair" else ("full", settings)
        movie = compute("Running the algorithm", movie_of, instance, *runs)
        player(movie, "player", linked=True)
        if lead or len(instance.description) > 140:
            say(instance.description)
        if not lists_every_swap(instance):
            say("A scan here tries too many swaps to list, so the player shows the best few of each.", soft=True)
        downloads(work, movie)
        if settings.repeats:
            inner_runs(work)
