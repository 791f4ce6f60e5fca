"""A table with a row per element and a column per point."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np

from .. import limits
from ..errors import InstanceError, quoted
from ..formats import fields
from ..formats.document import Document
from .columns import DataTable
from .counting import has_repeats, majority
from .headers import BLANKS, MISSING, NAMING, TICKS, TOTAL, are_paired_titles, cell_of, heading, is_entry, is_tick
from .matrices import NamedMatrix, interpret
from .measures import distance_of, is_distance
from .notes import WarningNote, as_format, counted
from .source import Source
from .text import NumberReader, is_number

#: Where a row is, such as "Line 3", and its cells.
_PlacedRow = tuple[str, list[str]]
_COST = re.compile(r"(?i)(.*[ _])?(costs?|prices?|fees?|budget|kosten|preis|prix|coût|salary)([ _(].*)?")


def _names_each_row(cells: Sequence[str]) -> bool:
    """Whether these cells all differ, and none is a number or a tick."""
    return not has_repeats(cells) and not any(map(is_entry, cells))


def _is_square_under_its_names(table: DataTable) -> bool:
    """Whether the header names the rows too, as 0 all along the diagonal shows."""
    free = table.free()
    if len(free) != len(table.body) or len(free) < 3 or not all(table.header[j] for j in free):
        return False
    first = table.cells(free[0])
    diagonal = (cell_of(row, j) for j, (_, row) in zip(free, table.body, strict=True))
    zeros = all(re.fullmatch(r"0([.,]0*)?([eE][+-]?0+)?", cell) for cell in diagonal)
    return zeros and all(map(is_distance, first)) and not has_repeats(first)


def _name_column(table: DataTable) -> int | None:
    """The column with the rows' names. None if they have none, and the first column is data like the others."""
    if "element" in table.columns or not table.free():
        return table.columns.get("element")
    first, *others = table.free()
    cells, title = table.cells(first), table.header[first]
    if _is_square_under_its_names(table):
        table.notes.append("The header names the rows too.")
        return None
    if others and has_repeats(cells) and _names_each_row(table.cells(others[0])):
        inner = others[0]
        grouping = (
            f" To choose one row for each {quoted(title)}, add `group={title!r}`." if all(cells) and bool(title) else ""
        )
        said = (
            f"The first column repeats, so the rows go by the second, which `element={table.header[inner]!r}` confirms."
        )
        table.notes.append(WarningNote(said + grouping))
        return inner
    if (
        not title
        or NAMING.fullmatch(title)
        or not all(is_number(cell) or cell.lower() in ("", "true", "false") for cell in cells)
    ):
        return first
    later = next(
        (j for j in others if NAMING.fullmatch(table.header[j]) and not any(map(is_entry, table.cells(j)))), None
    )
    if later is not None:
        return later
    if has_repeats(cells) or title == "0" or (others and are_paired_titles(title, table.header[others[0]])):
        table.notes.append("No column holds names, so the rows are s1, s2, and so on.")
        return None
    counts_up = any(list(cells) == [str(start + k) for k in range(len(cells))] for start in (0, 1))
    if not counts_up or len(cells) < 3:
        said = f"The numbers under {quoted(title)} were taken for the rows' names, which `element={title!r}` confirms."
        table.notes.append(WarningNote(f"{said} If they are data, put a column of names before them."))
    return first


