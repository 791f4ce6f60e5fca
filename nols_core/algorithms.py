"""`solve`, and the record of each algorithm in `RECORDS`, at the end.

Most algorithms are only a choice of potential for the greedy and the swap search in `search`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from . import guarantees, limits
from .coefficients import check_c, rho
from .colours import (
    DEFAULT_COLOURS,
    MAX_COLOURS,
    Coloured,
    ColourPotential,
    colour_margin,
    pairs_of,
    plain_events,
    split_pairs,
)
from .continuous import DRAWS, EXACT_ELEMENTS, Extension, continuous_greedy
from .costs import require_big_swap_scan, require_scan, values_per_set
from .errors import InstanceError, number, quoted, suggestion, whole
from .instance import Instance, require_instance
from .log import Log
from .matroids import Contraction, Matroid
from .objectives import Objective
from .optimum import find_optimum
from .potentials import Potential, f_potential, g_potential, psi_potential
from .progress import tracked
from .result import Calls, Guarantee, Result
from .sampling import MAX_SAMPLES, SampledPotential, estimate_cost, sampling_plan
from .search import DEFAULT_EPSILON, first_best, greedy, swap_margin, swap_search
from .sets import Set, plus
from .trace import Polish

MAX_ALPHA = 50
MAX_STEPS = 10_000
#: The fields of a `Request` that can be passed back to `solve` as they are.
_REPEATED_ARGUMENTS = (
    "algorithm",
    "c",
    "epsilon",
    "seed",
    "samples",
    "alpha",
    "sampling",
    "steps",
    "polish",
    "swap_size",
    "colours",
)


@dataclass(frozen=True)
class Algorithm:
    """What the core knows about one algorithm. Other code reads this record, and never compares algorithms' names."""

    runner: Callable[[Request], Result]
    guarantee: Callable[[Result], Guarantee]
    #: The options of `solve` that it reads.
    options: tuple[str, ...]
    #: Makes its exact potential from an objective, a c and the largest size of a set. None if it has none but f.
    potential: Callable[[Objective, float, int], Potential] | None = None
    #: Whether a swap search follows greedy.
    swaps: bool = True
    #: Whether it always estimates its potential from samples.
    estimates: bool = False
    #: Whether it looks for the optimum itself, against which the other algorithms are measured.
    exhaustive: bool = False

    def exact_potential(self, objective: Objective, c: float, size: int) -> Potential:
        """The function that it climbs, for sets of up to `size` elements: its own potential, or else f."""
        return self.potential(objective, c, size) if self.potential else f_potential(objective, size)

    @property
    def repeats(self) -> bool:
        """Whether it returns the best of several inner runs."""
        return "run" in self.options


@dataclass(frozen=True)
class Request:
    """The arguments of `solve` for one run, after they have been checked."""

    instance: Instance
    algorithm: str
    c: float
    epsilon: float
    start: Set
    seed: int
    trace: bool | Literal["moves"]
    samples: int | None
    alpha: float
    sampling: bool
    steps: int
    time_limit: float
    run: int | None
    polish: bool
    swap_size: int
    colours: int
    #: For an inner run of `clean`, the element that is contracted.
    pinned: int | None = None
    #: For an inner run, the request that it is part of.
    outer: Request | None = None

    @property
    def asked(self) -> tuple[tuple[str, object], ...]:
        """The (name, value) pairs of the arguments of `solve` that repeat this run."""
        request = self.outer or self
        arguments: dict[str, object] = {name: getattr(request, name) for name in _REPEATED_ARGUMENTS}
        arguments["start"] = tuple(self.instance.names(request.start))
        arguments["run"] = self.run
        return tuple(arguments.items())

    @property
    def record(self) -> Algorithm:
        return RECORDS[self.algorithm]

    def problem(self) -> tuple[Matroid, Objective]:
        """The matroid and the objective to search on, with the pinned element contracted if there is one."""
        matroid, objective = self.instance.matroid, self.instance.objective
        if self.pinned is None:
            return matroid, objective
        return Contraction(matroid, self.pinned), objective.contract(self.pinned)

    def log(self) -> Log:
        """A new log, which records as much as `trace` asks for."""
        return Log([] if self.trace else None, brief=self.trace == "moves")

    def rng(self) -> np.random.Generator:
        """A new random generator. Each inner run has a stream of its own."""
        return np.random.default_rng([self.seed, 0, self.run or 0])

    def result(self, members: Set, log: Log, calls: Calls) -> Result:
        """The result of this run, if it ends at `members`. A pinned element is put back in."""
        return Result(
            instance=self.instance,
            algorithm=self.algorithm,
            record=self.record,
            members=members if self.pinned is None else plus(members, self.pinned),
            c=self.c,
            epsilon=self.epsilon,
            start=self.start,
            swaps=log.swaps,
            calls=calls,
            trace=None if log.events is None else tuple(log.events),
            error=log.out_of_scans,
            pinned=self.pinned,
            swap_size=self.swap_size,
            asked=self.asked,
        )


