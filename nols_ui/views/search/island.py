"""The lesson's searches on the island: how greedy and swaps get stuck, and how a bonus for overlap frees them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from nols_core import Pick, Swap, solve
from nols_core.sets import Set, plus
from nols_ui.common.formatting import num, percent, signed
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import FigureStep, SliderStop, click_figure, scene, slider_figure, step_figure
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import (
    CLIFF,
    ISLAND,
    ISLAND_OPTIMUM,
    MASTS,
    MILL,
    NO_BONUS,
    PAPER_INCREMENTS,
    figure_description,
    homes_reached,
    lesson_map,
    overlap_bonus,
    solution_name,
    swap_in,
)

#: Where greedy ends. It is a local optimum of f.
GREEDY_BASE = solve(ISLAND, "greedy").members
GREEDY_HOMES = homes_reached(GREEDY_BASE)
OPTIMAL_BASE = solve(ISLAND, "optimum").members
_NAMES = ISLAND.elements
_MAP_AND_BARS = "A map of the island. Bars show the homes that a plan reaches, and after them any bonus."


def _neighbours(base: Set) -> list[Set]:
    """The two bases that are one swap away."""
    return [swap_in(base, x) for x in MASTS if x not in base]


def _potential_row(title: str, masts: Set, increments: Sequence[float]) -> BarRow:
    """A bar for the homes that these masts reach, and then their bonus."""
    homes = homes_reached(masts)
    bonus = overlap_bonus(masts, increments)
    segments = [BarSegment(homes, "f", f"{num(homes)} homes"), BarSegment(bonus, "g", f"+{num(bonus, 3)}")]
    return BarRow(title, segments, num(homes + bonus, 4))


def _set_panels(view: PictureState, title: str = "This plan", increments: Sequence[float] = NO_BONUS) -> list[Markup]:
    """The map, and bars that compare the chosen masts with the optimum."""
    optimum_row = BarRow("The best plan", [BarSegment(ISLAND_OPTIMUM, "best")], num(ISLAND_OPTIMUM))
    bars = stacked_bars([_potential_row(title, view.chosen, increments), optimum_row])
    return [lesson_map(ISLAND, view, increments), bars]


def _swap_panels(before: Set, after: Set, increments: Sequence[float]) -> list[Markup]:
    """The map with a swap on it, and bars for the base before and after it."""
    (leaving,) = set(before) - set(after)
    (entering,) = set(after) - set(before)
    rows = [_potential_row("Before the move", before, increments), _potential_row("After it", after, increments)]
    return [lesson_map(ISLAND, PictureState(after, leaving, entering), increments), stacked_bars(rows, ISLAND_OPTIMUM)]


def _before_pick(pick: Pick, digits: int) -> PictureState:
    """The masts before a pick, with each candidate marked by its gain."""
    marks = {x: signed(gain, digits) for x, gain in zip(pick.candidates, pick.gains, strict=True)}
    return PictureState(pick.before, marks=marks)


def greedy_gets_stuck_figure() -> str:
    """Greedy's two picks, and then both swaps, each of which loses homes."""
    first, second = (event for event in solve(ISLAND, "greedy", trace=True).trace or () if isinstance(event, Pick))
    (useless,) = (x for x, gain in zip(second.candidates, second.gains, strict=True) if gain == 0)
    west_moved, east_moved = _neighbours(GREEDY_BASE)

    def failed_swap(district: str, base: Set, verdict: str) -> FigureStep:
        (entering,) = set(base) - set(GREEDY_BASE)
        homes = num(homes_reached(base))
        sentence = f"Try moving the {district}'s mast to {_NAMES[entering]}: only {homes} homes. {verdict}"
        return _swap_panels(GREEDY_BASE, base, NO_BONUS), sentence

    steps: list[FigureStep] = [
        (
            _set_panels(_before_pick(first, digits=4)),
            "Take the mast that adds the most homes. The numbers say what each would add.",
        ),
        (
            _set_panels(_before_pick(second, digits=4)),
            f"{_NAMES[first.element]} wins. That uses up the West, and leaves {_NAMES[useless]} nobody new to reach.",
        ),
        (
            _set_panels(PictureState(GREEDY_BASE)),
            f"So {_NAMES[second.element]} comes next, and the plan is full: {num(GREEDY_HOMES)} homes, "
            f"{percent(GREEDY_HOMES / ISLAND_OPTIMUM)} of the best.",
        ),
        failed_swap("West", west_moved, "So move it back."),
        failed_swap("East", east_moved, "Every single move loses, so the search is stuck."),
    ]
    return step_figure(steps, figure_description(_MAP_AND_BARS, ISLAND))


