"""The rows under a table's header, and which column plays which role."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest
from typing import Any

from .. import limits
from ..caching import cached_property
from ..errors import InstanceError, braces, quoted, suggestion, whole
from ..formats import fields
from ..formats.document import Document
from .counting import has_repeats
from .headers import NAMING, cell_of, edge_columns, header_row, heading, is_entry, is_tick, lacks_index_title
from .notes import WarningNote, counted
from .rows import NumberedRows
from .source import Source, are_counts
from .text import NumberReader

_NO_TITLE = re.compile(r"|unnamed: \d+|\.\.\.1", re.I)
_COUNTER = re.compile(r"index|idx|x|#|no\.?|nr\.?|row|id", re.I)


class ConsistentValues:
    """One value per name, such as a weight per point. A second, different value is refused, naming both rows.

    `plural` and `owner` word that message, as in "two weights for point 'p'".
    """

    def __init__(self, plural: str, owner: str) -> None:
        self.plural, self.owner = plural, owner
        self.values: dict[str, Any] = {}
        self._places: dict[str, str] = {}

    def record(self, name: str, value: Any, place: str) -> None:
        if self.values.setdefault(name, value) != value:
            raise InstanceError(
                f"{place}: two {self.plural} for {self.owner} {quoted(name)}: {quoted(value)} here and "
                f"{quoted(self.values[name])} in {self._places[name].lower()}."
            )
        self._places.setdefault(name, place)


class DataTable:
    """A table with a header, while it is being read.

    `header` has the titles, and `body` has each row with its place for messages, such as "Line 3". `columns` gives the
    position of each column whose role is known, such as "element" or "weight". `ignored` has those that were left out.
    """

    def __init__(self, rows: NumberedRows, source: Source, default_decimal: str, notes: list[str]) -> None:
        """`default_decimal` is the decimal mark to assume if the file's own numbers do not show one."""
        self.options, self._default_decimal, self.notes, unit = source.options, default_decimal, notes, source.unit
        at = header_row(rows, source, source.options.columns)
        if at:
            notes.append(f"Skipped {counted(at, 'title row')} above the header in {unit.lower()} {rows[at][0]}.")
        self.place, self.header, below = f"{unit} {rows[at][0]}", rows[at][1], rows[at + 1 :]
        if len(below) > 1 and len(below[0][1]) == 1 and self._is_index_title(below[0][1][0]):
            self.header, below = [*below[0][1], *self.header[1:]], below[1:]
        #: The file's name and all titles, any of which may say what the numbers measure.
        self.captions = [source.name, *(cell for _, row in rows[: at + 1] for cell in row)]
        self.body = [(f"{unit} {line}", row) for line, row in below if row != self.header]
        if not self.body:
            raise InstanceError(f"{self.place}: there are no rows under the header.")
        if len(self.body) < len(below):
            notes.append("Skipped repeats of the header.")
        if lacks_index_title(self.header, below):
            self.header = ["", *self.header]
        self.columns = self._roles()
        self._fit_rows()
        self.ignored: set[int] = set()
        self._groups, self._capacities = ConsistentValues("groups", "element"), ConsistentValues("capacities", "group")

    def _is_index_title(self, cell: str) -> bool:
        """Whether a lone cell under the header is the title of the rows' names, which pandas gives a row of its own."""
        return (
            len(self.header) > 2
            and heading(self.header[0]) != "element"
            and bool(heading(cell) or NAMING.fullmatch(cell))
        )

    def fill_down(self, column: int) -> None:
        """Fill a column's empty cells from above, since a pivot or a merged cell shows a name only in its first row."""
        gaps = []
        for (_, above), (place, row) in pairwise(self.body):
            if column < len(row) and not row[column]:
                row[column] = cell_of(above, column)
                gaps.append(place)
        if gaps:
            vars(self).pop("_by_column", None)
            said = f"{gaps[0]} and any like it have no name, so they took the one above."
            self.notes.append(WarningNote(f"{said} If that is wrong, fill them in."))

    def join(self, columns: list[int]) -> None:
        """Merge several columns of points into the first, which then has a list in each cell."""
        for _, row in self.body:
            listed = "\n".join(cell_of(row, j) for j in columns)
            row += [""] * (columns[0] + 1 - len(row))
            row[columns[0]] = listed if listed.strip() else ""
        vars(self).pop("_by_column", None)
        self.columns["point"], self.options = columns[0], replace(self.options, format="lists")
        self.ignored.update(columns[1:])
        self.notes.append(f"Each of {len(columns)} numbered columns holds one of a row's points.")

    def _roles(self) -> dict[str, int]:
        """The position of the column for each role: as the user named them, and else by their titles."""
        columns, lowered = dict[str, int](), [cell.lower() for cell in self.header]
        role: str | None
        for role, name in self.options.columns.items():
            if name.lower() not in lowered:
                known = braces(filter(None, self.header), 8)
                raise InstanceError(
                    f"{self.place}: `{role}={name!r}` names no column.{suggestion(name, self.header)} The header has "
                    f"{known}."
                )
            j = self.header.index(name) if name in self.header else lowered.index(name.lower())
            if j in columns.values():
                raise InstanceError(f"{self.place}: the column {quoted(name)} cannot have two roles.")
            columns[role] = j
        named_by_user, roles = dict(columns), list(map(heading, self.header))
        if {"set", "sets"} & {*lowered} and "point" not in roles:  # beside a set, an element is one of its points
            roles = [
                "point" if cell.startswith("element") and role else role
                for cell, role in zip(lowered, roles, strict=True)
            ]
        for j, role in enumerate(roles):
            if not role or role in named_by_user or j in named_by_user.values():
                continue
            if role in columns:
                raise InstanceError(f"{self.place}: duplicate column {quoted(self.header[j])}.")
            columns[role] = j
        return columns

    def _fit_rows(self) -> None:
        """Refuse rows that are longer than the header, unless the extra cells continue a list in the last column."""
        last = len(self.header) - 1
        ends_in_list = (
            last == 1
            and self.header[1].lower().endswith("s")
            and (self.columns.get("point") == 1 or not all(is_tick(row[-1]) for _, row in self.body))
        )
        for place, row in self.body:
            if len(row) > len(self.header) and ends_in_list:  # a list that was typed without quotes
                row[last:] = ["\n".join(row[last:])]
            elif len(row) > len(self.header):
                raise InstanceError(
                    f"{place}: has {len(row)} cells, but the header has {len(self.header)}. "
                    "A name or a decimal number that contains the delimiter needs quotation marks, and every column "
                    "needs a title."
                )

    def cells(self, column: int) -> Sequence[str]:
        """The cells of one column, without its title."""
        return self._by_column[column]

    @cached_property
    def _by_column(self) -> list[Sequence[str]]:
        limits.require(
            len(self.header) * len(self.body), 4 * limits.SPREADSHEET_CELLS, "the number of cells, empty ones included"
        )
        return [column[1:] for column in zip_longest(self.header, *(row for _, row in self.body), fillvalue="")]

    def get(self, row: list[str], role: str) -> str:
        """A row's cell in the column with this role, or "" if there is none."""
        return cell_of(row, self.columns.get(role))

    def numbers(self, cells: Iterator[str]) -> NumberReader:
        """A reader of numbers that takes its decimal mark from these cells."""
        return NumberReader(cells, self.options.decimal, self._default_decimal)

    @cached_property
    def _filled(self) -> set[int]:
        """The columns that have a title or any content."""
        return {j for j in range(len(self.header)) if self.header[j] or any(self.cells(j))}

    def free(self) -> list[int]:
        """The columns that have no role yet."""
        return sorted(self._filled - {*self.columns.values()} - self.ignored)

    def ignore(self, columns: list[int], why: str = "") -> None:
        """Leave these columns out, with a note that ends in `why`."""
        if columns:
            self.ignored.update(columns)
            names = ", ".join(quoted(self.header[j]) if self.header[j] else f"number {j + 1}" for j in columns[:6])
            noun = "columns" if len(columns) > 1 else "column"
            more = " and more" if len(columns) > 6 else ""
            self.notes.append(f"Ignored the {noun} {names}{more}{why}.")

    def _only_numbers_rows(self, column: int, after: list[int]) -> bool:
        """Whether a column holds nothing but row numbers. `after` has the free columns to its right."""
        cells, title = self.cells(column), self.header[column]
        untitled = bool(_NO_TITLE.fullmatch(title))
        titled_as_counter = bool(_COUNTER.fullmatch(title)) and not all(map(is_tick, cells))
        if not (untitled or titled_as_counter):
            return False
        if not are_counts([cell for cell in cells if cell]) or has_repeats(cells):
            return False
        if "element" in self.columns or edge_columns(self.header):
            return True
        if not after:
            return False
        # Then the next column must name the rows: with text, or with numbers under a title such as user_id.
        names, names_title = self.cells(after[0]), self.header[after[0]]
        if not any(map(is_entry, names)):
            return True
        are_ids = bool(NAMING.fullmatch(names_title)) and not all(map(is_tick, names))
        return untitled and len(after) > 1 and are_ids

    def drop_row_numbers(self) -> None:
        """Ignore the columns on the left that only number the rows, as pandas and R add them."""
        while free := self.free():
            column, *after = free
            is_leftmost = column == len(self.ignored)
            if not (is_leftmost and self._only_numbers_rows(column, after)):
                break
            self.ignore([column], ", which only numbers the rows")

    def note_group(self, element: str, row: list[str], place: str, read: NumberReader) -> None:
        """Remember the group and the capacity that a row gives for its element, if any."""
        if group := self.get(row, "group"):
            self._groups.record(element, fields.name(group, f"{place}, group"), place)
            if capacity := self.get(row, "capacity"):
                self._capacities.record(group, whole(read(capacity, f"{place}, capacity"), f"{place}, capacity"), place)

    def matroid(self, elements: list[str]) -> Document | None:
        """The partition matroid of the groups that were noted, or None if there were none."""
        members: dict[str, list[str]] = {}
        for element, group in self._groups.values.items():
            members.setdefault(group, []).append(element)
        free = len(elements) - len(self._groups.values)
        if members and free:
            subject = "elements are" if free > 1 else "element is"
            self.notes.append(f"{free} {subject} in no group, and so free to choose.")
        groups = [{"name": g, "elements": e, "capacity": self._capacities.values.get(g, 1)} for g, e in members.items()]
        return {"kind": "partition", "groups": groups} if groups else None
