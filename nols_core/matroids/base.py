"""What every matroid offers, worked out from its independence oracle alone."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import islice

import numpy as np

from .. import limits
from ..caching import cached_property
from ..errors import InstanceError
from ..progress import tick
from ..sets import Bools, Ints, Set, minus, plus

_FILL_CHUNK = 64  # a base is usually full long before the last element, so candidates are tested this many at a time
_MAX_COUNTED_BASES = 5_000


class Matroid(ABC):
    """A matroid on range(n). A subclass needs only `is_independent`, and may override the rest to be faster."""

    #: Whether `addable` answers for many candidates at about the cost of one.
    batched = True
    #: Whether every set up to the rank is independent by the kind's very definition.
    is_uniform = False

    def __init__(self, n: int) -> None:
        self.n = n
        self.ground = np.ones(n, dtype=bool)
        self._bases: tuple[Set, ...] | None = None
        self._bases_exceed = -1  # there are known to be more bases than this

    @abstractmethod
    def is_independent(self, members: Set) -> bool:
        """Whether the matroid allows this set."""

    def why_dependent(self, circuit: Set) -> str:
        """Why this circuit is dependent, as a clause for a message."""
        return "the independence oracle rejects them"

    def addable(self, members: Set, candidates: Ints) -> Bools:
        """For each candidate x outside the independent set `members`: is members + x independent?"""
        return np.array([self.is_independent(plus(members, x)) for x in candidates.tolist()], dtype=bool)

    def outside(self, members: Set) -> Ints:
        """The elements of the ground set that are not in `members`."""
        rest = self.ground.copy()
        rest[list(members)] = False
        return rest.nonzero()[0]

    def first_base(self, order: Ints, base: Set = ()) -> Set:
        """Add to `base` every element of `order` that still fits."""
        return self._fill(order, base, self.rank)

    def _fill(self, order: Ints, base: Set, size: int) -> Set:
        """Add to `base` every element of `order` that still fits, until it has `size` elements."""
        for first in range(0, len(order), _FILL_CHUNK):
            chunk = order[first : first + _FILL_CHUNK]
            while len(base) < size:
                chunk = chunk[self.addable(base, chunk)]
                if len(chunk) == 0:
                    break
                tick()
                base, chunk = plus(base, chunk[0]), chunk[1:]
        return base

    @cached_property
    def rank(self) -> int:
        """The size of every base."""
        found = len(self._fill(self.outside(()), (), limits.RANK + 1))
        if found > limits.RANK:
            raise InstanceError(f"Too large: the rank is above the limit of {limits.RANK:,}.")
        return found

    def circuit(self, dependent: Set) -> Set:
        """A minimal dependent subset. For base + x this is the fundamental circuit."""
        for e in reversed(dependent):
            if not self.is_independent(minus(dependent, e)):
                dependent = minus(dependent, e)
        return dependent

    def bases(self, limit: int = limits.ENUMERATED_BASES) -> tuple[Set, ...] | None:
        """All bases in lexicographic order, or None if there are more than `limit`, or too many to hold."""
        limit = min(limit, limits.LISTED_MEMBERS // max(1, self.rank))
        if self._bases is None and limit > self._bases_exceed:
            found = tuple(islice(self.each_base(), limit + 1)) if self._fewest_bases() <= limit else None
            if found is not None and len(found) <= limit:
                self._bases = found
            else:
                self._bases_exceed = limit
        if self._bases is None or len(self._bases) > limit:
            return None
        return self._bases

    def has_more_bases(self, than: int) -> bool:
        """Whether there are more than so many bases. It keeps none of them in memory."""
        if self._fewest_bases() > than:
            return True
        further_bases = islice(self.each_base(), than, None)
        return next(further_bases, None) is not None

    def count_bases(self) -> int | None:
        """The number of bases, or None if there are too many to count."""
        bases = self.bases(_MAX_COUNTED_BASES)
        return None if bases is None else len(bases)

    def _fewest_bases(self) -> int:
        """A lower bound on the number of bases that is known without listing them."""
        return 1

    def each_base(self) -> Iterator[Set]:
        """Yield the bases in lexicographic order, by taking or skipping each element in turn.

        Only a skip can lead to a dead end, so only after a skip is it checked that a base can still be reached.
        """
        stack: list[tuple[Set, Ints, bool]] = [((), self.outside(()), False)]
        while stack:
            tick()
            chosen, rest, skipped = stack.pop()
            if len(chosen) == self.rank:
                yield chosen
                continue
            fits = self.addable(chosen, rest)
            rest = rest if fits.all() else rest[fits]  # a copy at every depth would take rank × n entries
            if len(chosen) + 1 == self.rank:
                yield from ((*chosen, x) for x in rest.tolist())
            elif skipped and len(self.first_base(rest, chosen)) < self.rank:
                continue
            elif len(chosen) + len(rest) == self.rank:  # no choice is left
                yield (*chosen, *rest.tolist())
            else:
                stack.append((chosen, rest[1:], True))  # skip the next element; this is popped second
                stack.append(((*chosen, int(rest[0])), rest[1:], False))  # take it


class Contraction(Matroid):
    """M/x for the element x = `pinned`: a set is independent if it is so in M together with x.

    Positions stay those of M, and x just leaves the ground set.
    """

    def __init__(self, original: Matroid, pinned: int) -> None:
        super().__init__(original.n)
        self.original, self.pinned, self.batched = original, pinned, original.batched
        self.ground[pinned] = False

    @cached_property
    def rank(self) -> int:
        return self.original.rank - 1

    def is_independent(self, members: Set) -> bool:
        return self.original.is_independent(plus(members, self.pinned))

    def addable(self, members: Set, candidates: Ints) -> Bools:
        return self.original.addable(plus(members, self.pinned), candidates)

    def circuit(self, dependent: Set) -> Set:
        """A circuit of M itself, which may hold x, since that is the one that a picture of M can show."""
        return self.original.circuit(plus(dependent, self.pinned))

    def why_dependent(self, circuit: Set) -> str:
        return self.original.why_dependent(circuit)
