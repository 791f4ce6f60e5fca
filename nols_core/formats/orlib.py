"""OR-Library set cover files: the sizes, all costs, then for each point a count and the sets that hold it."""

from __future__ import annotations

from .. import limits
from ..errors import InstanceError
from .document import Document, new_document
from .graphs import count_word, data_lines


def read_orlib(text: str, notes: list[str]) -> Document:
    words = ((line, word) for line, row in data_lines(text) for cell in row for word in cell.split())
    line = 1

    def take(what: str) -> int:
        nonlocal line
        line, word = next(words, (line, ""))
        if not word:
            raise InstanceError(f"Line {line}: the file ends before {what}. Is it cut short?")
        return count_word(word, line, what)

    points, sets = take("the number of points"), take("the number of sets")
    limits.require(points, limits.POINTS, "the number of points")
    limits.require(sets, limits.ELEMENTS, "the number of sets")
    for index in range(sets):
        take(f"the cost of set {index + 1}")
    covers: list[dict[str, None]] = [{} for _ in range(sets)]
    for point in range(1, points + 1):
        for _ in range(take(f"the number of sets that hold point {point}")):
            holder = take(f"a set that holds point {point}")
            if not 1 <= holder <= sets:
                raise InstanceError(f"Line {line}: unknown set {holder} for point {point}; sets run from 1 to {sets}.")
            covers[holder - 1][f"p{point}"] = None
    for line, _ in words:
        raise InstanceError(f"Line {line}: more numbers follow the last of the {points} points.")
    notes.append(f"{sets:,} sets over {points:,} points. Costs are ignored, and every point weighs 1.")
    named = {f"s{index + 1}": list(own) for index, own in enumerate(covers)}
    weights = {f"p{point}": 1 for point in range(1, points + 1)}
    return new_document(list(named), None, {"kind": "coverage", "weights": weights, "covers": named})
