"""Where the app's links lead in the static course: to one of its files, or else to the app."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping
from html import escape, unescape
from urllib.parse import parse_qsl, urlencode, urlsplit

from nols_core import InstanceError
from nols_core.errors import quoted
from nols_ui.common import links
from nols_ui.common.markup import Markup, tag
from nols_ui.course.lesson.typeset import EXTERNAL_LINK
from nols_ui.course.loading.folder import Course

_LINK = re.compile(r'<a ([^<>]*?)href="([^"]*)"([^<>]*)>(.*?)</a>', re.S)
SLIDES = "slides.html"
FIGURE_PAGES = {"Coefficients": "coefficients.html", "Ratios": "ratios.html"}


def chapter_file(slug: str) -> str:
    return f"lesson-{slug}.html"


def assignment_file(name: str) -> str:
    return f"assignment-{name}.html"


def player_file(query: Mapping[str, str]) -> str:
    """An example of the gallery, with any settings that a link of the lesson gives it; or an instance of the course."""
    if "i" in query:
        return f"own-{hashlib.sha256(repr(sorted(query.items())).encode()).hexdigest()[:10]}.html"
    settings = (f"-{key}-{value}" for key, value in query.items() if key not in ("v", "example"))
    return re.sub(r"[^\w.-]", "_", f"example-{query['example']}{''.join(settings)}.html", flags=re.ASCII)


def checked_app_url(url: str) -> str:
    try:
        parts = urlsplit(url)
        whole = parts.scheme in ("http", "https") and parts.hostname and not re.search(r"[?#\s]", url)
    except ValueError:
        whole = False
    if not whole:
        raise InstanceError(f"--app-url: expected an address such as https://example.edu/nols, found {quoted(url)}.")
    return url.rstrip("/") + "/"


class LinkRewriter:
    def __init__(self, course: Course, app: str | None) -> None:
        self._course, self.app = course, app and checked_app_url(app)
        #: The queries of the players that links have asked for, by their file.
        self.players: dict[str, dict[str, str]] = {}

    def _file(self, address: str) -> str | None:
        parts = urlsplit(address)
        page, query, anchor = parts.path, dict(parse_qsl(parts.query)), parts.fragment and f"#{parts.fragment}"
        if query.get("present"):
            return f"{SLIDES}?{urlencode({'chapter': query['chapter']})}" if "chapter" in query else SLIDES
        if page == "Lesson":
            return chapter_file(query.get("chapter", next(iter(self._course.lesson.chapters)))) + anchor
        if page == "Assignments" and (names := list(self._course.assignments)):
            return assignment_file(query["view"] if query.get("view") in names else names[0])
        if page == "Step_through" and not query:
            query = {"v": "1", "example": "island"}
        if page == "Step_through" and query.keys() & {"example", "i"} and query.keys() <= links.KEYS - {"radius"}:
            self.players[player_file(query)] = query
            return player_file(query)
        return None if query else (FIGURE_PAGES | {"./": f"index.html{anchor}"}).get(page)

    def to_app(self, address: str, text: Markup | str) -> Markup:
        """Says that it needs the app, and leads there if that has an address."""
        if self.app:
            return tag("a", text, tag("small", " (in the app)"), href=self.app + address, cls="needs-app")
        return tag("span", text, tag("small", " (needs the app)"), cls="needs-app")

    def rewritten(self, html: str) -> Markup:
        """For HTML of the app's own making, in which no link lies inside another."""

        def link(found: re.Match[str]) -> str:
            before, address, after, text = found.groups()
            if EXTERNAL_LINK.match(address):
                return found[0]
            if file := self._file(unescape(address)):
                return f'<a {before}href="{escape(file)}"{after}>{text}</a>'
            return self.to_app(unescape(address), Markup(text))

        return Markup(_LINK.sub(link, html))
