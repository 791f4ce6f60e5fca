"""What a challenge measures of an algorithm's run on the student's instance."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, dataclass

from nols_core import Instance, Swap, solve
from nols_core.search import TOLERANCE
from nols_ui.common.algorithms import Variant
from nols_ui.common.formatting import num
from nols_ui.views.player.ranking import COMPARED

GREEDY, NOLS = Variant("greedy"), Variant("nols")
#: A score, and the sentence that says how it came about.
Scored = tuple[float, str]


class Unscored(Exception):
    """The instance breaks a rule of the challenge, and the message says which."""


def _share(instance: Instance, run: Variant, rival: str, called: str) -> Scored:
    value, whole = solve(instance, **asdict(run)).f, solve(instance, rival).f
    if not whole:
        raise Unscored("Every allowed set is worth 0, so there is no share to take.")
    name = name_of(run)
    return value / whole, f"{name[0].upper()}{name[1:]} gets {num(value)}, and {called} {num(whole)}."


def _steepest_fall(instance: Instance, run: Variant) -> Scored:
    f, events = instance.objective.value, solve(instance, trace="moves", **asdict(run)).trace or ()
    swaps = [(f(e.after), f(e.before)) for e in events if isinstance(e, Swap) and e.verdict == "accepted"]
    if not swaps:
        raise Unscored(f"{name_of(run)} makes no swap here yet.")
    after, before = min(swaps, key=lambda swap: swap[0] / swap[1])
    return after / before, f"Of {name_of(run)}'s swaps, the worst for f takes it from {num(before)} to {num(after)}."


def name_of(run: Variant) -> str:
    name = f"polished {COMPARED[run.algorithm]}" if run.polish else COMPARED[run.algorithm]
    return f"{name} with swaps of up to {run.swap_size}" if run.swap_size > 1 else name


_SCORES: dict[str, Callable[[Instance, Variant], Scored]] = {
    "share": lambda instance, run: _share(instance, run, "optimum", "the optimum is"),
    "greedy": lambda instance, run: _share(instance, run, "greedy", "greedy"),
    "fall": _steepest_fall,
}


@dataclass(frozen=True)
class Measure:
    kind: str
    run: Variant
    #: The most that the instance may have.
    curvature: float = 1.0

    def __call__(self, instance: Instance) -> Scored:
        if (excess := instance.objective.curvature - self.curvature) > TOLERANCE:
            limit = "½" if self.curvature == 0.5 else num(self.curvature)
            raise Unscored(f"The curvature is above {limit}, by {num(excess, 3)}.")
        return _SCORES[self.kind](instance, self.run)
