"""The transversal matroid."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..errors import braces
from ..sets import Bools, Ints, Set
from .base import Matroid


class Transversal(Matroid):
    """Elements that can be matched to distinct slots."""

    def __init__(self, slots: Sequence[Sequence[str]]) -> None:
        super().__init__(len(slots))
        self.slots = tuple(tuple(options) for options in slots)
        self.slot_names = tuple(dict.fromkeys(slot for options in slots for slot in options))
        # In the matching's graph, slots are the nodes −1, −2, …. Unlike names, integers hash alike in every process.
        self._node = {slot: -1 - i for i, slot in enumerate(self.slot_names)}
        self.matching = lru_cache(maxsize=2048)(self._match)

    def _match(self, members: Set) -> dict[int, str]:
        """A largest assignment of `members` to slots."""
        import networkx as nx

        graph = nx.Graph()
        graph.add_nodes_from(members)
        graph.add_edges_from((x, self._node[slot]) for x in members for slot in self.slots[x])
        mates = nx.bipartite.hopcroft_karp_matching(graph, top_nodes=members)
        return {x: self.slot_names[-1 - mates[x]] for x in members if x in mates}

    def is_independent(self, members: Set) -> bool:
        return len(self.matching(members)) == len(members)

    def addable(self, members: Set, candidates: Ints) -> Bools:
        # A slot can be vacated if its holder can move to a slot that is free or can be vacated.
        stuck = {slot: x for x, slot in self.matching(members).items()}

        def can_move(x: int) -> bool:
            return any(slot not in stuck for slot in self.slots[x])

        while vacated := [slot for slot, holder in stuck.items() if can_move(holder)]:
            for slot in vacated:
                del stuck[slot]
        return np.array([can_move(x) for x in candidates.tolist()], dtype=bool)

    def why_dependent(self, circuit: Set) -> str:
        slots = dict.fromkeys(slot for x in circuit for slot in self.slots[x])
        return f"the {len(circuit)} of them fit only {braces(slots)}" if slots else "it fits no slot"
