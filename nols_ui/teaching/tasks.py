"""The sentence that tells a student what to do with an instance."""

from __future__ import annotations

from nols_core import Instance, example
from nols_core.analysis.experiments import DESIGNED
from nols_core.matroids import Partition
from nols_core.objectives import Coverage, unblended

from ..words import count
from ..work.handles import Handle

#: Examples whose descriptions tell how they are made, or how they end.
_WITHOUT_TASK = ("greedy-wins", "nothing-left", "tight")


def states_task(instance: Handle) -> bool:
    """Whether its description can stand as the task."""
    others = ("", *(example(slug).description for slug in _WITHOUT_TASK))
    return instance.description not in others and not instance.name.startswith(tuple(DESIGNED.values()))


def plain_task(instance: Instance) -> str:
    matroid, rank = instance.matroid, instance.rank
    if rank == 0:
        return "No element may be chosen."
    choice = f"{count(rank, 'element')} that the matroid allows"
    if isinstance(matroid, Partition) and all(group.capacity == 1 and group.members for group in matroid.groups):
        grouped = sum(len(group.members) for group in matroid.groups) == instance.n
        choice = "one element from each group" if grouped else choice
    elif matroid.is_uniform:
        choice = f"any {count(rank, 'element')}"
    goal = "cover as much weight" if isinstance(unblended(instance.objective), Coverage) else "make f as large"
    return f"Choose {choice}, to {goal} as you can."
