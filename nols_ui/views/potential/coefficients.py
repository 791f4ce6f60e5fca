"""The formula for m, the density P and the table, all on one slider for c."""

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
MAP_ROWS, DIGIT_ROWS, DEFAULT_CELL, WORTHS = 6, 20, (1, 0), 7
SIZE = MAX_PLOT_WIDTH, 225
_P = np.linspace(0, 1, 41)


def stops(c: float) -> list[float]:
    return sorted({0.01, c, *(k / 20 for k in range(21))})


def _triangle(c: float, chosen: tuple[int, int], clickable: bool) -> Markup:
    def cell(a: int, b: int, value: float) -> Markup:
        text = f"{value:.3f}".removeprefix("0")
        button = tag("button", text, type="button", data_report=f"cell {a} {b}", aria_label=f"m({a}, {b}) = {text}")
        shade = f"--shade:{max(0.0, 1 + math.log10(value) / 2.5) * 60:.0f}%"
        return tag("td", button if clickable else text, style=shade, data_s="on" if (a, b) == chosen else "")

    head = tag("tr", tag("th", "a \\ b", scope="col"), (tag("th", b, scope="col") for b in range(MAP_ROWS + 1)))
    rows = (
        tag("tr", tag("th", a, scope="row"), (cell(a, b, value) for b, value in enumerate(row)))
        for a, row in enumerate(m_table(MAP_ROWS, c))
    )
    return tag("table", tag("thead", head), tag("tbody", rows), cls="chances", aria_label="The table of m")


def _integrand(c: float, a: int, b: int) -> Markup:
    chance = _P**b * (1 - _P) ** (a - b)
    plot = Plot.spanning((0, 1), (0, 1.08 * max(float((chance * density(_P, at)).max()) for at in (0, 1))), *SIZE)
    return plot.svg(
        "The integrand of the chosen cell",
        plot.rulers("p", ""),
        plot.area([(0, 0), *zip(_P.tolist(), (chance * density(_P, c)).tolist(), strict=True), (1, 0)], "g faint"),
        plot.line(zip(_P.tolist(), chance.tolist(), strict=True), "plain dashed"),
    )


def recurrence_rows(a: int, b: int, c: float) -> list[tuple[list[str], str]]:
    """The recurrence at one cell, term by term; needs a > 0."""
    terms = recurrence_terms(m_table(a - 1, c)[-1], b, c)
    edge = r"$c\,e^c/(e^c-1)$, as $b=a$" if b == a else "$-c/(e^c-1)$, as $b=0$" if b == 0 else "no term for an edge"
    names = [rf"${a - b}\cdot m_{{{a - 1},{b}}}$", rf"$-{b}\cdot m_{{{a - 1},{b - 1}}}$", edge]
    rows = [(name, term) for name, term, used in zip(names, terms, (b < a, b > 0, True), strict=True) if used]
    rows += [(rf"Their sum, $c\cdot m_{{{a},{b}}}$", c * m(a, b, c)), (f"$m_{{{a},{b}}}$", m(a, b, c))]
    return [(with_formulas(name), num(value, 8)) for name, value in rows]


def table_file(rows: int, c: float) -> bytes:
    cells = ((c, a, b, value) for a, row in enumerate(m_table(rows, c)) for b, value in enumerate(row))
    return csv_file(csv_lines(["c", "a", "b", "m"], cells), "utf-8")


def table_to_typeset(rows: int, c: float) -> Markup:
    header = [formula(r"a\backslash b"), *range(rows + 1)]
    cells = ([a, *(num(value, 4) for value in row)] for a, row in enumerate(m_table(rows, c)))
    return table("The table of m", header, cells)


def correct_digits(c: float) -> list[float]:
    """Per row, how many digits the worst entry keeps when the recurrence runs in floats."""
    if c < 1e-14:  # it divides by c, and its numbers would overflow
        return [16.0] + [0.0] * DIGIT_ROWS
    pairs = zip(m_table_by_recurrence(DIGIT_ROWS, c), m_table(DIGIT_ROWS, c), strict=True)
    errors = [float(np.abs(np.array(rough) / true - 1).max()) for rough, true in pairs]
    return [max(0.0, -math.log10(max(error, 1e-16))) for error in errors]


