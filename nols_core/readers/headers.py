"""Whether a file has a header, where it is, and the words that tables use."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache

from .axes import axes_among
from .counting import at_least_half, has_repeats, majority
from .rows import NumberedRows
from .source import REMARK, Evidence, Source, are_counts
from .text import is_number

#: The titles that give a column its role.
_HEADINGS = {
    "element": "element",
    "elements": "element",
    "set": "element",
    "sets": "element",
    "point": "point",
    "points": "point",
    "weight": "weight",
    "weights": "weight",
    "group": "group",
    "groups": "group",
    "capacity": "capacity",
}
_MAX_ROWS_ABOVE_HEADER = 50
_MAX_OFFERED_COLUMNS = 200
#: The titles of the two ends of an edge.
EDGE_ENDS = (
    re.compile(r"source|from|from_?node_?(id)?|node_?1|src"),
    re.compile(r"target|to|to_?node_?(id)?|node_?2|dst"),
)
#: Words that head a column of names far more often than they are names.
NAMING = re.compile(
    r"(.*[\W_])?(name|id|label|person|user|student|candidate|employee|site|sensor|station|facility|item|skill|tag|topic|"
    r"product|document|word|author|paper|actor|movie|member|subset|customer|client|category|city|node|vertex)(s|_?id)?\W*",
    re.I,
)
DEMAND = re.compile(r"(?i)demand(?![ _]?(id|point|node|name))|population|\bpop\b|inhabitants|residents|einwohner")
#: Titles that usually head two columns of the same kind of thing.
_PAIRED_TITLES = (
    {"u", "v"},
    {"a", "b"},
    {"i", "j"},
    {"head", "tail"},
    {"start", "end"},
    {"parent", "child"},
    {"origin", "destination"},
)
TOTAL = re.compile(r"(.* )?(grand )?(totals?|sum|summe|gesamt(ergebnis|summe)?|total g[ée]n[ée]ral|σ):?", re.I)
#: What a cell of a matrix may say for yes, for a missing value, and for no.
TICKS = {"x", "✓", "✔", "yes", "y", "true", "wahr", "vrai", "ja", "oui", "checked"}
MISSING = {"na", "nan", "n/a", "#n/a", "<na>"}
BLANKS = {"", "no", "n", "false", "falsch", "faux", "-", "nein", "non", "unchecked"}
_YES_AND_NO = {"yes", "no", "true", "false"}


def heading(cell: str) -> str | None:
    """The role that this title gives a column, such as "element", if any."""
    return _HEADINGS.get(cell.lower())


@lru_cache(maxsize=1024)  # a matrix asks about the same few cells millions of times
def is_tick(cell: str) -> bool:
    """Whether a cell says yes or no, as x, true, 0, 1 and an empty cell do."""
    lowered = cell.lower()
    if lowered in TICKS or lowered in BLANKS or lowered in MISSING:
        return True
    return bool(re.fullmatch(r"[01]([.,]0*)?(e\+00)?", lowered))


def is_entry(cell: str) -> bool:
    """Whether a cell could be an entry of a matrix: a tick or a number."""
    return is_tick(cell) or is_number(cell)


def cell_of(row: list[str], column: int | None) -> str:
    """A row's cell, or "" if there is no such column or the row ends before it."""
    return row[column] if column is not None and column < len(row) else ""


def edge_columns(header: list[str]) -> list[int] | None:
    """The positions of the columns titled as the two ends of an edge, if both are there."""
    ends = []
    for end_title in EDGE_ENDS:
        matching = [j for j, title in enumerate(header) if end_title.fullmatch(title.lower())]
        if not matching:
            return None
        ends.append(matching[0])
    return ends


def are_paired_titles(first: str, second: str) -> bool:
    """Whether two titles name the same kind of thing, as id_1 and id_2 or head and tail do."""
    stems = {re.sub(r"[ _.-]?\d$|[ _.-][abxy]$|(?<=[a-z])[AB]$", "", title).lower() for title in (first, second)}
    return {first.lower(), second.lower()} in _PAIRED_TITLES or (len(stems) == 1 and stems != {""})


