"""The bench's other experiments: a wrong c, the price of ε, and the record against greedy."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from statistics import fmean

from nols_core import Family, Instance, Outcome, locality_ratio, sweep
from nols_core.analysis.experiments import (
    Source,
    against_greedy,
    grid,
    mismatch_map,
    runs_of,
    sweep_runs,
    top_curvature,
)
from nols_core.analysis.worst_cases import tilted_ell
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_ui.common.algorithms import ALGORITHM_NAMES, ALGORITHM_STYLES, POLISHED, VARIANTS, variant_options
from nols_ui.common.colours import BAD, OPTIMUM
from nols_ui.common.formatting import plural
from nols_ui.common.spreadsheets import csv_file, csv_lines, outcome_lines
from nols_ui.render.plotly_charts import Figure, Spec, axis, bars, curve, dots, figure
from nols_ui.views.runs import HIGHS_SECONDS, is_small

from .series import known_optimum, source_name

EPSILONS = (0.0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0)
SEARCHES = ("oblivious", "nols", "svw")
TIED = "#c9cedb"  # opaque, so that its dark numbers can be read in either theme
QUICK_COMPARED = ("oblivious", "nols", POLISHED, "svw")
COMPARED = ("oblivious", "oblivious+2", "nols", POLISHED, "svw", "buchbinder-feldman")
WORST_RANK, COMPARISON_SECONDS = 5, 5.0


def wrong_c_chart(
    source: Source | None, best: Optimum | None, epsilon: float
) -> tuple[Figure, str, list[tuple[float, float, float]]]:
    """The map, what a cell means, and the cells as (curvature, c given, ratio). With no source: the worst case."""
    known = known_optimum(source, best) if source else None
    given = grid(6 if known else 11)
    step = given[1]
    levels = [c for c in given if not source or c <= top_curvature(source) + 1e-9]
    if source:
        ratios, every_start, proven = mismatch_map(source, levels, given, epsilon, known, HIGHS_SECONDS)
        meaning = "the worst local optimum of g over all starts" if every_start else "the run from the greedy start"
        meaning += ", as a share of " + ("the optimum" if proven else "an upper bound on the optimum")
    else:
        ratios = [[locality_ratio(tilted_ell(c, WORST_RANK), level) for level in levels] for c in tracked(given)]
        meaning = f"the locality ratio of g over all coverage instances on {WORST_RANK} groups, at ε = 0"
    heat = {
        "type": "heatmap",
        "x0": 0,
        "dx": step,
        "y": given,
        "z": ratios,
        "texttemplate": "%{z:.2f}",
        "textfont": {"color": "#1d2230", "size": 12},
        "colorscale": [[0, "#e9963a"], [0.6, "#fbeedd"], [1, "#a9dfcd"]],
        "hovertemplate": "curvature %{x}<br>c given %{y}<br>ratio %{z:.4f}<extra></extra>",
    }
    stairs = [(c + step / 2, c + shift * step / 2) for c in levels[:-1] for shift in (-1, 1)]
    if stairs:
        edge = levels[-1] + step / 2
        stairs += [(edge, stairs[-1][1]), (edge, -step / 2), stairs[0]]
    hatch: Spec = {
        "fill": "toself",
        "fillpattern": {
            "shape": "/",
            "fgcolor": "rgba(179,38,30,0.3)",
            "bgcolor": "rgba(0,0,0,0)",
            "size": 12,
            "solidity": 0.08,
        },
    }
    void = curve(
        "the c given is below the curvature",
        [x for x, _ in stairs],
        [y for _, y in stairs],
        BAD,
        hoverinfo="skip",
        **hatch,
    )
    span = {"range": [-step / 2, 1 + step / 2], "showgrid": False, "tickvals": given}
    traces = [heat | {"zmin": 0.5, "zmax": 1, "showscale": False, "xgap": 1, "ygap": 1}, void]
    cells = [(x, y, ratios[row][column]) for row, y in enumerate(given) for column, x in enumerate(levels)]
    plot = figure(
        traces,
        axis("curvature of the instance", **span),
        axis("c given to the algorithm", **span),
        420,
        showlegend=True,
    )
    return plot, meaning, cells


def wrong_c_file(cells: tuple[tuple[float, float, float], ...]) -> bytes:
    return csv_file(csv_lines(["curvature", "c_given", "ratio"], cells))


def outcomes_file(experiment: Callable[..., list[Outcome]], source: Source, *args: object) -> bytes:
    return csv_file(outcome_lines((source_name(source), outcome) for outcome in experiment(source, *args)))


@lru_cache(maxsize=2)  # for the download that may follow
def epsilon_outcomes(source: Source, best: Optimum | None, start: tuple[str, ...]) -> list[Outcome]:
    c = source.objective.curvature if isinstance(source, Instance) else 1.0
    return sweep(source, [c], SEARCHES, EPSILONS, start=start, known=known_optimum(source, best))


def epsilon_charts(source: Source, best: Optimum | None, start: tuple[str, ...]) -> tuple[dict[str, Figure], bool]:
    """The figures by title, and whether all ratios are against a proven optimum."""
    outcomes, labels, figures = epsilon_outcomes(source, best, start), [f"{e:g}" for e in EPSILONS], {}
    for title, field in (("share of the optimum", "ratio"), ("swaps", "swaps"), ("sets scored", "scored")):
        traces = []
        for algorithm, size in zip(SEARCHES, (13, 9, 7), strict=True):
            means = [
                fmean(getattr(o, field) for o in outcomes if (o.algorithm, o.epsilon) == (algorithm, e))
                for e in EPSILONS
            ]
            traces.append(
                dots(
                    ALGORITHM_NAMES[algorithm],
                    labels,
                    means,
                    ALGORITHM_STYLES[algorithm].colour,
                    ALGORITHM_STYLES[algorithm].marker,
                    size,
                    mode="lines+markers",
                )
            )
        y = axis(title, rangemode="tozero" if field == "swaps" else "normal")
        figures[title] = figure(traces, axis("ε", type="category", tickangle=-45), y, 340)
    return figures, all(o.proven for o in outcomes)


@lru_cache(maxsize=2)
def comparison_outcomes(source: Source, best: Optimum | None, epsilon: float, start: tuple[str, ...]) -> list[Outcome]:
    levels = grid(21, top_curvature(source)) if isinstance(source, Instance) or source.count == 1 else [1.0]
    keys = ("greedy", *(COMPARED if isinstance(source, Family) or is_small(source) else QUICK_COMPARED))
    racing, known = variant_options(keys), known_optimum(source, best)
    return [
        outcome
        for outcome, _ in sweep_runs(
            source, levels, racing, epsilons=[epsilon], seed=0, start=start, time_limit=COMPARISON_SECONDS, known=known
        )
    ]


def comparison_chart(outcomes: list[Outcome]) -> Figure:
    raced = {key: runs for key in COMPARED if (runs := runs_of(outcomes, key))}
    names = [f"{VARIANTS[key].name}<br>mean {fmean(o.ratio for o in runs):.3f}" for key, runs in raced.items()]
    records = zip(*(against_greedy(outcomes, key) for key in raced), strict=True)
    traces = [
        bars(
            f"{word} greedy",
            tally,
            names,
            colour,
            orientation="h",
            text=[str(k or "") for k in tally],
            textposition="inside",
            insidetextanchor="middle",
            textangle=0,
            hoverinfo="skip",
        )
        for (word, colour), tally in zip(
            (("beats", OPTIMUM), ("ties with", TIED), ("loses to", BAD)), records, strict=True
        )
    ]
    greedy = fmean(o.ratio for o in runs_of(outcomes, "greedy"))
    return figure(
        traces,
        axis(f"runs (greedy's mean: {greedy:.3f})"),
        axis("", autorange="reversed"),
        350,
        barmode="stack",
        uniformtext={"minsize": 12, "mode": "hide"},
    )


def comparison_sentence(outcomes: list[Outcome]) -> str:
    wins, ties, losses = against_greedy(outcomes, "nols")
    ours, theirs, polished = ([o.ratio for o in runs_of(outcomes, key)] for key in ("nols", "greedy", POLISHED))
    gap = fmean(ours) - fmean(theirs)
    verdict = "they are level" if abs(gap) < 0.002 else "Algorithm 1 is ahead" if gap > 0 else "plain greedy is ahead"
    return (
        f"In {plural(len(ours), 'run')}, Algorithm 1 beat greedy in {wins}, tied in {ties} and lost in {losses}. "
        f"On average {verdict}: {fmean(ours):.3f} of the optimum for Algorithm 1, and {fmean(theirs):.3f} for greedy. "
        f"Their worst runs got {min(ours):.3f} and {min(theirs):.3f}. Polished with swaps on f, "
        f"Algorithm 1 keeps its guarantee, averages {fmean(polished):.3f}, and loses in "
        f"{against_greedy(outcomes, POLISHED)[2]}."
    ) + ("" if all(o.proven for o in outcomes) else " These shares are of an upper bound.")


def compare_with_greedy(
    source: Source, best: Optimum | None, epsilon: float, start: tuple[str, ...]
) -> tuple[str, Figure]:
    outcomes = comparison_outcomes(source, best, epsilon, start)
    return comparison_sentence(outcomes), comparison_chart(outcomes)
