"""Two charts that many figures use: the density P, and the worths that follow from it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from nols_core.coefficients import tilted_density
from nols_ui.common.markup import Markup
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, Plot

LOWEST, HIGHEST = -0.5, 1.3


def under_density(plot: Plot, tilt: float, look: str, scale: float = 1, low: float = 0, high: float = 1) -> Markup:
    chances = np.linspace(low, high, 13)
    outline = zip(chances.tolist(), (scale * tilted_density(chances, tilt)).tolist(), strict=True)
    return plot.area([(low, 0), *outline, (high, 0)], f"{look} faint")


def density_chart(tilt: float, top: float = 2, height: float = 270, drawn: float | None = None) -> Markup:
    """`drawn` is the p of one storm."""
    plot = Plot.spanning((0, 1), (0, top), height=height)
    axes = plot.rulers("p, the chance of surviving a storm", "the density P: how often each p is drawn", [0, 0.5, 1])
    needle: list[Markup] = []
    if drawn is not None:
        tip = drawn, 0.85 * top
        needle = [plot.line([(drawn, 0), tip], "accent"), plot.words(f"{drawn:.2f}", tip, "accent", (0, -10))]
    return plot.svg("The density P", axes, under_density(plot, tilt, "g"), needle)


def _written(worth: float) -> str:
    if abs(worth) > 1:
        return "↑" if worth > 0 else "↓"
    return "1" if worth == 1 else f"{round(worth, 3) + 0.0:.3f}".replace("-", "−")


def increments_chart(worths: Sequence[float], name: str = "", papers: Sequence[float] = (), low: float = 0) -> Markup:
    """A bar per cover. With the `papers` worths, those are outlined, and the bars carry their `name`."""
    plot, parts = Plot.spanning((0.4, len(worths) + 0.6), (low, HIGHEST), MAX_PLOT_WIDTH), []
    width = 0.6 * plot.box.width / len(worths)
    for k, worth in enumerate(worths, 1):
        shown, look = min(HIGHEST, max(low, worth)), "accent" if papers else "g" if k > 1 else "f"
        look = look if -1e-9 <= worth <= 1 + 1e-9 else "bad"
        top = max(shown, papers[k - 1] if papers else 0)
        parts += [plot.bar(k, 0, shown, width, f"{look} faint" if papers else look)]
        parts += [plot.words(_written(round(worth, 9)), (k, top), look, (0, -10))]
        if papers:
            parts += [plot.bar(k, 0, papers[k - 1], width, "g", "hollow")]
            parts += [plot.words(_written(round(papers[k - 1], 9)), (k, top), "g", (0, -26))]
    if papers:
        corner = len(worths) + 0.5, 1.1
        parts += [plot.words("the paper's g", corner, "g end"), plot.words(name, corner, "accent end", (0, 17))]
    axes = plot.rulers("cover number k", "its worth", range(1, len(worths) + 1))
    return plot.svg("The worth of each cover", axes, plot.line([(x, 0) for x in plot.across], "plain thin"), parts)
