"""Sums as bars on one scale. A negative term runs backwards on a line of its own, so terms are seen to cancel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from nols_ui.common.markup import Markup, tag


@dataclass(frozen=True)
class BarSegment:
    value: float
    #: Its colour and pattern: "f", "g", "best", "plain", "lost", "bad" or "accent".
    kind: str
    #: Shown inside the bar where it fits.
    text: str = ""


@dataclass(frozen=True)
class BarRow:
    title: object
    terms: Sequence[BarSegment]
    total: object = ""
    attributes: Mapping[str, object] = field(default_factory=dict)
    #: Whether a solid line stands where the terms end.
    marks_sum: bool = False

    @property
    def ends(self) -> list[float]:
        return list(accumulate((term.value for term in self.terms), initial=0.0))


def _track(row: BarRow, low: float, span: float, mark: float | None) -> Markup:
    bars, level, forwards = [], 0, True
    for place, (term, start) in enumerate(zip(row.terms, row.ends, strict=False)):
        if term.value and (term.value > 0) != forwards:
            forwards = not forwards
            if place:
                level += 1
        left, width = (min(start, start + term.value) - low) / span, abs(term.value) / span
        style = f"left:{left:.2%};width:{width:.2%};--level:{level}"
        way = "back" if term.value < 0 else "ahead" if term.value else "none"
        bars.append(tag("i", tag("span", term.text), cls=term.kind, style=style, data_s=way))
    line = None if mark is None else tag("u", style=f"left:{(mark - low) / span:.2%}")
    end = tag("u", cls="sum", style=f"left:{(row.ends[-1] - low) / span:.2%}") if row.marks_sum else None
    return tag("div", bars, line, end, cls="bar-area", style=f"--lines:{level + 1}", aria_hidden="true")


def stacked_bars(rows: Sequence[BarRow], top: float = 0, mark: float | None = None, caption: str = "") -> Markup:
    """The scale reaches `top` at least. A dashed line stands at `mark`."""
    ends = [0.0, top, mark or 0.0, *(end for row in rows for end in row.ends)]
    low, span = min(ends), max(ends) - min(ends) or 1.0
    drawn = (
        tag(
            "div",
            tag("p", tag("span", row.title), tag("b", row.total)),
            _track(row, low, span, mark),
            cls="row",
            **row.attributes,
        )
        for row in rows
    )
    return tag("div", drawn, tag("p", caption, cls="soft") if caption else None, cls="stacked-bars")
