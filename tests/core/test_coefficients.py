import math
from fractions import Fraction

import pytest
from pytest import approx
from scipy.integrate import quad

import nols_core as nols
from nols_core.coefficients import m_table, m_table_by_recurrence, recurrence_terms
from tests import brute

KNOWN = {
    1: (0.418023293131, 0.0325590351362, 2.48653617042e-7, 3.70668150227e-8, 1.67209317252, 2.41634877647),
    0.5: (0.458505917463, 0.0331361529347, 2.55421636323e-7, 4.81300117611e-8, 1.75103550478, 2.66115307591),
    0.01: (0.499166668056, 0.0333332539685, 2.57739261982e-7, 6.09488679925e-8, 1.83166694722, 2.92341790453),
}


@pytest.mark.parametrize("c", KNOWN)
def test_known_values(c):
    found = [*(nols.m(a, b, c) for a, b in [(1, 0), (4, 2), (20, 10), (100, 3)]), nols.ell(3, c), nols.ell(10, c)]
    assert found == approx(KNOWN[c], rel=1e-11, abs=0)


@pytest.mark.parametrize("c", [0, 1e-12, 1e-6, 0.3, 1])
def test_m_matches_its_integral_up_to_row_200(c):
    for a in (0, 1, 7, 50, 200):
        for b in {0, a // 7, a // 2, a}:
            assert nols.m(a, b, c) == approx(brute.m(a, b, c), rel=1e-9, abs=0)
    assert nols.ell(200, c) == approx(sum(brute.m(k, 0, c) for k in range(200)), rel=1e-9)
    assert quad(lambda p: nols.density(p, c), 0, 1)[0] == approx(1, rel=1e-9)


def test_c_zero_is_the_limit():
    assert nols.rho(0) == 1
    assert nols.rho(1e-12) == approx(1 - 5e-13, abs=1e-15)
    assert nols.ell(6, 0) == approx(brute.harmonic(6))
    assert nols.m(9, 4, 0) == approx(float(Fraction(math.factorial(4) * math.factorial(5), math.factorial(10))))
    assert (nols.ell(0, 1), nols.ell(1, 1), nols.m(-1, -1, 1), nols.m(3, -1, 1)) == (0, 1, 0, 0)


@pytest.mark.parametrize("c", [0, 0.2, 1])
def test_lemma_1_recurrence(c):
    for a in range(1, 12):
        above = [brute.m(a - 1, b, c) for b in range(a)]
        for b in range(a + 1):
            assert sum(recurrence_terms(above, b, c)) == approx(c * brute.m(a, b, c), abs=1e-11)


@pytest.mark.parametrize("c", [0, 0.2, 1])
def test_lemma_2_tau(c):
    for size in (0, 1, 2, 9, 60):
        expected = sum(math.comb(size, b) * brute.m(size - 1, b - 1, c) for b in range(size + 1))
        assert nols.tau(size, c) == approx(expected, rel=1e-9)
        assert nols.tau(size, c) <= brute.harmonic(size) / brute.rho(c) + 1e-12


@pytest.mark.parametrize(("c", "row"), [(1, 14), (0.01, 6)])
def test_the_recurrence_loses_its_digits(c, row):
    pairs = zip(m_table_by_recurrence(20, c), m_table(20, c), strict=True)
    assert next(a for a, (rough, true) in enumerate(pairs) if rough != approx(true, rel=0.01, abs=0)) == row


@pytest.mark.parametrize(
    "call",
    [
        lambda: nols.rho(1.5),
        lambda: nols.rho(math.nan),
        lambda: nols.m(2, 3, 1),
        lambda: nols.ell(-1, 1),
        lambda: nols.ell(1.5, 1),
        lambda: nols.m(1, 0, "1"),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(nols.InstanceError):
        call()
