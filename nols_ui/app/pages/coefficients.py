"""The Coefficients page: one figure, and the table of m as a file."""

import re

import streamlit as st

from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.text import paragraph
from nols_ui.common.formatting import num
from nols_ui.views.potential.coefficients import (
    DEFAULT_CELL,
    MAP_ROWS,
    TASK,
    coefficients_figure,
    stops,
    table_file,
    table_to_typeset,
)

MAX_ROWS = 200


def show() -> None:
    with page("Coefficients", terms=["coefficient", "curvature"], chapter="storms") as work:
        first, chosen = work.c, st.session_state.setdefault("coefficients", {})

        def choose(choice: str) -> None:
            if cell := re.fullmatch(rf"cell ([0-{MAP_ROWS}]) ([0-{MAP_ROWS}])", choice):
                chosen["cell"] = int(cell[1]), min(int(cell[1]), int(cell[2]))
            elif choice in (places := {f"stop {i}": c for i, c in enumerate(stops(first))}):
                chosen[first] = places[choice]

        paragraph(TASK)
        c = chosen.get(first, first)
        spec = compute("Drawing", coefficients_figure, first, chosen.get("cell", DEFAULT_CELL), True)
        show_figure(spec, "coefficients-figure", str(first), choose, stops(first).index(c))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            rows = st.number_input(f"m at c = {num(c, 3)}, up to row", 0, MAX_ROWS, 6, key="last row", width=220)
            download("Download CSV", "m-table.csv", table_file, rows, c)
            download("Download LaTeX", "m-table.tex", table_to_typeset, rows, c)
