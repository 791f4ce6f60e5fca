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
    GridField,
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


def _facilities_part(typed: TypedValues) -> Document:
    if not typed.elements:  # with no rows, the columns would have names but no numbers
        return {"benefits": {}}
    return {"clients": typed.column_names, "benefits": typed.rows()}


def _budget_part(typed: TypedValues) -> Document:
    budget = read_amount(typed.field("budget"), "The cap")
    return {"weights": typed.values(), "budget": budget}


def _features_part(typed: TypedValues) -> Document:
    described = {"labels": typed.column_names, "weights": list(typed.numbers().values())} if typed.elements else {}
    return {"shape": typed.field("shape"), **described, "features": typed.rows()}


def _initial_table(instance: Instance) -> GridState:
    """A table with the values of the instance's objective, or an empty one if they are too many."""
    if instance.n > MAX_TABLE_ELEMENTS:
        return new_grid_state(0, {})
    values = unblended(instance.objective).subset_values(tuple(range(instance.n))).tolist()
    keys = (subset_key(row.nonzero()[0]) for row in all_subsets(instance.n))
    return new_grid_state(0, dict(zip(keys, map(as_typed, values), strict=True)))


def _table_part(typed: TypedValues) -> Document:
    n = len(typed.elements)
    values = []
    if n > MAX_TABLE_ELEMENTS:
        raise InstanceError(f"The table editor takes up to {MAX_TABLE_ELEMENTS} elements; there are {n}.")
    for row in all_subsets(n)[1:]:
        members = [typed.elements[x] for x in row.nonzero()[0]]
        text = typed.state["cells"].get(subset_key(typed.ids[name] for name in members), "")
        values.append({"set": members, "value": read_amount(text, f"The value of {braces(members)}")})
    return {"values": values}


#: By the names of the core's `OBJECTIVE_KINDS`, in the order of the editor's menu.
OBJECTIVE_GRIDS = {
    "coverage": EditorGrid(
        title="Coverage",
        hint="Tick the points that each element covers.",
        state_key="covers",
        cell_type="tick",
        column_noun="point",
        column_prefix="p",
        number_label="weight",
        to_grid=_coverage_grid,
        from_grid=lambda typed: {"weights": typed.numbers(), "covers": typed.ticked()},
    ),
    "facility_location": EditorGrid(
        title="Facility location",
        hint="Each client counts its best chosen element.",
        state_key="benefits",
        column_noun="client",
        column_prefix="c",
        to_grid=lambda part, f: GridContents.from_rows(part["benefits"], f.clients),
        from_grid=_facilities_part,
    ),
    "linear": EditorGrid(
        title="Plain sum",
        hint="f adds up the weights.",
        state_key="weights",
        blank_text="1",
        fixed_columns=("weight",),
        to_grid=lambda part, f: GridContents.from_values(part["weights"]),
        from_grid=lambda typed: {"weights": typed.values()},
    ),
    "budget_additive": EditorGrid(
        title="Sum with a cap",
        hint="f adds up the weights, but never to more than the cap.",
        state_key="weights",
        blank_text="1",
        fixed_columns=("weight",),
        fields={"budget": GridField("Cap", "2")},
        to_grid=lambda part, f: GridContents.from_values(part["weights"]),
        from_grid=_budget_part,
    ),
    "concave_features": EditorGrid(
        title="Concave features",
        hint="Each feature's total goes through a flattening curve.",
        state_key="features",
        column_noun="feature",
        column_prefix="f",
        number_label="weight",
        fields={"shape": GridField("Curve", next(iter(CONCAVE_SHAPES)), tuple(CONCAVE_SHAPES))},
        to_grid=lambda part, f: GridContents.from_rows(part["features"], f.labels, part.get("weights", ())),
        from_grid=_features_part,
    ),
    "log_det": EditorGrid(
        title="Information (log det)",
        hint="Each element measures along its vector.",
        state_key="probes",
        column_noun="coordinate",
        to_grid=lambda part, f: GridContents.from_rows(part["vectors"]),
        from_grid=lambda typed: {"vectors": typed.rows(read_signed)},
    ),
    "table": EditorGrid(
        title="Table of values",
        hint=f"A value for every set, for up to {MAX_TABLE_ELEMENTS} elements.",
        state_key="table",
        cell_type="subsets",
        blank_text="",
        initial_state=_initial_table,
        to_grid=lambda part, f: GridContents(),  # the initial state has the values already
        from_grid=_table_part,
    ),
}
