"""The proof's claims as cards, with both sides and the slack of each."""

from __future__ import annotations

from nols_core import rho
from nols_core.analysis.proof import Claim, Proof
from nols_core.coefficients import tau_bound
from nols_core.search import swap_margin

from ..markup import Markup, tag
from ..words import num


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
