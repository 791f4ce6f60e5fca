"""Searches on the island: how greedy and swaps get stuck, and how a bonus for spare cover frees them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from nols_core import Pick, Swap, solve
from nols_core.sets import Set, plus
from nols_ui.common.formatting import num, percent, signed
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import FigureStep, SliderStop, click_figure, scene, slider_figure, step_figure
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import (
    INCREMENTS,
    ISLAND,
    STUCK,
    bonus_of,
    description_with_table,
    map_with,
    plan_name,
    score_row,
)
from nols_ui.views.problem.choosing import BEST, CLIFF, MASTS, MILL, f, moved_to

_NAME = ISLAND.elements
_BEST_ROW = BarRow("The best plan", [BarSegment(BEST, "best")], num(BEST))
_BARS = "A map of the island. Bars show the homes that a plan reaches, and after them any bonus."


def _neighbours(plan: Set) -> list[Set]:
    return [moved_to(plan, x) for x in MASTS if x not in plan]


def _greedy_steps() -> list[FigureStep]:
    picks = [event for event in solve(ISLAND, "greedy", trace=True).trace or () if isinstance(event, Pick)]
    first, second = (_NAME[pick.element] for pick in picks)
    (spoilt,) = (_NAME[x] for x, gain in zip(picks[1].candidates, picks[1].gains, strict=True) if not gain)
    told = [
        "Take the mast that adds the most homes. The numbers say what each would add.",
        f"{first} wins. That uses up the West, and leaves {spoilt} nobody new to reach.",
        f"So {second} comes next, and the plan is full: {num(f(STUCK))} homes, {percent(f(STUCK) / BEST)} of the best.",
    ]
    views = [
        *(
            PictureState(pick.before, marks=dict(zip(pick.candidates, map(signed, pick.gains), strict=True)))
            for pick in picks
        ),
        PictureState(STUCK),
    ]
    return [
        ([map_with(ISLAND, view), stacked_bars([score_row("This plan", view.chosen), _BEST_ROW])], said)
        for view, said in zip(views, told, strict=True)
    ]


def _moving(before: Set, after: Set, worths: Sequence[float]) -> list[Markup]:
    (out,), (into,) = set(before) - set(after), set(after) - set(before)
    rows = [score_row("Before the move", before, worths), score_row("After it", after, worths)]
    return [map_with(ISLAND, PictureState(after, out, into), worths), stacked_bars(rows, BEST)]


def trap() -> str:
    """Greedy, and then each swap that fails."""
    tries = [
        (
            _moving(STUCK, plan, (1,)),
            f"{lead} to {_NAME[min(set(plan) - set(STUCK))]}: only {num(f(plan))} homes. {verdict}",
        )
        for plan, lead, verdict in zip(
            _neighbours(STUCK),
            ("Try moving the West's mast", "Try moving the East's mast"),
            ("So move it back.", "Every single move loses, so the search is stuck."),
            strict=True,
        )
    ]
    return step_figure(_greedy_steps() + tries, description_with_table(_BARS, ISLAND))


def way_out() -> str:
    run = solve(ISLAND, start=ISLAND.names(STUCK), trace=True)
    first, second = (event for event in run.trace or () if isinstance(event, Swap) and event.verdict == "accepted")
    start = [map_with(ISLAND, PictureState(STUCK)), stacked_bars([score_row("This plan", STUCK), _BEST_ROW])]
    lost, bonus = f(STUCK) - f(first.after), bonus_of(ISLAND, first.after, INCREMENTS)
    return step_figure(
        [
            (start, "Start where the search got stuck, but from now on give a bonus for reaching a place twice."),
            (
                _moving(first.before, first.after, INCREMENTS),
                f"Moving to {_NAME[first.into]} loses {num(lost)} homes, but the second signal in Port earns a bonus "
                f"of {num(bonus, 3)}. The score rises, so we move.",
            ),
            (
                _moving(second.before, second.after, INCREMENTS),
                f"Port no longer needs {_NAME[second.out]}, which is free to move to {_NAME[second.into]}: "
                f"{num(run.f)} homes, the best plan.",
            ),
        ],
        description_with_table(_BARS, ISLAND),
    )


def _landscape(worths: Sequence[float], here: Set, title: str) -> Markup:
    """The four plans form a ring of swaps. It is cut open at the best plan, which so stands at both ends."""
    low, high = sorted(_neighbours(STUCK), key=f)
    best = solve(ISLAND, "optimum").members
    plans, plot = (best, low, STUCK, high, best), Plot.spanning((-0.7, 4.5), (-5, 6.2), 350, 290)
    scores = [f(plan) + bonus_of(ISLAND, plan, worths) for plan in plans]
    # To scale, the trap would look flat, as its swaps lose little.
    spots = [(float(x), math.asinh((score - f(STUCK)) / 3)) for x, score in enumerate(scores)]
    joined = (sorted(pair, key=lambda spot: spot[1]) for pair in pairwise(spots))
    parts = [plot.arrow(a, b, "plain") if a[1] < b[1] else plot.line([a, b], "plain thin") for a, b in joined]
    for x, (plan, score, spot) in enumerate(zip(plans, scores, spots, strict=True)):
        hue, up = "g" if score > f(plan) else "f", x % 2 == 0
        aside = {2: -38, 3: 26}.get(x, 0) if scores[3] > scores[2] else 0
        parts += [
            plot.dot(spot, hue),
            plot.words(plan_name(ISLAND, plan), spot, "plain", (aside, -36 if up else 37)),
            plot.words(num(score, 4), spot, hue, (aside / 3, -20 if up else 21)),
            plot.dot(spot, "accent", 10 if plan == here else 0, "hollow"),
        ]
    axes = plot.rulers("each arrow is a swap that goes up", f"{title} (not to scale)", [], y_ticks={})
    return plot.svg("The four plans and their scores", axes, parts)


def _about_the_ring(more: str = "") -> object:
    plans = (solve(ISLAND, "optimum").members, *_neighbours(STUCK), STUCK)
    homes = ", ".join(f"{plan_name(ISLAND, plan)} reaches {num(f(plan))}" for plan in plans)
    return description_with_table(
        f"A map of the island, and its four plans as hills, joined by swaps. {homes}. {more}", ISLAND
    )


def swaps() -> str:
    def draw(plan: Set) -> Markup:
        rises = [other for other in _neighbours(plan) if f(other) > f(plan)]
        verdict = "A swap can raise it." if rises else "Both swaps lead down"
        verdict += (
            "" if rises else ", and no plan is better." if f(plan) == BEST else ", although a better plan exists."
        )
        said = f"{plan_name(ISLAND, plan)} reaches {num(f(plan))} homes. {verdict}"
        return scene([map_with(ISLAND, PictureState(plan)), _landscape((1,), plan, "homes reached, f")], said)

    return click_figure(STUCK, ISLAND.n, moved_to, draw, (MILL, CLIFF), _about_the_ring())


def spare() -> str:
    doubled, states = max(_neighbours(STUCK), key=f), list[SliderStop]()
    for worth in (k / 50 for k in range(51)):
        score = f(doubled) + bonus_of(ISLAND, doubled, (1, worth))
        if score <= f(STUCK):
            verdict = f"That does not beat {num(f(STUCK))}, so the search is still stuck at {plan_name(ISLAND, STUCK)}."
        elif score < BEST:
            verdict = f"That beats {num(f(STUCK))}: the path from {plan_name(ISLAND, STUCK)} is uphill all the way."
        else:
            verdict = f"Too much! The best plan scores only {num(BEST)}, so the search now stops here."
        here = doubled if score > f(STUCK) else STUCK
        panels = map_with(ISLAND, PictureState(here), (1, worth)), _landscape((1, worth), here, "homes + bonus, g")
        said = (
            f"{plan_name(ISLAND, doubled)} scores {num(f(doubled))} + {num(score - f(doubled))} = {num(score)}. "
            f"{verdict}"
        )
        states.append((num(worth), panels, said))
    about = _about_the_ring(f"Only {plan_name(ISLAND, doubled)} covers a place twice, so only it earns the bonus.")
    return slider_figure("Worth of a second cover", states, ["0", "0.9", "0.4"], about)


def algorithm() -> str:
    """Algorithm 1 from nothing."""
    run, steps = solve(ISLAND, trace=True), list[FigureStep]()

    def still(view: PictureState, said: str) -> FigureStep:
        return [
            map_with(ISLAND, view, INCREMENTS),
            stacked_bars([score_row("This plan's g", view.chosen, INCREMENTS), _BEST_ROW]),
        ], said

    for event in run.trace or ():
        if isinstance(event, Pick):
            marks = {x: signed(gain, 3) for x, gain in zip(event.candidates, event.gains, strict=True)}
            fresh = f(plus(event.before, event.element)) > f(event.before)
            why = "adds the most to g." if fresh else "reaches nobody new, but its second cover adds the most to g."
            steps.append(still(PictureState(event.before, marks=marks), f"Greedy on g: {_NAME[event.element]} {why}"))
        elif isinstance(event, Swap) and event.verdict == "accepted":
            steps.append(
                still(PictureState(event.before), f"The plan is full, with g = {num(event.current, 4)}. Now try swaps.")
            )
            said = f"Swapping {_NAME[event.out]} for {_NAME[event.into]} raises g to {num(event.value)}."
            steps.append((_moving(event.before, event.after, INCREMENTS), said))
    ending = still(PictureState(run.members), f"No swap raises g, so the search ends, with {num(run.f)} homes.")
    return step_figure([*steps, ending], description_with_table(_BARS, ISLAND))
