"""The Plotly chart of Algorithm 2's ratio against its number of samples."""

from __future__ import annotations

from plotly.graph_objects import Figure, Scatter

from nols_ui.common.colours import NEUTRAL, F, G
from nols_ui.render.plotly_charts import apply_style

from .sample_size import SAMPLE_SIZES, SEEDS, SampledRuns


def sample_size_chart(runs: SampledRuns) -> Figure:
    def line_with_markers(name: str, ratios: list[float], colour: str, marker: str) -> Scatter:
        return Scatter(
            name=name,
            x=SAMPLE_SIZES,
            y=ratios,
            mode="lines+markers",
            line={"color": colour, "width": 1.8},
            marker={"color": colour, "symbol": marker, "size": 9},
        )

    exact = Scatter(
        name="with exact g",
        x=[SAMPLE_SIZES[0], SAMPLE_SIZES[-1]],
        y=[runs.exact_ratio, runs.exact_ratio],
        mode="lines",
        line={"color": F, "dash": "dash", "width": 2.5},
    )
    mean = line_with_markers(f"mean of {SEEDS} runs", runs.mean_ratios, G, "square")
    worst = line_with_markers("worst run", runs.worst_ratios, NEUTRAL, "triangle-down")
    lowest = min(0.9, min(runs.worst_ratios) - 0.03)
    layout = {"xaxis": {"type": "log", "dtick": 1}, "yaxis": {"range": [lowest, 1.02]}}
    chart = Figure([exact, mean, worst], layout)
    return apply_style(chart, "N, the samples per estimate", "share of the optimum", height=320)
