"""HTML and SVG in which text is always escaped, and cannot turn its neighbours around."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape

_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
#: Words in such a script, with the digits that are written onto them.
_WORDS = re.compile(rf"\d*[{_RIGHT_TO_LEFT}](?:[{_RIGHT_TO_LEFT}\d\u200c\u200d]|[ '\"./_-]+(?=[{_RIGHT_TO_LEFT}]))*")
_DIRECTION_MARKS = re.compile("[\u200f\u202a-\u202e\u2066-\u2069]")
#: What shows that the app has put the text together, from its own words and signs and the user's names.
_OF_THE_APP = re.compile("[A-Za-z→{+=×]")
_SHORT_NAMES = {"cls": "class", "k": "data-k"}


def isolate_rtl(text: str) -> str:
    """With each right-to-left name fenced off, so that "out → in" and the numbers beside it keep their order."""
    if text.isascii():
        return text
    text = _DIRECTION_MARKS.sub("", text)
    if not _OF_THE_APP.search(text) and _WORDS.search(text):  # all of it is the user's, and keeps its own order
        return f"\u2068{text}\u2069"
    return _WORDS.sub("\u2068\\g<0>\u2069", text)


class Markup(str):
    """Text that is already safe HTML. Only `tag` and `join` should make one."""

    __slots__ = ()


def join(*children: object) -> Markup:
    parts = []
    for child in children:
        if isinstance(child, str):
            parts.append(child if isinstance(child, Markup) else escape(isolate_rtl(child)))
        elif isinstance(child, Iterable):
            parts.append(join(*child))
        elif child is not None:
            parts.append(escape(isolate_rtl(str(child))))
    return Markup("".join(parts))


def tag(name: str, /, *children: object, **attributes: object) -> Markup:
    """`cls` is the class, `k` the key by which patches address the node, and other underscores become hyphens."""
    written = ""
    for key, value in attributes.items():
        if value is not None:
            key = _SHORT_NAMES.get(key) or key.replace("_", "-")
            written += f' {key}="{round(value, 2) if isinstance(value, float) else escape(str(value))}"'
    return Markup(f"<{name}{written}>{join(*children)}</{name}>")


def table(caption: str, header: Sequence[object], rows: Iterable[Sequence[object]]) -> Markup:
    """The first cell of a row is its heading. The wrapper scrolls, so it takes focus."""
    head = tag("thead", tag("tr", (tag("th", cell, scope="col") for cell in header)))
    body = tag("tbody", (tag("tr", tag("th", row[0], scope="row"), (tag("td", c) for c in row[1:])) for row in rows))
    return tag("div", tag("table", head, body), cls="nols-table", tabindex=0, role="group", aria_label=caption)
