"""The instances that the app itself supplies, and whether an answer is one of them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from nols_core import GALLERY, Instance, InstanceError, blend, example, hardest_instance, tight_instance
from nols_core.analysis.worst_cases import HARDEST_ALGORITHMS, MAX_HARDEST_RANK, tilted_ell, trap_for
from nols_core.progress import tracked
from nols_ui.common.formatting import num
from nols_ui.views.potential.tilts import tilt_stops

from .challenges import MAX_ELEMENTS, records
from .duplicates import Scorer, cached_duplicate_check


class KnownInstance(NamedTuple):
    """An instance that a student can get from the app, and what the marks call it."""

    name: str
    instance: Instance


@cache
def _gallery_and_records() -> list[KnownInstance]:
    small_slugs = [slug for slug in GALLERY if example(slug).n <= MAX_ELEMENTS]
    gallery = [KnownInstance(f"the gallery's {slug}", example(slug)) for slug in small_slugs]
    return gallery + [KnownInstance(f"the best known answer to {name}", record) for name, record in records().items()]


@lru_cache(maxsize=64)
def _worst_cases(c: float, rank: int) -> list[KnownInstance]:
    """The instances that the Worst cases page makes for this curvature and rank."""
    where = f"(c = {num(c)}, rank {rank})"
    cases = []
    with suppress(InstanceError):  # a linear program without a reliable solution supplies nothing
        for algorithm, title in HARDEST_ALGORITHMS.items():
            hardest = hardest_instance(algorithm, c, rank)
            cases.append(KnownInstance(f"Worst cases' hardest for {title} {where}", hardest))
        cases.append(KnownInstance(f"the tight instance {where}", tight_instance(c, rank)))
        for tilt in tracked(tilt_stops(c)):
            trap = trap_for(tilted_ell(tilt, rank), c).instance
            cases.append(KnownInstance(f"Worst cases' trap for tilt {num(tilt)} {where}", trap))
    return cases


def _candidates(instance: Instance, core: Instance) -> Iterator[KnownInstance]:
    """The known instances that this one could be a copy of.

    The Worst cases page takes any curvature and rank, so those of the instance and of its core, which has no padding,
    decide which are tried.
    """
    yield from _gallery_and_records()
    curvatures = {round(version.objective.curvature, digits) for version in (instance, core) for digits in (9, 3)}
    for c in sorted(curvatures):
        for rank in range(max(core.rank, 2), min(instance.rank, MAX_HARDEST_RANK) + 1):
            yield from _worst_cases(c, rank)


def find_original(instance: Instance, score: Scorer, ignore_padding: bool = True) -> str:
    """The name of the app's instance that this is a copy or a blend of, or ""."""
    check = cached_duplicate_check(instance, score)
    for name, known in _candidates(instance, check.core.instance if ignore_padding else instance):
        if check.matches(cached_duplicate_check(known, score), ignore_padding):
            return name
    if instance.objective.share < 1:
        name = find_original(blend(instance, 1), score, ignore_padding)
        if name:
            return f"a blend of {name}"
    return ""
