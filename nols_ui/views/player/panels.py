"""The panels beside the picture: the pseudocode, the candidates and the curves."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from nols_ui.common.formatting import num, percent, short_number, signed
from nols_ui.common.markup import tag
from nols_ui.render.svg.canvas import Box, DomPatch
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.score_bar import Score, ScoreBar

from .narrative import ROWS, Narrative, Step


def _short(gain: float | None) -> str:
    """As many digits as a column has room for."""
    return next((text for digits in (4, 3) if len(text := signed(gain, digits)) <= 6), signed(gain, 2))


class Code:
    def __init__(self, story: Narrative) -> None:
        lines = story.look.code(story.result, story.climbs)
        if story.finish:
            lines[-1] = "end", 0, "When no swap is left, polish with swaps on f."
        self._names = [name for name, _, _ in lines if name]
        items = (tag("li", text, k=f"code-{name}", cls=f"depth{depth}") for name, depth, text in lines)
        self.html = tag("ol", items, cls="code", aria_label="Pseudocode")

    def patch(self, step: Step) -> DomPatch:
        line = "end" if step.polishing else step.line
        return {f"code-{name}.aria-current": "step" if name == line else "false" for name in self._names}


class Candidates:
    """A few picks or swaps, with what each does to f and to the potential."""

    def __init__(self, story: Narrative) -> None:
        heads = (
            tag("th", k="heading", scope="col"),
            tag("th", "f", cls="f", scope="col"),
            tag("th", story.second, cls="g", scope="col"),
            tag("td"),
        )
        columns = ("name", "df", "dg", "verdict")
        rows = (tag("tr", (tag("td", k=f"{column}{i}") for column in columns), k=f"row{i}") for i in range(ROWS))
        widths = tag("colgroup", (tag("col", width=f"{width}%") for width in (41, 15, 16, 28)))
        self.html = tag(
            "table", widths, tag("thead", tag("tr", heads)), tag("tbody", rows), cls="candidates", k="candidates"
        )

    def patch(self, step: Step) -> DomPatch:
        out = {"candidates.data-s": "" if step.candidates else "none", "heading.text": step.heading or "candidates"}
        for i in range(ROWS):
            if i >= len(step.candidates):
                out[f"row{i}.data-s"] = "none"
                continue
            row = step.candidates[i]
            out |= {f"row{i}.data-s": row.state, f"name{i}.text": row.name, f"verdict{i}.text": row.verdict}
            out |= {f"df{i}.text": _short(row.df), f"dg{i}.text": _short(row.dg)}
        return out


class Scores:
    """The stacked bar of a run. All `steps` on screen share one scale."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self._bar = ScoreBar(max(g or 0.0 for step in steps for g in (step.g, step.trial and step.trial[1])))
        self.html = self._bar.html

    def patch(self, step: Step, symbol: str) -> DomPatch:
        pairs = (step.f or 0.0, step.g), step.before, step.trial
        now, before, trial = (pair and Score(pair[0], pair[1] or 0.0) for pair in pairs)
        assert now
        return self._bar.patch(now, before, trial, symbol)


def _floor(story: Narrative) -> float | None:
    """The value that the guarantee promises."""
    return None if story.guarantee.ratio is None else story.guarantee.ratio * story.optimum.value


class Curves:
    """f and the potential after each move, uncovered as the run goes. All `runs` on screen share one scale."""

    def __init__(self, story: Narrative, runs: Mapping[Narrative, Sequence[Step]]) -> None:
        moves, optimum, floor = runs[story], story.optimum, _floor(story)
        drawn = [v for run in runs.values() for step in run for v in (step.f, step.g)]
        values = [v for v in (*drawn, *map(_floor, runs), optimum.bound) if v is not None]
        low, high, last = min(values), max(values), max(1, max(map(len, runs.values())) - 1)
        across, up = (-0.03 * last, 1.03 * last), (low, high if high > low else low + 1)
        self._plot = plot = Plot(Box(48, 9, 310, 78), (360, 96), across, up)
        curves = self._curve([step.g for step in moves], "g"), self._curve([step.f for step in moves], "f")
        chart = plot.svg(
            f"f and {story.second} after each move",
            plot.rulers("", "", (), y_ticks={value: short_number(value) for value in (low, high)}),
            plot.level(optimum.bound, "best"),
            None if floor is None else plot.level(floor, "guarantee dotted"),
            tag("svg", curves, height=plot.size[1], k="reveal"),
        )
        key = [
            tag("span", "f = ", tag("b", k="f", data_testid="f"), tag("i", k="f-trial"), cls="key f"),
            tag("span", f"{story.second} = ", tag("b", k="g", data_testid="g"), tag("i", k="g-trial"), cls="key g"),
            tag("span", ("optimum " if optimum.proven else "optimum ≤ ") + num(optimum.bound, 4), cls="key optimum"),
            None
            if floor is None
            else tag("span", f"guarantee {percent(story.guarantee.ratio or 0)}", cls="key guarantee"),
        ]
        self.html = tag("div", tag("div", key, cls="keys"), chart, cls="curves")

    def _curve(self, values: Sequence[float | None], hue: str) -> object:
        spots = [(float(move), value) for move, value in enumerate(values) if value is not None]
        joined = None not in values[: len(spots)]  # a fractional point has no f to join up
        dots = (
            self._plot.dot(spot, hue, 3.2 if hue == "f" else 4.5, "solid" if hue == "f" else "hollow") for spot in spots
        )
        return self._plot.line(spots, hue) if spots and joined else None, list(dots) if len(spots) <= 24 else None

    def patch(self, step: Step, move: int) -> DomPatch:
        out = {"reveal.width": f"{self._plot.x(move) + 6:.1f}", "f.text": num(step.f), "g.text": num(step.g)}
        for name, value in zip("fg", step.trial or (None, None), strict=True):
            out[f"{name}-trial.text"] = "" if value is None else f" → {num(value)}"
        return out
