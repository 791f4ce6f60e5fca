"""From instances to drafts and back.

A draft has `elements` (each with a lasting `id` and a `name`), the two kinds, and a store for each sheet.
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

#: A map is no kind of its own, but a second way to edit coverage. The menu offers it next.
GRIDS = {
    "matroid": MATROID_GRIDS,
    "objective": {"coverage": OBJECTIVE_GRIDS["coverage"], "map": MAP_GRID} | OBJECTIVE_GRIDS,
}
#: A map with more than MAX_ELEMENTS sites has no rows of ticks, so it can only have these matroids.
ROWLESS_MATROIDS = ("uniform", "partition")
Draft = dict[str, Any]
#: Keys of a document that no sheet shows, and that an edit leaves true.
KEPT = ("credit", "picture")


def blank_instance() -> Instance:
    matroid = {"kind": "partition", "groups": [{"name": "G1", "elements": ["e1", "e2"], "capacity": 1}]}
    objective = {"kind": "coverage", "weights": {"p1": 1, "p2": 1}, "covers": {"e1": [], "e2": []}}
    return from_dict(new_document(["e1", "e2"], matroid, objective, name="My instance"))


def _starter(sheet: EditorGrid, instance: Instance) -> GridState:
    """A valid example for a kind that the instance does not use."""
    if sheet.starter:
        return sheet.starter(instance)
    if not sheet.noun:
        return new_grid_state(len(sheet.fixed), {}, sheet.prefix)
    mark = True if sheet.cell == "tick" else "1"
    return new_grid_state(2, {f"{x}:{x % 2}": mark for x in range(instance.n)}, sheet.prefix)


def _fill(store: GridState, instance: Instance, side: str, part: Document) -> bool:
    """Writes one side of the instance into its store, unless it is too large for that."""
    sheet = GRIDS[side][part["kind"]]
    grid = sheet.to_grid(part, instance.matroid if side == "matroid" else unblended(instance.objective))
    if len(grid.columns) > MAX_COLUMNS or (sheet.cell == "subsets" and instance.n > MAX_TABLE_ELEMENTS):
        return False
    if sheet.cell != "subsets":
        store["cells"] = {}
    store["fields"] = {key: as_typed(part[key]) for key in sheet.fields if key in part}
    if sheet.fixed and not grid.columns:
        return True
    points = instance.positions.get("points", {})
    store["columns"] = [
        {
            "id": j,
            "name": str(name),
            "number": as_typed(grid.numbers[j]) if grid.numbers else "1",
            "at": points.get(name),
        }
        for j, name in enumerate(grid.columns)
    ]
    for x, element in enumerate(instance.elements):
        for j in range(len(grid.columns)):
            if sheet.cell != "tick":
                store["cells"][f"{x}:{j}"] = as_typed(grid.cell(element, j))
            elif grid.cell(element, j):
                store["cells"][f"{x}:{j}"] = True
    return True


def to_draft(instance: Instance) -> Draft | None:
    """None if the instance is too large for the editor."""
    on_map = (places := editable_map(instance)) is not None and places.radius is not None
    if not on_map and (instance.n > MAX_ELEMENTS or len(instance.compact or "") > 500_000):
        return None
    document = to_dict(instance)
    kinds = {"matroid": document["matroid"]["kind"], "objective": "map" if on_map else document["objective"]["kind"]}
    if instance.n > MAX_ELEMENTS and kinds["matroid"] not in ROWLESS_MATROIDS:
        return None
    every = (sheet for sheets in GRIDS.values() for sheet in sheets.values())
    stores: dict[str, GridState] = {sheet.store: _starter(sheet, instance) | {"starter": True} for sheet in every}
    for side, kind in kinds.items():
        stores[GRIDS[side][kind].store]["starter"] = False
        # A map also fills the ticks of plain coverage, if they fit, so that a switch to them keeps its covers.
        part = document[side]
        if not _fill(stores[GRIDS[side][part["kind"]].store], instance, side, part) and kind != "map":
            return None
    sites, sentences = instance.positions.get("elements", {}), document.get("sentences")
    said = sentences if isinstance(sentences, dict) else {}
    return {
        "name": instance.name,
        "description": instance.description,
        "blend": as_typed(document["objective"].get("blend", 1)),
        "elements": [
            {"id": x, "name": name, "at": sites.get(name), "sentence": said.get(name)}
            for x, name in enumerate(instance.elements)
        ],
        **kinds,
        "stores": stores,
        "vertices": instance.positions.get("vertices", {}),
        "outlines": {name: [ring.tolist() for ring in rings] for name, rings in outlines_of(instance).items()},
        "kept": {key: document[key] for key in KEPT if key in document},
        "nextId": MAX_COLUMNS + MAX_ELEMENTS + instance.n + len(stores["map"]["columns"]),
    }


def from_draft(draft: Draft) -> Instance:
    elements = read_names(draft["elements"], "element")
    ids = {name: element["id"] for name, element in zip(elements, draft["elements"], strict=True)}

    def entries_of(side: str) -> TypedValues:
        sheet = GRIDS[side][draft[side]]
        return TypedValues(sheet, draft["stores"][sheet.store], ids)

    rules, values = entries_of("matroid"), entries_of("objective")
    matroid = {"kind": draft["matroid"], **rules.sheet.from_grid(rules)}
    objective = {"kind": draft["objective"], **values.sheet.from_grid(values)}
    if (share := number(read_amount(draft["blend"], "The blend"), "The blend", 0, 1)) != 1:
        objective["blend"] = share
    layers = {
        "elements": zip(elements, draft["elements"], strict=True),
        "points": zip(values.names, values.store["columns"], strict=True),
    }
    positions = {layer: {name: item["at"] for name, item in items if item.get("at")} for layer, items in layers.items()}
    others = {key: draft.get(key) for key in ("vertices", "outlines")}
    positions = {layer: spots for layer, spots in (positions | others).items() if spots}
    named = zip(elements, draft["elements"], strict=True)
    optional = {
        "name": draft["name"],
        "description": draft["description"],
        "positions": positions,
        "sentences": {name: item["sentence"] for name, item in named if item.get("sentence")},
        **{key: draft.get("kept", {}).get(key) for key in KEPT},
    }
    try:
        return from_dict(new_document(elements, matroid, objective, **{k: v for k, v in optional.items() if v}))
    except InstanceError as error:
        # The student sees grids, not JSON keys.
        message = re.sub(r"^(matroid|objective)\.(bases|values|groups): ", r"The \2: ", str(error))
        raise InstanceError(message) from None
