"""Buchbinder and Feldman's algorithm (arXiv 2408.03583), as a matroid and a potential for the search in `search`.

Each chosen element has one of L colours. The search runs on pairs of an element x and a colour j, numbered x·L + j.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, reduce
from operator import add
from typing import TypeVar

import numpy as np

from .caching import cached_property
from .coefficients import Floats, harmonic
from .matroids import Matroid
from .potentials import Potential
from .sets import Bools, Ints, Set, all_subsets
from .trace import Event, LocalOptimum, Pick, Swap

Amount = TypeVar("Amount", float, Floats)
DEFAULT_COLOURS = 3
MAX_COLOURS = 12


def colour_ratio(colours: int) -> float:
    """1 − (1 + 1/L)^−L, the least share of the optimum that a local optimum with L colours has.

    >>> colour_ratio(3) * 64
    37.0
    """
    return 1 - (colours / (colours + 1)) ** colours


def colour_margin(epsilon: float, rank: int, colours: int) -> float:
    """ε₁ = ε/(r·H_L). docs/paper.md shows that this costs the ratio at most ε."""
    return epsilon / (rank * harmonic(colours)) if rank else 0.0


@lru_cache(maxsize=MAX_COLOURS)
def colour_weights(colours: int) -> tuple[float, ...]:
    """Entry i: the weight α of a set of i colours, scaled so that the potential of one element is its f."""
    growth = [(1 + 1 / colours) ** i for i in range(colours)]
    total = math.fsum(growth)
    weights = [each / math.comb(colours - 1, i) / total for i, each in enumerate(growth)]
    return (0.0, *weights)


def colour_level(seen: int, colours: int) -> float:
    """What the potential counts for a point of weight 1 that `seen` different colours cover.

    >>> round(colour_level(2, 4), 3)
    1.408
    """
    weights = enumerate(colour_weights(colours))
    return math.fsum(alpha * (math.comb(colours, i) - math.comb(colours - seen, i)) for i, alpha in weights)


def _colour_sets(members: Set, colouring: Sequence[int], colours: int) -> Iterator[tuple[Bools, float, Set]]:
    """For each non-empty set of colours: which colours it has, its weight, and the members that have one of them."""
    weights = colour_weights(colours)
    for has_colour in all_subsets(colours)[1:]:
        part = tuple(x for x, colour in zip(members, colouring, strict=True) if has_colour[colour])
        yield has_colour, weights[has_colour.sum()], part


def colour_sum(value: Callable[[Set], Amount], members: Set, colouring: Sequence[int], colours: int) -> Amount:
    """The potential of a coloured set, with `value` in the place of f."""
    return reduce(add, (weight * value(part) for _, weight, part in _colour_sets(members, colouring, colours)))


def pairs_of(members: Set, colours: int) -> Set:
    """Give the members the colours in turn, and return the numbers of those pairs."""
    return tuple(x * colours + i % colours for i, x in enumerate(members))


def split_pairs(pairs: Set, colours: int) -> tuple[Set, tuple[int, ...]]:
    """Take numbered pairs apart, into their elements and their colours."""
    return _elements_of(pairs, colours), _colours_of(pairs, colours)


def _elements_of(pairs: Set, colours: int) -> Set:
    return tuple(pair // colours for pair in pairs)


def _colours_of(pairs: Set, colours: int) -> tuple[int, ...]:
    return tuple(pair % colours for pair in pairs)


class Coloured(Matroid):
    """The matroid on pairs: a set of pairs is independent if its elements all differ and are independent in `plain`."""

    def __init__(self, plain: Matroid, colours: int) -> None:
        super().__init__(plain.n * colours)
        self.plain, self.colours, self.batched = plain, colours, plain.batched

    @cached_property
    def rank(self) -> int:
        return self.plain.rank

    def is_independent(self, members: Set) -> bool:
        elements = _elements_of(members, self.colours)
        return len({*elements}) == len(elements) and self.plain.is_independent(elements)

    def addable(self, members: Set, candidates: Ints) -> Bools:
        elements = _elements_of(members, self.colours)
        fits = np.zeros(self.plain.n, dtype=bool)  # per element, so that each is asked about once for all its colours
        fits[candidates // self.colours] = True
        fits[list(elements)] = False
        asked = np.flatnonzero(fits)
        fits[asked] = self.plain.addable(elements, asked)
        return fits[candidates // self.colours]

    def why_dependent(self, circuit: Set) -> str:
        elements = _elements_of(circuit, self.colours)
        return "an element has one colour" if len({*elements}) < len(elements) else self.plain.why_dependent(elements)


class ColourPotential(Potential):
    """G = Σ over the non-empty sets J of colours of α_|J| · f(the elements with a colour in J)."""

    batched = True  # the colours of one element share their values of f

    def __init__(self, f: Potential, colours: int) -> None:
        self.f, self.colours = f, colours

    def value(self, members: Set) -> float:
        elements, colouring = split_pairs(members, self.colours)
        return colour_sum(self.f.value, elements, colouring, self.colours)

    def added(self, members: Set, candidates: Ints) -> Floats:
        elements, place = np.unique(candidates // self.colours, return_inverse=True)
        table = np.zeros((len(elements), self.colours))
        known: dict[Set, tuple[float, Floats]] = {}
        chosen, colouring = split_pairs(members, self.colours)
        for has_colour, weight, part in _colour_sets(chosen, colouring, self.colours):
            if part not in known:
                known[part] = self.f.value(part), self.f.added(part, elements)
            without, joined = known[part]
            table += weight * np.where(has_colour, joined[:, None], without)
        return table[place, candidates % self.colours]


def _plain_pick(pick: Pick, colours: int) -> Pick:
    """A pick of a pair as a pick of its element. Each candidate is listed once, with the gain of its best colour."""
    gains: dict[int, float] = {}
    for pair, gain in zip(pick.candidates, pick.gains, strict=True):
        element = pair // colours
        gains[element] = max(gain, gains.get(element, gain))
    picked = pick.element // colours
    gains[picked] = pick.gains[pick.candidates.index(pick.element)]
    return Pick(
        before=_elements_of(pick.before, colours),
        element=picked,
        current=pick.current,
        candidates=tuple(gains),
        gains=tuple(gains.values()),
        unlisted=(len(pick.candidates) + pick.unlisted) // colours - len(gains),
        colouring=_colours_of(pick.after, colours),
    )


def plain_events(events: Iterable[Event], colours: int) -> Iterator[Event]:
    """The events of a run on pairs, rewritten with elements in place of pairs.

    A swap that is dependent in one colour is so in all, and is listed once. A swap that would give an element a second
    colour is left out.
    """
    for event in events:
        if isinstance(event, Pick):
            yield _plain_pick(event, colours)
        elif isinstance(event, LocalOptimum):
            after, colouring = split_pairs(event.after, colours)
            yield replace(event, after=after, colouring=colouring)
        elif isinstance(event, Swap):
            before = _elements_of(event.before, colours)
            into, colour = divmod(event.into, colours)
            if event.verdict == "dependent" and (colour > 0 or into in before):
                continue
            yield replace(
                event,
                before=before,
                out=event.out // colours,
                into=into,
                circuit=_elements_of(event.circuit, colours),
                colour=colour,
                colouring=_colours_of(event.after, colours),
            )
