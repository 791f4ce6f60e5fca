"""Reading any supported file: unpack it, choose its reader, parse it, and add a constraint if it has none."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from unicodedata import normalize

from .. import limits
from ..errors import InstanceError, ReadingWarning, number, quoted, suggestion
from ..formats.builders import constrained
from ..formats.document import Document, from_dict
from ..instance import Instance
from .archives import unpacked
from .detection import MEANINGS, READERS, InstanceFile, choose_reader
from .headers import find_header
from .measures import MEASURES
from .notations import table_in
from .notes import RadiusNote, WarningNote, counted
from .rows import first_sheet
from .source import Options, Source
from .text import decode

FORMATS = (*READERS, "tsv", "xlsx", *MEANINGS)
#: The formats under which a text may turn out to be a table in Markdown, JSON or a printed DataFrame.
_TABLE_FORMATS = (None, "json", "csv", "tsv", "pairs", "edgelist", *MEANINGS)
_ALIASES = {
    **dict.fromkeys(("snap", "edges", "edge-list"), "edgelist"),
    **dict.fromkeys(("scp", "or-library"), "orlib"),
    **dict.fromkeys(("pace", "gr", "hgr"), "dimacs"),
    "fimi": "sets",
}


@dataclass(frozen=True)
class Reading:
    """A parsed file, and notes on how it was read. The document's matroid is None if the file has none."""

    document: Document
    format: str
    notes: tuple[str, ...]
    #: How it was read, in one sentence. None for an instance file, of which there is nothing to say.
    summary: str | None = None

    @property
    def warning_notes(self) -> list[str]:
        """The notes which warn that the file may mean something else."""
        return [note for note in self.notes if isinstance(note, WarningNote)]

    @property
    def remarks(self) -> list[str]:
        """The other notes, which only say what was done."""
        return [note for note in self.notes if not isinstance(note, WarningNote)]

    @property
    def has_constraint(self) -> bool:
        return self.document.get("matroid") is not None

    def instance(self, rank: int | None = None, groups: int | None = None) -> Instance:
        """Build the instance. `rank` or `groups`, if given, replaces any constraint in the file."""
        if rank is not None and groups is not None:
            raise InstanceError("Give either a rank or a number of groups, not both.")
        if rank is None and groups is None:
            if not self.has_constraint and self.summary:
                raise InstanceError("The file has no constraint of its own. Give one with `rank=K` or `groups=K`.")
            return from_dict(self.document)
        return constrained(self.document, rank, groups)


def _checked(options: Options) -> Options:
    """The options after checking, with the format's own name in place of any alias."""
    format = None
    if options.format is not None:
        lowered = str(options.format).lower()
        format = _ALIASES.get(lowered, lowered)
    if format not in (None, *FORMATS):
        raise InstanceError(
            f"format: unknown format {quoted(format)}.{suggestion(format, FORMATS)} Known: {', '.join(FORMATS)}."
        )
    if options.radius is None and (format in MEASURES or options.distance is not None):
        raise InstanceError("To cover what lies within a distance, give `radius=R`.")
    return replace(options, format=format, radius=None if options.radius is None else number(options.radius, "radius"))


def open_source(data: bytes, filename: str, options: Options, notes: list[str]) -> Source:
    """Unpack and decode a file, as far as that is the same for every reader."""
    limits.require(len(data), limits.FILE_BYTES, "the file's size in bytes")
    options = _checked(options)
    data, name = unpacked(data, filename, notes)
    if options.format == "xlsx" or data.startswith(b"PK\x03\x04"):
        sheet = first_sheet(data, lambda rows: find_header(rows, options.columns) is not None, notes)
        return Source(name, options, sheet=sheet)
    text = decode(data, options.encoding, notes)
    if not text.strip():
        raise InstanceError("The file is empty.")
    source = Source(name, options, text)
    if options.format in _TABLE_FORMATS and (table := table_in(source, notes)):
        rows, unit = table
        return Source(name, options, sheet=rows, unit=unit, headed=True)
    return source


