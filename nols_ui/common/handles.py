"""Instances as the server holds them: names and packed text, with no matroid or objective to compute with.

A page therefore cannot start costly work by accident. Only a worker turns a handle back into an instance.
"""

from __future__ import annotations

import base64
import zlib
from dataclasses import dataclass, field
from functools import cache

from nols_core import GALLERY, Instance, InstanceError, example, limits
from nols_core.formats.document import from_compact
from nols_core.formats.maps import radius_of, with_radius
from nols_core.formats.packing import pack
from nols_core.instance import Named

MAX_UNPACKED_BYTES = 4 * limits.FILE_BYTES


@dataclass(frozen=True)
class SerializedInstance:
    """The part of a handle that travels to a worker."""

    fingerprint: str
    data: bytes = field(compare=False, repr=False)


@dataclass(frozen=True, eq=False)
class Handle(Named):
    serialized: SerializedInstance
    elements: tuple[str, ...] = field(repr=False)
    name: str
    description: str
    notice: str
    suggested_start: tuple[str, ...]
    #: Its gallery slug, and its token in a link; each None if it has none.
    slug: str | None
    token: str | None = field(repr=False)
    #: If it is a map of the gallery with another radius: the slug, and that radius.
    resized: tuple[str, float] | None = None

    @property
    def fingerprint(self) -> str:
        return self.serialized.fingerprint

    @property
    def key(self) -> str:
        """What the sidebar knows it by."""
        return self.slug or self.fingerprint


@cache
def _slugs() -> dict[str, str]:
    return {example(slug).fingerprint: slug for slug in GALLERY}


def _resized(instance: Instance) -> tuple[str, float] | None:
    if (radius := radius_of(instance)) is None:
        return None
    for slug in GALLERY:
        known = example(slug)
        if known.elements == instance.elements and radius_of(known) not in (None, radius):
            return (slug, radius) if with_radius(known, radius) == instance else None
    return None


def handle_of(instance: Instance) -> Handle:
    token = pack(instance)
    return Handle(
        serialized=SerializedInstance(instance.fingerprint, zlib.compress((instance.compact or "").encode())),
        elements=instance.elements,
        name=instance.name,
        description=instance.description,
        notice=instance.notice,
        suggested_start=instance.suggested_start,
        slug=_slugs().get(instance.fingerprint),
        token=token if token and len(token) <= limits.LINK_CHARACTERS else None,
        resized=_resized(instance),
    )


@cache
def example_handle(slug: str) -> Handle:
    return handle_of(example(slug))


def decompress(data: bytes) -> str:
    return zlib.decompressobj().decompress(data, MAX_UNPACKED_BYTES).decode()


def to_storage(handle: Handle) -> str:
    return base64.b64encode(handle.serialized.data).decode()


def from_storage(text: str) -> Handle:
    try:
        compact = decompress(base64.b64decode(text))
    except (ValueError, zlib.error):
        raise InstanceError("The stored instance is damaged.") from None
    return handle_of(from_compact(compact))
