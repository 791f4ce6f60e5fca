"""A cache with a budget in bytes, in which each owner has a quota. A single entry may exceed that quota."""

from __future__ import annotations

import threading
from collections import Counter, OrderedDict
from collections.abc import Hashable, Mapping
from dataclasses import fields, is_dataclass
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

#: What `LruCache.get` returns for an unknown key, since None may be a value.
MISSING: Any = object()
#: Even a tiny entry counts for this many bytes, which bounds the number of entries.
MIN_ENTRY_BYTES = 20_000
#: It takes at least this many owners to fill a cache.
MIN_OWNERS = 4
#: How far `estimate_size` descends into nested collections.
_MAX_DEPTH = 8


def estimate_size(value: Any, depth: int = 0) -> int:
    """A rough size in bytes, from a sample of each long collection. The small constants are Python's overheads."""
    if isinstance(value, str | bytes):
        return 50 + len(value)
    if isinstance(value, np.ndarray):
        return value.nbytes
    if is_dataclass(value):
        value = [getattr(value, field.name) for field in fields(value)]
    parts = value.values() if isinstance(value, Mapping) else value
    if depth > _MAX_DEPTH or not hasattr(parts, "__len__") or len(parts) == 0:
        return 40
    max_sampled = 24 if depth < 3 else 8
    stride = 1 + len(parts) // max_sampled
    sample = list(islice(parts, 0, None, stride))
    return 60 + sum(estimate_size(part, depth + 1) for part in sample) * len(parts) // len(sample)


class _Entry(NamedTuple):
    value: Any
    size: int
    owner: Hashable


class LruCache:
    """Drops the least recently used entries beyond `budget` bytes. An owner beyond its quota drops its own first."""

    def __init__(self, budget: int) -> None:
        self._budget = budget
        self._quota = budget // MIN_OWNERS
        self._entries: OrderedDict[Hashable, _Entry] = OrderedDict()  # the least recently used first
        self._total_bytes = 0
        self._bytes_by_owner: Counter[Hashable] = Counter()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Any:
        """The value, or MISSING."""
        with self._lock:
            if key not in self._entries:
                return MISSING
            self._entries.move_to_end(key)
            return self._entries[key].value

    def put(self, key: Hashable, value: Any, size: int, owner: Hashable = None) -> None:
        """Store a value of `size` bytes, however large. Without an owner, it counts against no quota."""
        size = max(size, MIN_ENTRY_BYTES)
        with self._lock:
            if key in self._entries:
                self._drop(key)
            if owner is not None:
                self._enforce_quota(owner, size)
            while self._entries and self._total_bytes + size > self._budget:
                self._drop(next(iter(self._entries)))
            self._entries[key] = _Entry(value, size, owner)
            self._bytes_by_owner[owner] += size
            self._total_bytes += size

    def _enforce_quota(self, owner: Hashable, new_bytes: int) -> None:
        """Drop the owner's oldest entries until `new_bytes` more fit in its quota, or it has none left."""
        while owner in self._bytes_by_owner and self._bytes_by_owner[owner] + new_bytes > self._quota:
            oldest = next(key for key, entry in self._entries.items() if entry.owner == owner)
            self._drop(oldest)

    def _drop(self, key: Hashable) -> None:
        entry = self._entries.pop(key)
        self._total_bytes -= entry.size
        self._bytes_by_owner[entry.owner] -= entry.size
        if self._bytes_by_owner[entry.owner] == 0:
            del self._bytes_by_owner[entry.owner]
