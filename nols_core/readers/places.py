"""A table of places: a row each, with its coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .. import limits
from ..coefficients import Floats
from ..errors import InstanceError, braces, quoted
from ..formats import fields
from ..formats.builders import map_document
from ..formats.document import Document
from .axes import angle, axes_among, point_in
from .columns import DataTable
from .counting import has_repeats
from .headers import DEMAND, NAMING, cell_of, is_entry, is_tick
from .measures import COORDINATES, note_measure, weighing_hint
from .notes import WarningNote, as_format, counted
from .text import NumberReader, is_number


class _Role(NamedTuple):
    """Whether a row can be chosen, and whether it can be covered."""

    is_site: bool
    is_point: bool


#: By the word in a column of roles.
_ROLES = {"site": _Role(True, False), "point": _Role(False, True), "both": _Role(True, True)}


@dataclass(frozen=True)
class Axes:
    """The columns of east and north. They are one column if it holds whole points."""

    east: int
    north: int
    in_degrees: bool = False
    #: Whether their titles say whether they are degrees.
    titled: bool = True

    def titles(self, table: DataTable) -> str:
        """Part of a sentence that names the columns, such as "columns 'x' and 'y' are"."""
        first, second = (quoted(table.header[j]) for j in (self.east, self.north))
        return f"column {first} holds" if self.east == self.north else f"columns {first} and {second} are"


def _titled_axes(table: DataTable, in_degrees: bool) -> Axes | None:
    """The columns whose titles are those of coordinates. Of several for one axis, the one with plain numbers."""
    free, chosen = table.free(), []
    for found in axes_among([table.header[j] for j in free], in_degrees):
        columns = [free[at] for at in found]
        if len(columns) > 1:
            columns = [j for j in columns if all(map(is_number, table.cells(j)))]
        if len(columns) != 1:
            return None
        chosen += columns
    return Axes(chosen[0], chosen[1], in_degrees) if chosen[0] != chosen[1] else None


def _untitled_axes(table: DataTable, user_format: str) -> Axes:
    """The two columns of numbers, when only the user's format says that they are coordinates."""
    numeric = [j for j in table.free() if all(is_number(cell) or angle(cell) is not None for cell in table.cells(j))]
    if len(numeric) > 2:
        numeric = [j for j in numeric if not NAMING.fullmatch(table.header[j]) and not DEMAND.search(table.header[j])]
    if len(numeric) != 2:
        raise InstanceError(
            f"{table.place}: coordinates take two columns of numbers, but there are {len(numeric)}: "
            f"{braces((table.header[j] for j in numeric), 6)}. Call the right ones x and y, or lat and lon."
        )
    east, north = reversed(numeric) if user_format == "lat-lon" else numeric
    return Axes(east, north, user_format != "plane")


def find_axes(table: DataTable) -> Axes | None:
    """The columns of coordinates, if there are any. Columns x and y that hold only ticks are points of a matrix."""
    user_format, radius = table.options.format, table.options.radius
    if user_format in ("ticks", "benefits", "distances"):
        return None
    axes = _titled_axes(table, in_degrees=True) or _titled_axes(table, in_degrees=False)
    if axes is None and radius is not None:
        point_columns = (j for j in table.free() if all(map(point_in, table.cells(j))))
        axes = next((Axes(j, j, titled=False) for j in point_columns), None)
    if user_format in COORDINATES:  # titles still say which is east
        return Axes(axes.east, axes.north, user_format != "plane") if axes else _untitled_axes(table, user_format)
    if axes and not axes.in_degrees and radius is None:
        return None if all(map(is_tick, (*table.cells(axes.east), *table.cells(axes.north)))) else axes
    return axes


