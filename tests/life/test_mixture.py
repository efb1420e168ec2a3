"""The check of fit, and MIXTURE_FIT."""

import numpy as np
import pytest
import scipy

from tests.life.cases import EARLY_AND_WORN
from tests.support.cells import columns, message, table
from tests.support.data import further_case
from xlrcm.life import LifeData, Mixture, Weibull, fit_life, fit_mixture, fit_weibull
from xlrcm.life.mixture_likelihood import MixtureLikelihood
from xlrcm.udfs import B_LIFE_BOUNDS, LIFE_FIT, LIFE_RELIABILITY, MEAN_LIFE, MIXTURE_FIT, MODES_FIT, WEIBULL_FIT

TWO = Mixture((0.15, 0.85), (Weibull(1, 100), Weibull(6, 5000)))


def drawn(random, size):
    return np.where(random.random(size) < 0.15, 100 * random.weibull(1, size), 5000 * random.weibull(6, size))


@pytest.mark.parametrize("name", ["mixture_reliability_docs", "mixture_pm_decision"])
def test_two_populations_give_the_recomputed_figures(name):
    expected, fit = further_case(name)["recomputed"], table(MIXTURE_FIT(further_case(name)["inputs"]["times"]))
    for key in ("share_1", "shape_1", "scale_1", "shape_2", "scale_2", "loglik"):
        assert fit[key] == pytest.approx(expected[key.replace("_", "")], rel=1e-5)
    assert (fit["model"], fit["p_value"] < 0.001) == ("two populations", True)


def test_a_weak_batch():
    given, expected = (further_case("defective_subpopulation_meeker")[key] for key in ("inputs", "recomputed"))
    times, status = (np.repeat(given[key], np.array(given["counts"], int)).tolist() for key in ("times", "failed"))
    assert "MIXTURE_FIT" in WEIBULL_FIT(times, status, item="note")
    assert "MIXTURE_FIT" in LIFE_FIT(given["times"], given["failed"], item="note", counts=given["counts"])
    for result in (MIXTURE_FIT(times, status), MIXTURE_FIT(given["times"], given["failed"], counts=given["counts"])):
        fit = table(result)
        found = {key: fit[f"{key}_1"] for key in ("share", "shape", "scale")} | {"loglik": fit["loglik"]}
        assert found == pytest.approx(expected, rel=1e-5)
        assert [fit[key] for key in ("model", "shape_2", "mttf", "b10")] == ["defective share", "", "", ""]
        assert LIFE_RELIABILITY(result, 1e9) == pytest.approx(1 - expected["share"])
        assert MEAN_LIFE(result) == "infinite"


def test_every_fit_says_when_it_does_not_fit():
    notes = [WEIBULL_FIT(EARLY_AND_WORN, None, method, "note") for method in ("MLE", "RRY", "RRX3")]
    notes += [LIFE_FIT(EARLY_AND_WORN, None, name, "note") for name in ("weibull", "exponential", "lognormal")]
    notes += [MODES_FIT(EARLY_AND_WORN, ["seal"] * 15, item="note")]
    notes += [columns(B_LIFE_BOUNDS(EARLY_AND_WORN, 0.1))["note"][0]]
    for note in notes:
        assert "does not fit" in note
        assert "MIXTURE_FIT" in note
        assert "may be random" not in note


@pytest.mark.parametrize(("size", "stop"), [(8, np.inf), (30, np.inf), (30, 1.0), (150, 0.33)])
def test_true_weibull_lives_seldom_raise_an_alarm(size, stop):
    random = np.random.default_rng(size)
    lives, stops = random.weibull(2, (1000, size)), stop * random.uniform(0.7, 1.3, (1000, size))
    alarms = [fit_weibull(np.minimum(t, s), t <= s).misfit for t, s in zip(lives, stops, strict=True)]
    assert 0.005 < np.mean(alarms) <= 0.05


