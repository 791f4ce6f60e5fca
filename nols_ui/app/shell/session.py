"""All that the server keeps for one browser tab."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from .link_state import LinkState
from .workspace import Workspace


@dataclass
class Session:
    workspace: Workspace = field(default_factory=Workspace)
    link_state: LinkState = field(default_factory=LinkState)
    #: The changes that are still to be made, in order. See `request`.
    actions: deque[Callable[[], None]] = field(default_factory=deque)
    #: The editor's latest draft, until it has been read. It goes before all actions.
    draft: dict[str, Any] | None = None
    #: Why the last link or action failed, or "".
    error: str = ""
    #: The title of a page that an action wants to go to, or "".
    next_page: str = ""
    #: The keys of instances that the sidebar's box may still report, because the browser is behind.
    outdated_instances: set[str] = field(default_factory=set)
    #: By key, what the browser's widgets held when this session took over from a lost one.
    recovered_widgets: dict[str, Any] = field(default_factory=dict)
    #: Until a whole page has been drawn, the browser may know widgets that this session does not.
    has_drawn_a_page: bool = False
    #: Held while the session is updated, since a rerun starts while the run before it is still ending.
    lock: threading.Lock = field(default_factory=threading.Lock)

    def request(self, action: Callable[..., None], *args: Any) -> None:
        """Has `action(*args)` called at the top of the next run of the page.

        A widget's callback cannot show progress or an error. An action can show both, and stays queued until it has
        finished. If a rerun interrupts it, it starts again, so it must be safe to repeat.
        """
        self.actions.append(partial(action, *args))


def current_session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    return st.session_state["session"]