def _may_be_degrees(places: Floats, radius: float) -> bool:
    """Whether coordinates titled x and y may really be longitude and latitude.

    They must fit on the globe and have fractions. They must also lie far from 0, reach far to the west, or be so close
    together that the radius would cover them all.
    """
    low, high = places.min(axis=0), places.max(axis=0)
    if (np.abs(places) > (180, 90)).any() or not (places % 1).any():
        return False
    across = float(np.linalg.norm(high - low))
    from_origin = float(np.linalg.norm(np.clip(0, low, high)))
    return from_origin > across / 2 or low[0] < -90 or radius >= across


def _coordinates(table: DataTable, axes: Axes) -> list[list[float]]:
    """East and north for each row."""
    pairs = list(zip(table.cells(axes.east), table.cells(axes.north), strict=True))
    if axes.east == axes.north:
        pairs = [point_in(cell) or (cell, cell) for cell, _ in pairs]
    read = table.numbers(cell for pair in pairs for cell in pair)

    def coordinate(cell: str, place: str) -> float:
        written = angle(cell) if axes.in_degrees else None
        return read(cell, place, -1e100) if written is None else written

    return [
        [coordinate(cell, f"{place}, {table.header[j]}") for j, cell in zip((axes.east, axes.north), pair, strict=True)]
        for (place, _), pair in zip(table.body, pairs, strict=True)
    ]


def _role_column(table: DataTable) -> int | None:
    """The column that says which rows are sites and which are points, if there is one."""
    for j in table.free():
        roles = {cell.lower() for cell in table.cells(j)}
        if len(roles) > 1 and roles <= _ROLES.keys():
            return j
    for j in table.free():
        odd = [cell for cell in table.cells(j) if cell.lower() not in _ROLES]
        if odd and len(odd) <= len(table.body) / 2 and {"site", "point"} & {cell.lower() for cell in table.cells(j)}:
            unused = f"The column {quoted(table.header[j])} has {quoted(odd[0])}, which is not site, point or both."
            table.notes.append(WarningNote(f"{unused} So every row was read as both a site and a point."))
    return None


def _all_differ(names: Sequence[str], roles: Sequence[_Role]) -> bool:
    """Whether every row has a name of its own. A site and a point may share one."""
    sites = [name for name, role in zip(names, roles, strict=True) if role.is_site]
    points = [name for name, role in zip(names, roles, strict=True) if role.is_point]
    return all(names) and not has_repeats(sites) and not has_repeats(points)


def _name_column(table: DataTable, others: list[int], roles: Sequence[_Role]) -> int | None:
    """The column with the places' names: the one that has that role, or else the likeliest of the `others`."""
    for role in ("element", "point"):
        if role in table.options.columns:
            return table.columns[role]
    if "element" in table.columns:
        return table.columns["element"]
    candidates = [j for j in others if j == 0 or not all(map(is_entry, table.cells(j)))]
    if candidates and _all_differ(table.cells(candidates[0]), roles):
        return candidates[0]
    return max(candidates, key=lambda j: len({*table.cells(j)}), default=None)


def _made_unique(table: DataTable, names: Sequence[str], hints: list[int]) -> list[str]:
    """Make the names unique. A repeated one takes a word from a column in `hints`, or else a number."""
    rows_of: dict[str, list[int]] = {}
    for at, name in enumerate(names):
        rows_of.setdefault(name, []).append(at)
    unique, taken, changed = list(names), {*names}, []
    for name, rows in rows_of.items():
        if name and len(rows) == 1:
            continue
        telling = (j for j in hints if len({table.cells(j)[at] for at in rows} - {""}) == len(rows))
        hint = next(telling, None)
        for count, at in enumerate(rows, 1):
            if not name:
                unique[at] = f"s{at + 1}"
            else:
                unique[at] = f"{name} ({count if hint is None else table.cells(hint)[at][:40]})"
            while unique[at] in taken:
                unique[at] += "′"
            taken.add(unique[at])
            changed.append(unique[at])
    table.notes.append(
        f"Renamed {counted(len(changed), 'place')} with a repeated or missing name: {braces(changed, 4)}."
    )
    return unique


