"""Tables as CSV files. Names stay text when a spreadsheet opens them."""

from __future__ import annotations

import codecs
import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, fields
from types import SimpleNamespace

from nols_core import InstanceError, Outcome
from nols_core.limits import FILE_BYTES

SPREADSHEET_TEXT = "utf-8-sig"  # Excel reads UTF-8 only behind a byte-order mark
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _as_safe_text(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula, and a terminal would obey control characters."""
    if not isinstance(cell, str):
        return cell
    text = _CONTROL.sub("\ufffd", cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_lines(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """A line at a time, since a trace's table can be far larger than the trace."""
    lines: list[str] = []
    # Quoting all text keeps a name with a semicolon in one cell where semicolons are the delimiter.
    writer = csv.writer(SimpleNamespace(write=lines.append), lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    yield ",".join(header) + "\n"
    for row in rows:
        writer.writerow([_as_safe_text(cell) for cell in row])
        yield lines.pop()


def csv_file(lines: Iterable[str], encoding: str = SPREADSHEET_TEXT) -> bytes:
    data = bytearray()
    for piece in codecs.iterencode(lines, encoding):
        data += piece
        if len(data) > FILE_BYTES:
            raise InstanceError(f"Too large: the table is over {FILE_BYTES >> 20} MB. The nols command can write it.")
    return bytes(data)


def file_stem(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", name.lower())[:50].strip("-") or "instance"


def outcome_lines(outcomes: Iterable[tuple[str, Outcome]]) -> Iterator[str]:
    return csv_lines(["family", *(f.name for f in fields(Outcome))], ((family, *astuple(o)) for family, o in outcomes))
