"""Starting the child process, and hearing its replies."""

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

from .child import Reply
from .trials import MAX_SETS, CheckCase

#: How much longer the large trial may take than a small one, and the seconds that Python may need to start.
LARGE_FACTOR, STARTING = 6, 60
_FRAME = re.compile(r'File "(.*)", line (\d+) in (.*)')


def seconds_for(trial: CheckCase | None, limit: float) -> float:
    return limit * LARGE_FACTOR if trial and trial.is_large else limit


def _orders(file: Path, trials: Sequence[CheckCase], limit: float) -> str:
    calls = [
        {
            "instance": to_dict(trial.instance),
            "chosen": None if trial.chosen is None else trial.instance.names(trial.chosen),
            "c": trial.c,
            "epsilon": trial.epsilon,
            "most": MAX_SETS,
            "seconds": seconds_for(trial, limit),
        }
        for trial in trials
    ]
    return json.dumps({"file": str(file), "seconds": limit, "trials": calls})


def _end(child: subprocess.Popen[str]) -> None:
    """With any process that the program started."""
    with suppress(psutil.Error):
        for descendant in psutil.Process(child.pid).children(recursive=True):
            descendant.kill()
    child.kill()


def _timed_out(dump: str, file: Path) -> Reply:
    """faulthandler spells a path in ASCII, with escapes."""
    name = str(file).encode("ascii", "backslashreplace").decode()
    return {"late": True, "places": [(int(line), where) for path, line, where in _FRAME.findall(dump) if path == name]}


def replies(file: Path, trials: Sequence[CheckCase], limit: float) -> Generator[Reply]:
    """One for loading the file, and then one for each trial. Closing the iterator ends the child."""
    file = file.resolve()
    # With a fixed seed, a program that walks through a set does the same each time.
    environment = child_environment() | {"PYTHONHASHSEED": "0"}
    command = [sys.executable, "-B", "-P", "-c", "from nols_ui.grading.checker.child import main; main()"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env=environment, text=True, errors="replace", **pipes) as child:  # type: ignore[call-overload]
        try:
            child.stdin.write(_orders(file, trials, limit))
            child.stdin.close()
            for trial in (None, *trials):
                # For a program that has switched the child's own limit off.
                watchdog = threading.Timer(seconds_for(trial, limit) + STARTING, _end, [child])
                watchdog.daemon = True
                watchdog.start()
                line = child.stdout.readline()
                dump = line + child.stdout.read() if line.startswith("Timeout") else ""
                watchdog.cancel()
                if dump:
                    yield _timed_out(dump, file)
                else:
                    yield json.loads(line) if line.startswith("{") else {"gone": True}
        finally:
            _end(child)
