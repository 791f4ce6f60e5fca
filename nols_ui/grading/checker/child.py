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
Reply = dict[str, Any]


class Misuse(Exception):
    """The program broke a rule of the task, and the message says which."""


class _Oracle:
    """It remembers its answers, and so counts the different sets that it is asked about."""

    def __init__(
        self, name: str, ask: Callable[[Any], Any], elements: set[str], most: int, spent: Callable[[], None]
    ) -> None:
        self._name, self._ask, self._elements, self._most, self._spent = name, ask, elements, most, spent
        self._known: dict[frozenset[str], Any] = {}

    def __call__(self, names: Any) -> Any:
        try:
            chosen = None if isinstance(names, str) else frozenset(names)
        except TypeError:
            chosen = None
        if chosen is None or not chosen <= self._elements:
            raise Misuse(f"{self._name} takes a set of the elements' names, but it was given {quoted(names)}.")
        if chosen not in self._known:
            if len(self._known) >= self._most:
                self._spent()
            self._known[chosen] = self._ask(chosen)
        return self._known[chosen]


class _Runner:
    def __init__(self, file: str, pipe: TextIO) -> None:
        self._file, self._pipe, self._program = file, pipe, ModuleType("student")

    def _send(self, reply: Reply) -> None:
        print(json.dumps(reply), file=self._pipe, flush=True)

    def _give_up(self) -> None:
        """Not by an exception, which the program might catch."""
        self._send({"spent": True})
        os._exit(0)

    def load(self) -> Reply:
        with open(self._file, "rb") as source:
            code = compile(source.read(), self._file, "exec", dont_inherit=True)
        self._program.__file__, sys.modules["student"] = self._file, self._program
        exec(code, vars(self._program))
        for name in ("potential", "search"):
            if not callable(getattr(self._program, name, None)):
                raise Misuse(f"It has no function called {name}.")
        return {}

    def call(self, trial: dict[str, Any]) -> Reply:
        instance = from_dict(trial["instance"])
        limits = {*instance.elements}, trial["most"], self._give_up
        f = _Oracle("f", instance.value, *limits)
        if trial["chosen"] is not None:
            value = self._program.potential(f, frozenset(trial["chosen"]), trial["c"])
            if isinstance(value, bool | str) or not hasattr(value, "__float__"):
                raise Misuse(f"potential must return a number, but it returned {quoted(value)}.")
            return {"value": float(value)}
        independent = _Oracle("independent", instance.is_independent, *limits)
        plan = self._program.search(list(instance.elements), f, independent, trial["c"], trial["epsilon"])
        names = list(plan) if hasattr(plan, "__iter__") and not isinstance(plan, str) else [None]
        if not all(isinstance(name, str) and name in instance.elements for name in names):
            raise Misuse(f"search must return a set of the elements' names, but it returned {quoted(plan)}.")
        return {"names": names}

    def attempt(self, work: Callable[[], Reply], seconds: float) -> None:
        faulthandler.dump_traceback_later(seconds, exit=True, file=self._pipe)
        try:
            reply = work()
        except BaseException as error:  # sys.exit() too
            frames = traceback.extract_tb(error.__traceback__)
            places = [(frame.lineno, frame.name) for frame in frames if frame.filename == self._file]
            said = str(error)[:300]
            if isinstance(error, SyntaxError) and error.filename == self._file:
                places, said = [(error.lineno, "<module>")], error.msg
            reply = {"error": type(error).__name__, "said": said, "places": places[::-1]}
        faulthandler.cancel_dump_traceback_later()
        self._send(reply)


def main() -> None:
    orders, pipe = json.load(sys.stdin), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # what the program prints must not reach the pipe
    if sys.platform == "linux":
        import resource

        with suppress(ValueError, OSError):  # an endless loop that fills a list would take the machine with it
            resource.setrlimit(resource.RLIMIT_DATA, (MAX_BYTES, MAX_BYTES))
    sys.path.insert(0, os.path.dirname(orders["file"]))
    runner = _Runner(orders["file"], pipe)
    runner.attempt(runner.load, orders["seconds"])
    for trial in orders["trials"]:
        runner.attempt(partial(runner.call, trial), trial["seconds"])
