"""The density P and the numbers that come from it: m, ℓ, τ and ρ."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InstanceError, number, whole
from .limits import ELEMENTS

Floats = NDArray[np.float64]
_SERIES_TERMS = 50  # enough for full precision while |tilt| ≤ 8


def check_c(c: object) -> float:
    """`c` as a float from 0 to 1. Anything else raises InstanceError."""
    return number(c, "c", 0, 1)


def _density_at_zero(tilt: float) -> float:
    return tilt / math.expm1(tilt) if tilt else 1.0


def rho(c: float) -> float:
    """Compute ρ(c) = (1 − e^−c)/c, the share of the optimum that a local optimum of g is sure to have.

    Parameters
    ----------
    c : float
        The curvature, from 0 to 1.

    Returns
    -------
    float
        ρ(c). It falls from 1, its limit at c = 0, to 1 − 1/e at c = 1.

    References
    ----------
    Filmus and Ward, Theorems 1 and 2.

    Examples
    --------
    >>> import nols_core as nols
    >>> nols.rho(0), round(nols.rho(1), 6)
    (1.0, 0.632121)
    """
    c = check_c(c)
    return -math.expm1(-c) / c if c else 1.0


def harmonic(k: int) -> float:
    """H_k = 1 + 1/2 + … + 1/k."""
    return math.fsum(1 / t for t in range(1, k + 1))


def tilted_density(p: ArrayLike, tilt: float) -> Floats:
    """The density proportional to e^(tilt·p) on [0, 1]. The paper's P has the tilt c."""
    p = np.asarray(p, dtype=float)
    inside = (p >= 0) & (p <= 1)
    return _density_at_zero(tilt) * np.exp(tilt * np.clip(p, 0, 1)) * np.where(inside, 1.0, 0.0)


def density(p: ArrayLike, c: float) -> Floats:
    """Compute the density c·e^(cp)/(e^c − 1) of the distribution P.

    The potential g averages over random subsets that keep each element with probability p, and p is drawn from P.

    Parameters
    ----------
    p : float or array_like
        Where to evaluate it. The density is 0 outside [0, 1].
    c : float
        The curvature, from 0 to 1. At c = 0, P is uniform.

    Returns
    -------
    numpy.float64 or numpy.ndarray
        The density, in the shape of `p`.

    References
    ----------
    Filmus and Ward, Section 4.1.

    Examples
    --------
    >>> import nols_core as nols
    >>> nols.density([0, 1], c=1).round(3).tolist()  # 1/(e − 1) and e/(e − 1)
    [0.582, 1.582]
    """
    return tilted_density(p, check_c(c))


def _size_probability(a: ArrayLike, b: ArrayLike, tilt: float) -> Floats:
    """C(a, b)·m(a, b): the chance that a random subset of a elements has b of them. It needs |tilt| ≤ 8.

    Expanding e^(cp) under the integral gives Kummer's series ₁F₁(b+1; a+2; c). For c ≥ 0 its terms are
    positive, so nothing cancels, whereas the paper's recurrence loses digits with every row.
    """
    j = np.arange(_SERIES_TERMS)
    top, bottom = np.asarray(b, dtype=float)[..., None] + 1, np.asarray(a, dtype=float)[..., None] + 2
    series = 1 + np.cumprod((top + j) / (bottom + j) * tilt / (j + 1), axis=-1).sum(axis=-1)
    return _density_at_zero(tilt) * series / (np.asarray(a) + 1)


def m(a: int, b: int, c: float) -> float:
    """Compute the coefficient m(a, b), the mean of p^b·(1 − p)^(a − b) when p is drawn from P (see `density`).

    These coefficients define the potential: g(A) is the sum of m(|A| − 1, |B| − 1)·f(B) over all subsets B of A.

    Parameters
    ----------
    a, b : int
        The indices, with b ≤ a unless one of them is negative.
    c : float
        The curvature, from 0 to 1.

    Returns
    -------
    float
        m(a, b), or 0 if a or b is negative.

    References
    ----------
    Filmus and Ward, Section 4.1. A series is used here, since the recurrence of their Lemma 1 is unstable in floats.

    Examples
    --------
    >>> import nols_core as nols
    >>> round(nols.m(1, 0, c=1), 6)  # (e − 2)/(e − 1)
    0.418023
    """
    c = check_c(c)
    a, b = whole(a, "a", -ELEMENTS, ELEMENTS), whole(b, "b", -ELEMENTS, ELEMENTS)
    if a < 0 or b < 0:
        return 0.0
    if b > a:
        raise InstanceError(f"m(a, b) needs b ≤ a, but a = {a} and b = {b}.")
    return float(_size_probability(a, b, c)) * (1 / math.comb(a, b))


