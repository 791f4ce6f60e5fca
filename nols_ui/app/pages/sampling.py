"""The Sampling page: estimating g from random subsets, on the open instance. Its chapters lead here."""

import streamlit as st

from nols_core import InstanceError
from nols_core.sampling import normal_samples, sampling_plan
from nols_core.sets import Set, minus
from nols_ui.app.shell import controls, settings_controls
from nols_ui.app.shell.components import show_chart, show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import LinkedSlider
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.parameters import Element, ElementSet, Integer, ParameterTable, View
from nols_ui.common.settings import Settings
from nols_ui.views.runs import summarise_run
from nols_ui.views.sampling import sample_size
from nols_ui.views.sampling.estimates import SAMPLE_COUNTS, estimates_figure
from nols_ui.views.sampling.random_subsets import DRAW_COUNTS, random_subsets_figure
from nols_ui.views.sampling.sample_size_chart import sample_size_chart

VIEWS = {"draws": "Storm by storm", "estimates": "How many samples?"}
PARAMETERS = ParameterTable(
    View(default="draws", options=VIEWS, aliases={"search": "estimates"}),
    Element("element", default=None, label="Element added", width=200),
    ElementSet("set", default=None, max_size=sample_size.MAX_MEMBERS, label="To the set", width=380),
    # The sliders in the two figures.
    Integer("draws", default=None, low=DRAW_COUNTS[0], high=DRAW_COUNTS[-1]),
    Integer("per_estimate", default=None, low=SAMPLE_COUNTS[0], high=SAMPLE_COUNTS[-1]),
)
TERMS = ["potential", "density", "gain", "curvature", "c given"]
CHAPTERS = {"draws": "storms", "estimates": "sampling"}
#: For the N that is enough "about 95% of the time".
FAILURE_CHANCE = 0.05
#: Above this rank, the runs of Algorithm 2 use a smaller instance.
MAX_FULL_RANK = 6


def show() -> None:
    heading = "Sampling on your instance"
    with page(
        "Sampling", PARAMETERS, heading=heading, terms=TERMS, example="three-valleys", chapter=CHAPTERS
    ) as workspace:
        if workspace.instance.n == 0:
            note("This instance has no elements, so there is nothing to draw.")
            return
        greedy_base = compute("Running greedy", summarise_run, workspace.instance, Settings("greedy")).members
        if controls.value("view") == "draws":
            draw_by_draw(workspace, greedy_base)
        else:
            how_many_samples(workspace, greedy_base)


def draw_by_draw(workspace: Workspace, base: Set) -> None:
    instance = workspace.instance
    paragraph(
        "Without covers to count, g can be slow to compute, but it can be estimated. An element's gain in g is its "
        "average gain in f, beside the elements that survive a random storm. Drag, and watch the mean settle."
    )
    figure_area = st.container()
    default_set, default_element = compute("Choosing an element", sample_size.overlapping_choice, instance, base)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        x = controls.widget("element", default=default_element)
        members = minus(controls.widget("set", default=default_set), x)
        with st.container(width=220):
            settings_controls.given_c(workspace)
        with st.container(width=125):
            settings_controls.seed(workspace)
    with figure_area:
        spec = compute("Drawing", random_subsets_figure, instance, members, x, workspace.c, workspace.settings.seed)
        show_figure(spec, "storms", slider=LinkedSlider("draws", DRAW_COUNTS))


def how_many_samples(workspace: Workspace, base: Set) -> None:
    settings_controls.row(workspace, settings_controls.given_c, settings_controls.epsilon)
    parts = [_for_one_swap, _for_a_whole_search]
    if controls.text_in_link("view") == "search":  # a released link to that part
        parts.reverse()
    for show_part in parts:
        try:
            show_part(workspace, base)
        except InstanceError as error:  # the other part may still have an answer
            note(str(error), tone="error")


def _for_one_swap(workspace: Workspace, base: Set) -> None:
    instance = workspace.instance
    c = workspace.c
    st.subheader("For one swap", anchor=False)
    swap = compute("Choosing a swap", sample_size.closest_swap, instance, base, c)
    if swap is None:
        note("This instance allows no swap, so there is nothing to tell apart.")
        return
    before, after = swap
    paragraph(
        "An estimate of g averages f over N random subsets. Raise N, and see whether the estimates can judge this "
        "swap. A close one may need more than the slider offers."
    )
    spec = compute("Estimating", estimates_figure, instance, before, after, c, workspace.settings.seed)
    show_figure(spec, "estimates", slider=LinkedSlider("per_estimate", SAMPLE_COUNTS))
    plan = sampling_plan(instance.n, workspace.rank, c, workspace.settings.epsilon)
    if not plan.margin:
        return
    deviation = compute("Measuring the spread", sample_size.sample_deviation, instance, before, c)
    key_figures(
        {
            "The accuracy that Algorithm 2 wants": f"{plan.margin:.3%}",
            "The paper's N": f"{plan.samples:,}",
            "N that gets it about 95% of the time": f"{normal_samples(deviation, plan.margin, FAILURE_CHANCE):,}",
        }
    )
    paragraph(
        "The paper's N must serve every objective, and every estimate of a run. The other is for this set.", soft=True
    )


def _for_a_whole_search(workspace: Workspace, base: Set) -> None:
    instance = workspace.instance
    epsilon = workspace.settings.epsilon
    st.subheader("For a whole search", anchor=False)
    paragraph(
        "With few samples, a lucky estimate gets stored as the value to beat, and the search stops too soon. "
        "Noise can also shake it out of a trap."
    )
    plan = sampling_plan(instance.n, workspace.rank, workspace.c, epsilon)
    runs = compute("Running Algorithm 2", sample_size.runs_by_sample_size, instance, base, workspace.c, epsilon)
    show_chart(sample_size_chart(runs), "Algorithm 2's ratio against the number of samples")
    enough = f"{runs.enough:,}" if runs.enough else f"over {sample_size.SAMPLE_SIZES[-1]:,}"
    key_figures(
        {
            "The paper's N": f"{plan.samples:,}",
            f"N from which none of {sample_size.SEEDS} runs is worse than with exact g": enough,
        }
    )
    remarks = []
    if runs.enough == 1:
        remarks.append(" Where exact g ends in a trap, noise may even help.")
    if runs.elements_used < instance.n or workspace.rank > MAX_FULL_RANK:
        remarks.append(
            f" To be quick, these runs use a shortlist of {runs.elements_used} elements and a rank of at most 5."
        )
    paragraph(bold("Only the paper's N carries a guarantee."), *remarks)
