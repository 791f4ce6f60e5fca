"""Every guarantee: its formula, the runs that it does not cover, and an instance that leaves it no room to grow."""

import math
from dataclasses import replace
from itertools import product

import pytest
from pytest import approx

import nols_core as nols
from tests.brute import Brute, coverage, document, harmonic, rho, subsets, uniform


def s(i):
    return f"s{i}"


def o(i):
    return f"o{i}"


def the_s(rank):
    return [s(i) for i in range(rank)]


def paired(rank, points, loops=()):
    """Coverage on the groups {s_i, o_i}. A point is a weight and its holders. The s's come first, so they win ties."""
    names = [*the_s(rank), *map(o, range(rank)), *loops]
    groups = [{"name": f"G{i}", "elements": [s(i), o(i)], "capacity": 1} for i in range(rank)]
    groups += [{"name": loop, "elements": [loop], "capacity": 0} for loop in loops]
    covers = {name: [f"p{j}" for j, (_, holders) in enumerate(points) if name in holders] for name in names}
    weights = {f"p{j}": weight for j, (weight, _) in enumerate(points)}
    return document(names, {"kind": "partition", "groups": groups}, coverage(covers, weights))


def ring(rank, of_s, shared, of_o):
    """Points: each element has one of its own, and each o shares one with the next group's s."""
    own = [point for i in range(rank) for point in ((of_s, [s(i)]), (of_o, [o(i)]))]
    return own + [(shared, [o(i), s((i + 1) % rank)]) for i in range(rank)]


def promised_and_got(doc, algorithm, **options):
    run, model = nols.solve(nols.from_dict(doc), algorithm, **options), Brute(doc)
    return run.guarantee.ratio, model.f(run.solution) / model.optimum


def curved(c, **changes):
    """Six elements, rank 3 and curvature c."""
    return nols.from_dict(paired(3, ring(3, 1 - c, c, 1)) | changes)


# The formulas

C, EPSILON = 0.6, 0.25
CURVED = curved(C)
FROM_A_START = 1 / (1 + C + EPSILON / harmonic(3))
FORMULAS = {
    "greedy": (1 / (1 + C), "1/(1+c)"),
    "oblivious": (1 / (1 + C), "1/(1+c)"),
    "nols": (rho(C) - EPSILON, "ρ(c) − ε"),
    "sampled": (rho(C) - EPSILON, "ρ(c) − ε, with a chance of failure of at most 0.333"),
    "clean": (rho(C), "ρ(c)"),
    "unknown-curvature": (rho(C) - EPSILON, "ρ(c) − ε"),
    "continuous-greedy": (None, "ρ(c) = 0.752 only on average, less the error of finite steps"),
    "svw": (1 - C / math.e - EPSILON, "1 − c/e − ε"),
    "optimum": (1, "a proof of optimality"),
    "buchbinder-feldman": (37 / 64 - EPSILON, "1 − (1 + 1/L)⁻ᴸ − ε at L = 3"),
}


def claim(algorithm, instance=CURVED, epsilon=EPSILON, **options):
    return said(nols.solve(instance, algorithm, epsilon=epsilon, **options))


def said(run):
    ratio = run.guarantee.ratio
    return None if ratio is None else approx(ratio), run.guarantee.text


@pytest.mark.parametrize("algorithm", nols.ALGORITHMS)
def test_each_algorithm_promises_its_formula(algorithm):
    assert claim(algorithm) == FORMULAS[algorithm]


@pytest.mark.parametrize("algorithm", ["greedy", "oblivious"])
def test_greedy_has_rho_on_a_uniform_matroid(algorithm):
    assert claim(algorithm, curved(C, matroid=uniform(3))) == (rho(C), "ρ(c), as the matroid is uniform")


@pytest.mark.parametrize("start", [["s0"], the_s(3)])
def test_a_start_costs_only_the_guarantees_that_rest_on_greedy(start):
    for instance in (CURVED, curved(C, matroid=uniform(3))):
        assert claim("greedy", instance, start=start) == (None, "greedy did not choose its own start")
        assert claim("oblivious", instance, start=start) == (FROM_A_START, "1/(1 + c + ε/Hᵣ)")
    for algorithm in FORMULAS.keys() - {"greedy", "oblivious"}:
        assert claim(algorithm, start=start) == FORMULAS[algorithm]


@pytest.mark.parametrize("algorithm", ["oblivious", "nols", "svw"])
def test_bigger_swaps_keep_the_guarantee_of_single_ones(algorithm):
    assert claim(algorithm, swap_size=2) == FORMULAS[algorithm]


@pytest.mark.parametrize(("algorithm", "loss"), [("nols", EPSILON), ("sampled", EPSILON), ("clean", 0)])
def test_rho_is_taken_at_the_c_given_unless_that_is_too_low(algorithm, loss):
    for c in (0.9, C - 1e-12):  # a rounding error is not too low
        assert claim(algorithm, c=c)[0] == rho(c) - loss
    assert claim(algorithm, c=C - 1e-6)[0] is None
    assert claim(algorithm, c=0.5) == (None, "the c given, 0.5, is below the instance's curvature, 0.6")


