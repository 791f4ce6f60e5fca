"""Sets as people write them: as JSON, one a line, or as pairs of an element and a point."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from .. import limits
from ..errors import InstanceError, quoted
from ..formats import fields
from ..formats.document import Document, new_document
from .counting import has_repeats, majority
from .notes import WarningNote, as_format, counted
from .source import SAMPLE_LINES, Evidence, Source, are_counts
from .text import is_number

#: A set in braces, square brackets or parentheses, whose inside is the group a, b or c.
BRACKETED = r"(?:set|frozenset|c)?(?:\(?\{(?P<a>[^{}]*)\}\)?|\(?\[(?P<b>[^\[\]]*)\]\)?|\((?P<c>[^()]*)\))|∅"
#: Where a set was found, its name, and its points.
NamedSet = tuple[str, str, Iterable[str]]


def coverage_document(sets: Iterable[NamedSet], notes: list[str], merge: bool = False) -> Document:
    """The coverage document of these sets, in which every point weighs 1. With `merge`, a name may come again."""
    covers: dict[str, dict[str, None]] = {}  # each inner dict is a set that keeps its order
    points: dict[str, int] = {}
    repeats = total = 0
    for place, name, listed in sets:
        if name in covers and not merge:
            raise InstanceError(f"{place}: duplicate name {quoted(name)}.")
        own = covers.setdefault(fields.name(name, place), {})
        for point in listed:
            if point not in points:
                points[fields.name(point, place)] = 1
            if point in own:
                repeats += 1
            total += 1
            own[point] = None
        limits.require(len(covers), limits.ELEMENTS, "the number of sets")
        limits.require(len(points), limits.POINTS, "the number of points")
        limits.require(total, limits.CELLS, "the number of memberships")
    if not covers:
        raise InstanceError("The file has no sets.")
    if repeats:
        notes.append(f"{counted(repeats, 'repeated point')} counted once.")
    objective = {"kind": "coverage", "weights": points, "covers": {name: list(own) for name, own in covers.items()}}
    return new_document(list(covers), None, objective)


def split_list(text: str, spaces_split: bool = False) -> list[str]:
    """The items of a list as it is typed, or as Python and R print it."""
    if array := re.fullmatch(r"<\w+Array>\s*(\[.*\])\s*Length: .*", text, re.S):  # as pandas prints one
        text = " ".join(array[1].split())
    if found := re.fullmatch(BRACKETED, text.strip()):
        text = found["a"] or found["b"] or found["c"] or ""
        like_python = "'" in text and "," in text  # ['a b', 'c']
        like_numpy = bool(re.search("' +'", text))  # ['a' 'b']
        spaces_split = not like_python if spaces_split else like_numpy
    unquoted = re.sub(r"\"[^\"]*\"|(?<![^\s,])'[^']*'", "", text)  # without what is in quotes
    fallback = " " if spaces_split or are_counts(text.split()) else "\n"
    separator = next((separator for separator in "\n;|,\t" if separator in unquoted), fallback)
    if separator == "\n" or len(text) > csv.field_size_limit() or unquoted == text:
        parts = text.split(separator)
    else:
        quote = "'" if text.lstrip().startswith("'") else '"'
        parts = next(csv.reader([text.replace("\n", " ")], delimiter=separator, quotechar=quote, skipinitialspace=True))
    items = (re.sub(r"^(['\"])(.*)\1$", r"\2", part.strip().rstrip(",").strip()) for part in parts)
    return [item for item in items if item]


def warn_if_adjacency_list(document: Document, notes: list[str]) -> None:
    """Warn if every point is also the name of a set, since the sets may then be a graph's neighbours."""
    covers = document["objective"]["covers"]
    points = document["objective"]["weights"].keys()
    if points and points <= covers.keys() and not all(name in covers[name] for name in covers):
        notes.append(
            WarningNote(
                "Every point is also a set's name. For a graph, where a vertex covers itself too, give "
                f"{as_format('adjlist')}."
            )
        )


def read_json_sets(value: Any, notes: list[str]) -> Document:
    """A mapping from names to lists of points, or a list of such lists."""

    def points(listed: Any, place: str) -> list[str]:
        return [
            repr(point) if isinstance(point, float) else fields.label(point, place)
            for point in fields.listing(listed, place)
        ]

    named = value.items() if isinstance(value, Mapping) else ((f"s{i}", own) for i, own in enumerate(value, 1))
    document = coverage_document(
        ((f"The set {quoted(name)}", name, points(own, f"The set {quoted(name)}")) for name, own in named), notes
    )
    warn_if_adjacency_list(document, notes)
    return document


