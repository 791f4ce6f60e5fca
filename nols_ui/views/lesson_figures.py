"""The live figure of each chapter of the lesson."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st

from nols_core import example
from nols_core.sets import plus

from ..figures import potentials, ratios, sampling
from ..scenes.canvas import View
from ..settings import Settings
from ..shell.components import chart, live_slider, player
from ..shell.text import note
from ..words import change, num, signed
from ..work.door import compute
from ..work.handles import example_handle
from ..work.jobs.play import toggled, try_set
from ..work.jobs.runs import movie_of, optimum_of
from .boards import board, clicks
from .free_play import free_play

TRAP = example_handle("greedy-trap")
STUCK = Settings(start=("a1", "b1"))


def trap_movie(layout: str, *runs: Settings) -> str:
    best = compute("Finding the optimum", optimum_of, TRAP)
    return compute("Running the algorithm", movie_of, TRAP, best, layout, *runs)


def _returns() -> None:
    members, f = toggled((), clicks("returns", "returns", TRAP.n)), example("greedy-trap").objective.value
    gains = {x: signed(change(f(plus(members, x)), f(members))) for x in range(TRAP.n) if x not in members}
    board(TRAP, View(members, marks=gains), "returns", "returns", 250, legend=False)
    note(f"f({TRAP.label(members)}) = {num(f(members))}. The number above an element is what it would add.")


def _matroids() -> None:
    network = example("fibre-network")
    members = toggled((), clicks("matroids", "matroids", network.n))
    view, said = try_set(network, members, 1.0)
    board(example_handle("fibre-network"), view, "matroids", "matroids", legend=False)
    kind = "a base" if len(members) == network.rank else "independent"
    note(said if view.circuit else f"{network.label(members)} is {kind}.", tone="error" if view.circuit else "")


def _density() -> None:
    figures = compute("Solving the linear programs", potentials.tilt_figures, 1.0, 3, -1.0)
    live_slider("Tilt of the density", potentials.SLIDER, potentials.tilts(1.0), -1.0)
    for column, figure, alt in zip(
        st.columns(2), figures, ("The tilted density", "Locality ratio by tilt"), strict=True
    ):
        with column:
            chart(figure, alt)


def _curvature() -> None:
    found = [compute("Solving the linear programs", ratios.series_of, None, None, p) for p in ratios.worst_plans()]
    figures = ratios.ratio_figures([series for each in found for series in each], 1.0)
    live_slider("Curvature", ratios.SLIDER, ratios.CURVATURES, 1.0)
    for column, figure, alt in zip(
        st.columns([5, 4]), figures, ("Ratio by curvature", "Ratios at the slider"), strict=True
    ):
        with column:
            chart(figure, alt)


def _sampling() -> None:
    live_slider("N, the samples per estimate", sampling.SLIDER, sampling.SIZES, sampling.FIRST_SIZE)
    chart(
        compute("Estimating", sampling.histogram_figure, example_handle("long-climb"), (1, 3, 4, 7), 1.0, 0),
        "Estimates of g around its exact value",
    )


FIGURES: dict[str, Callable[[], None]] = {
    "returns": _returns,
    "matroids": _matroids,
    "greedy": lambda: player(trap_movie("compact", Settings("greedy")), "lesson-greedy"),
    "local-search": lambda: free_play(TRAP, STUCK, "lesson-play"),
    "potential": lambda: player(trap_movie("compact", *STUCK.rivals()), "lesson-potential"),
    "density": _density,
    "curvature": _curvature,
    "sampling": _sampling,
}
