"""Finding the names, and the links or hand-ins, in a table, as a form or a course system exports it."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nols_core import InstanceError, limits
from nols_core.errors import quoted
from nols_core.readers.archives import unpacked
from nols_core.readers.headers import cell_of
from nols_core.readers.rows import Rows, first_sheet, text_rows
from nols_core.readers.text import decode

from .cells import holds_work, plain_text
from .challenges import CHALLENGES

_GIVEN = re.compile(r"(first|given|fore) ?name|vorname|pr[ée]nom|voornaam|^(nombre|nome)$")
_FAMILY = re.compile(r"(last|family|sur) ?name|nachname|achternaam|apellido|cognome|^nom\b")
_NAME = re.compile(r"^(?!.*instance).*\b(name|nom|naam|namn|navn)\d*\b|^student$|fullname")
_ID = re.compile(r"e-?mail|correo|courriel|user ?name|id ?number|(student|user|sis|login) ?(id|number|no\b)|matri")
_LINK = re.compile(r"\b(link|url|answer|response|submission|online text|hand-?in)\b")
_NUMBER_OR_TIME = re.compile(r"^\d*$|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d:\d\d")
_WORDS = re.compile(r"[^\W\d_]+(?:[ ,.'’-]+[^\W\d_]+){0,5}\.?")
_QUESTION = re.compile(r"(question|frage|right answer) ?\d*")
MAX_TITLE_ROWS = 20


@dataclass(frozen=True)
class Submission:
    line: int
    name: str
    #: An email address or a student number, if the table has one.
    id: str
    #: The cell that should hold the link.
    cell: str
    #: The other cells that could say who it is, by their columns' titles and numbers.
    others: Mapping[tuple[str, int], str]


def _has_link(row: Sequence[str]) -> bool:
    return any(map(holds_work, row))


def _require_closed_quotes(text: str, delimiter: str) -> None:
    """An open one would swallow all the students below it."""
    reader, line = csv.reader(io.StringIO(text + "\n\0"), delimiter=delimiter, skipinitialspace=True), 1
    for row in reader:
        if row and row[-1].endswith("\n\0"):
            raise InstanceError(f"Line {line}: a quotation mark is opened and never closed.")
        line = reader.line_num + 1


def _cut_at_link(row: Sequence[str]) -> tuple[str, str]:
    """A line of a hand-made list as a name and a link."""
    words = " ".join(row).split(" ")
    if not (linked := [i for i, word in enumerate(words) if holds_work(word) or "://" in word]):
        return row[0], " ".join(row[1:])
    before, after = words[: linked[0]], words[linked[0] + 1 :]
    name = " ".join(word for word in before or after if not _NUMBER_OR_TIME.search(word) or len(before or after) == 1)
    return name.strip(" :-–"), " ".join(words[linked[0] :])


def _rows(data: bytes, filename: str, encoding: str | None, notes: list[str]) -> Rows:
    data, _ = unpacked(data, filename, notes)
    if data.startswith(b"PK\x03\x04"):
        return first_sheet(data, lambda rows: any(_has_link(row) for _, row in rows), notes)
    usual = csv.field_size_limit(limits.FILE_BYTES)  # one student's huge cell must not stop the others' marks
    try:
        text = decode(data, encoding, notes)
        rows, delimiter = text_rows(text, [])
        _require_closed_quotes(text, delimiter)
    finally:
        csv.field_size_limit(usual)
    if delimiter != " ":
        return rows
    return [(line, [*_cut_at_link(row if _LINK.fullmatch(row[-1].lower()) else [" ".join(row)])]) for line, row in rows]


def _is_header(row: Sequence[str], titles: Sequence[str]) -> bool:
    cells = [cell.lower() for cell in row]
    named = any(pattern.search(cell) for cell in cells for pattern in (_GIVEN, _FAMILY, _NAME))
    short = any(
        (_ID.match(cell) and len(cell.split()) <= 3) or _LINK.fullmatch(cell) for cell in cells if "@" not in cell
    )
    return bool({*cells} & {*titles}) or ((short or named) and (len(row) > 1 or bool(_LINK.fullmatch(cells[0]))))


def _is_stamp(cell: str) -> bool:
    """A time, a number or an email address, which no title is."""
    return bool(cell) and ("@" in cell or bool(_NUMBER_OR_TIME.search(cell)))


def _heads_stamps(row: Sequence[str], below: Rows) -> bool:
    """In any language, a header has words where the rows under it have stamps."""
    if any(map(_is_stamp, row)):
        return False
    columns = ([cell_of(other, j) for _, other in below] for j, title in enumerate(row) if title)
    return len(row) > 1 and bool(below) and any(all(map(_is_stamp, column)) for column in columns)


def _refuse_a_possible_header(rows: Rows) -> None:
    """Words over the links may be a title, or a student's excuse."""
    line, first = rows[0]
    linked = next((j for _, row in rows for j, cell in enumerate(row) if holds_work(cell)), None)
    if not linked or linked >= len(first) or not all(map(_WORDS.fullmatch, first)):
        return
    title = first[linked]
    if len(title.split()) <= 3 and title.islower() == first[0].islower():
        raise InstanceError(
            f"Line {line} could be a header, or a student with no link. For a header give --link {quoted(title)}, "
            f"and for a student --link {linked + 1}."
        )


