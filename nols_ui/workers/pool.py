"""Warm worker processes, and the queue for them.

Nobody knows beforehand which jobs are long. So each starts on a quick slot and, if it stays, moves to a long one,
and the quick slots keep turning over whatever others have asked for.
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

WATCH_SECONDS = 0.05
#: How long a job outlives its last page, which a rerun takes up again; and how long it then has to end by itself.
GRACE_SECONDS = 0.3
#: The wait before another try, after a worker has failed to start.
RETRY_SECONDS = 1.0
_CLOSING = "The server is shutting down."


class WorkerLost(InstanceError):
    """A worker died. Unlike a refusal, that may not happen again."""


@dataclass(eq=False)
class Job:
    key: Hashable
    #: The function and its arguments, packed.
    order: bytes
    #: The value with its weight in bytes.
    answer: Future[tuple[Any, int]] = field(default_factory=Future)
    share: float | None = None
    is_long: bool = False
    waiters: int = 0
    left_at: float = 0.0


@dataclass(eq=False)
class _Worker:
    process: Process
    job: Job | None = None
    #: Its processor seconds when the job began, and whether the job has had its priority lowered.
    began: float = 0.0
    gave_way: bool = False
    #: When its job was asked to end.
    asked_at: float | None = None


class Pool:
    def __init__(self, preloaded: Sequence[str] = ()) -> None:
        """Each worker imports the `preloaded` modules before it takes a job."""
        self._preloaded = preloaded
        self._lock = threading.RLock()
        self._stirred = threading.Event()
        self._workers: list[_Worker] = []  # the most recently used last, as it has the warmest caches
        self._queue: list[Job] = []
        self._jobs: dict[Hashable, Job] = {}
        self._recruit_after = 0.0
        self._closed = False
        threading.Thread(target=self._watch, name="pool", daemon=True).start()

    @contextmanager
    def job(self, key: Hashable, function: Callable[..., Any], args: Sequence[Any]) -> Iterator[Job]:
        """Callers with one key share one job. It ends soon after the last of them has left."""
        order = messages.serialize((function, args))
        with self._lock:
            if self._closed:
                raise WorkerLost(_CLOSING)
            if key not in self._jobs:
                self._jobs[key] = Job(key, order)
                self._queue.append(self._jobs[key])
            job = self._jobs[key]
            job.waiters += 1
            self._assign()
        self._stirred.set()
        try:
            yield job
        finally:
            with self._lock:
                job.waiters, job.left_at = job.waiters - 1, time.monotonic()

    def place(self, job: Job) -> int | None:
        """The job's place in its queue, from 1; None if it runs, or only waits for a worker to start."""
        with self._lock:
            if job not in self._queue or self._has_slot(job.is_long):
                return None
            return [each for each in self._queue if each.is_long == job.is_long].index(job) + 1

    def is_quiet(self) -> bool:
        """Whether no fresh job runs or waits."""
        with self._lock:
            return all(job.is_long for job in self._jobs.values())

    def pids(self) -> list[int]:
        with self._lock:
            return [each.process.pid for each in self._workers if each.process.pid]

    def pid_of(self, job: Job) -> int | None:
        with self._lock:
            return next((each.process.pid for each in self._workers if each.job is job), None)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for each in list(self._workers):
                self._discard(each)
            self._queue.clear()
            for job in list(self._jobs.values()):  # a page that went on waiting would hold up the exit
                self._settle(job, WorkerLost(_CLOSING))
        self._stirred.set()

    def _running(self, is_long: bool) -> int:
        return sum(each.job is not None and each.job.is_long == is_long for each in self._workers)

    def _has_slot(self, is_long: bool) -> bool:
        return self._running(is_long) < (limits.LONG_SLOTS if is_long else limits.QUICK_SLOTS)

    def _assign(self) -> None:
        for job in list(self._queue):
            free = next((each for each in reversed(self._workers) if each.process.pid and not each.job), None)
            if free is None:
                return
            if job.waiters and self._has_slot(job.is_long):
                self._start(free, job)

    def _start(self, free: _Worker, job: Job) -> None:
        self._queue.remove(job)
        free.job, free.began, free.gave_way, free.asked_at = job, free.process.usage()[0], False, None
        free.process.tell(MessageKind.RUN, job.order)

    def _heard(self, sender: _Worker, kind: MessageKind, value: Any) -> None:
        with self._lock:
            job = sender.job  # None if the pool has killed it meanwhile
            if job and kind is MessageKind.PROGRESS:
                job.share = value
                return
            if job and kind is MessageKind.OUTCOME:
                self._finished(sender, job, value)
            self._assign()
        self._stirred.set()

    def _finished(self, done: _Worker, job: Job, outcome: BaseException | tuple[Any, int]) -> None:
        done.job = None
        self._workers.remove(done)
        self._workers.append(done)
        if done.process.usage()[1] > limits.IDLE_WORKER_BYTES:
            self._discard(done)
        if isinstance(outcome, Cancelled):
            self._requeue(job)
        else:
            self._settle(job, outcome)

    def _died(self, dead: _Worker) -> None:
        with self._lock:
            if dead not in self._workers:  # the pool has killed it
                return
            self._workers.remove(dead)
            if dead.job:
                self._settle(dead.job, WorkerLost("The process that worked on this ended unexpectedly. Try again."))
            elif dead.process.pid is None:
                self._cannot_start("it ended at once, and the server's log may say why")
        self._stirred.set()

    def _requeue(self, job: Job) -> None:
        job.share = None
        self._queue.append(job)

    def _settle(self, job: Job, outcome: BaseException | tuple[Any, int]) -> None:
        del self._jobs[job.key]
        if isinstance(outcome, BaseException):
            job.answer.set_exception(outcome)
        else:
            job.answer.set_result(outcome)

    def _discard(self, old: _Worker) -> None:
        old.job = None
        self._workers.remove(old)
        old.process.kill()

    def _watch(self) -> None:
        while not self._closed:
            self._stirred.clear()
            if not threading.main_thread().is_alive():  # Python now waits for the pages, and they for their jobs
                self.close()
                return
            with self._lock:
                for each in list(self._workers):
                    if each.job:
                        self._supervise(each, each.job)
                for job in [job for job in self._queue if _is_abandoned(job)]:
                    self._queue.remove(job)
                    del self._jobs[job.key]
                self._assign()
                wanted = limits.QUICK_SLOTS + min(limits.LONG_SLOTS, self._running(is_long=True))
                short = len(self._workers) < wanted
                busy = bool(self._jobs)
            if short and time.monotonic() > self._recruit_after:
                self._recruit()
            elif busy:
                time.sleep(WATCH_SECONDS)
            else:
                self._stirred.wait()

    def _recruit(self) -> None:
        try:
            new = _Worker(Process(self._preloaded))
        except OSError as error:
            self._cannot_start(str(error))
            return
        with self._lock:
            self._workers.insert(0, new)
            if self._closed:
                self._discard(new)
        new.process.listen(partial(self._heard, new), partial(self._died, new))

    def _cannot_start(self, cause: str) -> None:
        """With no worker left, waiting jobs would wait for ever."""
        with self._lock:
            self._recruit_after = time.monotonic() + RETRY_SECONDS
            while self._queue and not self.pids():
                self._settle(self._queue.pop(), WorkerLost(f"The server cannot start a worker process: {cause}."))

    def _supervise(self, busy: _Worker, job: Job) -> None:
        seconds, memory = busy.process.usage()
        seconds -= busy.began
        if seconds > limits.LONG_AFTER and not busy.gave_way:
            busy.gave_way = True
            busy.process.tell(MessageKind.GIVE_WAY)
        if seconds > limits.SECONDS:
            self._refuse(busy, job, f"{limits.SECONDS:.0f} s")
        elif memory > limits.WORKER_BYTES:
            self._refuse(busy, job, f"{limits.WORKER_BYTES // limits.MB:,} MB of memory")
        elif busy.asked_at is not None:
            if time.monotonic() - busy.asked_at > GRACE_SECONDS:  # it never ticks, like HiGHS
                self._discard(busy)
                self._requeue(job)
        elif _is_abandoned(job):
            _ask_to_end(busy)
        elif not job.is_long and seconds > limits.LONG_AFTER:
            has_slot = self._has_slot(is_long=True)
            job.is_long = has_slot or seconds > limits.QUEUED_AFTER
            if job.is_long and not has_slot:
                _ask_to_end(busy)

    def _refuse(self, busy: _Worker, job: Job, limit: str) -> None:
        self._discard(busy)
        self._settle(job, InstanceError(f"This passed the app's limit of {limit}. The nols command has none."))


def _is_abandoned(job: Job) -> bool:
    return not job.waiters and time.monotonic() - job.left_at > GRACE_SECONDS


def _ask_to_end(busy: _Worker) -> None:
    """A job that ends by itself leaves its worker warm."""
    busy.asked_at = time.monotonic()
    busy.process.tell(MessageKind.END)
