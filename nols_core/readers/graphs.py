"""Graphs as lines of text: edge lists, adjacency lists, DIMACS, PACE and KONECT."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from .. import limits
from ..errors import InstanceError, quoted
from ..formats import fields
from ..formats.builders import Edge, neighbourhoods
from ..formats.document import Document, new_document
from .counting import at_least_half, has_repeats
from .headers import EDGE_ENDS
from .listed_sets import coverage_document, pairs_evidence, read_pairs
from .measures import warn_of_unused_distances
from .notes import WarningNote, as_format, counted
from .source import ATTRIBUTES, REMARK, Evidence, Line, Source, are_counts, count_word
from .typed_sets import typed_evidence, typed_sets

_NUMBER = re.compile(r"[-+.,]*[0-9][-+.,0-9eE]*|\{\}")
#: Under a header, with delimiters, # starts a remark only before a space or where no delimiter follows.
_SURE_REMARK = re.compile(r"(#|%|//)(\s|[^\t,;]*$)|https?://[^\s,;]+$")
_PROBLEM = re.compile(r"^[ \t]*p[ \t]+([a-z]+)[ \t]+\d+[ \t]+\d+", re.M | re.I)
_KONECT = re.compile(r"%[ \t]*(bip|sym|asym)\b")
#: NetworkX starts an adjacency list with two remarks, of which the second has the time.
_NETWORKX_BANNER = re.compile(r"#.*\n# GMT ")
#: With this many edges, a first line that counts them is unlikely to be an edge that fits by chance.
_MIN_CONVINCING_EDGES = 8


def graph_document(vertices: Iterable[str], edges: Iterable[Edge], notes: list[str]) -> Document:
    """The coverage document in which each vertex covers itself and its neighbours."""
    objective = neighbourhoods(vertices, edges)
    covers = objective["covers"]
    if not covers:
        raise InstanceError("The graph has no vertices.")
    count = sum(len(around) - 1 for around in covers.values()) // 2
    notes.append(f"A vertex covers itself and its neighbours, along {counted(count, 'distinct edge')}.")
    return new_document(list(covers), None, objective)


def is_edge_header(words: list[str]) -> bool:
    """Whether a line is a header such as "source target", perhaps with a third title."""
    if len(words) not in (2, 3):
        return False
    source_title, target_title = EDGE_ENDS
    return bool(source_title.fullmatch(words[0].lower()) and target_title.fullmatch(words[1].lower()))


def _is_edge(words: list[str]) -> bool:
    """Whether a line is two names, perhaps with a weight or attributes."""
    return len(words) == 2 or (len(words) == 3 and bool(_NUMBER.fullmatch(words[2])))


def edge_list_evidence(source: Source) -> Evidence:
    """Whether each line is two vertices, perhaps with more columns after them."""
    lines = source.sample
    if not lines:
        return Evidence.NONE
    if is_edge_header(lines[0]) or all(words[2:] == [ATTRIBUTES] for words in lines):
        return Evidence.DECLARED
    if source.has_list_column:
        return Evidence.POSSIBLE
    if all(map(_is_edge, lines)):
        return Evidence.DECLARED if source.suffix in (".edges", ".edgelist") else Evidence.LIKELY
    if len(lines[0]) > 4 and all(map(_NUMBER.fullmatch, lines[-1])):
        return Evidence.NONE
    if min(map(len, lines)) > 2:
        first, second, third = ({words[j] for words in lines} for j in range(3))
        if first & second and third.isdisjoint(first | second):  # the ends share their names, and the rest does not
            return Evidence.LIKELY
        return Evidence.POSSIBLE if len(set(map(len, lines))) == 1 and first & second else Evidence.NONE
    return Evidence.DAMAGED if at_least_half(map(_is_edge, lines)) else Evidence.NONE


def _edges(source: Source, lines: Iterable[Line], notes: list[str], lenient: bool) -> Iterator[Edge]:
    """The edges on these lines. If `lenient`, anything may follow the two names, and otherwise only a number."""
    ignored_some = False
    for number, words in lines:
        place = f"{source.unit} {number}"
        if len(words) < 2 or not (lenient or _is_edge(words)):
            raise InstanceError(
                f"{place}: an edge is two vertex names, found {quoted(' '.join(words))}. Start remarks with #. If each "
                f"line is a set, give {as_format('sets')}; to ignore further columns, give {as_format('edgelist')}."
            )
        if len(words) > 2 and words[2] != ATTRIBUTES:
            ignored_some = True
        yield fields.name(words[0], place), fields.name(words[1], place)
    if ignored_some or any(ATTRIBUTES in words for words in source.sample):
        notes.append("Ignored all but the first two columns: edges have no weight here.")


def read_edge_list(source: Source, notes: list[str]) -> Document:
    """Read two vertices a line, under a header if there is one."""
    headed = bool(source.sample) and is_edge_header(source.sample[0])
    remark = _SURE_REMARK if headed and source.is_delimited else REMARK
    lines = source.lines(remark=remark)
    if headed:
        next(words for _, words in lines if words == source.sample[0])  # skip the lines up to the header
        has_more_columns = len(source.sample[0]) > 2
        warn_of_unused_distances(source.options, notes, source.sample[0][2:])
    else:
        has_more_columns = all(len(words) > 2 for words in source.sample)
    source.note_remarks(notes, remark)
    if (
        not (headed or source.options.format)
        and edge_list_evidence(source) == Evidence.DECLARED
        and pairs_evidence(source)
    ):
        said = f"These are edges ({as_format('edgelist')}), but the two columns never meet."
        notes.append(WarningNote(f"{said} They could be pairs of an element and a point ({as_format('pairs')})."))
    lenient = has_more_columns or source.options.format is not None
    return graph_document([], _edges(source, lines, notes, lenient), notes)


def counted_edges_evidence(source: Source) -> Evidence:
    """Whether the first line holds the numbers of vertices and of edges. In a short list it can fit by chance."""
    if len(source.sample) < 2:
        return Evidence.NONE
    sizes, *edges = source.sample
    if len(sizes) not in (2, 3) or not are_counts(sizes) or not all(map(_is_edge, edges)):
        return Evidence.NONE
    vertices = {end for words in edges for end in words[:2]}
    if int(sizes[-1]) != source.line_count - 1 or len(vertices) > int(sizes[0]):
        return Evidence.NONE
    if len(edges) >= _MIN_CONVINCING_EDGES or len(sizes) != len(edges[0]):
        return Evidence.LIKELY
    return Evidence.POSSIBLE


def read_counted_edges(source: Source, notes: list[str]) -> Document:
    """Read an edge list whose first line has the numbers of vertices and of edges."""
    source.note_remarks(notes)
    edges = list(_edges(source, islice(source.lines(), 1, None), notes, lenient=True))
    size = source.sample[0][0] if source.sample else ""
    ends = {end for edge in edges for end in edge}
    first = 0 if "0" in ends else 1
    # The count may include vertices that are in no edge.
    numbered = [str(first + k) for k in range(min(int(size), limits.ELEMENTS + 1))] if are_counts([size]) else []
    limits.require(len(numbered), limits.ELEMENTS, "the number of vertices")
    return graph_document(numbered if ends <= {*numbered} else [], edges, notes)


def adjacency_list_evidence(source: Source) -> Evidence:
    """In an adjacency list, every vertex starts exactly one line."""
    if source.suffix == ".adjlist" or _NETWORKX_BANNER.match(source.head):
        return Evidence.DECLARED
    if all(len(words) == 2 for words in source.sample) or has_repeats([words[0] for words in source.sample]):
        return Evidence.NONE
    starts = {words[0] for _, words in source.lines()}
    fits = len(starts) == source.line_count and all(starts.issuperset(words) for _, words in source.lines())
    return Evidence.LIKELY if fits and any(len(words) > 1 for words in source.sample) else Evidence.NONE


def read_adjacency_list(source: Source, notes: list[str]) -> Document:
    """Read a vertex and its neighbours on each line."""
    if typed_evidence(source):
        lines = [[name, *points] for _, name, points in typed_sets(source, notes)]
    else:
        source.note_remarks(notes)
        lines = [words for _, words in source.lines()]
    if _NETWORKX_BANNER.match(source.head) and any(words[1:] == [ATTRIBUTES] for words in lines):
        raise InstanceError("This is NetworkX's multiline adjacency list. Save the graph with write_adjlist instead.")
    return graph_document((words[0] for words in lines), ((u, v) for u, *around in lines for v in around), notes)


def konect_evidence(source: Source) -> Evidence:
    return Evidence.DECLARED if _KONECT.match(source.head) else Evidence.NONE


def read_konect(source: Source, notes: list[str]) -> Document:
    """Read a KONECT network. Each side of a bipartite one is numbered from 1, so the sides must be kept apart."""
    kind = _KONECT.match(source.head)
    if kind and kind[1] == "bip":
        notes.append("It is bipartite, so the left side covers the right.")
        return read_pairs(source, notes)
    return graph_document([], _edges(source, source.lines(), notes, lenient=True), notes)


def dimacs_evidence(source: Source) -> Evidence:
    declared = _PROBLEM.search(source.head) or source.suffix in (".col", ".clq", ".dimacs", ".hgr")
    return Evidence.DECLARED if declared else Evidence.NONE


def _problem(source: Source) -> tuple[str, int, int, Iterator[Line]]:
    """The kind of problem, its numbers of vertices and of edges, and the lines after them."""
    split = ((number, line.lower().split()) for number, line in source.texts())
    # Lines that start with c, # or % are remarks, and a line "n" gives a vertex's weight.
    lines = ((number, words) for number, words in split if not words[0].startswith(("c", "#", "%")) and words[0] != "n")
    number, words = next(lines, (0, [""]))
    if source.suffix == ".hgr" and len(words) == 2 and are_counts(words):  # hMETIS
        words = ["p", "hs", *reversed(words)]
    if words[0] != "p" or len(words) < 4:
        rule = "line 'p edge VERTICES EDGES' must come first."
        if number == 0:
            raise InstanceError(f"The {rule}")
        raise InstanceError(f"Line {number}: found {quoted(' '.join(words))}, but the {rule}")
    if words[1] in ("cnf", "wcnf", "ocr"):
        raise InstanceError(
            f"Line {number}: this is a DIMACS or PACE file for the problem {words[1]!r}, not a plain graph."
        )
    size, promised = count_word(words[2], number, "the vertices"), count_word(words[3], number, "the edges")
    limits.require(size, limits.ELEMENTS, "the number of vertices")
    return words[1], size, promised, lines


def read_dimacs(source: Source, notes: list[str]) -> Document:
    """PACE's files have the same first line. In its hitting set files, a vertex covers the lines that list it."""
    kind, size, promised, lines = _problem(source)
    edges = []
    for number, words in lines:
        if kind == "hs" or (len(words) == 2 and words[0].isdigit()):
            ends = words
        elif words[0] in ("e", "a") and len(words) in (3, 4):
            ends = words[1:3]
        else:
            raise InstanceError(f"Line {number}: expected an edge 'e U V' or 'U V', found {quoted(' '.join(words))}.")
        edge = [count_word(word, number, "a vertex") for word in ends]
        for vertex in edge:
            if not 1 <= vertex <= size:
                raise InstanceError(f"Line {number}: unknown vertex {vertex}; the 'p' line allows 1 to {size}.")
        edges.append([str(vertex) for vertex in edge])
    if promised not in (len(edges), 2 * len(edges), len(edges) / 2):
        notes.append(
            WarningNote(f"The 'p' line promises {promised:,} edges, but the file lists {len(edges):,}. Is it complete?")
        )
    vertices = [str(vertex) for vertex in range(1, size + 1)]
    if kind != "hs":
        if size == 0:
            return new_document([], None, neighbourhoods([], []))
        return graph_document(vertices, ((u, v) for u, v in edges), notes)
    notes.append("A vertex covers the hyperedges that hold it.")
    held = (("", vertex, [f"e{j}"]) for j, edge in enumerate(edges, 1) for vertex in edge)
    return coverage_document(chain((("", vertex, []) for vertex in vertices), held), notes, merge=True)
