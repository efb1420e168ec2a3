"""PM_ADVICE against a brute-force posterior, and against the truth in repeated samples."""

import numpy as np
import pytest
from scipy import special

from benchmarks.study_pm_advice import trial
from tests.support.cells import message, table
from xlrcm.decisions import posterior
from xlrcm.life import Sample
from xlrcm.udfs import PM_ADVICE

LIVES = [610, 790, 850, 940, 1010, 1120, 1300]


@pytest.mark.parametrize(
    ("times", "failed"),
    [(LIVES, [1] * 7), ([200, 450, 520, 700, 760, 900, 1000, 1000, 1250], [1, 0, 1, 1, 0, 1, 0, 1, 1])],
)
def test_agrees_with_a_plain_grid_over_shape_and_scale(times, failed):
    shape, scale = (grid.ravel() for grid in np.meshgrid(np.geomspace(0.2, 25, 260), np.geomspace(200, 3e4, 500)))
    loglik = sum(
        f * np.log(shape * (t / scale) ** shape) - (t / scale) ** shape for t, f in zip(times, failed, strict=True)
    )
    weight = special.softmax(loglik)
    shape, scale, weight = (values[weight > 1e-10] for values in (shape, scale, weight))
    mean = scale * special.gamma(1 + 1 / shape)

    def rate(age):
        hazard = (age / scale) ** shape
        return (5 - 4 * np.exp(-hazard)) / (mean * special.gammainc(1 / shape, hazard))

    advice = table(PM_ADVICE(times, 1, 5, failed, confidence=0.8))
    age = advice["interval"]
    assert advice["cost_rate"] == pytest.approx(weight @ rate(age), rel=1e-3)
    assert weight @ rate(age) < min(weight @ rate(age * 1.002), weight @ rate(age / 1.002))
    assert advice["run_to_failure_rate"] == pytest.approx(weight @ (5 / mean), rel=1e-3)
    assert advice["p_pm_cheaper"] == pytest.approx(weight @ (rate(age) < 5 / mean), abs=0.003)
    assert advice["p_wear_out"] == pytest.approx(weight @ (shape > 1), abs=0.003)
    for bound, level in ((advice["interval_lower"], 0.1), (advice["interval_upper"], 0.9)):
        assert weight @ (rate(bound * 1.0001) > rate(bound)) == pytest.approx(level, abs=0.005)


def test_a_large_sample_gives_the_known_optimum():
    lives = 1000 * (-np.log1p(-(np.arange(20_000) + 0.5) / 20_000)) ** 0.4
    advice = table(PM_ADVICE(lives, 1, 5))
    assert advice["interval"] == pytest.approx(493.047, rel=1e-3)
    assert 488 < advice["interval_lower"] < 493 < advice["interval_upper"] < 498
    assert (advice["p_pm_cheaper"], advice["note"]) == (pytest.approx(1), "")


def test_the_range_covers_the_true_optimum_as_often_as_it_says():
    random = np.random.default_rng(1)
    covered = [trial(random, 2.5, 8, censored=False).covered for _ in range(250)]
    assert np.mean(covered) == pytest.approx(0.95, abs=3 * np.sqrt(0.95 * 0.05 / 250))


def test_a_shape_above_one_from_few_failures_is_not_enough():
    advice = table(PM_ADVICE([150, 480, 900, 2100], 1, 5))
    assert advice["shape"] > 1.2
    assert advice["policy"] == advice["interval"] == advice["interval_upper"] == "run to failure"
    assert advice["cost_rate"] == advice["run_to_failure_rate"]
    assert "do not show wear-out" in advice["note"]


@pytest.mark.parametrize("cm_cost", [0, 1])
def test_a_failure_that_costs_no_more_is_left_to_happen(cm_cost):
    advice = table(PM_ADVICE(LIVES, 1, cm_cost))
    assert (advice["policy"], advice["p_pm_cheaper"]) == ("run to failure", 0)


def test_units_and_row_order_change_nothing():
    plain, scaled = table(PM_ADVICE(LIVES, 1, 5)), table(PM_ADVICE([t * 1e-9 for t in LIVES[::-1]], 1e7, 5e7))
    for key, factor in {"interval": 1e-9, "interval_upper": 1e-9, "p_pm_cheaper": 1, "cost_rate": 1e16}.items():
        assert scaled[key] / factor == pytest.approx(plain[key])


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (([900, 1000], 1, 5, ["F", "S"]), "times: advice needs at least 2 failures"),
        (([900, 900], 1, 5), "times: no finite estimate exists"),
        (([900, 900.01, 900.02], 1, 5), "times: the lives are too alike"),
        (([-30, 120, 340], 1, 5), "times: row 1 is negative (-30)"),
        ((LIVES, 1, -5), "cm_cost: is negative (-5)"),
    ],
)
def test_nonsense_gets_a_message(arguments, expected):
    assert message(PM_ADVICE(*arguments)).startswith(expected)


@pytest.mark.parametrize("size", [20_000, 90_000])
def test_thousands_of_failures_give_the_posterior_of_the_full_sums(monkeypatch, size):
    rng = np.random.default_rng(0)
    lives, stops = 1000 * rng.weibull(1 + 200 / size, size), 3000 * rng.random(size)
    sample = Sample.of(np.minimum(lives, stops), lives <= stops)
    assert np.ptp(np.log((quick := posterior.WeibullPosterior(sample)).shapes)) < posterior._NARROW
    monkeypatch.setattr(posterior, "_NARROW", 0)
    monkeypatch.setattr(posterior, "_MOST_SORTED", size)
    full = posterior.WeibullPosterior(sample)
    assert quick.p_wear_out == pytest.approx(full.p_wear_out, rel=1e-9)
    assert quick.log_age_surviving(0.9) == pytest.approx(full.log_age_surviving(0.9), rel=1e-10)
