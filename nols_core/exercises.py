"""Seeded exercises, with answers that the core computes and checks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .coefficients import ell
from .errors import InstanceError, quoted, whole
from .formats.document import from_dict, new_document
from .formats.fields import exact
from .gallery import example
from .generators import random_instance
from .instance import Instance
from .objectives import Coverage
from .potentials import g_potential
from .search import Log, swap_search
from .sets import Set
from .trace import Swap

NO_SWAP = "None: it is a local optimum"
_LEVELS = "Use c = 1, where covering a point 1, 2 or 3 times counts its weight 1, {:.3f} or {:.3f} times."


@dataclass(frozen=True)
class Exercise:
    instance: Instance
    #: The set to show as chosen.
    members: Set
    question: str
    answer: str | float
    explanation: str
    #: Empty if the answer is a number, which may then be off by `tolerance`.
    choices: tuple[str, ...] = ()
    tolerance: float = 0.0

    def check(self, reply: str) -> bool:
        if isinstance(self.answer, str):
            return reply == self.answer
        return (
            abs(float(exact(reply.replace(",", ".").replace(" ", ""), "Your answer")) - self.answer) <= self.tolerance
        )


def _independence(rng: np.random.Generator) -> Exercise:
    instance = example(("fibre-network", "volunteers", "three-directions", "reading-list")[rng.integers(4)])
    wanted = bool(rng.integers(2))
    while True:
        members = tuple(sorted(rng.choice(instance.n, instance.rank, replace=False).tolist()))
        if instance.matroid.is_independent(members) == wanted:
            break
    why = f"No subset of it breaks the rule, and with {instance.rank} elements it is even a base."
    why = why if wanted else instance.explain_dependence(members) + "."
    return Exercise(
        instance, members, f"Is {instance.label(members)} independent?", "Yes" if wanted else "No", why, ("Yes", "No")
    )


def _overlapping_base(rng: np.random.Generator) -> tuple[Instance, Coverage, Set]:
    while True:
        instance = random_instance("coverage", 6, 3, int(rng.integers(2**32)), points=5, density=0.35)
        members, f = tuple((2 * np.arange(3) + rng.integers(2, size=3)).tolist()), instance.objective
        assert isinstance(f, Coverage)
        if f.singletons.all() and f.counts(range(6)).all() and f.counts(members).max() > 1:
            return instance, f, members


def _potential(rng: np.random.Generator) -> Exercise:
    instance, f, members = _overlapping_base(rng)
    answer = g_potential(f, 1.0, 3).value(members)
    counted = [(w, k) for w, k in zip(f.weights, f.counts(members), strict=True) if k]
    terms = " + ".join(f"{w:g}" if k == 1 else f"{w:g} × {ell(k, 1):.3f}" for w, k in counted)
    question = f"Compute g({instance.label(members)}) to one decimal. {_LEVELS.format(ell(2, 1), ell(3, 1))}"
    why = f"Point by point: {terms} = {answer:.2f}. Plain f counts each once and gives {f.value(members):g}."
    return Exercise(instance, members, question, answer, why, tolerance=0.06)


def _next_swap(rng: np.random.Generator) -> Exercise:
    instance, f, members = _overlapping_base(rng)
    log = Log([])
    swap_search(instance.matroid, g_potential(f, 1.0, 3), members, 0.0, log, scans=1)
    tried = [event for event in log.events or () if isinstance(event, Swap) and event.value is not None]

    def named(out: int, into: int) -> str:
        return f"{instance.elements[out]} → {instance.elements[into]}"

    answer = named(tried[-1].out, tried[-1].into) if log.swaps else NO_SWAP
    why = f"Now g = {tried[0].current:.2f}. In scan order: "
    why += "; ".join(f"{named(swap.out, swap.into)} gives {swap.value:.2f}" for swap in tried) + "."
    question = (
        f"Algorithm 1 stands at {instance.label(members)}, with ε = 0, and scans from left to right. Which "
        "swap does it "
        f"make next? {_LEVELS.format(ell(2, 1), ell(3, 1))}"
    )
    return Exercise(instance, members, question, answer, why, (*(named(x, x ^ 1) for x in members), NO_SWAP))


def _curvature(rng: np.random.Generator) -> Exercise:
    weights = dict(zip("pqrst", rng.integers(1, 10, 5).tolist(), strict=True))
    objective = {
        "kind": "coverage",
        "weights": weights,
        "covers": {"a": ["p", "q"], "b": ["q", "r", "s"], "c": ["s", "t"]},
    }
    instance = from_dict(new_document(["a", "b", "c"], {"kind": "uniform", "rank": 2}, objective, name="Three sets"))
    f = instance.objective
    shares = zip(instance.elements, f.last_gains, f.singletons, strict=True)
    why = "Added last, " + "; ".join(f"{name} keeps {last:g} of its {alone:g}" for name, last, alone in shares)
    why += f". The smallest share is {1 - f.curvature:.3f}, so the curvature is {f.curvature:.3f}."
    question = "What is the largest share of its value alone that a set loses by being added last?"
    return Exercise(instance, (), question + " Give two decimals, or a fraction.", f.curvature, why, tolerance=0.0051)


_MAKERS: dict[str, Callable[[np.random.Generator], Exercise]] = {
    "independence": _independence,
    "potential": _potential,
    "swap": _next_swap,
    "curvature": _curvature,
}
EXERCISE_KINDS = tuple(_MAKERS)


def exercise(kind: str, seed: int, number: int = 0) -> Exercise:
    if kind not in _MAKERS:
        raise InstanceError(f"kind: expected one of {', '.join(_MAKERS)}, found {quoted(kind)}.")
    return _MAKERS[kind](
        np.random.default_rng([whole(seed, "seed"), EXERCISE_KINDS.index(kind), whole(number, "number")])
    )
