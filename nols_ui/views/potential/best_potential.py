"""The best potential for each rank, beside the paper's."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from nols_core import best_potential, rho
from nols_core.coefficients import increments
from nols_core.progress import tracked
from nols_ui.common.formatting import percent
from nols_ui.common.markup import table, tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.plots import Plot, padded_range

from .increments import increments_chart

RANKS = range(2, 11)
MAX_INCREMENTS = 6


@lru_cache(maxsize=16)
def best_potential_figure(c: float) -> str:
    """For each rank, the increments of the best potential for coverage, and its locality ratio against ρ(c)."""
    ratios = {}
    best_increments = {}
    for rank in tracked(RANKS):
        ratio, ell = best_potential(c, rank)
        ratios[rank] = ratio
        best_increments[rank] = np.diff([0, *ell]).tolist()[:MAX_INCREMENTS]
    plot = Plot.spanning((1.5, RANKS[-1] + 0.5), padded_range([*ratios.values(), rho(c)], 0.18))
    # Sviridenko, Vondrák and Ward's guarantee. At c = 0 and c = 1 it is the same as the paper's.
    svw_ratio = 1 - c / math.e
    svw_line = None
    if 0 < c < 1:
        svw_line = [plot.horizontal_line(svw_ratio, "plain"), plot.text("SVW's", (2.3, svw_ratio), "plain", (0, 11))]

    def stop(rank: int) -> SliderStop:
        chart = plot.svg(
            "The best locality ratio by rank",
            plot.axes("rank", "share of the optimum in the worst trap", RANKS, y_as_percent=True),
            plot.horizontal_line(rho(c), "guarantee"),
            plot.text("the paper's guarantee", (plot.x_range[1], rho(c)), "guarantee end", (0, 12)),
            svw_line,
            plot.line(ratios.items(), "accent thin"),
            [plot.dot((r, ratio), "accent", 6 if r == rank else 3) for r, ratio in ratios.items()],
        )
        paper_increments = increments(len(best_increments[rank]), c).tolist()
        bars = increments_chart(best_increments[rank], f"the best at rank {rank}", paper_increments)
        sentence = (
            f"On coverage with {rank} groups of two, the best worths are sure of {ratios[rank]:.2%}. The paper's "
            f"guarantee is {rho(c):.2%}."
        )
        return str(rank), [bars, chart], sentence

    rows = []
    for rank in RANKS:
        listed = ", ".join(f"{increment:.3f}" for increment in best_increments[rank])
        rows.append((rank, f"{ratios[rank]:.5%}", listed))
    summary = f"The best worths beside the paper's, and what they are sure of. The paper promises {percent(rho(c))}."
    description = tag("p", summary), table("The best potentials", ["Rank", "Locality ratio", "The first worths"], rows)
    return slider_figure("Rank", [stop(rank) for rank in RANKS], ["2", "3", "6"], description)
