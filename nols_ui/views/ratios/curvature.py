"""Curvature on the island: what each mast loses to the others, and what that does to the algorithms."""

from __future__ import annotations

from nols_core import Instance, blend, rho, solve
from nols_ui.common.formatting import num, percent, signed
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import SliderStop, hover_attributes, hover_figure, scene, slider_figure
from nols_ui.render.instances.gain_bars import gain_bars, last_gain_row
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import stacked_bars
from nols_ui.views.lesson_instances import ISLAND, OPEN_ISLAND, description_with_table, map_with
from nols_ui.views.problem.choosing import BEACON, CLIFF, MASTS, MILL, f

EVERY = tuple(MASTS)
CURVATURES = [k / 20 for k in range(21)]


def last_gains() -> str:
    def draw(x: int) -> Markup:
        alone, last, name = f((x,)), float(ISLAND.objective.last_gains[x]), ISLAND.elements[x]
        rows = [last_gain_row(ISLAND, y, hover_attributes(y, x)) for y in MASTS]
        panels = map_with(OPEN_ISLAND, PictureState(EVERY, entering=x, marks={x: signed(last)})), stacked_bars(rows)
        lost = 1 - last / alone
        verdict = f" No mast loses more, so the curvature is {num(lost)}." if lost == ISLAND.objective.curvature else ""
        return scene(
            panels,
            f"{name} is worth {num(alone)} alone, and {num(last)} when it comes last. It loses "
            f"{percent(lost)}.{verdict}",
        )

    about = (
        "A map with all four masts built. A bar per mast shows its value alone, and how much it adds if it comes last."
    )
    return hover_figure(draw, ISLAND.n, description_with_table(about, OPEN_ISLAND), (CLIFF, BEACON, MILL))


def _at(c: float) -> Instance:
    return blend(ISLAND, c / ISLAND.objective.curvature)


def blends() -> str:
    def state(c: float) -> SliderStop:
        blended = _at(c)
        shared = f"{num(100 * c)} of Port's 100 homes are still shared." if c else "No home is shared any more."
        own = (
            " Beacon and Mill have each won private customers instead (the dashed discs), so each alone is worth as "
            "much as before."
        )
        return num(c), [map_with(blended, PictureState()), gain_bars(blended)], shared + own if c < 1 else shared

    about = (
        "A map of the island, on which Port shrinks with the curvature. Bars show what each mast adds if it comes last."
    )
    return slider_figure(
        "Curvature c", list(map(state, CURVATURES)), ["1", "0", "0.6"], description_with_table(about, ISLAND)
    )


def guarantees() -> str:
    def state(c: float) -> SliderStop:
        plot, best = Plot.spanning((0, 1), (0.45, 1), 420, 250), solve(_at(c), "optimum").f
        chart = plot.svg(
            "Two guarantees against the curvature",
            plot.rulers("curvature c", "share of the optimum promised", [0, 0.25, 0.5, 0.75, 1], shares=True),
            plot.line([(c, 1 / (1 + c)), (c, rho(c))], "plain thin"),
            plot.graph(rho, "guarantee"),
            plot.graph(lambda level: 1 / (1 + level), "plain dashed"),
            plot.words("Algorithm 1: ρ(c)", (0.68, 0.85), "guarantee"),
            plot.words("greedy: 1/(1 + c)", (0.36, 0.6), "plain"),
            plot.dot((c, rho(c)), "guarantee"),
            plot.dot((c, 1 / (1 + c)), "plain"),
        )
        ours, theirs = (percent(solve(_at(c), algorithm, epsilon=0).f / best) for algorithm in ("nols", "greedy"))
        said = (
            f"Promised at this curvature: {percent(rho(c))} by Algorithm 1, and {percent(1 / (1 + c))} by greedy. "
            f"On this island they get {ours} and {theirs}."
        )
        return num(c), [chart], said

    about = (
        f"Two curves that both start at 100% at curvature 0. Algorithm 1's guarantee falls to {percent(rho(1))} at "
        f"curvature 1, and greedy's to {percent(1 / 2)}."
    )
    return slider_figure("Curvature c", list(map(state, CURVATURES)), ["1", "0", "0.5"], description_with_table(about))
