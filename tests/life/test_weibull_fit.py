"""WEIBULL_FIT against the worked cases, published fits and independent calculations."""

import math

import numpy as np
import pytest
import scipy

from tests.life import cases
from tests.life.cases import COMPONENT, FIFTY, tubes
from tests.support.cells import message, table
from tests.support.data import published
from xlrcm.life import fit_weibull
from xlrcm.udfs import WEIBULL_FIT

METHODS = ["MLE", "RRY", "RRX", "MLE3", "RRY3", "RRX3"]


def shifted_sample(seed, shape=2.6):
    rng = np.random.default_rng(seed)
    lives, stops = 500 + 1000 * rng.weibull(shape, 150), rng.uniform(100, 4000, 150)
    return np.minimum(lives, stops), lives <= stops


@pytest.mark.parametrize(
    ("data", "method", "shape", "scale"),
    [
        (COMPONENT, "RRY", 2.465422, 4762.257),
        (COMPONENT, "RRX", 2.630620, 4673.583),
        (COMPONENT, "MLE", 3.220936, 4547.308),
        (tubes("arcing", other_modes=False), "MLE", 0.974393, 4872.707),
        (tubes("filament", other_modes=False), "MLE", 1.294017, 8640.396),
        (tubes("noisy anode", other_modes=False), "MLE", 1.825505, 8589.237),
        (tubes("arcing", other_modes=True), "MLE", 0.936500, 9452.725),
        (tubes("filament", other_modes=True), "MLE", 1.477169, 14638.607),
        (tubes("noisy anode", other_modes=True), "MLE", 2.030517, 12096.340),
        (FIFTY, "MLE", 1.84772, 40.1882),
        (([2, 3, 5, 8] + [9] * 200, ["F"] * 4 + ["S"] * 200), "MLE", 1.215799, 226.3690),
        (([120, 340, 560, 900, 0], list("FFFFS")), "MLE", 1.700016, 538.4015),
    ],
)
def test_worked_cases(data, method, shape, scale):
    fit = table(WEIBULL_FIT(*data, method))
    assert (fit["shape"], fit["scale"]) == pytest.approx((shape, scale), rel=2e-6)


def test_the_component_case_in_full():
    fit = table(WEIBULL_FIT(*COMPONENT))
    bounds = [fit[key] for key in ("shape_lower", "shape_upper", "scale_lower", "scale_upper")]
    assert bounds == pytest.approx([2.18399, 4.75022, 3916.81, 5279.30], rel=3e-6)
    assert fit["loglik"] == pytest.approx(-149.85120, abs=1e-5)
    model = scipy.stats.weibull_min(3.220936, scale=4547.308)
    assert (fit["mttf"], fit["b10"]) == pytest.approx((model.mean(), model.ppf(0.1)), rel=1e-6)
    assert [fit[key] for key in ("failures", "suspensions", "location", "r_squared")] == [17, 3, "", ""]
    line = table(WEIBULL_FIT(*COMPONENT, "rry"))
    assert (line["r_squared"], line["shape_lower"]) == (pytest.approx(0.937202, abs=1e-6), "")


def test_arcing_with_a_location():
    fit = table(WEIBULL_FIT(*tubes("arcing", other_modes=False), "RRY3"))
    assert (fit["shape"], fit["scale"], fit["location"]) == pytest.approx((0.83716, 4583.3, 112.14), rel=5e-5)


@pytest.mark.parametrize("case", published("weibull_mle", "weibull_rrx", "weibull_rry"))
def test_published_cases(case):
    fit = table(WEIBULL_FIT(case["inputs"]["times"], case["inputs"]["failed"], case["kind"][-3:]))
    expected = {key: value for key, value in case["recomputed"].items() if key in fit}
    assert {key: fit[key] for key in expected} == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("method", ["MLE", "MLE3"])
