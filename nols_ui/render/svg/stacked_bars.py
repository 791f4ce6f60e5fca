"""Sums as bars on one scale. A negative term runs backwards on a line of its own, so terms are seen to cancel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from nols_ui.common.markup import Markup, tag


@dataclass(frozen=True)
class BarSegment:
    """One term of a sum."""

    value: float
    #: Its colour and pattern: "f", "g", "best", "guarantee", "plain", "lost", "bad" or "accent".
    kind: str
    #: Shown inside the bar where it fits.
    text: str = ""


@dataclass(frozen=True)
class BarRow:
    """One sum: a line with its title and its total, above a bar of its terms."""

    title: object
    terms: Sequence[BarSegment]
    total: object = ""
    #: Further attributes of the row's node, as `tag` takes them.
    attributes: Mapping[str, object] = field(default_factory=dict)
    #: Whether a solid line stands where the terms end.
    marks_sum: bool = False

    @property
    def partial_sums(self) -> list[float]:
        """Zero, and then the sum after each term."""
        return list(accumulate((term.value for term in self.terms), initial=0.0))


def _direction(value: float) -> str:
    """A segment's state in stacked_bars.css, which hatches a negative one and hides one of length 0."""
    if value < 0:
        return "back"
    return "ahead" if value else "none"


def _bar_area(row: BarRow, low: float, span: float, mark: float | None) -> Markup:
    """The row's segments on the scale from `low` to `low + span`. Each change of sign starts a new line."""
    sums = row.partial_sums
    segments = []
    level = 0
    forwards = True
    for index, term in enumerate(row.terms):
        if term.value and (term.value > 0) != forwards:
            forwards = not forwards
            if index > 0:
                level += 1
        left = (min(sums[index], sums[index + 1]) - low) / span
        width = abs(term.value) / span
        style = f"left:{left:.2%};width:{width:.2%};--level:{level}"
        segments.append(tag("i", tag("span", term.text), cls=term.kind, style=style, data_s=_direction(term.value)))
    mark_line = None if mark is None else tag("u", style=f"left:{(mark - low) / span:.2%}")
    sum_line = tag("u", cls="sum", style=f"left:{(sums[-1] - low) / span:.2%}") if row.marks_sum else None
    return tag("div", segments, mark_line, sum_line, cls="bar-area", style=f"--lines:{level + 1}", aria_hidden="true")


def stacked_bars(rows: Sequence[BarRow], top: float = 0, mark: float | None = None, caption: str = "") -> Markup:
    """The rows as HTML, on one scale that reaches at least `top`. A dashed line stands at the value `mark`."""
    values = [0.0, top, mark or 0.0]
    for row in rows:
        values += row.partial_sums
    low = min(values)
    span = (max(values) - low) or 1.0

    def draw_row(row: BarRow) -> Markup:
        heading = tag("p", tag("span", row.title), tag("b", row.total))
        return tag("div", heading, _bar_area(row, low, span, mark), cls="row", **row.attributes)

    return tag("div", map(draw_row, rows), tag("p", caption, cls="soft") if caption else None, cls="stacked-bars")