def record_of(algorithm: str) -> Algorithm:
    """The record of the algorithm with this name. An unknown name raises InstanceError."""
    if algorithm not in ALGORITHMS:
        known = ", ".join(ALGORITHMS)
        raise InstanceError(
            f"Unknown algorithm {quoted(algorithm)}.{suggestion(algorithm, ALGORITHMS)} Known: {known}."
        )
    return RECORDS[algorithm]


def solve(
    instance: Instance,
    algorithm: str = "nols",
    c: float | None = None,
    epsilon: float = DEFAULT_EPSILON,
    start: Iterable[str] | None = None,
    seed: int = 0,
    *,
    trace: bool | Literal["moves"] = False,
    samples: int | None = None,
    alpha: float = 1.0,
    sampling: bool = False,
    steps: int = 30,
    time_limit: float = 60.0,
    run: int | None = None,
    polish: bool = False,
    swap_size: int = 1,
    colours: int = DEFAULT_COLOURS,
) -> Result:
    """Run one algorithm on an instance. By default that is the paper's Algorithm 1.

    Below, f is the instance's objective, g is the paper's potential, and a base is a largest independent set.

    Parameters
    ----------
    instance : Instance
        The problem, as `example`, `load`, `coverage` and the other constructors return it.
    algorithm : str, default "nols"
        One of `ALGORITHMS`. Each is listed with the share of the optimum that it guarantees at curvature c, where
        ρ(c) = (1 − e^−c)/c.

        - "greedy": greedy on f. 1/(1 + c), or ρ(c) on a uniform matroid.
        - "oblivious": greedy and then swaps, both on f. As for "greedy".
        - "nols": Algorithm 1, which is greedy and then swaps, both on the potential g. ρ(c) − ε.
        - "sampled": Algorithm 2, which estimates g from samples. ρ(c) − ε, with high probability.
        - "clean": the best of one search per element, with that element contracted. ρ(c).
        - "unknown-curvature": the best of one search per guess ε, 2ε, …, 1 of c. ρ(c) − ε.
        - "continuous-greedy": continuous greedy and swap rounding. ρ(c) on average, less the error of finite steps.
        - "svw": Algorithm 1 on the potential ψ of Sviridenko, Vondrák and Ward. 1 − c/e − ε.
        - "optimum": the best base, by enumeration or an integer program. If neither finishes, a base and a bound.
        - "buchbinder-feldman": greedy and swaps on elements with one of L colours. 1 − (1 + 1/L)^−L − ε.
    c : float, optional
        The curvature that "nols", "sampled" and "clean" build g for, from 0 to 1. The default is the instance's
        measured curvature. Their guarantee is ρ at this c, so a higher c weakens it. With a lower c there is none,
        except that of `polish`.
    epsilon : float, default 0.01
        ε, which may be 0. At rank r, a swap must raise the potential by more than the share ε/(r·H_r), where H_r is
        1 + 1/2 + … + 1/r. "sampled" needs 0 < ε ≤ 1, and "unknown-curvature" needs ε ≥ 0.0005. "clean" sets its own.
        "sampled" uses a quarter of that share, "unknown-curvature" half, and "buchbinder-feldman" has H_L for H_r.
    start : iterable of str, optional
        The names of an independent set, which greedy completes to a base. The default is the empty set. "clean",
        "continuous-greedy" and "optimum" ignore it. From a given start, "greedy" has no guarantee, and "oblivious"
        has 1/(1 + c + ε/H_r).
    seed : int, default 0
        Seeds the random choices of sampling and of "continuous-greedy".
    trace : bool or "moves", default False
        True records every event in `Result.trace`. "moves" keeps only the best few rejected swaps of each scan and,
        in a large run, the best few gains of each `Pick`.
    samples : int, optional
        N, the number of samples per estimate of g. The default is the paper's N, and a smaller one voids the
        guarantee. Only "sampled", "clean" and "unknown-curvature" read it, and giving it implies `sampling`.
    alpha : float, default 1
        Algorithm 2's α, from 0 to 50. On n elements, its estimates fail with probability at most 2/n^α, with n − 1
        for n in "clean". If that is 1 or more, there is no guarantee.
    sampling : bool, default False
        Whether "clean" and "unknown-curvature" estimate g, instead of computing it exactly.
    steps : int, default 30
        The number of steps of "continuous-greedy", from 1 to 10,000.
    time_limit : float, default 60
        The seconds that "optimum" gives to the integer program. If that proves nothing, local searches get half as
        long. 0 skips both.
    run : int, optional
        Make only this inner run of "clean" or "unknown-curvature", counted from 0.
    polish : bool, default False
        Finish with swaps on f. They only raise f, so the guarantee still holds. "oblivious" and "optimum" ignore it.
    swap_size : int, default 1
        The most elements that one swap may exchange. Only "oblivious", "nols" and "svw" accept more than 1.
    colours : int, default 3
        L, the number of colours of "buchbinder-feldman", from 1 to 12.

    Returns
    -------
    Result
        The `solution`, its value `f`, the `guarantee` that covers this run, and what the run did.

    Raises
    ------
    InstanceError
        If an argument is out of range, `start` is dependent, or the run would be too large.

    Notes
    -----
    Of elements that tie to within a relative 10⁻⁹, greedy takes the one listed first. The search tries the swaps in
    listing order, takes the first that is good enough, and starts again.

    References
    ----------
    Filmus and Ward: Algorithm 1 and Theorem 2; Algorithm 2 and Theorem 3; Theorem 4 for "clean"; Theorem 5 for
    "unknown-curvature".

    Examples
    --------
    >>> import nols_core as nols
    >>> trap = nols.example("greedy-trap")
    >>> nols.solve(trap, "greedy").f
    103.0
    >>> result = nols.solve(trap)
    >>> result.solution, result.f, result.swaps
    (['a2', 'b2'], 200.0, 1)
    >>> round(result.guarantee.ratio, 3)  # 1 − 1/e − 0.01
    0.622
    """
    require_instance(instance)
    record = record_of(algorithm)
    if trace not in (True, False, "moves"):
        raise InstanceError(f"trace: expected True, False or 'moves', found {quoted(trace)}.")
    if polish not in (True, False):
        raise InstanceError(f"polish: expected True or False, found {quoted(polish)}.")
    swap_size = whole(swap_size, "swap_size", 1, limits.RANK)
    if swap_size > 1 and "swap_size" not in record.options:
        supporting = ", ".join(name for name, each in RECORDS.items() if "swap_size" in each.options)
        raise InstanceError(f"swap_size: {algorithm} has no bigger swaps. These have: {supporting}.")
    limits.require(instance.rank, limits.RANK, "the rank")
    start_members = instance.independent(() if start is None else start, "The starting set")
    request = Request(
        instance=instance,
        algorithm=algorithm,
        c=instance.objective.curvature if c is None else check_c(c),
        epsilon=number(epsilon, "epsilon"),
        start=start_members if "start" in record.options else (),
        seed=whole(seed, "seed", 0, 2**64),
        trace=trace,
        samples=None if samples is None else whole(samples, "samples", 1, MAX_SAMPLES),
        alpha=number(alpha, "alpha", 0, MAX_ALPHA),
        sampling=bool(sampling) or samples is not None,
        steps=whole(steps, "steps", 1, MAX_STEPS),
        time_limit=number(time_limit, "time_limit"),
        run=None if run is None or not record.repeats else whole(run, "run"),
        polish=bool(polish) and "polish" in record.options,
        swap_size=swap_size,
        colours=whole(colours, "colours", 1, MAX_COLOURS),
    )
    result = record.runner(request)
    return _polished(request, result) if request.polish else result


