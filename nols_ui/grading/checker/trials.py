"""The calls that a student's program gets, from the smallest to the largest."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from nols_core import GALLERY, Instance, blend, example, from_dict, random_instance, solve
from nols_core.formats.document import new_document
from nols_core.generators import three_generators
from nols_core.potentials import g_potential
from nols_core.search import greedy, swap_margin
from nols_core.sets import Set, swapped

MAX_ELEMENTS, MAX_RANK = 16, 5
#: On the large instance Algorithm 1 asks about a few thousand different sets, and it has 65,536 bases.
LARGE, MAX_SETS = ("coverage", 64, 4, 0), 30_000
#: Seeds of `random_instance` on which the search needs several swaps, and must come back to a group.
SEEDS = {"coverage": (390, 1114, 1264, 1335, 1439), "facilities": (642, 1316, 1480)}


@dataclass(frozen=True)
class CheckCase:
    """A call of `potential` if it has a set, and else of `search`."""

    instance: Instance
    c: float
    chosen: Set | None = None
    epsilon: float = 0.01
    is_large: bool = False


def swaps_from(instance: Instance, base: Set) -> Iterator[tuple[int, int, Set]]:
    for out in base:
        for into in (x for x in range(instance.n) if x not in base):
            if instance.matroid.is_independent(other := swapped(base, out, into)):
                yield out, into, other


def _close_call() -> Instance:
    """At its curvature, 0.5, g prefers Mill's spare cover to Dune. At c = 1 it prefers Dune."""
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
    gallery = [each for each in map(example, GALLERY) if each.n <= MAX_ELEMENTS and each.rank <= MAX_RANK]
    return [three_generators(), *gallery, blend(example("three-valleys"), 0.5), *seeded]


def _barely_worth_a_swap(trial: CheckCase) -> Iterator[CheckCase]:
    """With an ε at which the best first swap only just passes, so that any larger ε₁ stops too early."""
    instance = trial.instance
    g = g_potential(instance.objective, trial.c, instance.rank)
    start = greedy(instance.matroid, g)
    rise = max((g.value(other) / g.value(start) - 1 for *_, other in swaps_from(instance, start)), default=0)
    epsilon = round(0.8 * rise / swap_margin(1, instance.rank), 2)
    if 0.05 <= epsilon <= 0.7:
        yield replace(trial, epsilon=epsilon)


def _c_for(instance: Instance) -> float:
    """A round number, at least the curvature. The paper's formulas divide by c, so it is never 0."""
    return max(0.25, math.ceil(20 * instance.objective.curvature - 1e-9) / 20)


def check_cases() -> list[CheckCase]:
    instances, potentials = _instances(), list[CheckCase]()
    for instance in instances[:8]:
        plan = solve(instance).members
        potentials += [CheckCase(instance, c, plan[:size]) for size in range(1, len(plan) + 1) for c in (1.0, 0.5)]
    potentials += [CheckCase(instances[0], 1.0, ())]
    searches = [CheckCase(each, _c_for(each)) for each in instances]
    searches += [harder for trial in searches for harder in _barely_worth_a_swap(trial)]
    searches += [CheckCase(_close_call(), c, epsilon=0.001) for c in (0.5, 1.0)]
    return [
        *sorted(potentials, key=lambda trial: (len(trial.chosen or ()), trial.instance.n)),
        *sorted(searches, key=lambda trial: (trial.instance.n, trial.instance.rank)),
        CheckCase(random_instance(*LARGE), 1.0, is_large=True),
    ]
