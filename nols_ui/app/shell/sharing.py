"""The link to the open work: in a box to copy, and as a QR code for a room."""

from __future__ import annotations

from urllib.parse import urlencode

from nols_ui.common import links

from .address import page_part
from .mounting import mount
from .state import Workspace

#: With a longer query, the squares of a QR code get too small to scan from a seat.
MAX_SCANNED = 900


def qr_link(work: Workspace) -> dict[str, str]:
    """The query for a QR code, and its caption. Only the browser knows the address that others can reach."""
    query, caption = work.address(), "Scan to open this."
    if "held" in query or len(urlencode(query)) > MAX_SCANNED:
        query = links.settings_query(work.instance, work.settings) | {"held": work.instance.fingerprint}
        caption = "Scan to open this, while this server runs."
    own = {name: value for name, value in page_part(work.everything).items() if len(name + value) <= 40}
    return {"query": urlencode(dict(list(own.items())[:8]) | query), "caption": caption}


def link_box(work: Workspace, key: str, label: str, scannable: bool = False) -> None:
    query = urlencode(page_part(work.everything) | work.address())
    mount("app/shell/share.js", key, {"query": query, "label": label, "room": qr_link(work) if scannable else None})
