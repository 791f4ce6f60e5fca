"""What an instance's picture shows, as a sentence and a table."""

from __future__ import annotations

from nols_core import Instance
from nols_core.matroids import Laminar
from nols_core.objectives import ConcaveFeatures, Coverage, FacilityLocation, unblended
from nols_core.sets import Set
from nols_ui.common.formatting import num, plural, set_name, truncated_list
from nols_ui.common.markup import Markup, join, table, tag

from .matroids import matroid_drawing, rule_of
from .text_summary import sentences_of

MAX_ROWS, MAX_LISTED = 26, 8


def _served(instance: Instance, x: int) -> tuple[str, str] | None:
    """The heading for what the elements serve, and element x's list."""
    f = unblended(instance.objective)
    if isinstance(f, Coverage):
        weighted, own = bool((f.weights != 1).any()), f.covers[x]
        names = [f"{f.points[p]} ({num(f.weights[p])})" if weighted else f.points[p] for p in own[:MAX_LISTED]]
        return "Covers (weight)" if weighted else "Covers", truncated_list(names, len(own)) or "nothing"
    if isinstance(f, FacilityLocation):
        heading, labels, row = "Benefits", f.clients, f.benefits[x]
    elif isinstance(f, ConcaveFeatures):
        heading, labels, row = "Gives", f.labels, f.amounts[x]
    else:
        return None
    own = row.nonzero()[0]
    return heading, truncated_list([f"{labels[j]}: {num(row[j])}" for j in own[:MAX_LISTED]], len(own)) or "nothing"


def element_table(instance: Instance, most: int) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of a table of the first few elements."""
    f, matroid, shown = unblended(instance.objective), instance.matroid, range(min(most, instance.n))
    columns = {"Element": instance.names(shown)}
    if sentences := sentences_of(instance):
        columns["Sentence"] = sentences[:most]
    if isinstance(matroid, Laminar) and not matroid.is_uniform:
        columns["Group"] = [", ".join(g.name for g in matroid.groups if x in g.members) or "none" for x in shown]
    elif (look := matroid_drawing(matroid)).notes:
        columns[look.notes_title] = look.notes(matroid)[:most]
    columns["Value alone"] = [num(f.value((x,))) for x in shown]
    for heading, served in filter(None, (_served(instance, x) for x in shown)):
        columns.setdefault(heading, []).append(served)
    return list(columns), [list(row) for row in zip(*columns.values(), strict=True)]


def describe_instance(instance: Instance, chosen: Set = ()) -> Markup:
    said = f"There {'is' if instance.n == 1 else 'are'} {plural(instance.n, 'element')}. {rule_of(instance.matroid)}"
    if (share := instance.objective.share) < 1:
        said += f" f is a blend: {share:.0%} of what the table gives, and the rest a plain sum of the values alone."
    if chosen:
        said += f" Chosen: {set_name(instance.names(chosen), MAX_ROWS)}."
    if instance.n > MAX_ROWS:
        said += f" The table has the first {MAX_ROWS}."
    return join(tag("p", said), table("The elements", *element_table(instance, MAX_ROWS)))
