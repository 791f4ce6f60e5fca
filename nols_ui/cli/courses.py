"""The commands that take a course: writing one to start from, serving it, and making its static site."""

from __future__ import annotations

import secrets
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from nols_core import Instance, InstanceError
from nols_ui.course.lesson.chapters import START_CHAPTER, FigureReference
from nols_ui.course.loading.files import CourseError
from nols_ui.course.loading.folder import BUILT_IN, MANIFEST, Course, chapter_file, read_course
from nols_ui.course.site.embedded_data import EmbeddedData
from nols_ui.course.site.pages import Site
from nols_ui.course.site.writing import earlier_pages, write_site


def load_course(folder: str | None) -> Course:
    """Reads the course in this folder, or the built-in one, and prints its notes to standard error."""
    course = read_course(Path(folder) if folder else BUILT_IN)
    for note in course.folder.notes:
        print(f"nols: note: {note}", file=sys.stderr)
    return course


def check_figures(course: Course, draw: Callable[[FigureReference], object]) -> None:
    """Draws each figure of a lecturer's instance, since only a run shows whether the instance is too large."""
    for slug in (START_CHAPTER, *course.lesson.chapters):
        for block in course.lesson.chapter(slug).blocks:
            try:
                if block.figure and block.figure.kind:
                    draw(block.figure)
            except InstanceError as error:
                raise CourseError(course.folder.path / chapter_file(slug), block.line, error) from None


def new_course(folder: Path) -> None:
    """Copies the built-in course into the folder, with a new secret. It overwrites nothing."""
    files = {folder / file.relative_to(BUILT_IN): file.read_bytes() for file in sorted(BUILT_IN.rglob("*.*"))}
    secret = f'secret = "{secrets.token_hex(16)}"'
    files[folder / MANIFEST] = files[folder / MANIFEST].replace(b'secret = ""', secret.encode())
    for path in files:
        if path.exists() or path.is_symlink():
            raise InstanceError(f"{path} is there already, so nothing was written. Choose another folder.")
    try:
        (folder / "chapters").mkdir(parents=True, exist_ok=True)
        for path, data in files.items():
            with path.open("xb") as file:
                file.write(data)
    except OSError as error:
        raise InstanceError(f"Cannot write {error.filename or folder}: {error.strerror}.") from None
    print(f"Wrote {folder / MANIFEST} and its chapters. See it with: nols app --course {folder}", file=sys.stderr)


def make_site(folder: Path, course: Course, instances: Sequence[Instance], app_url: str | None) -> None:
    """Writes the course as a static site, with a player for each of the `instances`."""
    if course.folder.path.resolve().is_relative_to(folder.resolve()) and course.assignments:
        raise InstanceError(
            f"-o {folder}: uploading it would publish {MANIFEST}, with its secret. Choose another folder."
        )
    site = Site(course, instances, app_url, EmbeddedData(earlier_pages(folder)))
    check_figures(course, site.figure_key)
    if not (folder / "index.html").exists():
        print("Writing the course. The first time takes about a minute…", file=sys.stderr)
    page_count = write_site(folder, site.pages())
    print(f"Wrote {page_count} pages. The first is {folder / 'index.html'}.", file=sys.stderr)
