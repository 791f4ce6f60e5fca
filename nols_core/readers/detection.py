"""The reader of every format, and the choice between them.

Each reader says what evidence it has that a file is its own. None is simply tried to see whether it succeeds.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..errors import InstanceError, quoted
from ..formats.document import INSTANCE_KEYS, Document
from . import graphs, listed_sets, matrices, networks, orlib, summaries, typed_sets
from .counting import has_repeats
from .headers import table_evidence
from .measures import MEASURES
from .notes import WarningNote, as_format
from .source import Evidence, Source, are_counts
from .tables import read_table

_JSON_SUFFIXES = (".json", ".geojson")


@dataclass(frozen=True)
class Reader:
    """The reader of one format."""

    #: What completes "Read as …".
    what: str
    evidence: Callable[[Source], Evidence]
    read: Callable[[Source, list[str]], Document]
    #: Whether it is rows of cells, so that a workbook can hold it too.
    in_rows: bool = False


def _json_evidence(source: Source) -> Evidence:
    """Whether the file is JSON. Sets typed in braces start like it, so what does not parse is only DAMAGED."""
    if source.suffix not in _JSON_SUFFIXES and not re.match(r'\s*(\{|\[\s*["\[{\]])', source.head):
        return Evidence.NONE
    if source.suffix in _JSON_SUFFIXES or re.search(r'"(format|objective|matroid|elements|nodes)"\s*:', source.head):
        return Evidence.DECLARED
    try:
        _ = source.json
    except InstanceError:
        return Evidence.DAMAGED
    return Evidence.DECLARED


class InstanceFile(Document):
    """A document as its author wrote it, not yet checked."""


def _read_json(source: Source, notes: list[str]) -> Document:
    """Read JSON as an instance file, a graph, a matrix or sets, whichever it is."""
    value = source.json
    if isinstance(value, Mapping) and value.keys() & INSTANCE_KEYS:
        return InstanceFile(value)
    if layout := networks.json_layout(value):
        return networks.read_json_graph(value, layout, source, notes)
    rows = list(value.values()) if isinstance(value, Mapping) else value
    if isinstance(value, Mapping) and rows and all(isinstance(row, Mapping) for row in rows):
        raise InstanceError(
            "The JSON is a mapping of mappings, and either level could be the rows. Save a table as CSV or with "
            "to_json(orient='split'), and a graph with node_link_data."
        )
    if not isinstance(rows, list) or not any(isinstance(row, list) for row in rows):
        raise InstanceError(
            'The JSON is neither an instance file, nor sets such as {"A": [1, 2]}, nor a table or a graph: '
            f"{quoted(value)}."
        )
    if not all(isinstance(row, list) and all(isinstance(cell, str | int | float) for cell in row) for row in rows):
        return listed_sets.read_json_sets(value, notes)  # which names the fault
    # Otherwise they are rows of cells like any others, and may be asked for in another shape.
    named = [[name, *row] for name, row in value.items()] if isinstance(value, Mapping) else rows
    cells = Source(
        source.name, source.options, sheet=[(at, list(map(str, row))) for at, row in enumerate(named, 1) if row]
    )
    user_format = source.options.format
    if user_format not in (None, "json", "sets", "named-sets"):
        return READERS["matrix" if user_format in _MATRIX_FORMATS else user_format].read(cells, notes)
    if rows is value and user_format is None and cells.sample:
        if matrices.headless_matrix_evidence(cells) >= Evidence.LIKELY and len(rows[0]) > 2:
            return matrices.read_headless_matrix(cells, notes)
        if all(len(row) == 2 for row in rows):
            said = f"Each pair was read as a set ({as_format('sets')})."
            notes.append(
                WarningNote(
                    f"{said} It could also be an edge ({as_format('edgelist')}), or an element and a point "
                    f"({as_format('pairs')})."
                )
            )
    elif user_format is None and len({*map(len, rows)}) == 1 and any(map(has_repeats, rows)):
        notes.append(
            WarningNote(
                f"Each list was read as a set ({as_format('named-sets')}), but they are equally long and repeat "
                f"entries. For rows of a matrix, give {as_format('ticks')} or {as_format('benefits')}."
            )
        )
    return listed_sets.read_json_sets(value, notes)


#: By the name of their format. Of two with equal evidence, the earlier is taken.
READERS = {
    "json": Reader("JSON", _json_evidence, _read_json),
    "mtx": Reader("a Matrix Market file", matrices.matrix_market_evidence, matrices.read_matrix_market),
    "gml": Reader("a GML graph", networks.evidence_for("gml"), networks.read_gml),
    "graphml": Reader("a GraphML graph", networks.evidence_for("graphml"), networks.read_graphml),
    "gexf": Reader("a GEXF graph", networks.evidence_for("gexf"), networks.read_gexf),
    "pajek": Reader("a Pajek network", networks.evidence_for("pajek"), networks.read_pajek),
    "konect": Reader("a KONECT network", graphs.konect_evidence, graphs.read_konect),
    "dimacs": Reader("a DIMACS or PACE graph", graphs.dimacs_evidence, graphs.read_dimacs),
    "text": Reader("a text to summarise", summaries.prose_evidence, summaries.read_prose),
    "matrix": Reader(
        "a matrix or coordinates, with no header",
        matrices.headless_matrix_evidence,
        matrices.read_headless_matrix,
        True,
    ),
    "typed": Reader("typed sets", typed_sets.typed_evidence, typed_sets.read_typed),
    "csv": Reader("a table with a header", table_evidence, read_table, True),
    "orlib": Reader("an OR-Library set cover file", orlib.orlib_evidence, orlib.read_orlib),
    "rail": Reader("an OR-Library rail file", orlib.rail_evidence, orlib.read_rail),
    "steiner": Reader("Steiner triples, a point a line", orlib.steiner_evidence, orlib.read_steiner),
    "counted-edges": Reader(
        "an edge list under a line of counts", graphs.counted_edges_evidence, graphs.read_counted_edges, True
    ),
    "edgelist": Reader("an edge list", graphs.edge_list_evidence, graphs.read_edge_list, True),
    "adjlist": Reader("an adjacency list", graphs.adjacency_list_evidence, graphs.read_adjacency_list, True),
    "named-sets": Reader(
        "sets, one a line with its name first", listed_sets.named_sets_evidence, listed_sets.read_named_sets, True
    ),
    "sets": Reader("sets, one a line with no name", listed_sets.line_sets_evidence, listed_sets.read_line_sets, True),
    "pairs": Reader("pairs of an element and a point", listed_sets.pairs_evidence, listed_sets.read_pairs, True),
}
#: Formats that say what a table or a matrix means, and leave its container to be detected.
MEANINGS = {
    "lists": "a table with a list in each row",
    "ticks": "a matrix of ticks",
    "benefits": "a matrix of benefits",
    "adjacency": "a graph's adjacency matrix",
    **MEASURES,
}
_MATRIX_FORMATS = (*matrices.MATRIX_MEANINGS, *MEASURES)
#: Text formats that another reader would take for its own.
_UNSUPPORTED = {
    r"\s*(\$\S+|\[\[1\]\])\n *\[1\] ": "a list as R prints it",
    r"(?s)NAME *:.{0,500}\nDIMENSION *:": "a TSPLIB file",
    r"(---\n)?[^\n:]{1,200}: *\n *- [^\n:=,]*(\n|\Z)": "YAML",
    r">>(graph|sparse)6<<": "a graph6 or sparse6 file",
    r"\s*(strict )?(di)?graph( [^\s{]+)? *\{": "a Graphviz file",
}
_EVERYDAY = ("typed", "sets", "named-sets", "pairs", "csv", "edgelist", "matrix")
#: What each format is, for a menu, with the everyday ones first.
DESCRIPTIONS = {name: READERS[name].what for name in _EVERYDAY} | MEANINGS | {n: s.what for n, s in READERS.items()}


def _reader_for_format(source: Source, name: str) -> str:
    """The name of the reader for the format that the user gave. A table's reader settles what its columns mean."""
    if name in ("pairs", "edgelist"):
        for container in ("gml", "graphml", "gexf", "pajek"):
            if READERS[container].evidence(source):
                return container
    if (
        name != "csv"
        and (name in _MATRIX_FORMATS or (name in READERS and READERS[name].in_rows))
        and _json_evidence(source) == Evidence.DECLARED
    ):
        return "json"
    if name in _MATRIX_FORMATS:
        headed = table_evidence(source) > Evidence.POSSIBLE and not matrices.headless_matrix_evidence(source)
        if matrices.matrix_market_evidence(source):
            return "mtx"
        return "csv" if headed else "matrix"
    if name in ("pairs", "edgelist") and table_evidence(source) >= Evidence.LIKELY:
        return "csv"
    if name in ("pairs", "edgelist") and source.options.radius is not None:
        return "csv"
    if name == "pairs" and source.sample and graphs.is_edge_header(source.sample[0]):
        return "csv"
    return name if name in READERS else "csv"


