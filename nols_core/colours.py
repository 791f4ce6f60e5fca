"""Buchbinder and Feldman's colours (arXiv 2408.03583): a matroid and a potential for the one search.

Each chosen element has one of L colours. The pair of element x and colour j is numbered x·L + j.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, reduce
from operator import add
from typing import TypeVar

import numpy as np

from .coefficients import Floats, harmonic
from .lazy import lazy
from .matroids import Matroid
from .potentials import Potential
from .sets import Bools, Ints, Set, all_subsets
from .trace import Event, LocalOptimum, Pick, Swap

Amount = TypeVar("Amount", float, Floats)
DEFAULT_COLOURS, MAX_COLOURS = 3, 12


def colour_ratio(colours: int) -> float:
    """What a local optimum has of the optimum, at least.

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
    return 0.0, *(each / math.comb(colours - 1, i) / math.fsum(growth) for i, each in enumerate(growth))


def colour_level(seen: int, colours: int) -> float:
    """What the potential counts for a point of weight 1 that `seen` different colours cover.

    >>> round(colour_level(2, 4), 3)
    1.408
    """
    weights = enumerate(colour_weights(colours))
    return math.fsum(alpha * (math.comb(colours, i) - math.comb(colours - seen, i)) for i, alpha in weights)


def _palettes(members: Set, colouring: Sequence[int], colours: int) -> Iterator[tuple[Bools, float, Set]]:
    """Per non-empty set of colours: which they are, its weight, and the elements that have one of them."""
    weights = colour_weights(colours)
    for palette in all_subsets(colours)[1:]:
        yield palette, weights[palette.sum()], tuple(x for x, j in zip(members, colouring, strict=True) if palette[j])


def colour_sum(value: Callable[[Set], Amount], members: Set, colouring: Sequence[int], colours: int) -> Amount:
    """The potential of a coloured set, with `value` in the place of f."""
    return reduce(add, (weight * value(part) for _, weight, part in _palettes(members, colouring, colours)))


def pairs_of(members: Set, colours: int) -> Set:
    """A starting set takes the colours in turn."""
    return tuple(x * colours + i % colours for i, x in enumerate(members))


def split(pairs: Set, colours: int) -> tuple[Set, tuple[int, ...]]:
    """The elements, and their colours."""
    return tuple(pair // colours for pair in pairs), tuple(pair % colours for pair in pairs)


class Coloured(Matroid):
    """Pairs are independent if their elements differ and are independent."""

    def __init__(self, plain: Matroid, colours: int) -> None:
        super().__init__(plain.n * colours)
        self.plain, self.colours, self.batched = plain, colours, plain.batched

    @lazy
    def rank(self) -> int:
        return self.plain.rank

    def is_independent(self, members: Set) -> bool:
        elements = split(members, self.colours)[0]
        return len({*elements}) == len(elements) and self.plain.is_independent(elements)

    def addable(self, members: Set, candidates: Ints) -> Bools:
        elements, fits = split(members, self.colours)[0], np.zeros(self.plain.n, dtype=bool)
        fits[candidates // self.colours] = True
        fits[list(elements)] = False
        asked = np.flatnonzero(fits)
        fits[asked] = self.plain.addable(elements, asked)
        return fits[candidates // self.colours]

    def why_dependent(self, circuit: Set) -> str:
        elements = split(circuit, self.colours)[0]
        return "an element has one colour" if len({*elements}) < len(elements) else self.plain.why_dependent(elements)


class ColourPotential(Potential):
    """G = Σ over the non-empty sets J of colours of α_|J| · f(the elements with a colour in J)."""

    batched = True  # the colours of one element share their values of f

    def __init__(self, f: Potential, colours: int) -> None:
        self.f, self.colours = f, colours

    def value(self, members: Set) -> float:
        return colour_sum(self.f.value, *split(members, self.colours), self.colours)

    def added(self, members: Set, candidates: Ints) -> Floats:
        elements, place = np.unique(candidates // self.colours, return_inverse=True)
        table = np.zeros((len(elements), self.colours))
        known: dict[Set, tuple[float, Floats]] = {}
        for palette, weight, part in _palettes(*split(members, self.colours), self.colours):
            if part not in known:
                known[part] = self.f.value(part), self.f.added(part, elements)
            without, joined = known[part]
            table += weight * np.where(palette, joined[:, None], without)
        return table[place, candidates % self.colours]


def _plain_pick(pick: Pick, colours: int) -> Pick:
    """An element is listed once, with the gain of its best colour."""
    gains: dict[int, float] = {}
    for pair, gain in zip(pick.candidates, pick.gains, strict=True):
        gains[pair // colours] = max(gain, gains.get(pair // colours, gain))
    gains[pick.element // colours] = pick.gains[pick.candidates.index(pick.element)]
    unlisted = (len(pick.candidates) + pick.unlisted) // colours - len(gains)
    before, colouring = split(pick.before, colours)[0], split(pick.after, colours)[1]
    return Pick(
        before=before,
        element=pick.element // colours,
        current=pick.current,
        candidates=(*gains,),
        gains=(*gains.values(),),
        unlisted=unlisted,
        colouring=colouring,
    )


def plain_events(events: Iterable[Event], colours: int) -> Iterator[Event]:
    """The same events, with elements in place of pairs.

    A dependent swap is so in every colour, and is listed once. One that would colour an element twice is left out.
    """
    for event in events:
        if isinstance(event, Pick):
            yield _plain_pick(event, colours)
        elif isinstance(event, LocalOptimum):
            after, colouring = split(event.after, colours)
            yield replace(event, after=after, colouring=colouring)
        elif isinstance(event, Swap):
            before, out = split(event.before, colours)[0], event.out // colours
            into, colour = divmod(event.into, colours)
            if event.verdict != "dependent" or not (colour or into in before):
                circuit, colouring = split(event.circuit, colours)[0], split(event.after, colours)[1]
                yield replace(
                    event, before=before, out=out, into=into, circuit=circuit, colour=colour, colouring=colouring
                )
