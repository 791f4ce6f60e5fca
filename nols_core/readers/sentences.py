"""Cutting a paragraph into sentences, and joining again the words that a line's end has cut."""

from __future__ import annotations

import re
from collections.abc import Iterator


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


#: How many characters on each side of a full stop decide whether it ends a sentence.
_CONTEXT = 30
_END = re.compile(r"(?<![.!?…।])[.!?…।]++[\"'”’»)\]]*(?:\[\d+\])*\s+|[。！？]\s*")
_LAST_WORD = re.compile(r"(?<!\w)\w+(?:\.\w)*$")
#: Abbreviations that lead up to what follows, and so end no sentence.
_LEADING = word_set(
    "Dr Dra Mr Mrs Ms Mme Mlle MM Prof Profs Rev Sr Sra Hr Mt St vs cf Cf e.g E.g i.e I.e viz approx Approx incl excl "
    "esp bzw vgl Vgl sog ggf z.B d.h u.a p.ex"
)
#: These stand before a number or a label. Before anything else, many are words that can end a sentence.
_NUMBERING = word_set(
    "p pp no nos nr vol vols ch chap sec sect fig figs eq eqs eqn thm lem prop cor def alg ex tab ref refs app art "
    "para ed c ca est max min env abb kap bd s jan feb mar apr jun jul aug sep sept oct nov dec"
)
_LABEL = re.compile(r"[(\[]?(?:\d|[A-Z]\.?\d|[IVX]{2,4}\b)")
#: Like an initial, these end a sentence only if what follows is plainly the start of one.
_MOSTLY_LEADING = word_set("Fig No al Jr")
_OPENER = re.compile(
    r"(?:The|This|That|These|Those|There|Then|Thus|Hence|It|Its|We|They|She|In|If|For|But|Each|Our|When|However)\b"
)
_GERMAN_MONTH = re.compile(r"(?:Januar|Februar|März|Mai|Juni|Juli|Oktober|Dezember|Jahrhunderts?)\b")
_DAY = re.compile(r"\b(?:[Aa]m|[Vv]om|[Zz]um|[Ii]m|den|dem|des) \d\d?$")


def _goes_on(before: str, after: str) -> bool:
    """Whether the full stop between the two belongs to an abbreviation, an initial or an ordinal."""
    found = _LAST_WORD.search(before)
    word = found[0] if found else ""
    if word in _LEADING or (word.lower() in _NUMBERING and _LABEL.match(after)):
        return True
    if word.isdecimal():
        numbers_an_item = word == before
        return numbers_an_item or bool(_DAY.search(before) or _GERMAN_MONTH.match(after))
    letter = word.rpartition(".")[2]
    if word in _MOSTLY_LEADING or (len(letter) == 1 and letter.isupper()):
        return not _OPENER.match(after)
    return len(word) == 1 and bool(re.match(r"[^\W\d]\.", after))  # z. B.


def sentences_in(paragraph: str) -> Iterator[str]:
    """Cut a paragraph into its sentences.

    >>> list(sentences_in("See Eq. 3 by Dr. Lee. It bounds S. The rest is easy."))
    ['See Eq. 3 by Dr. Lee.', 'It bounds S.', 'The rest is easy.']
    """
    start = 0
    for end in _END.finditer(paragraph):
        before = paragraph[max(0, end.start() - _CONTEXT) : end.start()]
        after = paragraph[end.end() : end.end() + _CONTEXT]
        if after[:1].islower() or (end[0].rstrip() == "." and _goes_on(before, after)):
            continue
        yield paragraph[start : end.end()].strip()
        start = end.end()
    if paragraph[start:]:
        yield paragraph[start:]


_COMPOUND = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_CUT = re.compile(r"(?<![\w-])([\w-]*\w)-([ \n])(?=(\w+))")
_HYPHENATED = word_set("non well self half quasi cross")
_AFTER_A_HANGING_HYPHEN = word_set("and or und oder et ou och og")


class Hyphens:
    """Tells "ele-/ment" from "well-/known" by how the rest of the text spells them."""

    def __init__(self, text: str) -> None:
        self.words = set(_COMPOUND.findall(re.sub(r"(?<!\w)\w+-\s+\w+", " ", text.casefold())))

    def _mended(self, cut: re.Match[str]) -> str:
        """What replaces the first part of a cut word with its hyphen and gap: with the hyphen, or without."""
        first, gap, second = cut[1].casefold(), cut[2], cut[3].casefold()
        if first + second in self.words:
            return cut[1]
        if gap == " " or second in _AFTER_A_HANGING_HYPHEN:
            return cut[0]
        both_words = first in self.words and second in self.words and min(len(first), len(second)) > 3
        compound = f"{first}-{second}" in self.words or first in _HYPHENATED or both_words
        syllables = first.isalpha() and len(first) > 1 and cut[3].isalpha() and cut[3].islower()
        return cut[1] if syllables and not compound else f"{cut[1]}-"

    def joined(self, lines: list[str]) -> str:
        """The lines as one, with the words that their ends have cut made whole."""
        return _CUT.sub(self._mended, "\n".join(lines)).replace("\n", " ")
