"""Marking submissions. Only the instance is taken from a link: its settings are ignored, and nothing is fetched."""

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

from .cells import links_in, plain_text, rejoined
from .challenge_status import challenge_status
from .challenges import Challenge, Verdict, column_count
from .duplicates import DuplicateCheck, duplicate_check
from .known_instances import copied_from
from .submissions import Submission

COLUMNS = ("name", "id", "score", "result", "reason", "same_as", "line")
MAX_TWINS_NAMED = 10


@dataclass(frozen=True)
class Mark:
    submission: Submission
    verdict: Verdict
    #: None if the link did not open.
    likeness: DuplicateCheck | None = None
    #: As in `Standing`.
    supplier: str = ""


def _opened(query: str, challenge: Challenge) -> Instance:
    """The elements are counted first, since reading a large instance can itself take long."""
    given = {key: value for key, value in parse_qsl(query) if key in ("v", "i", "example", "radius", "held")}
    if not given.keys() & {"i", "example"}:
        why = "is only on the student's own browser or server" if "held" in given else "is missing, or was cut off"
        raise InstanceError(f"The link's instance {why}.")
    document = packed_document(given["i"]) if "i" in given else {"elements": example(given["example"]).elements}
    elements = document.get("elements") if isinstance(document, dict) else None
    if isinstance(elements, list | tuple) and (refusal := challenge.too_large(len(elements))):
        raise InstanceError(refusal)
    return links.from_query(given)[0]


def _instance_in(cell: str, challenge: Challenge) -> Instance:
    queries = links_in(cell)
    if not queries:
        said = plain_text(cell)
        raise InstanceError(f"There is no link of the app in {quoted(said)}." if said else "No link was handed in.")
    try:
        first, *more = (_opened(query, challenge) for query in queries[:5])
    except InstanceError:
        if len(queries) > 1:
            raise
        for query in rejoined(cell):  # the checksum tells which joining is right
            with suppress(InstanceError):
                return _opened(query, challenge)
        raise
    if any(other != first for other in more):
        raise InstanceError("There are links to different instances. Only one can be handed in.")
    return first


def mark(submission: Submission, challenge: Challenge) -> Mark:
    try:
        instance = _instance_in(submission.cell, challenge)
        found = challenge_status(instance, challenge)
    except InstanceError as error:
        return Mark(submission, Verdict(None, False, str(error)))
    if challenge.too_large(instance.n, column_count(instance)):
        return Mark(submission, found.verdict)
    return Mark(submission, found.verdict, duplicate_check(instance, challenge.score), found.supplier)


def duplicates_of(own: Mark, marks: Sequence[Mark]) -> list[str]:
    """The other rows with the same answer."""
    if not own.likeness:
        return []
    alike = (each for each in marks if each.likeness and own.likeness.is_like(each.likeness, own.verdict.passed))
    others = [each.submission for each in alike if each is not own]
    names = [f"{other.name} (line {other.line})".strip() for other in others[:MAX_TWINS_NAMED]]
    if len(others) > len(names):
        names.append(f"{len(others) - len(names)} more")
    return names


def _rounded(verdict: Verdict, target: float) -> float | str:
    """With enough digits for a pass to be below the target."""
    if verdict.score is None:
        return ""
    roundings = (round(verdict.score, digits) for digits in range(6, 13))
    return next(rounded for rounded in roundings if rounded < target or not verdict.passed)


def mark_lines(marks: Sequence[Mark], challenge: Challenge) -> Iterator[str]:
    def same_as(own: Mark) -> str:
        supplier = own.supplier
        if own.likeness and not own.verdict.passed:
            supplier = copied_from(own.likeness.instance, challenge.score, padded=False)
        return "; ".join(filter(None, [supplier, *duplicates_of(own, marks)]))

    def row(own: Mark) -> tuple[object, ...]:
        who, verdict = own.submission, own.verdict
        score = _rounded(verdict, challenge.target)
        return who.name, who.id, score, "pass" if verdict.passed else "fail", verdict.reason, same_as(own), who.line

    return csv_lines(COLUMNS, map(row, marks))
