"""The numbers of three experiments on Ratios: a wrong c, the price of ε, and the record against greedy.

Workers run these, and experiment_charts.py draws their results. `optimum` is given for a source that is one instance.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

from nols_core import Family, Instance, Outcome, locality_ratio, sweep
from nols_core.analysis.experiments import (
    InstanceSource,
    against_greedy,
    curvature_grid,
    max_curvature,
    ratios_by_c_given,
    runs_of,
    sweep_runs,
)
from nols_core.analysis.worst_cases import tilted_ell
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_core.search import FLOAT_SLACK
from nols_ui.common.algorithms import POLISHED, variant_options
from nols_ui.common.formatting import plural
from nols_ui.common.spreadsheets import csv_file, csv_lines, outcome_lines
from nols_ui.views.runs import OPTIMUM_SECONDS, is_small

from .series import known_optimum, source_name


def _outcomes_file(source: InstanceSource, outcomes: Iterable[Outcome]) -> bytes:
    return csv_file(outcome_lines((source_name(source), outcome) for outcome in outcomes))


# A wrong c

WORST_CASE_RANK = 5
GRID_POINTS = 11
#: For an instance with too many bases to list.
COARSE_GRID_POINTS = 6


@dataclass(frozen=True)
class WrongCRatios:
    """Algorithm 1's ratio for each c given (a row) at each curvature (a column)."""

    curvatures: tuple[float, ...]
    cs_given: tuple[float, ...]
    ratios: tuple[tuple[float, ...], ...]
    #: What a ratio is, to follow "Each cell is".
    meaning: str


def wrong_c_worst_case() -> WrongCRatios:
    cs = tuple(curvature_grid(GRID_POINTS))
    rows = []
    for c_given in tracked(cs):
        ell = tilted_ell(c_given, WORST_CASE_RANK)
        rows.append(tuple(locality_ratio(ell, curvature) for curvature in cs))
    meaning = f"the locality ratio of g over all coverage instances on {WORST_CASE_RANK} groups, at ε = 0"
    return WrongCRatios(cs, cs, tuple(rows), meaning)


def wrong_c_ratios(source: InstanceSource, optimum: Optimum | None, epsilon: float) -> WrongCRatios:
    known = known_optimum(source, optimum)
    cs_given = curvature_grid(COARSE_GRID_POINTS if known else GRID_POINTS)
    curvatures = [c for c in cs_given if c <= max_curvature(source) + FLOAT_SLACK]
    rows, tried_every_start, proven = ratios_by_c_given(source, curvatures, cs_given, epsilon, known, OPTIMUM_SECONDS)
    what = "the worst local optimum of g over all starts" if tried_every_start else "the run from the greedy start"
    against = "the optimum" if proven else "an upper bound on the optimum"
    ratios = tuple(tuple(float(ratio) for ratio in row) for row in rows)
    return WrongCRatios(tuple(curvatures), tuple(cs_given), ratios, f"{what}, as a share of {against}")


def wrong_c_file(result: WrongCRatios) -> bytes:
    cells = []
    for c_given, row in zip(result.cs_given, result.ratios, strict=True):
        cells += [(curvature, c_given, ratio) for curvature, ratio in zip(result.curvatures, row, strict=True)]
    return csv_file(csv_lines(["curvature", "c_given", "ratio"], cells))


# The price of ε

EPSILONS = (0.0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0)
SEARCHES = ("oblivious", "nols", "svw")
#: By the title of each chart, the field of `Outcome` that it shows.
#: `scored` counts the sets whose potential a search evaluates.
MEASURES = {"share of the optimum": "ratio", "swaps": "swaps", "sets scored": "scored"}


@dataclass(frozen=True)
class EpsilonMeans:
    #: By measure and by search: the mean over the instances, at each of `EPSILONS`.
    means: dict[str, dict[str, list[float]]]
    #: Whether every ratio is against a proven optimum.
    proven: bool


@lru_cache(maxsize=2)  # for the download that may follow
def _epsilon_outcomes(source: InstanceSource, optimum: Optimum | None, start: tuple[str, ...]) -> list[Outcome]:
    c = source.objective.curvature if isinstance(source, Instance) else 1.0
    return sweep(source, [c], SEARCHES, EPSILONS, start=start, known=known_optimum(source, optimum))


