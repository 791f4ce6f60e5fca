"""The instances that the app itself supplies, and whether an answer is one of them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache

from nols_core import GALLERY, Instance, InstanceError, blend, example, hardest_instance, tight_instance
from nols_core.analysis.worst_cases import HARDEST_RANK, VICTIMS, tilted_ell, trap_for
from nols_core.progress import tracked
from nols_ui.common.formatting import num
from nols_ui.views.potential.tilts import tilts_with

from .challenges import MAX_ELEMENTS, records
from .duplicates import Score, duplicate_check

#: What to call it, and the instance.
Source = tuple[str, Instance]


@cache
def _fixed() -> list[Source]:
    gallery = [(f"the gallery's {slug}", example(slug)) for slug in GALLERY if example(slug).n <= MAX_ELEMENTS]
    return gallery + [(f"the best known answer to {name}", record) for name, record in records().items()]


@lru_cache(maxsize=64)
def _worst_cases(c: float, rank: int) -> list[Source]:
    where, found = f"(c = {num(c)}, rank {rank})", list[Source]()
    with suppress(InstanceError):  # a linear program without a reliable solution supplies nothing
        for algorithm, victim in VICTIMS.items():
            found.append((f"Worst cases' hardest for {victim} {where}", hardest_instance(algorithm, c, rank)))
        found.append((f"the tight instance {where}", tight_instance(c, rank)))
        for tilt in tracked(tilts_with(c)):
            found.append(
                (f"Worst cases' trap for tilt {num(tilt)} {where}", trap_for(tilted_ell(tilt, rank), c).instance)
            )
    return found


def _sources(instance: Instance, core: Instance) -> Iterator[Source]:
    """Worst cases takes any curvature, so the answer's own says which to try. Padding can raise it, and the rank."""
    yield from _fixed()
    curvatures = {round(each.objective.curvature, digits) for each in (instance, core) for digits in (9, 3)}
    for c in sorted(curvatures):
        for rank in range(max(core.rank, 2), min(instance.rank, HARDEST_RANK) + 1):
            yield from _worst_cases(c, rank)


def copied_from(instance: Instance, score: Score, padded: bool = True) -> str:
    """What the instance is a copy of, or "". A blend is a copy of whatever it was blended from."""
    own = duplicate_check(instance, score)
    for name, source in _sources(instance, own.core.instance if padded else instance):
        if own.is_like(duplicate_check(source, score), padded):
            return name
    if instance.objective.share < 1 and (name := copied_from(blend(instance, 1), score, padded)):
        return f"a blend of {name}"
    return ""
