"""Writes the best known answers to the challenges, by linear programs over coverage on pairs {s_i, o_i}.

There is a weight for each set of elements that could share a point. Once a run is fixed, f and g are linear in them.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
from scipy.optimize import linprog

from nols_core import ell
from nols_core.coefficients import Floats
from nols_core.formats.document import Document, new_document
from nols_core.search import swap_margin
from nols_core.sets import all_subsets

Score = Callable[[Sequence[int]], Floats]
CLEAR = 1e-6  # by so much a comparison holds where a tie would not do


class Pairs:
    """The s's come first, and so win ties against the o's. A row is a condition: row · weights ≤ 0."""

    def __init__(self, rank: int, paired: int | None = None) -> None:
        """Only the first `paired` groups have an o."""
        self.rank, self.margin = rank, swap_margin(0.01, rank)
        self.s, self.o = list(range(rank)), list(range(rank, rank + (paired or rank)))
        self.holders = all_subsets(rank + len(self.o))[1:]

    def f(self, members: Sequence[int]) -> Floats:
        return self.holders[:, list(members)].any(axis=1).astype(float)

    def g(self, members: Sequence[int]) -> Floats:
        return np.array([ell(k, 1.0) for k in range(self.rank + 1)])[self.holders[:, list(members)].sum(axis=1)]

    def picks(self, score: Score, order: Sequence[int]) -> Iterator[Floats]:
        for i, pick in enumerate(order):
            taken = {x % self.rank for x in order[:i]}
            for x in (x for x in self.s + self.o if x != pick and x % self.rank not in taken):
                yield score([*order[:i], x]) * (1 + CLEAR if x < pick else 1) - score([*order[:i], pick])

    def swapped(self, groups: Sequence[int]) -> list[int]:
        return [x + self.rank if x in groups else x for x in self.s]

    def stuck(self, score: Score, size: int = 1) -> Iterator[Floats]:
        for groups in (groups for k in range(1, size + 1) for groups in combinations(self.s, k)):
            yield score(self.swapped(groups)) - (1 + self.margin - CLEAR) * score(self.s)

    def curved(self, c: float) -> Iterator[Floats]:
        alone = self.holders.sum(axis=1) == 1
        return ((1 - c - alone) * self.f([x]) for x in self.s + self.o)

    def lowest(self, top: Floats, bottom: Floats, *rows: Floats) -> Document:
        """The instance with the least ratio of `top` to `bottom`."""
        weights = linprog(top, np.array(rows), np.zeros(len(rows)), bottom[None], [1000]).x
        names = [f"{side}{i + 1}" for side, own in (("s", self.s), ("o", self.o)) for i in range(len(own))]
        points = {f"p{j + 1}": at for j, at in enumerate(np.flatnonzero(weights > 1e-9))}
        objective = {
            "kind": "coverage",
            "weights": {point: round(weights[at], 10) for point, at in points.items()},
            "covers": {name: [p for p, at in points.items() if self.holders[at, x]] for x, name in enumerate(names)},
        }
        groups = [{"name": f"G{i + 1}", "elements": names[i :: self.rank], "capacity": 1} for i in self.s]
        return new_document(names, {"kind": "partition", "groups": groups}, objective)


def downhill(swaps: int) -> Document:
    """The last of so many swaps falls. Only their groups have an o. The other s's pile up covers."""
    p = Pairs(12 - swaps, paired=swaps)
    path = [p.swapped(range(done)) for done in range(swaps + 1)]
    taken = ((1 + p.margin + CLEAR) * p.g(before) - p.g(after) for before, after in pairwise(path))
    return p.lowest(p.f(path[-1]), p.f(path[-2]), *p.picks(p.g, p.s), *taken)


def lose() -> Document:
    """Both start with o1. Greedy goes on to the o's. Algorithm 1 takes the other s's, and then swaps o1 away too."""
    p = Pairs(6)
    start = p.swapped([0])
    refused = (p.g(p.swapped([0, group])) - (1 + p.margin - CLEAR) * p.g(start) for group in p.s[1:])
    taken = (1 + p.margin + CLEAR) * p.g(start) - p.g(p.s)
    return p.lowest(p.f(p.s), p.f(p.o), *p.picks(p.g, start), *refused, taken, *p.stuck(p.g), *p.picks(p.f, p.o))


def records() -> dict[str, Document]:
    two, three, p = Pairs(2), Pairs(3), Pairs(6)
    mine, best, on_f, on_g = p.f(p.s), p.f(p.o), [*p.picks(p.f, p.s)], [*p.picks(p.g, p.s)]
    halves = {"kind": "coverage", "weights": {"x": 1, "y": 1, "z": 1}, "covers": {"a": ["x", "y"], "b": ["y", "z"]}}
    return {
        "half": new_document(["a", "b"], {"kind": "uniform", "rank": 1}, halves),
        "greedy-55": two.lowest(two.f(two.s), two.f(two.o), *two.picks(two.f, two.s)),
        "downhill": downhill(2),
        "downhill in one swap": downhill(1),
        "lose": lose(),
        # That program has many optima. This other one is in circulation, so the marking should know it too.
        "lose, in its other form": json.loads(Path(__file__).with_name("lose_twin.json").read_text(encoding="utf-8")),
        "gentle": p.lowest(mine, best, *on_f, *p.curved(0.5)),
        "two-swaps": p.lowest(mine, best, *on_f, *p.stuck(p.f, 2)),
        "nols-70": three.lowest(
            three.f(three.s), three.f(three.o), *three.picks(three.g, three.s), *three.stuck(three.g)
        ),
        "polished": p.lowest(mine, best, *on_g, *p.stuck(p.g), *p.stuck(p.f)),
    }


if __name__ == "__main__":
    lines = (f"{json.dumps(slug)}: {json.dumps(document)}" for slug, document in records().items())
    target = Path(__file__).parents[1] / "nols_ui" / "grading" / "records.json"
    target.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
