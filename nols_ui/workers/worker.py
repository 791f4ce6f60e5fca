"""A worker process: run one job at a time, report its progress, and end it when asked."""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import IO, Any

from nols_core import Instance, InstanceError, clock
from nols_core.formats.document import from_compact
from nols_core.limits import require
from nols_core.progress import watching
from nols_ui.common.handles import SerializedInstance, decompress

from . import limits, messages
from .cache import MISSING, LruCache, estimate_size
from .messages import MessageKind

REPORT_SECONDS = 0.1
#: Beside a busy page, a long job then gets a tenth of a core. Any less, and it would hardly move.
LONG_NICENESS = 10

_instances = LruCache(limits.STORE_BYTES // 2)


class Cancelled(BaseException):
    """The job was asked to end. Not an Exception, so that no handler on the way mistakes it for bad input."""


def _opened(serialized: SerializedInstance) -> Instance:
    if (instance := _instances.get(serialized.fingerprint)) is MISSING:
        text = decompress(serialized.data)
        instance = from_compact(text)
        _instances.put(serialized.fingerprint, instance, 500_000 + 20 * len(text))
    return instance


def _answer(function: Callable[..., Any], args: Sequence[Any]) -> tuple[Any, int]:
    try:
        value = function(*(_opened(arg) if isinstance(arg, SerializedInstance) else arg for arg in args))
    except MemoryError:
        raise InstanceError("Too large: this needs more memory than the server has.") from None
    weight = estimate_size(value)
    require(weight, limits.RESULT_BYTES, "the size of the answer in bytes", "The nols command has no such limit.")
    return value, weight


def _packed_error(error: BaseException) -> bytes:
    """A traceback does not travel, so a fault of the program carries its own as a note."""
    trace = "".join(traceback.format_exception(error))
    if not isinstance(error, InstanceError | Cancelled):
        error.add_note(trace)
    try:
        return messages.serialize(error)
    except Exception:
        return messages.serialize(RuntimeError(trace))


class _Job(threading.Thread):
    def __init__(self, order: bytes, server: IO[bytes]) -> None:
        super().__init__(daemon=True)
        self._order, self._server = order, server
        self._next_report = time.monotonic() + REPORT_SECONDS
        self.must_end = False

    def run(self) -> None:
        try:
            with watching(self._tick), clock.by_processor():  # a cached answer must not depend on the neighbours
                outcome = messages.serialize(_answer(*messages.deserialize(self._order)))
        except BaseException as error:
            outcome = _packed_error(error)
        self._order = b""
        _tell(self._server, MessageKind.OUTCOME, outcome)

    def _tick(self, share: float | None) -> None:
        if self.must_end:
            raise Cancelled
        if (now := time.monotonic()) > self._next_report:
            self._next_report = now + REPORT_SECONDS
            _tell(self._server, MessageKind.PROGRESS, messages.serialize(share))

    def give_way(self) -> None:
        """Linux keeps a priority per thread, so the worker's next job starts afresh."""
        if sys.platform == "linux" and self.is_alive() and self.native_id:
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.native_id, LONG_NICENESS)


def _tell(server: IO[bytes], kind: MessageKind, body: bytes) -> None:
    try:
        messages.send(server, kind, body)
    except OSError:  # the server is gone
        os._exit(0)


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes off standard input and output, where a library's `printf` would garble them."""
    inbox, outbox = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return inbox, outbox


def main() -> None:
    """The program's arguments are the modules to import before the first job."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends its workers
    inbox, server = _private_pipes()
    with suppress(OSError):  # if memory runs out after all, Linux should take a worker and spare the server
        Path("/proc/self/oom_score_adj").write_text("1000")
    for name in sys.argv[1:]:
        import_module(name)
    gc.freeze()
    gc.set_threshold(50_000)  # a figure is made of many small objects, and hardly any cycles
    _tell(server, MessageKind.READY, messages.serialize(os.getpid()))
    job = None
    for kind, body in messages.receive_all(inbox):
        if kind is MessageKind.RUN:
            job = _Job(body, server)
            job.start()
        elif job and kind is MessageKind.END:
            job.must_end = True
        elif job and kind is MessageKind.GIVE_WAY:
            job.give_way()
    os._exit(0)  # the server is gone, however it ended, and nobody waits for the job
