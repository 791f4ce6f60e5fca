"""The events of a run, as `solve(..., trace=True)` records them.

Elements are positions in `instance.elements`, and sets are sorted tuples of those. Values are those of the potential
that the run climbs: f for greedy and oblivious search, and g for Algorithm 1.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from .sets import Set, exchanged, plus

Verdict = Literal["dependent", "below", "accepted"]


@dataclass(frozen=True, slots=True)
class Pick:
    """An event of a trace: greedy adds one element.

    Elements are positions in `instance.elements`. Values are those of the potential that the run climbs, such as g.

    Attributes
    ----------
    before, after : tuple of int
        The set without and with the new element.
    element : int
        The element that is added.
    current, value : float
        The values of `before` and of `after`.
    candidates : tuple of int
        The elements that could have been added.
    gains : tuple of float
        What each of the `candidates` would have added to `current`.
    unlisted : int
        How many more candidates there were. Only a large run with trace="moves" leaves any out.
    colouring : tuple of int
        For "buchbinder-feldman", the colour of each element of `after`, counted from 0.

    References
    ----------
    Filmus and Ward, the greedy phase of Algorithm 1.

    Examples
    --------
    >>> import nols_core as nols
    >>> first = nols.solve(nols.example("greedy-trap"), "greedy", trace=True).trace[0]
    >>> first.element, first.candidates, first.gains
    (0, (0, 1, 2, 3), (102.0, 100.0, 1.0, 100.0))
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
        """The set with the new element."""
        return plus(self.before, self.element)

    @property
    def value(self) -> float:
        """The value of `after`."""
        return self.current + self.gains[self.candidates.index(self.element)]


@dataclass(frozen=True, slots=True)
class Swap:
    """An event of a trace: the search tries one swap, and makes or rejects it.

    Elements are positions in `instance.elements`. Values are those of the potential that the run climbs, such as g.

    Attributes
    ----------
    before, tried, after : tuple of int
        The current base, the set that the swap would give, and whichever of the two the search goes on from.
    out, into : int
        The element that would leave, and the one that would come in.
    verdict : str
        "accepted"; "below" if `value` does not exceed `threshold`; or "dependent" if the matroid forbids `tried`.
    current : float
        The value of `before`.
    threshold : float
        The value that a swap must exceed.
    value : float or None
        The value of `tried`. None if that is dependent.
    circuit : tuple of int
        If `tried` is dependent, a minimal dependent set that shows it.
    reason : str
        Why `circuit` is dependent, in words.
    also_out, also_into : tuple of int
        The further elements of a swap of several at once.
    outs, intos : tuple of int
        All the elements that would leave, and all that would come in.
    colour : int or None
        For "buchbinder-feldman", the colour that `into` would get. If `into` is `out`, only its colour would change.
    colouring : tuple of int
        For "buchbinder-feldman", the colour of each element of `after`, counted from 0.

    References
    ----------
    Filmus and Ward, the local search phase of Algorithm 1.

    Examples
    --------
    >>> import nols_core as nols
    >>> trap = nols.example("greedy-trap")
    >>> swap = next(event for event in nols.solve(trap, trace=True).trace if isinstance(event, nols.Swap))
    >>> trap.names(swap.before), swap.verdict, trap.names(swap.after)
    (['a1', 'b2'], 'accepted', ['a2', 'b2'])
    """

    before: Set
    out: int
    into: int
    verdict: Verdict
    current: float
    threshold: float
    value: float | None = None
    circuit: Set = ()
    reason: str = ""
    also_out: Set = ()
    also_into: Set = ()
    colour: int | None = None
    colouring: tuple[int, ...] = ()

    @property
    def outs(self) -> Set:
        """All the elements that would leave."""
        return (self.out, *self.also_out)

    @property
    def intos(self) -> Set:
        """All the elements that would come in."""
        return (self.into, *self.also_into)

    @property
    def tried(self) -> Set:
        """The set that the swap would give."""
        return exchanged(self.before, self.outs, self.intos)

    @property
    def after(self) -> Set:
        """The base from which the search goes on."""
        return self.tried if self.verdict == "accepted" else self.before


