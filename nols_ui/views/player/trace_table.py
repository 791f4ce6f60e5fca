"""A run's trace as a table for a spreadsheet."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from nols_core import Grow, Instance, LocalOptimum, OutOfScans, Pick, Polish, Result, Swap
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_core.sets import Set, plus
from nols_core.trace import Event
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import csv_file, csv_lines

from .run_animation import narrate_run

HEADER = ["step", "event", "set", "out", "in", "f", "potential", "threshold", "verdict", "reason"]


class _EventRow(NamedTuple):
    """A row of the table, before its sets are named and f is computed."""

    kind: str
    members: Set
    potential: float | None
    leaving: Set = ()
    entering: Set = ()
    threshold: float | str = ""
    verdict: str = ""
    reason: str = ""


def _event_rows(instance: Instance, event: Event) -> Iterator[_EventRow]:
    if isinstance(event, Pick):
        for x, gain in zip(event.candidates, event.gains, strict=True):
            verdict = "taken" if x == event.element else "passed"
            reason = ""
            if x == event.element and event.colouring:
                reason = f"in colour {event.colouring[event.after.index(x)] + 1}"
            members = plus(event.before, x)
            yield _EventRow("pick", members, event.current + gain, entering=(x,), verdict=verdict, reason=reason)
    elif isinstance(event, Swap):
        reason = ""
        if event.circuit:
            reason = f"{instance.label(event.circuit)}: {event.reason}"
        elif event.colour is not None:
            reason = f"in colour {event.colour + 1}"
        yield _EventRow(
            "swap", event.tried, event.value, event.outs, event.intos, event.threshold, event.verdict, reason
        )
    elif isinstance(event, LocalOptimum):
        yield _EventRow("end", event.after, event.value, threshold=event.threshold, verdict="local optimum")
    elif isinstance(event, OutOfScans):
        yield _EventRow("end", event.after, event.value, verdict="error")
    elif isinstance(event, Polish):
        yield _EventRow("polish", event.after, event.value)
    elif isinstance(event, Grow):
        yield _EventRow("grow", event.base, event.expected)
    else:
        yield _EventRow("round", (), event.expected, leaving=(event.dropped,), entering=(event.kept,))


def trace_lines(result: Result) -> Iterator[str]:
    """The lines of the CSV: a row for each listed candidate of a pick, and one for every other event."""
    instance = result.instance
    unpolished = result.stages[0] if result.stages else result
    unpolished_steps = len(unpolished.trace or ())

    def cells(step: int, row: _EventRow) -> list[object]:
        members = row.members
        if result.pinned is not None and step <= unpolished_steps:
            members = plus(members, result.pinned)  # the trace leaves it out until the polish
        return [
            step,
            row.kind,
            instance.label(members, instance.n),
            ", ".join(instance.names(row.leaving)),
            ", ".join(instance.names(row.entering)),
            "" if row.kind == "round" else instance.objective.value(members),
            row.potential,
            row.threshold,
            row.verdict,
            row.reason,
        ]

    events = enumerate(tracked(result.trace or ()), 1)
    return csv_lines(HEADER, (cells(step, row) for step, event in events for row in _event_rows(instance, event)))


def trace_file(instance: Instance, optimum: Optimum, settings: Settings) -> bytes:
    """The CSV file of the run that the player shows for these settings."""
    return csv_file(trace_lines(narrate_run(instance, optimum, settings).run))
