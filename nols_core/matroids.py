"""Matroids: a ground set range(n) and one independence oracle, in seven concrete kinds."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import islice

import numpy as np

from . import limits
from .errors import InstanceError, braces
from .lazy import lazy
from .progress import tick
from .sets import Bools, Ints, Set, minus, plus
from .spans import Spans


class Matroid(ABC):
    #: Whether `addable` answers for a whole row at about the price of one question.
    batched = True
    #: Whether every set up to the rank is independent by the kind's very definition.
    is_uniform = False

    def __init__(self, n: int) -> None:
        self.n = n
        self.ground = np.ones(n, dtype=bool)
        self._bases: tuple[Set, ...] | None = None
        self._bases_exceed = -1

    @abstractmethod
    def is_independent(self, members: Set) -> bool: ...

    def why_dependent(self, circuit: Set) -> str:
        return "the independence oracle rejects them"

    def addable(self, members: Set, candidates: Ints) -> Bools:
        """For each candidate x outside the independent set `members`: is members + x independent?"""
        return np.array([self.is_independent(plus(members, x)) for x in candidates.tolist()], dtype=bool)

    def outside(self, members: Set) -> Ints:
        rest = self.ground.copy()
        rest[list(members)] = False
        return rest.nonzero()[0]

    def first_base(self, order: Ints, base: Set = ()) -> Set:
        """Add to `base` every element of `order` that still fits."""
        return self._fill(order, base, self.rank)

    def _fill(self, order: Ints, base: Set, size: int) -> Set:
        for first in range(0, len(order), 64):  # in pieces, since a base is usually full long before the end
            piece = order[first : first + 64]
            while len(base) < size and len(piece := piece[self.addable(base, piece)]):
                tick()
                base, piece = plus(base, piece[0]), piece[1:]
        return base

    @lazy
    def rank(self) -> int:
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

    def bases(self, most: int = limits.ENUMERATED_BASES) -> tuple[Set, ...] | None:
        """All bases in lexicographic order, or None if there are more than `most`, or too many to hold."""
        most = min(most, limits.LISTED_MEMBERS // max(1, self.rank))
        if self._bases is None and most > self._bases_exceed:
            found = tuple(islice(self.each_base(), most + 1)) if self._fewest_bases() <= most else None
            if found is not None and len(found) <= most:
                self._bases = found
            else:
                self._bases_exceed = most
        return self._bases if self._bases is not None and len(self._bases) <= most else None

    def has_more_bases(self, than: int) -> bool:
        return self._fewest_bases() > than or next(islice(self.each_base(), than, None), None) is not None

    def count_bases(self) -> int | None:
        bases = self.bases(5_000)
        return None if bases is None else len(bases)

    def _fewest_bases(self) -> int:
        return 1

    def each_base(self) -> Iterator[Set]:
        """Take or skip each element in turn. Only a skip can lead to a dead end, so only a skip is checked."""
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
                stack += [(chosen, rest[1:], True), ((*chosen, int(rest[0])), rest[1:], False)]


@dataclass(frozen=True)
class Group:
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
        self._open = np.ones(n, dtype=bool)
        for index, group in enumerate(groups):
            self._open[self._members[index]] &= group.capacity > 0
            for x in group.members:
                self._groups_of[x].append(index)

    def _loads(self, members: Set) -> dict[int, int]:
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
        room = self._open.copy()
        for index, load in self._loads(members).items():
            if load >= self.groups[index].capacity:
                room[self._members[index]] = False
        return room[candidates]

    def why_dependent(self, circuit: Set) -> str:
        full = next(self.groups[i] for i, load in self._loads(circuit).items() if load > self.groups[i].capacity)
        return f"group {full.name} has room for {full.capacity}"


class Partition(Laminar):
    """Disjoint groups."""

    def count_bases(self) -> int:
        return math.prod(math.comb(len(g.members), min(g.capacity, len(g.members))) for g in self.groups)

    def _fewest_bases(self) -> int:
        return self.count_bases()

    @lazy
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


class Graphic(Matroid):
    """Edges of a multigraph; the forests are independent."""

    def __init__(self, edges: Sequence[tuple[str, str]]) -> None:
        super().__init__(len(edges))
        self.edges = tuple(edges)
        self.vertices = {v: i for i, v in enumerate(dict.fromkeys(v for edge in edges for v in edge))}
        self._ends = np.array([[self.vertices[v] for v in edge] for edge in edges], dtype=np.intp).reshape(-1, 2)

    def _components(self, members: Set) -> Ints | None:
        """A label per vertex, or None if the edges close a cycle."""
        from networkx.utils import UnionFind

        trees = UnionFind()
        for u, v in self._ends[list(members)].tolist():
            if trees[u] == trees[v]:
                return None
            trees.union(u, v)
        labels = np.arange(len(self.vertices))
        for vertex in list(trees):
            labels[vertex] = trees[vertex]
        return labels

    def is_independent(self, members: Set) -> bool:
        return self._components(members) is not None

    def addable(self, members: Set, candidates: Ints) -> Bools:
        labels = self._components(members)
        assert labels is not None
        return labels[self._ends[candidates, 0]] != labels[self._ends[candidates, 1]]

    def why_dependent(self, circuit: Set) -> str:
        return "the edge is a loop" if len(circuit) == 1 else "the edges close a cycle"


def _whole_multiple(vector: Sequence[Fraction], prime: int | None) -> list[int]:
    scale = math.lcm(*(entry.denominator for entry in vector))
    row = [entry.numerator * (scale // entry.denominator) for entry in vector]
    common = 1 if prime else math.gcd(*row) or 1
    return [entry // common for entry in row]


class Vectors(Matroid):
    """The linear matroid: vectors over the rationals or modulo a prime, in exact arithmetic."""

    def __init__(self, vectors: Sequence[Sequence[Fraction]], prime: int | None = None) -> None:
        super().__init__(len(vectors))
        self.vectors = tuple(tuple(vector) for vector in vectors)
        self.prime = prime
        self._spans = Spans([_whole_multiple(vector, prime) for vector in self.vectors], prime)
        self._independent = lru_cache(maxsize=2048)(self._spans.independent)

    def is_independent(self, members: Set) -> bool:
        return self._independent(members)

    def addable(self, members: Set, candidates: Ints) -> Bools:
        return self._spans.outside(members, candidates)

    def why_dependent(self, circuit: Set) -> str:
        field = f" modulo {self.prime}" if self.prime else ""
        return ("the vector is zero" if len(circuit) == 1 else "each vector is a combination of the others") + field


class Transversal(Matroid):
    """Elements that can be matched to distinct slots."""

    def __init__(self, slots: Sequence[Sequence[str]]) -> None:
        super().__init__(len(slots))
        self.slots = tuple(tuple(options) for options in slots)
        self.slot_names = tuple(dict.fromkeys(slot for options in slots for slot in options))
        self._node = {slot: ~i for i, slot in enumerate(self.slot_names)}  # integers hash alike in every process
        self.matching = lru_cache(maxsize=2048)(self._match)

    def _match(self, members: Set) -> dict[int, str]:
        """A largest assignment of `members` to slots."""
        import networkx as nx

        graph = nx.Graph()
        graph.add_nodes_from(members)
        graph.add_edges_from((x, self._node[slot]) for x in members for slot in self.slots[x])
        mates = nx.bipartite.hopcroft_karp_matching(graph, top_nodes=members)
        return {x: self.slot_names[~mates[x]] for x in members if x in mates}

    def is_independent(self, members: Set) -> bool:
        return len(self.matching(members)) == len(members)

    def addable(self, members: Set, candidates: Ints) -> Bools:
        # A slot can be vacated if its holder can move to a slot that is free or can be vacated.
        stuck = {slot: x for x, slot in self.matching(members).items()}
        while movable := [slot for slot, x in stuck.items() if any(s not in stuck for s in self.slots[x])]:
            for slot in movable:
                del stuck[slot]
        return np.array([any(s not in stuck for s in self.slots[x]) for x in candidates.tolist()], dtype=bool)

    def why_dependent(self, circuit: Set) -> str:
        slots = Counter(slot for x in circuit for slot in self.slots[x])
        return f"the {len(circuit)} of them fit only {braces(slots)}" if slots else "it fits no slot"


class Explicit(Matroid):
    """The subsets of listed bases."""

    def __init__(self, n: int, bases: Sequence[Set]) -> None:
        super().__init__(n)
        self.listed = tuple(bases)
        self._holders = [0] * n  # per element, a bit for each base that holds it
        for index, base in enumerate(bases):
            for x in base:
                self._holders[x] |= 1 << index

    def is_independent(self, members: Set) -> bool:
        common = -1
        for x in members:
            common &= self._holders[x]
        return common != 0

    def why_dependent(self, circuit: Set) -> str:
        return "no listed base holds " + ("it" if len(circuit) == 1 else "them all")

    def exchange_failure(self) -> tuple[Set, Set, int] | None:
        """Bases A, B and a ∈ A − B such that no b ∈ B − A makes A − a + b a base, if there are any."""
        offers: dict[Set, int] = {}
        for base in self.listed:
            tick()
            for a in base:
                rest = minus(base, a)
                offers[rest] = offers.get(rest, 0) | self._holders[a]
        for base in self.listed:
            for a in base:
                if lacking := ((1 << len(self.listed)) - 1) & ~offers[minus(base, a)]:
                    return base, self.listed[(lacking & -lacking).bit_length() - 1], a
        return None


class OracleMatroid(Matroid):
    batched = False

    def __init__(self, n: int, oracle: Callable[[Set], bool]) -> None:
        super().__init__(n)
        self._oracle = oracle

    def is_independent(self, members: Set) -> bool:
        return bool(self._oracle(members))


class Contraction(Matroid):
    """M/x. Positions stay those of M; x just leaves the ground set."""

    def __init__(self, whole: Matroid, pinned: int) -> None:
        super().__init__(whole.n)
        self.whole, self.pinned, self.batched = whole, pinned, whole.batched
        self.ground[pinned] = False

    @lazy
    def rank(self) -> int:
        return self.whole.rank - 1

    def is_independent(self, members: Set) -> bool:
        return self.whole.is_independent(plus(members, self.pinned))

    def addable(self, members: Set, candidates: Ints) -> Bools:
        return self.whole.addable(plus(members, self.pinned), candidates)

    def circuit(self, dependent: Set) -> Set:
        """The circuit of M, which may hold x: that is the one a picture of M can show."""
        return self.whole.circuit(plus(dependent, self.pinned))

    def why_dependent(self, circuit: Set) -> str:
        return self.whole.why_dependent(circuit)
