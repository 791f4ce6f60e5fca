"""The child process: it loads the student's file, makes the calls that it is sent, and writes a line of JSON for each.

If a call outlasts its limit, faulthandler writes where it stood to the same pipe, and ends the process. Unlike a
thread or a signal, that also works while a built-in function is looping.
"""

from __future__ import annotations

import faulthandler
import json
import os
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from types import ModuleType
from typing import Any, TextIO

from nols_core import from_dict
from nols_core.errors import quoted

MAX_BYTES = 2 * 2**30
MAX_MESSAGE_LENGTH = 300
#: The outcome of one call, as JSON. It has "value" (from `potential`), "names" (from `search`), "too_many_sets", or
#: "error" with its "message" and "frames". parent.py adds "timed_out" and "crashed". A file that loads gives {}.
Reply = dict[str, Any]


class ProgramError(Exception):
    """The program broke a rule of the task, and the message says which."""


class _Oracle:
    """The `f` or `independent` that the program is given. It caches its answers, and so counts the different sets."""

    def __init__(
        self, name: str, evaluate: Callable[[Any], Any], elements: set[str], max_sets: int, on_limit: Callable[[], None]
    ) -> None:
        self._name = name
        self._evaluate = evaluate
        self._elements = elements
        self._max_sets = max_sets
        self._on_limit = on_limit
        self._cache: dict[frozenset[str], Any] = {}

    def __call__(self, names: Any) -> Any:
        try:
            chosen = None if isinstance(names, str) else frozenset(names)
        except TypeError:
            chosen = None
        if chosen is None or not chosen <= self._elements:
            raise ProgramError(f"{self._name} takes a set of the elements' names, but it was given {quoted(names)}.")
        if chosen not in self._cache:
            if len(self._cache) >= self._max_sets:
                self._on_limit()
            self._cache[chosen] = self._evaluate(chosen)
        return self._cache[chosen]


class _Runner:
    """Holds the student's program, calls it, and writes the replies to the pipe."""

    def __init__(self, file: str, pipe: TextIO) -> None:
        self._file = file
        self._pipe = pipe
        self._program = ModuleType("student")

    def _send(self, reply: Reply) -> None:
        print(json.dumps(reply), file=self._pipe, flush=True)

    def _give_up(self) -> None:
        """Ends the process at the limit on sets. An exception would not do, since the program might catch it."""
        self._send({"too_many_sets": True})
        os._exit(0)

    def load(self) -> Reply:
        """Runs the student's file as a module, and checks that it has both functions."""
        with open(self._file, "rb") as source:
            code = compile(source.read(), self._file, "exec", dont_inherit=True)
        self._program.__file__ = self._file
        sys.modules["student"] = self._program
        exec(code, vars(self._program))
        for name in ("potential", "search"):
            if not callable(getattr(self._program, name, None)):
                raise ProgramError(f"It has no function called {name}.")
        return {}

    def call(self, case: dict[str, Any]) -> Reply:
        """Calls `potential` or `search`, and checks the type of its result."""
        instance = from_dict(case["instance"])
        make_oracle = partial(
            _Oracle, elements=set(instance.elements), max_sets=case["max_sets"], on_limit=self._give_up
        )
        f = make_oracle("f", instance.value)
        if case["chosen"] is not None:
            value = self._program.potential(f, frozenset(case["chosen"]), case["c"])
            if isinstance(value, bool | str) or not hasattr(value, "__float__"):
                raise ProgramError(f"potential must return a number, but it returned {quoted(value)}.")
            return {"value": float(value)}
        independent = make_oracle("independent", instance.is_independent)
        plan = self._program.search(list(instance.elements), f, independent, case["c"], case["epsilon"])
        is_collection = hasattr(plan, "__iter__") and not isinstance(plan, str)
        names = list(plan) if is_collection else []
        if not is_collection or not all(isinstance(name, str) and name in instance.elements for name in names):
            raise ProgramError(f"search must return a set of the elements' names, but it returned {quoted(plan)}.")
        return {"names": names}

    def attempt(self, action: Callable[[], Reply], seconds: float) -> None:
        """Runs the action under a time limit, and sends its reply, or else its error."""
        faulthandler.dump_traceback_later(seconds, exit=True, file=self._pipe)
        try:
            reply = action()
        except BaseException as error:  # sys.exit() too
            stack = traceback.extract_tb(error.__traceback__)
            frames = [(frame.lineno, frame.name) for frame in reversed(stack) if frame.filename == self._file]
            message = str(error)[:MAX_MESSAGE_LENGTH]
            if isinstance(error, SyntaxError) and error.filename == self._file:
                frames = [(error.lineno, "<module>")]
                message = error.msg
            reply = {"error": type(error).__name__, "message": message, "frames": frames}
        faulthandler.cancel_dump_traceback_later()
        self._send(reply)


def main() -> None:
    """Reads the parent's request from standard input, and answers on standard output."""
    request = json.load(sys.stdin)
    pipe = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # what the program prints must not reach the pipe
    if sys.platform == "linux":
        import resource

        with suppress(ValueError, OSError):  # an endless loop that fills a list would take the machine with it
            resource.setrlimit(resource.RLIMIT_DATA, (MAX_BYTES, MAX_BYTES))
    sys.path.insert(0, os.path.dirname(request["file"]))
    runner = _Runner(request["file"], pipe)
    runner.attempt(runner.load, request["seconds"])
    for case in request["cases"]:
        runner.attempt(partial(runner.call, case), case["seconds"])
