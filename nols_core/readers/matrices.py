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
from .notes import WarningNote, as_format
from .source import Evidence, Options, Source, count_word
from .text import NumberReader, is_number

#: The formats that say what a matrix means.
MATRIX_MEANINGS = ("ticks", "benefits", "adjacency")
#: A distance below this share of the largest is a rounded 0.
_ROUNDING = 1e-7
#: What NumPy writes among distances.
_NO_NUMBER = {"inf": np.inf, "nan": np.nan}


@dataclass(frozen=True)
class NamedMatrix:
    """A matrix with a row per element and a column per point. `values` is an array, dense or sparse."""

    elements: Sequence[str]
    points: Sequence[str]
    values: Any
    #: One per point, if the file gives any.
    weights: Sequence[float] | None = None
    #: Whether its rows and its columns may be the same things.
    square: bool = False
    #: The file's name and any titles, which may say what the numbers measure.
    captions: Sequence[str] = ()

    @classmethod
    def unnamed(cls, values: Any, captions: Sequence[str]) -> NamedMatrix:
        """The matrix with the rows s1, s2, … and the columns p1, p2, …."""
        height, width = values.shape
        elements = [f"s{k}" for k in range(1, height + 1)]
        points = [f"p{k}" for k in range(1, width + 1)]
        return cls(elements, points, values, square=height == width, captions=captions)

    def diagonal(self) -> tuple[list[int], list[int]]:
        """The rows and the columns of the cells in which both stand for the same thing."""
        places = {point: j for j, point in enumerate(self.points)}
        if self.square and not places.keys() & {*self.elements}:
            return list(range(len(places))), list(range(len(places)))
        rows = [i for i, element in enumerate(self.elements) if element in places]
        return rows, [places[self.elements[i]] for i in rows]

    def has_zero_diagonal(self) -> bool:
        """Whether every row has 0 in a column of its own, as distances and graphs have."""
        rows, columns = self.diagonal()
        numbered = not self.square and all(map(str.isdigit, self.elements))  # both sides may just count up
        every_row_has_a_column = len(rows) == len(self.elements)
        if not every_row_has_a_column or len(rows) <= 2 or numbered:
            return False
        stored = self.values if isinstance(self.values, np.ndarray) else self.values.data
        largest = np.max(stored, where=np.isfinite(stored), initial=0)
        return not (np.abs(np.asarray(self.values[rows, columns])) > _ROUNDING * largest).any()

    def dense(self) -> Floats:
        limits.require(len(self.elements) * len(self.points), limits.CELLS, "the number of entries")
        return self.values if isinstance(self.values, np.ndarray) else self.values.toarray()


def ticked(matrix: NamedMatrix, ticks: Any) -> Document:
    """The coverage document in which a row covers the columns where `ticks` is not zero."""
    covers: dict[str, list[str]] = {element: [] for element in matrix.elements}
    rows, columns = ticks.nonzero()
    limits.require(len(rows), limits.CELLS, "the number of memberships")
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        covers[matrix.elements[row]].append(matrix.points[column])
    weights = dict(zip(matrix.points, matrix.weights or [1] * len(matrix.points), strict=True))
    return new_document(matrix.elements, None, {"kind": "coverage", "weights": weights, "covers": covers})


def benefits_document(matrix: NamedMatrix, as_lists: bool = True) -> Document:
    """The facility location document of a matrix.

    Unless `as_lists`, its rows share the matrix's array, and it is fit only for `from_dict`.
    """
    values = matrix.dense() if matrix.weights is None else matrix.dense() * np.array(matrix.weights, dtype=float)
    kept = [PackedList(None, row) for row in values.astype(float, copy=False)]
    rows: Sequence[Any] = [row.to_list() for row in kept] if as_lists else kept
    objective = {
        "kind": "facility_location",
        "clients": list(matrix.points),
        "benefits": dict(zip(matrix.elements, rows, strict=True)),
    }
    return new_document(matrix.elements, None, objective)


