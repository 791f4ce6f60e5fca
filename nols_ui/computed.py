"""The results that several pages need, cached."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nols_core import ALGORITHMS, Instance, InstanceError, Result
from nols_core.analysis.landscape import Landscape, landscape
from nols_core.analysis.proof import prove
from nols_core.analysis.worst_cases import trap_for
from nols_core.optimum import Optimum, find_optimum
from nols_core.potentials import has_closed_form
from nols_core.progress import tracked

from .cache import cached
from .player.draws import draws_movie
from .player.runs import run_movie, story_of
from .player.story import Story
from .scenes.picture import Picture
from .settings import Settings

HIGHS_SECONDS = 8.0
SLOW = ("sampled", "clean", "unknown-curvature")

proof_of = cached(prove)
trap_of = cached(trap_for)
draws_of = cached(draws_movie)


@cached
def optimum_of(instance: Instance) -> Optimum:
    return find_optimum(instance.matroid, instance.objective, HIGHS_SECONDS)


@cached
def result_of(instance: Instance, settings: Settings) -> Result:
    return settings.solve(instance)


@cached
def picture_of(instance: Instance, height: int) -> Picture:
    return Picture(instance, height)


@cached
def landscape_of(instance: Instance, c: float, epsilon: float) -> Landscape | None:
    return landscape(instance, c, epsilon)


def story_for(instance: Instance, settings: Settings) -> Story:
    whole = result_of(instance, replace(settings, run=None)) if settings.repeats else None
    return story_of(instance, settings, optimum_of(instance), whole)


@cached
def movie_of(instance: Instance, layout: str, *runs: Settings) -> str:
    return run_movie([story_for(instance, settings) for settings in runs], layout)


def rivals(settings: Settings) -> tuple[Settings, Settings]:
    """Oblivious search, and beside it the chosen search on a potential."""
    other = settings.algorithm if settings.algorithm not in ("oblivious", "optimum") else "nols"
    return replace(settings, algorithm="oblivious", run=None), replace(settings, algorithm=other)


def as_algorithm(settings: Settings, algorithm: str) -> Settings:
    """The settings for a fair comparison: greedy would only hand a starting base back, so it gets none."""
    return replace(settings, algorithm=algorithm, run=None, start=() if algorithm == "greedy" else settings.start)


def is_small(instance: Instance) -> bool:
    """Whether even the slow algorithms finish in about a second."""
    return instance.n <= 30 and instance.rank <= (8 if has_closed_form(instance.objective) else 5)


@dataclass(frozen=True)
class Entry:
    algorithm: str
    result: Result | None
    excuse: str = ""


@cached
def all_results(instance: Instance, settings: Settings, slow: bool) -> list[Entry]:
    entries = []
    for algorithm in tracked([a for a in ALGORITHMS if a != "optimum" and (slow or a not in SLOW)]):
        try:
            entries.append(Entry(algorithm, result_of(instance, as_algorithm(settings, algorithm))))
        except InstanceError as error:
            entries.append(Entry(algorithm, None, str(error)))
    return entries
