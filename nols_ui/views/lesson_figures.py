"""The interactive figures of the Start page and the lesson, by the names that their Markdown gives them."""

from collections.abc import Callable

from .potential import traps
from .problem import assumptions, choosing
from .proof import bump, puzzle, valleys
from .ratios import costs, curvature
from .sampling import definition
from .search import island, variants

#: Each makes a spec.
FIGURES: dict[str, Callable[[], str]] = {
    "game": choosing.game,
    "trap": island.trap,
    "way-out": island.way_out,
    "gains": choosing.gains,
    "districts": choosing.districts,
    "budget": choosing.budget,
    "swaps": island.swaps,
    "spare": island.spare,
    "timid": traps.timid,
    "crossing": traps.crossing,
    "family": traps.family,
    "balance": traps.balance,
    "pile": traps.pile,
    "algorithm": island.algorithm,
    "scaled": definition.scaled,
    "storms": definition.draws,
    "by-hand": definition.by_hand,
    "last-gains": curvature.last_gains,
    "blends": curvature.blends,
    "guarantees": curvature.guarantees,
    "curve": valleys.curve,
    "slope": valleys.slope,
    "offers": valleys.offers,
    "wider-gap": valleys.wider_gap,
    "pairs": valleys.pairs,
    "unpaired": valleys.unpaired,
    "in-both": valleys.in_both,
    "bend": valleys.bend,
    "chain": valleys.chain,
    "rebuild": puzzle.rebuild,
    "bump": bump.bump,
    "estimates": costs.estimates,
    "cost": costs.cost,
    "tolerance": costs.tolerance,
    "average": costs.average,
    "objectives": assumptions.objectives,
    "rules": assumptions.rules,
    "in-practice": costs.in_practice,
    "wide-swaps": variants.wide_swaps,
    "colours": variants.colours,
    "more-colours": variants.more_colours,
}
#: Solving one of these counts as answering its chapter. Its last state has `data-solved`.
PUZZLES = ("rebuild",)
