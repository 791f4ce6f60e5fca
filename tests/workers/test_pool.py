"""The pool runs, queues, cancels and limits real worker processes."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import psutil
import pytest

import nols_core as nols
from benchmarks import heavy_inputs
from benchmarks.harness import ROOT
from nols_ui.common.handles import make_handle
from nols_ui.workers import cached_calls, limits
from nols_ui.workers.pool import Pool, WorkerLost
from tests.workers import sample_jobs

TIMEOUT_SECONDS = 60  # only so that a fault fails instead of hanging


@pytest.fixture(scope="module")
def pool():
    shared_pool = Pool()
    yield shared_pool
    shared_pool.close()


def until(condition):
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def answer(pool, function, *args):
    with pool.job((function, args), function, args) as job:
        return job.future.result(TIMEOUT_SECONDS)[0]


def worker_pid(pool, job):
    """The process id of the worker that runs the job, if any does."""
    with pool._lock:
        return next((worker.process.pid for worker in pool._workers if worker.job is job), None)


def gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_long_jobs_queue_while_quick_ones_pass(pool, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "REQUEUE_AFTER_SECONDS", 0.6)
    release = str(tmp_path / "release")
    with ExitStack() as waiting:
        jobs = []
        for number in range(limits.LONG_SLOTS + 1):
            jobs.append(waiting.enter_context(pool.job(number, sample_jobs.spin, (release, True))))
            until(lambda: jobs[-1].is_long)
        assert until(lambda: pool.queue_position(jobs[-1])) == 1
        assert [(pool.queue_position(job), job.progress) for job in jobs[:-1]] == [(None, 0)] * limits.LONG_SLOTS
        assert answer(pool, max, 2, 3) == 3 and not any(job.future.done() for job in jobs)
        open(release, "w").close()
        assert all(job.future.result(TIMEOUT_SECONDS) for job in jobs)
    assert len(pool.pids()) <= limits.QUICK_SLOTS + limits.LONG_SLOTS


def test_abandoned_work_ends_and_only_what_never_ticks_costs_its_worker(pool, tmp_path):
    hard = make_handle(heavy_inputs.hard_to_prove()).serialized
    never, in_highs = tmp_path / "never", tmp_path / "in HiGHS"
    for function, args, survives in (
        (sample_jobs.optimum_in_an_hour, (hard, in_highs), False),
        (sample_jobs.spin, (never, True), True),
        (sample_jobs.spin, (never,), False),
    ):
        with pool.job(args, function, args) as job:
            until(lambda job=job: job.is_long and in_highs.exists())
            if survives:  # importing sample_jobs can make a job long before its first tick
                until(lambda job=job: job.progress is not None)
            pid = worker_pid(pool, job)
        until(lambda job=job: worker_pid(pool, job) is None)
        if survives:
            assert pid in pool.pids()
        else:
            assert until(lambda pid=pid: gone(pid))


def test_the_limits_kill_and_a_death_is_reported(pool, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WORKER_BYTES", 300 * 2**20)
    with pytest.raises(nols.InstanceError, match="limit of 300 MB of memory"):
        answer(pool, sample_jobs.exhaust_memory)
    for death in (sample_jobs.die, sample_jobs.die_while_answering):
        with pytest.raises(WorkerLost, match="ended unexpectedly"):
            answer(pool, death)
    monkeypatch.setattr(limits, "MAX_JOB_SECONDS", 1)
    with pytest.raises(nols.InstanceError, match="limit of 1 s"):
        answer(pool, sample_jobs.spin, str(tmp_path / "never"))
    assert answer(pool, max, 4, 5) == 5


def test_instances_and_huge_results_do_not_reach_the_server(pool):
    with pytest.raises(TypeError, match="send its handle"):
        answer(pool, sample_jobs.an_instance)
    with pytest.raises(nols.InstanceError, match="the size of the answer"):
        answer(pool, bytes, limits.MAX_RESULT_BYTES + 1)


def test_a_job_may_print_and_its_fault_arrives_with_its_traceback(pool):
    assert answer(pool, sample_jobs.print_to_stdout) == "heard"
    with pytest.raises(TypeError) as raised:
        answer(pool, sample_jobs.spin, None)
    assert "in spin" in raised.value.__notes__[0]


def test_a_worker_that_cannot_start_fails_the_job_and_a_closed_pool_fails_the_rest(tmp_path, capfd):
    broken = Pool(["no_such_module"])
    with pytest.raises(WorkerLost, match="cannot start a worker"):
        answer(broken, max, 1, 2)
    assert "no_such_module" in capfd.readouterr().err
    with broken.job("waiting", max, (1, 2)) as job:
        broken.close()
        assert isinstance(job.future.exception(0), WorkerLost)
    with pytest.raises(WorkerLost, match="shutting down"):
        answer(broken, max, 1, 2)


def test_a_class_that_opens_one_link_computes_it_once(tmp_path):
    log = tmp_path / "calls"
    with ThreadPoolExecutor(4) as students:
        answers = list(students.map(lambda name: cached_calls.call(sample_jobs.count_calls, (str(log),), name), "abcd"))
    assert [*answers, cached_calls.call(sample_jobs.count_calls, (str(log),))] == [42] * 5 and log.read_text() == "x"


PAGE = """
import os, sys, threading
from contextlib import suppress
from nols_ui.workers.pool import WorkerLost
from nols_ui.workers.cached_calls import call
from tests.workers import sample_jobs

def wait_for_ever():
    with suppress(WorkerLost):
        call(sample_jobs.spin, ("never",), on_wait=lambda job: busy.set())

busy = threading.Event()
worker = call(os.getpid, ())
threading.Thread(target=wait_for_ever).start()
busy.wait()
print(worker, flush=True)
sys.stdin.read()
"""  # like a Streamlit script, it has no guard against being run again


@pytest.mark.parametrize("killed", [True, False])
def test_workers_end_silently_with_their_server_in_the_middle_of_a_job(tmp_path, killed):
    page = tmp_path / "page.py"
    page.write_text(PAGE)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, page], env=os.environ | {"PYTHONPATH": str(ROOT)}, **pipes) as server:
        worker = int(server.stdout.readline())
        children = [child.pid for child in psutil.Process(server.pid).children(recursive=True)]
        assert worker in children
        if killed:
            server.kill()
        assert server.communicate(timeout=TIMEOUT_SECONDS) == (b"", b"")
    assert until(lambda: all(map(gone, children)))