def choose_reader(source: Source, notes: list[str]) -> tuple[str, str]:
    """The name of the reader to use, and a sentence on others that fit. If nothing decides between them, it refuses."""
    if source.headed:
        return "csv", ""
    if source.options.format:
        return _reader_for_format(source, source.options.format), ""
    for signature, what in _UNSUPPORTED.items():
        if re.match(signature, source.head):
            raise InstanceError(f"This is {what}, which is not read. Save the data as CSV, or a graph as an edge list.")
    if (
        source.suffix in (".graph", ".metis")
        and all(map(are_counts, source.sample))
        and any(len(words) != 2 for words in source.sample[1:])
    ):
        raise InstanceError("This is a METIS graph, which is not read. Save it as an edge list.")
    found: dict[str, Evidence] = {}
    possible = ["csv"] if source.options.columns else list(READERS)
    for name in possible:
        found[name] = READERS[name].evidence(source) if source.sheet is None or READERS[name].in_rows else Evidence.NONE
        if found[name] == Evidence.DECLARED:
            return name, ""
    best = max(found, key=found.__getitem__)
    if re.match(r"\s*<(\?xml|!doctype|html|table|div)", source.head, re.I):
        raise InstanceError("This is XML or HTML, but neither GraphML nor GEXF. Save the data as CSV.")
    if not found[best]:
        first = quoted(" ".join(next(iter(source.sample), [])))
        raise InstanceError(
            f"No known shape fits this file, whose data starts {first}. Type sets as 'A: 1, 2, 3', give a table a "
            "header, or name its shape with `format=NAME`."
        )
    rivals = [name for name in found if name != best and found[name] >= Evidence.POSSIBLE]
    first, *others = (f"{READERS[name].what} ({as_format(name)})" for name in (best, *rivals))
    if rivals and found[best] == Evidence.POSSIBLE:
        raise InstanceError(f"The data fits several shapes equally well: {'; '.join([first, *others])}.")
    also = f"It could also be {'; or '.join(others)}." if rivals else ""
    if rivals:
        notes.append(WarningNote(f"The data was read as {first}. {also}"))
    return best, also
