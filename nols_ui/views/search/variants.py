"""Before and after the paper: bigger swaps, and Buchbinder and Feldman's colours."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from nols_core import Instance, Result, rho, solve
from nols_core.analysis.worst_cases import wide_locality_ratio, wide_trap
from nols_core.colours import colour_level, colour_sum, colour_weights
from nols_ui.common.formatting import num, percent, plural
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import SliderStop, click_figure, scene, slider_figure
from nols_ui.render.instances.lesson_layouts import HILLS, SHORES
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import INCREMENTS, ISLAND, VALLEYS, description_with_table, map_with, plan_name
from nols_ui.views.potential.increments import increments_chart
from nols_ui.views.problem.choosing import BEACON, BEST, MILL, f, moved_to

GROUPS, MAX_GROUPS = len(HILLS), 60
COVERS, MAX_COLOURS, SAMPLED_EPSILON = 5, 8, 0.1


def _sinking(size: int) -> Markup:
    plot, ranks = Plot.spanning((0, MAX_GROUPS), (0.45, 0.8), 270, 250), range(GROUPS, MAX_GROUPS + 1)
    return plot.svg(
        "The share to which the trap holds the search, by its number of valleys",
        plot.rulers("valleys r", "share of the optimum", [GROUPS, 20, 40, 60], shares=True),
        plot.level(rho(1), "guarantee"),
        plot.words("sure with g", (40, rho(1)), "guarantee", (0, -11)),
        plot.line([(rank, wide_locality_ratio(rank, size)) for rank in ranks], "f"),
        plot.dot((GROUPS, wide_locality_ratio(GROUPS, size)), "f"),
        plot.words(f"swaps of {size} on f", (38, 0.5), "f", (0, 13)),
    )


def _ridge(size: int) -> Instance:
    return replace(wide_trap(GROUPS, size), elements=(*HILLS, *SHORES), document=None)


def wide_swaps() -> str:
    def state(size: int) -> SliderStop:
        allowed = max(size, 1)
        trap = _ridge(allowed)
        stuck, best = solve(trap, "oblivious", swap_size=allowed), solve(trap, "optimum").f
        view, said = PictureState(stuck.members), f"Greedy builds the hills, for {num(stuck.f)} homes."
        if size:
            outs, intos = tuple(range(size)), tuple(range(GROUPS, GROUPS + size))
            after = (*stuck.members[size:], *intos)
            view = PictureState.after_swap(after, outs, intos)
            said = (
                f"Swapping {plan_name(trap, outs)} for {plan_name(trap, intos)} gives "
                f"{num(trap.objective.value(after))} homes. No swap of up to {size} beats the hills' {num(stuck.f)}, "
                "so the search stays there."
            )
        panels = [map_with(trap, view), _sinking(allowed)]
        return str(size or "no swap yet"), panels, f"{said} The shores would reach {num(best)}."

    about = (
        "A map of five valleys. Oak reaches four towns, and each other hill a hut. Each shore reaches its own town. "
        "A curve shows the share that such a trap allows, which sinks towards one half as valleys are added."
    )
    stops = [state(size) for size in range(GROUPS - 1)]
    return slider_figure(
        "Size of a swap, k", stops, [reading for reading, _, _ in stops], description_with_table(about)
    )


def colours() -> str:
    """A state lists each built mast's number, doubled, plus its colour."""
    _, one, both = colour_weights(2)

    def after(pairs: tuple[int, ...], x: int) -> tuple[int, ...]:
        own = {pair // 2: pair % 2 for pair in pairs}
        if x in own:
            return tuple(pair ^ (pair // 2 == x) for pair in pairs)
        plan = moved_to(tuple(own), x)
        (gone,) = own.keys() - {*plan}
        return tuple(2 * y + own.get(y, own[gone]) for y in plan)

    def draw(pairs: tuple[int, ...]) -> Markup:
        plan, colouring = tuple(pair // 2 for pair in pairs), [pair % 2 for pair in pairs]
        rows, total = [], colour_sum(f, plan, colouring, 2)
        for title, left, coefficient in (("Colour 1", {0}, one), ("Colour 2", {1}, one), ("Both", {0, 1}, both)):
            part = tuple(x for x, colour in zip(plan, colouring, strict=True) if colour in left)
            product = f"{num(coefficient)} × {num(f(part))}"
            rows.append(
                BarRow(f"{title}: {plan_name(ISLAND, part)}", [BarSegment(coefficient * f(part), "plain")], product)
            )
        bonus = round(total - f(plan), 9)
        rows.append(
            BarRow("Their sum, G", [BarSegment(f(plan), "f", "f"), BarSegment(bonus, "g", "bonus")], num(total))
        )
        overlap = sum(f((x,)) for x in plan) - f(plan)
        why = (
            f"The {num(overlap)} homes that both colours reach earn {num(bonus / overlap)} each: G = f + {num(bonus)}."
            if bonus
            else "Masts of one colour fall together, so their overlap earns nothing: G = f."
            if overlap
            else "No home is reached twice, so the colours do not matter: G = f."
        )
        picture = map_with(ISLAND, PictureState(plan, palette=2, colouring=colouring), (1, bonus / (overlap or 1)))
        return scene([picture, stacked_bars(rows, BEST)], f"These masts reach f = {num(f(plan))} homes. {why}")

    about = description_with_table(
        "A map of the island. Bars show f of each colour and of both, times their coefficients.", ISLAND
    )
    first: tuple[int, ...] = 2 * BEACON, 2 * MILL
    return click_figure(first, ISLAND.n, after, draw, (MILL,), about)


def _worths(colours: int) -> Markup:
    levels = [colour_level(min(k, colours), colours) for k in range(COVERS + 1)]
    return increments_chart(
        [high - low for low, high in pairwise(levels)], plural(colours, "colour"), INCREMENTS[:COVERS]
    )


def more_colours() -> str:
    sampled = solve(VALLEYS, "sampled", epsilon=SAMPLED_EPSILON)

    assert sampled.plan
    rival = f"{percent(sampled.guarantee.ratio or 0)}, with a risk of failure of up to {sampled.plan.failure:.0%}"
    caption = (
        "One run on the three valleys, where exact g would be cheap too. A bar's length is the number of digits. "
        f"Algorithm 2 needs so many even to promise only {rival}."
    )

    def row(title: str, run: Result, kind: str) -> BarRow:
        return BarRow(title, [BarSegment(math.log10(run.calls.f), kind)], f"{run.calls.f:,} calls of f")

    def state(colours: int) -> SliderStop:
        run = solve(VALLEYS, "buchbinder-feldman", colours=colours)
        rows = [row(plural(colours, "colour"), run, "accent"), row("Algorithm 2", sampled, "g")]
        said = (
            f"One score takes {plural(2**colours - 1, 'call')} of f, at any rank. At ε = {run.epsilon}, the search is "
            f"sure of {percent(run.guarantee.ratio or 0)} of the optimum."
        )
        return str(colours), [_worths(colours), stacked_bars(rows, caption=caption)], said

    about = (
        "Bars for the worth of each cover, when each comes in a new colour. With more colours they near the paper's "
        "worths. Two more bars compare the calls of f with those of Algorithm 2."
    )
    stops = [state(colours) for colours in range(1, MAX_COLOURS + 1)]
    return slider_figure("Colours, L", stops, ["2", "4", str(MAX_COLOURS)], description_with_table(about))
