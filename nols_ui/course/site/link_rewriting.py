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
SLIDES_PAGE = "slides.html"
FIGURE_PAGES = {"Coefficients": "coefficients.html", "Ratios": "ratios.html"}


def chapter_page(slug: str) -> str:
    """The file name of a chapter's page."""
    return f"lesson-{slug}.html"


def assignment_page(name: str) -> str:
    """The file name of an assignment's page."""
    return f"assignment-{name}.html"


def player_page(query: Mapping[str, str]) -> str:
    """The file name of the player for this query: a gallery example and its settings, or a hash for others."""
    if "i" in query:
        return f"own-{hashlib.sha256(repr(sorted(query.items())).encode()).hexdigest()[:10]}.html"
    settings = (f"-{key}-{value}" for key, value in query.items() if key not in ("v", "example"))
    return re.sub(r"[^\w.-]", "_", f"example-{query['example']}{''.join(settings)}.html", flags=re.ASCII)


def normalise_app_url(url: str) -> str:
    """Checks the value of --app-url, and returns it with one slash at its end."""
    try:
        parts = urlsplit(url)
        is_valid = parts.scheme in ("http", "https") and parts.hostname and not re.search(r"[?#\s]", url)
    except ValueError:
        is_valid = False
    if not is_valid:
        raise InstanceError(f"--app-url: expected an address such as https://example.edu/nols, found {quoted(url)}.")
    return url.rstrip("/") + "/"


class LinkRewriter:
    """Points the app's links at the site's files, and records which players those links need."""

    def __init__(self, course: Course, app_url: str | None) -> None:
        self._course = course
        self.app_url = normalise_app_url(app_url) if app_url else None
        #: The queries of the players that links have asked for, by their file.
        self.players: dict[str, dict[str, str]] = {}

    def _file(self, address: str) -> str | None:
        """The site's file for an address of the app, or None if only the app can show it."""
        parts = urlsplit(address)
        page = parts.path
        query = dict(parse_qsl(parts.query))
        anchor = f"#{parts.fragment}" if parts.fragment else ""
        if query.get("present"):
            return f"{SLIDES_PAGE}?{urlencode({'chapter': query['chapter']})}" if "chapter" in query else SLIDES_PAGE
        if page == "Lesson":
            return chapter_page(query.get("chapter", next(iter(self._course.lesson.chapters)))) + anchor
        if page == "Assignments" and self._course.assignments:
            names = list(self._course.assignments)
            return assignment_page(query["view"] if query.get("view") in names else names[0])
        if page == "Step_through" and not query:
            query = {"v": "1", "example": "island"}
        has_instance = "example" in query or "i" in query
        has_only_player_keys = query.keys() <= links.KEYS - {"radius"}
        if page == "Step_through" and has_instance and has_only_player_keys:
            self.players[player_page(query)] = query
            return player_page(query)
        if query:
            return None
        if page == "./":
            return f"index.html{anchor}"
        return FIGURE_PAGES.get(page)

    def app_link(self, address: str, text: Markup | str) -> Markup:
        """A link to something that only the app can show. Without the app's URL it is marked text."""
        if self.app_url:
            return tag("a", text, tag("small", " (in the app)"), href=self.app_url + address, cls="needs-app")
        return tag("span", text, tag("small", " (needs the app)"), cls="needs-app")

    def rewrite_links(self, html: str) -> Markup:
        """The HTML with its links rewritten. It must be the app's own HTML, in which links are never nested."""

        def link(match: re.Match[str]) -> str:
            before, address, after, text = match.groups()
            if EXTERNAL_LINK.match(address):
                return match[0]
            if file := self._file(unescape(address)):
                return f'<a {before}href="{escape(file)}"{after}>{text}</a>'
            return self.app_link(unescape(address), Markup(text))

        return Markup(_LINK.sub(link, html))