@pytest.mark.parametrize("algorithm", sorted(FORMULAS.keys() - {"nols", "sampled", "clean"}))
def test_the_other_algorithms_go_by_the_measured_curvature(algorithm):
    assert claim(algorithm, c=0.1) == claim(algorithm, c=1) == FORMULAS[algorithm]


@pytest.mark.parametrize("algorithm", ["nols", "sampled", "unknown-curvature", "svw", "buchbinder-feldman"])
def test_a_large_epsilon_promises_zero_and_not_less(algorithm):
    assert claim(algorithm, epsilon=1)[0] == 0


@pytest.mark.parametrize("algorithm", ["greedy", "oblivious", "nols", "clean", "svw"])
def test_a_linear_objective_is_promised_the_optimum(algorithm):
    assert claim(algorithm, curved(0), epsilon=0)[0] == 1


def test_sampling_needs_the_papers_n_in_every_inner_run():
    enough = nols.solve(CURVED, "sampled", epsilon=EPSILON).samples
    assert claim("sampled", samples=enough) == FORMULAS["sampled"]
    assert claim("sampled", samples=enough - 1) == (None, f"N = {enough - 1:,} is below the paper's {enough:,}")

    needs = [run.samples for run in nols.solve(CURVED, "unknown-curvature", epsilon=EPSILON, sampling=True).runs]
    assert needs[-1] > max(needs[:-1])
    assert claim("unknown-curvature", samples=needs[-1]) == FORMULAS["sampled"]
    assert claim("unknown-curvature", samples=needs[-1] - 1)[0] is None


def test_the_chance_of_failure_is_two_over_n_to_the_alpha():
    assert claim("sampled", alpha=2) == (rho(C) - EPSILON, "ρ(c) − ε, with a chance of failure of at most 0.0556")
    assert claim("clean", sampling=True) == (rho(C), "ρ(c), with a chance of failure of at most 0.4")  # one is pinned
    two_elements = nols.from_dict(paired(1, [(1, ["s0"])]))
    assert claim("sampled", two_elements) == (None, "the paper bounds the chance of a bad estimate only by 1")


def test_an_error_in_any_inner_run_voids_the_guarantee():
    run = nols.solve(CURVED, "clean", sampling=True)
    failed = replace(run.runs[-1], error=True)
    assert said(failed) == said(replace(run, runs=(*run.runs[:-1], failed))) == (None, "Algorithm 2 ended in Error")


def test_an_inner_run_promises_only_what_it_earns_alone():
    assert claim("clean", run=0) == (None, "only the best of all inner runs has one")
    guesses = [claim("unknown-curvature", run=index)[0] for index in range(4)]
    assert guesses == [None, None, rho(0.75) - EPSILON / 2, rho(1) - EPSILON / 2]


def test_polish_has_the_better_of_two_guarantees():
    of_polish = (FROM_A_START, "1/(1 + c + ε/Hᵣ)")
    assert FORMULAS["nols"][0] < FROM_A_START < FORMULAS["greedy"][0]
    assert claim("greedy", polish=True) == FORMULAS["greedy"]
    assert claim("nols", polish=True) == claim("continuous-greedy", polish=True) == of_polish


@pytest.mark.parametrize("algorithm", nols.ALGORITHMS)
def test_a_flawed_instance_voids_every_guarantee(algorithm):
    flawed = replace(CURVED, flaw="The value of {A} is odd.")
    for polish in (False, True):
        assert claim(algorithm, flawed, polish=polish) == (None, "the value of {A} is odd")


def test_nothing_is_promised_without_a_proof_or_an_algorithm():
    best = nols.solve(CURVED, "optimum")
    assert said(replace(best, bound=best.f * (1 + 1e-6))) == (None, "the optimum is not proven")
    assert said(nols.Result(CURVED, "nols", best.members, C, 0)) == (None, "no algorithm made this result")


# The instances on which the algorithms get no more, or hardly more


@pytest.mark.parametrize("c", [0.7, 1])
@pytest.mark.parametrize("algorithm", ["greedy", "oblivious"])
def test_greedy_gets_no_more_than_one_over_one_plus_c(algorithm, c):
    """Each s takes the share c of the next group's o, which then only ties with its own s."""
    rank = 5
    points = [(1, [o(0)]), ((1 - c) ** (rank - 1), [s(rank - 1)])]
    for i in range(rank - 1):
        weight = (1 - c) ** i
        points += [(c * weight, [s(i), o(i + 1)]), ((1 - c) * weight, [s(i)]), ((1 - c) * weight, [o(i + 1)])]
    promised, got = promised_and_got(paired(rank, points), algorithm)
    assert promised <= got < promised + 0.002


