"""The events of a run. Elements are positions in `instance.elements`; values are the run's own potential.

In a run with colours, `colouring` lines up with `after`. Colours count from 0.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from .sets import Set, exchanged, plus

Verdict = Literal["dependent", "below", "accepted"]


@dataclass(frozen=True, slots=True)
class Pick:
    """Greedy adds `element` to `before`, whose value is `current`. `gains` lines up with `candidates`.

    A "moves" trace of a large instance lists only the best few candidates, and counts the rest in `unlisted`.
    """

    before: Set
    element: int
    current: float
    candidates: Set
    gains: tuple[float, ...]
    unlisted: int = 0
    colouring: tuple[int, ...] = ()

    @property
    def after(self) -> Set:
        return plus(self.before, self.element)

    @property
    def value(self) -> float:
        return self.current + self.gains[self.candidates.index(self.element)]


@dataclass(frozen=True, slots=True)
class Swap:
    """One swap tried. A dependent one has no `value`, but a `circuit` and the `reason` for it."""

    before: Set
    out: int
    into: int
    verdict: Verdict
    current: float
    threshold: float
    value: float | None = None
    circuit: Set = ()
    reason: str = ""
    #: The further elements of a bigger swap.
    also_out: Set = ()
    also_into: Set = ()
    #: The colour in which `into` comes. If that is `out` too, the swap only recolours it.
    colour: int | None = None
    colouring: tuple[int, ...] = ()

    @property
    def outs(self) -> Set:
        return (self.out, *self.also_out)

    @property
    def intos(self) -> Set:
        return (self.into, *self.also_into)

    @property
    def tried(self) -> Set:
        return exchanged(self.before, self.outs, self.intos)

    @property
    def after(self) -> Set:
        return self.tried if self.verdict == "accepted" else self.before


@dataclass(frozen=True, slots=True)
class LocalOptimum:
    """A whole scan passed without a swap: `dependent` ones broke the matroid, and `below` missed the threshold."""

    after: Set
    value: float
    threshold: float
    dependent: int
    below: int
    best: float | None
    colouring: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Polish:
    """The algorithm proper has ended at `after`. From here on, values are those of f."""

    after: Set
    value: float


@dataclass(frozen=True, slots=True)
class OutOfScans:
    """Algorithm 2's Error: still swapping after all its scans."""

    after: Set
    value: float
    scans: int


@dataclass(frozen=True, slots=True)
class Grow:
    """Continuous greedy moves the fractional `point` towards `base`, the best base for `gradient`."""

    time: float
    base: Set
    gradient: tuple[float, ...]
    point: tuple[float, ...]
    expected: float


@dataclass(frozen=True, slots=True)
class Round:
    """Swap rounding settles a disagreement between two bases: `kept` had this `chance` against `dropped`."""

    kept: int
    dropped: int
    chance: float
    point: tuple[float, ...]
    expected: float


Event = Pick | Swap | LocalOptimum | Polish | OutOfScans | Grow | Round
