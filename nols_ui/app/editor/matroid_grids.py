"""The editor's grid for each kind of matroid, in `MATROID_GRIDS` at the end."""

from __future__ import annotations

from dataclasses import replace

from nols_core import Instance
from nols_core.formats import fields
from nols_core.formats.document import Document
from nols_core.matroids import Laminar, Transversal

from .grids import MAX_COLUMNS, EditorGrid, GridContents, GridField, GridState, TypedValues, new_grid_state, read_count


def _groups_grid(part: Document, matroid: Laminar) -> GridContents:
    groups = part["groups"]
    return GridContents(
        columns=[group.name for group in matroid.groups],
        cell=lambda element, j: element in map(str, groups[j]["elements"]),
        numbers=[group["capacity"] for group in groups],
    )


def _groups_part(typed: TypedValues) -> Document:
    capacities = typed.numbers(read_count)
    groups = zip(typed.column_names, typed.ticked_by_column(), strict=True)
    return {"groups": [{"name": name, "elements": members, "capacity": capacities[name]} for name, members in groups]}


def _initial_edges(instance: Instance) -> GridState:
    """An example graph, in which the elements are the edges of a ring."""
    vertices = max(3, instance.n - 1)
    cells = {}
    for x in range(instance.n):
        cells[f"{x}:0"] = f"v{x % vertices + 1}"
        cells[f"{x}:1"] = f"v{(x + 1) % vertices + 1}"
    return new_grid_state(2, cells)


def _read_coordinate(text: str, place: str) -> int | float | str:
    """A typed coordinate: a JSON number where that is exact, and else the fraction's text."""
    value = fields.exact(text.replace(",", ".").replace("−", "-"), place)
    if value.denominator == 1:
        return int(value)
    return float(value) if fields.exact(float(value), place) == value else str(value)


def _vectors_part(typed: TypedValues) -> Document:
    prime = {"prime": read_count(typed.field("prime"), "The prime")} if typed.field("prime").strip() else {}
    return {"vectors": typed.rows(_read_coordinate), **prime}


def _slots_grid(part: Document, matroid: Transversal) -> GridContents:
    slots = {element: list(map(str, row)) for element, row in part["slots"].items()}
    slot_names = list(dict.fromkeys(slot for row in slots.values() for slot in row))
    return GridContents(slot_names, lambda element, j: slot_names[j] in slots.get(element, ()))


def _initial_bases(instance: Instance) -> GridState:
    """The instance's own bases or, if they are too many, one of them."""
    matroid = instance.matroid
    bases = matroid.bases(MAX_COLUMNS) or [matroid.first_base(matroid.outside(()))]
    return new_grid_state(len(bases), {f"{x}:{j}": True for j, base in enumerate(bases) for x in base})


_NESTED_GROUPS = EditorGrid(
    title="Nested groups",
    hint="Groups may lie inside each other, but not cross.",
    state_key="groups",
    cell_type="tick",
    column_noun="group",
    column_prefix="G",
    number_label="capacity",
    to_grid=_groups_grid,
    from_grid=_groups_part,
)
#: By the names of the core's `MATROID_KINDS`, in the order of the editor's menu.
MATROID_GRIDS = {
    "uniform": EditorGrid(
        title="Any k elements",
        hint="Any set up to this size is allowed.",
        state_key="uniform",
        fields={"rank": GridField("Rank", "2")},
        to_grid=lambda part, matroid: GridContents(),
        from_grid=lambda typed: {"rank": read_count(typed.field("rank"), "The rank")},
    ),
    "partition": replace(
        _NESTED_GROUPS,
        title="Groups",
        hint="Tick each element's group. An element in none can always be chosen.",
        one_per_row=True,
    ),
    "laminar": _NESTED_GROUPS,
    "graphic": EditorGrid(
        title="Edges of a graph",
        hint="Name each edge's two ends. Cycles are not allowed.",
        state_key="edges",
        cell_type="text",
        blank_text="",
        fixed_columns=("from", "to"),
        initial_state=_initial_edges,
        to_grid=lambda part, matroid: GridContents.from_rows(part["edges"]),
        from_grid=lambda typed: {"edges": typed.rows(lambda text, place: fields.name(text.strip(), place))},
    ),
    "linear": EditorGrid(
        title="Vectors",
        hint="Chosen vectors must be linearly independent. Fractions such as 1/3 are exact.",
        state_key="vectors",
        column_noun="coordinate",
        fields={"prime": GridField("Modulo a prime (optional)", "")},
        to_grid=lambda part, matroid: GridContents.from_rows(part["vectors"]),
        from_grid=_vectors_part,
    ),
    "transversal": EditorGrid(
        title="Slots to fill",
        hint="Tick the slots that suit each element. Each needs its own.",
        state_key="slots",
        cell_type="tick",
        column_noun="slot",
        column_prefix="slot",
        to_grid=_slots_grid,
        from_grid=lambda typed: {"slots": typed.ticked()},
    ),
    "explicit": EditorGrid(
        title="A list of bases",
        hint="Each column is a base. They must obey the exchange axiom.",
        state_key="bases",
        cell_type="tick",
        column_noun="base",
        initial_state=_initial_bases,
        to_grid=lambda part, matroid: GridContents(
            [""] * len(part["bases"]), lambda element, j: element in map(str, part["bases"][j])
        ),
        from_grid=lambda typed: {"bases": typed.ticked_by_column()},
    ),
}
