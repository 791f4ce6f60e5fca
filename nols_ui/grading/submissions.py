"""Finding the names and the links in a table, as a form or a course system exports it."""

from __future__ import annotations

import csv
import html
import re
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import unquote

from nols_core import InstanceError, limits
from nols_core.errors import quoted
from nols_core.formats.archives import unpacked
from nols_core.formats.sheets import Rows, first_sheet, text_rows
from nols_core.formats.text import decode

_OF_THE_APP = re.compile(r"[?&](?:i|example|held|challenge)=|[?&]v=\d(?:&|$)")
_GIVEN = re.compile(r"(first|given|fore) ?name|vorname|pr[ée]nom")
_FAMILY = re.compile(r"(last|family|sur) ?name|nachname|^nom\b")
_NAME = re.compile(r"\b(name|nom|nombre|naam)\b|^student$|fullname")
_ID = re.compile(r"e-?mail|user ?name|id ?number|(student|user|sis|login) ?(id|number|no\b)|matri")
_LINK = re.compile(r"\b(link|url|answer|response|submission|online text)\b")
_TIME = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d:\d\d")


@dataclass(frozen=True)
class Submission:
    line: int
    name: str
    #: An email address or a student number, if the table has one.
    id: str
    #: The cell that should hold the link.
    cell: str


def links_in(cell: str) -> list[str]:
    """The queries of the app's links in a cell, which may be HTML, a sentence, or wrapped by a mail filter."""
    found = []
    for word in re.findall(r"""href=["']([^"']*)""", cell) or re.split(r"""[\s"'<>]+|]\(""", cell):
        word = word.replace("&amp;", "&").replace("&#38;", "&")
        if wrapped := re.search(r"[?&](?:url|q|u)=(https?(?::|%3A)[^&]*)", word, re.I):
            word = unquote(wrapped[1])
        if _OF_THE_APP.search(word):
            found.append(re.split("#|&nbsp;", word.partition("?")[2])[0].rstrip(".,;:!)]»”"))
    return list(dict.fromkeys(found))


def plain_text(cell: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^<>]*>", " ", cell)).split())


def _has_link(row: Sequence[str]) -> bool:
    return any(map(links_in, row))


def _rows(data: bytes, filename: str, encoding: str | None, notes: list[str]) -> Rows:
    data, _ = unpacked(data, filename, notes)
    if data.startswith(b"PK\x03\x04"):
        return first_sheet(data, lambda rows: any(_has_link(row) for _, row in rows), notes)
    usual = csv.field_size_limit(limits.FILE_BYTES)  # one student's huge cell must not stop the others' marks
    try:
        rows, delimiter = text_rows(decode(data, encoding, notes), [])
    finally:
        csv.field_size_limit(usual)
    return [(line, [" ".join(row[:-1]), row[-1]]) for line, row in rows] if delimiter == " " else rows


def _split(rows: Rows, titles: Sequence[str]) -> tuple[list[str], Rows]:
    """The header is the widest row above the first link that has a known title. There may be none."""
    first = next((at for at, (_, row) in enumerate(rows) if _has_link(row)), len(rows))

    def is_title(cell: str) -> bool:
        known = (_GIVEN, _FAMILY, _NAME, _ID, _LINK)
        return cell in titles or ("@" not in cell and any(pattern.search(cell) for pattern in known))

    headers = [at for at in range(min(first, 20)) if any(is_title(cell.lower()) for cell in rows[at][1])]
    if not headers:
        return [], rows
    at = max(headers, key=lambda at: len(rows[at][1]))
    return rows[at][1], rows[at + 1 :]


class _Table:
    def __init__(self, header: list[str], body: Rows) -> None:
        self.width = max(len(header), *(len(row) for _, row in body))
        self.header = header + [""] * (self.width - len(header))
        self.rows = [row + [""] * (self.width - len(row)) for _, row in body]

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
        """The fullest first, since a form may have an empty column of the same name."""
        found = [j for j in among if pattern.search(self.header[j].lower())]
        return sorted(found, key=lambda j: sum(not row[j] for row in self.rows))

    def link_column(self, words: Sequence[str]) -> int:
        """Of several, the one whose title has one of the challenge's `words`."""
        counts = [sum(bool(links_in(row[j])) for row in self.rows) for j in range(self.width)]
        found = [j for j, count in enumerate(counts) if count] or self.titled(_LINK, range(self.width))[:1]
        if not found:
            raise InstanceError("No column holds links of the app. Name it with --link.")
        if all(sum(map(bool, map(links_in, row))) <= 1 for row in self.rows) and 2 * max(counts) > sum(counts):
            found = [j for j in found if counts[j] == max(counts) or _LINK.search(self.header[j].lower())]
        named = [j for j in found if any(word.lower() in self.header[j].lower() for word in words)]
        if len(found := named or found) > 1:
            raise InstanceError(
                f"Several columns hold links: {', '.join(map(self.called, found))}. Choose with --link."
            )
        return found[0]

    def name_columns(self, others: Sequence[int]) -> list[int]:
        parts = self.titled(_GIVEN, others)[:1] + self.titled(_FAMILY, others)[:1]
        filled = [j for j in others if any(row[j] for row in self.rows)]
        whole = [j for j in self.titled(_NAME, filled) if not _ID.search(self.header[j].lower())]
        plain = [j for j in filled if not all(_TIME.search(row[j]) for row in self.rows if row[j])]
        worded = [j for j in plain if not all(row[j].isdecimal() for row in self.rows)]
        return parts if len(parts) == 2 else (whole or parts or self.titled(_ID, filled) or worded or plain)[:1]


def read_submissions(
    data: bytes, filename: str, words: Sequence[str], name: str | None, link: str | None, encoding: str | None
) -> tuple[list[Submission], list[str]]:
    """A submission per row, and notes on how the table was read. `name` and `link` are titles or numbers of columns."""
    notes: list[str] = []
    header, body = _split(_rows(data, filename, encoding, notes), [title.lower() for title in (name, link) if title])
    if not body:
        raise InstanceError(f"{filename} has no rows of students.")
    table = _Table(header, body)
    linked = table.given(link, "--link") if link else table.link_column(words)
    others = [j for j in range(table.width) if j != linked and not all(links_in(row[j]) for row in table.rows)]
    named = [table.given(name, "--name")] if name else table.name_columns(others)
    ids = table.titled(_ID, [j for j in others if j not in named])[:1]
    names = " and ".join(map(table.called, named)) or "no column"
    notes.append(f"Names are from {names}, and links from {table.called(linked)}.")
    found = []
    for (line, _), row in zip(body, table.rows, strict=True):
        # A comma that was not quoted moves the link to the right, beyond the last title.
        moved = [cell for j, cell in enumerate(row) if j > linked and not table.header[j] and links_in(cell)]
        cell = moved[0] if moved and not link and not links_in(row[linked]) else row[linked]
        found.append(
            Submission(line, " ".join(filter(None, (row[j] for j in named))), "".join(row[j] for j in ids), cell)
        )
    return found, notes
