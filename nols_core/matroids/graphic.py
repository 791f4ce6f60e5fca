"""The graphic matroid."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..sets import Bools, Ints, Set
from .base import Matroid


class Graphic(Matroid):
    """Edges of a multigraph; the forests are independent."""

    def __init__(self, edges: Sequence[tuple[str, str]]) -> None:
        super().__init__(len(edges))
        self.edges = tuple(edges)
        self.vertices = {v: i for i, v in enumerate(dict.fromkeys(v for edge in edges for v in edge))}
        self._ends = np.array([[self.vertices[v] for v in edge] for edge in edges], dtype=np.intp).reshape(-1, 2)

    def _components(self, members: Set) -> Ints | None:
        """For each vertex, a label of its connected component under these edges. None if they close a cycle."""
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
