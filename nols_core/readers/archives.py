"""Unpacking compressed files, and recognising binary formats that cannot be read, so that the refusal names them."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import IO, Any

from .. import limits
from ..errors import InstanceError, braces, quoted

#: By the pattern of a file's first bytes: the name of its compression, and what opens it.
_STREAMS: dict[bytes, tuple[str, Callable[[IO[bytes]], Any]]] = {
    rb"\x1f\x8b": ("gzip", gzip.open),
    rb"BZh[1-9]1AY&SY": ("bzip2", bz2.open),
    rb"\xfd7zXZ": ("xz", lzma.open),
}
_UNSUPPORTED = {
    rb"\xd0\xcf\x11\xe0": "an old .xls or a password-protected workbook",
    rb"(?s).{257}ustar[\0 ]": "a tar archive",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or RAR archive",
    rb"PAR1\x15|ARROW1\0": "a Parquet or Feather file",
    rb"\x93NUMPY": "a NumPy array file",
    rb"\x80[\x04\x05]\x95": "a Python pickle, which is never opened",
    rb"(RD[XA]\d\n)?X\n\0\0\0": "an R data file",
    rb"\x89HDF|MATLAB \d\.\d MAT-file": "an HDF5 or MATLAB file",
    rb"SQLite format 3\0": "an SQLite database",
    rb"%PDF-\d": "a PDF",
}
_OTHER_ZIPS = {"word/document.xml": "a Word document", "content.xml": "an OpenDocument file"}
_NOT_DATA = re.compile(r"(^|/)(__MACOSX/|\.|readme|licen[cs]e)|/$", re.I)
_UNPACKING_ERRORS = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    NotImplementedError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
)


def _refusal(what: str) -> InstanceError:
    return InstanceError(f"This is {what}. Save the data as CSV, plain xlsx or text.")


def _within_limit(stream: IO[bytes]) -> bytes:
    """All that a stream unpacks to. It stops reading at the limit, since a small archive can hold a huge file."""
    data = stream.read(limits.FILE_BYTES + 1)
    if len(data) > limits.FILE_BYTES:
        raise InstanceError(f"Too large: the file's unpacked size is over the limit of {limits.FILE_BYTES:,} bytes.")
    return data


def _only_member(data: bytes) -> tuple[bytes, str] | None:
    """The content and the name of the one data file in a zip archive. None for an xlsx workbook, which is a zip too."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        if any(name.startswith("xl/") for name in names):
            return None
        for name, what in _OTHER_ZIPS.items():
            if name in names:
                raise _refusal(what)
        if names and all(name.endswith(".npy") for name in names):
            raise _refusal("a file of NumPy or SciPy arrays")
        files = [name for name in names if not _NOT_DATA.search(name)]
        if len(files) != 1:
            raise InstanceError(
                f"This is a zip archive with the files {braces(files, 5)}. Unpack it, and give one of them."
            )
        with archive.open(files[0]) as member:
            return _within_limit(member), PurePosixPath(files[0]).name


def unpacked(data: bytes, name: str, notes: list[str]) -> tuple[bytes, str]:
    """The file inside any one layer of packing, and its name."""
    kind = "zip"
    try:
        if data.startswith(b"PK\x03\x04") and (inner := _only_member(data)):
            data, name = inner
            notes.append(f"Unpacked {quoted(name)} from a zip archive.")
        else:
            for signature, (kind, opener) in _STREAMS.items():
                if re.match(signature, data):
                    data = _within_limit(opener(io.BytesIO(data)))
                    name = re.sub(r"\.(gz|bz2|xz)$", "", name, flags=re.I)
                    notes.append(f"Unpacked it from {kind}.")
                    break
    except InstanceError:
        raise
    except _UNPACKING_ERRORS:
        what = "zip archive or workbook" if kind == "zip" else f"{kind} file"
        raise InstanceError(f"This {what} is damaged, cut short or locked.") from None
    for signature, what in _UNSUPPORTED.items():
        if re.match(signature, data):
            raise _refusal(what)
    if any(re.match(signature, data) for signature in _STREAMS):
        raise InstanceError("The file is packed twice over. Unpack it first.")
    return data, name
