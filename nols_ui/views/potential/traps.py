"""The valleys: traps built against whatever a spare cover is said to be worth, and the worths that they force."""

from __future__ import annotations

from collections.abc import Sequence

from nols_core.analysis.spare import BALANCE, equal_worths, largest_private, piled_share, trapped_share
from nols_ui.common.formatting import num, percent, plural
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import INCREMENTS, TOWN, description_with_table, hills, map_with, pile_of, valleys

from .increments import LOWEST, increments_chart

COVERS = 8
_ORDINALS = ("first", "second", "third", "fourth", "fifth")
_SECONDS = sorted({*(k / 20 for k in range(21)), 1 / 3} - {0.35})
_VILLAGES = (
    0.5,
    0.52,
    0.54,
    0.56,
    0.57,
    0.58,
    0.581,
    0.5818,
    0.58195,
    BALANCE,
    0.58201,
    0.5822,
    0.583,
    0.585,
    0.59,
    0.6,
    0.62,
    0.64,
    0.66,
)


def _trap_map(k: int, worths: Sequence[float]) -> Markup:
    trap = valleys(k + 1, largest_private(k, worths))
    return map_with(trap, PictureState(hills(trap)), worths)


def _swap_bars(k: int, worths: Sequence[float], top: float) -> Markup:
    """What the score loses and wins when one hill mast of trap k gives way."""
    given, won, village = TOWN * worths[k - 1], TOWN * [*worths, 0][k], TOWN * largest_private(k, worths)
    losses = [BarSegment(given, "g" if k > 1 else "f", num(given, 3))] * k
    gains = [BarSegment(won, "g", num(won, 3)), BarSegment(village, "f", num(village, 3))]
    rows = [
        BarRow(
            f"Oak leaves: {plural(k, 'town')} {'loses' if k == 1 else 'lose'} a {_ORDINALS[k - 1]} cover",
            losses,
            f"−{num(k * given, 3)}",
        ),
        BarRow(f"Gull comes: a {_ORDINALS[k]} cover, and a village", gains, f"+{num(won + village, 3)}"),
    ]
    return stacked_bars(rows, top, caption="The swap only ties, so the search does not make it.")


def _stuck(k: int, worths: Sequence[float]) -> str:
    village = largest_private(k, worths)
    reached, best = TOWN * (k + 1), TOWN * (k + 1) * (1 + village)
    return (
        f"Villages of up to {num(TOWN * village, 3)} homes are ignored. The hills reach {reached} homes and the shores "
        f"{num(best, 4)}, so the search stops at {percent(trapped_share(village))} of the best."
    )


_VALLEYS = (
    f"Each valley has a hill mast, a town of {TOWN} homes, a shore mast and a village. A hill mast reaches every town "
    "but its own. A shore mast reaches its own town and village. The hill masts are built."
)


def timid() -> str:
    states = [(num(w, 2), (_trap_map(1, (1, w)), _swap_bars(1, (1, w), TOWN)), _stuck(1, (1, w))) for w in _SECONDS]
    about = description_with_table(f"A map of two valleys. {_VALLEYS} Bars show what one swap loses and wins.")
    return slider_figure("Worth of a second cover", states, ["0.1", "0", "0.5"], about)


