"""The proof in one curve, on the three valleys, where c = 1. S is the hills and O the shores."""

from __future__ import annotations

import numpy as np

from nols_core import rho
from nols_core.analysis.survival import Curve, added_to_survivors
from nols_core.sets import swapped
from nols_ui.common.formatting import num, percent, plural
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import TOWN, VALLEYS, description_with_table, hills, shores, valleys_at

from .exchange import chain_figure, pairs_figure
from .survival import curve_chart, curve_figure, offers_figure, slope_figure, stacked_offers

S, O, C = hills(VALLEYS), shores(VALLEYS), 1.0  # noqa: E741
VALUE, OPTIMUM = VALLEYS.objective.value(S), VALLEYS.objective.value(O)
MAX_COINS = 6


def curve() -> str:
    return curve_figure(VALLEYS, S)


def slope() -> str:
    return slope_figure(VALLEYS, S)


def offers() -> str:
    return offers_figure(VALLEYS, S, O, C)


def pairs() -> str:
    return pairs_figure(VALLEYS, S, O, C)


def unpaired() -> str:
    """The Tower costs the whole budget, and each small mast one coin. Nothing overlaps, so g is f."""

    def state(coins: int) -> SliderStop:
        plot, middle = Plot.spanning((0, 1), (0.5, MAX_COINS + 0.5), 370, 230), (MAX_COINS + 1) / 2
        tower, masts = (0.1, middle), [(0.5, middle + (coins - 1) / 2 - k) for k in range(coins)]
        parts = [plot.line([tower, masts[0]], "accent"), plot.dot(tower, "g", 18)]
        parts += [plot.words("Tower", tower, "g", (0, 32)), plot.words(plural(coins, "coin"), tower, "plain", (0, 49))]
        for k, mast in enumerate(masts):
            label = ("1 coin, no partner", "bad start") if k else ("1 coin, paired", "plain start")
            parts += [plot.dot(mast, "best", 10), plot.words(label[0], mast, label[1], (18, 0))]
        rows = [
            BarRow("The Tower's loss", [BarSegment(TOWN + 1, "g")], str(TOWN + 1)),
            BarRow("The small masts' offers", [BarSegment(TOWN, "best", str(TOWN))] * coins, str(coins * TOWN)),
        ]
        said = f"No single swap gives up the Tower's {TOWN + 1} homes for a small mast's {TOWN}. "
        if coins == 1:
            said += "With one coin that is right: the one loss covers the one offer."
        else:
            share = percent((TOWN + 1) / (coins * TOWN))
            said += f"But one loss cannot cover {coins} offers: the Tower has only {share} of the best plan."
        return (
            str(coins),
            [plot.svg("The Tower, and the small masts", parts), stacked_bars(rows, MAX_COINS * TOWN)],
            said,
        )

    about = "The Tower is joined to one small mast, and the rest have no partner. Bars show its loss and their offers."
    return slider_figure(
        "Budget in coins", list(map(state, range(1, MAX_COINS + 1))), ["3", "1", "6"], description_with_table(about)
    )


def chain() -> str:
    return chain_figure(VALLEYS, S, O, C)


def wider_gap() -> str:
    def state(c: float) -> SliderStop:
        objective = valleys_at(c).objective
        shape = Curve.of(objective, S)

        def each_offer(p: float) -> list[float]:
            return [added_to_survivors(objective, S, x, p) for x in O]

        def offered(p: float) -> float:
            return sum(each_offer(p))

        def target(p: float) -> float:
            return OPTIMUM + (1 - c) * shape.height(p)

        def stacks(plot: Plot) -> object:
            return (
                [stacked_offers(plot, p, shape.height(p), each_offer(p)) for p in (0.2, 0.4, 0.6, 0.8, 1)],
                plot.graph(target, "best dashed"),
                plot.words("f(O) + (1 − c)·𝜑", (0.25, target(0.5)), "best", (0, -24)),
            )

        kept, at_risk = BarSegment((1 - c) * VALUE, "f", "(1 − c)·𝜑"), BarSegment(c * VALUE, "lost", "c·𝜑")
        rows = [
            BarRow("The hills alone, at p = 1", [kept, at_risk], num(VALUE)),
            BarRow(
                "The line: O, and what they surely add", [kept, BarSegment(OPTIMUM, "best", "f(O)")], num(target(1), 4)
            ),
            BarRow(
                "The hills plus the offers",
                [BarSegment(VALUE, "f", "hills"), BarSegment(offered(1), "best", f"offers {num(offered(1), 4)}")],
                num(VALUE + offered(1), 4),
            ),
        ]
        said = (
            f"At p = 1, the hills add at least {num((1 - c) * VALUE)} to O. So the offers must fill a gap of "
            f"{num(target(1), 4)} − {num(VALUE)} = {num(target(1) - VALUE, 4)}, and they make {num(offered(1), 4)}."
        )
        if c < 1:
            said += " (At this curvature the search would leave the hills, but this step holds for any plan.)"
        return num(c), [curve_chart(shape, 820, stacks), stacked_bars(rows, OPTIMUM + VALUE)], said

    about = (
        "The curve, with the offers stacked on it at five values of p. Each stack reaches a dashed line, which is "
        f"level at {num(OPTIMUM)} at curvature 1, and rises with the curve at a lower one. Bars compare them at p = 1."
    )
    return slider_figure(
        "Curvature c", [state(k / 10) for k in range(11)], ["1", "0", "0.5"], description_with_table(about)
    )


