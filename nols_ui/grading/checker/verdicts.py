"""What is wrong with an answer, in words. Any order of ties and of swaps is right, so no run is compared with ours."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache

from nols_core import m
from nols_core.analysis.landscape import g_terms
from nols_core.potentials import g_potential
from nols_core.search import swap_margin
from nols_core.sets import Set, plus
from nols_ui.common.formatting import distinct_numbers, num, plural

from .trials import CheckCase, swaps_from

#: How far a value of g may be off, since the program integrates in its own way.
LEEWAY = 1e-3


def g_of(trial: CheckCase, c: float | None = None) -> Callable[[Set], float]:
    return cache(g_potential(trial.instance.objective, trial.c if c is None else c, trial.instance.rank).value)


def error_of(trial: CheckCase, value: float) -> float:
    right = g_of(trial)(trial.chosen or ())
    return abs(value - right) / (right or 1) if math.isfinite(value) else math.inf


def _likely_slip(trial: CheckCase, chosen: Set, value: float) -> str:
    f, size = trial.instance.objective, len(chosen)
    terms = g_terms(f, chosen, trial.c)
    slips = (
        (f.value(chosen), "Yours is f itself. g adds up f over all subsets."),
        (g_of(trial, 1.0)(chosen), "Yours is g for c = 1. The density must use the c that it is given."),
        (g_of(trial, 0.0)(chosen), "Yours is g for a flat density. It should grow like e^(cp)."),
        (
            sum(worth * m(size, len(part), trial.c) for part, worth, _ in terms),
            "Yours is the survivors' mean score, not yet divided by p. The coefficient is m(|S| − 1, |T| − 1).",
        ),
        (
            g_of(trial)(chosen) * math.expm1(trial.c) / trial.c,
            "The density must have area 1, so multiply e^(cp) by c/(e^c − 1).",
        ),
    )
    for wrong, why in slips:
        if math.isclose(value, wrong, rel_tol=LEEWAY / 3):
            return why
    return (
        "Yours is close. If the formula is right, take more points for the integral."
        if error_of(trial, value) < 0.01
        else ""
    )


def potential_fault(trial: CheckCase, value: float) -> str:
    if error_of(trial, value) <= LEEWAY:
        return ""
    instance, chosen = trial.instance, trial.chosen or ()
    said = f"It returns {num(value, 6)}, but g is {num(g_of(trial)(chosen), 6)}."
    if not chosen:
        return said
    rows = (
        f"  {coefficient:.6f} × f({instance.label(part)}), which is {num(worth, 6)}"
        for part, worth, coefficient in g_terms(instance.objective, chosen, trial.c)
    )
    return "\n".join([f"{said} {_likely_slip(trial, chosen, value)}".strip(), "g is the sum of:", *rows])


def _is_stuck(trial: CheckCase, plan: Set, score: Callable[[Set], float], margin: float) -> bool:
    return all(score(other) <= (1 + margin) * score(plan) for *_, other in swaps_from(trial.instance, plan))


def _why_it_stopped(trial: CheckCase, plan: Set, margin: float) -> str:
    causes = []
    if _is_stuck(trial, plan, trial.instance.objective.value, margin):
        causes.append("climbs f in place of g")
    if trial.c < 1 and _is_stuck(trial, plan, g_of(trial, 1.0), margin):
        causes.append("does not pass on its c")
    if _is_stuck(trial, plan, g_of(trial), trial.epsilon):
        causes.append("has too high a threshold (it is 1 + ε₁ times g, with ε₁ = ε/(r·H_r))")
    causes.append("does not look at all swaps again after each one")
    return f"A search stops there if it {', or if it '.join(causes)}."


def search_fault(trial: CheckCase, names: list[str], slack: float) -> str:
    """`slack` is the share by which the program's own g may be off."""
    instance = trial.instance
    plan = instance.indices(set(names))
    returned = f"It returns {instance.label(plan)}"
    if len(plan) < len(names):
        return f"{returned}, with a name in it twice."
    if not instance.matroid.is_independent(plan):
        return f"{returned}, which is not allowed. {instance.explain_dependence(plan)}."
    if len(plan) < instance.rank:
        x = next(x for x in range(instance.n) if x not in plan and instance.matroid.is_independent(plus(plan, x)))
        return (
            f"{returned}, but a base has {plural(instance.rank, 'element')}, and {instance.elements[x]} still fits. "
            "Greedy goes on even where an element gains nothing."
        )
    g, margin = g_of(trial), swap_margin(trial.epsilon, instance.rank)
    if _is_stuck(trial, plan, g, margin + slack):
        return ""
    out, into, better = max(swaps_from(instance, plan), key=lambda swap: g(swap[2]))
    threshold, after = distinct_numbers((1 + margin) * g(plan), g(better))
    falls = instance.objective.value(better) < instance.objective.value(plan)
    aside = " That swap lowers f, but Algorithm 1 looks only at g." if falls else ""
    return (
        f"{returned}, where g is {num(g(plan))}, so a swap must beat {threshold}. But swapping "
        f"{instance.elements[out]} for {instance.elements[into]} gives {after}, so it stopped too early.{aside}\n"
        f"{_why_it_stopped(trial, plan, margin)}"
    )


def can_end_at(trial: CheckCase, plan: Set, slack: float) -> bool:
    """Whether greedy on g and then swaps past the threshold lead there, under some order of ties and swaps."""
    instance, g = trial.instance, g_of(trial)
    plans: set[Set] = {()}
    for _ in range(instance.rank):
        grown = set()
        for start in plans:
            larger = (plus(start, x) for x in range(instance.n) if x not in start)
            fitting = list(filter(instance.matroid.is_independent, larger))
            best = max(map(g, fitting))
            grown |= {each for each in fitting if g(each) >= (1 - slack) * best}
        plans = grown
    factor, found = 1 + swap_margin(trial.epsilon, instance.rank) - slack, list(plans)
    for base in found:  # which grows meanwhile
        better = {other for *_, other in swaps_from(instance, base) if g(other) > factor * g(base)} - plans
        plans |= better
        found += better
    return plan in plans
