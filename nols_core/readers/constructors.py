"""Instances from what a notebook holds: sets, arrays, sparse matrices, DataFrames and graphs.

pandas, SciPy and NetworkX are recognised by what their objects can do, so none of them is imported for it.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Number, Real
from typing import Any

import numpy as np

from .. import limits
from ..errors import InstanceError, ReadingWarning, braces, number, quoted, whole
from ..formats import fields
from ..formats.builders import constrained, neighbourhoods
from ..formats.document import Document, from_dict, new_document
from ..instance import Instance
from .axes import axes_among
from .matrices import NamedMatrix, benefits_document, ticked

Groups = int | Mapping[Any, Any] | None
Capacity = int | Mapping[Any, int]
#: What pandas calls an index that was saved and then read as a column.
_LOST_INDEX = "Unnamed: 0"


def _warn(message: str, depth: int) -> None:
    """Issue a ReadingWarning that points at the user's line, which is `depth` calls above this function's caller."""
    warnings.warn(message, ReadingWarning, stacklevel=depth + 2)


def _is_missing(value: Any) -> bool:
    """Whether it is None, or else NaN, NaT or pandas' NA, none of which equals itself."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True
    except ValueError:  # an array
        return False


def _by_name(mapping: Any, place: str) -> dict[str, Any]:
    """A mapping or a Series, with its keys as text."""
    pairs = list(mapping.items())
    return dict(zip(fields.texts((key for key, _ in pairs), place), (value for _, value in pairs), strict=True))


def _partition(elements: list[str], groups: Any, capacity: Capacity) -> Document:
    """The partition matroid for the arguments `groups`, which maps each element to its group, and `capacity`."""
    if not hasattr(groups, "items"):
        raise InstanceError(
            f"groups: expected a count, or a mapping from each element to its group, found {quoted(groups)}."
        )
    group_of, members = _by_name(groups, "groups"), dict[str, list[str]]()
    fields.references(list(group_of), {e: i for i, e in enumerate(elements)}, "groups", "element")
    for element, group in group_of.items():
        if isinstance(group, list | set) or _is_missing(group):
            raise InstanceError(
                f"groups[{element!r}]: expected the name of this element's one group, found {quoted(group)}."
            )
        members.setdefault(str(group), []).append(element)
    if free := [element for element in elements if element not in group_of]:
        _warn(f"groups: {braces(free, 5)} are in no group, and so free to choose. Give each a group to limit them.", 3)
    sizes = _by_name(capacity, "capacity") if hasattr(capacity, "items") else dict.fromkeys(members, capacity)
    if unmatched := members.keys() ^ sizes.keys():
        group = min(unmatched)
        raise InstanceError(f"capacity: the group {quoted(group)} has {'none' if group in members else 'no elements'}.")
    listed = [{"name": g, "elements": own, "capacity": whole(sizes[g], "capacity")} for g, own in members.items()]
    return {"kind": "partition", "groups": listed}


def _finished(document: Document, rank: int | None, groups: Groups, capacity: Capacity, name: str) -> Instance:
    """Give a document its name and its constraint, and build the instance."""
    if (rank is None) == (groups is None):
        raise InstanceError("Give either rank= (any so many elements) or groups= (so many from each group).")
    if groups is None and capacity != 1:
        raise InstanceError("capacity: it belongs to groups=. With rank=, leave it out.")
    if name:
        document = document | {"name": name}
    if groups is None or isinstance(groups, Number):
        count = None if groups is None else whole(groups, "groups", 1, limits.GROUPS)
        return constrained(document, rank, count, whole(capacity, "capacity"))
    return from_dict(document | {"matroid": _partition(document["elements"], groups, capacity)})


def _is_matrix(data: Any) -> bool:
    """Whether it is a 2-D array, a sparse matrix or a DataFrame. A NumPy array of text is a list of sets instead."""
    return getattr(data, "ndim", 0) == 2 and not (isinstance(data, np.ndarray) and data.dtype.kind in "US")


