"""The lesson's figures that derive the paper's increments of ℓ from traps: instances with a bad local optimum.

Trap k has k + 1 valleys. Its villages are as large as they can be while the hill masts stay a local optimum of the
potential with the given increments.
"""

from __future__ import annotations

from collections.abc import Sequence

from nols_core.analysis.increment_traps import (
    BALANCED_PRIVATE_WEIGHT,
    equalising_increments,
    max_private_weight,
    shared_point_ratio,
    trap_ratio,
)
from nols_ui.common.formatting import num, percent, plural
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import (
    PAPER_INCREMENTS,
    TOWN_HOMES,
    figure_description,
    hills,
    lesson_map,
    one_town_trap,
    valleys_trap,
)

from .increments import MIN_INCREMENT, increments_chart

CHARTED_COVERS = 8
_ORDINALS = ("first", "second", "third", "fourth", "fifth")
#: The stops of the slider for a second cover's increment. 1/3, where two traps cross, takes the place of 0.35.
_SECOND_INCREMENTS = sorted({*(k / 20 for k in range(21)), 1 / 3} - {0.35})
#: The stops of the slider for the village size. They crowd around 1/(e − 1), where the increments are most sensitive.
_VILLAGE_SIZES = (
    *(0.5, 0.52, 0.54, 0.56, 0.57, 0.58, 0.581, 0.5818, 0.58195),
    BALANCED_PRIVATE_WEIGHT,
    *(0.58201, 0.5822, 0.583, 0.585, 0.59, 0.6, 0.62, 0.64, 0.66),
)
_VALLEYS_DESCRIPTION = (
    f"Each valley has a hill mast, a town of {TOWN_HOMES} homes, a shore mast and a village. A hill mast reaches every "
    "town but its own. A shore mast reaches its own town and village. The hill masts are built."
)


def _trap_map(k: int, increments: Sequence[float]) -> Markup:
    trap = valleys_trap(k + 1, max_private_weight(k, increments))
    return lesson_map(trap, PictureState(hills(trap)), increments)


def _swap_bars(k: int, increments: Sequence[float]) -> Markup:
    """What the potential loses and wins in trap k when one hill mast is swapped for its shore mast."""
    lost_per_town = TOWN_HOMES * increments[k - 1]
    won_in_town = TOWN_HOMES * (increments[k] if k < len(increments) else 0)
    village = TOWN_HOMES * max_private_weight(k, increments)
    losses = BarRow(
        f"Oak leaves: {plural(k, 'town')} {'loses' if k == 1 else 'lose'} a {_ORDINALS[k - 1]} cover",
        [BarSegment(lost_per_town, "g" if k > 1 else "f", num(lost_per_town, 3))] * k,
        f"−{num(k * lost_per_town, 3)}",
    )
    gains = BarRow(
        f"Gull comes: a {_ORDINALS[k]} cover, and a village",
        [BarSegment(won_in_town, "g", num(won_in_town, 3)), BarSegment(village, "f", num(village, 3))],
        f"+{num(won_in_town + village, 3)}",
    )
    return stacked_bars([losses, gains], TOWN_HOMES, caption="The swap only ties, so the search does not make it.")


def _trapped_sentence(k: int, increments: Sequence[float]) -> str:
    village_size = max_private_weight(k, increments)
    hill_homes = TOWN_HOMES * (k + 1)
    shore_homes = hill_homes * (1 + village_size)
    return (
        f"Villages of up to {num(TOWN_HOMES * village_size, 3)} homes are ignored. The hills reach {hill_homes} homes "
        f"and the shores {num(shore_homes, 4)}, so the search stops at {percent(trap_ratio(village_size))} of the "
        "best."
    )


def two_valley_trap_figure() -> str:
    """The trap with two valleys, which is worst for a search that gives a second cover too little."""

    def stop(second: float) -> SliderStop:
        increments = (1, second)
        return num(second, 2), [_trap_map(1, increments), _swap_bars(1, increments)], _trapped_sentence(1, increments)

    summary = f"A map of two valleys. {_VALLEYS_DESCRIPTION} Bars show what one swap loses and wins."
    stops = [stop(second) for second in _SECOND_INCREMENTS]
    return slider_figure("Worth of a second cover", stops, ["0.1", "0", "0.5"], figure_description(summary))


