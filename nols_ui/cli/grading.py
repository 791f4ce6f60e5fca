"""`nols grade`, which marks a table of submissions, and `nols sheet`, which prints one student's assignment."""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Mapping
from pathlib import Path

from nols_core import InstanceError
from nols_core.errors import quoted, suggestion
from nols_core.readers.files import bytes_of
from nols_ui.common.spreadsheets import SPREADSHEET_TEXT
from nols_ui.course.loading.folder import read_course
from nols_ui.grading.assignment_html import printable_sheet
from nols_ui.grading.assignment_marks import assignment_csv, mark_assignment
from nols_ui.grading.assignments import Assignment, normalise_id
from nols_ui.grading.challenge_marks import challenge_csv, mark_challenge
from nols_ui.grading.challenges import CHALLENGES, find_challenge
from nols_ui.grading.submissions import Submission, read_submissions

from .output import choose_format, print_table, write_output


def _unknown_assignment(name: str, assignments: Mapping[str, Assignment]) -> InstanceError:
    known = f"The course has: {', '.join(assignments)}." if assignments else "Its course.toml declares none."
    return InstanceError(f"Unknown assignment {quoted(name)}.{suggestion(name, assignments)} {known}")


def _read_table(args: argparse.Namespace, name: str) -> tuple[list[Submission], list[str]]:
    return read_submissions(bytes_of(args.file), args.file, name, args.name, args.link, args.encoding)


def _grade_assignment(args: argparse.Namespace, assignment: Assignment) -> tuple[Iterator[str], list[str]]:
    """The marks as CSV lines, and notes for the lecturer."""
    rows, notes = _read_table(args, assignment.name)
    students, id_notes = mark_assignment(rows, assignment, args.id)
    with_full_marks = sum(all(mark.verdict.passed for mark in student.marks) for student in students)
    return assignment_csv(students, assignment), [
        *notes,
        *id_notes,
        f"{with_full_marks} of {len(students)} have full marks.",
    ]


def _grade_challenge(args: argparse.Namespace, slug: str) -> tuple[Iterator[str], list[str]]:
    """The marks as CSV lines, and notes for the lecturer."""
    rows, notes = _read_table(args, slug)
    marks = [mark_challenge(row, CHALLENGES[slug]) for row in rows]
    passed = sum(mark.verdict.passed for mark in marks)
    return challenge_csv(marks, CHALLENGES[slug]), [*notes, f"{passed} of {len(marks)} pass."]


def grade(args: argparse.Namespace) -> list[str]:
    """Writes the marks for an assignment or a challenge, and returns notes for the lecturer."""
    choose_format(args.output, "CSV")
    assignments = read_course(Path(args.course)).assignments if args.course else {}
    if args.challenge in assignments:
        lines, notes = _grade_assignment(args, assignments[args.challenge])
    else:
        try:
            slug = find_challenge(args.challenge)
        except InstanceError as error:
            if args.course:
                raise _unknown_assignment(args.challenge, assignments) from None
            raise InstanceError(f"{error} For an assignment, give --course.") from None
        lines, notes = _grade_challenge(args, slug)
    if args.output:
        write_output(args.output, lines, args.file, SPREADSHEET_TEXT)
    else:
        print_table(lines)
    return notes


def write_student_sheet(args: argparse.Namespace) -> None:
    """Writes one student's variant of an assignment, or its answer key, as HTML to print."""
    choose_format(args.output, "HTML")
    course = read_course(Path(args.course))
    assignments = course.assignments
    if args.assignment not in assignments:
        raise _unknown_assignment(args.assignment, assignments)
    if not normalise_id(args.id):
        raise InstanceError("The id is empty.")
    write_output(
        args.output, [printable_sheet(course.lesson.title, assignments[args.assignment], args.id, args.key)], None
    )
