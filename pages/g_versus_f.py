"""How the potential differs from the objective: over all bases, and inside one set."""

import streamlit as st

from nols_core.limits import SUBSET_SUM_RANK
from nols_ui.figures.landscape import overview, split_figures
from nols_ui.shell import controls
from nols_ui.shell.components import chart
from nols_ui.shell.frame import page
from nols_ui.shell.text import bold, say
from nols_ui.work.door import compute
from nols_ui.work.jobs.instances import has_closed_form
from nols_ui.work.jobs.runs import optimum_of

with page("g versus f") as work:
    instance, settings = work.instance, work.settings
    best = compute("Finding the optimum", optimum_of, instance)
    found = compute("Visiting the bases", overview, instance, best, settings)
    say(found.sentence)
    controls.row(work, controls.algorithm, controls.given_c, controls.epsilon, controls.start)
    chart(found.scatter, "g against f for each base, with the run's path")

    st.header("The same swaps, two landscapes", anchor=False)
    say(
        "Where there are few enough, lines join the bases that are one swap apart. A search only walks uphill, "
        "so it ends on the first peak that it meets."
    )
    for column, kind in zip(st.columns(2), "fg", strict=True):
        with column:
            chart(found.terrains[kind], f"The swap graph, with height {kind}")

    st.header("Inside one value of g", anchor=False)
    most = None if compute("Splitting g", has_closed_form, instance) else SUBSET_SUM_RANK
    members = controls.pick_set("A set", work, found.richest, "split", most)
    if not members:
        say("The empty set has f = g = 0. Choose some elements to see their g taken apart.")
    else:
        by_size, by_cover, between = compute("Splitting g", split_figures, instance, members, work.c)
        chart(between, "g between its two bounds")
        left, right = st.columns(2)
        with left:
            say(bold("By subsets. "), "g adds up f over all subsets, with a coefficient for each size.")
            chart(by_size, "The parts of g, by subset size")
        with right:
            if by_cover:
                say(bold("By points. "), "For coverage, a point covered k times counts ℓₖ times its weight.")
                chart(by_cover, "The parts of g, by how often points are covered")
    with st.expander("The formulas"):
        st.latex(r"g(A)=\sum_{B\subseteq A} m_{|A|-1,\,|B|-1}\,f(B)")
        st.latex(r"f(A)\le g(A)\le \frac{ce^c}{e^c-1}\,H_{|A|}\,f(A)")
        say("H is the harmonic number 1 + 1/2 + … + 1/|A|, and the factor before it is 1/ρ(c).")
