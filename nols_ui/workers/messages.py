"""What the server and a worker say to each other, through the worker's standard input and output."""

from __future__ import annotations

import io
import pickle
import struct
from collections.abc import Iterator
from enum import IntEnum
from typing import IO, Any

from nols_core import Instance

_HEAD = struct.Struct("<BQ")  # the kind, and the length of the body


class MessageKind(IntEnum):
    #: To the worker: a function with its arguments; end that job; lower its priority.
    RUN, END, GIVE_WAY = 1, 2, 3
    #: From the worker: its process id; the share done; a value with its weight, or an exception.
    READY, PROGRESS, OUTCOME = 4, 5, 6


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Instance):
            raise TypeError("An instance cannot travel between processes; send its handle.")
        return NotImplemented


def serialize(value: Any) -> bytes:
    body = io.BytesIO()
    _Pickler(body).dump(value)
    return body.getvalue()


def deserialize(body: bytes) -> Any:
    """Only for what `serialize` made at the other end. Users' input is never more than a string or bytes inside it."""
    return pickle.loads(body)


def send(pipe: IO[bytes], kind: MessageKind, body: bytes = b"") -> None:
    pipe.write(_HEAD.pack(kind, len(body)))
    pipe.write(body)
    pipe.flush()


def receive_all(pipe: IO[bytes]) -> Iterator[tuple[MessageKind, bytes]]:
    """Ends when the other side is gone, even in the middle of a message: no third process holds the pipe open."""
    while len(head := pipe.read(_HEAD.size)) == _HEAD.size:
        kind, length = _HEAD.unpack(head)
        body = pipe.read(length)
        if len(body) < length:
            return
        yield MessageKind(kind), body
        del body  # it may be large, and the next message far off
