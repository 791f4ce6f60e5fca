"""The Ratios page and its four experiments."""

from __future__ import annotations

from collections.abc import Sequence

import streamlit as st

from nols_core import Family, InstanceError
from nols_core.analysis.experiments import DESIGNED, FAMILIES
from nols_core.analysis.worst_cases import HARDEST_RANK
from nols_core.generators import GENERATORS
from nols_core.optimum import Optimum
from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_chart, show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.navigation import open_in
from nols_ui.app.shell.results_table import results_table
from nols_ui.app.shell.state import Workspace
from nols_ui.app.shell.text import note, paragraph
from nols_ui.common.algorithms import MAIN_VARIANTS, VARIANTS
from nols_ui.common.formatting import num, title_of
from nols_ui.common.handles import Handle
from nols_ui.course.lesson.tasks import TIGHT_IS_LOWER
from nols_ui.views.ratios import experiments
from nols_ui.views.ratios import series as ratios
from nols_ui.views.ratios.figure import PROMPT, ratios_figure
from nols_ui.views.runs import is_small, optimum_of

_ACTUAL = "Actual instances"
CSV = "Download CSV"


def _optimum(work: Workspace) -> Optimum:
    return compute("Finding the optimum", optimum_of, work.instance)


def _family(kind: str) -> Family:
    """The controls of a family, inside a horizontal container."""
    if kind in DESIGNED:
        return Family(
            kind,
            1,
            rank=st.number_input("Rank", 2, HARDEST_RANK, 4, key="designed rank", width=120, persist_state="session"),
        )
    count = st.number_input("Instances", 1, 1_000, 50, 10, key="count", width=130, persist_state="session")
    n = st.number_input("Elements", 2, 30, 12, key="n", width=120, persist_state="session")
    rank = st.number_input("Rank", 1, 8, 4, key="rank", width=120, persist_state="session")
    seed = st.number_input(
        "Seed", 0, 2**31, 0, help=controls.ABOUT_SEEDS, key="family seed", width=120, persist_state="session"
    )
    return Family(kind, count, n, rank, seed)


def _source(work: Workspace, default: str) -> tuple[Handle | Family, Optimum | None, tuple[str, ...]]:
    """Where an experiment's instances come from and, for the open one, its optimum and its start."""
    names = {"current": "This instance", **FAMILIES}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first, key = list(names).index(default), f"source {work.view}"
        kind = st.selectbox("Instances from", list(names), first, names.__getitem__, key, width=230)
        return (work.instance, _optimum(work), work.settings.start) if kind == "current" else (_family(kind), None, ())


def uses_instance(view: str) -> bool:
    hidden = view == "wrong-c" and st.session_state.get("wrong-c shows") != _ACTUAL
    return view == "curvature" or (st.session_state.get(f"source {view}") == "current" and not hidden)


def every_algorithm(work: Workspace) -> None:
    st.subheader("The algorithms on this instance", anchor=False)
    paragraph(f"At its own curvature, {num(work.curvature, 3)}, wherever the slider above stands.", soft=True)
    table, others = st.container(), [key for key in VARIANTS if key not in MAIN_VARIANTS]
    keys = list(MAIN_VARIANTS)
    if st.toggle(f"Show {len(others)} more algorithms", key="more algorithms", persist_state="session"):
        slow = compute("Finding the rank", is_small, work.instance) or st.toggle("Also run the slow ones")
        keys += [key for key in others if slow or not (VARIANTS[key].look.slow or VARIANTS[key].swap_size > 1)]
    controls.row(work, controls.given_c, controls.epsilon, controls.start)
    with table:
        results_table(work, _optimum(work), keys, in_full=True)


def _plans(work: Workspace) -> list[ratios.SeriesRequest]:
    """One control for all further series."""
    with st.popover("Add to the chart"):
        others = {key: each.name for key, each in VARIANTS.items() if key not in (ratios.ALGORITHM_1, ratios.GREEDY)}
        further = st.multiselect(
            "Further algorithms", others, format_func=others.__getitem__, key="compared", persist_state="session"
        )
        if worst := st.checkbox("The worst cases", key="worst", persist_state="session"):
            worst_rank = st.number_input("Their rank", 2, HARDEST_RANK, 4, key="worst rank", persist_state="session")
        if random := st.checkbox("A family of random instances", key="random", persist_state="session"):
            kind = st.selectbox(
                "Random family",
                list(GENERATORS),
                format_func=GENERATORS.__getitem__,
                key="kind",
                persist_state="session",
            )
            with st.container(horizontal=True):
                family = _family(kind)
    plans = [ratios.instance_request(work.settings, further)]
    if random:
        plans.append(ratios.family_request(family, work.settings, further))
    if worst:
        plans += ratios.worst_case_requests(worst_rank)
    return plans


def by_curvature(work: Workspace) -> None:
    paragraph(PROMPT)
    figure = st.container()
    with st.container(horizontal=True, vertical_alignment="center"):
        plans = _plans(work)
        download(CSV, "ratios.csv", ratios.outcomes_file, work.instance, _optimum(work), *plans)
    with figure:
        try:
            _curves(work, plans)
        except InstanceError as error:
            note(str(error), tone="error")
    every_algorithm(work)


