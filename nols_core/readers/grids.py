"""A matrix of numbers from any container, and what it means: ticks, benefits, a graph or distances."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import limits
from ..coefficients import Floats
from ..errors import InstanceError, number, quoted
from ..formats import fields
from ..formats.builders import map_document
from ..formats.document import Document, new_document
from ..instance import PackedList
from .graphs import graph_document
from .headers import is_entry, is_tick, table_evidence
from .measures import COORDINATES, DISTANCE, note_measure
from .notes import Doubt, as_format
from .source import Evidence, Options, Source, count_word
from .text import NumberReader, is_number

#: The formats that say what a matrix means.
MEANINGS = ("ticks", "benefits", "adjacency")
#: A distance below this share of the largest is a rounded 0.
_ROUNDING = 1e-7
#: What NumPy writes among distances.
_NO_NUMBER = {"inf": np.inf, "nan": np.nan}


@dataclass(frozen=True)
class Grid:
    """A row per element. `values` is an array, dense or sparse."""

    elements: Sequence[str]
    points: Sequence[str]
    values: Any
    weights: Sequence[float] | None = None
    #: Whether its rows and columns may be the same things, and any words that may say what it measures.
    square: bool = False
    captions: Sequence[str] = ()

    @classmethod
    def unnamed(cls, values: Any, captions: Sequence[str]) -> Grid:
        height, width = values.shape
        names = ([f"{letter}{k}" for k in range(1, size + 1)] for letter, size in (("s", height), ("p", width)))
        return cls(next(names), next(names), values, None, height == width, captions)

    def own_cells(self) -> tuple[list[int], list[int]]:
        """The rows that have a column for the same thing, and those columns."""
        places = {point: j for j, point in enumerate(self.points)}
        if self.square and not places.keys() & {*self.elements}:
            return list(range(len(places))), list(range(len(places)))
        rows = [i for i, element in enumerate(self.elements) if element in places]
        return rows, [places[self.elements[i]] for i in rows]

    def is_hollow(self) -> bool:
        """Whether every row has 0 in a column of its own, as distances and graphs have."""
        rows, columns = self.own_cells()
        numbered = not self.square and all(map(str.isdigit, self.elements))  # both sides may just count up
        if not len(rows) == len(self.elements) > 2 or numbered:
            return False
        stored = self.values if isinstance(self.values, np.ndarray) else self.values.data
        largest = np.max(stored, where=np.isfinite(stored), initial=0)
        return not (np.abs(np.asarray(self.values[rows, columns])) > _ROUNDING * largest).any()

    def dense(self) -> Floats:
        limits.require(len(self.elements) * len(self.points), limits.CELLS, "the number of entries")
        return self.values if isinstance(self.values, np.ndarray) else self.values.toarray()


def ticked(grid: Grid, ticks: Any) -> Document:
    """Coverage, wherever `ticks` is not zero."""
    covers: dict[str, list[str]] = {element: [] for element in grid.elements}
    rows, columns = ticks.nonzero()
    limits.require(len(rows), limits.CELLS, "the number of memberships")
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        covers[grid.elements[row]].append(grid.points[column])
    weights = dict(zip(grid.points, grid.weights or [1] * len(grid.points), strict=True))
    return new_document(grid.elements, None, {"kind": "coverage", "weights": weights, "covers": covers})


def benefits_document(grid: Grid, as_lists: bool = True) -> Document:
    """Unless `as_lists`, the rows share the grid's array, and the document is fit only for `from_dict`."""
    values = grid.dense() if grid.weights is None else grid.dense() * np.array(grid.weights, dtype=float)
    kept = [PackedList(None, row) for row in values.astype(float, copy=False)]
    rows: Sequence[Any] = [row.to_list() for row in kept] if as_lists else kept
    objective = {
        "kind": "facility_location",
        "clients": list(grid.points),
        "benefits": dict(zip(grid.elements, rows, strict=True)),
    }
    return new_document(grid.elements, None, objective)


def _as_graph(grid: Grid, notes: list[str]) -> Document:
    if len(grid.elements) != len(grid.points):
        raise InstanceError(
            f"An adjacency matrix is square, but this has {len(grid.elements):,} rows and {len(grid.points):,} columns."
        )
    names = grid.points if {*grid.points} == {*grid.elements} else grid.elements
    rows, columns = (side.tolist() for side in grid.values.nonzero())
    return graph_document(
        grid.elements, ((grid.elements[u], names[v]) for u, v in zip(rows, columns, strict=True)), notes
    )