def _split(rows: Rows, titles: Sequence[str], notes: list[str]) -> tuple[list[str], Rows]:
    """The header, if there is one above the first link, and the rows below it."""
    above = rows[: next((at for at, (_, row) in enumerate(rows) if _has_link(row)), len(rows))][:MAX_TITLE_ROWS]
    at = next((at for at, (_, row) in enumerate(above) if _is_header(row, titles)), None)
    if at is None:
        at = next((at for at, (_, row) in enumerate(above) if _heads_stamps(row, rows[at + 1 :])), None)
    if at is None:
        return [], rows
    # Qualtrics has codes, then the questions, then a row of JSON.
    coded = next((i for i, (_, row) in enumerate(above) if row[0].startswith('{"ImportId"')), 0)
    at = max(at, coded - 1)
    notes.append(f"Line {rows[at][0]} is the header" + (", and those above it were left out." if at else "."))
    return rows[at][1], rows[max(at, coded) + 1 :]


def _asks_for(title: str, slug: str) -> bool:
    title = title.lower()
    called = [CHALLENGES[slug].title.lower()] if slug in CHALLENGES else []
    return title == slug or any(key in title for key in (*called, f"challenge={slug}", f"({slug})"))


class _Table:
    def __init__(self, header: list[str], body: Rows) -> None:
        self.width = max(len(header), *(len(row) for _, row in body))
        self.header = header + [""] * (self.width - len(header))
        self.columns = [*zip(*(row + [""] * (self.width - len(row)) for _, row in body), strict=True)]
        self.links = [[cell for cell in column if holds_work(cell)] for column in self.columns]
        for j in [j for j in range(self.width) if self._holds_the_question(j)]:
            self.links[j], self.columns[j] = [], ("",) * len(body)

    def _holds_the_question(self, j: int) -> bool:
        """A course system may repeat the question, with its link, beside each response."""
        column, title = self.columns[j], self.header[j].lower()
        if not self.links[j] or len({*column}) > 1:
            return False
        others = [k for k in range(self.width) if k != j]
        if _QUESTION.fullmatch(title):
            return any(self.links[k] or _LINK.search(self.header[k].lower()) for k in others)
        has_words = len(plain_text(column[0]).split()) > 1
        return len(column) > 1 and has_words and any(self.links[k] and len({*self.columns[k]}) > 1 for k in others)

    def says_who(self, j: int) -> bool:
        """Unlike a column that is empty, or has "anonymous" in every row."""
        said = {cell.lower() for cell in self.columns[j]} - {"", "anonymous"}
        return bool(said) and sum(map(bool, self.columns[j])) > len(self.links[j])

    def called(self, j: int) -> str:
        return quoted(self.header[j]) if self.header[j] else f"column {j + 1}"

    def given(self, title: str, flag: str) -> int:
        titles = [each.lower() for each in self.header]
        if title.lower() in titles:
            return titles.index(title.lower())
        if title.isdecimal() and len(title) < 9 and 0 < int(title) <= self.width:
            return int(title) - 1
        there = ", ".join(map(self.called, range(self.width)))
        raise InstanceError(f"{flag}: there is no column {quoted(title)}. There are: {there}.")

    def titled(self, pattern: re.Pattern[str], among: Sequence[int]) -> list[int]:
        """The most varied first, since a form may have a column of the same name that is empty or "anonymous"."""
        found = [j for j in among if pattern.search(self.header[j].lower())]
        return sorted(found, key=lambda j: -len({*self.columns[j]} - {"", "anonymous"}))

    def is_for_links(self, j: int) -> bool:
        title = self.header[j]
        busy = 2 * len(self.links[j]) > max(map(len, self.links)) > 1
        return busy or bool(_LINK.search(title.lower())) or any(_asks_for(title, slug) for slug in CHALLENGES)

    def link_column(self, slug: str) -> int:
        every = range(self.width)
        linked = [j for j in every if self.links[j]]
        own = [j for j in linked if any(f"challenge={slug}" in cell or f".{slug}." in cell for cell in self.links[j])]
        asked = [j for j in every if _asks_for(self.header[j], slug) and (self.links[j] or not any(self.columns[j]))]
        meant = [j for j in linked if self.is_for_links(j)] or linked
        found = asked or [j for j in meant if j in own] or meant or self.titled(_LINK, every)[:1]
        found = self.titled(_LINK, found) or found
        if not found:
            raise InstanceError("No column holds links or hand-ins of the app. Name it with --link.")
        if found[1:]:
            raise InstanceError(
                f"Several columns hold links: {', '.join(map(self.called, found))}. Choose with --link."
            )
        return found[0]

    def name_columns(self, filled: Sequence[int]) -> list[int]:
        given, family = (self.titled(pattern, filled)[:1] for pattern in (_GIVEN, _FAMILY))
        whole = [j for j in self.titled(_NAME, filled) if j not in given + family + self.titled(_ID, filled)][:1]
        if given and (family or whole):  # beside a given name, a plain "Name" is the family's
            return list(dict.fromkeys(given + (family or whole)))
        return (whole or given or family or self._untitled_names(filled))[:1]

    def _untitled_names(self, filled: Sequence[int]) -> list[int]:
        """People's names are a few words each, and mostly differ."""

        def holds_names(column: Sequence[str]) -> bool:
            return 2 * len({*filter(_WORDS.fullmatch, column)}) > len(column)

        if ids := self.titled(_ID, filled):
            return ids
        found = [j for j in filled if holds_names(self.columns[j])]
        if found[1:]:
            raise InstanceError(
                f"Several columns could hold the names: {', '.join(map(self.called, found))}. Choose with --name, "
                "twice for a name in two columns."
            )
        return found or [j for j in filled if not all(map(_NUMBER_OR_TIME.search, self.columns[j]))] or list(filled)


