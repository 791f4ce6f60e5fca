"""f and g of a large facility location, for about one pass over the benefits per row of candidates.

A site's *place* with a client is the number of chosen sites that offer that client more. Its *regain* is how much
more it would add once a better site has left.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...caching import cached_property
from ...coefficients import Floats
from ...objectives.blocks import block_rows, blocks
from ...objectives.facilities import best_two
from ...progress import tick
from ...sets import Ints, Set, minus
from .lazy_greedy import LazyPotential

#: Updating a scan's rows after a swap works through intervals of benefit. With more, computing afresh is quicker.
MAX_INTERVALS_PER_CLIENT = 6

Counts = NDArray[np.unsignedinteger]


class PiecewiseLinear(NamedTuple):
    """For each client, a function of the benefit offered that is linear wherever the site's place stays the same."""

    #: Per place.
    slopes: Floats
    #: Per client and place.
    intercepts: Floats


class _BestTwo(NamedTuple):
    """What all rows of a scan from `members` share."""

    members: Set
    #: Per client, the best and the second best benefit among the members.
    best: Floats
    second: Floats
    #: What each site would add to the members.
    gains: Floats


def _row_sums(table: Floats) -> Floats:
    """Each row's sum. This is quicker than `sum` and, unlike BLAS, gives equal rows equal sums to the last bit."""
    return np.einsum("xc->x", table)


class BestSite(LazyPotential):
    """f: each client counts its best site alone."""

    batched = True

    def __init__(self, benefits: Floats) -> None:
        super().__init__(len(benefits))
        self.benefits = benefits
        self._served: tuple[Set, Floats] = (), np.zeros(benefits.shape[1])
        self._scan: _BestTwo | None = None

    def _best(self, members: Set) -> Floats:
        """Per client, the best benefit among the members. If it can, it extends the last answer."""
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

    def _best_two(self, members: Set) -> _BestTwo:
        if self._scan is None or self._scan.members != members:
            best, second = best_two(self.benefits[list(members)])
            gains = np.empty(len(self.benefits))
            for block in blocks(*self.benefits.shape):
                above = np.maximum(self.benefits[block], best)
                gains[block] = _row_sums(np.subtract(above, best, out=above))
            self._scan = _BestTwo(members, best, second, gains)
        return self._scan

    @cached_property
    def _by_client(self) -> Floats:
        return np.ascontiguousarray(self.benefits.T)

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        _, best, second, gains = self._best_two(members)
        # Only the clients that `out` serves best fall back, and a newcomer may win them up to their old level.
        own = self.benefits[out] > second
        offered = self._by_client[np.ix_(own, candidates)]
        regained = np.clip(offered, second[own, None], best[own, None], out=offered).sum(axis=0)
        return best[~own].sum() + gains[candidates] + regained


class _Ranking:
    """The chosen sites' benefits, sorted for each client: `levels` has them from best to worst, and then a 0."""

    def __init__(self, benefits: Floats, members: Set, steps: Floats) -> None:
        self.members, self.steps = members, steps[: len(members) + 1]
        self.levels = np.zeros((len(members) + 1, benefits.shape[1]))
        self.levels[:-1] = np.sort(benefits[list(members)], axis=0)[::-1]
        self.value = float(self.steps[:-1] @ self.levels[:-1].sum(axis=1))

    def _integral(self, slopes: Floats) -> PiecewiseLinear:
        """b ↦ ∫₀ᵇ slopes[the place of t] dt, which is a line for each client and place."""
        intercepts = -slopes[:, None] * self.levels
        areas = slopes[1:, None] * (self.levels[:-1] - self.levels[1:])
        intercepts[:-1] += np.cumsum(areas[::-1], axis=0)[::-1]
        return PiecewiseLinear(slopes, np.ascontiguousarray(intercepts.T))

    @cached_property
    def gain(self) -> PiecewiseLinear:
        """What a client gains from a new site, by the benefit that it offers."""
        return self._integral(self.steps)

    @cached_property
    def regain(self) -> PiecewiseLinear:
        """How much more a client gains from a new site once a better one has left, by the benefit that it offers."""
        return self._integral(np.append(0, -np.diff(self.steps)))

    @cached_property
    def without(self) -> Floats:
        """Per place and client, the client's value once the site in that place has left."""
        steps, rest = self.steps[:-2, None], np.zeros_like(self.levels[:-1])
        rest[1:] += np.cumsum(steps * self.levels[:-2], axis=0)
        rest[:-1] += np.cumsum((steps * self.levels[1:-1])[::-1], axis=0)[::-1]
        return rest


