"""Start: a game, its trap, the way out, and the gallery."""

from nols_ui.shell.components import reader
from nols_ui.shell.frame import page
from nols_ui.teaching.lesson import START
from nols_ui.teaching.reader import start_page
from nols_ui.work.door import compute

with page("Start", START.title, uses_instance=False):
    reader(compute("Drawing", start_page), "start")
