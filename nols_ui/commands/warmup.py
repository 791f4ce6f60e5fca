"""Once per server: start the workers, and prepare what every student shares, in the order that they will want it."""

from __future__ import annotations

import gc
import pkgutil
import threading
from contextlib import suppress
from importlib import import_module

from nols_ui import lab
from nols_ui.lab.ratios.series import series_of, worst_plans
from nols_ui.lesson.chapters import CHAPTERS
from nols_ui.lesson.reader import chapter_page, start_page
from nols_ui.shell import internals
from nols_ui.slides.course import course
from nols_ui.workers.pool import WorkerLost
from nols_ui.workers.results import fetch, pool

#: What a worker imports before it takes a job, so that no student waits for it.
PRELOADED = ("scipy.optimize", "scipy.sparse", "nols_ui.player.showing", "nols_ui.shell.jobs")


def _prepare() -> None:
    with suppress(WorkerLost):  # the first page that needs a worker says so
        fetch(start_page, ())
        for plan in worst_plans():
            fetch(series_of, (None, None, plan))
        for slug in CHAPTERS:
            fetch(chapter_page, (slug,))
        fetch(course, ())


def _load_pages() -> None:
    """Import now what a class would otherwise all wait for, and spare the collector from walking through it."""
    for module in pkgutil.walk_packages(lab.__path__, f"{lab.__name__}."):
        import_module(module.name)
    internals.themed_layout()
    gc.freeze()


def warm_up() -> None:
    pool(PRELOADED)
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()
    _load_pages()
