"""The proof in one curve, on the three valleys, where c = 1. S is the hills and O the shores."""

from __future__ import annotations

import numpy as np

from nols_core import rho
from nols_core.analysis.survival import Curve, added_to_survivors
from nols_core.sets import swapped
from nols_ui.common.formatting import count, num, percent
from nols_ui.render.animation.builders import Stop, sliding
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import Row, Term, ledger
from nols_ui.views.lesson_instances import TOWN, VALLEYS, hills, shores, telling, valleys_at

from .exchange import chain_deck, pairs_deck
from .survival import curve_chart, curve_deck, offers_deck, slope_deck, stacked_offers

S, O, C = hills(VALLEYS), shores(VALLEYS), 1.0  # noqa: E741
VALUE, OPTIMUM = VALLEYS.objective.value(S), VALLEYS.objective.value(O)
MOST_COINS = 6


def curve() -> str:
    return curve_deck(VALLEYS, S)


def slope() -> str:
    return slope_deck(VALLEYS, S)


def offers() -> str:
    return offers_deck(VALLEYS, S, O, C)


def pairs() -> str:
    return pairs_deck(VALLEYS, S, O, C)


def unpaired() -> str:
    """The Tower costs the whole budget, and each small mast one coin. Nothing overlaps, so g is f."""

    def state(coins: int) -> Stop:
        plot, middle = Plot.spanning((0, 1), (0.5, MOST_COINS + 0.5), 370, 230), (MOST_COINS + 1) / 2
        tower, masts = (0.1, middle), [(0.5, middle + (coins - 1) / 2 - k) for k in range(coins)]
        parts = [plot.line([tower, masts[0]], "accent"), plot.dot(tower, "g", 18)]
        parts += [plot.words("Tower", tower, "g", (0, 32)), plot.words(count(coins, "coin"), tower, "plain", (0, 49))]
        for k, mast in enumerate(masts):
            label = ("1 coin, no partner", "bad start") if k else ("1 coin, paired", "plain start")
            parts += [plot.dot(mast, "best", 10), plot.words(label[0], mast, label[1], (18, 0))]
        rows = [
            Row("The Tower's loss", [Term(TOWN + 1, "g")], str(TOWN + 1)),
            Row("The small masts' offers", [Term(TOWN, "best", str(TOWN))] * coins, str(coins * TOWN)),
        ]
        said = f"No single swap gives up the Tower's {TOWN + 1} homes for a small mast's {TOWN}. "
        if coins == 1:
            said += "With one coin that is right: the one loss covers the one offer."
        else:
            share = percent((TOWN + 1) / (coins * TOWN))
            said += f"But one loss cannot cover {coins} offers: the Tower has only {share} of the best plan."
        return str(coins), [plot.svg("The Tower, and the small masts", parts), ledger(rows, MOST_COINS * TOWN)], said

    about = "The Tower is joined to one small mast, and the rest have no partner. Bars show its loss and their offers."
    return sliding("Budget in coins", list(map(state, range(1, MOST_COINS + 1))), ["3", "1", "6"], telling(about))


def chain() -> str:
    return chain_deck(VALLEYS, S, O, C)


def wider_gap() -> str:
    def state(c: float) -> Stop:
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

        kept, at_risk = Term((1 - c) * VALUE, "f", "(1 − c)·𝜑"), Term(c * VALUE, "lost", "c·𝜑")
        rows = [
            Row("The hills alone, at p = 1", [kept, at_risk], num(VALUE)),
            Row("The line: O, and what they surely add", [kept, Term(OPTIMUM, "best", "f(O)")], num(target(1), 4)),
            Row(
                "The hills plus the offers",
                [Term(VALUE, "f", "hills"), Term(offered(1), "best", f"offers {num(offered(1), 4)}")],
                num(VALUE + offered(1), 4),
            ),
        ]
        said = (
            f"At p = 1, the hills add at least {num((1 - c) * VALUE)} to O. So the offers must fill a gap of "
            f"{num(target(1), 4)} − {num(VALUE)} = {num(target(1) - VALUE, 4)}, and they make {num(offered(1), 4)}."
        )
        if c < 1:
            said += " (At this curvature the search would leave the hills, but this step holds for any plan.)"
        return num(c), [curve_chart(shape, 820, stacks), ledger(rows, OPTIMUM + VALUE)], said

    about = (
        "The curve, with the offers stacked on it at five values of p. Each stack reaches a dashed line, which is "
        f"level at {num(OPTIMUM)} at curvature 1, and rises with the curve at a lower one. Bars compare them at p = 1."
    )
    return sliding("Curvature c", [state(k / 10) for k in range(11)], ["1", "0", "0.5"], telling(about))


