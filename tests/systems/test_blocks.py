"""Series, parallel, k out of n, standby and the bridge, against closed forms."""

import itertools
import math

import numpy as np
import pytest
import scipy

from tests.support.cells import message
from xlrcm import systems, udfs


def test_worked_cases():
    assert udfs.RBD_STANDBY(0.001, 1000, 2) == pytest.approx(0.735759, abs=5e-7)
    assert udfs.RBD_BRIDGE([0.9] * 5) == pytest.approx(0.97848)


def test_ranges_may_have_a_header_blanks_and_text():
    assert udfs.RBD_SERIES(["Fiabilidade", 0.9, None, "80%", "0,5", ""]) == pytest.approx(0.36)
    assert udfs.RBD_PARALLEL([[0.9, 0.8], [0.5, None]]) == pytest.approx(0.99)


def test_parallel_at_the_ends():
    assert systems.parallel([1e-20, 2e-20]) == pytest.approx(3e-20, rel=1e-14, abs=0)
    assert (systems.parallel([0, 0]), systems.parallel([1, 0.5])) == (0, 1)


@pytest.mark.parametrize("needed", range(1, 7))
def test_unequal_voting_units_agree_with_every_state(needed):
    each = np.array([0.9, 0.5, 0.99, 0.2, 0.75, 0.6])
    states = [state for state in itertools.product([0, 1], repeat=6) if sum(state) >= needed]
    assert udfs.RBD_K_OF_N(needed, each) == pytest.approx(sum(np.where(s, each, 1 - each).prod() for s in states))


def test_equal_voting_units_are_binomial():
    assert udfs.RBD_K_OF_N(9010, 0.9, 10_000) == pytest.approx(scipy.stats.binom.sf(9009, 10_000, 0.9), rel=1e-9)


@pytest.mark.parametrize(
    ("exposure", "units", "needed"), [(1e-6, 2, 1), (3, 5, 1), (0.4, 3, 2), (90, 100, 1), (300, 2, 1)]
)
def test_cold_standby_is_poisson(exposure, units, needed):
    expected = scipy.stats.poisson.cdf(units - needed, needed * exposure)
    assert systems.standby(exposure / 50, 50, units, needed) == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize(("first", "second", "dormant"), [(0.5, 2, 0), (2, 0.5, 0.1), (1, 1, 0.3)])
def test_a_pair_with_an_imperfect_switch(first, second, dormant):
    gap = first + dormant - second
    expected = math.exp(-first) + 0.95 * first / gap * (math.exp(-second) - math.exp(-first - dormant))
    assert udfs.RBD_STANDBY([first, second], 1, None, None, 0.05, dormant) == pytest.approx(expected, rel=1e-12)


def test_waiting_units_that_fail_as_fast_as_running_ones_are_a_voting_group():
    expected = scipy.stats.binom.sf(1, 5, math.exp(-0.7))
    assert systems.standby(0.7, 1, units=5, needed=2, dormant_rate=0.7) == pytest.approx(expected)


def test_nearly_equal_rates_lose_no_digits():
    assert systems.standby([1, 1 + 1e-13, 1 - 1e-13], 1) == pytest.approx(2.5 / math.e, rel=1e-12)


def test_extreme_rates():
    assert systems.standby([1e300, 1e-300], 1e300) == pytest.approx(math.exp(-1))
    assert systems.standby([0, 5], 10) == 1


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        (lambda: udfs.RBD_SERIES(["R", 0.9, 90]), "reliabilities: row 3 must be from 0 to 1"),
        (lambda: udfs.RBD_PARALLEL([0.9, "pump"]), "reliabilities: row 2 is not a number"),
        (lambda: udfs.RBD_K_OF_N(4, [0.9, 0.9, 0.9]), "needed: must be a whole number from 1 to 3"),
        (lambda: udfs.RBD_K_OF_N(2, 0.9), "needed: is more than the one unit given"),
        (lambda: udfs.RBD_K_OF_N(1, [0.9, 0.8], 3), "units: is 3 but reliabilities has 2 values"),
        (lambda: udfs.RBD_K_OF_N(1, 0.9, 1e9), "units: must be a whole number from 1 to 10,000"),
        (lambda: udfs.RBD_BRIDGE([0.9] * 4), "reliabilities: needs five values"),
        (lambda: udfs.RBD_BRIDGE([0.9, None, None, None, None]), "reliabilities: row 2 is empty"),
        (lambda: udfs.RBD_STANDBY(0.1, 5), "units: must be 2 or more"),
        (lambda: udfs.RBD_STANDBY([0.1, -0.2], 5), "rates: row 2 is negative"),
        (lambda: udfs.RBD_STANDBY([0.1, 0.2, 0.3], 5, None, 2), "rates: must all be equal"),
    ],
)
def test_refusals(result, expected):
    assert message(result()).startswith(expected)
