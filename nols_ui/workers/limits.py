"""What one job may take from a shared server. docs/limits.md explains these."""

from __future__ import annotations

import os
from dataclasses import dataclass

from nols_core.errors import InstanceError, quoted

from . import host

MB = 2**20
#: After this many processor seconds, a job moves from its quick slot to a long slot, if one is free.
LONG_AFTER_SECONDS = 0.5
#: After this many, a job that has found no long slot is cancelled, and queues to start again in one.
REQUEUE_AFTER_SECONDS = 2.0
#: After this many, a job fails.
MAX_JOB_SECONDS = 180.0

#: What Streamlit and the sessions of a class take, apart from the caches.
SERVER_BYTES = 320 * MB
#: Enough for a worker to run the gallery's examples.
MIN_WORKER_BYTES = 192 * MB
#: Further slots are added only while each worker still gets this much.
PREFERRED_WORKER_BYTES = 384 * MB
MAX_WORKER_BYTES = 1024 * MB
MAX_SLOTS = 4
MAX_CACHE_BYTES = 256 * MB
#: The environment variable that overrides the measured memory.
MEMORY_SETTING = "NOLS_MEMORY_MB"


@dataclass(frozen=True)
class Allocation:
    """How the memory is divided among the workers and the caches."""

    #: The number of workers for new jobs. As many again serve jobs that have turned out long.
    slots: int
    worker_bytes: int
    #: For each of the server's two caches: one of results, and one of open instances.
    cache_bytes: int

    @property
    def total_bytes(self) -> int:
        return SERVER_BYTES + 2 * self.cache_bytes + 2 * self.slots * self.worker_bytes


def allocate(memory: int, cores: int) -> Allocation:
    """Divide `memory` bytes. The total stays within them, unless they are too few for the app."""
    cache_bytes = min(MAX_CACHE_BYTES, memory // 16)
    for_workers = memory - SERVER_BYTES - 2 * cache_bytes
    slots = max(1, min(MAX_SLOTS, cores, for_workers // (2 * PREFERRED_WORKER_BYTES)))
    worker_bytes = max(MIN_WORKER_BYTES, min(MAX_WORKER_BYTES, for_workers // (2 * slots)))
    return Allocation(slots, worker_bytes, cache_bytes)


def _memory() -> int:
    """The bytes that the app may use: from the environment if set there, or else measured."""
    setting = os.environ.get(MEMORY_SETTING, "").strip()
    if not setting:
        return host.memory()
    if not setting.isdecimal() or int(setting) == 0:
        raise InstanceError(f"{MEMORY_SETTING}: expected megabytes, such as 1024, found {quoted(setting)}.")
    return int(setting) * MB


MEMORY = _memory()
ALLOCATION = allocate(MEMORY, host.cores())
QUICK_SLOTS = ALLOCATION.slots
LONG_SLOTS = ALLOCATION.slots
WORKER_BYTES = ALLOCATION.worker_bytes
CACHE_BYTES = ALLOCATION.cache_bytes
#: A worker that stays larger than this after a job is replaced.
IDLE_WORKER_BYTES = min(500 * MB, WORKER_BYTES * 3 // 4)
#: The largest result that a job may return. It fits in one owner's quota of the cache.
MAX_RESULT_BYTES = CACHE_BYTES * 3 // 16
