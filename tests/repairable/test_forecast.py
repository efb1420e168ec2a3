"""EXPECTED_FAILURES, and the tables that feed it."""

import numpy as np
import pytest
import scipy.stats

from tests.support.cells import columns, message
from tests.support.repairable import MRI_GAPS, kijima_gaps, power_law_ages
from xlrcm import udfs
from xlrcm.repairable import FailureProcess, History, expected_failures, fit_crow

KIJIMA = [["shape", 2], ["scale", 100], ["q", 0.5], ["model", 2]]
CROW = [["beta", 2], ["lambda", 1e-4]]


@pytest.mark.parametrize("function", ["CROW_FIT", "GRP_FIT"])
def test_mri_scanner_by_year(function):
    fit = getattr(udfs, function)(MRI_GAPS, kind="gaps")
    years = columns(udfs.EXPECTED_FAILURES(fit, 365, 10))
    assert (years["expected"][0], years["expected"][9]) == pytest.approx((6.2072, 10.1181), abs=1e-4)
    assert years["cumulative"] == pytest.approx(np.cumsum(years["expected"]))
    assert (years["period"][9], years["from_age"][9], years["to_age"][9], years["std_error"][9]) == (10, 3285, 3650, "")
    ahead = udfs.EXPECTED_FAILURES(fit, 365, None, True, "expected")
    assert ahead == pytest.approx(66 * ((3198 / 2833) ** 1.153601 - 1), rel=1e-6)


def test_known_parameters_give_poisson_limits():
    result = columns(udfs.EXPECTED_FAILURES(CROW, 100, 30, confidence=0.9))
    assert result["expected"] == pytest.approx(range(1, 60, 2))
    for mean, prefix in (("expected", ""), ("cumulative", "cumulative_")):
        assert result[f"{prefix}lower"] == scipy.stats.poisson.ppf(0.05, result[mean]).tolist()
        assert result[f"{prefix}upper"] == scipy.stats.poisson.ppf(0.95, result[mean]).tolist()
    assert "chance only" in result["note"][0]


def test_a_fitted_range_against_draws_of_the_parameters():
    forecast = expected_failures(FailureProcess(1.5, 100 / 12 ** (1 / 1.5), age=100, failures=12), 50, from_now=True)
    random, runs = np.random.default_rng(0), 400_000
    counts = random.poisson(random.gamma(12, size=runs) * (1.5 ** random.gamma(12, 1.5 / 12, runs) - 1))
    assert [*forecast.lower, *forecast.upper] == np.quantile(counts, [0.025, 0.975]).tolist()


@pytest.mark.parametrize(("failures", "shape"), [(2, 0.4), (5, 3), (40, 0.7), (40, 1.5), (3000, 1.1)])
@pytest.mark.parametrize("period", [1e-3, 5, 60])
def test_a_fitted_range_against_quadrature(failures, shape, period):
    """Each limit is the first count whose chance reaches its level, whether it came from a table or from a search."""
    process = FailureProcess(shape, 100 / failures ** (1 / shape), age=100, failures=failures)
    forecast = expected_failures(process, period, from_now=True)
    shapes = scipy.stats.gamma.ppf((np.arange(20_000) + 0.5) / 20_000, failures) * shape / failures
    for limit, level in ((forecast.lower[0], 0.025), (forecast.upper[0], 0.975)):
        below, at = (
            scipy.stats.nbinom.cdf(k, failures, (1 + period / 100) ** -shapes).mean() for k in (limit - 1, limit)
        )
        assert below < level <= at


@pytest.mark.parametrize("count", [5, 20, 100])
def test_a_fitted_range_covers_the_future(count):
    random, hits = np.random.default_rng(count), []
    for _ in range(2000):
        fit = fit_crow(History.of(power_law_ages(random, 2, 10, failures=count)))
        forecast = expected_failures(fit.process, fit.age / 2, from_now=True, confidence=0.9)
        hits.append(forecast.lower[0] <= random.poisson(1.25 * (fit.age / 10) ** 2) <= forecast.upper[0])
    assert 0.87 < np.mean(hits) < 0.96


