"""The calls that a student's program gets, from the smallest to the largest."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from nols_core import GALLERY, Instance, blend, example, from_dict, random_instance, solve
from nols_core.formats.document import new_document
from nols_core.generators import three_generators
from nols_core.potentials import g_potential
from nols_core.search import greedy, swap_margin
from nols_core.sets import Set, swapped

#: Larger examples of the gallery are left out.
MAX_ELEMENTS = 16
MAX_RANK = 5
#: How many different sets a call may ask about. On the large instance Algorithm 1 needs a few thousand, and brute
#: force would need its 65,536 bases.
MAX_SETS = 30_000
#: On how many of the instances `potential` is called.
POTENTIAL_INSTANCES = 8
#: Seeds of `random_instance` on which the search needs several swaps, and must come back to a group.
SEEDS = {"coverage": (390, 1114, 1264, 1335, 1439), "facilities": (642, 1316, 1480)}


@dataclass(frozen=True)
class CheckCase:
    """One call of the student's program: of `potential` if `chosen` is a set, and of `search` if it is None."""

    instance: Instance
    c: float
    chosen: Set | None = None
    epsilon: float = 0.01
    is_large: bool = False


class Neighbour(NamedTuple):
    """A base that is one swap away from another, and that swap."""

    removed: int
    added: int
    base: Set


def neighbours(instance: Instance, base: Set) -> Iterator[Neighbour]:
    """All bases that are one swap away from this one."""
    for removed in base:
        for added in range(instance.n):
            if added in base:
                continue
            other = swapped(base, removed, added)
            if instance.matroid.is_independent(other):
                yield Neighbour(removed, added, other)


def _close_call() -> Instance:
    """An instance whose result depends on c: at 0.5 g prefers Mill's second cover to Dune, but not at 1."""
    covers = {"Beacon": ["Port", "Farm"], "Mill": ["Port", "Mead"], "Dune": ["Cove"]}
    objective = {"kind": "coverage", "weights": {"Port": 100, "Farm": 200, "Mead": 100, "Cove": 144}, "covers": covers}
    groups = [
        {"name": "West", "elements": ["Beacon"], "capacity": 1},
        {"name": "East", "elements": ["Mill", "Dune"], "capacity": 1},
    ]
    return from_dict(
        new_document(list(covers), {"kind": "partition", "groups": groups}, objective, name="A close call")
    )


def _instances() -> list[Instance]:
    seeded = [random_instance(kind, 12, 4, seed) for kind, seeds in SEEDS.items() for seed in seeds]
    gallery = [
        instance for instance in map(example, GALLERY) if instance.n <= MAX_ELEMENTS and instance.rank <= MAX_RANK
    ]
    return [three_generators(), *gallery, blend(example("three-valleys"), 0.5), *seeded]


def _with_tight_epsilon(case: CheckCase) -> Iterator[CheckCase]:
    """The case with an ε at which the best first swap only just passes, if there is a moderate one.

    A program with too high a threshold then stops too early.
    """
    instance = case.instance
    g = g_potential(instance.objective, case.c, instance.rank)
    start = greedy(instance.matroid, g)
    rise = max((g.value(other.base) / g.value(start) - 1 for other in neighbours(instance, start)), default=0)
    epsilon = round(0.8 * rise / swap_margin(1, instance.rank), 2)
    if 0.05 <= epsilon <= 0.7:
        yield replace(case, epsilon=epsilon)


def _round_c(instance: Instance) -> float:
    """A round number, at least the curvature. The paper's formulas divide by c, so it is never 0."""
    return max(0.25, math.ceil(20 * instance.objective.curvature - 1e-9) / 20)


def check_cases() -> list[CheckCase]:
    """All the calls, from the smallest to the largest, so that the first failure is the easiest to follow."""
    instances = _instances()
    potentials: list[CheckCase] = []
    for instance in instances[:POTENTIAL_INSTANCES]:
        plan = solve(instance).members
        potentials += [CheckCase(instance, c, plan[:size]) for size in range(1, len(plan) + 1) for c in (1.0, 0.5)]
    potentials += [CheckCase(instances[0], 1.0, ())]
    searches = [CheckCase(instance, _round_c(instance)) for instance in instances]
    searches += [harder for case in searches for harder in _with_tight_epsilon(case)]
    searches += [CheckCase(_close_call(), c, epsilon=0.001) for c in (0.5, 1.0)]
    return [
        *sorted(potentials, key=lambda case: (len(case.chosen or ()), case.instance.n)),
        *sorted(searches, key=lambda case: (case.instance.n, case.instance.rank)),
        CheckCase(random_instance("coverage", 64, 4, 0), 1.0, is_large=True),
    ]
