"""The panels beside the player's picture. Each has its `html`, and a `patch` that fills it in for one step."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from nols_ui.common.formatting import num, percent, short_number, signed
from nols_ui.common.markup import Markup, tag
from nols_ui.render.svg.geometry import Box
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.score_bar import Score, ScoreBar

from .narrative import CANDIDATE_ROWS, Narrative, Step, Values

#: The columns of the table of candidates, with their widths in percent.
COLUMN_WIDTHS = {"name": 41, "df": 15, "dg": 16, "verdict": 28}
MAX_GAIN_CHARACTERS = 6
#: A curve with more moves than this has no dots.
MAX_DOTS = 24


class PseudocodePanel:
    """The algorithm's pseudocode, with the current line highlighted."""

    def __init__(self, narrative: Narrative) -> None:
        lines = narrative.style.code(narrative.result, narrative.climbs)
        if narrative.polish:
            lines[-1] = "end", 0, "When no swap is left, polish with swaps on f."
        self._line_names = [name for name, _, _ in lines if name]
        items = (tag("li", text, k=f"code-{name}", cls=f"depth{depth}") for name, depth, text in lines)
        self.html = tag("ol", items, cls="code", aria_label="Pseudocode")

    def patch(self, step: Step) -> DomPatch:
        """Highlights the step's line."""
        current = "end" if step.polishing else step.line
        return {f"code-{name}.aria-current": "step" if name == current else "false" for name in self._line_names}


def _fit_gain(gain: float | None) -> str:
    """The gain, with as many digits as fit a column."""
    for digits in (4, 3):
        text = signed(gain, digits)
        if len(text) <= MAX_GAIN_CHARACTERS:
            return text
    return signed(gain, 2)


class CandidatesPanel:
    """A table of a few picks or swaps, with what each does to f and to the potential."""

    def __init__(self, narrative: Narrative) -> None:
        widths = tag("colgroup", (tag("col", width=f"{width}%") for width in COLUMN_WIDTHS.values()))
        header = tag(
            "tr",
            tag("th", k="heading", scope="col"),
            tag("th", "f", cls="f", scope="col"),
            tag("th", narrative.potential_symbol, cls="g", scope="col"),
            tag("td"),
        )
        rows = []
        for i in range(CANDIDATE_ROWS):
            cells = [tag("td", k=f"{column}{i}") for column in COLUMN_WIDTHS]
            rows.append(tag("tr", cells, k=f"row{i}"))
        self.html = tag("table", widths, tag("thead", header), tag("tbody", rows), cls="candidates", k="candidates")

    def patch(self, step: Step) -> DomPatch:
        """Fills the rows with the step's candidates, and hides the other rows."""
        patch = {"candidates.data-s": "" if step.candidates else "none", "heading.text": step.heading or "candidates"}
        for i, row in enumerate(step.candidates):
            patch[f"row{i}.data-s"] = row.highlight
            patch[f"name{i}.text"] = row.name
            patch[f"verdict{i}.text"] = row.verdict
            patch[f"df{i}.text"] = _fit_gain(row.df)
            patch[f"dg{i}.text"] = _fit_gain(row.dg)
        for i in range(len(step.candidates), CANDIDATE_ROWS):
            patch[f"row{i}.data-s"] = "none"
        return patch


def _as_score(values: Values | None) -> Score | None:
    return None if values is None else Score(values.f, values.g or 0.0)


class ScorePanel:
    """The bar that shows the potential as f plus a bonus. Its scale fits all of `steps`, which may be of two runs."""

    def __init__(self, steps: Iterable[Step]) -> None:
        largest = 0.0
        for step in steps:
            largest = max(largest, step.g or 0.0)
            if step.trial:
                largest = max(largest, step.trial.g or 0.0)
        self._bar = ScoreBar(largest)
        self.html = self._bar.html

    def patch(self, step: Step, symbol: str) -> DomPatch:
        """Shows the step's values, and those before it or of its trial. `symbol` names the potential."""
        current = Score(step.f or 0.0, step.g or 0.0)
        return self._bar.patch(current, _as_score(step.before), _as_score(step.trial), symbol)


