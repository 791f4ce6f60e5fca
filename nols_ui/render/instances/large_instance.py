"""For instances too large to draw: the chosen names, and how the value is spread."""

from __future__ import annotations

import numpy as np

from nols_core.objectives import Coverage, unblended
from nols_ui.common.formatting import num
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import CHIP_HEIGHT, Box, Canvas, DomPatch, PictureState
from nols_ui.render.svg.primitives import Point, text_label, truncate_to_width

from .layout import WIDTH

COLUMNS, MAX_NAMES, ROW = 5, 20, 34
BAR_START, BAR_LENGTH = 134, 250


def draw_large_instance(canvas: Canvas) -> Point:
    """Returns the picture's size."""
    instance, f = canvas.instance, unblended(canvas.instance.objective)
    slots, width = min(instance.rank + 1, MAX_NAMES), WIDTH / COLUMNS - 6
    for i in range(slots):
        x, y = Box(0, 0, WIDTH, 0).columns(COLUMNS)[i % COLUMNS], 46 + ROW * (i // COLUMNS)
        outline = tag("rect", x=x - width / 2, y=y - CHIP_HEIGHT / 2, width=width, height=CHIP_HEIGHT, rx=15)
        canvas.front.append(tag("g", outline, tag("text", x=x, y=y, k=f"t{i}"), cls="chip", k=f"s{i}"))
    canvas.caption("", (WIDTH / 2, 14), "held")
    heads = (
        ["not covered", "covered once", "twice", "3 times or more"] if isinstance(f, Coverage) else ["f", "f of all"]
    )
    whole = (float(f.weights.sum()) if isinstance(f, Coverage) else f.value(tuple(range(f.n)))) or 1.0
    top = 54 + ROW * -(-slots // COLUMNS)
    for i, head in enumerate(heads):
        y = top + ROW * i
        canvas.front += [text_label(head, (64, y), 124), tag("text", x=WIDTH - 46, y=y, k=f"v{i}")]
        canvas.back.append(
            tag("rect", x=BAR_START, y=y - 14, height=28, cls="bar", k=f"b{i}", data_s="on" if i else "")
        )

    def patch(view: PictureState) -> DomPatch:
        listed, moving = view.likeliest(instance.rank), list(dict.fromkeys((*view.outs, *view.intos)))
        shown = sorted([*moving, *(x for x in listed if x not in moving)][:slots])
        out = {"held.text": f"{len(listed)} of {instance.n:,} elements"}
        if len(listed) > slots:
            out["held.text"] += f", {slots} shown"
        for i in range(slots):
            out[f"t{i}.text"] = truncate_to_width(instance.elements[shown[i]], width - 8) if i < len(shown) else ""
            out[f"s{i}.data-s"] = view.state(shown[i]) if i < len(shown) else "none"
        if isinstance(f, Coverage):
            amounts = np.bincount(np.minimum(f.counts(listed), 3), f.weights, minlength=4)
        else:
            amounts = np.array([f.value(tuple(sorted(listed))), whole])
        for i, amount in enumerate(amounts):
            out |= {f"b{i}.width": f"{amount / whole * BAR_LENGTH:.1f}", f"v{i}.text": num(amount)}
        return out

    canvas.patchers.append(patch)
    canvas.legend = "Too large to draw in full: these are the chosen elements and the weight that they reach."
    canvas.fractional = "Too large to draw in full: these are the elements with the largest chances so far."
    if (share := instance.objective.share) < 1:
        canvas.legend += f" Blend: f is {share:.0%} this, and the rest a plain sum."
    return WIDTH, top + ROW * len(heads) - 14
