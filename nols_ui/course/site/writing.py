"""Putting the course into a folder, without touching any file that is not its own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from nols_core import InstanceError

from .pages import MARK, Page

_CHANGING = "own-*.html", "lesson-*.html", "assignment-*.html"


def _is_ours(path: Path) -> bool:
    if not path.is_file() or path.is_symlink():
        return False
    with path.open("rb") as file:
        return MARK.encode() in file.read(1000)


def _refuse_others(paths: Iterable[Path]) -> None:
    for path in paths:
        if (path.exists() or path.is_symlink()) and not _is_ours(path):
            raise InstanceError(f"{path} is not from nols site, and would be replaced. Choose another folder.")


def earlier_pages(folder: Path) -> Iterator[str]:
    with suppress(OSError):  # writing will say what is wrong
        for path in filter(_is_ours, folder.glob("*.html")):
            yield path.read_text(encoding="utf-8", errors="replace")


def write_site(folder: Path, pages: Iterable[Page]) -> int:
    """All pages are made before any is written. Pages that the course no longer has are removed."""
    try:
        if folder.exists() and not folder.is_dir():
            raise InstanceError(f"{folder} is a file. Give a folder with -o.")
        _refuse_others([folder / "index.html"])  # at once, since this is the likely one
        made = {folder / file: text for file, text in pages}
        _refuse_others(made)
        folder.mkdir(parents=True, exist_ok=True)
        for path, text in made.items():
            path.write_text(text, encoding="utf-8")
        for path in (path for pattern in _CHANGING for path in folder.glob(pattern)):
            if path not in made and _is_ours(path):
                path.unlink()
    except OSError as error:
        raise InstanceError(f"Cannot write {error.filename or folder}: {error.strerror}.") from None
    return len(made)