def _summary(document: Document, what: str) -> str:
    """One sentence on how the file was read, and on how large the instance is."""
    objective, groups = document["objective"], (document["matroid"] or {}).get("groups")
    choice = f"{counted(len(document['elements']), 'element')} to choose from"
    if groups:
        choice += f" in {counted(len(groups), 'group')}"
        if all(group["capacity"] == 1 for group in groups):
            choice += " (at most one from each)"
    if "clients" in objective:
        return f"Read as {what}: {choice}, and {counted(len(objective['clients']), 'client')} to serve."
    weights = objective["weights"].values()
    alike = ", each of weight 1" if set(weights) == {1} else ""
    return f"Read as {what}: {choice}, and {counted(len(weights), 'point')} to cover{alike}."


def _general_warnings(document: Document) -> Iterator[WarningNote]:
    """Warnings about a document that do not depend on which reader made it."""
    points = document["objective"].get("weights")
    if points is not None and not any(document["objective"]["covers"].values()):
        yield WarningNote("No element covers anything. If that is wrong, name the shape with `format=NAME`.")
    for name in points or ():
        without_decimal = name.removesuffix(".0")
        if without_decimal != name and without_decimal in points:
            said = f"{quoted(name)} and {quoted(without_decimal)} count as two names."
            yield WarningNote(f"{said} If they are one, save whole numbers.")
            break


def _lookalikes(document: Document) -> Iterator[str]:
    """Notes on names that differ only in case, Unicode form or a full stop, among elements, points or groups."""
    elements, matroid = document["elements"], document["matroid"]
    groups = [group["name"] for group in matroid["groups"]] if matroid else []
    points = list(document["objective"].get("weights", {}))
    if points == elements:  # as in a graph, whose names need only one note
        points = []
    for names in (elements, points, groups):
        spellings: dict[str, str] = {}
        for name in names:
            first_spelling = spellings.setdefault(normalize("NFKC", name).casefold().rstrip("."), name)
            if first_spelling != name:
                yield f"{quoted(first_spelling)} and {quoted(name)} look alike, but count as two names."
                break


def _table_container(source: Source) -> str:
    """What a table with a header came in: "xlsx", "tsv" or "csv"."""
    if source.sheet is not None and not source.headed:
        return "xlsx"
    _, delimiter = source.first_rows
    return "tsv" if delimiter == "\t" else "csv"


def read_bytes(
    data: bytes,
    filename: str = "",
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **more: Any,
) -> Reading:
    """Read a file's content. The options are those of `load`, and `more` takes any further fields of `Options`."""
    notes: list[str] = []
    source = open_source(data, filename, Options(format, encoding, decimal, **more), notes)
    name, rivals = choose_reader(source, notes)
    if source.sheet is not None and not READERS[name].in_rows:
        raise InstanceError(f"This is a workbook, and so cannot be {READERS[name].what}.")
    try:
        document = READERS[name].read(source, notes)
    except InstanceError as error:
        said = str(error)
        if format is None and name not in ("csv", "json"):
            said += f" (The data was taken for {READERS[name].what}.)"
        raise InstanceError(f"{said} {rivals}".strip()) from None
    if source.options.radius is not None and not any(isinstance(note, RadiusNote) for note in notes):
        raise InstanceError(f"A radius needs distances or coordinates, but the data was read as {READERS[name].what}.")
    if source.options.columns and name != "csv":
        raise InstanceError(f"Only a table has columns to name, but the data was read as {READERS[name].what}.")
    if isinstance(document, InstanceFile):
        return Reading(dict(document), name, tuple(notes))
    notes += [*_general_warnings(document), *_lookalikes(document)]
    if stem := Path(source.name).stem:
        document["name"] = stem[: limits.NAME_LENGTH]
    found_format = _table_container(source) if name == "csv" else name
    return Reading(document, found_format, tuple(notes), _summary(document, READERS[name].what))