def crossing() -> str:
    def share(k: int, worth: float) -> float:
        return trapped_share(largest_private(k, (1, worth)))

    def state(worth: float) -> SliderStop:
        plot, (two, three) = Plot.spanning((0, 1), (0.3, 1), 290, 290), (share(k, worth) for k in (1, 2))
        chart = plot.svg(
            "The share of the best plan in each trap",
            plot.rulers("worth of a second cover", "share of the best plan", [0, 0.25, 0.5, 0.75, 1], shares=True),
            plot.line([(worth, 0.3), (worth, 1)], "plain thin"),
            plot.graph(lambda w: share(1, w), "f"),
            plot.graph(lambda w: share(2, w), "g"),
            plot.words("timid trap", (0.72, 0.9), "f"),
            plot.words("bold trap", (0.28, 0.9), "g"),
            plot.dot((worth, two), "f"),
            plot.dot((worth, three), "g"),
            plot.dot((worth, min(two, three)), "accent", 10, "hollow"),
        )
        worse = "They cross here." if abs(two - three) < 1e-9 else "The worse one is all that you can promise."
        said = (
            f"The timid trap (two valleys) holds you to {percent(two)}, and the bold trap (three) to "
            f"{percent(three)}. {worse}"
        )
        return num(worth, 3), [*(_trap_map(k, (1, worth)) for k in (1, 2)), chart], said

    about = description_with_table(
        f"Maps of two and of three valleys. {_VALLEYS} As the worth goes from 0 to 1, the share in the first rises "
        f"from {percent(share(1, 0))} to {percent(share(1, 1))}, and in the second it falls from "
        f"{percent(share(2, 0))} to {percent(share(2, 1))}."
    )
    return slider_figure("Worth of a second cover", list(map(state, _SECONDS)), ["0.1", "0.8", "0.333"], about)


def family() -> str:
    def state(k: int) -> SliderStop:
        steady = tag("div", _trap_map(k, INCREMENTS), cls="steady")
        return str(k + 1), [steady, _swap_bars(k, INCREMENTS, TOWN)], _stuck(k, INCREMENTS)

    about = description_with_table(f"A map of two to five valleys. {_VALLEYS} Bars show what one swap loses and wins.")
    return slider_figure("Valleys", list(map(state, range(1, 5))), ["3", "4", "5"], about)


def balance() -> str:
    def state(village: float) -> SliderStop:
        far, share = equal_worths(village, 3 * COVERS), percent(trapped_share(village))
        if village == BALANCE:
            said = f"The worths shrink gently for ever. These traps all hold the search to {share}, which is 1 − 1/e."
        elif village < BALANCE:
            k = next(k for k, worth in enumerate(far, 1) if worth > 1)
            said = f"This would promise more, but the worths explode: cover {k} is worth more than a first cover."
        else:
            k = next(k for k, worth in enumerate(far, 1) if worth < -1e-9)
            said = f"This promises less, and the worths plunge: cover {k} is worth less than nothing."
        return reading(village), [increments_chart(equal_worths(village, COVERS), low=LOWEST)], said

    def reading(village: float) -> str:
        return f"{num(village, 5)}{'…' if village == BALANCE else ''}, for a share of {trapped_share(village):.3%}"

    key_states = _VILLAGES[2], _VILLAGES[-3], BALANCE
    runs = (f"At {num(size, 3)} they run {', '.join(num(w, 3) for w in equal_worths(size, 6))}." for size in key_states)
    about = description_with_table(f"A bar for the worth of each cover. {' '.join(runs)}")
    return slider_figure("Village size θ", list(map(state, _VILLAGES)), list(map(reading, key_states)), about)


def pile() -> str:
    def state(masts: int) -> SliderStop:
        worths = equal_worths(0.5, masts)
        trap, share, papers = pile_of(masts, worths[-1]), piled_share(worths), piled_share(INCREMENTS[:masts])
        rows = [
            BarRow(f"With the worths {', '.join(map(num, worths))}", [BarSegment(share, "bad")], percent(share)),
            BarRow(
                "With worths that stay small, and their smaller villages",
                [BarSegment(papers, "guarantee")],
                percent(papers),
            ),
        ]
        bars = stacked_bars(rows, 1, trapped_share(0.5), "Shares of the best plan. Dashed: the valleys, at θ = 0.5.")
        said = (
            f"The town's {_ORDINALS[masts - 1]} cover counts {num(TOWN * worths[-1])}, so no mast leaves for a village "
            f"of that size. The search keeps {TOWN} homes, and the best plan has {num(TOWN / share)}."
        )
        return str(masts), [tag("div", map_with(trap, PictureState(hills(trap))), cls="steady"), bars], said

    about = "Two to five valleys. All hill masts are built, and reach one town. Each shore would reach a village."
    return slider_figure(
        "Masts on the pile", list(map(state, range(2, 6))), ["2", "3", "5"], description_with_table(about)
    )
