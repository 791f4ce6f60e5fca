"""For objectives with nothing to draw but their values: a bar for each element."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from nols_core.sets import Set, minus, plus
from nols_ui.common.formatting import difference, short_number
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Box, Canvas, DomPatch
from nols_ui.render.svg.primitives import text_label

BARS_HEIGHT = 140


def draw_bars(canvas: Canvas, columns: Sequence[float], box: Box, named: bool) -> None:
    """Bars that do not stand under their elements are `named`."""
    f, slot = canvas.instance.objective, box.width / max(len(columns), 1)
    floor = box.y + box.height - (44 if named else 26)
    scale, width = (floor - box.y - 26) / (float(f.singletons.max(initial=0)) or 1.0), min(44.0, slot - 12)
    for x, middle in enumerate(columns):
        height, left = float(f.singletons[x] * scale), middle - width / 2
        canvas.back.append(tag("rect", x=left, y=floor - height, width=width, height=height, cls="alone"))
        canvas.back.append(tag("rect", x=left, width=width, cls="bar", k=f"b{x}"))
        canvas.caption(short_number(f.singletons[x]), (middle, floor - height - 11))
        canvas.front.append(tag("text", x=middle, y=floor + 13, k=f"v{x}", cls="value"))
        if named:
            canvas.front.append(text_label(canvas.instance.elements[x], (middle, floor + 31), slot - 4))

    @lru_cache(maxsize=8)  # a scan of swaps shows one set many times
    def beside(chosen: Set) -> DomPatch:
        out: DomPatch = {}
        for x in range(len(columns)):
            gain = max(0.0, difference(f.value(plus(chosen, x)), f.value(minus(chosen, x))))
            out |= {f"b{x}.y": f"{floor - gain * scale:.1f}", f"b{x}.height": f"{gain * scale:.1f}"}
            out |= {f"b{x}.data-s": "on" if x in chosen else "", f"v{x}.text": short_number(gain)}
        return out

    canvas.patchers.append(lambda view: beside(tuple(view.chosen)))
    canvas.legend = "Outline: an element's value alone. Bar: what it adds to the other chosen elements."
