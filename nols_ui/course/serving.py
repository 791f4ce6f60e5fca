"""The course that this server shows. It is read again whenever one of its files has changed."""

from __future__ import annotations

import os
import threading
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from nols_core import InstanceError

from .loading.folder import BUILT_IN, Course, read_course

#: The variable that names its folder.
COURSE_SETTING = "NOLS_COURSE"
SECONDS_BETWEEN_LOOKS = 0.5


def _stamps(course: Course) -> list[tuple[int, int]]:
    stamps = []
    for file in course.folder.used:
        with suppress(OSError):
            stamps.append((file.stat().st_mtime_ns, file.stat().st_size))
    return stamps


class Served:
    def __init__(self, path: Path) -> None:
        self._path, self._course = path, read_course(path)
        self._stamps, self._looked, self._lock = _stamps(self._course), time.monotonic(), threading.Lock()
        #: A mistake in the files as they are now. Until it is mended, the last sound course is shown.
        self.mistake = ""

    def _read_again(self) -> None:
        try:
            self._course, self.mistake = read_course(self._path), ""
            self._stamps = _stamps(self._course)
        except InstanceError as error:
            self.mistake = str(error).replace(f"{self._path}{os.sep}", "")  # students may see it

    @property
    def course(self) -> Course:
        with self._lock:
            if self._path != BUILT_IN and time.monotonic() > self._looked + SECONDS_BETWEEN_LOOKS:
                if self.mistake or _stamps(self._course) != self._stamps:
                    self._read_again()
                self._looked = time.monotonic()
            return self._course


_served_from = cache(Served)


def served() -> Served:
    return _served_from(Path(os.environ.get(COURSE_SETTING) or BUILT_IN))
