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
from nols_ui.render.svg.plots import Plot, padded

from .increments import increments_chart

RANKS, MAX_WORTHS = range(2, 11), 6


@lru_cache(maxsize=16)
def best_potential_figure(c: float) -> str:
    best = {rank: best_potential(c, rank) for rank in tracked(RANKS)}
    ratios, later = {rank: ratio for rank, (ratio, _) in best.items()}, 1 - c / math.e
    worths = {rank: np.diff([0, *levels]).tolist()[:MAX_WORTHS] for rank, (_, levels) in best.items()}
    plot = Plot.spanning((1.5, RANKS[-1] + 0.5), padded([*ratios.values(), rho(c)], 0.18))

    def stop(rank: int) -> SliderStop:
        chart = plot.svg(
            "The best locality ratio by rank",
            plot.rulers("rank", "share of the optimum in the worst trap", RANKS, shares=True),
            plot.level(rho(c), "guarantee"),
            plot.words("the paper's guarantee", (plot.across[1], rho(c)), "guarantee end", (0, 12)),
            [plot.level(later, "plain"), plot.words("SVW's", (2.3, later), "plain", (0, 11))] if 0 < c < 1 else None,
            plot.line(ratios.items(), "accent thin"),
            [plot.dot(at, "accent", 6 if at[0] == rank else 3) for at in ratios.items()],
        )
        bars = increments_chart(worths[rank], f"the best at rank {rank}", increments(len(worths[rank]), c).tolist())
        said = (
            f"On coverage with {rank} groups of two, the best worths are sure of {ratios[rank]:.2%}. The paper's "
            f"guarantee is {rho(c):.2%}."
        )
        return str(rank), [bars, chart], said

    rows = ((rank, f"{ratio:.5%}", ", ".join(f"{w:.3f}" for w in worths[rank])) for rank, ratio in ratios.items())
    description = (
        tag(
            "p", f"The best worths beside the paper's, and what they are sure of. The paper promises {percent(rho(c))}."
        ),
        table("The best potentials", ["Rank", "Locality ratio", "The first worths"], rows),
    )
    return slider_figure("Rank", list(map(stop, RANKS)), ["2", "3", "6"], description)
