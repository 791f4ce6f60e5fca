"""What the Sampling page chooses to show, and the search with too few samples."""

from __future__ import annotations

from nols_core import Instance
from nols_core.analysis.estimates import relative_deviation, searches_by_samples, shortlist
from nols_core.potentials import g_potential
from nols_core.progress import tracked
from nols_core.sets import Set, minus, plus, swapped
from nols_ui.common.colours import NEUTRAL, F, G
from nols_ui.common.formatting import difference
from nols_ui.render.plotly_charts import Figure, axis, curve, dots, figure

MAX_MEMBERS, MAX_TRIED = 8, 24
SEARCH_SIZES, SEEDS = [1, 4, 16, 64, 256, 1_024, 10_000, 100_000, 1_000_000], 20


def overlapping(instance: Instance, base: Set) -> tuple[Set, int]:
    """A few elements of `base`, and the element that overlaps them most and fits, which makes the storms differ."""
    f, fits = instance.objective.value, instance.matroid.is_independent

    def beside(x: int) -> Set:
        others = minus(base, x)[:6]
        return next((kept for kept in (others, *(minus(others, y) for y in others)) if fits(plus(kept, x))), others)

    pairs = [(beside(x), x) for x in range(min(instance.n, 200))]
    return max(pairs, key=lambda pair: f(pair[0]) + f(pair[1:]) - f(plus(*pair)))


def close_pair(instance: Instance, base: Set, c: float) -> tuple[Set, Set] | None:
    """A few elements of `base`, and of their swaps the one that changes g least, but not by nothing if it can."""
    first = base[:MAX_MEMBERS]
    g, outside = g_potential(instance.objective, c, len(first)).value, instance.matroid.outside(first)
    allowed = [
        swapped(first, out, into)
        for out in first
        for into in outside[instance.matroid.addable(minus(first, out), outside)][:MAX_TRIED].tolist()
    ]
    gaps = {second: abs(difference(g(second), g(first))) for second in tracked(allowed)}
    return (first, min(gaps, key=lambda second: (not gaps[second], gaps[second]))) if gaps else None


def deviation_of(instance: Instance, members: Set, c: float) -> float:
    return relative_deviation(instance.objective, members, c)


def search_chart(instance: Instance, favourites: Set, c: float, epsilon: float) -> tuple[Figure, int | None, int]:
    """The figure, the N from which every seed does as well as exact g (None if none does), and the elements used."""
    small = shortlist(instance, favourites)
    ratios, exact = searches_by_samples(small, c, epsilon, SEARCH_SIZES, SEEDS)
    good = [row.min() >= exact - 1e-9 for row in ratios]
    enough = next((n for i, n in enumerate(SEARCH_SIZES) if all(good[i:])), None)
    traces = [
        curve("with exact g", [SEARCH_SIZES[0], SEARCH_SIZES[-1]], [exact, exact], F, "dash"),
        dots(f"mean of {SEEDS} runs", SEARCH_SIZES, ratios.mean(axis=1), G, "square", mode="lines+markers"),
        dots("worst run", SEARCH_SIZES, ratios.min(axis=1), NEUTRAL, "triangle-down", mode="lines+markers"),
    ]
    y = axis("share of the optimum", range=[min(0.9, ratios.min() - 0.03), 1.02])
    return figure(traces, axis("N, the samples per estimate", type="log", dtick=1), y, 320), enough, small.n
