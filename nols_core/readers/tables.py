"""Tables with a header, and which form one has: the long form, a matrix, places, routes or edges."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InstanceError, braces, quoted
from ..formats import fields
from ..formats.document import Document
from .columns import DataTable
from .counting import has_repeats
from .graphs import graph_document
from .headers import NAMING, are_paired_titles, cell_of, edge_columns, is_entry, is_tick
from .listed_sets import split_list
from .long_form import read_long_form
from .matrices import MATRIX_MEANINGS
from .matrix_form import read_matrix
from .measures import DISTANCE, warn_of_unused_distances
from .notes import WarningNote, as_format, counted
from .places import Axes, find_axes, read_places, warn_of_coordinates
from .routes import find_ends, read_routes
from .rows import DELIMITERS, text_rows
from .source import SAMPLE_LINES, Source
from .text import is_number

_REMARKS = re.compile(
    r"(?i)(.*\b)?(notes?|remarks?|comments?|description|time ?stamp|(start|completion) time|date|e-?mail)\b.*"
)


def _edges(table: DataTable, ends: list[int]) -> Document:
    """Read the rows as the edges of a graph, whose ends are in the columns `ends`."""
    if "weight" in table.options.columns:
        said = "The rows were read as edges, which have no weights."
        table.notes.append(
            WarningNote(f"{said} To weigh points, name the columns with `element=NAME` and `point=NAME`.")
        )
    table.ignore(
        [j for j in range(len(table.header)) if j not in ends and j not in table.ignored and any(table.cells(j))]
    )
    rows = [
        (place, row)
        for place, row in table.body
        if not re.match(r"(#|%|//)(\s|$)", row[0]) and (len(row) > 1 or row[0][0] not in "#%")
    ]
    if len(rows) < len(table.body):
        table.notes.append(f"Skipped {counted(len(table.body) - len(rows), 'remark')}.")
    edges = (_edge_in(row, ends, place) for place, row in rows)
    return graph_document([], edges, table.notes)


def _edge_in(row: list[str], ends: list[int], place: str) -> tuple[str, str]:
    """A row's edge. A row with no second end gives a loop, which adds its vertex and nothing else."""
    u = fields.name(cell_of(row, ends[0]), place)
    return u, fields.name(cell_of(row, ends[1]) or u, place)


def _list_score(cells: Sequence[str]) -> int:
    """How much a column looks like lists: 0 if not at all, and else 1 plus how often an item comes again.

    Lists share items, and sentences with commas do not.
    """
    sample = cells[:SAMPLE_LINES]
    lists = [split_list(cell) for cell in sample]
    has_a_list = any(len(items) > 1 for items in lists) or any(cell.startswith(("[", "{")) for cell in sample)
    if not has_a_list or all(map(is_entry, cells)):
        return 0
    items = [item for each in lists for item in each]
    return 1 + len(items) - len(set(items))


@dataclass(frozen=True)
class _Columns:
    """The columns whose titles give them no role, sorted by what they hold."""

    #: The column with the elements' names. It is in none of the lists below.
    named: int
    text: list[int]
    numbers: list[int]
    #: The columns of text that hold lists, the likeliest first.
    lists: list[int]

    @classmethod
    def of(cls, table: DataTable) -> _Columns:
        header = table.header
        free = [j for j in table.free() if not _REMARKS.fullmatch(header[j])] or table.free()
        # Where names repeat, a column of x and y holds points and not ticks.
        repeats = has_repeats(table.cells(table.columns.get("element", free[0])))
        text = [
            j for j in free if not all(map(is_entry, table.cells(j))) or (repeats and {"x", "y"} <= {*table.cells(j)})
        ]
        titled = (
            j
            for j in text[:2]
            if "name" in header[j].lower() and not (j > free[0] and "name" in header[free[0]].lower())
        )
        named = table.columns["element"] if "element" in table.columns else next(titled, free[0])
        others = [j for j in free if j != named]
        scores = {j: _list_score(table.cells(j)) for j in others if j in text}
        min_score = 2 if len(others) > 1 else 1  # among several columns, only lists that share an item count
        lists = sorted((j for j in scores if scores[j] >= min_score), key=lambda j: -scores[j])
        return cls(named, [j for j in others if j in text], [j for j in others if j not in text], lists)


def _is_matrix(table: DataTable, found: _Columns) -> bool:
    """Whether the table has a column per point, and not a column of points."""
    names, numbers = table.cells(found.named), found.numbers
    if sum(all(map(is_tick, table.cells(j))) for j in numbers) > 1:
        return True
    if found.lists or not numbers:
        return False
    if len(numbers) == 1 and not found.text and NAMING.fullmatch(table.header[numbers[0]]):
        return False  # such as user_id and item_id
    unnamed = all(map(is_entry, names)) and not all(map(str.isdigit, names))
    if not has_repeats(names):
        return True
    return len(numbers) > 1 and not found.text and (unnamed or "element" in table.columns)


def _numbered_point_columns(table: DataTable, found: _Columns) -> list[int]:
    """Numbered columns of text, such as skill 1, skill 2, that each hold one of an element's points."""
    titles = [table.header[j] for j in found.text]
    numbered = (
        len(titles) > 1
        and all(title[-1:].isdigit() for title in titles)
        and len({title.rstrip("0123456789") for title in titles}) == 1
    )
    if numbered and not are_paired_titles(table.header[found.named], titles[0]):
        return found.text
    return []


