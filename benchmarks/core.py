"""The core against submodlib's LazyGreedy, its growth with size, and the default experiment."""

from __future__ import annotations

import json
import statistics
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from timeit import timeit
from typing import Any

import numpy as np

import nols_core as nols
from nols_core.analysis.experiments import curvature_grid
from nols_core.formats.document import new_document
from nols_core.potentials import g_potential
from nols_core.swaps import scan_rows

RANK = 50


def seconds(work: Callable[[], Any], repeats: int = 7) -> float:
    """The median, after one run that pays for imports."""
    times = []
    for _ in range(repeats + 1):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times[1:])


def ratio(work: Callable[[], Any], baseline: Callable[[], Any], pairs: int = 21) -> float:
    """The median over pairs run back to back, which a machine's changing speed affects alike."""
    return statistics.median(timeit(work, number=1) / timeit(baseline, number=1) for _ in range(pairs))


def peak_bytes(work: Callable[[], Any]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def scattered(sets: int, points: int, density: float, rng: np.random.Generator) -> list[set[int]]:
    return [set(rng.choice(points, rng.binomial(points, density), replace=False).tolist()) for _ in range(sets)]


def discs(sets: int, points: int, density: float, rng: np.random.Generator) -> list[set[int]]:
    """Discs of this area in the unit square. Greedy leaves gaps between them, which swaps close."""
    places, centres = (rng.random(count) + 1j * rng.random(count) for count in (points, sets))
    return [set(np.flatnonzero(abs(places - centre) ** 2 < density / np.pi).tolist()) for centre in centres]


class Problem:
    """Weighted coverage, in the input form that each library wants."""

    def __init__(self, sets: int, points: int, density: float, draw: Callable[..., list[set[int]]] = scattered) -> None:
        rng = np.random.default_rng(0)
        self.covers = draw(sets, points, density, rng)
        self.weights = rng.uniform(1, 10, points).tolist()
        names = [f"p{p}" for p in range(points)]
        covers = {f"s{i}": [names[p] for p in own] for i, own in enumerate(self.covers)}
        objective = {"kind": "coverage", "weights": dict(zip(names, self.weights, strict=True)), "covers": covers}
        self.document = new_document(list(covers), {"kind": "uniform", "rank": RANK}, objective)

    def ours(self, algorithm: str = "greedy") -> nols.Result:
        return nols.solve(nols.from_dict(self.document), algorithm)

    def theirs(self) -> float:
        from submodlib import SetCoverFunction

        function = SetCoverFunction(len(self.covers), self.covers, len(self.weights), self.weights)
        picks = function.maximize(budget=RANK, optimizer="LazyGreedy", show_progress=False)
        return sum(self.weights[p] for p in set().union(*(self.covers[i] for i, _ in picks)))

    def scan(self) -> Callable[[], int]:
        """A job that values every swap of greedy's base."""
        instance = nols.from_dict(self.document)
        base = nols.solve(instance, "greedy").members
        return lambda: sum(1 for _ in scan_rows(instance.matroid, g_potential(instance.objective, 1.0, RANK), base))


def import_seconds(module: str) -> float:
    return seconds(lambda: subprocess.run([sys.executable, "-c", f"import {module}"], check=True), 5)


def with_swaps() -> None:
    problem = Problem(2_000, 10_000, 0.02, discs)
    small = partial(problem.ours, "nols")
    result, times = small(), ratio(small, problem.theirs, 7)
    print(f"nols on discs: {times:.1f}×, f = {result.f:.0f} against {problem.theirs():.0f}, {result.swaps} swaps")
    for name, size in (("sets", (20_000, 10_000)), ("points", (2_000, 100_000))):
        big = partial(Problem(*size, 0.02, discs).ours, "nols")
        times, memory = ratio(big, small, 3), peak_bytes(big) / peak_bytes(small)
        print(f"10× the {name}, nols on discs: {times:.1f}× the time, {memory:.1f}× the memory, {big().swaps} swaps")


def main() -> None:
    problem = Problem(2_000, 10_000, 0.01)
    print(f"submodlib LazyGreedy: {seconds(problem.theirs) * 1e3:.0f} ms, f = {problem.theirs():.3f}")
    for algorithm, target in (("greedy", 1), ("nols", 3)):
        result, times = problem.ours(algorithm), ratio(partial(problem.ours, algorithm), problem.theirs)
        print(f"{algorithm}: {times:.2f}× (target {target}×), f = {result.f:.3f}, {result.swaps} swaps")
    parsed = json.loads(json.dumps(problem.document))  # every mention of a point is now a string of its own
    times = ratio(lambda: nols.solve(nols.from_dict(parsed), "greedy"), problem.theirs)
    print(f"greedy on freshly parsed JSON: {times:.2f}×")

    for name, size in (
        ("sets", (20_000, 10_000, 0.01)),
        ("points", (2_000, 100_000, 0.01)),
        ("density", (2_000, 10_000, 0.1)),
    ):
        larger = Problem(*size)
        for job, big, small in (("greedy", larger.ours, problem.ours), ("a scan", larger.scan(), problem.scan())):
            times, memory = ratio(big, small, 7), peak_bytes(big) / peak_bytes(small)
            print(f"10× the {name}, {job}: {times:.1f}× the time, {memory:.1f}× the memory (target 15×)")
    with_swaps()

    print(f"import nols_core: {import_seconds('nols_core') / import_seconds('numpy'):.2f}× import numpy")
    seeds = iter(range(100))
    sweep = seconds(lambda: nols.sweep(nols.Family(seed=next(seeds)), curvature_grid(21)), 3)
    print(f"21 curvatures × 50 instances × 3 algorithms, with optima: {sweep:.2f} s (target 5 s)")
    sampled = seconds(lambda: nols.solve(nols.random_instance(n=12, rank=4), "sampled", c=1, epsilon=0.1))
    print(f"Algorithm 2 with the paper's N at n = 12, r = 4, ε = 0.1: {sampled * 1e3:.0f} ms (target 2 s)")


if __name__ == "__main__":
    main()