def _digits(c: float) -> Markup:
    plot, digits = Plot.spanning((-0.7, DIGIT_ROWS + 0.7), (0, 16.5), *SIZE), correct_digits(c)
    lost = next(a for a, kept in enumerate(digits) if kept < 2)
    return plot.svg(
        "Correct digits of the recurrence in floats, by row",
        plot.rulers("row a of the table", "digits still correct"),
        (plot.bar(a, 0, kept, 14, "best" if a < lost else "bad") for a, kept in enumerate(digits)),
        plot.level(2, "bad"),
        plot.words(f"over 1% wrong from a = {lost}", (14.5, 15), "bad"),
    )


def _panel(title: str, text: str, figure: Markup | None = None) -> Markup:
    return tag("div", tag("p", tag("b", title), " ", with_formulas(text)), figure, cls="column")


def _fold(title: str, *panels: Markup) -> Markup:
    return tag("details", tag("summary", title), tag("div", panels, cls="halves"))


def _leading(c: float, a: int, b: int, clickable: bool) -> Markup:
    kept = (
        "Name $b$ out of $a$ elements. The chance that just those survive is $m_{a,b}$. In $g(S)$, a subset $T$ has "
        "the coefficient $m_{|S|-1,|T|-1}$, since the element added last takes no part in the storm."
    )
    worths = "A $k$-th cover helps if the $k-1$ before it fail. So its worth is in the first column: $w_k=m_{k-1,0}$."
    area = f"$m_{{{a},{b}}}$ = {num(m(a, b, c), 6)} is the shaded area: the chance for each $p$ (dashed), times $P(p)$."
    panels = (
        _panel(
            "The density.", "At $c=0$ it is 1 throughout. A higher $c$ makes milder storms.", density_chart(c, 1.7, 220)
        ),
        _panel("The table of m.", kept + (" Click one." if clickable else ""), _triangle(c, (a, b), clickable)),
        _panel("The worths.", worths, increments_chart(increments(WORTHS, c).tolist())),
        _panel("One coefficient.", area, _integrand(c, a, b)),
    )
    return tag("div", panels, cls="halves")


def _folds(c: float, a: int, b: int) -> list[Markup]:
    totals = (
        r"The paper lists the running total of the worths, $\ell_k=w_1+\dots+w_k$. That is also $\tau$, the sum of all "
        r"coefficients in $g$ of a set of $k$ elements. Its Lemma 2 bounds this by $H_k/\rho(c)$, where "
        r"$H_k=1+1/2+\dots+1/k$ and $\rho(c)=(1-e^{-c})/c$."
    )
    sums = ((size, num(tau(size, c), 4), num(tau_bound(size, c), 4)) for size in (1, 2, 3, 10, 100))
    above = "The row above gives each coefficient too. At either edge of the table, a further term joins in."
    if not a:
        above = "$m_{0,0}=1$ is where it starts: the whole area under $P$."
    elif not c:
        above = "At $c=0$ the terms only add up to 0, which says nothing about the coefficient."
    terms = table("The recurrence", ["Term", "Value"], recurrence_rows(a, b, c)) if a else tag("div")
    rounding = (
        "Each row subtracts nearly equal numbers and divides by $c$, so rounding errors grow until nothing is left. At "
        "$c=0$ it cannot even start. This app sums a series of positive terms instead."
    )
    return [
        _fold("The sum of the coefficients", _panel("", totals), table("The sums", ["k", "Sum", "Bound"], sums)),
        _fold("The paper's recurrence", _panel("", above), terms),
        _fold("Why not compute with the recurrence?", _panel("", rounding), _digits(c)),
    ]


def coefficients_figure(first: float, cell: tuple[int, int] = DEFAULT_CELL, clickable: bool = False) -> str:
    """A click on a cell reports "cell a b", and letting go of the slider "stop i"."""
    every = stops(first)
    formulas = (
        block_formula(r"m_{a,b}=\int_0^1 p^b\,(1-p)^{a-b}\,P(p)\,dp"),
        block_formula(r"P(p)=\frac{c\,e^{cp}}{e^c-1}"),
    )

    def draw(c: float) -> Markup:
        slider = labelled_slider("The curvature c for which g is made", num(c, 3), len(every), data_reports="stop")
        parts = tag("div", formulas, cls="formulas"), slider, _leading(c, *cell, clickable), _folds(c, *cell)
        return tag("div", parts, cls="nols interactive coefficients")

    about = (
        "The density P is level at c = 0, and rises with p for any higher c. Beside it is the table of m. Bars show "
        f"its first column, the worths: at c = 1 they are {', '.join(num(w, 3) for w in increments(WORTHS, 1))}."
    )
    key_states = [every.index(c) for c in (0, 0.5, 1)]
    return figure_from_drawings(
        list(map(draw, every)), key_states=key_states, description=tag("p", about), start=every.index(first)
    )
