"""An instance as a short URL-safe token: a version, a dot, and its compressed JSON."""

from __future__ import annotations

import base64
import json
import re
import zlib
from typing import Any

from .. import limits
from ..errors import InstanceError
from ..instance import Instance, PackedList
from .document import Document, from_dict, parse_json
from .maps import radius_of

VERSION = "1"


def _shortest(instance: Instance) -> Document | None:
    """The document, without a map's covers if its radius gives them back.

    They become a null and are not removed, since the order of the keys is part of the fingerprint.
    """
    if instance.document is None or radius_of(instance) is None:
        return instance.document
    short = instance.document | {"objective": instance.document["objective"] | {"covers": None}}
    return short if from_dict(short) == instance else instance.document


def pack(instance: Instance) -> str | None:
    """The token, or None if the instance is too large for any link."""
    if instance.document is None:
        return None
    text = ""
    for piece in json.JSONEncoder(separators=(",", ":"), default=PackedList.to_list).iterencode(_shortest(instance)):
        text += piece
        if len(text) > limits.LINK_UNPACKED_BYTES:  # before all of a huge one is written out
            return None
    return f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip('=')}"


def unpack(token: str) -> Instance:
    """The instance in a token. This is the inverse of `pack`."""
    return from_dict(packed_document(token))


def packed_document(token: str) -> Any:
    """The JSON in a token, before it is checked."""
    limits.require(len(token), limits.LINK_CHARACTERS, "the link's length")
    damaged = InstanceError(
        "The link is damaged: part of it was cut off or changed. Ask for it again, or for the file."
    )
    parts = re.fullmatch(r"([0-9]{1,4})\.([A-Za-z0-9_-]+)", token)
    if not parts:
        raise damaged
    if parts[1] != VERSION:
        raise InstanceError(f"The link has version {parts[1]}, but this release reads version {VERSION}.")
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(base64.urlsafe_b64decode(parts[2] + "=="), limits.LINK_UNPACKED_BYTES + 1)
        text = data[: limits.LINK_UNPACKED_BYTES].decode()
    except (ValueError, zlib.error):
        raise damaged from None
    if len(data) > limits.LINK_UNPACKED_BYTES:
        raise InstanceError(
            f"Too large: the link unpacks to more than the limit of {limits.LINK_UNPACKED_BYTES:,} bytes."
        )
    if not stream.eof or stream.unused_data:  # eof is set only once zlib's checksum has matched
        raise damaged
    return parse_json(text)
