"""The figure of the Coefficients page: the density P, the table of m and the increments of ℓ, on one slider for c."""

from __future__ import annotations

import math

import numpy as np

from nols_core import density, m, tau
from nols_core.coefficients import increments, m_table, m_table_by_recurrence, recurrence_terms, tau_bound
from nols_ui.common.formatting import num
from nols_ui.common.formulas import block_formula, formula, with_formulas
from nols_ui.common.markup import Markup, table, tag
from nols_ui.common.spreadsheets import csv_file, csv_lines
from nols_ui.render.animation.builders import figure_from_drawings, labelled_slider
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, Plot

from .increments import density_chart, increments_chart

TASK = (
    "The worths 1, 0.418, 0.254 come from counting covers. For any other objective, they come from a "
    "storm: draw a chance p from the density P, and let each element survive with that chance."
)
#: The last row a in the figure's table of m.
LAST_TABLE_ROW = 6
#: The last row a in the chart of the recurrence's accuracy.
ACCURACY_ROWS = 20
#: The (a, b) that is selected at first.
DEFAULT_CELL = (1, 0)
CHARTED_INCREMENTS = 7
CHART_SIZE = MAX_PLOT_WIDTH, 225
#: About how many decimal digits a float holds.
FLOAT_DIGITS = 16
#: With fewer correct digits than this, a number is over 1% wrong.
MIN_CORRECT_DIGITS = 2
_P_GRID = np.linspace(0, 1, 41)


def c_stops(c: float) -> list[float]:
    """The values at the stops of the slider for c: twentieths, 0.01, and the given c."""
    return sorted({0.01, c, *(k / 20 for k in range(21))})


def _m_table_html(c: float, selected: tuple[int, int], clickable: bool) -> Markup:
    def cell(a: int, b: int, value: float) -> Markup:
        text = f"{value:.3f}".removeprefix("0")
        button = tag("button", text, type="button", data_report=f"cell {a} {b}", aria_label=f"m({a}, {b}) = {text}")
        # The shade is logarithmic, from 60% at a value of 1 to none at 10^−2.5.
        shade = f"--shade:{max(0.0, 1 + math.log10(value) / 2.5) * 60:.0f}%"
        return tag("td", button if clickable else text, style=shade, data_s="on" if (a, b) == selected else "")

    header = tag("tr", tag("th", "a \\ b", scope="col"), (tag("th", b, scope="col") for b in range(LAST_TABLE_ROW + 1)))
    rows = (
        tag("tr", tag("th", a, scope="row"), (cell(a, b, value) for b, value in enumerate(row)))
        for a, row in enumerate(m_table(LAST_TABLE_ROW, c))
    )
    return tag("table", tag("thead", header), tag("tbody", rows), cls="m-table", aria_label="The table of m")


def _integrand_chart(c: float, a: int, b: int) -> Markup:
    """The chart in which m(a, b) is the area under p^b (1 − p)^(a − b) P(p)."""
    probability = _P_GRID**b * (1 - _P_GRID) ** (a - b)
    # One scale for every c, so that the axes stay still while the slider moves.
    y_max = 1.08 * max(float((probability * density(_P_GRID, extreme_c)).max()) for extreme_c in (0, 1))
    plot = Plot.spanning((0, 1), (0, y_max), *CHART_SIZE)
    outline = zip(_P_GRID.tolist(), (probability * density(_P_GRID, c)).tolist(), strict=True)
    return plot.svg(
        "The integrand of the chosen cell",
        plot.axes("p", ""),
        plot.area([(0, 0), *outline, (1, 0)], "g faint"),
        plot.line(zip(_P_GRID.tolist(), probability.tolist(), strict=True), "plain dashed"),
    )


