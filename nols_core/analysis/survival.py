"""φ(p), the mean of f over a random subset that keeps each element of a set with probability p.

The proof of Theorem 1 can be read as a statement about the height and the slope of this curve.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..coefficients import Floats, mu_by_size, tilted_density
from ..errors import number
from ..instance import Instance
from ..objectives import Objective
from ..potentials import closed_form
from ..progress import tracked
from ..sets import Set, minus, plus
from .landscape import mean_by_size


def _binomial_mean(by_size: Floats, p: float) -> float:
    """The mean of by_size[k] for a binomial k. De Casteljau's scheme only averages, and so loses no digits."""
    while len(by_size) > 1:
        by_size = (1 - p) * by_size[:-1] + p * by_size[1:]
    return float(by_size.sum())


@dataclass(frozen=True)
class SurvivalCurve:
    """The curve φ of one set. `by_size[b]` is the mean of f over the subsets with b elements, which determines φ.

    Means over p use the density proportional to e^(tilt·p). The paper's tilt is c.
    """

    by_size: Floats

    @classmethod
    def of(cls, objective: Objective, members: Set) -> SurvivalCurve:
        return cls(mean_by_size(objective, members))

    @property
    def _slopes_by_size(self) -> Floats:
        """What determines the slope φ′, as `by_size` determines φ."""
        return (len(self.by_size) - 1) * np.diff(self.by_size)

    def height(self, p: float) -> float:
        return _binomial_mean(self.by_size, p)

    def slope(self, p: float) -> float:
        return _binomial_mean(self._slopes_by_size, p)

    def mean_height(self, tilt: float) -> float:
        return float(mu_by_size(len(self.by_size) - 1, tilt) @ self.by_size)

    def mean_slope(self, tilt: float) -> float:
        return (
            float(mu_by_size(len(self._slopes_by_size) - 1, tilt) @ self._slopes_by_size)
            if len(self._slopes_by_size)
            else 0.0
        )


def mean_gains_on_random_subsets(objective: Objective, members: Set, added: Set, chances: Sequence[float]) -> Floats:
    """The mean gain of each x in `added` on a random subset of members − x: a row per chance p, a column per x."""
    gains = np.zeros((len(chances), len(added)))
    if objective.has_closed_form:  # a further cover of a point counts if the k before it are all left out
        for row, p in enumerate(tracked(chances)):
            value = closed_form(objective, np.float_power(1 - p, np.arange(len(members) + 2))).value
            gains[row] = [value(plus(minus(members, x), x)) - value(minus(members, x)) for x in added]
        return gains
    for column, x in enumerate(tracked(added)):
        with_x = SurvivalCurve.of(objective.contract(x), minus(members, x))
        without = SurvivalCurve.of(objective, minus(members, x))
        gains[:, column] = [objective.value((x,)) + with_x.height(p) - without.height(p) for p in chances]
    return gains


def mean_gain_on_random_subset(objective: Objective, members: Set, x: int, p: float) -> float:
    """The mean gain of x on a random subset of members − x at this p. Its mean over p ~ P is x's gain in g."""
    return float(mean_gains_on_random_subsets(objective, members, (x,), [p])[0, 0])


def bump_effects(start: float, peak: float, end: float, tilt: float) -> tuple[float, float, float]:
    """How a triangular bump of height 1 on φ changes its means.

    Returns the change of the mean slope from the rising side, that from the falling side, and that of the mean height.
    """
    nodes, weights = np.polynomial.legendre.leggauss(12)  # Gauss–Legendre quadrature along each side
    heights = (nodes + 1) / 2
    rising = weights / 2 * tilted_density(start + (peak - start) * heights, tilt)
    falling = weights / 2 * tilted_density(end + (peak - end) * heights, tilt)
    mean_height = ((peak - start) * rising + (end - peak) * falling) @ heights
    return float(rising.sum()), -float(falling.sum()), float(mean_height)


def survival(instance: Instance, names: Iterable[str], p: float) -> float:
    """Compute φ(p): the mean of f over a random subset that keeps each element of a set with probability p.

    The potential g of the set is the mean of φ(p)/p when p is drawn from P (see `density`).

    Parameters
    ----------
    instance : Instance
        Gives f.
    names : iterable of str
        The set's elements. It may have at most 16, unless the objective is coverage, facility location or linear.
    p : float
        The probability with which each element stays, independently of the others. From 0 to 1.

    Returns
    -------
    float
        The exact mean. It rises from 0 at p = 0 to f of the set at p = 1.

    References
    ----------
    This is the second step of the random experiment in Filmus and Ward, Section 4.1. They give it no symbol.

    Examples
    --------
    x (100) stays covered if a1 or b2 stays, and u (2) if a1 does. So φ(1/2) = 100·3/4 + 2·1/2:

    >>> import nols_core as nols
    >>> nols.survival(nols.example("greedy-trap"), ["a1", "b2"], 0.5)
    76.0
    """
    members, objective, p = instance.indices(names), instance.objective, number(p, "p", 0, 1)
    if objective.has_closed_form:  # a point's (k+1)-th cover counts if it stays and the k before it do not
        return closed_form(objective, p * (1 - p) ** np.arange(len(members) + 1)).value(members)
    return SurvivalCurve.of(objective, members).height(p)
