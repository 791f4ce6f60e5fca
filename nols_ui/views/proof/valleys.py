"""The lesson's figures of the proof, on the three valleys. S is the hill masts, and O the shore masts.

survival.py says what the curve φ and an offer are.
"""

from __future__ import annotations

import numpy as np

from nols_core import rho
from nols_core.analysis.survival import SurvivalCurve, mean_gain_on_random_subset
from nols_core.sets import swapped
from nols_ui.common.formatting import num, percent, plural
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import (
    TOWN_HOMES,
    VALLEYS,
    figure_description,
    hills,
    shores,
    valleys_with_curvature,
)

from .exchange import chain_figure, pairs_figure
from .survival import curve_chart, curve_figure, offers_figure, slope_figure, stacked_offers

HILL_MASTS = hills(VALLEYS)
SHORE_MASTS = shores(VALLEYS)
HILLS_VALUE = VALLEYS.objective.value(HILL_MASTS)
OPTIMUM = VALLEYS.objective.value(SHORE_MASTS)
#: The valleys' curvature.
C = 1.0
CURVATURE_STOPS = [k / 10 for k in range(11)]
MAX_COINS = 6


def valleys_curve_figure() -> str:
    """The curve φ of the hills."""
    return curve_figure(VALLEYS, HILL_MASTS)


def valleys_slope_figure() -> str:
    """The slope of the hills' φ, as the sum of their gains."""
    return slope_figure(VALLEYS, HILL_MASTS)


def valleys_offers_figure() -> str:
    """The shores' offers, stacked on the hills' φ."""
    return offers_figure(VALLEYS, HILL_MASTS, SHORE_MASTS, C)


def valleys_pairs_figure() -> str:
    """Each hill's loss against the offer of its valley's shore."""
    return pairs_figure(VALLEYS, HILL_MASTS, SHORE_MASTS, C)


def valleys_chain_figure() -> str:
    """The whole chain of the proof, from f of the shores to f of the hills."""
    return chain_figure(VALLEYS, HILL_MASTS, SHORE_MASTS, C)


def budget_has_no_pairing_figure() -> str:
    """Why the proof needs a matroid: under a budget, one loss would have to cover many offers.

    The Tower costs the whole budget, and each small mast one coin. Nothing overlaps, so g is f.
    """
    mast_homes = TOWN_HOMES
    tower_homes = mast_homes + 1
    plot = Plot.spanning((0, 1), (0.5, MAX_COINS + 0.5), 370, 230)
    middle = (MAX_COINS + 1) / 2
    tower = 0.1, middle

    def stop(coins: int) -> SliderStop:
        masts = [(0.5, middle + (coins - 1) / 2 - k) for k in range(coins)]
        paired, *unpaired = masts
        parts = [
            plot.line([tower, paired], "accent"),
            plot.dot(tower, "g", 18),
            plot.text("Tower", tower, "g", (0, 32)),
            plot.text(plural(coins, "coin"), tower, "plain", (0, 49)),
            plot.dot(paired, "best", 10),
            plot.text("1 coin, paired", paired, "plain start", (18, 0)),
        ]
        for mast in unpaired:
            parts += [plot.dot(mast, "best", 10), plot.text("1 coin, no partner", mast, "bad start", (18, 0))]
        offers = [BarSegment(mast_homes, "best", str(mast_homes))] * coins
        rows = [
            BarRow("The Tower's loss", [BarSegment(tower_homes, "g")], str(tower_homes)),
            BarRow("The small masts' offers", offers, str(coins * mast_homes)),
        ]
        sentence = f"No single swap gives up the Tower's {tower_homes} homes for a small mast's {mast_homes}. "
        if coins == 1:
            sentence += "With one coin that is right: the one loss covers the one offer."
        else:
            share = percent(tower_homes / (coins * mast_homes))
            sentence += f"But one loss cannot cover {coins} offers: the Tower has only {share} of the best plan."
        panels = plot.svg("The Tower, and the small masts", parts), stacked_bars(rows, MAX_COINS * mast_homes)
        return str(coins), panels, sentence

    summary = (
        "The Tower is joined to one small mast, and the rest have no partner. Bars show its loss and their offers."
    )
    stops = [stop(coins) for coins in range(1, MAX_COINS + 1)]
    return slider_figure("Budget in coins", stops, ["3", "1", "6"], figure_description(summary))


