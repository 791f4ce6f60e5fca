"""One bounded cache for all sessions. Keys hold the whole input, so a hit never shows another student's work."""

from __future__ import annotations

import threading
from collections import Counter, OrderedDict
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


def weigh(value: Any, instances: dict[int, int], depth: int = 0) -> int:
    """A rough size in bytes, from a sample of each collection. Instances, which entries share, go into `instances`."""
    if isinstance(value, Instance):
        instances[id(value)] = 20_000 + 6 * len(value.source or "")
        return 0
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
    return sum(weigh(part, instances, depth + 1) for part in sample) * len(parts) // len(sample)


class Store:
    """Drops the least recently used entries beyond a number and a total weight, but always keeps the newest."""

    def __init__(self, entries: int, budget: int) -> None:
        self._entries, self._budget, self.weight = entries, budget, 0
        self._items: OrderedDict[Hashable, tuple[Any, int, dict[int, int]]] = OrderedDict()
        self._users: Counter[int] = Counter()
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
        instances: dict[int, int] = {}
        weight = weigh((key, value), instances)
        with self._lock:
            if key in self._items:
                self._drop(key)
            self._items[key] = value, weight, instances
            self.weight += weight + sum(size for each, size in instances.items() if not self._users[each])
            self._users.update(instances.keys())
            while len(self._items) > 1 and (len(self._items) > self._entries or self.weight > self._budget):
                self._drop(next(iter(self._items)))

    def _drop(self, key: Hashable) -> None:
        _, weight, instances = self._items.pop(key)
        self.weight -= weight
        for each, size in instances.items():
            self._users[each] -= 1
            if not self._users[each]:
                del self._users[each]
                self.weight -= size


_results = Store(entries=1_500, budget=400 * 2**20)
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
