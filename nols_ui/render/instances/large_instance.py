"""The picture for an instance that is too large to draw: the chosen elements as chips, and bars for their value."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from nols_core.objectives import Coverage, unblended
from nols_core.sets import Set
from nols_ui.common.formatting import num
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import CHIP_HEIGHT, Canvas
from nols_ui.render.svg.geometry import Box
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.primitives import Point, text_label, truncate_to_width

from .layout import WIDTH

MAX_CHIPS = 20
COLUMNS = 5
CHIP_WIDTH = WIDTH / COLUMNS - 6
ROW_HEIGHT = 34
BAR_LEFT = 134
MAX_BAR_WIDTH = 250
_COVERAGE_BARS = ["not covered", "covered once", "twice", "3 times or more"]
_VALUE_BARS = ["f", "f of all"]


def _draw_chips(canvas: Canvas, count: int) -> Callable[[PictureState, Set], DomPatch]:
    """Draw `count` empty chips. Returns the function that fills them with a state's chosen and moving elements."""
    instance = canvas.instance
    columns = Box(0, 0, WIDTH, 0).columns(COLUMNS)
    for i in range(count):
        row, column = divmod(i, COLUMNS)
        x = columns[column]
        y = 46 + ROW_HEIGHT * row
        outline = tag("rect", x=x - CHIP_WIDTH / 2, y=y - CHIP_HEIGHT / 2, width=CHIP_WIDTH, height=CHIP_HEIGHT, rx=15)
        canvas.front.append(tag("g", outline, tag("text", x=x, y=y, k=f"t{i}"), cls="chip", k=f"s{i}"))
    canvas.caption("", (WIDTH / 2, 14), key="held")

    def patch_chips(state: PictureState, chosen: Set) -> DomPatch:
        moving_first = list(dict.fromkeys((*state.all_leaving, *state.all_entering, *chosen)))
        shown = sorted(moving_first[:count])
        patch = {"held.text": f"{len(chosen)} of {instance.n:,} elements"}
        if len(chosen) > count:
            patch["held.text"] += f", {count} shown"
        for i, x in enumerate(shown):
            patch[f"t{i}.text"] = truncate_to_width(instance.elements[x], CHIP_WIDTH - 8)
            patch[f"s{i}.data-s"] = state.element_state(x)
        for i in range(len(shown), count):
            patch[f"t{i}.text"] = ""
            patch[f"s{i}.data-s"] = "none"
        return patch

    return patch_chips


def _draw_bars(canvas: Canvas, labels: list[str], top: float) -> Callable[[Set], DomPatch]:
    """Draw an empty bar for each label. Returns the function that sets the bars for a chosen set."""
    f = unblended(canvas.instance.objective)
    total = float(f.weights.sum()) if isinstance(f, Coverage) else f.value(tuple(range(f.n)))
    total = total or 1.0
    for i, label in enumerate(labels):
        y = top + ROW_HEIGHT * i
        canvas.front += [text_label(label, (64, y), 124), tag("text", x=WIDTH - 46, y=y, k=f"v{i}")]
        bar_state = "on" if i > 0 else ""
        canvas.back.append(tag("rect", x=BAR_LEFT, y=y - 14, height=28, cls="bar", k=f"b{i}", data_s=bar_state))

    def patch_bars(chosen: Set) -> DomPatch:
        if isinstance(f, Coverage):
            bar_by_point = np.minimum(f.counts(chosen), len(labels) - 1)
            amounts = np.bincount(bar_by_point, f.weights, minlength=len(labels))
        else:
            amounts = np.array([f.value(tuple(sorted(chosen))), total])
        patch = {}
        for i, amount in enumerate(amounts):
            patch[f"b{i}.width"] = f"{amount / total * MAX_BAR_WIDTH:.1f}"
            patch[f"v{i}.text"] = num(amount)
        return patch

    return patch_bars


def draw_large_instance(canvas: Canvas) -> Point:
    """Draw a summary of the canvas's instance. Returns the picture's size."""
    instance = canvas.instance
    chip_count = min(instance.rank + 1, MAX_CHIPS)  # a base, and one element that enters or leaves
    bars_top = 54 + ROW_HEIGHT * math.ceil(chip_count / COLUMNS)
    labels = _COVERAGE_BARS if isinstance(unblended(instance.objective), Coverage) else _VALUE_BARS
    patch_chips = _draw_chips(canvas, chip_count)
    patch_bars = _draw_bars(canvas, labels, bars_top)

    def patch(state: PictureState) -> DomPatch:
        chosen = state.most_likely(instance.rank)
        return patch_chips(state, chosen) | patch_bars(chosen)

    canvas.patchers.append(patch)
    canvas.legend = "Too large to draw in full: these are the chosen elements and the weight that they reach."
    canvas.fractional_legend = "Too large to draw in full: these are the elements with the largest chances so far."
    share = instance.objective.share
    if share < 1:
        canvas.legend += f" Blend: f is {share:.0%} this, and the rest a plain sum."
    return WIDTH, bars_top + ROW_HEIGHT * len(labels) - 14
