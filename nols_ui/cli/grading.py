"""`nols grade` and `nols sheet`."""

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
from nols_ui.grading.assignment_marks import class_lines, mark_class
from nols_ui.grading.assignments import Assignment, normalise_id
from nols_ui.grading.challenge_marks import mark, mark_lines
from nols_ui.grading.challenges import CHALLENGES, find_challenge
from nols_ui.grading.submissions import Submission, read_submissions

from .output import format_for, print_table, write


def _unknown(name: str, assignments: Mapping[str, Assignment]) -> InstanceError:
    known = f"The course has: {', '.join(assignments)}." if assignments else "Its course.toml declares none."
    return InstanceError(f"Unknown assignment {quoted(name)}.{suggestion(name, assignments)} {known}")


def _rows(args: argparse.Namespace, name: str) -> tuple[list[Submission], list[str]]:
    return read_submissions(bytes_of(args.file), args.file, name, args.name, args.link, args.encoding)


def _of_assignment(args: argparse.Namespace, assignment: Assignment) -> tuple[Iterator[str], list[str]]:
    rows, notes = _rows(args, assignment.name)
    scripts, more = mark_class(rows, assignment, args.id)
    full = sum(all(each.verdict.passed for each in script.marks) for script in scripts)
    return class_lines(scripts, assignment), [*notes, *more, f"{full} of {len(scripts)} have full marks."]


def _of_challenge(args: argparse.Namespace, slug: str) -> tuple[Iterator[str], list[str]]:
    rows, notes = _rows(args, slug)
    marks = [mark(row, CHALLENGES[slug]) for row in rows]
    passed = sum(each.verdict.passed for each in marks)
    return mark_lines(marks, CHALLENGES[slug]), [*notes, f"{passed} of {len(marks)} pass."]


def grade(args: argparse.Namespace) -> list[str]:
    """Returns what to tell the lecturer."""
    format_for(args.output, "CSV")
    assignments = read_course(Path(args.course)).assignments if args.course else {}
    if args.challenge in assignments:
        lines, notes = _of_assignment(args, assignments[args.challenge])
    else:
        try:
            slug = find_challenge(args.challenge)
        except InstanceError as error:
            if args.course:
                raise _unknown(args.challenge, assignments) from None
            raise InstanceError(f"{error} For an assignment, give --course.") from None
        lines, notes = _of_challenge(args, slug)
    if args.output:
        write(args.output, lines, args.file, SPREADSHEET_TEXT)
    else:
        print_table(lines)
    return notes


def sheet(args: argparse.Namespace) -> None:
    format_for(args.output, "HTML")
    course = read_course(Path(args.course))
    assignments = course.assignments
    if args.assignment not in assignments:
        raise _unknown(args.assignment, assignments)
    if not normalise_id(args.id):
        raise InstanceError("The id is empty.")
    write(args.output, [printable_sheet(course.lesson.title, assignments[args.assignment], args.id, args.key)], None)