def offers_by_curvature_figure() -> str:
    """The offers stacked on φ at each curvature c. They always reach f(O) + (1 − c)·φ, which a lower c raises."""

    def stop(c: float) -> SliderStop:
        objective = valleys_with_curvature(c).objective
        curve = SurvivalCurve.of(objective, HILL_MASTS)

        def offers(p: float) -> list[float]:
            return [mean_gain_on_random_subset(objective, HILL_MASTS, x, p) for x in SHORE_MASTS]

        def target(p: float) -> float:
            return OPTIMUM + (1 - c) * curve.height(p)

        def annotations(plot: Plot) -> object:
            return (
                [stacked_offers(plot, p, curve.height(p), offers(p)) for p in (0.2, 0.4, 0.6, 0.8, 1)],
                plot.function_graph(target, "best dashed"),
                plot.text("f(O) + (1 − c)·𝜑", (0.25, target(0.5)), "best", (0, -24)),
            )

        offered = sum(offers(1))
        sure = BarSegment((1 - c) * HILLS_VALUE, "f", "(1 − c)·𝜑")
        at_risk = BarSegment(c * HILLS_VALUE, "lost", "c·𝜑")
        optimum = BarSegment(OPTIMUM, "best", "f(O)")
        with_offers = [BarSegment(HILLS_VALUE, "f", "hills"), BarSegment(offered, "best", f"offers {num(offered, 4)}")]
        rows = [
            BarRow("The hills alone, at p = 1", [sure, at_risk], num(HILLS_VALUE)),
            BarRow("The line: O, and what they surely add", [sure, optimum], num(target(1), 4)),
            BarRow("The hills plus the offers", with_offers, num(HILLS_VALUE + offered, 4)),
        ]
        gap = target(1) - HILLS_VALUE
        sentence = (
            f"At p = 1, the hills add at least {num((1 - c) * HILLS_VALUE)} to O. So the offers must fill a gap of "
            f"{num(target(1), 4)} − {num(HILLS_VALUE)} = {num(gap, 4)}, and they make {num(offered, 4)}."
        )
        if c < 1:
            sentence += " (At this curvature the search would leave the hills, but this step holds for any plan.)"
        return num(c), [curve_chart(curve, 820, annotations), stacked_bars(rows, OPTIMUM + HILLS_VALUE)], sentence

    summary = (
        "The curve, with the offers stacked on it at five values of p. Each stack reaches a dashed line, which is "
        f"level at {num(OPTIMUM)} at curvature 1, and rises with the curve at a lower one. Bars compare them at p = 1."
    )
    stops = [stop(c) for c in CURVATURE_STOPS]
    return slider_figure("Curvature c", stops, ["1", "0", "0.5"], figure_description(summary))


