"""Inputs inside the documented limits that cost far more than they look, for benchmarks and tests."""

from __future__ import annotations

import random
import string
from typing import Any

import nols_core as nols
from nols_core.formats.document import new_document


def _instance(n: int, matroid: dict[str, Any], objective: dict[str, Any]) -> nols.Instance:
    return nols.from_dict(new_document(_names(n), matroid, objective, name="Heavy"))


def _names(n: int) -> list[str]:
    return [f"e{x}" for x in range(n)]


def _weights(n: int) -> dict[str, int]:
    return {name: 1 + x % 7 for x, name in enumerate(_names(n))}


def mostly_free(n: int = 500, size: int = 50) -> nols.Instance:
    """Two groups and the rest in none: few bases, but each nearly as long as the instance."""
    groups = [{"name": f"G{j}", "elements": _names(n)[j * size : (j + 1) * size], "capacity": 1} for j in range(2)]
    return _instance(n, {"kind": "partition", "groups": groups}, {"kind": "linear", "weights": _weights(n)})


def no_closed_form() -> nols.Instance:
    """One scan on g takes 2,000 logarithms for each of 65,536 subsets and 44 elements, and no swap is better."""
    objective = {"kind": "concave_features", "shape": "log1p", "features": dict.fromkeys(_names(60), [1] * 2_000)}
    return _instance(60, {"kind": "uniform", "rank": 16}, objective)


def huge_entries() -> nols.Instance:
    """Exact elimination on 64 × 64 numbers of up to 100 digits. They are dependent, so no prime settles it."""
    rng = random.Random(0)
    vectors = {name: [rng.choice([1e99, 1e-99, 3, 7]) for _ in range(62)] for name in _names(64)}
    vectors = {name: row + row[:2] for name, row in vectors.items()}
    return _instance(64, {"kind": "linear", "vectors": vectors}, {"kind": "linear", "weights": _weights(64)})


def long_greedy(n: int = 50_000, rank: int = 1_000) -> nols.Instance:
    return _instance(n, {"kind": "uniform", "rank": rank}, {"kind": "linear", "weights": _weights(n)})


def hard_to_prove() -> nols.Instance:
    """HiGHS uses all of its time limit."""
    return nols.random_instance(n=300, rank=12, points=900, density=0.04)


def wide_table(rows: int = 1_500, columns: int = 1_000) -> bytes:
    """3 MB of ticks under names of 200 letters: 300 MB when every tick spells its name out."""
    rng = random.Random(0)
    header = ["element", *("".join(rng.choices(string.ascii_letters, k=200)) for _ in range(columns))]
    body = ([name, *rng.choices("x" * 99 + "-", k=columns)] for name in _names(rows))
    return "\n".join(map(",".join, [header, *body])).encode()
