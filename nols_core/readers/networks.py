"""Graph files that NetworkX reads: GML, GraphML, GEXF, Pajek and JSON."""

from __future__ import annotations

import io
import re
import shlex
import warnings
from collections.abc import Callable, Mapping
from typing import Any
from xml.etree import ElementTree

from .. import limits
from ..errors import InstanceError, quoted
from ..formats.document import Document
from .graphs import graph_document
from .listed_sets import coverage_document
from .notes import WarningNote, as_format, counted
from .source import Evidence, Source

_SIGNATURES = {
    "gml": re.compile(r"(\s*+(#.*|(Creator|Version)\s.*)\n)*+\s*+graph\s*\["),
    "graphml": re.compile(r"(?s)\s*<.*?<?graphml[\s>]"),
    "gexf": re.compile(r"(?s)\s*<.*?<?gexf[\s>]"),
    "pajek": re.compile(r"(?i)(\s*(%|\*network).*\n)*+\s*\*vertices\s"),
}


def evidence_for(name: str) -> Callable[[Source], Evidence]:
    """The evidence function of a graph format, which looks at how the file starts."""
    return lambda source: Evidence.DECLARED if _SIGNATURES[name].match(source.head) else Evidence.NONE


def _parsed(what: str, parse: Callable[[Any], Any]) -> Any:
    """Call `parse` with the NetworkX module, and turn any failure into an InstanceError about a `what` file."""
    import networkx as nx

    try:
        with warnings.catch_warnings(action="ignore"):
            return parse(nx)
    except InstanceError:
        raise
    except Exception as error:  # on a damaged file, these parsers raise anything
        raise InstanceError(
            f"This is not a readable {what} file: {str(error)[:200] or type(error).__name__}."
        ) from None


def _document(graph: Any, source: Source, notes: list[str]) -> Document:
    """The document of a NetworkX graph. Vertices are named by their labels, if those tell them apart."""
    limits.require(len(graph), limits.ELEMENTS, "the number of vertices")
    names = {vertex: str(vertex) for vertex in graph}
    for key in ("label", "name"):
        labels = {vertex: str(data.get(key) or "").strip() for vertex, data in graph.nodes(data=True)}
        if all(labels.values()) and len(set(labels.values())) == len(labels):
            names = labels
            break
    if len(set(names.values())) < len(names):
        raise InstanceError("Two vertices have the same name, one as a number and one as text.")
    sides = {vertex: str(data.get("bipartite")) for vertex, data in graph.nodes(data=True)}
    if source.options.format == "pairs":
        if {*sides.values()} != {"0", "1"}:
            raise InstanceError("To read a graph as pairs, each vertex needs the attribute 'bipartite', 0 or 1.")
        both_ways, left = graph.to_undirected(), (vertex for vertex in graph if sides[vertex] == "0")
        return coverage_document((("The graph", names[u], (names[v] for v in both_ways[u])) for u in left), notes)
    if {*sides.values()} == {"0", "1"} and source.options.format is None:
        said = "The graph has two sides, but any vertex can be chosen"
        notes.append(
            WarningNote(
                f"{said}, which {as_format('edgelist')} confirms. If side 0 covers side 1, give {as_format('pairs')}."
            )
        )
    notes.append("Ignored any directions, weights and other attributes.")
    return graph_document(names.values(), ((names[u], names[v]) for u, v in graph.edges()), notes)


