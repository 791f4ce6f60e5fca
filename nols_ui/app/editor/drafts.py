"""Converting between an instance and a draft, which is the editor's JSON for it and need not be valid.

A draft has `elements` (each with a lasting `id` and a `name`), the kinds of `matroid` and `objective`, and under
`stores` the state of every kind's grid. A state has `starter` set while it is only an example that was never opened.
Open tabs keep their drafts, so these keys must not change.
"""

from __future__ import annotations

import re
from typing import Any

from nols_core import Instance, InstanceError, from_dict, to_dict
from nols_core.errors import number
from nols_core.formats.document import Document, new_document
from nols_core.formats.maps import outlines_of
from nols_core.objectives import unblended

from .grids import (
    MAX_COLUMNS,
    MAX_ELEMENTS,
    MAX_TABLE_ELEMENTS,
    EditorGrid,
    GridState,
    TypedValues,
    as_typed,
    new_grid_state,
    read_amount,
    read_names,
)
from .map_editor import MAP_GRID, editable_map
from .matroid_grids import MATROID_GRIDS
from .objective_grids import OBJECTIVE_GRIDS

#: The grids by side and kind. "map" is a second way to edit coverage, so the menu offers it right after that.
GRIDS = {
    "matroid": MATROID_GRIDS,
    "objective": {"coverage": OBJECTIVE_GRIDS["coverage"], "map": MAP_GRID} | OBJECTIVE_GRIDS,
}
#: A map with more than MAX_ELEMENTS sites has no rows of ticks, so it can only have these matroids.
LARGE_MAP_MATROIDS = ("uniform", "partition")
Draft = dict[str, Any]
#: An instance whose compact text is longer than this does not open in the grids.
MAX_COMPACT_LENGTH = 500_000
#: Keys of a document that no grid shows, and that stay true after an edit.
PRESERVED_KEYS = ("credit", "picture")


def blank_instance() -> Instance:
    """The instance that a new draft starts as: two elements that cover nothing yet."""
    matroid = {"kind": "partition", "groups": [{"name": "G1", "elements": ["e1", "e2"], "capacity": 1}]}
    objective = {"kind": "coverage", "weights": {"p1": 1, "p2": 1}, "covers": {"e1": [], "e2": []}}
    return from_dict(new_document(["e1", "e2"], matroid, objective, name="My instance"))


def _initial_state(grid: EditorGrid, instance: Instance) -> GridState:
    """A valid example for a kind that the instance does not use."""
    if grid.initial_state:
        return grid.initial_state(instance)
    if not grid.column_noun:
        return new_grid_state(len(grid.fixed_columns), {}, grid.column_prefix)
    value = True if grid.cell_type == "tick" else "1"
    return new_grid_state(2, {f"{x}:{x % 2}": value for x in range(instance.n)}, grid.column_prefix)


def _fill(state: GridState, instance: Instance, side: str, part: Document) -> bool:
    """Writes the instance's matroid or objective into its grid's state. Returns False if it is too large for that."""
    grid = GRIDS[side][part["kind"]]
    contents = grid.to_grid(part, instance.matroid if side == "matroid" else unblended(instance.objective))
    if len(contents.columns) > MAX_COLUMNS or (grid.cell_type == "subsets" and instance.n > MAX_TABLE_ELEMENTS):
        return False
    if grid.cell_type != "subsets":
        state["cells"] = {}
    state["fields"] = {key: as_typed(part[key]) for key in grid.fields if key in part}
    if grid.fixed_columns and not contents.columns:
        return True
    points = instance.positions.get("points", {})
    state["columns"] = [
        {
            "id": j,
            "name": str(name),
            "number": as_typed(contents.numbers[j]) if contents.numbers else "1",
            "at": points.get(name),
        }
        for j, name in enumerate(contents.columns)
    ]
    for x, element in enumerate(instance.elements):
        for j in range(len(contents.columns)):
            if grid.cell_type != "tick":
                state["cells"][f"{x}:{j}"] = as_typed(contents.cell(element, j))
            elif contents.cell(element, j):
                state["cells"][f"{x}:{j}"] = True
    return True


