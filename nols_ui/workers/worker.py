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

#: The shortest time between two reports of progress.
REPORT_SECONDS = 0.1
#: At this priority, a long job beside a busy page gets a tenth of a core. Any less, and it would hardly move.
LONG_JOB_NICENESS = 10

_instances = LruCache(limits.CACHE_BYTES // 2)


class Cancelled(BaseException):
    """The job was asked to end. Not an Exception, so that no handler on the way mistakes it for bad input."""


def _load_instance(serialized: SerializedInstance) -> Instance:
    """The instance, from this worker's cache or else parsed."""
    instance = _instances.get(serialized.fingerprint)
    if instance is MISSING:
        text = decompress(serialized.data)
        instance = from_compact(text)
        estimated_bytes = 500_000 + 20 * len(text)
        _instances.put(serialized.fingerprint, instance, estimated_bytes)
    return instance


def _run_function(function: Callable[..., Any], args: Sequence[Any]) -> tuple[Any, int]:
    """The function's value and its size in bytes. Serialized instances among the arguments are loaded first."""
    try:
        value = function(*(_load_instance(arg) if isinstance(arg, SerializedInstance) else arg for arg in args))
    except MemoryError:
        raise InstanceError("Too large: this needs more memory than the server has.") from None
    size = estimate_size(value)
    require(size, limits.MAX_RESULT_BYTES, "the size of the answer in bytes", "The nols command has no such limit.")
    return value, size


def _serialize_error(error: BaseException) -> bytes:
    """The exception as bytes. Pickling drops its traceback, so an unexpected one carries that as a note."""
    trace = "".join(traceback.format_exception(error))
    if not isinstance(error, InstanceError | Cancelled):
        error.add_note(trace)
    try:
        return messages.serialize(error)
    except Exception:
        return messages.serialize(RuntimeError(trace))


class _JobThread(threading.Thread):
    """Runs one job, so that the main thread is free to receive a request to cancel it."""

    def __init__(self, payload: bytes, to_server: IO[bytes]) -> None:
        super().__init__(daemon=True)
        self._payload = payload
        self._to_server = to_server
        self._next_report = time.monotonic() + REPORT_SECONDS
        self.is_cancelled = False

    def run(self) -> None:
        try:
            # Time limits count processor time, so that a cached result does not depend on the load of other jobs.
            with watching(self._on_progress), clock.by_processor():
                outcome = messages.serialize(_run_function(*messages.deserialize(self._payload)))
        except BaseException as error:
            outcome = _serialize_error(error)
        self._payload = b""  # it may be large, and this object stays until the next job
        _send(self._to_server, MessageKind.OUTCOME, outcome)

    def _on_progress(self, fraction: float | None) -> None:
        if self.is_cancelled:
            raise Cancelled
        now = time.monotonic()
        if now > self._next_report:
            self._next_report = now + REPORT_SECONDS
            _send(self._to_server, MessageKind.PROGRESS, messages.serialize(fraction))

    def lower_priority(self) -> None:
        """Only on Linux, which keeps a priority per thread, so that the worker's next job has the normal one again."""
        if sys.platform == "linux" and self.is_alive() and self.native_id:
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.native_id, LONG_JOB_NICENESS)


def _send(to_server: IO[bytes], kind: MessageKind, body: bytes) -> None:
    try:
        messages.send(to_server, kind, body)
    except OSError:  # the server is gone
        os._exit(0)


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes off standard input and output, where a library's `printf` would garble them."""
    from_server, to_server = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    null_device = os.open(os.devnull, os.O_RDWR)
    os.dup2(null_device, 0)
    os.dup2(null_device, 1)
    return from_server, to_server


def main() -> None:
    """Serve jobs until the server is gone. The program's arguments are the modules to import before the first job."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends its workers
    from_server, to_server = _private_pipes()
    with suppress(OSError):  # if memory runs out after all, Linux should kill a worker and not the server
        Path("/proc/self/oom_score_adj").write_text("1000")
    for name in sys.argv[1:]:
        import_module(name)
    gc.freeze()
    gc.set_threshold(50_000)  # a figure is made of many small objects, and hardly any cycles
    _send(to_server, MessageKind.READY, messages.serialize(os.getpid()))
    job = None
    for kind, body in messages.receive_all(from_server):
        if kind is MessageKind.RUN:
            job = _JobThread(body, to_server)
            job.start()
        elif job and kind is MessageKind.CANCEL:
            job.is_cancelled = True
        elif job and kind is MessageKind.LOWER_PRIORITY:
            job.lower_priority()
    os._exit(0)  # the server is gone, however it ended, and nobody waits for the job
