"""The files of one folder, and nothing beyond it."""

from __future__ import annotations

from pathlib import Path

from nols_core import InstanceError
from nols_core.errors import quoted
from nols_core.readers.files import bytes_of
from nols_core.readers.text import decode


class CourseError(InstanceError):
    """Its message starts with the file and the line."""

    def __init__(self, file: object, line: int, cause: object) -> None:
        super().__init__(f"{file}, line {line}: {cause}")


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        #: What was read from it, and what a lecturer should know although it is no mistake.
        self.used: list[Path] = []
        self.notes: list[str] = []

    def data(self, name: str) -> bytes:
        file = self.path / name
        try:
            inside = file.resolve().is_relative_to(self.path.resolve())
        except (OSError, ValueError, RuntimeError):
            inside = False
        if not inside:
            raise InstanceError(f"{quoted(name)} lies outside the course's folder.")
        if not file.is_file():
            raise InstanceError(f"There is no file {quoted(name)} in the course's folder.")
        self.used.append(file)
        return bytes_of(file)

    def text(self, name: str) -> str:
        data, guesses = self.data(name), list[str]()
        try:
            text = decode(data, None, guesses)
        except InstanceError:
            raise CourseError(self.path / name, 1, "This is not text. Save it as UTF-8.") from None
        self.notes += [f"{self.path / name} is not UTF-8. If its letters look wrong, save it so."] if guesses else []
        return text
