"""Why the density is exponential: other tilts leave the curve's shape in the sum."""

from __future__ import annotations

from nols_core.analysis.survival import bump_effects
from nols_ui.common.formatting import num, signed
from nols_ui.render.animation.builders import FigureStep, slider_figure
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import description_with_table
from nols_ui.views.potential.increments import under_density
from nols_ui.views.potential.tilts import TILTS

from .survival import curve_chart
from .valleys import C, bent

#: Where the bump starts, peaks and ends, and how high it is.
BUMP, BUMP_HEIGHT = (0.3, 0.5, 0.7), 50


def bump() -> str:
    straight = bent(1)
    start, peak, end = ((p, straight.height(p) + (BUMP_HEIGHT if p == BUMP[1] else 0)) for p in BUMP)

    def draw(t: float) -> FigureStep:
        def marks(plot: Plot) -> object:
            return [
                under_density(plot, t, "plain", 50),
                under_density(plot, t, "g", 50, *BUMP[:2]),
                under_density(plot, t, "bad", 50, *BUMP[1:]),
                plot.area([start, peak, end], "f faint"),
                plot.line([start, peak], "g"),
                plot.line([peak, end], "bad"),
                plot.words("steeper", (0.27, 165), "g"),
                plot.words("flatter", (0.56, 228), "bad"),
                plot.words("density, own scale", (0.98, 16), "plain end"),
            ]

        up, down, height = (BUMP_HEIGHT * effect for effect in bump_effects(*BUMP, t))
        net = round(up + C * height + down, 9)
        rows = [
            BarRow(
                "Won",
                [BarSegment(up, "g", f"steeper {up:.1f}"), BarSegment(C * height, "f", f"{C * height:.1f}")],
                f"{up + C * height:.1f}",
            ),
            BarRow("Lost", [BarSegment(-down, "bad", f"flatter {-down:.1f}")], f"{-down:.1f}"),
        ]
        caption = "What the bump does to mean slope + mean height. Blue is the extra height."
        verdict = f"The bump changes the sum by {signed(net, 2)}, so the shape still matters."
        said = verdict if net else "The lost slope pays exactly for the extra height. The bump changes nothing."
        return [curve_chart(straight, 330, marks), stacked_bars(rows, 65, caption=caption)], said

    about = (
        "A straight curve with a bump, over the density. One bar is what the bump wins by its steeper side and its "
        "height, and the other what it loses by its flatter side."
    )
    stops = [(num(tilt), *draw(tilt)) for tilt in TILTS]
    return slider_figure("Tilt t", stops, ["0", num(TILTS[-1]), num(C)], description_with_table(about))