def _as_graph(matrix: NamedMatrix, notes: list[str]) -> Document:
    """The document of the graph that has this adjacency matrix."""
    if len(matrix.elements) != len(matrix.points):
        raise InstanceError(
            f"An adjacency matrix is square, but this has {len(matrix.elements):,} rows and "
            f"{len(matrix.points):,} columns."
        )
    names = matrix.points if {*matrix.points} == {*matrix.elements} else matrix.elements
    rows, columns = (side.tolist() for side in matrix.values.nonzero())
    return graph_document(
        matrix.elements, ((matrix.elements[u], names[v]) for u, v in zip(rows, columns, strict=True)), notes
    )


def _is_called_distances(matrix: NamedMatrix) -> bool:
    """Whether the file's name, a caption or the titles of all columns speak of distances."""
    titles = {*matrix.captions} - {*matrix.points}
    return any(map(DISTANCE.search, titles)) or all(map(DISTANCE.search, matrix.points))


def _filled_in(matrix: NamedMatrix, options: Options, notes: list[str]) -> Floats:
    """A square table of distances, with any diagonal or half that it leaves out filled in."""
    distances = matrix.values.copy()
    rows, columns = matrix.diagonal()
    ordered, off_diagonal = distances[:, columns], ~np.eye(len(rows), dtype=bool)
    empty = np.isnan(ordered)
    mirrored, zeros = (empty & ~empty.T).sum(), ((ordered == 0) & off_diagonal).sum()
    if options.format != "distances":
        confirmed = f"which {as_format('distances')} confirms. Where there is no way, write inf."
        if mirrored and (~empty & ~empty.T & off_diagonal).any():
            notes.append(WarningNote(f"An empty cell took the distance of the way back, {confirmed}"))
        if zeros:
            notes.append(WarningNote(f"A 0 between two places was taken for no distance at all, {confirmed}"))
    distances[:, columns] = np.where(empty, ordered.T, ordered)
    diagonal = distances[rows, columns]
    distances[rows, columns] = np.where(np.isnan(diagonal), 0, diagonal)
    return distances


def _covers_within(matrix: NamedMatrix, radius: float, options: Options, notes: list[str]) -> Document:
    """Read the matrix as distances: a row covers the columns within `radius`."""
    if not isinstance(matrix.values, np.ndarray):
        raise InstanceError("A radius needs every distance, and a sparse matrix leaves most of them out.")
    said = f"The numbers are distances: an element covers the points within {radius:g}."
    rivals = ["plane", "lat-lon"] if len(matrix.points) < 5 else []
    zero_diagonal = matrix.has_zero_diagonal()
    note_measure(options, notes, "distances", said, zero_diagonal or _is_called_distances(matrix), rivals)
    same_places = matrix.square and (zero_diagonal or {*matrix.elements} == {*matrix.points})
    return ticked(matrix, (_filled_in(matrix, options, notes) if same_places else matrix.values) <= radius)


def interpret(matrix: NamedMatrix, source: Source, notes: list[str]) -> Document:
    """Decide what a matrix means, and make its document. In a dense one, NaN stands for an empty cell."""
    meaning, radius, values = source.options.format, source.options.radius, matrix.values
    if radius is not None:
        return _covers_within(matrix, radius, source.options, notes)
    if isinstance(values, np.ndarray):
        values = np.nan_to_num(values)
        matrix = replace(matrix, values=values)
    if meaning == "adjacency":
        return _as_graph(matrix, notes)
    stored = values if isinstance(values, np.ndarray) else values.data
    zero_diagonal = matrix.has_zero_diagonal()
    if meaning == "ticks" or (meaning != "benefits" and np.isin(stored, (0, 1)).all()):
        notes.append(
            "A row covers the columns in which it has a tick."
            if meaning != "ticks"
            else "Every number but 0 counts as a tick."
        )
        if zero_diagonal and meaning != "ticks":
            notes.append(
                WarningNote(
                    f"No row covers its own column, so this may be a graph. For that give {as_format('adjacency')}, "
                    f"or else {as_format('ticks')}."
                )
            )
        return ticked(matrix, values)
    notes.append("The numbers are benefits, so larger is better: each column counts its best chosen row.")
    if meaning != "benefits" and (zero_diagonal or any(map(DISTANCE.search, matrix.captions))):
        graph = f" For a weighted graph, give {as_format('adjacency')}." if zero_diagonal else ""
        notes.append(
            WarningNote(
                "These numbers look like distances, where smaller is better, but were read as benefits. To cover what "
                f"lies within a distance, give `radius=R`; if they are benefits, give {as_format('benefits')}.{graph}"
            )
        )
    return benefits_document(matrix)


