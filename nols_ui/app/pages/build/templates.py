"""Small files to fill in, one for each format that people write by hand."""

from __future__ import annotations

import io

from nols_core import example, to_json

TEMPLATES = ("long-form.csv", "long-form.xlsx", "matrix.csv", "edge-list.txt", "instance.json")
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

    book = Workbook()
    out = io.BytesIO()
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
    return {
        "long-form.csv": long_form.encode(),
        "long-form.xlsx": _workbook(),
        "matrix.csv": matrix.encode(),
        "edge-list.txt": edges,
        "instance.json": to_json(example("greedy-trap")).encode(),
    }


def template(name: str) -> bytes:
    return templates()[name]
