"""From instances to drafts and back.

A draft has `elements` (each with a lasting `id` and a `name`), the two kinds, and per sheet a store with
`columns`, `cells` keyed "element id:column id", and `fields`. Everything typed stays text until it is read here.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from nols_core import Instance, InstanceError, from_dict, to_dict
from nols_core.errors import braces, number, quoted, whole
from nols_core.formats import fields
from nols_core.formats.document import Document, new_document
from nols_core.formats.text import NumberReader
from nols_core.maps import outlines_of
from nols_core.objectives import ConcaveFeatures, FacilityLocation, unblended
from nols_core.sets import all_subsets

from .maps import editable_map, map_store
from .sheets import MOST_COLUMNS, MOST_ELEMENTS, MOST_TABLE_ELEMENTS, ROWLESS_MATROIDS, SHEETS, Sheet

Draft = dict[str, Any]
#: Keys of a document that no sheet shows, and that an edit leaves true.
KEPT = ("credit", "picture")


def blank_instance() -> Instance:
    matroid = {"kind": "partition", "groups": [{"name": "G1", "elements": ["e1", "e2"], "capacity": 1}]}
    objective = {"kind": "coverage", "weights": {"p1": 1, "p2": 1}, "covers": {"e1": [], "e2": []}}
    return from_dict(new_document(["e1", "e2"], matroid, objective, name="My instance"))


def _typed(value: Any) -> str:
    return "" if value is None else str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _subset_key(ids: Iterable[Any]) -> str:
    return ",".join(map(str, ids))


def _grid(
    instance: Instance, side: str, part: Document
) -> tuple[Sequence[Any], Sequence[Any], Callable[[str, int], Any]]:
    """The column names, their numbers, and the cell of an element in a column."""
    kind, f = part["kind"], unblended(instance.objective)
    if kind in ("partition", "laminar"):
        groups = part["groups"]
        names = [group.get("name", j + 1) for j, group in enumerate(groups)]
        return names, [group["capacity"] for group in groups], lambda e, j: e in groups[j]["elements"]
    if kind == "transversal":
        slots = {e: list(map(str, row)) for e, row in part["slots"].items()}
        listed = list(dict.fromkeys(slot for row in slots.values() for slot in row))
        return listed, [], lambda e, j: listed[j] in slots.get(e, ())
    if kind == "explicit":
        return [""] * len(part["bases"]), [], lambda e, j: e in part["bases"][j]
    if kind == "coverage":
        points = list(part["weights"])
        return points, list(part["weights"].values()), lambda e, j: points[j] in part["covers"].get(e, ())
    if kind == "budget_additive" or (side, kind) == ("objective", "linear"):
        return [""], [], lambda e, j: part["weights"][e]
    if kind in ("uniform", "table"):
        return [], [], lambda e, j: None
    rows = part[
        {"graphic": "edges", "facility_location": "benefits", "concave_features": "features"}.get(kind, "vectors")
    ]
    columns: Sequence[Any] = [""] * len(next(iter(rows.values()), ()))
    if side == "objective" and isinstance(f, FacilityLocation | ConcaveFeatures):
        columns = f.clients if isinstance(f, FacilityLocation) else f.labels
    return columns, part.get("weights", []) if kind == "concave_features" else [], lambda e, j: rows[e][j]


def _starter(sheet: Sheet, instance: Instance) -> Draft:
    """A valid example for a kind that the instance does not use. A table or a list of bases restates the instance."""
    everyone, count = range(instance.n), len(sheet.fixed) or 2 * bool(sheet.noun)
    cells: dict[str, Any] = {}
    if sheet.cell == "map":
        store = map_store(instance)
        for column in store["columns"]:
            column["number"] = _typed(column["number"])
        return store | {"fields": {"radius": _typed(store["fields"]["radius"])}, "starter": True}
    if sheet.store == "table" and instance.n <= MOST_TABLE_ELEMENTS:
        values = unblended(instance.objective).subset_values(tuple(everyone)).tolist()
        cells = {
            _subset_key(row.nonzero()[0]): _typed(v) for row, v in zip(all_subsets(instance.n), values, strict=True)
        }
    elif sheet.store == "bases":
        bases = instance.matroid.bases(MOST_COLUMNS) or [instance.matroid.first_base(instance.matroid.outside(()))]
        count, cells = len(bases), {f"{x}:{j}": True for j, base in enumerate(bases) for x in base}
    elif sheet.store == "edges":
        cells = {f"{x}:{j}": f"v{(x + j) % max(3, instance.n - 1) + 1}" for x in everyone for j in range(2)}
    elif sheet.noun:
        cells = {f"{x}:{x % 2}": True if sheet.cell == "tick" else "1" for x in everyone}
    columns = [{"id": j, "name": f"{sheet.prefix}{j + 1}", "number": "1"} for j in range(count)]
    return {"columns": columns, "cells": cells, "fields": {}, "starter": True}


def _fill(store: Draft, instance: Instance, side: str, part: Document) -> bool:
    """Writes one side of the instance into its store, unless it is too large for that."""
    sheet, (names, numbers, cell) = SHEETS[side][part["kind"]], _grid(instance, side, part)
    if len(names) > MOST_COLUMNS or (sheet.cell == "subsets" and instance.n > MOST_TABLE_ELEMENTS):
        return False
    store["cells"] = store["cells"] if sheet.cell == "subsets" else {}
    store["fields"] = {key: _typed(part[key]) for key in sheet.fields if key in part}
    if sheet.fixed and not names:
        return True
    points = instance.positions.get("points", {})
    store["columns"] = [
        {"id": j, "name": str(name), "number": _typed(numbers[j]) if numbers else "1", "at": points.get(name)}
        for j, name in enumerate(names)
    ]
    for x, element in enumerate(instance.elements):
        for j in range(len(names)):
            if (value := cell(element, j)) or sheet.cell != "tick":
                store["cells"][f"{x}:{j}"] = value if sheet.cell == "tick" else _typed(value)
    return True


def to_draft(instance: Instance) -> Draft | None:
    """None if the instance is too large for the editor."""
    on_map = (places := editable_map(instance)) is not None and places.radius is not None
    if not on_map and (instance.n > MOST_ELEMENTS or len(instance.compact or "") > 500_000):
        return None
    document = to_dict(instance)
    kinds = {"matroid": document["matroid"]["kind"], "objective": "map" if on_map else document["objective"]["kind"]}
    if instance.n > MOST_ELEMENTS and kinds["matroid"] not in ROWLESS_MATROIDS:
        return None
    stores = {sheet.store: _starter(sheet, instance) for sheets in SHEETS.values() for sheet in sheets.values()}
    for side, kind in kinds.items():
        stores[SHEETS[side][kind].store]["starter"] = False
        # A map also fills the ticks of plain coverage, if they fit, so that a switch to them keeps its covers.
        part = document[side]
        if not _fill(stores[SHEETS[side][part["kind"]].store], instance, side, part) and kind != "map":
            return None
    sites, sentences = instance.positions.get("elements", {}), document.get("sentences")
    said = sentences if isinstance(sentences, dict) else {}
    return {
        "name": instance.name,
        "description": instance.description,
        "blend": _typed(document["objective"].get("blend", 1)),
        "elements": [
            {"id": x, "name": name, "at": sites.get(name), "sentence": said.get(name)}
            for x, name in enumerate(instance.elements)
        ],
        **kinds,
        "stores": stores,
        "vertices": instance.positions.get("vertices", {}),
        "outlines": {name: [ring.tolist() for ring in rings] for name, rings in outlines_of(instance).items()},
        "kept": {key: document[key] for key in KEPT if key in document},
        "nextId": MOST_COLUMNS + MOST_ELEMENTS + instance.n + len(stores["map"]["columns"]),
    }


def _amount(text: str, place: str, signed: bool = False) -> float:
    text = text.strip()
    if not text:
        raise InstanceError(f"{place} is empty: type a number.")
    if signed and text[0] in "-−":
        return -_amount(text[1:], place)
    return NumberReader([text], None, ".")(text, place)


def _names(items: Sequence[Draft], noun: str) -> list[str]:
    names = (fields.name(item["name"].strip(), f"{noun.capitalize()} {i + 1}") for i, item in enumerate(items))
    return list(fields.distinct(names, f"The {noun}s"))


class _Reader:
    """One sheet of a draft."""

    def __init__(self, draft: Draft, side: str, elements: list[str]) -> None:
        self.kind, self.elements = draft[side], elements
        self.sheet = SHEETS[side][self.kind]
        self.store, self.ids = draft["stores"][self.sheet.store], [element["id"] for element in draft["elements"]]
        self.columns = self.store["columns"]
        self.names = list(self.sheet.fixed) or [str(j + 1) for j in range(len(self.columns))]
        if self.sheet.prefix:
            self.names = _names(self.columns, self.sheet.noun)

    def field(self, key: str) -> str:
        default = self.sheet.fields[key][1]
        return self.store["fields"].get(key, default[0] if isinstance(default, list) else default)

    def rows(self, read: Callable[[Any, str], Any]) -> dict[str, list[Any]]:
        blank = False if self.sheet.cell == "tick" else self.sheet.blank
        return {
            element: [
                read(
                    self.store["cells"].get(f"{x}:{column['id']}", blank),
                    f"Row {quoted(element)}, column {quoted(name)}",
                )
                for column, name in zip(self.columns, self.names, strict=True)
            ]
            for x, element in zip(self.ids, self.elements, strict=True)
        }

    def ticked(self) -> dict[str, list[str]]:
        rows = self.rows(lambda cell, _: cell)
        return {
            element: [name for name, tick in zip(self.names, row, strict=True) if tick] for element, row in rows.items()
        }

    def holders(self) -> list[list[str]]:
        ticked = self.ticked()
        return [[element for element in self.elements if name in ticked[element]] for name in self.names]

    def numbers(self, read: Callable[[str, str], Any] = _amount) -> list[Any]:
        places = (f"The {self.sheet.number} of {self.sheet.noun} {quoted(name)}" for name in self.names)
        return [read(column["number"], place) for column, place in zip(self.columns, places, strict=True)]


def _count(text: str, place: str) -> int:
    return whole(_amount(text, place), place)


def _coordinate(text: str, place: str) -> int | float | str:
    """As a JSON number where that is exact, and else as the fraction's text."""
    value = fields.exact(text.replace(",", ".").replace("−", "-"), place)
    if value.denominator == 1:
        return int(value)
    return float(value) if fields.exact(float(value), place) == value else str(value)


