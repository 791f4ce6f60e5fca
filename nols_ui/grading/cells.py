"""Finding the app's links and hand-ins in a cell, which may be HTML, a sentence, or wrapped by a mail program."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from itertools import accumulate
from urllib.parse import unquote

_WITH_INSTANCE = re.compile(r"(?:^|[?&])(?:i|example|held)=")
_OF_THE_APP = re.compile(r"[?&](?:i|example|held|challenge)=|[?&]v=\d(?:&|$)")
#: The start of a hand-in, with its version and its assignment.
HAND_IN = re.compile(r"NOLS(\d{1,4})\.([a-z0-9_-]{1,60})\.")
MAX_PIECES = 150  # of a link that was broken into lines


def _query_in(word: str) -> str:
    word = word.replace("&amp;", "&").replace("&#38;", "&")
    if wrapped := re.search(r"[?&](?:url|q|u)=(https?(?::|%3A)[^&]*)|/v3/__(http.*?)__;", word, re.I):
        word = unquote(wrapped[1] or wrapped[2])
    if not _OF_THE_APP.search(word):
        return ""
    return re.split(r"[^\w&=.%+-]|&nbsp", word.partition("?")[2], maxsplit=1, flags=re.ASCII)[0].rstrip(".")


def links_in(cell: str) -> list[str]:
    """Their queries. An anchor's text may be shortened, so its target goes first; and a bare address goes last."""
    for words in (re.findall(r"""href=["']([^"']*)""", cell), re.split(r"""[\s"'<>]+|]\(""", cell)):
        found = list(dict.fromkeys(filter(None, map(_query_in, words))))
        if whole := list(filter(_WITH_INSTANCE.search, found)):
            return whole
    return found


def holds_work(cell: str) -> bool:
    """A hand-in, or a link with an instance. Unlike the address of a challenge, which a form's question may quote."""
    return bool(HAND_IN.search(cell)) or any(map(_WITH_INSTANCE.search, links_in(cell)))


def plain_text(cell: str) -> str:
    return " ".join(html.unescape(re.sub(r"</?[a-zA-Z][^<>:]*(?:=[^<>]*)?>", " ", cell)).split())


def rejoined(cell: str) -> Iterator[str]:
    """The queries that come of joining the link to one more word at a time."""
    words = plain_text(cell).split()
    first = next((i for i, word in enumerate(words) if "://" in word), 0)
    for text in accumulate(words[first : first + MAX_PIECES]):
        if queries := links_in(text[:20_000]):
            yield queries[0]