def _polished(request: Request, result: Result) -> Result:
    """Continue from `result` with a search on f, and report both stages as one run."""
    finish = _exact(
        replace(request, algorithm="oblivious", c=result.c, start=result.members, swap_size=1, outer=request)
    )
    trace = None
    if request.trace:
        trace = (*(result.trace or ()), Polish(result.members, result.f), *(finish.trace or ()))
    return replace(
        result,
        members=finish.members,
        swaps=result.swaps + finish.swaps,
        calls=result.calls + finish.calls,
        trace=trace,
        estimate=None,
        colouring=(),
        stages=(result, finish),
    )


def _climb(request: Request, matroid: Matroid, potential: Potential, margin: float, scans: float = math.inf) -> Result:
    """Run greedy on `potential` and then, if the algorithm swaps, the swap search."""
    log = request.log()
    members = greedy(matroid, potential, request.start, log)
    if request.record.swaps:
        members = swap_search(matroid, potential, members, margin, log, scans=scans, size=request.swap_size)
    if request.record.potential is None:
        calls = Calls(f=log.evaluations, independence=log.independence_tests)
    else:
        calls = Calls(f=potential.f_calls, potential=log.evaluations, independence=log.independence_tests)
    estimate = log.last_value if request.record.estimates else None
    return replace(request.result(members, log, calls), margin=margin, estimate=estimate)


