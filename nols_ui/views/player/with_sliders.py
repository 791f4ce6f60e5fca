"""The player with its sliders."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from nols_core import Instance, InstanceError
from nols_core.analysis.dial import Dial
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_ui.common.handles import Handle, handle_of
from nols_ui.common.settings import Settings
from nols_ui.views.runs import optimum_of

from .run_animation import run_movie, story_for
from .sliders import KNOBS, key_of, packed, stops_text

#: By the knob's name: its dial and its key.
Dials = Mapping[str, tuple[Dial, str]]


@dataclass(frozen=True)
class Slider:
    knob: str
    key: str
    #: The instance at its top, or None if its stops are not worth computing.
    top: Handle | None
    #: Whether other students are likely to want the same stops.
    shared: bool


@dataclass(frozen=True)
class Showing:
    movie: str
    sliders: tuple[Slider, ...]


def any_run(runs: tuple[Settings, ...]) -> tuple[Settings, ...]:
    """An inner run that the student chose belongs to one instance only."""
    return tuple(replace(settings, run=None) for settings in runs)


def dials_of(instance: Instance, layout: str, runs: tuple[Settings, ...], *knobs: str) -> Dials:
    dials = {knob: KNOBS[knob].dial_of(instance) for knob in knobs}
    return {knob: (dial, key_of(dial, layout, any_run(runs))) for knob, dial in dials.items() if len(dial.levels) > 1}


def movie_with_sliders(dials: Dials, instance: Instance, best: Optimum, layout: str, runs: tuple[Settings, ...]) -> str:
    stories = [story_for(instance, best, settings) for settings in runs]
    parts = {knob: KNOBS[knob].part(dial, key, instance, best, runs[-1]) for knob, (dial, key) in dials.items()}
    return run_movie(stories, layout, parts)


def showing(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> Showing:
    dials, sliders = dials_of(instance, layout, runs, *KNOBS), []
    for knob, (dial, key) in dials.items():
        top = handle_of(dial.top) if KNOBS[knob].is_worth_computing(instance, runs) else None
        shared = bool(top and (top.slug or top.resized or not isinstance(dial.source, Instance)))
        sliders.append(Slider(knob, key, top, shared))
    return Showing(movie_with_sliders(dials, instance, best, layout, runs), tuple(sliders))


def all_stops(knob: str, instance: Instance, layout: str, runs: tuple[Settings, ...], *others: str) -> str | None:
    """The movie of a stop also has the sliders of the `others`."""
    own, runs = dials_of(instance, layout, runs, knob), any_run(runs)
    dial, key = own[knob]
    every = map(dial.at, tracked(range(len(dial.levels))))
    movies = (
        movie_with_sliders({**own, **dials_of(each, layout, runs, *others)}, each, optimum_of(each), layout, runs)
        for each in every
    )
    try:
        return stops_text(key, movies)
    except InstanceError:  # the stop that is refused says so once the slider is let go there
        return None


def packed_stops(knob: str, top: Instance, layout: str, *runs: Settings) -> str | None:
    text = all_stops(knob, top, layout, runs, *(other for other in KNOBS if other != knob))
    return text and packed(text)


def turned(knob: str, instance: Instance, stop: int) -> Handle:
    dial = KNOBS[knob].dial_of(instance)
    return handle_of(dial.at(max(0, min(stop, len(dial.levels) - 1))))
