"""A sheet: the grid that edits one kind, and the way from its part of a document to that grid and back.

app/editor/grid.js draws whatever a sheet describes. Everything typed stays text until `TypedValues` reads it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from nols_core import Instance, InstanceError
from nols_core.errors import quoted, whole
from nols_core.formats import fields
from nols_core.formats.document import Document
from nols_core.readers.text import NumberReader

MAX_ELEMENTS, MAX_COLUMNS, MAX_TABLE_ELEMENTS = 40, 60, 8
#: What the browser holds of a sheet: `columns`, `cells` keyed "element id:column id", and `fields`.
GridState = dict[str, Any]


@dataclass(frozen=True)
class GridContents:
    """What a sheet shows of a part of a document."""

    columns: Sequence[Any] = ()
    #: From an element's name and a column's position: a number, a text, or whether it is ticked.
    cell: Callable[[str, int], Any] = lambda element, column: None
    #: The number under each column's name, if the sheet has them.
    numbers: Sequence[Any] = ()

    @classmethod
    def of_rows(
        cls, rows: Mapping[str, Sequence[Any]], columns: Sequence[Any] | None = None, numbers: Sequence[Any] = ()
    ) -> GridContents:
        """From a list of values for each element."""
        if columns is None:
            columns = [""] * len(next(iter(rows.values()), ()))
        return cls(columns, lambda element, column: rows[element][column], numbers)

    @classmethod
    def of_values(cls, values: Mapping[str, Any]) -> GridContents:
        """From one value for each element."""
        return cls([""], lambda element, column: values[element])


@dataclass(frozen=True, kw_only=True)
class EditorGrid:
    """A row per element. Columns are either `fixed`, or added by the student and then called `noun`."""

    title: str
    hint: str
    #: Kinds with the same store share their cells, so switching between them keeps the work.
    store: str
    #: From the kind's part of a document, and the matroid or objective made of it.
    to_grid: Callable[[Document, Any], GridContents]
    #: The part again. Its `kind` and its `blend` are added for it.
    from_grid: Callable[[TypedValues], Document]
    #: What to show first on a switch to this kind, which must be valid. By default, `fixed` columns are `blank`, and
    #: two columns of a `noun` have a 1 or a tick in each row.
    starter: Callable[[Instance], GridState] | None = None
    cell: str = "number"  # or "tick", "text", "subsets" for a value per subset, or "map" for places and no grid
    #: The text of a cell that nobody has typed in.
    blank: str = "0"
    fixed: tuple[str, ...] = ()
    noun: str = ""
    #: New columns are named by this prefix and a number. Without one, columns have no names.
    prefix: str = ""
    #: What the number under a column's name means, if it has one.
    number: str = ""
    one_per_row: bool = False
    #: Single values, by their key in the document: their label, and their default or their options.
    fields: dict[str, tuple[str, str | list[str]]] = field(default_factory=dict)

    def for_browser(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key not in ("to_grid", "from_grid", "starter")}


def new_grid_state(count: int, cells: dict[str, Any], prefix: str = "") -> GridState:
    columns = [{"id": j, "name": f"{prefix}{j + 1}", "number": "1"} for j in range(count)]
    return {"columns": columns, "cells": cells, "fields": {}}


def as_typed(value: Any) -> str:
    if value is None:
        return ""
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def subset_key(ids: Iterable[Any]) -> str:
    return ",".join(map(str, ids))


def read_amount(text: str, place: str) -> float:
    """A number that is 0 or more."""
    text = text.strip()
    if not text:
        raise InstanceError(f"{place} is empty: type a number.")
    return NumberReader([text], None, ".")(text, place)


def read_signed(text: str, place: str) -> float:
    if text.strip().startswith(("-", "−")):
        return -read_amount(text.strip()[1:], place)
    return read_amount(text, place)


def read_count(text: str, place: str) -> int:
    return whole(read_amount(text, place), place)


def read_names(items: Sequence[Mapping[str, Any]], noun: str) -> list[str]:
    names = (fields.name(item["name"].strip(), f"{noun.capitalize()} {i + 1}") for i, item in enumerate(items))
    return list(fields.distinct(names, f"The {noun}s"))


class TypedValues:
    """What a student has typed into a sheet. A `read` gets a cell's text and its place, such as `read_amount`."""

    def __init__(self, sheet: EditorGrid, store: GridState, ids: Mapping[str, int]) -> None:
        """`ids` has each element's lasting id, by its name."""
        self.sheet, self.store, self.ids = sheet, store, ids
        self.elements = list(ids)
        #: The columns' names.
        self.names = list(sheet.fixed) or [str(j + 1) for j in range(len(store["columns"]))]
        if sheet.prefix:
            self.names = read_names(store["columns"], sheet.noun)

    def field(self, key: str) -> str:
        default = self.sheet.fields[key][1]
        return self.store["fields"].get(key, default[0] if isinstance(default, list) else default)

    def rows(self, read: Callable[[Any, str], Any] = read_amount) -> dict[str, list[Any]]:
        """A list of values for each element."""
        blank = False if self.sheet.cell == "tick" else self.sheet.blank

        def value(element: str, column: Mapping[str, Any], name: str) -> Any:
            typed = self.store["cells"].get(f"{self.ids[element]}:{column['id']}", blank)
            return read(typed, f"Row {quoted(element)}, column {quoted(name)}")

        columns = list(zip(self.store["columns"], self.names, strict=True))
        return {element: [value(element, column, name) for column, name in columns] for element in self.elements}

    def values(self, read: Callable[[Any, str], Any] = read_amount) -> dict[str, Any]:
        """The one value of each element."""
        return {element: row[0] for element, row in self.rows(read).items()}

    def ticked(self) -> dict[str, list[str]]:
        """The columns that each element has ticked."""
        rows = self.rows(lambda cell, _: cell)
        return {
            element: [name for name, tick in zip(self.names, row, strict=True) if tick] for element, row in rows.items()
        }

    def holders(self) -> list[list[str]]:
        """The elements that have ticked each column."""
        ticked = self.ticked()
        return [[element for element in self.elements if name in ticked[element]] for name in self.names]

    def numbers(self, read: Callable[[str, str], Any] = read_amount) -> dict[str, Any]:
        """The number under each column's name."""
        return {
            name: read(column["number"], f"The {self.sheet.number} of {self.sheet.noun} {quoted(name)}")
            for column, name in zip(self.store["columns"], self.names, strict=True)
        }
