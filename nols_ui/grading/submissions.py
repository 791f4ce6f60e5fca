"""Finding the names, and the links or hand-ins, in a table, as a form or a course system exports it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nols_core import InstanceError
from nols_core.readers.rows import NumberedRows

from .cells import holds_work
from .challenges import CHALLENGES
from .table_columns import Column, SubmissionTable
from .table_rows import ID_TITLE, has_work, read_rows, refuse_possible_header, split_header, split_name_and_link


@dataclass(frozen=True)
class Submission:
    """One student's row of the table."""

    line: int
    name: str
    #: An email address or a student number, if the table has one.
    id: str
    #: The cell that should hold the link.
    cell: str
    #: The other cells that could say who the student is.
    other_cells: Mapping[Column, str]


def _from_plain_list(rows: NumberedRows) -> list[Submission]:
    submissions = []
    for line, row in rows:
        name, cell = split_name_and_link(row)
        submissions.append(Submission(line, name, "", cell, {Column("", 1): name}))
    return submissions


def read_submissions(
    data: bytes, filename: str, slug: str, names: Sequence[str], link: str | None, encoding: str | None
) -> tuple[list[Submission], list[str]]:
    """A submission per row, and notes on how the table was read.

    `slug` names the challenge or the assignment. `names` and `link` are the titles or numbers of columns, if the
    lecturer gave any.
    """
    notes: list[str] = []
    titles = [title.lower() for title in (*names, link) if title and not title.isdecimal()]
    header, body = split_header(read_rows(data, filename, encoding, notes), titles, notes)
    if not body:
        raise InstanceError(f"{filename} has no rows of students.")
    if not (header or names or link) and any(has_work(row) for _, row in body):
        refuse_possible_header(body)
        notes.append("There is no header, so each name is what stands beside its link.")
        return _from_plain_list(body), notes

    table = SubmissionTable(header, body)
    if link:
        link_column = table.find_column(link, "--link")
        stray_columns = []
    else:
        link_column = table.link_column(slug)
        # A student may have pasted the link into the wrong box.
        stray_columns = [j for j in range(table.width) if table.links[j] and not table.is_for_links(j)]
    identifying = [j for j in range(table.width) if j != link_column and table.may_identify(j)]
    name_columns = [table.find_column(name, "--name") for name in names] or table.name_columns(identifying)
    id_columns = table.with_title(ID_TITLE, [j for j in identifying if j not in name_columns])
    name_labels = " and ".join(map(table.label, name_columns)) or "no column"
    work = "links" if slug in CHALLENGES else "hand-ins"
    notes.append(f"Names are from {name_labels}, and {work} from {table.label(link_column)}.")

    submissions = []
    for index, (line, _) in enumerate(body):
        row = [column[index] for column in table.columns]
        cell = next((row[j] for j in (link_column, *stray_columns) if holds_work(row[j])), row[link_column])
        name = " ".join(row[j] for j in name_columns if row[j] and not holds_work(row[j]))
        student_id = row[id_columns[0]] if id_columns else ""
        other_cells = {table.column(j): row[j] for j in identifying}
        submissions.append(Submission(line, name, student_id, cell, other_cells))
    return submissions, notes
