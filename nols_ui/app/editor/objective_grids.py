"""The editor's grid for each kind of objective, in `OBJECTIVE_GRIDS` at the end."""

from __future__ import annotations

from nols_core import Instance, InstanceError
from nols_core.errors import braces
from nols_core.formats.document import Document
from nols_core.objectives import CONCAVE_SHAPES, Coverage, unblended
from nols_core.sets import all_subsets

from .grids import (
    MAX_TABLE_ELEMENTS,
    EditorGrid,
    GridContents,
    GridState,
    TypedValues,
    as_typed,
    new_grid_state,
    read_amount,
    read_signed,
    subset_key,
)


def _coverage_grid(part: Document, f: Coverage) -> GridContents:
    def covers(element: str, j: int) -> bool:
        return f.points[j] in part["covers"].get(element, ())

    return GridContents(f.points, covers, numbers=list(part["weights"].values()))


def _facilities_part(entries: TypedValues) -> Document:
    if not entries.elements:  # with no rows, the columns would have names but no numbers
        return {"benefits": {}}
    return {"clients": entries.names, "benefits": entries.rows()}


def _budget_part(entries: TypedValues) -> Document:
    budget = read_amount(entries.field("budget"), "The cap")
    return {"weights": entries.values(), "budget": budget}


def _features_part(entries: TypedValues) -> Document:
    described = {"labels": entries.names, "weights": list(entries.numbers().values())} if entries.elements else {}
    return {"shape": entries.field("shape"), **described, "features": entries.rows()}


def _table_starter(instance: Instance) -> GridState:
    """The instance's own values."""
    if instance.n > MAX_TABLE_ELEMENTS:
        return new_grid_state(0, {})
    values = unblended(instance.objective).subset_values(tuple(range(instance.n))).tolist()
    keys = (subset_key(row.nonzero()[0]) for row in all_subsets(instance.n))
    return new_grid_state(0, dict(zip(keys, map(as_typed, values), strict=True)))


def _table_part(entries: TypedValues) -> Document:
    n, values = len(entries.elements), []
    if n > MAX_TABLE_ELEMENTS:
        raise InstanceError(f"The table editor takes up to {MAX_TABLE_ELEMENTS} elements; there are {n}.")
    for row in all_subsets(n)[1:]:
        members = [entries.elements[x] for x in row.nonzero()[0]]
        text = entries.store["cells"].get(subset_key(entries.ids[name] for name in members), "")
        values.append({"set": members, "value": read_amount(text, f"The value of {braces(members)}")})
    return {"values": values}


#: By the names of the core's `OBJECTIVE_KINDS`, in the order of the editor's menu.
OBJECTIVE_GRIDS = {
    "coverage": EditorGrid(
        title="Coverage",
        hint="Tick the points that each element covers.",
        store="covers",
        cell="tick",
        noun="point",
        prefix="p",
        number="weight",
        to_grid=_coverage_grid,
        from_grid=lambda entries: {"weights": entries.numbers(), "covers": entries.ticked()},
    ),
    "facility_location": EditorGrid(
        title="Facility location",
        hint="Each client counts its best chosen element.",
        store="benefits",
        noun="client",
        prefix="c",
        to_grid=lambda part, f: GridContents.of_rows(part["benefits"], f.clients),
        from_grid=_facilities_part,
    ),
    "linear": EditorGrid(
        title="Plain sum",
        hint="f adds up the weights.",
        store="weights",
        blank="1",
        fixed=("weight",),
        to_grid=lambda part, f: GridContents.of_values(part["weights"]),
        from_grid=lambda entries: {"weights": entries.values()},
    ),
    "budget_additive": EditorGrid(
        title="Sum with a cap",
        hint="f adds up the weights, but never to more than the cap.",
        store="weights",
        blank="1",
        fixed=("weight",),
        fields={"budget": ("Cap", "2")},
        to_grid=lambda part, f: GridContents.of_values(part["weights"]),
        from_grid=_budget_part,
    ),
    "concave_features": EditorGrid(
        title="Concave features",
        hint="Each feature's total goes through a flattening curve.",
        store="features",
        noun="feature",
        prefix="f",
        number="weight",
        fields={"shape": ("Curve", list(CONCAVE_SHAPES))},
        to_grid=lambda part, f: GridContents.of_rows(part["features"], f.labels, part.get("weights", ())),
        from_grid=_features_part,
    ),
    "log_det": EditorGrid(
        title="Information (log det)",
        hint="Each element measures along its vector.",
        store="probes",
        noun="coordinate",
        to_grid=lambda part, f: GridContents.of_rows(part["vectors"]),
        from_grid=lambda entries: {"vectors": entries.rows(read_signed)},
    ),
    "table": EditorGrid(
        title="Table of values",
        hint=f"A value for every set, for up to {MAX_TABLE_ELEMENTS} elements.",
        store="table",
        cell="subsets",
        blank="",
        starter=_table_starter,
        to_grid=lambda part, f: GridContents(),  # the starter has filled it already
        from_grid=_table_part,
    ),
}