def _curves(work: Workspace, plans: Sequence[ratios.SeriesRequest]) -> None:
    instance, best, every = work.instance, _optimum(work), tuple[ratios.Series, ...]()
    for plan in plans:
        own = (None, None) if plan.family else (instance, best)
        every += compute("Running the experiment", ratios.series_of, *own, plan)
    runs = {f"{i} {j}": (series, point) for i, series in enumerate(every) for j, point in enumerate(series.points)}

    def open_run(choice: str) -> None:
        if choice in runs:
            series, point = runs[choice]
            run = instance, series.family, series.settings, point
            open_in("Step through", *compute("Opening the run", ratios.run_for_point, *run))

    spec = compute("Drawing", ratios_figure, instance, every)
    slide = title_of(instance), PROMPT
    show_figure(spec, "ratios", instance.fingerprint, lambda choice: work.request(open_run, choice), slide=slide)
    if any(series.spread for series in every):
        paragraph(
            "For the random family, lines are means, bands hold the middle 80%, and marks are the worst.", soft=True
        )
    if any(series.family and series.family.kind == "tight" for series in every):
        paragraph(TIGHT_IS_LOWER, soft=True)
    if any(not point.proven for _, point in runs.values()):
        paragraph(
            "A share marked ≥ is of an upper bound on the optimum, which an easier problem proves. A dip may only be a "
            "looser bound.",
            soft=True,
        )


def wrong_c(work: Workspace) -> None:
    paragraph(
        "Algorithm 1 must be told the curvature. What if you tell it a wrong one? Its guarantee needs the c given to "
        "be at least the instance's curvature. Too high a c only weakens it. With too low a c, it may not hold."
    )
    choices = ["The worst case", _ACTUAL]
    shown = st.radio("Show", choices, key="wrong-c shows", horizontal=True, label_visibility="collapsed")
    source, best = _source(work, "hardest-nols")[:2] if shown == _ACTUAL else (None, None)
    epsilon = work.settings.epsilon if source else 0.0
    plot, meaning, cells = compute("Filling the map", experiments.wrong_c_chart, source, best, epsilon)
    show_chart(plot, "Algorithm 1's ratio for each curvature and each c given")
    paragraph(
        f"Each cell is {meaning}. In the hatched part the app claims nothing, though the theorem can still apply: "
        "by a footnote of the paper, it needs the curvature only between independent sets, which may be lower. Below "
        "curvature 1 a low c can even help, since the paper's guarantee is not the best possible.",
        soft=True,
    )
    download(CSV, "wrong-c.csv", experiments.wrong_c_file, tuple(cells))


def by_epsilon(work: Workspace) -> None:
    paragraph(
        "A larger tolerance ε raises the threshold, so the search tends to make fewer swaps and to score fewer sets, "
        "and may stop at a worse base."
    )
    source, best, start = _source(work, "coverage")
    figures, proven = compute("Trying each ε", experiments.epsilon_charts, source, best, start)
    for column, (title, plot) in zip(st.columns(3), figures.items(), strict=True):
        with column:
            show_chart(plot, f"Mean {title} against ε")
    bounded = "" if proven else " Ratios are against an upper bound on the optimum."
    paragraph(
        "Each point is a mean over the instances. Each search scores sets by what it climbs: f, g, or SVW's own "
        f"potential. One value of a potential may cost many values of f.{bounded}",
        soft=True,
    )
    download(CSV, "epsilon.csv", experiments.outcomes_file, experiments.epsilon_outcomes, source, best, start)


def against_greedy(work: Workspace) -> None:
    paragraph("The paper's guarantee is about the worst case. Does it also win on ordinary instances?")
    source, best, start = _source(work, "coverage")
    race = source, best, work.settings.epsilon, start
    sentence, plot = compute("Racing against greedy", experiments.compare_with_greedy, *race)
    note(sentence)
    show_chart(plot, "Wins, ties and losses against greedy")
    single = isinstance(source, Handle) or source.count == 1
    runs = "One run per curvature, from 0 up." if single else "One run per instance, at its full curvature."
    caution = (
        "A good mean is no guarantee: at curvature 1 and a high rank, oblivious search can be trapped near one half, "
        "even with two swaps at once."
    )
    rivals = "“2 at once” swaps two elements at a time. SVW and Colours are later methods. Polish adds swaps on f."
    paragraph(f"{rivals} {runs} {caution}", soft=True)
    download(CSV, "against-greedy.csv", experiments.outcomes_file, experiments.comparison_outcomes, *race)


EXPERIMENTS = {
    "curvature": ("By curvature", by_curvature),
    "wrong-c": ("A wrong c", wrong_c),
    "epsilon": ("The price of ε", by_epsilon),
    "greedy": ("Against greedy", against_greedy),
}
TERMS = ["curvature", "guarantee", "oblivious", "polish", "tolerance", "blend", "plain sum", "c given", "SVW", "colour"]
CHAPTERS = {"curvature": "curvature", "wrong-c": "curvature", "epsilon": "theorem", "greedy": "theorem"}
VIEWS = {key: title for key, (title, _) in EXPERIMENTS.items()}


def show() -> None:
    with page("Ratios", terms=TERMS, views=VIEWS, uses_instance=uses_instance, chapter=CHAPTERS) as work:
        EXPERIMENTS[work.view][1](work)