def _named_matrix(data: Any, place: str) -> NamedMatrix:
    """`data` as a matrix of numbers. Rows and columns are named as in a DataFrame, or else "0", "1", …."""
    titles = list(getattr(data, "columns", ()))
    if titles and isinstance(titles[0], str) and titles[0] == _LOST_INDEX:
        _warn(f"{place}: the column {_LOST_INDEX!r} was taken for the rows' names. Read with index_col=0.", 2)
        data = data.set_index(_LOST_INDEX)
    try:
        values = data.tocsr().astype(float) if hasattr(data, "tocsr") else np.array(data, dtype=float)
    except (TypeError, ValueError):
        advice = ""
        if hasattr(data, "columns"):
            advice = "Put the names in the index. For a row per pair, pass frame.groupby(ELEMENT)[POINT].apply(list)."
        raise InstanceError(f"{place}: expected numbers only, in rows of equal length. {advice}".strip()) from None
    if values.ndim != 2:
        raise InstanceError(f"{place}: expected a row per element, in two dimensions, found the shape {values.shape}.")
    limits.require(values.shape[0], limits.ELEMENTS, "the number of rows")
    limits.require(values.shape[1], limits.POINTS, "the number of columns")
    labels = (data.index, data.columns) if hasattr(data, "columns") else map(range, values.shape)
    rows, columns = (fields.texts(side, f"The names in {place}") for side in labels)
    return NamedMatrix(rows, columns, values)


def _require(matrix: NamedMatrix, fits: Any, place: str, expected: str) -> None:
    """Refuse the first entry that `fits`, an elementwise test, rejects. The message ends with `expected`."""
    dense = isinstance(matrix.values, np.ndarray)
    entries = matrix.values if dense else matrix.values.tocoo()
    right = fits(entries if dense else entries.data)
    if not right.all():
        at = np.argwhere(~right)[0].tolist()
        row, column = at if dense else (entries.row[at[0]], entries.col[at[0]])
        found = f"row {matrix.elements[row]!r}, column {matrix.points[column]!r} has {matrix.values[row, column]:g}"
        raise InstanceError(f"{place}: {found}. {expected}")


def _points_of(listed: Any, place: str) -> list[Any]:
    """One set's points as a list. Text and mappings are refused, since iterating over them is rarely what was meant."""
    if isinstance(listed, str | bytes) or not isinstance(listed, Iterable):
        raise InstanceError(
            f"{place}: expected a set or a list of points, found {quoted(listed)}. For one point, put it in a list."
        )
    if isinstance(listed, Mapping):
        raise InstanceError(f"{place}: expected a set or a list of points, found a mapping. Weights go in weights=.")
    return fields.in_order(listed)


def _from_sets(sets: Any) -> Document:
    """The coverage document of a mapping or a list of sets, in which every point weighs 1."""
    if isinstance(sets, str | bytes) or not isinstance(sets, Iterable):
        raise InstanceError(
            f"sets: expected a mapping or a list of sets, or a 0/1 matrix, found {quoted(sets)}. For a file, use load."
        )
    named = _by_name(sets if hasattr(sets, "items") else dict(enumerate(fields.in_order(sets))), "sets")
    listed = [_points_of(own, f"sets[{name!r}]") for name, own in named.items()]
    rows = [[point for point in row if type(point) in (str, int) or not _is_missing(point)] for row in listed]
    if with_missing := [
        name for name, row, full_row in zip(named, rows, listed, strict=True) if len(row) < len(full_row)
    ]:
        _warn(f"sets: left out the missing values, such as NaN, in {braces(with_missing, 5)}.", 2)
    equally_long = len(set(map(len, rows))) == 1
    if equally_long and len(rows[0]) > 2 and all(isinstance(p, Real) and p in (0, 1) for row in rows for p in row):
        _warn("sets: these lists were read as sets of the points 0 and 1. For a 0/1 matrix, pass numpy.array(sets).", 2)
    try:
        distinct = dict.fromkeys(point for row in rows for point in row)
    except TypeError:
        raise InstanceError("sets: a point must be a name, a number or a tuple, and not a list or a set.") from None
    names = dict(zip(distinct, fields.texts(distinct, "The points of sets"), strict=True))
    covers = {name: [names[point] for point in dict.fromkeys(row)] for name, row in zip(named, rows, strict=True)}
    return new_document(
        list(covers), None, {"kind": "coverage", "weights": dict.fromkeys(names.values(), 1), "covers": covers}
    )


