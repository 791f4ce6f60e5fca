import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import nols_core as nols
from nols_core.progress import watching
from nols_ui.cache import MISSING, Store, cached


def test_the_store_is_bounded_by_count_and_by_weight():
    few, light = Store(entries=3, budget=10**9), Store(entries=10**6, budget=400_000)
    for key in range(500):
        few.put(key, key)
        few.get(0)
        light.put(key, "x" * 4_000)
    assert (len(few), few.get(0), few.get(1)) == (3, 0, MISSING)
    assert light.weight <= 400_000 and len(light) <= 50


def test_an_instance_weighs_once_however_many_entries_hold_it():
    store, large = Store(entries=5, budget=10**9), nols.random_instance(n=200, points=500)
    for key in range(5):
        store.put((large, key), key)
    assert len(large.source) < store.weight < 10 * len(large.source)
    for key in range(5):
        store.put(key, key)
    assert store.weight < 10_000


def test_simultaneous_callers_share_one_computation():
    calls, release = [], threading.Event()

    @cached
    def slow(key):
        calls.append(key)
        release.wait(10)
        return key * 2

    with ThreadPoolExecutor(4) as pool:
        futures = [pool.submit(slow, 21) for _ in range(4)]
        release.set()
    assert [future.result() for future in futures] == [42] * 4 and calls == [21]


def test_work_reports_progress_and_can_be_stopped():
    shares = []

    def watcher(share):
        shares.append(share)
        if share and share >= 0.5:
            raise TimeoutError

    with pytest.raises(TimeoutError), watching(watcher):
        nols.sweep(nols.Family(count=4), [0.5])
    assert sorted(set(shares)) == [0, 0.25, 0.5]
