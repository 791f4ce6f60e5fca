"""The server's end of one worker process.

It is a plain subprocess on two pipes. multiprocessing would run the page script again in each worker, leave semaphores
behind a killed server, and wait for ever on a worker that on_exit in the middle of a message.
"""

from __future__ import annotations

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, NamedTuple

import psutil

from . import limits, messages
from .messages import MessageKind

_PROGRAM = "from nols_ui.workers.worker import main; main()"


def child_environment() -> dict[str, str]:
    """The environment for a child Python that finds the same packages as this one, and computes on one thread."""
    return {
        **os.environ,
        **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
        "PYTHONPATH": os.pathsep.join(os.path.abspath(folder) for folder in sys.path),
        limits.MEMORY_SETTING: str(limits.MEMORY // limits.MB),  # measured again, it would come out lower
    }


class Usage(NamedTuple):
    """The processor time that a process has used so far, and its resident memory now."""

    cpu_seconds: float
    memory_bytes: int


class Process:
    """Starts a worker process, exchanges messages with it, and measures it."""

    def __init__(self, preloaded: Sequence[str]) -> None:
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, *preloaded],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=child_environment(),
            process_group=0 if os.name == "posix" else None,  # out of reach of the terminal's Ctrl+C
        )
        self._outgoing: SimpleQueue[tuple[MessageKind, bytes] | None] = SimpleQueue()
        #: Known once it is ready. On Windows the child is only a launcher, and this is the interpreter.
        self._interpreter: psutil.Process | None = None

    def listen(self, on_message: Callable[[MessageKind, Any], None], on_exit: Callable[[], None]) -> None:
        """Start the threads that read and write the pipes. Both callbacks run on the reading thread."""
        threading.Thread(target=self._read, args=(on_message, on_exit), name="from worker", daemon=True).start()
        threading.Thread(target=self._write, name="to worker", daemon=True).start()

    @property
    def pid(self) -> int | None:
        """The worker's process id, or None until it has started up."""
        return self._interpreter.pid if self._interpreter else None

    def send(self, kind: MessageKind, body: bytes = b"") -> None:
        """Queue a message for the worker. This never waits, however long the message and however stuck the worker."""
        self._outgoing.put((kind, body))

    def usage(self) -> Usage:
        """What the worker uses, or zeros if it has not started up or is gone."""
        with suppress(psutil.Error):
            if self._interpreter:
                times = self._interpreter.cpu_times()
                return Usage(times.user + times.system, self._interpreter.memory_info().rss)
        return Usage(0.0, 0)

    def kill(self) -> None:
        with suppress(psutil.Error):
            if self._interpreter:
                self._interpreter.kill()
        self._child.kill()

    def _write(self) -> None:
        assert self._child.stdin
        with suppress(OSError), self._child.stdin as pipe:  # the reader reports a death
            while message := self._outgoing.get():
                messages.send(pipe, *message)

    def _read(self, on_message: Callable[[MessageKind, Any], None], on_exit: Callable[[], None]) -> None:
        assert self._child.stdout
        with self._child.stdout as pipe:
            for kind, body in messages.receive_all(pipe):
                try:
                    value = messages.deserialize(body)
                except Exception as error:  # it becomes the job's outcome
                    value = error
                if kind is MessageKind.READY:
                    with suppress(psutil.Error):
                        self._interpreter = psutil.Process(value)
                on_message(kind, value)
                del body, value  # a large answer must not stay until the next message
        self._outgoing.put(None)  # ends the writing thread
        self._child.kill()
        self._child.wait()
        on_exit()
