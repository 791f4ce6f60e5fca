"""The jobs of the Sampling page: choosing sets that show the idea well, and running Algorithm 2 with few samples."""

from __future__ import annotations

from dataclasses import dataclass

from nols_core import Instance
from nols_core.analysis.estimates import relative_deviation, searches_by_samples, shortlist
from nols_core.potentials import g_potential
from nols_core.progress import tracked
from nols_core.search import FLOAT_SLACK
from nols_core.sets import Set, minus, plus, swapped
from nols_ui.common.formatting import difference

#: The largest set whose random subsets the page draws, and the largest that it suggests.
MAX_MEMBERS = 8
MAX_SUGGESTED_MEMBERS = 6
#: How many elements are looked at for a suggestion, and how many replacements for each member.
MAX_CANDIDATES = 200
MAX_REPLACEMENTS = 24

SAMPLE_SIZES = (1, 4, 16, 64, 256, 1_024, 10_000, 100_000, 1_000_000)
SEEDS = 20


@dataclass(frozen=True)
class SampledRuns:
    """The ratios of Algorithm 2 over `SEEDS` runs, at each of `SAMPLE_SIZES`."""

    mean_ratios: list[float]
    worst_ratios: list[float]
    #: The ratio of the search with exact g.
    exact_ratio: float
    #: The N from which no run is worse than that, or None if there is no such N.
    enough: int | None
    elements_used: int


def overlapping_choice(instance: Instance, base: Set) -> tuple[Set, int]:
    """A few elements of `base`, and the element that overlaps them most. Its gain then varies from draw to draw."""
    f = instance.objective.value

    def companions(x: int) -> Set:
        """A few other elements of the base; one fewer, if x fits only then."""
        others = minus(base, x)[:MAX_SUGGESTED_MEMBERS]
        for kept in (others, *(minus(others, y) for y in others)):
            if instance.matroid.is_independent(plus(kept, x)):
                return kept
        return others

    def overlap(x: int) -> float:
        members = companions(x)
        return f(members) + f((x,)) - f(plus(members, x))

    best = max(range(min(instance.n, MAX_CANDIDATES)), key=overlap)
    return companions(best), best


def closest_swap(instance: Instance, base: Set, c: float) -> tuple[Set, Set] | None:
    """A few elements of `base`, before and after the swap that changes their g least. None if they allow no swap.

    A swap that leaves g as it is comes last, since no number of samples could judge it.
    """
    before = base[:MAX_MEMBERS]
    g = g_potential(instance.objective, c, len(before)).value
    outside = instance.matroid.outside(before)
    neighbours = []
    for out in before:
        replacements = outside[instance.matroid.addable(minus(before, out), outside)]
        neighbours += [swapped(before, out, into) for into in replacements[:MAX_REPLACEMENTS].tolist()]
    if not neighbours:
        return None
    gaps = {after: abs(difference(g(after), g(before))) for after in tracked(neighbours)}
    changing = [after for after, gap in gaps.items() if gap > 0]
    return before, min(changing or neighbours, key=gaps.__getitem__)


def sample_deviation(instance: Instance, members: Set, c: float) -> float:
    """The standard deviation of one sample of g, as a share of g."""
    return relative_deviation(instance.objective, members, c)


def runs_by_sample_size(instance: Instance, base: Set, c: float, epsilon: float) -> SampledRuns:
    """Runs on the instance or, if it is large, on a shortlist of its elements that includes some of `base`."""
    small = shortlist(instance, base)
    ratios, exact_ratio = searches_by_samples(small, c, epsilon, SAMPLE_SIZES, SEEDS)
    worst_ratios = ratios.min(axis=1).tolist()
    enough = None
    for size, worst in reversed(list(zip(SAMPLE_SIZES, worst_ratios, strict=True))):
        if worst < exact_ratio - FLOAT_SLACK:
            break
        enough = size
    return SampledRuns(ratios.mean(axis=1).tolist(), worst_ratios, exact_ratio, enough, small.n)
