"""Objectives f: normalised, monotone, submodular set functions on range(n)."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .coefficients import Floats
from .progress import tick
from .sets import Bools, Ints, Set, all_subsets, minus, plus

BATCH_ENTRIES = 2**20  # array entries per batch, which bounds memory


class Objective(ABC):
    #: Array entries that evaluating one set needs.
    width = 1

    def __init__(self, n: int) -> None:
        self.n = n

    @abstractmethod
    def _values(self, members: Ints, keep: Bools) -> Floats: ...

    def values(self, members: Set, keep: Bools) -> Floats:
        """f of many subsets of `members`: one per row of `keep`, which has a column per member."""
        positions = np.array(members, dtype=np.intp)
        rows = max(1, BATCH_ENTRIES // max(self.width, len(members), 1))
        out = np.zeros(len(keep))
        for first in range(0, len(keep) if members else 0, rows):
            tick()
            out[first : first + rows] = self._values(positions, keep[first : first + rows])
        return out

    def value(self, members: Set) -> float:
        return float(self.values(members, np.ones((1, len(members)), dtype=bool))[0])

    def subset_values(self, members: Set) -> Floats:
        """f of every subset of `members`, in the order of `all_subsets`."""
        return self.values(members, all_subsets(len(members)))

    @cached_property
    def singletons(self) -> Floats:
        return np.array([self.value((x,)) for x in range(self.n)])

    @cached_property
    def last_gains(self) -> Floats:
        """f(U) − f(U − x): what each element adds when it comes last."""
        everything = tuple(range(self.n))
        return np.maximum(self.value(everything) - self.values(everything, ~np.eye(self.n, dtype=bool)), 0)

    @cached_property
    def curvature(self) -> float:
        useful = self.singletons > 0
        measured = 1 - float(np.min(self.last_gains[useful] / self.singletons[useful], initial=1.0))
        return 0.0 if measured < 1e-12 else measured  # rounding must not bend a linear function

    def contract(self, x: int) -> Objective:
        """A ↦ f(A + x) − f(x)."""
        return Contracted(self, x)


class Coverage(Objective):
    """The weight of the points that the chosen sets cover."""

    def __init__(self, covers: Sequence[Ints], weights: Floats, points: Sequence[str]) -> None:
        super().__init__(len(covers))
        self.covers, self.weights, self.points = covers, weights, points
        self.width = len(weights)

    @cached_property
    def incidence(self) -> Any:
        """Sets by points: dense when small, where SciPy's overhead would dominate."""
        sizes = [len(points) for points in self.covers]
        flat = self._flat(range(self.n))
        if self.n * self.width <= 20_000:
            dense = np.zeros((self.n, self.width))
            dense[np.repeat(np.arange(self.n), sizes), flat] = 1
            return dense
        from scipy.sparse import csr_array

        starts = np.cumsum([0, *sizes], dtype=np.int32)
        return csr_array((np.ones(len(flat)), flat.astype(np.int32), starts), shape=(self.n, self.width))

    @cached_property
    def by_point(self) -> Any:
        """The incidence again, stored so that columns are quick to take."""
        return self.incidence if isinstance(self.incidence, np.ndarray) else self.incidence.tocsc()

    def repeats_a_point(self) -> bool:
        """Whether some set lists a point twice. The matrix tells far faster than a look at each set."""
        if isinstance(self.by_point, np.ndarray):
            return self.by_point.sum() < sum(map(len, self.covers))
        return not self.by_point.has_canonical_format

    def _flat(self, members: Sequence[int]) -> Ints:
        return np.concatenate([self.covers[x] for x in members]) if len(members) else np.zeros(0, dtype=np.intp)

    def counts(self, members: Sequence[int]) -> Ints:
        """How often each point is covered."""
        return np.bincount(self._flat(members), minlength=self.width)

    def value(self, members: Set) -> float:
        return float(self.weights @ (self.counts(members) > 0))

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return (keep.astype(float) @ self.incidence[members] > 0) @ self.weights

    def subset_values(self, members: Set) -> Floats:
        # Pool the points by which members cover them; B then misses the pools inside its complement.
        pattern = np.zeros(self.width, dtype=np.intp)
        for bit, x in enumerate(members):
            pattern[self.covers[x]] |= 1 << bit
        inside = np.bincount(pattern, self.weights * (pattern > 0), minlength=2 ** len(members)).astype(float)
        for bit in range(len(members)):
            halves = inside.reshape(-1, 2, 2**bit)
            halves[:, 1] += halves[:, 0]
        return inside[-1] - inside[::-1]

    @cached_property
    def singletons(self) -> Floats:
        return self.incidence @ self.weights

    @cached_property
    def last_gains(self) -> Floats:
        return self.incidence @ (self.weights * (self.counts(range(self.n)) == 1))

    def contract(self, x: int) -> Coverage:
        rest = Coverage(self.covers, self.weights * (self.counts([x]) == 0), self.points)
        rest.incidence, rest.by_point = self.incidence, self.by_point
        return rest


class FacilityLocation(Objective):
    """Each client enjoys its best chosen site."""

    def __init__(self, benefits: Floats, clients: Sequence[str]) -> None:
        super().__init__(len(benefits))
        self.benefits, self.clients = benefits, clients
        self.width = len(clients)

    def _values(self, members: Ints, keep: Bools) -> Floats:
        best = np.zeros((len(keep), self.width))
        for column, x in enumerate(members):
            np.maximum(best, self.benefits[x], out=best, where=keep[:, column, None])
        return best.sum(axis=1)

    @cached_property
    def singletons(self) -> Floats:
        return self.benefits.sum(axis=1)

    @cached_property
    def last_gains(self) -> Floats:
        runner_up = np.sort(self.benefits, axis=0)[-2] if self.n > 1 else 0
        return np.maximum(self.benefits - runner_up, 0).sum(axis=1)

    def contract(self, x: int) -> FacilityLocation:
        return FacilityLocation(np.maximum(self.benefits - self.benefits[x], 0), self.clients)


