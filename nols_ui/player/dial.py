"""The player's slider for the instance's curvature: what each movie tells it, and the movies of all its stops."""

from __future__ import annotations

import base64
import hashlib
import json
import zlib
from collections.abc import Iterable, Sequence
from typing import Any

from nols_core import Instance
from nols_core.analysis.dial import Dial

from ..scenes.gains import gain_bars
from ..scenes.picture import is_drawn
from ..settings import Settings
from ..words import num

MOST_BASES, MOST_SUBSET_SUM_RANK, MOST_INNER_RUNS = 1_000, 6, 30
MOST_CHARACTERS = 8_000_000


def key_of(dial: Dial, layout: str, runs: Sequence[Settings]) -> str:
    """The same for all the movies of one slider."""
    return hashlib.sha256(repr((dial.top.fingerprint, layout, runs)).encode()).hexdigest()[:16]


def dial_part(dial: Dial, instance: Instance, key: str) -> dict[str, Any]:
    """The slider's own value is the curvature, so its step is rounded to what a browser adds up exactly."""
    curvature, last = instance.objective.curvature, len(dial.levels) - 1
    return {
        "key": key,
        "stop": dial.nearest(curvature),
        "last": last,
        "step": float(f"{dial.levels[-1] / last:.9g}"),
        "labels": [num(level, 3) for level in dial.levels],
        "shown": num(curvature, 3),
        "html": gain_bars(instance),
    }


def is_worth_computing(instance: Instance, runs: Sequence[Settings]) -> bool:
    """Whether all the stops take a second or two. Otherwise the player follows once the slider is let go."""
    # An algorithm that repeats runs once per element or, if it reads ε, once per guess of the curvature.
    inner = (1 / max(run.epsilon, 1e-9) for run in runs if run.repeats and "epsilon" in run.record.options)
    return (
        is_drawn(instance)
        and max(inner, default=0) <= MOST_INNER_RUNS
        and (instance.objective.has_closed_form or instance.rank <= MOST_SUBSET_SUM_RANK)
        and instance.matroid.bases(MOST_BASES) is not None
    )


def stops_text(key: str, movies: Iterable[str]) -> str | None:
    """JSON for dial.js, or None if the runs are too long."""
    kept, size = [], 0
    for movie in movies:
        if (size := size + len(movie)) > MOST_CHARACTERS:
            return None
        kept.append(movie)
    return f'{{"key":{json.dumps(key)},"movies":[{",".join(kept)}]}}'


def packed(text: str) -> str:
    return base64.b64encode(zlib.compress(text.encode())).decode()
