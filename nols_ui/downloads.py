"""Tables as files. Names stay text when a spreadsheet opens them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, fields

from nols_core import Grow, LocalOptimum, Outcome, OutOfScans, Pick, Result, Swap, example, to_json
from nols_core.sets import Set, plus


def _inert(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops it."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def to_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    out = io.StringIO()
    # Quoting all text keeps a name with a semicolon in one cell where semicolons are the delimiter.
    writer = csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    out.write(",".join(header) + "\n")
    writer.writerows([_inert(cell) for cell in row] for row in rows)
    return out.getvalue()


def for_spreadsheets(text: str) -> bytes:
    """Excel reads UTF-8 only behind a byte-order mark."""
    return text.encode("utf-8-sig")


def file_stem(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", name.lower())[:50].strip("-") or "instance"


def outcomes_csv(outcomes: Iterable[tuple[str, Outcome]]) -> str:
    return to_csv(["family", *(f.name for f in fields(Outcome))], ((family, *astuple(o)) for family, o in outcomes))


def trace_csv(result: Result) -> str:
    """A row per candidate of each pick, and per other event."""
    instance, rows = result.instance, []

    def add(kind: str, members: Set, out: int | None, into: int | None, *rest: object) -> None:
        members = members if result.pinned is None else plus(members, result.pinned)
        names = ["" if x is None else instance.elements[x] for x in (out, into)]
        f = instance.objective.value(members) if kind != "round" else ""
        rows.append([step, kind, instance.label(members, instance.n), *names, f, *rest, *[""] * (4 - len(rest))])

    for step, event in enumerate(result.trace or (), 1):  # noqa: B007 (`add` reads it)
        if isinstance(event, Pick):
            for x, gain in zip(event.candidates, event.gains, strict=True):
                add(
                    "pick",
                    plus(event.before, x),
                    None,
                    x,
                    event.current + gain,
                    "",
                    "taken" if x == event.element else "passed",
                )
        elif isinstance(event, Swap):
            why = f"{instance.label(event.circuit)}: {event.reason}" if event.circuit else ""
            add("swap", event.tried, event.out, event.into, event.value, event.threshold, event.verdict, why)
        elif isinstance(event, LocalOptimum):
            add("end", event.after, None, None, event.value, event.threshold, "local optimum")
        elif isinstance(event, OutOfScans):
            add("end", event.after, None, None, event.value, "", "error")
        elif isinstance(event, Grow):
            add("grow", event.base, None, None, event.expected)
        else:
            add("round", (), event.dropped, event.kept, event.expected)
    return to_csv(["step", "event", "set", "out", "in", "f", "potential", "threshold", "verdict", "reason"], rows)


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
    return {
        "long-form.csv": "".join(",".join(map(str, row)) + "\n" for row in _LONG_FORM).encode(),
        "long-form.xlsx": _workbook(),
        "matrix.csv": matrix.encode(),
        "edge-list.txt": b"# One edge a line\nnorth east\neast south\nsouth west\nwest harbour\n",
        "instance.json": to_json(example("greedy-trap")).encode(),
    }
