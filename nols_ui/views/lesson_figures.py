"""The live figure of each chapter of the lesson."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st

from ..figures import potentials, sampling
from ..live.play import gains_deck, independence_deck
from ..live.ratios import ratios_deck
from ..settings import Settings
from ..shell.components import chart, live_figure, live_slider, player
from ..work.door import compute
from ..work.handles import example_handle
from ..work.jobs.ratios import current_plan, series_of
from ..work.jobs.runs import movie_of, optimum_of
from .free_play import free_play

TRAP = example_handle("greedy-trap")
STUCK = Settings(start=("a1", "b1"))


def trap_movie(layout: str, *runs: Settings) -> str:
    best = compute("Finding the optimum", optimum_of, TRAP)
    return compute("Running the algorithm", movie_of, TRAP, best, layout, *runs)


def _clickable(build: Callable[..., str], slug: str) -> None:
    live_figure(compute("Drawing", build, example_handle(slug)), f"lesson-{build.__name__}")


def _density() -> None:
    figures = compute("Solving the linear programs", potentials.tilt_figures, 1.0, 3, -1.0)
    live_slider("Tilt of the density", potentials.SLIDER, potentials.tilts(1.0), -1.0)
    for column, figure, alt in zip(
        st.columns(2), figures, ("The tilted density", "Locality ratio by tilt"), strict=True
    ):
        with column:
            chart(figure, alt)


def _curvature() -> None:
    best = compute("Finding the optimum", optimum_of, TRAP)
    every = compute("Running the experiment", series_of, TRAP, best, current_plan(Settings()))
    live_figure(compute("Drawing", ratios_deck, TRAP, every, False), "lesson-curvature")


def _sampling() -> None:
    live_slider("N, the samples per estimate", sampling.SLIDER, sampling.SIZES, sampling.FIRST_SIZE)
    chart(
        compute("Estimating", sampling.histogram_figure, example_handle("long-climb"), (1, 3, 4, 7), 1.0, 0),
        "Estimates of g around its exact value",
    )


FIGURES: dict[str, Callable[[], None]] = {
    "returns": lambda: _clickable(gains_deck, "greedy-trap"),
    "matroids": lambda: _clickable(independence_deck, "fibre-network"),
    "greedy": lambda: player(trap_movie("compact", Settings("greedy")), "lesson-greedy"),
    "local-search": lambda: free_play(TRAP, STUCK, "lesson-play"),
    "potential": lambda: player(trap_movie("compact", *STUCK.rivals()), "lesson-potential"),
    "density": _density,
    "curvature": _curvature,
    "sampling": _sampling,
}
