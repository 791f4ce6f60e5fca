"""Where a command's result goes: into a file whose name tells the truth, or to standard output."""

from __future__ import annotations

import codecs
import io
import os
import shlex
import sys
from collections.abc import Iterable
from pathlib import Path

from nols_core import InstanceError
from nols_core.readers.notes import respelt
from nols_ui.common.spreadsheets import SPREADSHEET_TEXT

_SUFFIXES = {"HTML": (".html", ".htm"), "CSV": (".csv",)}
_OF_OTHER_FORMATS = (
    *(".pdf", ".tex", ".md", ".doc", ".docx", ".odt", ".ppt", ".pptx", ".ipynb"),
    *(".svg", ".png", ".jpg", ".jpeg", ".gif", ".eps", ".mp4", ".webm"),
    *(".json", ".xml", ".yaml", ".tsv", ".xls", ".xlsx", ".ods", ".parquet", ".zip", ".gz"),
)


def with_flags(message: object) -> str:
    """The message, with any option of the file readers that it recommends written as a command-line flag."""
    return respelt(str(message), lambda option, value: f"--{option} {shlex.quote(value)}")


def format_for(path: str | None, *formats: str) -> str:
    """The one of `formats` that the name asks for. A name with no known suffix gets the first."""
    suffix = Path(path or "").suffix.lower()
    asked = next((name for name, suffixes in _SUFFIXES.items() if suffix in suffixes), None)
    if asked in formats:
        return asked
    if asked or suffix in _OF_OTHER_FORMATS:
        endings = " or ".join(_SUFFIXES[name][0] for name in formats)
        raise InstanceError(f"-o {path}: this writes {' or '.join(formats)}, not {suffix}. End the name in {endings}.")
    return formats[0]


def write(path: str, pieces: Iterable[str], source: str | None, encoding: str = "utf-8") -> None:
    try:
        if source and Path(path).exists() and Path(path).samefile(source):
            raise InstanceError(f"{path} is the input file; choose another name for the output.")
        with Path(path).open("w", encoding=encoding, newline="") as file:
            file.writelines(pieces)
    except OSError as error:
        raise InstanceError(f"Cannot write {path}: {error.strerror}.") from None


def print_table(lines: Iterable[str]) -> None:
    """Redirected on Windows, standard output has a code page that lacks most of the world's names."""
    stream = sys.stdout
    if isinstance(stream, io.TextIOWrapper) and not stream.isatty() and codecs.lookup(stream.encoding).name != "utf-8":
        stream.reconfigure(encoding=SPREADSHEET_TEXT if os.name == "nt" else "utf-8", errors="backslashreplace")
    stream.writelines(lines)
