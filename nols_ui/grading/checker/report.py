"""Checking a file from start to end, and telling the student the first thing that is wrong."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlencode

from nols_core import InstanceError
from nols_core.readers.files import bytes_of
from nols_ui.common import links
from nols_ui.common.formatting import base_count, num, title_of
from nols_ui.common.markup import read_assets
from nols_ui.common.settings import Settings

from .child import Misuse, Reply
from .parent import replies, seconds_for
from .trials import MAX_SETS, CheckCase, check_cases
from .verdicts import can_end_at, error_of, potential_fault, search_fault

MAX_PLACES = 6
NOT_THE_PAPERS_WAY = (
    "One remark: does it start from greedy on g, and take only swaps past the threshold? On the instance {}, "
    "no run of Algorithm 1 ends at your plan. The guarantee still holds, but the bound on the swaps may not."
)


def write_starter(file: Path) -> None:
    try:
        with file.open("x", encoding="utf-8") as written:
            written.write(read_assets("grading/checker/starter.txt"))
    except FileExistsError:
        raise InstanceError(f"{file} is there already. Choose another name, or check it without --starter.") from None
    except OSError as error:
        raise InstanceError(f"Cannot write {file}: {error.strerror}.") from None


def _lines_of(file: Path) -> list[str]:
    data = bytes_of(file)
    if file.suffix == ".ipynb":
        raise InstanceError(f"{file} is a notebook. Copy your functions into a .py file.")
    if b"\0" in data:
        raise InstanceError(f"{file} is not Python source. If it is text, save it as UTF-8.")
    return [line.decode("utf-8-sig", "replace") for line in data.splitlines()]


def _places(file: Path, source: list[str], reply: Reply) -> Iterator[str]:
    """The student's own lines, from the innermost outwards."""
    places = {line: where for line, where in reply["places"] if line}
    for at, (line, where) in enumerate(list(places.items())[:MAX_PLACES]):
        inside = "" if where.startswith("<") else f", in {where}"
        text = source[line - 1].strip() if line <= len(source) else ""
        yield f"  {'called from' if at else 'at'} {file.name}, line {line}{inside}: {text}"


def _mishap(reply: Reply, trial: CheckCase | None, limit: float) -> str:
    """Why the call gave no answer, or ""."""
    if "gone" in reply:
        return "The program ended its own process, or crashed Python, before it answered."
    if "spent" in reply:
        bases = f", and this instance has {base_count(trial.instance)} bases" if trial else ""
        return (
            f"It asked about more than {MAX_SETS:,} different sets. Algorithm 1 needs a few thousand{bases}. Is it "
            "trying all plans by brute force, and not only single swaps?"
        )
    if "late" in reply:
        return (
            f"It was still running after {num(seconds_for(trial, limit))} s. Either a loop never ends, as when a swap "
            "that only ties is taken, or it is slow: remember each value of m, or raise --time-limit."
        )
    if reply.get("error") == Misuse.__name__:
        return str(reply["said"])
    return f"It stopped with {reply['error']}: {reply['said']}".rstrip(": ") if "error" in reply else ""


def _call(trial: CheckCase) -> str:
    instance = trial.instance
    on = f"on “{title_of(instance)}” with c = {num(trial.c)}"
    if trial.chosen is not None:
        return f"potential, for {instance.label(trial.chosen)} {on}"
    return f"search, {on} and ε = {num(trial.epsilon)} ({instance.n} elements, rank {instance.rank})"


def _link(trial: CheckCase, reply: Reply, app: str) -> list[str]:
    """The player starts from the student's set, if that is allowed, and so shows the swap that was missed."""
    instance, start = trial.instance, tuple[str, ...]()
    with suppress(InstanceError):
        start = tuple(instance.names(trial.chosen or instance.independent(reply.get("names", ()), "")))
    query = links.to_query(instance, Settings(c=trial.c, epsilon=trial.epsilon, start=start))
    return ["", "See it in the player, while nols app runs:", f"{app}Step_through?{urlencode(query)}"] if query else []


def check(file: Path, limit: float, app: str) -> tuple[bool, str]:
    """Whether the program is right, and what to tell its author."""
    source, calls, slack, remark = _lines_of(file), check_cases(), 1e-8, ""
    with closing(replies(file, calls, limit)) as heard:
        for trial, reply in zip((None, *calls), heard, strict=True):
            if reply.get("error") == NotImplementedError.__name__:
                return False, "\n".join(["Not yet. A part is not written yet:", *_places(file, source, reply)])
            fault = _mishap(reply, trial, limit)
            if trial and "value" in reply:
                fault, slack = potential_fault(trial, reply["value"]), max(slack, 3 * error_of(trial, reply["value"]))
            elif trial and "names" in reply:
                fault = search_fault(trial, reply["names"], slack)
                if not (fault or remark or can_end_at(trial, trial.instance.indices(reply["names"]), slack)):
                    remark = NOT_THE_PAPERS_WAY.format(f"“{title_of(trial.instance)}”")
            if fault:
                opening = (
                    f"Not yet. The smallest case that fails is {_call(trial)}." if trial else f"{file} does not load."
                )
                places = _places(file, source, reply) if "places" in reply else ()
                return False, "\n".join([opening, fault, *places, *(_link(trial, reply, app) if trial else ())])
    searches = sum(trial.chosen is None for trial in calls)
    passed = (
        f"Right. potential gave g on all {len(calls) - searches} sets, and search ended at a local optimum of g in "
        f"all {searches} runs, without brute force."
    )
    return True, f"{passed}\n{remark}".strip()
