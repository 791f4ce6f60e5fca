"""Every use of what Streamlit and Plotly do not promise: in this folder.

requirements.txt holds both to the versions that these were tested with. Before raising either, run `make test`.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from plotly import graph_objects
from streamlit.proto.Html_pb2 import Html
from streamlit.runtime.scriptrunner_utils.script_run_context import get_script_run_ctx
from streamlit.runtime.state.session_state import Serialized

from nols_ui.common.markup import read_assets
from nols_ui.render.plotly_charts import Figure

from .batching import send_in_batches

# Left to load lazily, this would race: Plotly looks pandas up in sys.modules while another thread is importing it.
__import__("pandas")
send_in_batches()


class Unchecked(graph_objects.Figure):
    """Hands Streamlit a finished figure without Plotly checking and copying it at every rerun. The tests check it."""

    def __init__(self, figure: Figure) -> None:
        self.__dict__["_finished"] = figure

    def to_dict(self) -> Figure:
        return self._finished | {"layout": themed_layout() | self._finished["layout"]}


@cache
def themed_layout() -> dict[str, Any]:
    return graph_objects.Figure().to_dict()["layout"]


def add_styles(*paths: str) -> None:
    """As st.html does, but without searching through the text, which would take a tenth of each rerun."""
    st._event._enqueue("html", Html(body=f"<style>{read_assets(*paths)}</style>"))


def static_folder() -> Path:
    """The scripts, styles and fonts that Streamlit serves under /static, whose names change with their content."""
    return Path(st.__file__).parent / "static" / "static"


def came_by_history() -> bool:
    """Whether the browser's Back or Forward started this run."""
    context = get_script_run_ctx()
    return bool(context and context.is_history_navigation)


def unknown_widgets() -> dict[str, Any]:
    """By key, what the browser sent for widgets that this session has not drawn: a number, a label, labels or JSON."""
    context = get_script_run_ctx()
    if context is None:
        return {}
    sent, found = context.session_state._state._new_widget_state, {}
    for name, state in list(sent.states.items()):
        if isinstance(state, Serialized) and name.startswith("$$ID-") and name not in sent.widget_metadata:
            kind = state.value.WhichOneof("value")
            value = getattr(state.value, kind) if kind else None
            found[name.split("-", 2)[2]] = list(value.data) if hasattr(value, "data") else value  # type: ignore[union-attr]
    return found
