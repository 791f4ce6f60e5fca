"""Jobs for the pool's tests. A worker imports them by name."""

import os
import signal
import time

from scipy import optimize

import nols_core as nols
from nols_core.progress import tick, tracked
from nols_ui.workers import messages


def spin(release, ticking=False):
    """Burns the processor until the file `release` exists."""
    for _ in tracked(range(2)) if ticking else range(2):
        while not os.path.exists(release):
            if ticking:
                tick()
    return os.getpid()


def optimum_in_an_hour(instance, marker):
    """Makes the file `marker` as it enters HiGHS."""
    milp = optimize.milp
    optimize.milp = lambda *args, **named: marker.touch() or milp(*args, **named)
    return nols.solve(instance, "optimum", time_limit=3600).f


def exhaust_memory():
    held = []
    for _ in range(400):
        held.append(b"x" * 10**7)
        time.sleep(0.005)


def die():
    os._exit(3)


def die_while_answering():
    def send_half(pipe, kind, body):
        pipe.write(messages._HEADER.pack(kind, len(body)) + body[: len(body) // 2])
        pipe.flush()
        os.kill(os.getpid(), signal.SIGKILL)

    messages.send = send_half
    return b"x" * 10**7


def print_to_stdout():
    os.write(1, b"as HiGHS does")
    return "heard"


def an_instance():
    return nols.example("tight")


def count_calls(log):
    with open(log, "a") as file:
        file.write("x")
    time.sleep(0.3)
    return 42
