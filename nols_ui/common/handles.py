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
from nols_core.instance import NamedElements

MAX_UNPACKED_BYTES = 4 * limits.FILE_BYTES


@dataclass(frozen=True)
class SerializedInstance:
    """The part of a handle that travels to a worker."""

    fingerprint: str
    data: bytes = field(compare=False, repr=False)


@dataclass(frozen=True, eq=False)
class Handle(NamedElements):
    """An instance in serialized form, with the names and texts that a page shows about it."""

    serialized: SerializedInstance
    elements: tuple[str, ...] = field(repr=False)
    name: str
    description: str
    notice: str
    suggested_start: tuple[str, ...]
    #: Its name in the gallery, if it is one of the examples.
    slug: str | None
    #: The instance as text for a link, if that is short enough.
    token: str | None = field(repr=False)
    #: If it is a map of the gallery with another radius: the slug, and that radius.
    resized: tuple[str, float] | None = None

    @property
    def fingerprint(self) -> str:
        return self.serialized.fingerprint

    @property
    def key(self) -> str:
        """Its identifier in the sidebar's list of instances."""
        return self.slug or self.fingerprint


@cache
def _slugs_by_fingerprint() -> dict[str, str]:
    return {example(slug).fingerprint: slug for slug in GALLERY}


def _as_resized_example(instance: Instance) -> tuple[str, float] | None:
    """The slug and the new radius, if the instance is a map of the gallery with only its radius changed."""
    radius = radius_of(instance)
    if radius is None:
        return None
    for slug in GALLERY:
        original = example(slug)
        if original.elements == instance.elements and radius_of(original) not in (None, radius):
            return (slug, radius) if with_radius(original, radius) == instance else None
    return None


def make_handle(instance: Instance) -> Handle:
    token = pack(instance)
    return Handle(
        serialized=SerializedInstance(instance.fingerprint, zlib.compress((instance.compact or "").encode())),
        elements=instance.elements,
        name=instance.name,
        description=instance.description,
        notice=instance.notice,
        suggested_start=instance.suggested_start,
        slug=_slugs_by_fingerprint().get(instance.fingerprint),
        token=token if token and len(token) <= limits.LINK_CHARACTERS else None,
        resized=_as_resized_example(instance),
    )


@cache
def example_handle(slug: str) -> Handle:
    return make_handle(example(slug))


def decompress(data: bytes) -> str:
    """The text in a `SerializedInstance`. Its size is capped, since the data may come from a browser."""
    return zlib.decompressobj().decompress(data, MAX_UNPACKED_BYTES).decode()


def to_storage(handle: Handle) -> str:
    """The instance as text for the browser's local storage."""
    return base64.b64encode(handle.serialized.data).decode()


def from_storage(text: str) -> Handle:
    """The inverse of `to_storage`. It parses and checks the instance, so it belongs in a worker."""
    try:
        compact = decompress(base64.b64decode(text))
    except (ValueError, zlib.error):
        raise InstanceError("The stored instance is damaged.") from None
    return make_handle(from_compact(compact))
