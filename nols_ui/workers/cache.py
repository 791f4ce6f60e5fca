"""A bounded store that no single student can empty."""

from __future__ import annotations

import threading
from collections import Counter, OrderedDict
from collections.abc import Hashable, Mapping
from dataclasses import fields, is_dataclass
from itertools import islice
from typing import Any

import numpy as np

MISSING: Any = object()
MIN_WEIGHT = 20_000  # what even a tiny entry counts for, which bounds their number
OWNERS = 4  # it takes at least this many students to fill a store


def estimate_size(value: Any, depth: int = 0) -> int:
    """A rough size in bytes, from a sample of each long collection."""
    if isinstance(value, str | bytes):
        return 50 + len(value)
    if isinstance(value, np.ndarray):
        return value.nbytes
    if is_dataclass(value):
        value = [getattr(value, field.name) for field in fields(value)]
    parts = value.values() if isinstance(value, Mapping) else value
    if depth > 8 or not hasattr(parts, "__len__") or not len(parts):
        return 40
    sample = list(islice(parts, 0, None, 1 + len(parts) // (24 if depth < 3 else 8)))
    return 60 + sum(estimate_size(part, depth + 1) for part in sample) * len(parts) // len(sample)


class LruCache:
    """Drops the least recently used entries beyond `budget` bytes. An owner beyond its share drops its own first."""

    def __init__(self, budget: int) -> None:
        self._budget, self.weight = budget, 0
        self._items: OrderedDict[Hashable, tuple[Any, int, Hashable]] = OrderedDict()
        self._owned: Counter[Hashable] = Counter()
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._items)

    def get(self, key: Hashable) -> Any:
        with self._lock:
            if key not in self._items:
                return MISSING
            self._items.move_to_end(key)
            return self._items[key][0]

    def put(self, key: Hashable, value: Any, weight: int, owner: Hashable = None) -> None:
        """The newest entry always stays. Without an owner, an entry counts against no share."""
        weight = max(weight, MIN_WEIGHT)
        with self._lock:
            if key in self._items:
                self._drop(key)
            while owner is not None and 0 < self._owned[owner] > self._budget // OWNERS - weight:
                self._drop(next(old for old, (_, _, its) in self._items.items() if its == owner))
            while self._items and self.weight + weight > self._budget:
                self._drop(next(iter(self._items)))
            self._items[key] = value, weight, owner
            self._owned[owner] += weight
            self.weight += weight

    def _drop(self, key: Hashable) -> None:
        _, weight, owner = self._items.pop(key)
        self.weight -= weight
        self._owned[owner] -= weight
        if not self._owned[owner]:
            del self._owned[owner]
