"""The Ratios page: four experiments on the share of the optimum that each algorithm gets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from nols_core import Family, InstanceError
from nols_core.analysis.experiments import FAMILIES, WORST_CASE_FAMILIES
from nols_core.analysis.worst_cases import MAX_HARDEST_RANK
from nols_core.generators import GENERATORS
from nols_core.optimum import Optimum
from nols_ui.app.shell import controls, settings_controls
from nols_ui.app.shell.components import SlideText, show_chart, show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import LinkedSlider
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.navigation import open_on_page
from nols_ui.app.shell.results_table import results_table
from nols_ui.app.shell.text import note, paragraph
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.algorithms import MAIN_VARIANTS, VARIANTS
from nols_ui.common.formatting import display_title, num
from nols_ui.common.handles import Handle
from nols_ui.common.links import ABOUT_SEEDS, MAX_SEED
from nols_ui.common.parameters import Boolean, Choice, Integer, Lifetime, MultipleChoice, Number, ParameterTable, View
from nols_ui.course.lesson.tasks import WHY_TIGHT_SCORES_BELOW_HARDEST
from nols_ui.views.ratios import experiment_charts, experiments, series
from nols_ui.views.ratios.figure import PROMPT, ratios_figure, slider_stops
from nols_ui.views.runs import compute_optimum, is_small

VIEWS = {"curvature": "By curvature", "wrong-c": "A wrong c", "epsilon": "The price of ε", "greedy": "Against greedy"}
#: Where an experiment's instances come from.
SOURCES = {"current": "This instance", **FAMILIES}
#: The algorithms that the chart can add to its two, and those that the table can add to its four.
FURTHER_IN_CHART = {key: each.name for key, each in VARIANTS.items() if key not in (series.ALGORITHM_1, series.GREEDY)}
FURTHER_IN_TABLE = [key for key in VARIANTS if key not in MAIN_VARIANTS]

#: Every control of this page. To add one, add a line here, and call `controls.widget` with its name where it belongs.
PARAMETERS = ParameterTable(
    View(default="curvature", options=VIEWS),
    # By curvature: the chart
    Number("curvature", default=None, low=0, high=1, lifetime=Lifetime.INSTANCE),  # the slider in the figure
    MultipleChoice("compare", default=(), options=FURTHER_IN_CHART, label="Further algorithms"),
    Boolean("worst", default=False, label="The worst cases", style="checkbox"),
    Integer("worst_rank", default=4, low=2, high=MAX_HARDEST_RANK, label="Their rank"),  # in every view
    Boolean("random", default=False, label="A family of random instances", style="checkbox"),
    Choice("family", default="coverage", options=GENERATORS, label="Random family"),
    # By curvature: the table
    Boolean("more", default=False, label=f"Show {len(FURTHER_IN_TABLE)} more algorithms"),
    Boolean("slow", default=False, label="Also run the slow ones"),
    # A wrong c
    Choice(
        "wrong_c_shows",
        default="worst",
        options={"worst": "The worst case", "actual": "Actual instances"},
        label="Show",
        hide_label=True,
        style="radio",
    ),
    Choice("wrong_c_source", default="hardest-nols", options=SOURCES, label="Instances from", width=230),
    # The price of ε, and Against greedy
    Choice("source", default="coverage", options=SOURCES, label="Instances from", width=230),
    # A random family, in any view
    Integer("count", default=50, low=1, high=1_000, step=10, label="Instances", width=130),
    Integer("n", default=12, low=2, high=30, label="Elements", width=120),
    Integer("rank", default=4, low=1, high=8, label="Rank", width=120),
    Integer("family_seed", default=0, low=0, high=MAX_SEED, label="Seed", help=ABOUT_SEEDS, width=120),
)
TERMS = ["curvature", "guarantee", "oblivious", "polish", "tolerance", "blend", "plain sum", "c given", "SVW", "colour"]
CHAPTERS = {"curvature": "curvature", "wrong-c": "curvature", "epsilon": "theorem", "greedy": "theorem"}
DOWNLOAD_CSV = "Download CSV"


class ExperimentInput(NamedTuple):
    """The instances of an experiment: a family, or the open instance with its optimum and its starting base."""

    source: Handle | Family
    optimum: Optimum | None = None
    start: tuple[str, ...] = ()


def show() -> None:
    show_view = {
        "curvature": show_by_curvature,
        "wrong-c": show_wrong_c,
        "epsilon": show_price_of_epsilon,
        "greedy": show_against_greedy,
    }
    with page("Ratios", PARAMETERS, terms=TERMS, uses_instance=_uses_instance, chapter=CHAPTERS) as workspace:
        show_view[controls.value("view")](workspace)


def show_by_curvature(workspace: Workspace) -> None:
    paragraph(PROMPT)
    figure_area = st.container()
    with st.container(horizontal=True, vertical_alignment="center"):
        requests = _choose_series(workspace)
        download(DOWNLOAD_CSV, "ratios.csv", series.outcomes_file, workspace.instance, _optimum(workspace), *requests)
    with figure_area:
        try:
            _show_curves(workspace, requests)
        except InstanceError as error:  # the table below may still have an answer
            note(str(error), tone="error")
    _show_results_table(workspace)


def show_wrong_c(workspace: Workspace) -> None:
    paragraph(
        "Algorithm 1 must be told the curvature. What if you tell it a wrong one? Its guarantee needs the c given to "
        "be at least the instance's curvature. Too high a c only weakens it. With too low a c, it may not hold."
    )
    if controls.widget("wrong_c_shows") == "worst":
        ratios = compute("Filling the map", experiments.wrong_c_worst_case)
    else:
        chosen = _choose_instances(workspace, "wrong_c_source")
        epsilon = workspace.settings.epsilon
        ratios = compute("Filling the map", experiments.wrong_c_ratios, chosen.source, chosen.optimum, epsilon)
    show_chart(experiment_charts.wrong_c_chart(ratios), "Algorithm 1's ratio for each curvature and each c given")
    paragraph(
        f"Each cell is {ratios.meaning}. In the hatched part the app claims nothing, though the theorem can still "
        "apply: by a footnote of the paper, it needs the curvature only between independent sets, which may be lower. "
        "Below curvature 1 a low c can even help, since the paper's guarantee is not the best possible.",
        soft=True,
    )
    download(DOWNLOAD_CSV, "wrong-c.csv", experiments.wrong_c_file, ratios)


def show_price_of_epsilon(workspace: Workspace) -> None:
    paragraph(
        "A larger tolerance ε raises the threshold, so the search tends to make fewer swaps and to score fewer sets, "
        "and may stop at a worse base."
    )
    source, optimum, start = _choose_instances(workspace, "source")
    means = compute("Trying each ε", experiments.epsilon_means, source, optimum, start)
    for column, measure in zip(st.columns(3), experiments.MEASURES, strict=True):
        with column:
            show_chart(experiment_charts.epsilon_chart(means, measure), f"Mean {measure} against ε")
    about_bound = "" if means.proven else " Ratios are against an upper bound on the optimum."
    paragraph(
        "Each point is a mean over the instances. Each search scores sets by what it climbs: f, g, or SVW's own "
        f"potential. One value of a potential may cost many values of f.{about_bound}",
        soft=True,
    )
    download(DOWNLOAD_CSV, "epsilon.csv", experiments.epsilon_file, source, optimum, start)


def show_against_greedy(workspace: Workspace) -> None:
    paragraph("The paper's guarantee is about the worst case. Does it also win on ordinary instances?")
    source, optimum, start = _choose_instances(workspace, "source")
    epsilon = workspace.settings.epsilon
    comparison = compute("Racing against greedy", experiments.compare_with_greedy, source, optimum, epsilon, start)
    note(comparison.sentence)
    show_chart(experiment_charts.comparison_chart(comparison), "Wins, ties and losses against greedy")
    if isinstance(source, Handle) or source.count == 1:
        about_runs = "One run per curvature, from 0 up."
    else:
        about_runs = "One run per instance, at its full curvature."
    paragraph(
        "“2 at once” swaps two elements at a time. SVW and Colours are later methods. Polish adds swaps on f. "
        f"{about_runs} A good mean is no guarantee: at curvature 1 and a high rank, oblivious search can be trapped "
        "near one half, even with two swaps at once.",
        soft=True,
    )
    download(DOWNLOAD_CSV, "against-greedy.csv", experiments.comparison_file, source, optimum, epsilon, start)


def _uses_instance() -> bool:
    view = controls.value("view")
    if view == "curvature":
        return True
    if view == "wrong-c":
        return controls.value("wrong_c_shows") == "actual" and controls.value("wrong_c_source") == "current"
    return controls.value("source") == "current"


def _optimum(workspace: Workspace) -> Optimum:
    return compute("Finding the optimum", compute_optimum, workspace.instance)


def _choose_family(kind: str) -> Family:
    if kind in WORST_CASE_FAMILIES:
        return Family(kind, count=1, rank=controls.widget("worst_rank", label="Rank", width=120))
    count = controls.widget("count")
    n = controls.widget("n")
    rank = controls.widget("rank")
    seed = controls.widget("family_seed")
    return Family(kind, count, n, rank, seed)


def _choose_instances(workspace: Workspace, parameter_name: str) -> ExperimentInput:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = controls.widget(parameter_name)
        if kind == "current":
            return ExperimentInput(workspace.instance, _optimum(workspace), workspace.settings.start)
        return ExperimentInput(_choose_family(kind))


def _choose_series(workspace: Workspace) -> list[series.SeriesRequest]:
    """The runs on the open instance, and those that the student adds to the chart."""
    worst_cases = []
    random_runs = []
    with st.popover("Add to the chart"):
        further = controls.widget("compare")
        if controls.widget("worst"):
            worst_cases = series.worst_case_requests(controls.widget("worst_rank"))
        if controls.widget("random"):
            kind = controls.widget("family")
            with st.container(horizontal=True):
                random_runs = [series.family_request(_choose_family(kind), workspace.settings, further)]
    return [series.instance_request(workspace.settings, further), *random_runs, *worst_cases]


def _show_curves(workspace: Workspace, requests: Sequence[series.SeriesRequest]) -> None:
    instance = workspace.instance
    curves: tuple[series.Series, ...] = ()
    for request in requests:
        if request.family:  # without the open instance, so that one cached result serves every student
            curves += compute("Running the experiment", series.compute_series, None, None, request)
        else:
            curves += compute("Running the experiment", series.compute_series, instance, _optimum(workspace), request)
    # A dot of the figure reports the number of its curve and of its point.
    dots = {f"{i} {j}": (curve, point) for i, curve in enumerate(curves) for j, point in enumerate(curve.points)}

    def open_run(clicked: str) -> None:
        if clicked in dots:
            curve, point = dots[clicked]
            run = compute("Opening the run", series.run_for_point, instance, curve.family, curve.settings, point)
            open_on_page("Step through", *run)

    show_figure(
        compute("Drawing", ratios_figure, instance, curves),
        "ratios",
        slider=LinkedSlider("curvature", slider_stops(curves[0])),
        on_click=open_run,
        subject=instance.fingerprint,
        slide=SlideText(display_title(instance), PROMPT),
    )
    if any(curve.spread for curve in curves):
        paragraph(
            "For the random family, lines are means, bands hold the middle 80%, and marks are the worst.", soft=True
        )
    if any(curve.family and curve.family.kind == "tight" for curve in curves):
        paragraph(WHY_TIGHT_SCORES_BELOW_HARDEST, soft=True)
    if any(not point.proven for _, point in dots.values()):
        paragraph(
            "A share marked ≥ is of an upper bound on the optimum, which an easier problem proves. A dip may only be a "
            "looser bound.",
            soft=True,
        )


def _show_results_table(workspace: Workspace) -> None:
    st.subheader("The algorithms on this instance", anchor=False)
    paragraph(f"At its own curvature, {num(workspace.curvature, 3)}, wherever the slider above stands.", soft=True)
    table_area = st.container()
    keys = list(MAIN_VARIANTS)
    if controls.widget("more"):
        runs_slow_ones = compute("Finding the rank", is_small, workspace.instance) or controls.widget("slow")
        for key in FURTHER_IN_TABLE:
            is_slow = VARIANTS[key].style.slow or VARIANTS[key].swap_size > 1
            if runs_slow_ones or not is_slow:
                keys.append(key)
    settings_controls.row(workspace, settings_controls.given_c, settings_controls.epsilon, settings_controls.start)
    with table_area:
        results_table(workspace, _optimum(workspace), keys, in_full=True)
