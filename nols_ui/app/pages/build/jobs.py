"""The jobs of the Build page: trying a set, making new instances, and describing the open one."""

from __future__ import annotations

import numpy as np

from nols_core import Instance, random_instance, to_dict
from nols_core.matroids import Explicit, Partition
from nols_core.objectives import Coverage, TableObjective, unblended
from nols_core.readers import files
from nols_core.readers.summaries import summary_instance
from nols_core.sets import Set
from nols_ui.common.formatting import clip, num, plural, set_name, truncated_list
from nols_ui.common.handles import Handle, make_handle
from nols_ui.render.instances.matroids import describe_constraint
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.views.runs import f_and_g


def try_set(instance: Instance, members: Set, c: float) -> tuple[PictureState, str]:
    """What the matroid says of a set and, if it is allowed, its f and g."""
    name = set_name(instance.names(members), 12) or "The empty set"
    if not instance.matroid.is_independent(members):
        state = PictureState(members, circuit=instance.matroid.circuit(members))
        return state, f"{name} is not allowed. {instance.explain_dependence(members)}."
    f, g = f_and_g(instance, members, c)
    kind = "a base" if len(members) == instance.rank else "allowed"
    return PictureState(members), f"{name} is {kind}, with f = {num(f)} and g = {num(g)}."


def generate(kind: str, n: int, rank: int, seed: int, points: int, density: float) -> Handle:
    return make_handle(random_instance(kind, n, rank, seed, points, density))


def summary_problem(text: str, quota: int) -> tuple[Handle, str]:
    """The instance whose bases summarise this text, and a sentence on how the text was read."""
    instance = summary_instance(text, quota)
    f = instance.objective
    matroid = instance.matroid
    assert isinstance(f, Coverage) and isinstance(matroid, Partition)
    sections = [clip(group.name, 24) for group in matroid.groups]
    commonest = [clip(f.points[p], 24) for p in np.argsort(-f.weights, kind="stable")[:6]]
    how_read = (
        f"{instance.n} sentences in {plural(len(sections), 'section')}: {truncated_list(sections[:6], len(sections))}. "
        f"Words that recur: {truncated_list(commonest, f.width)}. "
        "Little English words such as “the” are skipped, and so is a plural's s."
    )
    return make_handle(instance), how_read


def rule_in_words(instance: Instance) -> str:
    return describe_constraint(instance.matroid)


def checks_passed(instance: Instance) -> str:
    """Says that a table of values or a list of bases is valid, since reading it has checked that. Otherwise empty."""
    passed = []
    if isinstance(unblended(instance.objective), TableObjective):
        passed.append("The table passes: it starts at 0 and, up to rounding, is monotone and has diminishing returns.")
    if isinstance(instance.matroid, Explicit):
        passed.append("The list of bases passes: it is a matroid.")
    return " ".join(passed)


def with_constraint(instance: Instance, rank: int | None, groups: int | None) -> Handle:
    return make_handle(files.constrained(to_dict(instance), rank, groups))
