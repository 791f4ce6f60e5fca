"""f and g of a large facility location, at one pass over the benefits per row of candidates."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..coefficients import Floats
from ..lazy import lazy
from ..potentials import Ceilings, Potential
from ..progress import tick
from ..sets import Ints, Set
from .blocks import blocks

Counts = NDArray[np.uint16]


def best_two(benefits: Floats) -> tuple[Floats, Floats]:
    """Per client, the best and the second best benefit. A missing one is 0."""
    best, second = np.zeros((2, benefits.shape[1]))
    for row in benefits:
        np.maximum(second, np.minimum(best, row), out=second)
        np.maximum(best, row, out=best)
    return best, second


class BestSite(Potential):
    """f: each client counts its best site alone."""

    batched = True

    def __init__(self, benefits: Floats) -> None:
        self.benefits, self.ceilings = benefits, Ceilings(len(benefits))
        self._served: tuple[Set, Floats] = (), np.zeros(benefits.shape[1])
        self._scan: tuple[Set, Floats, Floats, Floats] | None = None

    def _best(self, members: Set) -> Floats:
        known, best = self._served
        if known != members:
            if not {*known} <= {*members}:
                known, best = (), np.zeros_like(best)
            best = np.maximum(best, self.benefits[list({*members} - {*known})].max(axis=0, initial=0))
            self._served = members, best
        return best

    def value(self, members: Set) -> float:
        return float(self._best(members).sum())

    def added(self, members: Set, candidates: Ints) -> Floats:
        best, values = self._best(members), np.empty(len(candidates))
        for block in blocks(len(candidates), len(best)):
            offered = self.benefits[candidates[block]]
            values[block] = np.maximum(offered, best, out=offered).sum(axis=1)
        return values

    def _scanning(self, members: Set) -> tuple[Floats, Floats, Floats]:
        """What all rows of a scan share: each client's best two sites, and each element's gain."""
        if self._scan is None or self._scan[0] != members:
            best, second = best_two(self.benefits[list(members)])
            gains = np.empty(len(self.benefits))
            for block in blocks(*self.benefits.shape):
                above = np.maximum(self.benefits[block], best)
                gains[block] = np.einsum("xc->x", np.subtract(above, best, out=above))
            self._scan = members, best, second, gains
        return self._scan[1:]

    @lazy
    def _by_client(self) -> Floats:
        return np.ascontiguousarray(self.benefits.T)

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        best, second, gains = self._scanning(members)
        # Only the clients that `out` serves best fall back, and a newcomer may win them up to their old level.
        own = self.benefits[out] > second
        offered = (
            self._by_client[np.ix_(own, candidates)] if len(candidates) < 8 else self._by_client[own][:, candidates]
        )
        regained = np.clip(offered, second[own, None], best[own, None], out=offered).sum(axis=0)
        return best[~own].sum() + gains[candidates] + regained


class _Ladder:
    """Per client, the chosen sites' benefits from best to worst and then 0. A site's place is how many beat it."""

    def __init__(self, benefits: Floats, members: Set, steps: Floats) -> None:
        self.members, self.steps = members, steps[: len(members) + 1]
        self.rungs = np.zeros((len(members) + 1, benefits.shape[1]))
        self.rungs[:-1] = np.sort(benefits[list(members)], axis=0)[::-1]
        self.value = float(self.steps[:-1] @ self.rungs[:-1].sum(axis=1))

    def _integral(self, slopes: Floats) -> tuple[Floats, Floats]:
        """b ↦ ∫₀ᵇ slopes[the place of t] dt is a line for each place and client. Its slopes and intercepts."""
        intercepts = -slopes[:, None] * self.rungs
        climbs = slopes[1:, None] * (self.rungs[:-1] - self.rungs[1:])
        intercepts[:-1] += np.cumsum(climbs[::-1], axis=0)[::-1]
        return slopes, intercepts

    @lazy
    def gain(self) -> tuple[Floats, Floats]:
        """What a client gains from a newcomer."""
        return self._integral(self.steps)

    @lazy
    def regain(self) -> tuple[Floats, Floats]:
        """How much more it gains once a better site has left."""
        return self._integral(np.append(0, -np.diff(self.steps)))

    @lazy
    def without(self) -> Floats:
        """Per place and client, the client's value once the site in that place has left."""
        steps, rest = self.steps[:-2, None], np.zeros_like(self.rungs[:-1])
        rest[1:] += np.cumsum(steps * self.rungs[:-2], axis=0)
        rest[:-1] += np.cumsum((steps * self.rungs[1:-1])[::-1], axis=0)[::-1]
        return rest


