"""The sentence that tells a student what to do with an instance."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from nols_core import Instance, example
from nols_core.analysis.experiments import WORST_CASE_FAMILIES
from nols_core.matroids import Partition
from nols_core.objectives import Coverage, unblended
from nols_ui.common.formatting import clip, plural
from nols_ui.common.handles import Handle, example_handle
from nols_ui.common.links import default_settings
from nols_ui.common.settings import Settings

MAX_TASK_LENGTH = 160
NOTICE_TITLE = "What to notice (it may give the ending away)"
#: Examples whose descriptions are no task, since they tell how the example is made or how it ends.
_WITHOUT_TASK = ("greedy-wins", "nothing-left", "tight")
#: The settings with which a card of the gallery opens its example, if not the defaults.
CARD_SETTINGS: dict[str, dict[str, Any]] = {"two-at-once": {"algorithm": "oblivious", "swap_size": 2}}
WHY_TIGHT_SCORES_BELOW_HARDEST = (
    "The tight instance can score below the hardest one, because its search is handed a bad start. On the hardest "
    "one, the algorithm's own greedy start has to lead into the trap."
)


def _generic_task(instance: Instance) -> str:
    matroid = instance.matroid
    rank = instance.rank
    if rank == 0:
        return "No element may be chosen."
    choice = f"{plural(rank, 'element')} that the matroid allows"
    if matroid.is_uniform:
        choice = f"any {plural(rank, 'element')}"
    elif isinstance(matroid, Partition):
        one_per_group = all(group.capacity == 1 and group.members for group in matroid.groups)
        all_are_grouped = sum(len(group.members) for group in matroid.groups) == instance.n
        if one_per_group and all_are_grouped:
            choice = "one element from each group"
    goal = "cover as much weight" if isinstance(unblended(instance.objective), Coverage) else "make f as large"
    return f"Choose {choice}, to {goal} as you can."


def task_and_description(instance: Instance) -> tuple[str, str]:
    """The task to show for an instance, and its description if the task does not hold all of that, or else ""."""
    description = instance.description
    blend_note = " Now blended with a plain sum." if instance.objective.share < 1 else ""
    if not description:
        return _generic_task(instance), ""
    is_designed = instance.name.startswith(tuple(WORST_CASE_FAMILIES.values()))
    if is_designed or any(description == example(slug).description for slug in _WITHOUT_TASK):
        return _generic_task(instance), description + blend_note
    task = clip(description, MAX_TASK_LENGTH) + blend_note
    return task, description if len(description) > MAX_TASK_LENGTH else ""


def notice_text(instance: Instance | Handle, description: str, settings: Settings) -> str:
    """The text under "What to notice": the description, and the instance's notice if it is true of this run.

    A notice is a claim about the default run, or about the run that the instance's gallery card opens.
    """
    defaults = default_settings(instance)
    described_runs = [defaults]
    for slug, changes in CARD_SETTINGS.items():
        if example_handle(slug).fingerprint == instance.fingerprint:
            described_runs.append(replace(defaults, **changes))
    notice = instance.notice if settings in described_runs else ""
    return f"{description} {notice}".strip()