def read_submissions(
    data: bytes, filename: str, slug: str, names: Sequence[str], link: str | None, encoding: str | None
) -> tuple[list[Submission], list[str]]:
    """A submission per row, and notes on how the table was read. `names` and `link` are columns' titles or numbers."""
    notes: list[str] = []
    titles = [title.lower() for title in (*names, link) if title and not title.isdecimal()]
    header, body = _split(_rows(data, filename, encoding, notes), titles, notes)
    if not body:
        raise InstanceError(f"{filename} has no rows of students.")
    if not (header or names or link) and any(_has_link(row) for _, row in body):
        _refuse_a_possible_header(body)
        listed = ((line, *_cut_at_link(row)) for line, row in body)
        notes.append("There is no header, so each name is what stands beside its link.")
        return [Submission(line, name, "", cell, {("", 1): name}) for line, name, cell in listed], notes
    table = _Table(header, body)
    linked = table.given(link, "--link") if link else table.link_column(slug)
    strays = [] if link else [j for j in range(table.width) if table.links[j] and not table.is_for_links(j)]
    filled = [j for j in range(table.width) if j != linked and table.says_who(j)]
    named = [table.given(name, "--name") for name in names] or table.name_columns(filled)
    ids = table.titled(_ID, [j for j in filled if j not in named])[:1]
    source = " and ".join(map(table.called, named)) or "no column"
    notes.append(
        f"Names are from {source}, and {'links' if slug in CHALLENGES else 'hand-ins'} from {table.called(linked)}."
    )
    found = []
    for (line, _), row in zip(body, zip(*table.columns, strict=True), strict=True):
        cell = next((row[j] for j in (linked, *strays) if holds_work(row[j])), row[linked])  # or in the wrong box
        name = " ".join(row[j] for j in named if row[j] and not holds_work(row[j]))
        others = {(table.header[j], j + 1): row[j] for j in filled}
        found.append(Submission(line, name, "".join(row[j] for j in ids), cell, others))
    return found, notes
