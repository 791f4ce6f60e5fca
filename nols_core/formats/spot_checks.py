"""A seeded search for a counterexample to what the theorems assume of a user's oracles. Finding none proves nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from ..sets import Set, minus, plus

#: Up to this many elements, every set is tried. The numbers below apply to larger instances.
MAX_EXHAUSTIVE_ELEMENTS = 6
#: The number of tests of f. The first few use all elements, and the others use sets of about this size at most.
VALUE_TRIALS, FULL_TRIALS, MAX_TRIAL_SIZE = 40, 2, 200
#: The matroid is tested within random subsets of the elements: how many small ones, and their largest size.
SMALL_SUBSETS, SMALL_SUBSET_SIZE = 20, 10
LARGE_SUBSETS, LARGE_SUBSET_SIZE = 2, 500
#: About how many oracle calls go to the last test, which forces one more element into a full set.
EXCHANGE_CALLS = 300
TOLERANCE = 1e-6  # oracles often compute in single precision
#: Writes a set of positions as text, such as "{a, b}".
SetFormatter = Callable[[Iterable[int]], str]


class MatroidViolation(NamedTuple):
    """Two sets that break an axiom. `large` is allowed.

    `small` is either a forbidden subset of it, or a smaller allowed set that can take none of its elements.
    """

    small: Set
    large: Set


def _subsets(n: int) -> list[Set]:
    return [part for size in range(n + 1) for part in combinations(range(n), size)]


def _value_cases(n: int, rng: np.random.Generator) -> Iterator[tuple[Set, Set, int]]:
    """The tests of f. Each is a set, a superset of it, and an element outside both, whose two gains are compared."""
    if n <= MAX_EXHAUSTIVE_ELEMENTS:
        for large in _subsets(n):
            outside = [x for x in range(n) if x not in large]
            yield from ((minus(large, y), large, x) for x in outside for y in large)
        return
    for trial in range(VALUE_TRIALS):
        x, *order = rng.permutation(n).tolist()
        # Most sets are small, where values are cheap.
        size = n - 1 if trial < FULL_TRIALS else int(min(n - 1, MAX_TRIAL_SIZE) ** rng.random()) + 1
        small_size = rng.choice([0, size // 2, size - 1])
        yield tuple(sorted(order[:small_size])), tuple(sorted(order[:size])), x


def value_flaw(n: int, oracle: Callable[[Set], float], label: SetFormatter) -> str:
    """A sentence on why the oracle is not monotone or not submodular, or "" if no counterexample was found."""
    f = cache(oracle)
    for small, large, x in _value_cases(n, np.random.default_rng(0)):
        early, late = (f(plus(members, x)) - f(members) for members in (small, large))
        slack = TOLERANCE * f(plus(large, x))
        name = label([x]).removeprefix("{").removesuffix("}")
        if late < -slack:
            return (
                f"The value oracle is not monotone: adding {name} to {label(large)} lowers it from {f(large):.7g} to "
                f"{f(plus(large, x)):.7g}."
            )
        if late > early + slack:
            return (
                f"The value oracle is not submodular: {name} adds {early:.7g} to {label(small)}, but {late:.7g} to "
                f"{label(large)}."
            )
    return ""


def _filled(order: Iterable[int], allowed: Callable[[Set], bool]) -> Set:
    """The set that comes from taking, in this order, each element that is still allowed."""
    chosen: Set = ()
    for x in order:
        if allowed(plus(chosen, x)):
            chosen = plus(chosen, x)
    return chosen


def _allowed_sets(n: int, allowed: Callable[[Set], bool], rng: np.random.Generator) -> Iterator[list[Set]]:
    """Lists of allowed sets to compare with each other.

    On a large instance, the sets of a list are filled from the same elements in different orders. In a matroid, that
    always gives the same size.
    """
    if n <= MAX_EXHAUSTIVE_ELEMENTS:
        yield list(filter(allowed, _subsets(n)))
        return
    sizes = [min(n, int(rng.integers(3, SMALL_SUBSET_SIZE + 1))) for _ in range(SMALL_SUBSETS)]
    sizes += [min(n, LARGE_SUBSET_SIZE)] * LARGE_SUBSETS
    for size in sizes:
        order = rng.permutation(n)[:size].tolist()
        first = _filled(order, allowed)
        left_out = [x for x in order if x not in first]
        taken = [x for x in order if x in first]
        # What the first filling left out is likely to be what blocks the most, so the second starts with that.
        yield [first, _filled(left_out + taken, allowed), _filled(reversed(order), allowed)]
    # In a matroid, any one element can take the place of just one member of a full set.
    for x in left_out[: EXCHANGE_CALLS // (1 + len(first))]:
        if allowed((x,)):
            yield [first, _filled([x, *first], allowed)]


def find_matroid_violation(n: int, oracle: Callable[[Set], bool]) -> MatroidViolation | None:
    """Search for a counterexample to the matroid axioms."""
    if n < 2:  # every rule that allows the empty set is then a matroid
        return None
    allowed = cache(oracle)
    for sets in _allowed_sets(n, allowed, np.random.default_rng(0)):
        for large in sets:
            for x in large[:SMALL_SUBSET_SIZE]:
                if not allowed(minus(large, x)):
                    return MatroidViolation(minus(large, x), large)
        for small, large in product(sets, repeat=2):
            if len(small) < len(large) and not any(allowed(plus(small, x)) for x in large if x not in small):
                return MatroidViolation(small, large)
    return None


def describe_matroid_violation(violation: MatroidViolation, label: SetFormatter) -> str:
    """The end of a sentence about the rule, which starts "it allows"."""
    small, large = violation
    if {*small} <= {*large}:
        return f"it allows {label(large)}, but not its part {label(small)}."
    return f"it allows {label(small)} and the larger {label(large)}, but the first can take no element of the second."


def independence_flaw(n: int, oracle: Callable[[Set], bool], label: SetFormatter) -> str:
    """A sentence on why the oracle is no matroid, or "" if no counterexample was found."""
    violation = find_matroid_violation(n, oracle)
    if violation is None:
        return ""
    return f"The independence oracle is no matroid: {describe_matroid_violation(violation, label)}"
