"""What the picture of an instance shows at one moment."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from nols_core.sets import Set, exchanged


@dataclass(frozen=True)
class PictureState:
    """A chosen set, by which the objective is shaded, and marks on single elements, such as those of a swap."""

    chosen: Set = ()
    #: The two elements of a swap. Unless it is `refused`, `chosen` is the set after it.
    leaving: int | None = None
    entering: int | None = None
    #: The circuit that makes the swap dependent, if it is.
    circuit: Set = ()
    #: Texts to write above elements.
    marks: Mapping[int, str] = field(default_factory=dict, hash=False)
    #: Whether the swap was only tried.
    refused: bool = False
    #: A fractional point to show instead of `chosen`: the probability of each element.
    probabilities: Sequence[float] | None = None
    #: The further elements of a bigger swap.
    also_leaving: Set = ()
    also_entering: Set = ()
    #: In Buchbinder and Feldman's search: the number of colours, those of `chosen`, and that of `entering`.
    palette: int = 0
    colouring: Sequence[int] = ()
    colour: int | None = None
    #: For coverage: what a point's first, second, … cover adds to the potential, if that is not g.
    increments: Sequence[float] = ()

    @classmethod
    def after_swap(cls, chosen: Set, leaving: Set, entering: Set) -> PictureState:
        """The state just after a swap of any size has led to `chosen`."""
        return cls(chosen, leaving[0], entering[0], also_leaving=leaving[1:], also_entering=entering[1:])

    @property
    def all_leaving(self) -> Set:
        return () if self.leaving is None else (self.leaving, *self.also_leaving)

    @property
    def all_entering(self) -> Set:
        return () if self.entering is None else (self.entering, *self.also_entering)

    def element_state(self, x: int) -> str:
        """Element x's `data-s` attribute, by which picture.css styles it.

        That is "in" or "out" in a swap that was made, "tried" or "stays" in one that was refused, "on" for any other
        chosen element, and "" for the rest.
        """
        if self.refused:
            if x in self.all_entering and x not in self.chosen:
                return "tried"
            if x in self.all_leaving:
                return "stays"
        elif x in self.all_entering:
            return "in"
        elif x in self.all_leaving:
            return "out"
        return "on" if x in self.chosen else ""

    @property
    def is_trial(self) -> bool:
        """Whether `attempted` is an allowed set that was not taken. Pictures outline it with dots over `chosen`."""
        return self.refused and not self.circuit

    @property
    def attempted(self) -> Set:
        """The set that the swap leads to, or would have led to. It may be dependent."""
        return exchanged(self.chosen, self.all_leaving, self.all_entering)

    def colours(self, attempted: bool = False) -> dict[int, int]:
        """The colour of each chosen element, or of each `attempted` one. Empty in a run without colours."""
        colours = dict(zip(self.chosen, self.colouring, strict=False))
        if not attempted or self.colour is None:
            return colours
        return {x: self.colour if x == self.entering else colours[x] for x in self.attempted}

    def shown_colours(self) -> dict[int, int]:
        """The colours of the chosen elements, and of one that only tries to enter."""
        return self.colours(attempted=True) | self.colours()

    def most_likely(self, count: int) -> Set:
        """`chosen` or, of a fractional point, the `count` elements with the largest probabilities above 0."""
        if self.probabilities is None:
            return self.chosen
        order = np.argsort(-np.array(self.probabilities), kind="stable")[:count].tolist()
        return tuple(sorted(x for x in order if self.probabilities[x] > 0))
