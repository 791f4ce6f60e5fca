"""The editor's grid for each kind of matroid, in `MATROID_GRIDS` at the end."""

from __future__ import annotations

from dataclasses import replace

from nols_core import Instance
from nols_core.formats import fields
from nols_core.formats.document import Document
from nols_core.matroids import Laminar, Transversal

from .grids import MAX_COLUMNS, EditorGrid, GridContents, GridState, TypedValues, new_grid_state, read_count


def _groups_grid(part: Document, matroid: Laminar) -> GridContents:
    groups = part["groups"]
    return GridContents(
        columns=[group.name for group in matroid.groups],
        cell=lambda element, j: element in map(str, groups[j]["elements"]),
        numbers=[group["capacity"] for group in groups],
    )


def _groups_part(entries: TypedValues) -> Document:
    holders, capacities = entries.holders(), entries.numbers(read_count)
    groups = zip(entries.names, holders, strict=True)
    return {"groups": [{"name": name, "elements": held, "capacity": capacities[name]} for name, held in groups]}


def _edges_starter(instance: Instance) -> GridState:
    """The edges go round a ring."""
    vertices = max(3, instance.n - 1)
    return new_grid_state(
        2, {f"{x}:{end}": f"v{(x + end) % vertices + 1}" for x in range(instance.n) for end in (0, 1)}
    )


def _read_coordinate(text: str, place: str) -> int | float | str:
    """As a JSON number where that is exact, and else as the fraction's text."""
    value = fields.exact(text.replace(",", ".").replace("−", "-"), place)
    if value.denominator == 1:
        return int(value)
    return float(value) if fields.exact(float(value), place) == value else str(value)


def _vectors_part(entries: TypedValues) -> Document:
    prime = {"prime": read_count(entries.field("prime"), "The prime")} if entries.field("prime").strip() else {}
    return {"vectors": entries.rows(_read_coordinate), **prime}


def _slots_grid(part: Document, matroid: Transversal) -> GridContents:
    slots = {element: list(map(str, row)) for element, row in part["slots"].items()}
    listed = list(dict.fromkeys(slot for row in slots.values() for slot in row))
    return GridContents(listed, lambda element, j: listed[j] in slots.get(element, ()))


def _bases_starter(instance: Instance) -> GridState:
    """The instance's own bases or, if they are too many, one of them."""
    matroid = instance.matroid
    bases = matroid.bases(MAX_COLUMNS) or [matroid.first_base(matroid.outside(()))]
    return new_grid_state(len(bases), {f"{x}:{j}": True for j, base in enumerate(bases) for x in base})


_NESTED_GROUPS = EditorGrid(
    title="Nested groups",
    hint="Groups may lie inside each other, but not cross.",
    store="groups",
    cell="tick",
    noun="group",
    prefix="G",
    number="capacity",
    to_grid=_groups_grid,
    from_grid=_groups_part,
)
#: By the names of the core's `MATROID_KINDS`, in the order of the editor's menu.
MATROID_GRIDS = {
    "uniform": EditorGrid(
        title="Any k elements",
        hint="Any set up to this size is allowed.",
        store="uniform",
        fields={"rank": ("Rank", "2")},
        to_grid=lambda part, matroid: GridContents(),
        from_grid=lambda entries: {"rank": read_count(entries.field("rank"), "The rank")},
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
        store="edges",
        cell="text",
        blank="",
        fixed=("from", "to"),
        starter=_edges_starter,
        to_grid=lambda part, matroid: GridContents.of_rows(part["edges"]),
        from_grid=lambda entries: {"edges": entries.rows(lambda text, place: fields.name(text.strip(), place))},
    ),
    "linear": EditorGrid(
        title="Vectors",
        hint="Chosen vectors must be linearly independent. Fractions such as 1/3 are exact.",
        store="vectors",
        noun="coordinate",
        fields={"prime": ("Modulo a prime (optional)", "")},
        to_grid=lambda part, matroid: GridContents.of_rows(part["vectors"]),
        from_grid=_vectors_part,
    ),
    "transversal": EditorGrid(
        title="Slots to fill",
        hint="Tick the slots that suit each element. Each needs its own.",
        store="slots",
        cell="tick",
        noun="slot",
        prefix="slot",
        to_grid=_slots_grid,
        from_grid=lambda entries: {"slots": entries.ticked()},
    ),
    "explicit": EditorGrid(
        title="A list of bases",
        hint="Each column is a base. They must obey the exchange axiom.",
        store="bases",
        cell="tick",
        noun="base",
        starter=_bases_starter,
        to_grid=lambda part, matroid: GridContents(
            [""] * len(part["bases"]), lambda element, j: element in map(str, part["bases"][j])
        ),
        from_grid=lambda entries: {"bases": entries.holders()},
    ),
}
