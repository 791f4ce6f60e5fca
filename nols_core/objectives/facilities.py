"""Facility location."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..caching import cached_property
from ..coefficients import Floats
from ..sets import Bools, Ints, Set
from .base import IntegerProgram, SumOverClients
from .blocks import blocks


class FacilityLocation(SumOverClients):
    """The sum over clients of the best benefit among the chosen sites. `benefits` has a row per site."""

    has_closed_form = True

    def __init__(self, benefits: Floats, clients: Sequence[str]) -> None:
        super().__init__(len(benefits))
        self.benefits, self.clients = benefits, clients
        self.width = len(clients)
        self.program_size = 3 * int(np.count_nonzero(benefits))

    def _values(self, members: Ints, keep: Bools) -> Floats:
        best = np.zeros((len(keep), self.width))
        for column, x in enumerate(members):
            np.maximum(best, self.benefits[x], out=best, where=keep[:, column, None])
        return best.sum(axis=1)

    @cached_property
    def singletons(self) -> Floats:
        return self.benefits.sum(axis=1)

    @cached_property
    def last_gains(self) -> Floats:
        _, runner_up = best_two(self.benefits)
        gains = np.empty(self.n)
        for block in blocks(self.n, self.width):
            gains[block] = np.maximum(self.benefits[block] - runner_up, 0).sum(axis=1)
        return gains

    def contract(self, x: int) -> FacilityLocation:
        return FacilityLocation(np.maximum(self.benefits - self.benefits[x], 0), self.clients)

    def entries_per_swap(self, rank: int) -> int:
        return self.width

    def _ranked_sites(self, y: Floats) -> tuple[Ints, Floats, Floats]:
        """Per client: the sites from best to worst, their benefits, and the chance that no better one is chosen."""
        order = np.argsort(-self.benefits, axis=0, kind="stable")
        absent = np.cumprod(np.vstack([np.ones((1, self.width)), 1 - y[order]]), axis=0)[:-1]
        return order, np.take_along_axis(self.benefits, order, axis=0), absent

    def multilinear_value(self, y: Floats) -> float:
        order, benefits, absent = self._ranked_sites(y)
        return float((benefits * absent * y[order]).sum())

    def multilinear_gradient(self, y: Floats) -> Floats:
        order, benefits, absent = self._ranked_sites(y)
        served = benefits * absent * y[order]
        by_worse = np.cumsum(served[::-1], axis=0)[::-1] - served
        slopes = benefits * absent - by_worse / (1 - y[order])
        return np.bincount(order.ravel(), slopes.ravel(), minlength=self.n).astype(float)

    @property
    def has_integer_benefits(self) -> bool:
        return all((row == row.round()).all() for row in self.benefits)

    def best_benefits(self, members: Set) -> Floats:
        best = np.zeros(self.width)
        for x in members:
            np.maximum(best, self.benefits[x], out=best)
        return best

    def surpluses(self, prices: Floats) -> Floats:
        # Each price is subtracted before the sum, or a small surplus would carry the rounding of them all.
        surpluses, ones = np.empty(self.n), np.ones(self.width)
        for block in blocks(self.n, self.width):
            above = self.benefits[block] - prices
            surpluses[block] = np.maximum(above, 0, out=above) @ ones
        return surpluses

    def offers_above(self, prices: Floats, members: Set) -> Ints:
        return np.count_nonzero(self.benefits[list(members)] > prices, axis=0)

    def program(self) -> IntegerProgram:
        """The integer program: a variable per site and per useful pair. A client uses one site, if that is chosen."""
        from scipy import sparse

        sites, clients = np.nonzero(self.benefits)
        pairs, ones = np.arange(len(sites)), np.ones(len(sites))
        opened = sparse.csr_array((-ones, (pairs, sites)), shape=(len(sites), self.n))
        served = sparse.csr_array((ones, (clients, pairs)), shape=(self.width, len(sites)))
        return IntegerProgram(
            np.append(np.zeros(self.n), self.benefits[sites, clients]),
            sparse.block_array([[opened, sparse.eye_array(len(sites))], [None, served]]),
            np.append(np.zeros(len(sites)), np.ones(self.width)),
        )


def best_two(benefits: Floats) -> tuple[Floats, Floats]:
    """Per client, the best and the second best benefit. A missing one is 0."""
    best, second = np.zeros((2, benefits.shape[1]))
    for row in benefits:
        np.maximum(second, np.minimum(best, row), out=second)
        np.maximum(best, row, out=best)
    return best, second
