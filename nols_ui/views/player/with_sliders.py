"""The jobs that compute a player with sliders: its own animation first, and those of each slider's stops later."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from nols_core import Instance, InstanceError
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_ui.common.handles import Handle, make_handle
from nols_ui.common.settings import Settings
from nols_ui.views.runs import compute_optimum

from .run_animation import animate_runs, narrate_run
from .sliders import SLIDER_KINDS, Slider, compress, slider_key, stops_json


@dataclass(frozen=True)
class SliderInfo:
    """What a page needs in order to ask for the stops of one slider."""

    quantity: str
    key: str
    #: The instance at the last stop, from which all the others follow. None if they would take too long to compute.
    last_instance: Handle | None
    #: Whether other students are likely to want the same stops.
    shared: bool


@dataclass(frozen=True)
class PlayerData:
    """An animation's JSON, and the sliders that it has."""

    animation: str
    sliders: tuple[SliderInfo, ...]


def without_inner_run(runs: tuple[Settings, ...]) -> tuple[Settings, ...]:
    """The settings with no inner run chosen, since such a choice holds for one instance only."""
    return tuple(replace(settings, run=None) for settings in runs)


def available_sliders(
    instance: Instance, layout: str, runs: tuple[Settings, ...], *quantities: str
) -> dict[str, Slider]:
    """The sliders for those of the `quantities` that can vary on this instance."""
    sliders = {}
    for quantity in quantities:
        instances = SLIDER_KINDS[quantity].vary(instance)
        if len(instances.levels) > 1:
            sliders[quantity] = Slider(instances, slider_key(instances, layout, without_inner_run(runs)))
    return sliders


def animation_with_sliders(
    sliders: Mapping[str, Slider], instance: Instance, optimum: Optimum, layout: str, runs: tuple[Settings, ...]
) -> str:
    """The JSON of the animation of these runs, with each of the `sliders` standing at this instance."""
    narratives = [narrate_run(instance, optimum, settings) for settings in runs]
    slider_data = {
        quantity: SLIDER_KINDS[quantity].make_data(slider, instance, optimum, runs[-1])
        for quantity, slider in sliders.items()
    }
    return animate_runs(narratives, layout, slider_data)


def player_data(instance: Instance, optimum: Optimum, layout: str, *runs: Settings) -> PlayerData:
    """All that a page needs to show the player at once. The sliders' stops are left for `compressed_stops`."""
    sliders = available_sliders(instance, layout, runs, *SLIDER_KINDS)
    infos = []
    for quantity, slider in sliders.items():
        if SLIDER_KINDS[quantity].stops_are_cheap(instance, runs):
            last = make_handle(slider.instances.top)
            is_from_gallery = bool(last.slug or last.resized)
            is_from_family = not isinstance(slider.instances.source, Instance)
            infos.append(SliderInfo(quantity, slider.key, last, shared=is_from_gallery or is_from_family))
        else:
            infos.append(SliderInfo(quantity, slider.key, None, shared=False))
    return PlayerData(animation_with_sliders(sliders, instance, optimum, layout, runs), tuple(infos))


def all_stops(
    quantity: str, instance: Instance, layout: str, runs: tuple[Settings, ...], *other_quantities: str
) -> str | None:
    """The JSON of the animations at all stops of one slider, or None if they are too long or one is refused.

    Each animation also has the sliders for the `other_quantities`.
    """
    slider = available_sliders(instance, layout, runs, quantity)[quantity]
    runs = without_inner_run(runs)

    def animations() -> Iterator[str]:
        for stop in tracked(range(len(slider.instances.levels))):
            varied = slider.instances.at(stop)
            sliders = {quantity: slider} | available_sliders(varied, layout, runs, *other_quantities)
            yield animation_with_sliders(sliders, varied, compute_optimum(varied), layout, runs)

    try:
        return stops_json(slider.key, animations())
    except InstanceError:  # the page shows the error if the slider is let go at that stop
        return None


def compressed_stops(quantity: str, instance: Instance, layout: str, *runs: Settings) -> str | None:
    """The animations at all stops of one slider, compressed for the browser. None if there are none to send."""
    other_quantities = [other for other in SLIDER_KINDS if other != quantity]
    stops = all_stops(quantity, instance, layout, runs, *other_quantities)
    return None if stops is None else compress(stops)


def instance_at_stop(quantity: str, instance: Instance, stop: int) -> Handle:
    """The instance at one stop of a slider. The browser sends `stop`, so it is clamped to the slider's range."""
    instances = SLIDER_KINDS[quantity].vary(instance)
    last_stop = len(instances.levels) - 1
    return make_handle(instances.at(max(0, min(stop, last_stop))))