def crossing_traps_figure() -> str:
    """The ratios in the traps with two and three valleys against a second cover's increment. They cross at 1/3."""
    plot = Plot.spanning((0, 1), (0.3, 1), 290, 290)

    def ratio(k: int, second: float) -> float:
        return trap_ratio(max_private_weight(k, (1, second)))

    def stop(second: float) -> SliderStop:
        in_two = ratio(1, second)
        in_three = ratio(2, second)
        chart = plot.svg(
            "The share of the best plan in each trap",
            plot.axes("worth of a second cover", "share of the best plan", [0, 0.25, 0.5, 0.75, 1], y_as_percent=True),
            plot.line([(second, 0.3), (second, 1)], "plain thin"),
            plot.function_graph(lambda x: ratio(1, x), "f"),
            plot.function_graph(lambda x: ratio(2, x), "g"),
            plot.text("timid trap", (0.72, 0.9), "f"),
            plot.text("bold trap", (0.28, 0.9), "g"),
            plot.dot((second, in_two), "f"),
            plot.dot((second, in_three), "g"),
            plot.dot((second, min(in_two, in_three)), "accent", 10, "hollow"),
        )
        remark = "They cross here." if abs(in_two - in_three) < 1e-9 else "The worse one is all that you can promise."
        sentence = (
            f"The timid trap (two valleys) holds you to {percent(in_two)}, and the bold trap (three) to "
            f"{percent(in_three)}. {remark}"
        )
        return num(second, 3), [_trap_map(1, (1, second)), _trap_map(2, (1, second)), chart], sentence

    summary = (
        f"Maps of two and of three valleys. {_VALLEYS_DESCRIPTION} As the worth goes from 0 to 1, the share in the "
        f"first rises from {percent(ratio(1, 0))} to {percent(ratio(1, 1))}, and in the second it falls from "
        f"{percent(ratio(2, 0))} to {percent(ratio(2, 1))}."
    )
    stops = [stop(second) for second in _SECOND_INCREMENTS]
    return slider_figure("Worth of a second cover", stops, ["0.1", "0.8", "0.333"], figure_description(summary))


def trap_family_figure() -> str:
    """The traps with two to five valleys. Under the paper's increments, all of them give the same ratio."""

    def stop(k: int) -> SliderStop:
        trap_map = tag("div", _trap_map(k, PAPER_INCREMENTS), cls="fixed-aspect")
        return str(k + 1), [trap_map, _swap_bars(k, PAPER_INCREMENTS)], _trapped_sentence(k, PAPER_INCREMENTS)

    summary = f"A map of two to five valleys. {_VALLEYS_DESCRIPTION} Bars show what one swap loses and wins."
    return slider_figure("Valleys", [stop(k) for k in range(1, 5)], ["3", "4", "5"], figure_description(summary))


def balanced_increments_figure() -> str:
    """The increments that give every trap the same village size. Only at 1/(e − 1) do they stay within 0 and 1."""

    def reading(size: float) -> str:
        return f"{num(size, 5)}{'…' if size == BALANCED_PRIVATE_WEIGHT else ''}, for a share of {trap_ratio(size):.3%}"

    def stop(size: float) -> SliderStop:
        increments = equalising_increments(size, 3 * CHARTED_COVERS)  # enough to see them diverge at every other stop
        if size == BALANCED_PRIVATE_WEIGHT:
            share = percent(trap_ratio(size))
            sentence = (
                f"The worths shrink gently for ever. These traps all hold the search to {share}, which is 1 − 1/e."
            )
        elif size < BALANCED_PRIVATE_WEIGHT:
            k = next(k for k, increment in enumerate(increments, 1) if increment > 1)
            sentence = f"This would promise more, but the worths explode: cover {k} is worth more than a first cover."
        else:
            k = next(k for k, increment in enumerate(increments, 1) if increment < -1e-9)
            sentence = f"This promises less, and the worths plunge: cover {k} is worth less than nothing."
        return (
            reading(size),
            [increments_chart(equalising_increments(size, CHARTED_COVERS), y_min=MIN_INCREMENT)],
            sentence,
        )

    key_sizes = 0.54, 0.62, BALANCED_PRIVATE_WEIGHT
    summary = "A bar for the worth of each cover."
    for size in key_sizes:
        listed = ", ".join(num(increment, 3) for increment in equalising_increments(size, 6))
        summary += f" At {num(size, 3)} they run {listed}."
    stops = [stop(size) for size in _VILLAGE_SIZES]
    return slider_figure("Village size θ", stops, [reading(size) for size in key_sizes], figure_description(summary))


def one_town_trap_figure() -> str:
    """The trap in which all masts cover one town. It shows why increments that grow again are bad."""
    village_size = 0.5

    def stop(masts: int) -> SliderStop:
        increments = equalising_increments(village_size, masts)
        trap = one_town_trap(masts, increments[-1])
        ratio = shared_point_ratio(increments)
        paper_ratio = shared_point_ratio(PAPER_INCREMENTS[:masts])
        paper_title = "With worths that stay small, and their smaller villages"
        rows = [
            BarRow(f"With the worths {', '.join(map(num, increments))}", [BarSegment(ratio, "bad")], percent(ratio)),
            BarRow(paper_title, [BarSegment(paper_ratio, "guarantee")], percent(paper_ratio)),
        ]
        caption = f"Shares of the best plan. Dashed: the valleys, at θ = {village_size}."
        bars = stacked_bars(rows, 1, trap_ratio(village_size), caption)
        sentence = (
            f"The town's {_ORDINALS[masts - 1]} cover counts {num(TOWN_HOMES * increments[-1])}, so no mast leaves for "
            f"a village of that size. The search keeps {TOWN_HOMES} homes, and the best plan has "
            f"{num(TOWN_HOMES / ratio)}."
        )
        trap_map = tag("div", lesson_map(trap, PictureState(hills(trap))), cls="fixed-aspect")
        return str(masts), [trap_map, bars], sentence

    summary = "Two to five valleys. All hill masts are built, and reach one town. Each shore would reach a village."
    stops = [stop(masts) for masts in range(2, 6)]
    return slider_figure("Masts on the pile", stops, ["2", "3", "5"], figure_description(summary))
