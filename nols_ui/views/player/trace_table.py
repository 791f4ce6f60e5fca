"""A run's trace as a table for a spreadsheet."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from nols_core import Grow, Instance, LocalOptimum, OutOfScans, Pick, Polish, Result, Swap
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_core.sets import Set, plus
from nols_core.trace import Event
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import csv_file, csv_lines

from .run_animation import narrative_for


def _event_rows(instance: Instance, event: Event) -> Iterator[tuple[Any, ...]]:
    """The kind, the set, what goes out and what comes in, and then the row's last columns."""
    if isinstance(event, Pick):
        for x, gain in zip(event.candidates, event.gains, strict=True):
            verdict, why = "taken" if x == event.element else "passed", ""
            if x == event.element and event.colouring:
                why = f"in colour {event.colouring[event.after.index(x)] + 1}"
            yield "pick", plus(event.before, x), (), (x,), event.current + gain, "", verdict, why
    elif isinstance(event, Swap):
        why = "" if event.colour is None else f"in colour {event.colour + 1}"
        why = f"{instance.label(event.circuit)}: {event.reason}" if event.circuit else why
        yield "swap", event.tried, event.outs, event.intos, event.value, event.threshold, event.verdict, why
    elif isinstance(event, LocalOptimum):
        yield "end", event.after, (), (), event.value, event.threshold, "local optimum"
    elif isinstance(event, OutOfScans):
        yield "end", event.after, (), (), event.value, "", "error"
    elif isinstance(event, Polish):
        yield "polish", event.after, (), (), event.value
    elif isinstance(event, Grow):
        yield "grow", event.base, (), (), event.expected
    else:
        yield "round", (), (event.dropped,), (event.kept,), event.expected


def trace_lines(result: Result) -> Iterator[str]:
    """A row per listed candidate of each pick, and per other event."""
    instance, trace = result.instance, result.trace or ()
    unpolished = len((result.stages[0] if result.stages else result).trace or ())

    def row(step: int, kind: str, members: Set, outs: Set, intos: Set, *rest: object) -> list[object]:
        members = members if result.pinned is None or step > unpolished else plus(members, result.pinned)
        names = [", ".join(instance.names(moved)) for moved in (outs, intos)]
        f = instance.objective.value(members) if kind != "round" else ""
        return [step, kind, instance.label(members, instance.n), *names, f, *rest, *[""] * (4 - len(rest))]

    events = enumerate(tracked(trace), 1)
    rows = (row(step, *cells) for step, event in events for cells in _event_rows(instance, event))
    return csv_lines(["step", "event", "set", "out", "in", "f", "potential", "threshold", "verdict", "reason"], rows)


def trace_file(instance: Instance, best: Optimum, settings: Settings) -> bytes:
    return csv_file(trace_lines(narrative_for(instance, best, settings).run))
