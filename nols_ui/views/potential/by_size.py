"""g of a set that is too large for a table of its subsets."""

from __future__ import annotations

from nols_core import Instance
from nols_core.analysis.landscape import g_by_size
from nols_core.sets import Set
from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

MAX_ROWS = 8


def by_size(instance: Instance, members: Set, c: float) -> Markup:
    parts, rows = g_by_size(instance.objective, members, c), []
    step = -(-len(members) // MAX_ROWS)
    for low in range(1, len(members) + 1, step):
        high, part = min(len(members), low + step - 1), float(parts[low : low + step].sum())
        rows.append(
            BarRow(f"Subsets of size {low}" + (f" to {high}" if high > low else ""), [BarSegment(part, "g")], num(part))
        )
    whole = BarRow(tag("b", "g, the sum"), [term for row in rows for term in row.terms], num(float(parts.sum())))
    caption = (
        f"The subsets are too many to list, so they are added up by size. f is "
        f"{num(instance.objective.value(members))}."
    )
    return stacked_bars([*rows, whole], caption=caption)


def has_closed_form(instance: Instance) -> bool:
    return instance.objective.has_closed_form
