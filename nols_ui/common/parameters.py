"""The parameters of a link. Each has a name, a type and a default, and a page lists its own in one table.

    >>> table = ParameterTable(Integer("count", default=50, low=1, high=1000, label="Instances"))
    >>> table["count"].read({"count": "20"})
    20
    >>> table["count"].read({})
    50

A *parameter* is a value in the link, and a *control* is the widget that changes it. The *settings* are the parameters
of the algorithm, which all pages share; links.py has those.

A line in the table gives the page its widget (`controls.widget("count")`), its place in the link and in the QR code,
and its value back after a lost connection.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto
from typing import Any, Literal

from nols_core.errors import quoted
from nols_core.sets import Set

#: The part of an address after the "?", by name.
Query = dict[str, str]

#: The names that mean the same on every page: the instance and the algorithm's settings. links.py reads them.
WORKSPACE_NAMES = frozenset(
    {"v", "example", "i", "radius", "held"}
    | {"algorithm", "c", "epsilon", "start", "seed", "samples", "sampling", "run", "polish", "swap_size", "colours"}
)
#: Names of neither the workspace nor a page: the player's place, and a marker on links within one page.
BROWSER_NAMES = frozenset({"step", "level", "revision"})
_STREAMLIT_NAMES = frozenset({"embed", "embed_options"})


class Lifetime(Enum):
    """How long the app remembers a parameter's value."""

    #: Coming back to the page through the menu brings the value back.
    SESSION = auto()
    #: The same, but only until another instance is opened.
    INSTANCE = auto()
    #: Until the page is left.
    VISIT = auto()


@dataclass(frozen=True)
class Parameter:
    """The base of all types. A `default` of None means "not set", or that the page works the default out."""

    name: str
    _: KW_ONLY
    default: Any
    lifetime: Lifetime = Lifetime.SESSION
    #: A link leaves out a default value, unless this is set.
    always_in_link: bool = False

    # How the widget looks.
    label: str = ""
    hide_label: bool = False
    help: str | None = None
    placeholder: str | None = None
    width: int | Literal["stretch"] = "stretch"

    @property
    def expected(self) -> str:
        """What a valid value is, in words."""
        raise NotImplementedError

    def parse(self, text: str) -> Any:
        """The value for a link's text. Raises ValueError if there is none."""
        raise NotImplementedError

    def format(self, value: Any) -> str:
        """The link's text for a value."""
        return str(value)

    def read(self, query: Mapping[str, str]) -> Any:
        """The value in this query, or the default if it has no valid one."""
        if self.name not in query or self.problem(query):
            return self.default
        return self.parse(query[self.name])

    def problem(self, query: Mapping[str, str]) -> str:
        """A sentence on what is wrong with the value in this query, or "" if nothing is."""
        if self.name not in query:
            return ""
        try:
            self.parse(query[self.name])
        except ValueError:
            return f"The link has {quoted(query[self.name])} for {self.name}, which must be {self.expected}."
        return ""

    def link_text(self, value: Any) -> str | None:
        """The link's text for a value, or None if the link leaves it out."""
        if value is None or (value == self.default and not self.always_in_link):
            return None
        return self.format(value)


@dataclass(frozen=True, kw_only=True)
class Integer(Parameter):
    """A whole number from `low` to `high`."""

    low: int
    high: int
    step: int = 1

    @property
    def expected(self) -> str:
        return f"a whole number from {self.low:,} to {self.high:,}"

    def parse(self, text: str) -> int:
        value = int(text)
        if not self.low <= value <= self.high:
            raise ValueError(text)
        return value


@dataclass(frozen=True, kw_only=True)
class Number(Parameter):
    """A real number from `low` to `high`."""

    low: float
    high: float
    step: float = 0.05
    number_format: str = "%g"

    @property
    def expected(self) -> str:
        return f"a number from {self.low:g} to {self.high:g}"

    def parse(self, text: str) -> float:
        value = float(text)
        if not self.low <= value <= self.high:  # NaN fails every comparison, so it is refused
            raise ValueError(text)
        return value


@dataclass(frozen=True, kw_only=True)
class Boolean(Parameter):
    """On or off, written as 1 or 0."""

    style: Literal["toggle", "checkbox"] = "toggle"

    @property
    def expected(self) -> str:
        return "0 or 1"

    def parse(self, text: str) -> bool:
        if int(text) not in (0, 1):
            raise ValueError(text)
        return int(text) == 1

    def format(self, value: bool) -> str:
        return "1" if value else "0"


