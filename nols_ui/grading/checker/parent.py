"""Starting the child process that runs a student's program, and reading its replies."""

from __future__ import annotations

import json
import re
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from contextlib import suppress
from pathlib import Path

import psutil

from nols_core import to_dict
from nols_ui.workers.process import child_environment

from .cases import MAX_SETS, CheckCase
from .child import Reply

#: How many times longer the large case may take than a small one.
LARGE_FACTOR = 6
#: How long Python may need to start.
STARTUP_SECONDS = 60
_FRAME = re.compile(r'File "(.*)", line (\d+) in (.*)')


def seconds_for(case: CheckCase | None, time_limit: float) -> float:
    """The time limit for this case. None stands for loading the file."""
    return time_limit * LARGE_FACTOR if case and case.is_large else time_limit


def _request_json(file: Path, cases: Sequence[CheckCase], time_limit: float) -> str:
    calls = [
        {
            "instance": to_dict(case.instance),
            "chosen": None if case.chosen is None else case.instance.names(case.chosen),
            "c": case.c,
            "epsilon": case.epsilon,
            "max_sets": MAX_SETS,
            "seconds": seconds_for(case, time_limit),
        }
        for case in cases
    ]
    return json.dumps({"file": str(file), "seconds": time_limit, "cases": calls})


def _kill_tree(child: subprocess.Popen[str]) -> None:
    """Ends the child, and any process that the student's program started."""
    with suppress(psutil.Error):
        for descendant in psutil.Process(child.pid).children(recursive=True):
            descendant.kill()
    child.kill()


def _timed_out(dump: str, file: Path) -> Reply:
    """The reply for faulthandler's dump of the stack, which spells paths in ASCII with escapes."""
    name = str(file).encode("ascii", "backslashreplace").decode()
    return {
        "timed_out": True,
        "frames": [(int(line), function) for path, line, function in _FRAME.findall(dump) if path == name],
    }


def run_program(file: Path, cases: Sequence[CheckCase], time_limit: float) -> Generator[Reply]:
    """Yields a reply for loading the file, and then one for each case. Closing the iterator ends the child."""
    file = file.resolve()
    # With a fixed seed, a program that walks through a set does the same each time.
    environment = child_environment() | {"PYTHONHASHSEED": "0"}
    command = [sys.executable, "-B", "-P", "-c", "from nols_ui.grading.checker.child import main; main()"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env=environment, text=True, errors="replace", **pipes) as child:  # type: ignore[call-overload]
        try:
            child.stdin.write(_request_json(file, cases, time_limit))
            child.stdin.close()
            for case in (None, *cases):
                # For a program that has switched the child's own limit off.
                watchdog = threading.Timer(seconds_for(case, time_limit) + STARTUP_SECONDS, _kill_tree, [child])
                watchdog.daemon = True
                watchdog.start()
                line = child.stdout.readline()
                dump = line + child.stdout.read() if line.startswith("Timeout") else ""
                watchdog.cancel()
                if dump:
                    yield _timed_out(dump, file)
                elif line.startswith("{"):
                    yield json.loads(line)
                else:
                    yield {"crashed": True}
        finally:
            _kill_tree(child)