@dataclass(frozen=True, slots=True)
class LocalOptimum:
    """An event of a trace: the search has tried every swap and accepted none, so it stops.

    Attributes
    ----------
    after : tuple of int
        The final base, as positions in `instance.elements`.
    value : float
        Its value under the potential that the run climbs, such as g.
    threshold : float
        The value that a swap would have had to exceed.
    dependent : int
        How many swaps of this last scan the matroid forbade.
    below : int
        How many were allowed, but did not exceed `threshold`.
    best : float or None
        The highest value among the allowed swaps. None if there were none.
    colouring : tuple of int
        For "buchbinder-feldman", the colour of each element of `after`, counted from 0.

    References
    ----------
    Filmus and Ward, the end of Algorithm 1.

    Examples
    --------
    From {a2, b2}, two swaps stay within a group, and two would take both elements of one group:

    >>> import nols_core as nols
    >>> last = nols.solve(nols.example("greedy-trap"), trace=True).trace[-1]
    >>> last.after, last.below, last.dependent
    ((1, 3), 2, 2)
    """

    after: Set
    value: float
    threshold: float
    dependent: int
    below: int
    best: float | None
    colouring: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Polish:
    """An event of a trace with `polish=True`: the algorithm has ended, and the closing search on f begins.

    The values in all later events are those of f.

    Attributes
    ----------
    after : tuple of int
        The base at which the algorithm ended, as positions in `instance.elements`.
    value : float
        Its f.

    Examples
    --------
    >>> import nols_core as nols
    >>> result = nols.solve(nols.example("greedy-trap"), "greedy", polish=True, trace=True)
    >>> [event for event in result.trace if isinstance(event, nols.Polish)]
    [Polish(after=(0, 2), value=103.0)]
    """

    after: Set
    value: float


@dataclass(frozen=True, slots=True)
class OutOfScans:
    """An event of a trace: Algorithm 2 has used all its scans without reaching a local optimum, and gives up.

    The paper calls this outcome Error, and `Result.error` is then True. From the greedy start, only bad estimates of g
    can cause it.

    Attributes
    ----------
    after : tuple of int
        The base that the search had reached, as positions in `instance.elements`.
    value : float
        The stored estimate of its g.
    scans : int
        The number of scans made, each of which ended in a swap.

    References
    ----------
    Filmus and Ward, Algorithm 2 and Theorem 3.

    Examples
    --------
    >>> import nols_core as nols
    >>> result = nols.solve(nols.example("greedy-trap"), "sampled", epsilon=0.1, trace=True)
    >>> any(isinstance(event, nols.OutOfScans) for event in result.trace)
    False
    """

    after: Set
    value: float
    scans: int


@dataclass(frozen=True, slots=True)
class Grow:
    """An event of a trace: continuous greedy takes one step.

    It keeps a probability for each element, and raises those of one base by 1/steps. F is the multilinear extension of
    f: the mean of f when each element is chosen with its probability.

    Attributes
    ----------
    time : float
        The share of the steps that is done, up to 1.
    base : tuple of int
        The base with the largest sum of `gradient`, as positions in `instance.elements`.
    gradient : tuple of float
        The gradient of F before the step, with an entry per element.
    point : tuple of float
        Each element's probability after the step.
    expected : float
        F at `point`. Beyond 12 elements, for an f with no closed form, it and `gradient` are estimated from samples.

    Examples
    --------
    >>> import nols_core as nols
    >>> first = nols.solve(nols.example("greedy-trap"), "continuous-greedy", steps=2, trace=True).trace[0]
    >>> first.base, first.point, round(first.expected, 6)  # a1 and b2 cover x with chance 3/4, and u with 1/2
    ((0, 3), (0.5, 0.0, 0.0, 0.5), 76.0)
    """

    time: float
    base: Set
    gradient: tuple[float, ...]
    point: tuple[float, ...]
    expected: float


@dataclass(frozen=True, slots=True)
class Round:
    """An event of a trace: swap rounding chooses at random between two elements in which two bases differ.

    Such choices merge the bases of continuous greedy's steps into one, and keep each element's probability on average.

    Attributes
    ----------
    kept, dropped : int
        The element that both bases now hold, and the one that it replaced, as positions in `instance.elements`.
    chance : float
        The probability that `kept` had of being the one.
    point : tuple of float
        Each element's probability after the choice.
    expected : float
        The mean of f when each element is chosen with its probability in `point`. It is estimated where `Grow`'s is.

    Examples
    --------
    Two steps give the bases {a1, b2} and {a2, b2}, so a fair coin decides between a1 and a2:

    >>> import nols_core as nols
    >>> last = nols.solve(nols.example("greedy-trap"), "continuous-greedy", steps=2, trace=True).trace[-1]
    >>> sorted([last.kept, last.dropped]), last.chance
    ([0, 1], 0.5)
    """

    kept: int
    dropped: int
    chance: float
    point: tuple[float, ...]
    expected: float


Event = Pick | Swap | LocalOptimum | Polish | OutOfScans | Grow | Round