def test_the_check_takes_every_size_and_kind_of_data():
    random = np.random.default_rng(0)
    for size in (300, 20_000):
        for lives, mixed in ((drawn(random, size), True), (4000 * random.weibull(3, size), False)):
            assert fit_weibull(np.minimum(lives, 5500), lives < 5500).misfit == mixed
            inspected = LifeData.of(lives // 500 * 500, upper_times=lives // 500 * 500 + 500)
            assert fit_life(inspected).misfit == mixed
            entry = random.uniform(-1000, 1000, size).clip(0)
            assert fit_weibull(lives[lives > entry], entry_ages=entry[lives > entry]).misfit == mixed


@pytest.mark.parametrize("rough", [True, False])
def test_a_point_at_which_no_part_reaches_its_entry_age_is_no_peak(rough):
    """Both scales are under 0.001 and both shapes 50, so the hazard of each life from 12 onwards is beyond 1e200."""
    lives = np.append(np.full(800, 360.0), np.linspace(100, 3000, 200))
    likelihood = MixtureLikelihood(LifeData.of(lives, entry_ages=np.full(1000, 12.0)), rough=rough)
    point = np.array([2.5, np.log(50), -30, np.log(50), -30])
    assert max(population.scale for population in likelihood.model(point).populations) < 0.001
    assert likelihood.slope(point)[0] == likelihood.values(point[None])[0] == -np.inf


def test_inspections_and_entry_ages_reach_the_maximum_of_an_independent_likelihood():
    random = np.random.default_rng(1)
    lives, entry = drawn(random, 600), random.uniform(-100, 50, 600).clip(0)
    lives, entry = lives[lives > entry], entry[lives > entry]
    lower, upper = np.maximum(lives // 50 * 50, entry), np.where(lives < 5500, lives // 50 * 50 + 50, np.inf)
    lower = np.minimum(lower, 5500)

    def loglik(point):
        def alive(t):
            return point[0] * np.exp(-((t / point[2]) ** point[1])) + (1 - point[0]) * np.exp(
                -((t / point[4]) ** point[3])
            )

        return np.log((alive(lower) - alive(upper)) / alive(entry)).sum()

    start = np.array([0.15, 1, 100, 6, 5000])
    best = scipy.optimize.minimize(lambda x: -loglik(start * x), np.ones(5), method="Nelder-Mead", tol=1e-6)
    fit = fit_mixture(LifeData.of(lower, upper_times=upper, entry_ages=entry))
    first, second = fit.model.populations
    found = [fit.model.shares[0], first.shape, first.scale, second.shape, second.scale]
    assert found == pytest.approx(start * best.x, rel=1e-3)
    assert fit.loglik == pytest.approx(-best.fun, abs=1e-5)


def test_the_unit_and_the_order_change_nothing():
    fit, other = table(MIXTURE_FIT(EARLY_AND_WORN)), table(MIXTURE_FIT([t * 1e-7 for t in EARLY_AND_WORN[::-1]]))
    assert (other["shape_1"], other["scale_2"]) == pytest.approx((fit["shape_1"], fit["scale_2"] * 1e-7), rel=1e-5)


def test_a_mixture_that_the_data_do_not_call_for_says_so():
    assert "One Weibull fits about as well" in MIXTURE_FIT(Weibull(2, 9).quantile(np.arange(0.5, 30) / 30), item="note")


def test_a_lone_early_failure_does_not_become_an_endless_peak():
    fit = table(MIXTURE_FIT(EARLY_AND_WORN[2:]))
    assert fit["shape_1"] < 20
    assert "do not settle" in fit["note"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (([1, 2, 3, 4],), "a mixture needs 5 failures (found 4)"),
        ((EARLY_AND_WORN, None, "defective"), "nothing shows that some units are sound"),
        ((EARLY_AND_WORN, None, "three"), "model: must be one of"),
        (([5] * 6 + [9], [1] * 6 + [0]), "more than one age"),
    ],
)
def test_what_cannot_be_fitted_gets_a_message(arguments, expected):
    assert expected in message(MIXTURE_FIT(*arguments))


def test_the_measures_of_a_mixture_agree_with_their_definitions():
    def alive(t):
        return 0.15 * np.exp(-t / 100) + 0.85 * np.exp(-((t / 5000) ** 6))

    ages = np.array([1e-3, 50, 1000, 6000, 9000])
    assert TWO.reliability(ages) == pytest.approx(alive(ages), rel=1e-12)
    assert TWO.hazard(ages) == pytest.approx(np.log(alive(ages - 1e-4) / alive(ages + 1e-4)) / 2e-4, rel=1e-5)
    assert TWO.age_at_hazard(-np.log(alive(ages))) == pytest.approx(ages, rel=1e-8)
    left = scipy.integrate.quad(alive, 50, 12_000, points=[500, 4000])[0] / alive(50)
    assert TWO.mean_residual_life(50) == pytest.approx(left)
