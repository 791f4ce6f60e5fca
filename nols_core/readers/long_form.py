"""A table with a row per element and point, or per element and list of points."""

from __future__ import annotations

import math
import re
from collections.abc import Callable

import numpy as np

from .. import limits
from ..errors import InstanceError, quoted
from ..formats import fields
from ..formats.document import Document, new_document
from .columns import ConsistentValues, DataTable
from .counting import count_distinct_pairs, has_repeats
from .headers import MISSING, TOTAL, cell_of, heading, is_entry, is_tick
from .listed_sets import split_list
from .matrices import MATRIX_MEANINGS, NamedMatrix, interpret
from .matrix_form import entry_of
from .notes import WarningNote, as_format, counted
from .source import Source

_PRINTED = re.compile(r"<\w+Array>.*|\[.*\]|\{.*\}|c\(.*\)|set\(\)", re.S)


def _holds_lists(table: DataTable, cells: list[str], spaced: bool) -> tuple[bool, bool]:
    """Whether the cells of the point column are lists, and whether that answer is sure.

    'Paris, France' is one point, and 'p, q, r' is three. Lists tend to differ in length, to have a plural title, and
    to come one to an element. `spaced` says that only spaces could separate their items.
    """
    title, names = table.header[table.columns["point"]], table.cells(table.columns["element"])
    lists = [split_list(cell, spaced) for cell in set(cells)]
    sizes, plural, one_row_each = set(map(len, lists)), title.lower().endswith("s"), not has_repeats(names)
    if sizes <= {1}:
        return False, True
    if spaced:
        shared = sum(map(len, lists)) > len({item for items in lists for item in items})
        lists_after_all = shared and one_row_each and plural and "weight" not in table.columns
        return lists_after_all, not lists_after_all
    if sizes == {2}:
        return (True, True) if plural and one_row_each else (False, False)
    if one_row_each and (plural or "weight" not in table.columns):
        return True, True
    return plural or heading(title) is None, plural


def _splitter(table: DataTable) -> Callable[[str], list[str]]:
    """What turns a cell of the point column into its points."""
    cells, user_format = [cell for cell in table.cells(table.columns["point"]) if cell], table.options.format
    spaced = not re.search("[,;|\n]", "".join(cells))
    if spaced and not any(" " in cell or cell[-1] in ")]}" for cell in cells):
        lists, sure = False, True
    elif user_format in ("lists", "pairs"):
        lists, sure = user_format == "lists", True
    elif cells and all(map(_PRINTED.fullmatch, cells)):
        lists, sure, spaced = True, True, False
    else:
        lists, sure = _holds_lists(table, cells, spaced)
    if not sure:
        longest = quoted(max(cells, key=lambda cell: len(split_list(cell, spaced))))
        said = f"The cell {longest} was read as {'a list' if lists else 'one point'}."
        table.notes.append(
            WarningNote(f"{said} For a list give {as_format('lists')}, and for one point {as_format('pairs')}.")
        )
    elif lists:
        table.notes.append(f"Each cell of {quoted(table.header[table.columns['point']])} is a list of points.")
    if lists:
        return lambda cell: split_list(cell, spaced)
    return lambda cell: [cell] if cell else []


def _ignore_the_rest(table: DataTable) -> None:
    """Ignore the columns without a role, unless one looks like a misspelt or renamed column that has one."""
    for cell in (table.header[j] for j in table.free() if table.header[j]):
        other_roles = [role for role in ("weight", "group", "capacity") if cell.lower() != role]
        fields.section({**table.columns, cell: 0}, table.place, [], other_roles)  # raises "Did you mean …?"
        if "weight" not in table.columns and "weight" in cell.lower():
            raise InstanceError(
                f"{table.place}: is {quoted(cell)} the weight column? Then give `weight={cell!r}`; if not, rename it."
            )
    rest = table.free()
    table.ignore(rest)
    if "group" not in table.columns:
        _suggest_groups(table, rest)


def _suggest_groups(table: DataTable, columns: list[int]) -> None:
    """Add a hint if one of these columns sorts the elements into a few groups."""
    names = table.cells(table.columns["element"])
    for j in columns:
        cells, title = table.cells(j), table.header[j]
        has_few_values = 1 < len(set(cells)) < len(set(names))
        sorts_elements = has_few_values and count_distinct_pairs(names, cells) == len(set(names))
        if title and sorts_elements and not any(map(is_entry, cells)):
            table.notes.append(f"To choose one element for each {quoted(title)}, give `group={title!r}`.")
            break


def _has_a_row_each(table: DataTable) -> bool:
    """Whether each element has just one row. Further numbers then describe the element, and not a pair."""
    return not has_repeats(table.cells(table.columns["element"]))


def _value_column(table: DataTable) -> int | None:
    """The one further column of numbers or ticks, as a matrix has it once it is melted into rows."""
    found = [j for j in table.free() if any(table.cells(j)) and all(map(is_entry, table.cells(j)))]
    return found[0] if len(found) == 1 and "weight" not in table.columns else None


