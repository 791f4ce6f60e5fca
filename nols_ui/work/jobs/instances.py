"""Making instances from links, drafts and generators, and plain facts about them."""

from __future__ import annotations

import json
from urllib.parse import parse_qsl

import numpy as np

from nols_core import Instance, limits, random_instance, to_dict, to_json
from nols_core.formats import files
from nols_core.matroids import Partition
from nols_core.objectives import Coverage, FacilityLocation, unblended
from nols_core.summaries import summary_instance

from ... import links
from ...editor.drafts import from_draft
from ...settings import Settings
from ...words import clip, count, num
from ..handles import Handle, handle_of

Names = tuple[str, ...]


def rank_of(instance: Instance) -> int:
    return instance.rank


def has_closed_form(instance: Instance) -> bool:
    return instance.objective.has_closed_form


def checked_start(instance: Instance, names: Names) -> Names:
    return tuple(instance.names(instance.independent(names, "The starting set")))


def linked(query: str) -> tuple[Handle, Settings]:
    instance, settings = links.from_query(dict(parse_qsl(query, keep_blank_values=True)))
    return handle_of(instance), settings


def linked_settings(instance: Instance, query: str) -> Settings:
    return links.read_settings(dict(parse_qsl(query, keep_blank_values=True)), instance)


def drafted(draft: str, start: Names) -> tuple[Handle, Names]:
    """The draft's instance, and `start` if that is still an independent set of it."""
    instance = from_draft(json.loads(draft))
    return handle_of(instance), start if set(start) <= set(instance.elements) and instance.is_independent(start) else ()


def generated(kind: str, n: int, rank: int, seed: int, points: int, density: float) -> Handle:
    return handle_of(random_instance(kind, n, rank, seed, points, density))


def summarised(text: str, quota: int) -> tuple[Handle, str]:
    """The instance, and how the text was read."""
    instance = summary_instance(text, quota)
    f, matroid = instance.objective, instance.matroid
    assert isinstance(f, Coverage) and isinstance(matroid, Partition)
    sections = [clip(group.name, 24) for group in matroid.groups]
    commonest = [clip(f.points[p], 24) for p in np.argsort(-f.weights, kind="stable")[:6]]
    found = (
        f"{instance.n} sentences in {count(len(sections), 'section')}: {_some(sections[:6], len(sections))}. "
        f"Words that recur: {_some(commonest, f.width)}. "
        "Little English words such as “the” are skipped, and so is a plural's s."
    )
    return handle_of(instance), found


def constrained(instance: Instance, rank: int | None, groups: int | None) -> Handle:
    return handle_of(files.constrained(to_dict(instance), rank, groups))


def _some(first: list[str], total: int) -> str:
    return ", ".join(first) + f", … {total - len(first):,} more" * (total > len(first))


def contents(instance: Instance, most: int) -> tuple[list[str], list[list[str]]]:
    """A table of the first few elements, as they were read."""
    f, shown = unblended(instance.objective), range(min(most, instance.n))
    header, rows = ["Element", "Value alone"], [[instance.elements[x], num(f.value((x,)))] for x in shown]
    if isinstance(f, Coverage):
        weighted = bool((f.weights != 1).any())
        header.append("Covers" + " (weight)" * weighted)
        for x in shown:
            rows[x].append(
                _some([f.points[p] + f" ({num(f.weights[p])})" * weighted for p in f.covers[x][:6]], len(f.covers[x]))
            )
    elif isinstance(f, FacilityLocation):
        header.append("Benefits")
        for x in shown:
            rows[x].append(
                _some([f"{client}: {num(f.benefits[x, j])}" for j, client in enumerate(f.clients[:6])], len(f.clients))
            )
    return header, rows


def instance_file(instance: Instance) -> str:
    if isinstance(f := unblended(instance.objective), Coverage):
        named = sum(int(times) * (len(point) + 4) for point, times in zip(f.points, f.counts(range(f.n)), strict=True))
        advice = "It could not be opened again, so keep the file that this instance came from."
        limits.require(named, limits.FILE_BYTES, "the size of the instance file in bytes", advice)
    return to_json(instance)
