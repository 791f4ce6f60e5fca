"""Tables in a notation that marks its own header: Markdown, JSON records, GeoJSON, and a printed DataFrame."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

from .. import limits
from ..errors import InstanceError
from ..formats.document import FORMAT, INSTANCE_KEYS, parse_json
from .geojson import geojson_table, is_geojson
from .headers import EDGE_ENDS, NAMING, heading
from .notes import counted
from .rows import NumberedRows, tidy
from .source import REMARK, Source
from .text import is_number

Numbered = Iterable[tuple[int, list[str]]]
_RULE = re.compile(r"^[ |]*+:?-++:? *+(\| *+:?-++:? *+)++[ |]*+$", re.M)
_FOOTER = re.compile(r"\n\[\d+ rows x \d+ columns\]\s*\Z")


def _markdown(source: Source, notes: list[str]) -> Numbered | None:
    """The rows of a Markdown table, or None if the text has none."""
    if not _RULE.search(source.head):
        return None
    lines = [(at, line) for at, line in source.texts() if "|" in line]
    rules = [at for at, line in lines if _RULE.match(line)]
    if len(rules) > 1:
        raise InstanceError(f"Line {rules[1] - 1}: a second Markdown table starts here. Keep only one.")
    if not rules or all(at != rules[0] - 1 for at, _ in lines):
        return None
    table = [(at, line) for at, line in lines if at >= rules[0] - 1 and at != rules[0]]
    notes.append("It is in Markdown.")
    skipped = sum(1 for _ in source.texts()) - len(table) - 1  # the rule under the header is not in `table`
    if skipped:
        notes.append(f"Skipped {counted(skipped, 'line')} around the table.")
    return (
        (at, [cell.replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line.removeprefix("|"))])
        for at, line in table
    )


def _column_ends(header: str, title: str, body: list[str]) -> list[int]:
    """Where the index and each column end. pandas sets the index flush left, and all else flush right."""
    corner = len(header.partition("  ")[0])
    words = (word.end() for word in re.finditer(r"\S+", header) if word.end() > corner)
    ends = [end for end in words if all(line[end - 1] != " " and not line[end : end + 1].strip() for line in body)]
    if not ends or ends[-1] != len(header) or any(line[0] == " " for line in body):
        return []
    inked = "".join("x" if any(line[j] != " " for line in (header, *body)) else " " for j in range(ends[0]))
    inked = "x" * len(title) + inked[len(title) :]
    gutter = max(re.finditer(" +", inked), key=lambda gap: len(gap[0]), default=None)
    return [gutter.start(), *ends] if gutter and not header[corner : gutter.start()].strip() else []


def _printed_frame(source: Source, notes: list[str]) -> Numbered | None:
    """The rows of a DataFrame as pandas prints it, or None.

    Its lines are equally long, and its header has a gap over the index, or words over numbers.
    """
    top = [line.rstrip() for line in source.head.lstrip("\n").split("\n", 3)[:3]]
    if len(top) < 3 or "  " not in top[0] or len(top[0]) != len(top[2]):
        return None
    numbered = enumerate(_FOOTER.sub("", source.text).split("\n"), 1)
    lines = [(at, line.rstrip()) for at, line in numbered if line.strip()]
    title = lines.pop(1)[1] if len(lines) > 3 and len(top[1]) < len(top[0]) else ""
    if len(lines) < 3 or len({len(line) for _, line in lines}) > 1:
        return None
    limits.require(len(lines) * len(top[0].split()), limits.SPREADSHEET_CELLS, "the number of cells")
    for at, line in lines:
        if re.search(r"  \.\.\.  |^\.\.\.? +\.\.", line):
            raise InstanceError(f"Line {at}: pandas printed dots for part of the table. Save all of it with to_csv.")
    header_line, *body_lines = (line for _, line in lines)
    ends = _column_ends(header_line, title, body_lines)
    if not ends:
        return None
    rows = [(at, [line[start:end].strip() for start, end in pairwise([0, *ends])]) for at, line in lines]
    header, *body = (row for _, row in rows)
    over_numbers = not any(map(is_number, header)) and all(is_number(cell) for row in body for cell in row[1:])
    padded_title = title and f"\n{title.ljust(len(top[0]))}" in source.head
    if header[0] and not padded_title and not (over_numbers and len(header) > 2):
        return None
    if title or heading(header[0]) == "point":  # pandas puts the title of the columns in the corner
        header[0] = title
    notes.append("Its columns are lined up with spaces.")
    return rows


def _cell(value: Any, depth: int = 0) -> str:
    """A JSON value as the text of a cell."""
    limits.require(depth, limits.NESTING, "the depth of nesting")
    if isinstance(value, Mapping):
        value = [f"{key}: {_cell(inner, depth + 1)}" for key, inner in value.items()]
    if isinstance(value, list):  # a line each, so that a comma in a name splits nothing
        items = "".join(f"{_cell(item, depth + 1)}\n" for item in value)
        return f"{{{items}}}" if re.search(r"[\[\]]", items) else f"[{items}]"
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def _json_lines(source: Source, notes: list[str]) -> list[Any]:
    """The records of a file with a JSON value on each line."""
    source.note_remarks(notes)
    records = []
    for at, line in source.texts():
        if REMARK.match(line):
            continue
        limits.require(at, limits.SPREADSHEET_CELLS, "the number of lines")
        try:
            records.append(parse_json(line))
        except InstanceError as error:
            raise InstanceError(f"Line {at}{str(error).removeprefix('Line 1')}") from None
    return records


def _are_columns(value: Mapping[str, Any]) -> bool:
    """Whether a mapping of lists is a table by columns.

    Sets can be equally large too, but they name no point twice, and the first is not titled like a column.
    """
    first, lists = next(iter(value), ""), list(value.values())
    return (
        bool(heading(first) or NAMING.fullmatch(first) or EDGE_ENDS[0].fullmatch(first.lower()))
        and all(isinstance(each, list) and len(each) == len(lists[0]) for each in lists)
        and len(lists) > 1
        and any(len({*map(str, each)}) < len(each) or list in map(type, each) for each in lists)
    )


def _json_table(value: Any) -> list[list[Any]] | None:
    """The header and the rows, from what `to_json` and `to_dict` call records, table, split and list."""
    if isinstance(value, Mapping) and value.keys() == {"schema", "data"}:
        value = value["data"]
    if isinstance(value, list) and value and all(isinstance(record, Mapping) for record in value):
        header = list(dict.fromkeys(key for record in value for key in record))
        limits.require(len(header) * len(value), limits.SPREADSHEET_CELLS, "the number of cells")
        return [header, *([record.get(key) for key in header] for record in value)]
    if not isinstance(value, Mapping) or value.keys() & INSTANCE_KEYS:
        return None
    if value.keys() - {"index"} == {"columns", "data"} and all(isinstance(part, list) for part in value.values()):
        rows = [value["columns"], *value["data"]]
        index = ["", *value.get("index", range(len(rows) - 1))]
        fits = len(index) == len(rows) and all(isinstance(row, list) for row in rows)
        return [[name, *row] for name, row in zip(index, rows, strict=True)] if fits else None
    if not _are_columns(value):
        return None
    rows = [list(row) for row in zip(*value.values(), strict=True)]
    return [list(value), *rows]


def _json(source: Source, notes: list[str]) -> Numbered | None:
    """The rows of a table in JSON, JSON Lines or GeoJSON, or None if the text is none of those."""
    value: Any
    if re.match(r'(\s*+(#|//).*\n)*+\s*+\{"[^"\n]*" *:.*\}[ \t]*+\n\s*+\{"', source.head):
        value = _json_lines(source, notes)
    elif not re.match(r'\s*+(\[\s*+)?\{\s*+"', source.head) or f'"{FORMAT}"' in source.head:
        return None
    else:
        try:
            value = source.json
        except InstanceError:
            return None  # sets typed in braces, or a fault that the reader of JSON will name
    rows = geojson_table(value, notes) if is_geojson(value) else _json_table(value)
    if rows is None:
        return None
    notes.append("It is in JSON.")
    # The header is in no row of its own.
    return ((max(at, 1), list(map(_cell, row))) for at, row in enumerate(rows))


def table_in(source: Source, notes: list[str]) -> tuple[NumberedRows, str] | None:
    """The rows, and what a row is called in a message. None unless the text is in one of the notations."""
    for read, unit in ((_json, "Record"), (_markdown, "Line"), (_printed_frame, "Line")):
        numbered = read(source, notes)
        if numbered is not None:
            return tidy(numbered), unit
    return None
