"""Two charts that many figures use: the density P, and the increments of ℓ that follow from it.

The k-th increment is what a point's k-th cover earns in g, per unit of weight. The app's text calls it a worth.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from nols_core.coefficients import tilted_density
from nols_ui.common.markup import Markup
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, Plot

# The widest range of the chart of increments. Longer bars are cut off.
MIN_INCREMENT = -0.5
MAX_INCREMENT = 1.3


def density_area(plot: Plot, tilt: float, colour: str, scale: float = 1, low: float = 0, high: float = 1) -> Markup:
    """The area under the density with this tilt, from p = `low` to `high`, and `scale` times as tall."""
    ps = np.linspace(low, high, 13)
    heights = scale * tilted_density(ps, tilt)
    outline = zip(ps.tolist(), heights.tolist(), strict=True)
    return plot.area([(low, 0), *outline, (high, 0)], f"{colour} faint")


def density_chart(tilt: float, y_max: float = 2, height: float = 270, marked_p: float | None = None) -> Markup:
    """A chart of the density with this tilt, with a line at `marked_p` if that is given."""
    plot = Plot.spanning((0, 1), (0, y_max), height=height)
    axes = plot.axes("p, the chance of surviving a storm", "the density P: how often each p is drawn", [0, 0.5, 1])
    marker: list[Markup] = []
    if marked_p is not None:
        tip = marked_p, 0.85 * y_max
        marker = [plot.line([(marked_p, 0), tip], "accent"), plot.text(f"{marked_p:.2f}", tip, "accent", (0, -10))]
    return plot.svg("The density P", axes, density_area(plot, tilt, "g"), marker)


def _bar_label(increment: float) -> str:
    increment = round(increment, 9)
    if increment > 1:
        return "↑"
    if increment < -1:
        return "↓"
    if increment == 1:
        return "1"
    return f"{round(increment, 3) + 0.0:.3f}".replace("-", "−")  # adding 0.0 turns −0 into 0


def increments_chart(
    increments: Sequence[float], name: str = "", paper_increments: Sequence[float] = (), y_min: float = 0
) -> Markup:
    """A bar for each cover's increment. One that is not between 0 and 1 has the colour of an error.

    Any `paper_increments` are outlined for comparison, and a legend then calls the bars `name`.
    """
    plot = Plot.spanning((0.4, len(increments) + 0.6), (y_min, MAX_INCREMENT), MAX_PLOT_WIDTH)
    width = 0.6 * plot.box.width / len(increments)
    parts = []
    for k, increment in enumerate(increments, 1):
        height = min(MAX_INCREMENT, max(y_min, increment))
        if not -1e-9 <= increment <= 1 + 1e-9:
            colour = "bad"
        elif paper_increments:
            colour = "accent"
        else:
            colour = "f" if k == 1 else "g"
        paper_height = paper_increments[k - 1] if paper_increments else 0
        label_at = k, max(height, paper_height)
        parts.append(plot.bar(k, 0, height, width, f"{colour} faint" if paper_increments else colour))
        parts.append(plot.text(_bar_label(increment), label_at, colour, (0, -10)))
        if paper_increments:
            parts.append(plot.bar(k, 0, paper_height, width, "g", "hollow"))
            parts.append(plot.text(_bar_label(paper_height), label_at, "g", (0, -26)))
    if paper_increments:
        corner = len(increments) + 0.5, 1.1
        parts += [plot.text("the paper's g", corner, "g end"), plot.text(name, corner, "accent end", (0, 17))]
    axes = plot.axes("cover number k", "its worth", range(1, len(increments) + 1))
    zero_line = plot.line([(x, 0) for x in plot.x_range], "plain thin")
    return plot.svg("The worth of each cover", axes, zero_line, parts)