@dataclass(frozen=True, kw_only=True)
class Choice(Parameter):
    """One key of `options`, which maps each key to the label that the widget shows."""

    options: Mapping[str, str]
    style: Literal["list", "radio", "segments"] = "list"
    #: For radio buttons: a line under each label.
    captions: Sequence[str] | None = None
    #: Keys of released links that are no longer offered, each with the key that has taken its place.
    aliases: Mapping[str, str] = field(default_factory=dict)

    @property
    def expected(self) -> str:
        return f"one of {', '.join(self.options)}"

    def parse(self, text: str) -> str:
        key = self.aliases.get(text, text)
        if key not in self.options:
            raise ValueError(text)
        return key


@dataclass(frozen=True, kw_only=True)
class View(Choice):
    """The part of a page that is shown. Its switch stands beside the page's heading."""

    name: str = "view"
    label: str = "View"
    hide_label: bool = True
    style: Literal["list", "radio", "segments"] = "segments"
    lifetime: Lifetime = Lifetime.VISIT
    always_in_link: bool = True
    #: By the name of another parameter: the view for a link that has that parameter and names no view.
    implied_by: Mapping[str, str] = field(default_factory=dict)

    def read(self, query: Mapping[str, str]) -> str:
        if self.name not in query:
            for other_name, view in self.implied_by.items():
                if other_name in query:
                    return view
        return super().read(query)


@dataclass(frozen=True, kw_only=True)
class MultipleChoice(Parameter):
    """A tuple of keys of `options`, written with commas between them. The empty tuple is "none"."""

    options: Mapping[str, str]

    @property
    def expected(self) -> str:
        return f"some of {', '.join(self.options)}, with commas between them"

    def parse(self, text: str) -> tuple[str, ...]:
        keys = [] if text == "none" else text.split(",")
        if any(key not in self.options for key in keys):
            raise ValueError(text)
        return tuple(dict.fromkeys(keys))

    def format(self, value: Sequence[str]) -> str:
        return ",".join(value) or "none"


@dataclass(frozen=True, kw_only=True)
class Element(Parameter):
    """One element of the open instance, as its position. A link counts positions from 1."""

    lifetime: Lifetime = Lifetime.INSTANCE
    #: The positions that may be chosen. The app fills in all of them, unless the page gives fewer.
    among: Collection[int] | None = None

    @property
    def expected(self) -> str:
        return "the position of an element on offer, counted from 1"

    def parse(self, text: str) -> int:
        return _position(text, self.among)

    def format(self, value: int) -> str:
        return str(value + 1)


@dataclass(frozen=True, kw_only=True)
class ElementSet(Parameter):
    """A set of the open instance's elements, as their positions.

    A link joins them with hyphens, counted from 1, as in "1-3-4". The empty set is "none".
    """

    lifetime: Lifetime = Lifetime.INSTANCE
    #: The positions that may be chosen. The app fills in all of them, unless the page gives fewer.
    among: Collection[int] | None = None
    max_size: int | None = None

    @property
    def expected(self) -> str:
        limit = "" if self.max_size is None else f"up to {self.max_size} "
        return f"the positions of {limit}elements, counted from 1 and joined by hyphens"

    def parse(self, text: str) -> Set:
        if text == "none":
            return ()
        members = {_position(part, self.among) for part in text.split("-")}
        if self.max_size is not None and len(members) > self.max_size:
            raise ValueError(text)
        return tuple(sorted(members))

    def format(self, value: Set) -> str:
        return format_positions(value) or "none"


def format_positions(members: Set) -> str:
    """Elements as a link writes them: their positions from 1, joined by hyphens."""
    return "-".join(str(x + 1) for x in members)


def _position(text: str, among: Collection[int] | None) -> int:
    position = int(text) - 1
    if position < 0 or (among is not None and position not in among):
        raise ValueError(text)
    return position


@dataclass(frozen=True, kw_only=True)
class Text(Parameter):
    """Any text, which the page checks itself. It has no widget."""

    def parse(self, text: str) -> str:
        return text


class ParameterTable:
    """All the parameters of one page. A name that is already in use is refused when the page is imported."""

    def __init__(self, *parameters: Parameter) -> None:
        self._by_name: dict[str, Parameter] = {}
        for parameter in parameters:
            name = parameter.name
            if name in self._by_name:
                raise ValueError(f"Two parameters of one page are called {name!r}.")
            if name in WORKSPACE_NAMES | BROWSER_NAMES | _STREAMLIT_NAMES:
                raise ValueError(f"The name {name!r} already has a meaning on every page; see docs/links.md.")
            if parameter.default is not None and parameter.problem({name: parameter.format(parameter.default)}):
                raise ValueError(f"The default of {name!r} must be {parameter.expected}.")
            self._by_name[name] = parameter

    def __iter__(self) -> Iterator[Parameter]:
        return iter(self._by_name.values())

    def __contains__(self, name: str) -> bool:
        return name in self._by_name

    def __getitem__(self, name: str) -> Parameter:
        if name not in self._by_name:
            raise KeyError(f"The page's table has no parameter {name!r}. It has: {', '.join(self._by_name)}.")
        return self._by_name[name]
