"""Marking an assignment. Whose numbers a row is marked on is for the table to say, and not for the hand-in."""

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
from .challenge_marks import Mark, duplicates_of, mark
from .challenges import Verdict
from .goals import Goal
from .hand_ins import HandIn, read_hand_in
from .submissions import Submission
from .worksheets import answer_text


@dataclass(frozen=True)
class StudentMarks:
    """One student's marks, a task at a time."""

    submission: Submission
    marks: list[Mark]
    #: What concerns the whole hand-in.
    remark: str = ""


def _spellings(cell: str) -> set[str]:
    """A student whose form has an email address may have entered only its first part."""
    return {normalise_id(cell), normalise_id(cell.partition("@")[0])} - {""}


def _id_column(rows: Sequence[Submission], assignment: Assignment, given: str | None) -> tuple[str, int] | None:
    """The one that holds most of the ids that were entered, in whichever rows."""
    columns = list(rows[0].others)
    if given:
        for title, number in columns:
            if given.lower() in (title.lower(), str(number)):
                return title, number
        there = ", ".join(quoted(title) if title else f"column {number}" for title, number in columns)
        raise InstanceError(f"--id: there is no column of ids called {quoted(given)}. There are: {there}.")
    entered = set()
    for row in rows:
        with suppress(InstanceError):
            entered.add(read_hand_in(row.cell, assignment.name).student)
    held = {each: len(entered & {id for row in rows for id in _spellings(row.others[each])}) for each in columns}
    if any(held.values()):
        return max(held, key=held.__getitem__)
    if not any(row.id for row in rows) or len(entered) > 1:
        raise InstanceError(
            f"No column holds the ids that the students entered ({assignment.asks}), so nothing says whose each "
            "hand-in is. Add one to the table, or name it with --id."
        )
    return None


def _exercise_verdict(task: Exercise, reply: str) -> Verdict:
    try:
        right = task.check(reply)
    except InstanceError:
        return Verdict(None, False, f"{quoted(reply)} is no number. It is {answer_text(task)}.")
    return Verdict(None, right, "" if right else f"Answered {quoted(reply)}, but it is {answer_text(task)}.")


def _mark(row: Submission, task: Task, hand_in: HandIn) -> Mark:
    own, reply = task.set_for(hand_in.student), hand_in.answers.get(task.key, "").strip()
    if not reply:
        return Mark(row, Verdict(None, False, "No answer."))
    if not isinstance(own, Goal):
        return Mark(row, _exercise_verdict(own, reply))
    return mark(replace(row, cell=reply), own.challenge)


def _script(row: Submission, assignment: Assignment) -> StudentMarks:
    try:
        hand_in = read_hand_in(row.cell, assignment.name)
        if hand_in.student not in _spellings(row.id):
            own = f"this row's is {quoted(row.id)}" if row.id else "this row has none"
            raise InstanceError(f"The hand-in was made for the id {quoted(hand_in.student)}, but {own}.")
    except InstanceError as error:
        return StudentMarks(row, [Mark(row, Verdict(None, False, "")) for _ in assignment.tasks], str(error))
    gone = hand_in.answers.keys() - {task.key for task in assignment.tasks}
    remark = "It answers tasks that course.toml does not have. Was a task or the secret changed?" if gone else ""
    return StudentMarks(row, [_mark(row, task, hand_in) for task in assignment.tasks], remark)


def _who(row: Submission) -> object:
    """With the name, so that nobody can put a row out of the marks by giving its id."""
    return (normalise_id(row.id), normalise_id(row.name)) if row.id else row.line


def mark_class(
    rows: Sequence[Submission], assignment: Assignment, id_column: str | None
) -> tuple[list[StudentMarks], list[str]]:
    """A script per student, and notes. Of a student's several rows, the last counts."""
    notes = []
    if column := _id_column(rows, assignment, id_column):
        notes.append(f"Ids are from {quoted(column[0]) if column[0] else f'column {column[1]}'}.")
        rows = [replace(row, id=row.others[column]) for row in rows]
    latest = {_who(row): row for row in rows}
    if earlier := [str(row.line) for row in rows if latest[_who(row)] is not row]:
        notes.append(f"Left out, since a later row has the same name and id: line {', '.join(earlier)}.")
    lines_by_id = defaultdict(list)
    for row in latest.values():
        lines_by_id[normalise_id(row.id)].append(row.line)
    scripts = []
    for row in latest.values():
        script = _script(row, assignment)
        lines = ", ".join(str(line) for line in lines_by_id[normalise_id(row.id)] if line != row.line)
        if row.id and lines:
            script = replace(
                script, remark=f"Line {lines} has this id too, under another name. {script.remark}".strip()
            )
            notes.append(f"Warning: the id on line {row.line} is also another name's.")
        scripts.append(script)
    return scripts, notes


def class_lines(scripts: Sequence[StudentMarks], assignment: Assignment) -> Iterator[str]:
    numbers = range(1, len(assignment.tasks) + 1)

    def row(script: StudentMarks) -> tuple[object, ...]:
        reasons, twins = [script.remark], []
        for number, own in zip(numbers, script.marks, strict=True):
            if own.verdict.reason and not own.verdict.passed:
                reasons.append(f"Task {number}: {own.verdict.reason}")
            rivals = (other.marks[number - 1] for other in scripts)
            if names := duplicates_of(own, [rival for rival in rivals if rival.verdict.passed]):
                twins.append(f"Task {number}: {'; '.join(names)}.")
        who, points = script.submission, [int(own.verdict.passed) for own in script.marks]
        return who.name, who.id, *points, sum(points), " ".join(reasons).strip(), " ".join(twins), who.line

    header = "name", "id", *(f"task_{number}" for number in numbers), "total", "reasons", "same_as", "line"
    return csv_lines(header, map(row, scripts))
