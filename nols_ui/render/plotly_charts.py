"""Plotly's charts, for experiments over many runs, as JSON. Each hue also has its own symbol or dash."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, table

Spec = dict[str, Any]
#: Plotly's own JSON form. Its Python classes would take longer to check a figure than the core takes to compute it.
Figure = dict[str, Any]


def _plain(values: Iterable[Any]) -> list[Any]:
    return values.tolist() if isinstance(values, np.ndarray) else list(values)


def curve(
    name: str | None,
    x: Iterable[Any],
    y: Iterable[Any],
    colour: str,
    dash: str = "solid",
    width: float = 2.5,
    **more: Any,
) -> Spec:
    line = {"color": colour, "dash": dash, "width": width}
    hover = {} if name else {"hoverinfo": "skip"}
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name or "",
        "showlegend": bool(name),
        "x": _plain(x),
        "y": _plain(y),
        "line": line,
        **hover,
        **more,
    }


def dots(
    name: str | None,
    x: Iterable[Any],
    y: Iterable[Any],
    colour: str,
    symbol: str = "circle",
    size: float = 9,
    **more: Any,
) -> Spec:
    marker = {"color": colour, "symbol": symbol, "size": size, "line": {"width": 2.2 if "open" in symbol else 0}}
    hover = {"hoverinfo": "text"} if "hovertext" in more else {}
    return curve(name, x, y, colour, width=1.8) | {"mode": "markers", "marker": marker, **hover, **more}


def bars(name: str | None, x: Iterable[Any], y: Iterable[Any], colour: Any, **more: Any) -> Spec:
    return {
        "type": "bar",
        "name": name,
        "showlegend": bool(name),
        "x": _plain(x),
        "y": _plain(y),
        "marker": {"color": colour},
        "cliponaxis": False,
        **more,
    }


def axis(title: str, **more: Any) -> Spec:
    return {
        "title": {"text": title, "font": {"size": 15}, "standoff": 14},
        "tickfont": {"size": 13},
        "fixedrange": True,
        "automargin": True,
        "zeroline": False,
        **more,
    }


def figure(traces: Sequence[Spec], x: Spec, y: Spec, height: int = 320, **layout: Any) -> Figure:
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal", "font": {"size": 13}}
    base: Spec = {
        "xaxis": x,
        "yaxis": y,
        "height": height,
        "margin": {"l": 56, "r": 8, "t": 8, "b": 48},
        "legend": legend,
    }
    base |= {"font": {"size": 14}, "hovermode": "closest", "dragmode": False}
    return {"data": list(traces), "layout": base | layout}


def in_a_table(chart: Figure, caption: str) -> Markup:
    """Its numbers: a column per series, or the cells of a heat map."""

    def shown(value: object) -> str:
        return num(value, 4) if isinstance(value, int | float) else str(value).replace("<br>", ", ")

    first = chart["data"][0]
    across, up = (chart["layout"][name]["title"]["text"] for name in ("xaxis", "yaxis"))
    if first["type"] == "heatmap":
        heads = [f"{across} {num(first['x0'] + i * first['dx'])}" for i in range(len(first["z"][0]))]
        rows = ([*map(shown, (y, *row))] for y, row in zip(first["y"], first["z"], strict=True))
        return table(caption, [up, *heads], rows)
    given, read = ("y", "x") if first.get("orientation") == "h" else ("x", "y")
    series = {each["name"]: dict(zip(each[given], each[read], strict=True)) for each in chart["data"] if each["name"]}
    places = sorted(series.values(), key=len)[-1]
    rows = ([shown(at), *(shown(values.get(at, "–")) for values in series.values())] for at in places)
    return table(caption, [{"x": across, "y": up}[given] or "Name", *series], rows)
