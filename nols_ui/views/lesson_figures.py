"""The interactive figures of the Start page and the lesson, by the names that chapters use in their Markdown."""

from collections.abc import Callable

from .potential import traps
from .problem import assumptions, choosing
from .proof import bump, puzzle, valleys
from .ratios import costs, curvature
from .sampling import definition
from .search import island, variants

#: Each function returns its figure's JSON. Users' own courses refer to the keys, so those must not change.
FIGURES: dict[str, Callable[[], str]] = {
    "game": choosing.mast_game_figure,
    "trap": island.greedy_gets_stuck_figure,
    "way-out": island.escape_with_bonus_figure,
    "gains": choosing.marginal_gains_figure,
    "districts": choosing.district_rule_figure,
    "budget": choosing.budget_rule_figure,
    "swaps": island.swap_landscape_figure,
    "spare": island.bonus_landscape_figure,
    "timid": traps.two_valley_trap_figure,
    "crossing": traps.crossing_traps_figure,
    "family": traps.trap_family_figure,
    "balance": traps.balanced_increments_figure,
    "pile": traps.one_town_trap_figure,
    "algorithm": island.algorithm_1_figure,
    "scaled": definition.scaled_average_figure,
    "storms": definition.island_random_subsets_figure,
    "by-hand": definition.g_by_hand_figure,
    "last-gains": curvature.last_gains_figure,
    "blends": curvature.blended_island_figure,
    "guarantees": curvature.guarantees_figure,
    "curve": valleys.valleys_curve_figure,
    "slope": valleys.valleys_slope_figure,
    "offers": valleys.valleys_offers_figure,
    "wider-gap": valleys.offers_by_curvature_figure,
    "pairs": valleys.valleys_pairs_figure,
    "unpaired": valleys.budget_has_no_pairing_figure,
    "in-both": valleys.shared_element_figure,
    "bend": valleys.curve_shape_figure,
    "chain": valleys.valleys_chain_figure,
    "rebuild": puzzle.proof_puzzle_figure,
    "bump": bump.bump_by_tilt_figure,
    "estimates": costs.valleys_estimates_figure,
    "cost": costs.sampling_cost_figure,
    "tolerance": costs.tolerance_figure,
    "average": costs.wins_against_greedy_figure,
    "objectives": assumptions.is_it_submodular_figure,
    "rules": assumptions.is_it_a_matroid_figure,
    "in-practice": costs.montreal_figure,
    "wide-swaps": variants.wide_swaps_figure,
    "colours": variants.two_colours_figure,
    "more-colours": variants.more_colours_figure,
}
#: The figures that count as a chapter's question. The last state of each has `data-solved`.
PUZZLES = ("rebuild",)
