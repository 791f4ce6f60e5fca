"""Which method wins on one instance: greedy, oblivious search and Algorithm 1, and what polish adds."""

from __future__ import annotations

from collections.abc import Mapping

from nols_core import Instance, Result
from nols_core.optimum import Optimum
from nols_core.search import TOLERANCE
from nols_ui.common.algorithms import POLISHED, VARIANTS
from nols_ui.common.formatting import share_of_optimum
from nols_ui.common.markup import Markup, join, tag
from nols_ui.common.settings import Settings
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

COMPARED = {"greedy": "greedy", "oblivious": "oblivious search", "nols": "Algorithm 1"}


def ranked_runs(instance: Instance, settings: Settings) -> dict[str, Result]:
    """Each from its own greedy start."""
    shared = Settings(c=settings.c, epsilon=settings.epsilon)
    return {key: shared.with_variant(VARIANTS[key]).solve(instance) for key in (*COMPARED, POLISHED)}


def winner_sentence(runs: Mapping[str, Result]) -> str:
    top, polished = max(runs[key].f for key in COMPARED), runs[POLISHED].f
    leaders = [name for key, name in COMPARED.items() if runs[key].f >= top * (1 - TOLERANCE)]
    if len(leaders) == len(COMPARED):
        said = "all three tie"
    elif len(leaders) == 1:
        said = f"{leaders[0]} leads"
    else:
        said = f"{' and '.join(leaders)} lead"
    gap = 0 if abs(polished - top) <= TOLERANCE * top else polished - top
    ending = "does better still" if gap > 0 else "falls short of that" if gap < 0 else "matches that"
    return f"Without polish, {said}. Polished Algorithm 1 {ending}."


def ranking_bars(runs: Mapping[str, Result], best: Optimum) -> Markup:
    top = max(run.f for run in runs.values())
    rows = [
        BarRow(
            VARIANTS[key].name,
            [BarSegment(run.f, "f")],
            share_of_optimum(best.ratio(run.f), best.proven),
            {"data_s": "on" if run.f >= top * (1 - TOLERANCE) else ""},
        )
        for key, run in runs.items()
    ]
    return join(stacked_bars(rows, best.bound), tag("p", f"Shares of the optimum. {winner_sentence(runs)}"))