def _matroid(r: _Reader) -> Document:
    if r.kind == "uniform":
        return {"rank": _count(r.field("rank"), "The rank")}
    if r.kind in ("partition", "laminar"):
        columns = zip(r.names, r.holders(), r.numbers(_count), strict=True)
        return {"groups": [{"name": name, "elements": held, "capacity": room} for name, held, room in columns]}
    if r.kind == "graphic":
        return {"edges": r.rows(lambda cell, place: fields.name(cell.strip(), place))}
    if r.kind == "linear":
        prime = {"prime": _count(r.field("prime"), "The prime")} if r.field("prime").strip() else {}
        return {"vectors": r.rows(_coordinate), **prime}
    return {"slots": r.ticked()} if r.kind == "transversal" else {"bases": r.holders()}


def _table(r: _Reader) -> Document:
    if len(r.elements) > MOST_TABLE_ELEMENTS:
        raise InstanceError(
            f"The table editor takes up to {MOST_TABLE_ELEMENTS} elements; there are {len(r.elements)}."
        )
    values = []
    for row in all_subsets(len(r.elements))[1:]:
        members = [r.elements[x] for x in row.nonzero()[0]]
        text = r.store["cells"].get(_subset_key(r.ids[x] for x in row.nonzero()[0]), "")
        values.append({"set": members, "value": _amount(text, f"The value of {braces(members)}")})
    return {"values": values}