def find_header(rows: NumberedRows, named: Mapping[str, str] | None = None) -> int | None:
    """The position of a row with titles that are known, or that the user `named`. The rows above it are captions."""
    headed = [
        (i, [cell.lower() for cell in row]) for i, (_, row) in enumerate(rows[:_MAX_ROWS_ABOVE_HEADER]) if len(row) > 1
    ]
    if named:
        wanted_titles = {name.lower() for name in named.values()}
        candidates = headed[:-1] or headed  # the last row is no header, unless it is the only one
        return next((i for i, row in candidates if not wanted_titles.isdisjoint(row)), None)
    for wanted in ({"element", "point"}, {"element"}):
        for i, row in headed:
            if wanted <= set(map(heading, row)):
                return i
    for i, row in headed:
        if "row labels" in row or (edge_columns(row) and all(len(above) < len(row) for _, above in rows[:i])):
            return i
    for i, row in headed[:-1]:  # a row under it may be longer, as when decimal commas were not quoted
        if (
            all(axes_among(row[:20], in_degrees=True))
            and not any(map(is_number, row))
            and is_number(rows[i + 1][1][-1])
        ):
            return i
    return None


def _is_remark(rows: NumberedRows, at: int) -> bool:
    """Whether a row is a remark. A lone # may instead be the title of a column of row numbers."""
    row, below = rows[at][1], rows[min(at + 1, len(rows) - 1)][1]
    equally_wide = len(row) == len(below)
    numbering = row[0] == "#" and equally_wide and len(row) > 2 and below[0] == "1" and not are_counts(below)
    return bool(REMARK.match(row[0])) and not numbering


def _guess_header(rows: NumberedRows) -> int:
    """The position of the first row that is as wide as most, or of R's header before it, which is one cell short."""
    cells = [row for _, row in rows]
    kept = [at for at in range(len(rows)) if not _is_remark(rows, at)] or [0]
    width, _ = Counter(len(cells[at]) for at in kept).most_common(1)[0]
    at = next(at for at in kept if len(cells[at]) >= width)
    titles = cells[at][1:]
    repeats_one_title = len(titles) > 1 and len(set(titles)) == 1 and not is_entry(titles[0])
    if repeats_one_title and at + 2 < len(rows):
        return at + 1  # that row is the upper of two levels, as pivot_table writes them
    holds_data = width > 2 and any(map(is_entry, cells[at]))
    if holds_data and at - 1 in kept:
        above = cells[at - 1]
        if not any(map(is_number, above)) and lacks_index_title(above, rows[at:]):
            return at - 1
    return at


def header_row(rows: NumberedRows, source: Source, named: Mapping[str, str] | None = None) -> int:
    """The position of the header: a known one if there is one, and else the best guess."""
    at = 0 if source.headed else find_header(rows, named)
    return _guess_header(rows) if at is None else at


def lacks_index_title(header: list[str], body: NumberedRows) -> bool:
    """Whether each row starts with a name of its own that the header has no cell for, as R writes it."""
    starts = [row[0] for _, row in body]
    if not body or max(len(row) for _, row in body) != len(header) + 1 or has_repeats(starts):
        return False
    if "element" in map(heading, header) or edge_columns(header):
        return (
            are_counts(starts)
            and len(body) > 1
            and all(len(row) >= len(header) for _, row in body)
            and starts[0] == "1"
        )
    return majority(len(row) > len(header) for _, row in body)


def _heads_a_series(header: list[str], body: list[list[str]]) -> bool:
    """Whether the header is that of a pandas Series with no name, whose last title is 0.

    An edge of weight 0 looks the same, but in a graph the first two columns share names.
    """
    if header[2:] != ["0"] or any(map(is_number, header[:2])) or len(body) < 3:
        return False
    left, right, values = ({cell_of(row, j) for row in body} for j in range(3))
    titled = all(map(NAMING.fullmatch, header[:2])) or (len(left) < len(body) and left.isdisjoint(right))
    return titled and {*header}.isdisjoint(left | right | values)


def _filled_cells(body: list[list[str]], column: int) -> list[str]:
    return [row[column] for row in body if cell_of(row, column)]


