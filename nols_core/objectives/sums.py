"""Sums of amounts: plain, capped by a budget, or flattened by a concave curve."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..caching import cached_property
from ..coefficients import Floats
from ..sets import Bools, Ints, Set
from .base import Objective
from .blocks import blocks


class Linear(Objective):
    """The sum of the chosen elements' weights."""

    has_closed_form = True

    def __init__(self, weights: Floats) -> None:
        super().__init__(len(weights))
        self.weights = self.singletons = self.last_gains = weights

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return keep @ self.weights[members]

    def contract(self, x: int) -> Linear:
        return Linear(np.where(np.arange(self.n) == x, 0.0, self.weights))

    def multilinear_value(self, y: Floats) -> float:
        return float(self.weights @ y)

    def multilinear_gradient(self, y: Floats) -> Floats:
        return self.weights


def _sums_of_others(amounts: Floats) -> Floats:
    """Per row, the sum of all other rows. Taking the row from the total would lose small rows beside a large one."""
    sums = np.zeros_like(amounts, dtype=float)
    sums[1:] += np.cumsum(amounts[:-1], axis=0)  # the rows before
    sums[:-1] += np.cumsum(amounts[1:][::-1], axis=0)[::-1]  # the rows after
    return sums


class BudgetAdditive(Objective):
    """min(budget, sum of weights)."""

    has_gains = True

    def __init__(self, weights: Floats, budget: float) -> None:
        super().__init__(len(weights))
        self.weights, self.budget = weights, budget
        self.last_gains = np.clip(budget - _sums_of_others(weights), 0, weights)
        self.singletons = np.minimum(weights, budget)

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return np.minimum(keep @ self.weights[members], self.budget)

    def gains(self, members: Set, keep: Bools, candidates: Ints) -> Floats:
        unspent = np.maximum(self.budget - keep @ self.weights[list(members)], 0)
        return np.minimum(unspent[:, None], self.weights[candidates])


CONCAVE_SHAPES: dict[str, Callable[[Floats], Floats]] = {
    "sqrt": np.sqrt,
    "log1p": np.log1p,
    "saturate": lambda total: -np.expm1(-total),
}
#: shape(rest + own) − shape(rest), written so that nothing cancels.
_INCREASES: dict[str, Callable[[Floats, Floats], Floats]] = {
    "sqrt": lambda rest, own: own / np.where(own > 0, np.sqrt(rest + own) + np.sqrt(rest), 1),
    "log1p": lambda rest, own: np.log1p(own / (1 + rest)),
    "saturate": lambda rest, own: -np.exp(-rest) * np.expm1(-own),
}


class ConcaveFeatures(Objective):
    """Σ_j weight_j · shape(total amount of feature j)."""

    has_gains = True

    def __init__(self, amounts: Floats, weights: Floats, shape: str, labels: Sequence[str]) -> None:
        super().__init__(len(amounts))
        self.amounts, self.weights, self.shape, self.labels = amounts, weights, CONCAVE_SHAPES[shape], labels
        self.width, self._increase = len(weights), _INCREASES[shape]

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return self.shape(keep @ self.amounts[members]) @ self.weights

    def gains(self, members: Set, keep: Bools, candidates: Ints) -> Floats:
        gains, chosen = np.empty((len(keep), len(candidates))), self.amounts[list(members)]
        for columns in blocks(len(candidates), self.width):
            offered = self.amounts[candidates[columns]]
            for rows in blocks(len(keep), offered.size):
                totals = (keep[rows] @ chosen)[:, None]
                increases = self.shape(totals + offered)
                increases -= self.shape(totals)
                # Unlike BLAS, einsum gives equal elements the same gain to the last bit, so they still tie.
                gains[rows, columns] = np.einsum("bxj,j->bx", increases, self.weights)
        return gains

    @cached_property
    def last_gains(self) -> Floats:
        return self._increase(_sums_of_others(self.amounts), self.amounts) @ self.weights
