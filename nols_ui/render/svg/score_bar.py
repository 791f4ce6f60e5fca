"""g as a stacked bar: f, and after it the bonus that g adds. A second, paler bar shows another set for comparison."""

from __future__ import annotations

from dataclasses import dataclass

from nols_ui.common.formatting import difference, num
from nols_ui.common.markup import Markup, tag

from .patches import DomPatch


@dataclass(frozen=True)
class Score:
    """The objective and the potential of one set."""

    f: float
    g: float


def _trend(name: str, after: float, before: float) -> str:
    """The direction of a change in words, since a change that decides a swap can be too small to see."""
    change = difference(after, before)
    if change > 0:
        return f"{name} rises"
    if change < 0:
        return f"{name} falls"
    return f"{name} stays"


class ScoreBar:
    """The two bars as `html`, and the patches that fill them in."""

    def __init__(self, max_g: float) -> None:
        """`max_g` is the largest g that it will show."""
        self._max_g = max_g or 1.0
        extra_ems = 0.5 * max(0, len(num(self._max_g, 4)) - 5)  # to widen the column of long numbers
        self.html = tag("div", self._row("now"), self._row("other"), cls="score", style=f"--longer: {extra_ems}em")

    @staticmethod
    def _row(row: str) -> Markup:
        fills = tag("span", tag("i", cls="g", k=f"{row}-g"), tag("i", cls="f", k=f"{row}-f"))
        bar = tag("span", fills, tag("em", k=f"{row}-trend"), cls="stack")
        total = tag(
            "span",
            tag("b", k=f"{row}-fv", cls="f"),
            tag("span", "+ ", tag("span", k=f"{row}-bonus", cls="g"), " =", cls="bonus"),
            tag("b", k=f"{row}-gv", cls="g"),
            cls="sum",
        )
        return tag("div", tag("span", k=f"{row}-name"), bar, total, cls=row, k=f"{row}-row")

    def _translation(self, value: float, offset: int) -> str:
        """The style that puts a node's right end (offset −1) or left end (offset 0) at this value.

        A bar has the full length and slides in, since a change of width would need a new layout in every frame.
        """
        return f"translate:{value / self._max_g + offset:.2%}"

    def _patch_row(self, row: str, name: str, score: Score, previous: Score | None, symbol: str) -> DomPatch:
        bonus = max(0.0, difference(score.g, score.f))
        return {
            f"{row}-name.text": name,
            f"{row}-f.style": self._translation(score.f, -1),
            f"{row}-g.style": self._translation(score.g, -1),
            f"{row}-trend.style": self._translation(score.g, 0),
            f"{row}-f.text": _trend("f", score.f, previous.f) if previous else "",
            f"{row}-trend.text": _trend(symbol, score.g, previous.g) if previous else "",
            f"{row}-fv.text": f"f {num(score.f, 4)}",
            f"{row}-bonus.text": f"bonus {num(bonus, 3)}",
            f"{row}-gv.text": f"{symbol} {num(score.g, 4)}",
        }

    def patch(self, now: Score, before: Score | None = None, trial: Score | None = None, symbol: str = "g") -> DomPatch:
        """Show `now`, and under it the `trial` that was not taken, or else the score from `before`."""
        patch = self._patch_row("now", "now", now, before, symbol)
        if trial:
            patch |= self._patch_row("other", "trial", trial, now, symbol)
        else:
            patch |= self._patch_row("other", "before", before or now, None, symbol)
        patch["other-row.data-s"] = "" if trial or before else "none"
        return patch