def _headless_rows(source: Source, sample_only: bool) -> list[tuple[int, list[str]]]:
    """The numbered rows of cells. Brackets from a printed array are dropped, and a row such as 0110 is taken apart."""
    lines = enumerate(source.sample) if sample_only else source.lines()
    rows = []
    for at, words in lines:
        stripped = (word.strip("[] ") for word in words)
        if cells := [cell for cell in stripped if cell]:
            rows.append((at, cells))
    packed = all(len(row) == 1 and re.fullmatch("[01]{3,}", row[0]) for _, row in rows)
    return [(at, list(row[0])) for at, row in rows] if packed else rows


def _has_names(rows: Sequence[list[str]]) -> bool:
    """Whether each row starts with a name of its own."""
    names = {row[0] for row in rows}
    return len(names) == len(rows) and not any(map(is_entry, names)) and all(len(row) > 2 for row in rows)


def headless_matrix_evidence(source: Source) -> Evidence:
    """Whether the file is rows of numbers with no header, perhaps after a name in each row."""
    rows = [row for _, row in _headless_rows(source, sample_only=True)]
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
    equally_long = len(set(map(len, rows))) == 1
    if all(map(is_tick, cells)):
        if len(rows[0]) == 2 and len(rows) < 4:  # a few edges between the vertices 0 and 1
            return Evidence.NONE
        return Evidence.DECLARED if equally_long else Evidence.LIKELY
    if not equally_long:
        return Evidence.NONE
    if source.options.radius is not None:
        return Evidence.DECLARED
    if not all(cell.lstrip("-").isdigit() for row in rows for cell in row[:2]):
        shared = {row[0] for row in rows} & {row[1] for row in rows}  # vertices may be called 1.1 and 1.2
        return Evidence.POSSIBLE if len(rows[0]) < 4 and any("e" not in cell for cell in shared) else Evidence.LIKELY
    is_square = len(rows[0]) == len(rows)
    if is_square and len(rows) > 2 and all(row[i] == "0" for i, row in enumerate(rows)):
        return Evidence.LIKELY
    return Evidence.POSSIBLE if len(rows[0]) > 3 else Evidence.NONE


def _headless_places(matrix: NamedMatrix, named: bool, radius: float, options: Options, notes: list[str]) -> Document:
    """Read two or three columns of numbers as coordinates. `named` says that the rows came with names."""
    names, places, user_format = matrix.elements, matrix.values, options.format
    counts_up = places[0, 0] in (0, 1) and (np.diff(places[:, 0]) == 1).all()
    if places.shape[1] == 3 and counts_up and not named:
        notes.append("The first column counts up, so it names the rows.")
        names, places = [f"{index:.0f}" for index in places[:, 0]], places[:, 1:]
    in_degrees = user_format in ("lat-lon", "lon-lat")
    dimensions = (2,) if in_degrees else (2, 3)
    if places.shape[1] not in dimensions or not np.isfinite(places).all():
        raise InstanceError(f"Coordinates are two finite numbers a row, but these rows have {places.shape[1]} entries.")
    said = f"The rows are coordinates: each covers those within {radius:g}{' km' if in_degrees else ''}."
    if places.shape[1] == 2:
        note_measure(options, notes, "plane", said, in_degrees, ["lat-lon", "lon-lat", "distances"])
    else:
        said += " If each is two places and their distance, put the header from,to,distance above them."
        note_measure(options, notes, "plane", said, False, ["distances"])
    if user_format == "lat-lon":
        places = np.fliplr(places)  # east comes first
    placed = dict(zip(names, places.tolist(), strict=True))
    return map_document(placed, placed, radius, in_degrees)