def _weighted(document: Document, weights: Any, in_order: bool) -> Document:
    """The document with these weights. A list follows the columns if `in_order`, and else the points 0, 1, …."""
    if weights is None:
        return document
    points = document["objective"]["weights"]
    if hasattr(weights, "items"):
        weight_of = _by_name(weights, "weights")
    elif not isinstance(weights, Iterable) or isinstance(weights, str | set):
        raise InstanceError(f"weights: expected a mapping from point to weight, or a list, found {quoted(weights)}.")
    elif not in_order:
        weight_of = {str(point): weight for point, weight in enumerate(weights)}
    else:
        listed = list(weights)
        if len(listed) != len(points):
            raise InstanceError(f"weights: has {len(listed)} numbers for {len(points)} points.")
        weight_of = dict(zip(points, listed, strict=True))
    if unweighted := [point for point in points if point not in weight_of]:
        advice = (
            "" if hasattr(weights, "items") else " A list weighs the points 0, 1, …; for other points, pass a mapping."
        )
        raise InstanceError(f"weights: the point {quoted(unweighted[0])} has none.{advice}")
    checked = {point: number(weight, f"weights[{point!r}]") for point, weight in (points | weight_of).items()}
    return document | {"objective": document["objective"] | {"weights": checked}}


def coverage(
    sets: Any,
    weights: Any = None,
    *,
    rank: int | None = None,
    groups: Groups = None,
    capacity: Capacity = 1,
    name: str = "",
) -> Instance:
    """Build a maximum coverage instance: f is the total weight of the points that the chosen sets cover.

    Give exactly one of `rank` and `groups`. Names that are not text become `str(name)`.

    Parameters
    ----------
    sets : mapping, list or matrix
        A mapping from each element's name to its points; a list of collections of points; or a 0/1 NumPy array,
        sparse matrix or DataFrame with a row per element and a column per point. Whatever has no name is called
        "0", "1", ….
    weights : mapping or list, optional
        The weight of every point; by default 1. A list follows a matrix's columns, or else the points 0, 1, ….
    rank : int, optional
        Allow any set of up to this many elements.
    groups : int or mapping, optional
        Allow up to `capacity` elements from each group. A mapping gives each element's group. A number k puts
        element j, counted from 0, in group j mod k. One that is in no group can always be chosen.
    capacity : int or mapping, default 1
        How many elements each group may supply. If `groups` is a mapping, this may map each group to its own number.
    name : str, optional
        A title for the instance.

    Returns
    -------
    Instance
        Its elements are in the order of `sets`.

    Warns
    -----
    ReadingWarning
        If the data may mean something else, missing values were left out, or an element is in no group.

    References
    ----------
    Filmus and Ward, Section 7.3.

    Examples
    --------
    >>> import nols_core as nols
    >>> sets = {"A": {1, 2, 3}, "B": {3, 4}, "C": {5}}
    >>> nols.coverage(sets, rank=2).value(["A", "B"])
    4.0
    >>> nols.coverage(sets, groups={"A": "left", "B": "left", "C": "right"}).is_independent(["A", "B"])
    False
    """
    if _is_matrix(sets):
        matrix = _named_matrix(sets, "sets")
        _require(
            matrix,
            lambda v: (v == 0) | (v == 1),
            "sets",
            "A matrix holds only 0 and 1. Drop any totals; then pass sets > 0 for ticks, or use facility_location.",
        )
        document = ticked(matrix, matrix.values)
    else:
        document = _from_sets(sets)
    return _finished(_weighted(document, weights, _is_matrix(sets)), rank, groups, capacity, name)


