"""The picture of an instance while it is being drawn."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from nols_core.instance import Instance
from nols_ui.common.markup import Markup, tag

from .patches import DomPatch
from .picture_state import PictureState
from .primitives import Point, text_label, text_width

#: A chip is an element's name in a rounded box.
CHIP_HEIGHT = 30
MIN_CHIP_WIDTH = 36.0
MAX_CHIP_WIDTH = 136
#: A mark is the short text above a chip, such as "in" or a gain. This is its height, and its distance from the middle.
MARK_HEIGHT = 22
MARK_OFFSET = (CHIP_HEIGHT + MARK_HEIGHT) / 2
ICON_WIDTH = 20
_MAST_ICON = "M-4.5 8L0 -3L4.5 8M-2.8 4.5H2.8M-4 -7.5A5 5 0 0 0 -4 -0.5M4 -7.5A5 5 0 0 1 4 -0.5"


class Canvas:
    """Collects a picture's SVG nodes, its legend, and the functions that patch those nodes for a given state."""

    def __init__(self, instance: Instance, c: float | None = None, coloured: bool = False) -> None:
        """With a `c`, the drawing shows what g adds at that c. If `coloured`, chips have a badge for their colour."""
        self.instance = instance
        self.c = c
        self.coloured = coloured
        #: Two layers of nodes: land and lines at the back, chips and texts at the front.
        self.back: list[Markup] = []
        self.front: list[Markup] = []
        self.patchers: list[Callable[[PictureState], DomPatch]] = []
        self.legend = ""
        #: The legend while a fractional point is shown.
        self.fractional_legend = (
            "Numbers and shading are chances: that an element is chosen, and that a point is covered."
        )

    def chip(self, x: int, at: Point, width: float, text: str = "", icon: str = "") -> None:
        """Draw element x as a chip. Its `icon` is "mast", or "blank" to leave space for one, or "" for none.

        `Picture.patch` sets its nodes by these keys, each followed by x: "e" for the element, "y" for the shading by
        its probability, "h" for the number of its colour, and "m" for its mark.
        """
        name = self.instance.elements[x]
        text_shift = ICON_WIDTH / 2 if icon else 0
        outline = {"x": -width / 2, "y": -CHIP_HEIGHT / 2, "width": width, "height": CHIP_HEIGHT, "rx": CHIP_HEIGHT / 2}
        mast = tag("path", d=_MAST_ICON, transform=f"translate({16 - width / 2:.1f} 0)", cls="mast")
        parts = (
            tag("title", name),
            tag("rect", **outline),
            tag("rect", cls="probability", k=f"y{x}", opacity=0, **outline),
            mast if icon == "mast" else None,
            text_label(text or name, (text_shift, 0), width - 2 * text_shift - 8),
        )
        chip = tag("g", parts, cls="chip", k=f"e{x}", data_element=x)
        corner = f"translate({width / 2:.1f} {CHIP_HEIGHT / 2})"
        badge = tag("g", tag("circle", r=10), tag("text", k=f"h{x}"), cls="badge", k=f"e{x}", transform=corner)
        mark = tag("text", y=-MARK_OFFSET, cls="mark halo", k=f"m{x}")
        position = f"translate({at[0]:.1f} {at[1]:.1f})"
        self.front.append(tag("g", chip, badge if self.coloured else None, mark, transform=position))

    def edge(self, x: int, paths: Iterable[str]) -> None:
        """Draw lines that stand for element x itself, such as an edge of a graph."""
        self.back.append(tag("path", d=" ".join(paths), cls="edge", k=f"e{x}"))

    def caption(self, text: str, at: Point, key: str | None = None) -> None:
        self.front.append(tag("text", text, x=at[0], y=at[1], cls="caption halo", k=key))


def chip_width(name: str, has_icon: bool = False) -> float:
    width = min(MAX_CHIP_WIDTH, max(MIN_CHIP_WIDTH, text_width(name) + 14))
    return width + (ICON_WIDTH + 2 if has_icon else 0)
