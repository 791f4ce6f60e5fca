"""g for any objective: elements fail at random, and g adds up f over what may be left."""

from __future__ import annotations

from nols_core import from_dict, m
from nols_core.formats.document import new_document
from nols_core.sets import Set
from nols_ui.basics.markup import Markup
from nols_ui.basics.words import num
from nols_ui.drawing.ledger import Row, Term, ledger
from nols_ui.figures.flipbook import Step, stepping
from nols_ui.ideas.storms import storms_deck
from nols_ui.ideas.subsets import subsets_deck

from .cast import ISLAND, plan_name, telling
from .choosing import BEACON, MILL

SEED = 3
OUTPUTS, NEED = {"Wind": 4, "Sun": 3, "Tide": 2}, 6
POWER = from_dict(
    new_document(
        list(OUTPUTS), {"kind": "uniform", "rank": 3}, {"kind": "budget_additive", "weights": OUTPUTS, "budget": NEED}
    )
)


def draws() -> str:
    return storms_deck(ISLAND, (BEACON,), MILL, 1.0, SEED)


def fates() -> str:
    """Wind comes last, and the storms are sorted by which of the other two they leave."""
    fails, survives = m(1, 0, 1), m(1, 1, 1)
    none, one, both = (m(2, survivors, 1) for survivors in range(3))
    outcomes = [
        ("Wind", none, f"Tide and Sun both fail with chance {none:.3f}"),
        ("Wind + Sun", one, f"In the rest of Tide's failures, Sun survives: {fails:.3f} − {none:.3f} = {one:.3f}"),
        ("Wind + Tide", one, f"The other way round has the same chance, {one:.3f}"),
        ("Wind + Sun + Tide", both, f"In the remaining storms both survive: {survives:.3f} − {one:.3f} = {both:.3f}"),
    ]
    tide = Row(
        "In all storms, Tide",
        [Term(fails, "lost", f"fails {fails:.3f}"), Term(survives, "f", f"survives {survives:.3f}")],
    )
    sun = Row(
        "and in those, Sun",
        [Term(chance, *(("f", "survives") if "Sun" in name else ("lost", "fails"))) for name, chance, _ in outcomes],
    )

    def step(at: int) -> Step:
        name, _, said = outcomes[at]
        found = [
            Term(chance if k <= at else 0.0, "g" if k == at else "plain", f"{chance:.3f}")
            for k, (_, chance, _) in enumerate(outcomes)
        ]
        return [
            ledger([tide, sun, Row(f"The coefficient of f({name}) in g", found)])
        ], f"{said}. So that is the coefficient of f({name})."

    about = "Bars split all storms by what happens to Tide, and then to Sun. The four parts are the coefficients: "
    about += ", ".join(f"{chance:.3f} for {name}" for name, chance, _ in outcomes) + "."
    return stepping([step(at) for at in range(len(outcomes))], telling(about))


def by_hand() -> str:
    def supply(subset: Set) -> Markup:
        names = POWER.names(subset)
        made = [Term(output if name in names else 0, "f", f"{name} {output}") for name, output in OUTPUTS.items()]
        wasted = f"Power beyond the dashed line at {NEED} is wasted."
        row = Row(plan_name(POWER, subset), made, f"f = {num(POWER.objective.value(subset))}")
        return ledger([row], sum(OUTPUTS.values()), NEED, wasted)

    return subsets_deck(POWER, tuple(range(POWER.n)), 1.0, puzzle=supply)
