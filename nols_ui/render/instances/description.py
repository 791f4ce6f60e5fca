"""What an instance's picture shows, as a few sentences and a table, for those who cannot see it."""

from __future__ import annotations

from collections.abc import Sequence

from nols_core import Instance
from nols_core.coefficients import Floats
from nols_core.matroids import Laminar
from nols_core.objectives import ConcaveFeatures, Coverage, FacilityLocation, Objective, unblended
from nols_core.sets import Set
from nols_ui.common.formatting import num, plural, set_name, truncated_list
from nols_ui.common.markup import Markup, join, table, tag

from .matroids import describe_constraint, matroid_drawing
from .text_summary import summary_sentences

MAX_ROWS = 26
#: The number of targets that one cell of the table names.
MAX_LISTED = 8


def _covered_points(f: Coverage, x: int, with_weights: bool) -> str:
    points = f.covers[x]
    names = [f"{f.points[p]} ({num(f.weights[p])})" if with_weights else f.points[p] for p in points[:MAX_LISTED]]
    return truncated_list(names, len(points)) or "nothing"


def _nonzero_amounts(labels: Sequence[str], amounts: Floats) -> str:
    indices = amounts.nonzero()[0]
    return truncated_list([f"{labels[j]}: {num(amounts[j])}" for j in indices[:MAX_LISTED]], len(indices)) or "nothing"


def _targets_column(f: Objective, elements: range) -> dict[str, list[str]]:
    """The column that lists what each element serves, by its heading. Empty if the objective has no targets."""
    if isinstance(f, Coverage):
        with_weights = bool((f.weights != 1).any())
        heading = "Covers (weight)" if with_weights else "Covers"
        return {heading: [_covered_points(f, x, with_weights) for x in elements]}
    if isinstance(f, FacilityLocation):
        return {"Benefits": [_nonzero_amounts(f.clients, f.benefits[x]) for x in elements]}
    if isinstance(f, ConcaveFeatures):
        return {"Gives": [_nonzero_amounts(f.labels, f.amounts[x]) for x in elements]}
    return {}


def element_table(instance: Instance, max_rows: int) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of a table of the first few elements."""
    f = unblended(instance.objective)
    matroid = instance.matroid
    drawing = matroid_drawing(matroid)
    shown = range(min(max_rows, instance.n))
    columns = {"Element": instance.names(shown)}
    if sentences := summary_sentences(instance):
        columns["Sentence"] = sentences[:max_rows]
    if isinstance(matroid, Laminar) and not matroid.is_uniform:
        columns["Group"] = [", ".join(g.name for g in matroid.groups if x in g.members) or "none" for x in shown]
    elif drawing.notes:
        columns[drawing.notes_title] = drawing.notes(matroid)[:max_rows]
    columns["Value alone"] = [num(f.value((x,))) for x in shown]
    if shown:
        columns |= _targets_column(f, shown)
    return list(columns), [list(row) for row in zip(*columns.values(), strict=True)]


def describe_instance(instance: Instance, chosen: Set = ()) -> Markup:
    """A paragraph on the constraint and the `chosen` set, and the table of the elements."""
    verb = "is" if instance.n == 1 else "are"
    text = f"There {verb} {plural(instance.n, 'element')}. {describe_constraint(instance.matroid)}"
    share = instance.objective.share
    if share < 1:
        text += f" f is a blend: {share:.0%} of what the table gives, and the rest a plain sum of the values alone."
    if chosen:
        text += f" Chosen: {set_name(instance.names(chosen), MAX_ROWS)}."
    if instance.n > MAX_ROWS:
        text += f" The table has the first {MAX_ROWS}."
    return join(tag("p", text), table("The elements", *element_table(instance, MAX_ROWS)))