def _as_matrix(table: DataTable, column: int, source: Source) -> Document:
    """Read a row per element and point as a matrix, whose entries are in `column`."""
    table.ignore([j for j in table.free() if j != column])
    elements, points = (
        {name: at for at, name in enumerate(dict.fromkeys(table.cells(table.columns[role])))}
        for role in ("element", "point")
    )
    limits.require(len(elements) * len(points), limits.CELLS, "the number of entries")
    read = table.numbers(iter(table.cells(column)))
    values = np.full((len(elements), len(points)), np.nan)
    seen = ConsistentValues("values", "the pair")
    for place, row in table.body:
        element, point = (fields.name(table.get(row, role), f"{place}, {role}") for role in ("element", "point"))
        value = entry_of(read, cell_of(row, column), place, point)
        if not math.isnan(value):
            seen.record(f"{element}, {point}", value, place)
            values[elements[element], points[point]] = value
        table.note_group(element, row, place, read)
    table.notes.append(f"The column {quoted(table.header[column])} has a value for each element and point.")
    square = elements.keys() == points.keys()
    matrix = NamedMatrix(list(elements), list(points), values, square=square, captions=table.captions)
    return interpret(matrix, source, table.notes)


def _is_melted(table: DataTable, column: int) -> bool:
    """Whether a column says yes or no for every element and point, as a matrix of ticks does once it is melted."""
    elements, points = (len(set(table.cells(table.columns[role]))) for role in ("element", "point"))
    has_every_pair = len(table.body) == elements * points
    return has_every_pair and min(elements, points) > 1 and all(map(is_tick, table.cells(column)))


def _warn_of_ignored_values(table: DataTable, column: int) -> None:
    """Warn that a column of numbers was left out, and say what it might have been meant as."""
    title, cells, points = table.header[column], table.cells(column), table.cells(table.columns["point"])
    if len({*cells}) == 1:
        return
    one_value_per_point = count_distinct_pairs(points, cells) == len(set(points))
    if one_value_per_point and has_repeats(points):
        advice = f"If it weighs the points, give `weight={title!r}`"
    else:
        advice = (
            f"If 0 means not covered, give {as_format('ticks')}; for benefits, {as_format('benefits')}; for "
            "distances, `radius=R`"
        )
    table.notes.append(
        WarningNote(f"The numbers under {quoted(title)} were ignored, which {as_format('pairs')} confirms. {advice}.")
    )


def read_long_form(table: DataTable, source: Source) -> Document:
    """Read a table whose columns for the element and the point are known."""
    table.fill_down(table.columns["element"])
    user_format, column = table.options.format, _value_column(table)
    if column is not None and (user_format in MATRIX_MEANINGS or (not user_format and _is_melted(table, column))):
        return _as_matrix(table, column, source)
    if column is not None and not user_format and not _has_a_row_each(table):
        _warn_of_ignored_values(table, column)
    _ignore_the_rest(table)
    notes, split = table.notes, _splitter(table)
    read = table.numbers(table.get(row, "weight") for _, row in table.body)
    covers: dict[str, dict[str, None]] = {}
    weights, first_seen, repeats = ConsistentValues("weights", "point"), dict[str, str](), 0
    for place, row in table.body:
        element, point, weight = (table.get(row, role) for role in ("element", "point", "weight"))
        if not point and (TOTAL.fullmatch(element) or (weight and element.lower() in ("all", ""))):
            notes.append(f"Left out {place.lower()}, which holds a total.")
            continue
        if (
            not point
            and len(row) == 1
            and " " in element
            and element not in covers
            and heading(table.header[table.columns["point"]])
        ):
            raise InstanceError(f"{place}: {quoted(element)} has no point. If it is a remark, delete the row.")
        own = covers.setdefault(fields.name(element, f"{place}, element"), {})
        table.note_group(element, row, place, read)
        if weight and not point:
            raise InstanceError(f"{place}: a weight, but no point. If the row is a total, delete it.")
        for each in split(point):
            if each in own:
                repeats += 1
            own[fields.name(each, f"{place}, point")] = None
            first_seen.setdefault(each, place)
            if weight:
                weights.record(each, read(weight, f"{place}, weight of point {quoted(each)}"), place)
    for point, place in first_seen.items():
        if weights.values and point not in weights.values:
            raise InstanceError(f"{place}: point {quoted(point)} has no weight, although others do.")
        if point.lower() in MISSING:
            notes.append(
                WarningNote(
                    f"{place}: {quoted(point)} was read as a point's name. If it means 'missing', empty such cells."
                )
            )
    if repeats:
        notes.append(f"{counted(repeats, 'repeat')} counted once.")
    if empty := [element for element, points in covers.items() if not points]:
        subject = "elements cover" if len(empty) > 1 else "element covers"
        notes.append(f"{len(empty)} {subject} nothing, first {quoted(empty[0])}.")
    element_title, point_title = (quoted(table.header[table.columns[role]]) for role in ("element", "point"))
    notes.append(f"The column {element_title} covers the column {point_title}.")
    objective = {
        "kind": "coverage",
        "weights": {point: weights.values.get(point, 1) for point in first_seen},
        "covers": {element: list(points) for element, points in covers.items()},
    }
    return new_document(list(covers), None, objective)
