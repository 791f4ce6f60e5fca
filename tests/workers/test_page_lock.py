import threading
import time

from nols_ui.workers import page_lock as module
from nols_ui.workers.page_lock import PageLock


def started(work, *args):
    thread = threading.Thread(target=work, args=args, daemon=True)
    thread.start()
    return thread


def until_queued(turns, count):
    while len(turns._waiting) < count:
        time.sleep(0.005)


def test_a_page_that_comes_back_from_a_worker_goes_before_newer_ones(monkeypatch):
    monkeypatch.setattr(module, "LONGEST_TURN", 600)
    turns, order, away, answered = PageLock(), [], threading.Event(), threading.Event()

    def page(name, waits=False):
        with turns.taken():
            if waits:
                with turns.aside():
                    away.set()
                    answered.wait()
            order.append(name)

    pages = [started(page, "oldest", True)]
    away.wait()
    with turns.taken():
        for number, name in enumerate(("newer", "newest"), 1):
            pages.append(started(page, name))
            until_queued(turns, number)
        answered.set()
        until_queued(turns, 3)
        assert order == []
    for each in pages:
        each.join()
    assert order == ["oldest", "newer", "newest"]


def test_a_page_that_never_ends_its_turn_holds_up_nobody():
    turns, done = PageLock(), threading.Event()

    def page():
        with turns.taken():
            done.set()

    with turns.taken():
        started(page)
        assert done.wait(60)
