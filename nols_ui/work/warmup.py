"""Once per server: start the workers, and prepare the worst cases of Ratios, which every student shares."""

from __future__ import annotations

import threading
from contextlib import suppress
from functools import cache

from .jobs import ratios
from .pool import WorkerLost
from .results import fetch


def _prepare() -> None:
    with suppress(WorkerLost):  # the first page that needs a worker says so
        for plan in ratios.worst_plans():
            fetch(ratios.series_of, (None, None, plan))


@cache
def warm_up() -> None:
    threading.Thread(target=_prepare, name="warm-up", daemon=True).start()