def escape_with_bonus_figure() -> str:
    """The two swaps by which a search on g gets from greedy's base to the optimum. The first one lowers f."""
    run = solve(ISLAND, start=ISLAND.names(GREEDY_BASE), trace=True)
    first, second = (event for event in run.trace or () if isinstance(event, Swap) and event.verdict == "accepted")
    homes_lost = GREEDY_HOMES - homes_reached(first.after)
    bonus = overlap_bonus(first.after, PAPER_INCREMENTS)
    steps = [
        (
            _set_panels(PictureState(GREEDY_BASE)),
            "Start where the search got stuck, but from now on give a bonus for reaching a place twice.",
        ),
        (
            _swap_panels(first.before, first.after, PAPER_INCREMENTS),
            f"Moving to {_NAMES[first.into]} loses {num(homes_lost)} homes, but the second signal in Port earns a "
            f"bonus of {num(bonus, 3)}. The score rises, so we move.",
        ),
        (
            _swap_panels(second.before, second.after, PAPER_INCREMENTS),
            f"Port no longer needs {_NAMES[second.out]}, which is free to move to {_NAMES[second.into]}: "
            f"{num(run.f)} homes, the best plan.",
        ),
    ]
    return step_figure(steps, figure_description(_MAP_AND_BARS, ISLAND))


def _landscape_chart(increments: Sequence[float], current: Set, y_title: str) -> Markup:
    """The four bases at the heights of their potential, with an arrow for each swap that goes up.

    The swaps form a cycle. It is cut open at the optimum, which therefore stands at both ends.
    """
    worse, better = sorted(_neighbours(GREEDY_BASE), key=homes_reached)
    bases = OPTIMAL_BASE, worse, GREEDY_BASE, better, OPTIMAL_BASE
    scores = {base: homes_reached(base) + overlap_bonus(base, increments) for base in bases}
    # The scale is stretched around greedy's base, whose swaps lose too little to be seen otherwise.
    positions = [(float(x), math.asinh((scores[base] - GREEDY_HOMES) / 3)) for x, base in enumerate(bases)]
    plot = Plot.spanning((-0.7, 4.5), (-5, 6.2), 350, 290)
    parts = []
    for ends in pairwise(positions):
        lower, upper = sorted(ends, key=lambda position: position[1])
        if lower[1] < upper[1]:
            parts.append(plot.arrow(lower, upper, "plain"))
        else:
            parts.append(plot.line([lower, upper], "plain thin"))
    # Once the bonus lifts its neighbour above greedy's base, their labels move aside to clear the arrows.
    label_shifts = {GREEDY_BASE: -38, better: 26} if scores[better] > scores[GREEDY_BASE] else {}
    for base, position in zip(bases, positions, strict=True):
        colour = "g" if scores[base] > homes_reached(base) else "f"
        is_labelled_above = base in (OPTIMAL_BASE, GREEDY_BASE)
        shift = label_shifts.get(base, 0)
        parts += [
            plot.dot(position, colour),
            plot.text(solution_name(ISLAND, base), position, "plain", (shift, -36 if is_labelled_above else 37)),
            plot.text(num(scores[base], 4), position, colour, (shift / 3, -20 if is_labelled_above else 21)),
            plot.dot(position, "accent", 10 if base == current else 0, "hollow"),
        ]
    axes = plot.axes("each arrow is a swap that goes up", f"{y_title} (not to scale)", [], y_ticks={})
    return plot.svg("The four plans and their scores", axes, parts)


