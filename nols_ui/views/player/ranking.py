"""Which method wins on one instance: greedy, oblivious search and Algorithm 1, and what polish adds."""

from __future__ import annotations

from collections.abc import Mapping

from nols_core import Instance, Result
from nols_core.optimum import Optimum
from nols_core.search import TOLERANCE
from nols_ui.common.algorithms import CONTENDERS, POLISHED
from nols_ui.common.formatting import share_of_optimum
from nols_ui.common.markup import Markup, join, tag
from nols_ui.common.settings import Settings
from nols_ui.render.svg.stacked_bars import Row, Term, ledger

RIVALS = {"greedy": "greedy", "oblivious": "oblivious search", "nols": "Algorithm 1"}


def standings(instance: Instance, settings: Settings) -> dict[str, Result]:
    """Each from its own greedy start."""
    shared = Settings(c=settings.c, epsilon=settings.epsilon)
    return {key: shared.with_variant(CONTENDERS[key]).solve(instance) for key in (*RIVALS, POLISHED)}


def verdict(runs: Mapping[str, Result]) -> str:
    top, polished = max(runs[key].f for key in RIVALS), runs[POLISHED].f
    leaders = [name for key, name in RIVALS.items() if runs[key].f >= top * (1 - TOLERANCE)]
    if len(leaders) == len(RIVALS):
        said = "all three tie"
    elif len(leaders) == 1:
        said = f"{leaders[0]} leads"
    else:
        said = f"{' and '.join(leaders)} lead"
    gap = 0 if abs(polished - top) <= TOLERANCE * top else polished - top
    ending = "does better still" if gap > 0 else "falls short of that" if gap < 0 else "matches that"
    return f"Without polish, {said}. Polished Algorithm 1 {ending}."


def podium(runs: Mapping[str, Result], best: Optimum) -> Markup:
    top = max(run.f for run in runs.values())
    rows = [
        Row(
            CONTENDERS[key].name,
            [Term(run.f, "f")],
            share_of_optimum(best.ratio(run.f), best.proven),
            {"data_s": "on" if run.f >= top * (1 - TOLERANCE) else ""},
        )
        for key, run in runs.items()
    ]
    return join(ledger(rows, best.bound), tag("p", f"Shares of the optimum. {verdict(runs)}"))
