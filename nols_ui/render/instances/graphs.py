"""Instances whose elements are the vertices of a graph, each covering its neighbourhood."""

from __future__ import annotations

from functools import lru_cache

import networkx as nx
import numpy as np

from nols_core.coefficients import Floats
from nols_core.instance import Instance
from nols_core.objectives import Coverage, unblended
from nols_core.sets import Bools, Ints


def _adjacency(f: Coverage) -> Bools:
    adjacent = np.zeros((f.n, f.width), dtype=bool)
    for x, covered in enumerate(f.covers):
        adjacent[x, covered] = True
    return adjacent


def is_graph(instance: Instance) -> bool:
    """Whether the points are the elements, each element covers itself, and covering is mutual.

    This builds the whole adjacency matrix, so it is for a few hundred elements at most.
    """
    f = unblended(instance.objective)
    if not isinstance(f, Coverage) or tuple(f.points) != instance.elements or instance.n < 3:
        return False
    adjacent = _adjacency(f)
    return bool((adjacent == adjacent.T).all() and adjacent.diagonal().all())


def graph_edges(instance: Instance) -> Ints:
    """The edges as rows of two vertices, each edge once."""
    f = unblended(instance.objective)
    assert isinstance(f, Coverage)
    return np.argwhere(np.triu(_adjacency(f), 1))


@lru_cache(maxsize=4)  # blends of one graph share it
def _spring_layout(n: int, edges: bytes) -> Floats:
    """Positions from a force-directed layout. The edges come as bytes, since the cache cannot hash an array."""
    graph = nx.empty_graph(n)
    graph.add_edges_from(np.frombuffer(edges, np.intp).reshape(-1, 2).tolist())
    layout = np.array([*nx.spring_layout(graph, seed=1, weight=None).values()])
    # Mostly ranks instead of coordinates, or a few stray vertices would squash all the others into a knot.
    ranks = layout.argsort(axis=0).argsort(axis=0) / n
    return 0.85 * ranks + 0.15 * layout / np.ptp(layout, axis=0)


def vertex_positions(instance: Instance) -> Floats:
    """A position for each vertex: the document's, or else from a spring layout."""
    given = instance.positions.get("elements", {})
    if given.keys() >= set(instance.elements):
        return np.array([given[name] for name in instance.elements])
    return _spring_layout(instance.n, graph_edges(instance).tobytes())
