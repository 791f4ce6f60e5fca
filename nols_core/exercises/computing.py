"""Exercises in running the algorithm by hand: the rule, g, a swap and the curvature."""

from __future__ import annotations

from itertools import combinations

import numpy as np

from ..coefficients import ell, m
from ..formats.document import from_dict, new_document
from ..gallery import example
from ..generators import random_instance, three_generators
from ..instance import Instance
from ..log import Log
from ..objectives import Coverage
from ..potentials import g_potential
from ..search import swap_search, threshold_for
from ..sets import Set, swapped
from ..trace import Swap
from .base import Exercise

NO_SWAP = "None: it is a local optimum"
INCREMENTS_SENTENCE = f"A point's first cover is worth 1, its second {m(1, 0, 1):.3f}, and its third {m(2, 0, 1):.3f}."


def independence(rng: np.random.Generator) -> Exercise:
    """Ask whether a random set of a gallery instance is independent."""
    slugs = ("fibre-network", "volunteers", "three-directions", "reading-list")
    instance = example(slugs[rng.integers(len(slugs))])
    wanted = bool(rng.integers(2))
    while True:
        members = tuple(sorted(rng.choice(instance.n, instance.rank, replace=False).tolist()))
        if instance.matroid.is_independent(members) == wanted:
            break
    if wanted:
        why = f"No part of it breaks the rule. With {instance.rank} elements it is even full: a base."
        advice = (
            "Only the rule counts, not whether the elements overlap or score well. Which part of the rule would break?"
        )
    else:
        why = instance.explain_dependence(members) + "."
        advice = f"Having few enough elements is not all. Look at {instance.label(instance.matroid.circuit(members))}."
    question = f"Does that allow {instance.label(members)}? In other words, is this set independent?"
    return Exercise(instance, members, question, "Yes" if wanted else "No", why, ("Yes", "No"), advice=advice)


def overlapping_base(rng: np.random.Generator) -> tuple[Instance, Coverage, Set]:
    """A random coverage instance on three groups of two, its objective, and a base that covers some point twice."""
    while True:
        instance = random_instance("coverage", 6, 3, int(rng.integers(2**32)), points=5, density=0.35)
        members = tuple((2 * np.arange(3) + rng.integers(2, size=3)).tolist())  # one of each group
        f = instance.objective
        assert isinstance(f, Coverage)
        nothing_is_unused = f.singletons.all() and f.counts(range(instance.n)).all()
        if nothing_is_unused and f.counts(members).max() > 1:
            return instance, f, members


def partner(x: int) -> int:
    """The other element of x's group, in an instance from `overlapping_base`."""
    return x + 1 if x % 2 == 0 else x - 1


def _written_term(weight: float, covers: int) -> str:
    """One point's term of g, such as "4 × (1 + 0.418)"."""
    if covers == 1:
        return f"{weight:g}"
    increments = " + ".join(f"{m(k, 0, 1):.3g}" for k in range(covers))
    return f"{weight:g} × ({increments})"


def potential(rng: np.random.Generator) -> Exercise:
    """Ask for g of a base of a coverage instance."""
    instance, f, members = overlapping_base(rng)
    answer, plain = g_potential(f, 1.0, 3).value(members), f.value(members)
    counted = [(w, k) for w, k in zip(f.weights, f.counts(members), strict=True) if k]
    terms = " + ".join(_written_term(w, k) for w, k in counted)
    question = f"What is g of {instance.label(members)}, to one decimal? {INCREMENTS_SENTENCE}"
    why = f"Point by point: {terms} = {answer:.2f}. Plain f counts each once and gives {plain:g}."
    mistakes = (
        (plain, "That is f. A point with several covers counts more than once in g."),
        (
            sum(w * k for w, k in counted),
            "You counted every cover in full. Later covers are worth less than the first.",
        ),
        (answer - plain, "That is only the bonus. The first covers count too."),
        (answer + sum(w for w, k in counted if k > 1), "You counted a first cover twice."),
        (sum(w * ell(min(k, 2), 1) for w, k in counted), "One of the points has three covers."),
    )
    advice = "Go point by point: count the blue beams that reach it, and multiply its weight by their worths."
    return Exercise(
        instance=instance,
        members=members,
        question=question,
        answer=answer,
        explanation=why,
        choices=(),
        tolerance=0.06,
        mistakes=mistakes,
        advice=advice,
    )


def _weights_and_cap(rng: np.random.Generator) -> tuple[list[int], int]:
    """Three weights and a cap whose f is no coverage function: a point shared by all would need a negative weight."""
    while True:
        weights, cap = rng.choice(np.arange(2, 9), 3, replace=False).tolist(), int(rng.integers(5, 13))
        pairs = [min(cap, a + b) for a, b in combinations(weights, 2)]
        caps_no_single = max(weights) < cap
        caps_some_pair = cap < sum(weights) - min(weights)
        shared_weight = sum(weights) - sum(pairs) + cap  # by inclusion and exclusion
        if caps_no_single and caps_some_pair and shared_weight < 0:
            return weights, cap


