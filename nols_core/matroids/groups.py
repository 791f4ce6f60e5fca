"""Matroids of quotas: nested groups, disjoint groups, and one group of everything."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..caching import cached_property
from ..sets import Bools, Ints, Set
from .base import Matroid


@dataclass(frozen=True)
class Group:
    """A quota: at most `capacity` of the `members` may be chosen."""

    name: str
    members: Set
    capacity: int


class Laminar(Matroid):
    """Groups, disjoint or nested, each with a capacity. An element in no group is free."""

    def __init__(self, n: int, groups: Sequence[Group]) -> None:
        super().__init__(n)
        self.groups = tuple(groups)
        self._members = [np.array(group.members, dtype=np.intp) for group in groups]
        self._groups_of: list[list[int]] = [[] for _ in range(n)]
        self._fits_alone = np.ones(n, dtype=bool)
        for index, group in enumerate(groups):
            self._fits_alone[self._members[index]] &= group.capacity > 0
            for x in group.members:
                self._groups_of[x].append(index)

    def _loads(self, members: Set) -> dict[int, int]:
        """How many of `members` each group holds, by the group's position. Groups that hold none are left out."""
        loads: dict[int, int] = {}
        for x in members:
            for index in self._groups_of[x]:
                loads[index] = loads.get(index, 0) + 1
        return loads

    def is_independent(self, members: Set) -> bool:
        return all(load <= self.groups[index].capacity for index, load in self._loads(members).items())

    def _fill(self, order: Ints, base: Set, size: int) -> Set:
        loads, taken = self._loads(base), list(base)
        for x in map(int, order[self.addable(base, order)]):
            if len(taken) >= size:
                break
            if all(loads.get(index, 0) < self.groups[index].capacity for index in self._groups_of[x]):
                taken.append(x)
                loads |= {index: loads.get(index, 0) + 1 for index in self._groups_of[x]}
        return tuple(sorted(taken))

    def addable(self, members: Set, candidates: Ints) -> Bools:
        fits = self._fits_alone.copy()
        for index, load in self._loads(members).items():
            if load >= self.groups[index].capacity:
                fits[self._members[index]] = False
        return fits[candidates]

    def why_dependent(self, circuit: Set) -> str:
        full = next(self.groups[i] for i, load in self._loads(circuit).items() if load > self.groups[i].capacity)
        return f"group {full.name} has room for {full.capacity}"


class Partition(Laminar):
    """Disjoint groups."""

    def count_bases(self) -> int:
        return math.prod(math.comb(len(g.members), min(g.capacity, len(g.members))) for g in self.groups)

    def _fewest_bases(self) -> int:
        return self.count_bases()

    @cached_property
    def rank(self) -> int:
        return self.n - sum(max(0, len(group.members) - group.capacity) for group in self.groups)


class Uniform(Partition):
    """Any set of at most `rank` elements."""

    is_uniform = True

    def __init__(self, n: int, rank: int) -> None:
        super().__init__(n, [Group("all", tuple(range(n)), min(rank, n))])

    def addable(self, members: Set, candidates: Ints) -> Bools:
        return np.full(len(candidates), len(members) < self.rank)

    def why_dependent(self, circuit: Set) -> str:
        return f"at most {self.rank} may be chosen"
