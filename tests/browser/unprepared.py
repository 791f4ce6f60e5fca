"""`nols`, with a small server that prepares nothing in advance. Tests start many, each for one student."""

import sys

from nols_ui.app import warmup
from nols_ui.cli.main import main
from nols_ui.workers import limits

if __name__ == "__main__":
    warmup._fill_cache = warmup._import_pages = lambda: None
    warmup.PRELOADED = ()
    limits.QUICK_SLOTS = limits.LONG_SLOTS = 1
    sys.exit(main())