def _edge_ends(table: DataTable, found: _Columns) -> list[int] | None:
    """The two columns that look like the ends of edges, by their paired titles or by the names that they share."""
    header, first = table.header, found.named
    others = sorted(found.text + found.numbers)
    if "element" in table.columns or not others:
        return None
    second = others[0]
    if table.options.format == "edgelist":
        return [first, second]
    if table.options.format or (found.lists[:1] == [second] and not are_paired_titles(header[first], header[second])):
        return None
    numbered = len(found.numbers) > 1 and all(are_paired_titles(header[first], header[j]) for j in found.numbers[:3])
    paired = are_paired_titles(header[first], header[second]) and not numbered  # p1, p2, p3 head a matrix
    kinds_differ = second in found.numbers and NAMING.fullmatch(header[second])
    meet = (
        not _is_matrix(table, found) and not kinds_differ and not {*table.cells(first)}.isdisjoint(table.cells(second))
    )
    if not (paired or meet) or all(map(is_tick, table.cells(first))):
        return None
    said = f"The columns {quoted(header[first])} and {quoted(header[second])} were read as the ends of edges."
    table.notes.append(
        WarningNote(
            f"{said} If the first covers the second, give {as_format('pairs')}; or else {as_format('edgelist')}."
        )
    )
    return [first, second]


def _has_distances(table: DataTable) -> bool:
    """Whether the user named a column of distances, or one is titled so and holds numbers."""
    titled = (j for j in table.free() if DISTANCE.search(table.header[j]))
    return "distance" in table.columns or any(is_number(cell) for j in titled for cell in table.cells(j))


def _give_roles(table: DataTable, found: _Columns) -> None:
    """Choose the columns of the elements and the points, which makes it the long form. A matrix is left as it is."""
    header, user_format = table.header, table.options.format
    if "point" not in table.columns:
        ids = [j for j in found.numbers if NAMING.fullmatch(header[j])]
        candidates = found.lists or found.text or ids or found.numbers
        numeric = user_format in MATRIX_MEANINGS and not (found.text and len(found.numbers) == 1)
        if not candidates or numeric or (user_format not in ("pairs", "lists") and _is_matrix(table, found)):
            return
        table.columns["point"] = column = candidates[0]
        if len(candidates) > 1:
            rivals = braces((header[j] for j in candidates), 5)
            table.notes.append(
                WarningNote(
                    f"Any of the columns {rivals} could hold the points, and the first was taken. Choose with "
                    "`point=NAME`."
                )
            )
        elif not found.lists and user_format is None and "element" not in table.columns and not _has_distances(table):
            said = (
                f"Each row was read as a pair, in which {quoted(header[found.named])} covers {quoted(header[column])}."
            )
            table.notes.append(
                WarningNote(
                    f"{said} If the rows are edges, give {as_format('edgelist')}; or else {as_format('pairs')}."
                )
            )
    table.columns["element"] = found.named


def _are_routes_with_coordinates(table: DataTable, ends: list[int], axes: Axes) -> bool:
    """Whether a table with coordinates has a row per pair of places, and not a row per place."""
    places = {*zip(table.cells(axes.east), table.cells(axes.north), strict=True)}
    if len(places) == len(table.body) and not table.options.columns.keys() & {"point", "distance"}:
        return False
    if {"element", "point"} <= table.columns.keys():
        return True
    return _has_distances(table) and has_repeats(table.cells(ends[0]))


def _within_radius(table: DataTable, source: Source, radius: float) -> Document:
    """Read a table for a radius: as pairs with distances, as places with coordinates, or as a matrix of distances."""
    ends, axes = find_ends(table), find_axes(table)
    if ends and (axes is None or _are_routes_with_coordinates(table, ends, axes)):
        return read_routes(table, ends, radius)
    if axes:
        return read_places(table, axes, radius)
    return read_matrix(table, source)


def _document(table: DataTable, source: Source) -> Document:
    """Decide which form a table has, and read it. Its groups are added afterwards."""
    table.drop_row_numbers()
    if source.options.radius is not None:
        return _within_radius(table, source, source.options.radius)
    user_format = source.options.format
    known = {"element", "point"} <= table.columns.keys()
    user_named_one = bool(source.options.columns.keys() & {"element", "point"})
    ends = edge_columns(table.header)
    if ends and not known and not user_named_one:
        if user_format not in ("pairs", "lists"):
            return _edges(table, ends)
        table.columns |= {"element": ends[0], "point": ends[1]}
        table.columns.pop("weight", None)
    elif known and user_format == "edgelist":
        return _edges(table, [table.columns["element"], table.columns["point"]])
    elif not known and (axes := find_axes(table)):
        warn_of_coordinates(table, axes)
        return read_matrix(table, source)
    elif not known and table.free():
        found = _Columns.of(table)
        if "point" not in table.columns:
            if numbered := _numbered_point_columns(table, found):
                table.join(numbered)
            elif ends := _edge_ends(table, found):
                return _edges(table, ends)
        _give_roles(table, found)
    if {"element", "point"} <= table.columns.keys():
        return read_long_form(table, source)
    return read_matrix(table, source)


def open_table(source: Source, notes: list[str]) -> DataTable:
    """Split a file into cells, and find its header."""
    rows, delimiter = (source.sheet, "") if source.sheet is not None else text_rows(source.text, notes)
    if not rows:
        raise InstanceError("The table is empty.")
    if delimiter:
        notes.append(f"Cells are separated by {DELIMITERS[delimiter]}.")
    return DataTable(rows, source, "," if delimiter == ";" else ".", notes)


def read_table(source: Source, notes: list[str]) -> Document:
    """Read a table with a header, in whichever form it has, with the matroid of its groups if it has any."""
    table = open_table(source, notes)
    document = _document(table, source)
    if source.options.radius is None:
        unused = [table.header[j] for j in sorted(table.ignored) if any(map(is_number, table.cells(j)))]
        warn_of_unused_distances(source.options, notes, unused)
    document["matroid"] = table.matroid(document["elements"])
    return document
