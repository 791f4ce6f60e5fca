"""A bar for each element, for objectives that have no targets to draw."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from nols_core.sets import Set, minus, plus
from nols_ui.common.formatting import difference, short_number
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Canvas
from nols_ui.render.svg.geometry import Box
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.primitives import text_label

BARS_HEIGHT = 140


def draw_bars(canvas: Canvas, columns: Sequence[float], box: Box, show_names: bool) -> None:
    """Draw an outline for each element's value alone, and in it a bar for its marginal gain.

    `columns` has the x of each bar. Bars that do not stand under their elements need `show_names`.
    """
    f = canvas.instance.objective
    column_width = box.width / max(len(columns), 1)
    width = min(44.0, column_width - 12)
    baseline = box.bottom - (44 if show_names else 26)
    scale = (baseline - box.y - 26) / (float(f.singletons.max(initial=0)) or 1.0)
    for x, centre in enumerate(columns):
        height = float(f.singletons[x] * scale)
        left = centre - width / 2
        canvas.back.append(tag("rect", x=left, y=baseline - height, width=width, height=height, cls="alone"))
        canvas.back.append(tag("rect", x=left, width=width, cls="bar", k=f"b{x}"))
        canvas.caption(short_number(f.singletons[x]), (centre, baseline - height - 11))
        canvas.front.append(tag("text", x=centre, y=baseline + 13, k=f"v{x}", cls="value"))
        if show_names:
            canvas.front.append(text_label(canvas.instance.elements[x], (centre, baseline + 31), column_width - 4))

    @lru_cache(maxsize=8)  # a scan of swaps shows one set many times
    def patch_bars(chosen: Set) -> DomPatch:
        patch = {}
        for x in range(len(columns)):
            gain = max(0.0, difference(f.value(plus(chosen, x)), f.value(minus(chosen, x))))
            patch[f"b{x}.y"] = f"{baseline - gain * scale:.1f}"
            patch[f"b{x}.height"] = f"{gain * scale:.1f}"
            patch[f"b{x}.data-s"] = "on" if x in chosen else ""
            patch[f"v{x}.text"] = short_number(gain)
        return patch

    canvas.patchers.append(lambda state: patch_bars(tuple(state.chosen)))
    canvas.legend = "Outline: an element's value alone. Bar: what it adds to the other chosen elements."
