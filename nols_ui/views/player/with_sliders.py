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

from .run_animation import animate_runs, narrative_for
from .sliders import SLIDER_KINDS, compress, key_of, stops_text

#: By the quantity's name: its dial and its key.
Dials = Mapping[str, tuple[Dial, str]]


@dataclass(frozen=True)
class SliderInfo:
    quantity: str
    key: str
    #: The instance at its top, or None if its stops are not worth computing.
    top: Handle | None
    #: Whether other students are likely to want the same stops.
    shared: bool


@dataclass(frozen=True)
class PlayerData:
    animation: str
    sliders: tuple[SliderInfo, ...]


def without_inner_run(runs: tuple[Settings, ...]) -> tuple[Settings, ...]:
    """An inner run that the student chose belongs to one instance only."""
    return tuple(replace(settings, run=None) for settings in runs)


def dials_of(instance: Instance, layout: str, runs: tuple[Settings, ...], *quantities: str) -> Dials:
    dials = {quantity: SLIDER_KINDS[quantity].dial_of(instance) for quantity in quantities}
    return {
        quantity: (dial, key_of(dial, layout, without_inner_run(runs)))
        for quantity, dial in dials.items()
        if len(dial.levels) > 1
    }


def animation_with_sliders(
    dials: Dials, instance: Instance, best: Optimum, layout: str, runs: tuple[Settings, ...]
) -> str:
    stories = [narrative_for(instance, best, settings) for settings in runs]
    parts = {
        quantity: SLIDER_KINDS[quantity].part(dial, key, instance, best, runs[-1])
        for quantity, (dial, key) in dials.items()
    }
    return animate_runs(stories, layout, parts)


def player_data(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> PlayerData:
    dials, sliders = dials_of(instance, layout, runs, *SLIDER_KINDS), []
    for quantity, (dial, key) in dials.items():
        top = handle_of(dial.top) if SLIDER_KINDS[quantity].is_worth_computing(instance, runs) else None
        shared = bool(top and (top.slug or top.resized or not isinstance(dial.source, Instance)))
        sliders.append(SliderInfo(quantity, key, top, shared))
    return PlayerData(animation_with_sliders(dials, instance, best, layout, runs), tuple(sliders))


def all_stops(quantity: str, instance: Instance, layout: str, runs: tuple[Settings, ...], *others: str) -> str | None:
    """The animation of a stop also has the sliders of the `others`."""
    own, runs = dials_of(instance, layout, runs, quantity), without_inner_run(runs)
    dial, key = own[quantity]
    every = map(dial.at, tracked(range(len(dial.levels))))
    animations = (
        animation_with_sliders({**own, **dials_of(each, layout, runs, *others)}, each, optimum_of(each), layout, runs)
        for each in every
    )
    try:
        return stops_text(key, animations)
    except InstanceError:  # the stop that is refused says so once the slider is let go there
        return None


def compressed_stops(quantity: str, top: Instance, layout: str, *runs: Settings) -> str | None:
    text = all_stops(quantity, top, layout, runs, *(other for other in SLIDER_KINDS if other != quantity))
    return text and compress(text)


def instance_at_stop(quantity: str, instance: Instance, stop: int) -> Handle:
    dial = SLIDER_KINDS[quantity].dial_of(instance)
    return handle_of(dial.at(max(0, min(stop, len(dial.levels) - 1))))
