"""CSV, TSV and xlsx files as numbered rows of text cells."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any
from unicodedata import normalize

from .. import limits
from ..errors import InstanceError, quoted

#: Each row's number in the file, and its cells.
NumberedRows = list[tuple[int, list[str]]]
DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "spaces"}
#: How much of a text decides its delimiter.
_SAMPLE_CHARACTERS, _SAMPLE_LINES = 100_000, 200
_MAX_SHEETS_TRIED = 20


def tidy(numbered: Iterable[tuple[int, list[str]]]) -> NumberedRows:
    """Trim the cells and compose their accents, and drop the empty rows and the empty columns on the left."""
    rows, cells = [], 0
    for line, row in numbered:
        cells += max(1, len(row))
        limits.require(cells, limits.SPREADSHEET_CELLS, "the number of cells")
        row = [normalize("NFC", cell).strip().strip("\u200b\ufeff") for cell in row]
        while row and not row[-1]:
            row.pop()
        if row:
            rows.append((line, row))
    margin = min((next(j for j, cell in enumerate(row) if cell) for _, row in rows), default=0)
    return [(line, row[margin:]) for line, row in rows] if margin else rows


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """The rows of CSV text, each with the line on which it starts."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise InstanceError(f"Line {line}: {error}. Is a quotation mark left open?") from None


def find_delimiter(text: str) -> str:
    """The delimiter that yields a known header or, failing that, the most regular table. Spaces are a last resort."""

    sample = text[:_SAMPLE_CHARACTERS]

    def score(delimiter: str) -> tuple[bool, int, int]:
        """Whether it yields the title "element", how many rows have the commonest width, and that width."""
        rows = [row for _, row in islice(_records(sample, delimiter), _SAMPLE_LINES) if len(row) > 1]
        if not rows:
            return False, 0, 0
        width, count = Counter(map(len, rows)).most_common(1)[0]
        cells = [cell for row in rows for cell in row]
        splits_a_quoted_cell = any(cell.count('"') == 1 and cell.endswith('"') for cell in cells)
        if splits_a_quoted_cell and delimiter != ",":
            count = 0
        return any(cell.strip().lower() == "element" for cell in cells), count, width

    best = max((delimiter for delimiter in DELIMITERS if delimiter != " "), key=score)
    lines = [line for line in sample.split("\n")[:_SAMPLE_LINES] if line.strip() and line[0] not in "#%"]
    outside_quotes = any(best in re.sub('"[^"]*"', "", line) for line in lines)
    return best if outside_quotes or not any(" " in line.strip() for line in lines) else " "


def _without_missing(text: str, delimiter: str, notes: list[str]) -> str:
    """The text with R's missing values emptied. R quotes every name, so an NA without quotes is one."""
    edge = f"{re.escape(delimiter)}\n"
    if "NA" not in text or not re.match(f'("[^"\n]*"{re.escape(delimiter)})+"[^"\n]*"\n', text):
        return text
    emptied = re.sub(f'("[^"]*")|(?<![^{edge}])NA(?![^{edge}])', lambda found: found[1] or '""', text)
    if emptied != text:
        notes.append("Took NA without quotes for R's missing value, and so for an empty cell.")
    return emptied


def text_rows(text: str, notes: list[str]) -> tuple[NumberedRows, str]:
    """The rows and the delimiter. Excel's first line `sep=;` is obeyed."""
    if declared := re.match(r'"?sep=([,;\t|])"?[,;\t]*\n', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = find_delimiter(text)
    return tidy(_records(_without_missing(text, delimiter, notes), delimiter)), delimiter


def _cell_text(cell: Any, formula: Any) -> str:
    """A workbook's cell as text. `formula` is what was typed into it."""
    value = cell.value
    if value is None and cell.data_type != "str":  # unless its value is an empty text, a formula was never calculated
        value = formula
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    if float(value).is_integer() and abs(value) < 1e15:
        padded = re.fullmatch("0{2,20}", cell.number_format or "")  # 007 typed into a number cell
        return str(int(value)).zfill(len(padded[0]) if padded else 0)
    return repr(value)


def _rows_of(values: Any, formulas: Any) -> NumberedRows:
    """The rows of a worksheet, which openpyxl gives twice: with the values, and with the formulas."""
    values.reset_dimensions()  # the stored size is often wrong
    formulas.reset_dimensions()
    pairs = enumerate(zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=True), 1)
    return tidy((line, list(map(_cell_text, *pair))) for line, pair in pairs)


def _is_narrow(rows: NumberedRows) -> bool:
    return all(len(row) == 1 for _, row in rows)


def first_sheet(data: bytes, wanted: Callable[[NumberedRows], bool], notes: list[str]) -> NumberedRows:
    """Of the visible sheets, the first that is `wanted`; or else that has two columns; or else that has rows."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        limits.require(unpacked, limits.XLSX_UNPACKED_BYTES, "the workbook's unpacked size in bytes")
        with warnings.catch_warnings(action="ignore"):
            shown, typed = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
            every = list(zip(shown.worksheets, typed.worksheets, strict=True))
            chosen: tuple[str, NumberedRows] | None = None
            for values, formulas in [pair for pair in every if pair[0].sheet_state == "visible"][:_MAX_SHEETS_TRIED]:
                rows = _rows_of(values, formulas)
                if rows and wanted(rows):
                    chosen = values.title, rows
                    break
                if rows and (chosen is None or (_is_narrow(chosen[1]) and not _is_narrow(rows))):
                    chosen = values.title, rows
    except InstanceError:
        raise
    except Exception as error:  # openpyxl has no error class of its own: a damaged file can raise anything
        raise InstanceError(f"The file is not a readable xlsx workbook ({type(error).__name__}).") from None
    if chosen is None:
        raise InstanceError("The workbook has no visible sheet with anything on it.")
    title, rows = chosen
    if len(every) > 1:
        notes.append(f"Read the sheet {quoted(title)}, one of {len(every)}.")
    return rows
