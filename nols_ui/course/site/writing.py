"""Writing the site into a folder, without touching any file that `nols site` did not write."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from nols_core import InstanceError

from .pages import GENERATOR_TAG, Page

#: The pages that come and go as a course is edited.
_REMOVABLE_PAGES = "own-*.html", "lesson-*.html", "assignment-*.html"


def _is_generated(path: Path) -> bool:
    """Whether `nols site` wrote this file, as the tag near its start shows."""
    if not path.is_file() or path.is_symlink():
        return False
    with path.open("rb") as file:
        return GENERATOR_TAG.encode() in file.read(1000)


def _refuse_overwriting(paths: Iterable[Path]) -> None:
    for path in paths:
        if (path.exists() or path.is_symlink()) and not _is_generated(path):
            raise InstanceError(f"{path} is not from nols site, and would be replaced. Choose another folder.")


def earlier_pages(folder: Path) -> Iterator[str]:
    """The text of each page that an earlier run wrote into the folder."""
    with suppress(OSError):  # writing will say what is wrong
        for path in filter(_is_generated, folder.glob("*.html")):
            yield path.read_text(encoding="utf-8", errors="replace")


def write_site(folder: Path, pages: Iterable[Page]) -> int:
    """Writes the pages, removes those that the course no longer has, and returns how many it wrote.

    All are made before any is written, so an error leaves the folder as it was.
    """
    try:
        if folder.exists() and not folder.is_dir():
            raise InstanceError(f"{folder} is a file. Give a folder with -o.")
        _refuse_overwriting([folder / "index.html"])  # at once, since this is the likely one
        texts = {folder / file: text for file, text in pages}
        _refuse_overwriting(texts)
        folder.mkdir(parents=True, exist_ok=True)
        for path, text in texts.items():
            path.write_text(text, encoding="utf-8")
        for pattern in _REMOVABLE_PAGES:
            for path in folder.glob(pattern):
                if path not in texts and _is_generated(path):
                    path.unlink()
    except OSError as error:
        raise InstanceError(f"Cannot write {error.filename or folder}: {error.strerror}.") from None
    return len(texts)