def _evaluated(offered: Floats, places: Counts, *curves: PiecewiseLinear) -> Iterator[Floats]:
    """Evaluate each curve at a block of benefits, which has a row per site and a column per client, as `places` has."""
    at = places.astype(np.intp)
    client_starts = np.arange(0, curves[0].intercepts.size, len(curves[0].slopes))  # in the flattened intercepts
    cells = at + client_starts
    for curve in curves:
        values = curve.slopes.take(at, mode="wrap")  # nothing wraps, but this mode checks less
        values *= offered
        values += curve.intercepts.take(cells, mode="wrap")
        yield values


class RankedSites(LazyPotential):
    """Σ over clients of Σ_j steps[j] · (the client's (j+1)-th best benefit), for steps that fall and stay ≥ 0."""

    batched = True

    def __init__(self, benefits: Floats, steps: Floats) -> None:
        super().__init__(len(benefits))
        self.benefits, self.steps = benefits, np.append(steps, 0)
        self._clients = np.arange(benefits.shape[1])
        self._last = _Ranking(benefits, (), self.steps)
        self._placed_among: set[int] = set()
        self._places: Counts = np.zeros(benefits.shape, np.min_scalar_type(len(steps)))
        self._scanned: Set | None = None
        self._gains, self._regains = np.empty(len(benefits)), np.empty(benefits.shape)
        #: Per member of `_rows_of` that a scan has reached, every element's gain on the other members.
        self._rows: dict[int, Floats] = {}
        self._rows_of: Set = ()

    def _ranking(self, members: Set) -> _Ranking:
        if self._last.members != members:
            self._last = _Ranking(self.benefits, members, self.steps)
        return self._last

    def _places_among(self, members: Set) -> Counts:
        """Every site's place with every client, kept up to date by the members that went and came."""
        for x in (*self._placed_among.difference(members), *{*members} - self._placed_among):
            tick()
            change = np.subtract if x in self._placed_among else np.add
            change(self._places, (self.benefits < self.benefits[x]).view(np.uint8), out=self._places)
            self._placed_among ^= {x}
        return self._places

    def value(self, members: Set) -> float:
        return self._ranking(members).value

    def added(self, members: Set, candidates: Ints) -> Floats:
        ranking, gains = self._ranking(members), np.empty(len(candidates))
        # Placing a few candidates afresh can be cheaper than updating the places of every site. The first update
        # counts as free, so that greedy, which adds one member at a time, always keeps the places up to date.
        updates = len(self._placed_among ^ {*members})
        afresh = len(candidates) * len(members) < len(self.benefits) * (updates - 1)
        known = None if afresh else self._places_among(members)
        for block in blocks(len(candidates), len(self._clients)):
            offered = self.benefits[candidates[block]]
            if known is None:
                places = np.zeros(offered.shape, self._places.dtype)
                for level in ranking.levels[:-1]:
                    places += (offered < level).view(np.uint8)
            else:
                places = known[candidates[block]]
            (by_client,) = _evaluated(offered, places, ranking.gain)
            gains[block] = _row_sums(by_client)
        return ranking.value + gains

    def _scan(self, members: Set) -> None:
        """Work out what all rows of a scan share: each element's gain, and its regain with each client."""
        self._scanned = None  # a tick may raise halfway
        ranking, places = self._ranking(members), self._places_among(members)
        for block in blocks(*self.benefits.shape):
            gains, self._regains[block] = _evaluated(self.benefits[block], places[block], ranking.gain, ranking.regain)
            self._gains[block] = _row_sums(gains)
        self._scanned = members

    def swapped(self, members: Set, out: int, candidates: Ints) -> Floats:
        ranking = self._ranking(members)
        places_of_out = (self.benefits[out] < ranking.levels).sum(axis=0)
        rest = ranking.without[places_of_out, self._clients].sum()
        if self._rows_of != members:
            self._rows, self._rows_of = self._updated_rows(members), members
        if out not in self._rows:
            if 2 * len(candidates) <= len(self.benefits):
                return rest + self._gains_without(members, out, candidates)
            # If the last scan's rows could be updated, these probably can be too. So compute all that are missing,
            # and later scans will need only updates.
            were_updated = self._rows and self._scanned != members
            missing = {*members} - self._rows.keys() if were_updated else {out}
            for x in missing:
                self._rows[x] = self._gains_without(members, x, slice(None))
        return rest + self._rows[out][candidates]

    def _gains_without(self, members: Set, out: int, candidates: Ints | slice) -> Floats:
        """What each candidate adds to members − out: its gain on the members, plus what it regains from `out`.

        Only levels below both sites change, and a regain rises with the level. So per client the smaller regain counts.
        """
        if self._scanned != members:
            self._scan(members)
        regains = self._regains[candidates]
        # NumPy is much quicker with equal shapes than with a broadcast row.
        caps = np.tile(self._regains[out], (min(len(regains), block_rows(len(self._clients))), 1))
        sums, smaller = np.empty(len(regains)), np.empty_like(caps)
        for block in blocks(*regains.shape):
            own = regains[block]
            size = len(own)
            sums[block] = _row_sums(np.minimum(own, caps[:size], out=smaller[:size]))
        return self._gains[candidates] + sums

    @cached_property
    def _by_client(self) -> Floats:
        return np.ascontiguousarray(self.benefits.T)

    def _updated_rows(self, members: Set) -> dict[int, Floats]:
        """The last scan's rows brought up to date, if one swap of similar sites led from there to `members`; else none.

        A swap changes places only at the levels between its two sites. The other members cut those levels into
        intervals, on each of which a row's slope changes by a constant.
        """
        gone, come = {*self._rows_of} - {*members}, {*members} - {*self._rows_of}
        is_one_swap = len(gone) == 1 and len(come) == 1
        if not self._rows or not is_one_swap:
            return {}
        out, into = gone.pop(), come.pop()
        old, new = self.benefits[out], self.benefits[into]
        levels = _Ranking(self.benefits, minus(members, into), self.steps).levels
        edges = np.vstack([np.full_like(old, np.inf), levels]).clip(np.minimum(old, new), np.maximum(old, new))
        places, clients = np.nonzero(edges[:-1] > edges[1:])
        if len(clients) > MAX_INTERVALS_PER_CLIENT * len(old):
            return {}
        tops, bottoms = edges[places, clients], edges[places + 1, clients]
        staying = list(self._rows.keys() - {out})
        above = self.benefits[staying][:, clients] >= tops
        places_without = places - above.astype(np.intp)  # a row leaves out its own member, which may be above
        slopes = np.sign(new - old)[clients] * np.diff(self.steps)[places_without]
        shifts = np.zeros((len(staying), len(self.benefits)))
        with np.errstate():  # which restores the buffer's size
            np.setbufsize(256)  # with room for several rows, NumPy copies the bounds out, and clips four times slower
            for block in blocks(len(clients), len(self.benefits) // 4):
                reached, bottom = self._by_client[clients[block]], bottoms[block, None]
                reached.clip(bottom, tops[block, None], out=reached)
                shifts += slopes[:, block] @ np.subtract(reached, bottom, out=reached)
        rows = {x: self._rows[x] + shift for x, shift in zip(staying, shifts, strict=True)}
        if out in self._rows:  # the new base without `into` is the old base without `out`
            rows[into] = self._rows[out]
        return rows
