"""The Plotly charts for the results of experiments.py. Each colour also has its own marker or pattern."""

from __future__ import annotations

from plotly.graph_objects import Bar, Figure, Heatmap, Scatter

from nols_ui.common.algorithms import ALGORITHM_STYLES, VARIANTS
from nols_ui.common.colours import BAD, OPTIMUM
from nols_ui.render.plotly_charts import apply_style

from .experiments import EPSILONS, EpsilonMeans, GreedyComparison, WrongCRatios

#: It is opaque, so that the dark numbers on it can be read in either theme.
TIE_COLOUR = "#c9cedb"
#: Each search has a smaller marker than the one before, so that all three show where they coincide.
MARKER_SIZES = (13, 9, 7)


def wrong_c_chart(result: WrongCRatios) -> Figure:
    """A heat map of the ratios, hatched where the c given is below the curvature."""
    step = result.cs_given[1]
    ratios = Heatmap(
        x0=0,
        dx=step,
        y=result.cs_given,
        z=result.ratios,
        zmin=0.5,
        zmax=1,
        colorscale=[[0, "#e9963a"], [0.6, "#fbeedd"], [1, "#a9dfcd"]],
        showscale=False,
        xgap=1,
        ygap=1,
        texttemplate="%{z:.2f}",
        textfont={"color": "#1d2230", "size": 12},
        hovertemplate="curvature %{x}<br>c given %{y}<br>ratio %{z:.4f}<extra></extra>",
    )
    corners = _outline_below_diagonal(result.curvatures, step)
    too_low = Scatter(
        name="the c given is below the curvature",
        x=[x for x, _ in corners],
        y=[y for _, y in corners],
        mode="lines",
        line={"color": BAD, "width": 2.5},
        fill="toself",
        fillpattern={
            "shape": "/",
            "fgcolor": "rgba(179,38,30,0.3)",
            "bgcolor": "rgba(0,0,0,0)",
            "size": 12,
            "solidity": 0.08,
        },
        hoverinfo="skip",
    )
    axis = {"range": [-step / 2, 1 + step / 2], "showgrid": False, "tickvals": result.cs_given}
    chart = Figure([ratios, too_low], layout={"xaxis": axis, "yaxis": axis, "showlegend": True})
    return apply_style(chart, "curvature of the instance", "c given to the algorithm", height=420)


def _outline_below_diagonal(curvatures: tuple[float, ...], step: float) -> list[tuple[float, float]]:
    """The corners of the staircase around the cells whose c given is below their curvature."""
    half = step / 2
    corners = []
    for c in curvatures[:-1]:
        corners += [(c + half, c - half), (c + half, c + half)]
    if not corners:
        return []
    right = curvatures[-1] + half
    top = curvatures[-2] + half
    return [*corners, (right, top), (right, -half), corners[0]]


def epsilon_chart(result: EpsilonMeans, measure: str) -> Figure:
    """The mean of one measure against ε, with a line for each search."""
    lines = []
    for (search, means), size in zip(result.means[measure].items(), MARKER_SIZES, strict=True):
        style = ALGORITHM_STYLES[search]
        lines.append(
            Scatter(
                name=style.name,
                x=[f"{epsilon:g}" for epsilon in EPSILONS],
                y=means,
                mode="lines+markers",
                line={"color": style.colour, "width": 1.8},
                marker={"color": style.colour, "symbol": style.marker, "size": size},
            )
        )
    layout = {
        "xaxis": {"type": "category", "tickangle": -45},
        "yaxis": {"rangemode": "tozero" if measure == "swaps" else "normal"},
    }
    return apply_style(Figure(lines, layout), "ε", measure, height=340)


def comparison_chart(comparison: GreedyComparison) -> Figure:
    """A stacked bar for each algorithm, of its wins, ties and losses against greedy."""
    names = [f"{VARIANTS[key].name}<br>mean {record.mean_ratio:.3f}" for key, record in comparison.records.items()]

    def bars(label: str, counts: list[int], colour: str) -> Bar:
        return Bar(
            name=label,
            x=counts,
            y=names,
            orientation="h",
            marker={"color": colour},
            text=[str(count) if count else "" for count in counts],
            textposition="inside",
            insidetextanchor="middle",
            textangle=0,
            cliponaxis=False,
            hoverinfo="skip",
        )

    records = comparison.records.values()
    traces = [
        bars("beats greedy", [record.wins for record in records], OPTIMUM),
        bars("ties with greedy", [record.ties for record in records], TIE_COLOUR),
        bars("loses to greedy", [record.losses for record in records], BAD),
    ]
    layout = {"barmode": "stack", "yaxis": {"autorange": "reversed"}, "uniformtext": {"minsize": 12, "mode": "hide"}}
    x_title = f"runs (greedy's mean: {comparison.greedy_mean_ratio:.3f})"
    return apply_style(Figure(traces, layout), x_title, "", height=350)
