"""The editor's grids: how one kind of matroid or objective is laid out, and how what was typed into it is read.

grid.js draws whatever an `EditorGrid` describes. Everything typed stays text until `TypedValues` reads it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nols_core import Instance, InstanceError
from nols_core.errors import quoted, whole
from nols_core.formats import fields
from nols_core.formats.document import Document
from nols_core.readers.text import NumberReader

MAX_ELEMENTS = 40
MAX_COLUMNS = 60
#: The limit for a table of values, which has a box for every subset.
MAX_TABLE_ELEMENTS = 8
#: What the browser holds of a grid: `columns`, `cells` keyed "element id:column id", and `fields`.
GridState = dict[str, Any]


@dataclass(frozen=True)
class GridContents:
    """The values that a grid shows for the matroid or the objective of a document."""

    columns: Sequence[Any] = ()
    #: From an element's name and a column's position: a number, a text, or whether it is ticked.
    cell: Callable[[str, int], Any] = lambda element, column: None
    #: The number under each column's name, if the grid has them.
    numbers: Sequence[Any] = ()

    @classmethod
    def from_rows(
        cls, rows: Mapping[str, Sequence[Any]], columns: Sequence[Any] | None = None, numbers: Sequence[Any] = ()
    ) -> GridContents:
        """From a list of values for each element."""
        if columns is None:
            columns = [""] * len(next(iter(rows.values()), ()))
        return cls(columns, lambda element, column: rows[element][column], numbers)

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> GridContents:
        """From one value for each element."""
        return cls([""], lambda element, column: values[element])


class GridField(NamedTuple):
    """A single value of a kind, such as the rank. It is a menu if it has options, and else a text box."""

    label: str
    default: str
    options: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class EditorGrid:
    """How one kind of matroid or objective is edited. It has a row per element, and fixed or added columns."""

    title: str
    hint: str
    #: The key of its state in a draft's "stores". Kinds with the same key share their cells, so a switch keeps them.
    state_key: str
    #: From the kind's part of a document, and the matroid or objective made of it.
    to_grid: Callable[[Document, Any], GridContents]
    #: From what was typed back to the part of the document, without its `kind` and `blend`.
    from_grid: Callable[[TypedValues], Document]
    #: What to show first on a switch to this kind, which must be valid. By default, fixed columns are blank, and
    #: otherwise there are two columns with a 1 or a tick in each row.
    initial_state: Callable[[Instance], GridState] | None = None
    #: "number", "tick" or "text"; "subsets" for a value per subset; or "map" for places and no grid.
    cell_type: str = "number"
    #: The text of a cell that nobody has typed in.
    blank_text: str = "0"
    fixed_columns: tuple[str, ...] = ()
    #: What a column is called, such as "point", if the student can add columns.
    column_noun: str = ""
    #: New columns are named by this prefix and a number. Without one, columns have no names.
    column_prefix: str = ""
    #: What the number under a column's name means, if it has one.
    number_label: str = ""
    one_per_row: bool = False
    #: The single values beside the grid, by their key in the document.
    fields: dict[str, GridField] = field(default_factory=dict)

    def for_browser(self) -> dict[str, Any]:
        """The description that grid.js draws from."""
        return {
            "title": self.title,
            "hint": self.hint,
            "stateKey": self.state_key,
            "cellType": self.cell_type,
            "blankText": self.blank_text,
            "fixedColumns": self.fixed_columns,
            "columnNoun": self.column_noun,
            "columnPrefix": self.column_prefix,
            "numberLabel": self.number_label,
            "onePerRow": self.one_per_row,
            "fields": {key: grid_field._asdict() for key, grid_field in self.fields.items()},
        }


def new_grid_state(count: int, cells: dict[str, Any], column_prefix: str = "") -> GridState:
    """A state with these cells and `count` numbered columns."""
    columns = [{"id": j, "name": f"{column_prefix}{j + 1}", "number": "1"} for j in range(count)]
    return {"columns": columns, "cells": cells, "fields": {}}


def as_typed(value: Any) -> str:
    """A value as a student would type it, so 2.0 is "2"."""
    if value is None:
        return ""
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def subset_key(ids: Iterable[Any]) -> str:
    """The key of a subset's cell in a table of values, from its elements' ids."""
    return ",".join(map(str, ids))


def read_amount(text: str, place: str) -> float:
    """A typed number that is 0 or more. `place` names its box in an error."""
    text = text.strip()
    if not text:
        raise InstanceError(f"{place} is empty: type a number.")
    return NumberReader([text], None, ".")(text, place)


def read_signed(text: str, place: str) -> float:
    """A typed number that may be negative."""
    if text.strip().startswith(("-", "−")):
        return -read_amount(text.strip()[1:], place)
    return read_amount(text, place)


def read_count(text: str, place: str) -> int:
    """A typed whole number that is 0 or more."""
    return whole(read_amount(text, place), place)


def read_names(items: Sequence[Mapping[str, Any]], column_noun: str) -> list[str]:
    """The typed names of the elements or of the columns, which must be valid and distinct."""
    names = (fields.name(item["name"].strip(), f"{column_noun.capitalize()} {i + 1}") for i, item in enumerate(items))
    return list(fields.distinct(names, f"The {column_noun}s"))


class TypedValues:
    """Reads what a student has typed into a grid. Each `read` parameter is a function like `read_amount`."""

    def __init__(self, grid: EditorGrid, state: GridState, ids: Mapping[str, int]) -> None:
        """`ids` has each element's lasting id, by its name."""
        self.grid = grid
        self.state = state
        self.ids = ids
        self.elements = list(ids)
        self.column_names = list(grid.fixed_columns) or [str(j + 1) for j in range(len(state["columns"]))]
        if grid.column_prefix:
            self.column_names = read_names(state["columns"], grid.column_noun)

    def field(self, key: str) -> str:
        """The text of a single value, or its default if nothing was typed."""
        return self.state["fields"].get(key, self.grid.fields[key].default)

    def rows(self, read: Callable[[Any, str], Any] = read_amount) -> dict[str, list[Any]]:
        """A list of values for each element."""
        blank = False if self.grid.cell_type == "tick" else self.grid.blank_text

        def value(element: str, column: Mapping[str, Any], name: str) -> Any:
            typed = self.state["cells"].get(f"{self.ids[element]}:{column['id']}", blank)
            return read(typed, f"Row {quoted(element)}, column {quoted(name)}")

        columns = list(zip(self.state["columns"], self.column_names, strict=True))
        return {element: [value(element, column, name) for column, name in columns] for element in self.elements}

    def values(self, read: Callable[[Any, str], Any] = read_amount) -> dict[str, Any]:
        """The one value of each element."""
        return {element: row[0] for element, row in self.rows(read).items()}

    def ticked(self) -> dict[str, list[str]]:
        """The columns that each element has ticked."""
        rows = self.rows(lambda cell, _: cell)
        return {
            element: [name for name, tick in zip(self.column_names, row, strict=True) if tick]
            for element, row in rows.items()
        }

    def ticked_by_column(self) -> list[list[str]]:
        """The elements that have ticked each column."""
        ticked = self.ticked()
        return [[element for element in self.elements if name in ticked[element]] for name in self.column_names]

    def numbers(self, read: Callable[[str, str], Any] = read_amount) -> dict[str, Any]:
        """The number under each column's name."""
        return {
            name: read(column["number"], f"The {self.grid.number_label} of {self.grid.column_noun} {quoted(name)}")
            for column, name in zip(self.state["columns"], self.column_names, strict=True)
        }
