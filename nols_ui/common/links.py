"""The query of a share link: a version, the settings in plain words, and the instance. See docs/links.md."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from nols_core import ALGORITHMS, Instance, InstanceError, example, limits
from nols_core.colours import MAX_COLOURS
from nols_core.errors import number, quoted, whole
from nols_core.formats.maps import with_radius
from nols_core.formats.packing import unpack

from .handles import Handle, handle_of
from .settings import Settings

VERSION = "1"
DEFAULT_EXAMPLE = "greedy-trap"  # what an address without an instance means
NO_START = "greedy"  # drops an instance's suggested start
LOCAL_APP = "http://localhost:8501/"  # where a plain `nols app` is
#: The paths of the app's pages, from any one of them.
PAGES = (
    "./",
    "Lesson",
    "Step_through",
    "g_versus_f",
    "Coefficients",
    "Proof",
    "Sampling",
    "Ratios",
    "Worst_cases",
    "Build",
    "Practice",
    "Assignments",
)
ADDRESS_ALLOWANCE = 300  # characters left for the host, the page and the step


def _algorithm(text: str) -> str:
    if text not in ALGORITHMS:
        raise ValueError
    return text


_READERS: dict[str, Callable[[str], Any]] = {
    "algorithm": _algorithm,
    "c": lambda text: number(float(text), "c", 0, 1),
    "epsilon": lambda text: number(float(text), "epsilon", 0, 1),
    "seed": lambda text: whole(int(text), "seed", 0, 2**31),
    "samples": lambda text: whole(int(text), "samples", 1, 2**53 - 1),
    "sampling": lambda text: bool(whole(int(text), "sampling", 0, 1)),
    "run": lambda text: whole(int(text), "run", 0, limits.INNER_RUNS),
    "polish": lambda text: bool(whole(int(text), "polish", 0, 1)),
    "swap_size": lambda text: whole(int(text), "swap_size", 1, limits.RANK),
    "colours": lambda text: whole(int(text), "colours", 1, MAX_COLOURS),
}
KEYS = frozenset({"v", "example", "i", "radius", "start", *_READERS})


def default_settings(instance: Instance | Handle) -> Settings:
    return Settings(start=instance.suggested_start)


def settings_query(instance: Handle, settings: Settings) -> dict[str, str]:
    """Only what differs from the defaults."""
    query, usual = {"v": VERSION}, default_settings(instance)
    for key in _READERS:
        if (value := getattr(settings, key)) != getattr(usual, key):
            query[key] = str(int(value) if isinstance(value, bool) else value)
    if settings.start != usual.start:
        query["start"] = "-".join(str(x + 1) for x in instance.indices(settings.start)) or NO_START
    return query


def to_query(instance: Instance | Handle, settings: Settings) -> dict[str, str] | None:
    """None if the link would be too long. The instance comes last, so that a cut link fails its checksum."""
    handle = instance if isinstance(instance, Handle) else handle_of(instance)
    query, token = settings_query(handle, settings), handle.token
    if handle.slug:
        return query | {"example": handle.slug}
    if handle.resized:
        return query | {"radius": str(handle.resized[1]), "example": handle.resized[0]}
    if token is None or len(urlencode(query)) + len(token) + ADDRESS_ALLOWANCE > limits.LINK_CHARACTERS:
        return None
    return query | {"i": token}


def read_settings(query: Mapping[str, str], instance: Instance, lead: str = "The link is damaged: ") -> Settings:
    """`lead` opens the message for a bad value."""
    values: dict[str, Any] = {}
    for key in query.keys() & {*_READERS, "start"}:
        try:
            if key == "start":
                places = [] if query[key] == NO_START else query[key].split("-")
                names = instance.names(whole(int(place), key, 1, instance.n) - 1 for place in places)
                values[key] = tuple(names)
            else:
                values[key] = _READERS[key](query[key])
        except ValueError:
            raise InstanceError(f"{lead}{quoted(query[key])} is no valid {key}.") from None
    settings = replace(default_settings(instance), **values)
    instance.independent(settings.start, "The link's starting set")
    return settings


def from_query(query: Mapping[str, str]) -> tuple[Instance, Settings]:
    if query.get("v", VERSION) != VERSION:
        raise InstanceError(f"The link has version {quoted(query['v'])}, but this release reads version {VERSION}.")
    if "v" in query and not query.keys() & {"i", "example"}:
        raise InstanceError("The link is damaged: its instance was cut off. Ask for it again, or for the file.")
    instance = unpack(query["i"]) if "i" in query else example(query.get("example", DEFAULT_EXAMPLE))
    if "radius" in query:
        try:
            instance = with_radius(instance, float(query["radius"]))
        except ValueError:
            raise InstanceError(f"The link is damaged: {quoted(query['radius'])} is no valid radius.") from None
    return instance, read_settings(query, instance)
