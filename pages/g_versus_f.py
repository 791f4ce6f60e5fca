"""How the potential differs from the objective: over all bases, and inside one set."""

import streamlit as st

from nols_core.limits import SUBSET_SUM_RANK
from nols_core.potentials import has_closed_form
from nols_ui.figures.landscape import scatter_figure, split_figures, survey, terrain_figure
from nols_ui.shell import controls
from nols_ui.shell.components import chart
from nols_ui.shell.frame import page
from nols_ui.shell.jobs import compute
from nols_ui.shell.text import bold, say
from nols_ui.words import base_count, count, num

with page("g versus f") as work:
    instance, settings = work.instance, work.settings
    found = compute("Visiting the bases", survey, instance, settings)
    if land := found.land:
        stuck_f, stuck_g = (found.f[land.local_optima(values)] for values in (found.f, found.g))
        say(
            f"Each dot is one of the {count(len(found.bases), 'base')}. The objective f has "
            f"{count(len(stuck_f), 'local optimum', 'local optima')}, "
            f"the worst at f = {num(stuck_f.min())}. The potential g has {len(stuck_g)}, the worst at f = "
            f"{num(stuck_g.min())}."
        )
    else:
        say(
            f"There are {base_count(instance)} bases, too many to plot. These {len(found.bases)} lie at every "
            "distance from "
            "the result. The potential g follows the objective f, but lifts the bases with spare cover."
        )
    controls.row(work, controls.algorithm, controls.given_c, controls.epsilon, controls.start)
    chart(compute("Drawing", scatter_figure, instance, settings), "g against f for each base, with the run's path")

    st.header("The same swaps, two landscapes", anchor=False)
    say(
        "Where there are few enough, lines join the bases that are one swap apart. A search only walks uphill, "
        "so it ends on the first peak that it meets."
    )
    for column, kind in zip(st.columns(2), "fg", strict=True):
        with column:
            chart(compute("Drawing", terrain_figure, instance, settings, kind), f"The swap graph, with height {kind}")

    st.header("Inside one value of g", anchor=False)
    richest = max(found.path, key=lambda base: found.g[base] - found.f[base])
    most = None if has_closed_form(instance.objective) else SUBSET_SUM_RANK
    members = controls.pick_set("A set", work, found.bases[richest], "split", most)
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
