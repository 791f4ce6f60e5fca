"""Finding the app's links and hand-ins in a cell, which may be HTML, a sentence, or wrapped by a mail program."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from itertools import accumulate
from urllib.parse import unquote

_WITH_INSTANCE = re.compile(r"(?:^|[?&])(?:i|example|held)=")
_APP_LINK = re.compile(r"[?&](?:i|example|held|challenge)=|[?&]v=\d(?:&|$)")
#: The start of a hand-in, with its version and its assignment.
HAND_IN = re.compile(r"NOLS(?P<version>\d{1,4})\.(?P<assignment>[a-z0-9_-]{1,60})\.")
#: Limits on a link that is joined again after a mail program broke it into lines.
MAX_LINK_LINES = 150
MAX_LINK_LENGTH = 20_000


def _app_query(word: str) -> str:
    """The query of the link to the app in this word, or "" if there is none."""
    word = word.replace("&amp;", "&").replace("&#38;", "&")
    redirect = re.search(r"[?&](?:url|q|u)=(https?(?::|%3A)[^&]*)|/v3/__(http.*?)__;", word, re.I)
    if redirect:  # a mail filter has put the link inside one of its own
        word = unquote(redirect[1] or redirect[2])
    if not _APP_LINK.search(word):
        return ""
    return re.split(r"[^\w&=.%+-]|&nbsp", word.partition("?")[2], maxsplit=1, flags=re.ASCII)[0].rstrip(".")


def find_link_queries(cell: str) -> list[str]:
    """The queries of the cell's links to the app.

    Links with an instance are preferred to those without, and an anchor's target to its text, which may be shortened.
    """
    anchor_targets = re.findall(r"""href=["']([^"']*)""", cell)
    all_words = re.split(r"""[\s"'<>]+|]\(""", cell)
    for words in (anchor_targets, all_words):
        queries = [query for query in dict.fromkeys(map(_app_query, words)) if query]
        with_instance = [query for query in queries if _WITH_INSTANCE.search(query)]
        if with_instance:
            return with_instance
    return queries


def holds_work(cell: str) -> bool:
    """Whether the cell has a hand-in, or a link with an instance. A challenge's bare address does not count."""
    return bool(HAND_IN.search(cell)) or any(map(_WITH_INSTANCE.search, find_link_queries(cell)))


def plain_text(cell: str) -> str:
    """The cell without HTML tags, and with single spaces."""
    return " ".join(html.unescape(re.sub(r"</?[a-zA-Z][^<>:]*(?:=[^<>]*)?>", " ", cell)).split())


def rejoined_queries(cell: str) -> Iterator[str]:
    """Candidates for the query of a link that was broken into lines: it is joined to one more word at a time."""
    words = plain_text(cell).split()
    first = next((i for i, word in enumerate(words) if "://" in word), 0)
    for text in accumulate(words[first : first + MAX_LINK_LINES]):
        if queries := find_link_queries(text[:MAX_LINK_LENGTH]):
            yield queries[0]
