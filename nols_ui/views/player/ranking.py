"""Which method wins on one instance: greedy, oblivious search and Algorithm 1, and what polish adds."""

from __future__ import annotations

from collections.abc import Mapping

from nols_core import Instance, Result
from nols_core.optimum import Optimum
from nols_core.search import FLOAT_SLACK
from nols_ui.common.algorithms import POLISHED, VARIANTS
from nols_ui.common.formatting import share_of_optimum
from nols_ui.common.markup import Markup, join, tag
from nols_ui.common.settings import Settings
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

#: The algorithms that are ranked, each with its name in a sentence.
COMPARED_ALGORITHMS = {"greedy": "greedy", "oblivious": "oblivious search", "nols": "Algorithm 1"}


def ranked_runs(instance: Instance, settings: Settings) -> dict[str, Result]:
    """A run of each compared algorithm and of polished Algorithm 1, each from its own greedy start."""
    common_settings = Settings(c=settings.c, epsilon=settings.epsilon)
    return {
        key: common_settings.with_variant(VARIANTS[key]).solve(instance) for key in (*COMPARED_ALGORITHMS, POLISHED)
    }


def winner_sentence(runs: Mapping[str, Result]) -> str:
    """Which algorithms lead without polish, and how polished Algorithm 1 compares with them."""
    best_f = max(runs[key].f for key in COMPARED_ALGORITHMS)
    polished = runs[POLISHED].f
    leaders = [name for key, name in COMPARED_ALGORITHMS.items() if runs[key].f >= best_f * (1 - FLOAT_SLACK)]
    if len(leaders) == len(COMPARED_ALGORITHMS):
        standing = "all three tie"
    elif len(leaders) == 1:
        standing = f"{leaders[0]} leads"
    else:
        standing = f"{' and '.join(leaders)} lead"
    if abs(polished - best_f) <= FLOAT_SLACK * best_f:
        comparison = "matches that"
    elif polished > best_f:
        comparison = "does better still"
    else:
        comparison = "falls short of that"
    return f"Without polish, {standing}. Polished Algorithm 1 {comparison}."


def ranking_bars(runs: Mapping[str, Result], optimum: Optimum) -> Markup:
    """A bar for each run's share of the optimum, with the best ones highlighted."""
    best_f = max(run.f for run in runs.values())
    rows = [
        BarRow(
            VARIANTS[key].name,
            [BarSegment(run.f, "f")],
            share_of_optimum(optimum.ratio(run.f), optimum.proven),
            {"data_s": "on" if run.f >= best_f * (1 - FLOAT_SLACK) else ""},
        )
        for key, run in runs.items()
    ]
    return join(stacked_bars(rows, optimum.bound), tag("p", f"Shares of the optimum. {winner_sentence(runs)}"))
