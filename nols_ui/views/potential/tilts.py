"""Densities with another tilt than the paper's, and the worst trap that each lets through."""

from __future__ import annotations

from nols_core import locality_ratio, rho
from nols_core.analysis.worst_cases import tilted_ell
from nols_core.progress import tracked
from nols_ui.common.formatting import num, percent, plural
from nols_ui.common.markup import tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.plots import Plot, padded, ticks

from .increments import density_chart

TILTS = [k / 4 for k in range(-4, 13)]


def tilts_with(c: float) -> list[float]:
    return sorted({c, *TILTS})


def tilts_figure(c: float, rank: int) -> str:
    """On coverage with `rank` groups and curvature c. Letting go of the slider reports "stop i"."""
    ratios = {tilt: locality_ratio(tilted_ell(tilt, rank), c) for tilt in tracked(tilts_with(c))}
    plot = Plot.spanning((TILTS[0], TILTS[-1]), padded([*ratios.values(), rho(c)], 0.16))
    shares = {share: f"{num(100 * share, 3)}%" for share in ticks(*plot.up, 4) if share <= 1}

    def stop(tilt: float) -> SliderStop:
        chart = plot.svg(
            "The worst trap at each tilt",
            plot.rulers("tilt t", "share of the optimum in the worst trap", range(-1, 4), y_ticks=shares),
            plot.level(rho(c), "guarantee"),
            plot.words("the guarantee", (TILTS[-1], rho(c)), "guarantee end", (0, -11)),
            plot.line(ratios.items(), "plain"),
            plot.dot((tilt, ratios[tilt]), "accent"),
        )
        mood = "more than" if tilt < c else "less than" if tilt > c else "just as"
        said = (
            f"A second cover is worth {tilted_ell(tilt, 2)[1] - 1:.3f}, {mood} in the paper. The worst coverage trap "
            f"with {plural(rank, 'group')} holds the search to {percent(ratios[tilt])}."
        )
        return num(tilt, 9), [density_chart(tilt, 3.3), chart], said

    best = max(ratios, key=lambda tilt: (round(ratios[tilt], 9), tilt == c))
    about = (
        f"The density, and the share of the optimum in its worst trap, for tilts from −1 to 3 at curvature {num(c)}. "
        f"The share is {percent(ratios[-1])} at −1 and {percent(ratios[3])} at 3. The best of the slider's stops is "
        f"{num(best)}, with {percent(ratios[best])}."
    )
    key_states = [num(tilt, 9) for tilt in (TILTS[0], TILTS[-1], c)]
    return slider_figure("Tilt t", list(map(stop, ratios)), key_states, tag("p", about), data_reports="stop")
