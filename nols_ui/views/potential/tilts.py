"""What happens with another density than the paper's. The density with tilt t is ∝ e^(tp), and the paper has t = c."""

from __future__ import annotations

from nols_core import locality_ratio, rho
from nols_core.analysis.worst_cases import tilted_ell
from nols_core.progress import tracked
from nols_ui.common.formatting import num, percent, plural
from nols_ui.common.markup import tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.plots import Plot, padded_range, ticks

from .increments import density_chart

TILTS = [k / 4 for k in range(-4, 13)]


def tilt_stops(c: float) -> list[float]:
    """The tilts at the slider's stops: those from −1 to 3 in quarters, and c itself."""
    return sorted({c, *TILTS})


def tilts_figure(c: float, rank: int) -> str:
    """For each tilt, the density and its locality ratio on coverage with `rank` groups and curvature c."""
    ratios = {tilt: locality_ratio(tilted_ell(tilt, rank), c) for tilt in tracked(tilt_stops(c))}
    plot = Plot.spanning((TILTS[0], TILTS[-1]), padded_range([*ratios.values(), rho(c)], 0.16))
    share_labels = {share: f"{num(100 * share, 3)}%" for share in ticks(*plot.y_range, 4) if share <= 1}

    def stop(tilt: float) -> SliderStop:
        chart = plot.svg(
            "The worst trap at each tilt",
            plot.axes("tilt t", "share of the optimum in the worst trap", range(-1, 4), y_ticks=share_labels),
            plot.horizontal_line(rho(c), "guarantee"),
            plot.text("the guarantee", (TILTS[-1], rho(c)), "guarantee end", (0, -11)),
            plot.line(ratios.items(), "plain"),
            plot.dot((tilt, ratios[tilt]), "accent"),
        )
        if tilt < c:
            comparison = "more than"
        elif tilt > c:
            comparison = "less than"
        else:
            comparison = "just as"
        second_increment = tilted_ell(tilt, 2)[1] - 1
        sentence = (
            f"A second cover is worth {second_increment:.3f}, {comparison} in the paper. The worst coverage trap "
            f"with {plural(rank, 'group')} holds the search to {percent(ratios[tilt])}."
        )
        return num(tilt, 9), [density_chart(tilt, 3.3), chart], sentence

    best_tilt = max(ratios, key=lambda tilt: (round(ratios[tilt], 9), tilt == c))  # c wins a tie
    summary = (
        f"The density, and the share of the optimum in its worst trap, for tilts from −1 to 3 at curvature {num(c)}. "
        f"The share is {percent(ratios[-1])} at −1 and {percent(ratios[3])} at 3. The best of the slider's stops is "
        f"{num(best_tilt)}, with {percent(ratios[best_tilt])}."
    )
    key_states = [num(tilt, 9) for tilt in (TILTS[0], TILTS[-1], c)]
    return slider_figure("Tilt t", [stop(tilt) for tilt in ratios], key_states, tag("p", summary))
