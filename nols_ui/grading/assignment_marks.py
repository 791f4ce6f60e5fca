"""Marking an assignment.

The id in the table's row decides which variants a student is marked on. The id inside the hand-in must agree with it,
or a student could hand in a friend's work.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from nols_core import InstanceError
from nols_core.errors import quoted
from nols_core.exercises import Exercise
from nols_ui.common.spreadsheets import csv_lines

from .assignments import Assignment, Task, normalise_id
from .challenge_marks import Mark, duplicate_names, mark_challenge
from .challenges import Verdict
from .goals import Goal
from .hand_ins import HandIn, read_hand_in
from .submissions import Submission
from .table_columns import Column
from .worksheets import answer_text


@dataclass(frozen=True)
class StudentMarks:
    """One student's row of the table, and their mark for each task."""

    submission: Submission
    marks: list[Mark]
    #: What concerns the whole hand-in.
    remark: str = ""


def _accepted_ids(cell: str) -> set[str]:
    """The ids that match this cell. For an email address, a student may have entered only the part before the @."""
    return {normalise_id(cell), normalise_id(cell.partition("@")[0])} - {""}


def _id_column(rows: Sequence[Submission], assignment: Assignment, requested: str | None) -> Column | None:
    """The column that --id names, or else the one that holds the most of the ids inside the hand-ins.

    None means that the rows keep the ids that were found by a column's title.
    """
    columns = list(rows[0].other_cells)
    if requested:
        for column in columns:
            if requested.lower() in (column.title.lower(), str(column.number)):
                return column
        labels = ", ".join(column.label for column in columns)
        raise InstanceError(f"--id: there is no column of ids called {quoted(requested)}. There are: {labels}.")
    entered_ids = set()
    for row in rows:
        with suppress(InstanceError):
            entered_ids.add(read_hand_in(row.cell, assignment.name).student)

    def match_count(column: Column) -> int:
        ids_in_column = {student for row in rows for student in _accepted_ids(row.other_cells[column])}
        return len(entered_ids & ids_in_column)

    if any(map(match_count, columns)):
        return max(columns, key=match_count)
    if not any(row.id for row in rows) or len(entered_ids) > 1:
        raise InstanceError(
            f"No column holds the ids that the students entered ({assignment.id_prompt}), so nothing says whose each "
            "hand-in is. Add one to the table, or name it with --id."
        )
    return None


def _exercise_verdict(exercise: Exercise, reply: str) -> Verdict:
    try:
        right = exercise.check(reply)
    except InstanceError:
        return Verdict(None, False, f"{quoted(reply)} is no number. It is {answer_text(exercise)}.")
    return Verdict(None, right, "" if right else f"Answered {quoted(reply)}, but it is {answer_text(exercise)}.")


def _mark_task(row: Submission, task: Task, hand_in: HandIn) -> Mark:
    variant = task.variant_for(hand_in.student)
    reply = hand_in.answers.get(task.key, "").strip()
    if not reply:
        return Mark(row, Verdict(None, False, "No answer."))
    if not isinstance(variant, Goal):
        return Mark(row, _exercise_verdict(variant, reply))
    return mark_challenge(replace(row, cell=reply), variant.challenge)


def _mark_student(row: Submission, assignment: Assignment) -> StudentMarks:
    try:
        hand_in = read_hand_in(row.cell, assignment.name)
        if hand_in.student not in _accepted_ids(row.id):
            row_id = f"this row's is {quoted(row.id)}" if row.id else "this row has none"
            raise InstanceError(f"The hand-in was made for the id {quoted(hand_in.student)}, but {row_id}.")
    except InstanceError as error:
        return StudentMarks(row, [Mark(row, Verdict(None, False, "")) for _ in assignment.tasks], str(error))
    unknown_keys = hand_in.answers.keys() - {task.key for task in assignment.tasks}
    remark = (
        "It answers tasks that course.toml does not have. Was a task or the secret changed?" if unknown_keys else ""
    )
    return StudentMarks(row, [_mark_task(row, task, hand_in) for task in assignment.tasks], remark)


def _student_key(row: Submission) -> object:
    """Equal for the rows of one student. It includes the name, so that nobody can displace a row by giving its id."""
    return (normalise_id(row.id), normalise_id(row.name)) if row.id else row.line


def mark_assignment(
    rows: Sequence[Submission], assignment: Assignment, id_column: str | None
) -> tuple[list[StudentMarks], list[str]]:
    """Each student's marks, and notes for the lecturer. If a student has several rows, the last one counts."""
    notes = []
    if column := _id_column(rows, assignment, id_column):
        notes.append(f"Ids are from {column.label}.")
        rows = [replace(row, id=row.other_cells[column]) for row in rows]
    latest = {_student_key(row): row for row in rows}
    superseded = [str(row.line) for row in rows if latest[_student_key(row)] is not row]
    if superseded:
        notes.append(f"Left out, since a later row has the same name and id: line {', '.join(superseded)}.")
    lines_by_id = defaultdict(list)
    for row in latest.values():
        lines_by_id[normalise_id(row.id)].append(row.line)
    students = []
    for row in latest.values():
        student = _mark_student(row, assignment)
        other_lines = ", ".join(str(line) for line in lines_by_id[normalise_id(row.id)] if line != row.line)
        if row.id and other_lines:
            remark = f"Line {other_lines} has this id too, under another name. {student.remark}"
            student = replace(student, remark=remark.strip())
            notes.append(f"Warning: the id on line {row.line} is also another name's.")
        students.append(student)
    return students, notes


def _csv_row(student: StudentMarks, students: Sequence[StudentMarks]) -> tuple[object, ...]:
    reasons = [student.remark]
    duplicates = []
    for index, mark in enumerate(student.marks):
        if mark.verdict.reason and not mark.verdict.passed:
            reasons.append(f"Task {index + 1}: {mark.verdict.reason}")
        passing = [other.marks[index] for other in students if other.marks[index].verdict.passed]
        if names := duplicate_names(mark, passing):
            duplicates.append(f"Task {index + 1}: {'; '.join(names)}.")
    points = [1 if mark.verdict.passed else 0 for mark in student.marks]
    row = student.submission
    return row.name, row.id, *points, sum(points), " ".join(reasons).strip(), " ".join(duplicates), row.line


def assignment_csv(students: Sequence[StudentMarks], assignment: Assignment) -> Iterator[str]:
    """The marks as CSV lines, with a row per student and a column per task."""
    task_columns = [f"task_{index + 1}" for index in range(len(assignment.tasks))]
    header = ("name", "id", *task_columns, "total", "reasons", "same_as", "line")
    return csv_lines(header, (_csv_row(student, students) for student in students))
