"""Tables of elements and points: the long form, one row per membership, and the matrix."""

from __future__ import annotations

from collections import Counter
from typing import Any
from unicodedata import normalize

from .. import limits
from ..errors import InstanceError, quoted, whole
from . import fields
from .document import Document, new_document
from .sheets import Rows
from .text import NumberReader

_HEADINGS = {
    **{word + s: word for word in ("element", "point", "weight", "group") for s in ("", "s")},
    **{"set": "element", "sets": "element", "capacity": "capacity"},
}
_TICKS = {"x", "✓", "✔", "yes", "y", "true", "wahr", "vrai"}
_BLANKS = {"", "no", "n", "false", "falsch", "faux", "-"}


def _heading(cell: str) -> str | None:
    return _HEADINGS.get(cell.lower())


def find_header(rows: Rows) -> int | None:
    """The position of the row that names an `element` column; the rows above it are titles."""
    headed = [(i, {_heading(cell) for cell in row}) for i, (_, row) in enumerate(rows[:50]) if len(row) > 1]
    return next((i for wanted in ({"element", "point"}, {"element"}) for i, found in headed if wanted <= found), None)


def _cell(row: list[str], column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""


class _Facts:
    """One value per name, remembering the row that gave it."""

    def __init__(self, plural: str, owner: str) -> None:
        self.plural, self.owner = plural, owner
        self.values: dict[str, Any] = {}
        self._places: dict[str, str] = {}

    def state(self, name: str, value: Any, place: str) -> None:
        if self.values.setdefault(name, value) != value:
            raise InstanceError(
                f"{place}: two {self.plural} for {self.owner} {quoted(name)}: {quoted(value)} here and "
                f"{quoted(self.values[name])} in {self._places[name].lower()}."
            )
        self._places.setdefault(name, place)


class _Table:
    """The rows under a header, and the `group` and `capacity` columns that both forms share."""

    def __init__(self, rows: Rows, unit: str, notes: list[str]) -> None:
        at = find_header(rows)
        if at is None:
            width = Counter(len(row) for _, row in rows).most_common(1)[0][0]
            at = next(i for i, (_, row) in enumerate(rows) if len(row) >= width)
        if at:
            notes.append(f"Skipped {at} title row{'s' * (at > 1)} above the header in {unit.lower()} {rows[at][0]}.")
        self.place, self.header = f"{unit} {rows[at][0]}", rows[at][1]
        self.columns: dict[str, int] = {}
        for j, cell in enumerate(self.header):
            if (heading := _heading(cell)) and self.columns.setdefault(heading, j) != j:
                raise InstanceError(f"{self.place}: duplicate column {quoted(cell)}.")
        self.body = [(f"{unit} {line}", row) for line, row in rows[at + 1 :] if row != self.header]
        if not self.body:
            raise InstanceError(f"{self.place}: there are no rows under the header.")
        for place, row in self.body:
            if len(row) > len(self.header):
                raise InstanceError(
                    f"{place}: has {len(row)} cells, but the header has {len(self.header)}. "
                    "A name or number that holds the delimiter needs quotation marks."
                )
        self._groups, self._capacities = _Facts("groups", "element"), _Facts("capacities", "group")

    @property
    def group_names(self) -> list[str]:
        return list(self._groups.values.values())

    def get(self, row: list[str], heading: str) -> str:
        return _cell(row, self.columns.get(heading))

    def note_group(self, element: str, row: list[str], place: str, read: NumberReader) -> None:
        if group := self.get(row, "group"):
            self._groups.state(element, fields.name(group, f"{place}, group"), place)
            if capacity := self.get(row, "capacity"):
                self._capacities.state(group, whole(read(capacity, f"{place}, capacity"), f"{place}, capacity"), place)

    def matroid(self, elements: list[str], notes: list[str]) -> Document | None:
        members: dict[str, list[str]] = {}
        for element, group in self._groups.values.items():
            members.setdefault(group, []).append(element)
        if members and (free := len(elements) - len(self._groups.values)):
            notes.append(f"{free} element{'s are' if free > 1 else ' is'} in no group, and so free to choose.")
        groups = [{"name": g, "elements": e, "capacity": self._capacities.values.get(g, 1)} for g, e in members.items()]
        return {"kind": "partition", "groups": groups} if groups else None


def _long_form(table: _Table, decimal: str | None, usual: str, notes: list[str]) -> Document:
    for cell in table.header:
        if cell and not _heading(cell):
            fields.section({**table.columns, cell: 0}, table.place, [], ["weight", "group", "capacity"])
            if "weight" not in table.columns and "weight" in cell.lower():
                raise InstanceError(f"{table.place}: is {quoted(cell)} the weight column? Call it just 'weight'.")
            notes.append(f"Ignored the column {quoted(cell)}.")
    read = NumberReader((table.get(row, "weight") for _, row in table.body), decimal, usual)
    covers: dict[str, dict[str, None]] = {}
    weights, first_seen, repeats = _Facts("weights", "point"), dict[str, str](), 0
    for place, row in table.body:
        element = fields.name(table.get(row, "element"), f"{place}, element")
        point, weight = table.get(row, "point"), table.get(row, "weight")
        if not point and len(row) == 1 and " " in element and element not in covers:
            raise InstanceError(f"{place}: {quoted(element)} has no point. If it is a remark, delete the row.")
        own = covers.setdefault(element, {})
        table.note_group(element, row, place, read)
        if point:
            repeats += point in own
            own[fields.name(point, f"{place}, point")] = None
            first_seen.setdefault(point, place)
            if weight:
                weights.state(point, read(weight, f"{place}, weight of point {quoted(point)}"), place)
        elif weight:
            raise InstanceError(f"{place}: a weight, but no point. If the row is a total, delete it.")
    for point, place in first_seen.items():
        if weights.values and point not in weights.values:
            raise InstanceError(f"{place}: point {quoted(point)} has no weight, although others do.")
    if repeats:
        notes.append(f"{repeats} repeated row{'s' * (repeats > 1)} counted once.")
    if empty := [element for element, points in covers.items() if not points]:
        notes.append(f"{len(empty)} element{'s cover' if empty[1:] else ' covers'} nothing, first {quoted(empty[0])}.")
    notes.append("Long form: one row per element and point." + ("" if weights.values else " Every point weighs 1."))
    objective = {
        "kind": "coverage",
        "weights": {point: weights.values.get(point, 1) for point in first_seen},
        "covers": {element: list(points) for element, points in covers.items()},
    }
    return new_document(list(covers), table.matroid(list(covers), notes), objective)


def _matrix(table: _Table, decimal: str | None, usual: str, notes: list[str]) -> Document:
    name_column = table.columns.get("element", 0)
    if table.columns.keys() & {"point", "weight"}:
        missing = "point" if "element" in table.columns else "element"
        raise InstanceError(f"{table.place}: the column {missing!r} is missing. The header has {quoted(table.header)}.")
    columns = [j for j in range(len(table.header)) if j != name_column and j not in table.columns.values()]
    columns = [j for j in columns if table.header[j] or any(_cell(row, j) for _, row in table.body)]
    if not columns:
        raise InstanceError(f"{table.place}: expected the columns 'element' and 'point', or a column for each point.")
    points = list(fields.names([table.header[j] for j in columns], table.place, limits.POINTS))
    limits.require(len(points) * len(table.body), limits.SHEET_CELLS, "the number of cells")
    read = NumberReader((_cell(row, j) for _, row in table.body for j in columns), decimal, usual)

    def entry(cell: str, place: str) -> float:
        if cell in ("0", "1") or cell.lower() in _TICKS or cell.lower() in _BLANKS:
            return int(cell == "1" or cell.lower() in _TICKS)
        try:
            return read(cell, place)
        except InstanceError as error:
            advice = "A matrix holds ticks or numbers; the long form needs the columns 'element' and 'point'."
            raise InstanceError(f"{error} {advice}") from None

    entries: dict[str, list[float]] = {}
    weights = None
    for place, row in table.body:
        element = fields.name(_cell(row, name_column), f"{place}, element")
        cells = [(_cell(row, j), f"{place}, point {point!r}") for j, point in zip(columns, points, strict=True)]
        if element in entries or (_heading(element) == "weight" and weights):
            raise InstanceError(f"{place}: duplicate name {quoted(element)}.")
        if element.lower() in ("total", "sum") and row is table.body[-1][1]:
            raise InstanceError(f"{place}: {quoted(element)} looks like a row of totals. Delete it, or rename it.")
        if _heading(element) == "weight":
            weights = [read(*cell) for cell in cells]
        else:
            entries[element] = [entry(*cell) for cell in cells]
            table.note_group(element, row, place, read)
    weights = weights or [1] * len(points)
    objective: Document
    if all(value in (0, 1) for row in entries.values() for value in row):
        notes.append("Matrix: a row per element, a column per point, and a tick where it is covered.")
        covers = {e: [point for point, tick in zip(points, row, strict=True) if tick] for e, row in entries.items()}
        objective = {"kind": "coverage", "weights": dict(zip(points, weights, strict=True)), "covers": covers}
    else:
        notes.append("Matrix of numbers, read as facility location: each column counts its best chosen row.")
        benefits = {e: [w * value for w, value in zip(weights, row, strict=True)] for e, row in entries.items()}
        objective = {"kind": "facility_location", "clients": points, "benefits": benefits}
    return new_document(list(entries), table.matroid(list(entries), notes), objective)


def read_table(rows: Rows, unit: str, decimal: str | None, usual: str, notes: list[str]) -> Document:
    """`unit` is what messages call a row, and `usual` the decimal mark that this kind of file tends to have."""
    if not rows:
        raise InstanceError("The table is empty.")
    table = _Table(rows, unit, notes)
    form = _long_form if {"element", "point"} <= table.columns.keys() else _matrix
    document = form(table, decimal, usual, notes)
    for names in (document["elements"], document["objective"].get("weights", ()), table.group_names):
        spellings: dict[str, str] = {}
        for name in names:
            if (other := spellings.setdefault(normalize("NFKC", name).casefold().rstrip("."), name)) != name:
                notes.append(f"{quoted(other)} and {quoted(name)} look alike, but count as two names.")
                break
    return document
