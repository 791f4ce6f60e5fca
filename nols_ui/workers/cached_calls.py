"""The server's one pool and one cache. Keys hold the whole input, so a hit never shows another student's work."""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import wait
from typing import Any

from nols_core import InstanceError
from nols_ui.common.handles import Handle

from . import limits
from .cache import MISSING, LruCache, estimate_size
from .page_lock import page_lock
from .pool import Job, Pool, WorkerLost

POLL_SECONDS = 0.2

_cache = LruCache(limits.STORE_BYTES)
_starting = threading.Lock()
_pool: Pool | None = None


def pool(preloaded: Sequence[str] = ()) -> Pool:
    """The first call starts it, and decides what its workers preload."""
    global _pool
    with _starting:
        _pool = _pool or Pool(preloaded)
        return _pool


def close_pool() -> None:
    with _starting:
        if _pool:
            _pool.close()


def _short(arg: Any) -> Hashable:
    """Large arguments stand in a key by their digest, so that the cache does not keep them alive."""
    if isinstance(arg, Handle):
        return "instance", arg.fingerprint
    if isinstance(arg, str | bytes) and len(arg) > 1000:
        return "long", hashlib.sha256(arg.encode(errors="surrogatepass") if isinstance(arg, str) else arg).digest()
    return arg


def key_of(function: Callable[..., Any], args: Sequence[Any]) -> Hashable:
    return function, *map(_short, args)


def cached(key: Hashable) -> Any:
    """The cached value, or MISSING. A cached refusal is raised again."""
    if isinstance(value := _cache.get(key), InstanceError):
        raise InstanceError(str(value))
    return value


def call(
    function: Callable[..., Any],
    args: Sequence[Any],
    owner: Hashable = None,
    waiting: Callable[[Job], None] = lambda job: None,
) -> Any:
    """`function(*args)` from the cache or a worker, where each handle among `args` arrives as its instance.

    `waiting` is called every so often, and abandons the job by raising.
    """
    key = key_of(function, args)
    if (value := cached(key)) is not MISSING:
        return value
    serialized = [arg.serialized if isinstance(arg, Handle) else arg for arg in args]
    with page_lock.aside(), pool().job(key, function, serialized) as job:
        while not wait([job.answer], POLL_SECONDS).done:
            waiting(job)
    if (error := job.answer.exception()) is None:
        value, weight = job.answer.result()
        _cache.put(key, value, weight + estimate_size(key), owner)
        return value
    if isinstance(error, InstanceError) and not isinstance(error, WorkerLost):
        _cache.put(key, InstanceError(str(error)), estimate_size(key), owner)
    raise error
