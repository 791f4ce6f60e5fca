"""The proof's claims as cards, with both sides and the slack of each."""

from __future__ import annotations

import numpy as np

from nols_core import Instance, Result, rho
from nols_core.analysis.proof import Claim, Proof
from nols_core.coefficients import tau_bound
from nols_core.optimum import Optimum
from nols_core.search import swap_margin
from nols_core.sets import Set

from .markup import Markup, tag
from .words import num, percent


def default_bases(result: Result, best: Optimum) -> tuple[tuple[Set, str], tuple[Set, str]]:
    """The result and an optimum, each with its name. A base paired with itself shows nothing, so then one gives way."""
    instance, optimum = result.instance, (best.members, "an optimum" if best.proven else "the best found")
    if result.members != best.members:
        return (result.members, "the run's result"), optimum
    if len(result.start) == instance.rank and result.start != best.members:
        return (result.start, "the start"), optimum
    order = np.lexsort((-instance.objective.singletons, np.isin(np.arange(instance.n), result.members)))
    return (result.members, "the result, which is best"), (instance.matroid.first_base(order), "a rival")


def card(title: str, left: str, right: str, claim: Claim, relation: str = "≥") -> Markup:
    verdict = f"✓ slack {num(claim.slack, 4)}" if claim.slack else "✓ no slack"
    if not claim.holds:
        verdict = f"✕ fails by {num(-claim.slack, 4)}"
    numbers = (tag("b", num(0.0 if abs(side) <= 1e-9 * claim.scale else side, 6)) for side in (claim.left, claim.right))
    first, second = numbers
    sides = [
        tag("span", left),
        tag("span", relation),
        tag("span", right),
        first,
        tag("b", relation if claim.holds else "<"),
        second,
    ]
    head = tag("header", tag("b", title), tag("span", verdict))
    return tag(
        "div",
        head,
        tag("div", sides, cls="sides"),
        cls="nols claim" + ("" if claim.holds else " fails"),
        data_testid="claim",
    )


def chain(proof: Proof) -> list[Markup]:
    return [
        card("1. The coefficients make this exact (Lemma 8)", "f(A)/ρ(c)", "losses + c·E f(T)", proof.identity, "="),
        card("2. g has diminishing returns (Lemma 6)", "losses", "drops + offers", proof.submodularity),
        card("3. Curvature at most c (Lemma 7)", "offers", "f(B) − c·E f(T)", proof.curvature),
        card("Together: Theorem 1", "f(A)/ρ(c)", "f(B) + drops", proof.theorem),
    ]


def ending(proof: Proof, rank: int, c: float, epsilon: float) -> list[Markup]:
    """From Theorem 1 to the guarantee, which needs A to be a local optimum."""
    scale = proof.theorem.scale
    allowed = Claim(proof.drops, -rank * swap_margin(epsilon, rank) * proof.g_a, scale)
    return [
        card("4. No swap raises g by much", "drops", "−r·ε₁·g(A)", allowed),
        card(
            "5. g is not far above f (Lemma 4)",
            "f(A)·Hᵣ/ρ(c)",
            "g(A)",
            Claim(tau_bound(rank, c) * proof.f_a, proof.g_a, scale),
        ),
        card(
            "The guarantee: Theorem 2",
            "f(A)",
            "(ρ(c) − ε)·f(B)",
            Claim(proof.f_a, (rho(c) - epsilon) * proof.f_b, scale),
        ),
    ]


def summary(instance: Instance, proof: Proof, c: float) -> str:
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
