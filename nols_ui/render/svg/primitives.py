"""The SVG element that holds a picture or a chart, and measuring and shortening text to fit in it."""

from __future__ import annotations

from functools import lru_cache
from unicodedata import east_asian_width

from nols_ui.common.formatting import clip
from nols_ui.common.markup import Markup, tag

Point = tuple[float, float]
#: The size of all text in a picture, in the picture's own units. picture.css has it too.
PICTURE_TEXT_SIZE = 16
#: No text is shown smaller. A drawing that would need it keeps its size, and scrolls.
MIN_TEXT_PIXELS = 12
#: The width that a phone has for a drawing.
PHONE_WIDTH_PIXELS = 368


def _letter_width(letter: str) -> float:
    """Roughly, as a fraction of the font size."""
    if letter in "fijlrtI.,:;'’()/ ·":
        return 0.31
    if letter in "mwMW%…→" or east_asian_width(letter) in "WF":
        return 0.85 if letter.isascii() else 1.0
    return 0.62 if letter.isupper() else 0.53


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = PICTURE_TEXT_SIZE) -> float:
    """An estimate of the text's width, since only the browser knows the font."""
    return size * sum(map(_letter_width, text))


def truncate_to_width(text: str, width: float, size: float = PICTURE_TEXT_SIZE) -> str:
    """The text, shortened if it is wider than that."""
    letters = min(len(text), int(width / (0.3 * size)) + 2)  # no more than this many could fit
    while letters > 2 and text_width(clip(text, letters), size) > width:
        letters -= 1
    return clip(text, letters)


def text_label(text: str, at: Point, width: float, cls: str | None = None) -> Markup:
    """An SVG text centred on `at`, shortened to fit `width`."""
    return tag("text", truncate_to_width(text, width), x=at[0], y=at[1], cls=cls)


def scrollable_svg(
    parts: object, size: Point, cls: str, description: str, text_size: float = PICTURE_TEXT_SIZE, role: str = "img"
) -> Markup:
    """An SVG in a pane that scrolls once the text would get too small. A pane that may scroll can take the focus."""
    width, height = size
    min_scale = MIN_TEXT_PIXELS / text_size
    svg = tag("svg", parts, viewBox=f"0 0 {width:.0f} {height:.0f}", cls=cls, role=role, aria_label=description)
    style = f"--min-width:{width * min_scale:.1f}px;--min-height:{height * min_scale:.1f}px;--units:{width:.0f}"
    return tag("div", svg, cls="pane", style=style, tabindex=0 if width * min_scale > PHONE_WIDTH_PIXELS else None)
