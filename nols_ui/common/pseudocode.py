"""The pseudocode that the player shows for each shape of algorithm, in the lesson's words."""

from __future__ import annotations

from collections.abc import Callable

from nols_core import Result

from .formatting import clip, num

#: The name by which a step lights the line, its depth, and its text.
Line = tuple[str, int, str]
#: From a run and the symbol of its potential.
Listing = Callable[[Result, str], list[Line]]
_END: Line = "end", 0, "Stop when no swap is left."


def _start(run: Result) -> Line:
    opening = "Start from the given set." if run.start else "Start with nothing."
    if run.pinned is not None:
        opening = f"Fix {clip(run.instance.elements[run.pinned], 10)}. {opening}"
    return "start", 0, opening


def _greedy_start(run: Result, p: str) -> list[Line]:
    return [_start(run), ("greedy", 0, f"Until it is full, add what raises {p} most.")]


def _scan(run: Result, p: str, tries: str) -> list[Line]:
    least = f"by {num(100 * run.margin, 2)}% or less" if run.margin else "not at all"
    return [
        ("", 0, tries),
        ("dependent", 1, "Not allowed? Skip it."),
        ("below", 1, f"Raises {p} {least}? Skip it."),
        ("accepted", 1, "Otherwise make it, and try them all again."),
    ]


def greedy(run: Result, p: str) -> list[Line]:
    return [*_greedy_start(run, p), ("end", 0, "Stop.")]


def search(run: Result, p: str) -> list[Line]:
    tries = "Try each swap:" if run.swap_size == 1 else f"Try each swap of up to {run.swap_size} elements:"
    return [*_greedy_start(run, p), *_scan(run, p, tries), _END]


def coloured_search(run: Result, p: str) -> list[Line]:
    adding = "greedy", 0, f"Until full, add the best element and colour for {p}."
    return [_start(run), adding, *_scan(run, p, "Try each swap and each change of colour:"), _END]


def sampled_search(run: Result, p: str) -> list[Line]:
    assert run.plan
    tries = f"Try each swap, on {run.samples:,} samples:"
    giving_up = "end", 0, f"Stop, or give up after {int(run.plan.scans):,} rounds."
    return [*_greedy_start(run, p), *_scan(run, p, tries), giving_up]


def continuous_greedy(run: Result, p: str) -> list[Line]:
    return [
        ("start", 0, "Give every element the chance 0."),
        ("", 0, "In many small steps:"),
        ("grow", 1, f"Raise the base along which {p} is steepest."),
        ("", 0, "While two of those bases differ:"),
        ("round", 1, "Let a coin swap one towards the other."),
        ("end", 0, "Stop at the one base that is left."),
    ]


def optimum(run: Result, p: str) -> list[Line]:
    return [("start", 0, "Compare all bases, or ask a solver."), ("end", 0, "Stop at the best found.")]