def _checked_xml(text: str) -> str:
    """The text, unless it defines entities. NetworkX would expand those, and a small file could fill all memory."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import fromstring

    text = text.lstrip()
    try:
        fromstring(text)
    except DefusedXmlException:
        raise InstanceError("The XML defines entities, which are never expanded. Save it without them.") from None
    return text


def read_gml(source: Source, notes: list[str]) -> Document:
    text = re.sub(r"graph\s*\[", "graph [ multigraph 1 ", source.text, count=1)  # public files repeat edges
    return _document(_parsed("GML", lambda nx: nx.parse_gml(text, label=None)), source, notes)


def _one_flat_graph(text: str, notes: list[str]) -> str:
    """GraphML with its nested graphs moved into the first one, since NetworkX would pass over them."""
    root = ElementTree.fromstring(_checked_xml(text))
    graphs = root.findall("{*}graph")
    if len(graphs) > 1:
        notes.append(
            WarningNote(f"Only the first of {len(graphs)} graphs was read. Save any other in a file of its own.")
        )
    holders = [(part, inner) for part in graphs[0].iter() for inner in part.findall("{*}graph")] if graphs else []
    if not holders:
        return text.lstrip()
    for holder, inner in holders:
        holder.remove(inner)
        holder.attrib.pop("yfiles.foldertype", None)
        graphs[0].extend([*inner.findall("{*}node"), *inner.findall("{*}edge")])
    notes.append(
        f"Joined {counted(len(holders), 'nested graph')} to the outer one. A node that holds one is a vertex too."
    )
    return ElementTree.tostring(root, encoding="unicode")


def read_graphml(source: Source, notes: list[str]) -> Document:
    graph = _parsed("GraphML", lambda nx: nx.parse_graphml(_one_flat_graph(source.text, notes)))
    return _document(graph, source, notes)


def read_gexf(source: Source, notes: list[str]) -> Document:
    return _document(_parsed("GEXF", lambda nx: nx.read_gexf(io.StringIO(_checked_xml(source.text)))), source, notes)


def _requoted(line: str) -> str:
    """A line of Pajek, quoted for NetworkX. That splits it as a shell would, so O'Neil would open a quotation."""
    words = re.finditer(r""" "([^"]*)" | '([^']*)'(?!\S) | (\S+) """, line, re.VERBOSE)
    return shlex.join(word[1] or word[2] or word[3] or "" for word in words)


def _plain_pajek(source: Source) -> tuple[list[str], int | None]:
    """Pajek's short forms written out, as NetworkX would misread them; and the size of the first of two modes."""
    vertices: dict[str, str] = {}
    rest: list[str] = []
    sizes: list[int] = []
    section = ""
    for _, line in source.texts():
        first, *others = line.split()
        if first.startswith("*"):
            section = first.lower()
            if section == "*vertices" and not sizes:
                sizes = [int(word) for word in others[:2]]
                limits.require(sizes[0], limits.ELEMENTS, "the number of vertices")
            elif section == "*matrix":
                rest.append(section)
            elif section in ("*edges", "*arcs", "*edgeslist", "*arcslist"):
                if not rest:
                    rest.append("*arcs")
            elif sizes:
                break  # a project file goes on with other things
        elif section == "*vertices" and others and first[0] != "%":
            vertices[first] = _requoted(line)
        elif rest and first[0] != "%":
            rest += [f"{first} {other}" for other in others] if section.endswith("list") else [_requoted(line)]
    listed = [vertices.get(str(vertex), f"{vertex} {vertex}") for vertex in range(1, sizes[0] + 1)]
    first_mode = sizes[1] if len(sizes) > 1 else None
    return [f"*vertices {sizes[0]}", *listed, *rest], first_mode


def read_pajek(source: Source, notes: list[str]) -> Document:
    lines, first_mode = _parsed("Pajek", lambda _: _plain_pajek(source))
    graph = _parsed("Pajek", lambda nx: nx.parse_pajek(lines).to_undirected())
    size = int(lines[0].removeprefix("*vertices "))
    if len(graph) != size:
        raise InstanceError(f"The Pajek file promises {size:,} vertices, but its labels and edges name {len(graph):,}.")
    if first_mode is None:
        return _document(graph, source, notes)
    notes.append("It has two modes, so the first covers the second.")
    return coverage_document((("*Vertices", vertex, graph[vertex]) for vertex in list(graph)[:first_mode]), notes)


def json_layout(value: Any) -> str | None:
    """Which of NetworkX's three ways to write a graph as JSON this is, if any."""
    if not isinstance(value, Mapping):
        return None
    elements, nodes = value.get("elements"), value.get("nodes")
    if isinstance(elements, Mapping) and elements.keys() == {"nodes", "edges"}:
        return "cytoscape"
    if not (isinstance(nodes, list) and all(isinstance(node, Mapping) for node in nodes)):
        return None
    return next((key for key in ("links", "edges", "adjacency") if key in value), None)


def read_json_graph(value: Mapping[str, Any], layout: str, source: Source, notes: list[str]) -> Document:
    def parse(nx: Any) -> Any:
        if layout in ("links", "edges"):
            return nx.node_link_graph(value, edges=layout)
        return nx.adjacency_graph(value) if layout == "adjacency" else nx.cytoscape_graph(value)

    graph = _parsed("JSON graph", parse)
    if layout != "cytoscape" and len(graph) > len(value["nodes"]):
        first_unlisted = list(graph)[len(value["nodes"])]  # the listed nodes come first
        notes.append(
            WarningNote(f"An edge names {quoted(first_unlisted)}, which is not among the nodes. It was added.")
        )
    return _document(graph, source, notes)