class Linear(Objective):
    def __init__(self, weights: Floats) -> None:
        super().__init__(len(weights))
        self.weights = self.singletons = self.last_gains = weights

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return keep @ self.weights[members]

    def contract(self, x: int) -> Linear:
        return Linear(self.weights * (np.arange(self.n) != x))


class BudgetAdditive(Objective):
    """min(budget, sum of weights)."""

    def __init__(self, weights: Floats, budget: float) -> None:
        super().__init__(len(weights))
        self.weights, self.budget = weights, budget
        self.last_gains = np.clip(budget - (weights.sum() - weights), 0, weights)

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return np.minimum(keep @ self.weights[members], self.budget)


CONCAVE_SHAPES: dict[str, Callable[[Floats], Floats]] = {
    "sqrt": np.sqrt,
    "log1p": np.log1p,
    "saturate": lambda total: -np.expm1(-total),
}


class ConcaveFeatures(Objective):
    """Σ_j weight_j · shape(total amount of feature j)."""

    def __init__(self, amounts: Floats, weights: Floats, shape: str, labels: Sequence[str]) -> None:
        super().__init__(len(amounts))
        self.amounts, self.weights, self.shape, self.labels = amounts, weights, CONCAVE_SHAPES[shape], labels
        self.width = len(weights)

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return self.shape(keep @ self.amounts[members]) @ self.weights


class LogDet(Objective):
    """ln det(I + Σ v·vᵀ) over the chosen vectors: the information in noisy measurements along them."""

    def __init__(self, vectors: Floats) -> None:
        super().__init__(len(vectors))
        self.vectors = vectors
        self.width = vectors.shape[1] ** 2

    def _values(self, members: Ints, keep: Bools) -> Floats:
        chosen = self.vectors[members]
        dimension = chosen.shape[1]
        outer = np.einsum("xi,xj->xij", chosen, chosen).reshape(len(chosen), -1)
        spectrum = np.linalg.eigvalsh((keep @ outer).reshape(len(keep), dimension, dimension))
        # Eigenvalues at rounding level are zeros; log1p then stays accurate for short vectors too.
        noise = 1e-15 * dimension * spectrum.max(axis=1, keepdims=True, initial=0)
        return np.log1p(np.where(spectrum > noise, spectrum, 0)).sum(axis=1)


class Table(Objective):
    """A value for every subset, indexed like `all_subsets`."""

    def __init__(self, n: int, table: Floats) -> None:
        super().__init__(n)
        self.table = table

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return self.table[keep @ (1 << members)]

    def violation(self) -> tuple[Set, int, int | None] | None:
        """The smallest counterexample: (A, x, None) if adding x lowers f(A); (A, x, y) if y raises x's gain on A."""
        masks = np.argsort(all_subsets(self.n).sum(axis=1), kind="stable")
        pairs: list[tuple[int, int | None]] = [(x, None) for x in range(self.n)]
        pairs += [(x, y) for x in range(self.n) for y in range(x)]
        found = []
        for x, y in pairs:
            bit, other = 1 << x, 0 if y is None else 1 << y
            free = masks[masks & (bit | other) == 0]
            gain = self.table[free | bit] - self.table[free]
            later = 0 if y is None else self.table[free | bit | other] - self.table[free | other]
            for mask in free[gain < later - 1e-9 * self.table[free | bit | other]][:1]:
                found.append((tuple(e for e in range(self.n) if mask >> e & 1), x, y))
        return min(found, key=lambda case: (case[2] is not None, len(case[0])), default=None)


class OracleObjective(Objective):
    width = BATCH_ENTRIES // 64  # small batches, so that slow oracles report progress

    def __init__(self, n: int, oracle: Callable[[Set], float]) -> None:
        super().__init__(n)
        self._oracle = oracle

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return np.array([self._oracle(tuple(members[row].tolist())) for row in keep], dtype=float)


class Contracted(Objective):
    def __init__(self, whole: Objective, pinned: int) -> None:
        super().__init__(whole.n)
        self.whole, self.pinned = whole, pinned

    def _values(self, members: Ints, keep: Bools) -> Floats:
        others = minus(tuple(members.tolist()), self.pinned)
        extended = plus(others, self.pinned)
        rows = np.insert(keep[:, members != self.pinned], extended.index(self.pinned), True, axis=1)
        return np.maximum(self.whole.values(extended, rows) - self.whole.singletons[self.pinned], 0)


class Blend(Objective):
    """share·f + (1 − share)·(a linear function), by default Σ f(x). That scales the curvature by `share`."""

    def __init__(self, inner: Objective, share: float, weights: Floats | None = None) -> None:
        super().__init__(inner.n)
        self.inner, self.share, self.width = inner, share, inner.width
        self.weights = inner.singletons if weights is None else weights
        self.linear = (1 - share) * self.weights

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return self.share * self.inner._values(members, keep) + keep @ self.linear[members]

    def value(self, members: Set) -> float:
        return self.share * self.inner.value(members) + float(self.linear[list(members)].sum())

    @cached_property
    def singletons(self) -> Floats:
        return self.share * self.inner.singletons + self.linear

    @cached_property
    def last_gains(self) -> Floats:
        return self.share * self.inner.last_gains + self.linear

    def contract(self, x: int) -> Blend:
        return Blend(self.inner.contract(x), self.share, self.weights * (np.arange(self.n) != x))


def unblended(objective: Objective) -> Objective:
    return objective.inner if isinstance(objective, Blend) else objective