def _names(table: DataTable, others: list[int], roles: Sequence[_Role]) -> Sequence[str]:
    """A unique name for each row. The `others` columns that give no name are ignored."""
    named = _name_column(table, others, roles)
    rest = [j for j in others if j != named]
    names = [f"s{index}" for index in range(1, len(table.body) + 1)] if named is None else table.cells(named)
    if _all_differ(names, roles):
        table.ignore(rest)
        return names
    apart = _made_unique(table, names, [j for j in rest if not all(map(is_entry, table.cells(j)))])
    table.ignore(rest, " apart from that")
    return apart


def _mention_unused(table: DataTable, others: list[int]) -> None:
    """Add notes on ignored columns of numbers that may be weights or heights."""
    for j in others:
        title = table.header[j]
        if not all(map(is_number, table.cells(j))):
            continue
        if DEMAND.search(title) and "weight" not in table.columns:
            table.notes.append(weighing_hint(title))
        if title.lower() == "z" and len({*table.cells(j)}) > 1 and table.options.format is None:
            table.notes.append(
                WarningNote(f"The heights under {quoted(title)} are left out, as {as_format('plane')} confirms.")
            )


def _weight(table: DataTable, row: list[str], place: str, read: NumberReader) -> float:
    if "weight" not in table.columns:
        return 1
    if not table.get(row, "weight"):
        advice = "A row needs none only if a column of nothing but site, point and both calls it a site."
        raise InstanceError(f"{place}: the weight is empty. {advice}")
    return read(table.get(row, "weight"), f"{place}, weight")


def warn_of_coordinates(table: DataTable, axes: Axes) -> None:
    """For coordinates without a radius: warn if the columns can be benefits after all, and otherwise refuse them."""
    unit = " in km" if axes.in_degrees else ""
    advice = (
        f"To cover what lies within a distance{unit}, give `radius=R`; if they are benefits, give "
        f"{as_format('benefits')}."
    )
    negative = any(cell.startswith(("-", "−")) for j in (axes.east, axes.north) for cell in table.cells(j))
    if axes.in_degrees or negative:
        raise InstanceError(f"The {axes.titles(table)} coordinates, so one number is still needed. {advice}")
    titles = " and ".join(quoted(table.header[j]) for j in (axes.east, axes.north))
    table.notes.append(WarningNote(f"The columns {titles} look like coordinates, but were read as benefits. {advice}"))


def read_places(table: DataTable, axes: Axes, radius: float) -> Document:
    """Read a table of places, in which each site covers the points within `radius`."""
    limits.require(len(table.body), limits.ELEMENTS, "the number of places")
    role_column = _role_column(table)
    roles = [_ROLES["both" if role_column is None else cell_of(row, role_column).lower()] for _, row in table.body]
    others = [j for j in table.free() if j not in (role_column, axes.east, axes.north)]
    names, places = _names(table, others, roles), _coordinates(table, axes)
    _mention_unused(table, others)
    read = table.numbers(cell_of(row, j) for j in (axes.east, axes.north) for _, row in table.body)
    sites, points, weights = dict[str, list[float]](), dict[str, list[float]](), dict[str, float]()
    for (place, row), name, at, (is_site, is_point) in zip(table.body, names, places, roles, strict=True):
        fields.name(name, place)
        if is_site:
            sites[name] = at
            table.note_group(name, row, place, read)
        if is_point:
            points[name], weights[name] = at, _weight(table, row, place, read)

    who = "place covers those" if role_column is None else "site covers the points"
    said = f"The {axes.titles(table)} coordinates: each {who} within {radius:g}{' km' if axes.in_degrees else ''}."
    if axes.in_degrees:
        note_measure(table.options, table.notes, "lon-lat", said, shown=True, rivals=[])
    else:
        shown = axes.titled and not _may_be_degrees(np.array(places, dtype=float), radius)
        note_measure(table.options, table.notes, "plane", said, shown, ["lon-lat"])
    return map_document(sites, points, radius, axes.in_degrees, weights)
