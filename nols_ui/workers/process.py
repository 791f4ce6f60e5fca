"""The server's end of one worker process.

It is a plain subprocess on two pipes. multiprocessing would run the page script again in each worker, leave semaphores
behind a killed server, and wait for ever on a worker that died in the middle of an answer.
"""

from __future__ import annotations

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

import psutil

from . import limits, messages
from .messages import MessageKind

_PROGRAM = "from nols_ui.workers.worker import main; main()"


def child_environment() -> dict[str, str]:
    """For a Python that finds the packages of this one, and computes on one thread."""
    return {
        **os.environ,
        **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
        "PYTHONPATH": os.pathsep.join(os.path.abspath(folder) for folder in sys.path),
        limits.MEMORY_SETTING: str(limits.MEMORY // limits.MB),  # measured again, it would come out lower
    }


class Process:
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

    def listen(self, heard: Callable[[MessageKind, Any], None], died: Callable[[], None]) -> None:
        """Both are called on a thread of this process's own."""
        threading.Thread(target=self._read, args=(heard, died), name="from worker", daemon=True).start()
        threading.Thread(target=self._write, name="to worker", daemon=True).start()

    @property
    def pid(self) -> int | None:
        """None until it is ready."""
        return self._interpreter.pid if self._interpreter else None

    def tell(self, kind: MessageKind, body: bytes = b"") -> None:
        """Never waits, however long the message and however stuck the worker."""
        self._outgoing.put((kind, body))

    def usage(self) -> tuple[float, int]:
        """Processor seconds so far, and resident bytes."""
        with suppress(psutil.Error):
            if self._interpreter:
                return sum(self._interpreter.cpu_times()[:2]), self._interpreter.memory_info().rss
        return 0.0, 0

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

    def _read(self, heard: Callable[[MessageKind, Any], None], died: Callable[[], None]) -> None:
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
                heard(kind, value)
                del body, value  # a large answer must not stay until the next message
        self._outgoing.put(None)
        self._child.kill()
        self._child.wait()
        died()
