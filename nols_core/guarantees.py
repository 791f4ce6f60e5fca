"""What the theory promises about a finished run: one function per theorem."""

from __future__ import annotations

import math

from .coefficients import harmonic, rho
from .colours import colour_ratio
from .result import Guarantee, Result
from .search import FLOAT_SLACK


def greedy_guarantee(c: float) -> float:
    """The share of the optimum that greedy on f is sure of on any matroid, at curvature c."""
    return 1 / (1 + c)


def of_greedy(run: Result) -> Guarantee:
    """1/(1 + c), or ρ(c) on a uniform matroid (Conforti and Cornuéjols, 1984)."""
    curvature = run.instance.objective.curvature
    if run.start:
        return Guarantee(None, "greedy did not choose its own start")
    if run.instance.matroid.is_uniform:
        return Guarantee(rho(curvature), "ρ(c), as the matroid is uniform")
    return Guarantee(greedy_guarantee(curvature), "1/(1+c)")


def of_oblivious_search(run: Result) -> Guarantee:
    """Greedy's guarantee, since swaps only raise f. From a given start, that of a local optimum of f."""
    if not run.start:
        return of_greedy(run)
    loss = run.epsilon / (harmonic(run.instance.rank) or 1)
    return Guarantee(1 / (1 + run.instance.objective.curvature + loss), "1/(1 + c + ε/Hᵣ)")


def _from_searches_on_g(run: Result, c: float, loss: float, formula: str) -> Guarantee:
    """ρ(c) − loss, unless a search broke the theorems' conditions."""
    curvature = run.instance.objective.curvature
    if any(inner.error for inner in (run, *run.runs)):
        return Guarantee(None, "Algorithm 2 ended in Error")
    for inner in run.runs or (run,):
        if inner.plan and inner.samples and inner.samples < inner.plan.samples:
            return Guarantee(None, f"N = {inner.samples:,} is below the paper's {inner.plan.samples:,}")
    if run.pinned is not None:  # an inner run of "clean", with this element contracted
        return Guarantee(None, "only the best of all inner runs has one")
    if c < curvature - FLOAT_SLACK:
        return Guarantee(None, f"the c given, {c:.4g}, is below the instance's curvature, {curvature:.4g}")
    failure = run.plan.failure if run.plan else 0.0
    if failure >= 1:
        return Guarantee(None, f"the paper bounds the chance of a bad estimate only by {failure:.3g}")
    risk = f", with a chance of failure of at most {failure:.3g}" if failure else ""
    return Guarantee(max(0.0, rho(c) - loss), formula + risk)


def of_search_on_g(run: Result) -> Guarantee:
    """Theorems 2 and 3: ρ(c) − ε."""
    return _from_searches_on_g(run, run.c, run.epsilon, "ρ(c) − ε")


def of_clean(run: Result) -> Guarantee:
    """Theorem 4: ρ(c)."""
    return _from_searches_on_g(run, run.c, 0.0, "ρ(c)")


def of_unknown_curvature(run: Result) -> Guarantee:
    """Theorem 5: ρ(c) − ε, at the instance's own curvature."""
    return _from_searches_on_g(run, run.instance.objective.curvature, run.epsilon, "ρ(c) − ε")


def of_continuous_greedy(run: Result) -> Guarantee:
    """None for a single run, since ρ(c) holds only in expectation (Vondrák)."""
    ratio = rho(run.instance.objective.curvature)
    return Guarantee(None, f"ρ(c) = {ratio:.3f} only on average, less the error of finite steps")


def of_svw(run: Result) -> Guarantee:
    """1 − c/e − ε (Sviridenko, Vondrák and Ward)."""
    return Guarantee(max(0.0, 1 - run.instance.objective.curvature / math.e - run.epsilon), "1 − c/e − ε")


def of_colours(run: Result) -> Guarantee:
    """1 − (1 + 1/L)^−L − ε with L colours. docs/paper.md derives it."""
    assert run.colours
    return Guarantee(max(0.0, colour_ratio(run.colours) - run.epsilon), f"1 − (1 + 1/L)⁻ᴸ − ε at L = {run.colours}")


def of_optimum(run: Result) -> Guarantee:
    """1, if the optimum is proven."""
    return Guarantee(1.0, "a proof of optimality") if run.proven else Guarantee(None, "the optimum is not proven")
