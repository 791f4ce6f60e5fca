"""Telling which columns of a table of submissions hold the names, and which the links or hand-ins."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from nols_core import InstanceError
from nols_core.errors import quoted
from nols_core.readers.rows import NumberedRows

from .cells import holds_work, plain_text
from .challenges import CHALLENGES
from .table_rows import FAMILY_NAME_TITLE, FEW_WORDS, GIVEN_NAME_TITLE, ID_TITLE, LINK_TITLE, NAME_TITLE, NUMBER_OR_TIME

_QUESTION_TITLE = re.compile(r"(question|frage|right answer) ?\d*")
#: Cells that say nothing about who a student is.
_UNINFORMATIVE = {"", "anonymous"}
_MAX_COLUMN_NUMBER_DIGITS = 8


class Column(NamedTuple):
    """A column's title, which may be empty, and its number, counted from 1."""

    title: str
    number: int

    @property
    def label(self) -> str:
        """What a message calls the column."""
        return quoted(self.title) if self.title else f"column {self.number}"


def _asks_for(title: str, slug: str) -> bool:
    """Whether a column's title names this challenge or assignment."""
    title = title.lower()
    challenge_titles = [CHALLENGES[slug].title.lower()] if slug in CHALLENGES else []
    return title == slug or any(key in title for key in (*challenge_titles, f"challenge={slug}", f"({slug})"))


def _answers(cell: str, slug: str) -> bool:
    """Whether the link or hand-in was made for this challenge or assignment."""
    return f"challenge={slug}" in cell or f".{slug}." in cell


class SubmissionTable:
    """A table by its columns, each of which is known by its index `j`."""

    def __init__(self, header: list[str], body: NumberedRows) -> None:
        self.width = max(len(header), *(len(row) for _, row in body))
        self.header = header + [""] * (self.width - len(header))
        padded_rows = [row + [""] * (self.width - len(row)) for _, row in body]
        self.columns = list(zip(*padded_rows, strict=True))
        #: For each column, those of its cells that hold a hand-in or a link with an instance.
        self.links = [[cell for cell in column if holds_work(cell)] for column in self.columns]
        question_columns = [j for j in range(self.width) if self._holds_the_question(j)]
        for j in question_columns:
            self.links[j] = []
            self.columns[j] = ("",) * len(body)

    def _holds_the_question(self, j: int) -> bool:
        """Whether the column repeats the question, with its link, as some course systems do."""
        column = self.columns[j]
        title = self.header[j].lower()
        if not self.links[j] or len({*column}) > 1:
            return False
        others = [k for k in range(self.width) if k != j]
        if _QUESTION_TITLE.fullmatch(title):
            return any(self.links[k] or LINK_TITLE.search(self.header[k].lower()) for k in others)
        has_words = len(plain_text(column[0]).split()) > 1
        return len(column) > 1 and has_words and any(self.links[k] and len({*self.columns[k]}) > 1 for k in others)

    def may_identify(self, j: int) -> bool:
        """Whether the column could say who a student is: it holds more than blanks, "anonymous" and links."""
        values = {cell.lower() for cell in self.columns[j]} - _UNINFORMATIVE
        filled = [cell for cell in self.columns[j] if cell]
        return bool(values) and len(filled) > len(self.links[j])

    def column(self, j: int) -> Column:
        """The column's title and number."""
        return Column(self.header[j], j + 1)

    def label(self, j: int) -> str:
        """What a message calls the column."""
        return self.column(j).label

    def find_column(self, title_or_number: str, flag: str) -> int:
        """The column that the lecturer named with this flag."""
        titles = [title.lower() for title in self.header]
        if title_or_number.lower() in titles:
            return titles.index(title_or_number.lower())
        if title_or_number.isdecimal() and len(title_or_number) <= _MAX_COLUMN_NUMBER_DIGITS:
            number = int(title_or_number)
            if 1 <= number <= self.width:
                return number - 1
        labels = ", ".join(map(self.label, range(self.width)))
        raise InstanceError(f"{flag}: there is no column {quoted(title_or_number)}. There are: {labels}.")

    def with_title(self, pattern: re.Pattern[str], among: Sequence[int]) -> list[int]:
        """The columns whose titles match.

        The most varied come first, since a form may have a second column of the same title that is empty or
        "anonymous".
        """
        candidates = [j for j in among if pattern.search(self.header[j].lower())]
        return sorted(candidates, key=lambda j: -len({*self.columns[j]} - _UNINFORMATIVE))

    def is_for_links(self, j: int) -> bool:
        """Whether the column is meant for links, as opposed to one that got a few by accident."""
        title = self.header[j]
        max_links = max(map(len, self.links))
        has_many_links = max_links > 1 and len(self.links[j]) > max_links / 2
        return (
            has_many_links
            or bool(LINK_TITLE.search(title.lower()))
            or any(_asks_for(title, slug) for slug in CHALLENGES)
        )

    def link_column(self, slug: str) -> int:
        """The column with the answers to this challenge or assignment. It raises if that is unclear."""
        all_columns = range(self.width)
        with_links = [j for j in all_columns if self.links[j]]
        link_columns = [j for j in with_links if self.is_for_links(j)] or with_links
        by_title = [j for j in all_columns if _asks_for(self.header[j], slug)]
        by_title = [j for j in by_title if self.links[j] or not any(self.columns[j])]
        by_content = [j for j in link_columns if any(_answers(cell, slug) for cell in self.links[j])]
        # The strongest evidence that there is decides.
        candidates = by_title or by_content or link_columns or self.with_title(LINK_TITLE, all_columns)[:1]
        candidates = self.with_title(LINK_TITLE, candidates) or candidates
        if not candidates:
            raise InstanceError("No column holds links or hand-ins of the app. Name it with --link.")
        if len(candidates) > 1:
            raise InstanceError(
                f"Several columns hold links: {', '.join(map(self.label, candidates))}. Choose with --link."
            )
        return candidates[0]

    def name_columns(self, among: Sequence[int]) -> list[int]:
        """The column of the students' names, or the two of their given and family names."""
        given = self.with_title(GIVEN_NAME_TITLE, among)[:1]
        family = self.with_title(FAMILY_NAME_TITLE, among)[:1]
        taken = given + family + self.with_title(ID_TITLE, among)
        plain = [j for j in self.with_title(NAME_TITLE, among) if j not in taken][:1]
        if given and (family or plain):  # beside a given name, a plain "Name" is the family's
            return list(dict.fromkeys(given + (family or plain)))
        return (plain or given or family or self._untitled_names(among))[:1]

    def _untitled_names(self, among: Sequence[int]) -> list[int]:
        """The likeliest columns of names when no title says so. Names are a few words, and mostly differ."""

        def holds_names(column: Sequence[str]) -> bool:
            return 2 * len({*filter(FEW_WORDS.fullmatch, column)}) > len(column)

        if ids := self.with_title(ID_TITLE, among):
            return ids
        candidates = [j for j in among if holds_names(self.columns[j])]
        if len(candidates) > 1:
            raise InstanceError(
                f"Several columns could hold the names: {', '.join(map(self.label, candidates))}. Choose with --name, "
                "twice for a name in two columns."
            )
        with_text = [j for j in among if not all(map(NUMBER_OR_TIME.search, self.columns[j]))]
        return candidates or with_text or list(among)
