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
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _as_safe_text(cell: object) -> object:
    """The cell with control characters replaced, and with an apostrophe in front if it starts like a formula.

    A spreadsheet would run the formula, and a terminal would obey the control characters.
    """
    if not isinstance(cell, str):
        return cell
    text = _CONTROL_CHARACTERS.sub("\ufffd", cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_lines(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """The table as CSV, a line at a time, since a trace's table can be far larger than the trace."""
    lines: list[str] = []
    # Quoting all text keeps a name with a semicolon in one cell where semicolons are the delimiter.
    writer = csv.writer(SimpleNamespace(write=lines.append), lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    yield ",".join(header) + "\n"
    for row in rows:
        writer.writerow([_as_safe_text(cell) for cell in row])
        yield lines.pop()


def csv_file(lines: Iterable[str], encoding: str = SPREADSHEET_TEXT) -> bytes:
    """The lines as the bytes of a download. It is refused once it grows too large."""
    data = bytearray()
    for piece in codecs.iterencode(lines, encoding):
        data += piece
        if len(data) > FILE_BYTES:
            raise InstanceError(
                f"Too large: the table is over {FILE_BYTES // 2**20} MB. The nols command can write it."
            )
    return bytes(data)


def file_stem(name: str) -> str:
    """A name that is safe for a file, without an extension."""
    return re.sub(r"[^a-z0-9]+", "-", name.lower())[:50].strip("-") or "instance"


def outcome_lines(outcomes: Iterable[tuple[str, Outcome]]) -> Iterator[str]:
    """The results of an experiment as CSV: a row per outcome, after the name of its family of instances."""
    header = ["family", *(field.name for field in fields(Outcome))]
    return csv_lines(header, ((family, *astuple(outcome)) for family, outcome in outcomes))
