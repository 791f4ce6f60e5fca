"""What a challenge measures of an algorithm's run on the student's instance."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import NamedTuple

from nols_core import Instance, Swap, solve
from nols_core.search import FLOAT_SLACK
from nols_ui.common.algorithms import Variant
from nols_ui.common.formatting import num
from nols_ui.views.player.ranking import COMPARED_ALGORITHMS

GREEDY = Variant("greedy")
NOLS = Variant("nols")


class Measurement(NamedTuple):
    """A challenge's measurement of an instance, and a sentence that says how it came about."""

    value: float
    explanation: str


class RuleViolation(Exception):
    """The instance breaks a rule of the challenge, and the message says which."""


def _share(instance: Instance, variant: Variant, reference: str, reference_words: str) -> Measurement:
    """The variant's f as a share of the f that the algorithm `reference` reaches."""
    value = solve(instance, **asdict(variant)).f
    reference_value = solve(instance, reference).f
    if not reference_value:
        raise RuleViolation("Every allowed set is worth 0, so there is no share to take.")
    name = describe_variant(variant)
    explanation = f"{name[0].upper()}{name[1:]} gets {num(value)}, and {reference_words} {num(reference_value)}."
    return Measurement(value / reference_value, explanation)


def _steepest_fall(instance: Instance, variant: Variant) -> Measurement:
    """The smallest share of f that any swap of the run keeps."""
    f = instance.objective.value
    name = describe_variant(variant)
    events = solve(instance, trace="moves", **asdict(variant)).trace or ()
    swaps = [event for event in events if isinstance(event, Swap) and event.verdict == "accepted"]
    if not swaps:
        raise RuleViolation(f"{name} makes no swap here yet.")
    worst = min(swaps, key=lambda swap: f(swap.after) / f(swap.before))
    before, after = f(worst.before), f(worst.after)
    return Measurement(
        after / before, f"Of {name}'s swaps, the worst for f takes it from {num(before)} to {num(after)}."
    )


def describe_variant(variant: Variant) -> str:
    """The algorithm and its options in words, for use inside a sentence."""
    name = (
        f"polished {COMPARED_ALGORITHMS[variant.algorithm]}"
        if variant.polish
        else COMPARED_ALGORITHMS[variant.algorithm]
    )
    return f"{name} with swaps of up to {variant.swap_size}" if variant.swap_size > 1 else name


_SCORES: dict[str, Callable[[Instance, Variant], Measurement]] = {
    "share": lambda instance, variant: _share(instance, variant, "optimum", "the optimum is"),
    "greedy": lambda instance, variant: _share(instance, variant, "greedy", "greedy"),
    "fall": _steepest_fall,
}


@dataclass(frozen=True)
class Measure:
    """A scoring function: called with an instance, it runs an algorithm on it and measures the run."""

    #: "share" (of the optimum), "greedy" (a share of greedy's f) or "fall" (the share of f that the worst swap keeps).
    kind: str
    variant: Variant
    max_curvature: float = 1.0

    def __call__(self, instance: Instance) -> Measurement:
        excess = instance.objective.curvature - self.max_curvature
        if excess > FLOAT_SLACK:
            limit = "½" if self.max_curvature == 0.5 else num(self.max_curvature)
            raise RuleViolation(f"The curvature is above {limit}, by {num(excess, 3)}.")
        return _SCORES[self.kind](instance, self.variant)
