"""The player's two sliders, which change the instance's curvature and its radius.

A slider's positions are called stops. Each stop is another instance, with a whole animation of its own.
"""

from __future__ import annotations

import base64
import hashlib
import json
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from nols_core import Instance
from nols_core.analysis.sliders import SliderRange, curvature_slider, radius_slider
from nols_core.formats.maps import map_of
from nols_core.optimum import Optimum
from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, join, tag
from nols_ui.common.settings import Settings
from nols_ui.render.instances.gain_bars import curvature_sentence, gain_bars
from nols_ui.render.instances.picture import is_drawn_in_full

from .ranking import ranked_runs, ranking_bars

# Within these limits, the stops of the curvature slider are computed in advance.
MAX_BASES = 1_000
MAX_SUBSET_SUM_RANK = 6
MAX_INNER_RUNS = 30
# Within these, so are the stops of the radius slider. A pair is an element and a point.
MAX_MAP_RANK = 6
MAX_MAP_PAIRS = 60_000
#: The limit on the JSON of all the animations of one slider.
MAX_CHARACTERS = 8_000_000


@dataclass(frozen=True)
class Slider:
    """The instances at a slider's stops, and the key by which the browser matches their animations to the slider."""

    instances: SliderRange
    key: str


def slider_key(instances: SliderRange, layout: str, runs: Sequence[Settings]) -> str:
    """A hash that is the same at every stop of one slider."""
    identity = instances.top.fingerprint, instances.levels, layout, runs
    return hashlib.sha256(repr(identity).encode()).hexdigest()[:16]


def _slider_data(slider: Slider, level: float, unit: str, explanation: Markup) -> dict[str, Any]:
    """What sliders.js needs to draw the slider at `level`.

    The range input's value is the level itself, so its step is rounded to what a browser adds up exactly.
    """
    levels = slider.instances.levels
    last_stop = len(levels) - 1
    step = (levels[-1] - levels[0]) / last_stop
    return {
        "key": slider.key,
        "stop": slider.instances.nearest(level),
        "last": last_stop,
        "first": levels[0],
        "step": float(f"{step:.9g}"),
        "labels": [num(stop_level, 3) + unit for stop_level in levels],
        "shown": num(level, 3) + unit,
        "html": explanation,
    }


def _curvature_data(slider: Slider, instance: Instance, optimum: Optimum, settings: Settings) -> dict[str, Any]:
    explanation = join(gain_bars(instance), tag("p", curvature_sentence(instance)))
    return _slider_data(slider, instance.objective.curvature, "", explanation)


def _radius_data(slider: Slider, instance: Instance, optimum: Optimum, settings: Settings) -> dict[str, Any]:
    places = map_of(instance)
    assert places and places.radius is not None
    return _slider_data(slider, places.radius, places.unit, ranking_bars(ranked_runs(instance, settings), optimum))


def _radius_stops_are_cheap(instance: Instance, runs: Sequence[Settings]) -> bool:
    """The limits are tight because each stop needs an optimum of its own."""
    if any(run.variant.style.slow or run.swap_size > 1 for run in runs):
        return False
    return instance.rank <= MAX_MAP_RANK and instance.n * instance.objective.width <= MAX_MAP_PAIRS


def _curvature_stops_are_cheap(instance: Instance, runs: Sequence[Settings]) -> bool:
    # An algorithm that repeats runs once per element or, if it reads ε, once per guess of the curvature.
    guesses = [1 / max(run.epsilon, 1e-9) for run in runs if run.repeats and "epsilon" in run.record.options]
    return (
        is_drawn_in_full(instance)
        and max(guesses, default=0) <= MAX_INNER_RUNS
        and (instance.objective.has_closed_form or instance.rank <= MAX_SUBSET_SUM_RANK)
        and instance.matroid.bases(MAX_BASES) is not None
    )


@dataclass(frozen=True)
class SliderKind:
    """What differs between the curvature slider and the radius slider."""

    #: Gives the instances at the stops.
    vary: Callable[[Instance], SliderRange]
    #: Gives the slider's entry in the animation of one instance.
    make_data: Callable[[Slider, Instance, Optimum, Settings], dict[str, Any]]
    #: Whether all the stops together take only a second or two. If not, the player follows once the slider is let go.
    stops_are_cheap: Callable[[Instance, Sequence[Settings]], bool]


#: By the quantity that the slider changes.
SLIDER_KINDS = {
    "curvature": SliderKind(curvature_slider, _curvature_data, _curvature_stops_are_cheap),
    "radius": SliderKind(radius_slider, _radius_data, _radius_stops_are_cheap),
}


def stops_json(key: str, animations: Iterable[str]) -> str | None:
    """The animations of a slider's stops as one JSON object for sliders.js, or None if they are too long."""
    collected = []
    size = 0
    for animation in animations:
        size += len(animation)
        if size > MAX_CHARACTERS:
            return None
        collected.append(animation)
    joined = ",".join(collected)
    return f'{{"key":{json.dumps(key)},"animations":[{joined}]}}'


def compress(text: str) -> str:
    """The text deflated and in base64, as decompress.js reads it."""
    return base64.b64encode(zlib.compress(text.encode())).decode()
