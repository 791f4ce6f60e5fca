"""The player with its curvature slider."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nols_core import Instance, InstanceError
from nols_core.analysis.dial import Dial, dial_of
from nols_core.optimum import Optimum
from nols_core.progress import tracked

from ...algorithms import NAMES
from ...player import dial as slider
from ...player.movie import offline_page
from ...player.runs import run_movie
from ...settings import Settings
from ...words import title_of
from ..handles import Handle, handle_of
from .runs import optimum_of, story_for


@dataclass(frozen=True)
class Showing:
    movie: str
    #: The slider's key, or "" without one; and the instance at its top, or None if its stops are not worth computing.
    key: str
    top: Handle | None
    #: Whether other students are likely to want the same stops.
    shared: bool


def any_run(runs: tuple[Settings, ...]) -> tuple[Settings, ...]:
    """An inner run that the student chose belongs to one instance only."""
    return tuple(replace(settings, run=None) for settings in runs)


def _movie(dial: Dial, key: str, instance: Instance, best: Optimum, layout: str, runs: tuple[Settings, ...]) -> str:
    stories = [story_for(instance, best, settings) for settings in runs]
    return run_movie(stories, layout, slider.dial_part(dial, instance, key) if key else None)


def showing(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> Showing:
    dial = dial_of(instance)
    key = slider.key_of(dial, layout, any_run(runs)) if len(dial.levels) > 1 else ""
    top = handle_of(dial.top) if key and slider.is_worth_computing(instance, runs) else None
    shared = bool(top and (top.slug or not isinstance(dial.source, Instance)))
    return Showing(_movie(dial, key, instance, best, layout, runs), key, top, shared)


def _stops(instance: Instance, layout: str, runs: tuple[Settings, ...]) -> str | None:
    dial, runs = dial_of(instance), any_run(runs)
    key, every = slider.key_of(dial, layout, runs), map(dial.at, tracked(range(len(dial.levels))))
    try:
        return slider.stops_text(key, (_movie(dial, key, each, optimum_of(each), layout, runs) for each in every))
    except InstanceError:  # the stop that is refused says so once the slider is let go there
        return None


def packed_stops(top: Instance, layout: str, *runs: Settings) -> str | None:
    text = _stops(top, layout, runs)
    return text and slider.packed(text)


def turned(instance: Instance, stop: int) -> Handle:
    dial = dial_of(instance)
    return handle_of(dial.at(max(0, min(stop, len(dial.levels) - 1))))


def offline_player(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> str:
    """With no server to follow it, the slider is there only if its stops are."""
    title, shown = f"{title_of(instance)}: {NAMES[runs[-1].algorithm]}", showing(instance, best, layout, *runs)
    stops = _stops(instance, layout, runs) if shown.top else None
    movie = shown.movie if stops else _movie(dial_of(instance), "", instance, best, layout, runs)
    return offline_page(title, instance.description, movie, stops)
