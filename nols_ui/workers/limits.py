"""What one job may take from a shared server. docs/limits.md explains these."""

from __future__ import annotations

import os
from dataclasses import dataclass

from nols_core.errors import InstanceError, quoted

from . import host

MB = 2**20
#: Processor seconds: until a job takes a long slot, until it must queue for one if none is free, and in all.
LONG_AFTER, QUEUED_AFTER, SECONDS = 0.5, 2.0, 180.0

#: What Streamlit and a class's sessions take, beside the stores.
SERVER_BYTES = 320 * MB
#: A worker needs the least for the gallery. Slots are added only while each stays roomy.
MIN_WORKER_BYTES, ROOMY_WORKER_BYTES, MAX_WORKER_BYTES = 192 * MB, 384 * MB, 1024 * MB
MAX_SLOTS, MAX_STORE_BYTES = 4, 256 * MB
MEMORY_SETTING = "NOLS_MEMORY_MB"


@dataclass(frozen=True)
class Allocation:
    #: Workers for fresh jobs. As many again serve jobs that have turned out long.
    slots: int
    worker_bytes: int
    #: For each of the server's two stores: answers, and open instances.
    store_bytes: int

    @property
    def total_bytes(self) -> int:
        return SERVER_BYTES + 2 * self.store_bytes + 2 * self.slots * self.worker_bytes


def allocate(memory: int, cores: int) -> Allocation:
    """Their total stays within `memory`, unless that is too little for the app."""
    store_bytes = min(MAX_STORE_BYTES, memory // 16)
    for_workers = memory - SERVER_BYTES - 2 * store_bytes
    slots = max(1, min(MAX_SLOTS, cores, for_workers // (2 * ROOMY_WORKER_BYTES)))
    worker_bytes = max(MIN_WORKER_BYTES, min(MAX_WORKER_BYTES, for_workers // (2 * slots)))
    return Allocation(slots, worker_bytes, store_bytes)


def _memory() -> int:
    setting = os.environ.get(MEMORY_SETTING, "").strip()
    if not setting:
        return host.memory()
    if not setting.isdecimal() or int(setting) == 0:
        raise InstanceError(f"{MEMORY_SETTING}: expected megabytes, such as 1024, found {quoted(setting)}.")
    return int(setting) * MB


MEMORY = _memory()
ALLOCATION = allocate(MEMORY, host.cores())
QUICK_SLOTS = LONG_SLOTS = ALLOCATION.slots
WORKER_BYTES, STORE_BYTES = ALLOCATION.worker_bytes, ALLOCATION.store_bytes
#: A worker that stays larger than this after a job is replaced.
IDLE_WORKER_BYTES = min(500 * MB, WORKER_BYTES * 3 // 4)
RESULT_BYTES = STORE_BYTES * 3 // 16
