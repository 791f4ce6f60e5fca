"""Tables as files. Names stay text when a spreadsheet opens them."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, fields
from types import SimpleNamespace
from typing import Any

from nols_core import (
    Grow,
    Instance,
    InstanceError,
    LocalOptimum,
    Outcome,
    OutOfScans,
    Pick,
    Polish,
    Result,
    Swap,
    example,
    to_json,
)
from nols_core.limits import FILE_BYTES
from nols_core.progress import tracked
from nols_core.sets import Set, plus
from nols_core.trace import Event

SPREADSHEET_TEXT = "utf-8-sig"  # Excel reads UTF-8 only behind a byte-order mark
TEMPLATES = ("long-form.csv", "long-form.xlsx", "matrix.csv", "edge-list.txt", "instance.json")


def _inert(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops it."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def csv_lines(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """A line at a time, since a trace's table can be far larger than the trace."""
    lines: list[str] = []
    # Quoting all text keeps a name with a semicolon in one cell where semicolons are the delimiter.
    writer = csv.writer(SimpleNamespace(write=lines.append), lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    yield ",".join(header) + "\n"
    for row in rows:
        writer.writerow([_inert(cell) for cell in row])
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


def _event_rows(instance: Instance, event: Event) -> Iterator[tuple[Any, ...]]:
    """The kind, the set, what goes out and what comes in, and then the row's last columns."""
    if isinstance(event, Pick):
        for x, gain in zip(event.candidates, event.gains, strict=True):
            verdict, why = "taken" if x == event.element else "passed", ""
            if x == event.element and event.colouring:
                why = f"in colour {event.colouring[event.after.index(x)] + 1}"
            yield "pick", plus(event.before, x), (), (x,), event.current + gain, "", verdict, why
    elif isinstance(event, Swap):
        why = "" if event.colour is None else f"in colour {event.colour + 1}"
        why = f"{instance.label(event.circuit)}: {event.reason}" if event.circuit else why
        yield "swap", event.tried, event.outs, event.intos, event.value, event.threshold, event.verdict, why
    elif isinstance(event, LocalOptimum):
        yield "end", event.after, (), (), event.value, event.threshold, "local optimum"
    elif isinstance(event, OutOfScans):
        yield "end", event.after, (), (), event.value, "", "error"
    elif isinstance(event, Polish):
        yield "polish", event.after, (), (), event.value
    elif isinstance(event, Grow):
        yield "grow", event.base, (), (), event.expected
    else:
        yield "round", (), (event.dropped,), (event.kept,), event.expected


def trace_lines(result: Result) -> Iterator[str]:
    """A row per listed candidate of each pick, and per other event."""
    instance, trace = result.instance, result.trace or ()
    unpolished = len((result.stages[0] if result.stages else result).trace or ())

    def row(step: int, kind: str, members: Set, outs: Set, intos: Set, *rest: object) -> list[object]:
        members = members if result.pinned is None or step > unpolished else plus(members, result.pinned)
        names = [", ".join(instance.names(moved)) for moved in (outs, intos)]
        f = instance.objective.value(members) if kind != "round" else ""
        return [step, kind, instance.label(members, instance.n), *names, f, *rest, *[""] * (4 - len(rest))]

    events = enumerate(tracked(trace), 1)
    rows = (row(step, *cells) for step, event in events for cells in _event_rows(instance, event))
    return csv_lines(["step", "event", "set", "out", "in", "f", "potential", "threshold", "verdict", "reason"], rows)


_LONG_FORM: list[list[object]] = [
    ["element", "group", "point", "weight"],
    ["north", "A", "park", 5],
    ["north", "A", "school", 3],
    ["south", "A", "school", 3],
    ["east", "B", "park", 5],
    ["west", "B", "station", 4],
]


def _workbook() -> bytes:
    from openpyxl import Workbook

    book, out = Workbook(), io.BytesIO()
    for row in _LONG_FORM:
        book.active.append(row)
    book.save(out)
    return out.getvalue()


def templates() -> dict[str, bytes]:
    """A small file in each format that people write by hand."""
    matrix = (
        "element,group,park,school,station\nweight,,5,3,4\nnorth,A,1,1,0\nsouth,A,0,1,0\neast,B,1,0,0\nwest,B,0,0,1\n"
    )
    long_form = "".join(",".join(map(str, row)) + "\n" for row in _LONG_FORM)
    edges = b"# One edge a line\nnorth east\neast south\nsouth west\nwest harbour\n"
    files = long_form.encode(), _workbook(), matrix.encode(), edges, to_json(example("greedy-trap")).encode()
    return dict(zip(TEMPLATES, files, strict=True))


def template(name: str) -> bytes:
    return templates()[name]
