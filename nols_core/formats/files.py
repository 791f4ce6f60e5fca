"""An import path that earlier releases offered. It only forwards, and nothing in the project imports it."""

from ..readers.files import FORMATS, Reading, bytes_of, load, open_source, read_bytes, read_file
from .builders import constrained, round_robin_groups

__all__ = [
    "FORMATS",
    "Reading",
    "bytes_of",
    "constrained",
    "load",
    "open_source",
    "read_bytes",
    "read_file",
    "round_robin_groups",
]
