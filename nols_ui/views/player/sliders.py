"""The data behind the player's sliders for curvature and radius, with an animation for each of their stops."""

from __future__ import annotations

import base64
import hashlib
import json
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from nols_core import Instance
from nols_core.analysis.dial import Dial, dial_of, radius_dial_of
from nols_core.formats.maps import map_of
from nols_core.optimum import Optimum
from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, join, tag
from nols_ui.common.settings import Settings
from nols_ui.render.instances.gain_bars import curvature_sentence, gain_bars
from nols_ui.render.instances.picture import is_drawn

from .ranking import ranked_runs, ranking_bars

MAX_BASES, MAX_SUBSET_SUM_RANK, MAX_INNER_RUNS = 1_000, 6, 30
MAX_MAP_RANK, MAX_MAP_PAIRS = 6, 60_000
MAX_CHARACTERS = 8_000_000


def key_of(dial: Dial, layout: str, runs: Sequence[Settings]) -> str:
    """The same for all the animations of one slider."""
    return hashlib.sha256(repr((dial.top.fingerprint, dial.levels, layout, runs)).encode()).hexdigest()[:16]


def _part(dial: Dial, key: str, level: float, unit: str, html: Markup) -> dict[str, Any]:
    """The slider's own value is the level, so its step is rounded to what a browser adds up exactly."""
    first, last = dial.levels[0], len(dial.levels) - 1
    return {
        "key": key,
        "stop": dial.nearest(level),
        "last": last,
        "first": first,
        "step": float(f"{(dial.levels[-1] - first) / last:.9g}"),
        "labels": [num(each, 3) + unit for each in dial.levels],
        "shown": num(level, 3) + unit,
        "html": html,
    }


def curvature_part(dial: Dial, key: str, instance: Instance, best: Optimum, settings: Settings) -> dict[str, Any]:
    explanation = join(gain_bars(instance), tag("p", curvature_sentence(instance)))
    return _part(dial, key, instance.objective.curvature, "", explanation)


def radius_part(dial: Dial, key: str, instance: Instance, best: Optimum, settings: Settings) -> dict[str, Any]:
    places = map_of(instance)
    assert places and places.radius is not None
    return _part(dial, key, places.radius, places.unit, ranking_bars(ranked_runs(instance, settings), best))


def radius_is_worth_computing(instance: Instance, runs: Sequence[Settings]) -> bool:
    """Each stop needs an optimum of its own."""
    quick = not any(run.variant.look.slow or run.swap_size > 1 for run in runs)
    return quick and instance.rank <= MAX_MAP_RANK and instance.n * instance.objective.width <= MAX_MAP_PAIRS


def curvature_is_worth_computing(instance: Instance, runs: Sequence[Settings]) -> bool:
    """Whether all the stops take a second or two. Otherwise the player follows once the slider is let go."""
    # An algorithm that repeats runs once per element or, if it reads ε, once per guess of the curvature.
    inner = (1 / max(run.epsilon, 1e-9) for run in runs if run.repeats and "epsilon" in run.record.options)
    return (
        is_drawn(instance)
        and max(inner, default=0) <= MAX_INNER_RUNS
        and (instance.objective.has_closed_form or instance.rank <= MAX_SUBSET_SUM_RANK)
        and instance.matroid.bases(MAX_BASES) is not None
    )


@dataclass(frozen=True)
class SliderKind:
    dial_of: Callable[[Instance], Dial]
    part: Callable[[Dial, str, Instance, Optimum, Settings], dict[str, Any]]
    is_worth_computing: Callable[[Instance, Sequence[Settings]], bool]


#: By the quantity that the slider changes.
SLIDER_KINDS = {
    "curvature": SliderKind(dial_of, curvature_part, curvature_is_worth_computing),
    "radius": SliderKind(radius_dial_of, radius_part, radius_is_worth_computing),
}


def stops_text(key: str, animations: Iterable[str]) -> str | None:
    """JSON for sliders.js, or None if the runs are too long."""
    kept, size = [], 0
    for animation in animations:
        if (size := size + len(animation)) > MAX_CHARACTERS:
            return None
        kept.append(animation)
    return f'{{"key":{json.dumps(key)},"animations":[{",".join(kept)}]}}'


def compress(text: str) -> str:
    return base64.b64encode(zlib.compress(text.encode())).decode()