@pytest.mark.parametrize(("q", "model"), [(0, 1), (0.4, 1), (0.4, 2)])
def test_simulation_against_a_plain_one(q, model):
    random = np.random.default_rng(5)
    ages = [np.cumsum(kijima_gaps(random, 2, 100, q, model, 30)) for _ in range(3000)]
    counts = np.array([np.histogram(history, [0, 150, 300, 450])[0] for history in ages])
    forecast = expected_failures(FailureProcess(2, 100, q, model), 150, 3, runs=25_000)
    assert forecast.expected == pytest.approx(counts.mean(axis=0), abs=4 * counts.std(axis=0).max() / 3000**0.5)
    assert forecast.std_error == pytest.approx(counts.std(axis=0) / 25_000**0.5, rel=0.06)
    assert forecast.cumulative_upper == pytest.approx(np.quantile(counts.cumsum(axis=1), 0.975, axis=0), abs=1)


@pytest.mark.parametrize("model", [1, 2])
def test_simulation_from_now_meets_the_exact_answer_near_minimal_repair(model):
    process = FailureProcess(2, 100, 1 - 1e-9, model, age=300, virtual_age=300)
    forecast = expected_failures(process, 100, 2, from_now=True)
    assert forecast.expected == pytest.approx([7, 9], abs=4 * forecast.std_error.max())


def test_from_now_starts_at_the_virtual_age():
    fit = [["shape", 3], ["scale", 100], ["q", 0], ["age", 5000], ["virtual_age", 200]]
    expected = udfs.EXPECTED_FAILURES(fit, 5, from_now=True, item="expected", runs=100_000)
    assert expected == pytest.approx(1 - np.exp(2**3 - 2.05**3), abs=0.006)


def test_simulations_repeat_and_follow_the_seed():
    first = udfs.EXPECTED_FAILURES(KIJIMA, 100, 3)
    assert first == udfs.EXPECTED_FAILURES(KIJIMA, 100, 3, seed=0) != udfs.EXPECTED_FAILURES(KIJIMA, 100, 3, seed=1)
    typed = [["Key", "Value"], ["Model", "2"], [None, None], ["Restoration factor", "0,5"], *KIJIMA[:2]]
    assert udfs.EXPECTED_FAILURES(typed, 100, 3) == first


def test_a_long_extrapolation_is_pointed_out():
    result = columns(udfs.EXPECTED_FAILURES(udfs.CROW_FIT([25, 50, 100]), 1e6))
    assert "past twice the age observed" in result["note"][0]
    assert result["upper"] == [""]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"fit": [2, 100]}, "fit: is not a table of keys and values"),
        ({"fit": KIJIMA[:2]}, "fit: q is missing"),
        ({"fit": KIJIMA[1:]}, "fit: shape or beta is needed"),
        ({"fit": [*KIJIMA, ["location", 50]]}, "fit: location is not part"),
        ({"fit": CROW[:1]}, "fit: scale or lambda is missing"),
        ({"fit": [*CROW, ["scale", 50]]}, "fit: scale and lambda disagree"),
        ({"fit": [*KIJIMA, ["restoration_factor", 0.9]]}, "fit: q and restoration_factor disagree"),
        ({"fit": [*KIJIMA, ["q", 0.9]]}, "fit: row 5 repeats the key q"),
        ({"fit": [*KIJIMA[:2], ["q", 1.2]]}, "fit: q must be from 0 to 1"),
        ({"fit": [["beta", "high"], ["lambda", 1]]}, 'fit: row 1 is not a number ("high")'),
        ({"fit": [["beta", -1], ["lambda", 1]]}, "fit: beta must be above 0 (-1)"),
        ({"from_now": True}, "from_now: needs the fit's age"),
        ({"period": 0}, "period: must be above 0"),
        ({"period": 1e308, "periods": 5}, "period: is too long"),
        ({"period": 1e9}, "period: gives more than 10,000 failures in a history"),
        ({"period": 1e300, "fit": CROW}, "period: gives more than 1,000,000,000 failures"),
        ({"periods": 1001}, "periods: must be a whole number from 1 to 1,000"),
        ({"periods": 1000, "runs": 10**6}, "runs: times periods must be at most"),
        ({"seed": -1}, "seed: must be a whole number"),
    ],
)
def test_bad_input_is_named(changes, expected):
    assert message(udfs.EXPECTED_FAILURES(**{"fit": KIJIMA, "period": 100} | changes)).startswith(expected)


def test_a_table_typed_in_portuguese_keeps_its_model():
    typed = [["Forma", 2], ["Escala", 100], ["Fator de restauro", 0.5], ["Modelo", 2], ["location", 0]]
    assert udfs.EXPECTED_FAILURES(typed, 500) == udfs.EXPECTED_FAILURES(KIJIMA, 500)


def test_a_lower_limit_of_zero_has_no_sign():
    assert str(udfs.EXPECTED_FAILURES(CROW, 100, item="lower")) == "0.0"
