"""Checking a file from start to end, and telling the student the first thing that is wrong."""

from __future__ import annotations

from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from nols_core import InstanceError
from nols_core.readers.files import bytes_of
from nols_ui.common import links
from nols_ui.common.assets import read_assets
from nols_ui.common.formatting import base_count, display_title, num
from nols_ui.common.settings import Settings

from .cases import MAX_SETS, CheckCase, check_cases
from .child import ProgramError, Reply
from .parent import run_program, seconds_for
from .verdicts import can_end_at, potential_fault, relative_error, search_fault

MAX_FRAMES = 6
#: A program's g is trusted to within this many times the largest error seen in it, but no closer than MIN_SLACK.
SLACK_FACTOR = 3
MIN_SLACK = 1e-8
NOT_THE_PAPERS_WAY = (
    "One remark: does it start from greedy on g, and take only swaps past the threshold? On the instance {}, "
    "no run of Algorithm 1 ends at your plan. The guarantee still holds, but the bound on the swaps may not."
)


class CheckResult(NamedTuple):
    """Whether a program is right, and what to tell its author."""

    passed: bool
    message: str


def write_starter(file: Path) -> None:
    """Writes the file that a student fills in. It never overwrites one."""
    try:
        with file.open("x", encoding="utf-8") as output:
            output.write(read_assets("grading/checker/starter.txt"))
    except FileExistsError:
        raise InstanceError(f"{file} is there already. Choose another name, or check it without --starter.") from None
    except OSError as error:
        raise InstanceError(f"Cannot write {file}: {error.strerror}.") from None


def _read_source(file: Path) -> list[str]:
    data = bytes_of(file)
    if file.suffix == ".ipynb":
        raise InstanceError(f"{file} is a notebook. Copy your functions into a .py file.")
    if b"\0" in data:
        raise InstanceError(f"{file} is not Python source. If it is text, save it as UTF-8.")
    return [line.decode("utf-8-sig", "replace") for line in data.splitlines()]


def _traceback_lines(file: Path, source: list[str], reply: Reply) -> list[str]:
    """Where the student's program stood when it failed, from the innermost call outwards."""
    function_by_line = {line: function for line, function in reply.get("frames", ()) if line}
    lines: list[str] = []
    for line, function in list(function_by_line.items())[:MAX_FRAMES]:
        opening = "called from" if lines else "at"
        inside = "" if function.startswith("<") else f", in {function}"
        text = source[line - 1].strip() if line <= len(source) else ""
        lines.append(f"  {opening} {file.name}, line {line}{inside}: {text}")
    return lines


def _run_failure(reply: Reply, case: CheckCase | None, time_limit: float) -> str:
    """Why the call gave no answer, or ""."""
    if "crashed" in reply:
        return "The program ended its own process, or crashed Python, before it answered."
    if "too_many_sets" in reply:
        bases = f", and this instance has {base_count(case.instance)} bases" if case else ""
        return (
            f"It asked about more than {MAX_SETS:,} different sets. Algorithm 1 needs a few thousand{bases}. Is it "
            "trying all plans by brute force, and not only single swaps?"
        )
    if "timed_out" in reply:
        return (
            f"It was still running after {num(seconds_for(case, time_limit))} s. Either a loop never ends, as when a "
            "swap that only ties is taken, or it is slow: remember each value of m, or raise --time-limit."
        )
    if reply.get("error") == ProgramError.__name__:
        return str(reply["message"])
    if "error" in reply:
        return f"It stopped with {reply['error']}: {reply['message']}".rstrip(": ")
    return ""


def _describe_call(case: CheckCase) -> str:
    instance = case.instance
    on = f"on “{display_title(instance)}” with c = {num(case.c)}"
    if case.chosen is not None:
        return f"potential, for {instance.label(case.chosen)} {on}"
    return f"search, {on} and ε = {num(case.epsilon)} ({instance.n} elements, rank {instance.rank})"


def _player_link_lines(case: CheckCase, reply: Reply, app_url: str) -> list[str]:
    """A link to the case in the player. It starts from the student's set, if allowed, and so shows a missed swap."""
    instance = case.instance
    start: tuple[str, ...] = ()
    with suppress(InstanceError):
        start = tuple(instance.names(case.chosen or instance.independent(reply.get("names", ()), "")))
    query = links.to_query(instance, Settings(c=case.c, epsilon=case.epsilon, start=start))
    if not query:
        return []
    return ["", "See it in the player, while nols app runs:", f"{app_url}Step_through?{urlencode(query)}"]


def check_program(file: Path, time_limit: float, app_url: str) -> CheckResult:
    """Runs a student's program on all cases, and stops at the first one that it gets wrong."""
    source = _read_source(file)
    cases = check_cases()
    slack = MIN_SLACK
    remark = ""
    with closing(run_program(file, cases, time_limit)) as replies:
        for case, reply in zip((None, *cases), replies, strict=True):  # the first reply is for loading the file
            traceback = _traceback_lines(file, source, reply)
            if reply.get("error") == NotImplementedError.__name__:
                return CheckResult(False, "\n".join(["Not yet. A part is not written yet:", *traceback]))
            fault = _run_failure(reply, case, time_limit)
            if case and "value" in reply:
                fault = potential_fault(case, reply["value"])
                slack = max(slack, SLACK_FACTOR * relative_error(case, reply["value"]))
            elif case and "names" in reply:
                fault = search_fault(case, reply["names"], slack)
                if not fault and not remark and not can_end_at(case, case.instance.indices(reply["names"]), slack):
                    remark = NOT_THE_PAPERS_WAY.format(f"“{display_title(case.instance)}”")
            if not fault:
                continue
            if case is None:
                return CheckResult(False, "\n".join([f"{file} does not load.", fault, *traceback]))
            opening = f"Not yet. The smallest case that fails is {_describe_call(case)}."
            link = _player_link_lines(case, reply, app_url)
            return CheckResult(False, "\n".join([opening, fault, *traceback, *link]))
    searches = [case for case in cases if case.chosen is None]
    summary = (
        f"Right. potential gave g on all {len(cases) - len(searches)} sets, and search ended at a local optimum of g "
        f"in all {len(searches)} runs, without brute force."
    )
    return CheckResult(True, f"{summary}\n{remark}".strip())
