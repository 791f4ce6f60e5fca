"""Typed access to the tables of course.toml, with errors that name the line of the key at fault."""

from __future__ import annotations

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from nols_core import InstanceError
from nols_core.errors import quoted, suggestion

from .files import CourseError

T = TypeVar("T")
#: The keys and the positions in lists that lead to a value.
KeyPath = tuple[str | int, ...]
HEADER_MISSING = " Is a line such as [[assignments]] or [languages] missing above it, or behind a #?"
_TYPE_NAMES = {str: "text in quotation marks", int: "a whole number", list: "a list in [ ]", dict: "a table"}


def _line_numbers(lines: list[str]) -> dict[KeyPath, int]:
    """The line of each table and key. tomllib does not keep them, so this scans the text again."""
    line_numbers: dict[KeyPath, int] = {(): 1}
    table: KeyPath = ()
    entry_counts = Counter[KeyPath]()
    for number, line in enumerate(lines, 1):
        if header := re.match(r"\s*(\[\[?)\s*([\w.-]+)\s*]", line):
            *outer, last = header[2].split(".")
            table = ()
            for name in outer:
                table = (*table, name)
                if entry_counts[table]:  # a list of tables, of which the latest is meant
                    table = (*table, entry_counts[table] - 1)
            table = (*table, last)
            line_numbers.setdefault(table, number)
            if header[1] == "[[":
                entry_counts[table] += 1
                table = (*table, entry_counts[table] - 1)
            line_numbers.setdefault(table, number)
        elif key := re.match(r"""\s*["']?([^"'=#]+?)["']?\s*=""", line):
            line_numbers.setdefault((*table, key[1]), number)
    return line_numbers


@dataclass(frozen=True)
class TomlTable:
    """One table of a TOML file: its values, the path that leads to it, and the file's lines."""

    values: dict[str, Any]
    path: KeyPath
    file: Path
    lines: list[str]

    @classmethod
    def parse(cls, text: str, file: Path) -> TomlTable:
        """The top-level table of the file with this text."""
        lines = text.split("\n")
        try:
            return cls(tomllib.loads(text), (), file, lines)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            cause, _, place = str(error).partition(" (at ")
            cause += ". Is a comma missing in the list, or its ]?" if "array" in cause else "."
            line = re.search(r"line (\d+)", place)
            raise CourseError(file, int(line[1]) if line else len(lines), f"This is not valid TOML: {cause}") from None

    def error_at(self, key: str, cause: object, item: str = "") -> CourseError:
        """An error at the key's line or, if the key's list has this `item`, at the item's line."""
        line_numbers = _line_numbers(self.lines)
        path = (*self.path, key)
        while path not in line_numbers:  # a missing key is reported at its table
            path = path[:-1]
        key_line = line_numbers[path]
        if item:
            for number, line in enumerate(self.lines, 1):
                if number >= key_line and re.search(f"[\"']{re.escape(item)}[\"']", line):
                    return CourseError(self.file, number, cause)
        return CourseError(self.file, key_line, cause)

    @contextmanager
    def locating_errors(self, key: str = "", item: str = "") -> Iterator[None]:
        """Gives any InstanceError a line: that of `key`, or else of the key that its message starts with."""
        try:
            yield
        except CourseError:
            raise
        except InstanceError as error:
            raise self.error_at(key or str(error).partition(":")[0], error, item) from None

    def allow_only(self, *keys: str) -> None:
        """Refuses any key but these."""
        for key in self.values:
            if key not in keys:
                known = f"{suggestion(key, keys) or HEADER_MISSING} Known here: {', '.join(keys)}."
                raise self.error_at(key, f"Unknown key {quoted(key)}.{known}")

    def get(self, key: str, kind: type[T], default: T | None = None) -> T:
        """The key's value, which must be of this type. Without a default, the key is required."""
        value = self.values.get(key, default)
        if value is None:
            raise self.error_at(key, f"{key} is missing.")
        if type(value) is not kind:
            raise self.error_at(key, f"{key}: expected {_TYPE_NAMES[kind]}, found {quoted(value)}.")
        return value

    def strings(self, key: str) -> list[str]:
        """The key's list of strings, which is required."""
        items: list[Any] = self.get(key, list)
        for item in items:
            if not isinstance(item, str):
                raise self.error_at(key, f"{key}: expected names in quotation marks, found {quoted(item)}.")
        return items

    def table(self, key: str) -> TomlTable:
        """The table under this key, or an empty one."""
        return TomlTable(self.get(key, dict, {}), (*self.path, key), self.file, self.lines)

    def tables(self, key: str) -> list[TomlTable]:
        """The tables that start with a line [[key]]. There may be none."""
        items = self.values.get(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            header = ".".join(part for part in (*self.path, key) if isinstance(part, str))
            raise self.error_at(key, f"{key}: start each one with a line [[{header}]].")
        return [TomlTable(item, (*self.path, key, index), self.file, self.lines) for index, item in enumerate(items)]