def _is_called_distances(grid: Grid) -> bool:
    """By the file's name or a title. One column's title says nothing about the others."""
    titles = {*grid.captions} - {*grid.points}
    return any(map(DISTANCE.search, titles)) or all(map(DISTANCE.search, grid.points))


def _filled_in(grid: Grid, options: Options, notes: list[str]) -> Floats:
    """A square table of distances may leave out its diagonal, and one of its halves."""
    apart, (rows, columns) = grid.values.copy(), grid.own_cells()
    ordered, off_diagonal = apart[:, columns], ~np.eye(len(rows), dtype=bool)
    empty = np.isnan(ordered)
    mirrored, zeros = (empty & ~empty.T).sum(), ((ordered == 0) & off_diagonal).sum()
    if options.format != "distances":
        confirmed = f"which {as_format('distances')} confirms. Where there is no way, write inf."
        if mirrored and (~empty & ~empty.T & off_diagonal).any():
            notes.append(Doubt(f"An empty cell took the distance of the way back, {confirmed}"))
        if zeros:
            notes.append(Doubt(f"A 0 between two places was taken for no distance at all, {confirmed}"))
    apart[:, columns] = np.where(empty, ordered.T, ordered)
    apart[rows, columns] = np.where(np.isnan(own := apart[rows, columns]), 0, own)
    return apart


def _within(grid: Grid, radius: float, options: Options, notes: list[str]) -> Document:
    if not isinstance(grid.values, np.ndarray):
        raise InstanceError("A radius needs every distance, and a sparse matrix leaves most of them out.")
    said = f"The numbers are distances: an element covers the points within {radius:g}."
    rivals = ["plane", "lat-lon"] if len(grid.points) < 5 else []
    hollow = grid.is_hollow()
    note_measure(options, notes, "distances", said, hollow or _is_called_distances(grid), rivals)
    same_places = grid.square and (hollow or {*grid.elements} == {*grid.points})
    return ticked(grid, (_filled_in(grid, options, notes) if same_places else grid.values) <= radius)


def interpret(grid: Grid, source: Source, notes: list[str]) -> Document:
    """In a dense grid, NaN stands for an empty cell."""
    meaning, radius, values = source.options.format, source.options.radius, grid.values
    if radius is not None:
        return _within(grid, radius, source.options, notes)
    if isinstance(values, np.ndarray):
        grid = replace(grid, values=(values := np.nan_to_num(values)))
    if meaning == "adjacency":
        return _as_graph(grid, notes)
    stored = values if isinstance(values, np.ndarray) else values.data
    hollow = grid.is_hollow()
    if meaning == "ticks" or (meaning != "benefits" and np.isin(stored, (0, 1)).all()):
        notes.append(
            "A row covers the columns in which it has a tick."
            if meaning != "ticks"
            else "Every number but 0 counts as a tick."
        )
        if hollow and meaning != "ticks":
            notes.append(
                Doubt(
                    f"No row covers its own column, so this may be a graph. For that give {as_format('adjacency')}, "
                    f"or else {as_format('ticks')}."
                )
            )
        return ticked(grid, values)
    notes.append("The numbers are benefits, so larger is better: each column counts its best chosen row.")
    if meaning != "benefits" and (hollow or any(map(DISTANCE.search, grid.captions))):
        graph = f" For a weighted graph, give {as_format('adjacency')}." if hollow else ""
        notes.append(
            Doubt(
                "These numbers look like distances, where smaller is better, but were read as benefits. To cover what "
                f"lies within a distance, give `radius=R`; if they are benefits, give {as_format('benefits')}.{graph}"
            )
        )
    return benefits_document(grid)


def _bare_rows(source: Source, whole: bool) -> list[tuple[int, list[str]]]:
    """Brackets from a printed array are dropped, and a row such as 0110 is taken apart."""
    lines = source.lines() if whole else enumerate(source.sample)
    rows = [(at, cells) for at, words in lines if (cells := [cell for word in words if (cell := word.strip("[] "))])]
    packed = all(len(row) == 1 and re.fullmatch("[01]{3,}", row[0]) for _, row in rows)
    return [(at, list(row[0])) for at, row in rows] if packed else rows


