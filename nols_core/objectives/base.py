"""What every objective offers, worked out from its values alone."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..caching import cached_property
from ..coefficients import Floats
from ..progress import tick
from ..sets import Bools, Ints, Set, all_subsets, minus, plus

BATCH_ENTRIES = 2**20  # array entries per batch, which bounds memory
#: A difference below this share of its terms has lost too many digits to settle ties.
CANCELLATION_SHARE = 1e-4
#: An element whose value is at least this share of the largest is on the same scale as the largest.
SAME_SCALE_SHARE = 1e-2
#: An error below this share of an element's value is ignored, so that a linear function keeps the curvature 0.
NEGLIGIBLE_ERROR = 1e-7
#: Integer values below this are taken to be free of rounding.
EXACT_INTEGERS = 2.0**50


@dataclass(frozen=True)
class IntegerProgram:
    """Maximise gains·z under rows·z ≤ upper, for z in [0, 1]. The first n variables say which elements are chosen."""

    gains: Floats
    rows: Any
    upper: Floats
    #: Whether the solver should be told that the other variables are integers too, which then helps it.
    all_integer: bool = False


class Objective(ABC):
    """A function f on the subsets of range(n).

    A subclass needs only `_values`. One that knows more may override the rest, and every algorithm then uses that.
    """

    #: Array entries that evaluating one set needs.
    width = 1
    #: Whether there are formulas for its potentials (`potentials.closed_form`) and for its multilinear extension.
    has_closed_form = False
    #: Whether it implements `gains`.
    has_gains = False
    #: The non-zeros in the rows of `program`; None for a kind without one.
    program_size: int | None = None
    #: In a `Blend`, the share of the original objective.
    share = 1.0

    def __init__(self, n: int) -> None:
        self.n = n

    @abstractmethod
    def _values(self, members: Ints, keep: Bools) -> Floats:
        """As `values`, for at least one member. A row of `keep` may be all False, and its value is then 0."""

    def values(self, members: Set, keep: Bools) -> Floats:
        """f of many subsets of `members`: one per row of `keep`, which has a column per member."""
        positions = np.array(members, dtype=np.intp)
        rows = max(1, BATCH_ENTRIES // max(self.width, len(members), 1))
        out = np.zeros(len(keep))
        for first in range(0, len(keep) if members else 0, rows):
            tick()
            out[first : first + rows] = self._values(positions, keep[first : first + rows])
        return out

    def value(self, members: Set) -> float:
        """f of one set."""
        return float(self.values(members, np.ones((1, len(members)), dtype=bool))[0])

    def subset_values(self, members: Set) -> Floats:
        """f of every subset of `members`, in the order of `all_subsets`."""
        return self.values(members, all_subsets(len(members)))

    @cached_property
    def singletons(self) -> Floats:
        """f(x) for each element x."""
        return np.array([self.value((x,)) for x in range(self.n)])

    @cached_property
    def last_gains(self) -> Floats:
        """f(U) − f(U − x) for each x: what it adds after all the others. A part that may be rounding is left out.

        A huge element can hide the overlap of the small ones in its rounding, so those are measured again without it.
        """
        elements = np.arange(self.n)
        gains, singletons = self._last_gains_among(elements), self.singletons
        while (singletons[elements] > 0).any():
            largest = singletons[elements].max()
            elements = elements[(singletons[elements] > 0) & (singletons[elements] < SAME_SCALE_SHARE * largest)]
            if not (singletons[elements] < CANCELLATION_SHARE * largest).any():
                break
            again = self._last_gains_among(elements)
            lower = again < gains[elements] - NEGLIGIBLE_ERROR * singletons[elements]
            gains[elements[lower]] = again[lower]
        return gains

    def _last_gains_among(self, elements: Ints) -> Floats:
        """What each of `elements` adds to the rest of them, less what rounding could have added."""
        members, at = tuple(elements.tolist()), np.arange(len(elements))
        batches = np.array_split(at, 1 + len(at) ** 2 // BATCH_ENTRIES)
        without = np.concatenate([self.values(members, at != batch[:, None]) for batch in batches])
        total = self.value(members)
        gains = total - without
        has_fractions = total % 1 != 0 or (without % 1).any()
        if has_fractions or total >= EXACT_INTEGERS:
            error = np.sqrt(len(at)) * np.spacing(total)
            gains[error > NEGLIGIBLE_ERROR * self.singletons[elements]] -= error
        return np.maximum(gains, 0)

    @cached_property
    def curvature(self) -> float:
        """The total curvature: 1 − the least share of its own value that an element adds after all the others."""
        useful = self.singletons > 0
        measured = 1 - float(np.min(self.last_gains[useful] / self.singletons[useful], initial=1.0))
        return 0.0 if measured < 1e-12 else measured  # rounding must not bend a linear function

    def contract(self, x: int) -> Objective:
        """The objective once x is chosen: A ↦ f(A + x) − f(x)."""
        return Contracted(self, x)

    def gains(self, members: Set, keep: Bools, candidates: Ints) -> Floats:
        """f(B + x) − f(B), with a row per subset B as in `values`, and a column per candidate x.

        The column of a member means nothing.
        """
        raise NotImplementedError

    def entries_per_swap(self, rank: int) -> int:
        """The array entries that its closed form touches to value one swap."""
        return 1

    def multilinear_value(self, y: Floats) -> float:
        """The multilinear extension F(y): the mean of f when each x is chosen with probability y[x]."""
        raise NotImplementedError

    def multilinear_gradient(self, y: Floats) -> Floats:
        """The gradient of the multilinear extension F at y, for y < 1."""
        raise NotImplementedError

    def program(self) -> IntegerProgram:
        """f as an integer program."""
        raise NotImplementedError


class SumOverClients(Objective):
    """An objective that sums, over clients, the best benefit that a chosen element offers each.

    These methods are what `bounds.price_bound` needs. In coverage, the clients are the points.
    """

    @property
    @abstractmethod
    def has_integer_benefits(self) -> bool:
        """Whether every benefit is a whole number."""

    @abstractmethod
    def best_benefits(self, members: Set) -> Floats:
        """Per client, the best benefit among the members."""

    @abstractmethod
    def surpluses(self, prices: Floats) -> Floats:
        """Per element, the sum over clients of how far its benefit exceeds the client's price."""

    @abstractmethod
    def offers_above(self, prices: Floats, members: Set) -> Ints:
        """Per client, the number of members whose benefit is above its price."""


