"""g of a set that is too large for a table of its subsets."""

from __future__ import annotations

import math

from nols_core import Instance
from nols_core.analysis.landscape import g_by_size
from nols_core.sets import Set
from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

MAX_ROWS = 8


def g_by_size_bars(instance: Instance, members: Set, c: float) -> Markup:
    """Bars for what the subsets of each size add to g(members), and for their sum. Sizes may share a bar."""
    totals = g_by_size(instance.objective, members, c)
    sizes_per_row = math.ceil(len(members) / MAX_ROWS)
    rows = []
    segments = []
    for smallest in range(1, len(members) + 1, sizes_per_row):
        largest = min(len(members), smallest + sizes_per_row - 1)
        title = f"Subsets of size {smallest}"
        if largest > smallest:
            title += f" to {largest}"
        total = float(totals[smallest : largest + 1].sum())
        segment = BarSegment(total, "g")
        segments.append(segment)
        rows.append(BarRow(title, [segment], num(total)))
    rows.append(BarRow(tag("b", "g, the sum"), segments, num(float(totals.sum()))))
    f = instance.objective.value(members)
    return stacked_bars(rows, caption=f"The subsets are too many to list, so they are added up by size. f is {num(f)}.")


def has_closed_form(instance: Instance) -> bool:
    """Whether g can be computed without a sum over all subsets. A page has only a handle, so it asks a worker."""
    return instance.objective.has_closed_form
