"""The jobs of the Worst cases page: instances that linear programs build, and the search for the best tilt."""

from __future__ import annotations

from dataclasses import dataclass

from nols_core import hardest_instance, locality_ratio
from nols_core.analysis.worst_cases import TILT_RANGE, best_tilt, tilted_ell, trap_for
from nols_ui.common.formatting import num
from nols_ui.common.handles import Handle, make_handle


@dataclass(frozen=True)
class CheckedTrap:
    """The worst instance for a potential, with the result of really searching on it."""

    instance: Handle
    #: The locality ratio, from the linear program; and the ratio of the base at which the search starts.
    stated: float
    measured: float
    #: Whether the search makes no swap; and whether that and the two ratios bear the program out.
    stuck: bool
    verified: bool


def hardest_handle(algorithm: str, c: float, rank: int) -> Handle:
    return make_handle(hardest_instance(algorithm, c, rank))


def checked_trap(ell: tuple[float, ...], c: float) -> CheckedTrap:
    trap = trap_for(ell, c)
    return CheckedTrap(make_handle(trap.instance), trap.stated, trap.measured, trap.stuck, trap.verified)


def tilt_verdict(c: float, rank: int) -> str:
    """A sentence on whether any tilt of the density beats the paper's, which is c."""
    peak, best = best_tilt(c, rank)
    papers = locality_ratio(tilted_ell(c, rank), c)
    searched = (
        f"A search of the tilts from {num(TILT_RANGE[0])} to {num(TILT_RANGE[1])}, finer than the slider's, finds"
    )
    if best <= papers + 1e-7:
        return f"{searched} none that beats the paper's, t = {num(c)}, which has {papers:.2%}."
    return (
        f"{searched} the peak near t = {num(round(peak, 2))}, with {best:.3%} against {papers:.3%} for the paper's "
        f"t = {num(c)}. So here the paper's guarantee is valid, but not the best possible."
    )
