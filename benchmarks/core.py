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
from typing import Any

import numpy as np

import nols_core as nols
from nols_core.analysis.experiments import grid
from nols_core.formats.document import new_document
from nols_core.potentials import g_potential
from nols_core.search import swap_rows

RANK = 50


def seconds(work: Callable[[], Any], repeats: int = 7) -> float:
    """The median, after one run that pays for imports."""
    times = []
    for _ in range(repeats + 1):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times[1:])


def peak_bytes(work: Callable[[], Any]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


class Problem:
    """Weighted coverage, in the input form that each library wants."""

    def __init__(self, sets: int, points: int, density: float) -> None:
        rng = np.random.default_rng(0)
        self.covers = [
            set(rng.choice(points, rng.binomial(points, density), replace=False).tolist()) for _ in range(sets)
        ]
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

    def costs(self) -> dict[str, float]:
        instance = nols.from_dict(self.document)
        base = nols.solve(instance, "greedy").members

        def scan() -> None:
            for _ in swap_rows(instance.matroid, g_potential(instance.objective, 1.0, RANK), base):
                pass

        return {
            "greedy time": seconds(self.ours, 3),
            "greedy memory": peak_bytes(self.ours),
            "scan time": seconds(scan),
            "scan memory": peak_bytes(scan),
        }


def import_seconds(module: str) -> float:
    return seconds(lambda: subprocess.run([sys.executable, "-c", f"import {module}"], check=True), 5)


def main() -> None:
    problem = Problem(2_000, 10_000, 0.01)
    lazy = seconds(problem.theirs)
    print(f"submodlib LazyGreedy: {lazy * 1e3:.0f} ms, f = {problem.theirs():.3f}")
    for algorithm, target in (("greedy", 1), ("nols", 3)):
        result, ours = problem.ours(algorithm), seconds(partial(problem.ours, algorithm))
        print(
            f"{algorithm}: {ours / lazy:.2f}× (target {target}×), {ours * 1e3:.0f} ms, f = {result.f:.3f}, "
            f"{result.swaps} swaps"
        )

    parsed = json.loads(json.dumps(problem.document))  # every mention of a point is now a string of its own
    print(f"greedy on freshly parsed JSON: {seconds(lambda: nols.solve(nols.from_dict(parsed), 'greedy')) / lazy:.2f}×")

    small = problem.costs()
    for name, larger in (
        ("sets", (20_000, 10_000, 0.01)),
        ("points", (2_000, 100_000, 0.01)),
        ("density", (2_000, 10_000, 0.1)),
    ):
        growth = (f"{key} {value / small[key]:.1f}×" for key, value in Problem(*larger).costs().items())
        print(f"10× the {name} (target 15×):", ", ".join(growth))

    print(f"import nols_core: {import_seconds('nols_core') / import_seconds('numpy'):.2f}× import numpy")
    seeds = iter(range(100))
    sweep = seconds(lambda: nols.sweep(nols.Family(seed=next(seeds)), grid(21)), 3)
    print(f"21 curvatures × 50 instances × 3 algorithms, with optima: {sweep:.2f} s (target 5 s)")
    sampled = seconds(lambda: nols.solve(nols.random_instance(n=12, rank=4), "sampled", c=1, epsilon=0.1))
    print(f"Algorithm 2 with the paper's N at n = 12, r = 4, ε = 0.1: {sampled * 1e3:.0f} ms (target 2 s)")


if __name__ == "__main__":
    main()