def _looks_headed(header: list[str], body: list[list[str]], spaced: bool) -> bool:
    """Whether the first row is unlike the others in a way that only a header explains.

    `spaced` says that the cells are separated by spaces, which makes some signs weaker.
    """
    counts_up = len(header) > 2 and header == [str(j) for j in range(len(header))]  # as pandas numbers columns
    if not header[0]:
        return True
    if counts_up and all(is_tick(cell) or (not cell.isdigit() and is_number(cell)) for row in body for cell in row):
        return True
    if re.search("[,;|]", header[-1]) and len(header) == 2 and not header[-1].endswith(("?", ")")):
        return False  # it is a list like those below
    entries = [cell for row in body for cell in row[1:] if cell]
    if (
        NAMING.fullmatch(header[0])
        and not spaced
        and all(map(is_entry, entries))
        and max(map(len, body)) <= len(header)
    ):
        return True
    if not spaced and _heads_a_series(header, body):
        return True
    if any(map(is_number, header)) or (spaced and any(len(row) - len(header) not in (0, 1) for row in body)):
        return False
    columns = [_filled_cells(body, j) for j in range(len(header))]
    if any(column and all(map(is_number, column)) for column in columns):
        return True
    could_be_matrix = len(header) > 2 or {cell.lower() for cell in entries} <= _YES_AND_NO
    if could_be_matrix and majority(map(is_entry, entries)):
        return True
    if not {*header}.isdisjoint(cell for row in body for cell in row):
        return False
    listed = any(at_least_half(re.search("[,;|\n]", cell) for cell in column) for column in columns[1:])
    titled = any(heading(cell) or NAMING.fullmatch(cell) for cell in header)
    return listed or (titled and not any(map(NAMING.fullmatch, columns[0] + columns[1])))


def _numbered_header_evidence(source: Source, header: list[str], body: list[list[str]]) -> Evidence:
    """Whether the first row is a header whose titles are numbers. It then looks just like a named set."""
    min_width = 3 if source.is_tabular else 4
    numbered = len(header) >= min_width and not is_number(header[0]) and all(map(is_number, header[1:]))
    if not numbered or has_repeats([row[0] for row in body]):
        return Evidence.NONE
    if not all(len(row) <= len(header) and all(map(is_entry, row[1:])) for row in body):
        return Evidence.NONE
    if NAMING.fullmatch(header[0]) or any(has_repeats(row[1:]) for row in body):
        return Evidence.DECLARED
    return Evidence.LIKELY if all(len(row) == len(header) for row in body) else Evidence.POSSIBLE


def _text_header_evidence(header: list[str], body: list[list[str]]) -> Evidence:
    """Over columns of text, a header shows only in that its words never come again, while others do."""
    columns = [[cell_of(row, j) for row in body] for j in range(len(header))]
    if len(body) < 3 or any(map(is_number, header)) or max(map(len, body)) != len(header):
        return Evidence.NONE
    titles_come_again = any(not {*header}.isdisjoint(column) for column in columns)
    if titles_come_again or not any(map(has_repeats, columns)):
        return Evidence.NONE
    apart = {*columns[0]}.isdisjoint(columns[1]) and has_repeats(columns[0]) and has_repeats(columns[1])
    return Evidence.LIKELY if len(header) > 2 or apart else Evidence.POSSIBLE


def _is_plain_edge_list(source: Source, header: list[str], body: NumberedRows) -> bool:
    """Whether the table is just a list of edges. That has a reader of its own, which takes longer files."""
    starts_with_edge_header = edge_columns(header) == [0, 1] and len(header) < 4 and source.sample[:1] == [header]
    return starts_with_edge_header and source.options.radius is None and not lacks_index_title(header, body)


def table_evidence(source: Source) -> Evidence:
    """Whether the file is a table with a header."""
    rows, delimiter = source.first_rows
    by_suffix = Evidence.DAMAGED if source.is_tabular else Evidence.NONE
    if source.options.columns or source.headed:
        return Evidence.DECLARED
    if not rows:
        return by_suffix
    at = find_header(rows)
    if at is not None:
        if _is_plain_edge_list(source, rows[at][1], rows[at + 1 :]):
            return Evidence.NONE
        if delimiter != " " or (at == 0 and all(len(row) <= len(rows[0][1]) + 1 for _, row in rows)):
            return Evidence.DECLARED
    header, *body = (row for _, row in rows[_guess_header(rows) :])
    if not body or len(header) < 2:
        return by_suffix
    if _looks_headed(header, body, delimiter == " "):
        return Evidence.DECLARED
    by_width = Evidence.DAMAGED if source.is_delimited and len(header) > 3 else Evidence.NONE
    by_text = Evidence.NONE if delimiter == " " else _text_header_evidence(header, body)
    # Evidence.NONE is false, so this is the first that there is.
    return _numbered_header_evidence(source, header, body) or by_text or by_suffix or by_width


def column_names(source: Source) -> list[str]:
    """The distinct titles of the file's columns, to offer to the user. Empty unless the file could be a table."""
    rows, _ = source.first_rows
    if rows and (table_evidence(source) or source.options.format == "csv" or edge_columns(rows[0][1])):
        _, header = rows[header_row(rows, source)]
        return list(dict.fromkeys(title for title in header if title))[:_MAX_OFFERED_COLUMNS]
    return []
