"""Calls a function through the server's one cache and one pool of workers.

A cache key holds the whole input, so a hit never shows another student's work.
"""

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

#: How often a caller that waits for a job gets its callback.
POLL_SECONDS = 0.2
#: A longer string is represented in a cache key by its digest.
MAX_KEY_LENGTH = 1000

_cache = LruCache(limits.CACHE_BYTES)
_pool_lock = threading.Lock()
_pool: Pool | None = None


def pool(preloaded: Sequence[str] = ()) -> Pool:
    """The server's pool. The first call starts it, and decides which modules its workers preload."""
    global _pool
    with _pool_lock:
        if _pool is None:
            _pool = Pool(preloaded)
        return _pool


def close_pool() -> None:
    with _pool_lock:
        if _pool:
            _pool.close()


def _key_part(arg: Any) -> Hashable:
    """An argument as part of a cache key. A large one becomes a digest, so that the cache does not keep it alive."""
    if isinstance(arg, Handle):
        return "instance", arg.fingerprint
    if isinstance(arg, str | bytes) and len(arg) > MAX_KEY_LENGTH:
        data = arg.encode(errors="surrogatepass") if isinstance(arg, str) else arg
        return "long", hashlib.sha256(data).digest()
    return arg


def cache_key(function: Callable[..., Any], args: Sequence[Any]) -> Hashable:
    return function, *map(_key_part, args)


def cached(key: Hashable) -> Any:
    """The cached value, or MISSING. A cached InstanceError is raised again."""
    value = _cache.get(key)
    if isinstance(value, InstanceError):
        raise InstanceError(str(value))
    return value


def call(
    function: Callable[..., Any],
    args: Sequence[Any],
    owner: Hashable = None,
    on_wait: Callable[[Job], None] = lambda job: None,
) -> Any:
    """`function(*args)` from the cache or a worker, where each handle among `args` arrives as its instance.

    The result counts against the cache quota of `owner`. `on_wait` is called every so often while the job is
    unfinished, and can abandon it by raising.
    """
    key = cache_key(function, args)
    value = cached(key)
    if value is not MISSING:
        return value
    serialized = [arg.serialized if isinstance(arg, Handle) else arg for arg in args]
    with page_lock.released(), pool().job(key, function, serialized) as job:
        while not wait([job.future], POLL_SECONDS).done:
            on_wait(job)
    error = job.future.exception()
    if error is None:
        value, size = job.future.result()
        _cache.put(key, value, size + estimate_size(key), owner)
        return value
    if isinstance(error, InstanceError) and not isinstance(error, WorkerLost):  # the same input would fail again
        _cache.put(key, InstanceError(str(error)), estimate_size(key), owner)
    raise error