def facility_location(
    benefits: Any, *, rank: int | None = None, groups: Groups = None, capacity: Capacity = 1, name: str = ""
) -> Instance:
    """Build a facility location instance: f adds up each client's best benefit among the chosen elements.

    Give exactly one of `rank` and `groups`.

    Parameters
    ----------
    benefits : 2-D array_like or DataFrame
        A row per element and a column per client, with finite numbers of 0 or more. Larger is better, so turn
        distances d into `d.max() - d`. A DataFrame's labels become the names; otherwise they are "0", "1", ….
    rank : int, optional
        Allow any set of up to this many elements.
    groups : int or mapping, optional
        Allow up to `capacity` elements from each group. A mapping gives each element's group. A number k puts
        element j, counted from 0, in group j mod k. One that is in no group can always be chosen.
    capacity : int or mapping, default 1
        How many elements each group may supply. If `groups` is a mapping, this may map each group to its own number.
    name : str, optional
        A title for the instance.

    Returns
    -------
    Instance
        Its elements are the rows, in their order.

    Warns
    -----
    ReadingWarning
        If the numbers look like distances or coordinates, or an element is in no group.

    Examples
    --------
    The first client gets 3 from row 0, and the second gets 2 from row 1:

    >>> import nols_core as nols
    >>> nols.facility_location([[3, 0], [1, 2]], rank=2).value(["0", "1"])
    5.0
    """
    matrix = _named_matrix(benefits, "benefits")
    _require(matrix, lambda v: np.isfinite(v) & (v >= 0), "benefits", "Each must be a finite number, 0 or more.")
    if replace(matrix, square=len(matrix.elements) == len(matrix.points)).has_zero_diagonal() and matrix.dense().any():
        _warn(
            "benefits: with 0 all along the diagonal, these look like distances, but larger counts as better. For "
            "distances d, pass d.max() - d.",
            1,
        )
    on_a_plane = len(matrix.points) == 2 and all(axes_among(matrix.points, in_degrees=False))
    if on_a_plane or all(axes_among(matrix.points, in_degrees=True)):
        _warn("benefits: these columns look like coordinates. Pass a benefit for each site and client instead.", 1)
    return _finished(benefits_document(matrix, as_lists=False), rank, groups, capacity, name)


def from_graph(
    graph: Any, *, rank: int | None = None, groups: Groups = None, capacity: Capacity = 1, name: str = ""
) -> Instance:
    """Build a coverage instance from a graph: f counts the vertices that are chosen or next to a chosen one.

    Give exactly one of `rank` and `groups`.

    Parameters
    ----------
    graph : networkx.Graph
        Any NetworkX graph. The directions and weights of its edges are ignored.
    rank : int, optional
        Allow any set of up to this many vertices.
    groups : int or mapping, optional
        Allow up to `capacity` vertices from each group. A mapping gives each vertex's group. A number k puts
        vertex j, counted from 0, in group j mod k. One that is in no group can always be chosen.
    capacity : int or mapping, default 1
        How many vertices each group may supply. If `groups` is a mapping, this may map each group to its own number.
    name : str, optional
        A title for the instance.

    Returns
    -------
    Instance
        Its elements are the vertices, each named by its `str`.

    Examples
    --------
    >>> import networkx as nx
    >>> import nols_core as nols
    >>> result = nols.solve(nols.from_graph(nx.path_graph(["a", "b", "c"]), rank=1))
    >>> result.solution, result.f
    (['b'], 3.0)
    """
    if not (hasattr(graph, "nodes") and hasattr(graph, "edges")):
        raise InstanceError(
            f"graph: expected a NetworkX graph, found {quoted(graph)}. For a list of edges, pass networkx.Graph(edges)."
        )
    names = dict(zip(graph.nodes, fields.texts(graph.nodes, "The vertices of graph"), strict=True))
    objective = neighbourhoods(names.values(), ((names[u], names[v]) for u, v in graph.edges()))
    return _finished(new_document(list(names.values()), None, objective), rank, groups, capacity, name)