def _point_columns(table: DataTable, name_column: int | None) -> list[int]:
    """The columns that stand for points. Those of text or of costs are ignored, unless no others would be left."""
    table.ignore([j for j in table.free() if name_column and j < name_column and not table.header[j]])
    columns = [j for j in table.free() if j != name_column]
    not_ticks = {j for j in columns if not all(map(is_tick, table.cells(j)))}

    def is_text(j: int) -> bool:
        cells = [cell for cell in table.cells(j) if cell]
        if table.options.radius is not None and any(map(is_number, cells)) and all(map(is_distance, cells)):
            return False
        return majority(not is_entry(cell) and not cell.startswith("=") for cell in cells)

    texts = [j for j in sorted(not_ticks) if is_text(j)]
    if len(texts) < len(columns):
        table.ignore(texts, ", as text is neither a tick nor a number")
    costs = [j for j in sorted(not_ticks - table.ignored) if _COST.fullmatch(table.header[j])]
    if len(costs) < len(columns) - len(texts):
        table.ignore(costs, ": costs play no part here")
    columns = [j for j in columns if j not in table.ignored]
    odd = [j for j in columns if j in not_ticks and not _is_total(table.header[j])]
    if (
        len(odd) == 1
        and len(columns) > 2
        and table.options.radius is None
        and table.options.format is None
        and not any(
            heading(cell_of(row, name_column)) == "weight" or _is_total(cell_of(row, name_column))
            for _, row in table.body
        )
    ):
        said = f"Only the column {quoted(table.header[odd[0]])} holds more than ticks, so all were read as benefits."
        table.notes.append(
            WarningNote(f"{said} If it is no point, call it 'cost' or delete it; or else give {as_format('benefits')}.")
        )
    return columns


def _is_total(label: str) -> bool:
    """Whether a row or a column with this label may hold totals."""
    return bool(TOTAL.fullmatch(label)) or label.lower() in ("all", "")


def _total_at(labels: Sequence[str], values: np.ndarray, kind: str, table: DataTable) -> list[int]:
    """A list with the position of the row of totals, if the last or the first row is one, and else an empty list.

    'All' could be a name. So such a row must hold more than ticks and add up, or there must be a column 'All' too.
    For the column of totals, `values` is transposed and `kind` is "column".
    """
    if len(labels) < 2 or not values.size:
        return []
    filled = np.nan_to_num(values, posinf=0)
    for at in (len(labels) - 1, 0):
        label, rest = labels[at], np.delete(filled, at, axis=0)
        sums_up = np.allclose(filled[at], rest.sum(axis=0)) and filled[at].max() > 1
        sums_somehow = any(np.allclose(filled[at], total(rest, axis=0)) for total in (np.sum, np.max, np.mean))
        crossed = bool(label) and label in table.header and any(label == row[0] for _, row in table.body)
        is_last = at > 0
        plain_word = TOTAL.fullmatch(label) and (sums_somehow or (is_last and " " not in label))
        if _is_total(label) and (sums_up or crossed or plain_word):
            table.notes.append(f"Left out the {kind} {quoted(label)}, which holds totals.")
            return [at]
        if is_last and len(labels) > 2 and (sums_up or (_is_total(label) and sums_somehow)):
            said = f"The {kind} {quoted(label)} is data here, but it equals the total of the others."
            table.notes.append(WarningNote(f"{said} If it is a total, call it 'Total' or delete it."))
    return []


def _named_rows(
    table: DataTable, name_column: int | None, titles: Sequence[str]
) -> tuple[dict[str, _PlacedRow], _PlacedRow | None]:
    """The rows by their element, and the one that holds the weights. `titles`, if any, name the rows."""
    rows, weights = dict[str, _PlacedRow](), None
    for index, (place, row) in enumerate(table.body, 1):
        own_name = titles[index - 1] if titles else f"s{index}"
        element = own_name if name_column is None else cell_of(row, name_column)
        if element in rows or (heading(element) == "weight" and weights):
            advice = (
                " If the rows or the header have two levels, keep only one."
                if not element or not table.header[0]
                else ""
            )
            raise InstanceError(f"{place}: duplicate name {quoted(element)}.{advice}")
        if heading(element) == "weight":
            weights = place, row
        else:
            rows[element] = place, row
    return rows, weights


def entry_of(read: NumberReader, cell: str, place: str, point: str) -> float:
    """A cell of a matrix as a number. A tick or 1 is True, 0 is False, and a cell that is empty or says no is NaN."""
    if cell == "0":
        return False
    lowered = cell.lower()
    if cell == "1" or lowered in TICKS:
        return True
    if lowered in BLANKS or lowered in MISSING or cell.startswith("=SUM("):  # a total that was never calculated
        return math.nan
    try:
        return read(cell, f"{place}, point {point!r}")
    except InstanceError as error:
        if re.search(r"\d", cell):
            raise  # a slip in a number, and not a table of another form
        advice = "For a row per element and point, name those columns with `element=NAME` and `point=NAME`."
        raise InstanceError(f"{error} A matrix holds ticks or numbers. {advice}") from None