def _frozen(array: Floats) -> Floats:
    """Make an array read-only, since a cache hands the same one to every caller."""
    array.flags.writeable = False
    return array


@lru_cache(maxsize=512)
def mu_by_size(a: int, c: float) -> Floats:
    """Entry b: the chance that B ~ μ_A has b of A's a elements."""
    return _frozen(_size_probability(a, np.arange(a + 1), c))


@lru_cache(maxsize=512)
def weight_by_size(a: int, c: float) -> Floats:
    """Entry b: C(a, b)·m(a−1, b−1), the total weight in g(A) of the subsets of size b."""
    if a == 0:
        return _frozen(np.zeros(1))
    return _frozen(np.append(0.0, mu_by_size(a - 1, c) * a / np.arange(1, a + 1)))


def tau(size: int, c: float) -> float:
    """Compute τ(A), the sum of the coefficients m(|A| − 1, |B| − 1) of g(A) over all subsets B of A.

    It bounds g(A)/f(A), and so decides how many samples an estimate of g needs.

    Parameters
    ----------
    size : int
        The number of elements of A, on which alone τ(A) depends.
    c : float
        The curvature, from 0 to 1.

    Returns
    -------
    float
        τ(A), which equals `ell(size, c)`.

    References
    ----------
    Filmus and Ward, Section 4.1 and Lemma 2.

    Examples
    --------
    >>> import nols_core as nols
    >>> round(nols.tau(3, c=0), 6)  # 1 + 1/2 + 1/3
    1.833333
    """
    return float(weight_by_size(whole(size, "size", 0, ELEMENTS), check_c(c)).sum())


def tau_bound(size: int, c: float) -> float:
    """(c·e^c/(e^c − 1))·H_size, which bounds τ(A) and so g(A)/f(A)."""
    return harmonic(size) / rho(c)


@lru_cache(maxsize=512)
def increments(count: int, tilt: float) -> Floats:
    """Entry k < count: the increment ℓ_(k+1) − ℓ_k = m(k, 0), which g gains when a point gets cover number k + 1."""
    steps = _size_probability(np.arange(count), np.zeros(count), tilt)
    steps[:1] = 1.0  # exactly, so that g(x) = f(x) to the last bit
    return _frozen(steps)


def increments_of_f(count: int) -> Floats:
    """1, 0, 0, …: the increments of f itself, which counts only a point's first cover."""
    steps = np.zeros(count)
    steps[0] = 1.0
    return steps


def ell(k: int, c: float) -> float:
    """Compute ℓ_k, what g counts for a point of weight 1 that k chosen sets cover.

    A coverage function f counts such a point once. In g, each further cover adds a smaller increment:
    ℓ_(k+1) − ℓ_k = m(k, 0).

    Parameters
    ----------
    k : int
        How often the point is covered, 0 or more.
    c : float
        The curvature, from 0 to 1.

    Returns
    -------
    float
        ℓ_k, with ℓ_0 = 0 and ℓ_1 = 1.

    References
    ----------
    Filmus and Ward, Section 7.3.

    Examples
    --------
    >>> import nols_core as nols
    >>> [round(nols.ell(k, c=1), 6) for k in range(4)]
    [0.0, 1.0, 1.418023, 1.672093]
    """
    return float(increments(whole(k, "k", 0, ELEMENTS), check_c(c)).sum())


def m_table(rows: int, c: float) -> list[list[float]]:
    """Row a holds m(a, 0) … m(a, a), for a = 0 … rows."""
    return [[float(p) / math.comb(a, b) for b, p in enumerate(mu_by_size(a, c))] for a in range(rows + 1)]


def recurrence_terms(previous: list[float], b: int, c: float) -> tuple[float, float, float]:
    """Lemma 1's three terms that sum to c·m(a, b), given `previous`, which is row a − 1 of `m_table`.

    The paper misprints the cases of the third.
    """
    a = len(previous)
    above = (a - b) * previous[b] if b < a else 0.0
    above_left = -b * previous[b - 1] if b > 0 else 0.0
    boundary = 0.0
    if b == a:
        boundary += 1 / rho(c)
    if b == 0:
        boundary -= _density_at_zero(c)
    return above, above_left, boundary


def m_table_by_recurrence(rows: int, c: float) -> list[list[float]]:
    """`m_table` by Lemma 1's recurrence, for c > 0. In floats it is unstable, and it serves only to show that."""
    table = [[1.0]]
    for a in range(1, rows + 1):
        table.append([sum(recurrence_terms(table[-1], b, c)) / c for b in range(a + 1)])
    return table
