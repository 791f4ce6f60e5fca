"""The numbers of the Proof page: the base at which a search stops, what the steps come to, and the counted calls."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nols_core import Instance, InstanceError, Swap, tau
from nols_core.analysis.proof import g_curvature, prove, swap_bound
from nols_core.coefficients import tau_bound
from nols_core.log import Log
from nols_core.potentials import g_potential
from nols_core.search import swap_search
from nols_core.sets import Set
from nols_ui.common.formatting import num
from nols_ui.common.settings import Settings
from nols_ui.views.runs import result_of, worst_local_optima


@dataclass(frozen=True)
class ProofStatus:
    f: float
    #: A swap that raises g, in words. Empty at a local optimum.
    escape: str
    #: Whether the offers fill the gap, on average over the storms.
    filled: bool


def local_optimum(instance: Instance, c: float) -> tuple[Set, bool]:
    """A base at which no swap raises g at all, and whether it is known to be the worst such base."""
    if stuck := worst_local_optima(instance, c, 0.0):
        return stuck["g"][0], True
    return result_of(instance, Settings(c=c, epsilon=0.0, start=instance.suggested_start)).members, False


def proof_status(instance: Instance, first: Set, second: Set, c: float) -> ProofStatus:
    proof, log = prove(instance, first, second, c), Log([], brief=True)
    swap_search(instance.matroid, g_potential(instance.objective, c, instance.rank), first, 0.0, log, scans=1)
    found = ProofStatus(proof.f_a, "", proof.curvature.holds)
    for event in log.events or ():
        if isinstance(event, Swap) and event.verdict == "accepted":
            swap = f"swapping {instance.elements[event.out]} for {instance.elements[event.into]}"
            return replace(found, escape=f"{swap} raises g from {num(event.current)} to {num(event.value)}")
    return found


def counted_calls(instance: Instance, settings: Settings, algorithm: str) -> tuple[str, str]:
    """Of g and of f, with the paper's N wherever it samples."""
    try:
        calls = Settings(algorithm, settings.c, settings.epsilon, sampling=True).solve(instance).calls
    except InstanceError as error:
        return "–", str(error)
    return f"{calls.potential:,}", f"{calls.f:,}"


def lemma_rows(instance: Instance, c: float | None, epsilon: float) -> list[tuple[str, str, str]]:
    run = result_of(instance, Settings(c=c, epsilon=epsilon))
    limit, bent = tau_bound(instance.rank, run.c), g_curvature(instance.objective, run.c)
    swaps = f"at most {num(swap_bound(run.margin) // 1)}" if run.margin else "no bound, as the tolerance is 0"
    return [
        (
            "Lemma 2: τ, the sum of the coefficients in g of a base",
            num(tau(instance.rank, run.c)),
            f"at most {num(limit)}",
        ),
        (
            "Lemma 3: the curvature of g",
            "too large to measure" if bent is None else num(bent, 4),
            f"at most that of f, {num(instance.objective.curvature, 4)}",
        ),
        ("Lemma 4: g of Algorithm 1's result", num(run.g), f"from f = {num(run.f)} to {num(limit * run.f)}"),
        ("Theorem 2: swaps after the greedy start", f"{run.swaps:,}", swaps),
    ]
