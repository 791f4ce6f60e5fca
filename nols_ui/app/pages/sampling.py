"""The Sampling page: the lesson's storms and estimates on the open instance. Their chapters lead here."""

import streamlit as st

from nols_core import InstanceError
from nols_core.sampling import normal_samples, sampling_plan
from nols_core.sets import Set, minus
from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_chart, show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.common.settings import Settings
from nols_ui.views.runs import run_of
from nols_ui.views.sampling import sample_size
from nols_ui.views.sampling.estimates import estimates_figure
from nols_ui.views.sampling.random_subsets import random_subsets_figure

VIEWS = {"draws": "Storm by storm", "estimates": "How many samples?"}
CHAPTERS = {"draws": "storms", "estimates": "sampling"}
FAILURE = 0.05


def draws(work: Workspace, base: Set) -> None:
    instance = work.instance
    paragraph(
        "Without covers to count, g can be slow to compute, but it can be estimated. An element's gain in g is its "
        "average gain in f, beside the elements that survive a random storm. Drag, and watch the mean settle."
    )
    figure = st.container()
    members, usual = compute("Choosing an element", sample_size.overlapping, instance, base)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=200):
            x = controls.pick_element("Element added", instance, range(instance.n), usual) or 0
        with st.container(width=380):
            members = minus(controls.pick_set("To the set", work, members, "drawn", sample_size.MAX_MEMBERS), x)
        with st.container(width=220):
            controls.given_c(work)
        with st.container(width=125):
            controls.seed(work)
    with figure:
        show_figure(
            compute("Drawing", random_subsets_figure, instance, members, x, work.c, work.settings.seed), "storms"
        )


def estimates(work: Workspace, base: Set) -> None:
    instance, c = work.instance, work.c
    st.subheader("For one swap", anchor=False)
    if (pair := compute("Choosing a swap", sample_size.close_pair, instance, base, c)) is None:
        note("This instance allows no swap, so there is nothing to tell apart.")
        return
    paragraph(
        "An estimate of g averages f over N random subsets. Raise N, and see whether the estimates can judge this "
        "swap. A close one may need more than the slider offers."
    )
    show_figure(compute("Estimating", estimates_figure, instance, *pair, c, work.settings.seed), "estimates")
    plan = sampling_plan(instance.n, work.rank, c, work.settings.epsilon)
    if plan.margin:
        deviation = compute("Measuring the spread", sample_size.deviation_of, instance, pair[0], c)
        key_figures(
            {
                "The accuracy that Algorithm 2 wants": f"{plan.margin:.3%}",
                "The paper's N": f"{plan.samples:,}",
                "N that gets it about 95% of the time": f"{normal_samples(deviation, plan.margin, FAILURE):,}",
            }
        )
        paragraph(
            "The paper's N must serve every objective, and every estimate of a run. The other is for this set.",
            soft=True,
        )


def search(work: Workspace, base: Set) -> None:
    instance, epsilon = work.instance, work.settings.epsilon
    st.subheader("For a whole search", anchor=False)
    paragraph(
        "With few samples, a lucky estimate gets stored as the value to beat, and the search stops too soon. "
        "Noise can also shake it out of a trap."
    )
    plan = sampling_plan(instance.n, work.rank, work.c, epsilon)
    figure, enough, used = compute("Running Algorithm 2", sample_size.search_chart, instance, base, work.c, epsilon)
    show_chart(figure, "Algorithm 2's ratio against the number of samples")
    sufficed = f"{enough:,}" if enough else f"over {sample_size.SEARCH_SIZES[-1]:,}"
    key_figures(
        {
            "The paper's N": f"{plan.samples:,}",
            f"N from which none of {sample_size.SEEDS} runs is worse than with exact g": sufficed,
        }
    )
    cut_down = ""
    if used < instance.n or work.rank > 6:
        cut_down = f" To be quick, these runs use a shortlist of {used} elements and a rank of at most 5."
    luck = " Where exact g ends in a trap, noise may even help." if enough == 1 else ""
    paragraph(bold("Only the paper's N carries a guarantee."), luck, cut_down)


def how_many(work: Workspace, base: Set) -> None:
    controls.row(work, controls.given_c, controls.epsilon)
    parts = (search, estimates) if st.query_params.get("view") == "search" else (estimates, search)
    for part in parts:
        try:
            part(work, base)
        except InstanceError as error:  # the other part may still have an answer
            note(str(error), tone="error")


def show() -> None:
    with page(
        "Sampling",
        "Sampling on your instance",
        ["potential", "density", "gain", "curvature", "c given"],
        VIEWS,
        example="three-valleys",
        merged={"search": "estimates"},
        chapter=CHAPTERS,
    ) as work:
        if work.instance.n == 0:
            note("This instance has no elements, so there is nothing to draw.")
        else:
            greedy = compute("Running greedy", run_of, work.instance, Settings("greedy"))
            {"draws": draws, "estimates": how_many}[work.view](work, greedy.members)
