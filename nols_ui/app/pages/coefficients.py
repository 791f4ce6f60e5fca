"""The Coefficients page: one figure of P and m, and the table of m as a file."""

import streamlit as st

from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import LinkedSlider
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.text import paragraph
from nols_ui.common.formatting import num
from nols_ui.common.parameters import Integer, Lifetime, Number, ParameterTable
from nols_ui.views.potential.coefficients import (
    DEFAULT_CELL,
    LAST_TABLE_ROW,
    TASK,
    c_stops,
    coefficients_figure,
    table_file,
    table_html,
)

PARAMETERS = ParameterTable(
    # The slider, which starts at the c given to the algorithm.
    Number("at", default=None, low=0, high=1, lifetime=Lifetime.INSTANCE),
    # The cell m(a, b) that is worked out.
    Integer("a", default=DEFAULT_CELL[0], low=0, high=LAST_TABLE_ROW),
    Integer("b", default=DEFAULT_CELL[1], low=0, high=LAST_TABLE_ROW),
    Integer("rows", default=6, low=0, high=200, width=220),
)


def show() -> None:
    with page("Coefficients", PARAMETERS, terms=["coefficient", "curvature"], chapter="storms") as workspace:
        paragraph(TASK)
        slider = LinkedSlider("at", c_stops(workspace.c), default=workspace.c)
        a = controls.value("a")
        b = min(a, controls.value("b"))
        spec = compute("Drawing", coefficients_figure, workspace.c, (a, b), True)
        show_figure(spec, "coefficients-figure", slider=slider, on_click=_choose_cell, subject=str(workspace.c))

        c = slider.value
        with st.container(horizontal=True, vertical_alignment="bottom"):
            rows = controls.widget("rows", label=f"m at c = {num(c, 3)}, up to row")
            download("Download CSV", "m-table.csv", table_file, rows, c)
            download("Download LaTeX", "m-table.tex", table_html, rows, c)


def _choose_cell(clicked: str) -> None:
    """A cell of the figure reports "cell a b"."""
    match clicked.split():
        case ["cell", a, b] if a.isdecimal() and b.isdecimal():
            controls.set_value("a", int(a))
            controls.set_value("b", int(b))
