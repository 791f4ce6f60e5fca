"""A plain text's outline: which lines are headings, items of a list, page numbers, or parts of one paragraph."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from unicodedata import normalize

from .sentences import Hyphens, sentences_in, word_set

_MAX_HEADING_WORDS, _MAX_HEADING_CHARACTERS = 8, 60
_MIN_PAGE_WIDTH = 24
#: More short lines in a row than a title and its subtitle are a list without bullets.
_MAX_STACKED_TITLES = 2
#: At a page break: its number, a footer and a header.
_MAX_LINES_AT_PAGE_BREAK = 3
BULLET = re.compile(r"[•◦▪■●‣\uf0a7\uf0b7] ?(?=\S)|[-*+–—·] ")
NUMBER = re.compile(r"(?:\d{1,2}[.)]|\(?[a-z]\)|\((?:\d{1,2}|[ivx]{1,4})\)) ")
_PAGE_NUMBER = re.compile(r"(?:[-–] ?|page )?\d{1,4}(?: ?[-–]| ?(?:of|/) ?\d{1,4})?", re.I)
_RULE = re.compile(r"[-=_*~ ]{3,}")
_FINISHED = re.compile(r"[.!?…।。！？:][^\w\s]{0,4}(?:\[\d+\])*$")
#: No heading ends in one of these.
_CONNECTING = word_set(
    "a an and as at because between by from in into of on or than that the their to via when which whose with & "
    "und oder von der das dem den et de du des la le les y el los"
)


@dataclass
class _Line:
    """A line that is not empty, with whether it is indented and whether an empty line comes before it."""

    text: str
    indented: bool
    after_gap: bool

    @property
    def is_short(self) -> bool:
        """Short and unpunctuated, as a heading is."""
        fits = len(self.text.split()) <= _MAX_HEADING_WORDS and len(self.text) <= _MAX_HEADING_CHARACTERS
        return fits and not re.search(r"[.!?…।。！？,;]\W*$|\b[a-z]{3,}\. [A-Z]", self.text)

    @property
    def is_finished(self) -> bool:
        """Whether it ends as a sentence does."""
        return bool(_FINISHED.search(self.text))

    @property
    def marker(self) -> str:
        """The bullet or the number of a list that it starts with, or ""."""
        found = BULLET.match(self.text) or NUMBER.match(self.text)
        return found[0] if found else ""

    @property
    def starts_lowercase(self) -> bool:
        return self.text[:1].islower() and not self.marker


_NO_LINE = _Line("", False, True)


@dataclass
class Outline:
    """A text, cut into sections and sentences."""

    #: Each section's heading, which may be empty, and its sentences.
    sections: list[tuple[str, list[str]]] = field(default_factory=list)
    #: What is in no section: headings with no text of their own, and what stood at a page break.
    titles: list[str] = field(default_factory=list)
    page_marks: list[str] = field(default_factory=list)


def _cleaned(text: str) -> str:
    """The text without what a PDF adds: ligatures, soft hyphens, invisible characters and unusual hyphens."""
    text = re.sub("[\ufb00-\ufb06]", lambda ligature: normalize("NFKC", ligature[0]), normalize("NFC", text))
    text = re.sub(r"\u00ad(?:[ \t]*\r?\n(?=\w))?|[\u200b\u2060]", "", text)  # a soft hyphen is never a real one
    return re.sub("[\u2010\u2011]", "-", text)


def _lines(text: str) -> list[_Line]:
    """The lines that hold text, with their spaces tidied. A rule such as ---- counts as an empty line."""
    lines, after_gap = [], True
    for raw in text.splitlines():
        plain = " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]", " ", raw).split())
        blank = not plain or bool(_RULE.fullmatch(plain))
        if not blank:
            lines.append(_Line(plain, raw.startswith(("  ", "\t")), after_gap))
        after_gap = blank
    return lines


def _page_break_length(lines: list[_Line], at: int) -> int:
    """How many lines from `at` on are a page's number and headers, in the middle of a sentence."""
    first, previous = lines[at], lines[at - 1]
    below_heading = previous.after_gap and previous.is_short
    may_be_footer = first.after_gap and not first.starts_lowercase and not below_heading
    if not may_be_footer and not _PAGE_NUMBER.fullmatch(first.text):
        return 0
    for end in range(at + 1, min(at + _MAX_LINES_AT_PAGE_BREAK + 1, len(lines))):
        between = lines[at:end]
        if not between[-1].is_short:
            break
        if lines[end].starts_lowercase:
            set_off = first.after_gap or lines[end].after_gap
            return len(between) if set_off and any(_PAGE_NUMBER.fullmatch(line.text) for line in between) else 0
    return 0


def _without_page_marks(lines: list[_Line], marks: list[str]) -> list[_Line]:
    """The lines without page numbers and headers, which go to `marks`. A sentence that those cut is joined again."""
    kept: list[_Line] = []
    at, opened_lowercase = 0, False
    while at < len(lines):
        if kept and not kept[-1].is_finished and not opened_lowercase:
            if length := _page_break_length(lines, at):
                marks += [line.text for line in lines[at : at + length]]
                at += length
            if lines[at].starts_lowercase and not kept[-1].text.startswith("#"):
                lines[at].after_gap = False
        if lines[at].after_gap:
            opened_lowercase = lines[at].starts_lowercase  # in a text without capitals, a small letter shows nothing
        kept.append(lines[at])
        at += 1
    if kept and kept[-1].after_gap and _PAGE_NUMBER.fullmatch(kept[-1].text):
        marks.append(kept.pop().text)
    return kept


