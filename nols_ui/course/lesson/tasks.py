"""The sentence that tells a student what to do with an instance."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from nols_core import Instance, example
from nols_core.analysis.experiments import DESIGNED
from nols_core.matroids import Partition
from nols_core.objectives import Coverage, unblended
from nols_ui.common.formatting import clip, plural
from nols_ui.common.handles import Handle, example_handle
from nols_ui.common.links import default_settings
from nols_ui.common.settings import Settings

MAX_LETTERS = 160
NOTICE_TITLE = "What to notice (it may give the ending away)"
#: Examples whose descriptions tell how they are made, or how they end.
_WITHOUT_TASK = ("greedy-wins", "nothing-left", "tight")
#: The settings with which a card of the gallery opens its example, if not the usual ones.
SHOWN_WITH: dict[str, dict[str, Any]] = {"two-at-once": {"algorithm": "oblivious", "swap_size": 2}}
TIGHT_IS_LOWER = (
    "The tight instance can score below the hardest one, because its search is handed a bad start. On the hardest "
    "one, the algorithm's own greedy start has to lead into the trap."
)


def _plain_task(instance: Instance) -> str:
    matroid, rank = instance.matroid, instance.rank
    if rank == 0:
        return "No element may be chosen."
    choice = f"{plural(rank, 'element')} that the matroid allows"
    if matroid.is_uniform:
        choice = f"any {plural(rank, 'element')}"
    elif isinstance(matroid, Partition) and all(group.capacity == 1 and group.members for group in matroid.groups):
        grouped = sum(len(group.members) for group in matroid.groups) == instance.n
        choice = "one element from each group" if grouped else choice
    goal = "cover as much weight" if isinstance(unblended(instance.objective), Coverage) else "make f as large"
    return f"Choose {choice}, to {goal} as you can."


def task_of(instance: Instance) -> tuple[str, str]:
    """The task, and the description if the task does not hold all of it."""
    told, others = instance.description, ("", *(example(slug).description for slug in _WITHOUT_TASK))
    blended = " Now blended with a plain sum." if instance.objective.share < 1 else ""
    if told in others or instance.name.startswith(tuple(DESIGNED.values())):
        return _plain_task(instance), told and told + blended
    return clip(told, MAX_LETTERS) + blended, told if len(told) > MAX_LETTERS else ""


def notice_of(instance: Instance | Handle, description: str, settings: Settings) -> str:
    """A notice is a claim about the default run, or about the one that its card opens."""
    usual = default_settings(instance)
    shown = (each for slug, each in SHOWN_WITH.items() if example_handle(slug).fingerprint == instance.fingerprint)
    holds = settings in (usual, replace(usual, **next(shown, {})))
    notice = instance.notice if holds else ""
    return f"{description} {notice}".strip()