def _sample_lines(source: Source) -> list[list[str]]:
    """The words of the first lines. Spaces split them only if the file has no other delimiter."""
    return [words for _, words in islice(source.lines(not source.is_delimited), SAMPLE_LINES)]


def _could_be_sets(lines: list[list[str]]) -> bool:
    """Whether at most a tenth of the lines are unlike a set, by repeating a word or by holding a decimal number."""
    unlike_sets = [
        words for words in lines if has_repeats(words) or any(re.fullmatch(r"-?\d*\.\d+(e.\d+)?", w) for w in words)
    ]
    return bool(lines) and len(unlike_sets) <= len(lines) / 10


def _seldom_pairs(lines: list[list[str]]) -> bool:
    """Whether most lines do not have exactly two words, as edges and pairs would."""
    return majority(len(words) != 2 for words in lines)


def line_sets_evidence(source: Source) -> Evidence:
    """Whether each line is a set with no name."""
    lines = _sample_lines(source)
    if not _could_be_sets(lines) or not _seldom_pairs(lines) or max(map(len, lines)) == 1:
        return Evidence.NONE
    if {len(words) for words in lines} == {3} and len(lines) > 1:  # most are edges with a weight
        ends, thirds = {word for words in lines for word in words[:2]}, {words[2] for words in lines}
        if are_counts([*thirds]) and (not are_counts([*ends]) or len(thirds) == 1 or not ends & thirds):
            return Evidence.NONE
    return Evidence.LIKELY


def read_line_sets(source: Source, notes: list[str]) -> Document:
    """Read a set on each line, and name them s1, s2, …."""
    lines, first = source.lines(not source.is_delimited), next(iter(source.sample), [])
    if (
        source.options.format is None
        and len(first) <= 2
        and are_counts(first)
        and source.line_count - 1 in map(int, first)
        and source.line_count > 3
    ):
        notes.append(
            WarningNote(
                f"Line {next(lines)[0]} was taken for the counts, and skipped. If it is a set, give "
                f"{as_format('sets')}."
            )
        )
    source.note_remarks(notes)
    return coverage_document(((f"{source.unit} {at}", f"s{i}", words) for i, (at, words) in enumerate(lines, 1)), notes)


def named_sets_evidence(source: Source) -> Evidence:
    """Whether each line is a name, followed by the points of its set."""
    if source.has_list_column:
        return Evidence.LIKELY
    lines = _sample_lines(source)
    names, rest = [words[0] for words in lines], [words[1:] for words in lines]
    if has_repeats(names) or not _seldom_pairs(lines) or not any(rest):
        return Evidence.NONE
    numbered = are_counts(names) and [int(name) - int(names[0]) for name in names] == list(range(len(names)))
    if all(len(points) == 2 and is_number(points[1]) and not is_number(points[0]) for points in rest):
        return Evidence.NONE  # edges with a weight
    if not _could_be_sets(rest) or (are_counts(names) and not numbered):
        return Evidence.NONE
    names_are_no_points = {*names}.isdisjoint(word for words in rest for word in words)
    if (numbered and len(names) > 5) or names_are_no_points:
        return Evidence.LIKELY
    return Evidence.POSSIBLE


def read_named_sets(source: Source, notes: list[str]) -> Document:
    """Read a name and the points of its set on each line."""
    source.note_remarks(notes)
    lines = source.lines(not source.is_delimited)

    def points(cells: list[str]) -> list[str]:
        return split_list("".join(cells)) if source.has_list_column else cells

    return coverage_document(((f"{source.unit} {at}", words[0], points(words[1:])) for at, words in lines), notes)


def pairs_evidence(source: Source) -> Evidence:
    """Whether the file is two columns that share no value, as elements and points would be."""
    if not source.sample or any(len(words) not in (2, 3) for words in source.sample):
        return Evidence.NONE
    left, right = set[str](), set[str]()
    for _, (first, *rest) in source.lines():
        left.add(first)
        right.update(rest[:1])
        if first in right or left.intersection(rest[:1]) or len(left) > limits.ELEMENTS:
            return Evidence.NONE
    # The columns of a very short edge list often miss each other by chance, unless only one holds numbers.
    telling = source.line_count > 3 or max(len(left), len(right)) < source.line_count
    return Evidence.POSSIBLE if telling or all(map(is_number, left)) != all(map(is_number, right)) else Evidence.NONE


def read_pairs(source: Source, notes: list[str]) -> Document:
    """Read an element and one of its points on each line."""
    source.note_remarks(notes)
    if any(len(words) > 2 for words in source.sample):
        notes.append("Ignored all but the first two columns.")
    return coverage_document(
        ((f"{source.unit} {at}", words[0], words[1:2]) for at, words in source.lines()), notes, merge=True
    )
