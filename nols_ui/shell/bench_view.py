"""The four experiments of the Ratios page."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from nols_core import ALGORITHMS, Family, Instance, InstanceError, Outcome
from nols_core.analysis.experiments import DESIGNED, FAMILIES, Source
from nols_core.analysis.worst_cases import HARDEST_RANK
from nols_core.generators import GENERATORS

from ..computed import all_results, is_small, landscape_of, optimum_of
from ..downloads import for_spreadsheets, outcomes_csv, to_csv
from ..figures import experiments, ratios
from ..settings import Settings
from ..words import ALGORITHM_NAMES, num, percent, promise, title_of
from . import controls
from .components import chart, live_slider
from .frame import open_in
from .jobs import compute
from .state import Work
from .text import bold, note, say, table

_LAYERS = {"current": "This instance", "worst": "Worst cases", "random": "Random family"}


def _csv_button(text: Callable[[], str], name: str) -> None:
    st.download_button("Download CSV", lambda: for_spreadsheets(text()), name, "text/csv", on_click="ignore")


def _name(source: Source) -> str:
    return title_of(source) if isinstance(source, Instance) else source.kind


def _outcomes_button(source: Source, outcomes: list[Outcome], name: str) -> None:
    _csv_button(lambda: outcomes_csv((_name(source), outcome) for outcome in outcomes), name)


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
    seed = st.number_input("Seed", 0, 2**31, 0, key="family seed", width=120, persist_state="session")
    return Family(kind, count, n, rank, seed)


def _source(work: Work, default: str) -> tuple[Source, tuple[str, ...]]:
    names = {"current": "This instance", **FAMILIES}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = st.selectbox("Instances from", list(names), list(names).index(default), names.__getitem__, width=230)
        return (work.instance, work.settings.start) if kind == "current" else (_family(kind), ())


def every_algorithm(work: Work) -> None:
    instance = work.instance
    st.subheader("Every algorithm on this instance", anchor=False)
    controls.row(work, controls.given_c, controls.epsilon, controls.start)
    slow = is_small(instance) or st.toggle("Also run the three slow algorithms")
    best = compute("Finding the optimum", optimum_of, instance)
    rows = []
    for entry in compute("Running every algorithm", all_results, instance, work.settings, slow):
        run = entry.result
        cells = ["–"] * 4 + [entry.excuse]
        if run:
            cells = [
                num(run.f),
                percent(best.ratio(run.f)),
                str(run.swaps),
                f"{run.calls.f + run.calls.potential:,}",
                promise(run.guarantee),
            ]
        rows.append([ALGORITHM_NAMES[entry.algorithm], *cells])
    if instance.rank <= 12 and (
        land := compute("Visiting every base", landscape_of, instance, work.c, work.settings.epsilon)
    ):
        for name, values in (("f", land.f), ("g", land.g)):
            worst = land.worst_local_optimum(values)
            at = f"Over all starts; it is {instance.label(land.bases[worst], 5)}."
            rows.append(
                [f"Worst local optimum of {name}", num(land.f[worst]), percent(best.ratio(land.f[worst])), "", "", at]
            )
    heading = f"Of the optimum, {num(best.value)}" if best.proven else f"Of the bound {num(best.bound)}"
    table("Every algorithm", ["Algorithm", "f", heading, "Swaps", "Oracle calls", "Theory"], rows)


def by_curvature(work: Work) -> None:
    lead = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        layers = st.pills(
            "Show",
            list(_LAYERS),
            selection_mode="multi",
            default=["current", "worst"],
            format_func=_LAYERS.__getitem__,
            key="layers",
            label_visibility="collapsed",
            persist_state="session",
        )
        with st.popover("Algorithms and families"):
            options = [a for a in ALGORITHMS if a != "optimum"]
            chosen = st.multiselect(
                "Algorithms", options, options[:3], ALGORITHM_NAMES.__getitem__, key="compared", persist_state="session"
            )
            kind = st.selectbox(
                "Random family",
                list(GENERATORS),
                format_func=GENERATORS.__getitem__,
                key="kind",
                persist_state="session",
            )
            with st.container(horizontal=True):
                family = _family(kind)
            worst_rank = st.number_input(
                "Rank of the worst cases", 2, HARDEST_RANK, 4, key="worst rank", persist_state="session"
            )
    shared = Settings(epsilon=work.settings.epsilon, start=work.settings.start, seed=work.settings.seed)
    bench = ratios.Bench(
        work.instance, shared, tuple(layer for layer in _LAYERS if layer in layers), tuple(chosen), family, worst_rank
    )
    with lead:
        say(
            "The worst cases sit on or just above their guarantees, while ordinary instances do far better. ",
            bold("Click a point to open its run."),
        )
    try:
        _curves(work, replace(bench, layers=bench.layers or ("current",)))
    except InstanceError as error:
        note(str(error), tone="error")
    every_algorithm(work)


def _curves(work: Work, bench: ratios.Bench) -> None:
    curves, cut = compute("Running the experiment", ratios.ratio_figures, bench)
    every = ratios.series_of(bench)
    if not every:
        note("Choose at least one algorithm.")
        return

    def open_run(number: int, index: int | None) -> None:
        open_in("Step through", *every[number].run_at(-1 if index is None else index))

    c = live_slider(
        "Curvature of the instance", ratios.SLIDER, ratios.CURVATURES, ratios.first_stop(work.instance), reports=True
    )
    left, right = st.columns([5, 4])
    with left:
        chart(
            curves,
            "Ratio against curvature, with the three guarantees",
            "curves",
            lambda data: open_run(int(data[0]), int(data[1])),
        )
    with right:
        chart(cut, "Each ratio at the slider's curvature")
    remarks = ["A blend lowers this instance's curvature, and each algorithm is given the true one."] * (
        "current" in bench.layers
    )
    remarks += ["For the random family, lines are means, bands hold the middle 80%, and marks are the worst."] * (
        "random" in bench.layers
    )
    remarks += ["A ratio marked ≥ is against an upper bound on the optimum."] * any(
        not p.proven for s in every for p in s.points
    )
    say(" ".join(remarks), soft=True)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        number = st.selectbox("Run at the slider", range(len(every)), format_func=lambda i: every[i].name, width=280)
        st.button("Open in the player", on_click=open_run, args=(number, every[number].index_near(c)))
        _csv_button(lambda: outcomes_csv((_name(s.source), o) for s in every for o in s.outcomes), "ratios.csv")


def wrong_c(work: Work) -> None:
    say(
        "The guarantee needs the c given to the algorithm to be at least the instance's curvature. Too high a "
        "c only weakens it; too low a c voids it."
    )
    shown = st.radio("Show", ["The worst case", "Actual instances"], horizontal=True, label_visibility="collapsed")
    source = None if shown == "The worst case" else _source(work, "hardest-nols")[0]
    epsilon = work.settings.epsilon if source else 0.0
    plot, meaning, cells = compute("Filling the map", experiments.mismatch_figure, source, epsilon)
    chart(plot, "Algorithm 1's ratio for each curvature and each c given")
    say(
        f"Each cell is {meaning}. A void guarantee only means that the paper proves nothing there. Below "
        "curvature 1 a low c can even help, since ρ(c) is not the best possible.",
        soft=True,
    )
    _csv_button(lambda: to_csv(["curvature", "c_given", "ratio"], cells), "wrong-c.csv")


def by_epsilon(work: Work) -> None:
    say(
        "A larger ε raises the threshold, so the search makes fewer swaps and fewer oracle calls, and may stop "
        "at a worse base."
    )
    source, start = _source(work, "coverage")
    figures = compute("Trying each ε", experiments.epsilon_figures, source, start)
    for column, (title, plot) in zip(st.columns(3), figures.items(), strict=True):
        with column:
            chart(plot, f"Mean {title} against ε")
    outcomes = experiments.epsilon_outcomes(source, start)
    bounded = "" if all(o.proven for o in outcomes) else " Ratios are against an upper bound on the optimum."
    say(f"Each point is a mean over the instances. SVW is the same search on another potential.{bounded}", soft=True)
    _outcomes_button(source, outcomes, "epsilon.csv")


def against_greedy(work: Work) -> None:
    say("The paper's guarantee is about the worst case. Does it also win on ordinary instances?")
    source, start = _source(work, "coverage")
    outcomes = compute("Racing against greedy", experiments.duel_outcomes, source, work.settings.epsilon, start)
    note(
        experiments.duel_sentence(outcomes),
        "" if all(o.proven for o in outcomes) else " These shares are of an upper bound.",
    )
    chart(experiments.duel_figure(outcomes), "Wins, ties and losses against greedy")
    single = isinstance(source, Instance) or source.count == 1
    say("One run per curvature, from 0 up." if single else "One run per instance, at its full curvature.", soft=True)
    _outcomes_button(source, outcomes, "against-greedy.csv")