def _weights_by_row(
    table: DataTable, rows: dict[str, _PlacedRow], points: list[str], read: NumberReader
) -> list[float]:
    """The points' weights from a column beside a table of distances, where each place has its own row."""
    if rowless := [point for point in points if point not in rows]:
        raise InstanceError(
            f"{table.place}: a column of weights needs a row for each point, and {quoted(rowless[0])} has none. Put "
            "the points' weights in a row called 'weight'."
        )
    return [read(table.get(rows[point][1], "weight"), f"{rows[point][0]}, weight") for point in points]


def read_matrix(table: DataTable, source: Source) -> Document:
    """Read a table as a matrix, without its totals and its columns of text or costs."""
    measured = table.options.radius is not None
    if "point" in table.columns or ("weight" in table.columns and not measured):
        missing = "point" if "element" in table.columns else "element"
        raise InstanceError(
            f"{table.place}: the column {missing!r} is missing. The header has {quoted(table.header)}. Name it with "
            f"`{missing}=NAME`."
        )
    name_column = _name_column(table)
    columns = _point_columns(table, name_column)
    if not columns:
        raise InstanceError(f"{table.place}: expected the columns 'element' and 'point', or a column for each point.")
    limits.require(len(columns) * len(table.body), limits.SPREADSHEET_CELLS, "the number of cells")
    read = table.numbers(cell_of(row, j) for _, row in table.body for j in columns)
    titles = [table.header[j] for j in columns] if name_column is None and _is_square_under_its_names(table) else []
    rows, weights = _named_rows(table, name_column, titles)

    def entry(cell: str, place: str, point: str) -> float:
        if measured and is_distance(cell):
            return distance_of(read, cell, f"{place}, point {point!r}")
        return entry_of(read, cell, place, point)

    entries = [entry(cell_of(row, j), place, table.header[j]) for place, row in rows.values() for j in columns]
    values = np.array(entries, dtype=float).reshape(len(rows), len(columns))
    if absent := sum(cell.lower() in MISSING for _, row in rows.values() for cell in row[1:] if len(cell) > 1):
        table.notes.append(f"Took {counted(absent, 'missing value')} as empty.")

    total_rows = _total_at(list(rows), values, "row", table)
    total_columns = _total_at([table.header[j] for j in columns], values.T, "column", table)
    elements = [element for at, element in enumerate(rows) if at not in total_rows]
    columns = [j for at, j in enumerate(columns) if at not in total_columns]
    values = np.delete(np.delete(values, total_rows, axis=0), total_columns, axis=1)
    if (total_rows or total_columns) and source.options.format is None and np.nan_to_num(values).max(initial=0) > 1:
        said = "The numbers were read as benefits, but beside totals they may be counts."
        table.notes.append(
            WarningNote(f"{said} To take each as a tick, give {as_format('ticks')}; or else {as_format('benefits')}.")
        )

    odd = np.flatnonzero((np.nan_to_num(values) > 1).any(axis=1))
    if len(odd) == 1 and len(elements) > 2 and np.all(values[odd] > 0) and not (source.options.format or measured):
        said = f"Only the row {quoted(elements[odd[0]])} holds more than ticks, so all were read as benefits."
        table.notes.append(
            WarningNote(f"{said} If it weighs the points, call it 'weight'; or else give {as_format('benefits')}.")
        )
    points = list(fields.names([table.header[j] for j in columns], table.place, limits.POINTS))
    for element in elements:
        place, row = rows[element]
        table.note_group(fields.name(element, f"{place}, element"), row, place, read)
    point_weights = None
    if weights is not None:
        place, row = weights
        point_weights = [read(cell_of(row, j), f"{place}, point {table.header[j]!r}") for j in columns]
    if "weight" in table.columns:
        point_weights = _weights_by_row(table, rows, points, read)
    square = {*elements} == {*points} or (name_column is None and len(elements) == len(points))
    return interpret(NamedMatrix(elements, points, values, point_weights, square, table.captions), source, table.notes)