def in_both() -> str:
    """The plan O keeps the first hill, and all the hills survive."""
    shared, name = S[0], VALLEYS.elements
    other_plan, newcomers = swapped(O, O[0], shared), O[1:]

    def state(c: float) -> SliderStop:
        objective = valleys_at(c).objective
        offer = {x: added_to_survivors(objective, S, x, 1) for x in other_plan}
        other_value, counted_on = objective.value(other_plan), (1 - c) * VALUE
        line, reached = other_value + counted_on, VALUE + sum(offer[x] for x in newcomers)
        hole = max(0.0, round(line - reached, 9))
        claimed = [
            BarSegment(other_value, "best", f"f(O) {num(other_value, 4)}"),
            BarSegment(counted_on, "f", f"(1 − c)·𝜑 {num(counted_on)}"),
        ]
        needed = [
            BarSegment(VALUE, "f", f"hills {num(VALUE)}"),
            *(BarSegment(offer[x], "best", f"{name[x]} {num(offer[x], 4)}") for x in newcomers),
        ]
        left_over = BarSegment(offer[shared], "accent", f"{name[shared]} {num(offer[shared], 3)}")
        rows = [
            BarRow("The line: O, and what we counted on from the hills", claimed, num(line, 4)),
            BarRow(
                "The hills, plus the missing masts' offers",
                [*needed, BarSegment(hole, "lost", "hole")],
                num(reached, 4),
            ),
            BarRow(f"With {name[shared]}'s left-over offer", [*needed, left_over], num(reached + offer[shared], 4)),
        ]
        alone = objective.value((shared,))
        said = (
            f"With this curvature's towns, {name[shared]} is worth {num(alone, 3)} alone, "
            f"and 1 − c of that is {num((1 - c) * alone, 3)}. "
        )
        if hole:
            said += f"The hole is about {round(hole)}, and {name[shared]}'s offer of {num(offer[shared], 3)} fills it."
        else:
            said += "Here our other counts have enough to spare, so no hole opens."
        return num(c), [stacked_bars(rows, OPTIMUM + VALUE, line)], said

    about = (
        "Three bars. The first is the line that step 1 claims. The second is the hills with the offers of the missing "
        f"masts, which falls short at a low curvature. The third adds {name[shared]}'s offer, and reaches the line."
    )
    return slider_figure("Curvature c", [state(k / 10) for k in range(11)], ["1", "0"], description_with_table(about))


def bent(covers: int) -> Curve:
    """The curve of a plan with the hills' value, in which every mast reaches every home."""
    return Curve(np.array([0.0, *[VALUE] * covers]))


def _sum_row(title: str, shape: Curve, tilt: float) -> BarRow:
    rise, height = shape.mean_slope(tilt), C * shape.mean_height(tilt)
    terms = [BarSegment(rise, "g", f"slope {num(rise, 4)}"), BarSegment(height, "f", f"height {num(height, 4)}")]
    return BarRow(title, terms, f"{rise + height:.1f}")


def bend() -> str:
    def state(covers: int) -> SliderStop:
        shape = bent(covers)
        rise, height = shape.mean_slope(C), shape.mean_height(C)
        rows = [
            _sum_row("Mean slope + mean height", shape, C),
            BarRow("The optimum, f(O)", [BarSegment(OPTIMUM, "best")], num(OPTIMUM)),
        ]
        chart = curve_chart(shape, 350, lambda plot: [plot.graph(bent(k).height, "plain thin") for k in range(1, 9)])
        said = (
            f"{rise:.1f} + {height:.1f} = {rise + height:.1f}. That is f(S) ÷ {rho(C):.3f} for every one of these "
            "curves."
        )
        return str(covers), [chart, stacked_bars(rows)], said

    about = (
        f"Eight curves from 0 to {num(VALUE)}, from straight to sharply bent. A bar has the chosen one's mean slope "
        f"and mean height. Their sum is {VALUE / rho(C):.1f} for each, just above the optimum, {num(OPTIMUM)}."
    )
    return slider_figure(
        "Covers of each home", [state(covers) for covers in range(1, 9)], ["2", "1", "8"], description_with_table(about)
    )
