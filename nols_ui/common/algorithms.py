"""One record per algorithm: how the app names, draws and tells it. Other code never compares their names."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from typing import Any

from nols_core import rho
from nols_core.algorithms import RECORDS
from nols_core.colours import DEFAULT_COLOURS, colour_ratio

from . import pseudocode
from .colours import ACCENT, GUARANTEE, NEUTRAL, OPTIMUM, F, G


@dataclass(frozen=True)
class GuaranteeCurve:
    """A guarantee, before the tolerance is taken off, as a curve over the curvature."""

    name: str
    colour: str
    at: Callable[[float], float]


@dataclass(frozen=True)
class AlgorithmStyle:
    name: str
    colour: str
    marker: str
    #: The symbol of what it climbs.
    climbs: str
    #: What it is, in a line.
    about: str
    code: pseudocode.Listing = pseudocode.search
    #: The player's first sentence, for an algorithm that does not begin with greedy.
    opening: str = ""
    #: For an algorithm that repeats: what each inner run is made for.
    once_per: str = ""
    #: Whether a table of all algorithms leaves it out on a large instance, until asked.
    slow: bool = False
    bound: GuaranteeCurve | None = None
    #: For the paper's own algorithms: what it proves about their cost, with LaTeX between dollar signs.
    running_time: str = ""


_GREEDY = GuaranteeCurve("Greedy's guarantee", NEUTRAL, lambda c: 1 / (1 + c))
_PAPER = GuaranteeCurve("Algorithm 1's guarantee", GUARANTEE, rho)
_SVW = GuaranteeCurve("SVW's guarantee", ACCENT, lambda c: 1 - c / math.e)
_COLOURS = GuaranteeCurve(f"{DEFAULT_COLOURS} colours' guarantee", ACCENT, lambda c: colour_ratio(DEFAULT_COLOURS))
ALGORITHM_STYLES = {
    "greedy": AlgorithmStyle(
        "Greedy",
        colour=NEUTRAL,
        marker="triangle-up",
        climbs="f",
        about="Adds whatever raises f most, until nothing fits.",
        code=pseudocode.greedy,
        bound=_GREEDY,
    ),
    "oblivious": AlgorithmStyle(
        "Oblivious search", F, "circle", "f", "Greedy, and then swaps for as long as f rises enough."
    ),
    "nols": AlgorithmStyle(
        "Algorithm 1",
        colour=G,
        marker="square",
        climbs="g",
        about="The paper's: greedy and then swaps, both on g.",
        bound=_PAPER,
        running_time=r"$\text{O}(r^2n\,(\log\,n)/\varepsilon)$ values of g",
    ),
    "sampled": AlgorithmStyle(
        "Algorithm 2 (sampled)",
        colour=G,
        marker="x",
        climbs="g̃",
        about="Algorithm 1 with g estimated from random subsets, for when its exact sum is too long.",
        code=pseudocode.sampled_search,
        slow=True,
        running_time=r"$\tilde{\text{O}}(r^4n\,\alpha/\varepsilon^3)$ values of f",
    ),
    "clean": AlgorithmStyle(
        "Clean (enumeration)",
        colour=G,
        marker="hexagram",
        climbs="g",
        about="Runs the search once with each element fixed in advance, so that no tolerance is lost.",
        once_per="element fixed in advance",
        slow=True,
        running_time=r"$\tilde{\text{O}}(r^7n^2\alpha)$ values of f",
    ),
    "unknown-curvature": AlgorithmStyle(
        "Unknown curvature",
        colour=G,
        marker="pentagon",
        climbs="g",
        about="Runs the search for many guesses of the curvature, and keeps the best result.",
        once_per="guess of the curvature",
        slow=True,
        running_time=r"$\tilde{\text{O}}(r^4n\,\alpha/\varepsilon^4)$ values of f",
    ),
    "continuous-greedy": AlgorithmStyle(
        "Continuous greedy",
        colour=ACCENT,
        marker="cross",
        climbs="F",
        about="The paper's older rival: builds fractions of elements, and rounds them at random.",
        code=pseudocode.continuous_greedy,
        opening="Start with nothing. Each element will get a chance, and F is the mean of f under those chances.",
    ),
    "svw": AlgorithmStyle(
        "SVW potential",
        colour=ACCENT,
        marker="triangle-down",
        climbs="ψ",
        about="The same search on a later potential, by Sviridenko, Vondrák and Ward.",
        bound=_SVW,
    ),
    "optimum": AlgorithmStyle(
        "Optimum",
        colour=OPTIMUM,
        marker="star",
        climbs="f",
        about="Looks for the best base, within a time limit.",
        code=pseudocode.optimum,
        opening="This only looks for the best base, so it has no steps to show.",
    ),
    "buchbinder-feldman": AlgorithmStyle(
        "Colours",
        colour=ACCENT,
        marker="hexagram",
        climbs="G",
        about="Buchbinder and Feldman's search, which pays for spare cover by colouring the chosen elements.",
        code=pseudocode.coloured_search,
        bound=_COLOURS,
    ),
}
ALGORITHM_NAMES = {algorithm: ALGORITHM_STYLES[algorithm].name for algorithm in RECORDS}


@dataclass(frozen=True)
class Variant:
    """An algorithm with the options that change what it is called."""

    algorithm: str
    polish: bool = False
    swap_size: int = 1

    @property
    def key(self) -> str:
        parts = [self.algorithm]
        if self.swap_size > 1:
            parts.append(str(self.swap_size))
        if self.polish:
            parts.append("polish")
        return "+".join(parts)

    @property
    def name(self) -> str:
        parts = [ALGORITHM_NAMES[self.algorithm]]
        if self.swap_size > 1:
            parts.append(f"{self.swap_size} at once")
        if self.polish:
            parts.append("polished")
        return ", ".join(parts)

    @property
    def about(self) -> str:
        if self.polish:
            return f"{ALGORITHM_NAMES[self.algorithm]}, and then swaps on f, which can only help."
        if self.swap_size > 1:
            return f"{ALGORITHM_NAMES[self.algorithm]} that may swap {self.swap_size} elements at once."
        return ALGORITHM_STYLES[self.algorithm].about

    @property
    def look(self) -> AlgorithmStyle:
        plain = ALGORITHM_STYLES[self.algorithm]
        return replace(plain, name=self.name, marker=plain.marker if self.key in ALGORITHM_STYLES else "pentagon")


_OFFERED = {"oblivious": Variant("oblivious", swap_size=2), "nols": Variant("nols", polish=True)}
POLISHED = _OFFERED["nols"].key
_ALL_VARIANTS = {
    variant.key: variant
    for algorithm, record in RECORDS.items()
    for variant in (Variant(algorithm), _OFFERED.get(algorithm))
    if variant and not record.exhaustive
}
#: The four that the lesson is about.
MAIN_VARIANTS = ("greedy", "oblivious", "nols", POLISHED)
#: What is compared with the optimum, by key: those four, and then all other algorithms and variants that are offered.
VARIANTS = {key: _ALL_VARIANTS[key] for key in MAIN_VARIANTS} | _ALL_VARIANTS


def variant_options(keys: Iterable[str]) -> list[tuple[str, dict[str, Any]]]:
    """These contenders, as `sweep_runs` takes them."""
    return [(key, asdict(VARIANTS[key])) for key in keys]
