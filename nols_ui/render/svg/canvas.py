"""A drawing whose nodes have keys, and the patchers that set those nodes for a given view."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape

import numpy as np

from nols_core.instance import Instance
from nols_core.sets import Set, exchanged
from nols_ui.common.markup import Markup, tag

from .primitives import Point, text_label, text_width

#: "key.attribute" or "key.text" → its value.
DomPatch = dict[str, str]
CHIP_HEIGHT, MARK_HEIGHT, ICON_WIDTH = 30, 22, 20
WIDEST_CHIP = 136
#: A node with a key, as `tag` writes it: with no <, > or " inside a value.
_KEYED = re.compile(r'(<\w+)((?: [\w-]+="[^"]*")*? data-k="[^<>]*)>([^<]*)')
_TOWER = "M-4.5 8L0 -3L4.5 8M-2.8 4.5H2.8M-4 -7.5A5 5 0 0 0 -4 -0.5M4 -7.5A5 5 0 0 1 4 -0.5"


@dataclass(frozen=True)
class PictureState:
    """What to show: `chosen` shades the objective, and the rest marks single elements."""

    chosen: Set = ()
    leaving: int | None = None
    entering: int | None = None
    circuit: Set = ()
    marks: Mapping[int, str] = field(default_factory=dict, hash=False)
    #: Whether the swap from `leaving` to `entering` was only tried.
    refused: bool = False
    #: A fractional point, instead of `chosen`.
    shares: Sequence[float] | None = None
    #: The further elements of a bigger swap.
    also_leaving: Set = ()
    also_entering: Set = ()
    #: In a run with colours: how many there are, those of `chosen`, and that of `entering`.
    palette: int = 0
    colouring: Sequence[int] = ()
    colour: int | None = None
    #: For coverage: what a point's first, second, … cover is worth, if not what g pays.
    worths: Sequence[float] = ()

    @classmethod
    def after_swap(cls, chosen: Set, outs: Set, intos: Set) -> PictureState:
        return cls(chosen, outs[0], intos[0], also_leaving=outs[1:], also_entering=intos[1:])

    @property
    def outs(self) -> Set:
        return () if self.leaving is None else (self.leaving, *self.also_leaving)

    @property
    def intos(self) -> Set:
        return () if self.entering is None else (self.entering, *self.also_entering)

    def state(self, x: int) -> str:
        if x in self.intos and not (self.refused and x in self.chosen):
            return "tried" if self.refused else "in"
        if x in self.outs:
            return "stays" if self.refused else "out"
        return "on" if x in self.chosen else ""

    @property
    def is_trial(self) -> bool:
        """Whether `attempted` is an allowed set that was not taken, to be drawn as a ghost over `chosen`."""
        return self.refused and not self.circuit

    @property
    def attempted(self) -> Set:
        """The set that the matroid is asked about, dependent or not."""
        return exchanged(self.chosen, self.outs, self.intos)

    def colours(self, attempted: bool = False) -> dict[int, int]:
        """By element. Empty in a run without colours."""
        own = dict(zip(self.chosen, self.colouring, strict=False))
        if not attempted or self.colour is None:
            return own
        return {x: self.colour if x == self.entering else own[x] for x in self.attempted}

    def likeliest(self, count: int) -> Set:
        """`chosen` or, of a fractional point, the `count` elements with the largest shares above 0."""
        if self.shares is None:
            return self.chosen
        order = np.argsort(-np.array(self.shares), kind="stable")[:count].tolist()
        return tuple(sorted(x for x in order if self.shares[x] > 0))


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float

    def inset(self, sides: float, top: float, bottom: float) -> Box:
        return Box(self.x + sides, self.y + top, self.width - 2 * sides, self.height - top - bottom)

    def meets(self, other: Box) -> bool:
        across = self.x < other.x + other.width and other.x < self.x + self.width
        return across and self.y < other.y + other.height and other.y < self.y + self.height

    def holds(self, other: Box) -> bool:
        across = self.x <= other.x and other.x + other.width <= self.x + self.width
        return across and self.y <= other.y and other.y + other.height <= self.y + self.height

    def columns(self, count: int) -> list[float]:
        return [self.x + self.width * (j + 0.5) / count for j in range(count)]

    def rows(self, count: int) -> list[float]:
        return [self.y + self.height * (j + 0.5) / count for j in range(count)]

    def fit(self, places: Sequence[Sequence[float]]) -> list[Point]:
        """Stretch places to fill the box, with y pointing up."""
        spots = np.array(places, dtype=float).reshape(-1, 2)
        span = np.ptp(spots, axis=0)
        unit = np.where(span > 0, (spots - spots.min(axis=0)) / np.where(span > 0, span, 1), 0.5)
        return [(float(self.x + u * self.width), float(self.y + (1 - v) * self.height)) for u, v in unit]


class Canvas:
    def __init__(self, instance: Instance, c: float | None = None, coloured: bool = False) -> None:
        """With a `c`, the drawing shows what g adds at that c. If `coloured`, chips have a badge for their colour."""
        self.instance, self.c, self.coloured = instance, c, coloured
        self.back: list[Markup] = []
        self.front: list[Markup] = []
        self.patchers: list[Callable[[PictureState], DomPatch]] = []
        self.legend = ""
        #: The legend while a fractional point is shown.
        self.fractional = "Numbers and shading are chances: that an element is chosen, and that a point is covered."

    def chip(self, x: int, at: Point, width: float, text: str = "", icon: str = "") -> None:
        """Element x as a tag, with its mark above it. An `icon` is "mast", or "room" to leave its place blank."""
        name, shift = self.instance.elements[x], ICON_WIDTH / 2 if icon else 0
        outline = {"x": -width / 2, "y": -CHIP_HEIGHT / 2, "width": width, "height": CHIP_HEIGHT, "rx": CHIP_HEIGHT / 2}
        tower = tag("path", d=_TOWER, transform=f"translate({16 - width / 2:.1f} 0)", cls="tower")
        parts = (
            tag("title", name),
            tag("rect", **outline),
            tag("rect", cls="share", k=f"y{x}", opacity=0, **outline),
            tower if icon == "mast" else None,
            text_label(text or name, (shift, 0), width - 2 * shift - 8),
        )
        chip = tag("g", parts, cls="chip", k=f"e{x}", data_element=x)
        corner = f"translate({width / 2:.1f} {CHIP_HEIGHT / 2})"
        badge = tag("g", tag("circle", r=10), tag("text", k=f"h{x}"), cls="badge", k=f"e{x}", transform=corner)
        mark = tag("text", y=-(CHIP_HEIGHT + MARK_HEIGHT) / 2, cls="mark halo", k=f"m{x}")
        place = f"translate({at[0]:.1f} {at[1]:.1f})"
        self.front.append(tag("g", chip, badge if self.coloured else None, mark, transform=place))

    def edge(self, x: int, paths: Iterable[str]) -> None:
        """Lines that are element x itself, such as an edge of a graph."""
        self.back.append(tag("path", d=" ".join(paths), cls="edge", k=f"e{x}"))

    def caption(self, text: str, at: Point, key: str | None = None) -> None:
        self.front.append(tag("text", text, x=at[0], y=at[1], cls="caption halo", k=key))


def chip_width(name: str, icon: bool = False) -> float:
    return min(WIDEST_CHIP, max(36.0, text_width(name) + 14)) + (ICON_WIDTH + 2 if icon else 0)


@lru_cache(maxsize=2)
def _stencil(html: Markup) -> tuple[list[tuple[str, str, dict[str, str], str]], str]:
    """Per node with a key: all before its attributes, the key, its other attributes and its text. Then the rest."""
    *pieces, rest = _KEYED.split(html)
    nodes = []
    for before, name, written, text in zip(*(pieces[i::4] for i in range(4)), strict=True):
        attributes = dict(re.findall(r' ([\w-]+)="([^"]*)"', written))
        nodes.append((before + name, attributes.pop("data-k"), attributes, text))
    return nodes, rest


def apply_patch(html: Markup, patch: DomPatch) -> Markup:
    """What render/animation/dom_patch.js would make of it."""
    changes: dict[str, dict[str, str]] = {}
    for address, value in patch.items():
        key, attribute = address.split(".")
        changes.setdefault(key, {})[attribute] = escape(value)
    nodes, rest = _stencil(html)
    parts = []
    for before, key, attributes, text in nodes:
        now = {"text": text} | attributes | changes.get(key, {})
        written = "".join([f' {name}="{value}"' for name, value in now.items() if name != "text"])
        parts.append(f"{before}{written}>{now['text']}")
    return Markup("".join(parts) + rest)


def path_through(spots: Iterable[Sequence[float]]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in spots)


def line(start: Sequence[float], end: Sequence[float]) -> str:
    return f"M{start[0]:.1f} {start[1]:.1f}L{end[0]:.1f} {end[1]:.1f}"


def circle(at: Sequence[float], radius: float) -> str:
    r = round(float(radius), 1)
    return f"M{at[0] - r:.1f} {at[1]:.1f}a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"
