"""The lesson's figures of curvature: what each of the island's masts loses to the others, and the two guarantees."""

from __future__ import annotations

from nols_core import Instance, blend, rho, solve
from nols_core.guarantees import greedy_guarantee
from nols_ui.common.formatting import num, percent, signed
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import SliderStop, hover_attributes, hover_figure, scene, slider_figure
from nols_ui.render.instances.gain_bars import gain_bars, last_gain_row
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import stacked_bars
from nols_ui.views.lesson_instances import (
    BEACON,
    CLIFF,
    ISLAND,
    MASTS,
    MILL,
    UNCONSTRAINED_ISLAND,
    figure_description,
    homes_reached,
    lesson_map,
)

CURVATURES = [k / 20 for k in range(21)]


def last_gains_figure() -> str:
    """What each mast adds when it is built last, against its value alone. The largest share lost is the curvature."""

    def draw(x: int) -> Markup:
        alone = homes_reached((x,))
        last = float(ISLAND.objective.last_gains[x])
        lost_share = 1 - last / alone
        sentence = (
            f"{ISLAND.elements[x]} is worth {num(alone)} alone, and {num(last)} when it comes last. It loses "
            f"{percent(lost_share)}."
        )
        if lost_share == ISLAND.objective.curvature:
            sentence += f" No mast loses more, so the curvature is {num(lost_share)}."
        view = PictureState(tuple(MASTS), entering=x, marks={x: signed(last)})
        rows = [last_gain_row(ISLAND, y, hover_attributes(y, x)) for y in MASTS]
        return scene([lesson_map(UNCONSTRAINED_ISLAND, view), stacked_bars(rows)], sentence)

    summary = (
        "A map with all four masts built. A bar per mast shows its value alone, and how much it adds if it comes last."
    )
    return hover_figure(draw, ISLAND.n, figure_description(summary, UNCONSTRAINED_ISLAND), (CLIFF, BEACON, MILL))


def _island_with_curvature(c: float) -> Instance:
    return blend(ISLAND, c / ISLAND.objective.curvature)


def blended_island_figure() -> str:
    """The island at each curvature, with Port's shared homes turned more and more into private ones."""

    def stop(c: float) -> SliderStop:
        blended = _island_with_curvature(c)
        sentence = f"{num(100 * c)} of Port's 100 homes are still shared." if c else "No home is shared any more."
        if c < 1:
            sentence += (
                " Beacon and Mill have each won private customers instead (the dashed discs), so each alone is worth "
                "as much as before."
            )
        return num(c), [lesson_map(blended, PictureState()), gain_bars(blended)], sentence

    summary = (
        "A map of the island, on which Port shrinks with the curvature. Bars show what each mast adds if it comes last."
    )
    return slider_figure(
        "Curvature c", [stop(c) for c in CURVATURES], ["1", "0", "0.6"], figure_description(summary, ISLAND)
    )


def guarantees_figure() -> str:
    """Algorithm 1's guarantee ρ(c) and greedy's 1/(1 + c), against the curvature."""
    plot = Plot.spanning((0, 1), (0.45, 1), 420, 250)

    def stop(c: float) -> SliderStop:
        chart = plot.svg(
            "Two guarantees against the curvature",
            plot.axes("curvature c", "share of the optimum promised", [0, 0.25, 0.5, 0.75, 1], y_as_percent=True),
            plot.line([(c, greedy_guarantee(c)), (c, rho(c))], "plain thin"),
            plot.function_graph(rho, "guarantee"),
            plot.function_graph(greedy_guarantee, "plain dashed"),
            plot.text("Algorithm 1: ρ(c)", (0.68, 0.85), "guarantee"),
            plot.text("greedy: 1/(1 + c)", (0.36, 0.6), "plain"),
            plot.dot((c, rho(c)), "guarantee"),
            plot.dot((c, greedy_guarantee(c)), "plain"),
        )
        island = _island_with_curvature(c)
        optimum = solve(island, "optimum").f
        algorithm_1_ratio = solve(island, "nols", epsilon=0).f / optimum
        greedy_ratio = solve(island, "greedy", epsilon=0).f / optimum
        sentence = (
            f"Promised at this curvature: {percent(rho(c))} by Algorithm 1, and {percent(greedy_guarantee(c))} by "
            f"greedy. On this island they get {percent(algorithm_1_ratio)} and {percent(greedy_ratio)}."
        )
        return num(c), [chart], sentence

    summary = (
        f"Two curves that both start at 100% at curvature 0. Algorithm 1's guarantee falls to {percent(rho(1))} at "
        f"curvature 1, and greedy's to {percent(greedy_guarantee(1))}."
    )
    return slider_figure("Curvature c", [stop(c) for c in CURVATURES], ["1", "0", "0.5"], figure_description(summary))
