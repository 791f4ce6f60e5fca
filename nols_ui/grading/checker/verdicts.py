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

from .cases import CheckCase, neighbours

#: The share by which a value of g may be off, since the program integrates in its own way.
MAX_RELATIVE_ERROR = 1e-3
#: An error below this share is more likely a coarse integral than a wrong formula.
NEAR_MISS = 0.01


def _true_g(case: CheckCase, c: float | None = None) -> Callable[[Set], float]:
    """The potential g for the case's instance, at the case's c unless another is given."""
    return cache(g_potential(case.instance.objective, case.c if c is None else c, case.instance.rank).value)


def relative_error(case: CheckCase, value: float) -> float:
    """By what share the program's `value` differs from g of the case's set."""
    right = _true_g(case)(case.chosen or ())
    if not math.isfinite(value):
        return math.inf
    return abs(value - right) / (right or 1)


def _likely_cause(case: CheckCase, chosen: Set, value: float) -> str:
    """Names the common error that would give this wrong value of g, or returns ""."""
    f = case.instance.objective
    size = len(chosen)
    terms = g_terms(f, chosen, case.c)
    common_errors = (
        (f.value(chosen), "Yours is f itself. g adds up f over all subsets."),
        (_true_g(case, 1.0)(chosen), "Yours is g for c = 1. The density must use the c that it is given."),
        (_true_g(case, 0.0)(chosen), "Yours is g for a flat density. It should grow like e^(cp)."),
        (
            sum(subset_value * m(size, len(part), case.c) for part, subset_value, _ in terms),
            "Yours is the survivors' mean score, not yet divided by p. The coefficient is m(|S| − 1, |T| − 1).",
        ),
        (
            _true_g(case)(chosen) * math.expm1(case.c) / case.c,
            "The density must have area 1, so multiply e^(cp) by c/(e^c − 1).",
        ),
    )
    for wrong, why in common_errors:
        if math.isclose(value, wrong, rel_tol=MAX_RELATIVE_ERROR / 3):
            return why
    if relative_error(case, value) < NEAR_MISS:
        return "Yours is close. If the formula is right, take more points for the integral."
    return ""


def potential_fault(case: CheckCase, value: float) -> str:
    """What is wrong with the value that `potential` returned, or "" if it is right."""
    if relative_error(case, value) <= MAX_RELATIVE_ERROR:
        return ""
    instance = case.instance
    chosen = case.chosen or ()
    summary = f"It returns {num(value, 6)}, but g is {num(_true_g(case)(chosen), 6)}."
    if not chosen:
        return summary
    rows = (
        f"  {coefficient:.6f} × f({instance.label(part)}), which is {num(subset_value, 6)}"
        for part, subset_value, coefficient in g_terms(instance.objective, chosen, case.c)
    )
    return "\n".join([f"{summary} {_likely_cause(case, chosen, value)}".strip(), "g is the sum of:", *rows])


def _is_local_optimum(case: CheckCase, plan: Set, score: Callable[[Set], float], margin: float) -> bool:
    return all(score(other.base) <= (1 + margin) * score(plan) for other in neighbours(case.instance, plan))


def _why_it_stopped(case: CheckCase, plan: Set, margin: float) -> str:
    causes = []
    if _is_local_optimum(case, plan, case.instance.objective.value, margin):
        causes.append("climbs f in place of g")
    if case.c < 1 and _is_local_optimum(case, plan, _true_g(case, 1.0), margin):
        causes.append("does not pass on its c")
    if _is_local_optimum(case, plan, _true_g(case), case.epsilon):
        causes.append("has too high a threshold (it is 1 + ε₁ times g, with ε₁ = ε/(r·H_r))")
    causes.append("does not look at all swaps again after each one")
    return f"A search stops there if it {', or if it '.join(causes)}."


def search_fault(case: CheckCase, names: list[str], slack: float) -> str:
    """What is wrong with the set that `search` returned, or "" if it is a local optimum of g.

    `slack` is the share by which the program's own g may be off.
    """
    instance = case.instance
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
    g = _true_g(case)
    margin = swap_margin(case.epsilon, instance.rank)
    if _is_local_optimum(case, plan, g, margin + slack):
        return ""
    removed, added, better = max(neighbours(instance, plan), key=lambda other: g(other.base))
    threshold, after = distinct_numbers((1 + margin) * g(plan), g(better))
    falls = instance.objective.value(better) < instance.objective.value(plan)
    aside = " That swap lowers f, but Algorithm 1 looks only at g." if falls else ""
    return (
        f"{returned}, where g is {num(g(plan))}, so a swap must beat {threshold}. But swapping "
        f"{instance.elements[removed]} for {instance.elements[added]} gives {after}, so it stopped too early.{aside}\n"
        f"{_why_it_stopped(case, plan, margin)}"
    )


def can_end_at(case: CheckCase, plan: Set, slack: float) -> bool:
    """Whether greedy on g and then swaps past the threshold lead there, under some order of ties and swaps."""
    instance = case.instance
    g = _true_g(case)
    plans: set[Set] = {()}
    for _ in range(instance.rank):
        grown = set()
        for start in plans:
            larger = (plus(start, x) for x in range(instance.n) if x not in start)
            fitting = list(filter(instance.matroid.is_independent, larger))
            best = max(map(g, fitting))
            grown |= {candidate for candidate in fitting if g(candidate) >= (1 - slack) * best}
        plans = grown
    factor = 1 + swap_margin(case.epsilon, instance.rank) - slack
    unexplored = list(plans)
    while unexplored:
        base = unexplored.pop()
        for other in neighbours(instance, base):
            if other.base not in plans and g(other.base) > factor * g(base):
                plans.add(other.base)
                unexplored.append(other.base)
    return plan in plans
