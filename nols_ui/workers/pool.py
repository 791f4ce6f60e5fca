"""A pool of worker processes that stay running between jobs, and the queue of jobs for them.

Nobody knows beforehand which jobs are long. So worker job starts in a quick slot, and moves to a long slot if it keeps
running. The quick slots thus stay available, however many long jobs others have asked for.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from nols_core import InstanceError

from . import limits, messages
from .messages import MessageKind
from .process import Process
from .worker import Cancelled

#: How often running jobs are checked against the limits.
WATCH_SECONDS = 0.05
#: How long a job runs on with nobody waiting, so that a rerun of the page can take it up again. Also how long a
#: cancelled job has to end by itself before its worker is killed.
GRACE_SECONDS = 0.3
#: The wait before another try, after a worker has failed to start.
RETRY_SECONDS = 1.0
_SHUTTING_DOWN = "The server is shutting down."


class WorkerLost(InstanceError):
    """A job failed for want of a worker. The input is not at fault, so another try may succeed."""


@dataclass(eq=False)
class Job:
    """One call of a function, queued or running."""

    key: Hashable
    #: The function and its arguments, serialized.
    payload: bytes
    #: Receives the function's value, with its size in bytes.
    future: Future[tuple[Any, int]] = field(default_factory=Future)
    #: The fraction of the work that is done, if the job has reported one.
    progress: float | None = None
    #: Whether it runs in a long slot, or queues for one.
    is_long: bool = False
    #: The number of callers that wait for it.
    waiters: int = 0
    last_waiter_left_at: float = 0.0


@dataclass(eq=False)
class _Worker:
    """A worker process, and what the pool knows about its current job."""

    process: Process
    job: Job | None = None
    cpu_seconds_at_start: float = 0.0
    priority_lowered: bool = False
    cancel_requested_at: float | None = None

    @property
    def is_idle(self) -> bool:
        """Whether it has started up and has no job."""
        return self.process.pid is not None and self.job is None


class Pool:
    """Runs jobs in worker processes. A background thread starts the workers and enforces the limits."""

    def __init__(self, preloaded: Sequence[str] = ()) -> None:
        """Each worker imports the `preloaded` modules before it takes a job."""
        self._preloaded = preloaded
        self._lock = threading.RLock()
        self._changed = threading.Event()  # wakes the background thread
        self._workers: list[_Worker] = []  # the most recently used last, as it has the warmest caches
        self._queue: list[Job] = []
        self._jobs: dict[Hashable, Job] = {}
        self._next_spawn_at = 0.0
        self._closed = False
        threading.Thread(target=self._watch, name="pool", daemon=True).start()

    @contextmanager
    def job(self, key: Hashable, function: Callable[..., Any], args: Sequence[Any]) -> Iterator[Job]:
        """Submit `function(*args)`, and count as waiting for it during the block.

        Callers with the same key share one job. It is cancelled soon after the last of them has left.
        """
        payload = messages.serialize((function, args))
        with self._lock:
            if self._closed:
                raise WorkerLost(_SHUTTING_DOWN)
            if key not in self._jobs:
                self._jobs[key] = Job(key, payload)
                self._queue.append(self._jobs[key])
            job = self._jobs[key]
            job.waiters += 1
            self._assign_jobs()
        self._changed.set()
        try:
            yield job
        finally:
            with self._lock:
                job.waiters -= 1
                job.last_waiter_left_at = time.monotonic()

    def queue_position(self, job: Job) -> int | None:
        """The job's position in its queue, from 1; None if it runs, or only waits for a worker to start."""
        with self._lock:
            if job not in self._queue or self._has_slot(job.is_long):
                return None
            same_kind = [queued for queued in self._queue if queued.is_long == job.is_long]
            return same_kind.index(job) + 1

    def is_quiet(self) -> bool:
        """Whether no quick job runs or waits."""
        with self._lock:
            return all(job.is_long for job in self._jobs.values())

    def pids(self) -> list[int]:
        """The process ids of the workers that have started up."""
        with self._lock:
            return [worker.process.pid for worker in self._workers if worker.process.pid]

    def close(self) -> None:
        """Kill all workers, and fail all jobs."""
        with self._lock:
            self._closed = True
            for worker in list(self._workers):
                self._discard(worker)
            self._queue.clear()
            for job in list(self._jobs.values()):  # a page that went on waiting would hold up the exit
                self._complete(job, WorkerLost(_SHUTTING_DOWN))
        self._changed.set()

    def _count_running(self, is_long: bool) -> int:
        return sum(worker.job is not None and worker.job.is_long == is_long for worker in self._workers)

    def _has_slot(self, is_long: bool) -> bool:
        return self._count_running(is_long) < (limits.LONG_SLOTS if is_long else limits.QUICK_SLOTS)

    def _assign_jobs(self) -> None:
        """Start each queued job for which there are a slot and an idle worker."""
        for job in list(self._queue):
            idle = [worker for worker in self._workers if worker.is_idle]
            if not idle:
                return
            if job.waiters and self._has_slot(job.is_long):
                self._start(idle[-1], job)

    def _start(self, worker: _Worker, job: Job) -> None:
        self._queue.remove(job)
        worker.job = job
        worker.cpu_seconds_at_start = worker.process.usage().cpu_seconds
        worker.priority_lowered = False
        worker.cancel_requested_at = None
        worker.process.send(MessageKind.RUN, job.payload)

    def _on_message(self, worker: _Worker, kind: MessageKind, value: Any) -> None:
        with self._lock:
            job = worker.job  # None if the pool has killed it meanwhile
            if job and kind is MessageKind.PROGRESS:
                job.progress = value
                return
            if job and kind is MessageKind.OUTCOME:
                self._on_outcome(worker, job, value)
            self._assign_jobs()
        self._changed.set()

    def _on_outcome(self, worker: _Worker, job: Job, outcome: BaseException | tuple[Any, int]) -> None:
        worker.job = None
        self._workers.remove(worker)
        self._workers.append(worker)
        if worker.process.usage().memory_bytes > limits.IDLE_WORKER_BYTES:
            self._discard(worker)
        if isinstance(outcome, Cancelled):
            self._requeue(job)
        else:
            self._complete(job, outcome)

    def _on_exit(self, worker: _Worker) -> None:
        with self._lock:
            if worker not in self._workers:  # the pool has killed it
                return
            self._workers.remove(worker)
            if worker.job:
                self._complete(worker.job, WorkerLost("The process that worked on this ended unexpectedly. Try again."))
            elif worker.process.pid is None:
                self._on_spawn_failure("it ended at once, and the server's log may say why")
        self._changed.set()

    def _requeue(self, job: Job) -> None:
        job.progress = None
        self._queue.append(job)

    def _complete(self, job: Job, outcome: BaseException | tuple[Any, int]) -> None:
        del self._jobs[job.key]
        if isinstance(outcome, BaseException):
            job.future.set_exception(outcome)
        else:
            job.future.set_result(outcome)

    def _discard(self, worker: _Worker) -> None:
        worker.job = None
        self._workers.remove(worker)
        worker.process.kill()

    def _watch(self) -> None:
        """The background thread: supervise running jobs, drop abandoned ones, and keep enough workers."""
        while not self._closed:
            self._changed.clear()
            if not threading.main_thread().is_alive():  # at exit, Python waits for pages, which wait for jobs
                self.close()
                return
            with self._lock:
                for worker in list(self._workers):
                    if worker.job:
                        self._supervise(worker, worker.job)
                for job in [job for job in self._queue if _is_abandoned(job)]:
                    self._queue.remove(job)
                    del self._jobs[job.key]
                self._assign_jobs()
                wanted = limits.QUICK_SLOTS + min(limits.LONG_SLOTS, self._count_running(is_long=True))
                needs_worker = len(self._workers) < wanted
                has_jobs = bool(self._jobs)
            if needs_worker and time.monotonic() > self._next_spawn_at:
                self._spawn_worker()
            elif has_jobs:
                time.sleep(WATCH_SECONDS)
            else:
                self._changed.wait()

    def _spawn_worker(self) -> None:
        try:
            worker = _Worker(Process(self._preloaded))
        except OSError as error:
            self._on_spawn_failure(str(error))
            return
        with self._lock:
            self._workers.insert(0, worker)
            if self._closed:
                self._discard(worker)
        worker.process.listen(partial(self._on_message, worker), partial(self._on_exit, worker))

    def _on_spawn_failure(self, cause: str) -> None:
        """Put off the next try. If no worker is left, fail the queued jobs, which would wait for ever."""
        with self._lock:
            self._next_spawn_at = time.monotonic() + RETRY_SECONDS
            while self._queue and not self.pids():
                self._complete(self._queue.pop(), WorkerLost(f"The server cannot start a worker process: {cause}."))

    def _supervise(self, worker: _Worker, job: Job) -> None:
        """Enforce the limits on a running job, cancel it if nobody waits, and move it to a long slot in time."""
        usage = worker.process.usage()
        seconds = usage.cpu_seconds - worker.cpu_seconds_at_start
        if seconds > limits.LONG_AFTER_SECONDS and not worker.priority_lowered:
            worker.priority_lowered = True
            worker.process.send(MessageKind.LOWER_PRIORITY)
        if seconds > limits.MAX_JOB_SECONDS:
            self._fail_over_limit(worker, job, f"{limits.MAX_JOB_SECONDS:.0f} s")
        elif usage.memory_bytes > limits.WORKER_BYTES:
            self._fail_over_limit(worker, job, f"{limits.WORKER_BYTES // limits.MB:,} MB of memory")
        elif worker.cancel_requested_at is not None:
            # A job notices the request only when it reports progress, which the HiGHS solver never does.
            if time.monotonic() - worker.cancel_requested_at > GRACE_SECONDS:
                self._discard(worker)
                self._requeue(job)
        elif _is_abandoned(job):
            _request_cancel(worker)
        elif not job.is_long and seconds > limits.LONG_AFTER_SECONDS:
            if self._has_slot(is_long=True):
                job.is_long = True
            elif seconds > limits.REQUEUE_AFTER_SECONDS:
                job.is_long = True
                _request_cancel(worker)  # it will queue for a long slot, and start again there

    def _fail_over_limit(self, worker: _Worker, job: Job, limit: str) -> None:
        self._discard(worker)
        self._complete(job, InstanceError(f"This passed the app's limit of {limit}. The nols command has none."))


def _is_abandoned(job: Job) -> bool:
    return not job.waiters and time.monotonic() - job.last_waiter_left_at > GRACE_SECONDS


def _request_cancel(worker: _Worker) -> None:
    """Ask the job to end by itself. Unlike a kill, that keeps the worker and its caches."""
    worker.cancel_requested_at = time.monotonic()
    worker.process.send(MessageKind.CANCEL)