def in_both() -> str:
    """The plan O keeps the first hill, and all the hills survive."""
    shared, name = S[0], VALLEYS.elements
    other_plan, newcomers = swapped(O, O[0], shared), O[1:]

    def state(c: float) -> Stop:
        objective = valleys_at(c).objective
        offer = {x: added_to_survivors(objective, S, x, 1) for x in other_plan}
        other_value, counted_on = objective.value(other_plan), (1 - c) * VALUE
        line, reached = other_value + counted_on, VALUE + sum(offer[x] for x in newcomers)
        hole = max(0.0, round(line - reached, 9))
        claimed = [
            Term(other_value, "best", f"f(O) {num(other_value, 4)}"),
            Term(counted_on, "f", f"(1 − c)·𝜑 {num(counted_on)}"),
        ]
        needed = [
            Term(VALUE, "f", f"hills {num(VALUE)}"),
            *(Term(offer[x], "best", f"{name[x]} {num(offer[x], 4)}") for x in newcomers),
        ]
        left_over = Term(offer[shared], "accent", f"{name[shared]} {num(offer[shared], 3)}")
        rows = [
            Row("The line: O, and what we counted on from the hills", claimed, num(line, 4)),
            Row("The hills, plus the missing masts' offers", [*needed, Term(hole, "lost", "hole")], num(reached, 4)),
            Row(f"With {name[shared]}'s left-over offer", [*needed, left_over], num(reached + offer[shared], 4)),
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
        return num(c), [ledger(rows, OPTIMUM + VALUE, line)], said

    about = (
        "Three bars. The first is the line that step 1 claims. The second is the hills with the offers of the missing "
        f"masts, which falls short at a low curvature. The third adds {name[shared]}'s offer, and reaches the line."
    )
    return sliding("Curvature c", [state(k / 10) for k in range(11)], ["1", "0"], telling(about))


def bent(covers: int) -> Curve:
    """The curve of a plan with the hills' value, in which every mast reaches every home."""
    return Curve(np.array([0.0, *[VALUE] * covers]))


def _sum_row(title: str, shape: Curve, tilt: float) -> Row:
    rise, height = shape.mean_slope(tilt), C * shape.mean_height(tilt)
    terms = [Term(rise, "g", f"slope {num(rise, 4)}"), Term(height, "f", f"height {num(height, 4)}")]
    return Row(title, terms, f"{rise + height:.1f}")


def bend() -> str:
    def state(covers: int) -> Stop:
        shape = bent(covers)
        rise, height = shape.mean_slope(C), shape.mean_height(C)
        rows = [
            _sum_row("Mean slope + mean height", shape, C),
            Row("The optimum, f(O)", [Term(OPTIMUM, "best")], num(OPTIMUM)),
        ]
        chart = curve_chart(shape, 350, lambda plot: [plot.graph(bent(k).height, "plain thin") for k in range(1, 9)])
        said = (
            f"{rise:.1f} + {height:.1f} = {rise + height:.1f}. That is f(S) ÷ {rho(C):.3f} for every one of these "
            "curves."
        )
        return str(covers), [chart, ledger(rows)], said

    about = (
        f"Eight curves from 0 to {num(VALUE)}, from straight to sharply bent. A bar has the chosen one's mean slope "
        f"and mean height. Their sum is {VALUE / rho(C):.1f} for each, just above the optimum, {num(OPTIMUM)}."
    )
    return sliding("Covers of each home", [state(covers) for covers in range(1, 9)], ["2", "1", "8"], telling(about))
