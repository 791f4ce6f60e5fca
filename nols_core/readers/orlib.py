"""The set cover files of the OR-Library family: by point, by set (its rail files), and Steiner triples."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, islice

from .. import limits
from ..errors import InstanceError
from ..formats.document import Document, new_document
from .source import Evidence, Source, are_counts, count_word


class _Numbers:
    """The file's whole numbers in order. Its lines may wrap anywhere."""

    def __init__(self, source: Source) -> None:
        self._words = ((line, word) for line, row in source.lines() for cell in row for word in cell.split())
        self.line = 1

    def take(self, what: str) -> int:
        """The next number. `what` names it in an error message."""
        self.line, word = next(self._words, (self.line, ""))
        if not word:
            raise InstanceError(f"Line {self.line}: the file ends before {what}. Is it cut short?")
        return count_word(word, self.line, what)

    def members(self, count: int, noun: str, owner: str, top: int) -> Iterator[int]:
        """The next `count` numbers, each from 1 to `top`. A message calls one "a `noun` of `owner`"."""
        for _ in range(count):
            member = self.take(f"a {noun} of {owner}")
            if not 1 <= member <= top:
                raise InstanceError(
                    f"Line {self.line}: unknown {noun} {member} for {owner}; {noun}s run from 1 to {top}."
                )
            yield member

    def finish(self, last: str) -> None:
        """Refuse any numbers that are left."""
        if extra := next(self._words, None):
            raise InstanceError(f"Line {extra[0]}: more numbers follow the last of the {last}.")


def _empty_covers(points: int, sets: int) -> list[dict[str, None]]:
    limits.require(points, limits.POINTS, "the number of points")
    limits.require(sets, limits.ELEMENTS, "the number of sets")
    return [{} for _ in range(sets)]


def _document(covers: list[dict[str, None]], points: int) -> Document:
    named = {f"s{index + 1}": list(own) for index, own in enumerate(covers)}
    weights = {f"p{point}": 1 for point in range(1, points + 1)}
    return new_document(list(named), None, {"kind": "coverage", "weights": weights, "covers": named})


def _starts_with_sizes(source: Source) -> bool:
    """Whether the file starts with a line of two whole numbers, and more lines of whole numbers follow."""
    return len(source.sample) > 1 and len(source.sample[0]) == 2 and all(map(are_counts, source.sample))


def orlib_evidence(source: Source) -> Evidence:
    """Whether the file's counts add up as those of an OR-Library file. An edge list can do so by chance."""
    if not source.sample or not all(are_counts(" ".join(words).split()) for words in source.sample):
        return Evidence.NONE
    narrow = set(map(len, source.sample)) in ({2}, {3})
    try:
        read_orlib(source, [])
    except InstanceError:
        return Evidence.DAMAGED if _starts_with_sizes(source) and not narrow else Evidence.NONE
    return Evidence.POSSIBLE if narrow else Evidence.DECLARED


def read_orlib(source: Source, notes: list[str]) -> Document:
    """The sizes, all costs, then for each point a count and the sets that hold it."""
    numbers = _Numbers(source)
    points, sets = numbers.take("the number of points"), numbers.take("the number of sets")
    covers = _empty_covers(points, sets)
    for index in range(sets):
        numbers.take(f"the cost of set {index + 1}")
    for point in range(1, points + 1):
        count = numbers.take(f"the number of sets that hold point {point}")
        for holder in numbers.members(count, "set", f"point {point}", sets):
            covers[holder - 1][f"p{point}"] = None
    numbers.finish(f"{points} points")
    notes.append("Costs are ignored.")
    return _document(covers, points)


def rail_evidence(source: Source) -> Evidence:
    """In a rail file, the second number of each line after the first counts the numbers that follow it."""
    if not _starts_with_sizes(source):
        return Evidence.NONE
    (_, sets), *lines = source.sample
    if not all(len(words) > 2 and int(words[1]) == len(words) - 2 for words in lines):
        return Evidence.NONE
    too_many_for_chance = len(lines) >= 8
    if too_many_for_chance or source.line_count - 1 == int(sets):
        return Evidence.DECLARED
    return Evidence.DAMAGED


def read_rail(source: Source, notes: list[str]) -> Document:
    """The sizes, then for each set its cost, a count and its points."""
    numbers = _Numbers(source)
    points, sets = numbers.take("the number of points"), numbers.take("the number of sets")
    covers = _empty_covers(points, sets)
    for index, own in enumerate(covers, 1):
        numbers.take(f"the cost of set {index}")
        listed = numbers.members(numbers.take(f"the size of set {index}"), "point", f"set {index}", points)
        own |= dict.fromkeys(f"p{point}" for point in listed)
    numbers.finish(f"{sets} sets")
    notes.append("Costs are ignored.")
    return _document(covers, points)


def steiner_evidence(source: Source) -> Evidence:
    """Whether the lines after the first are triples of sets, of which ideally no two share a pair."""
    if not _starts_with_sizes(source) or source.line_count - 1 != int(source.sample[0][1]):
        return Evidence.NONE
    size, triples = int(source.sample[0][0]), [sorted(map(int, words)) for words in islice(source.sample, 1, None)]
    for triple in triples:
        if len(triple) != 3 or len(set(triple)) != 3 or min(triple) < 1 or max(triple) > size:
            return Evidence.NONE
    pairs = [pair for triple in triples for pair in combinations(triple, 2)]
    return Evidence.LIKELY if len(set(pairs)) == len(pairs) else Evidence.POSSIBLE


def read_steiner(source: Source, notes: list[str]) -> Document:
    """The sizes, then for each point the three sets that hold it."""
    numbers = _Numbers(source)
    sets, points = numbers.take("the number of sets"), numbers.take("the number of triples")
    covers = _empty_covers(points, sets)
    for point in range(1, points + 1):
        for holder in numbers.members(3, "set", f"triple {point}", sets):
            covers[holder - 1][f"p{point}"] = None
    numbers.finish(f"{points} triples")
    return _document(covers, points)
