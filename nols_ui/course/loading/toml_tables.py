"""The tables of course.toml, which know on what line each of their keys stands."""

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
Route = tuple[str | int, ...]
HEADER_MISSING = " Is a line such as [[assignments]] or [languages] missing above it, or behind a #?"
_CALLED = {str: "text in quotation marks", int: "a whole number", list: "a list in [ ]", dict: "a table"}


def _lines_of(lines: list[str]) -> dict[Route, int]:
    """tomllib keeps no places, so this follows the headers and keys again."""
    found: dict[Route, int] = {(): 1}
    table: Route = ()
    entries = Counter[Route]()
    for number, line in enumerate(lines, 1):
        if header := re.match(r"\s*(\[\[?)\s*([\w.-]+)\s*]", line):
            *outer, last = header[2].split(".")
            table = ()
            for name in outer:
                table = (*table, name)
                table += (entries[table] - 1,) if entries[table] else ()
            table = (*table, last)
            found.setdefault(table, number)
            if header[1] == "[[":
                entries[table] += 1
                table = (*table, entries[table] - 1)
            found.setdefault(table, number)
        elif key := re.match(r"""\s*["']?([^"'=#]+?)["']?\s*=""", line):
            found.setdefault((*table, key[1]), number)
    return found


@dataclass(frozen=True)
class TomlTable:
    values: dict[str, Any]
    route: Route
    file: Path
    lines: list[str]

    @classmethod
    def parse(cls, text: str, file: Path) -> TomlTable:
        lines = text.split("\n")
        try:
            return cls(tomllib.loads(text), (), file, lines)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            cause, _, place = str(error).partition(" (at ")
            cause += ". Is a comma missing in the list, or its ]?" if "array" in cause else "."
            line = re.search(r"line (\d+)", place)
            raise CourseError(file, int(line[1]) if line else len(lines), f"This is not valid TOML: {cause}") from None

    def mistake(self, key: str, cause: object, item: str = "") -> CourseError:
        """At the key's line, or at the later one on which its list has this `item`."""
        known, route = _lines_of(self.lines), (*self.route, key)
        while route not in known:
            route = route[:-1]
        later = enumerate(self.lines[known[route] - 1 :], known[route])
        holding = (number for number, line in later if item and re.search(f"[\"']{re.escape(item)}[\"']", line))
        return CourseError(self.file, next(holding, known[route]), cause)

    @contextmanager
    def blaming(self, key: str = "", item: str = "") -> Iterator[None]:
        """Places an error at the key, or else at the one that its message starts with."""
        try:
            yield
        except CourseError:
            raise
        except InstanceError as error:
            raise self.mistake(key or str(error).partition(":")[0], error, item) from None

    def only(self, *keys: str) -> None:
        for key in self.values:
            if key not in keys:
                known = f"{suggestion(key, keys) or HEADER_MISSING} Known here: {', '.join(keys)}."
                raise self.mistake(key, f"Unknown key {quoted(key)}.{known}")

    def get(self, key: str, kind: type[T], default: T | None = None) -> T:
        value = self.values.get(key, default)
        if value is None:
            raise self.mistake(key, f"{key} is missing.")
        if type(value) is not kind:
            raise self.mistake(key, f"{key}: expected {_CALLED[kind]}, found {quoted(value)}.")
        return value

    def texts(self, key: str) -> list[str]:
        listed: list[Any] = self.get(key, list)
        for item in listed:
            if not isinstance(item, str):
                raise self.mistake(key, f"{key}: expected names in quotation marks, found {quoted(item)}.")
        return listed

    def table(self, key: str) -> TomlTable:
        return TomlTable(self.get(key, dict, {}), (*self.route, key), self.file, self.lines)

    def tables(self, key: str) -> list[TomlTable]:
        listed = self.values.get(key, [])
        if not isinstance(listed, list) or not all(isinstance(item, dict) for item in listed):
            header = ".".join(part for part in (*self.route, key) if isinstance(part, str))
            raise self.mistake(key, f"{key}: start each one with a line [[{header}]].")
        return [TomlTable(item, (*self.route, key, at), self.file, self.lines) for at, item in enumerate(listed)]