def bytes_of(path: str | os.PathLike[str]) -> bytes:
    """A file's content. If it is too large or cannot be opened, this raises InstanceError."""
    try:
        with Path(path).open("rb") as file:
            limits.require(os.fstat(file.fileno()).st_size, limits.FILE_BYTES, "the file's size in bytes")
            return file.read(limits.FILE_BYTES + 1)
    except InstanceError:
        raise
    except (OSError, ValueError, TypeError) as error:
        raise InstanceError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None


def read_file(
    path: str | os.PathLike[str],
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **more: Any,
) -> Reading:
    """Read the file at `path`, as `read_bytes` reads its content."""
    return read_bytes(bytes_of(path), Path(path).name, format, encoding, decimal, **more)


def load(
    path: str | os.PathLike[str],
    rank: int | None = None,
    groups: int | None = None,
    format: str | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    element: str | None = None,
    point: str | None = None,
    weight: str | None = None,
    group: str | None = None,
    radius: float | None = None,
    distance: str | None = None,
) -> Instance:
    """Read an instance from a file: instance JSON, a table, a list of sets, a matrix, a graph or a text.

    The format is detected from the content. The simplest file is a CSV or xlsx table with the columns `element` and
    `point`, and optionally `weight` and `group`. It has a row for each point that an element covers.

    Parameters
    ----------
    path : str or path-like
        The file, which may be compressed with gzip, bzip2, xz or zip.
    rank : int, optional
        Allow any set of up to this many elements. A file without a constraint needs `rank` or `groups`, and either
        replaces a file's own constraint.
    groups : int, optional
        Put element j, counted from 0, in group j mod `groups`, and allow one element from each group.
    format : str, optional
        How to read the file, instead of detecting it:

        - an instance file or other JSON: "json";
        - sets: "typed" (as in `A: 1, 2`), "sets" (one a line), "named-sets" (the same, with its name first), or
          "pairs" (an element and a point a line);
        - a table with a header: "csv", "tsv", "xlsx", or "lists" if a cell holds several points;
        - a matrix: "matrix" (no header) or "mtx" (Matrix Market). "ticks", "benefits" or "adjacency" say that its
          numbers mean coverage, facility location or a graph;
        - numbers for `radius`: "distances", "plane", "lat-lon" or "lon-lat";
        - a graph, in which a vertex covers itself and its neighbours: "edgelist", "counted-edges", "adjlist", "gml",
          "graphml", "gexf", "pajek", "dimacs" or "konect";
        - OR-Library's set cover files: "orlib", "rail" or "steiner";
        - prose, whose sentences cover their words: "text".
    encoding : str, optional
        The text encoding, such as "latin-1". By default it is detected.
    decimal : str, optional
        The decimal mark, "." or ",". By default the file's own numbers decide.
    element, point, weight, group : str, optional
        The titles of the columns of a table that hold the elements, the points, the points' weights and the
        elements' groups.
    radius : float, optional
        For a file of distances or coordinates: an element covers the points within this distance. With latitude and
        longitude, it is in km.
    distance : str, optional
        The title of the column that holds the distances. It needs `radius`.

    Returns
    -------
    Instance
        Data in any format but instance JSON gives coverage or facility location, named after the file.

    Raises
    ------
    InstanceError
        If the file cannot be read, is too large, or fits no format or several equally well.

    Warns
    -----
    ReadingWarning
        If the file could mean something else. The message names the option that settles it.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import nols_core as nols
    >>> rows = ["element,point,weight", "north,park,5", "north,school,3", "south,school,3"]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "sites.csv")
    ...     _ = path.write_text("\\n".join(rows))
    ...     instance = nols.load(path, rank=1)
    >>> instance.elements, instance.value(["north"])
    (('north', 'south'), 8.0)
    """
    columns = {"element": element, "point": point, "weight": weight, "group": group, "distance": distance}
    reading = read_file(path, format, encoding, decimal, radius=radius, **columns)
    for note in reading.warning_notes:
        warnings.warn(f"{Path(path).name}: {note}", ReadingWarning, stacklevel=2)
    return reading.instance(rank, groups)
