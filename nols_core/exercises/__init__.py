"""Seeded exercises, with answers that the core computes and checks."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..errors import InstanceError, quoted, whole
from . import computing, judging, proving
from .base import Exercise
from .computing import NO_SWAP

__all__ = ["EXERCISE_KINDS", "NO_SWAP", "Exercise", "exercise"]

#: A kind's position here is part of its seed, so a new kind goes last.
_MAKERS: dict[str, Callable[[np.random.Generator], Exercise]] = {
    "independence": computing.independence,
    "potential": computing.potential,
    "swap": computing.next_swap,
    "curvature": computing.curvature,
    "capped": computing.capped,
    "returns": judging.returns,
    "coefficient": proving.coefficient,
    "proof": proving.proof_step,
    "modelling": judging.modelling,
}
EXERCISE_KINDS = tuple(_MAKERS)


def exercise(kind: str, seed: int, number: int = 0) -> Exercise:
    """Exercise `number` of this kind. The same arguments always give the same exercise."""
    if kind not in _MAKERS:
        raise InstanceError(f"kind: expected one of {', '.join(_MAKERS)}, found {quoted(kind)}.")
    return _MAKERS[kind](
        np.random.default_rng([whole(seed, "seed"), EXERCISE_KINDS.index(kind), whole(number, "number")])
    )
