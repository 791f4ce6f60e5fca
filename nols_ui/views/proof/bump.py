"""Why the density is exponential: under any other tilt, the shape of the curve φ changes the proof's sum."""

from __future__ import annotations

from nols_core.analysis.survival import bump_effects
from nols_ui.common.formatting import num, signed
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import figure_description
from nols_ui.views.potential.increments import density_area
from nols_ui.views.potential.tilts import TILTS

from .survival import curve_chart
from .valleys import C, full_overlap_curve

# The values of p at which the bump starts, peaks and ends, and its height in homes.
BUMP_START = 0.3
BUMP_PEAK = 0.5
BUMP_END = 0.7
BUMP_HEIGHT = 50
#: The density is drawn this many times as tall, to be seen on the curve's axes.
DENSITY_SCALE = 50


def bump_by_tilt_figure() -> str:
    """A straight φ with a bump, and what the bump does to mean slope + mean height. Only at tilt c is that nothing."""
    straight = full_overlap_curve(1)
    start = BUMP_START, straight.height(BUMP_START)
    peak = BUMP_PEAK, straight.height(BUMP_PEAK) + BUMP_HEIGHT
    end = BUMP_END, straight.height(BUMP_END)

    def stop(tilt: float) -> SliderStop:
        def annotations(plot: Plot) -> object:
            return [
                density_area(plot, tilt, "plain", DENSITY_SCALE),
                density_area(plot, tilt, "g", DENSITY_SCALE, BUMP_START, BUMP_PEAK),
                density_area(plot, tilt, "bad", DENSITY_SCALE, BUMP_PEAK, BUMP_END),
                plot.area([start, peak, end], "f faint"),
                plot.line([start, peak], "g"),
                plot.line([peak, end], "bad"),
                plot.text("steeper", (0.27, 165), "g"),
                plot.text("flatter", (0.56, 228), "bad"),
                plot.text("density, own scale", (0.98, 16), "plain end"),
            ]

        effects = bump_effects(BUMP_START, BUMP_PEAK, BUMP_END, tilt)
        slope_won, slope_change_after_peak, extra_height = (BUMP_HEIGHT * effect for effect in effects)
        slope_lost = -slope_change_after_peak
        height_won = C * extra_height
        won = [BarSegment(slope_won, "g", f"steeper {slope_won:.1f}"), BarSegment(height_won, "f", f"{height_won:.1f}")]
        rows = [
            BarRow("Won", won, f"{slope_won + height_won:.1f}"),
            BarRow("Lost", [BarSegment(slope_lost, "bad", f"flatter {slope_lost:.1f}")], f"{slope_lost:.1f}"),
        ]
        caption = "What the bump does to mean slope + mean height. Blue is the extra height."
        net_change = round(slope_won + height_won - slope_lost, 9)
        if net_change:
            sentence = f"The bump changes the sum by {signed(net_change, 2)}, so the shape still matters."
        else:
            sentence = "The lost slope pays exactly for the extra height. The bump changes nothing."
        return num(tilt), [curve_chart(straight, 330, annotations), stacked_bars(rows, 65, caption=caption)], sentence

    summary = (
        "A straight curve with a bump, over the density. One bar is what the bump wins by its steeper side and its "
        "height, and the other what it loses by its flatter side."
    )
    stops = [stop(tilt) for tilt in TILTS]
    return slider_figure("Tilt t", stops, ["0", num(TILTS[-1]), num(C)], figure_description(summary))