def _exact_cost(request: Request) -> int:
    """How many values of f it takes to score one set exactly, or 0 for a closed form."""
    return values_per_set(request.instance, subset_sum=request.record.potential is not None)


def _exact(request: Request) -> Result:
    """Run on exact values of f, g or ψ. With g, this is Algorithm 1."""
    matroid, objective = request.problem()
    potential = request.record.exact_potential(objective, request.c, matroid.rank)
    require_scan(request.instance, _exact_cost(request))
    require_big_swap_scan(request.instance, _exact_cost(request), request.swap_size)
    return _climb(request, matroid, potential, swap_margin(request.epsilon, matroid.rank))


def _with_colours(request: Request) -> Result:
    """Run Buchbinder and Feldman's algorithm: the same greedy and swap search, on pairs of an element and a colour."""
    instance, colours, log = request.instance, request.colours, request.log()
    colour_sets = 2**colours - 1
    require_scan(instance, values_per_set(instance, subset_sum=False), runs=colour_sets)
    matroid = Coloured(instance.matroid, colours)
    potential = ColourPotential(f_potential(instance.objective, instance.rank), colours)
    margin = colour_margin(request.epsilon, instance.rank, colours)
    pairs = greedy(matroid, potential, pairs_of(request.start, colours), log)
    members, colouring = split_pairs(swap_search(matroid, potential, pairs, margin, log), colours)
    if log.events:
        log.events = list(plain_events(log.events, colours))
    calls = Calls(f=colour_sets * log.evaluations, potential=log.evaluations, independence=log.independence_tests)
    return replace(request.result(members, log, calls), margin=margin, colours=colours, colouring=colouring)


def _sampled(request: Request) -> Result:
    """Run Algorithm 2, which estimates g from samples and makes a bounded number of scans."""
    matroid, objective = request.problem()
    plan = sampling_plan(int(matroid.ground.sum()), matroid.rank, request.c, request.epsilon, request.alpha)
    samples = request.samples or plan.samples
    limits.require(samples, MAX_SAMPLES, "the paper's N", "Choose a larger ε or a number of samples.")
    require_scan(request.instance, estimate_cost(matroid.rank, samples))
    potential = SampledPotential(objective, request.c, samples, request.rng())
    return replace(_climb(request, matroid, potential, plan.margin, plan.scans), plan=plan, samples=samples)


def _best_of(request: Request, inner: list[Request]) -> Result:
    """Make every inner run and return the best by f; or only the one that `request.run` asks for."""

    def run(index: int, trace: bool | Literal["moves"]) -> Result:
        # At ε = 0 no N is enough. That happens to `clean` at c = 0, where exact g is just a linear f.
        algorithm = "sampled" if request.sampling and inner[index].epsilon > 0 else "nols"
        return RECORDS[algorithm].runner(
            replace(inner[index], algorithm=algorithm, run=index, trace=trace, outer=request)
        )

    if not inner:
        return request.result((), request.log(), Calls())
    if request.run is not None:
        return run(whole(request.run, "run", 0, len(inner) - 1), request.trace)
    if request.sampling:
        cost = estimate_cost(request.instance.rank, request.samples or MAX_SAMPLES)
    else:
        cost = _exact_cost(request)
    if request.sampling or request.instance.rank <= limits.SUBSET_SUM_RANK:
        require_scan(request.instance, cost, len(inner))
    # Only the best run needs a trace, so all run without one, and that one is then repeated.
    runs = tuple(run(index, trace=False) for index in tracked(range(len(inner))))
    best = first_best(np.array([-1.0 if result.error else result.f for result in runs]))
    return replace(
        run(best, request.trace) if request.trace else runs[best],
        algorithm=request.algorithm,
        record=request.record,
        epsilon=request.epsilon,
        calls=sum((result.calls for result in runs), Calls(f=len(runs))),
        runs=runs,
        best_run=best,
        pinned=None,
        asked=request.asked,
    )