def _landscape_description(remark: str = "") -> object:
    bases = OPTIMAL_BASE, *_neighbours(GREEDY_BASE), GREEDY_BASE
    homes = ", ".join(f"{solution_name(ISLAND, base)} reaches {num(homes_reached(base))}" for base in bases)
    summary = f"A map of the island, and its four plans as hills, joined by swaps. {homes}. {remark}"
    return figure_description(summary, ISLAND)


def swap_landscape_figure() -> str:
    """The landscape of f, over which the student moves by clicking masts. It has a local and a global optimum."""

    def draw(base: Set) -> Markup:
        homes = homes_reached(base)
        if any(homes_reached(neighbour) > homes for neighbour in _neighbours(base)):
            verdict = "A swap can raise it."
        elif homes == ISLAND_OPTIMUM:
            verdict = "Both swaps lead down, and no plan is better."
        else:
            verdict = "Both swaps lead down, although a better plan exists."
        panels = lesson_map(ISLAND, PictureState(base)), _landscape_chart(NO_BONUS, base, "homes reached, f")
        return scene(panels, f"{solution_name(ISLAND, base)} reaches {num(homes)} homes. {verdict}")

    return click_figure(GREEDY_BASE, ISLAND.n, swap_in, draw, (MILL, CLIFF), _landscape_description())


def bonus_landscape_figure() -> str:
    """The landscape as a second cover's increment grows. The local optimum goes, and with too much another appears."""
    overlapping = max(_neighbours(GREEDY_BASE), key=homes_reached)  # the one base that covers a place twice
    overlapping_name = solution_name(ISLAND, overlapping)
    greedy_name = solution_name(ISLAND, GREEDY_BASE)
    homes = homes_reached(overlapping)

    def stop(second: float) -> SliderStop:
        increments = (1, second)
        score = homes + overlap_bonus(overlapping, increments)
        if score <= GREEDY_HOMES:
            verdict = f"That does not beat {num(GREEDY_HOMES)}, so the search is still stuck at {greedy_name}."
        elif score < ISLAND_OPTIMUM:
            verdict = f"That beats {num(GREEDY_HOMES)}: the path from {greedy_name} is uphill all the way."
        else:
            verdict = f"Too much! The best plan scores only {num(ISLAND_OPTIMUM)}, so the search now stops here."
        current = overlapping if score > GREEDY_HOMES else GREEDY_BASE
        chart = _landscape_chart(increments, current, "homes + bonus, g")
        sentence = f"{overlapping_name} scores {num(homes)} + {num(score - homes)} = {num(score)}. {verdict}"
        return num(second), [lesson_map(ISLAND, PictureState(current), increments), chart], sentence

    stops = [stop(k / 50) for k in range(51)]
    description = _landscape_description(f"Only {overlapping_name} covers a place twice, so only it earns the bonus.")
    return slider_figure("Worth of a second cover", stops, ["0", "0.9", "0.4"], description)


def algorithm_1_figure() -> str:
    """A whole run of Algorithm 1: greedy on g, and then its swap."""

    def panels(view: PictureState) -> list[Markup]:
        return _set_panels(view, "This plan's g", PAPER_INCREMENTS)

    run = solve(ISLAND, trace=True)
    steps: list[FigureStep] = []
    for event in run.trace or ():
        if isinstance(event, Pick):
            if homes_reached(plus(event.before, event.element)) > homes_reached(event.before):
                reason = "adds the most to g."
            else:
                reason = "reaches nobody new, but its second cover adds the most to g."
            steps.append((panels(_before_pick(event, digits=3)), f"Greedy on g: {_NAMES[event.element]} {reason}"))
        elif isinstance(event, Swap) and event.verdict == "accepted":
            sentence = f"The plan is full, with g = {num(event.current, 4)}. Now try swaps."
            steps.append((panels(PictureState(event.before)), sentence))
            sentence = f"Swapping {_NAMES[event.out]} for {_NAMES[event.into]} raises g to {num(event.value)}."
            steps.append((_swap_panels(event.before, event.after, PAPER_INCREMENTS), sentence))
    sentence = f"No swap raises g, so the search ends, with {num(run.f)} homes."
    steps.append((panels(PictureState(run.members)), sentence))
    return step_figure(steps, figure_description(_MAP_AND_BARS, ISLAND))