def test_likelihood_fits_and_their_covariance_against_a_numerical_search(method, seed):
    times, failed = shifted_sample(seed)

    def loglik(x):
        model = scipy.stats.weibull_min(math.exp(x[0]), 1000 * sum(x[2:]), math.exp(x[1]))
        return cases.censored_loglik(model, times, failed)

    best, height = cases.maximum(loglik, [1, 7, 0.4] if method == "MLE3" else [1, 7])
    fit = table(WEIBULL_FIT(times, failed, method, None, 0.9))
    expected = (*np.exp(best[:2]), 1000 * sum(best[2:]), height)
    assert (fit["shape"], fit["scale"], fit["location"] or 0, fit["loglik"]) == pytest.approx(expected, rel=1e-5)
    covariance = cases.numerical_covariance(loglik, best)[:2, :2]
    assert fit_weibull(times, failed, method=method).covariance == pytest.approx(covariance, rel=1e-3)
    upper = np.exp(best[:2] + 1.6448536 * np.sqrt(np.diag(covariance)))
    assert [fit["shape_upper"], fit["scale_upper"]] == pytest.approx(upper, rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("method", ["RRY", "RRX", "RRY3", "RRX3"])
def test_regressions_against_a_plain_line_fit(method, seed):
    times, failed = shifted_sample(seed)
    ages, orders = cases.johnson_orders(times, failed)
    y = np.log(-np.log(1 - (orders - 0.3) / (len(times) + 0.4)))
    location = 0
    if "3" in method:
        location = scipy.optimize.minimize_scalar(
            lambda at: -np.corrcoef(np.log(ages - at), y)[0, 1], bounds=(0, ages[0]), method="bounded"
        ).x
    x = np.log(ages - location)
    shape = np.polyfit(x, y, 1)[0] if "Y" in method else 1 / np.polyfit(y, x, 1)[0]
    scale = math.exp(x.mean() - y.mean() / shape)
    loglik = cases.censored_loglik(scipy.stats.weibull_min(shape, location, scale), times, failed)
    fit = table(WEIBULL_FIT(times, failed, method))
    assert (fit["shape"], fit["scale"], fit["location"] or 0, fit["r_squared"], fit["loglik"]) == pytest.approx(
        (shape, scale, location, np.corrcoef(x, y)[0, 1] ** 2, loglik), rel=1e-5
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("unit", [1e-9, 1e-3, 1e9])
def test_neither_the_unit_nor_the_order_of_rows_matters(method, unit):
    times, failed = shifted_sample(0)
    times = times.round(-1)  # Ties, between failures and with suspensions.
    order = np.random.default_rng(1).permutation(times.size)
    plain = table(WEIBULL_FIT(times, failed, method))
    other = table(WEIBULL_FIT(times[order] * unit, failed[order], method))
    for key in ("shape", "shape_lower", "r_squared", "scale", "scale_upper", "location", "b10", "mttf"):
        factor = 1 if key.startswith(("shape", "r_")) else unit
        assert other[key] == (plain[key] and pytest.approx(plain[key] * factor, rel=1e-8, abs=0))
    assert other["note"] == plain["note"]


@pytest.mark.parametrize("method", METHODS[:3])
@pytest.mark.parametrize("unit", [2.0**-30, 1, 2.0**30])
def test_tightly_clustered_times(method, unit):
    """Raising the times to a power divides the shape by it."""
    clustered = 1 + np.array([0, 1, 3, 4, 9]) * 2.0**-40
    spread = WEIBULL_FIT(np.exp(np.log(clustered) * 2.0**40), None, method, "shape")
    assert WEIBULL_FIT(clustered * unit, None, method, "shape") == pytest.approx(spread * 2.0**40, rel=1e-9)


@pytest.mark.parametrize(
    ("times", "status", "method", "words"),
    [
        ([900, 400, 650, 880], list("FSSS"), "MLE", ["no finite estimate", "WEIBAYES"]),
        ([50, 50, 50], None, "MLE", ["no finite estimate"]),
        ([1000, 1500, 2000, 2500], list("SSSS"), "MLE", ["no failures", "WEIBAYES"]),
        ([-30, 120, 340, 560, 900], None, "MLE", ["times: row 1 is negative (-30)"]),
        (["Hours", 120, None, 0], None, "MLE", ["times: row 4 is a failure at time zero"]),
        ([410, 520, 640, 790, 1000], None, "MLE3", ["unbounded", "RRY3"]),
        ([120, "#N/A", 340], None, "MLE", ["times: row 2", "#N/A"]),
        ([5, 5, 9], list("FFS"), "RRX", ["2 different failure times"]),
        ([5, 9], None, "RRY3", ["3 different failure times"]),
        ([5, 9], None, "best", ["method: must be one of"]),
        ([5, 9], list("SN"), "MLE", ["status: row 2", "yes or no"]),
    ],
)
def test_no_number_without_an_estimate(times, status, method, words):
    text = message(WEIBULL_FIT(times, status, method))
    assert all(word in text for word in words), text


def test_the_method_that_mle3_offers_works():
    assert 0 < WEIBULL_FIT([410, 520, 640, 790, 1000], None, "RRY3", "location") < 410


def test_ranges_as_people_type_them():
    assert table(WEIBULL_FIT([120, "", 340])) == table(WEIBULL_FIT([[120, 340]]))
    assert WEIBULL_FIT([120, "", 340], item="failures") == 2
    marked = [time if status == "F" else f"{time:.0f} s" for time, status in zip(*COMPONENT, strict=True)]
    assert WEIBULL_FIT(["Horas", *marked, None]) == WEIBULL_FIT(*COMPONENT)


def test_notes_name_what_weakens_the_result():
    assert WEIBULL_FIT(*FIFTY, item="note") == ""
    note = WEIBULL_FIT(*cases.HEAVILY_CENSORED, item="note")
    assert all(words in note for words in ("Only 3 failures", "too narrow", "include 1", "extrapolat"))
    assert len(note) <= 255
    assert "bound of 0" in WEIBULL_FIT(*COMPONENT, "MLE3", "note")
    assert "No bounds" in WEIBULL_FIT(*shifted_sample(0, shape=1.4), "MLE3", "note")


@pytest.mark.parametrize("size", [3, 5, 20])
def test_random_failures_seldom_pass_for_wear_out(size):
    """Two-sided 95% bounds allow 2.5%; the plain Fisher bound passes 23%, 14% and 7%."""
    fits = [fit_weibull(lives) for lives in np.random.default_rng(0).exponential(size=(2000, size))]
    assert 0.01 < np.mean([fit.shape > 1 and "may be random" not in fit.note for fit in fits]) < 0.045


@pytest.mark.parametrize("late", [0, 0.5])
@pytest.mark.parametrize("shape", [0.4, 3])
def test_very_many_lives_solve_the_likelihood_equation(shape, late):
    rng = np.random.default_rng(1)
    lives, stops = np.sort(rng.weibull(shape, 120_000)), 3 * rng.random(120_000)
    times, failed, entry = np.minimum(lives, stops), lives <= stops, late * rng.random(120_000) + 1e-300
    times, failed, entry = (values[times > entry] for values in (times, failed, entry))

    def score(k):
        weighted = (times**k * np.log(times) - bool(late) * entry**k * np.log(entry)).sum()
        return weighted / (times**k - bool(late) * entry**k).sum() - 1 / k - np.log(times[failed]).mean()

    fit = fit_weibull(times, failed, entry_ages=entry if late else None)
    assert fit.shape == pytest.approx(scipy.optimize.brentq(score, 0.05, 20, xtol=1e-13), rel=1e-8)
