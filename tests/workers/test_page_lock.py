"""Pages get the lock in the order in which they began, and none can keep it for long."""

import threading
import time

from nols_ui.workers import page_lock as module
from nols_ui.workers.page_lock import PageLock


def started(work, *args):
    thread = threading.Thread(target=work, args=args, daemon=True)
    thread.start()
    return thread


def until_queued(lock, count):
    while len(lock._waiting) < count:
        time.sleep(0.005)


def test_a_page_that_comes_back_from_a_worker_goes_before_newer_ones(monkeypatch):
    monkeypatch.setattr(module, "MAX_HOLD_SECONDS", 600)
    lock = PageLock()
    order = []
    away = threading.Event()
    answered = threading.Event()

    def page(name, waits=False):
        with lock.held():
            if waits:
                with lock.released():
                    away.set()
                    answered.wait()
            order.append(name)

    pages = [started(page, "oldest", True)]
    away.wait()
    with lock.held():
        for number, name in enumerate(("newer", "newest"), 1):
            pages.append(started(page, name))
            until_queued(lock, number)
        answered.set()
        until_queued(lock, 3)
        assert order == []
    for thread in pages:
        thread.join()
    assert order == ["oldest", "newer", "newest"]


def test_a_page_that_never_releases_the_lock_holds_up_nobody():
    lock = PageLock()
    done = threading.Event()

    def page():
        with lock.held():
            done.set()

    with lock.held():
        started(page)
        assert done.wait(60)
