"""One bounded cache for all sessions. Keys hold the whole input, so a hit never shows another student's work."""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from functools import wraps
from itertools import islice
from typing import Any, ParamSpec, TypeVar

import numpy as np

from nols_core import Instance
from nols_core.progress import tick

P = ParamSpec("P")
T = TypeVar("T")
MISSING: Any = object()


def weigh(value: Any, depth: int = 0) -> int:
    """A rough size in bytes, from a sample of each collection."""
    if isinstance(value, Instance):
        return 20_000 + 8 * len(value.source or "")
    if isinstance(value, str | bytes):
        return 50 + 2 * len(value)
    if isinstance(value, np.ndarray):
        return value.nbytes
    parts = (
        value.values() if isinstance(value, Mapping) else vars(value).values() if hasattr(value, "__dict__") else value
    )
    if depth > 7 or not hasattr(parts, "__len__") or not len(parts):
        return 100
    sample = list(islice(parts, 24 if depth < 2 else 3))
    return sum(weigh(part, depth + 1) for part in sample) * len(parts) // len(sample)


class Store:
    """Drops the least recently used entries beyond a number and a total weight."""

    def __init__(self, entries: int, budget: int) -> None:
        self._entries, self._budget, self.weight = entries, budget, 0
        self._items: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._items)

    def get(self, key: Hashable) -> Any:
        with self._lock:
            if key not in self._items:
                return MISSING
            self._items.move_to_end(key)
            return self._items[key][0]

    def put(self, key: Hashable, value: Any) -> None:
        # A single giant must not push everything else out, or be pushed out by its own derived results.
        weight = min(weigh((key, value)), self._budget // 40)
        with self._lock:
            self.weight += weight - self._items.pop(key, (None, 0))[1]
            self._items[key] = value, weight
            while len(self._items) > self._entries or self.weight > self._budget:
                self.weight -= self._items.popitem(last=False)[1][1]


_results = Store(entries=1_500, budget=200 * 2**20)
_in_flight: dict[Hashable, threading.Event] = {}


def peek(function: Callable[..., Any], *args: Hashable) -> Any:
    """The cached result, or MISSING."""
    return _results.get((getattr(function, "__wrapped__", function), args))


def cached(function: Callable[P, T]) -> Callable[P, T]:
    """For pure functions of hashable, positional arguments. A class opening one link at once computes it once."""

    @wraps(function)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> T:
        assert not kwargs
        key, mine = (function, args), threading.Event()
        while (value := _results.get(key)) is MISSING:
            if (running := _in_flight.setdefault(key, mine)) is not mine:
                running.wait(0.1)
                tick()
                continue
            try:
                value = function(*args, **kwargs)
                _results.put(key, value)
                break
            finally:
                del _in_flight[key]
                mine.set()
        return value

    return wrapper
