"""Once per server: prepare what the slowest default view needs."""

from __future__ import annotations

import threading
from functools import cache
from importlib import import_module

from nols_core import GALLERY, example

from ..figures.ratios import Bench, ratio_figures
from ..settings import Settings

# Left to load lazily, these would race: Plotly looks pandas up in sys.modules while another thread is importing it.
for _name in ("pandas", "scipy.optimize", "scipy.sparse"):
    import_module(_name)


@cache
def warm_up() -> None:
    threading.Thread(target=ratio_figures, args=(Bench(example(GALLERY[0]), Settings()),), name="warm-up").start()
