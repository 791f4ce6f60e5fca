"""The g versus f page: the run's walk over the bases, and one value of g taken apart."""

import streamlit as st

from nols_core.limits import SUBSET_SUM_RANK
from nols_core.sets import Set
from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_figure, show_player
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.pictures import show_drawing
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import paragraph, show_formula
from nols_ui.common.formulas import with_formulas
from nols_ui.views.potential.by_size import by_size, has_closed_form
from nols_ui.views.potential.subset_sum import MAX_MEMBERS, subsets_figure
from nols_ui.views.runs import optimum_of
from nols_ui.views.search.walk import walk_of


def take_apart(work: Workspace, members: Set) -> None:
    if len(members) <= MAX_MEMBERS:
        show_figure(compute("Splitting g", subsets_figure, work.instance, members, work.c), "terms")
    else:
        show_drawing(compute("Splitting g", by_size, work.instance, members, work.c), "sizes")


def show() -> None:
    with page("g versus f", terms=["objective", "potential", "threshold", "c given"], chapter="storms") as work:
        instance, settings = work.instance, work.settings
        top = st.container(key="walk")  # the settings are drawn first: they may be what its error asks to change
        offered = controls.algorithm, controls.given_c, controls.epsilon, controls.start, controls.own_options
        controls.row(work, *offered, runs=[settings])
        best = compute("Finding the optimum", optimum_of, instance)
        walk = compute("Visiting the bases", walk_of, instance, best, settings)
        with top:
            paragraph(walk.sentence)
            show_player(walk.animation, "walker", linked=True)

        st.header("Inside one value of g", anchor=False)
        paragraph(
            *with_formulas(
                "Counting covers works only for coverage. For any objective, $g$ adds up $f$ over the subsets $T$ of a "
                "set $S$, each times a coefficient $m$ that depends only on the two sizes. For coverage, the two ways "
                "agree. The table has a row for each subset, and the formula says the same: $|S|$ is the size of $S$."
            )
        )
        show_formula(r"g(S)=\sum_{\emptyset\ne T\subseteq S} m_{|S|-1,\,|T|-1}\cdot f(T)")
        most = None if compute("Splitting g", has_closed_form, instance) else SUBSET_SUM_RANK
        if members := controls.pick_set("The set S", work, walk.richest, "split", most):
            take_apart(work, members)
        else:
            paragraph("The empty set has f = g = 0. Choose some elements to see their g taken apart.")
