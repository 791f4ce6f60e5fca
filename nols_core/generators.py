"""Instances made from a few numbers: seeded random ones, and the lesson's example of three power generators."""

from __future__ import annotations

import math
from collections.abc import Sequence
from string import ascii_lowercase

import numpy as np

from .coefficients import Floats
from .errors import InstanceError, number, quoted, whole
from .formats.builders import neighbourhoods
from .formats.document import Document, from_dict, new_document
from .instance import Instance

GENERATORS = {
    "coverage": "Random coverage",
    "sensors": "Sensors on a map",
    "facilities": "Facility location",
    "graph": "Random graph",
}
MAX_ELEMENTS = 500
MAX_POINTS = 5_000


def scattered_places(count: int, rng: np.random.Generator) -> Floats:
    """Random places on a 16 × 9 map, at most one per cell of a grid, so that their marks do not collide."""
    rows = max(1, int(np.ceil(np.sqrt(count * 0.7))))
    columns = int(np.ceil(count * 1.25 / rows))
    cells = rng.choice(rows * columns, count, replace=False)
    corners = np.column_stack([cells % columns, cells // columns])
    return np.round((corners + rng.uniform(0.35, 0.65, (count, 2))) / [columns, rows] * [16, 9], 2)


def _roundest(low: float, high: float) -> float:
    """The number with the fewest decimals from `low` to just below `high`."""
    rounded = (math.ceil(low * 10**digits) / 10**digits for digits in range(9))
    return next((each for each in rounded if low <= each < high * (1 - 1e-9)), low)


def _even_groups(n: int, count: int) -> list[Document]:
    """`count` groups of capacity 1 that share n elements evenly: A has a1, a2, …, B has b1, b2, …, and so on."""
    groups = []
    for j, part in enumerate(np.array_split(np.arange(n), count)):
        prefix = ascii_lowercase[j] if count <= len(ascii_lowercase) else f"g{j + 1}-"
        elements = [f"{prefix}{i + 1}" for i in range(len(part))]
        groups.append({"name": prefix.upper(), "elements": elements, "capacity": 1})
    return groups


def random_instance(
    kind: str = "coverage", n: int = 12, rank: int = 4, seed: int = 0, points: int = 20, density: float = 0.25
) -> Instance:
    """Make a seeded random instance, in which one element may be chosen from each of `rank` groups.

    Parameters
    ----------
    kind : str, default "coverage"
        - "coverage": each element covers random points, which weigh from 1 to 9.
        - "sensors": the same, but elements and points lie on a map, and an element covers those within a radius.
        - "facilities": facility location on a map, with benefits that fall with distance.
        - "graph": the elements are the vertices of a random graph, and each covers itself and its neighbours.
    n : int, default 12
        The number of elements, from 1 to 500.
    rank : int, default 4
        The number of groups, from 1 to n. Their sizes differ by at most one.
    seed : int, default 0
        The same arguments and seed give the same instance.
    points : int, default 20
        The number of points or clients, from 1 to 5,000. A graph has its n vertices as points instead.
    density : float, default 0.25
        About what share of the points an element reaches, from 0 to 1. In a graph, the probability of each edge.

    Returns
    -------
    Instance
        With up to 26 groups, its elements are a1, a2, … in group A, b1, b2, … in group B, and so on.

    Examples
    --------
    >>> import nols_core as nols
    >>> instance = nols.random_instance("coverage", n=4, rank=2, seed=1)
    >>> instance.elements, instance.is_independent(["a1", "a2"])
    (('a1', 'a2', 'b1', 'b2'), False)
    """
    if kind not in GENERATORS:
        raise InstanceError(f"kind: expected one of {', '.join(GENERATORS)}, found {quoted(kind)}.")
    n, points = whole(n, "n", 1, MAX_ELEMENTS), whole(points, "points", 1, MAX_POINTS)
    rank, density = whole(rank, "rank", 1, n), number(density, "density", 0, 1)
    rng = np.random.default_rng(whole(seed, "seed", 0, 2**64))
    groups = _even_groups(n, rank)
    elements = [element for group in groups for element in group["elements"]]
    labels = [f"p{j + 1}" for j in range(points)]
    weights = rng.integers(1, 10, points)

    def coverage(covered: np.ndarray) -> Document:
        covers = {e: [labels[j] for j in np.flatnonzero(row)] for e, row in zip(elements, covered, strict=True)}
        return {"kind": "coverage", "weights": dict(zip(labels, weights.tolist(), strict=True)), "covers": covers}

    def placed(names: list[str], spots: Floats) -> dict[str, list[float]]:
        return dict(zip(names, spots.tolist(), strict=True))

    extra: Document = {}
    if kind == "coverage":
        objective = coverage(rng.random((n, points)) < density)
    elif kind == "graph":
        linked = np.argwhere(np.triu(rng.random((n, n)) < density, 1))
        objective = neighbourhoods(elements, ((elements[u], elements[v]) for u, v in linked))
    else:
        spots = scattered_places(n + points, rng)
        sites = spots[:n][np.argsort(spots[:n, 0], kind="stable")]  # groups are strips from west to east
        distance = np.linalg.norm(sites[:, None] - spots[n:], axis=2)
        reach = max(float(np.quantile(distance, density)), 1e-9)
        extra["positions"] = {"elements": placed(elements, sites), "points": placed(labels, spots[n:])}
        if kind == "sensors":
            nearest_missed = float(distance[distance > reach].min(initial=np.inf))
            objective = coverage(distance <= reach) | {"radius": _roundest(reach, nearest_missed)}
        else:
            benefits = np.ceil(9 * np.maximum(1 - distance / reach, 0)).astype(int)  # from 9 nearby to 0 out of reach
            objective = {"kind": "facility_location", "clients": labels, "benefits": placed(elements, benefits)}
    matroid = {"kind": "partition", "groups": groups}
    return from_dict(new_document(elements, matroid, objective, name=f"{GENERATORS[kind]} (seed {seed})", **extra))


def three_generators(outputs: Sequence[int] = (4, 3, 2), cap: int = 6) -> Instance:
    """Three power generators, which may all be chosen. f is their total output, up to `cap`."""
    weights = dict(zip(("Wind", "Sun", "Tide"), outputs, strict=True))
    objective = {"kind": "budget_additive", "weights": weights, "budget": cap}
    return from_dict(new_document(list(weights), {"kind": "uniform", "rank": 3}, objective, name="Three generators"))
