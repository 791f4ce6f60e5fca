"""What each algorithm gets on the open instance, as a table."""

from __future__ import annotations

from collections.abc import Sequence

from nols_core.optimum import Optimum
from nols_ui.common.algorithms import VARIANTS
from nols_ui.common.formatting import guaranteed_share, num, set_name, share_of_optimum
from nols_ui.common.markup import tag
from nols_ui.views.runs import RunSummary, variant_runs

from .compute import compute
from .state import Workspace
from .text import table

NAMES_IN_A_ROW = 5


def _guaranteed(run: RunSummary) -> str:
    if run.guarantee.ratio is None:
        return f"none: {run.guarantee.text}"
    return guaranteed_share(run.guarantee)


def results_table(work: Workspace, best: Optimum, keys: Sequence[str], in_full: bool) -> None:
    """`in_full`, each algorithm has a line on what it is, and its guarantee."""
    instance, rows = work.instance, []

    def add(name: str, about: str, *cells: object) -> None:
        rows.append([(name, tag("small", about)), *cells] if in_full else [name, *cells[:-1]])

    if best.proven:
        add("Optimum", "", num(best.value), "100%", set_name(instance.names(best.members), NAMES_IN_A_ROW), "")
    else:
        add("Upper bound", "No base can do better, as an easier problem proves.", num(best.bound), "–", "–", "")
    for key, run in compute("Running the algorithms", variant_runs, instance, work.settings, tuple(keys)).items():
        variant = VARIANTS[key]
        if isinstance(run, str):
            add(variant.name, variant.about, "–", "–", run, "")
            continue
        share, chosen = share_of_optimum(best.ratio(run.f), best.proven), instance.names(run.members)
        add(variant.name, variant.about, num(run.f), share, set_name(chosen, NAMES_IN_A_ROW), _guaranteed(run))
    header = ["Algorithm", "f", "Share", "Chooses", "Guaranteed"]
    table("What each algorithm gets", header if in_full else header[:-1], rows)
