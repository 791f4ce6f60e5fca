"""The lesson's figures that define g for any objective, as an average of f over random subsets."""

from __future__ import annotations

from nols_core.analysis.survival import SurvivalCurve
from nols_core.generators import three_generators
from nols_core.sets import Set
from nols_ui.common.formatting import difference, num
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import (
    BEACON,
    ISLAND,
    MILL,
    figure_description,
    homes_reached,
    lesson_map,
    solution_name,
)
from nols_ui.views.potential.subset_sum import subsets_figure
from nols_ui.views.proof.survival import P_SLIDER_LABEL

from .random_subsets import random_subsets_figure

SEED = 3
#: Three power generators. f is the sum of their outputs, but no more than the demand.
POWER_INSTANCE = three_generators()
OUTPUTS = {name: round(POWER_INSTANCE.value([name])) for name in POWER_INSTANCE.elements}
DEMAND = round(POWER_INSTANCE.value(POWER_INSTANCE.elements))


def island_random_subsets_figure() -> str:
    """Mill's gain in g beside Beacon, as the mean of its gains in f over random subsets."""
    return random_subsets_figure(ISLAND, (BEACON,), MILL, 1.0, SEED)


def scaled_average_figure() -> str:
    """The mean f of a random subset of Beacon + Mill, divided by p. A second cover then earns 1 − p."""
    masts = BEACON, MILL
    curve = SurvivalCurve.of(ISLAND.objective, masts)
    homes = homes_reached(masts)
    port_homes = homes_reached((BEACON,)) + homes_reached((MILL,)) - homes

    def stop(p: float) -> SliderStop:
        mean_homes = curve.height(p)
        bonus = difference(mean_homes / p, homes)
        segments = [BarSegment(homes, "f", f"{num(homes)} homes"), BarSegment(bonus, "g", f"+{num(bonus, 3)}")]
        rows = [
            BarRow("What the survivors reach, on average", [BarSegment(mean_homes, "f")], num(mean_homes, 4)),
            BarRow(f"Divided by p = {num(p)}", segments, num(mean_homes / p, 4)),
        ]
        port_chance = 1 - (1 - p) ** 2
        sentence = (
            f"Port has a signal with chance 1 − {num(1 - p)}² = {num(port_chance)}. Divided by {num(p)}, each of its "
            f"{num(port_homes)} homes counts {num(port_chance / p)}, which is 1 + (1 − p). "
            "Farm has one mast, and counts 1."
        )
        view = PictureState(masts, probabilities=[p if x in masts else 0.0 for x in range(ISLAND.n)])
        return num(p), [lesson_map(ISLAND, view), stacked_bars(rows, homes + port_homes)], sentence

    summary = "A map of the island. Bars show the average f of the survivors of Beacon + Mill, and that divided by p."
    return slider_figure(
        P_SLIDER_LABEL, [stop(k / 10) for k in range(1, 11)], ["0.5", "1", "0.2"], figure_description(summary, ISLAND)
    )


def g_by_hand_figure() -> str:
    """An exercise in adding up g for three generators, a subset at a time."""

    def output_bar(subset: Set) -> Markup:
        names = POWER_INSTANCE.names(subset)
        segments = [
            BarSegment(output if name in names else 0, "f", f"{name} {output}") for name, output in OUTPUTS.items()
        ]
        caption = f"Power beyond the dashed line at {DEMAND} is wasted."
        row = BarRow(
            solution_name(POWER_INSTANCE, subset), segments, f"f = {num(POWER_INSTANCE.objective.value(subset))}"
        )
        return stacked_bars([row], sum(OUTPUTS.values()), DEMAND, caption)

    return subsets_figure(POWER_INSTANCE, tuple(range(POWER_INSTANCE.n)), 1.0, draw_subset=output_bar)
