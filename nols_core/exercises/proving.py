"""Exercises on why the algorithm works, at c = 1: a coefficient of g from random subsets, and the proof's steps."""

from __future__ import annotations

from math import comb

import numpy as np

from ..coefficients import m, rho
from ..potentials import g_potential
from ..sets import minus, plus
from .base import Exercise
from .computing import INCREMENTS_SENTENCE, overlapping_base, partner

STEPS = (
    "Step 1: the offers fill the gap",
    "Step 2: the losses cover the offers",
    "Step 3: the losses are the slope",
    "Step 4: slope plus height depends only on the end",
)
#: A change to the assumptions, the position in STEPS of the first step that it breaks, and why.
_BREAKS = (
    ("Two elements of O add more together than apart.", 0, "It needs diminishing returns, to measure O one by one."),
    ("Adding an element can lower f.", 0, "It needs O with the survivors to score at least f(O)."),
    ("The rule is a budget.", 1, "It needs Brualdi's pairs, which a budget does not have."),
    ("The search is halted while a swap still raises g.", 1, "An offer may then beat its partner's loss."),
    ("The search climbs f in place of g.", 1, "It needs a plan from which no swap raises g."),
    ("The storms that define g draw every p equally often.", 3, "It needs a density that is its own slope."),
)
#: The sizes of S and of its subset T. For 5 and 2, multiplying the means would happen to give nearly the right answer.
_SIZES = (3, 2), (4, 2), (4, 3), (5, 3), (6, 2), (6, 3)
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}


def coefficient(rng: np.random.Generator) -> Exercise:
    """Ask what one subset contributes to g, given the means of the powers of 1 − p."""
    size, part = _SIZES[rng.integers(len(_SIZES))]
    value = int(rng.integers(400, 1000))
    left_out, answer = size - part, value * m(size - 1, part - 1, 1)
    terms = (f"{'−' if j % 2 else '+'} {comb(part - 1, j)} × {m(left_out + j, 0, 1):.5f}" for j in range(1, part))
    why = (
        f"Exactly T survives with chance p{_POWERS[part]}·(1 − p){_POWERS[left_out]}, and g divides by p. "
        f"With q = 1 − p, that leaves (1 − q){_POWERS[part - 1]}·q{_POWERS[left_out]}. "
        f"Its mean is {m(left_out, 0, 1):.5f} {' '.join(terms)} ≈ {answer / value:.5f}, "
        f"and {value} times that is {answer:.2f}."
    )
    mistakes = (
        (value * m(size, part, 1), "That uses the chance that exactly T survives. g also divides by p."),
        (
            value * m(1, 1, 1) ** (part - 1) * m(1, 0, 1) ** left_out,
            "You multiplied means. All elements meet the same storm, so multiply first, and then take the mean.",
        ),
        (value * m(left_out, 0, 1), "The elements of T must also survive."),
    )
    return Exercise(
        instance=None,
        members=(),
        question=f"S has {size} elements. Its subset T has {part}, and f(T) = {value}. What does T contribute to g(S), "
        "to the nearest whole number?",
        answer=answer,
        explanation=why,
        tolerance=0.7,
        mistakes=mistakes,
        advice="Write the chance that exactly T survives, divide by p, and write each p as 1 − (1 − p).",
        table=(("k", "The mean of (1 − p) to the power k"), *((str(k), f"{m(k, 0, 1):.5f}") for k in range(1, 6))),
    )


def _broken_step(rng: np.random.Generator) -> Exercise:
    """Ask which step of the proof fails first when one assumption changes."""
    change, step, why = _BREAKS[rng.integers(len(_BREAKS))]
    return Exercise(
        instance=None,
        members=(),
        question="All else stays as in the proof. Which is the first step that can now fail?",
        answer=STEPS[step],
        explanation=why,
        choices=STEPS,
        advice="Recall the reason for each step. Which of them mentions what has changed?",
        table=(("", "The proof for c = 1"), ("What changes", change)),
    )


def _one_pair(rng: np.random.Generator) -> Exercise:
    """Ask for the loss minus the offer of one of Brualdi's pairs."""
    instance, f, members = overlapping_base(rng)
    g, leaving = g_potential(f, 1.0, 4).value, members[rng.integers(3)]
    incoming, rest = partner(leaving), minus(members, leaving)
    loss, offer = g(members) - g(rest), g(plus(members, incoming)) - g(members)
    out, into = instance.elements[leaving], instance.elements[incoming]
    mistakes = (
        (
            2 * f.value(members) - f.value(rest) - f.value(plus(members, incoming)),
            "Those are gains in f. Use the worths.",
        ),
        (
            g(members) - g(plus(rest, incoming)),
            f"That is the swap itself. An offer is measured with {out} still there.",
        ),
    )
    return Exercise(
        instance=instance,
        members=members,
        question=f"S is {instance.label(members)}, and {out} is paired with {into}. What is {out}'s loss minus "
        f"{into}'s offer, to one decimal? It may be negative. {INCREMENTS_SENTENCE} "
        f"A fourth is worth {m(3, 0, 1):.3f}.",
        answer=loss - offer,
        explanation=f"g(S) is {g(members):.2f}. Without {out} it is {g(rest):.2f}, a loss of {loss:.2f}. With {into} "
        f"added to all of S it is {g(members) + offer:.2f}, an offer of {offer:.2f}.",
        tolerance=0.07,
        mistakes=mistakes,
        advice="The loss is what g loses without the first. The offer is what the second adds to g of all of S.",
    )


def _from_the_curve(rng: np.random.Generator) -> Exercise:
    """Ask for the sum of the losses, given f(S) and the mean height of φ."""
    value = int(rng.integers(20, 90)) * 10
    height = round(value * rng.uniform(0.6, 0.8))  # a straight curve has 0.582 of its end, and any other has more
    answer = value / round(rho(1), 3) - height
    return Exercise(
        instance=None,
        members=(),
        question="What do the losses of the elements of S add up to, to the nearest whole number? Take 1 − 1/e as "
        f"{rho(1):.3f}.",
        answer=answer,
        explanation=f"By step 4, mean slope plus mean height is {value} ÷ {rho(1):.3f} = {answer + height:.1f}. "
        f"By step 3 the losses are the mean slope, which leaves {answer:.1f}.",
        tolerance=1.0,
        mistakes=(
            (answer + height, "That is the mean slope plus the mean height."),
            (value - height, "Mean slope plus mean height is more than f(S). See step 4."),
        ),
        advice="Two steps speak of the slope of the curve. Put them together.",
        table=(("", "Of a plan S"), ("f(S)", str(value)), ("The mean of φ", str(height))),
    )


def proof_step(rng: np.random.Generator) -> Exercise:
    """One of three exercises on the proof, at random."""
    variants = (_broken_step, _one_pair, _from_the_curve)
    make = variants[rng.integers(len(variants))]
    return make(rng)