class RankedSites(Potential):
    """Σ over clients of Σ_j steps[j] · (the client's (j+1)-th best benefit), for steps that fall and stay ≥ 0."""

    batched = True

    def __init__(self, benefits: Floats, steps: Floats) -> None:
        self.benefits, self.steps, self.ceilings = benefits, np.append(steps, 0), Ceilings(len(benefits))
        self._clients = np.arange(benefits.shape[1])
        self._last = _Ladder(benefits, (), self.steps)
        self._placed_among: set[int] = set()
        self._places: Counts = np.zeros(benefits.shape, np.uint16)
        self._scan: tuple[Set, Floats, Floats] | None = None

    def _ladder(self, members: Set) -> _Ladder:
        if self._last.members != members:
            self._last = _Ladder(self.benefits, members, self.steps)
        return self._last

    def _places_among(self, members: Set) -> Counts:
        """Every site's place with every client, kept up to date by the members that came and went."""
        for x in self._placed_among ^ {*members}:
            tick()
            change = np.subtract if x in self._placed_among else np.add
            change(self._places, self.benefits < self.benefits[x], out=self._places)
            self._placed_among ^= {x}
        return self._places

    def _on_lines(self, lines: tuple[Floats, Floats], offered: Floats, places: Counts) -> Floats:
        slopes, intercepts = lines
        at = places.astype(np.intp)
        heights = slopes.take(at)
        heights *= offered
        at *= len(self._clients)
        at += self._clients
        heights += intercepts.take(at)
        return heights

    def value(self, members: Set) -> float:
        return self._ladder(members).value

    def added(self, members: Set, candidates: Ints) -> Floats:
        ladder, gains = self._ladder(members), np.empty(len(candidates))
        # Placing a few candidates afresh is cheaper than bringing every site's place up to date.
        afresh = len(candidates) * len(members) < len(self.benefits) * len(self._placed_among ^ {*members})
        for block in blocks(len(candidates), len(self._clients)):
            offered = self.benefits[candidates[block]]
            if afresh:
                places = np.zeros(offered.shape, np.uint16)
                for rung in ladder.rungs[:-1]:
                    places += offered < rung
            else:
                places = self._places_among(members)[candidates[block]]
            gains[block] = np.einsum("xc->x", self._on_lines(ladder.gain, offered, places))
        return ladder.value + gains

    def _scanning(self, members: Set) -> tuple[Floats, Floats]:
        """What all rows of a scan share: each element's gain, and its regain with each client."""
        if self._scan is None or self._scan[0] != members:
            ladder, places = self._ladder(members), self._places_among(members)
            gains, regains = np.empty(len(self.benefits)), np.empty(self.benefits.shape)
            for block in blocks(*self.benefits.shape):
                gains[block] = np.einsum("xc->x", self._on_lines(ladder.gain, self.benefits[block], places[block]))
                regains[block] = self._on_lines(ladder.regain, self.benefits[block], places[block])
            self._scan = members, gains, regains
        return self._scan[1:]

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        gains, regains = self._scanning(members)
        rest = self._ladder(members).without[self._places_among(members)[out], self._clients].sum()
        values = rest + gains[candidates]
        # Only levels below both sites change, and the regain rises with the level.
        for block in blocks(len(candidates), len(self._clients)):
            regained = regains[candidates[block]]
            values[block] += np.einsum("xc->x", np.minimum(regained, regains[out], out=regained))
        return values
