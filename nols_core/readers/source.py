"""A file as the readers see it: its text, its lines of words and its rows of cells, each worked out once."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import islice
from pathlib import PurePath
from typing import Any

from ..caching import cached_property
from ..errors import InstanceError, quoted
from ..formats.document import parse_json
from .counting import has_repeats, majority
from .notes import WarningNote, counted
from .rows import NumberedRows, text_rows

SAMPLE_LINES, SAMPLE_CHARACTERS = 2_000, 200_000
REMARK = re.compile(r"#|%|//|https?://[^\s,;]+$")
#: NetworkX ends an edge with its attributes. They become one word, so that their commas split nothing.
_ATTRIBUTES, ATTRIBUTES = re.compile(r"(?<=[\s,;])\"?\{(['\"].*)?\}\"?$"), "{}"
#: NetworkX writes a vertex of a grid as (0, 1).
_TUPLES = re.compile(r"(\([^()]*\) ?)++([^\s(),]+)?")
_DATA_LINE = re.compile(r"^[ \t]*+(?!#|%|//)\S", re.M)
#: The options that name a column.
COLUMN_ROLES = ("element", "point", "weight", "group", "distance")
#: A line's number in the file, and its words.
Line = tuple[int, list[str]]


class Evidence(IntEnum):
    """How sure a reader is that a file is in its format."""

    NONE = 0
    #: It will not read, but if no other reader fits, this one's complaint is the most useful.
    DAMAGED = 1
    POSSIBLE = 2
    LIKELY = 3
    #: A header or a syntax says so, or a strict structure adds up.
    DECLARED = 4


@dataclass(frozen=True)
class Options:
    """How to read a file. None means: detect it."""

    format: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    element: str | None = None
    point: str | None = None
    weight: str | None = None
    group: str | None = None
    radius: float | None = None
    distance: str | None = None

    @property
    def columns(self) -> dict[str, str]:
        named = {role: getattr(self, role) for role in COLUMN_ROLES}
        return {role: str(name) for role, name in named.items() if name is not None}


def count_word(word: str, line: int, what: str) -> int:
    """A word as a whole number. An error message names the `line`, and `what` was expected."""
    if not re.fullmatch("[0-9]{1,15}", word):
        raise InstanceError(f"Line {line}: expected {what}, a whole number, but found {quoted(word)}.")
    return int(word)


def are_counts(words: list[str]) -> bool:
    """Whether all the words are whole numbers that `count_word` accepts."""
    return all(word.isascii() and word.isdigit() and len(word) < 16 for word in words)


def delimiter_in(line: str) -> str | None:
    """The first of tab, semicolon and comma that a line holds, if any."""
    return next((mark for mark in "\t;," if mark in line), None)


def _words(line: str, spaces_split: bool) -> list[str]:
    """The words of a line. A word may hold spaces only if something else separates them, or inside quotes."""
    if "#" in line:
        line = re.split(r"\s#(?:\s|$)", line)[0]
    if "}" in line[-2:]:
        line = _ATTRIBUTES.sub(ATTRIBUTES, line)
    if line.startswith("(") and _TUPLES.fullmatch(line):
        return re.findall(r"\([^()]*\)|\S+", line)
    mark = delimiter_in(re.sub('"[^"]*"', "", line) if '"' in line else line)
    if mark is None and not spaces_split:
        return [line.strip('"')]
    if '"' in line and len(line) < csv.field_size_limit():
        parts = next(csv.reader([line], delimiter=mark or " ", skipinitialspace=True))
    else:
        parts = line.split(mark)
    words = [part.strip().strip('"') for part in parts]
    return [word for word in words if word]


class Source:
    """A file's content: either `text`, or a `sheet` of cells.

    `headed` says that the sheet's first row is known to be a header. `unit` is what a message calls a row, as in
    "Line 3".
    """

    def __init__(
        self,
        name: str,
        options: Options,
        text: str = "",
        sheet: NumberedRows | None = None,
        unit: str = "",
        headed: bool = False,
    ) -> None:
        self.name, self.options, self.text, self.sheet, self.headed = name, options, text, sheet, headed
        self.suffix, self.unit = PurePath(name).suffix.lower(), unit or ("Line" if sheet is None else "Row")

    @cached_property
    def head(self) -> str:
        """The start of the text, up to the end of a line. It is what most evidence is drawn from."""
        head = self.text[:SAMPLE_CHARACTERS]
        if head == self.text or "\n" not in head:
            return head
        return head[: head.rfind("\n") + 1]

    @cached_property
    def json(self) -> Any:
        return parse_json(self.text)

    def texts(self) -> Iterator[tuple[int, str]]:
        """Each line that is not empty, with its number."""
        for number, line in enumerate(re.finditer("^.*$", self.text, re.M), 1):
            if text := line[0].strip():
                yield number, text

    def lines(self, spaces_split: bool = True, remark: re.Pattern[str] = REMARK) -> Iterator[Line]:
        """The words of each line that is neither empty nor a remark."""
        if self.sheet is not None:
            return ((number, [cell for cell in row if cell]) for number, row in self.sheet)
        split = ((number, _words(line, spaces_split)) for number, line in self.texts() if not remark.match(line))
        return ((number, words) for number, words in split if words)

    def note_remarks(self, notes: list[str], remark: re.Pattern[str] = REMARK) -> None:
        """Note the remarks that are skipped. Warn if one is shaped like the data, as a hashtag and a name would be."""
        skipped = [(number, line) for number, line in self.texts() if remark.match(line)]
        if skipped:
            notes.append(f"Skipped {counted(len(skipped), 'remark')}, first in line {skipped[0][0]}.")
        widths = set() if all(map(are_counts, self.sample[1:])) else set(map(len, self.sample)) - {1}
        for number, line in skipped:
            if (
                re.match(r"#\w", line)
                and len(_words(line, True)) in widths
                and bool(delimiter_in(line)) == self.is_delimited
            ):
                notes.append(
                    WarningNote(
                        f"Line {number} was skipped as a remark, but looks like data. If it is, put its name in quotes."
                    )
                )
                break

    @cached_property
    def sample(self) -> list[list[str]]:
        """The words of the first lines of data."""
        return [words for _, words in islice(self.lines(), SAMPLE_LINES)]

    @cached_property
    def line_count(self) -> int:
        """The number of lines of data in the whole file."""
        if len(self.sample) < SAMPLE_LINES:
            return len(self.sample)
        return len(self.sheet or _DATA_LINE.findall(self.text))

    @cached_property
    def is_delimited(self) -> bool:
        """Whether tabs, semicolons or commas separate words in the first lines."""
        return any(delimiter_in(line) for _, line in islice(self.texts(), SAMPLE_LINES) if not REMARK.match(line))

    @cached_property
    def has_list_column(self) -> bool:
        """Whether each line is a name of its own and one cell, which mostly holds a list."""
        lines = self.sample
        if any(len(words) > 2 or delimiter_in(words[0]) for words in lines):
            return False
        if has_repeats([words[0] for words in lines]):
            return False
        return majority(re.search("[,;|]", words[-1]) for words in lines)

    @cached_property
    def is_tabular(self) -> bool:
        """Whether it is a sheet, or has the suffix of a table."""
        return self.sheet is not None or self.suffix in (".csv", ".tsv")

    @cached_property
    def first_rows(self) -> tuple[NumberedRows, str]:
        """A sample of the cells, and their delimiter."""
        if self.sheet is not None:
            return self.sheet[:SAMPLE_LINES], ""
        try:
            rows, delimiter = text_rows(self.head, [])
        except InstanceError:
            return [], ""
        return rows[:SAMPLE_LINES], delimiter
