"""The messages between the server and a worker, which pass through the worker's standard input and output."""

from __future__ import annotations

import io
import pickle
import struct
from collections.abc import Iterator
from enum import IntEnum
from typing import IO, Any

from nols_core import Instance

_HEADER = struct.Struct("<BQ")  # the kind, and the length of the body


class MessageKind(IntEnum):
    """What a message means. The server sends the first three kinds, and the worker the others."""

    RUN = 1  # the body is a function with its arguments
    CANCEL = 2
    LOWER_PRIORITY = 3
    READY = 4  # the body is the worker's process id
    PROGRESS = 5  # the body is the fraction done, or None
    OUTCOME = 6  # the body is a value with its size in bytes, or an exception


class _Pickler(pickle.Pickler):
    """Refuses instances, so that the server never holds one that it could compute with."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Instance):
            raise TypeError("An instance cannot travel between processes; send its handle.")
        return NotImplemented


def serialize(value: Any) -> bytes:
    body = io.BytesIO()
    _Pickler(body).dump(value)
    return body.getvalue()


def deserialize(body: bytes) -> Any:
    """Unpickle what `serialize` made at the other end. That is safe, as users' input is only strings or bytes in it."""
    return pickle.loads(body)


def send(pipe: IO[bytes], kind: MessageKind, body: bytes = b"") -> None:
    pipe.write(_HEADER.pack(kind, len(body)))
    pipe.write(body)
    pipe.flush()


def receive_all(pipe: IO[bytes]) -> Iterator[tuple[MessageKind, bytes]]:
    """Each message's kind and body, until the other side is gone.

    No third process holds the pipe open, so this ends even if the sender dies in the middle of a message.
    """
    while len(header := pipe.read(_HEADER.size)) == _HEADER.size:
        kind, length = _HEADER.unpack(header)
        body = pipe.read(length)
        if len(body) < length:
            return
        yield MessageKind(kind), body
        del body  # it may be large, and the next message far off
