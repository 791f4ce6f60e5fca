"""How the app names, draws and describes each algorithm.

Each has one record here, so that no other code needs to compare the names of algorithms.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from typing import Any

from nols_core import rho
from nols_core.algorithms import RECORDS
from nols_core.colours import DEFAULT_COLOURS, colour_ratio
from nols_core.guarantees import greedy_guarantee

from . import pseudocode
from .colours import ACCENT, GUARANTEE, NEUTRAL, OPTIMUM, F, G


@dataclass(frozen=True)
class GuaranteeCurve:
    """An approximation guarantee as a function `at` of the curvature, before the tolerance ε is taken off."""

    name: str
    colour: str
    at: Callable[[float], float]


@dataclass(frozen=True)
class AlgorithmStyle:
    """How one algorithm is presented in charts, in tables and in the player."""

    name: str
    colour: str
    #: The shape of its points in a chart, by Plotly's name for it.
    marker: str
    #: The symbol of the function that it maximises, such as "f" or "g".
    climbs: str
    #: A description in one line.
    about: str
    #: Makes the pseudocode that the player shows.
    code: pseudocode.Listing = pseudocode.search
    #: The player's first sentence, for an algorithm that does not begin with greedy.
    opening: str = ""
    #: For an algorithm that repeats: what each inner run is made for.
    once_per: str = ""
    #: Whether a table of all algorithms leaves it out on a large instance, until asked.
    slow: bool = False
    #: The guarantee that charts draw beside its results.
    bound: GuaranteeCurve | None = None
    #: For the paper's own algorithms: what it proves about their cost, with LaTeX between dollar signs.
    running_time: str = ""


_GREEDY = GuaranteeCurve("Greedy's guarantee", NEUTRAL, greedy_guarantee)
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
        "Oblivious search",
        colour=F,
        marker="circle",
        climbs="f",
        about="Greedy, and then swaps for as long as f rises enough.",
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
        """Its identifier, such as "nols+polish" or "oblivious+2"."""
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
    def style(self) -> AlgorithmStyle:
        """The algorithm's style under this variant's name. With any option set, it has another marker too."""
        style = ALGORITHM_STYLES[self.algorithm]
        has_options = self.key not in ALGORITHM_STYLES
        return replace(style, name=self.name, marker="pentagon" if has_options else style.marker)


#: By algorithm, the variant with options that the app offers beside the plain one.
_WITH_OPTIONS = {"oblivious": Variant("oblivious", swap_size=2), "nols": Variant("nols", polish=True)}
#: The key of Algorithm 1 followed by swaps on f.
POLISHED = _WITH_OPTIONS["nols"].key


def _offered_variants() -> dict[str, Variant]:
    """By key, all algorithms but the exhaustive search, each followed by its variant with options if it has one."""
    variants = []
    for algorithm, record in RECORDS.items():
        if record.exhaustive:
            continue
        variants.append(Variant(algorithm))
        if algorithm in _WITH_OPTIONS:
            variants.append(_WITH_OPTIONS[algorithm])
    return {variant.key: variant for variant in variants}


_ALL_VARIANTS = _offered_variants()
#: The keys of the four variants that the lesson is about.
MAIN_VARIANTS = ("greedy", "oblivious", "nols", POLISHED)
#: By key, everything that can be compared with the optimum. The main variants come first.
VARIANTS = {key: _ALL_VARIANTS[key] for key in MAIN_VARIANTS} | _ALL_VARIANTS


def variant_options(keys: Iterable[str]) -> list[tuple[str, dict[str, Any]]]:
    """Each key with the options of its variant, in the form that `sweep_runs` takes."""
    return [(key, asdict(VARIANTS[key])) for key in keys]
