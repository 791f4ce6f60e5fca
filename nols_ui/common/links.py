"""The part of a link that every page shares: a version, the algorithm's settings, and the instance.

docs/links.md has the format. A page's own parameters are in its table; see parameters.py.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from nols_core import ALGORITHMS, Instance, InstanceError, example, limits
from nols_core.colours import MAX_COLOURS
from nols_core.errors import quoted, whole
from nols_core.formats.maps import with_radius
from nols_core.formats.packing import unpack

from .handles import Handle, make_handle
from .parameters import WORKSPACE_NAMES, Boolean, Choice, Integer, Number, Parameter, Query, format_positions
from .settings import Settings

VERSION = "1"
#: What a link with settings but no instance opens.
DEFAULT_EXAMPLE = "greedy-trap"
#: The value of `start` that drops an instance's suggested start.
NO_START = "greedy"
#: Where a plain `nols app` runs.
LOCAL_APP = "http://localhost:8501/"
#: The paths of the app's pages, relative to any one of them.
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
#: The characters of a link that are left for the host, the page and the page's own parameters.
ADDRESS_ALLOWANCE = 300
#: The names that `from_query` reads. It cannot open `held`, since only a running server knows that instance.
KEYS = WORKSPACE_NAMES - {"held"}

MAX_SEED = 2**31
ABOUT_SEEDS = "The same seed gives the same random draws."
_ABOUT_EPSILON = (
    "It is taken off the guarantee. A swap must raise the score by a smaller share, which grows with ε and "
    "shrinks with the rank."
)
_DEFAULTS = Settings()
_SETTINGS: tuple[Parameter, ...] = (
    Choice("algorithm", default=_DEFAULTS.algorithm, options={name: name for name in ALGORITHMS}, label="Algorithm"),
    Number("c", default=None, low=0, high=1, label="c given to the algorithm"),
    Number("epsilon", default=_DEFAULTS.epsilon, low=0, high=1, step=0.01, label="ε (tolerance)", help=_ABOUT_EPSILON),
    Integer("seed", default=_DEFAULTS.seed, low=0, high=MAX_SEED, label="Seed", help=ABOUT_SEEDS),
    Integer("samples", default=None, low=1, high=2**53 - 1, label="Samples per estimate, N"),
    Boolean("sampling", default=_DEFAULTS.sampling, label="Sample g in the inner runs"),
    Integer("run", default=None, low=0, high=limits.INNER_RUNS),
    Boolean("polish", default=_DEFAULTS.polish),
    Integer("swap_size", default=_DEFAULTS.swap_size, low=1, high=limits.RANK),
    Integer("colours", default=_DEFAULTS.colours, low=1, high=MAX_COLOURS, label="Colours, L"),
)
#: The fields of `Settings` that a link holds, by name. `start` is apart, since its default belongs to the instance.
SETTINGS = {parameter.name: parameter for parameter in _SETTINGS}


def default_settings(instance: Instance | Handle) -> Settings:
    """The settings of a link that names only this instance."""
    return Settings(start=instance.suggested_start)


def settings_query(instance: Handle, settings: Settings) -> Query:
    """The version, and the settings that differ from their defaults."""
    query = {"v": VERSION}
    for name, parameter in SETTINGS.items():
        text = parameter.link_text(getattr(settings, name))
        if text is not None:
            query[name] = text
    if settings.start != instance.suggested_start:
        query["start"] = format_positions(instance.indices(settings.start)) or NO_START
    return query


def to_query(instance: Instance | Handle, settings: Settings) -> Query | None:
    """The query that opens this instance with these settings on any server, or None if it would be too long.

    The instance comes last, so that a link that has been cut short fails its checksum.
    """
    handle = instance if isinstance(instance, Handle) else make_handle(instance)
    query = settings_query(handle, settings)
    if handle.slug:
        return query | {"example": handle.slug}
    if handle.resized:
        slug, radius = handle.resized
        return query | {"radius": str(radius), "example": slug}
    if handle.token is None:
        return None
    if len(urlencode(query)) + len(handle.token) + ADDRESS_ALLOWANCE > limits.LINK_CHARACTERS:
        return None
    return query | {"i": handle.token}


def held_query(instance: Handle, settings: Settings) -> Query:
    """A short query that names the instance by its fingerprint. It opens only where that instance is stored."""
    return settings_query(instance, settings) | {"held": instance.fingerprint}


def _require_known_version(query: Mapping[str, str]) -> None:
    if query.get("v", VERSION) != VERSION:
        raise InstanceError(f"The link has version {quoted(query['v'])}, but this release reads version {VERSION}.")


def _read_start(text: str, instance: Instance) -> tuple[str, ...]:
    if text == NO_START:
        return ()
    positions = [whole(int(part), "start", 1, instance.n) - 1 for part in text.split("-")]
    return tuple(instance.names(positions))


def read_settings(query: Mapping[str, str], instance: Instance, lead: str = "The link is damaged: ") -> Settings:
    """The settings in a query. The message for a bad value starts with `lead`."""
    _require_known_version(query)
    values: dict[str, Any] = {}
    for name, text in query.items():
        try:
            if name == "start":
                values[name] = _read_start(text, instance)
            elif name in SETTINGS:
                values[name] = SETTINGS[name].parse(text)
        except ValueError:
            raise InstanceError(f"{lead}{quoted(text)} is no valid {name}.") from None
    settings = replace(default_settings(instance), **values)
    instance.independent(settings.start, "The link's starting set")
    return settings


def from_query(query: Mapping[str, str]) -> tuple[Instance, Settings]:
    """The instance and the settings that a link opens."""
    _require_known_version(query)
    if "i" in query:
        instance = unpack(query["i"])
    elif "example" in query:
        instance = example(query["example"])
    elif "v" in query:
        raise InstanceError("The link is damaged: its instance was cut off. Ask for it again, or for the file.")
    else:
        instance = example(DEFAULT_EXAMPLE)
    if "radius" in query:
        try:
            instance = with_radius(instance, float(query["radius"]))
        except ValueError:
            raise InstanceError(f"The link is damaged: {quoted(query['radius'])} is no valid radius.") from None
    return instance, read_settings(query, instance)