def epsilon_means(source: InstanceSource, optimum: Optimum | None, start: tuple[str, ...]) -> EpsilonMeans:
    outcomes = _epsilon_outcomes(source, optimum, start)

    def mean(field: str, algorithm: str, epsilon: float) -> float:
        return fmean(getattr(run, field) for run in outcomes if run.algorithm == algorithm and run.epsilon == epsilon)

    means = {}
    for measure, field in MEASURES.items():
        means[measure] = {search: [mean(field, search, epsilon) for epsilon in EPSILONS] for search in SEARCHES}
    return EpsilonMeans(means, all(outcome.proven for outcome in outcomes))


def epsilon_file(source: InstanceSource, optimum: Optimum | None, start: tuple[str, ...]) -> bytes:
    return _outcomes_file(source, _epsilon_outcomes(source, optimum, start))


# Against greedy

COMPARED = ("oblivious", "oblivious+2", "nols", POLISHED, "svw", "buchbinder-feldman")
#: For a large instance.
QUICK_COMPARED = ("oblivious", "nols", POLISHED, "svw")
COMPARISON_CURVATURES = 21
COMPARISON_SECONDS = 5.0
#: Mean ratios that are closer than this count as level.
LEVEL_GAP = 0.002


@dataclass(frozen=True)
class RecordAgainstGreedy:
    wins: int
    ties: int
    losses: int
    mean_ratio: float


@dataclass(frozen=True)
class GreedyComparison:
    #: By the variant's key.
    records: dict[str, RecordAgainstGreedy]
    greedy_mean_ratio: float
    sentence: str


@lru_cache(maxsize=2)  # for the download that may follow
def _comparison_outcomes(
    source: InstanceSource, optimum: Optimum | None, epsilon: float, start: tuple[str, ...]
) -> list[Outcome]:
    if isinstance(source, Instance) or source.count == 1:
        curvatures = curvature_grid(COMPARISON_CURVATURES, max_curvature(source))
    else:
        curvatures = [1.0]
    compared = COMPARED if isinstance(source, Family) or is_small(source) else QUICK_COMPARED
    runs = sweep_runs(
        source,
        curvatures,
        variant_options(["greedy", *compared]),
        epsilons=[epsilon],
        seed=0,
        start=start,
        time_limit=COMPARISON_SECONDS,
        known=known_optimum(source, optimum),
    )
    return [outcome for outcome, _ in runs]


def compare_with_greedy(
    source: InstanceSource, optimum: Optimum | None, epsilon: float, start: tuple[str, ...]
) -> GreedyComparison:
    outcomes = _comparison_outcomes(source, optimum, epsilon, start)
    records = {}
    for key in COMPARED:
        if ratios := _ratios(outcomes, key):
            wins, ties, losses = against_greedy(outcomes, key)
            records[key] = RecordAgainstGreedy(wins, ties, losses, fmean(ratios))
    return GreedyComparison(records, fmean(_ratios(outcomes, "greedy")), _comparison_sentence(outcomes, records))


def comparison_file(source: InstanceSource, optimum: Optimum | None, epsilon: float, start: tuple[str, ...]) -> bytes:
    return _outcomes_file(source, _comparison_outcomes(source, optimum, epsilon, start))


def _ratios(outcomes: Sequence[Outcome], key: str) -> list[float]:
    return [outcome.ratio for outcome in runs_of(outcomes, key)]


def _comparison_sentence(outcomes: Sequence[Outcome], records: dict[str, RecordAgainstGreedy]) -> str:
    plain = records["nols"]
    polished = records[POLISHED]
    ratios = _ratios(outcomes, "nols")
    greedy_ratios = _ratios(outcomes, "greedy")
    gap = plain.mean_ratio - fmean(greedy_ratios)
    if abs(gap) < LEVEL_GAP:
        verdict = "they are level"
    elif gap > 0:
        verdict = "Algorithm 1 is ahead"
    else:
        verdict = "plain greedy is ahead"
    sentence = (
        f"In {plural(len(ratios), 'run')}, Algorithm 1 beat greedy in {plain.wins}, tied in {plain.ties} and lost in "
        f"{plain.losses}. On average {verdict}: {plain.mean_ratio:.3f} of the optimum for Algorithm 1, and "
        f"{fmean(greedy_ratios):.3f} for greedy. Their worst runs got {min(ratios):.3f} and {min(greedy_ratios):.3f}. "
        f"Polished with swaps on f, Algorithm 1 keeps its guarantee, averages {polished.mean_ratio:.3f}, and loses in "
        f"{polished.losses}."
    )
    if not all(outcome.proven for outcome in outcomes):
        sentence += " These shares are of an upper bound."
    return sentence