def _objective(r: _Reader) -> Document:
    if r.kind == "coverage":
        return {"weights": dict(zip(r.names, r.numbers(), strict=True)), "covers": r.ticked()}
    if r.kind == "map":
        reach = {"radius": _amount(r.field("radius"), "The radius")} | ({"globe": True} if r.store["globe"] else {})
        return {"kind": "coverage", "weights": dict(zip(r.names, r.numbers(), strict=True)), **reach}
    if r.kind == "facility_location":
        return {"clients": r.names, "benefits": r.rows(_amount)} if r.elements else {"benefits": {}}
    if r.kind == "concave_features":
        described = {"labels": r.names, "weights": r.numbers()} if r.elements else {}
        return {"shape": r.field("shape"), **described, "features": r.rows(_amount)}
    if r.kind == "log_det":
        return {"vectors": r.rows(lambda cell, place: _amount(cell, place, signed=True))}
    if r.kind == "table":
        return _table(r)
    budget = {"budget": _amount(r.field("budget"), "The budget")} if r.kind == "budget_additive" else {}
    return {"weights": {element: row[0] for element, row in r.rows(_amount).items()}, **budget}


def from_draft(draft: Draft) -> Instance:
    elements = _names(draft["elements"], "element")
    rules, values = _Reader(draft, "matroid", elements), _Reader(draft, "objective", elements)
    matroid, objective = {"kind": rules.kind, **_matroid(rules)}, {"kind": values.kind, **_objective(values)}
    if (share := number(_amount(draft["blend"], "The blend"), "The blend", 0, 1)) != 1:
        objective["blend"] = share
    layers = {
        "elements": zip(elements, draft["elements"], strict=True),
        "points": zip(values.names, values.columns, strict=True),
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
