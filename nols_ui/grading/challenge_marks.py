"""Marking a challenge. Only the instance is taken from a link: its settings are ignored, and nothing is fetched."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import parse_qsl

from nols_core import Instance, InstanceError, example
from nols_core.errors import quoted
from nols_core.formats.packing import packed_document
from nols_ui.common import links
from nols_ui.common.spreadsheets import csv_lines

from .cells import find_link_queries, plain_text, rejoined_queries
from .challenge_status import challenge_status
from .challenges import Challenge, Verdict, column_count
from .duplicates import DuplicateCheck, cached_duplicate_check
from .known_instances import find_original
from .submissions import Submission

COLUMNS = ("name", "id", "score", "result", "reason", "same_as", "line")
MAX_DUPLICATES_NAMED = 10
#: How many of a cell's links are opened, to see whether they agree.
MAX_LINKS_OPENED = 5


@dataclass(frozen=True)
class Mark:
    """The verdict on one student's answer to one task."""

    submission: Submission
    verdict: Verdict
    #: Compares its instance with others. None if there is no instance, or if it is too large.
    duplicate_check: DuplicateCheck | None = None
    #: Which of the app's own instances a passing answer is a copy of, or "".
    original: str = ""


def _open_link(query: str, challenge: Challenge) -> Instance:
    """The link's instance. Its elements are counted first, since reading a large instance can itself take long."""
    parameters = {key: value for key, value in parse_qsl(query) if key in ("v", "i", "example", "radius", "held")}
    if not parameters.keys() & {"i", "example"}:
        why = "is only on the student's own browser or server" if "held" in parameters else "is missing, or was cut off"
        raise InstanceError(f"The link's instance {why}.")
    document = (
        packed_document(parameters["i"]) if "i" in parameters else {"elements": example(parameters["example"]).elements}
    )
    elements = document.get("elements") if isinstance(document, dict) else None
    if isinstance(elements, list | tuple):
        size_error = challenge.size_error(len(elements))
        if size_error:
            raise InstanceError(size_error)
    return links.from_query(parameters)[0]


def _submitted_instance(cell: str, challenge: Challenge) -> Instance:
    queries = find_link_queries(cell)
    if not queries:
        text = plain_text(cell)
        raise InstanceError(f"There is no link of the app in {quoted(text)}." if text else "No link was handed in.")
    try:
        first, *others = (_open_link(query, challenge) for query in queries[:MAX_LINKS_OPENED])
    except InstanceError:
        if len(queries) > 1:
            raise
        for query in rejoined_queries(cell):  # the checksum tells which joining is right
            with suppress(InstanceError):
                return _open_link(query, challenge)
        raise
    if any(other != first for other in others):
        raise InstanceError("There are links to different instances. Only one can be handed in.")
    return first


def mark_challenge(submission: Submission, challenge: Challenge) -> Mark:
    """Judges the instance in the submission's link. A link that cannot be opened fails, with the reason."""
    try:
        instance = _submitted_instance(submission.cell, challenge)
        status = challenge_status(instance, challenge)
    except InstanceError as error:
        return Mark(submission, Verdict(None, False, str(error)))
    if challenge.size_error(instance.n, column_count(instance)):
        return Mark(submission, status.verdict)
    return Mark(submission, status.verdict, cached_duplicate_check(instance, challenge.score), status.original)


def duplicate_names(mark: Mark, marks: Sequence[Mark]) -> list[str]:
    """The name and line of each other row that has the same answer as this one."""
    check = mark.duplicate_check
    if not check:
        return []
    duplicates = []
    for other in marks:
        if other is mark or not other.duplicate_check:
            continue
        if check.matches(other.duplicate_check, ignore_padding=mark.verdict.passed):
            duplicates.append(other.submission)
    names = [f"{row.name} (line {row.line})".strip() for row in duplicates[:MAX_DUPLICATES_NAMED]]
    if len(duplicates) > len(names):
        names.append(f"{len(duplicates) - len(names)} more")
    return names


def _rounded_score(verdict: Verdict, target: float) -> float | str:
    """The score to six places, or to as many more as it takes for a pass to read as below the target."""
    if verdict.score is None:
        return ""
    roundings = (round(verdict.score, digits) for digits in range(6, 13))
    return next(rounded for rounded in roundings if rounded < target or not verdict.passed)


def challenge_csv(marks: Sequence[Mark], challenge: Challenge) -> Iterator[str]:
    """The marks as CSV lines, with a row per submission."""

    def same_as(mark: Mark) -> str:
        original = mark.original
        if mark.duplicate_check and not mark.verdict.passed:
            original = find_original(mark.duplicate_check.instance, challenge.score, ignore_padding=False)
        names = duplicate_names(mark, marks)
        return "; ".join([original, *names] if original else names)

    def csv_row(mark: Mark) -> tuple[object, ...]:
        row = mark.submission
        score = _rounded_score(mark.verdict, challenge.target)
        result = "pass" if mark.verdict.passed else "fail"
        return row.name, row.id, score, result, mark.verdict.reason, same_as(mark), row.line

    return csv_lines(COLUMNS, map(csv_row, marks))
