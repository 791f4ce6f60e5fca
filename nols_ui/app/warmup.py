"""Once per server: start the workers, and prepare what every student shares, in the order that they will want it."""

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
from nols_ui.course.serving import served
from nols_ui.grading.assignment_html import variants_of
from nols_ui.views.ratios.series import series_of, worst_case_requests
from nols_ui.workers.cached_calls import call, pool
from nols_ui.workers.pool import WorkerLost

from . import pages

#: What a worker imports before it takes a job, so that no student waits for it.
PRELOADED = ("scipy.optimize", "scipy.sparse", "nols_ui.views.player.with_sliders", "nols_ui.app.shell.jobs")
PAUSE_SECONDS, LULL_SECONDS = 0.03, 0.3


def _wait_for_a_lull() -> None:
    """Students who are already here go first."""
    if pool().is_quiet():
        return
    calm = 0
    while calm < 3:
        time.sleep(LULL_SECONDS / 3)
        calm = calm + 1 if pool().is_quiet() else 0


def _prepare() -> None:
    jobs: list[tuple[Callable[..., object], tuple[object, ...]]] = [(gallery, ())]
    jobs += [(render_figure, (figure,)) for figure in served().course.lesson.figures]
    jobs += [(variants_of, (task,)) for each in served().course.assignments.values() for task in each.tasks]
    jobs += [(series_of, (None, None, plan)) for plan in worst_case_requests()]
    with suppress(WorkerLost):  # the first page that needs a worker says so
        for function, args in jobs:
            time.sleep(PAUSE_SECONDS)
            _wait_for_a_lull()
            call(function, args)


def _load_pages() -> None:
    """Import now what a class would otherwise all wait for, and spare the collector from walking through it."""
    for module in pkgutil.walk_packages(pages.__path__, f"{pages.__name__}."):
        import_module(module.name)
    gc.freeze()


def warm_up() -> None:
    pool(PRELOADED)
    served()
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()
    _load_pages()