def _has_names(rows: Sequence[list[str]]) -> bool:
    """Whether each row starts with a name of its own."""
    names = {row[0] for row in rows}
    return len(names) == len(rows) and not any(map(is_entry, names)) and all(len(row) > 2 for row in rows)


def bare_evidence(source: Source) -> Evidence:
    rows = [row for _, row in _bare_rows(source, False)]
    if _has_names(rows):
        numbers = (
            len(rows) > 1
            and all(is_number(cell) for row in rows for cell in row[1:])
            and table_evidence(source) < Evidence.LIKELY
        )
        if numbers and source.options.radius is not None:
            return Evidence.DECLARED
        return Evidence.LIKELY if numbers and not all(row[1].isdigit() for row in rows) else Evidence.NONE
    cells = {cell for row in rows for cell in row}
    if source.options.radius is not None:
        cells -= _NO_NUMBER.keys()
    if (
        len(rows) < 2
        or len(rows[0]) < 2
        or not all(is_number(cell) or cell.lower() in ("true", "false") for cell in cells)
    ):
        return Evidence.NONE
    even = len(set(map(len, rows))) == 1
    if all(map(is_tick, cells)):
        return Evidence.NONE if len(rows[0]) == 2 and len(rows) < 4 else Evidence.DECLARED if even else Evidence.LIKELY
    if not even:
        return Evidence.NONE
    if source.options.radius is not None:
        return Evidence.DECLARED
    if not all(cell.lstrip("-").isdigit() for row in rows for cell in row[:2]):
        shared = {row[0] for row in rows} & {row[1] for row in rows}  # vertices may be called 1.1 and 1.2
        return Evidence.POSSIBLE if len(rows[0]) < 4 and any("e" not in cell for cell in shared) else Evidence.LIKELY
    if len(rows[0]) == len(rows) > 2 and all(row[i] == "0" for i, row in enumerate(rows)):
        return Evidence.LIKELY
    return Evidence.POSSIBLE if len(rows[0]) > 3 else Evidence.NONE


def _bare_places(grid: Grid, named: bool, radius: float, options: Options, notes: list[str]) -> Document:
    names, places, told = grid.elements, grid.values, options.format
    counts_up = places[0, 0] in (0, 1) and (np.diff(places[:, 0]) == 1).all()
    if places.shape[1] == 3 and counts_up and not named:
        notes.append("The first column counts up, so it names the rows.")
        names, places = [f"{index:.0f}" for index in places[:, 0]], places[:, 1:]
    in_degrees = told in ("lat-lon", "lon-lat")
    if places.shape[1] not in ((2,) if in_degrees else (2, 3)) or not np.isfinite(places).all():
        raise InstanceError(f"Coordinates are two finite numbers a row, but these rows have {places.shape[1]} entries.")
    said = f"The rows are coordinates: each covers those within {radius:g}{' km' if in_degrees else ''}."
    if places.shape[1] == 2:
        note_measure(options, notes, "plane", said, in_degrees, ["lat-lon", "lon-lat", "distances"])
    else:
        said += " If each is two places and their distance, put the header from,to,distance above them."
        note_measure(options, notes, "plane", said, False, ["distances"])
    placed = dict(zip(names, (places[:, ::-1] if told == "lat-lon" else places).tolist(), strict=True))
    return map_document(placed, placed, radius, in_degrees)


