"""Edge lists and DIMACS graphs. A vertex covers itself and its neighbours."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from .. import limits
from ..errors import InstanceError, quoted
from . import fields
from .document import Document, new_document

_REMARK = re.compile(r"#|%|//|https?://\S+$")
_HEADER = re.compile(r"(source|from|from_?node_?(id)?|node_?1|src) (target|to|to_?node_?(id)?|node_?2|dst)( \w+)?")


def neighbourhoods(vertices: Iterable[str], edges: Iterable[tuple[str, str]]) -> Document:
    """The closed-neighbourhood coverage objective. Direction, repeats and loops make no difference."""
    covers = {vertex: {vertex: None} for vertex in vertices}
    for u, v in edges:
        covers.setdefault(u, {u: None})[v] = None
        covers.setdefault(v, {v: None})[u] = None
        limits.require(len(covers), limits.ELEMENTS, "the number of vertices")
    return {"kind": "coverage", "weights": dict.fromkeys(covers, 1), "covers": {v: list(n) for v, n in covers.items()}}


def _graph(vertices: Iterable[str], edges: Iterable[tuple[str, str]], notes: list[str]) -> Document:
    objective = neighbourhoods(vertices, edges)
    covers = objective["covers"]
    count = sum(len(around) - 1 for around in covers.values()) // 2
    notes.append(f"{len(covers):,} vertices and {count:,} distinct edges. A vertex covers itself and its neighbours.")
    return new_document(list(covers), None, objective)


def data_lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """The words of each line that is neither empty nor a remark."""
    for number, line in enumerate(text.split("\n"), 1):
        if (line := line.strip()) and not _REMARK.match(line):
            line = re.split(r"\s#(?:\s|$)", line)[0]
            # Names may hold spaces only where something else separates them.
            delimiter = next((mark for mark in "\t;," if mark in line), None)
            if words := [word for each in line.split(delimiter) if (word := each.strip().strip('"'))]:
                yield number, words


def is_edge_header(words: list[str]) -> bool:
    return bool(_HEADER.fullmatch(" ".join(words).lower()))


def read_edge_list(text: str, notes: list[str]) -> Document:
    def edges() -> Iterator[tuple[str, str]]:
        weighted = False
        for index, (number, words) in enumerate(data_lines(text)):
            if index == 0 and is_edge_header(words):
                continue
            if len(words) == 3 and re.fullmatch(r"[-+.,0-9eE]+|\{\}", words[2]):
                weighted = True
            elif len(words) != 2:
                raise InstanceError(
                    f"Line {number}: an edge is two vertex names, found {quoted(' '.join(words))}. "
                    "Start remarks with #, or set the format if this is no edge list."
                )
            yield fields.name(words[0], f"Line {number}"), fields.name(words[1], f"Line {number}")
        if weighted:
            notes.append("Ignored the third column: edges have no weight here.")

    document = _graph([], edges(), notes)
    if not document["elements"]:
        raise InstanceError("The edge list has no edges.")
    return document


def count_word(word: str, line: int, what: str) -> int:
    if not re.fullmatch("[0-9]{1,15}", word):
        raise InstanceError(f"Line {line}: expected {what}, a whole number, but found {quoted(word)}.")
    return int(word)


def read_dimacs(text: str, notes: list[str]) -> Document:
    size, promised, edges = None, 0, []
    for number, line in enumerate(text.split("\n"), 1):
        words = line.lower().split()
        if not words or words[0][0] in "c#%" or words[0] == "n":
            continue
        if words[0] == "p" and len(words) == 4 and size is None:
            size, promised = count_word(words[2], number, "the vertices"), count_word(words[3], number, "the edges")
            limits.require(size, limits.ELEMENTS, "the number of vertices")
        elif size is None:
            raise InstanceError(f"Line {number}: expected 'p edge VERTICES EDGES' first, found {quoted(line)}.")
        elif words[0] in ("e", "a") and len(words) in (3, 4):
            u, v = (count_word(word, number, "a vertex") for word in words[1:3])
            for vertex in (u, v):
                if not 1 <= vertex <= size:
                    raise InstanceError(f"Line {number}: unknown vertex {vertex}; the 'p' line allows 1 to {size}.")
            edges.append((str(u), str(v)))
        else:
            raise InstanceError(f"Line {number}: expected an edge 'e U V', found {quoted(line)}.")
    if size is None:
        raise InstanceError("The line 'p edge VERTICES EDGES' is missing.")
    if promised not in (len(edges), 2 * len(edges), len(edges) / 2):
        notes.append(f"The 'p' line promises {promised:,} edges, but the file lists {len(edges):,}. Is it complete?")
    return _graph(map(str, range(1, size + 1)), edges, notes)
