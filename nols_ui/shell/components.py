"""The browser-side parts, mounted as Streamlit components, and Plotly figures."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from plotly import graph_objects

from nols_core import Instance

from ..computed import picture_of
from ..figures.style import Figure
from ..markup import Markup, asset, tag
from ..scenes.canvas import View
from ..words import num


class Unchecked(graph_objects.Figure):
    """Hands Streamlit a finished figure without Plotly checking and copying it at every rerun. The tests check it."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(layout={"template": {}})
        self._finished = figure

    def to_dict(self) -> Figure:
        return self._finished | {"layout": _themed_layout() | self._finished["layout"]}


@cache
def _themed_layout() -> dict[str, Any]:
    return graph_objects.Figure().to_dict()["layout"]


def mount(name: str, scripts: Sequence[str], key: str, data: Any, on_change: Callable[[], None] | None = None) -> None:
    component = st.components.v2.component(
        name, html='<div class="host"></div>', js=asset(*scripts), isolate_styles=False
    )
    component(key=key, data=data, on_state_change=on_change or (lambda: None))


def reported(key: str) -> dict[str, Any]:
    """What the component last sent."""
    state = (st.session_state.get(key) or {}).get("state")
    return state if isinstance(state, dict) else {}


def player(movie: str, key: str, linked: bool = False, **options: Any) -> None:
    """A `linked` player is its page's main one, and keeps its step in the address."""
    if linked:
        step = st.query_params.get("step", "")
        options |= {
            "main": True,
            "linked": True,
            "shareable": "held" not in st.query_params,
            "level": st.query_params.get("level"),
        }
        options["step"] = int(step) if step.isdecimal() and len(step) < 9 else 0
    mount("player", ["snapshot.js", "player.js", "player_component.js"], key, {"movie": movie, "options": options})


def clicks(key: str, round_name: str, n: int) -> list[int]:
    """The elements clicked on a board so far, in order. A new `round_name` starts afresh."""
    state = reported(key)
    return [x for x in state.get("clicks", []) if x in range(n)] if state.get("round") == round_name else []


def drawing(svg: Markup, caption: str, key: str, round_name: str | None = None, so_far: Sequence[int] = ()) -> None:
    html = tag("figure", svg, tag("figcaption", caption) if caption else None, cls="nols board")
    mount("board", ["board.js"], key, {"html": str(html), "round": round_name, "clicks": list(so_far)})


def board(
    instance: Instance, view: View, key: str, round_name: str | None = None, height: int = 300, legend: bool = True
) -> None:
    """The instance's picture. With a `round_name`, its elements can be clicked."""
    picture = picture_of(instance, height)
    so_far = clicks(key, round_name, instance.n) if round_name else []
    drawing(picture.still(view), picture.legend if legend else "", key, round_name, so_far)


def live_slider(label: str, name: str, stops: Sequence[float], initial: float, reports: bool = False) -> float:
    """Moves every figure made for the slider `name` while it is dragged. If it `reports`, returns where it rests."""
    index = min(range(len(stops)), key=lambda i: abs(stops[i] - initial))
    scale, key = f"{list(stops)} {index}", f"slider-{name}"
    if (state := reported(key)).get("scale") == scale and state.get("index") in range(len(stops)):
        index = state["index"]
    shown = [f"{stop:,}" if isinstance(stop, int) else num(stop, 3) for stop in stops]
    mount(
        "slider",
        ["slider.js"],
        key,
        {"label": label, "name": name, "stops": shown, "index": index, "scale": scale, "reports": reports},
    )
    return stops[index]


def chart(figure: Figure, alt: str, key: str | None = None, on_click: Callable[[Any], None] | None = None) -> None:
    """`on_click` gets the custom data of the point clicked."""

    def clicked() -> None:
        for point in st.session_state[key or alt].selection.points[:1]:
            if on_click and point.get("customdata") is not None:
                on_click(point["customdata"])

    config = {"displayModeBar": False, "showTips": False}
    st.plotly_chart(
        Unchecked(figure),
        key=key or alt,
        alt=alt,
        config=config,
        on_select=clicked if on_click else "ignore",
        selection_mode="points",
    )


def scroll_up_on_change(part: str) -> None:
    mount("top", ["top.js"], "top", {"part": part})


@cache
def _plotly_scripts() -> list[str]:
    return [script.name for script in (Path(st.__file__).parent / "static/static/js").glob("PlotlyChart.*.js")]


def preload_plotly() -> None:
    """Fetch Streamlit's Plotly, over a second's work, while the student reads a page that has no chart."""
    mount("preload", ["preload.js"], "preload", _plotly_scripts())
