"""Theorem 1 with numbers: Brualdi's bijection and both sides of Lemmas 6 to 8."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..coefficients import mu_by_size, rho
from ..errors import InstanceError
from ..instance import Instance
from ..matroids import Matroid
from ..objectives import Objective
from ..potentials import g_potential
from ..progress import tracked
from ..sets import Bools, Ints, Set, minus, plus, swapped
from .landscape import mean_by_size

#: Up to this many elements, g of the whole ground set is cheap enough: by a closed form, and by its sum over subsets.
MAX_CLOSED_FORM_ELEMENTS, MAX_SUBSET_SUM_ELEMENTS = 200, 10


@dataclass(frozen=True)
class Inequality:
    """The claim left ≥ right. `scale` is the size of the numbers involved, which tells rounding from a real gap."""

    left: float
    right: float
    scale: float

    @property
    def slack(self) -> float:
        """left − right, or 0 if that is only rounding."""
        gap = self.left - self.right
        return 0.0 if abs(gap) <= 1e-9 * self.scale else gap

    @property
    def holds(self) -> bool:
        return self.slack >= 0


@dataclass(frozen=True)
class Exchange:
    """One pair (a, b = π(a)) of Brualdi's bijection between the bases A and B."""

    a: int
    b: int
    loss: float  # g(A) − g(A − a)
    drop: float  # g(A) − g(A − a + b)
    offer: float  # E f_(T−b)(b) for T ~ μ_A, which is g's marginal of b on A − b


@dataclass(frozen=True)
class Proof:
    """The terms of Theorem 1 for two bases A and B. T is a random subset of A, drawn from μ_A."""

    exchanges: tuple[Exchange, ...]
    f_a: float
    f_b: float
    g_a: float
    mean_f: float  # E f(T)
    #: Lemma 6, summed over the pairs.
    submodularity: Inequality
    #: Lemma 7, averaged over T.
    curvature: Inequality
    #: Lemma 8, which holds with equality.
    identity: Inequality
    #: Theorem 1, which is the sum of those three.
    theorem: Inequality


def exchange_graph(matroid: Matroid, first: Set, second: Set) -> tuple[Ints, Ints, Bools]:
    """The a only in `first`, the b only in `second`, and for each pair whether first − a + b is a base."""
    leaving, incoming = np.setdiff1d(first, second).astype(np.intp), np.setdiff1d(second, first).astype(np.intp)
    legal = [matroid.addable(minus(first, a), incoming) for a in leaving.tolist()]
    return leaving, incoming, np.array(legal, dtype=bool).reshape(len(leaving), len(incoming))


def brualdi(matroid: Matroid, first: Set, second: Set) -> dict[int, int]:
    """A bijection π between two bases that fixes their common elements, with every first − a + π(a) a base."""
    from scipy.sparse import csgraph, csr_array

    leaving, incoming, legal = exchange_graph(matroid, first, second)
    mates = csgraph.maximum_bipartite_matching(csr_array(legal), "column")
    if (mates < 0).any():
        raise InstanceError("No bijection exists, so the independence oracle is not a matroid.")
    return {a: a for a in first} | dict(zip(leaving.tolist(), incoming[mates].tolist(), strict=True))


def prove(instance: Instance, first: Set, second: Set, c: float) -> Proof:
    """Theorem 1's terms for the bases A = `first` and B = `second`."""
    for name, base in (("S", first), ("O", second)):
        instance.independent(instance.names(base), f"The set {name} =")
        if len(base) != instance.rank:
            raise InstanceError(
                f"The set {name} = {instance.label(base)} is no base: bases have {instance.rank} elements."
            )
    f, g = instance.objective, g_potential(instance.objective, c, instance.rank + 1).value
    g_a = g(first)
    exchanges = []
    for a, b in tracked(list(brualdi(instance.matroid, first, second).items())):
        loss = g_a - g(minus(first, a))
        drop = g_a - g(swapped(first, a, b))
        offer = g(plus(first, b)) - g(minus(first, b))
        exchanges.append(Exchange(a, b, loss, drop, offer))
    losses = math.fsum(exchange.loss for exchange in exchanges)
    drops = math.fsum(exchange.drop for exchange in exchanges)
    offers = math.fsum(exchange.offer for exchange in exchanges)
    f_a, f_b = f.value(first), f.value(second)
    mean_f = float(mu_by_size(len(first), c) @ mean_by_size(f, first))
    scale = max(g_a, f_b)
    return Proof(
        exchanges=tuple(exchanges),
        f_a=f_a,
        f_b=f_b,
        g_a=g_a,
        mean_f=mean_f,
        submodularity=Inequality(losses, drops + offers, scale),
        curvature=Inequality(offers, f_b - c * mean_f, scale),
        identity=Inequality(f_a / rho(c), losses + c * mean_f, scale),
        theorem=Inequality(f_a / rho(c), f_b + drops, scale),
    )


def g_curvature(objective: Objective, c: float) -> float | None:
    """The curvature of g, which Lemma 3 bounds by that of f. None where g of all elements costs too much."""
    if objective.n > (MAX_CLOSED_FORM_ELEMENTS if objective.has_closed_form else MAX_SUBSET_SUM_ELEMENTS):
        return None
    g, everything = g_potential(objective, c, objective.n).value, tuple(range(objective.n))
    g_of_all, useful = g(everything), np.flatnonzero(objective.singletons > 0).tolist()
    least_share_kept = min(
        ((g_of_all - g(minus(everything, x))) / objective.singletons[x] for x in tracked(useful)), default=1.0
    )
    return max(0.0, round(1 - float(least_share_kept), 12))


def swap_bound(margin: float) -> float:
    """Theorem 2's bound on the swaps after the greedy start: greedy has half of the best g already."""
    return math.log(2) / math.log1p(margin) if margin > 0 else math.inf
