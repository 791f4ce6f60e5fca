"""Reading a table of submissions into rows, and finding its header if it has one."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

from nols_core import InstanceError, limits
from nols_core.errors import quoted
from nols_core.readers.archives import unpacked
from nols_core.readers.headers import cell_of
from nols_core.readers.rows import NumberedRows, first_sheet, text_rows
from nols_core.readers.text import decode

from .cells import holds_work

#: The titles, in lower case, that forms and course systems give to each kind of column.
GIVEN_NAME_TITLE = re.compile(r"(first|given|fore) ?name|vorname|pr[ée]nom|voornaam|^(nombre|nome)$")
FAMILY_NAME_TITLE = re.compile(r"(last|family|sur) ?name|nachname|achternaam|apellido|cognome|^nom\b")
NAME_TITLE = re.compile(r"^(?!.*instance).*\b(name|nom|naam|namn|navn)\d*\b|^student$|fullname")
ID_TITLE = re.compile(r"e-?mail|correo|courriel|user ?name|id ?number|(student|user|sis|login) ?(id|number|no\b)|matri")
LINK_TITLE = re.compile(r"\b(link|url|answer|response|submission|online text|hand-?in)\b")
#: What a cell may hold: a number, a date or a time; or a few words, as a name has.
NUMBER_OR_TIME = re.compile(r"^\d*$|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d:\d\d")
FEW_WORDS = re.compile(r"[^\W\d_]+(?:[ ,.'’-]+[^\W\d_]+){0,5}\.?")
#: The header is looked for among this many rows.
MAX_TITLE_ROWS = 20
#: A cell with more words than this is a sentence, and is not taken for a title.
MAX_TITLE_WORDS = 3
_WORKBOOK_SIGNATURE = b"PK\x03\x04"


def has_work(row: Sequence[str]) -> bool:
    """Whether any cell of the row holds a hand-in, or a link with an instance."""
    return any(map(holds_work, row))


def _require_closed_quotes(text: str, delimiter: str) -> None:
    """Refuses a quotation mark that is never closed, since its cell would swallow all rows below it."""
    end_marker = "\n\0"  # it ends up inside a cell only if that cell's quotation is still open
    reader = csv.reader(io.StringIO(text + end_marker), delimiter=delimiter, skipinitialspace=True)
    line = 1
    for row in reader:
        if row and row[-1].endswith(end_marker):
            raise InstanceError(f"Line {line}: a quotation mark is opened and never closed.")
        line = reader.line_num + 1


def split_name_and_link(row: Sequence[str]) -> tuple[str, str]:
    """Splits a line of a hand-made list. The name is the words before the link or, if there are none, after it."""
    words = " ".join(row).split(" ")
    link_index = next((i for i, word in enumerate(words) if holds_work(word) or "://" in word), None)
    if link_index is None:
        return row[0], " ".join(row[1:])
    name_words = words[:link_index] or words[link_index + 1 :]
    if len(name_words) > 1:
        name_words = [word for word in name_words if not NUMBER_OR_TIME.search(word)]
    return " ".join(name_words).strip(" :-–"), " ".join(words[link_index:])


def read_rows(data: bytes, filename: str, encoding: str | None, notes: list[str]) -> NumberedRows:
    """The rows of a workbook or a text file, each with its line number. It adds what it guessed to `notes`."""
    data, _ = unpacked(data, filename, notes)
    if data.startswith(_WORKBOOK_SIGNATURE):
        return first_sheet(data, lambda rows: any(has_work(row) for _, row in rows), notes)
    previous_limit = csv.field_size_limit(limits.FILE_BYTES)  # one student's huge cell must not stop the others' marks
    try:
        text = decode(data, encoding, notes)
        rows, delimiter = text_rows(text, [])
        _require_closed_quotes(text, delimiter)
    finally:
        csv.field_size_limit(previous_limit)
    if delimiter != " ":
        return rows
    # Spaces also separate the words of a name, so such a list is cut into just two columns.
    two_columns = []
    for line, row in rows:
        is_header = LINK_TITLE.fullmatch(row[-1].lower())
        two_columns.append((line, list(split_name_and_link(row if is_header else [" ".join(row)]))))
    return two_columns


def _is_short_title(cell: str) -> bool:
    """Whether the cell reads as the title of a column of ids or of links."""
    if "@" in cell:
        return False
    is_id_title = ID_TITLE.match(cell) and len(cell.split()) <= MAX_TITLE_WORDS
    return bool(is_id_title or LINK_TITLE.fullmatch(cell))


def _is_header(row: Sequence[str], titles: Sequence[str]) -> bool:
    """Whether the row has one of the `titles` that the lecturer gave, or a title that we know."""
    cells = [cell.lower() for cell in row]
    if any(cell in titles for cell in cells):
        return True
    name_titles = (GIVEN_NAME_TITLE, FAMILY_NAME_TITLE, NAME_TITLE)
    has_name_title = any(pattern.search(cell) for cell in cells for pattern in name_titles)
    if not has_name_title and not any(map(_is_short_title, cells)):
        return False
    return len(cells) > 1 or bool(LINK_TITLE.fullmatch(cells[0]))


def _is_data_cell(cell: str) -> bool:
    """Whether the cell is a time, a number or an email address, which no title is."""
    return bool(cell) and ("@" in cell or bool(NUMBER_OR_TIME.search(cell)))


def _has_titles_over_data(row: Sequence[str], below: NumberedRows) -> bool:
    """Whether the row has words over a column of times, numbers or addresses: a header in any language."""
    if any(map(_is_data_cell, row)):
        return False
    columns = ([cell_of(other, j) for _, other in below] for j, title in enumerate(row) if title)
    return len(row) > 1 and bool(below) and any(all(map(_is_data_cell, column)) for column in columns)


def refuse_possible_header(rows: NumberedRows) -> None:
    """Asks the lecturer if the words above the links could be either a title or a student's excuse."""
    line, first_row = rows[0]
    link_column = next((j for _, row in rows for j, cell in enumerate(row) if holds_work(cell)), None)
    if not link_column or link_column >= len(first_row) or not all(map(FEW_WORDS.fullmatch, first_row)):
        return
    title = first_row[link_column]
    if len(title.split()) <= MAX_TITLE_WORDS and title.islower() == first_row[0].islower():
        raise InstanceError(
            f"Line {line} could be a header, or a student with no link. For a header give --link {quoted(title)}, "
            f"and for a student --link {link_column + 1}."
        )


def split_header(rows: NumberedRows, titles: Sequence[str], notes: list[str]) -> tuple[list[str], NumberedRows]:
    """The header, or [] if there is none above the first link, and the students' rows."""
    candidates = []
    for _, row in rows[:MAX_TITLE_ROWS]:
        if has_work(row):
            break
        candidates.append(row)
    index = next((i for i, row in enumerate(candidates) if _is_header(row, titles)), None)
    if index is None:
        index = next((i for i, row in enumerate(candidates) if _has_titles_over_data(row, rows[i + 1 :])), None)
    if index is None:
        return [], rows
    # Qualtrics has a row of codes, then the questions, which make the best header, and then a row of JSON.
    json_index = next((i for i, row in enumerate(candidates) if row[0].startswith('{"ImportId"')), 0)
    index = max(index, json_index - 1)
    line, header = rows[index]
    ending = ", and those above it were left out." if index > 0 else "."
    notes.append(f"Line {line} is the header{ending}")
    return header, rows[max(index, json_index) + 1 :]
