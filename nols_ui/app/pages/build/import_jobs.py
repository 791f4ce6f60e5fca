"""The jobs that read data which a student has pasted or uploaded."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import lru_cache

from nols_core import InstanceError
from nols_core.readers.detection import READERS, choose_reader
from nols_core.readers.files import Reading, open_source, read_bytes
from nols_core.readers.headers import column_names
from nols_core.readers.source import Options
from nols_ui.common.handles import Handle, make_handle


@dataclass(frozen=True)
class ReadingSummary:
    """How data was read. It leaves out the instance, which may be large."""

    summary: str
    remarks: list[str]
    warning_notes: list[str]
    has_constraint: bool
    #: The number of elements.
    size: int


@lru_cache(maxsize=1)
def _reading(data: bytes, name: str, options: Options) -> Reading:
    return read_bytes(data, name, **asdict(options))


def summarise_reading(data: bytes, name: str, options: Options) -> ReadingSummary:
    reading = _reading(data, name, options)
    elements = reading.document.get("elements")
    size = len(elements) if isinstance(elements, list) else 0
    return ReadingSummary(
        reading.summary or "Read as an instance file.",
        reading.remarks,
        reading.warning_notes,
        reading.has_constraint,
        size,
    )


def read_instance(data: bytes, name: str, options: Options, rank: int | None, groups: int | None) -> Handle:
    return make_handle(_reading(data, name, options).instance(rank, groups))


def table_columns(data: bytes, name: str, options: Options) -> list[str]:
    """The columns to offer, if the data could be a table. They are needed most when it is refused."""
    try:
        source = open_source(data, name, options, [])
    except InstanceError:
        return []
    with suppress(InstanceError):
        format_name = choose_reader(source, [])[0]
        if not READERS[format_name].in_rows:
            return []
    return column_names(source)