def read_headless_matrix(source: Source, notes: list[str]) -> Document:
    """Read numbers with no header, perhaps after a name in each row."""
    rows = _headless_rows(source, sample_only=False)
    limits.require(sum(len(row) for _, row in rows), limits.SPREADSHEET_CELLS, "the number of cells")
    limits.require(len(rows), limits.ELEMENTS, "the number of rows")
    if not rows:
        raise InstanceError("The matrix is empty.")
    names = []
    if _has_names([row for _, row in rows]):
        names = [fields.name(row.pop(0), f"{source.unit} {at}") for at, row in rows]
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

    def entry(cell: str, at: int) -> float:
        lowered = cell.lower()
        return words[lowered] if lowered in words else read(cell, f"{source.unit} {at}", -1e100)

    values = np.array([[entry(cell, at) for cell in row] for at, row in rows], dtype=float)
    source.note_remarks(notes)
    matrix, meaning = NamedMatrix.unnamed(values, [source.name]), source.options.format
    matrix = replace(matrix, elements=names or matrix.elements)
    narrow = values.shape[1] in (2, 3) and len(values) > values.shape[1] and not np.isin(values, (0, 1)).all()
    if meaning in COORDINATES or (
        narrow and meaning not in (*MATRIX_MEANINGS, "distances") and np.isfinite(values).all()
    ):
        if source.options.radius is not None:
            return _headless_places(matrix, bool(names), source.options.radius, source.options, notes)
        raise InstanceError(
            "These rows may be coordinates. If they are degrees, put a header such as name,lat,lon above them. "
            "To cover what lies within a distance, give `radius=R`; if they are "
            f"benefits, give {as_format('benefits')}."
        )
    if meaning not in ("ticks", "adjacency") and (values < 0).any():
        row, column = np.argwhere(values < 0)[0].tolist()
        line, _ = rows[row]
        number(float(values[row, column]), f"{source.unit} {line}")  # raises the usual complaint
    return interpret(matrix, source, notes)


def matrix_market_evidence(source: Source) -> Evidence:
    return Evidence.DECLARED if re.match(r"(?i)\s*%%?MatrixMarket\b", source.head) else Evidence.NONE


def read_matrix_market(source: Source, notes: list[str]) -> Document:
    """Matrix Market. A symmetric one is a graph, and in any other the rows cover the columns."""
    from scipy.io import mmread

    _, first_line = next(source.texts())
    banner = first_line.lower().split()  # %%matrixmarket matrix LAYOUT FIELD SYMMETRY
    sizes_line, sizes = next(source.lines(), (1, [""]))
    layout, field, symmetry = banner[2:5] if len(banner) >= 5 else ("", "", "")
    expected_sizes = 3 if layout == "coordinate" else 2
    if not layout or len(sizes) != expected_sizes or field == "complex":
        raise InstanceError(
            f"This is no Matrix Market file of real numbers: it starts {quoted(' '.join(banner))}, with the sizes "
            f"{quoted(' '.join(sizes))}."
        )
    height, width, *entries = (count_word(word, sizes_line, "a size") for word in sizes)
    limits.require(height, limits.ELEMENTS, "the number of rows")
    limits.require(width, limits.POINTS, "the number of columns")
    limits.require(entries[0] if entries else height * width, limits.CELLS, "the number of entries")
    symmetric = symmetry != "general"
    if height == 0 or width == 0 or (symmetric and height != width):
        raise InstanceError(f"Line {sizes_line}: a {symmetry} matrix of {height} by {width} cannot be read.")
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
    elements, points = ([str(k) for k in range(1, size + 1)] for size in (height, width))
    matrix = NamedMatrix(elements, points, values, square=height == width, captions=[source.name])
    stored = values if isinstance(values, np.ndarray) else values.data
    if not np.isfinite(stored).all():
        raise InstanceError("The matrix holds a number that is not finite.")
    user_gave_meaning = source.options.format in MATRIX_MEANINGS or source.options.radius is not None
    if symmetric and not user_gave_meaning and (entries or np.isin(stored, (0, 1)).all()):
        ignored = "" if field == "pattern" else " Its values are ignored."
        notes.append(f"It is symmetric, and so a graph.{ignored}")
        return _as_graph(matrix, notes)
    if (stored < 0).any() and source.options.format not in ("ticks", "adjacency"):
        raise InstanceError(
            "The matrix has negative numbers, which are no benefits. To use only where it is not zero, give "
            f"{as_format('ticks')}."
        )
    return interpret(matrix, source, notes)