class _Layout:
    """What each line is, judged by its neighbours."""

    def __init__(self, lines: list[_Line]) -> None:
        self.lines = lines
        #: The lengths of the lines that were plainly wrapped show how wide the page is.
        wrapped = [len(line.text) for at, line in enumerate(lines) if self._is_cut(at) and not line.is_finished]
        self.width = max(wrapped, default=None)

    def line(self, at: int) -> _Line:
        return self.lines[at] if 0 <= at < len(self.lines) else _NO_LINE

    def _is_cut(self, at: int) -> bool:
        """Whether the words at the end of a line, or at the start of the next, show that its sentence goes on."""
        line, following = self.line(at), self.line(at + 1)
        if following.after_gap:
            return False
        return (
            following.starts_lowercase or line.text.split()[-1] in _CONNECTING or bool(re.search(r"\w[-,]$", line.text))
        )

    def runs_on(self, at: int) -> bool:
        """Whether its sentence goes on in the next line: by its words, or since the next word had no room."""
        line, following = self.line(at), self.line(at + 1)
        if following.after_gap or following.marker:
            return False
        if self._is_cut(at):
            return True
        if self.width is None or line.is_finished:
            return False
        width = max(self.width, len(following.text), _MIN_PAGE_WIDTH)
        # In print, letters differ in width, so a full line may have fewer of them.
        full = len(line.text) + 1 + len(following.text.split()[0]) > 0.85 * width
        return full and any(word.islower() and len(word) > 3 for word in line.text.split())

    def _is_bare(self, at: int) -> bool:
        """Whether a line is short and stands alone, without a bullet or a number."""
        line = self.line(at)
        return bool(line.text) and line.is_short and not line.marker and not self.runs_on(at)

    def is_unmarked_item(self, at: int) -> bool:
        """Whether a line is an item of a list without bullets: one of more short lines in a row than titles make."""
        if not self._is_bare(at) or self.line(at).text.endswith(":") or self.runs_on(at - 1):
            return False
        first = last = at
        while at - first < _MAX_STACKED_TITLES and not self.line(first).after_gap and self._is_bare(first - 1):
            first -= 1
        while last - at < _MAX_STACKED_TITLES and not self.line(last + 1).after_gap and self._is_bare(last + 1):
            last += 1
        return last - first >= _MAX_STACKED_TITLES

    def is_item(self, at: int, in_list: bool) -> bool:
        """Whether a line starts an item of a list. A wrapped line may start with a dash or a number by chance."""
        line = self.line(at)
        if not line.marker:
            return False
        opens = line.after_gap or in_list or self.line(at - 1).is_finished
        return opens or bool(self.line(at + 1).marker) or not re.match(r"[-–—+\w(]", line.marker)

    def is_heading(self, at: int, opens_paragraph: bool, in_list: bool) -> bool:
        line, following = self.line(at), self.line(at + 1)
        if re.match(r"#+ ", line.text) or (line.text.startswith("#") and line.is_short and not self.runs_on(at)):
            return True
        if not line.is_short or not following.text or following.starts_lowercase or BULLET.match(line.text):
            return False
        if self.runs_on(at) or self.is_unmarked_item(at):
            return False
        if line.marker:  # "2. Methods", unless it is one of a list
            return opens_paragraph and not any(NUMBER.match(self.line(at + step).text) for step in (-1, 1))
        between_lists = in_list and bool(following.marker) and not line.indented and not self.runs_on(at - 1)
        return opens_paragraph or between_lists


#: A paragraph is made of passages, each of some lines. No sentence reaches from one passage into the next.
_Paragraph = list[list[str]]


def _headed_paragraphs(layout: _Layout) -> list[tuple[str, list[_Paragraph]]]:
    """Each heading, with the paragraphs under it. The first heading is "", for whatever comes before any other."""
    headed: list[tuple[str, list[_Paragraph]]] = [("", [])]
    in_list = False
    for at, line in enumerate(layout.lines):
        paragraphs = headed[-1][1]
        opens = line.after_gap or not paragraphs
        if layout.is_heading(at, opens, in_list):
            headed.append((line.text.strip("#: "), []))
            in_list = False
            continue
        if opens:
            paragraphs.append([])
        passages = paragraphs[-1]
        if layout.is_item(at, in_list or opens) or layout.is_unmarked_item(at):
            passages.append([line.text.removeprefix(line.marker) if BULLET.match(line.text) else line.text])
            in_list = True
        elif opens or (in_list and not line.indented and not layout.runs_on(at - 1)):
            passages.append([line.text])
            in_list = False
        else:
            passages[-1].append(line.text)
    return headed


def outline_of(text: str) -> Outline:
    """A heading starts a section. In a text with no heading but a title, each paragraph is one."""
    text, outline = _cleaned(text), Outline()
    headed = _headed_paragraphs(_Layout(_without_page_marks(_lines(text), outline.page_marks)))
    parts = [(heading, paragraphs) for heading, paragraphs in headed if paragraphs]
    by_paragraph = len(parts) == 1 and len(parts[0][1]) > 1
    if by_paragraph:
        parts = [("", [paragraph]) for paragraph in parts[0][1]]
    for heading, paragraphs in headed:
        if heading and (by_paragraph or not paragraphs):
            if _PAGE_NUMBER.fullmatch(heading):
                outline.page_marks.append(heading)
            else:
                outline.titles.append(heading)
    hyphens = Hyphens(text)
    for heading, paragraphs in parts:
        passages = [hyphens.joined(lines) for paragraph in paragraphs for lines in paragraph]
        outline.sections.append((heading, [each for passage in passages for each in sentences_in(passage)]))
    return outline
