"""Choosing sentences for a summary: cover the words that a text keeps coming back to, with a quota per section."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from .. import limits
from ..errors import InstanceError, whole
from ..formats.document import Document, from_dict, new_document
from ..instance import Instance
from .notes import counted
from .outlines import BULLET, NUMBER, Outline, outline_of
from .sentences import word_set
from .source import Evidence, Source

MAX_SENTENCES = 400
MAX_CHARACTERS = 100_000
#: Letters, with the marks that some scripts write their vowels with.
WORD = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f\u0900-\u0963\u0971-\u0dff])+(?:['’][^\W\d_]+)?")
_MAX_QUOTED = 10
_STOP_WORDS = word_set(
    """about after again against all also and any are because been before being between both but can cannot
    could did does down during each even every few for from had has have her here him his how into its just like
    made make makes many may might more most much must near nor not now off once one only other our out over own
    same she should since some still such than that the their them then there these they this those through too
    two under until upon very was well were what when where which while who whom whose why will with without
    would yet you your"""
)
#: A little word of French, Italian or Catalan that has lost its vowel to the next word: l'abeille, dell'ape.
_ELIDED = re.compile(r"^(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|(?:a|da|de|ne|su|que)ll|un|quest)'(?=\w{3}|[aeiouh])")


def key_of(word: str) -> str:
    """The form under which a word is counted, which English plurals share. Empty for one that carries no topic.

    >>> [key_of(word) for word in ("Bees", "bee's", "L’abeille", "O'Brien", "don't")]
    ['bee', 'bee', 'abeille', "o'brien", '']
    """
    normalised = _ELIDED.sub("", re.sub("[’ʼ]", "'", word.casefold()))
    stem = normalised if normalised.startswith("o'") else normalised.partition("'")[0]
    if len(stem) < 3 or stem in _STOP_WORDS or normalised.endswith("n't"):
        return ""
    if stem.endswith("ies"):
        return re.sub(r"(?<=\w\w)ies$", "y", stem)
    return re.sub(r"(?<=\w\w[^sui])s$", "", stem)


def _keys_in(sentence: str) -> list[str]:
    """The distinct words of a sentence that count, in their order, each as `key_of` gives it."""
    keys = map(key_of, WORD.findall(sentence))
    return list(dict.fromkeys(key for key in keys if key))


def _clipped(line: str) -> str:
    """A line cut short enough for a name, with room for a number that tells two equal ones apart."""
    length = limits.NAME_LENGTH - 20
    return line if len(line) <= length else line[:length] + "…"


def _left_out(outline: Outline) -> Iterator[str]:
    """Notes that quote the lines which are in no sentence and name no section."""
    for lines, what in ((outline.titles, "title"), (outline.page_marks, "page number or header")):
        if distinct := list(dict.fromkeys(lines)):
            shown = ", ".join(f"“{_clipped(line)}”" for line in distinct[:_MAX_QUOTED])
            unquoted = len(distinct) - _MAX_QUOTED
            more = f", and {counted(unquoted, 'more line')}" if unquoted > 0 else ""
            yield f"Left out as a {what}: {shown}{more}."
    if outline.titles:
        yield "A line without # that ends in a full stop is read as a sentence."


def _document(text: str, quota: int, name: str, notes: list[str]) -> Document:
    """The document of a text, in which up to `quota` sentences may be chosen from each section."""
    limits.require(len(text), MAX_CHARACTERS, "the text's length")
    outline = outline_of(text)
    left_out = list(_left_out(outline))
    notes += left_out
    quota = whole(quota, "The quota", 1, MAX_SENTENCES)
    sentences: dict[str, str] = {}
    groups: dict[str, Document] = {}
    limits.require(
        sum(len(own) for _, own in outline.sections), MAX_SENTENCES, "the number of sentences", "Use a shorter text."
    )
    for i, (title, own) in enumerate(outline.sections, 1):
        named = {f"{i}.{j}": sentence for j, sentence in enumerate(own, 1)}
        label = _clipped(title) or f"Part {i}"
        while label in groups:
            label += f" ({i})"
        groups[label] = {"name": label, "elements": list(named), "capacity": quota}
        sentences |= named
    if len(sentences) < 2:
        refusal = "The text has fewer than two sentences, so there is nothing to choose between."
        raise InstanceError(" ".join([refusal, *left_out]))
    keys = {element: _keys_in(sentence) for element, sentence in sentences.items()}
    counts = Counter(key for own in keys.values() for key in own if len(key) <= limits.NAME_LENGTH)
    weights = {key: count for key, count in counts.items() if count > 1}
    if not weights:
        raise InstanceError(
            "No word of three letters or more occurs in two sentences, apart from fillers such as 'the'. Use a "
            "longer text, with spaces between its words."
        )
    covers = {element: [key for key in own if key in weights] for element, own in keys.items()}
    amount = "one sentence" if quota == 1 else f"up to {quota} sentences"
    task = f"Keep {amount} per section, to cover the words that recur. A word in 3 sentences weighs 3."
    return new_document(
        list(sentences),
        {"kind": "partition", "groups": list(groups.values())},
        {"kind": "coverage", "weights": weights, "covers": covers},
        name=name,
        description=" ".join([task, *left_out]),
        sentences=sentences,
    )


def summary_instance(text: str, quota: int = 1, name: str = "My summary", notes: list[str] | None = None) -> Instance:
    """Sentence j of section i is the element "i.j". A word in several sentences weighs as many as it is in.

    Lines that are neither in a sentence nor a section's name are quoted in the description, and added to `notes`.

    >>> summary_instance("Bees sting. Bees dance.\\n\\nWasps sting.").value(["1.1"])
    4.0
    """
    return from_dict(_document(text, quota, name, [] if notes is None else notes))


def prose_evidence(source: Source) -> Evidence:
    """Prose is words with spaces between them, most of which are in punctuated sentences or behind bullets."""
    head = source.head[:10_000]
    words = head.split()
    cell_breaks = len(re.findall(r"\S\t|[^\W\d][,;|][^\s”’\"]|[{}=]", head))
    has_many_cells = cell_breaks > len(words) / 20
    has_few_words = sum(map(_is_word, words)) < 0.75 * len(words)
    if source.is_tabular or has_many_cells or has_few_words:
        return Evidence.NONE
    sentences = [sentence for _, own in outline_of(head).sections for sentence in own]
    punctuated = [each for each in sentences if re.search(r"[^\W\d_]{2}.{0,12}[.!?।]\W*$", each) and " " in each]
    items = [line for line in map(str.strip, head.splitlines()) if BULLET.match(line) or NUMBER.match(line)]
    worded = punctuated + [item for item in items if len(item.split()) > 3 and not re.search("[:,]", item)]
    if len(worded) < 2 or sum(len(each.split()) for each in worded) < len(words) / 2:
        return Evidence.NONE
    # Lists of names have full stops too, as in "Acme Inc.", but a sentence has more words than commas.
    lengths = [len(part.split()) for each in worded for part in re.split("[,;:]", each)]
    return Evidence.DECLARED if sum(lengths) >= 3 * len(lengths) else Evidence.NONE


def _is_word(word: str) -> bool:
    """Whether it is a word, unlike a number or a name such as p1. A bullet, a dash or a list's number passes."""
    return not re.search(r"[\d_@/]", word) or bool(NUMBER.fullmatch(f"{word} "))


def read_prose(source: Source, notes: list[str]) -> Document:
    return _document(source.text, 1, "My summary", notes)
