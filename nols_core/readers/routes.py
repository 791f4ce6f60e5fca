"""A table with a row per pair of places: where from, where to, how far, and perhaps the demand at the far end."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from .. import limits
from ..errors import InstanceError, braces, quoted
from ..formats import fields
from ..formats.document import Document, new_document
from .columns import ConsistentValues, DataTable
from .counting import count_distinct_pairs, has_repeats, majority
from .headers import DEMAND, NAMING, are_paired_titles, cell_of, edge_columns, is_entry
from .measures import DISTANCE, distance_of, is_distance, note_measure, weighing_hint
from .notes import WarningNote, as_format, counted
from .source import are_counts

_SITE = re.compile(r"(?i)site|facilit|depot|warehouse|store|station|hospital|clinic|school|supply|candidate|hub|plant")
_CLIENT = re.compile(r"(?i)client|customer|demand|patient|household|tract|block|zone|neighbou?rhood")
Distances = dict[tuple[str, str], float]


def _holds_amounts(table: DataTable, j: int) -> bool:
    """Whether a column could hold distances. Under a title such as km, most cells will do, so a typo gets reported."""
    fitting = list(map(is_distance, table.cells(j)))
    return all(fitting) or (majority(fitting) and bool(DISTANCE.search(table.header[j])))


def _amount_columns(table: DataTable, taken: Sequence[int]) -> list[int]:
    """The columns that could hold the distances, apart from those `taken`."""
    if "distance" in table.columns:
        return [table.columns["distance"]]
    return [j for j in table.free() if j not in taken and any(table.cells(j)) and _holds_amounts(table, j)]


def _could_name(table: DataTable, j: int) -> bool:
    """Whether a column could hold names of places: text, or whole numbers whose title does not speak of an amount."""
    if not _holds_amounts(table, j):
        return True
    title = table.header[j]
    measures = DISTANCE.search(title) or DEMAND.search(title)
    return are_counts(list(table.cells(j))) and bool(NAMING.fullmatch(title) or not measures)


def _guessed_ends(table: DataTable) -> list[int] | None:
    """The first two columns of names. One that only spells out another, as a name does an id, does not count."""
    with_role = [table.columns[role] for role in ("element", "point") if role in table.columns]
    candidates = with_role + [j for j in table.free() if _could_name(table, j)]
    if len(candidates) < 2:
        return None
    first = table.cells(candidates[0])

    def spells_out_first(j: int) -> bool:
        pairs = count_distinct_pairs(first, table.cells(j))
        one_to_one = pairs == len(set(first)) and pairs == len(set(table.cells(j)))
        return one_to_one and has_repeats(first)

    second = next((j for j in candidates[1:] if not spells_out_first(j)), None)
    if second is None:
        return None
    ends = [candidates[0], second]
    titles = [table.header[j] for j in ends]
    clients_come_first = _CLIENT.search(titles[0]) and _SITE.search(titles[1]) and not _SITE.search(titles[0])
    if "point" in table.columns or (clients_come_first and not with_role):
        ends.reverse()
    return ends


def find_ends(table: DataTable) -> list[int] | None:
    """The columns of the sites and the points, if the table is one of pairs. In a matrix, no name comes twice."""
    if {"element", "point"} <= table.columns.keys():
        return [table.columns["element"], table.columns["point"]]
    ends = edge_columns(table.header)
    if ends and not table.options.columns.keys() & {"element", "point"}:
        return ends
    ends = _guessed_ends(table)
    if ends is None:
        return None
    amounts = _amount_columns(table, ends)
    if not amounts:
        return ends if has_repeats(table.cells(ends[0])) and not all(map(is_entry, table.cells(ends[1]))) else None
    if table.options.columns.keys() & {"point", "distance"}:
        return ends
    first, second = (table.cells(j) for j in sorted(ends))
    named_by_text = not all(map(is_entry, second))
    one_distance = len(amounts) == 1 or sum(bool(DISTANCE.search(table.header[j])) for j in amounts) == 1
    if named_by_text:
        return ends if one_distance or (has_repeats(first) and has_repeats(second)) else None
    titles = [table.header[j] for j in ends]
    titled = (
        are_paired_titles(*titles) or all(map(NAMING.fullmatch, titles)) or (one_distance and len(table.free()) < 6)
    )
    return ends if has_repeats(first) and (titled or has_repeats(second)) else None


def _distance_column(table: DataTable, ends: list[int]) -> int | None:
    """The column of distances, with a warning if several could be it."""
    amounts = _amount_columns(table, ends)
    if not amounts and edge_columns(table.header) and "weight" in table.columns.keys() - table.options.columns.keys():
        return table.columns.pop("weight")  # an edge's, as NetworkX calls it
    titled = [j for j in amounts if DISTANCE.search(table.header[j])]
    candidates = titled or [j for j in amounts if not DEMAND.search(table.header[j])] or amounts
    if len(candidates) > 1:
        rivals = braces((table.header[j] for j in candidates), 5)
        said = f"Any of the columns {rivals} could hold the distances, and the first was taken."
        table.notes.append(WarningNote(f"{said} Choose with `distance=NAME`."))
    return candidates[0] if candidates else None


def _find_demand(table: DataTable) -> None:
    """Look for a column with one number per point. It becomes the weight if its title says so, and else gets a hint."""
    points = table.cells(table.columns["point"])
    for j in table.free():
        title, cells = table.header[j], table.cells(j)
        if DISTANCE.search(title) or not all(map(is_entry, {*cells})):
            continue
        if count_distinct_pairs(points, cells) > len({*points}) or len({*cells}) == 1:
            continue
        if DEMAND.search(title):
            table.columns["weight"] = j
            table.notes.append(f"The column {quoted(title)} weighs the points.")
            return
        table.notes.append(weighing_hint(title))


def _read_rows(table: DataTable) -> tuple[Distances, dict[str, float]]:
    """The distance of each listed pair, and the weight of each point that has one."""
    column, distances, weights = (
        table.columns["distance"],
        ConsistentValues("distances", "the pair"),
        ConsistentValues("weights", "point"),
    )
    read = table.numbers(cell_of(row, table.columns.get(r)) for _, row in table.body for r in ("distance", "weight"))
    listed: Distances = {}
    for place, row in table.body:
        site, point = (fields.name(table.get(row, role), f"{place}, {role}") for role in ("element", "point"))
        distance = distance_of(read, cell_of(row, column), f"{place}, {table.header[column]}")
        if math.isnan(distance):
            listed.setdefault((site, point), math.inf)
        else:
            distances.record(f"{site}, {point}", distance, place)
            listed[site, point] = distance
        if weight := table.get(row, "weight"):
            weights.record(point, read(weight, f"{place}, weight of point {quoted(point)}"), place)
        table.note_group(site, row, place, read)
    return listed, weights.values


def _goes_both_ways(table: DataTable, listed: Distances) -> bool:
    """Whether the two columns name one set of places, and a pair listed once holds in both directions."""
    sites, points = {site for site, _ in listed}, {point for _, point in listed}
    if table.options.format in ("pairs", "edgelist"):
        return table.options.format == "edgelist"
    if sites.isdisjoint(points):
        return False
    places = sites | points
    apart = {(site, point) for site, point in listed if site != point}
    with_way_back = {(site, point) for site, point in apart if (point, site) in apart}
    if len(apart) == math.comb(len(places), 2) and not with_way_back:
        return True  # each pair once
    if len(apart) == len(sites) * len(points) - len(sites & points):
        return sites == points  # every site with every point, so nothing is left to guess
    two_kinds = sites != points and any(site == point and distance > 0 for (site, point), distance in listed.items())
    one_way, both_ways = as_format("pairs"), as_format("edgelist")
    if two_kinds:
        said = f"Sites and points that share a name were taken for different places, which {one_way} confirms."
        table.notes.append(WarningNote(f"{said} For one set of places, give {both_ways}."))
    elif sites != points or with_way_back != apart:
        said = f"Every place was taken for a site and a point, and a pair holds both ways, which {both_ways} confirms."
        table.notes.append(WarningNote(f"{said} To keep to the pairs as listed, give {one_way}."))
    return not two_kinds


def _completed(listed: Distances, sites: list[str], points: list[str], both_ways: bool) -> Distances:
    """The distances with the way back, if `both_ways`, and with each place at no distance from itself."""
    if both_ways:
        ways_back = {(point, site): distance for (site, point), distance in listed.items()}
        return {(place, place): 0.0 for place in sites} | ways_back | listed
    if any(site == point for site, point in listed):
        return listed
    return {(place, place): 0.0 for place in {*sites} & {*points} if not place.isdecimal()} | listed


def read_routes(table: DataTable, ends: list[int], radius: float) -> Document:
    """Read a row per pair of places, whose columns are `ends`. A site covers the points within `radius`."""
    column = _distance_column(table, ends)
    if column is None:
        raise InstanceError(f"{table.place}: a radius needs a column of distances. Name it with `distance=NAME`.")
    table.columns |= {"element": ends[0], "point": ends[1], "distance": column}
    table.fill_down(ends[0])
    if "weight" not in table.columns:
        _find_demand(table)
    table.ignore(table.free())
    listed, weights = _read_rows(table)
    sites, points = (list(dict.fromkeys(table.cells(j))) for j in ends)
    both_ways = _goes_both_ways(table, listed)
    if both_ways:
        sites, points = list(dict.fromkeys(sites + points)), list(dict.fromkeys(points + sites))
    unweighted = [point for point in points if point not in weights]
    if weights and unweighted:
        raise InstanceError(f"The point {quoted(unweighted[0])} has no weight, although others do. Give it a row.")
    distances = _completed(listed, sites, points, both_ways)
    limits.require(len(points), limits.POINTS, "the number of points")

    site_title, point_title, distance_title = (table.header[j] for j in (*ends, column))
    said = (
        f"The column {quoted(site_title)} covers the column {quoted(point_title)} where {quoted(distance_title)} is "
        "at most"
    )
    file_name = table.captions[0]
    shown = "distance" in table.options.columns or any(map(DISTANCE.search, (distance_title, file_name)))
    note_measure(table.options, table.notes, "distances", f"{said} {radius:g}.", shown, [])
    if unreached := len(sites) * len(points) - sum(distance < math.inf for distance in distances.values()):
        table.notes.append(f"With no distance of their own, {counted(unreached, 'pair')} stay out of reach.")
    order = {point: at for at, point in enumerate(points)}
    covers: dict[str, list[str]] = {site: [] for site in sites}
    near_pairs = [pair for pair, distance in distances.items() if distance <= radius]
    for site, point in sorted(near_pairs, key=lambda pair: order[pair[1]]):
        covers[site].append(point)
    point_weights = {point: weights.get(point, 1) for point in points}
    return new_document(sites, None, {"kind": "coverage", "weights": point_weights, "covers": covers})
