"""g as one stacked bar: f, and on top of it what g adds. A second, ghostly bar compares another set."""

from __future__ import annotations

from dataclasses import dataclass

from nols_ui.common.formatting import difference, num
from nols_ui.common.markup import Markup, tag

from .canvas import DomPatch


@dataclass(frozen=True)
class Score:
    f: float
    g: float


def _trend(name: str, after: float, before: float) -> str:
    """In words, since a change that decides a swap can be too small to see."""
    moved = difference(after, before)
    return f"{name} rises" if moved > 0 else f"{name} falls" if moved < 0 else f"{name} stays"


class ScoreBar:
    def __init__(self, top: float) -> None:
        """`top` is the largest g that it will show."""
        self._top = top or 1.0
        longer = 0.5 * max(0, len(num(self._top, 4)) - 5)
        self.html = tag("div", self._row("now"), self._row("other"), cls="score", style=f"--longer: {longer}em")

    @staticmethod
    def _row(row: str) -> Markup:
        fills = tag("span", tag("i", cls="g", k=f"{row}-g"), tag("i", cls="f", k=f"{row}-f"))
        bar = tag("span", fills, tag("em", k=f"{row}-trend"), cls="stack")
        total = tag(
            "span",
            tag("b", k=f"{row}-fv", cls="f"),
            tag("span", "+ ", tag("span", k=f"{row}-spare", cls="g"), " =", cls="bonus"),
            tag("b", k=f"{row}-gv", cls="g"),
            cls="sum",
        )
        return tag("div", tag("span", k=f"{row}-name"), bar, total, cls=row, k=f"{row}-row")

    def _slide(self, value: float, offset: int) -> str:
        """A bar of full length that slides in needs no new layout while it moves."""
        return f"translate:{value / self._top + offset:.2%}"

    def _patch_row(self, row: str, name: str, score: Score, since: Score | None, symbol: str) -> DomPatch:
        spare = max(0.0, difference(score.g, score.f))
        return {
            f"{row}-name.text": name,
            f"{row}-f.style": self._slide(score.f, -1),
            f"{row}-g.style": self._slide(score.g, -1),
            f"{row}-trend.style": self._slide(score.g, 0),
            f"{row}-f.text": _trend("f", score.f, since.f) if since else "",
            f"{row}-trend.text": _trend(symbol, score.g, since.g) if since else "",
            f"{row}-fv.text": f"f {num(score.f, 4)}",
            f"{row}-spare.text": f"bonus {num(spare, 3)}",
            f"{row}-gv.text": f"{symbol} {num(score.g, 4)}",
        }

    def patch(self, now: Score, before: Score | None = None, trial: Score | None = None, symbol: str = "g") -> DomPatch:
        name, since = ("trial", now) if trial else ("before", None)
        other = self._patch_row("other", name, trial or before or now, since, symbol)
        shown = {"other-row.data-s": "" if trial or before else "none"}
        return self._patch_row("now", "now", now, before, symbol) | other | shown
