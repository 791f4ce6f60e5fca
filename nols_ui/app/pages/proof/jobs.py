"""The jobs of the Proof page: a local optimum, whether the proof's assumptions hold there, and counted calls."""

from __future__ import annotations

from typing import NamedTuple

from nols_core import Instance, InstanceError, Swap, tau
from nols_core.analysis.proof import g_curvature, prove, swap_bound
from nols_core.coefficients import tau_bound
from nols_core.log import Log
from nols_core.potentials import g_potential
from nols_core.search import swap_search
from nols_core.sets import Set
from nols_ui.common.formatting import num
from nols_ui.common.settings import Settings
from nols_ui.views.runs import cached_result, worst_local_optima


class LocalOptimumOfG(NamedTuple):
    members: Set
    #: Whether it is known to be the one with the least f.
    is_worst: bool


class ProofStatus(NamedTuple):
    """How the proof fares on a base S."""

    f: float
    #: A swap that raises g, in words. It is "" if S is a local optimum.
    improving_swap: str
    #: Whether the inequality of step 1 holds, on average over p.
    offers_fill_gap: bool


def find_local_optimum(instance: Instance, c: float) -> LocalOptimumOfG:
    """A base at which no swap raises g at all: the worst one, unless there are too many bases to visit."""
    if worst := worst_local_optima(instance, c, 0.0):
        members, _ = worst["g"]
        return LocalOptimumOfG(members, is_worst=True)
    run = cached_result(instance, Settings(c=c, epsilon=0.0, start=instance.suggested_start))
    return LocalOptimumOfG(run.members, is_worst=False)


def proof_status(instance: Instance, base: Set, optimum: Set, c: float) -> ProofStatus:
    proof = prove(instance, base, optimum, c)
    return ProofStatus(proof.f_a, _improving_swap(instance, base, c), proof.curvature.holds)


def _improving_swap(instance: Instance, base: Set, c: float) -> str:
    log = Log([], brief=True)
    swap_search(instance.matroid, g_potential(instance.objective, c, instance.rank), base, 0.0, log, scans=1)
    for event in log.events or ():
        if isinstance(event, Swap) and event.verdict == "accepted":
            swap = f"swapping {instance.elements[event.out]} for {instance.elements[event.into]}"
            return f"{swap} raises g from {num(event.current)} to {num(event.value)}"
    return ""


def count_calls(instance: Instance, settings: Settings, algorithm: str) -> tuple[str, str]:
    """The values of g and of f that a run asks for, as text. Wherever it samples, it uses the paper's N."""
    try:
        calls = Settings(algorithm, settings.c, settings.epsilon, sampling=True).solve(instance).calls
    except InstanceError as error:
        return "–", str(error)
    return f"{calls.potential:,}", f"{calls.f:,}"


def lemma_rows(instance: Instance, c: float | None, epsilon: float) -> list[tuple[str, str, str]]:
    """For each bound of the paper: the quantity, its value on this instance, and what is proven about it."""
    run = cached_result(instance, Settings(c=c, epsilon=epsilon))
    max_tau = tau_bound(instance.rank, run.c)
    curvature_of_g = g_curvature(instance.objective, run.c)
    max_swaps = f"at most {num(swap_bound(run.margin) // 1)}" if run.margin else "no bound, as the tolerance is 0"
    return [
        (
            "Lemma 2: τ, the sum of the coefficients in g of a base",
            num(tau(instance.rank, run.c)),
            f"at most {num(max_tau)}",
        ),
        (
            "Lemma 3: the curvature of g",
            "too large to measure" if curvature_of_g is None else num(curvature_of_g, 4),
            f"at most that of f, {num(instance.objective.curvature, 4)}",
        ),
        ("Lemma 4: g of Algorithm 1's result", num(run.g), f"from f = {num(run.f)} to {num(max_tau * run.f)}"),
        ("Theorem 2: swaps after the greedy start", f"{run.swaps:,}", max_swaps),
    ]