def _guaranteed_value(narrative: Narrative) -> float | None:
    if narrative.guarantee.ratio is None:
        return None
    return narrative.guarantee.ratio * narrative.optimum.value


class CurvesPanel:
    """A chart of f and the potential after each move, uncovered as the run goes on.

    `moves_by_run` has every run on the screen, so that their charts share one scale.
    """

    def __init__(self, narrative: Narrative, moves_by_run: Mapping[Narrative, Sequence[Step]]) -> None:
        values = [narrative.optimum.bound, *map(_guaranteed_value, moves_by_run)]
        for moves in moves_by_run.values():
            values += [step.f for step in moves]
            values += [step.g for step in moves]
        known = [value for value in values if value is not None]
        low, high = min(known), max(known)
        last_move = max(1, max(map(len, moves_by_run.values())) - 1)
        x_range = -0.03 * last_move, 1.03 * last_move
        y_range = low, high if high > low else low + 1
        plot = Plot(Box(48, 9, 310, 78), (360, 96), x_range, y_range)
        self._plot = plot

        moves = moves_by_run[narrative]
        g_curve = self._curve([step.g for step in moves], "g", 4.5, "hollow")
        f_curve = self._curve([step.f for step in moves], "f", 3.2, "solid")
        guaranteed = _guaranteed_value(narrative)
        chart = plot.svg(
            f"f and {narrative.potential_symbol} after each move",
            plot.axes("", "", (), y_ticks={value: short_number(value) for value in (low, high)}),
            plot.horizontal_line(narrative.optimum.bound, "best"),
            None if guaranteed is None else plot.horizontal_line(guaranteed, "guarantee dotted"),
            tag("svg", g_curve, f_curve, height=plot.size[1], k="reveal"),
        )
        self.html = tag("div", self._legend(narrative), chart, cls="curves")

    @staticmethod
    def _legend(narrative: Narrative) -> Markup:
        optimum, ratio = narrative.optimum, narrative.guarantee.ratio
        optimum_label = "optimum " if optimum.proven else "optimum ≤ "
        entries = [
            tag("span", "f = ", tag("b", k="f", data_testid="f"), tag("i", k="f-trial"), cls="legend-entry f"),
            tag(
                "span",
                f"{narrative.potential_symbol} = ",
                tag("b", k="g", data_testid="g"),
                tag("i", k="g-trial"),
                cls="legend-entry g",
            ),
            tag("span", optimum_label + num(optimum.bound, 4), cls="legend-entry optimum"),
        ]
        if ratio is not None:
            entries.append(tag("span", f"guarantee {percent(ratio)}", cls="legend-entry guarantee"))
        return tag("div", entries, cls="chart-legend")

    def _curve(self, values: Sequence[float | None], colour: str, dot_radius: float, dot_style: str) -> list[Markup]:
        points = [(float(move), value) for move, value in enumerate(values) if value is not None]
        has_gaps = None in values[: len(points)]  # a fractional point has no f
        parts = []
        if points and not has_gaps:
            parts.append(self._plot.line(points, colour))
        if len(points) <= MAX_DOTS:
            parts += [self._plot.dot(point, colour, dot_radius, dot_style) for point in points]
        return parts

    def patch(self, step: Step, move: int) -> DomPatch:
        """Uncovers the curves as far as move number `move`."""
        trial_f, trial_g = step.trial or (None, None)
        return {
            "reveal.width": f"{self._plot.x(move) + 6:.1f}",
            "f.text": num(step.f),
            "g.text": num(step.g),
            "f-trial.text": "" if trial_f is None else f" → {num(trial_f)}",
            "g-trial.text": "" if trial_g is None else f" → {num(trial_g)}",
        }
