"""g for any objective: elements fail at random, and g adds up f over what may be left."""

from __future__ import annotations

from nols_core.analysis.survival import Curve
from nols_core.generators import three_generators
from nols_core.sets import Set
from nols_ui.common.formatting import difference, num
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import ISLAND, description_with_table, map_with, plan_name
from nols_ui.views.potential.subset_sum import subsets_figure
from nols_ui.views.problem.choosing import BEACON, MILL
from nols_ui.views.proof.survival import CHANCE

from .random_subsets import random_subsets_figure

SEED = 3
POWER = three_generators()
OUTPUTS = {name: round(POWER.value([name])) for name in POWER.elements}
NEED = round(POWER.value(POWER.elements))


def draws() -> str:
    return random_subsets_figure(ISLAND, (BEACON,), MILL, 1.0, SEED)


def scaled() -> str:
    plan = BEACON, MILL
    curve, whole = Curve.of(ISLAND.objective, plan), ISLAND.objective.value(plan)
    shared = sum(ISLAND.objective.value((x,)) for x in plan) - whole

    def stop(p: float) -> SliderStop:
        left = curve.height(p)
        bonus = difference(left / p, whole)
        scaled_up = [BarSegment(whole, "f", f"{num(whole)} homes"), BarSegment(bonus, "g", f"+{num(bonus, 3)}")]
        rows = [
            BarRow("What the survivors reach, on average", [BarSegment(left, "f")], num(left, 4)),
            BarRow(f"Divided by p = {num(p)}", scaled_up, num(left / p, 4)),
        ]
        port = 1 - (1 - p) ** 2
        said = (
            f"Port has a signal with chance 1 − {num(1 - p)}² = {num(port)}. Divided by {num(p)}, each of its "
            f"{num(shared)} homes counts {num(port / p)}, which is 1 + (1 − p). Farm has one mast, and counts 1."
        )
        view = PictureState(plan, shares=[p if x in plan else 0.0 for x in range(ISLAND.n)])
        return num(p), [map_with(ISLAND, view), stacked_bars(rows, whole + shared)], said

    about = "A map of the island. Bars show the average f of the survivors of Beacon + Mill, and that divided by p."
    return slider_figure(
        CHANCE, [stop(k / 10) for k in range(1, 11)], ["0.5", "1", "0.2"], description_with_table(about, ISLAND)
    )


def by_hand() -> str:
    def supply(subset: Set) -> Markup:
        names = POWER.names(subset)
        made = [BarSegment(output if name in names else 0, "f", f"{name} {output}") for name, output in OUTPUTS.items()]
        wasted = f"Power beyond the dashed line at {NEED} is wasted."
        row = BarRow(plan_name(POWER, subset), made, f"f = {num(POWER.objective.value(subset))}")
        return stacked_bars([row], sum(OUTPUTS.values()), NEED, wasted)

    return subsets_figure(POWER, tuple(range(POWER.n)), 1.0, puzzle=supply)