def shared_element_figure() -> str:
    """The case of an element in both S and O: the others' offers may fall short, and its own makes up for that.

    Here O has the first hill in place of its shore, and p = 1.
    """
    names = VALLEYS.elements
    shared = HILL_MASTS[0]
    other_base = swapped(SHORE_MASTS, SHORE_MASTS[0], shared)
    missing = SHORE_MASTS[1:]

    def stop(c: float) -> SliderStop:
        objective = valleys_with_curvature(c).objective
        offers = {x: mean_gain_on_random_subset(objective, HILL_MASTS, x, 1) for x in other_base}
        other_value = objective.value(other_base)
        sure = (1 - c) * HILLS_VALUE
        target = other_value + sure
        reached = HILLS_VALUE + sum(offers[x] for x in missing)
        shortfall = max(0.0, round(target - reached, 9))

        target_segments = [
            BarSegment(other_value, "best", f"f(O) {num(other_value, 4)}"),
            BarSegment(sure, "f", f"(1 − c)·𝜑 {num(sure)}"),
        ]
        reached_segments = [BarSegment(HILLS_VALUE, "f", f"hills {num(HILLS_VALUE)}")]
        reached_segments += [BarSegment(offers[x], "best", f"{names[x]} {num(offers[x], 4)}") for x in missing]
        hole = BarSegment(shortfall, "lost", "hole")
        shared_offer = BarSegment(offers[shared], "accent", f"{names[shared]} {num(offers[shared], 3)}")
        rows = [
            BarRow("The line: O, and what we counted on from the hills", target_segments, num(target, 4)),
            BarRow("The hills, plus the missing masts' offers", [*reached_segments, hole], num(reached, 4)),
            BarRow(
                f"With {names[shared]}'s left-over offer",
                [*reached_segments, shared_offer],
                num(reached + offers[shared], 4),
            ),
        ]
        alone = objective.value((shared,))
        sentence = (
            f"With this curvature's towns, {names[shared]} is worth {num(alone, 3)} alone, "
            f"and 1 − c of that is {num((1 - c) * alone, 3)}. "
        )
        if shortfall:
            offer = num(offers[shared], 3)
            sentence += f"The hole is about {round(shortfall)}, and {names[shared]}'s offer of {offer} fills it."
        else:
            sentence += "Here our other counts have enough to spare, so no hole opens."
        return num(c), [stacked_bars(rows, OPTIMUM + HILLS_VALUE, target)], sentence

    summary = (
        "Three bars. The first is the line that step 1 claims. The second is the hills with the offers of the missing "
        f"masts, which falls short at a low curvature. The third adds {names[shared]}'s offer, and reaches the line."
    )
    return slider_figure("Curvature c", [stop(c) for c in CURVATURE_STOPS], ["1", "0"], figure_description(summary))


def full_overlap_curve(masts: int) -> SurvivalCurve:
    """φ for so many masts that all reach the same homes, as many as the hills do. For one mast it is straight."""
    return SurvivalCurve(np.array([0.0] + [HILLS_VALUE] * masts))


def curve_shape_figure() -> str:
    """Curves φ with the same end, from straight to sharply bent. Mean slope + mean height is the same for all."""
    curves = {masts: full_overlap_curve(masts) for masts in range(1, 9)}

    def all_curves(plot: Plot) -> object:
        return [plot.function_graph(curve.height, "plain thin") for curve in curves.values()]

    def stop(masts: int) -> SliderStop:
        curve = curves[masts]
        slope = curve.mean_slope(C)
        height = curve.mean_height(C)
        total = f"{slope + height:.1f}"
        segments = [
            BarSegment(slope, "g", f"slope {num(slope, 4)}"),
            BarSegment(height, "f", f"height {num(height, 4)}"),
        ]
        rows = [
            BarRow("Mean slope + mean height", segments, total),
            BarRow("The optimum, f(O)", [BarSegment(OPTIMUM, "best")], num(OPTIMUM)),
        ]
        sentence = f"{slope:.1f} + {height:.1f} = {total}. That is f(S) ÷ {rho(C):.3f} for every one of these curves."
        return str(masts), [curve_chart(curve, 350, all_curves), stacked_bars(rows)], sentence

    summary = (
        f"Eight curves from 0 to {num(HILLS_VALUE)}, from straight to sharply bent. A bar has the chosen one's mean "
        f"slope and mean height. Their sum is {HILLS_VALUE / rho(C):.1f} for each, just above the optimum, "
        f"{num(OPTIMUM)}."
    )
    stops = [stop(masts) for masts in curves]
    return slider_figure("Covers of each home", stops, ["2", "1", "8"], figure_description(summary))
