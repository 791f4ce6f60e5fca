"""The lesson's figures of two other local searches: bigger swaps on f, and Buchbinder and Feldman's colours."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from nols_core import Instance, Result, rho, solve
from nols_core.analysis.worst_cases import big_swap_locality_ratio, big_swap_trap
from nols_core.colours import colour_level, colour_sum, colour_weights
from nols_ui.common.formatting import num, percent, plural
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import SliderStop, click_figure, scene, slider_figure
from nols_ui.render.instances.lesson_layouts import HILLS, SHORES
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import (
    BEACON,
    ISLAND,
    ISLAND_OPTIMUM,
    MILL,
    PAPER_INCREMENTS,
    VALLEYS,
    figure_description,
    homes_reached,
    lesson_map,
    solution_name,
    swap_in,
)
from nols_ui.views.potential.increments import increments_chart

VALLEY_COUNT = len(HILLS)
MAX_CHARTED_VALLEYS = 60
CHARTED_COVERS = 5
MAX_COLOURS = 8
#: The ε of the run of Algorithm 2 with which the colours are compared.
SAMPLED_EPSILON = 0.1

#: The masts that are built, in order, each with its colour: 0 or 1.
ColouredBase = tuple[tuple[int, int], ...]


def _ratio_by_valleys_chart(size: int) -> Markup:
    """The locality ratio of swaps of this size on f, against the number of valleys."""
    plot = Plot.spanning((0, MAX_CHARTED_VALLEYS), (0.45, 0.8), 270, 250)
    ranks = range(VALLEY_COUNT, MAX_CHARTED_VALLEYS + 1)
    return plot.svg(
        "The share to which the trap holds the search, by its number of valleys",
        plot.axes("valleys r", "share of the optimum", [VALLEY_COUNT, 20, 40, 60], y_as_percent=True),
        plot.horizontal_line(rho(1), "guarantee"),
        plot.text("sure with g", (40, rho(1)), "guarantee", (0, -11)),
        plot.line([(rank, big_swap_locality_ratio(rank, size)) for rank in ranks], "f"),
        plot.dot((VALLEY_COUNT, big_swap_locality_ratio(VALLEY_COUNT, size)), "f"),
        plot.text(f"swaps of {size} on f", (38, 0.5), "f", (0, 13)),
    )


def _wide_swap_trap(size: int) -> Instance:
    """The worst case for swaps of this size on f, with its elements named as hill and shore masts."""
    return replace(big_swap_trap(VALLEY_COUNT, size), elements=(*HILLS, *SHORES), document=None)


def wide_swaps_figure() -> str:
    """For each size of swap, an instance on which a search on f is still stuck, and its best swap."""

    def stop(size: int) -> SliderStop:
        swap_size = max(size, 1)
        trap = _wide_swap_trap(swap_size)
        search = solve(trap, "oblivious", swap_size=swap_size)
        if size == 0:
            reading = "no swap yet"
            view = PictureState(search.members)
            sentence = f"Greedy builds the hills, for {num(search.f)} homes."
        else:
            reading = str(size)
            leaving = tuple(range(size))
            entering = tuple(range(VALLEY_COUNT, VALLEY_COUNT + size))
            after = (*search.members[size:], *entering)
            view = PictureState.after_swap(after, leaving, entering)
            sentence = (
                f"Swapping {solution_name(trap, leaving)} for {solution_name(trap, entering)} gives "
                f"{num(trap.objective.value(after))} homes. No swap of up to {size} beats the hills' {num(search.f)}, "
                "so the search stays there."
            )
        sentence += f" The shores would reach {num(solve(trap, 'optimum').f)}."
        return reading, [lesson_map(trap, view), _ratio_by_valleys_chart(swap_size)], sentence

    summary = (
        "A map of five valleys. Oak reaches four towns, and each other hill a hut. Each shore reaches its own town. "
        "A curve shows the share that such a trap allows, which sinks towards one half as valleys are added."
    )
    stops = [stop(size) for size in range(VALLEY_COUNT - 1)]
    return slider_figure("Size of a swap, k", stops, [reading for reading, _, _ in stops], figure_description(summary))


def _recolour_or_swap(coloured: ColouredBase, x: int) -> ColouredBase:
    """A click on a built mast changes its colour. Another is swapped in, in the colour of the one that it replaces."""
    colours = dict(coloured)
    if x in colours:
        colours[x] = 1 - colours[x]
    else:
        (replaced,) = set(colours) - set(swap_in(tuple(colours), x))
        colours[x] = colours.pop(replaced)
    return tuple(sorted(colours.items()))


def two_colours_figure() -> str:
    """The potential G with two colours, as a weighted sum of f. Only an overlap of different colours earns a bonus."""
    _, one_colour_weight, both_colours_weight = colour_weights(2)
    terms = (
        ("Colour 1", {0}, one_colour_weight),
        ("Colour 2", {1}, one_colour_weight),
        ("Both", {0, 1}, both_colours_weight),
    )

    def draw(coloured: ColouredBase) -> Markup:
        base = tuple(mast for mast, _ in coloured)
        colouring = [colour for _, colour in coloured]
        rows = []
        for title, included_colours, weight in terms:
            masts = tuple(mast for mast, colour in coloured if colour in included_colours)
            value = homes_reached(masts)
            segment = BarSegment(weight * value, "plain")
            rows.append(BarRow(f"{title}: {solution_name(ISLAND, masts)}", [segment], f"{num(weight)} × {num(value)}"))
        homes = homes_reached(base)
        total = colour_sum(homes_reached, base, colouring, 2)
        bonus = round(total - homes, 9)
        rows.append(BarRow("Their sum, G", [BarSegment(homes, "f", "f"), BarSegment(bonus, "g", "bonus")], num(total)))

        overlap = sum(homes_reached((mast,)) for mast in base) - homes
        bonus_per_home = bonus / overlap if overlap else 0.0
        if bonus:
            reason = (
                f"The {num(overlap)} homes that both colours reach earn {num(bonus_per_home)} each: "
                f"G = f + {num(bonus)}."
            )
        elif overlap:
            reason = "Masts of one colour fall together, so their overlap earns nothing: G = f."
        else:
            reason = "No home is reached twice, so the colours do not matter: G = f."
        picture = lesson_map(ISLAND, PictureState(base, palette=2, colouring=colouring), (1, bonus_per_home))
        return scene(
            [picture, stacked_bars(rows, ISLAND_OPTIMUM)], f"These masts reach f = {num(homes)} homes. {reason}"
        )

    summary = "A map of the island. Bars show f of each colour and of both, times their coefficients."
    start: ColouredBase = ((BEACON, 0), (MILL, 0))
    return click_figure(start, ISLAND.n, _recolour_or_swap, draw, (MILL,), figure_description(summary, ISLAND))


def _colour_increments_chart(colours: int) -> Markup:
    """What each cover of a point adds to G, if each comes in a new colour, beside the paper's increments."""
    levels = [colour_level(min(k, colours), colours) for k in range(CHARTED_COVERS + 1)]
    increments = [high - low for low, high in pairwise(levels)]
    return increments_chart(increments, plural(colours, "colour"), PAPER_INCREMENTS[:CHARTED_COVERS])