def _recurrence_rows(a: int, b: int, c: float) -> list[tuple[list[str], str]]:
    """The terms of Lemma 1's recurrence for m(a, b), as rows of a formula and its value. It needs a > 0."""
    from_above, from_above_left, edge_term = recurrence_terms(m_table(a - 1, c)[-1], b, c)
    rows = []
    if b < a:
        rows.append((rf"${a - b}\cdot m_{{{a - 1},{b}}}$", from_above))
    if b > 0:
        rows.append((rf"$-{b}\cdot m_{{{a - 1},{b - 1}}}$", from_above_left))
    if b == a:
        edge_name = r"$c\,e^c/(e^c-1)$, as $b=a$"
    elif b == 0:
        edge_name = "$-c/(e^c-1)$, as $b=0$"
    else:
        edge_name = "no term for an edge"
    rows.append((edge_name, edge_term))
    rows += [(rf"Their sum, $c\cdot m_{{{a},{b}}}$", c * m(a, b, c)), (f"$m_{{{a},{b}}}$", m(a, b, c))]
    return [(with_formulas(name), num(value, 8)) for name, value in rows]


def table_file(rows: int, c: float) -> bytes:
    """The table of m as a CSV file, from row 0 to row `rows`."""
    cells = ((c, a, b, value) for a, row in enumerate(m_table(rows, c)) for b, value in enumerate(row))
    return csv_file(csv_lines(["c", "a", "b", "m"], cells), "utf-8")


def table_html(rows: int, c: float) -> Markup:
    """The table of m as HTML, from row 0 to row `rows`, for the page to export as LaTeX."""
    header = [formula(r"a\backslash b"), *range(rows + 1)]
    cells = ([a, *(num(value, 4) for value in row)] for a, row in enumerate(m_table(rows, c)))
    return table("The table of m", header, cells)


def _correct_digits(c: float) -> list[float]:
    """Per row, how many digits the worst entry keeps when the recurrence runs in floats."""
    if c < 1e-14:  # it divides by c, and its numbers would overflow
        return [float(FLOAT_DIGITS)] + [0.0] * ACCURACY_ROWS
    digits = []
    for by_recurrence, exact in zip(m_table_by_recurrence(ACCURACY_ROWS, c), m_table(ACCURACY_ROWS, c), strict=True):
        error = float(np.abs(np.array(by_recurrence) / exact - 1).max())
        digits.append(max(0.0, -math.log10(max(error, 10.0**-FLOAT_DIGITS))))
    return digits


def _accuracy_chart(c: float) -> Markup:
    plot = Plot.spanning((-0.7, ACCURACY_ROWS + 0.7), (0, FLOAT_DIGITS + 0.5), *CHART_SIZE)
    digits = _correct_digits(c)
    first_wrong_row = next(a for a, correct in enumerate(digits) if correct < MIN_CORRECT_DIGITS)
    return plot.svg(
        "Correct digits of the recurrence in floats, by row",
        plot.axes("row a of the table", "digits still correct"),
        (plot.bar(a, 0, correct, 14, "best" if a < first_wrong_row else "bad") for a, correct in enumerate(digits)),
        plot.horizontal_line(MIN_CORRECT_DIGITS, "bad"),
        plot.text(f"over 1% wrong from a = {first_wrong_row}", (14.5, 15), "bad"),
    )


def _panel(title: str, text: str, figure: Markup | None = None) -> Markup:
    return tag("div", tag("p", tag("b", title), " ", with_formulas(text)), figure, cls="column")


def _collapsible(title: str, *panels: Markup) -> Markup:
    return tag("details", tag("summary", title), tag("div", panels, cls="halves"))


