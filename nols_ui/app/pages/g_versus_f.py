"""The g versus f page: the run's walk over the bases, and one value of g taken apart."""

import streamlit as st

from nols_core.limits import SUBSET_SUM_RANK
from nols_core.sets import Set
from nols_ui.app.shell import controls, settings_controls
from nols_ui.app.shell.components import show_figure, show_player
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.pictures import show_drawing
from nols_ui.app.shell.text import paragraph, show_formula
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.formulas import with_formulas
from nols_ui.common.parameters import Boolean, ElementSet, ParameterTable
from nols_ui.views.potential.by_size import g_by_size_bars, has_closed_form
from nols_ui.views.potential.subset_sum import MAX_MEMBERS, subsets_figure
from nols_ui.views.runs import compute_optimum
from nols_ui.views.search.walk import compute_walk

PARAMETERS = ParameterTable(
    Boolean("scatter", default=False),  # the checkbox "Plot g against f" in the figure
    ElementSet("set", default=None, label="The set S"),
)
TERMS = ["objective", "potential", "threshold", "c given"]


def show() -> None:
    with page("g versus f", PARAMETERS, terms=TERMS, chapter="storms") as workspace:
        instance = workspace.instance
        # The walk stands first, but the settings are drawn before it: they may be what its error asks to change.
        walk_area = st.container(key="walk")
        settings_controls.row(
            workspace,
            settings_controls.algorithm,
            settings_controls.given_c,
            settings_controls.epsilon,
            settings_controls.start,
            settings_controls.algorithm_options,
            runs=[workspace.settings],
        )
        best = compute("Finding the optimum", compute_optimum, instance)
        walk = compute("Visiting the bases", compute_walk, instance, best, workspace.settings)
        with walk_area:
            paragraph(walk.sentence)
            show_player(walk.animation, "walker", checkbox="scatter")
        _one_value_of_g(workspace, walk.largest_bonus_base)


def _one_value_of_g(workspace: Workspace, default_set: Set) -> None:
    instance = workspace.instance
    st.header("Inside one value of g", anchor=False)
    paragraph(
        *with_formulas(
            "Counting covers works only for coverage. For any objective, $g$ adds up $f$ over the subsets $T$ of a "
            "set $S$, each times a coefficient $m$ that depends only on the two sizes. For coverage, the two ways "
            "agree. The table has a row for each subset, and the formula says the same: $|S|$ is the size of $S$."
        )
    )
    show_formula(r"g(S)=\sum_{\emptyset\ne T\subseteq S} m_{|S|-1,\,|T|-1}\cdot f(T)")
    max_size = None if compute("Splitting g", has_closed_form, instance) else SUBSET_SUM_RANK
    members = controls.widget("set", default=default_set, max_size=max_size)
    if not members:
        paragraph("The empty set has f = g = 0. Choose some elements to see their g taken apart.")
    elif len(members) <= MAX_MEMBERS:
        show_figure(compute("Splitting g", subsets_figure, instance, members, workspace.c), "terms")
    else:
        show_drawing(compute("Splitting g", g_by_size_bars, instance, members, workspace.c), "sizes")
