"""Reading any supported file: detect the format, parse it, and add the constraint if the file has none."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from .. import limits
from ..errors import InstanceError, quoted, whole
from ..instance import Instance
from . import fields
from .document import Document, from_dict, parse_json
from .graphs import data_lines, is_edge_header, read_dimacs, read_edge_list
from .orlib import read_orlib
from .sheets import DELIMITERS, text_rows, workbook_sheets
from .tables import find_header, read_table
from .text import decode

FORMATS = ("json", "csv", "tsv", "xlsx", "orlib", "dimacs", "edgelist")
_ALIASES = {"snap": "edgelist", "edges": "edgelist", "edge-list": "edgelist", "scp": "orlib", "or-library": "orlib"}


@dataclass(frozen=True)
class Reading:
    """A parsed file, and notes on how it was read. The document's matroid is None if the file has none."""

    document: Document
    format: str
    notes: tuple[str, ...]

    @property
    def has_constraint(self) -> bool:
        return self.document.get("matroid") is not None

    def instance(self, rank: int | None = None, groups: int | None = None) -> Instance:
        """`rank` or `groups`, if given, replaces any constraint in the file."""
        if rank is not None and groups is not None:
            raise InstanceError("Give either a rank or a number of groups, not both.")
        if rank is None and groups is None:
            if not self.has_constraint and self.format != "json":
                raise InstanceError("The file has no constraint of its own. Give one with --rank K or --groups K.")
            return from_dict(self.document)
        if groups is None:
            matroid = {"kind": "uniform", "rank": whole(rank, "rank")}
        else:
            elements = fields.listing(self.document.get("elements"), "elements")
            matroid = dealt_groups(elements, whole(groups, "groups", 1, limits.GROUPS))
        kept = {key: value for key, value in self.document.items() if key not in ("suggested_start", "notice")}
        return from_dict({**kept, "matroid": matroid})


def dealt_groups(elements: Sequence[str], count: int) -> Document:
    """Element j goes to group j mod count; each group has capacity 1."""
    groups = [{"name": f"G{j + 1}", "elements": list(elements[j::count]), "capacity": 1} for j in range(count)]
    return {"kind": "partition", "groups": groups}


def _detect(text: str, suffix: str, notes: list[str]) -> str:
    head = text[:200_000]
    if suffix == ".json" or re.match(r'\s*(\{|\[\s*["\[{\]])', head):
        return "json"
    if suffix in (".col", ".clq", ".dimacs") or re.search(r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+", head, re.M | re.I):
        return "dimacs"
    lines = [words for _, words in islice(data_lines(head), 2000)]
    if lines and is_edge_header(lines[0]):
        return "edgelist"
    with suppress(InstanceError):
        if find_header(text_rows(head)[0]) is not None:
            return "csv"
    if not all(re.fullmatch("[0-9 ]+", word) for words in lines for word in words):
        tabular = suffix in (".csv", ".tsv") or (re.search("[,;\t]", head) and any(len(words) > 3 for words in lines))
        return "csv" if tabular else "edgelist"
    widths = {len(words) for words in lines}
    if widths != {2} and widths != {3}:
        return "orlib" if suffix not in (".csv", ".tsv") else "csv"
    with suppress(InstanceError):
        if suffix not in (".edges", ".edgelist") and "#" not in head and read_orlib(text, []):
            notes.append("These numbers also make an OR-Library file. If it is one, set the format to orlib.")
    return "edgelist"


def read_bytes(
    data: bytes, filename: str = "", format: str | None = None, encoding: str | None = None, decimal: str | None = None
) -> Reading:
    limits.require(len(data), limits.FILE_BYTES, "the file's size in bytes")
    format = _ALIASES.get(str(format).lower(), str(format).lower()) if format is not None else None
    if format not in (None, *FORMATS):
        raise InstanceError(f"format: unknown format {quoted(format)}. Known: {', '.join(FORMATS)}.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InstanceError("This is an old .xls or a password-protected workbook. Save it as plain xlsx or CSV.")
    path, notes = Path(filename), list[str]()
    if format == "xlsx" or (format is None and data.startswith(b"PK\x03\x04")):
        format, sheets = "xlsx", workbook_sheets(data)
        title, rows = next((sheet for sheet in sheets if find_header(sheet[1]) is not None), sheets[0])
        if sheets[1:]:
            notes.append(f"Read the sheet {quoted(title)}, one of {len(sheets)}.")
        document = read_table(rows, "Row", decimal, ".", notes)
    else:
        text = decode(data, encoding, notes)
        if not text.strip():
            raise InstanceError("The file is empty.")
        format = format or _detect(text, path.suffix.lower(), notes)
        if format == "json":
            return Reading(dict(fields.mapping(parse_json(text), "The instance")), format, tuple(notes))
        if format in ("csv", "tsv"):
            rows, delimiter = text_rows(text)
            format = "tsv" if delimiter == "\t" else "csv"
            notes.append(f"Cells are separated by {DELIMITERS[delimiter]}.")
            document = read_table(rows, "Line", decimal, "," if delimiter == ";" else ".", notes)
        else:
            document = {"orlib": read_orlib, "dimacs": read_dimacs, "edgelist": read_edge_list}[format](text, notes)
    if path.stem:
        document["name"] = path.stem[: limits.NAME_LENGTH]
    return Reading(document, format, tuple(notes))


def read_file(
    path: str | os.PathLike[str], format: str | None = None, encoding: str | None = None, decimal: str | None = None
) -> Reading:
    try:
        with Path(path).open("rb") as file:
            limits.require(os.fstat(file.fileno()).st_size, limits.FILE_BYTES, "the file's size in bytes")
            data = file.read(limits.FILE_BYTES + 1)
    except InstanceError:
        raise
    except (OSError, ValueError, TypeError) as error:
        raise InstanceError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None
    return read_bytes(data, Path(path).name, format, encoding, decimal)


def load(
    path: str | os.PathLike[str],
    rank: int | None = None,
    groups: int | None = None,
    format: str | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Instance:
    """Read an instance from a file in any of FORMATS. docs/formats.md describes them and the options."""
    return read_file(path, format, encoding, decimal).instance(rank, groups)
