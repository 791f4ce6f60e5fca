"""The table of what each algorithm gets on the open instance."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from nols_core.optimum import Optimum
from nols_ui.common.algorithms import VARIANTS
from nols_ui.common.formatting import guaranteed_share, num, set_name, share_of_optimum
from nols_ui.common.handles import Handle
from nols_ui.common.markup import tag
from nols_ui.views.runs import RunSummary, variant_runs

from .compute import compute
from .text import table
from .workspace import Workspace

MAX_NAMES_IN_A_ROW = 5
_CAPTION = "What each algorithm gets"


class _ResultRow(NamedTuple):
    name: str
    about: str
    f: str = "–"
    share: str = "–"
    solution: str = "–"
    guarantee: str = ""


def results_table(workspace: Workspace, best: Optimum, variant_keys: Sequence[str], in_full: bool) -> None:
    """A row for the optimum, and one for each of these variants. `in_full` adds what each is, and its guarantee."""
    instance = workspace.instance
    rows = [_optimum_row(instance, best)]
    runs = compute("Running the algorithms", variant_runs, instance, workspace.settings, tuple(variant_keys))
    for key, run in runs.items():
        rows.append(_run_row(instance, best, key, run))
    header = ["Algorithm", "f", "Share", "Chooses"]
    if in_full:
        cells = [[(row.name, tag("small", row.about)), row.f, row.share, row.solution, row.guarantee] for row in rows]
        table(_CAPTION, [*header, "Guaranteed"], cells)
    else:
        table(_CAPTION, header, [[row.name, row.f, row.share, row.solution] for row in rows])


def _optimum_row(instance: Handle, best: Optimum) -> _ResultRow:
    if not best.proven:
        return _ResultRow("Upper bound", "No base can do better, as an easier problem proves.", num(best.bound))
    return _ResultRow(
        "Optimum", "", num(best.value), "100%", set_name(instance.names(best.members), MAX_NAMES_IN_A_ROW)
    )


def _run_row(instance: Handle, best: Optimum, key: str, run: RunSummary | str) -> _ResultRow:
    """In place of a run there may be the reason why it was refused."""
    variant = VARIANTS[key]
    if isinstance(run, str):
        return _ResultRow(variant.name, variant.about, solution=run)
    has_guarantee = run.guarantee.ratio is not None
    return _ResultRow(
        variant.name,
        variant.about,
        f=num(run.f),
        share=share_of_optimum(best.ratio(run.f), best.proven),
        solution=set_name(instance.names(run.members), MAX_NAMES_IN_A_ROW),
        guarantee=guaranteed_share(run.guarantee) if has_guarantee else f"none: {run.guarantee.text}",
    )
