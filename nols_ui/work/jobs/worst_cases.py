"""Instances that linear programs build."""

from __future__ import annotations

from dataclasses import dataclass

from nols_core import hardest_instance
from nols_core.analysis.worst_cases import trap_for

from ..handles import Handle, handle_of


@dataclass(frozen=True)
class CheckedTrap:
    instance: Handle
    stated: float
    measured: float
    stuck: bool
    verified: bool


def hardest(algorithm: str, c: float, rank: int) -> Handle:
    return handle_of(hardest_instance(algorithm, c, rank))


def trap_of(ell: tuple[float, ...], c: float) -> CheckedTrap:
    trap = trap_for(ell, c)
    return CheckedTrap(handle_of(trap.instance), trap.stated, trap.measured, trap.stuck, trap.verified)
