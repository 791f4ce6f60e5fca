"""Once per server: starts the workers, and caches what all students share, in the order that they will want it."""

from __future__ import annotations

import gc
import pkgutil
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module

from nols_ui.course.lesson.figures import render_figure
from nols_ui.course.lesson.gallery import gallery
from nols_ui.course.serving import course_watcher
from nols_ui.grading.assignment_html import compressed_variants
from nols_ui.views.ratios.series import compute_series, worst_case_requests
from nols_ui.workers.cached_calls import call, pool
from nols_ui.workers.pool import WorkerLost

from . import pages

#: What a worker imports before it takes a job, so that no student waits for it.
PRELOADED = ("scipy.optimize", "scipy.sparse", "nols_ui.views.player.with_sliders", "nols_ui.app.shell.jobs")
#: Between two jobs, so that a student's job can get in.
PAUSE_SECONDS = 0.03
#: Once students have been seen, the workers must be idle at so many checks in a row, this far apart.
IDLE_CHECKS = 3
SECONDS_BETWEEN_CHECKS = 0.1


def warm_up() -> None:
    pool(PRELOADED)
    course_watcher()
    threading.Thread(target=_fill_cache, name="warm-up", daemon=True).start()
    _import_pages()


def _fill_cache() -> None:
    course = course_watcher().course
    jobs: list[tuple[Callable[..., object], tuple[object, ...]]] = [(gallery, ())]
    jobs += [(render_figure, (figure,)) for figure in course.lesson.figures]
    for assignment in course.assignments.values():
        jobs += [(compressed_variants, (task,)) for task in assignment.tasks]
    jobs += [(compute_series, (None, None, request)) for request in worst_case_requests()]
    with suppress(WorkerLost):  # the first page that needs a worker says so
        for function, args in jobs:
            time.sleep(PAUSE_SECONDS)
            _wait_until_idle()
            call(function, args)


def _wait_until_idle() -> None:
    """Students who are already here go first."""
    if pool().is_quiet():
        return
    idle_checks = 0
    while idle_checks < IDLE_CHECKS:
        time.sleep(SECONDS_BETWEEN_CHECKS)
        idle_checks = idle_checks + 1 if pool().is_quiet() else 0


def _import_pages() -> None:
    """Imports now what a whole class would otherwise wait for. The garbage collector then skips those objects."""
    for module in pkgutil.walk_packages(pages.__path__, f"{pages.__name__}."):
        import_module(module.name)
    gc.freeze()
