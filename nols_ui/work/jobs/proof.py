"""The two bases of the Proof page, and the theorem worked out for them."""

from __future__ import annotations

import numpy as np

from nols_core import Instance
from nols_core.analysis.proof import Proof, prove
from nols_core.optimum import Optimum
from nols_core.sets import Set

from ...markup import Markup
from ...scenes.exchange import exchange_picture
from ...settings import Settings
from ...words import num, percent
from .runs import result_of


def default_bases(instance: Instance, best: Optimum, settings: Settings) -> tuple[tuple[Set, str], tuple[Set, str]]:
    """The result and an optimum, each with its name. A base paired with itself shows nothing, so then one gives way."""
    result, optimum = result_of(instance, settings), (best.members, "an optimum" if best.proven else "the best found")
    if result.members != best.members:
        return (result.members, "the run's result"), optimum
    if len(result.start) == instance.rank and result.start != best.members:
        return (result.start, "the start"), optimum
    order = np.lexsort((-instance.objective.singletons, np.isin(np.arange(instance.n), result.members)))
    return (result.members, "the result, which is best"), (instance.matroid.first_base(order), "a rival")


def _summary(instance: Instance, proof: Proof, c: float) -> str:
    reached = f"A has {percent(proof.f_a / proof.f_b)} of B's value. " if 0 < proof.f_a < proof.f_b else ""
    low = f"c = {num(c, 4)} is below the curvature, {num(instance.objective.curvature, 4)}"
    if not proof.curvature.holds:
        return f"{reached}Step 3 fails: it is the only one that uses the curvature, and {low}."
    if proof.tightest and not proof.tightest[1].holds:
        subset, claim = proof.tightest
        return (
            f"{reached}As {low}, Lemma 7 fails for T = {instance.label(subset)}: {num(claim.left)} < "
            f"{num(claim.right)}. "
            "Its average over T, step 3, happens to survive."
        )
    if c < instance.objective.curvature - 1e-9:
        return f"{reached}Although {low}, no step fails for these two bases. Others may not be so lucky."
    if proof.theorem.slack == 0:
        return f"{reached}No step has any slack, so for these two bases Theorem 1 cannot be improved."
    return f"{reached}Every step holds, and the slack of steps 2 and 3 adds up to the theorem's."


def worked_out(instance: Instance, first: Set, second: Set, c: float) -> tuple[Proof, Markup, str]:
    """The proof's numbers, the picture of its bijection, and what they come to."""
    proof = prove(instance, first, second, c)
    return proof, exchange_picture(instance, proof), _summary(instance, proof, c)
