"""The lesson: a chapter at a time, named in the address."""

from nols_ui.shell.components import reader
from nols_ui.shell.controls import in_address
from nols_ui.shell.frame import page
from nols_ui.teaching.lesson import CHAPTERS, heading_of
from nols_ui.teaching.reader import chapter_page
from nols_ui.work.door import compute

slug = in_address("chapter", CHAPTERS)
with page("Lesson", heading_of(slug), uses_instance=False):
    reader(compute("Drawing", chapter_page, slug), "lesson")
