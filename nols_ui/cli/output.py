"""Writing a command's result to a file or to standard output."""

from __future__ import annotations

import codecs
import io
import os
import shlex
import sys
from collections.abc import Iterable
from pathlib import Path

from nols_core import InstanceError
from nols_core.readers.notes import rewrite_options
from nols_ui.common.spreadsheets import SPREADSHEET_TEXT

_SUFFIXES = {"HTML": (".html", ".htm"), "CSV": (".csv",)}
_UNSUPPORTED_SUFFIXES = (
    *(".pdf", ".tex", ".md", ".doc", ".docx", ".odt", ".ppt", ".pptx", ".ipynb"),
    *(".svg", ".png", ".jpg", ".jpeg", ".gif", ".eps", ".mp4", ".webm"),
    *(".json", ".xml", ".yaml", ".tsv", ".xls", ".xlsx", ".ods", ".parquet", ".zip", ".gz"),
)


def with_flags(message: object) -> str:
    """The message, with any option of the file readers that it recommends written as a command-line flag."""
    return rewrite_options(str(message), lambda option, value: f"--{option} {shlex.quote(value)}")


def choose_format(path: str | None, *formats: str) -> str:
    """Which of `formats` the output file's suffix asks for, or the first if the suffix is unknown.

    The suffix of another format is refused, since the file's name would mislead.
    """
    suffix = Path(path or "").suffix.lower()
    requested = next((name for name, suffixes in _SUFFIXES.items() if suffix in suffixes), None)
    if requested in formats:
        return requested
    if requested or suffix in _UNSUPPORTED_SUFFIXES:
        endings = " or ".join(_SUFFIXES[name][0] for name in formats)
        raise InstanceError(f"-o {path}: this writes {' or '.join(formats)}, not {suffix}. End the name in {endings}.")
    return formats[0]


def write_output(path: str, chunks: Iterable[str], input_file: str | None, encoding: str = "utf-8") -> None:
    """Writes the text to `path`, unless that would overwrite the command's `input_file`."""
    try:
        if input_file and Path(path).exists() and Path(path).samefile(input_file):
            raise InstanceError(f"{path} is the input file; choose another name for the output.")
        with Path(path).open("w", encoding=encoding, newline="") as file:
            file.writelines(chunks)
    except OSError as error:
        raise InstanceError(f"Cannot write {path}: {error.strerror}.") from None


def print_table(lines: Iterable[str]) -> None:
    """Prints CSV lines. Redirected output is UTF-8, since a Windows code page lacks many students' letters."""
    stream = sys.stdout
    if isinstance(stream, io.TextIOWrapper) and not stream.isatty() and codecs.lookup(stream.encoding).name != "utf-8":
        stream.reconfigure(encoding=SPREADSHEET_TEXT if os.name == "nt" else "utf-8", errors="backslashreplace")
    stream.writelines(lines)