def more_colours_figure() -> str:
    """With more colours, G's increments near the paper's. Bars compare the calls of f with Algorithm 2's."""
    sampled = solve(VALLEYS, "sampled", epsilon=SAMPLED_EPSILON)
    assert sampled.plan
    promise = f"{percent(sampled.guarantee.ratio or 0)}, with a risk of failure of up to {sampled.plan.failure:.0%}"
    caption = (
        "One run on the three valleys, where exact g would be cheap too. A bar's length is the number of digits. "
        f"Algorithm 2 needs so many even to promise only {promise}."
    )

    def calls_row(title: str, run: Result, colour: str) -> BarRow:
        return BarRow(title, [BarSegment(math.log10(run.calls.f), colour)], f"{run.calls.f:,} calls of f")

    def stop(colours: int) -> SliderStop:
        run = solve(VALLEYS, "buchbinder-feldman", colours=colours)
        rows = [calls_row(plural(colours, "colour"), run, "accent"), calls_row("Algorithm 2", sampled, "g")]
        sentence = (
            f"One score takes {plural(2**colours - 1, 'call')} of f, at any rank. At ε = {run.epsilon}, the search is "
            f"sure of {percent(run.guarantee.ratio or 0)} of the optimum."
        )
        return str(colours), [_colour_increments_chart(colours), stacked_bars(rows, caption=caption)], sentence

    summary = (
        "Bars for the worth of each cover, when each comes in a new colour. With more colours they near the paper's "
        "worths. Two more bars compare the calls of f with those of Algorithm 2."
    )
    stops = [stop(colours) for colours in range(1, MAX_COLOURS + 1)]
    return slider_figure("Colours, L", stops, ["2", "4", str(MAX_COLOURS)], figure_description(summary))
