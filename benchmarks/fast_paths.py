"""Facility location against submodlib, objectives without a closed form, and linear matroids.

Times are processor time, so run it with OPENBLAS_NUM_THREADS=1: further threads spin while they wait.
"""

from __future__ import annotations

import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import nols_core as nols
from nols_core.coefficients import Floats
from nols_core.formats.document import Document, new_document

from .core import peak_bytes

RANK = 50


def seconds(work: Callable[[], Any], repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return statistics.median(times)


def ratio(work: Callable[[], Any], baseline: Callable[[], Any], pairs: int) -> float:
    return statistics.median(seconds(work) / seconds(baseline) for _ in range(pairs))


def nearness(sites: int, clients: int) -> Floats:
    """Points in a square, with benefits that fall with distance. With equal counts, the sites are the clients."""
    points = np.random.default_rng(0).random((max(sites, clients), 2))
    return np.exp(-5 * np.linalg.norm(points[:sites, None] - points[:clients], axis=2))


def noise(sites: int, clients: int) -> Floats:
    return np.random.default_rng(0).random((sites, clients))


def located(benefits: Floats, algorithm: str) -> nols.Result:
    return nols.solve(nols.facility_location(benefits, rank=RANK), algorithm)


def lazy_greedy(by_client: Floats) -> float:
    """submodlib wants a row per client, and reads it in the order of memory."""
    from submodlib import FacilityLocationFunction

    function = FacilityLocationFunction(len(by_client), "dense", separate_rep=False, sijs=by_client)
    picks = function.maximize(budget=RANK, optimizer="LazyGreedy", show_progress=False)
    return float(by_client[:, [x for x, _ in picks]].max(axis=1).sum())


def by_element(rows: Any) -> dict[str, Any]:
    return {f"e{x}": row for x, row in enumerate(rows.tolist())}


def without_closed_form(kind: str, n: int, rank: int = 10) -> Document:
    rng = np.random.default_rng(0)
    if kind == "log_det":
        key, rows = "vectors", by_element(rng.normal(size=(n, 32)))
    else:
        key, rows = "features", by_element(rng.random((n, 32)) ** 4)
    return new_document(list(rows), {"kind": "uniform", "rank": rank}, {"kind": kind, key: rows})


def under_matroid(kind: str, n: int) -> Document:
    """Coverage at rank 50, under vectors with entries from −3 to 3 or the edges of a graph."""
    rng = np.random.default_rng(0)
    covers = by_element(np.array([rng.choice(1_000, 20, replace=False) for _ in range(n)]).astype(str))
    objective = {"kind": "coverage", "weights": {str(p): rng.uniform(1, 10) for p in range(1_000)}, "covers": covers}
    if kind == "linear":
        key, rows = "vectors", rng.integers(-3, 4, (n, RANK))
    else:
        key, rows = "edges", rng.integers(0, RANK + 1, (n, 2))
    return new_document(list(covers), {"kind": kind, key: by_element(rows)}, objective)


def solved(document: Document, start: list[str] | None = None) -> nols.Result:
    return nols.solve(nols.from_dict(document), start=start)


def facility_location() -> None:
    for make in (nearness, noise):
        benefits = make(1_500, 1_500)
        theirs = partial(lazy_greedy, np.ascontiguousarray(benefits.T))
        print(f"{make.__name__}, submodlib LazyGreedy: f = {theirs():.3f}, {seconds(theirs, 5) * 1e3:.0f} ms")
        for algorithm, target, pairs in (("greedy", 1, 15), ("nols", 20, 5)):
            result, times = located(benefits, algorithm), ratio(partial(located, benefits, algorithm), theirs, pairs)
            print(f"  {algorithm}: {times:.2f}× (target {target}×), f = {result.f:.3f}, {result.swaps} swaps")


def growth(name: str, big: Callable[[], nols.Result], small: Callable[[], nols.Result]) -> None:
    times, memory = ratio(big, small, 3), peak_bytes(big) / peak_bytes(small)
    print(f"10× {name}: {times:.1f}× the time, {memory:.1f}× the memory, {small().swaps} → {big().swaps} swaps")


def main() -> None:
    facility_location()
    for name, document, target in (
        ("concave features", without_closed_form("concave_features", 500), " (target 2 s)"),
        ("log_det", without_closed_form("log_det", 500), " (target 5 s)"),
        ("a linear matroid", under_matroid("linear", 2_000), " (target 2 s)"),
        ("a graphic matroid", under_matroid("graphic", 2_000), ""),
    ):
        instance = nols.from_dict(document)
        first_base = instance.names(instance.matroid.first_base(np.arange(instance.n)))
        for label, start in ((f"nols with {name}{target}", None), ("  from the first base", first_base)):
            work = partial(solved, document, start)
            print(f"{label}: {work().swaps} swaps, {seconds(work, 3):.2f} s")

    for name, size in (("sites", (5_000, 500)), ("clients", (500, 5_000))):
        for algorithm in ("greedy", "nols"):
            big, small = (partial(located, nearness(*each), algorithm) for each in (size, (500, 500)))
            growth(f"the {name}, {algorithm}", big, small)
    for make, kind in (
        (without_closed_form, "concave_features"),
        (without_closed_form, "log_det"),
        (under_matroid, "linear"),
    ):
        growth(f"the elements, {kind}", partial(solved, make(kind, 2_000)), partial(solved, make(kind, 200)))


if __name__ == "__main__":
    main()
