"""What all Plotly charts share: their style, and their numbers as a table. They show experiments over many runs.

Plotly costs a process tens of megabytes. So workers return plain numbers, and only the server builds charts from them.
"""

from __future__ import annotations

from plotly.graph_objects import Figure, Heatmap

from nols_ui.common.formatting import num
from nols_ui.common.markup import Markup, table


def apply_style(chart: Figure, x_title: str, y_title: str, height: int) -> Figure:
    """Gives the chart its titles, text large enough to project, and a legend above. Returns the chart."""
    axis_style = {"tickfont": {"size": 13}, "fixedrange": True, "automargin": True, "zeroline": False}
    title_style = {"font": {"size": 15}, "standoff": 14}
    return chart.update_layout(
        xaxis={"title": {"text": x_title, **title_style}, **axis_style},
        yaxis={"title": {"text": y_title, **title_style}, **axis_style},
        height=height,
        margin={"l": 56, "r": 8, "t": 8, "b": 48},
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal", "font": {"size": 13}},
        font={"size": 14},
        hovermode="closest",
        dragmode=False,
    )


def chart_as_table(chart: Figure, caption: str) -> Markup:
    """The chart's numbers, for those who cannot see it: a column for each trace, or the cells of a heat map."""
    x_title = chart.layout.xaxis.title.text
    y_title = chart.layout.yaxis.title.text
    first = chart.data[0]
    if isinstance(first, Heatmap):
        header = [y_title, *(f"{x_title} {num(first.x0 + i * first.dx)}" for i in range(len(first.z[0])))]
        return table(caption, header, [[_cell(y), *map(_cell, row)] for y, row in zip(first.y, first.z, strict=True)])

    is_horizontal = first.orientation == "h"
    columns = {}
    for trace in chart.data:
        places, values = (trace.y, trace.x) if is_horizontal else (trace.x, trace.y)
        columns[trace.name] = dict(zip(places, values, strict=True))
    fullest_column = max(columns.values(), key=len)
    rows = [[_cell(place), *(_cell(column.get(place, "–")) for column in columns.values())] for place in fullest_column]
    place_title = y_title if is_horizontal else x_title
    return table(caption, [place_title or "Name", *columns], rows)


def _cell(value: object) -> str:
    if isinstance(value, int | float):
        return num(value, 4)
    return str(value).replace("<br>", ", ")
