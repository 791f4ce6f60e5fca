"""g for any objective: elements fail at random, and g adds up f over what may be left."""

from __future__ import annotations

from nols_core.analysis.survival import Curve
from nols_core.generators import three_generators
from nols_core.sets import Set
from nols_ui.common.formatting import change, num
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import Stop, sliding
from nols_ui.render.svg.canvas import View
from nols_ui.render.svg.stacked_bars import Row, Term, ledger
from nols_ui.views.lesson_instances import ISLAND, map_with, plan_name, telling
from nols_ui.views.potential.subset_sum import subsets_deck
from nols_ui.views.problem.choosing import BEACON, MILL
from nols_ui.views.proof.survival import CHANCE

from .random_subsets import storms_deck

SEED = 3
POWER = three_generators()
OUTPUTS = {name: round(POWER.value([name])) for name in POWER.elements}
NEED = round(POWER.value(POWER.elements))


def draws() -> str:
    return storms_deck(ISLAND, (BEACON,), MILL, 1.0, SEED)


def scaled() -> str:
    plan = BEACON, MILL
    curve, whole = Curve.of(ISLAND.objective, plan), ISLAND.objective.value(plan)
    shared = sum(ISLAND.objective.value((x,)) for x in plan) - whole

    def stop(p: float) -> Stop:
        left = curve.height(p)
        bonus = change(left / p, whole)
        scaled_up = [Term(whole, "f", f"{num(whole)} homes"), Term(bonus, "g", f"+{num(bonus, 3)}")]
        rows = [
            Row("What the survivors reach, on average", [Term(left, "f")], num(left, 4)),
            Row(f"Divided by p = {num(p)}", scaled_up, num(left / p, 4)),
        ]
        port = 1 - (1 - p) ** 2
        said = (
            f"Port has a signal with chance 1 − {num(1 - p)}² = {num(port)}. Divided by {num(p)}, each of its "
            f"{num(shared)} homes counts {num(port / p)}, which is 1 + (1 − p). Farm has one mast, and counts 1."
        )
        view = View(plan, shares=[p if x in plan else 0.0 for x in range(ISLAND.n)])
        return num(p), [map_with(ISLAND, view), ledger(rows, whole + shared)], said

    about = "A map of the island. Bars show the average f of the survivors of Beacon + Mill, and that divided by p."
    return sliding(CHANCE, [stop(k / 10) for k in range(1, 11)], ["0.5", "1", "0.2"], telling(about, ISLAND))


def by_hand() -> str:
    def supply(subset: Set) -> Markup:
        names = POWER.names(subset)
        made = [Term(output if name in names else 0, "f", f"{name} {output}") for name, output in OUTPUTS.items()]
        wasted = f"Power beyond the dashed line at {NEED} is wasted."
        row = Row(plan_name(POWER, subset), made, f"f = {num(POWER.objective.value(subset))}")
        return ledger([row], sum(OUTPUTS.values()), NEED, wasted)

    return subsets_deck(POWER, tuple(range(POWER.n)), 1.0, puzzle=supply)