def capped(rng: np.random.Generator) -> Exercise:
    """Ask for g of three elements under a capped sum, which takes the definition over all subsets."""
    weights, cap = _weights_and_cap(rng)
    instance = three_generators(weights, cap)
    members, factors = (0, 1, 2), np.array([m(2, size, 1) for size in range(3)])
    sums = np.array([sum(map(instance.objective.value, combinations(members, size))) for size in (1, 2, 3)])
    answer = float(factors @ sums)
    outputs = ", ".join(f"{name} gives {weight}" for name, weight in zip(instance.elements, weights, strict=True))
    question = (
        f"{outputs}. Here f of a set is its total, but never more than {cap}. What is g of all three, to one decimal? "
        f"Add up f over the subsets, with the coefficient {factors[0]:.3f} for a single, {factors[1]:.3f} for a pair "
        f"and {factors[2]:.3f} for all."
    )
    terms = " + ".join(f"{total:g} × {factor:.3f}" for total, factor in zip(sums, factors, strict=True))
    why = (
        f"The singles have f adding up to {sums[0]:g}, the pairs to {sums[1]:g}, and all three have {sums[2]:g}. "
        f"So g = {terms} = {answer:.2f}."
    )
    mistakes = (
        (cap, "That is f. The cap applies to each subset's f, and not to g."),
        (sum(weights), f"You left out the cap: no subset has an f above {cap}."),
        (answer + factors[1] * (2 * sum(weights) - sums[1]), f"The cap of {cap} applies to the pairs too."),
        (float(factors[::-1] @ sums), "The coefficients of the singles and of all three have changed places."),
        (answer - factors[2] * cap, "The whole set is one of its own subsets. Add its term."),
        (answer - factors[1] * sums[1], "The three pairs are missing."),
    )
    advice = "List all seven subsets with their f: three singles, three pairs, and the whole."
    return Exercise(
        instance=instance,
        members=members,
        question=question,
        answer=answer,
        explanation=why,
        choices=(),
        tolerance=0.06,
        mistakes=mistakes,
        advice=advice,
    )


def next_swap(rng: np.random.Generator) -> Exercise:
    """Ask which swap the search on g makes next from a given base."""
    instance, f, members = overlapping_base(rng)
    g, log = g_potential(f, 1.0, 3), Log([])
    swap_search(instance.matroid, g, members, 0.0, log, scans=1)
    tried = [event for event in log.events or () if isinstance(event, Swap) and event.value is not None]

    def named(out: int) -> str:
        return f"{instance.elements[out]} → {instance.elements[partner(out)]}"

    def hint(out: int) -> str:
        other = swapped(members, out, partner(out))
        if g.value(other) > threshold_for(g.value(members), 0):
            return "That swap does raise g, but an earlier one does too. The search takes the first, not the best."
        if threshold_for(g.value(other), 0) >= g.value(members):
            return "That swap leaves g exactly as it is, and a tie is refused."
        if f.value(other) > f.value(members):
            return "That swap raises f, but the search climbs g. Count the spare covers that it gives up."
        return f"That swap lowers g. Compare what {instance.elements[out]} takes away with what its replacement adds."

    answer = named(tried[-1].out) if log.swaps else NO_SWAP
    why = f"Now g = {tried[0].current:.2f}. In the order tried: "
    why += "; ".join(f"{named(swap.out)} gives {swap.value:.2f}" for swap in tried) + "."
    question = (
        f"The search stands at {instance.label(members)}. It tries the groups from left to right, and makes the first "
        "swap that raises g at all. A swap that only ties is refused. Which does it make? "
        f"{INCREMENTS_SENTENCE}"
    )
    mistakes = tuple((named(x), hint(x)) for x in members if named(x) != answer)
    advice = "Some swap does raise g. Work each one out, and remember the spare covers that it wins."
    return Exercise(
        instance=instance,
        members=members,
        question=question,
        answer=answer,
        explanation=why,
        choices=(*map(named, members), NO_SWAP),
        tolerance=0.0,
        mistakes=mistakes,
        advice=advice,
    )


def curvature(rng: np.random.Generator) -> Exercise:
    """Ask for the curvature of three overlapping sets."""
    weights = dict(zip("pqrst", rng.integers(1, 10, 5).tolist(), strict=True))
    objective = {
        "kind": "coverage",
        "weights": weights,
        "covers": {"a": ["p", "q"], "b": ["q", "r", "s"], "c": ["s", "t"]},
    }
    instance = from_dict(new_document(["a", "b", "c"], {"kind": "uniform", "rank": 2}, objective, name="Three sets"))
    f = instance.objective
    shares = list(zip(instance.elements, f.last_gains, f.singletons, strict=True))
    why = "Added last, " + "; ".join(f"{name} loses {alone - last:g} of its {alone:g}" for name, last, alone in shares)
    why += f". The largest of these shares is the curvature, {f.curvature:.3f}."
    question = (
        "Each element loses a share of its value when it is added after both of the others. What is the largest such "
        "share, the curvature? Give two decimals, or a fraction."
    )
    mistakes = []
    for name, last, alone in shares:
        mistakes.append((1 - last / alone, f"That is the share that {name} loses. Another element loses more."))
    for name, last, alone in shares:
        mistakes.append((last / alone, f"That is the share that {name} keeps. The curvature is a share lost."))
    for name, last, alone in shares:
        mistakes.append((alone - last, f"That is the weight that {name} loses. Divide by its value alone."))
    advice = "For each element, divide the weight that it shares with others by all the weight that it covers."
    return Exercise(
        instance=instance,
        members=(),
        question=question,
        answer=f.curvature,
        explanation=why,
        choices=(),
        tolerance=0.0051,
        mistakes=tuple(mistakes),
        advice=advice,
    )
