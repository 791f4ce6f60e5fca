"""The density P and everything that follows from it."""

from typing import Any

import streamlit as st

from nols_core.coefficients import m_table
from nols_ui.figures import coefficients as figures
from nols_ui.shell.components import chart, live_slider
from nols_ui.shell.downloads import download
from nols_ui.shell.frame import page
from nols_ui.shell.text import bold, say, table
from nols_ui.words import num
from nols_ui.work.door import compute

MOST_ROWS = 200


def choose_cell(cell: Any) -> None:
    st.session_state.update({"cell a": int(cell[0]), "cell b": int(cell[1])})


with page("Coefficients") as work:
    say(
        "One density fixes the whole potential. Drag c: the higher it is, the more elements survive, and the "
        "less a spare cover is worth."
    )
    first = work.c
    c = live_slider("c given to the algorithm", figures.SLIDER, figures.stops(first), first, reports=True)

    left, right = st.columns(2, gap="medium")
    with left:
        say(bold("P. "), "Draw p from c·eᶜᵖ/(eᶜ − 1), then keep each element with chance p.")
        chart(compute("Drawing", figures.density_figure, first), "The density of P")
    with right:
        say(bold("m(a, b). "), "The chance that just b given elements of a survive. Click a cell.")
        chart(compute("Drawing", figures.table_figure, first), "The table of m", "m table", choose_cell)
    left, right = st.columns(2, gap="medium")
    with left:
        say(bold("ℓ. "), "Cover number k + 1 helps if the other k are lost, so it adds m(k, 0).")
        chart(compute("Drawing", figures.ell_figure, first), "What a point covered k times is worth")
    with right:
        say(bold("τ. "), "The sum of all coefficients in g(A), and so the most that g/f can be.")
        chart(compute("Drawing", figures.tau_figure, first), "τ and its bound")

    st.header("One cell up close", anchor=False)
    st.session_state.setdefault("cell a", 4)
    st.session_state.setdefault("cell b", 2)
    with st.container(horizontal=True):
        a = st.number_input("Row a", 0, MOST_ROWS, key="cell a", width=150)
        st.session_state["cell b"] = min(a, st.session_state["cell b"])
        b = st.number_input("Column b, at most a", 0, MOST_ROWS, key="cell b", width=150)
    left, right = st.columns(2, gap="medium")
    with left:
        say(bold("As an integral. "), f"m({a}, {b}) is the shaded area.")
        chart(compute("Drawing", figures.integrand_figure, first, a, b), "The integrand of the chosen cell")
    with right:
        if a == 0:
            say(bold("By recurrence. "), "m(0, 0) = 1 is where it starts: the whole area under P.")
        else:
            say(bold("By recurrence. "), f"The row above gives it too. At c = {num(c, 3)}:")
            table("The recurrence", ["Term", "Value"], figures.recurrence_rows(a, b, c))

    st.header("Why not compute with the recurrence?", anchor=False)
    say(
        "Each row subtracts nearly equal numbers and divides by c, so rounding errors grow until nothing is "
        "left. At c = 0 "
        "it cannot even start. This app sums a series of positive terms instead."
    )
    chart(compute("Drawing", figures.digits_figure, first), "Correct digits of the recurrence in floats, by row")

    st.header("The numbers", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        rows = st.number_input("Last row", 0, MOST_ROWS, 6, width=150)
        download("Download CSV", "m-table.csv", figures.table_file, rows, c)
    shown = m_table(min(rows, 30), c)
    say(f"m(a, b) at c = {num(c, 3)}." + " The file holds the rows beyond 30." * (rows > 30), soft=True)
    table(
        "m(a, b)",
        ["a", *(f"b = {j}" for j in range(len(shown)))],
        ([i, *(num(v, 6) for v in row), *[""] * (len(shown) - i - 1)] for i, row in enumerate(shown)),
    )
