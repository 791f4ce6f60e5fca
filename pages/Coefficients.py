"""The density P and everything that follows from it."""

import re

import streamlit as st

from nols_ui.live.coefficients import MAP_ROWS, TASK, USUAL_CELL, coefficients_deck, stops, table_file
from nols_ui.shell.components import live_figure
from nols_ui.shell.downloads import download
from nols_ui.shell.frame import page
from nols_ui.shell.text import say
from nols_ui.words import num
from nols_ui.work.door import compute

MOST_ROWS = 200

with page("Coefficients") as work:
    first, chosen = work.c, st.session_state.setdefault("coefficients", {})

    def choose(choice: str) -> None:
        if cell := re.fullmatch(rf"cell ([0-{MAP_ROWS}]) ([0-{MAP_ROWS}])", choice):
            chosen["cell"] = int(cell[1]), min(int(cell[1]), int(cell[2]))
        elif choice in (places := {f"stop {i}": c for i, c in enumerate(stops(first))}):
            chosen[first] = places[choice]

    say(TASK)
    c = chosen.get(first, first)
    deck = compute("Drawing", coefficients_deck, first, chosen.get("cell", USUAL_CELL), True)
    live_figure(deck, "coefficients figure", str(first), choose, stops(first).index(c))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        rows = st.number_input(f"m at c = {num(c, 3)}, up to row", 0, MOST_ROWS, 6, key="last row", width=220)
        download("Download CSV", "m-table.csv", table_file, rows, c)
