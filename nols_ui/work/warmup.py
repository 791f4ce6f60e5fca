"""Once per server: start the workers, and prepare what every student shares, in the order that they will want it."""

from __future__ import annotations

import threading
from contextlib import suppress
from functools import cache

from ..teaching.lesson import CHAPTERS
from ..teaching.reader import chapter_page, start_page
from .jobs import ratios
from .pool import WorkerLost
from .results import fetch


def _prepare() -> None:
    with suppress(WorkerLost):  # the first page that needs a worker says so
        fetch(start_page, ())
        for plan in ratios.worst_plans():
            fetch(ratios.series_of, (None, None, plan))
        for slug in CHAPTERS:
            fetch(chapter_page, (slug,))


@cache
def warm_up() -> None:
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()
