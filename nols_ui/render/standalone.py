"""Pages that open without the app: the offline player, the worksheets and the static course."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from nols_ui.common.assets import read_assets
from nols_ui.common.markup import Markup, tag

from .styles import FIGURE_STYLES


def standalone_page(
    title: str,
    *body: object,
    styles: Sequence[str] = (),
    head: Markup | None = None,
    banner: Markup | None = None,
    language: str = "en",
) -> str:
    """A whole HTML file that loads nothing from anywhere.

    `styles` names further style sheets by their paths in the package. A `banner` stands above the title.
    """
    policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
    return (
        f'<!doctype html><html lang="{escape(language)}"><head><meta charset="utf-8">{head or ""}'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">{tag("title", title)}'
        '<link rel="icon" href="data:,">'  # or the browser would ask for one
        f"<style>{read_assets(*FIGURE_STYLES, 'render/standalone.css', *styles)}</style></head>"
        f"<body>{banner or ''}{tag('main', tag('h1', title, dir='auto'), *body, cls='nols')}</body></html>"
    )
