"""Reading the files of a course's folder, and no file outside it."""

from __future__ import annotations

from pathlib import Path

from nols_core import InstanceError
from nols_core.errors import quoted
from nols_core.readers.files import bytes_of
from nols_core.readers.text import decode


class CourseError(InstanceError):
    """An error in a course's file. Its message starts with the file and the line."""

    def __init__(self, file: object, line: int, cause: object) -> None:
        super().__init__(f"{file}, line {line}: {cause}")


class Folder:
    """A course's folder. It records which files were read, so that a server can watch them for changes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.files_read: list[Path] = []
        #: What a lecturer should know, although it is no error.
        self.notes: list[str] = []

    def read_bytes(self, name: str) -> bytes:
        """The content of the file with this path in the folder."""
        file = self.path / name
        try:
            is_inside = file.resolve().is_relative_to(self.path.resolve())
        except (OSError, ValueError, RuntimeError):
            is_inside = False
        if not is_inside:
            raise InstanceError(f"{quoted(name)} lies outside the course's folder.")
        if not file.is_file():
            raise InstanceError(f"There is no file {quoted(name)} in the course's folder.")
        self.files_read.append(file)
        return bytes_of(file)

    def read_text(self, name: str) -> str:
        """The same as text. An encoding other than UTF-8 is guessed, and noted."""
        data = self.read_bytes(name)
        guesses: list[str] = []
        try:
            text = decode(data, None, guesses)
        except InstanceError:
            raise CourseError(self.path / name, 1, "This is not text. Save it as UTF-8.") from None
        if guesses:
            self.notes.append(f"{self.path / name} is not UTF-8. If its letters look wrong, save it so.")
        return text
