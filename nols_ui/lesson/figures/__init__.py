"""The live figures of the Start page and the lesson, by the names that their Markdown gives them."""

from collections.abc import Callable
from functools import cache

from . import beyond, choosing, climbing, curvature, one_curve, prices, storms, tilts, traps

#: Each makes a deck.
FIGURES: dict[str, Callable[[], str]] = {
    "game": choosing.game,
    "trap": climbing.trap,
    "way-out": climbing.way_out,
    "gains": choosing.gains,
    "districts": choosing.districts,
    "budget": choosing.budget,
    "greedy": climbing.greedy,
    "swaps": climbing.swaps,
    "spare": climbing.spare,
    "timid": traps.timid,
    "crossing": traps.crossing,
    "family": traps.family,
    "balance": traps.balance,
    "algorithm": climbing.algorithm,
    "storms": storms.draws,
    "fates": storms.fates,
    "by-hand": storms.by_hand,
    "last-gains": curvature.last_gains,
    "blends": curvature.blends,
    "guarantees": curvature.guarantees,
    "curve": one_curve.curve,
    "slope": one_curve.slope,
    "offers": one_curve.offers,
    "wider-gap": one_curve.wider_gap,
    "pairs": one_curve.pairs,
    "in-both": one_curve.in_both,
    "bend": one_curve.bend,
    "chain": one_curve.chain,
    "bump": tilts.bump,
    "tilt": tilts.tilt,
    "tilt-traps": tilts.tilt_traps,
    "estimates": prices.estimates,
    "cost": prices.cost,
    "tolerance": prices.tolerance,
    "average": prices.average,
    "wide-swaps": beyond.wide_swaps,
    "polish": beyond.polish,
    "colours": beyond.colours,
    "more-colours": beyond.more_colours,
}


@cache
def deck_of(name: str) -> str:
    """A chapter's page, the slides and the handout all ask for it."""
    return FIGURES[name]()