def _clean(request: Request) -> Result:
    """Theorem 4: one search per element that is no loop, with that element contracted. The best loses no ε."""
    matroid = request.instance.matroid
    everything = matroid.outside(())
    loopless = everything[matroid.addable((), everything)].tolist()
    limits.require(len(loopless), limits.INNER_RUNS, "the number of inner runs (one per element)")
    epsilon = (1 - rho(request.c)) / max(1, matroid.rank)
    return _best_of(request, [replace(request, epsilon=epsilon, pinned=x) for x in loopless])


def curvature_guesses(epsilon: float) -> list[float]:
    """The values of c that Theorem 5 tries when the curvature is unknown: ε, 2ε, … and 1.

    >>> curvature_guesses(0.3)
    [0.3, 0.6, 0.9, 1.0]
    """
    least = 1 / limits.INNER_RUNS
    if epsilon < least:
        raise InstanceError(
            f"epsilon: unknown-curvature makes 1/ε guesses, so it needs ε ≥ {least}; found {epsilon:g}."
        )
    multiples = {min(1.0, round(k * epsilon, 12)) for k in range(1, int(1 / epsilon) + 1)}
    return sorted(multiples | {1.0})


def _unknown_curvature(request: Request) -> Result:
    """Theorem 5: one search per guess of c, each at half the ε."""
    return _best_of(
        request,
        [replace(request, c=guess, epsilon=request.epsilon / 2) for guess in curvature_guesses(request.epsilon)],
    )


def _continuous(request: Request) -> Result:
    """Run continuous greedy and swap rounding."""
    matroid, objective = request.problem()
    if not objective.has_closed_form and matroid.n > EXACT_ELEMENTS:
        work = 2 * DRAWS * matroid.n**2 * request.steps
        limits.require(work, limits.SCAN_WORK, "the work of sampling the gradients", "Choose fewer steps.")
    extension, log = Extension(objective, request.seed), request.log()
    members = continuous_greedy(matroid, extension, request.steps, request.rng(), log)
    return request.result(members, log, Calls(extension.f_calls, log.evaluations, log.independence_tests))


def _optimum(request: Request) -> Result:
    """Look for the best base. On an oracle that is known to break the assumptions, its bound would prove nothing."""
    require_scan(request.instance, _exact_cost(request))
    matroid, objective = request.problem()
    best = find_optimum(matroid, objective, request.time_limit)
    bound = None if request.instance.flaw else best.bound
    return replace(request.result(best.members, request.log(), Calls(f=best.evaluations)), bound=bound)


def _psi(objective: Objective, c: float, size: int) -> Potential:
    """ψ with the signature of `Algorithm.potential`. It does not depend on c."""
    return psi_potential(objective, size)


# The options of `solve` that several algorithms share.
_SEARCH = ("epsilon", "start", "polish")
_SAMPLING = ("seed", "samples", "alpha")
_REPEATING = (*_SAMPLING, "sampling", "run", "polish")
RECORDS = {
    "greedy": Algorithm(_exact, guarantees.of_greedy, ("start", "polish"), swaps=False),
    "oblivious": Algorithm(_exact, guarantees.of_oblivious_search, ("epsilon", "start", "swap_size")),
    "nols": Algorithm(_exact, guarantees.of_search_on_g, ("c", *_SEARCH, "swap_size"), g_potential),
    "sampled": Algorithm(_sampled, guarantees.of_search_on_g, ("c", *_SEARCH, *_SAMPLING), g_potential, estimates=True),
    "clean": Algorithm(_clean, guarantees.of_clean, ("c", *_REPEATING), g_potential),
    "unknown-curvature": Algorithm(
        _unknown_curvature, guarantees.of_unknown_curvature, (*_SEARCH, *_REPEATING), g_potential
    ),
    "continuous-greedy": Algorithm(
        _continuous, guarantees.of_continuous_greedy, ("seed", "steps", "polish"), swaps=False
    ),
    "svw": Algorithm(_exact, guarantees.of_svw, (*_SEARCH, "swap_size"), _psi),
    "optimum": Algorithm(_optimum, guarantees.of_optimum, ("time_limit",), swaps=False, exhaustive=True),
    "buchbinder-feldman": Algorithm(_with_colours, guarantees.of_colours, (*_SEARCH, "colours")),
}
#: The names that `solve` accepts. Its docstring describes each.
ALGORITHMS = tuple(RECORDS)
