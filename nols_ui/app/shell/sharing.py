"""The link to what a page shows: in a box to copy, and as a QR code for a class to scan."""

from __future__ import annotations

from urllib.parse import urlencode

from nols_ui.common import links
from nols_ui.common.parameters import Query

from .mount import mount
from .session import current_session

#: With a longer query, the squares of a QR code get too small to scan from a seat.
MAX_QR_CHARACTERS = 900


def share_query() -> Query:
    """The page's parameters and the workspace. Unlike the address bar, it always names the instance."""
    session = current_session()
    return session.link_state.declared_parameters | session.workspace.to_query()


def qr_link() -> dict[str, str]:
    """The query for a QR code, and its caption. The browser adds the address, since only it knows that."""
    session = current_session()
    query = share_query()
    is_too_long = "i" in query and len(urlencode(query)) > MAX_QR_CHARACTERS
    if "held" in query or is_too_long:
        workspace = session.workspace
        query = session.link_state.declared_parameters | links.held_query(workspace.instance, workspace.settings)
        return {"query": urlencode(query), "caption": "Scan to open this, while this server runs."}
    return {"query": urlencode(query), "caption": "Scan to open this."}


def link_box(key: str, label: str, with_qr_code: bool = False) -> None:
    """The link in a box, with a button that copies it."""
    data = {"query": urlencode(share_query()), "label": label, "qrLink": qr_link() if with_qr_code else None}
    mount("app/shell/share_component.js", key, data)
