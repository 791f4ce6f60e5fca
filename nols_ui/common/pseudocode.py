"""The pseudocode that the player shows for each kind of algorithm, in the lesson's words."""

from __future__ import annotations

from collections.abc import Callable

from nols_core import Result

from .formatting import clip, num

#: One line of pseudocode: the kind of step during which the player highlights it ("" for none), its indent, its text.
Line = tuple[str, int, str]
#: Makes the pseudocode from a run and the symbol of its potential, such as "g".
Listing = Callable[[Result, str], list[Line]]
_END: Line = ("end", 0, "Stop when no swap is left.")


def _start(run: Result) -> Line:
    opening = "Start from the given set." if run.start else "Start with nothing."
    if run.pinned is not None:
        opening = f"Fix {clip(run.instance.elements[run.pinned], 10)}. {opening}"
    return ("start", 0, opening)


def _greedy_start(run: Result, symbol: str) -> list[Line]:
    return [_start(run), ("greedy", 0, f"Until it is full, add what raises {symbol} most.")]


def _swap_loop(run: Result, symbol: str, heading: str) -> list[Line]:
    too_little = f"by {num(100 * run.margin, 2)}% or less" if run.margin else "not at all"
    return [
        ("", 0, heading),
        ("dependent", 1, "Not allowed? Skip it."),
        ("below", 1, f"Raises {symbol} {too_little}? Skip it."),
        ("accepted", 1, "Otherwise make it, and try them all again."),
    ]


def greedy(run: Result, symbol: str) -> list[Line]:
    return [*_greedy_start(run, symbol), ("end", 0, "Stop.")]


def search(run: Result, symbol: str) -> list[Line]:
    heading = "Try each swap:" if run.swap_size == 1 else f"Try each swap of up to {run.swap_size} elements:"
    return [*_greedy_start(run, symbol), *_swap_loop(run, symbol, heading), _END]


def coloured_search(run: Result, symbol: str) -> list[Line]:
    return [
        _start(run),
        ("greedy", 0, f"Until full, add the best element and colour for {symbol}."),
        *_swap_loop(run, symbol, "Try each swap and each change of colour:"),
        _END,
    ]


def sampled_search(run: Result, symbol: str) -> list[Line]:
    assert run.plan
    return [
        *_greedy_start(run, symbol),
        *_swap_loop(run, symbol, f"Try each swap, on {run.samples:,} samples:"),
        ("end", 0, f"Stop, or give up after {int(run.plan.scans):,} rounds."),
    ]


def continuous_greedy(run: Result, symbol: str) -> list[Line]:
    return [
        ("start", 0, "Give every element the chance 0."),
        ("", 0, "In many small steps:"),
        ("grow", 1, f"Raise the base along which {symbol} is steepest."),
        ("", 0, "While two of those bases differ:"),
        ("round", 1, "Let a coin swap one towards the other."),
        ("end", 0, "Stop at the one base that is left."),
    ]


def optimum(run: Result, symbol: str) -> list[Line]:
    return [("start", 0, "Compare all bases, or ask a solver."), ("end", 0, "Stop at the best found.")]