@pytest.mark.parametrize("c", [0.5, 1])
def test_greedy_gets_no_more_than_rho_on_a_uniform_matroid(c):
    """Each s ties with the o's, and takes a slice of every one. They are disjoint, and nothing is worth more than 1."""
    rank = 30
    weights = [(1 - c / rank) ** i for i in range(rank + 1)]
    points = [(c * weights[i] / rank, [s(i), o(j)]) for i, j in product(range(rank), repeat=2)]
    points += [point for i in range(rank) for point in (((1 - c) * weights[i], [s(i)]), (weights[rank], [o(i)]))]
    instance = nols.from_dict(paired(rank, points) | {"matroid": uniform(rank)})
    for algorithm in ("greedy", "oblivious"):
        run = nols.solve(instance, algorithm)
        assert run.guarantee.ratio <= run.f / rank < run.guarantee.ratio + 0.007


@pytest.mark.parametrize(("c", "epsilon", "rank"), [(1, 0, 2), (0.4, 0.3, 2), (0.8, 0.5, 4)])
def test_search_on_f_can_stop_at_exactly_its_guarantee(c, epsilon, rank):
    doc = paired(rank, ring(rank, 1 - c, c, 1 + epsilon / harmonic(rank)))
    promised, got = promised_and_got(doc, "oblivious", epsilon=epsilon, start=the_s(rank))
    assert got == approx(promised)


@pytest.mark.parametrize("c", [0.3, 1])
@pytest.mark.parametrize(("algorithm", "epsilon"), [("nols", 0), ("sampled", 0.001)])
def test_search_on_g_can_stop_at_exactly_rho(algorithm, epsilon, c):
    doc = paired(3, ring(3, (1 - c) * rho(c), c * rho(c), math.exp(-c)))
    promised, got = promised_and_got(doc, algorithm, epsilon=epsilon, start=the_s(3))
    assert got == approx(promised + epsilon)


@pytest.mark.parametrize("c", [0.3, 1])
def test_epsilon_really_takes_algorithm_1_below_rho(c):
    """Each swap gains just the margin ε₁·g(S), where g(S) = 2ρ(c)."""
    doc = paired(2, ring(2, (1 - c) * rho(c), c * rho(c), math.exp(-c) + 0.1 * rho(c) / harmonic(2)))
    promised, got = promised_and_got(doc, "nols", epsilon=0.1, start=the_s(2))
    assert promised <= got < rho(c) - 0.025


@pytest.mark.parametrize(("algorithm", "options"), [("unknown-curvature", {}), ("nols", {"polish": True})])
def test_no_choice_of_potential_gets_more_than_one_minus_one_over_e(algorithm, options):
    """Points that k of the s's cover weigh 1/k!, so every swap ties, whatever the increments of ℓ are."""
    rank, points = 5, []
    for i, k in product(range(rank), range(rank + 1)):
        holders = [s((i + step) % rank) for step in range(1, k + 1)]
        points.append((1 / math.factorial(k), [*holders, o(i)] if k < rank else holders))
    promised, got = promised_and_got(paired(rank, points), algorithm, epsilon=0.01, start=the_s(rank), **options)
    assert promised + 0.01 <= got < promised + 0.012


def test_pinning_one_element_mends_only_one_of_many_traps():
    """So on copies of Algorithm 1's hardest instance, clean comes within (1 − ρ)/copies of ρ."""
    trap, copies = nols.to_dict(nols.hardest_instance("nols", 1, 3)), 8
    covers, points = trap["objective"]["covers"], []
    for copy, (point, weight) in product(range(copies), trap["objective"]["weights"].items()):
        holders = [f"{name[0]}{3 * copy + int(name[1]) - 1}" for name in covers if point in covers[name]]
        points.append((weight, holders))
    run = nols.solve(nols.from_dict(paired(3 * copies, points)), "clean")
    got = run.f / (copies * Brute(trap).optimum)
    assert run.guarantee.ratio <= got < run.guarantee.ratio + 0.05


@pytest.mark.parametrize("c", [0.3, 0.7, 1])
def test_svw_can_stop_at_exactly_its_guarantee(c):
    """The tight instance for c = 1, beside a linear part. A loop keeps what only the o's cover out of that part."""
    points = ring(2, 1 - c, c * rho(1), 1 - c) + [(c / math.e, [o(i), "loop"]) for i in range(2)]
    doc = paired(2, [*points, (2 * (1 - c), ["loop"])], loops=["loop"])
    promised, got = promised_and_got(doc, "svw", epsilon=0, start=the_s(2))
    assert got == approx(promised) == 1 - c / math.e


@pytest.mark.parametrize("colours", [1, 2, 3])
def test_the_coloured_search_can_stop_at_exactly_its_guarantee(colours):
    """Two halves. In each, one s per colour covers a point with chance 1/(L + 1); the other half's o's split it all."""
    chance, points = 1 / (colours + 1), []
    for (here, there), seen, i in product([(0, colours), (colours, 0)], subsets(range(colours)), range(colours)):
        weight = chance ** len(seen) * (1 - chance) ** (colours - len(seen))
        points.append((weight, [*(s(here + colour) for colour in seen), o(there + i)]))
    options = {"colours": colours, "epsilon": 0, "start": the_s(2 * colours)}
    promised, got = promised_and_got(paired(2 * colours, points), "buchbinder-feldman", **options)
    assert got == approx(promised) == 1 - (1 + 1 / colours) ** -colours
