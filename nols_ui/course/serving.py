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

#: The environment variable that names the course's folder.
COURSE_SETTING = "NOLS_COURSE"
SECONDS_BETWEEN_CHECKS = 0.5


def _file_versions(course: Course) -> list[tuple[int, int]]:
    """The time of change and the size of each file that the course was read from."""
    versions = []
    for file in course.folder.files_read:
        with suppress(OSError):
            versions.append((file.stat().st_mtime_ns, file.stat().st_size))
    return versions


class CourseWatcher:
    """Holds a course, and reads it again when its files change, so that a lecturer need not restart the app."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._course = read_course(path)
        self._file_versions = _file_versions(self._course)
        self._last_check = time.monotonic()
        self._lock = threading.Lock()
        #: What is wrong with the files as they are now, or "". Until it is mended, the last valid course is shown.
        self.error = ""

    def _read_again(self) -> None:
        try:
            self._course = read_course(self._path)
            self.error = ""
            self._file_versions = _file_versions(self._course)
        except InstanceError as error:
            self.error = str(error).replace(f"{self._path}{os.sep}", "")  # students must not see the path

    @property
    def course(self) -> Course:
        """The latest valid version of the course."""
        with self._lock:
            if self._path != BUILT_IN and time.monotonic() > self._last_check + SECONDS_BETWEEN_CHECKS:
                if self.error or _file_versions(self._course) != self._file_versions:
                    self._read_again()
                self._last_check = time.monotonic()
            return self._course


_watcher_for = cache(CourseWatcher)


def course_watcher() -> CourseWatcher:
    """The watcher of the course that this server shows."""
    return _watcher_for(Path(os.environ.get(COURSE_SETTING) or BUILT_IN))