def read_bare(source: Source, notes: list[str]) -> Document:
    """Numbers with no header, perhaps after a name in each row."""
    rows = _bare_rows(source, True)
    limits.require(sum(len(row) for _, row in rows), limits.SPREADSHEET_CELLS, "the number of cells")
    limits.require(len(rows), limits.ELEMENTS, "the number of rows")
    if not rows:
        raise InstanceError("The matrix is empty.")
    names = (
        [fields.name(row.pop(0), f"{source.unit} {at}") for at, row in rows]
        if _has_names([row for _, row in rows])
        else []
    )
    read = NumberReader((cell for _, row in rows for cell in row), source.options.decimal, ".")
    words: dict[str, float] = {"0": 0, "1": 1, "false": 0, "true": 1}
    if source.options.radius is not None:
        words |= _NO_NUMBER
    for at, row in rows:
        if len(row) != len(rows[0][1]):
            raise InstanceError(
                f"{source.unit} {at}: has {len(row)} numbers, but {source.unit.lower()} {rows[0][0]} has "
                f"{len(rows[0][1])}."
            )
    values = np.array(
        [
            [
                words[low] if (low := cell.lower()) in words else read(cell, f"{source.unit} {at}", -1e100)
                for cell in row
            ]
            for at, row in rows
        ],
        dtype=float,
    )
    source.note_remarks(notes)
    grid, meaning = Grid.unnamed(values, [source.name]), source.options.format
    grid = replace(grid, elements=names or grid.elements)
    narrow = values.shape[1] in (2, 3) and len(values) > values.shape[1] and not np.isin(values, (0, 1)).all()
    if meaning in COORDINATES or (narrow and meaning not in (*MEANINGS, "distances") and np.isfinite(values).all()):
        if source.options.radius is not None:
            return _bare_places(grid, bool(names), source.options.radius, source.options, notes)
        raise InstanceError(
            "These rows may be coordinates. If they are degrees, put a header such as name,lat,lon above them. "
            "To cover what lies within a distance, give `radius=R`; if they are "
            f"benefits, give {as_format('benefits')}."
        )
    if meaning not in ("ticks", "adjacency") and (values < 0).any():
        row, column = np.argwhere(values < 0)[0].tolist()
        number(float(values[row, column]), f"{source.unit} {rows[row][0]}")
    return interpret(grid, source, notes)


def market_evidence(source: Source) -> Evidence:
    return Evidence.DECLARED if re.match(r"(?i)\s*%%?MatrixMarket\b", source.head) else Evidence.NONE


def read_market(source: Source, notes: list[str]) -> Document:
    """Matrix Market. A symmetric one is a graph, and in any other the rows cover the columns."""
    from scipy.io import mmread

    banner, sizes = next(source.texts())[1].lower().split(), next(source.lines(), (1, [""]))
    if len(banner) < 5 or len(sizes[1]) != (3 if banner[2] == "coordinate" else 2) or banner[3] == "complex":
        raise InstanceError(
            f"This is no Matrix Market file of real numbers: it starts {quoted(' '.join(banner))}, with the sizes "
            f"{quoted(' '.join(sizes[1]))}."
        )
    height, width, *entries = (count_word(word, sizes[0], "a size") for word in sizes[1])
    limits.require(height, limits.ELEMENTS, "the number of rows")
    limits.require(width, limits.POINTS, "the number of columns")
    limits.require(entries[0] if entries else height * width, limits.CELLS, "the number of entries")
    symmetric = banner[4] != "general"
    if not height * width or (symmetric and height != width):
        raise InstanceError(f"Line {sizes[0]}: a {banner[4]} matrix of {height} by {width} cannot be read.")
    # SciPy's parser is native code, and gets only what is plainly numbers.
    lines = [" ".join(words) for _, words in source.lines()]
    for at, words in source.lines():
        if not all(re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", word, re.A) for word in words):
            raise InstanceError(f"Line {at}: expected numbers, found {quoted(' '.join(words))}.")
    try:
        values = mmread(io.StringIO("\n".join(["%%MatrixMarket " + " ".join(banner[1:5]), *lines, ""])), spmatrix=False)
    except (ValueError, OverflowError, RuntimeError) as error:
        raise InstanceError(
            f"This is not a readable Matrix Market file: {str(error).partition(': ')[2] or error}"
        ) from None
    values = values.astype(float) if isinstance(values, np.ndarray) else values.astype(float).tocsr()
    names = [[str(k) for k in range(1, size + 1)] for size in (height, width)]
    grid, stored = (
        Grid(names[0], names[1], values, None, height == width, [source.name]),
        values if isinstance(values, np.ndarray) else values.data,
    )
    if not np.isfinite(stored).all():
        raise InstanceError("The matrix holds a number that is not finite.")
    told = source.options.format in MEANINGS or source.options.radius is not None
    if symmetric and not told and (entries or np.isin(stored, (0, 1)).all()):
        ignored = "" if banner[3] == "pattern" else " Its values are ignored."
        notes.append(f"It is symmetric, and so a graph.{ignored}")
        return _as_graph(grid, notes)
    if (stored < 0).any() and source.options.format not in ("ticks", "adjacency"):
        raise InstanceError(
            "The matrix has negative numbers, which are no benefits. To use only where it is not zero, give "
            f"{as_format('ticks')}."
        )
    return interpret(grid, source, notes)