def _main_panels(c: float, a: int, b: int, clickable: bool) -> Markup:
    table_text = (
        "Name $b$ out of $a$ elements. The chance that just those survive is $m_{a,b}$. In $g(S)$, a subset $T$ has "
        "the coefficient $m_{|S|-1,|T|-1}$, since the element added last takes no part in the storm."
    )
    increments_text = (
        "A $k$-th cover helps if the $k-1$ before it fail. So its worth is in the first column: $w_k=m_{k-1,0}$."
    )
    area = f"$m_{{{a},{b}}}$ = {num(m(a, b, c), 6)} is the shaded area: the chance for each $p$ (dashed), times $P(p)$."
    panels = (
        _panel(
            "The density.", "At $c=0$ it is 1 throughout. A higher $c$ makes milder storms.", density_chart(c, 1.7, 220)
        ),
        _panel(
            "The table of m.", table_text + (" Click one." if clickable else ""), _m_table_html(c, (a, b), clickable)
        ),
        _panel("The worths.", increments_text, increments_chart(increments(CHARTED_INCREMENTS, c).tolist())),
        _panel("One coefficient.", area, _integrand_chart(c, a, b)),
    )
    return tag("div", panels, cls="halves")


def _collapsible_sections(c: float, a: int, b: int) -> list[Markup]:
    sums_text = (
        r"The paper lists the running total of the worths, $\ell_k=w_1+\dots+w_k$. That is also $\tau$, the sum of all "
        r"coefficients in $g$ of a set of $k$ elements. Its Lemma 2 bounds this by $H_k/\rho(c)$, where "
        r"$H_k=1+1/2+\dots+1/k$ and $\rho(c)=(1-e^{-c})/c$."
    )
    sums = ((size, num(tau(size, c), 4), num(tau_bound(size, c), 4)) for size in (1, 2, 3, 10, 100))
    if a == 0:
        recurrence_text = "$m_{0,0}=1$ is where it starts: the whole area under $P$."
    elif c == 0:
        recurrence_text = "At $c=0$ the terms only add up to 0, which says nothing about the coefficient."
    else:
        recurrence_text = (
            "The row above gives each coefficient too. At either edge of the table, a further term joins in."
        )
    terms = table("The recurrence", ["Term", "Value"], _recurrence_rows(a, b, c)) if a else tag("div")
    accuracy_text = (
        "Each row subtracts nearly equal numbers and divides by $c$, so rounding errors grow until nothing is left. At "
        "$c=0$ it cannot even start. This app sums a series of positive terms instead."
    )
    return [
        _collapsible(
            "The sum of the coefficients", _panel("", sums_text), table("The sums", ["k", "Sum", "Bound"], sums)
        ),
        _collapsible("The paper's recurrence", _panel("", recurrence_text), terms),
        _collapsible("Why not compute with the recurrence?", _panel("", accuracy_text), _accuracy_chart(c)),
    ]


def coefficients_figure(initial_c: float, cell: tuple[int, int] = DEFAULT_CELL, clickable: bool = False) -> str:
    """The density, the table of m, the increments and the integral of one `cell`, opened at `initial_c`.

    If it is `clickable`, a click on a cell reports "cell a b" to the page.
    """
    c_values = c_stops(initial_c)
    formulas = (
        block_formula(r"m_{a,b}=\int_0^1 p^b\,(1-p)^{a-b}\,P(p)\,dp"),
        block_formula(r"P(p)=\frac{c\,e^{cp}}{e^c-1}"),
    )

    def draw(c: float) -> Markup:
        slider = labelled_slider("The curvature c for which g is made", num(c, 3), len(c_values))
        parts = (
            tag("div", formulas, cls="formulas"),
            slider,
            _main_panels(c, *cell, clickable),
            _collapsible_sections(c, *cell),
        )
        return tag("div", parts, cls="nols interactive coefficients")

    listed = ", ".join(num(increment, 3) for increment in increments(CHARTED_INCREMENTS, 1))
    summary = (
        "The density P is level at c = 0, and rises with p for any higher c. Beside it is the table of m. Bars show "
        f"its first column, the worths: at c = 1 they are {listed}."
    )
    key_states = [c_values.index(c) for c in (0, 0.5, 1)]
    return figure_from_drawings(
        [draw(c) for c in c_values],
        key_states=key_states,
        description=tag("p", summary),
        start=c_values.index(initial_c),
    )