def to_draft(instance: Instance) -> Draft | None:
    """The draft that shows this instance, or None if it is too large for the editor."""
    places = editable_map(instance)
    on_map = places is not None and places.radius is not None
    if not on_map and (instance.n > MAX_ELEMENTS or len(instance.compact or "") > MAX_COMPACT_LENGTH):
        return None
    document = to_dict(instance)
    kinds = {"matroid": document["matroid"]["kind"], "objective": "map" if on_map else document["objective"]["kind"]}
    if instance.n > MAX_ELEMENTS and kinds["matroid"] not in LARGE_MAP_MATROIDS:
        return None
    states: dict[str, GridState] = {}
    for grids in GRIDS.values():
        for grid in grids.values():
            states[grid.state_key] = _initial_state(grid, instance) | {"starter": True}
    for side, kind in kinds.items():
        states[GRIDS[side][kind].state_key]["starter"] = False
        # A map also fills the ticks of plain coverage, if they fit, so that a switch to them keeps its covers.
        part = document[side]
        fits = _fill(states[GRIDS[side][part["kind"]].state_key], instance, side, part)
        if not fits and kind != "map":
            return None
    sites = instance.positions.get("elements", {})
    sentences = document.get("sentences")
    if not isinstance(sentences, dict):
        sentences = {}
    return {
        "name": instance.name,
        "description": instance.description,
        "blend": as_typed(document["objective"].get("blend", 1)),
        "elements": [
            {"id": x, "name": name, "at": sites.get(name), "sentence": sentences.get(name)}
            for x, name in enumerate(instance.elements)
        ],
        **kinds,
        "stores": states,
        "vertices": instance.positions.get("vertices", {}),
        "outlines": {name: [ring.tolist() for ring in rings] for name, rings in outlines_of(instance).items()},
        "kept": {key: document[key] for key in PRESERVED_KEYS if key in document},
        "nextId": MAX_COLUMNS + MAX_ELEMENTS + instance.n + len(states["map"]["columns"]),
    }


def _values_by_name(names: list[str], items: list[dict[str, Any]], key: str) -> dict[str, Any]:
    """The value under `key` of each element or column that has one."""
    return {name: item[key] for name, item in zip(names, items, strict=True) if item.get(key)}


def _without_empty(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}


def from_draft(draft: Draft) -> Instance:
    """The instance that a draft describes. An InstanceError says, in the editor's terms, what is wrong with it."""
    elements = read_names(draft["elements"], "element")
    ids = {name: element["id"] for name, element in zip(elements, draft["elements"], strict=True)}

    def typed_values(side: str) -> TypedValues:
        grid = GRIDS[side][draft[side]]
        return TypedValues(grid, draft["stores"][grid.state_key], ids)

    typed_matroid = typed_values("matroid")
    typed_objective = typed_values("objective")
    matroid = {"kind": draft["matroid"], **typed_matroid.grid.from_grid(typed_matroid)}
    objective = {"kind": draft["objective"], **typed_objective.grid.from_grid(typed_objective)}
    share = number(read_amount(draft["blend"], "The blend"), "The blend", 0, 1)
    if share != 1:
        objective["blend"] = share
    positions = {
        "elements": _values_by_name(elements, draft["elements"], "at"),
        "points": _values_by_name(typed_objective.column_names, typed_objective.state["columns"], "at"),
        "vertices": draft.get("vertices"),
        "outlines": draft.get("outlines"),
    }
    optional = {
        "name": draft["name"],
        "description": draft["description"],
        "positions": _without_empty(positions),
        "sentences": _values_by_name(elements, draft["elements"], "sentence"),
        **{key: draft.get("kept", {}).get(key) for key in PRESERVED_KEYS},
    }
    try:
        return from_dict(new_document(elements, matroid, objective, **_without_empty(optional)))
    except InstanceError as error:
        # The student sees grids, not JSON keys.
        message = re.sub(r"^(matroid|objective)\.(bases|values|groups): ", r"The \2: ", str(error))
        raise InstanceError(message) from None