class Contracted(Objective):
    """A ↦ f(A + x) − f(x) for x = `pinned`, from the values of any objective f."""

    def __init__(self, original: Objective, pinned: int) -> None:
        super().__init__(original.n)
        self.original, self.pinned = original, pinned
        if original.has_gains:
            # `_values` subtracts f(pinned), which rounds away far smaller gains. `gains` would keep those, and
            # so disagree with it; in that case it is not offered.
            best = self.gains((), np.ones((1, 0), dtype=bool), np.arange(self.n)).max()
            gains_are_tiny = 0 < best < CANCELLATION_SHARE * original.singletons[pinned]
            self.has_gains = not gains_are_tiny

    def _with_pinned(self, members: Ints, keep: Bools) -> tuple[Set, Bools]:
        """`members` and `keep`, with the pinned element added to the members and to every subset."""
        extended = plus(minus(tuple(members.tolist()), self.pinned), self.pinned)
        return extended, np.insert(keep[:, members != self.pinned], extended.index(self.pinned), True, axis=1)

    def gains(self, members: Set, keep: Bools, candidates: Ints) -> Floats:
        extended, rows = self._with_pinned(np.array(members, dtype=np.intp), keep)
        return np.where(candidates == self.pinned, 0.0, self.original.gains(extended, rows, candidates))

    def _values(self, members: Ints, keep: Bools) -> Floats:
        extended, rows = self._with_pinned(members, keep)
        return np.maximum(self.original.values(extended, rows) - self.original.singletons[self.pinned], 0)
