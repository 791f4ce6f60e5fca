"""Predict mode: for each move, every possible answer with its own explanation."""

from __future__ import annotations

from typing import Any

from nols_core import LocalOptimum, Pick, Swap
from nols_core.matroids import Contraction
from nols_core.search import describe_swaps, swap_rows
from nols_core.sets import plus
from nols_core.trace import Event

from ..words import apart, num
from .story import Story, gains_and_ties

MOST_OPTIONS = 64


def _option(label: str, why: str, right: bool = False) -> dict[str, Any]:
    return {"label": label, "why": why, "right": right}


def _about_pick(story: Story, pick: Pick) -> dict[str, Any]:
    gains, tied = gains_and_ties(pick)
    best, options = gains[pick.element], []
    for x in story.instance.matroid.outside(story.whole(pick.before)).tolist():
        name = story.name(x)
        if x not in gains:
            why = f"{name} does not fit. {story.instance.explain_dependence(plus(story.whole(pick.before), x))}."
        elif x == pick.element or x in tied:
            why = f"Close: {name} ties for the best gain, {num(best)}, but a tie goes to the element listed first."
        else:
            why = "{} would raise {} by {}, but another element raises it by {}.".format(
                name, story.climbs, *apart(gains[x], best)
            )
        options.append(_option(name, why, x == pick.element))
    return {"prompt": f"Which element does greedy on {story.climbs} add next?", "options": options}


def _about_scan(story: Story, event: Swap | LocalOptimum) -> dict[str, Any]:
    result, matroid, objective = story.result, story.instance.matroid, story.instance.objective
    if result.pinned is not None:
        matroid, objective = Contraction(matroid, result.pinned), objective.contract(result.pinned)
    potential = result.record.exact_potential(objective, result.c, matroid.rank)
    base, current = (event.before, event.current) if isinstance(event, Swap) else (event.after, event.value)
    scan = describe_swaps(matroid, base, current, event.threshold, list(swap_rows(matroid, potential, base)))
    options = []
    for swap in scan:
        why = f"{story.swap_name(swap)}: {story.judge(swap)}"
        if swap.verdict == "accepted":
            why = f"Close: {story.swap_name(swap)} would lift {story.climbs} to {num(swap.value)}, which passes too. "
            why += "But the scan goes in listing order, and meets another passing swap first."
        right = isinstance(event, Swap) and (swap.out, swap.into) == (event.out, event.into)
        options.append(_option(story.swap_name(swap), why, right))
    reached = f"Not yet: one swap lifts {story.climbs} to {num(event.value)}, past {num(event.threshold)}."
    options.append(_option("None: stop", reached, isinstance(event, LocalOptimum)))
    return {
        "prompt": f"Which swap is the first to lift {story.climbs} past {num(event.threshold)}?",
        "options": options,
    }


def question(story: Story, event: Event | None) -> dict[str, Any] | None:
    """None where there is nothing to predict: random moves, or too many options to list."""
    instance = story.instance
    if story.result.record.estimates or max(instance.n, instance.rank * (instance.n - instance.rank)) > MOST_OPTIONS:
        return None
    if isinstance(event, Pick):
        return _about_pick(story, event)
    return _about_scan(story, event) if isinstance(event, Swap | LocalOptimum) else None
